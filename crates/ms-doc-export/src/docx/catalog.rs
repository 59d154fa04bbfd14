//! What all parts of the package look up.

use std::cell::Cell;
use std::collections::HashSet;

use ms_doc::drawing::Shapes;
use ms_doc::records::settings::Dop;
use ms_doc::{Cp, DateTime, Document};

use super::format::NoteFormat;
use super::omission::Omissions;
use super::parts::{Lists, Styles, note_formats};
use super::story::locked_fields;
use super::xml::{Tag, Xml, clipped};

/// The last version of the format in which the settings, not the sections, number the notes.
const WORD_2000: u16 = 0x00D9;
/// Windows has room for no more in the name of a font.
const LONGEST_FONT_NAME: usize = 31;

pub struct Catalog<'d> {
    pub document: &'d Document<'d>,
    pub dop: Option<Dop>,
    pub styles: Styles<'d>,
    pub lists: Lists<'d>,
    pub shapes: Shapes<'d>,
    /// What a section that does not say otherwise does with footnotes and endnotes.
    pub section_notes: [NoteFormat; 2],
    pub locked_fields: HashSet<Cp>,
    pub omissions: Omissions,
    /// Comments, then bookmarks, then tracked changes and drawings are numbered in one series.
    next_id: Cell<usize>,
}

impl<'d> Catalog<'d> {
    pub fn new(document: &'d Document<'d>) -> Self {
        let dop = document.dop();
        let numbers_notes = document.fib().version() <= WORD_2000;
        let mut section_notes =
            dop.as_ref().filter(|_| numbers_notes).map(note_formats).unwrap_or_default();
        section_notes[1].place = None;
        Self {
            document,
            dop,
            styles: Styles::new(document),
            lists: Lists::new(document),
            shapes: document.shapes(),
            section_notes,
            locked_fields: locked_fields(document),
            omissions: Omissions::default(),
            next_id: Cell::new(document.comments().len() + document.bookmarks().len() + 1),
        }
    }

    pub fn font(&self, index: u16) -> Option<&'d str> {
        let font = self.document.fonts().get(usize::from(index))?;
        Some(clipped(&font.name, LONGEST_FONT_NAME)).filter(|name| !name.is_empty())
    }

    pub fn new_id(&self) -> usize {
        self.next_id.replace(self.next_id.get() + 1)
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
