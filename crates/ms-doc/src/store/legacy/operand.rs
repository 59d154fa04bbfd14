//! The operands that grew in Word 97: borders, and the cells that hold them.

use msole_core::codec::{Codec, LEN_8, plain, repeat, up_to};
use msole_core::parse::bits;

use crate::records::sprm::{Brc80, BrcType, Ico, TDefTableOperand, TableBorders, Tc80};

/// Old widths count in three quarters of a point, and new ones in eighths.
const EIGHTHS: u8 = 6;

/// Reads a border of one version.
pub type Widen = fn(u16) -> Brc80;

/// A border of Word 2 or 6.
pub fn border(old: u16) -> Brc80 {
    let field = |lowest, count| bits(old, lowest, count) as u8;
    let (width, kind) = match (field(0, 3), field(3, 2)) {
        _ if old == u16::MAX => return Brc80::NIL,
        // The two greatest widths mean dots and dashes, which Word 97 gives the same numbers.
        (pattern @ (6 | 7), _) => (1, pattern.into()),
        (_, 0) => return Brc80::default(),
        (width, 2) => (2 * width, BrcType::Single),
        (width, kind) => (width, kind.into()),
    };
    let color = Ico::from(field(6, 5));
    Brc80 { color, space: field(11, 5), shadow: field(5, 1) == 1, ..line(width, kind) }
}

/// A border of Word 1, which gives the widths of two lines.
pub fn border_10(old: u16) -> Brc80 {
    let field = |lowest, count| bits(old, lowest, count) as u8;
    let (width, kind) = match (field(6, 3), field(0, 3)) {
        (0, _) => return Brc80::default(),
        (6, _) => (1, BrcType::Dotted),
        (7, _) => (0, BrcType::Single),
        (width, 0) => (width, BrcType::Single),
        (width, _) => (width, BrcType::Double),
    };
    Brc80 { space: field(9, 5), shadow: field(14, 1) == 1, ..line(width, kind) }
}

fn line(old_width: u8, kind: BrcType) -> Brc80 {
    Brc80 { width: (old_width * EIGHTHS).max(2), kind, ..Brc80::default() }
}

pub fn table_borders(old: &[u8]) -> Option<TableBorders> {
    let (_, all): (_, [u16; 6]) = plain().read(old).ok()?;
    let [top, left, bottom, right, inside_horizontal, inside_vertical] =
        all.map(|it| border(it).into());
    Some(TableBorders { top, left, bottom, right, inside_horizontal, inside_vertical })
}

/// The cells of a row.
pub fn cells(old: &[u8], widen: Widen) -> Option<TDefTableOperand> {
    let (old, len) = LEN_8.read(old).ok()?;
    let cell = (plain::<u16>(), plain::<[u16; 4]>());
    let (_, (edges, cells)) = (repeat(len + 1, plain()), up_to(len, cell)).read(old).ok()?;
    let widen = |(flags, sides): (u16, [u16; 4])| Tc80 {
        horizontal_merge: bits(flags, 0, 2) as u8,
        borders: sides.map(widen),
        ..Tc80::default()
    };
    Some(TDefTableOperand { edges, cells: cells.into_iter().map(widen).collect() })
}
