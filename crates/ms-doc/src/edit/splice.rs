//! Changes to the text, and where they move each character position.

use std::ops::Range;

/// Puts `text` in place of `range`, which is never empty.
#[derive(Clone, Debug)]
pub(super) struct Splice<'t> {
    pub range: Range<u32>,
    pub text: &'t [u16],
}

/// Splices in order of position, none of which overlap.
#[derive(Debug, Default)]
pub(super) struct Splices<'t> {
    list: Vec<Splice<'t>>,
    /// Where the text of each ends afterwards.
    new_ends: Vec<u32>,
}

impl<'t> Splices<'t> {
    pub fn new(mut list: Vec<Splice<'t>>) -> Self {
        list.sort_by_key(|splice| splice.range.start);
        let new_ends = list.iter().scan((0, 0_u32), |(old, new), splice| {
            let kept = splice.range.start - std::mem::replace(old, splice.range.end);
            *new = new.saturating_add(kept).saturating_add(splice.text.len() as u32);
            Some(*new)
        });
        Self { new_ends: new_ends.collect(), list }
    }

    /// Deletes each character for which `is_gone` gives `true`.
    pub fn deleting(is_gone: impl Iterator<Item = bool>) -> Self {
        let gone = (0..).zip(is_gone).filter_map(|(cp, is_gone)| is_gone.then_some(cp));
        Self::new(stretches(gone).into_iter().map(|range| Splice { range, text: &[] }).collect())
    }

    pub fn iter(&self) -> impl Iterator<Item = &Splice<'t>> {
        self.list.iter()
    }

    /// Where the position before the character `cp` goes. One inside a splice goes to its end.
    pub fn moved(&self, cp: u32) -> u32 {
        match self.list.partition_point(|splice| splice.range.start < cp).checked_sub(1) {
            Some(last) => {
                self.new_ends[last].saturating_add(cp.saturating_sub(self.list[last].range.end))
            }
            None => cp,
        }
    }

    /// Whether the character at `cp` is deleted or replaced.
    pub fn removes(&self, cp: u32) -> bool {
        self.around(cp).is_some()
    }

    /// Whether all of `range` goes. An empty range goes with the characters on both its sides.
    pub fn swallows(&self, range: Range<u32>) -> bool {
        self.around(range.start).is_some_and(|around| {
            range.end <= around.end && (!range.is_empty() || around.start < range.start)
        })
    }

    /// Whether any character in `range` is deleted or replaced.
    pub fn touches(&self, range: Range<u32>) -> bool {
        self.ending_after(range.start).is_some_and(|next| next.start < range.end)
    }

    fn ending_after(&self, cp: u32) -> Option<&Range<u32>> {
        let next = self.list.partition_point(|splice| splice.range.end <= cp);
        self.list.get(next).map(|splice| &splice.range)
    }

    fn around(&self, cp: u32) -> Option<&Range<u32>> {
        self.ending_after(cp).filter(|range| range.contains(&cp))
    }
}

/// Joins rising positions, which may repeat, into ranges.
pub(super) fn stretches(cps: impl Iterator<Item = u32>) -> Vec<Range<u32>> {
    let mut all: Vec<Range<u32>> = Vec::new();
    for cp in cps {
        match all.last_mut() {
            Some(last) if cp <= last.end => last.end = cp + 1,
            _ => all.push(cp..cp + 1),
        }
    }
    all
}
