//! A document, and what is to change in it.

use std::collections::HashSet;
use std::ops::Range;

use ms_cfb_io::CompoundFile;
use msole_core::{Diagnostic, Error, ErrorKind, Result, Severity};

use super::draft::Draft;
use super::splice::Splices;
use super::tables::Tables;
use crate::model::Document;
use crate::records::StoryKind;
use crate::records::fib::{FIB, FibEntry, FibFlags};
use crate::records::sprm::{Prl, Sprm, Traits, join};

/// Everything here is in the positions of the old text. Saving moves them.
pub(super) struct Edition<'d> {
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

impl<'d> Edition<'d> {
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
}

impl Filter {
    pub fn keeps(self, sprm: Sprm) -> bool {
        let is = |kind| sprm.traits().contains(kind);
        !(self.revisions && is(Traits::REVISION) || self.sessions && is(Traits::SESSION))
    }

    /// The bytes of the modifiers that it keeps.
    pub fn apply<'p>(self, prls: impl IntoIterator<Item = Prl<'p>>) -> Vec<u8> {
        join(prls.into_iter().filter(|prl| self.keeps(prl.sprm())))
    }
}

/// The container of `document`, if the document is of a kind that can be written.
pub(super) fn writable<'d>(document: &'d Document<'d>) -> Result<&'d CompoundFile<'d>> {
    let refuse = |message| Err(Error::new(ErrorKind::Unsupported, message));
    match document.compound_file().filter(|_| !document.is_legacy()) {
        None => refuse("the document is older than Word 97, and can only be read"),
        Some(_) if document.is_encrypted() => {
            refuse("an edited copy would have no password; decrypt the document first")
        }
        Some(file) => Ok(file),
    }
}

/// Fails if reading has lost anything so far.
pub(super) fn ensure_whole(document: &Document<'_>) -> Result<()> {
    // Some writers count more styles than they store. Those that are there are carried over.
    let is_loss = |found: &Diagnostic| {
        found.severity() == Severity::Loss
            && found.location().structure() != FibEntry::Stshf.structure()
    };
    match document.diagnostics().into_iter().find(is_loss) {
        Some(loss) => {
            let message = format!("{}, so a copy would lose data", loss.message());
            Err(Error::damaged(loss.location().clone(), message))
        }
        None => Ok(()),
    }
}
