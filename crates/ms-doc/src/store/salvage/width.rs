//! Telling 8-bit text, UTF-16 and other bytes apart.
//!
//! Each reading of a byte has a cost: roughly the bits of surprise in meeting it there. The reading
//! of a whole stretch that costs least is taken, as in the Viterbi algorithm.

use std::ops::Range;

use crate::records::fkp::PAGE_SIZE;

/// What a byte that is no text costs. Text costs less, and random bytes read as text cost more.
const NO_TEXT: u64 = 8;
/// What a change of reading costs, so that a few odd characters do not cause one.
const CHANGE: u64 = 48;

/// How bytes are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reading {
    Narrow,
    Wide,
    NoText,
}

use Reading::{Narrow, NoText, Wide};
const READINGS: [Reading; 3] = [Narrow, Wide, NoText];

fn narrow_cost(byte: u8) -> u64 {
    match byte {
        b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b' ' | b'\r' | 0x07 => 5,
        0x21..=0x7E | b'\t' => 6,
        0xC0..=0xFE => 7,
        0x01 | 0x02 | 0x05 | 0x08 | 0x0A..=0x0C | 0x13..=0x15 | 0x91..=0x97 | 0xA0 => 8,
        0x00 | 0x06 | 0x0F..=0x12 | 0x16..=0x1D | 0x7F | 0x81 | 0x8D | 0x8F | 0x90 | 0x9D => 60,
        _ => 20,
    }
}

fn wide_cost(unit: u16) -> u64 {
    match unit {
        0..=0xFF => narrow_cost(unit as u8) + 1,
        // Alphabets, punctuation and symbols; kana; Han; Hangul; symbol fonts; wide forms.
        0x0100..=0x11FF | 0x1E00..=0x27FF | 0x3000..=0x30FF => 13,
        0x4E00..=0x9FFF | 0xAC00..=0xD7A3 | 0xF020..=0xF0FF | 0xFF00..=0xFFEF => 13,
        0xD800..=0xDFFF | 0xFB00..=0xFEFF => 17,
        _ => 36,
    }
}

/// The cost of two bytes. A null may pad 8-bit text of odd length.
fn cost(reading: Reading, pair: [u8; 2], is_before_nulls: bool) -> u64 {
    match (reading, pair) {
        (Narrow, [last, 0]) if is_before_nulls => narrow_cost(last) + 1,
        (Narrow, _) => narrow_cost(pair[0]) + narrow_cost(pair[1]),
        (Wide, _) => wide_cost(u16::from_le_bytes(pair)),
        (NoText, [0, 0] | [0xFF, 0xFF]) => 0,
        (NoText, _) => 2 * NO_TEXT,
    }
}

/// Whether `bytes` could be text in `reading`, all the way through.
pub(super) fn is_text(bytes: &[u8], reading: Reading) -> bool {
    bytes.chunks(PAGE_SIZE).all(|chunk| {
        let pairs = chunk.as_chunks().0.iter();
        let total: u64 = pairs.map(|&pair| cost(reading, pair, false)).sum();
        total <= (NO_TEXT + 2) * chunk.len() as u64 + 2 * CHANGE
    })
}

/// How much of 8-bit `text` comes before the first padding, of which text has none.
pub(super) fn len_without_nulls(text: &[u8]) -> usize {
    memchr::memmem::find(text, &[0; 8]).unwrap_or(text.len())
}

/// The stretches of text within `range` of `word`, in order.
pub(super) fn stretches(word: &[u8], range: Range<usize>) -> Vec<(Range<usize>, Reading)> {
    let bytes = word.get(range.clone()).unwrap_or_default();
    let byte = |at: usize| bytes.get(at).copied().unwrap_or(0);
    let pair = |index: usize| [byte(2 * index), byte(2 * index + 1)];
    // For each pair of bytes and each reading of it, the best reading of the pair before.
    let mut before = Vec::with_capacity(bytes.len().div_ceil(2));
    let mut totals = [0, 0, CHANGE];
    for index in 0..bytes.len().div_ceil(2) {
        let is_null = |index| pair(index) == [0, 0];
        // Word pads text with nulls, and goes on at the start of a page.
        let is_page = (range.start + 2 * index).is_multiple_of(PAGE_SIZE);
        let change = |from, to| match (from, to) {
            _ if from == to => 0,
            (_, NoText) if is_null(index) && is_null(index + 1) => 0,
            _ if is_page => CHANGE / 4,
            _ => CHANGE,
        };
        let best = READINGS.map(|to| {
            let ways = READINGS.map(|from| (totals[from as usize] + change(from, to), from));
            ways.into_iter().min_by_key(|way| way.0).unwrap_or(ways[0])
        });
        totals = READINGS.map(|to| best[to as usize].0 + cost(to, pair(index), is_null(index + 1)));
        before.push(best.map(|way| way.1));
    }

    let mut reading = READINGS.into_iter().min_by_key(|&it| totals[it as usize]).unwrap_or(NoText);
    let (mut found, mut end) = (Vec::new(), bytes.len());
    for (index, best) in before.iter().enumerate().rev() {
        if index == 0 || best[reading as usize] != reading {
            let padding = usize::from(reading == Narrow && byte(end - 1) == 0);
            found.push((range.start + 2 * index..range.start + end - padding, reading));
            (reading, end) = (best[reading as usize], 2 * index);
        }
    }
    found.into_iter().rev().filter(|(_, reading)| *reading != NoText).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wide(text: &str) -> Vec<u8> {
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    }

    #[test]
    fn utf_16_of_any_script_is_wide() {
        for text in
            ["Hi\r", "Привет, мир\r", "東京は日本の首都です。\r", "नमस्ते दुनिया\r", "안녕하세요\r"]
        {
            let bytes = wide(text);
            assert_eq!(stretches(&bytes, 0..bytes.len()), [(0..bytes.len(), Wide)], "{text}");
        }
    }

    #[test]
    fn widths_may_alternate_and_padding_is_left_out() {
        let mut bytes = b"The first part has 8 bits\r".repeat(2);
        bytes.extend(wide("Вторая часть шире\r"));
        let middle = bytes.len();
        bytes.resize(PAGE_SIZE, 0);
        bytes.extend(b"Last one\r\0\0\0\0\0");
        let expected = [(0..52, Narrow), (52..middle, Wide), (512..521, Narrow)];
        assert_eq!(stretches(&bytes, 0..bytes.len()), expected);
    }

    #[test]
    fn noise_is_no_text() {
        let next = |state: &u32| Some(state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223));
        let noise = std::iter::successors(Some(1), next).map(|state| (state >> 24) as u8);
        let noise: Vec<u8> = noise.take(20_000).collect();
        let text: usize = stretches(&noise, 0..noise.len()).iter().map(|it| it.0.len()).sum();
        assert!(text < noise.len() / 100, "{text}");
        assert!(!is_text(&noise, Narrow) && !is_text(&noise, Wide));
    }
}
