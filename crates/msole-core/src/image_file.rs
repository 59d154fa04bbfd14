//! The headers of picture files. Office stores bitmaps and metafiles without some of them.
//!
//! This is not public API, and may change with any release.

use crate::codec::{Codec, Layout, constant, optional, plain, tag, to_vec};
use crate::record;

/// The first bytes of a BMP file.
pub const BMP_SIGNATURE: &[u8] = b"BM";
/// The first bytes of a placeable WMF file.
pub const PLACEABLE_SIGNATURE: &[u8] = b"\xD7\xCD\xC6\x9A";

const BI_BITFIELDS: u32 = 3;
const BI_ALPHABITFIELDS: u32 = 6;

record! {
    /// The `BITMAPFILEHEADER`, which makes a device-independent bitmap a BMP file.
    pub struct BmpHeader {
        let _ = tag(BMP_SIGNATURE);
        /// Bytes in the file.
        pub size: u32,
        reserved: u32,
        /// Where the pixels start in the file.
        pub pixel_offset: u32,
    }

    /// The short header of a device-independent bitmap. MS-WMF 2.2.2.2
    pub struct BitmapCoreHeader {
        let _ = constant(Self::SIZE);
        /// Pixels in a row.
        pub width: u16,
        /// Rows.
        pub height: u16,
        /// Always 1.
        pub planes: u16,
        /// Bits in a pixel.
        pub depth: u16,
    }

    /// The fields that all longer headers start with. MS-WMF 2.2.2.3
    pub struct BitmapInfoHeader {
        /// Bytes in the whole header.
        pub size: u32,
        dimensions: [i32; 2],
        planes: u16,
        /// Bits in a pixel.
        pub depth: u16,
        /// How the pixels are stored.
        pub compression: u32,
        image_size: u32,
        resolution: [i32; 2],
        /// Colours in the palette, or 0 for as many as the depth allows.
        pub colors_used: u32,
    }

    /// The header that gives a Windows metafile a size of its own. MS-WMF 2.3.2.3
    pub struct PlaceableHeader {
        let _ = tag(PLACEABLE_SIGNATURE);
        handle: u16,
        /// The left, top, right and bottom edge.
        pub bounds: [i16; 4],
        /// Units of `bounds` in an inch.
        pub per_inch: u16,
        reserved: u32,
        /// The exclusive or of the 16-bit words before it.
        pub checksum: u16,
    }

    /// The header of a Windows metafile, which is recognised even if it is cut off. MS-WMF 2.3.2.2
    pub struct WmfHeader {
        /// 1 in memory, 2 on disk.
        pub kind: u16,
        // The 16-bit words in the header.
        let _ = tag(&[9, 0]);
        version: Option<u16> = optional(plain()),
        /// The 16-bit words in the metafile.
        pub words: Option<u32> = optional(plain()),
        counts: Option<[u8; 8]> = optional(plain()),
    }

    /// The first record of an enhanced metafile, up to its signature. MS-EMF 2.3.4.2
    pub struct EmfHeader {
        /// The type of the record: 1.
        pub kind: u32,
        size: u32,
        /// The left, top, right and bottom edge.
        pub bounds: [i32; 4],
        frame: [i32; 4],
        let _ = tag(b" EMF");
    }
}

impl BitmapCoreHeader {
    /// Its bytes.
    pub const SIZE: u32 = 12;

    /// The header for these dimensions.
    pub fn new(width: u16, height: u16, depth: u16) -> Self {
        Self { width, height, planes: 1, depth }
    }
}

impl BitmapInfoHeader {
    /// The bytes in its first version, after which colour masks stand apart from the header.
    pub const FIRST_SIZE: u32 = 40;
    /// The bytes in its last version.
    pub const LAST_SIZE: u32 = 124;
}

/// The header that `file` starts with, if it is an `H`, and the bytes after it.
pub fn split<'a, H: Layout<'a>>(file: &'a [u8]) -> Option<(H, &'a [u8])> {
    plain().read(file).ok().map(|(rest, header)| (header, rest))
}

/// The size that the header of a device-independent bitmap states, which tells its version.
pub fn bitmap_header_size(dib: &[u8]) -> Option<u32> {
    split(dib).map(|(size, _)| size)
}

/// A device-independent bitmap as a BMP file, unless its header does not fit its size.
pub fn bmp(dib: &[u8]) -> Option<Vec<u8>> {
    let mut header = BmpHeader::default();
    let own_size = header.stored_size() as u64;
    header.size = (own_size + dib.len() as u64).try_into().ok()?;
    header.pixel_offset = (own_size + size_before_pixels(dib)?).try_into().ok()?;
    (header.pixel_offset <= header.size).then(|| [&bytes(&header), dib].concat())
}

/// The size of a bitmap's header, colour masks and palette. MS-WMF 2.2.2.9
fn size_before_pixels(dib: &[u8]) -> Option<u64> {
    let full_palette = |depth: u16| if (1..=8).contains(&depth) { 1 << depth } else { 0 };
    if let Some((BitmapCoreHeader { depth, .. }, _)) = split(dib) {
        return Some(u64::from(BitmapCoreHeader::SIZE) + 3 * full_palette(depth));
    }
    let (BitmapInfoHeader { size, depth, compression, colors_used, .. }, _) = split(dib)?;
    let masks = match (size, compression) {
        (BitmapInfoHeader::FIRST_SIZE, BI_BITFIELDS) => 3,
        (BitmapInfoHeader::FIRST_SIZE, BI_ALPHABITFIELDS) => 4,
        _ => 0,
    };
    let colors = if colors_used == 0 { full_palette(depth) } else { colors_used.into() };
    Some(u64::from(size) + 4 * (masks + colors))
}

/// A Windows metafile as a placeable WMF file. See [`PlaceableHeader`].
pub fn wmf(bounds: [i16; 4], per_inch: u16, metafile: &[u8]) -> Vec<u8> {
    let mut header = PlaceableHeader { bounds, per_inch, ..PlaceableHeader::default() };
    let add = |sum, &word| sum ^ u16::from_le_bytes(word);
    header.checksum = bytes(&header).as_chunks().0.iter().fold(0, add);
    [&bytes(&header), metafile].concat()
}

/// A Macintosh picture as a PICT file, which starts with a block for its program's own use.
pub fn pict(picture: &[u8]) -> Vec<u8> {
    [&[0; 512], picture].concat()
}

fn bytes<'a>(header: &impl Layout<'a>) -> Vec<u8> {
    to_vec(plain(), header).expect("whole numbers always fit their fields")
}
