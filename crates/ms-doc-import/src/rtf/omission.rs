//! What the import leaves out or changes, counted by kind.

use std::collections::BTreeMap;

use msole_core::Severity::{Loss, Note};
use msole_core::{Diagnostic, Diagnostics, Severity};

use super::RTF;

/// It is a loss if a page would show the difference in content, and otherwise a note.
pub type Omission = (Severity, &'static str);

pub const DRAWING: Omission = (Loss, "drawn shapes and WordArt that are left out");
pub const EQUATION: Omission = (Loss, "equations of Word 2007 that keep only their picture");
pub const OBJECT: Omission = (Loss, "linked or damaged objects that keep only their picture");
pub const PICTURE: Omission = (Loss, "pictures that are damaged, or of a kind that is left out");
pub const UNDECODED: Omission = (Loss, "characters that cannot be decoded");

pub const BOOKMARK: Omission = (Note, "bookmarks that are renamed or left out");
pub const CONTROL: Omission = (Note, "control characters that are left out");
pub const FIELD_CODE: Omission = (Note, "fields that keep only their result");
pub const FORMAT_CHANGE: Omission = (Note, "tracked changes of formatting that are accepted");
pub const FRAME: Omission = (Note, "positioned paragraphs that are put in line with the text");
pub const GROUP: Omission = (Note, "optional groups of an unknown kind that are left out");
pub const HEADER: Omission = (Note, "headers and footers that no page shows, and are left out");
pub const LABEL: Omission = (Note, "list labels that become plain text");
pub const MOVED: Omission = (Note, "notes, comments and text boxes that become plain paragraphs");
pub const PROPERTY: Omission = (Note, "properties that are shortened or left out");
pub const RANGE: Omission = (Note, "fields and bookmarks that are cut short at a paragraph's end");
pub const STYLE: Omission = (Note, "styles that are renamed or left out");
pub const TABLE: Omission = (Note, "table rows that are split, or nested less deeply");
pub const VARIABLE: Omission = (Note, "document variables that are left out");

#[derive(Debug, Default)]
pub struct Omissions(BTreeMap<Omission, usize>);

impl Omissions {
    pub fn add(&mut self, omission: Omission) {
        self.add_all(omission, 1);
    }

    pub fn add_all(&mut self, omission: Omission, count: usize) {
        if count > 0 {
            *self.0.entry(omission).or_default() += count;
        }
    }

    pub fn report(self, diagnostics: &Diagnostics) {
        for ((severity, what), count) in self.0 {
            diagnostics.push(Diagnostic::new(severity, RTF, format!("{what}: {count}")));
        }
    }
}
