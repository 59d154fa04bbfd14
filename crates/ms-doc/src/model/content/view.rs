use crate::model::format::character_at;
use crate::model::{CharacterFlags, Document, Story};
use crate::records::StoryKind;

/// What to make of tracked insertions and deletions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Revisions {
    /// The text as it is with all changes accepted.
    #[default]
    Accepted,
    /// The text as it was before them.
    Rejected,
    /// Inserted and deleted text together, told apart by their properties.
    Shown,
}

/// Which of a document's content to read. The default is what a printed page shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct View {
    pub(crate) revisions: Revisions,
    pub(crate) hidden_text: bool,
    pub(crate) field_codes: bool,
    pub(crate) ranges: bool,
    pub(crate) drop_caps_apart: bool,
    pub(crate) text_only: bool,
}

impl View {
    /// Changes accepted; no hidden text, field codes or range marks.
    pub fn new() -> Self {
        Self::default()
    }

    /// All that the text holds.
    pub fn everything() -> Self {
        Self {
            revisions: Revisions::Shown,
            hidden_text: true,
            field_codes: true,
            ranges: true,
            drop_caps_apart: true,
            text_only: false,
        }
    }

    /// What to make of tracked changes.
    #[must_use]
    pub fn revisions(self, revisions: Revisions) -> Self {
        Self { revisions, ..self }
    }

    /// Whether to include hidden text.
    #[must_use]
    pub fn hidden_text(self, hidden_text: bool) -> Self {
        Self { hidden_text, ..self }
    }

    /// Whether to give fields as they are stored, from [`FieldBegin`](crate::Content::FieldBegin)
    /// to [`FieldEnd`](crate::Content::FieldEnd), and not as their result alone.
    #[must_use]
    pub fn field_codes(self, field_codes: bool) -> Self {
        Self { field_codes, ..self }
    }

    /// Whether to mark where bookmarks and comments start and end.
    #[must_use]
    pub fn ranges(self, ranges: bool) -> Self {
        Self { ranges, ..self }
    }

    /// Whether a dropped capital is a paragraph of its own, as it is stored, and not the start of
    /// the paragraph that it belongs to.
    #[must_use]
    pub fn drop_caps_apart(self, drop_caps_apart: bool) -> Self {
        Self { drop_caps_apart, ..self }
    }

    /// Whether only the characters are wanted, which is faster. They are the same either way, but
    /// runs that differ only in their looks may then be joined, and lack their direct formatting.
    #[must_use]
    pub fn text_only(self, text_only: bool) -> Self {
        Self { text_only, ..self }
    }

    /// The flags of the text that is not there at all in this view of the changes.
    #[inline]
    pub(crate) fn removed(self) -> CharacterFlags {
        match self.revisions {
            Revisions::Accepted => CharacterFlags::DELETED,
            Revisions::Rejected => CharacterFlags::INSERTED,
            Revisions::Shown => CharacterFlags::empty(),
        }
    }

    /// The flags of the text that it leaves out for any reason.
    #[inline]
    pub(crate) fn unseen(self) -> CharacterFlags {
        if self.hidden_text { self.removed() } else { self.removed() | CharacterFlags::HIDDEN }
    }

    pub(crate) fn shows(self, story: Story, document: &Document<'_>) -> bool {
        // Word hides the reference of every comment, which does not hide the comment.
        let unseen =
            if story.kind() == StoryKind::Comment { self.removed() } else { self.unseen() };
        let anchor = story.anchor().and_then(|cp| character_at(document, cp));
        !anchor.is_some_and(|anchor| anchor.flags.intersects(unseen))
    }
}
