//! Shading.

use msole_core::codec::{Codec, derived, plain};
use msole_core::{enumeration, record};

use super::{Color, Ico};

enumeration! {
    /// A pattern of shading. MS-DOC 2.9.121
    pub enum Ipat: u16 {
        /// The background colour alone.
        Clear = 0,
        /// The foreground colour alone.
        Solid = 1,
        /// 5% dots.
        Percent5 = 2,
        /// 10% dots.
        Percent10 = 3,
        /// 20% dots.
        Percent20 = 4,
        /// 25% dots.
        Percent25 = 5,
        /// 30% dots.
        Percent30 = 6,
        /// 40% dots.
        Percent40 = 7,
        /// 50% dots.
        Percent50 = 8,
        /// 60% dots.
        Percent60 = 9,
        /// 70% dots.
        Percent70 = 10,
        /// 75% dots.
        Percent75 = 11,
        /// 80% dots.
        Percent80 = 12,
        /// 90% dots.
        Percent90 = 13,
        /// Heavy horizontal stripes.
        DarkHorizontal = 14,
        /// Heavy vertical stripes.
        DarkVertical = 15,
        /// Heavy falling stripes.
        DarkForwardDiagonal = 16,
        /// Heavy rising stripes.
        DarkBackwardDiagonal = 17,
        /// A heavy grid.
        DarkCross = 18,
        /// A heavy slanted grid.
        DarkDiagonalCross = 19,
        /// Horizontal stripes.
        Horizontal = 20,
        /// Vertical stripes.
        Vertical = 21,
        /// Falling stripes.
        ForwardDiagonal = 22,
        /// Rising stripes.
        BackwardDiagonal = 23,
        /// A grid.
        Cross = 24,
        /// A slanted grid.
        DiagonalCross = 25,
        /// 2.5% dots.
        Percent2 = 35,
        /// 7.5% dots.
        Percent7 = 36,
        /// 12.5% dots.
        Percent12 = 37,
        /// 15% dots.
        Percent15 = 38,
        /// 17.5% dots.
        Percent17 = 39,
        /// 22.5% dots.
        Percent22 = 40,
        /// 27.5% dots.
        Percent27 = 41,
        /// 32.5% dots.
        Percent32 = 42,
        /// 35% dots.
        Percent35 = 43,
        /// 37.5% dots.
        Percent37 = 44,
        /// 42.5% dots.
        Percent42 = 45,
        /// 45% dots.
        Percent45 = 46,
        /// 47.5% dots.
        Percent47 = 47,
        /// 52.5% dots.
        Percent52 = 48,
        /// 55% dots.
        Percent55 = 49,
        /// 57.5% dots.
        Percent57 = 50,
        /// 62.5% dots.
        Percent62 = 51,
        /// 65% dots.
        Percent65 = 52,
        /// 67.5% dots.
        Percent67 = 53,
        /// 72.5% dots.
        Percent72 = 54,
        /// 77.5% dots.
        Percent77 = 55,
        /// 82.5% dots.
        Percent82 = 56,
        /// 85% dots.
        Percent85 = 57,
        /// 87.5% dots.
        Percent87 = 58,
        /// 92.5% dots.
        Percent92 = 59,
        /// 95% dots.
        Percent95 = 60,
        /// 97.5% dots.
        Percent97 = 61,
        /// No shading.
        Nil = 0xFFFF,
    }
}

record! {
    /// Shading. MS-DOC 2.9.247
    #[derive(Copy)]
    pub struct Shd {
        /// The colour of the pattern.
        pub foreground: Color,
        /// The colour behind it.
        pub background: Color,
        /// The pattern.
        pub pattern: Ipat,
    }

    /// Shading as Word 97 stores it. MS-DOC 2.9.248
    #[derive(Copy)]
    pub struct Shd80 {
        bits: u16 {
            /// The colour of the pattern.
            pub foreground: Ico = 0..5,
            /// The colour behind it.
            pub background: Ico = 5..10,
            let ipat: u16 = 10..16 => if *pattern == Ipat::Nil { NIL_80.2 } else { (*pattern).into() };
        },
        /// The pattern.
        pub pattern: Ipat =
            derived(if (*foreground, *background, ipat) == NIL_80 { Ipat::Nil } else { ipat.into() }),
    }
}

/// The fields of the [`Shd80`] that stands for no value, which has all bits set.
const NIL_80: (Ico, Ico, u16) = (Ico::Unknown(0x1F), Ico::Unknown(0x1F), 0x3F);

impl Ipat {
    /// How much of the area has the foreground colour, in thousandths.
    fn coverage(self) -> u32 {
        const OLD: [u32; 14] = [0, 1000, 50, 100, 200, 250, 300, 400, 500, 600, 700, 750, 800, 900];
        const NEW: [u32; 27] = [
            25, 75, 125, 150, 175, 225, 275, 325, 350, 375, 425, 450, 475, 525, 550, 575, 625, 650,
            675, 725, 775, 825, 850, 875, 925, 950, 975,
        ];
        match usize::from(u16::from(self)) {
            index @ 0..=13 => OLD[index],
            14..=19 => 500,
            20..=25 => 250,
            index @ 35..=61 => NEW[index - 35],
            _ => 0,
        }
    }
}

impl Shd {
    /// No shading.
    pub const NONE: Self =
        Self { foreground: Color::AUTO, background: Color::AUTO, pattern: Ipat::Clear };

    /// Whether it is the value that leaves a cell's shading to the table style.
    pub fn is_nil(&self) -> bool {
        self.foreground == Color::NIL && self.background == Color::NIL
    }

    /// The one colour that it looks like from afar, or [`Color::AUTO`] if it shades nothing.
    pub fn blended(&self) -> Color {
        let share = self.pattern.coverage();
        if share == 0 {
            return self.background.components().map_or(Color::AUTO, |_| self.background);
        }
        let front = self.foreground.components().unwrap_or([0; 3]).map(u32::from);
        let back = self.background.components().unwrap_or([255; 3]).map(u32::from);
        let mix = |i: usize| ((front[i] * share + back[i] * (1000 - share) + 500) / 1000) as u8;
        Color::rgb(mix(0), mix(1), mix(2))
    }

    /// Stored as a [`Shd80`].
    pub(crate) fn short<'a>() -> impl Codec<'a, Value = Self> {
        plain::<Shd80>().try_map(Self::from, |shd| {
            let (foreground, background) = match shd.pattern {
                Ipat::Nil => (NIL_80.0, NIL_80.1),
                _ => (shd.foreground.to_ico()?, shd.background.to_ico()?),
            };
            Ok(Shd80 { foreground, background, pattern: shd.pattern, ..Shd80::default() })
        })
    }
}

impl From<Shd80> for Shd {
    fn from(Shd80 { foreground, background, pattern, .. }: Shd80) -> Self {
        Self { foreground: foreground.into(), background: background.into(), pattern }
    }
}
