//! Changes to bytes that know only that formats are made of little-endian counts and offsets.

use std::ops::Range;

use fastrand::Rng;

/// Values at which counts, sizes, offsets and sector numbers go wrong.
const EDGES: [u32; 22] = [
    0,
    1,
    2,
    4,
    8,
    0x3F,
    0x40,
    0x7F,
    0x80,
    0xFF,
    0x100,
    0x1000,
    0x7FFF,
    0x8000,
    0xFFFF,
    0x1_0000,
    0x3FFF_FFFF,
    0x4000_0000,
    0x7FFF_FFFF,
    0x8000_0000,
    0xFFFF_FFFE,
    0xFFFF_FFFF,
];

/// Any one of `items`, which must not be empty.
pub fn pick<'a, T>(items: &'a [T], rng: &mut Rng) -> &'a T {
    &items[rng.usize(..items.len())]
}

/// The 32 bits at `at`, with zeros for what lies past the end.
pub fn long(bytes: &[u8], at: usize) -> u32 {
    u32::from_le_bytes([0, 1, 2, 3].map(|index| bytes.get(at + index).copied().unwrap_or(0)))
}

/// Writes as much of `new` at `at` as fits.
pub fn put(bytes: &mut [u8], at: usize, new: &[u8]) {
    bytes.iter_mut().skip(at).zip(new).for_each(|(byte, new)| *byte = *new);
}

/// A number to stand where `old` stood.
pub fn number(old: u32, rng: &mut Rng) -> u32 {
    match rng.u8(..8) {
        0..3 => *pick(&EDGES, rng),
        3 | 4 => old.wrapping_add_signed(rng.i32(-4..=4)),
        5 => old ^ (1 << (rng.u32(..32) / rng.u32(1..=4))),
        6 => rng.u32(..48),
        _ => rng.u32(..),
    }
}

/// Changes something in `range`, and keeps the length of `bytes`.
pub fn overwrite(bytes: &mut [u8], range: Range<usize>, rng: &mut Rng) {
    let end = range.end.min(bytes.len());
    let Some(part) = bytes.get_mut(range.start..end).filter(|part| !part.is_empty()) else {
        return;
    };
    let at = place(part, rng);
    let length = rng.usize(1..=64).min(part.len() - at);
    match rng.u8(..12) {
        0 => part[at..at + length].fill(*pick(&[0, 0x7F, 0x80, 0xFF], rng)),
        1 => {
            let from = rng.usize(..=part.len() - length);
            part.copy_within(from..from + length, at);
        }
        // Equal positions, and offsets that lead back to themselves.
        2 => {
            let other = long(part, place(part, rng) & !3);
            put(part, at & !3, &other.to_le_bytes());
        }
        _ => {
            let width = *pick(&[1, 2, 4], rng);
            let at = if rng.u8(..4) == 0 { at } else { at - at % width };
            let new = number(long(part, at), rng);
            put(part, at, &new.to_le_bytes()[..width]);
        }
    }
}

/// Changes something anywhere, now and then the length too.
pub fn change(bytes: &mut Vec<u8>, rng: &mut Rng) {
    let at = rng.usize(..=bytes.len());
    let span = at..bytes.len().min(at + rng.usize(1..=64));
    match rng.u8(..24) {
        0 => bytes.truncate(at),
        1 => drop(bytes.drain(span)),
        2 => {
            let copies = bytes[span].repeat(1 << rng.u8(..9));
            bytes.splice(at..at, copies);
        }
        _ => overwrite(bytes, 0..usize::MAX, rng),
    }
}

/// An offset, more often near the start, where the headers are, and seldom in padding.
fn place(bytes: &[u8], rng: &mut Rng) -> usize {
    if rng.u8(..4) == 0 {
        return rng.usize(..bytes.len().min(96));
    }
    let is_padding = |at: usize| matches!(long(bytes, at.saturating_sub(3)), 0 | u32::MAX);
    (0..4)
        .map(|_| rng.usize(..bytes.len()))
        .find(|&at| !is_padding(at))
        .unwrap_or_else(|| rng.usize(..bytes.len()))
}
