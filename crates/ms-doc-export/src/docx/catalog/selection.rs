//! What of the document goes into the package: all of it, unless the options say otherwise.

use ms_doc::{Document, Note, Revision, Revisions, Story, View};

use crate::docx::format::Verdict;
use crate::{Options, Stories};

pub struct Selection<'d> {
    document: &'d Document<'d>,
    stories: Stories,
    pub view: View,
    /// How tracked changes are settled, if they are not to stay tracked.
    pub verdict: Option<Verdict>,
}

impl<'d> Selection<'d> {
    pub fn new(document: &'d Document<'d>, options: &Options) -> Self {
        let view = View::everything().revisions(options.docx_revisions);
        let verdict = match options.docx_revisions {
            Revisions::Accepted => Some(Verdict::Accept),
            Revisions::Rejected => Some(Verdict::Reject),
            _ => None,
        };
        Self { document, stories: options.docx_stories, view, verdict }
    }

    pub fn has(&self, story: Story) -> bool {
        self.stories.contains(Stories::of(story)) && self.document.shows(story, self.view)
    }

    pub fn has_note(&self, note: &Note) -> bool {
        self.has(note.story()) && !self.is_misplaced(note)
    }

    /// Only the main text of a .docx file may refer to a note.
    pub fn is_misplaced(&self, note: &Note) -> bool {
        let last_of_mark = note.custom_mark().map_or(1, |it| it.encode_utf16().count()) as u32 - 1;
        note.story()
            .anchor()
            .is_some_and(|cp| cp + last_of_mark >= self.document.body().range().end)
    }

    /// `revision`, if it stays tracked.
    pub fn tracked(&self, revision: Option<Revision>) -> Option<Revision> {
        revision.filter(|_| self.verdict.is_none())
    }
}
