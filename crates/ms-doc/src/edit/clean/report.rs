//! The kinds of data that a document holds besides what its pages show.

use std::fmt;
use std::str::FromStr;

use msole_core::codec::unwritable;
use msole_core::{Error, Result};

macro_rules! kinds {
    ($($(#[$doc:meta])* $optional:ident $name:literal,)* ; $($(#[$more:meta])* $other:ident $other_name:literal,)*) => {
        /// A kind of data that is removed or left. It displays as its [name](Self::name).
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
        #[non_exhaustive]
        pub enum Kind {
            $($(#[$doc])* $optional,)*
            $($(#[$more])* $other,)*
        }

        impl Kind {
            /// The kinds that are removed unless the caller keeps them.
            pub const OPTIONAL: &[Self] = &[$(Self::$optional),*];

            /// Its name, such as `hidden_text`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$optional => $name,)*
                    $(Self::$other => $other_name,)*
                }
            }
        }
    };
}

kinds! {
    /// Title, author, company, dates, custom properties and the thumbnail.
    Properties "properties",
    /// Who saved it where and when, and the numbers of the editing sessions.
    History "history",
    /// The names of those who changed or commented on it.
    Authors "authors",
    /// The path of its template.
    Template "template",
    /// The data source, query and recipients of a mail merge.
    MailMerge "mail_merge",
    /// The routing slip, the e-mail envelope and message identifiers.
    Routing "routing",
    /// The printer's name, port and settings.
    Printer "printer",
    /// Document variables.
    Variables "variables",
    /// Comments.
    Comments "comments",
    /// Text that is formatted as hidden.
    HiddenText "hidden_text",
    /// Tracked changes, which are removed by accepting them.
    TrackedChanges "tracked_changes",
    /// The VBA project, its signatures, and the keys and toolbars that can call it.
    Macros "macros",
    /// The AutoText entries of a template.
    AutoText "auto_text",
    /// What Word recognised in the text: names, addresses, dates.
    SmartTags "smart_tags",
    /// XML elements, schemas and data stores.
    CustomXml "custom_xml",
    /// Passwords and their hashes.
    Passwords "passwords",
    /// The names of the files that pictures were inserted from.
    PicturePaths "picture_paths",
    ;
    /// Bytes and objects that nothing refers to. They are always removed.
    Leftovers "leftovers",
    /// Signatures of the whole document. They would no longer hold, and are always removed.
    Signatures "signatures",
    /// The content of pictures, which is always left.
    Pictures "pictures",
    /// The content of embedded objects, which is always left.
    Objects "objects",
    /// The addresses of other files, which are always left.
    Links "links",
    /// Fields that show or hold personal data, which are always left.
    Fields "fields",
    /// Anything else that is left.
    Other "other",
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Parses one of the [optional](Kind::OPTIONAL) kinds. Letter case is ignored, and a hyphen may
/// stand for an underscore.
impl FromStr for Kind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let wanted = name.trim().replace('-', "_");
        let kind = Self::OPTIONAL.iter().find(|kind| kind.name().eq_ignore_ascii_case(&wanted));
        kind.copied().ok_or_else(|| {
            let names: Vec<_> = Self::OPTIONAL.iter().map(|kind| kind.name()).collect();
            unwritable(format!("{name:?} cannot be kept; the kinds are {}", names.join(", ")))
        })
    }
}

/// One thing that was removed or left. It displays as a line of text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Finding {
    /// What kind of thing it is.
    pub kind: Kind,
    /// The path of the storage or stream that held it; `/` for the document itself.
    pub location: String,
    /// What it is, in words.
    pub description: String,
    /// The names, paths or addresses in it, each once.
    pub values: Vec<String>,
}

impl Finding {
    /// A finding in the document itself, without values.
    pub fn new(kind: Kind, description: impl Into<String>) -> Self {
        Self { kind, location: "/".into(), description: description.into(), values: Vec::new() }
    }

    /// The same finding with those of `values` that are not blank.
    #[must_use]
    pub fn values(mut self, values: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.values.extend(values.into_iter().map(Into::into).filter(|it| !it.trim().is_empty()));
        self.values.sort_unstable();
        self.values.dedup();
        self
    }

    /// The same finding, at `location`.
    #[must_use]
    pub fn at(self, location: impl Into<String>) -> Self {
        Self { location: location.into(), ..self }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: ", self.kind)?;
        if self.location != "/" {
            write!(f, "{}: ", self.location)?;
        }
        f.write_str(&self.description)?;
        self.values.iter().enumerate().try_for_each(|(index, value)| {
            write!(f, "{} \"{value}\"", if index == 0 { ":" } else { "," })
        })
    }
}

/// What was removed, and what had to be left. What the caller chose to keep is in neither list.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Report {
    /// What is gone from the bytes.
    pub removed: Vec<Finding>,
    /// What may still hold personal or hidden data.
    pub left: Vec<Finding>,
}

impl Report {
    pub(super) fn remove(&mut self, kind: Kind, description: impl Into<String>) {
        self.removed.push(Finding::new(kind, description));
    }
}

/// The finding, if it has any values.
pub(super) fn listing(
    kind: Kind,
    description: &str,
    values: impl IntoIterator<Item = impl Into<String>>,
) -> Option<Finding> {
    Some(Finding::new(kind, description).values(values)).filter(|it| !it.values.is_empty())
}

/// "1 comment" or "2 comments", followed by `rest`, unless there are none.
pub(super) fn counting(kind: Kind, count: usize, noun: &str, rest: &str) -> Option<Finding> {
    let ending = if count == 1 { "" } else { "s" };
    (count > 0).then(|| Finding::new(kind, format!("{count} {noun}{ending}{rest}")))
}
