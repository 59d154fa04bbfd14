//! Footnotes and endnotes. MS-DOC 2.3.2, 2.3.5

use msole_core::codec::{Codec, plain};

use crate::model::{Document, Story};
use crate::records::fib::FibEntry;
use crate::records::{Cp, Plc, StoryKind};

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

impl Document<'_> {
    /// The footnotes and then the endnotes, each in the order of their references.
    pub fn notes(&self) -> &[Note] {
        self.cache.notes.get_or_init(|| {
            let mut notes = Vec::new();
            self.read_notes(
                StoryKind::Footnote,
                FibEntry::PlcffndRef,
                FibEntry::PlcffndTxt,
                &mut notes,
            );
            self.read_notes(
                StoryKind::Endnote,
                FibEntry::PlcfendRef,
                FibEntry::PlcfendTxt,
                &mut notes,
            );
            notes
        })
    }

    fn read_notes(&self, kind: StoryKind, refs: FibEntry, texts: FibEntry, notes: &mut Vec<Note>) {
        if self.parts.range(kind).is_empty() {
            return;
        }
        let references =
            self.optional(refs, plain::<Plc<u16>>().parser(), "notes have no references");
        let references = references.unwrap_or_default();
        for (index, story) in self.annotations(kind, texts, &references).into_iter().enumerate() {
            let mut note = Note { index: notes.len(), story, custom_mark: None, mark_len: 0 };
            if let Some(anchor) = story.anchor.filter(|_| references.elements[index] == 0) {
                note.mark_len = self.shared_prefix(anchor, story).max(1);
                let mark = (0..note.mark_len).filter_map(|i| self.char_at(anchor + i));
                note.custom_mark = Some(mark.collect()).filter(|mark: &String| !mark.is_empty());
            }
            notes.push(note);
        }
    }

    /// The stories of notes or comments, each anchored at its reference.
    pub(crate) fn annotations<T>(
        &self,
        kind: StoryKind,
        texts: FibEntry,
        references: &Plc<T>,
    ) -> Vec<Story> {
        let Some(bounds) =
            self.optional(texts, plain::<Plc<()>>().parser(), "its stories run together")
        else {
            return self.uncut(kind, texts).into_iter().collect();
        };
        let mut stories = self.cut(kind, texts, &bounds.positions);
        // The last range is only a closing paragraph mark, and some producers leave it out.
        stories.truncate(references.elements.len().max(stories.len().saturating_sub(1)));
        let mut anchors = references.iter().map(|(range, _)| range.start);
        stories.into_iter().map(|story| story.anchored(anchors.next())).collect()
    }

    /// The file does not say how long a custom mark is, but the note starts with a copy of it.
    fn shared_prefix(&self, reference: Cp, note: Story) -> u32 {
        let most = note.range().end - note.range().start;
        let is_shared = |&i: &u32| {
            let unit = self.unit_at(reference + i);
            unit > Some(0x20) && unit == self.unit_at(note.range().start + i)
        };
        (0..most.min(LONGEST_MARK)).take_while(is_shared).count() as u32
    }
}
