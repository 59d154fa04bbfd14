//! What is worked out once from the document, for all parts to look up.

mod lists;
mod selection;
mod styles;

use std::collections::HashSet;

pub use lists::{LEVELS, ListUse, Lists};
use ms_doc::drawing::Shapes;
use ms_doc::records::field::{FieldEndFlags, Fld};
use ms_doc::records::settings::Dop;
use ms_doc::records::style::StyleKind;
use ms_doc::{Cp, Document, StoryKind};
pub use selection::Selection;
pub use styles::{Style, Styles};

use super::format::NoteFormat;
use super::ids::Ids;
use super::names::{Names, built_in, name_styles};
use super::omission::Omissions;
use crate::Options;
use crate::drawings::Drawings;

/// The last version of the format in which the settings, not the sections, number the notes.
const WORD_2000: u16 = 0x00D9;

pub struct Catalog<'d> {
    pub document: &'d Document<'d>,
    pub selection: Selection<'d>,
    pub dop: Option<Dop>,
    pub names: Names<'d>,
    pub styles: Styles<'d>,
    pub lists: Lists<'d>,
    pub shapes: Shapes<'d>,
    /// `None` if equations stay objects.
    pub equations: Option<Drawings<'d>>,
    /// What a section that does not say otherwise does with footnotes and endnotes.
    pub section_notes: [NoteFormat; 2],
    pub locked_fields: HashSet<Cp>,
    pub ids: Ids<'d>,
    pub omissions: Omissions,
}

impl<'d> Catalog<'d> {
    pub fn new(document: &'d Document<'d>, options: &Options) -> Self {
        let dop = document.dop();
        let numbers_notes = document.fib().version() <= WORD_2000;
        let mut section_notes =
            dop.as_ref().filter(|_| numbers_notes).map(NoteFormat::of_settings).unwrap_or_default();
        section_notes[1].place = None;
        let mut records: Vec<_> = document.styles().collect();
        records.retain(|(_, record)| !matches!(record.stdf.kind, StyleKind::Unknown(_)));
        // Built-in styles have the first claim to their names.
        records.sort_by_key(|(_, record)| built_in::english(record.stdf.sti).is_none());
        let style_names = name_styles(&records);
        let (styles, lists) = (Styles::new(document, records), Lists::new(document));
        Self {
            document,
            selection: Selection::new(document, options),
            dop,
            names: Names::new(document, style_names, lists.uses.keys().copied().collect()),
            styles,
            lists,
            shapes: document.shapes(),
            equations: options.has_native_equations.then(|| Drawings::new(document)),
            section_notes,
            locked_fields: locked_fields(document),
            ids: Ids::new(document),
            omissions: Omissions::default(),
        }
    }
}

/// Where the fields begin that Word must not update. Only the tables of fields tell.
fn locked_fields(document: &Document<'_>) -> HashSet<Cp> {
    let (records, mut locked) = (document.records(), HashSet::new());
    for (kind, table) in [
        (StoryKind::Body, records.body_fields()),
        (StoryKind::Header, records.header_fields()),
        (StoryKind::Footnote, records.footnote_fields()),
        (StoryKind::Endnote, records.endnote_fields()),
        (StoryKind::Comment, records.comment_fields()),
        (StoryKind::TextBox, records.text_box_fields()),
        (StoryKind::HeaderTextBox, records.header_text_box_fields()),
    ] {
        let Ok(Some(table)) = table else { continue };
        let (origin, mut open) = (document.part(kind).range().start, Vec::new());
        for (place, character) in table.iter() {
            match character {
                Fld::Begin(_) => open.push(origin + place.start.0),
                Fld::End(flags) => {
                    locked.extend(open.pop().filter(|_| flags.contains(FieldEndFlags::LOCKED)))
                }
                _ => {}
            }
        }
    }
    locked
}
