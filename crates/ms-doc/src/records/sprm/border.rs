//! Borders.

use msole_core::parse::{Parsed, bits};
use msole_core::{enumeration, flags, read_only_record};
use nom::Parser;
use nom::combinator::success;
use nom::number::complete::{le_u8, le_u16};

use super::{Color, Ico};

enumeration! {
    /// The line of a border. Values from 0x40 to 0xE3 are the pictures of page borders. MS-DOC 2.9.22
    pub enum BrcType: u8 {
        /// No border.
        None = 0,
        /// One line.
        Single = 1,
        /// One heavy line, in old files.
        Thick = 2,
        /// Two lines.
        Double = 3,
        /// The thinnest line.
        Hairline = 5,
        /// Dots.
        Dotted = 6,
        /// Dashes far apart.
        Dashed = 7,
        /// Dots and dashes.
        DotDash = 8,
        /// Two dots to a dash.
        DotDotDash = 9,
        /// Three lines.
        Triple = 10,
        /// Thin and thick, close together.
        ThinThickSmallGap = 11,
        /// Thick and thin, close together.
        ThickThinSmallGap = 12,
        /// Thin, thick and thin, close together.
        ThinThickThinSmallGap = 13,
        /// Thin and thick.
        ThinThickMediumGap = 14,
        /// Thick and thin.
        ThickThinMediumGap = 15,
        /// Thin, thick and thin.
        ThinThickThinMediumGap = 16,
        /// Thin and thick, far apart.
        ThinThickLargeGap = 17,
        /// Thick and thin, far apart.
        ThickThinLargeGap = 18,
        /// Thin, thick and thin, far apart.
        ThinThickThinLargeGap = 19,
        /// One wavy line.
        Wave = 20,
        /// Two wavy lines.
        DoubleWave = 21,
        /// Dashes close together.
        DashSmallGap = 22,
        /// Groups of slanted strokes.
        DashDotStroked = 23,
        /// A ridge.
        Emboss = 24,
        /// A groove.
        Engrave = 25,
        /// Raised.
        Outset = 26,
        /// Sunken.
        Inset = 27,
        /// No border, even where the table has one.
        Nil = 255,
    }
}

flags! {
    /// Sides of a cell. MS-DOC 2.9.45, 2.9.305
    pub struct Sides: u8 {
        /// The top.
        const TOP = 1 << 0;
        /// The side where lines start.
        const LEFT = 1 << 1;
        /// The bottom.
        const BOTTOM = 1 << 2;
        /// The side where lines end.
        const RIGHT = 1 << 3;
        /// From top left to bottom right.
        const DIAGONAL_DOWN = 1 << 4;
        /// From top right to bottom left.
        const DIAGONAL_UP = 1 << 5;
    }
}

read_only_record! {
    /// A border. MS-DOC 2.9.16, 2.9.20
    #[derive(Copy)]
    pub struct Brc {
        /// Its colour.
        pub color: Color = Color::parse,
        /// Its width in eighths of a point, or in points for a picture.
        pub width: u8 = le_u8,
        /// Its line.
        pub kind: BrcType = BrcType::parse,
        let raw = le_u16;
        /// Its distance from the text in points.
        pub space: u8 = success(bits(raw, 0, 5) as u8),
        /// Whether it casts a shadow.
        pub shadow: bool = success(bits(raw, 5, 1) == 1),
        /// Whether its right and bottom sides mirror the others.
        pub frame: bool = success(bits(raw, 6, 1) == 1),
    }

    /// A border as Word 97 stores it. MS-DOC 2.9.17, 2.9.18
    #[derive(Copy)]
    pub struct Brc80 {
        /// Its width in eighths of a point.
        pub width: u8 = le_u8,
        /// Its line.
        pub kind: BrcType = BrcType::parse,
        /// Its colour.
        pub color: Ico = Ico::parse,
        let raw = le_u8;
        /// Its distance from the text in points.
        pub space: u8 = success(bits(raw, 0, 5) as u8),
        /// Whether it casts a shadow.
        pub shadow: bool = success(bits(raw, 5, 1) == 1),
        /// Whether its right and bottom sides mirror the others.
        pub frame: bool = success(bits(raw, 6, 1) == 1),
    }

    /// The borders of a table row. MS-DOC 2.9.302, 2.9.303
    #[derive(Copy)]
    pub struct TableBorders(brc: fn(&[u8]) -> Parsed<'_, Brc>) {
        /// Above the table.
        pub top: Brc = brc,
        /// Where lines start.
        pub left: Brc = brc,
        /// Below the table.
        pub bottom: Brc = brc,
        /// Where lines end.
        pub right: Brc = brc,
        /// Between rows.
        pub inside_horizontal: Brc = brc,
        /// Between cells.
        pub inside_vertical: Brc = brc,
    }
}

impl Brc {
    /// Whether a line is drawn.
    pub fn is_visible(&self) -> bool {
        !matches!(self.kind, BrcType::None | BrcType::Nil)
    }

    pub(crate) fn parse_80(input: &[u8]) -> Parsed<'_, Self> {
        Brc80::parse.map(Self::from).parse(input)
    }
}

impl From<Brc80> for Brc {
    fn from(Brc80 { width, kind, color, space, shadow, frame }: Brc80) -> Self {
        Self { color: color.into(), width, kind, space, shadow, frame }
    }
}
