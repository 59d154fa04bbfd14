//! The records that hold pictures.

use msole_core::codec::{Codec, Kept, Layout, Sink, plain, unwritable, when, with};
use msole_core::parse::{self, Parsed};
use msole_core::{Error, Location, Result, Structure, record};

use crate::{ImageFormat, OfficeArtRecordHeader, Point, Reader, Record, RecordType, Rect};

pub(crate) const BLIP: Structure = Structure::new("OfficeArtBlip", "MS-ODRAW 2.2.23");
pub(crate) const NOT_COMPRESSED: u8 = 0xFE;
const NOT_FILTERED: u8 = 0xFE;
/// What Word puts in the fields that are for the host's own use.
pub(crate) const DEFAULT_TAG: u8 = 0xFF;

/// Each type of picture record, the format that it states, and its instance if it has one hash.
const TYPES: [(RecordType, ImageFormat, u16); 8] = [
    (RecordType::BlipEmf, ImageFormat::Emf, 0x3D4),
    (RecordType::BlipWmf, ImageFormat::Wmf, 0x216),
    (RecordType::BlipPict, ImageFormat::Pict, 0x542),
    (RecordType::BlipJpeg, ImageFormat::Jpeg, 0x46A),
    (RecordType::BlipCmykJpeg, ImageFormat::Jpeg, 0x6E2),
    (RecordType::BlipPng, ImageFormat::Png, 0x6E0),
    (RecordType::BlipDib, ImageFormat::Bmp, 0x7A8),
    (RecordType::BlipTiff, ImageFormat::Tiff, 0x6E4),
];

impl ImageFormat {
    /// The type of the record that stores it. That of PNG serves for GIF.
    pub(crate) fn record_type(self) -> RecordType {
        TYPES.iter().find(|row| row.1 == self).map_or(RecordType::BlipPng, |row| row.0)
    }

    fn stated_by(record_type: RecordType) -> Option<Self> {
        TYPES.iter().find(|row| row.0 == record_type).map(|row| row.1)
    }

    fn is_metafile(self) -> bool {
        matches!(self, Self::Emf | Self::Wmf | Self::Pict)
    }
}

record! {
    /// The size and compression of a metafile. MS-ODRAW 2.2.31
    #[derive(Copy)]
    pub struct OfficeArtMetafileHeader {
        /// Its bytes when it is not compressed.
        pub size: u32,
        /// The part to draw, in the metafile's own units.
        pub bounds: Rect,
        /// The size to draw it at.
        pub extent: Point,
        /// Its bytes as it is stored.
        pub saved_size: u32,
        /// 0 for zlib, 0xFE for none.
        pub compression: u8,
        /// Always 0xFE.
        pub filter: u8,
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
    /// The hash of the picture that this one was made from.
    #[cfg_attr(feature = "serde", serde(skip))]
    second_uid: Kept<Option<[u8; 16]>>,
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
        let mut blip = Self::new(format, data, Rect::default(), extent);
        blip.trust_signature();
        Self { location, ..blip }
    }

    /// A picture that is not compressed. Only a metafile keeps `bounds` and `extent`.
    pub(crate) fn new(format: ImageFormat, data: &'a [u8], bounds: Rect, extent: Point) -> Self {
        let size = data.len().try_into().unwrap_or(u32::MAX);
        let header = match format.is_metafile() {
            true => BlipHeader::Metafile(OfficeArtMetafileHeader {
                size,
                bounds,
                extent,
                saved_size: size,
                compression: NOT_COMPRESSED,
                filter: NOT_FILTERED,
            }),
            false => BlipHeader::Tag(DEFAULT_TAG),
        };
        Self { format, uid: [0; 16], second_uid: Kept(None), header, data, location: BLIP.into() }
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
        if ImageFormat::stated_by(record.header.record_type).is_none() {
            let number = u16::from(record.header.record_type);
            let message = format!("a record of type {number:#06x} is no picture");
            return Err(Error::damaged(location, message));
        }
        let blip = reader.source.parse(BLIP, record.body, with(record.header).parser())?;
        Ok(Self { location, ..blip })
    }

    /// The instance of a new record of `record_type` that holds it.
    pub(crate) fn instance(&self, record_type: RecordType) -> u16 {
        let with_one_hash = TYPES.iter().find(|row| row.0 == record_type).map_or(0, |row| row.2);
        with_one_hash | u16::from(self.second_uid.0.is_some())
    }

    fn trust_signature(&mut self) {
        if !self.format.is_metafile() {
            self.format = ImageFormat::of_bitmap(self.data).unwrap_or(self.format);
        }
    }
}

/// The body of the record with this header.
impl<'a> Layout<'a, OfficeArtRecordHeader> for OfficeArtBlip<'a> {
    fn decode(input: &'a [u8], record: OfficeArtRecordHeader) -> Parsed<'a, Self> {
        let Some(format) = ImageFormat::stated_by(record.record_type) else {
            return parse::fail(input, "the record is no picture");
        };
        let (input, (uid, second)) = (plain(), second_uid(record)).read(input)?;
        let (data, header) = match format.is_metafile() {
            true => plain().read(input).map(|(data, it)| (data, BlipHeader::Metafile(it)))?,
            false => plain().read(input).map(|(data, it)| (data, BlipHeader::Tag(it)))?,
        };
        let (second_uid, location) = (Kept(second), BLIP.into());
        let mut blip = Self { format, uid, second_uid, header, data, location };
        blip.trust_signature();
        Ok((&data[data.len()..], blip))
    }

    fn encode(&self, out: &mut impl Sink, record: OfficeArtRecordHeader) -> Result<()> {
        out.put((plain(), second_uid(record)), &(self.uid, self.second_uid.0))?;
        let is_metafile = ImageFormat::stated_by(record.record_type).map(ImageFormat::is_metafile);
        match (&self.header, is_metafile) {
            (BlipHeader::Metafile(header), Some(true)) => out.value(header)?,
            (BlipHeader::Tag(tag), Some(false)) => out.value(tag)?,
            _ => return Err(unwritable("the picture does not suit the type of its record")),
        }
        out.bytes(self.data)
    }
}

/// An odd instance tells that there is a second hash.
fn second_uid<'a>(record: OfficeArtRecordHeader) -> impl Codec<'a, Value = Option<[u8; 16]>> {
    when(record.instance & 1 == 1, plain())
}
