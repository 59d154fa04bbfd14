//! Turning a stored picture into an ordinary file.

use std::borrow::Cow;

use msole_core::parse::Parsed;
use msole_core::{Error, Limits, Result};
use nom::Parser;
use nom::bytes::complete::take;
use nom::number::complete::{le_u16, le_u32};

use crate::{BlipHeader, OfficeArtBlip, OfficeArtMetafileHeader};

const EMUS_PER_INCH: i64 = 914_400;
const PLACEABLE_KEY: [u8; 4] = [0xD7, 0xCD, 0xC6, 0x9A];
const BMP_HEADER_SIZE: u64 = 14;
const PICT_HEADER: [u8; 512] = [0; 512];
pub(crate) const NOT_COMPRESSED: u8 = 0xFE;

/// The format of a picture file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum ImageFormat {
    /// Portable Network Graphics.
    Png,
    /// JPEG, in RGB or CMYK.
    Jpeg,
    /// GIF, which has no record type of its own.
    Gif,
    /// TIFF.
    Tiff,
    /// Windows bitmap.
    Bmp,
    /// Enhanced metafile.
    Emf,
    /// Windows metafile.
    Wmf,
    /// Macintosh picture.
    Pict,
}

impl ImageFormat {
    /// The usual end of a file's name, without the dot.
    pub fn extension(self) -> &'static str {
        self.names().0
    }

    /// The media type, as Office states it in a .docx file.
    pub fn media_type(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Png => ("png", "image/png"),
            Self::Jpeg => ("jpg", "image/jpeg"),
            Self::Gif => ("gif", "image/gif"),
            Self::Tiff => ("tif", "image/tiff"),
            Self::Bmp => ("bmp", "image/bmp"),
            Self::Emf => ("emf", "image/x-emf"),
            Self::Wmf => ("wmf", "image/x-wmf"),
            Self::Pict => ("pict", "image/pict"),
        }
    }

    pub(crate) fn of_bitmap(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x89, b'P', b'N', b'G', ..] => Some(Self::Png),
            [0xFF, 0xD8, 0xFF, ..] => Some(Self::Jpeg),
            [b'G', b'I', b'F', b'8', ..] => Some(Self::Gif),
            [b'I', b'I', 42, 0, ..] | [b'M', b'M', 0, 42, ..] => Some(Self::Tiff),
            [b'B', b'M', ..] => Some(Self::Bmp),
            _ => None,
        }
    }
}

impl<'a> OfficeArtBlip<'a> {
    /// The picture as a file in its [`format`](Self::format), borrowed if it is stored that way.
    ///
    /// # Errors
    /// [`Damaged`](crate::ErrorKind::Damaged); [`Limit`](crate::ErrorKind::Limit) for a metafile
    /// past [`DecompressedSize`](crate::Limit::DecompressedSize); and
    /// [`Unsupported`](crate::ErrorKind::Unsupported) for a compressed one without the feature
    /// `inflate`.
    pub fn to_file(&self, limits: Limits) -> Result<Cow<'a, [u8]>> {
        let data = match self.header {
            BlipHeader::Metafile(header) if header.compression != NOT_COMPRESSED => {
                Cow::Owned(self.inflate(header.size as usize, limits)?)
            }
            _ => Cow::Borrowed(self.data),
        };
        let file_header = match (self.format(), self.header) {
            (ImageFormat::Bmp, _) if !data.starts_with(b"BM") => bmp_header(&data)
                .ok_or_else(|| self.damaged("the header of the bitmap does not fit its size"))?,
            (ImageFormat::Wmf, BlipHeader::Metafile(header))
                if !data.starts_with(&PLACEABLE_KEY) =>
            {
                placeable_header(&header)
            }
            (ImageFormat::Pict, _) => PICT_HEADER.to_vec(),
            _ => return Ok(data),
        };
        Ok([&file_header, &*data].concat().into())
    }

    #[cfg(feature = "inflate")]
    fn inflate(&self, stated_size: usize, limits: Limits) -> Result<Vec<u8>> {
        use std::io::Read;

        use msole_core::Limit;

        limits.check(Limit::DecompressedSize, stated_size)?;
        let too_many = limits.get(Limit::DecompressedSize).saturating_add(1);
        let mut bytes = Vec::new();
        let outcome =
            flate2::bufread::ZlibDecoder::new(self.data).take(too_many).read_to_end(&mut bytes);
        limits.check(Limit::DecompressedSize, bytes.len())?;
        match outcome {
            Ok(_) => Ok(bytes),
            Err(cause) => Err(self.damaged(&format!("the metafile cannot be inflated: {cause}"))),
        }
    }

    #[cfg(not(feature = "inflate"))]
    fn inflate(&self, _: usize, _: Limits) -> Result<Vec<u8>> {
        let message = "a compressed metafile needs the feature `inflate` of ms-odraw";
        Err(Error::new(msole_core::ErrorKind::Unsupported, message).at(self.location.clone()))
    }

    fn damaged(&self, message: &str) -> Error {
        Error::damaged(self.location.clone(), message)
    }
}

/// The `BITMAPFILEHEADER` for a device-independent bitmap.
fn bmp_header(dib: &[u8]) -> Option<Vec<u8>> {
    let (_, pixels) = pixel_offset(dib).ok().filter(|&(_, offset)| offset <= dib.len() as u64)?;
    let field = |offset: u64| u32::try_from(BMP_HEADER_SIZE + offset).ok().map(u32::to_le_bytes);
    Some([&b"BM"[..], &field(dib.len() as u64)?, &[0; 4], &field(pixels)?].concat())
}

/// The size of a bitmap's header, colour masks and palette. MS-WMF 2.2.2.9
fn pixel_offset(dib: &[u8]) -> Parsed<'_, u64> {
    let full_palette = |depth: u16| if (1..=8).contains(&depth) { 1 << depth } else { 0 };
    let (rest, size) = le_u32(dib)?;
    if size == 12 {
        return (take(6_u8), le_u16).map(|(_, depth)| 12 + 3 * full_palette(depth)).parse(rest);
    }
    let (rest, (_, depth, compression, _, used)) =
        (take(10_u8), le_u16, le_u32, take(12_u8), le_u32).parse(rest)?;
    let masks = match (size, compression) {
        (40, 3) => 3,
        (40, 6) => 4,
        _ => 0,
    };
    let colors = if used == 0 { full_palette(depth) } else { used.into() };
    Ok((rest, u64::from(size) + 4 * (masks + colors)))
}

/// The header that gives a Windows metafile a size of its own. MS-WMF 2.3.2.3
fn placeable_header(header: &OfficeArtMetafileHeader) -> Vec<u8> {
    let frame = stated_frame(header).unwrap_or_else(|| {
        let twips = |emus: i32| (emus / 635).clamp(1, i16::MAX.into()) as i16;
        [0, 0, twips(header.extent.x), twips(header.extent.y), 1440]
    });
    let frame = frame.map(i16::to_le_bytes);
    let mut bytes = [&PLACEABLE_KEY[..], &[0; 2], frame.as_flattened(), &[0; 4]].concat();
    let checksum = bytes.as_chunks().0.iter().fold(0, |sum, &word| sum ^ u16::from_le_bytes(word));
    bytes.extend(checksum.to_le_bytes());
    bytes
}

/// The four bounds and the units in an inch, if they are usable and fit in 16 bits.
fn stated_frame(header: &OfficeArtMetafileHeader) -> Option<[i16; 5]> {
    let (bounds, emus) = (header.bounds, i64::from(header.extent.x));
    let per_inch = (i64::from(bounds.width()) * EMUS_PER_INCH + emus / 2).checked_div(emus)?;
    let per_inch =
        i16::try_from(per_inch).ok().filter(|&units| units > 0 && bounds.height() > 0)?;
    let edge = |edge: i32| i16::try_from(edge).ok();
    Some([
        edge(bounds.left)?,
        edge(bounds.top)?,
        edge(bounds.right)?,
        edge(bounds.bottom)?,
        per_inch,
    ])
}
