//! The font table.

use msole_core::parse::{Parsed, array, bits, decode_utf16};
use msole_core::{enumeration, read_only_record};
use nom::Parser;
use nom::combinator::success;
use nom::multi::{count, length_data};
use nom::number::complete::{le_u8, le_u16, le_u32};

use crate::records::Fc;

/// Where the name starts in an [`Ffn`].
pub(crate) const NAME_OFFSET: usize = 39;

enumeration! {
    /// The look of a font, for choosing a substitute. MS-DOC 2.9.80
    pub enum FontFamily: u8 {
        /// Not stated.
        Unspecified = 0,
        /// With serifs.
        Roman = 1,
        /// Without serifs.
        Swiss = 2,
        /// Of fixed width.
        Modern = 3,
        /// Like handwriting.
        Script = 4,
        /// Ornamental.
        Decorative = 5,
    }

    /// Whether a font's characters differ in width. MS-DOC 2.9.80
    pub enum FontPitch: u8 {
        /// Not stated.
        Default = 0,
        /// They do not.
        Fixed = 1,
        /// They do.
        Variable = 2,
    }
}

read_only_record! {
    /// One font. MS-DOC 2.9.82
    pub struct Ffn {
        let ffid = le_u8;
        /// Whether its characters differ in width.
        pub pitch: FontPitch = success(FontPitch::from(ffid & 3)),
        /// Whether it is TrueType.
        pub true_type: bool = success(bits(ffid, 2, 1) == 1),
        /// Its look.
        pub family: FontFamily = success(FontFamily::from(ffid >> 4 & 7)),
        /// 400 for regular, 700 for bold.
        pub weight: u16 = le_u16,
        /// Its Windows character set: 0 for Western, 2 for symbols, and so on.
        pub charset: u8 = le_u8,
        let alternative_at = le_u8;
        /// The ten digits of its PANOSE classification. MS-DOC 2.9.173
        pub panose: [u8; 10] = array,
        /// Four words of Unicode ranges and two of code pages that it covers.
        pub signature: Vec<u32> = count(le_u32, 6),
        /// Its name.
        pub name: String = terminated_name,
        /// The font to use if it is not installed.
        pub alternative: Option<String> = nom::combinator::cond(alternative_at != 0, terminated_name),
    }

    /// The fonts, by the index that character formatting uses. MS-DOC 2.9.286
    #[derive(Default)]
    pub struct SttbfFfn {
        let (len, _extra_size) = (le_u16, le_u16);
        /// The fonts.
        pub fonts: Vec<Ffn> = count(length_data(le_u8).and_then(Ffn::parse), len.into()),
    }

    /// The embedded fonts. MS-DOC 2.9.296, 2.9.297
    pub struct SttbTtmbd {
        // Word states 26 as the offset of the fonts, and puts them right after these 10 bytes.
        let (_, len, _most, _, _offset) = (le_u16, le_u16, le_u16, le_u16, le_u16);
        /// The fonts.
        pub fonts: Vec<Ttmbd> = count(Ttmbd::parse, len.into()),
    }

    /// One embedded font. MS-DOC 2.9.331
    #[derive(Copy)]
    pub struct Ttmbd {
        /// Where it is in the `WordDocument` stream, in the Embedded OpenType format.
        pub fc: Fc = Fc::parse,
        /// Its index in the font table.
        pub font: u16 = le_u16,
        let raw = le_u16;
        /// Whether it is the bold face.
        pub bold: bool = success(bits(raw, 0, 1) == 1),
        /// Whether it is the italic face.
        pub italic: bool = success(bits(raw, 1, 1) == 1),
        /// Its rank by first use, if it has only the characters in use.
        pub subset: Option<u32> = le_u32.map(|rank| (rank != u32::MAX).then_some(rank)),
    }
}

/// The UTF-16 bytes of a name, up to its terminator or the end.
pub(crate) fn name_bytes(input: &[u8]) -> &[u8] {
    let len = input.as_chunks().0.iter().take_while(|&&unit| unit != [0, 0]).count();
    &input[..2 * len]
}

fn terminated_name(input: &[u8]) -> Parsed<'_, String> {
    let name = name_bytes(input);
    Ok((input.get(name.len() + 2..).unwrap_or_default(), decode_utf16(name)))
}
