//! The order and range of the positions in every PLC and page. MS-DOC 2.2.2, 2.8

use std::collections::HashSet;
use std::ops::Range;

use super::Rules;
use crate::records::control::PARAGRAPH_MARK;
use crate::records::fib::FibEntry;
use crate::records::fkp::FkpKind;
use crate::records::{Cp, Order, POSITION_SIZE, Record, StoryKind};

impl Rules<'_, '_> {
    pub(super) fn part(self, kind: StoryKind) -> Range<Cp> {
        self.document.parts.range(kind)
    }

    pub(super) fn positions(self) {
        for (entry, role) in FibEntry::with_roles().filter(|(_, role)| role.order() != Order::Any) {
            // The last position is undefined in most of them.
            let positions = &self.positions_of(entry)[..self.len_of(entry)];
            let (part, unique) = (role.part(), role.order() == Order::Rising);
            let range = part.map_or(Cp(0)..self.document.pieces.end(), |kind| self.part(kind));
            let len = range.end - range.start;
            if let Some(index) = first_out_of_order(positions, unique) {
                let message = format!("position {} is out of order", positions[index].0);
                self.violation(self.position_at(entry, index), message);
            }
            if let Some(index) = positions.iter().position(|cp| cp.0 > len) {
                let message = format!("position {} is past the end, {len}", positions[index].0);
                self.violation(self.position_at(entry, index), message);
            }
        }
    }

    pub(super) fn pages(self) {
        let (word, formatting) = (self.document.store.word(), &self.dump.formatting);
        let kinds = [
            (FibEntry::PlcfBteChpx, FkpKind::Character, &formatting.character_pages),
            (FibEntry::PlcfBtePapx, FkpKind::Paragraph, &formatting.paragraph_pages),
        ];
        for (entry, kind, pages) in kinds {
            if let Some(Record::PlcfBteChpx(bins) | Record::PlcfBtePapx(bins)) = self.record(entry)
                && let Some(index) = first_out_of_order(&bins.positions, true)
            {
                self.violation(self.position_at(entry, index), "an offset is out of order");
            }
            for page in pages {
                let place =
                    |index: usize| word.at(kind.structure(), page.offset + POSITION_SIZE * index);
                if page.runs.is_empty() {
                    self.violation(place(0), "it has no runs");
                }
                if let Some(index) = page.runs.iter().position(|run| run.start >= run.end) {
                    self.violation(place(index), "a run does not end after its start");
                }
            }
        }
        self.paragraph_ends();
    }

    /// Readers find paragraphs by the runs of the pages, not by their marks. MS-DOC 2.4.2
    fn paragraph_ends(self) {
        let runs = self.dump.formatting.paragraph_pages.iter().flat_map(|page| &page.runs);
        let ends: HashSet<_> = runs.map(|run| run.end).collect();
        let word = self.document.store.word();
        for piece in self.document.pieces.from(Cp(0)) {
            let mut stray = None;
            piece.units(word.bytes(), piece.start..piece.end).find_all(
                [PARAGRAPH_MARK; 2],
                |index, _| {
                    let cp = piece.start + index as u32;
                    stray = stray.or((!ends.contains(&piece.fc_of(cp + 1))).then_some(cp));
                },
            );
            if let Some(cp) = stray {
                let place = word.at(FkpKind::Paragraph.structure(), piece.fc_of(cp).index());
                self.violation(place, format!("no run ends at the paragraph mark at {}", cp.0));
            }
        }
    }
}

fn first_out_of_order<P: Ord>(positions: &[P], unique: bool) -> Option<usize> {
    let is_wrong = |pair: &[P]| pair[0] > pair[1] || unique && pair[0] == pair[1];
    positions.windows(2).position(is_wrong).map(|index| index + 1)
}
