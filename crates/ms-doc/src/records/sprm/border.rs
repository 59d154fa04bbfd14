//! Borders.

use msole_core::codec::{Codec, Kept, Sink, from_fns, plain};
use msole_core::{Result, enumeration, flags, record};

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

record! {
    /// A border. MS-DOC 2.9.16, 2.9.20
    #[derive(Copy)]
    pub struct Brc {
        /// Its colour.
        pub color: Color,
        /// Its width in eighths of a point, or in points for a picture.
        pub width: u8,
        /// Its line.
        pub kind: BrcType,
        bits: u16 {
            /// Its distance from the text in points.
            pub space: u8 = 0..5,
            /// Whether it casts a shadow.
            pub shadow: bool = 5,
            /// Whether its right and bottom sides mirror the others.
            pub frame: bool = 6,
        },
    }

    /// A border as Word 97 stores it. MS-DOC 2.9.17, 2.9.18
    #[derive(Copy)]
    pub struct Brc80 {
        /// Its width in eighths of a point.
        pub width: u8,
        /// Its line.
        pub kind: BrcType,
        /// Its colour.
        pub color: Ico,
        bits: u8 {
            /// Its distance from the text in points.
            pub space: u8 = 0..5,
            /// Whether it casts a shadow.
            pub shadow: bool = 5,
            /// Whether its right and bottom sides mirror the others.
            pub frame: bool = 6,
        },
    }

    /// The borders of a table row. MS-DOC 2.9.302, 2.9.303
    #[derive(Copy)]
    pub struct TableBorders(as_brc80: bool) {
        /// Above the table.
        pub top: Brc = Brc::either(as_brc80),
        /// Where lines start.
        pub left: Brc = Brc::either(as_brc80),
        /// Below the table.
        pub bottom: Brc = Brc::either(as_brc80),
        /// Where lines end.
        pub right: Brc = Brc::either(as_brc80),
        /// Between rows.
        pub inside_horizontal: Brc = Brc::either(as_brc80),
        /// Between cells.
        pub inside_vertical: Brc = Brc::either(as_brc80),
    }
}

impl Brc {
    /// Whether a line is drawn.
    pub fn is_visible(&self) -> bool {
        !matches!(self.kind, BrcType::None | BrcType::Nil)
    }

    /// Stored as a [`Brc80`].
    pub(crate) fn short<'a>() -> impl Codec<'a, Value = Self> {
        plain::<Brc80>().try_map(Self::from, |brc| brc.to_brc80())
    }

    /// Stored as a [`Brc80`], or in full.
    pub(crate) fn either<'a>(as_brc80: bool) -> impl Codec<'a, Value = Self> {
        from_fns(
            move |input| if as_brc80 { Self::short().read(input) } else { Self::parse(input) },
            move |brc, out| if as_brc80 { out.put(Self::short(), brc) } else { out.value(brc) },
        )
    }

    fn to_brc80(self) -> Result<Brc80> {
        let Self { color, width, kind, space, shadow, frame, bits } = self;
        let is_nil = (width, kind) == (Brc80::NIL.width, Brc80::NIL.kind);
        let color = if is_nil { Brc80::NIL.color } else { color.to_ico()? };
        Ok(Brc80 { width, kind, color, space, shadow, frame, bits: Kept(bits.0 as u8) })
    }
}

impl Brc80 {
    /// All bits set, which stands for no border even where the table has one. MS-DOC 2.9.18
    pub(crate) const NIL: Self = Self {
        width: u8::MAX,
        kind: BrcType::Nil,
        color: Ico::Unknown(u8::MAX),
        space: 0x1F,
        shadow: true,
        frame: true,
        bits: Kept(u8::MAX),
    };
}

impl From<Brc80> for Brc {
    fn from(Brc80 { width, kind, color, space, shadow, frame, bits }: Brc80) -> Self {
        Self { color: color.into(), width, kind, space, shadow, frame, bits: Kept(bits.0.into()) }
    }
}
