//! Picking out the few modifiers that decide which text shows, and in what paragraphs, lists and
//! tables. Most modifiers only change how it looks.

use crate::model::{Document, text};
use crate::records::sprm::{Grpprl, Prl, Sprm, Traits};

/// Codes that are equal modulo this differ only in the size of their operand.
const CODES: usize = 1 << 13;

/// The [`Traits::ESSENTIAL`] of each modifier, in a form that is tested without a branch.
static ESSENTIAL: [bool; CODES] = {
    let (mut table, mut sprms) = ([false; CODES], Sprm::ALL);
    while let [sprm, rest @ ..] = sprms {
        table[sprm.0 as usize % CODES] |= sprm.traits().contains(Traits::ESSENTIAL);
        sprms = rest;
    }
    table
};

#[inline]
pub(super) fn is_essential(prl: &Prl<'_>) -> bool {
    ESSENTIAL[usize::from(prl.sprm().0) % CODES]
}

/// Whether `grpprl` changes neither which characters show nor what they stand for, in text that has
/// no symbol font so far.
#[inline(always)]
pub(super) fn is_cosmetic(grpprl: Grpprl<'_>, document: &Document<'_>) -> bool {
    let is_text_font = |prl: Prl<'_>| {
        matches!(prl.sprm(), Sprm::CRgFtc0 | Sprm::CRgFtc2)
            && text::symbol_font(document, prl.word()).is_none()
    };
    for prl in grpprl {
        if is_essential(&prl) && !is_text_font(prl) {
            return false;
        }
    }
    true
}
