//! The picture store, and the references to it that shapes hold.

use msole_core::{Error, Result, Structure, parse, read_only_record};
use nom::Parser;
use nom::bytes::complete::take;
use nom::combinator::success;
use nom::number::complete::{le_u8, le_u16, le_u32};
use nom::sequence::delimited;

use crate::blip::BLIP;
use crate::{OfficeArtBlip, OfficeArtFopte, Reader, Record, RecordType};

const FBSE: Structure = Structure::new("OfficeArtFBSE", "MS-ODRAW 2.2.32");
const STORE: Structure = Structure::new("OfficeArtBStoreContainer", "MS-ODRAW 2.2.20");

read_only_record! {
    /// Describes a picture, and holds it or tells where it is. MS-ODRAW 2.2.32
    pub struct OfficeArtFbse<'a> {
        /// The `MSOBLIPTYPE` for Windows.
        pub windows_type: u8 = le_u8,
        /// The `MSOBLIPTYPE` for the Macintosh.
        pub mac_type: u8 = le_u8,
        /// The MD4 hash of the picture.
        #[cfg_attr(feature = "serde", serde(serialize_with = "parse::hex"))]
        pub uid: [u8; 16] = parse::array,
        /// For the host's own use.
        pub tag: u16 = le_u16,
        /// Bytes in the picture's record.
        pub size: u32 = le_u32,
        /// How often the picture is used.
        pub references: u32 = le_u32,
        /// Where the picture's record is in the delay stream; all ones if it is not there.
        pub delay_offset: u32 = le_u32,
        let name_size = delimited(le_u8, le_u8, le_u16);
        /// Its name, which is nearly always empty.
        pub name: String = take(name_size).map(crate::shape::until_null),
        /// The picture, if it is not in the delay stream.
        pub embedded: Option<OfficeArtBlip<'a>> = success(None),
    }
}

/// A place in a list of pictures. MS-ODRAW 2.2.22
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum StoreEntry<'a> {
    /// A picture with its description.
    Fbse(OfficeArtFbse<'a>),
    /// A bare picture.
    Blip(OfficeArtBlip<'a>),
    /// A record that could not be read. It keeps the numbers of those after it right.
    Unreadable(Record<'a>),
}

impl<'a> StoreEntry<'a> {
    /// Its picture, or `None` for a place that was given up. `delay` reads the `WordDocument` stream.
    ///
    /// # Errors
    /// [`ErrorKind::Damaged`](crate::ErrorKind::Damaged) if no picture is where it points to.
    pub fn blip(&self, delay: &Reader<'a, '_>) -> Result<Option<OfficeArtBlip<'a>>> {
        match self {
            // Word keeps the size and offset of a picture that it no longer saves.
            Self::Fbse(OfficeArtFbse { references: 0, embedded: None, .. }) => Ok(None),
            _ => self.referenced_blip(delay),
        }
    }

    fn referenced_blip(&self, delay: &Reader<'a, '_>) -> Result<Option<OfficeArtBlip<'a>>> {
        match self {
            Self::Blip(blip) | Self::Fbse(OfficeArtFbse { embedded: Some(blip), .. }) => {
                Ok(Some(blip.clone()))
            }
            Self::Fbse(entry) if entry.size != 0 && entry.delay_offset != u32::MAX => {
                let input = delay.source.tail(BLIP, entry.delay_offset as usize)?;
                OfficeArtBlip::read_first(delay, input).map(Some)
            }
            _ => Ok(None),
        }
    }

    pub(crate) fn read_all(reader: &Reader<'a, '_>, input: &'a [u8]) -> Vec<Self> {
        let read = |record| {
            let entry = reader.diagnostics.recover(Self::read(reader, record), "it is skipped");
            entry.unwrap_or(Self::Unreadable(record))
        };
        reader.records(input).map(read).collect()
    }

    fn read(reader: &Reader<'a, '_>, record: Record<'a>) -> Result<Self> {
        if record.header.record_type != RecordType::Fbse {
            return OfficeArtBlip::read(reader, record).map(Self::Blip);
        }
        let (rest, mut entry) =
            reader.source.parse_prefix(FBSE, record.body, OfficeArtFbse::parse)?;
        if !rest.is_empty() {
            entry.embedded = Some(OfficeArtBlip::read_first(reader, rest)?);
        }
        Ok(Self::Fbse(entry))
    }
}

/// A shape's reference to a picture, for [`OfficeArtContent::blip`](crate::OfficeArtContent::blip)
/// or [`OfficeArtInlineSpContainer::blip`](crate::OfficeArtInlineSpContainer::blip).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BlipRef<'a> {
    /// The number of an entry of the store, counted from 1.
    Number(u32),
    /// A picture's record that the property table holds itself.
    Embedded(&'a [u8]),
}

impl<'a> BlipRef<'a> {
    pub(crate) fn of(property: &OfficeArtFopte<'a>) -> Option<Self> {
        let reference = property.complex.map_or(Self::Number(property.value), Self::Embedded);
        (property.value != 0).then_some(reference)
    }

    /// Follows the reference. `entry` finds the entry for a number.
    pub(crate) fn follow<'s>(
        self,
        delay: &Reader<'a, '_>,
        entry: impl FnOnce(u32) -> Option<&'s StoreEntry<'a>>,
    ) -> Result<OfficeArtBlip<'a>>
    where
        'a: 's,
    {
        match self {
            Self::Embedded(bytes) => {
                let reader = Reader::new("picture property", bytes, delay.diagnostics);
                OfficeArtBlip::read_first(&reader, bytes)
            }
            Self::Number(number) => entry(number)
                .and_then(|entry| entry.referenced_blip(delay).transpose())
                .unwrap_or_else(|| {
                    Err(Error::damaged(STORE, format!("picture {number} is missing")))
                }),
        }
    }
}
