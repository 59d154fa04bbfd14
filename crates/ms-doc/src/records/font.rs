//! The font table.

use std::sync::LazyLock;

use msole_core::codec::{
    Codec, LEN_8, LEN_16, derived, none_if, owned_rest, plain, repeat, rest, sized, when,
};
use msole_core::parse::{Parsed, before_null_unit};
use msole_core::{enumeration, record};
use nom::Parser;
use nom::multi::many0;

use crate::records::Fc;
use crate::records::string::terminated;

const SIGNATURE_WORDS: usize = 6;

/// The bytes of an [`Ffn`] before its name, which are as many in every font.
static FIXED_SIZE: LazyLock<usize> = LazyLock::new(|| {
    let font = Ffn { signature: vec![0; SIGNATURE_WORDS], ..Ffn::default() };
    font.stored_size() - terminated().size(&font.name)
});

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

record! {
    /// One font. MS-DOC 2.9.82
    pub struct Ffn {
        ffid_bits: u8 {
            /// Whether its characters differ in width.
            pub pitch: FontPitch = 0..2,
            /// Whether it is TrueType.
            pub true_type: bool = 2,
            /// Its look.
            pub family: FontFamily = 4..7,
        },
        /// 400 for regular, 700 for bold.
        pub weight: u16,
        /// Its Windows character set: 0 for Western, 2 for symbols, and so on.
        pub charset: u8,
        let alternative_at = plain::<u8>() =>
            alternative.as_ref().map_or(0, |_| units_after(name).wrapping_add(misplacement.0));
        /// The ten digits of its PANOSE classification. MS-DOC 2.9.173
        pub panose: [u8; 10],
        /// Four words of Unicode ranges and two of code pages that it covers.
        pub signature: Vec<u32> = repeat(SIGNATURE_WORDS, plain()),
        /// Its name.
        pub name: String = terminated() => original_name,
        /// The font to use if it is not installed.
        pub alternative: Option<String> = when(alternative_at != 0, terminated()) => original_alternative,
        // The alternative is always read from right after the name. This is by how many units the
        // offset that the file states for it is off.
        misplacement: u8 = derived(alternative.as_ref().map_or(0, |_| alternative_at.wrapping_sub(units_after(name)))),
        surplus: Vec<u8> = owned_rest(),
    }

    /// The fonts, by the index that character formatting uses. MS-DOC 2.9.286
    pub struct SttbfFfn {
        let len = LEN_16 => fonts.len();
        extra_size: u16,
        /// The fonts.
        pub fonts: Vec<Ffn> = repeat(len, sized(LEN_8, plain())),
    }

    /// The embedded fonts. MS-DOC 2.9.296, 2.9.297
    pub struct SttbTtmbd {
        unused: u16,
        let len = LEN_16 => fonts.len();
        capacity: u16,
        padding: u16,
        // Word states 26, and puts the fonts right after this field.
        fonts_offset: u16,
        /// The fonts.
        pub fonts: Vec<Ttmbd> = repeat(len, plain()),
    }

    /// One embedded font. MS-DOC 2.9.331
    #[derive(Copy)]
    pub struct Ttmbd {
        /// Where it is in the `WordDocument` stream, in the Embedded OpenType format.
        pub fc: Fc,
        /// Its index in the font table.
        pub font: u16,
        bits: u16 {
            /// Whether it is the bold face.
            pub bold: bool = 0,
            /// Whether it is the italic face.
            pub italic: bool = 1,
        },
        /// Its rank by first use, if it has only the characters in use.
        pub subset: Option<u32> = none_if(u32::MAX),
    }
}

/// The offset in code units of what follows `name` and its terminator.
fn units_after(name: &str) -> u8 {
    (name.encode_utf16().count() + 1) as u8
}

impl SttbfFfn {
    /// Only the UTF-16 bytes of each font's name, passed through `each`. Plain text needs no more.
    pub(crate) fn names<'a, T>(
        input: &'a [u8],
        each: impl Fn(&'a [u8]) -> T,
    ) -> Parsed<'a, Vec<T>> {
        let name =
            |ffn: &'a [u8]| each(before_null_unit(ffn.get(*FIXED_SIZE..).unwrap_or_default()));
        let (fonts, _counts) = plain::<[u8; 4]>().read(input)?;
        many0(sized(LEN_8, rest()).parser().map(name)).parse(fonts)
    }
}
