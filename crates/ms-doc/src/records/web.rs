//! What Word keeps of web pages: frames and divisions.

use msole_core::codec::{
    BOOL_32, Codec, LEN_16, LEN_32, Layout, Sink, counted, derived, plain, rest, sized, to_vec,
    when, with,
};
use msole_core::parse::{Parsed, fail};
use msole_core::{Result, enumeration, record, record_functions};
use nom::Parser;

use crate::records::Twips;
use crate::records::size::{framed, inclusive_size};
use crate::records::sprm::{Brc, Color};
use crate::records::string::xstz;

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

record! {
    /// A frame. MS-DOC 2.9.56
    #[derive(Copy)]
    pub struct DofrFsn {
        /// The unit of its size. MS-DOC 2.9.98
        pub unit: FssUnits,
        /// Its size.
        pub size: i32,
        /// 1 if it holds frames side by side, 0 if in rows, and -1 if it holds none.
        pub columns: i32,
        /// What this describes.
        pub kind: Fsnk,
        /// Its side margins in pixels.
        pub horizontal_margin: i32,
        /// Its top and bottom margins in pixels.
        pub vertical_margin: i32,
        /// When it has scroll bars.
        pub scroll: ScrollType,
        bits: u32 {
            /// Whether it shows another file.
            pub linked: bool = 0,
            /// Whether the reader cannot resize it.
            pub fixed_size: bool = 1,
        },
        /// Unused.
        pub unused: u32,
    }

    /// The borders between frames. MS-DOC 2.9.60
    #[derive(Copy)]
    pub struct DofrFsnSpbd {
        /// Their width, or 0 for the default.
        pub width: Twips = Twips::long(),
        /// Their colour.
        pub color: Color,
        bits: u32 {
            /// Whether they are not drawn.
            pub hidden: bool = 0,
            /// Whether they look raised.
            pub raised: bool = 1,
        },
    }

    /// A list style. MS-DOC 2.9.148
    #[derive(Copy)]
    pub struct Lstsf {
        /// The index of its list.
        pub list: u16,
        bits: u16 {
            /// Its `istd`.
            pub style: u16 = 0..12,
            /// Whether that list defines the style.
            pub definition: bool = 12,
        },
    }

    /// A division: margins and borders around some paragraphs. MS-DOC 2.9.188
    #[derive(Copy)]
    pub struct PgpInfo {
        /// What paragraphs call it.
        pub id: u32,
        /// The division around it, or 0.
        pub parent: u32,
        /// How deep in tables it lies.
        pub table_depth: u32,
        let present = plain() => options.as_ref().map_or(0, PgpOptions::present);
        /// Where it differs from the defaults.
        pub options: Option<PgpOptions> = when(present != 0, sized(LEN_16, with(present))),
    }

    /// The margins and borders that a division has. MS-DOC 2.9.189
    #[derive(Copy)]
    pub struct PgpOptions(present: u16) {
        /// The left margin.
        pub left: Option<Twips> = when(present & 0x001 != 0, Twips::long()),
        /// The right margin.
        pub right: Option<Twips> = when(present & 0x002 != 0, Twips::long()),
        /// The top margin.
        pub before: Option<Twips> = when(present & 0x004 != 0, Twips::long()),
        /// The bottom margin.
        pub after: Option<Twips> = when(present & 0x008 != 0, Twips::long()),
        /// The left border.
        pub left_border: Option<Brc> = when(present & 0x010 != 0, plain()),
        /// The right border.
        pub right_border: Option<Brc> = when(present & 0x020 != 0, plain()),
        /// The top border.
        pub top_border: Option<Brc> = when(present & 0x040 != 0, plain()),
        /// The bottom border.
        pub bottom_border: Option<Brc> = when(present & 0x080 != 0, plain()),
        /// Its element.
        pub kind: Option<DivisionKind> = when(present & 0x100 != 0, plain()),
        undefined: u16 = derived(present & !0x1FF),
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

impl<'a> Layout<'a> for Dofr {
    fn decode(input: &'a [u8], (): ()) -> Parsed<'a, Self> {
        let (after, record) = framed(inclusive_size(), rest()).read(input)?;
        let (data, kind) = u32::decode(record, ())?;
        let (_, value) = match kind {
            0 => Ok((data, Self::Frameset)),
            1 => DofrFsn::parse.map(Self::Frame).parse(data),
            2 => plain().parser().map(|bits: u32| Self::Children(bits & 1 == 1)).parse(data),
            3 => xstz().parser().map(Self::Name).parse(data),
            4 => xstz().parser().map(Self::Source).parse(data),
            5 => DofrFsnSpbd::parse.map(Self::Borders).parse(data),
            6 => counted(LEN_32, plain()).parser().map(Self::ListStyles).parse(data),
            _ => fail(record, "the kind of record is unknown"),
        }?;
        Ok((after, value))
    }

    fn encode(&self, out: &mut impl Sink, (): ()) -> Result<()> {
        let (kind, data) = match self {
            Self::Frameset => (0_u32, Vec::new()),
            Self::Frame(frame) => (1, to_vec(plain(), frame)?),
            Self::Children(starts) => (2, to_vec(BOOL_32, starts)?),
            Self::Name(name) => (3, to_vec(xstz(), name)?),
            Self::Source(path) => (4, to_vec(xstz(), path)?),
            Self::Borders(borders) => (5, to_vec(plain(), borders)?),
            Self::ListStyles(styles) => (6, to_vec(counted(LEN_32, plain()), styles)?),
        };
        out.put(sized(inclusive_size(), (plain(), rest())), &(kind, &data))
    }
}

record_functions! { Dofr }

impl PgpOptions {
    /// A bit for each option that it has.
    fn present(&self) -> u16 {
        let margins = [self.left, self.right, self.before, self.after].map(|it| it.is_some());
        let borders = [self.left_border, self.right_border, self.top_border, self.bottom_border];
        let all =
            margins.into_iter().chain(borders.map(|it| it.is_some())).chain([self.kind.is_some()]);
        all.rev().fold(0, |bits, is_set| bits << 1 | u16::from(is_set)) | self.undefined.0
    }
}
