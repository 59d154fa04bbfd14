//! When a paragraph or a numbering field takes its number.

use super::Scanner;
use crate::model::budget;
use crate::model::field::ListNum;

/// The number that the paragraph being read has taken.
#[derive(Clone, Copy)]
pub(super) struct Counted {
    /// Its list and level.
    place: (u16, u8),
    /// The index of its label in the tree.
    label: Option<u32>,
}

impl Scanner<'_> {
    /// The label of the paragraph being read, which is counted at the first call.
    pub(super) fn label(&mut self) -> Option<u32> {
        let properties = self.cursor.paragraph.properties;
        let place = Some((properties.ilfo, properties.ilvl)).filter(|&(ilfo, _)| ilfo != 0)?;
        if let Some(counted) = self.counted.filter(|counted| counted.place == place) {
            return counted.label;
        }
        let (text, mark) = (&mut self.tree.label_text, &self.cursor.run.properties);
        let start = text.len();
        let label = self.counters.advance(self.document, place, None, mark, text).map(|numbered| {
            self.tree.labels.push((numbered, start..text.len()));
            self.tree.labels.len() as u32 - 1
        });
        self.counted = Some(Counted { place, label });
        label
    }

    /// A hidden paragraph keeps its number, so the later ones are the same in every view.
    pub(super) fn count_hidden_paragraph(&mut self) {
        let (labels, text) = (self.tree.labels.len(), self.tree.label_text.len());
        self.label();
        self.tree.labels.truncate(labels);
        self.tree.label_text.truncate(text);
        self.counted = None;
    }

    /// Counts the field `node` if it is a LISTNUM or AUTONUM, hidden or not, and gives its number.
    pub(super) fn count_field(&mut self, node: usize) -> Option<String> {
        let node = &self.tree.fields[node];
        if self.is_removed() || !node.may_be_number() {
            return None;
        }
        match ListNum::of(node) {
            Some(field) => self.list_number(&field),
            None => self.auto_numbers.advance(node, self.cursor.paragraph.properties.outline_level),
        }
    }

    /// Counts `field` and gives its number. It may be in the list of its paragraph, which therefore
    /// has to be counted first.
    fn list_number(&mut self, field: &ListNum) -> Option<String> {
        let follows_label = self.counted.is_none()
            && self.label().is_some_and(|label| self.tree.labels[label as usize].0.is_number());
        let properties = &self.cursor.run.properties;
        let number = self.counters.advance_field(self.document, field, follows_label, properties);
        budget::spend(self.document, number.len()).then_some(number)
    }
}
