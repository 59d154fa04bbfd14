//! Picking out the few modifiers that finding one's way through the text depends on.

use crate::records::sprm::{Prl, Sprm};

/// A set of modifiers that can be tested without a branch. It goes by their low bytes, so it lets
/// a few others through.
pub(super) struct Sieve([bool; 256]);

impl Sieve {
    pub const fn of(mut sprms: &[Sprm]) -> Self {
        let mut table = [false; 256];
        while let [first, rest @ ..] = sprms {
            table[first.0 as u8 as usize] = true;
            sprms = rest;
        }
        Self(table)
    }

    #[inline]
    pub fn passes(&self, prl: Prl<'_>) -> bool {
        self.0[usize::from(prl.sprm().0 as u8)]
    }
}
