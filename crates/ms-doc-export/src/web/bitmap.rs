//! The bitmaps in a metafile.
//!
//! The drawing crates misplace them, and misread masks, transparency and compression. So a crate
//! draws only a bitmap's diagonal, and a BMP file takes the place of that line in the SVG.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use msole_core::image_file::{self, BitmapCoreHeader};

use crate::bytes::{i32_at, u16_at, u32_at};

// Raster operations. MS-WMF 2.1.1.31
pub const COPY_SOURCE: u32 = 0x00CC_0020;
pub const COPY_BRUSH: u32 = 0x00F0_0021;
pub const KEEP_DESTINATION: u32 = 0x00AA_0029;
const AND_SOURCE: u32 = 0x0088_00C6;
const OR_SOURCE: u32 = 0x00EE_0086;
const XOR_SOURCE: u32 = 0x0066_0046;

pub struct Bitmap {
    file: Vec<u8>,
    /// The CSS blend mode that stands for its raster operation.
    blend: &'static str,
}

impl Bitmap {
    /// `None` if `dib` is damaged, or SVG has nothing like the raster operation.
    pub fn new(dib: &[u8], operation: u32) -> Option<Self> {
        let blend = match operation {
            COPY_SOURCE => "normal",
            AND_SOURCE => "multiply",
            OR_SOURCE => "screen",
            XOR_SOURCE => "difference",
            _ => return None,
        };
        let file = image_file::bmp(dib)?;
        let pixels = file.len() as u64 - u64::from(u32_at(&file, 10)?);
        (pixels_size(dib)? <= pixels).then_some(Self { file, blend })
    }

    /// One whose 32-bit pixels end in their opacity, which a BMP file says with masks in a longer
    /// header. MS-WMF 2.2.2.4
    pub fn transparent(header: &[u8], pixels: &[u8]) -> Option<Self> {
        const MASKS: [u32; 4] = [0xFF_0000, 0xFF00, 0xFF, 0xFF00_0000];
        const HEADER_SIZE: u8 = 108;
        const WITH_MASKS: u8 = 3;
        const SRGB: &[u8] = b"BGRs";
        let masks = MASKS.map(u32::to_le_bytes);
        let mut dib = [header.get(..40)?, masks.as_flattened(), SRGB].concat();
        (dib[0], dib[16]) = (HEADER_SIZE, WITH_MASKS);
        dib.resize(HEADER_SIZE.into(), 0);
        dib.extend_from_slice(pixels);
        Self::new(&dib, COPY_SOURCE)
    }

    /// Whether it would come out black where nothing is under it, and not as on white paper.
    pub fn needs_paper(&self) -> bool {
        matches!(self.blend, "screen" | "difference")
    }

    /// The bytes of its file.
    pub fn size(&self) -> usize {
        self.file.len()
    }

    /// The element that stretches it from one corner to the other.
    pub fn to_svg(&self, [left, top, right, bottom]: [i64; 4]) -> String {
        let (width, height) = (right - left, bottom - top);
        format!(
            "<image transform=\"matrix({} 0 0 {} {left} {top})\" width=\"{}\" height=\"{}\" \
             preserveAspectRatio=\"none\" style=\"mix-blend-mode:{}\" \
             href=\"data:image/bmp;base64,{}\"></image>",
            width.signum(),
            height.signum(),
            width.abs(),
            height.abs(),
            self.blend,
            BASE64_STANDARD.encode(&self.file),
        )
    }
}

fn has_core_header(dib: &[u8]) -> bool {
    image_file::bitmap_header_size(dib) == Some(BitmapCoreHeader::SIZE)
}

/// The width and height of a device-independent bitmap. MS-WMF 2.2.2.2, 2.2.2.3
pub fn dimensions(dib: &[u8]) -> Option<[i64; 2]> {
    Some(if has_core_header(dib) {
        [u16_at(dib, 4)?, u16_at(dib, 6)?].map(i64::from)
    } else {
        [i32_at(dib, 4)?, i32_at(dib, 8)?].map(|length| length.unsigned_abs().into())
    })
}

/// The least number of bytes that its header announces for the pixels.
pub fn pixels_size(dib: &[u8]) -> Option<u64> {
    let planes_at = if has_core_header(dib) { 8 } else { 12 };
    if !has_core_header(dib) && !matches!(u32_at(dib, 16)?, 0 | 3 | 11) {
        // It is compressed.
        return u32_at(dib, 20).map(u64::from);
    }
    let depth = u64::from(u16_at(dib, planes_at)?) * u64::from(u16_at(dib, planes_at + 2)?);
    let [width, height] = dimensions(dib)?.map(i64::unsigned_abs);
    Some((width * depth).div_ceil(8).saturating_mul(height))
}

/// The number of colours that its header announces, which the short kind of header does not.
pub fn colors(dib: &[u8]) -> u64 {
    u32_at(dib, 32).filter(|_| !has_core_header(dib)).map_or(0, u64::from)
}
