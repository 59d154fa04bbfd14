//! Rich Text Format.
//!
//! `token` splits the input, and `input` decodes text and keeps the formatting of each open group.
//! `content` hands each control word to the file of its subject. A word that starts a destination,
//! such as `\footnote`, is read by a method that consumes the rest of its group. Only those
//! recurse, so plain groups may nest without limit.

mod border;
mod content;
mod field;
mod flow;
mod font;
mod format;
mod input;
mod list;
mod note;
mod object;
mod omission;
mod picture;
mod property;
mod section;
mod shape;
mod story;
mod style;
mod table;
mod token;

use ms_doc::write::{Builder, Storage};
use msole_core::{Diagnostics, Limit, Limits, Result, Structure};

use self::input::Input;
use self::omission::Omissions;
use self::story::{Kind, Story};

const RTF: Structure = Structure::new("RTF", "RTF 1.9.1");
/// 22 inches, the longest distance that Word has.
const LONGEST: i32 = 31_680;
/// A smaller file counts as this large for [`Limit::Expansion`].
const LEAST_SIZE: usize = 4096;

struct Reader<'a> {
    input: Input<'a>,
    limits: Limits,
    size: usize,
    /// How many destinations are being read inside each other.
    nesting: usize,
    /// The bytes of content so far.
    spent: usize,
    /// The story being read.
    story: Story,
    /// The border that words such as `\brdrs` describe.
    border: Option<border::Target>,
    /// Those of tracked changes.
    authors: Vec<String>,
    styles: style::Styles,
    lists: list::Lists,
    ranges: field::Ranges,
    comments: note::Comments,
    shapes: shape::Counts,
    objects: Vec<Storage<'static>>,
    sections: section::Sections,
    properties: property::Properties,
    omissions: Omissions,
}

/// The Word document for the RTF file `bytes`. It fails only past a limit.
pub(crate) fn read(
    bytes: &[u8],
    limits: Limits,
    diagnostics: &Diagnostics,
) -> Result<Storage<'static>> {
    limits.check(Limit::InputSize, bytes.len())?;
    let start = memchr::memchr(b'{', bytes).map_or(0, |brace| brace + 1);
    let mut reader = Reader {
        input: Input::new(&bytes[start..]),
        limits,
        size: bytes.len().max(LEAST_SIZE),
        nesting: 0,
        spent: 0,
        story: Story::new(Kind::Body),
        border: None,
        authors: Vec::new(),
        styles: Default::default(),
        lists: Default::default(),
        ranges: Default::default(),
        comments: Default::default(),
        shapes: Default::default(),
        objects: Vec::new(),
        sections: Default::default(),
        properties: Default::default(),
        omissions: Omissions::default(),
    };
    reader.content()?;
    if reader.input.depth() > 0 {
        let message = "the file is cut off, or lacks a closing brace; content may be missing";
        diagnostics.loss(RTF.at_offset(bytes.len()), message);
    } else {
        let place = RTF.at_offset(bytes.len() - reader.input.rest().len());
        reader.after_the_end(|message| diagnostics.loss(place, message))?;
    }
    reader.finish(diagnostics)
}

impl Reader<'_> {
    /// Reads on if the document's group was closed too early.
    fn after_the_end(&mut self, report: impl FnOnce(String)) -> Result<()> {
        // What follows a null byte is padding, or what the disk held before.
        let rest = self.input.rest().split(|&byte| byte == 0).next().unwrap_or_default();
        if let Some(last) = memchr::memrchr(b'}', rest) {
            report("a closing brace has no opening one; content may be misplaced".into());
            let mut rest = &rest[..=last];
            loop {
                self.input.reopen(rest);
                self.content()?;
                rest = self.input.rest();
                if rest.is_empty() || self.input.depth() > 0 {
                    break;
                }
            }
        } else if rest.iter().any(u8::is_ascii_alphanumeric) {
            report(format!("bytes after the end of the document are left out: {}", rest.len()));
        }
        Ok(())
    }

    fn finish(mut self, diagnostics: &Diagnostics) -> Result<Storage<'static>> {
        self.end_section()?;
        let mut builder = self.properties.define(Builder::new(), &mut self.omissions);
        builder = self.input.fonts.define(builder);
        builder = self.styles.define(builder, &self.input.fonts);
        builder = self.lists.define(builder);
        let mut root = self.sections.define(builder, &mut self.omissions).to_storage()?;
        for (number, object) in (1..).zip(self.objects) {
            root.set_storage(&format!("ObjectPool/_{number}"), object)?;
        }
        self.omissions.add_all(omission::UNDECODED, self.input.undecoded);
        self.omissions.report(diagnostics);
        Ok(root)
    }

    /// Reads a destination that can hold others.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.nesting += 1;
        self.limits.check(Limit::Depth, self.nesting)?;
        let outcome = read(self);
        self.nesting -= 1;
        outcome
    }

    /// Counts content against [`Limit::Expansion`].
    fn spend(&mut self, bytes: usize) -> Result<()> {
        self.spent = self.spent.saturating_add(bytes);
        self.limits.check_expansion(self.spent, self.size)
    }
}

/// `text` as Word can store a name: trimmed, with no control character, in `longest` code units.
fn clean(text: &str, longest: usize) -> String {
    let mut len = 0;
    let fits = |c: &char| {
        len += c.len_utf16();
        len <= longest
    };
    let name: String = text.chars().filter(|c| !c.is_control()).take_while(fits).collect();
    name.trim().to_owned()
}
