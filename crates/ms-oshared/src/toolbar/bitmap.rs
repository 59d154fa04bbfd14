//! The custom icon of a button.

use msole_core::parse::{Parsed, fail, field};
use msole_core::{Structure, read_only_record};
use nom::bytes::complete::take;
use nom::combinator::rest;
use nom::multi::count;
use nom::number::complete::{le_i16, le_u8, le_u16, le_u32};

use crate::context::ParseContext;

const BITMAP: Structure = Structure::new("TBCBitmap", "MS-OSHARED 2.3.1.1");
const HEADER: Structure = Structure::new("BITMAPINFOHEADER", "MS-OSHARED 2.3.1.2");

/// The size counts Windows' header of 40 bytes, though one of 30 is stored.
const UNSTORED_BYTES: u32 = 10;

read_only_record! {
    /// A bitmap. MS-OSHARED 2.3.1.1
    pub struct TbcBitmap<'a>(context: impl ParseContext) {
        /// Its size and depth.
        pub header: BitmapInfoHeader = |input| BitmapInfoHeader::parse(input, context),
        /// Its palette, if it has at most 8 bits a pixel.
        pub colors: Vec<RgbQuad> = count(RgbQuad::parse, header.palette_length()),
        /// Its rows from the bottom up, each padded to four bytes.
        #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
        pub bitmap_data: &'a [u8] = context.checked(
            BITMAP,
            rest,
            |data: &&[u8]| data.len() as u64 == header.data_size(),
            "cbDIB does not match the size of the picture",
        ),
    }

    /// The size and depth of a bitmap. MS-OSHARED 2.3.1.2
    #[derive(Copy)]
    pub struct BitmapInfoHeader(context: impl ParseContext) {
        let _ = context.checked(HEADER, le_u32, |&size| size == 40, "bData is not 40");
        /// The width in pixels.
        pub width: i16 = context.checked(HEADER, le_i16, is_side, "biWidth is not 1 to 128"),
        /// The height in pixels.
        pub height: i16 = context.checked(HEADER, le_i16, is_side, "biHeight is not 1 to 128"),
        /// 1.
        pub planes: u8 = context.checked(HEADER, le_u8, |&n| n == 1, "biPlanes is not 1"),
        /// Bits for each pixel.
        pub bit_count: u8 = context.checked(
            HEADER,
            le_u8,
            |bits| [1, 4, 8, 16, 24, 32].contains(bits),
            "biBitCount is not a colour depth",
        ),
        /// Zero, for none.
        pub compression: u16 =
            context.checked(HEADER, le_u16, |&kind| kind == 0, "biCompression is not 0"),
        /// The size of the pixel data, or zero.
        pub size_image: u16 = le_u16,
        /// Unused.
        pub x_pels_per_meter: u32 = le_u32,
        /// Unused.
        pub y_pels_per_meter: u32 = le_u32,
        /// Zero, for the whole palette.
        pub colors_used: u32 = le_u32,
        /// Zero, for the whole palette.
        pub colors_important: u32 = le_u32,
    }

    /// A colour of a palette. MS-OSHARED 2.3.1.3
    #[derive(Copy)]
    pub struct RgbQuad {
        /// The blue part.
        pub blue: u8 = le_u8,
        /// The green part.
        pub green: u8 = le_u8,
        /// The red part.
        pub red: u8 = le_u8,
        /// Unused.
        pub reserved: u8 = le_u8,
    }
}

impl<'a> TbcBitmap<'a> {
    /// Parses the size field and the bitmap that it bounds.
    pub(super) fn parse_sized(input: &'a [u8], context: impl ParseContext) -> Parsed<'a, Self> {
        let (after_size, size) = field(BITMAP.name(), input, le_u32)?;
        let Some(size) = size.checked_sub(UNSTORED_BYTES) else {
            return fail(input, "the size of a bitmap is too small");
        };
        let (after, bytes) = field(BITMAP.name(), after_size, take(size))?;
        Ok((after, Self::parse(bytes, context)?.1))
    }
}

impl BitmapInfoHeader {
    fn palette_length(self) -> usize {
        if self.bit_count <= 8 { 1 << self.bit_count } else { 0 }
    }

    fn data_size(self) -> u64 {
        let row_bits = u64::from(self.width.unsigned_abs()) * u64::from(self.bit_count);
        row_bits.div_ceil(32) * 4 * u64::from(self.height.unsigned_abs())
    }
}

fn is_side(pixels: &i16) -> bool {
    (1..=128).contains(pixels)
}
