//! The operands of paragraph modifiers.

use msole_core::codec::{Codec, Kept, LEN_8, Sink, counted, from_fns, many, padded, plain, repeat};
use msole_core::{enumeration, flags, record};

use crate::records::string::xst;
use crate::records::{DateTime, NumberFormat, Twips};

enumeration! {
    /// How lines or tables sit between the margins. MS-DOC 2.6.2
    #[doc(alias = "jc")]
    pub enum Alignment: u8 {
        /// At the side where lines start: the left, unless the text runs right to left.
        Start = 0,
        /// In the middle.
        Center = 1,
        /// At the side where lines end.
        End = 2,
        /// At both sides.
        Justify = 3,
        /// At both sides, with space between all characters.
        Distribute = 4,
        /// At both sides, with medium Arabic joins.
        MediumKashida = 5,
        /// At the indent.
        Indented = 6,
        /// At both sides, with long Arabic joins.
        HighKashida = 7,
        /// At both sides, with short Arabic joins.
        LowKashida = 8,
        /// At both sides, in the Thai way.
        ThaiDistribute = 9,
    }

    /// How text sits at a tab stop. MS-DOC 2.9.300
    pub enum TabJc: u8 {
        /// It starts there.
        Left = 0,
        /// It is centred there.
        Center = 1,
        /// It ends there.
        Right = 2,
        /// Its decimal point is there.
        Decimal = 3,
        /// A vertical line is drawn there.
        Bar = 4,
        /// The text of a list item starts there.
        List = 6,
    }

    /// What fills the space before a tab stop. MS-DOC 2.9.301
    pub enum TabLc: u8 {
        /// Nothing.
        None = 0,
        /// Dots.
        Dot = 1,
        /// Dashes.
        Hyphen = 2,
        /// A line.
        Underscore = 3,
        /// A heavy line.
        Heavy = 4,
        /// Raised dots.
        MiddleDot = 5,
        /// Nothing, as no choice was made.
        Default = 7,
    }

    /// How text flows past a frame. MS-DOC 2.6.2
    pub enum FrameWrap: u8 {
        /// As the program sees fit.
        Auto = 0,
        /// Above and below only.
        NotBeside = 1,
        /// Around it.
        Around = 2,
        /// As if it were not there.
        None = 3,
        /// Along its outline.
        Tight = 4,
        /// Along its outline and into its gaps.
        Through = 5,
    }

    /// How characters of different sizes line up. MS-DOC 2.6.2
    pub enum FontAlignment: u16 {
        /// At their tops.
        Top = 0,
        /// At their middles.
        Center = 1,
        /// On the baseline.
        Baseline = 2,
        /// At their bottoms.
        Bottom = 3,
        /// As the program sees fit.
        Auto = 4,
    }

    /// Which lines of a text box the text outside may close in on. MS-DOC 2.6.2
    pub enum TightWrap: u8 {
        /// None.
        None = 0,
        /// All.
        AllLines = 1,
        /// The first and the last.
        FirstAndLastLine = 2,
        /// The first.
        FirstLine = 3,
        /// The last.
        LastLine = 4,
    }

    /// What the height of a frame or table on the page is measured from. MS-DOC 2.9.208
    pub enum VerticalAnchor: u8 {
        /// The top margin.
        Margin = 0,
        /// The top of the page.
        Page = 1,
        /// The paragraph before.
        Text = 2,
        /// Nothing; it does not float.
        None = 3,
    }

    /// What the place of a frame or table across the page is measured from. MS-DOC 2.9.208
    pub enum HorizontalAnchor: u8 {
        /// The left of the column.
        Column = 0,
        /// The left margin.
        Margin = 1,
        /// The left of the page.
        Page = 2,
        /// Nothing; it does not float.
        None = 3,
    }

    /// Where a dropped capital stands. MS-DOC 2.9.51
    pub enum DropCap: u8 {
        /// There is none.
        None = 0,
        /// Within the paragraph.
        InText = 1,
        /// In the margin.
        InMargin = 2,
    }
}

flags! {
    /// The direction of text in a frame. MS-DOC 2.9.95
    pub struct FrameTextFlowOperand: u16 {
        /// Lines run down.
        const VERTICAL = 1 << 0;
        /// Vertical lines run up.
        const BACKWARDS = 1 << 1;
        /// East Asian characters are turned.
        const ROTATE_FONT = 1 << 2;
    }
}

record! {
    /// The distance between lines. MS-DOC 2.9.146
    #[derive(Copy)]
    pub struct Lspd {
        /// 240ths of a line if `multiple`; else a minimum in twips, or if negative the exact height.
        pub amount: i16,
        multiple_bits: u16 {
            /// Whether the amount is in lines.
            pub multiple: bool = 0..16,
        },
    }

    /// What a frame or table is placed against. MS-DOC 2.9.208
    #[derive(Copy)]
    pub struct PositionCodeOperand {
        bits: u8 {
            /// Down the page.
            pub vertical: VerticalAnchor = 4..6,
            /// Across the page.
            pub horizontal: HorizontalAnchor = 6..8,
        },
    }

    /// The height of a frame. MS-DOC 2.9.345
    #[derive(Copy)]
    pub struct WHeightAbs {
        bits: u16 {
            /// The height, or 0 to fit the text.
            pub height: Twips = 0..15,
            /// Whether it may grow.
            pub minimum: bool = 15,
        },
    }

    /// A dropped capital. MS-DOC 2.9.51
    #[derive(Copy)]
    pub struct Dcs {
        bits: u16 {
            /// Where it stands.
            pub kind: DropCap = 0..3,
            /// How many lines it spans.
            pub lines: u8 = 3..8,
        },
    }

    /// The kind of a tab stop. MS-DOC 2.9.310
    #[derive(Copy)]
    pub struct Tbd {
        bits: u8 {
            /// How text sits at it.
            pub alignment: TabJc = 0..3,
            /// What fills the space before it.
            pub leader: TabLc = 3..6,
        },
    }

    /// Tab stops to remove and to add. MS-DOC 2.9.179 to 2.9.183
    pub struct TabChanges(with_tolerances: bool) {
        /// Where stops are removed.
        pub removed: Vec<Twips> = counted(LEN_8, plain()),
        /// How far around each, as stored: one twip more than is meant.
        pub tolerances: Vec<Twips> = repeat(if with_tolerances { removed.len() } else { 0 }, plain()),
        /// The new stops.
        pub added: Vec<(Twips, Tbd)> = added_tabs(),
    }

    /// A tracked change in the number of a paragraph. MS-DOC 2.9.159, 2.9.160
    pub struct NumRm {
        was_numbered_bits: u8 {
            /// Whether it had a number before.
            pub was_numbered: bool = 0..8,
        },
        /// Ignored.
        pub unused: u8,
        /// Who made the change, as an index of the revision authors.
        pub author: u16,
        /// When.
        pub date: DateTime,
        /// Where each level's number goes in `text`.
        pub placeholders: [u8; 9],
        /// How each was written.
        pub formats: Vec<NumberFormat> = repeat(9, plain()),
        /// Ignored.
        pub padding: u16,
        /// What each was.
        pub numbers: Vec<u32> = repeat(9, plain()),
        /// The label, with placeholders.
        pub text: String = padded(64, xst()) => original_text,
    }
}

/// All places, and then all kinds.
fn added_tabs<'a>() -> impl Codec<'a, Value = Vec<(Twips, Tbd)>> {
    let read = |input| {
        let (input, places) = counted(LEN_8, plain()).read(input)?;
        let (input, kinds) = repeat(places.len(), plain()).read(input)?;
        Ok((input, places.into_iter().zip(kinds).collect()))
    };
    from_fns(read, |tabs: &Vec<(Twips, Tbd)>, out| {
        out.put((counted(LEN_8, plain()), many(plain())), &tabs.iter().copied().unzip())
    })
}

impl Lspd {
    pub(crate) const fn new(amount: i16, multiple: bool) -> Self {
        Self { amount, multiple, multiple_bits: Kept(0) }
    }
}

impl Alignment {
    /// The same place on the page, for text that runs the other way.
    #[must_use]
    pub fn mirrored(self) -> Self {
        match self {
            Self::Start => Self::End,
            Self::End => Self::Start,
            other => other,
        }
    }
}
