//! The operands that grew in Word 97: borders, and the cells that hold them.

use msole_core::parse::bits;

use crate::records::sprm::{Color, Ico};
use crate::store::layout::Put;

const SINGLE: u8 = 1;
const DOUBLE: u8 = 3;
/// Old widths count in three quarters of a point, and new ones in eighths.
const EIGHTHS: u8 = 6;

/// A border of Word 2 or 6 as a `Brc80`. MS-DOC 2.9.17
pub fn border(old: u16) -> [u8; 4] {
    let field = |lowest, count| bits(old, lowest, count) as u8;
    let (width, kind) = match (field(0, 3), field(3, 2)) {
        _ if old == u16::MAX => return [0xFF; 4],
        // The two greatest widths mean dots and dashes, which Word 97 gives the same numbers.
        (pattern @ (6 | 7), _) => (1, pattern),
        (_, 0) => return [0; 4],
        (width, 2) => (2 * width, SINGLE),
        other => other,
    };
    [(width * EIGHTHS).max(2), kind, field(6, 5), field(11, 5) | field(5, 1) << 5]
}

/// A border of Word 1, which gives the widths of two lines, as a `Brc80`.
pub fn border_10(old: u16) -> [u8; 4] {
    let field = |lowest, count| bits(old, lowest, count) as u8;
    let (width, kind) = match (field(6, 3), field(0, 3)) {
        (0, _) => return [0; 4],
        (6, _) => (1, 6),
        (7, _) => (0, SINGLE),
        (width, 0) => (width, SINGLE),
        (width, _) => (width, DOUBLE),
    };
    [(width * EIGHTHS).max(2), kind, 0, field(9, 5) | field(14, 1) << 5]
}

pub fn borders(old: &[u8], widen: fn(u16) -> [u8; 4]) -> Vec<u8> {
    old.as_chunks().0.iter().flat_map(|&brc| widen(u16::from_le_bytes(brc))).collect()
}

/// The cells of a row as a `TDefTableOperand`. MS-DOC 2.9.321
pub fn cells(old: &[u8], widen: fn(u16) -> [u8; 4]) -> Option<Vec<u8>> {
    const MERGED: u8 = 0b11;
    let len = usize::from(*old.first()?);
    let (edges, cells) = old.split_at_checked(1 + 2 * (len + 1))?;
    let mut new = edges.to_vec();
    for [flags, _, sides @ ..] in cells.as_chunks::<10>().0.iter().take(len) {
        new.u8(flags & MERGED).zeros(3).bytes(&borders(sides, widen));
    }
    Some(new)
}

/// A `Shd80` as a `Shd`. MS-DOC 2.9.247, 2.9.248
pub fn shading(old: u16) -> Vec<u8> {
    let color = |lowest| Color::from(Ico::from(bits(old, lowest, 5) as u8)).0;
    let mut new = Vec::new();
    new.u32(color(0)).u32(color(5)).u16(old >> 10);
    new
}
