//! Footnotes and endnotes. MS-DOC 2.3.2, 2.3.5

use msole_core::Result;

use crate::model::{Document, Story, story, text};
use crate::records::{Cp, Plc, Records, StoryKind};

/// Word's dialog takes no longer custom mark.
const LONGEST_MARK: u32 = 10;

/// Where a note is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
pub enum NoteKind {
    /// At the foot of the page.
    Footnote,
    /// At the end of the section or document.
    Endnote,
}

/// A footnote or endnote.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    index: usize,
    story: Story,
    custom_mark: Option<String>,
    /// How many characters its custom mark takes.
    pub(crate) mark_len: u32,
}

impl Note {
    /// Its place in [`Document::notes`].
    pub fn index(&self) -> usize {
        self.index
    }

    /// Whether it is a footnote or an endnote.
    pub fn kind(&self) -> NoteKind {
        if self.story.kind() == StoryKind::Footnote {
            NoteKind::Footnote
        } else {
            NoteKind::Endnote
        }
    }

    /// Its text. The story's anchor is the note's reference.
    pub fn story(&self) -> Story {
        self.story
    }

    /// The mark that the author typed, such as `*`, if it is not numbered automatically.
    ///
    /// Such a mark is also ordinary text, just before the reference and at the start of the note.
    pub fn custom_mark(&self) -> Option<&str> {
        self.custom_mark.as_deref()
    }
}

/// One of the methods of [`Records`].
type Table<'d, T> = fn(Records<'d>) -> Result<Option<Plc<T>>>;

pub(super) fn read<'d>(document: &'d Document<'_>) -> Vec<Note> {
    let (store, mut notes) = (&document.store, Vec::new());
    let mut add = |kind, references: Table<'d, u16>, texts: Table<'d, ()>| {
        if document.parts.range(kind).is_empty() {
            return;
        }
        let references = store.optional(references, "notes have no references").unwrap_or_default();
        let bounds = store.optional(texts, story::BOUNDS_LOST);
        let stories = story::referenced(document, kind, bounds, &references);
        for (index, story) in stories.into_iter().enumerate() {
            let mut note = Note { index: notes.len(), story, custom_mark: None, mark_len: 0 };
            if let Some(anchor) = story.anchor.filter(|_| references.elements[index] == 0) {
                note.mark_len = shared_prefix(document, anchor, story).max(1);
                let mark = (0..note.mark_len).filter_map(|i| text::char_at(document, anchor + i));
                note.custom_mark = Some(mark.collect()).filter(|mark: &String| !mark.is_empty());
            }
            notes.push(note);
        }
    };
    add(StoryKind::Footnote, Records::footnote_references, Records::footnote_texts);
    add(StoryKind::Endnote, Records::endnote_references, Records::endnote_texts);
    notes
}

/// The file does not say how long a custom mark is, but the note starts with a copy of it.
fn shared_prefix(document: &Document<'_>, reference: Cp, note: Story) -> u32 {
    let most = note.range().end - note.range().start;
    let is_shared = |&i: &u32| {
        let unit = text::unit_at(document, reference + i);
        unit > Some(0x20) && unit == text::unit_at(document, note.range().start + i)
    };
    (0..most.min(LONGEST_MARK)).take_while(is_shared).count() as u32
}
