//! A document, and what is to change in it.

use std::collections::HashSet;
use std::ops::Range;

use msole_core::{Error, Result};

use super::draft::Draft;
use super::splice::Splices;
use super::tables::Tables;
use crate::model::{Document, text_box};
use crate::records::StoryKind;
use crate::records::fib::{FIB, FibEntry, FibFlags};
use crate::records::sprm::{Prl, Sprm, Traits, join};

/// Everything here is in the positions of the old text. Saving moves them.
pub(super) struct Editor<'d> {
    pub document: &'d Document<'d>,
    pub draft: Draft<'d>,
    pub tables: Tables<'d>,
    pub splices: Splices<'d>,
    pub filter: Filter,
    pub flags: FibFlags,
    /// The time of the last save, as a FILETIME.
    pub saved: u64,
    /// The marks of the paragraphs that leave their list.
    pub unlisted: HashSet<u32>,
}

impl<'d> Editor<'d> {
    /// One that changes nothing yet.
    pub fn new(document: &'d Document<'d>) -> Result<Self> {
        let tables = Tables::read(document)?;
        let fib = document.fib();
        let saved = fib.places.get(FibEntry::DateTime.index()).copied().unwrap_or_default();
        if document.parts.range(StoryKind::Body).is_empty() {
            return Err(Error::damaged(FIB, "the main text lacks even its paragraph mark"));
        }
        Ok(Self {
            document,
            draft: Draft::read(document, &tables)?,
            tables,
            splices: Splices::default(),
            filter: Filter::default(),
            flags: fib.base.flags - FibFlags::COMPLEX - FibFlags::OBFUSCATED,
            saved: u64::from(saved.lcb) << 32 | u64::from(saved.fc.0),
            unlisted: HashSet::new(),
        })
    }

    pub fn part(&self, kind: StoryKind) -> Range<u32> {
        let range = self.document.parts.range(kind);
        range.start.0..range.end.0
    }

    pub fn deleted_shapes(&self) -> Result<Vec<DeletedShape>> {
        let anchors = text_box::anchors(self.document).iter();
        let mut deleted = anchors.filter(|(cp, _)| self.splices.removes(cp.0)).peekable();
        if deleted.peek().is_none() {
            return Ok(Vec::new());
        }
        let (art, body) = (self.document.office_art()?, self.part(StoryKind::Body));
        let (mut shapes, mut seen) = (Vec::new(), HashSet::new());
        for (cp, spa) in deleted.filter(|(_, spa)| seen.insert(spa.shape_id)) {
            let kind = if cp.0 < body.end { StoryKind::TextBox } else { StoryKind::HeaderTextBox };
            for member in art.shape(spa.shape_id).into_iter().flat_map(|node| node.walk()) {
                let index = member.client_textbox.and_then(|id| (id >> 16).checked_sub(1));
                let text = index.map(|index| (kind, index as usize));
                shapes.push(DeletedShape { id: member.fsp.id, text });
            }
        }
        Ok(shapes)
    }
}

/// A shape whose anchor is deleted, or a member of such a group.
#[derive(Clone, Copy, Debug)]
pub(super) struct DeletedShape {
    pub id: u32,
    /// The part and the index of the text box that it shows.
    pub text: Option<(StoryKind, usize)>,
}

/// What a save leaves out besides text.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Filter {
    /// The marks of tracked changes.
    pub revisions: bool,
    /// The numbers of editing sessions.
    pub sessions: bool,
    /// The names of the files that pictures were inserted from.
    pub picture_paths: bool,
    /// Pictures and objects that nothing shows, and bookmarks whose text is gone.
    pub orphans: bool,
    /// The choices of a font with this index or a higher one.
    pub fonts_from: Option<usize>,
}

impl Filter {
    pub fn keeps(self, sprm: Sprm) -> bool {
        let is = |kind| sprm.traits().contains(kind);
        !(self.revisions && is(Traits::REVISION) || self.sessions && is(Traits::SESSION))
    }

    /// Like [`keeps`](Self::keeps), and it looks at the operand too.
    pub fn admits(self, prl: Prl<'_>) -> bool {
        let is_font =
            matches!(prl.sprm(), Sprm::CRgFtc0 | Sprm::CRgFtc1 | Sprm::CRgFtc2 | Sprm::CFtcBi);
        let is_missing = |first| is_font && usize::from(prl.word()) >= first;
        self.keeps(prl.sprm()) && !self.fonts_from.is_some_and(is_missing)
    }

    /// The bytes of the modifiers that it keeps.
    pub fn apply<'p>(self, prls: impl IntoIterator<Item = Prl<'p>>) -> Vec<u8> {
        join(prls.into_iter().filter(|&prl| self.admits(prl)))
    }
}
