//! The numbers that identify notes, tracked changes and drawings.

use std::cell::Cell;

use ms_doc::{DateTime, Document, Note};

use super::xml::{Tag, Xml, clipped};

/// Comments, then bookmarks, then tracked changes and drawings are numbered in one series.
pub struct Ids<'d> {
    document: &'d Document<'d>,
    next: Cell<usize>,
}

impl<'d> Ids<'d> {
    pub fn new(document: &'d Document<'d>) -> Self {
        let first = document.comments().len() + document.bookmarks().len() + 1;
        Self { document, next: Cell::new(first) }
    }

    pub fn new_id(&self) -> usize {
        self.next.replace(self.next.get() + 1)
    }

    /// The tag of a tracked change.
    pub fn revision<'x>(
        &self,
        xml: &'x mut Xml,
        name: &'static str,
        author: u16,
        date: DateTime,
    ) -> Tag<'x> {
        let author = self.document.revision_author(author).unwrap_or("Unknown");
        signed(xml.tag(name).attr("w:id", self.new_id()), author, date.valid())
    }
}

/// Adds who made a change or comment, and when. Word too marks the author's own time as UTC.
pub fn signed<'x>(tag: Tag<'x>, author: &str, date: Option<DateTime>) -> Tag<'x> {
    tag.attr("w:author", clipped(author, 255)).attr("w:date", date.map(|date| format!("{date}Z")))
}

/// Notes have a series of their own, in which the numbers below 2 are those of the separators.
pub fn note_id(note: &Note) -> usize {
    note.index() + 2
}
