//! The custom icon of a button.

use msole_core::codec::{
    Codec, LEN_32, Sink, field, from_fns, plain, repeat, rest, take, to_vec, with,
};
use msole_core::parse::fail;
use msole_core::{Structure, record};

use crate::Context;

const BITMAP: Structure = Structure::new("TBCBitmap", "MS-OSHARED 2.3.1.1");
const HEADER: Structure = Structure::new("BITMAPINFOHEADER", "MS-OSHARED 2.3.1.2");

/// The size counts Windows' header of 40 bytes, though one of 30 is stored.
const UNSTORED_BYTES: usize = 10;

record! {
    /// A bitmap, without the size that its button stores before it. MS-OSHARED 2.3.1.1
    pub struct TbcBitmap<'a>(context: &Context<'_>) {
        /// Its size and depth.
        pub header: BitmapInfoHeader = with(context),
        /// Its palette, if it has at most 8 bits a pixel.
        pub colors: Vec<RgbQuad> = repeat(header.palette_length(), plain()),
        /// Its rows from the bottom up, each padded to four bytes.
        #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
        pub bitmap_data: &'a [u8] = pixels(header.data_size(), context),
    }

    /// The size and depth of a bitmap. MS-OSHARED 2.3.1.2
    #[derive(Copy)]
    pub struct BitmapInfoHeader(context: &Context<'_>) {
        let _ = context.checked(HEADER, |size: u32| size == 40, "bData is not 40") => 40;
        /// The width in pixels.
        pub width: i16 = context.checked(HEADER, is_side, "biWidth is not 1 to 128"),
        /// The height in pixels.
        pub height: i16 = context.checked(HEADER, is_side, "biHeight is not 1 to 128"),
        /// 1.
        pub planes: u8 = context.checked(HEADER, |n: u8| n == 1, "biPlanes is not 1"),
        /// Bits for each pixel.
        pub bit_count: u8 = context.checked(
            HEADER,
            |bits: u8| [1, 4, 8, 16, 24, 32].contains(&bits),
            "biBitCount is not a colour depth",
        ),
        /// Zero, for none.
        pub compression: u16 =
            context.checked(HEADER, |kind: u16| kind == 0, "biCompression is not 0"),
        /// The size of the pixel data, or zero.
        pub size_image: u16,
        /// Unused.
        pub x_pels_per_meter: u32,
        /// Unused.
        pub y_pels_per_meter: u32,
        /// Zero, for the whole palette.
        pub colors_used: u32,
        /// Zero, for the whole palette.
        pub colors_important: u32,
    }

    /// A colour of a palette. MS-OSHARED 2.3.1.3
    #[derive(Copy)]
    pub struct RgbQuad {
        /// The blue part.
        pub blue: u8,
        /// The green part.
        pub green: u8,
        /// The red part.
        pub red: u8,
        /// Unused.
        pub reserved: u8,
    }
}

/// A size, and the bitmap that it bounds.
pub(super) fn sized_bitmap<'a>(context: &Context<'_>) -> impl Codec<'a, Value = TbcBitmap<'a>> {
    let read = move |input| {
        let (after_size, size) = field(BITMAP.name(), input, LEN_32)?;
        let Some(size) = size.checked_sub(UNSTORED_BYTES) else {
            return fail(input, "the size of a bitmap is too small");
        };
        let (after, bytes) = field(BITMAP.name(), after_size, take(size))?;
        Ok((after, TbcBitmap::parse(bytes, context)?.1))
    };
    from_fns(read, move |bitmap, out| {
        let bytes = to_vec(with(context), bitmap)?;
        LEN_32.write(&(bytes.len() + UNSTORED_BYTES), out)?;
        out.bytes(&bytes)
    })
}

/// All bytes that are left, which should be `size`.
fn pixels<'a>(size: u64, context: &Context<'_>) -> impl Codec<'a, Value = &'a [u8]> {
    let read = move |input: &'a [u8]| {
        let fits = input.len() as u64 == size;
        context.require(fits, BITMAP, input, "cbDIB does not match the size of the picture");
        rest().read(input)
    };
    from_fns(read, |bytes, out| out.bytes(bytes))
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

fn is_side(pixels: i16) -> bool {
    (1..=128).contains(&pixels)
}
