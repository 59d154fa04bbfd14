//! The parts of the text, and the stories that they are cut into. MS-DOC 2.3

use std::ops::Range;

use msole_core::{Error, Result};

use crate::model::Document;
use crate::records::fib::{FIB, FibEntry, offset};
use crate::records::{Cp, StoryKind};
use crate::store::streams::WORD_STREAM;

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

    pub(crate) fn anchored(self, anchor: Option<Cp>) -> Self {
        Self { anchor, ..self }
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
#[derive(Debug, Default)]
pub(crate) struct Parts([Range<Cp>; 7]);

impl Parts {
    pub fn read(document: &Document<'_>) -> Result<Self> {
        let (mut lengths, text_end) = (document.fib().longs.lengths(), document.pieces.end());
        let place = || FIB.at(WORD_STREAM, offset::CCP_TEXT);
        let stated = lengths.iter().fold(Cp(0), |end, &len| end + len);
        // One paragraph mark follows the last part. Anything more would be text that no part has.
        if text_end - stated > 1 && lengths[0] == 0 {
            lengths[0] = text_end - stated;
            document.found.violation(place(), "the main text's length is 0; the pieces decide");
        } else if text_end < stated {
            let message =
                format!("it counts {} characters, and {} are there", stated.0, text_end.0);
            document.found.loss(place(), message);
        }
        if document.pieces.stored_size() == 0 && stated > Cp(1) {
            let message = "the document's text is missing from the file";
            return Err(Error::damaged(document.location(FibEntry::Clx), message));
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

impl Document<'_> {
    /// The main text.
    pub fn body(&self) -> Story {
        self.part(StoryKind::Body)
    }

    /// One whole part of the text as a single story, with whatever guards and spares it holds.
    pub fn part(&self, kind: StoryKind) -> Story {
        Story::new(kind, self.parts.range(kind))
    }

    /// Cuts a part at `bounds`, which count from its start. The stories never overlap.
    pub(crate) fn cut(&self, kind: StoryKind, entry: FibEntry, bounds: &[Cp]) -> Vec<Story> {
        let part = self.parts.range(kind);
        let mut at = part.start;
        // The last bound is undefined in most of these tables.
        if !bounds[..bounds.len().saturating_sub(1)].is_sorted() {
            self.found.violation(self.location(entry), "its positions are out of order");
        }
        let stories = bounds.windows(2).map(|pair| {
            let start = (part.start + pair[0].0).clamp(at, part.end);
            at = (part.start + pair[1].0).clamp(start, part.end);
            Story::new(kind, start..at)
        });
        stories.collect()
    }

    /// The part as one story, for when the table that cuts it up is lost.
    pub(crate) fn uncut(&self, kind: StoryKind, entry: FibEntry) -> Option<Story> {
        let story = self.part(kind);
        (story.end - story.start > 2).then(|| {
            let message = "it is missing, so its stories are read as one";
            self.found.violation(self.location(entry), message);
            story
        })
    }

    /// `story` without the extra paragraph mark that parts it from the next.
    pub(crate) fn without_guard(&self, story: Story) -> Story {
        let last = Cp(story.end.0.saturating_sub(1));
        let has_guard = story.start < story.end && self.unit_at(last) == Some(0x0D);
        Story { end: if has_guard { last } else { story.end }, ..story }
    }
}
