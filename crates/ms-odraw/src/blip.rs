//! The records that hold pictures.

use msole_core::parse::{self, Parsed};
use msole_core::{Error, Location, Result, Structure, read_only_record};
use nom::Parser;
use nom::combinator::{cond, rest};
use nom::number::complete::{le_u8, le_u32};

use crate::image::NOT_COMPRESSED;
use crate::{ImageFormat, Point, Reader, Record, RecordType, Rect};

pub(crate) const BLIP: Structure = Structure::new("OfficeArtBlip", "MS-ODRAW 2.2.23");

read_only_record! {
    /// The size and compression of a metafile. MS-ODRAW 2.2.31
    #[derive(Copy)]
    pub struct OfficeArtMetafileHeader {
        /// Its bytes when it is not compressed.
        pub size: u32 = le_u32,
        /// The part to draw, in the metafile's own units.
        pub bounds: Rect = Rect::parse,
        /// The size to draw it at.
        pub extent: Point = Point::parse,
        /// Its bytes as it is stored.
        pub saved_size: u32 = le_u32,
        /// 0 for zlib, 0xFE for none.
        pub compression: u8 = le_u8,
        /// Always 0xFE.
        pub filter: u8 = le_u8,
    }
}

/// What stands before the data of an [`OfficeArtBlip`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
pub enum BlipHeader {
    /// For EMF, WMF and PICT.
    Metafile(OfficeArtMetafileHeader),
    /// For the other formats: a byte for the host's own use.
    Tag(u8),
}

/// A picture as it is stored. MS-ODRAW 2.2.23 to 2.2.30
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct OfficeArtBlip<'a> {
    format: ImageFormat,
    /// The MD4 hash of the picture, by which Office finds duplicates.
    #[cfg_attr(feature = "serde", serde(serialize_with = "parse::hex"))]
    pub uid: [u8; 16],
    /// What stands before the data.
    pub header: BlipHeader,
    /// The picture, perhaps compressed or without its file header. See [`to_file`](Self::to_file).
    #[cfg_attr(feature = "serde", serde(rename = "data_size", serialize_with = "length"))]
    pub data: &'a [u8],
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) location: Location,
}

#[cfg(feature = "serde")]
fn length<S: serde::Serializer>(bytes: &[u8], out: S) -> Result<S::Ok, S::Error> {
    out.serialize_u64(bytes.len() as u64)
}

impl<'a> OfficeArtBlip<'a> {
    /// A picture that a host keeps outside any record, at `location`, so that it too can be made
    /// [a file](Self::to_file). `extent` is the size to draw a metafile at.
    pub fn bare(format: ImageFormat, data: &'a [u8], extent: Point, location: Location) -> Self {
        let size = data.len().try_into().unwrap_or(u32::MAX);
        let metafile = OfficeArtMetafileHeader {
            size,
            bounds: Rect::default(),
            extent,
            saved_size: size,
            compression: NOT_COMPRESSED,
            filter: 0xFE,
        };
        let (format, header) = match format {
            ImageFormat::Emf | ImageFormat::Wmf | ImageFormat::Pict => {
                (format, BlipHeader::Metafile(metafile))
            }
            _ => (ImageFormat::of_bitmap(data).unwrap_or(format), BlipHeader::Tag(0xFF)),
        };
        Self { format, uid: [0; 16], header, data, location }
    }

    /// The format of the file that it gives. A bitmap's own signature counts for more than the
    /// type of its record.
    pub fn format(&self) -> ImageFormat {
        self.format
    }

    /// Reads the record at the start of `input`.
    pub(crate) fn read_first(reader: &Reader<'a, '_>, mut input: &'a [u8]) -> Result<Self> {
        Self::read(reader, reader.take(&mut input)?)
    }

    pub(crate) fn read(reader: &Reader<'a, '_>, record: Record<'a>) -> Result<Self> {
        let location = reader.locate(BLIP, record);
        let stated = match record.header.record_type {
            RecordType::BlipEmf => ImageFormat::Emf,
            RecordType::BlipWmf => ImageFormat::Wmf,
            RecordType::BlipPict => ImageFormat::Pict,
            RecordType::BlipJpeg | RecordType::BlipCmykJpeg => ImageFormat::Jpeg,
            RecordType::BlipPng => ImageFormat::Png,
            RecordType::BlipDib => ImageFormat::Bmp,
            RecordType::BlipTiff => ImageFormat::Tiff,
            other => {
                let message = format!("a record of type {:#06x} is no picture", u16::from(other));
                return Err(Error::damaged(location, message));
            }
        };
        let second_uid = cond(record.header.instance & 1 == 1, parse::array::<16>);
        let fields = (parse::array, second_uid, |input| header(input, stated), rest);
        let (uid, _, header, data) = reader.source.parse(BLIP, record.body, fields)?;
        let format = match header {
            BlipHeader::Tag(_) => ImageFormat::of_bitmap(data).unwrap_or(stated),
            BlipHeader::Metafile(_) => stated,
        };
        Ok(Self { format, uid, header, data, location })
    }
}

fn header(input: &[u8], format: ImageFormat) -> Parsed<'_, BlipHeader> {
    match format {
        ImageFormat::Emf | ImageFormat::Wmf | ImageFormat::Pict => {
            OfficeArtMetafileHeader::parse.map(BlipHeader::Metafile).parse(input)
        }
        _ => le_u8.map(BlipHeader::Tag).parse(input),
    }
}
