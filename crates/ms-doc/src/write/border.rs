use super::format::nearest_ico;
use crate::records::sprm::{Brc, Brc80, BrcType, Color};

/// A line along a paragraph, cell or table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Border {
    kind: BrcType,
    width: u8,
    color: Color,
}

impl Border {
    /// No line.
    pub const NONE: Self = Self::new(BrcType::None, 0, Color::AUTO);
    /// A single line of half a point.
    pub const THIN: Self = Self::new(BrcType::Single, 4, Color::AUTO);

    /// A line whose `width` is in eighths of a point.
    pub const fn new(kind: BrcType, width: u8, color: Color) -> Self {
        Self { kind, width, color }
    }

    pub(super) fn brc(self) -> Brc {
        Brc { color: self.color, width: self.width, kind: self.kind, ..Brc::default() }
    }

    /// The closest that Word 97 has.
    pub(super) fn brc_80(self) -> Brc80 {
        let kind = match self.kind {
            BrcType::Outset | BrcType::Inset => BrcType::Single,
            kind => kind,
        };
        Brc80 { width: self.width, kind, color: nearest_ico(self.color), ..Brc80::default() }
    }
}
