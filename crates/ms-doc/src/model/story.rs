//! The parts of the text, and the stories that they are cut into. MS-DOC 2.3

use std::ops::Range;

use msole_core::{Error, Result};

use crate::model::Document;
use crate::model::text::{self, Pieces};
use crate::records::control::PARAGRAPH_MARK;
use crate::records::fib::{FIB, FibEntry, offset};
use crate::records::{Cp, Plc, PlcRole, StoryKind};
use crate::store::Store;

/// What damage costs, in a table that cuts a part into stories.
pub(super) const BOUNDS_LOST: &str = "its stories run together";

/// One flow of text: the body, or one note, comment, header or text box.
///
/// Read it with [`Document::blocks`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Story {
    kind: StoryKind,
    start: Cp,
    end: Cp,
    /// The character in another story that calls for this one.
    pub(crate) anchor: Option<Cp>,
}

impl Story {
    pub(crate) fn new(kind: StoryKind, range: Range<Cp>) -> Self {
        Self { kind, start: range.start, end: range.end, anchor: None }
    }

    /// The story without the extra paragraph mark that separates it from the next.
    pub(super) fn without_separator(self, document: &Document<'_>) -> Self {
        let last = Cp(self.end.0.saturating_sub(1));
        let has_one =
            self.start < self.end && text::unit_at(document, last) == Some(PARAGRAPH_MARK);
        Self { end: if has_one { last } else { self.end }, ..self }
    }

    /// The part of the document that it belongs to.
    pub fn kind(self) -> StoryKind {
        self.kind
    }

    /// Its place in the whole text.
    pub fn range(self) -> Range<Cp> {
        self.start..self.end
    }

    /// Where its reference or shape stands in another story, if that is known.
    pub fn anchor(self) -> Option<Cp> {
        self.anchor
    }
}

/// Where each part lies in the text.
#[derive(Clone, Debug)]
pub(crate) struct Parts([Range<Cp>; 7]);

impl Parts {
    pub fn read(store: &Store<'_>, pieces: &Pieces) -> Result<Self> {
        let (mut lengths, text_end) = (store.fib.longs.lengths(), pieces.end());
        let place = || store.word().at(FIB, offset::CCP_TEXT);
        let stated = lengths.iter().fold(Cp(0), |end, &len| end + len);
        // One paragraph mark follows the last part. Anything more would be text that no part has.
        if text_end - stated > 1 && lengths[0] == 0 {
            lengths[0] = text_end - stated;
            store.diagnostics.violation(place(), "the main text's length is 0; the pieces decide");
        } else if text_end < stated {
            let message =
                format!("it counts {} characters, and {} are there", stated.0, text_end.0);
            store.diagnostics.loss(place(), message);
        }
        if pieces.stored_size() == 0 && stated > Cp(1) {
            let message = "the document's text is missing from the file";
            return Err(Error::damaged(store.location(FibEntry::Clx), message));
        }
        let mut cp = Cp(0);
        Ok(Self(lengths.map(|len| {
            let start = cp;
            cp = (cp + len).min(text_end);
            start..cp
        })))
    }

    pub fn range(&self, kind: StoryKind) -> Range<Cp> {
        self.0[kind as usize].clone()
    }
}

/// Cuts a part at `bounds`, which count from its start. The stories never overlap.
pub(super) fn cut(document: &Document<'_>, kind: StoryKind, bounds: &[Cp]) -> Vec<Story> {
    let part = document.parts.range(kind);
    let mut at = part.start;
    // The last bound is undefined in most of these tables.
    if !bounds[..bounds.len().saturating_sub(1)].is_sorted() {
        document.store.violation_in(PlcRole::Stories(kind), "its positions are out of order");
    }
    let stories = bounds.windows(2).map(|pair| {
        let start = (part.start + pair[0].0).clamp(at, part.end);
        at = (part.start + pair[1].0).clamp(start, part.end);
        Story::new(kind, start..at)
    });
    stories.collect()
}

/// The part as one story, for when the table that cuts it up is lost.
pub(super) fn uncut(document: &Document<'_>, kind: StoryKind) -> Option<Story> {
    let story = document.part(kind);
    (story.end - story.start > 2).then(|| {
        document
            .store
            .violation_in(PlcRole::Stories(kind), "it is missing, so its stories are read as one");
        story
    })
}

/// The stories of notes or comments, each anchored at its reference.
pub(super) fn referenced<T>(
    document: &Document<'_>,
    kind: StoryKind,
    bounds: Option<Plc<()>>,
    references: &Plc<T>,
) -> Vec<Story> {
    let Some(bounds) = bounds else { return uncut(document, kind).into_iter().collect() };
    let mut stories = cut(document, kind, &bounds.positions);
    // The last range is only a closing paragraph mark, and some producers leave it out.
    stories.truncate(references.elements.len().max(stories.len().saturating_sub(1)));
    for (story, (reference, _)) in stories.iter_mut().zip(references.iter()) {
        story.anchor = Some(reference.start);
    }
    stories
}
