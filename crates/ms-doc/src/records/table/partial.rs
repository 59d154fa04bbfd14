//! Parts of structures, for a reader that wants only the text.
//!
//! These skip what would be costly to decode, and keep what comes before any damage.

use msole_core::Result;
use msole_core::codec::{Codec, many, plain};
use msole_core::parse::Parsed;

use super::{FibEntry, Records};
use crate::records::font::SttbfFfn;
use crate::records::note::AtrdPost10;
use crate::records::style::StshOutline;
use crate::records::xst;

impl<'d> Records<'d> {
    /// [`styles`](Self::styles), with each style left as bytes.
    pub(crate) fn style_outline(self) -> Result<Option<StshOutline<'d>>> {
        self.parse(FibEntry::Stshf, StshOutline::parse)
    }

    /// What `each` makes of the UTF-16 name of each of the [`fonts`](Self::fonts).
    pub(crate) fn font_names<T>(self, each: impl Fn(&'d [u8]) -> T) -> Result<Option<Vec<T>>> {
        self.parse(FibEntry::SttbfFfn, |input| SttbfFfn::names(input, &each))
    }

    /// The [`comment_authors`](Self::comment_authors) before the first that is damaged.
    pub(crate) fn intact_comment_authors(self) -> Result<Option<Vec<String>>> {
        self.parse(FibEntry::GrpXstAtnOwners, many(xst()).parser())
    }

    /// The [`comment_threads`](Self::comment_threads) before the first that is damaged.
    pub(crate) fn intact_comment_threads(self) -> Result<Option<Vec<AtrdPost10>>> {
        self.parse(FibEntry::AtrdExtra, many(plain()).parser())
    }

    /// What `parser` makes of the [`lists`](Self::lists), whatever size the FIB states for them.
    pub(crate) fn lists_with<T>(
        self,
        parser: impl FnMut(&'d [u8]) -> Parsed<'d, T>,
    ) -> Result<Option<T>> {
        let (table, structure) = (self.0.table(), FibEntry::PlfLst.structure());
        let Some(place) = self.0.fib().place(FibEntry::PlfLst) else { return Ok(None) };
        table.parse(structure, table.tail(structure, place.fc.index())?, parser).map(Some)
    }

    fn parse<T>(
        self,
        entry: FibEntry,
        parser: impl FnMut(&'d [u8]) -> Parsed<'d, T>,
    ) -> Result<Option<T>> {
        let parse = |bytes| self.0.table().parse(entry.structure(), bytes, parser);
        self.bytes(entry)?.map(parse).transpose()
    }
}
