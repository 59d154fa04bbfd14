use super::format::nearest_ico;
use crate::records::sprm::{BrcType, Color};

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

    /// MS-DOC 2.9.16
    pub(super) fn brc(self) -> [u8; 8] {
        let [red, green, blue, automatic] = self.color.0.to_le_bytes();
        [red, green, blue, automatic, self.width, self.kind.into(), 0, 0]
    }

    /// MS-DOC 2.9.17
    pub(super) fn brc_80(self) -> [u8; 4] {
        let kind = match self.kind {
            BrcType::Outset | BrcType::Inset => BrcType::Single,
            kind => kind,
        };
        [self.width, kind.into(), nearest_ico(self.color), 0]
    }
}
