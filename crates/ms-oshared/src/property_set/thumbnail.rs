//! The thumbnail, turned from clipboard data into a picture file.

use std::iter;

use ms_oleps::{ClipboardData, Value};
use msole_core::Result;
use msole_core::codec::{Kept, unwritable};
use msole_core::image_file::{
    self, BMP_SIGNATURE, BitmapCoreHeader, BitmapInfoHeader, EmfHeader, WmfHeader, split,
};
use msole_core::parse::Parsed;
use nom::Parser;
use nom::bytes::complete::take;
use nom::number::complete::{le_i16, le_u16, le_u32};

const CF_WINDOWS: u32 = 0xFFFF_FFFF;
/// Word for the Macintosh writes this, not the 0xFFFFF000 of the specification.
const CF_MACINTOSH: u32 = 0xFFFF_FFFE;
const CF_MACINTOSH_AS_SPECIFIED: u32 = 0xFFFF_F000;
const CF_METAFILEPICT: u32 = 3;
/// The specification does not allow it, but it is the most common format in real files.
const CF_DIB: u32 = 8;
const CF_ENHMETAFILE: u32 = 14;
const CF_DIBV5: u32 = 17;
const CF_JPEG: u32 = 0x333;
const PICT: u32 = u32::from_le_bytes(*b"PICT");
const META_SETWINDOWORG: u16 = 0x020B;
const META_SETWINDOWEXT: u16 = 0x020C;
const HIMETRIC_PER_INCH: u32 = 2540;

/// The file format of a [`Thumbnail`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum ThumbnailFormat {
    /// A Windows metafile, with a placeable header.
    Wmf,
    /// An enhanced metafile.
    Emf,
    /// A Windows bitmap.
    Bmp,
    /// A JPEG picture.
    Jpeg,
    /// A PNG picture.
    Png,
    /// A Macintosh picture.
    Pict,
    /// Data of another format, or too damaged to tell, as it is stored.
    Unknown,
}

/// A preview of the document, as an ordinary picture file. MS-OSHARED 2.3.3.1.2
///
/// It serializes as its format and size.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Thumbnail {
    format: ThumbnailFormat,
    #[cfg_attr(feature = "serde", serde(rename = "size", serialize_with = "size"))]
    bytes: Vec<u8>,
    #[cfg_attr(feature = "serde", serde(skip))]
    stored: Kept<Stored>,
}

/// How the stored value differs from the picture file.
#[derive(Clone, Default)]
struct Stored {
    /// The `cftag` of clipboard data, or `None` for a blob.
    tag: Option<u32>,
    /// What the value has before the bytes that it shares with the file.
    header: Vec<u8>,
    /// How many bytes the file has before those.
    file_header_size: usize,
}

#[cfg(feature = "serde")]
fn size<S: serde::Serializer>(bytes: &[u8], out: S) -> Result<S::Ok, S::Error> {
    out.serialize_u64(bytes.len() as u64)
}

impl Thumbnail {
    /// The thumbnail that shows a JPEG or EMF file.
    ///
    /// # Errors
    /// `InvalidInput` for any other kind of file.
    pub fn new(file: &[u8]) -> Result<Self> {
        let picture = Self::as_it_is(file);
        let format_id = match picture.format {
            ThumbnailFormat::Jpeg => CF_JPEG,
            ThumbnailFormat::Emf => CF_ENHMETAFILE,
            _ => return Err(unwritable("a new thumbnail must be a JPEG or EMF file")),
        };
        let header = format_id.to_le_bytes().into();
        Ok(Self {
            stored: Kept(Stored { tag: Some(CF_WINDOWS), header, file_header_size: 0 }),
            ..picture
        })
    }

    /// The format of the file.
    pub fn format(&self) -> ThumbnailFormat {
        self.format
    }

    /// The usual extension of that format, without a dot; `bin` for an unknown one.
    pub fn extension(&self) -> &'static str {
        match self.format {
            ThumbnailFormat::Wmf => "wmf",
            ThumbnailFormat::Emf => "emf",
            ThumbnailFormat::Bmp => "bmp",
            ThumbnailFormat::Jpeg => "jpg",
            ThumbnailFormat::Png => "png",
            ThumbnailFormat::Pict => "pict",
            ThumbnailFormat::Unknown => "bin",
        }
    }

    /// The content of the file.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(super) fn from_stored(value: &Value<'_>) -> Option<Self> {
        match value {
            Value::ClipboardData(clip) => {
                let picture = Self::from_clipboard(clip);
                let shared = common_suffix_len(&clip.data, &picture.bytes);
                let stored = Stored {
                    tag: Some(clip.format),
                    header: clip.data[..clip.data.len() - shared].to_vec(),
                    file_header_size: picture.bytes.len() - shared,
                };
                Some(Self { stored: Kept(stored), ..picture })
            }
            Value::Blob(bytes) => Some(Self::as_it_is(bytes)),
            _ => None,
        }
    }

    pub(super) fn to_stored(&self) -> Value<'static> {
        let Stored { tag, header, file_header_size } = &self.stored.0;
        let data = [header, &self.bytes[*file_header_size..]].concat().into();
        match *tag {
            Some(format) => Value::ClipboardData(ClipboardData { format, data }),
            None => Value::Blob(data),
        }
    }

    fn from_clipboard(clip: &ClipboardData<'_>) -> Self {
        let Some((format_id, data)) = clip.data.split_first_chunk() else {
            return Self::as_it_is(&clip.data);
        };
        let headed = match (clip.format, u32::from_le_bytes(*format_id)) {
            (CF_WINDOWS, CF_METAFILEPICT) => {
                placeable(data).map(|file| (ThumbnailFormat::Wmf, file))
            }
            (CF_WINDOWS, CF_DIB | CF_DIBV5) => {
                bitmap(data).map(|file| (ThumbnailFormat::Bmp, file))
            }
            (CF_MACINTOSH | CF_MACINTOSH_AS_SPECIFIED, PICT) => {
                Some((ThumbnailFormat::Pict, image_file::pict(data)))
            }
            _ => None,
        };
        let new = |(format, bytes)| Self { format, bytes, stored: Kept::default() };
        headed.map_or_else(|| Self::as_it_is(data), new)
    }

    fn as_it_is(bytes: &[u8]) -> Self {
        let format = match bytes {
            [0xFF, 0xD8, 0xFF, ..] => ThumbnailFormat::Jpeg,
            [0x89, b'P', b'N', b'G', ..] => ThumbnailFormat::Png,
            _ if bytes.starts_with(BMP_SIGNATURE) => ThumbnailFormat::Bmp,
            _ if split::<EmfHeader>(bytes).is_some() => ThumbnailFormat::Emf,
            _ => ThumbnailFormat::Unknown,
        };
        Self { format, bytes: bytes.to_vec(), stored: Kept::default() }
    }
}

/// Nearly all of a picture is shared, so whole blocks are compared first.
fn common_suffix_len(a: &[u8], b: &[u8]) -> usize {
    const BLOCK: usize = 256;
    let blocks = iter::zip(a.rchunks_exact(BLOCK), b.rchunks_exact(BLOCK));
    let len = BLOCK * blocks.take_while(|(a, b)| a == b).count();
    let bytes = iter::zip(a.iter().rev().skip(len), b.iter().rev().skip(len));
    len + bytes.take_while(|(a, b)| a == b).count()
}

/// Replaces the 16-bit `METAFILEPICT` before a metafile with a placeable header. MS-WMF 2.3.2.3
fn placeable(data: &[u8]) -> Option<Vec<u8>> {
    let header: Parsed<'_, _> = (le_u16, le_i16, le_i16, le_u16).parse(data);
    let (metafile, (_mapping_mode, width, height, _handle)) = header.ok()?;
    let (WmfHeader { kind: 1 | 2, .. }, records) = split(metafile)? else { return None };
    let size = [width, height].map(i16::saturating_abs);

    // Readers take the box for the window, so it is in the metafile's own units where it has any.
    let [left, top] = window(records, META_SETWINDOWORG).unwrap_or_default();
    let extent = window(records, META_SETWINDOWEXT).unwrap_or(size);
    let scale = u32::from(extent[0].unsigned_abs()) * HIMETRIC_PER_INCH;
    let per_inch = scale.checked_div(size[0].unsigned_abs().into()).filter(|&units| units > 0);
    let per_inch = per_inch.and_then(|units| units.try_into().ok()).unwrap_or(1440);

    let corners = [left, top, left.saturating_add(extent[0]), top.saturating_add(extent[1])];
    Some(image_file::wmf(corners, per_inch, metafile))
}

/// The x and y of the first record that calls `function`.
fn window(mut rest: &[u8], function: u16) -> Option<[i16; 2]> {
    let mut records = iter::from_fn(|| {
        let record;
        (rest, record) = metafile_record(rest).ok()?;
        Some(record)
    });
    let (_, &[y0, y1, x0, x1, ..]) = records.find(|record| record.0 == function)? else {
        return None;
    };
    Some([[x0, x1], [y0, y1]].map(i16::from_le_bytes))
}

fn metafile_record(input: &[u8]) -> Parsed<'_, (u16, &[u8])> {
    let (input, (words, function)) = (le_u32, le_u16).parse(input)?;
    let parameters = take(words.saturating_sub(3).saturating_mul(2));
    parameters.map(|parameters| (function, parameters)).parse(input)
}

/// A device-independent bitmap as a file, if its header is of a known version.
fn bitmap(dib: &[u8]) -> Option<Vec<u8>> {
    match image_file::bitmap_header_size(dib)? {
        BitmapCoreHeader::SIZE | BitmapInfoHeader::FIRST_SIZE..=BitmapInfoHeader::LAST_SIZE => {
            image_file::bmp(dib)
        }
        _ => None,
    }
}
