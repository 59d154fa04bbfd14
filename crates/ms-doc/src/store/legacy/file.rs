//! The one stream of an old document, and the FIB that leads into it.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Range;

use msole_core::parse::{Fault, Source};
use msole_core::{Diagnostics, Limits, Location, Result, Structure};
use nom::Parser;

use super::records::{Fib, Version};
use crate::records::StoryKind;
use crate::records::fib::{FcLcb, FibEntry};
use crate::store::streams::WORD_STREAM;

pub const FIB: Structure = structure("Fib");

/// A structure of the old formats, which have no numbered sections to cite.
pub const fn structure(name: &'static str) -> Structure {
    Structure::new(name, "Word 95 and earlier")
}

/// The parts of the text, in the order of the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Body,
    Footnotes,
    Headers,
    Macros,
    Comments,
    Endnotes,
    TextBoxes,
    HeaderTextBoxes,
}

impl From<StoryKind> for Part {
    fn from(kind: StoryKind) -> Self {
        match kind {
            StoryKind::Body => Self::Body,
            StoryKind::Footnote => Self::Footnotes,
            StoryKind::Header => Self::Headers,
            StoryKind::Comment => Self::Comments,
            StoryKind::Endnote => Self::Endnotes,
            StoryKind::TextBox => Self::TextBoxes,
            StoryKind::HeaderTextBox => Self::HeaderTextBoxes,
        }
    }
}

pub struct File<'a> {
    pub source: Source<'a>,
    pub fib: Fib,
    pub limits: Limits,
    pub found: &'a Diagnostics,
    /// The code of each modifier that could not be translated, and where it was first met.
    pub lost_modifiers: RefCell<BTreeMap<u8, usize>>,
}

impl<'a> File<'a> {
    pub fn open(bytes: &'a [u8], limits: Limits, found: &'a Diagnostics) -> Result<Self> {
        let stream = Source::stream(WORD_STREAM, bytes);
        let fib = stream.parse(FIB, bytes, Fib::parse)?;
        let source = if fib.version == Version::Word6 { stream } else { Source::unnamed(bytes) };
        Ok(Self { source, fib, limits, found, lost_modifiers: RefCell::default() })
    }

    pub fn is_word_6(&self) -> bool {
        self.fib.version == Version::Word6
    }

    /// The old positions that `part` covers.
    pub fn part(&self, part: impl Into<Part>) -> Range<u32> {
        let end = |parts| {
            self.fib.lengths.iter().take(parts).fold(0, |end, &len| len.saturating_add(end))
        };
        let index = part.into() as usize;
        end(index)..end(index + 1)
    }

    pub fn place(&self, entry: FibEntry) -> Option<FcLcb> {
        let mut places = self.fib.places.iter().chain(&self.fib.later_places);
        places.nth(entry.index()).copied().filter(|place| place.lcb != 0)
    }

    pub fn location(&self, entry: FibEntry) -> Location {
        self.source.at(structure_of(entry), self.place(entry).map_or(0, |at| at.fc.index()))
    }

    /// Parses the structure that `entry` points to, if the file has it.
    pub fn read<P>(&self, entry: FibEntry, parser: P) -> Result<Option<P::Output>>
    where
        P: Parser<&'a [u8], Error = Fault<'a>>,
    {
        let Some(place) = self.place(entry) else { return Ok(None) };
        let bytes = self.source.slice(structure_of(entry), place.fc.index(), place.lcb as usize)?;
        self.source.parse(structure_of(entry), bytes, parser).map(Some)
    }

    /// Like [`read`](Self::read), for a structure whose damage has only `consequence`.
    pub fn optional<P>(&self, entry: FibEntry, parser: P, consequence: &str) -> Option<P::Output>
    where
        P: Parser<&'a [u8], Error = Fault<'a>>,
    {
        self.found.recover(self.read(entry, parser), consequence)?
    }

    /// Parses a `structure` at `offset` that tells its own length.
    pub fn read_at<P>(&self, structure: Structure, offset: usize, parser: P) -> Result<P::Output>
    where
        P: Parser<&'a [u8], Error = Fault<'a>>,
    {
        self.source.parse(structure, self.source.tail(structure, offset)?, parser)
    }

    /// The new form of the structure at `entry`, or else a loss that names the old one.
    pub fn encoded<T: Default>(&self, entry: FibEntry, result: Result<T>) -> T {
        let placed = result.map_err(|error| error.at(self.location(entry)));
        self.found.recover(placed, "the table is left out").unwrap_or_default()
    }

    /// Fails if `size` bytes are more than this file may grow to.
    pub fn check_expansion(&self, size: usize) -> Result<()> {
        self.limits.check_expansion(size, self.source.bytes().len())
    }
}

fn structure_of(entry: FibEntry) -> Structure {
    structure(match entry {
        FibEntry::Unused2 | FibEntry::Unused3 => "Plcfdoa",
        _ => entry.structure().name(),
    })
}
