use std::fmt;
use std::str::FromStr;

use ms_cfb_io::CompoundFile;
use ms_oshared::property_set::PropertyStreams;
use ms_oshared::signature;
use msole_core::Structure;

use super::container::{self, Purpose};
use super::{Key, Properties, PropertyValue, Reserved, ValueKind};
use crate::copy::{blame_file, whole_copy};
use crate::{Diagnostic, Error, ErrorKind, Options, Result, Severity};

const CUSTOM: &str = "custom:";
const CUSTOM_KINDS: [ValueKind; 4] =
    [ValueKind::Text, ValueKind::Number, ValueKind::Boolean, ValueKind::Date];
/// The reserved properties that are shown under keys of their own.
const RESERVED_KEYS: [(&str, Reserved); 3] = [
    ("link_base", Reserved::LinkBase),
    ("guid", Reserved::Guid),
    ("hyperlinks", Reserved::Hyperlinks),
];

/// The property that an [`Edit`] is about. It parses from a key, or from `custom:NAME`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Target {
    /// One of the fixed properties.
    Fixed(Key),
    /// The custom property of this name, in any letter case.
    Custom(String),
}

impl From<Key> for Target {
    fn from(key: Key) -> Self {
        Self::Fixed(key)
    }
}

impl FromStr for Target {
    type Err = Error;

    fn from_str(key: &str) -> Result<Self> {
        if let Some((prefix, name)) = key.split_at_checked(CUSTOM.len())
            && prefix.eq_ignore_ascii_case(CUSTOM)
        {
            return Ok(Self::Custom(name.to_owned()));
        }
        let spelled = key.replace('-', "_");
        match RESERVED_KEYS.iter().find(|(name, _)| name.eq_ignore_ascii_case(&spelled)) {
            Some((_, reserved)) => Ok(Self::Custom(reserved.name().to_owned())),
            None => key.parse().map(Self::Fixed).map_err(|error| {
                let advice = "a property of your own is written custom:NAME";
                Error::new(ErrorKind::InvalidInput, format!("{error}; {advice}"))
            }),
        }
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fixed(key) => key.fmt(f),
            Self::Custom(name) => match RESERVED_KEYS.iter().find(|key| key.1.name() == name) {
                Some((key, _)) => f.write_str(key),
                None => write!(f, "{CUSTOM}{name}"),
            },
        }
    }
}

/// One change to a file's properties.
#[derive(Clone, Debug, PartialEq)]
pub struct Edit {
    target: Target,
    action: Action,
}

#[derive(Clone, Debug, PartialEq)]
enum Action {
    Set(PropertyValue),
    /// Text to be read as the kind of value that the property has now.
    SetAlike(String),
    Remove,
}

impl Edit {
    /// Gives `target` a value.
    pub fn set(target: impl Into<Target>, value: impl Into<PropertyValue>) -> Self {
        Self { target: target.into(), action: Action::Set(value.into()) }
    }

    /// Removes `target`.
    pub fn remove(target: impl Into<Target>) -> Self {
        Self { target: target.into(), action: Action::Remove }
    }

    /// Sets the property `key` to a value that a person typed.
    ///
    /// `custom:NAME` may end in `:text`, `:number`, `:boolean` or `:date`. Without one, a property
    /// keeps its type, and a new one is text.
    ///
    /// # Errors
    /// [`ErrorKind::InvalidInput`] for an unknown key, or text that is not of the key's type.
    pub fn parse(key: &str, text: &str) -> Result<Self> {
        let (target, kind) = match key.parse()? {
            Target::Fixed(key) => (key.into(), key.kind().unwrap_or(ValueKind::Text)),
            Target::Custom(name) => match split_kind(&name) {
                Some((name, kind)) => (Target::Custom(name.to_owned()), kind),
                None => {
                    let action = Action::SetAlike(text.to_owned());
                    return Ok(Self { target: Target::Custom(name), action });
                }
            },
        };
        let value = kind.parse(text).map_err(|error| refusal(&target, error))?;
        Ok(Self::set(target, value))
    }

    /// Tells whether there was anything to do.
    fn apply(&self, streams: &mut PropertyStreams<'_>, before: &Properties) -> Result<bool> {
        let value = match (&self.action, &self.target) {
            (Action::Remove, Target::Fixed(key)) => return streams.remove(*key),
            (Action::Remove, Target::Custom(name)) => return streams.remove_custom(name),
            (Action::Set(value), _) => value.clone(),
            (Action::SetAlike(text), target) => alike(target, text, before)?,
        };
        match &self.target {
            Target::Fixed(key) => streams.set(*key, value)?,
            Target::Custom(name) => streams.set_custom(name, value)?,
        }
        Ok(true)
    }
}

fn split_kind(name: &str) -> Option<(&str, ValueKind)> {
    let (name, suffix) = name.rsplit_once(':')?;
    let kind = CUSTOM_KINDS.into_iter().find(|kind| kind.name().eq_ignore_ascii_case(suffix))?;
    Some((name, kind))
}

fn alike(target: &Target, text: &str, before: &Properties) -> Result<PropertyValue> {
    let present = match target {
        Target::Fixed(key) => key.kind(),
        Target::Custom(name) => before.user_defined.get(name).and_then(PropertyValue::kind),
    };
    present.unwrap_or(ValueKind::Text).parse(text).map_err(|error| {
        refusal(target, format_args!("{error}; {target}:text changes the property's type"))
    })
}

fn refusal(target: &Target, problem: impl fmt::Display) -> Error {
    Error::new(ErrorKind::InvalidInput, format!("cannot set {target}: {problem}"))
}

/// A file with changed properties.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Edited {
    /// The whole file.
    pub bytes: Vec<u8>,
    /// What was worked around, and each removal that found nothing to remove.
    pub diagnostics: Vec<Diagnostic>,
}

/// A copy of the file in `bytes` with `edits` applied in order. Other properties keep their
/// values, and other streams their bytes.
///
/// # Errors
/// [`ErrorKind::InvalidInput`] if a value does not suit its property, [`ErrorKind::Damaged`] if the
/// copy would lose data, and [`ErrorKind::Unsupported`] if the file is not a compound file or its
/// properties are encrypted.
pub fn edit(bytes: &[u8], options: &Options, edits: &[Edit]) -> Result<Edited> {
    container::open(bytes, options, Purpose::Edit, |file| {
        let mut streams = PropertyStreams::read(file.root());
        let before = streams.properties();
        let mut notes = Vec::from_iter(signature_note(file));
        for edit in edits {
            if !edit.apply(&mut streams, &before)? {
                let place = Structure::new("PropertySet", "MS-OLEPS 2.20");
                let message = format!("the file has no {} to remove", edit.target);
                notes.push(Diagnostic::new(Severity::Note, place, message));
            }
        }
        let mut root = whole_copy(file)?;
        for (name, bytes) in streams.changed_streams()? {
            root.set_stream(name, bytes)?;
        }
        let diagnostics = [file.diagnostics(), before.diagnostics, notes].concat();
        Ok(Edited { bytes: root.to_bytes_as(file.version()).map_err(blame_file)?, diagnostics })
    })
}

fn signature_note(file: &CompoundFile<'_>) -> Option<Diagnostic> {
    signature::entry::ALL.iter().any(|name| file.entry(name).is_some()).then(|| {
        let place = Structure::new("document signature", "MS-OFFCRYPTO 2.5");
        Diagnostic::new(Severity::Note, place, "it may no longer be valid after this edit")
    })
}
