//! Bookmarks.

use std::ops::Range;

use msole_core::codec::{Codec, plain};

use crate::model::Document;
use crate::records::bookmark::{Bkc, Fbkf};
use crate::records::fib::FibEntry;
use crate::records::{Cp, Plc, Sttb};

/// A named range of text, which links and fields can refer to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bookmark {
    index: usize,
    name: String,
    range: Range<Cp>,
    bkc: Bkc,
}

impl Bookmark {
    /// Its place in [`Document::bookmarks`].
    pub fn index(&self) -> usize {
        self.index
    }

    /// Its name. Those that Word makes for itself start with an underscore.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text that it covers, which may be none.
    pub fn range(&self) -> Range<Cp> {
        self.range.clone()
    }

    /// The columns that it covers, if it is limited to some of a table's.
    pub fn columns(&self) -> Option<Range<u8>> {
        self.bkc.columns.then_some(self.bkc.first_column..self.bkc.column_limit)
    }
}

impl Document<'_> {
    /// The bookmarks, in the order of their starts.
    pub fn bookmarks(&self) -> &[Bookmark] {
        self.cache.bookmarks.get_or_init(|| {
            const LOST: &str = "bookmarks are left out";
            let names = self
                .optional(FibEntry::SttbfBkmk, plain::<Sttb>().parser(), LOST)
                .unwrap_or_default();
            let ranges = self.bookmark_ranges(FibEntry::PlcfBkf, FibEntry::PlcfBkl, LOST);
            let pairs = names.entries.into_iter().zip(ranges).enumerate();
            pairs
                .map(|(index, (name, (range, bkc)))| Bookmark {
                    index,
                    name: name.text,
                    range,
                    bkc,
                })
                .collect()
        })
    }

    /// Pairs each start with its end. A start that has none covers no text.
    pub(crate) fn bookmark_ranges(
        &self,
        starts: FibEntry,
        ends: FibEntry,
        consequence: &str,
    ) -> Vec<(Range<Cp>, Bkc)> {
        let ends =
            self.optional(ends, plain::<Plc<()>>().parser(), consequence).unwrap_or_default();
        let heads =
            self.optional(starts, plain::<Plc<Fbkf>>().parser(), consequence).unwrap_or_default();
        let ranges = heads.iter().map(|(Range { start, .. }, head)| {
            let end = ends.positions.get(usize::from(head.ibkl)).filter(|&&end| end >= start);
            if end.is_none() {
                self.found
                    .violation(self.location(starts), "a bookmark has no end after its start");
            }
            (start..end.copied().unwrap_or(start), head.bkc)
        });
        ranges.collect()
    }
}
