//! The MUST rules that no single parser can see.
//!
//! Where Word itself breaks a rule as a matter of course, the rule is left out or loosened, and a
//! comment says so.

mod bookmarks;
mod content;
mod definitions;
mod fib;
mod operands;
mod positions;
mod stories;

use msole_core::{Location, Result};

use super::Dump;
use super::walker::Walker;
use crate::model::Document;
use crate::records::fib::FibEntry;
use crate::records::{Cp, POSITION_SIZE, Positions, Record};

/// Reports to the document's diagnostics.
pub(super) fn apply(dump: &Dump<'_>, walker: &Walker<'_>) -> Result<()> {
    let document = walker.document;
    let rules = Rules { document, dump };
    if dump.converted {
        let message = "it is from before Word 97, so only its content is checked, not its records";
        document.store.diagnostics.note(document.store.location_in_fib(0), message);
        return rules.content(false);
    }
    rules.fib();
    rules.positions();
    rules.pages();
    rules.stories();
    rules.fields();
    rules.bookmarks();
    rules.comments();
    rules.definitions();
    rules.operands(&walker.lists);
    rules.content(true)
}

#[derive(Clone, Copy)]
struct Rules<'r, 'd> {
    document: &'r Document<'r>,
    dump: &'r Dump<'d>,
}

impl<'r, 'd> Rules<'r, 'd> {
    /// Reports a violation at the structure of `entry` unless the rule `holds`.
    fn require(self, holds: bool, entry: FibEntry, otherwise: impl FnOnce() -> String) {
        if !holds {
            self.violation(self.document.store.location(entry), otherwise());
        }
    }

    fn violation(self, place: Location, message: impl Into<String>) {
        self.document.store.diagnostics.violation(place, message);
    }

    /// The place of position `index` of the PLC of `entry`.
    fn position_at(self, entry: FibEntry, index: usize) -> Location {
        let start = self.document.fib().place(entry).map_or(0, |place| place.fc.index());
        self.document.store.table().at(entry.structure(), start + POSITION_SIZE * index)
    }

    fn record(self, entry: FibEntry) -> Option<&'r Record<'d>> {
        self.dump.structures.get(entry)
    }

    /// The positions of any PLC; none if it is absent or damaged.
    fn positions_of(self, entry: FibEntry) -> &'r [Cp] {
        self.record(entry).and_then(Record::plc).map_or(&[], Positions::positions)
    }

    /// How many elements a PLC has.
    fn len_of(self, entry: FibEntry) -> usize {
        self.positions_of(entry).len().saturating_sub(1)
    }
}
