//! The structures that differ from those of Word 97.

use msole_core::parse::{Parsed, array, bits};
use msole_core::{flags, read_only_record};
use nom::Parser;
use nom::bytes::complete::{tag, take, take_till};
use nom::combinator::{cond, success};
use nom::multi::{count, length_data, many0};
use nom::number::complete::{le_i16, le_u8, le_u16, le_u32};
use nom::sequence::{preceded, terminated};

use crate::records::fib::{FcLcb, FibBase, FibEntry};
use crate::records::{Fc, Plc};

/// The generations of the format. Word 95 shares that of Word 6.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub enum Version {
    Word1,
    Word2,
    Word6,
}

impl Version {
    fn of(base: &FibBase) -> Self {
        match (base.ident, base.n_fib) {
            (0xA59B | 0xA59C, _) => Self::Word1,
            (0xA5DB, ..101) => Self::Word2,
            _ => Self::Word6,
        }
    }
}

flags! {
    /// The switches of an [`Anlv`]. A `SET_` flag lets the flag of that name count.
    pub struct AnlvFlags: u16 {
        const WITH_PREVIOUS = 1 << 2;
        const HANGING = 1 << 3;
        const SET_BOLD = 1 << 4;
        const SET_ITALIC = 1 << 5;
        const SET_SMALL_CAPS = 1 << 6;
        const SET_CAPS = 1 << 7;
        const SET_STRIKE = 1 << 8;
        const SET_UNDERLINE = 1 << 9;
        const BOLD = 1 << 11;
        const ITALIC = 1 << 12;
        const SMALL_CAPS = 1 << 13;
        const CAPS = 1 << 14;
        const STRIKE = 1 << 15;
    }
}

/// Where some fields of the [`Fib`] start.
pub mod fib_offset {
    pub const LID: usize = 6;
    pub const FC_MIN: usize = 0x18;
    pub const CCP_TEXT: usize = 0x34;
    pub const CCP_MCR: usize = 0x40;
    pub const FIRST_PLACE: usize = 0x58;
}

/// The size of the command table of the Word 6 document in `word`, or 0. Only that one field of the
/// [`Fib`] is read, so that damage elsewhere does not hide macros.
pub fn commands_size(word: &[u8]) -> usize {
    let offset = fib_offset::FIRST_PLACE + FibEntry::Cmds.index() * FcLcb::default().stored_size();
    let place = word.get(offset..).and_then(|bytes| FcLcb::parse(bytes).ok());
    place.map_or(0, |(_, place)| place.lcb as usize)
}

read_only_record! {
    /// The File Information Block.
    pub struct Fib {
        pub base: FibBase = FibBase::parse,
        pub version: Version = success(Version::of(&base)),
        let _size_and_spares = take(20_usize);
        /// The characters in each [`Part`](super::file::Part).
        pub lengths: Vec<u32> = |input| part_lengths(input, version),
        /// They are in the order of Word 97, and all point into the one stream.
        pub places: Vec<FcLcb> = |input| first_places(input, version),
        pub pages: BinPages = BinPages::parse,
        /// Those from the drawing layer on.
        pub later_places: Vec<FcLcb> = count(FcLcb::parse, if version == Version::Word6 { 35 } else { 0 }),
    }

    /// Where the pages of formatting start, and how many there are.
    #[derive(Copy)]
    pub struct BinPages {
        let _spare = le_u16;
        pub first_character: u16 = le_u16,
        pub first_paragraph: u16 = le_u16,
        pub characters: u16 = le_u16,
        pub paragraphs: u16 = le_u16,
    }

    /// The piece table, and the modifiers that its pieces share.
    pub struct Clx<'a>(version: Version) {
        pub grpprls: Vec<&'a [u8]> = many0(preceded(tag(&[1][..]), length_data(le_u16))),
        let _ = tag(&[2][..]);
        let size = |input| size_of_version(input, version);
        pub pieces: Plc<Pcd> = take(size).and_then(Plc::of(8, Pcd::parse)),
    }

    /// Where one piece of text is stored.
    #[derive(Copy)]
    pub struct Pcd {
        let _flags = le_u16;
        pub fc: Fc = Fc::parse,
        pub prm: u16 = le_u16,
    }

    /// A font.
    #[derive(Copy)]
    pub struct Ffn<'a>(version: Version) {
        pub ffid: u8 = le_u8,
        pub weight: Option<u16> = cond(version == Version::Word6, le_u16),
        pub charset: u8 = cond(version > Version::Word1, le_u8).map(Option::unwrap_or_default),
        let _alternative_at = cond(version == Version::Word6, le_u8);
        pub name: &'a [u8] = take_till(|byte| byte == 0),
    }

    /// The look of one level of automatic numbers.
    #[derive(Copy, Hash)]
    pub struct Anlv {
        pub format: u8 = le_u8,
        pub prefix_len: u8 = le_u8,
        pub suffix_len: u8 = le_u8,
        let raw = le_u16;
        pub alignment: u8 = success(bits(raw, 0, 2) as u8),
        pub flags: AnlvFlags = success(AnlvFlags::from_bits_truncate(raw)),
        let raw = le_u8;
        pub underline: u8 = success(raw & 7),
        pub color: u8 = success(raw >> 3),
        pub font: u16 = le_u16,
        /// In half points, or 0 for that of the text.
        pub size: u16 = le_u16,
        pub start: u16 = terminated(le_u16, take(4_usize)),
    }

    /// The automatic number of a paragraph.
    #[derive(Copy, Hash)]
    pub struct Anld {
        pub level: Anlv = Anlv::parse,
        let _in_tables = le_u16;
        pub restarts_in_sections: bool = le_u8.map(|raw| raw != 0),
        let _spare = le_u8;
        /// The prefix, and then the suffix.
        pub text: [u8; 32] = array,
    }

    /// The nine levels of a section's outline numbers.
    pub struct Olst {
        pub levels: Vec<Anlv> = count(Anlv::parse, 9),
        pub restarts_in_sections: bool = le_u32.map(|raw| raw & 0xFF != 0),
        /// The prefix and suffix of each level in turn.
        pub text: Vec<u8> = take(64_usize).map(<[u8]>::to_vec),
    }

    /// What the file says of a comment.
    #[derive(Copy)]
    pub struct Atrd<'a> {
        pub initials: &'a [u8] = take(10_usize).and_then(length_data(le_u8).or(success(&[][..]))),
        pub author: u16 = le_u16,
        let _unused = le_u32;
        pub tag: u32 = le_u32,
    }

    /// The anchor of a drawing object.
    #[derive(Copy)]
    pub struct Fdoa {
        pub fc: Fc = Fc::parse,
        pub text_boxes: u16 = le_u16,
    }

    /// A drawing object.
    #[derive(Copy)]
    pub struct Do<'a> {
        let (_kind, size) = (le_u16, le_u16);
        pub horizontal_origin: u8 = le_u8,
        pub vertical_origin: u8 = le_u8,
        let _height_and_lock = le_u32;
        pub primitives: &'a [u8] = take(size.saturating_sub(10)),
    }

    /// The head of a drawing primitive. Its place counts from that of its group.
    #[derive(Copy, Default)]
    pub struct DpHead {
        pub kind: u8 = le_u16.map(|raw| raw as u8),
        pub size: u16 = le_u16,
        pub left: i16 = le_i16,
        pub top: i16 = le_i16,
        pub width: i16 = le_i16,
        pub height: i16 = le_i16,
    }

    /// The line and fill of a text box.
    #[derive(Copy, Default)]
    pub struct DpPaint {
        pub line_color: u32 = le_u32,
        pub line_width: u16 = le_u16,
        pub line_style: u16 = le_u16,
        let _foreground = le_u32;
        pub background: u32 = le_u32,
        pub pattern: u16 = le_u16,
    }
}

/// Word 2 has the first five parts, and spares in place of the others.
fn part_lengths(input: &[u8], version: Version) -> Parsed<'_, Vec<u32>> {
    let (rest, mut lengths) = count(le_u32, 9).parse(input)?;
    lengths.truncate(if version == Version::Word6 { 8 } else { 5 });
    Ok((rest, lengths))
}

fn first_places(input: &[u8], version: Version) -> Parsed<'_, Vec<FcLcb>> {
    let place = (Fc::parse, |input| size_of_version(input, version));
    count(place.map(|(fc, lcb)| FcLcb { fc, lcb }), 38).parse(input)
}

/// Sizes have 16 bits before Word 6.
fn size_of_version(input: &[u8], version: Version) -> Parsed<'_, u32> {
    if version == Version::Word6 { le_u32(input) } else { le_u16.map(u32::from).parse(input) }
}

/// The content of a table that starts with its own size, in which it counts that size.
pub fn sized(input: &[u8]) -> Parsed<'_, &[u8]> {
    let (input, size) = le_u16(input)?;
    take(usize::from(size).saturating_sub(2).min(input.len())).parse(input)
}

/// Strings that each start with their length.
pub fn strings(input: &[u8]) -> Parsed<'_, Vec<&[u8]>> {
    many0(length_data(le_u8)).parse(input)
}

/// A table of strings.
pub fn sttb(input: &[u8]) -> Parsed<'_, Vec<&[u8]>> {
    sized.and_then(strings).parse(input)
}
