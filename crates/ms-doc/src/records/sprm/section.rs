//! The operands of section modifiers.

use msole_core::{enumeration, record};

use crate::records::Twips;

enumeration! {
    /// Where a section starts. MS-DOC 2.9.235
    #[doc(alias = "SBkcOperand")]
    pub enum SectionStart: u8 {
        /// On the next line.
        Continuous = 0,
        /// In the next column.
        NewColumn = 1,
        /// On the next page.
        NewPage = 2,
        /// On the next even page.
        EvenPage = 3,
        /// On the next odd page.
        OddPage = 4,
    }

    /// How the paper is turned. MS-DOC 2.9.236
    #[doc(alias = "SBOrientationOperand")]
    pub enum Orientation: u8 {
        /// Upright.
        Portrait = 1,
        /// On its side.
        Landscape = 2,
    }

    /// What stands between a chapter number and a page number. MS-DOC 2.9.42
    pub enum Cns: u8 {
        /// A hyphen.
        Hyphen = 0,
        /// A period.
        Period = 1,
        /// A colon.
        Colon = 2,
        /// An em dash.
        EmDash = 3,
        /// An en dash.
        EnDash = 4,
    }

    /// When line numbers start again. MS-DOC 2.9.250
    pub enum SLncOperand: u8 {
        /// On each page.
        EachPage = 0,
        /// In each section.
        EachSection = 1,
        /// Never.
        Never = 2,
    }

    /// When note numbers start again. MS-DOC 2.9.231
    pub enum Rnc: u8 {
        /// Never.
        Never = 0,
        /// In each section.
        EachSection = 1,
        /// On each page.
        EachPage = 2,
    }

    /// How text sits between the top and bottom margins. MS-DOC 2.9.344
    pub enum Vjc: u8 {
        /// At the top.
        Top = 0,
        /// In the middle.
        Center = 1,
        /// Spread out.
        Justify = 2,
        /// At the bottom.
        Bottom = 3,
    }

    /// What the document grid constrains. MS-DOC 2.9.237
    pub enum SClmOperand: u16 {
        /// Nothing.
        None = 0,
        /// The pitch of characters and of lines.
        CharactersAndLines = 1,
        /// The pitch of lines.
        Lines = 2,
        /// Each character to a square.
        Squares = 3,
    }

    /// Where footnotes go. MS-DOC 2.9.246
    pub enum SFpcOperand: u8 {
        /// At the foot of the page.
        PageBottom = 1,
        /// Just under the text.
        BeneathText = 2,
    }

    /// Which pages of a section have its border. MS-DOC 2.9.184
    pub enum PgbApplyTo: u8 {
        /// All.
        All = 0,
        /// The first.
        First = 1,
        /// All but the first.
        AllButFirst = 2,
    }

    /// Whether a page border covers the text. MS-DOC 2.9.186
    pub enum PgbPageDepth: u8 {
        /// It lies in front.
        Front = 0,
        /// It lies behind.
        Back = 1,
    }

    /// What a page border is measured from. MS-DOC 2.9.185
    pub enum PgbOffsetFrom: u8 {
        /// The text.
        Text = 0,
        /// The edge of the page.
        Edge = 1,
    }
}

record! {
    /// The width of a column, or the space after it. MS-DOC 2.9.241, 2.9.242
    #[derive(Copy)]
    pub struct ColumnMeasure {
        /// The column, from 0.
        pub column: u8,
        /// The measure.
        pub length: Twips,
    }

    /// How page borders apply. MS-DOC 2.9.255
    #[derive(Copy)]
    pub struct SPgbPropOperand {
        bits: u8 {
            /// To which pages.
            pub pages: PgbApplyTo = 0..3,
            /// In front or behind.
            pub depth: PgbPageDepth = 3..5,
            /// Measured from where.
            pub origin: PgbOffsetFrom = 5..8,
        },
        /// Reserved.
        pub reserved: u8,
    }
}
