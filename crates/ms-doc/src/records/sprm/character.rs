//! The operands of character modifiers, and those that all groups share.

use msole_core::codec::{many, padded, plain};
use msole_core::{enumeration, flags, record};

use super::Grpprl;
use crate::records::string::xst;
use crate::records::{DateTime, Twips};

enumeration! {
    /// A switch that may refer to the style. MS-DOC 2.9.327
    #[doc(alias = "ToggleOperand")]
    pub enum Toggle: u8 {
        /// Off.
        Off = 0,
        /// On.
        On = 1,
        /// As in the style.
        AsStyle = 0x80,
        /// The opposite of the style.
        OppositeOfStyle = 0x81,
    }

    /// A kind of underlining. MS-DOC 2.9.127
    #[doc(alias = "Kul")]
    pub enum Underline: u8 {
        /// None.
        None = 0,
        /// One line.
        Single = 1,
        /// One line, with gaps at spaces.
        Words = 2,
        /// Two lines.
        Double = 3,
        /// Dots.
        Dotted = 4,
        /// One heavy line.
        Thick = 6,
        /// Dashes.
        Dash = 7,
        /// Dots and dashes.
        DotDash = 9,
        /// Two dots to a dash.
        DotDotDash = 10,
        /// A wave.
        Wavy = 11,
        /// Heavy dots.
        DottedHeavy = 20,
        /// Heavy dashes.
        DashHeavy = 23,
        /// Heavy dots and dashes.
        DotDashHeavy = 25,
        /// Two heavy dots to a dash.
        DotDotDashHeavy = 26,
        /// A heavy wave.
        WavyHeavy = 27,
        /// Long dashes.
        DashLong = 39,
        /// Two waves.
        WavyDouble = 43,
        /// Heavy long dashes.
        DashLongHeavy = 55,
    }

    /// Whether text is set small above or below the line. MS-DOC 2.6.1
    #[doc(alias = "iss")]
    pub enum Baseline: u8 {
        /// On the line.
        Normal = 0,
        /// Above.
        Superscript = 1,
        /// Below.
        Subscript = 2,
    }

    /// The mark that stresses each East Asian character. MS-DOC 2.6.1
    #[doc(alias = "kcd")]
    pub enum EmphasisMark: u8 {
        /// None.
        None = 0,
        /// A dot above.
        Dot = 1,
        /// A comma above.
        Comma = 2,
        /// A ring above.
        Circle = 3,
        /// A dot below.
        UnderDot = 4,
    }

    /// An animation of text on the screen. MS-DOC 2.6.1
    pub enum TextEffect: u8 {
        /// None.
        None = 0,
        /// A ring of coloured lights.
        Lights = 1,
        /// A blinking background.
        Blink = 2,
        /// Stars.
        Sparkle = 3,
        /// A moving black frame.
        BlackAnts = 4,
        /// A moving red frame.
        RedAnts = 5,
        /// Blurring.
        Shimmer = 6,
    }

    /// Which font serves characters that several scripts share. MS-DOC 2.6.1
    pub enum ScriptHint: u8 {
        /// The Western one.
        Default = 0,
        /// The East Asian one.
        EastAsian = 1,
        /// The one for complex scripts.
        Complex = 2,
        /// No advice.
        None = 0xFF,
    }

    /// Past which floating objects a line break moves. MS-DOC 2.9.129
    pub enum LbcOperand: u8 {
        /// None.
        None = 0,
        /// Those on the left.
        Left = 1,
        /// Those on the right.
        Right = 2,
        /// All.
        Both = 3,
    }

    /// How a missing font is to be replaced. MS-DOC 2.9.81
    pub enum Ffm: u8 {
        /// Not at all.
        None = 0,
        /// By the usual rules.
        Default = 1,
        /// By the best font for the language.
        Language = 2,
        /// By the font of the user interface.
        Dialog = 4,
    }

    /// How a word changes where it is hyphenated. MS-DOC 2.9.118
    pub enum Hres: u8 {
        /// Not at all.
        Normal = 1,
        /// A letter is added before the hyphen.
        AddBefore = 2,
        /// The letter before the hyphen changes.
        ChangeBefore = 3,
        /// The letter before the hyphen goes.
        DeleteBefore = 4,
        /// The letter after the hyphen changes.
        ChangeAfter = 5,
        /// One letter replaces the two before the hyphen.
        DeleteAndChange = 6,
    }
}

flags! {
    /// How a bullet uses a picture. MS-DOC 2.9.176
    pub struct PbiGrfOperand: u16 {
        /// The bullet is a picture.
        const PICTURE = 1 << 0;
        /// It keeps its size whatever the text's.
        const NO_AUTO_SIZE = 1 << 1;
    }

    /// The parts of a table that a table style can format apart. MS-DOC 2.9.41
    pub struct TableRegion: u16 {
        /// The header rows.
        const FIRST_ROW = 1 << 0;
        /// The last row.
        const LAST_ROW = 1 << 1;
        /// The first column.
        const FIRST_COLUMN = 1 << 2;
        /// The last column.
        const LAST_COLUMN = 1 << 3;
        /// Odd bands of columns.
        const ODD_COLUMNS = 1 << 4;
        /// Even bands of columns.
        const EVEN_COLUMNS = 1 << 5;
        /// Odd bands of rows.
        const ODD_ROWS = 1 << 6;
        /// Even bands of rows.
        const EVEN_ROWS = 1 << 7;
        /// The last cell of the first row.
        const TOP_RIGHT = 1 << 8;
        /// The first cell of the first row.
        const TOP_LEFT = 1 << 9;
        /// The last cell of the last row.
        const BOTTOM_RIGHT = 1 << 10;
        /// The first cell of the last row.
        const BOTTOM_LEFT = 1 << 11;
    }
}

record! {
    /// A character that is given by its place in a font. MS-DOC 2.9.47
    #[derive(Copy)]
    pub struct CSymbolOperand {
        /// The index of the font.
        pub font: u16,
        /// The character's code in it.
        pub code: u16,
    }

    /// A special way to hyphenate. MS-DOC 2.9.118
    #[derive(Copy)]
    pub struct HresiOperand {
        /// What changes.
        pub rule: Hres,
        /// The ASCII letter that the rule uses.
        pub letter: u8,
    }

    /// A width that text is stretched or squeezed to. MS-DOC 2.9.31
    #[derive(Copy)]
    pub struct CFitTextOperand {
        /// The width.
        pub width: Twips = Twips::long(),
        /// Neighbouring runs with the same number share it.
        pub id: i32,
    }

    /// East Asian layout within a line. MS-DOC 2.9.68, 2.9.332
    #[derive(Copy)]
    pub struct FarEastLayoutOperand {
        bits: u16 {
            /// All the bits, reserved ones included. A writer sets the next four fields in them.
            pub ufel: u16 = 0..16,
            /// Whether the text lies across its line.
            pub horizontal_in_vertical: bool = 0,
            /// Whether it is set as two small lines.
            pub two_lines_in_one: bool = 1,
            /// Around those: none, round, square, angle or curly, from 0.
            pub brackets: u8 = 8..11,
            /// Whether it was scaled to fit its line.
            pub compressed: bool = 12,
        },
        /// Neighbouring runs with the same number are laid out together.
        pub id: i32,
    }

    /// The alignment of equations. MS-DOC 2.9.153
    #[derive(Copy)]
    pub struct MathPrOperand {
        alignment_bits: u16 {
            /// Centred as a group, centred, left or right, from 1.
            pub alignment: u8 = 0..3,
        },
    }

    /// A tracked change of formatting. MS-DOC 2.9.217, 2.9.218
    #[derive(Copy)]
    pub struct PropRMark {
        changed_bits: u8 {
            /// Whether there is one.
            pub changed: bool = 0..8,
        },
        /// Who made it, as an index of the revision authors.
        pub author: u16,
        /// When.
        pub date: DateTime,
    }

    /// A tracked change in the number that a LISTNUM field shows. MS-DOC 2.9.54
    pub struct DispFldRmOperand {
        /// Who made it and when.
        pub mark: PropRMark,
        /// What the field showed before.
        pub previous: String = padded(32, xst()) => original_previous,
    }

    /// A renumbering of styles. MS-DOC 2.9.257
    pub struct SppOperand {
        long_bits: u8 {
            /// Never set.
            pub long: bool = 0..8,
        },
        /// The first style affected.
        pub first: u16,
        /// The last style affected.
        pub last: u16,
        /// The style that replaces each.
        pub styles: Vec<u16> = many(plain()),
    }

    /// Formatting for one region of a table style. MS-DOC 2.9.41
    #[derive(Copy)]
    pub struct CnfOperand<'a> {
        /// Where it applies.
        pub region: TableRegion,
        /// The formatting.
        pub grpprl: Grpprl<'a>,
    }
}

impl Toggle {
    /// The state that results, given the state in the style.
    #[inline]
    pub fn resolve(self, in_style: bool) -> bool {
        match self {
            Self::Off => false,
            Self::On | Self::Unknown(_) => true,
            Self::AsStyle => in_style,
            Self::OppositeOfStyle => !in_style,
        }
    }
}

impl SppOperand {
    /// The style that replaces `style`, if it is affected.
    pub fn replacement(&self, style: u16) -> Option<u16> {
        self.styles.get(usize::from(style.checked_sub(self.first)?)).copied()
    }
}
