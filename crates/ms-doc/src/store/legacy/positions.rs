//! From old character positions to new ones.
//!
//! They drift apart where two bytes become one character, where a special character becomes a
//! field, and where text is left out.

use std::ops::Range;

/// The pairs of an old and a new position from which both advance in step. Neither decreases.
#[derive(Debug, Default)]
pub struct Positions {
    steps: Vec<(u32, u32)>,
    end: u32,
}

impl Positions {
    /// Records that the character at `old` goes to `new`.
    #[inline]
    pub fn mark(&mut self, old: u32, new: u32) {
        let (last_old, last_new) = self.steps.last().copied().unwrap_or_default();
        if old.wrapping_sub(last_old) != new.wrapping_sub(last_new) {
            self.steps.push((old, new));
        }
        self.end = new;
    }

    /// Where the character at `old` went, or else the next that was kept.
    pub fn get(&self, old: u32) -> u32 {
        let next = self.steps.partition_point(|step| step.0 <= old);
        let (from, to) = self.steps[..next].last().copied().unwrap_or_default();
        to.saturating_add(old - from).min(self.steps.get(next).map_or(self.end, |step| step.1))
    }

    /// The same for a position that counts from the start of `part`. Many tables end with a
    /// position past their part, which stays as far past it.
    pub fn within(&self, part: &Range<u32>, old: u32) -> u32 {
        let inside = old.min(part.end - part.start);
        (self.get(part.start + inside) - self.get(part.start)).saturating_add(old - inside)
    }

    /// The new length of `part`.
    pub fn len_of(&self, part: &Range<u32>) -> u32 {
        self.get(part.end) - self.get(part.start)
    }
}
