//! Turning a stored picture into an ordinary file, and back.

use std::borrow::Cow;

use msole_core::image_file::{
    self, BMP_SIGNATURE, BmpHeader, EmfHeader, PLACEABLE_SIGNATURE, PlaceableHeader, split,
};
use msole_core::{Error, Limits, Result};

use crate::blip::NOT_COMPRESSED;
use crate::{BlipHeader, OfficeArtBlip, OfficeArtMetafileHeader, Point, Rect};

const EMUS_PER_INCH: i64 = 914_400;
const TWIPS_PER_INCH: u16 = 1440;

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
            _ => bytes.starts_with(BMP_SIGNATURE).then_some(Self::Bmp),
        }
    }
}

impl<'a> OfficeArtBlip<'a> {
    /// A PNG, JPEG, TIFF, BMP, EMF or placeable WMF `file` as it is stored; `None` for any other.
    /// `extent` is the size to draw a metafile at. The caller has to fill in [`uid`](Self::uid).
    pub fn from_file(file: &'a [u8], extent: Point) -> Option<Self> {
        let (format, data, [left, top, right, bottom]) = match ImageFormat::of_bitmap(file) {
            Some(ImageFormat::Gif) => return None,
            Some(ImageFormat::Bmp) => (ImageFormat::Bmp, split::<BmpHeader>(file)?.1, [0; 4]),
            Some(format) => (format, file, [0; 4]),
            None => match split(file) {
                Some((EmfHeader { kind: 1, bounds, .. }, _)) => (ImageFormat::Emf, file, bounds),
                _ => {
                    let (PlaceableHeader { bounds, .. }, metafile) = split(file)?;
                    (ImageFormat::Wmf, metafile, bounds.map(i32::from))
                }
            },
        };
        let bounds = Rect::new(left, top, right, bottom);
        (!data.is_empty()).then(|| Self::new(format, data, bounds, extent))
    }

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
        Ok(Cow::Owned(match (self.format(), self.header) {
            (ImageFormat::Bmp, _) if !data.starts_with(BMP_SIGNATURE) => image_file::bmp(&data)
                .ok_or_else(|| self.damaged("the header of the bitmap does not fit its size"))?,
            (ImageFormat::Wmf, BlipHeader::Metafile(header))
                if !data.starts_with(PLACEABLE_SIGNATURE) =>
            {
                let (bounds, per_inch) = stated_frame(&header).unwrap_or(frame_in_twips(&header));
                image_file::wmf(bounds, per_inch, &data)
            }
            (ImageFormat::Pict, _) => image_file::pict(&data),
            _ => return Ok(data),
        }))
    }

    #[cfg(feature = "inflate")]
    fn inflate(&self, stated_size: usize, limits: Limits) -> Result<Vec<u8>> {
        limits.check(msole_core::Limit::DecompressedSize, stated_size)?;
        limits.decompress(flate2::bufread::ZlibDecoder::new(self.data), |cause| {
            self.damaged(&format!("the metafile cannot be inflated: {cause}"))
        })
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

/// The four bounds and the units in an inch, if they are usable and fit in 16 bits.
fn stated_frame(header: &OfficeArtMetafileHeader) -> Option<([i16; 4], u16)> {
    let (bounds, emus) = (header.bounds, i64::from(header.extent.x));
    let per_inch = (i64::from(bounds.width()) * EMUS_PER_INCH + emus / 2).checked_div(emus)?;
    let per_inch =
        i16::try_from(per_inch).ok().filter(|&units| units > 0 && bounds.height() > 0)?;
    let edge = |edge: i32| i16::try_from(edge).ok();
    let edges = [edge(bounds.left)?, edge(bounds.top)?, edge(bounds.right)?, edge(bounds.bottom)?];
    Some((edges, per_inch.cast_unsigned()))
}

/// Like [`stated_frame`], from the size that the metafile is drawn at.
fn frame_in_twips(header: &OfficeArtMetafileHeader) -> ([i16; 4], u16) {
    let twips = |emus: i32| {
        (i64::from(emus) * i64::from(TWIPS_PER_INCH) / EMUS_PER_INCH).clamp(1, i16::MAX.into())
            as i16
    };
    ([0, 0, twips(header.extent.x), twips(header.extent.y)], TWIPS_PER_INCH)
}
