//! The operands of table modifiers.

use std::ops::Range;

use msole_core::codec::{Codec, LEN_8, plain, repeat, up_to};
use msole_core::{enumeration, flags, record};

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

record! {
    /// Some cells of a row. MS-DOC 2.9.123
    #[derive(Copy)]
    pub struct ItcFirstLim {
        /// The first, from 0.
        pub first: u8,
        /// The one after the last.
        pub limit: u8,
    }

    /// A preferred width. MS-DOC 2.9.102 to 2.9.104
    #[derive(Copy)]
    pub struct FtsWWidth {
        /// Its unit.
        pub unit: Fts,
        /// Its amount.
        pub width: i16,
    }

    /// A margin or spacing of cells. MS-DOC 2.9.45, 2.9.46
    #[derive(Copy)]
    pub struct Cssa {
        /// Which cells.
        pub cells: ItcFirstLim,
        /// Which sides.
        pub sides: Sides,
        /// How much.
        pub width: FtsWWidth,
    }

    /// The options of a table style or automatic format. MS-DOC 2.9.326
    #[derive(Copy)]
    pub struct Tlp {
        /// The automatic format that was applied, or -1.
        pub auto_format: i16,
        /// The parts in use.
        pub options: Fatl,
    }

    /// New cells. MS-DOC 2.9.324
    #[derive(Copy)]
    pub struct TInsertOperand {
        /// The index of the first.
        pub first: u8,
        /// How many.
        pub count: u8,
        /// The width of each.
        pub width: Twips,
    }

    /// How one cell joins the one above. MS-DOC 2.9.343
    #[derive(Copy)]
    pub struct VertMergeOperand {
        /// The cell, from 0.
        pub cell: u8,
        /// How it joins.
        pub merge: VerticalMergeFlag,
    }

    /// A border for some sides of some cells. MS-DOC 2.9.304, 2.9.305
    #[derive(Copy)]
    pub struct TableBrcOperand(as_brc80: bool) {
        /// Which cells.
        pub cells: ItcFirstLim,
        /// Which sides.
        pub sides: Sides,
        /// The border.
        pub border: Brc = Brc::either(as_brc80),
    }

    /// One cell of a row definition. MS-DOC 2.9.313, 2.9.317
    #[derive(Copy)]
    pub struct Tc80 {
        bits: u16 {
            /// 0 if it stands alone; else its role among merged neighbours.
            pub horizontal_merge: u8 = 0..2,
            /// The direction of its lines.
            pub text_flow: TextFlow = 2..5,
            /// How it joins the cell above.
            pub vertical_merge: VerticalMergeFlag = 5..7,
            /// Where its content sits.
            pub vertical_align: VerticalAlign = 7..9,
            /// Whether its text is stretched to its width.
            pub fit_text: bool = 12,
            /// Whether it widens before it breaks a line.
            pub no_wrap: bool = 13,
            /// Whether it has no height when empty.
            pub hide_mark: bool = 14,
            let unit: Fts = 9..12 => width.unit;
        },
        /// Its preferred width.
        pub width: FtsWWidth = plain().map(|width| FtsWWidth { unit, width }, |it| it.width),
        /// Top, left, bottom and right.
        pub borders: [Brc80; 4],
    }

    /// The cells of a row. MS-DOC 2.9.321
    pub struct TDefTableOperand {
        let len = LEN_8 => edges.len().saturating_sub(1);
        /// Where each cell starts, and where the last ends.
        pub edges: Vec<Twips> = repeat(len + 1, plain()),
        /// The formatting of the first cells; the others have the defaults.
        pub cells: Vec<Tc80> = up_to(len, plain()),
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
    /// `value` for `cells`.
    pub fn new(cells: ItcFirstLim, value: T) -> Self {
        Self { cells, value }
    }
}

impl<T: Copy> CellRange<T> {
    pub(crate) fn of<'a>(value: impl Codec<'a, Value = T>) -> impl Codec<'a, Value = Self> {
        (plain(), value).map(|(cells, value)| Self { cells, value }, |it| (it.cells, it.value))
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
