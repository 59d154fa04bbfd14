//! Characters and their formatting, by character position.

use std::ops::Range;

/// The characters of one or more stories, with their direct formatting.
#[derive(Clone, Debug, Default)]
pub struct Text {
    units: Vec<u16>,
    pub(super) characters: Runs,
    /// Each holds the paragraph's `istd`, then its modifiers.
    pub(super) paragraphs: Runs,
}

impl Text {
    /// The position of the next character.
    pub fn len(&self) -> u32 {
        u32::try_from(self.units.len()).unwrap_or(u32::MAX)
    }

    pub fn is_empty(&self) -> bool {
        self.units.is_empty()
    }

    pub fn units(&self) -> &[u16] {
        &self.units
    }

    /// Adds UTF-16 code units whose character formatting is `grpprl`.
    pub fn push(&mut self, units: impl IntoIterator<Item = u16>, grpprl: &[u8]) {
        self.units.extend(units);
        self.characters.extend_to(self.len(), grpprl);
    }

    /// Makes the last character added the mark of a paragraph.
    pub fn end_paragraph(&mut self, istd: u16, grpprl: &[u8]) {
        self.paragraphs.push(self.len(), &[&istd.to_le_bytes(), grpprl]);
    }

    /// Adds the story `other`.
    pub fn append(&mut self, other: &Self) {
        let start = self.len();
        self.units.extend_from_slice(&other.units);
        for (end, grpprl) in other.characters.after(0) {
            self.characters.extend_to(start.saturating_add(end), grpprl);
        }
        for (end, papx) in other.paragraphs.after(0) {
            self.paragraphs.push(start.saturating_add(end), &[papx]);
        }
    }

    /// The direct formatting of each run of characters that overlaps `cps`.
    pub fn formats(&self, cps: Range<u32>) -> impl Iterator<Item = (Range<u32>, &[u8])> {
        self.characters.after(cps.start).scan(cps.start, move |start, (end, grpprl)| {
            let run = std::mem::replace(start, end)..end.min(cps.end);
            (!run.is_empty()).then_some((run, grpprl))
        })
    }
}

/// Adjacent ranges, each with some bytes.
#[derive(Clone, Debug, Default)]
pub(super) struct Runs {
    /// Where each range ends, and where its bytes lie.
    entries: Vec<(u32, Range<usize>)>,
    bytes: Vec<u8>,
}

impl Runs {
    /// Adds a range, unless it would be empty.
    pub fn push(&mut self, end: u32, parts: &[&[u8]]) {
        if end > self.entries.last().map_or(0, |last| last.0) {
            let start = self.bytes.len();
            parts.iter().for_each(|part| self.bytes.extend_from_slice(part));
            self.entries.push((end, start..self.bytes.len()));
        }
    }

    /// The same, but lengthens the last range if it has these bytes.
    pub fn extend_to(&mut self, end: u32, bytes: &[u8]) {
        match self.entries.last_mut() {
            Some((last, place)) if self.bytes[place.clone()] == *bytes => *last = end,
            _ => self.push(end, &[bytes]),
        }
    }

    /// The ranges that end after `position`: the end and the bytes of each.
    pub fn after(&self, position: u32) -> impl Iterator<Item = (u32, &[u8])> {
        let first = self.entries.partition_point(|entry| entry.0 <= position);
        self.entries[first..].iter().map(|(end, place)| (*end, &self.bytes[place.clone()]))
    }
}
