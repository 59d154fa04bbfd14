//! The three characters that delimit a field.

use msole_core::{Limit, Result};

use super::Scanner;
use crate::model::Field;
use crate::model::content::tree::ItemKind;
use crate::model::field::{OpenField, unmatched_begins};
use crate::records::fib::FibEntry;

impl Scanner<'_> {
    pub(super) fn begin_field(&mut self) -> Result<()> {
        let rest = self.cp..self.story.range().end;
        let unmatched =
            self.unmatched_begins.get_or_insert_with(|| unmatched_begins(self.document, rest));
        if unmatched.binary_search(&self.cp).is_ok() {
            let message =
                format!("the field at character {} never ends; it is read as text", self.cp.0);
            self.document.store.diagnostics.violation(FibEntry::PlcfFldMom.structure(), message);
            return Ok(());
        }
        let is_shown = !self.is_unseen();
        self.fields.begin(&mut self.tree.fields, self.cp, is_shown);
        self.push_delimiter(ItemKind::FieldBegin, is_shown);
        self.document.store.limits.check(Limit::Depth, self.fields.depth())
    }

    pub(super) fn separate_field(&mut self) {
        if let Some(field) = self.fields.separate(&mut self.tree.fields, self.cp) {
            self.push_delimiter(ItemKind::FieldSeparator, field.is_shown);
        }
    }

    pub(super) fn end_field(&mut self) {
        let Some(open) = self.fields.finish() else { return };
        self.push_delimiter(ItemKind::FieldEnd, open.is_shown);
        let has_result = open.separator.is_some_and(|separator| self.cp - separator > 1);
        let number = self.count_field(open.node);
        if !has_result && open.is_shown && !self.view.field_codes {
            self.draw_field(open, number);
        }
        self.fields.close();
    }

    /// Adds what Word draws for a field that has no result. `number` is the one that it has taken.
    fn draw_field(&mut self, open: OpenField, number: Option<String>) {
        let field = Field { document: self.document, node: &self.tree.fields[open.node] };
        let value = number.or_else(|| field.drawn_value());
        self.fields_without_result +=
            usize::from(value.is_none() && open.separator.is_none() && field.needs_result());
        match value.filter(|value| !value.is_empty()) {
            Some(value) => {
                let start = self.text.len();
                self.text.extend_from_slice(value.replace(char::is_control, " ").as_bytes());
                self.keep_text(ItemKind::Text, start);
            }
            None if field.keyword().eq_ignore_ascii_case("EQ") => {
                self.push_if_shown(ItemKind::Equation, "");
            }
            None => {}
        }
    }

    /// The character that begins a field decides for all three, so that they stay balanced.
    fn push_delimiter(&mut self, kind: ItemKind, is_shown: bool) {
        if is_shown && self.view.field_codes {
            self.push(kind, self.text.len());
        }
    }
}
