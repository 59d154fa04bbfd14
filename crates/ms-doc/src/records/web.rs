//! What Word keeps of web pages: frames and divisions.

use msole_core::parse::{Parsed, bits, fail};
use msole_core::{enumeration, read_only_record};
use nom::Parser;
use nom::combinator::{cond, success};
use nom::multi::{length_count, length_data};
use nom::number::complete::{le_i32, le_u16, le_u32};

use super::xstz;
use crate::records::Twips;
use crate::records::sprm::{Brc, Color};

enumeration! {
    /// What a [`DofrFsn`] describes. MS-DOC 2.9.97
    pub enum Fsnk: u32 {
        /// Nothing.
        None = 0,
        /// How the last frame holds others.
        Frameset = 1,
        /// A new frame.
        Frame = 2,
    }

    /// The unit of a frame's size. MS-DOC 2.9.99
    pub enum FssUnits: u32 {
        /// There is no size.
        None = 0,
        /// Pixels.
        Pixels = 1,
        /// Percent of the frame around it.
        Percent = 2,
        /// Shares of the frame around it.
        Relative = 3,
    }

    /// When a frame has scroll bars. MS-DOC 2.9.122
    pub enum ScrollType: u32 {
        /// When it needs them.
        Auto = 0,
        /// Always.
        Always = 1,
        /// Never.
        Never = 2,
    }

    /// The HTML element that a division is. MS-DOC 2.9.189
    pub enum DivisionKind: u16 {
        /// `div`.
        Div = 0,
        /// `blockquote`.
        Blockquote = 1,
        /// `body`.
        Body = 2,
    }
}

read_only_record! {
    /// A frame. MS-DOC 2.9.56
    #[derive(Copy)]
    pub struct DofrFsn {
        /// The unit of its size. MS-DOC 2.9.98
        pub unit: FssUnits = FssUnits::parse,
        /// Its size.
        pub size: i32 = le_i32,
        /// 1 if it holds frames side by side, 0 if in rows, and -1 if it holds none.
        pub columns: i32 = le_i32,
        /// What this describes.
        pub kind: Fsnk = Fsnk::parse,
        /// Its side margins in pixels.
        pub horizontal_margin: i32 = le_i32,
        /// Its top and bottom margins in pixels.
        pub vertical_margin: i32 = le_i32,
        /// When it has scroll bars.
        pub scroll: ScrollType = ScrollType::parse,
        let raw = le_u32;
        /// Whether it shows another file.
        pub linked: bool = success(bits(raw, 0, 1) == 1),
        /// Whether the reader cannot resize it.
        pub fixed_size: bool = success(bits(raw, 1, 1) == 1),
        /// Unused.
        pub unused: u32 = le_u32,
    }

    /// The borders between frames. MS-DOC 2.9.60
    #[derive(Copy)]
    pub struct DofrFsnSpbd {
        /// Their width, or 0 for the default.
        pub width: Twips = Twips::parse_long,
        /// Their colour.
        pub color: Color = Color::parse,
        let raw = le_u32;
        /// Whether they are not drawn.
        pub hidden: bool = success(bits(raw, 0, 1) == 1),
        /// Whether they look raised.
        pub raised: bool = success(bits(raw, 1, 1) == 1),
    }

    /// A list style. MS-DOC 2.9.148
    #[derive(Copy)]
    pub struct Lstsf {
        /// The index of its list.
        pub list: u16 = le_u16,
        let raw = le_u16;
        /// Its `istd`.
        pub style: u16 = success(bits(raw, 0, 12) as u16),
        /// Whether that list defines the style.
        pub definition: bool = success(bits(raw, 12, 1) == 1),
    }

    /// A division: margins and borders around some paragraphs. MS-DOC 2.9.188
    #[derive(Copy)]
    pub struct PgpInfo {
        /// What paragraphs call it.
        pub id: u32 = le_u32,
        /// The division around it, or 0.
        pub parent: u32 = le_u32,
        /// How deep in tables it lies.
        pub table_depth: u32 = le_u32,
        let present = le_u16;
        /// Where it differs from the defaults.
        pub options: Option<PgpOptions> =
            cond(present != 0, length_data(le_u16).and_then(|input| PgpOptions::parse(input, present))),
    }

    /// The margins and borders that a division has. MS-DOC 2.9.189
    #[derive(Copy)]
    pub struct PgpOptions(present: u16) {
        /// The left margin.
        pub left: Option<Twips> = cond(present & 0x001 != 0, Twips::parse_long),
        /// The right margin.
        pub right: Option<Twips> = cond(present & 0x002 != 0, Twips::parse_long),
        /// The top margin.
        pub before: Option<Twips> = cond(present & 0x004 != 0, Twips::parse_long),
        /// The bottom margin.
        pub after: Option<Twips> = cond(present & 0x008 != 0, Twips::parse_long),
        /// The left border.
        pub left_border: Option<Brc> = cond(present & 0x010 != 0, Brc::parse),
        /// The right border.
        pub right_border: Option<Brc> = cond(present & 0x020 != 0, Brc::parse),
        /// The top border.
        pub top_border: Option<Brc> = cond(present & 0x040 != 0, Brc::parse),
        /// The bottom border.
        pub bottom_border: Option<Brc> = cond(present & 0x080 != 0, Brc::parse),
        /// Its element.
        pub kind: Option<DivisionKind> = cond(present & 0x100 != 0, DivisionKind::parse),
    }
}

/// One record of a frame set, or the list styles. MS-DOC 2.9.55, 2.9.61, 2.9.63
#[doc(alias = "Dofrh")]
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Dofr {
    /// The start of a frame set.
    Frameset,
    /// A frame.
    Frame(DofrFsn),
    /// The start (`true`) or end of the frames that the last one holds. MS-DOC 2.9.59
    Children(bool),
    /// The last frame's name. MS-DOC 2.9.58
    Name(String),
    /// The file or URL that the last frame shows. MS-DOC 2.9.57
    Source(String),
    /// The borders between frames.
    Borders(DofrFsnSpbd),
    /// The list styles. MS-DOC 2.9.62
    ListStyles(Vec<Lstsf>),
}

impl Dofr {
    pub(crate) fn parse(input: &[u8]) -> Parsed<'_, Self> {
        let (rest, record) = length_data(le_u32.map(|size| size.saturating_sub(4))).parse(input)?;
        let (data, kind) = le_u32(record)?;
        let (_, value) = match kind {
            0 => Ok((data, Self::Frameset)),
            1 => DofrFsn::parse.map(Self::Frame).parse(data),
            2 => le_u32.map(|raw| Self::Children(raw & 1 == 1)).parse(data),
            3 => xstz.map(Self::Name).parse(data),
            4 => xstz.map(Self::Source).parse(data),
            5 => DofrFsnSpbd::parse.map(Self::Borders).parse(data),
            6 => length_count(le_u32, Lstsf::parse).map(Self::ListStyles).parse(data),
            _ => fail(record, "the kind of record is unknown"),
        }?;
        Ok((rest, value))
    }
}
