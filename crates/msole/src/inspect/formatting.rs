//! Tracked changes of formatting.

use std::collections::HashSet;

use ms_doc::sprm::{Prl, Property};
use ms_doc::{Block, DateTime, Document};

use super::Finding;

/// When a change was made, by whom, and to what.
type Change = (DateTime, u16, &'static str);

/// Each change once, in the order of the document. One edit may mark many places.
#[derive(Default)]
pub(super) struct FormatChanges {
    all: Vec<Change>,
    seen: HashSet<Change>,
}

impl FormatChanges {
    pub fn add_block(&mut self, block: Block<'_>) {
        match block {
            Block::Paragraph(paragraph) => {
                self.add(paragraph.direct_formatting().chain(paragraph.mark_formatting()));
                self.add(paragraph.inlines().flat_map(|inline| inline.direct_formatting()));
            }
            Block::Table(table) => {
                for row in table.rows() {
                    self.add(row.direct_formatting());
                    row.cells().flat_map(|cell| cell.blocks()).for_each(|it| self.add_block(it));
                }
            }
        }
    }

    pub fn add<'d>(&mut self, prls: impl IntoIterator<Item = Prl<'d>>) {
        use Property as P;
        for property in prls.into_iter().filter_map(Prl::property) {
            let (mark, what) = match property {
                P::CPropRMark(mark) | P::CPropRMark90(mark) => (mark, "characters"),
                P::PPropRMark(mark) | P::PPropRMark90(mark) => (mark, "paragraph"),
                P::TPropRMark(mark) => (mark, "table"),
                P::SPropRMark(mark) | P::SPropRMark90(mark) => (mark, "section"),
                _ => continue,
            };
            let change = (mark.date, mark.author, what);
            if mark.changed && self.seen.insert(change) {
                self.all.push(change);
            }
        }
    }

    pub fn findings(self, document: &Document<'_>) -> impl Iterator<Item = Finding> {
        self.all.into_iter().map(|(date, author, what)| {
            Finding::new(what).by(document.revision_author(author), Some(date))
        })
    }
}
