//! The operands of table modifiers.

use std::ops::Range;

use msole_core::parse::{Fault, Parsed, bits};
use msole_core::{enumeration, flags, read_only_record};
use nom::Parser;
use nom::combinator::success;
use nom::multi::{count, many_m_n};
use nom::number::complete::{le_i16, le_u8, le_u16};

use super::{Brc, Brc80, Sides};
use crate::records::Twips;

enumeration! {
    /// The unit of a width. MS-DOC 2.9.101
    pub enum Fts: u8 {
        /// There is no width.
        Nil = 0,
        /// The content decides.
        Auto = 1,
        /// Fiftieths of a percent.
        Percent = 2,
        /// Twips.
        Twips = 3,
        /// Twips that a border brought about.
        SystemTwips = 0x13,
    }

    /// How a cell joins the one above. MS-DOC 2.9.342
    pub enum VerticalMergeFlag: u8 {
        /// It stands alone.
        Clear = 0,
        /// It continues the cell above.
        Merge = 1,
        /// The cells below may continue it.
        Restart = 3,
    }

    /// Where content sits in a cell. MS-DOC 2.9.341
    pub enum VerticalAlign: u8 {
        /// At the top.
        Top = 0,
        /// In the middle.
        Center = 1,
        /// At the bottom.
        Bottom = 2,
    }

    /// The direction of lines in a cell. MS-DOC 2.9.323
    pub enum TextFlow: u16 {
        /// Across.
        Horizontal = 0,
        /// Turned to run down.
        Down = 1,
        /// Turned to run up.
        Up = 3,
        /// Across, with East Asian characters turned.
        HorizontalRotated = 4,
        /// Down, with East Asian characters upright.
        DownRotated = 5,
    }
}

flags! {
    /// Which parts of its style or automatic format a table uses. MS-DOC 2.9.69
    pub struct Fatl: u16 {
        /// Borders.
        const BORDERS = 1 << 0;
        /// Shading.
        const SHADING = 1 << 1;
        /// Fonts.
        const FONT = 1 << 2;
        /// Colours.
        const COLOR = 1 << 3;
        /// Fitted widths.
        const BEST_FIT = 1 << 4;
        /// The format of the header.
        const FIRST_ROW = 1 << 5;
        /// The format of the last row.
        const LAST_ROW = 1 << 6;
        /// The format of the first column.
        const FIRST_COLUMN = 1 << 7;
        /// The format of the last column.
        const LAST_COLUMN = 1 << 8;
        /// Not the bands of rows.
        const NO_ROW_BANDS = 1 << 9;
        /// Not the bands of columns.
        const NO_COLUMN_BANDS = 1 << 10;
    }
}

read_only_record! {
    /// Some cells of a row. MS-DOC 2.9.123
    #[derive(Copy)]
    pub struct ItcFirstLim {
        /// The first, from 0.
        pub first: u8 = le_u8,
        /// The one after the last.
        pub limit: u8 = le_u8,
    }

    /// A preferred width. MS-DOC 2.9.102 to 2.9.104
    #[derive(Copy)]
    pub struct FtsWWidth {
        /// Its unit.
        pub unit: Fts = Fts::parse,
        /// Its amount.
        pub width: i16 = le_i16,
    }

    /// A margin or spacing of cells. MS-DOC 2.9.45, 2.9.46
    #[derive(Copy)]
    pub struct Cssa {
        /// Which cells.
        pub cells: ItcFirstLim = ItcFirstLim::parse,
        /// Which sides.
        pub sides: Sides = Sides::parse,
        /// How much.
        pub width: FtsWWidth = FtsWWidth::parse,
    }

    /// The options of a table style or automatic format. MS-DOC 2.9.326
    #[derive(Copy)]
    pub struct Tlp {
        /// The automatic format that was applied, or -1.
        pub auto_format: i16 = le_i16,
        /// The parts in use.
        pub options: Fatl = Fatl::parse,
    }

    /// New cells. MS-DOC 2.9.324
    #[derive(Copy)]
    pub struct TInsertOperand {
        /// The index of the first.
        pub first: u8 = le_u8,
        /// How many.
        pub count: u8 = le_u8,
        /// The width of each.
        pub width: Twips = Twips::parse,
    }

    /// How one cell joins the one above. MS-DOC 2.9.343
    #[derive(Copy)]
    pub struct VertMergeOperand {
        /// The cell, from 0.
        pub cell: u8 = le_u8,
        /// How it joins.
        pub merge: VerticalMergeFlag = VerticalMergeFlag::parse,
    }

    /// A border for some sides of some cells. MS-DOC 2.9.304, 2.9.305
    #[derive(Copy)]
    pub struct TableBrcOperand(brc: fn(&[u8]) -> Parsed<'_, Brc>) {
        /// Which cells.
        pub cells: ItcFirstLim = ItcFirstLim::parse,
        /// Which sides.
        pub sides: Sides = Sides::parse,
        /// The border.
        pub border: Brc = brc,
    }

    /// One cell of a row definition. MS-DOC 2.9.313, 2.9.317
    #[derive(Copy)]
    pub struct Tc80 {
        let raw = le_u16;
        /// 0 if it stands alone; else its role among merged neighbours.
        pub horizontal_merge: u8 = success(bits(raw, 0, 2) as u8),
        /// The direction of its lines.
        pub text_flow: TextFlow = success((bits(raw, 2, 3) as u16).into()),
        /// How it joins the cell above.
        pub vertical_merge: VerticalMergeFlag = success((bits(raw, 5, 2) as u8).into()),
        /// Where its content sits.
        pub vertical_align: VerticalAlign = success((bits(raw, 7, 2) as u8).into()),
        /// Whether its text is stretched to its width.
        pub fit_text: bool = success(bits(raw, 12, 1) == 1),
        /// Whether it widens before it breaks a line.
        pub no_wrap: bool = success(bits(raw, 13, 1) == 1),
        /// Whether it has no height when empty.
        pub hide_mark: bool = success(bits(raw, 14, 1) == 1),
        /// Its preferred width.
        pub width: FtsWWidth = le_i16.map(|width| FtsWWidth { unit: (bits(raw, 9, 3) as u8).into(), width }),
        /// Top, left, bottom and right.
        pub borders: [Brc80; 4] = (Brc80::parse, Brc80::parse, Brc80::parse, Brc80::parse).map(Into::into),
    }

    /// The cells of a row. MS-DOC 2.9.321
    pub struct TDefTableOperand {
        let len = le_u8.map(usize::from);
        /// Where each cell starts, and where the last ends.
        pub edges: Vec<Twips> = count(Twips::parse, len + 1),
        /// The formatting of the first cells; the others have the defaults.
        pub cells: Vec<Tc80> = many_m_n(0, len, Tc80::parse),
    }
}

/// A value for some cells of a row. MS-DOC 2.9.26 to 2.9.30, 2.9.306, 2.9.308, 2.9.322
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct CellRange<T> {
    /// Which cells.
    pub cells: ItcFirstLim,
    /// The value.
    pub value: T,
}

impl<T> CellRange<T> {
    pub(crate) fn of<'a>(
        value: impl Parser<&'a [u8], Output = T, Error = Fault<'a>>,
    ) -> impl Parser<&'a [u8], Output = Self, Error = Fault<'a>> {
        (ItcFirstLim::parse, value).map(|(cells, value)| Self { cells, value })
    }
}

impl ItcFirstLim {
    /// The indices among them that a row of `len` cells has.
    pub fn within(self, len: usize) -> Range<usize> {
        let end = usize::from(self.limit).min(len);
        usize::from(self.first).min(end)..end
    }
}

impl FtsWWidth {
    /// No preference.
    pub const NONE: Self = Self { unit: Fts::Nil, width: 0 };
}
