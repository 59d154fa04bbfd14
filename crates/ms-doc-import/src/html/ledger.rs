//! The account of one import: how much content it has made, and what it has left out.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use msole_core::{Diagnostics, Limits, Result};

use super::PAGE;

/// A smaller file may expand as far as one of this size, since a few tags can ask for a fair table.
const SMALLEST_SOURCE: usize = 1 << 16;

/// A kind of content that does not reach the document as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Loss {
    CutArchive,
    Character,
    OutsidePicture,
    PictureFormat,
    Embedded,
    FormControl,
    Part,
    WideRow,
    DeepTable,
    LongTag,
    Anchor,
    Property,
}

impl Loss {
    fn description(self) -> &'static str {
        match self {
            Self::CutArchive => "MIME parts that are cut off, so that their end is missing",
            Self::Character => "characters that the page's encoding cannot decode, shown as U+FFFD",
            Self::OutsidePicture => "pictures that are outside the file, and are left out",
            Self::PictureFormat => "pictures left out for their format, such as GIF, SVG or WebP",
            Self::Embedded => "frames, embedded objects and media that are left out",
            Self::FormControl => "form controls that are left out",
            Self::Part => "attachments and further pages that are left out",
            Self::WideRow => "cells past Word's 63 columns, whose text joins the row's last cell",
            Self::DeepTable => "tables nested too deep for Word, whose cells become paragraphs",
            Self::LongTag => "tags with so many attributes that the rest is read as text",
            Self::Anchor => "anchors that are left out, since Word holds no more bookmarks",
            Self::Property => "properties that are left out or shortened",
        }
    }
}

#[derive(Debug)]
pub struct Ledger {
    pub limits: Limits,
    source: usize,
    spent: Cell<usize>,
    losses: RefCell<BTreeMap<Loss, usize>>,
}

impl Ledger {
    /// For a file of `source` bytes.
    pub fn new(limits: Limits, source: usize) -> Self {
        let source = source.max(SMALLEST_SOURCE);
        Self { limits, source, spent: Cell::new(0), losses: RefCell::default() }
    }

    /// Counts `bytes` of something that a page can repeat without repeating its source.
    pub fn spend(&self, bytes: usize) {
        self.spent.set(self.spent.get().saturating_add(bytes));
    }

    /// Fails once more is spent than the expansion limit allows.
    pub fn check(&self) -> Result<()> {
        self.limits.check_expansion(self.spent.get(), self.source)
    }

    pub fn lose(&self, loss: Loss) {
        *self.losses.borrow_mut().entry(loss).or_default() += 1;
    }

    pub fn report(&self, diagnostics: &Diagnostics) {
        for (loss, count) in self.losses.borrow().iter() {
            diagnostics.loss(PAGE, format!("{}: {count}", loss.description()));
        }
    }
}
