//! Bookmarks.

use std::ops::Range;

use crate::records::bookmark::{Bkc, Fbkf};
use crate::records::fib::FibEntry;
use crate::records::{Cp, Plc, Records};
use crate::store::Store;

/// A named range of text, which links and fields can refer to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bookmark {
    index: usize,
    name: String,
    range: Range<Cp>,
    bkc: Bkc,
}

impl Bookmark {
    /// Its place in [`Document::bookmarks`](crate::Document::bookmarks).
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

pub(super) fn read(store: &Store<'_>) -> Vec<Bookmark> {
    const LOST: &str = "bookmarks are left out";
    let names = store.optional(Records::bookmark_names, LOST).unwrap_or_default();
    let ends = store.optional(Records::bookmark_ends, LOST).unwrap_or_default();
    let starts = store.optional(Records::bookmark_starts, LOST).unwrap_or_default();
    let ranges = pair(&starts, &ends, store, FibEntry::PlcfBkf);
    let all = names.entries.into_iter().zip(ranges).zip(&starts.elements).enumerate();
    all.map(|(index, ((name, range), start))| Bookmark {
        index,
        name: name.text,
        range,
        bkc: start.bkc,
    })
    .collect()
}

/// Pairs each start with its end. One that has none covers no text, and is reported at `entry`.
pub(super) fn pair(
    starts: &Plc<Fbkf>,
    ends: &Plc<()>,
    store: &Store<'_>,
    entry: FibEntry,
) -> Vec<Range<Cp>> {
    let ranges = starts.iter().map(|(Range { start, .. }, fbkf)| {
        let end = ends.positions.get(usize::from(fbkf.ibkl)).filter(|&&end| end >= start);
        if end.is_none() {
            let message = "a bookmark has no end after its start";
            store.diagnostics.violation(store.location(entry), message);
        }
        start..end.copied().unwrap_or(start)
    });
    ranges.collect()
}
