//! The picture store, and the references to it that shapes hold.

use msole_core::codec::{Codec, LEN_8, plain, sized, utf16_to_null_or_empty};
use msole_core::{Error, Result, Structure, record};

use crate::blip::{BLIP, DEFAULT_TAG};
use crate::{OfficeArtBlip, OfficeArtFopte, Reader, Record, RecordType};

const FBSE: Structure = Structure::new("OfficeArtFBSE", "MS-ODRAW 2.2.32");
const STORE: Structure = Structure::new("OfficeArtBStoreContainer", "MS-ODRAW 2.2.20");

record! {
    /// Describes a picture, and holds it or tells where it is. MS-ODRAW 2.2.32
    pub struct OfficeArtFbse<'a> {
        /// The `MSOBLIPTYPE` for Windows.
        pub windows_type: u8,
        /// The `MSOBLIPTYPE` for the Macintosh.
        pub mac_type: u8,
        /// The MD4 hash of the picture.
        #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
        pub uid: [u8; 16],
        /// For the host's own use.
        pub tag: u16,
        /// Bytes in the picture's record.
        pub size: u32,
        /// How often the picture is used.
        pub references: u32,
        /// Where the picture's record is in the delay stream; all ones if it is not there.
        pub delay_offset: u32,
        unused: u8,
        /// Its name, which is nearly always empty.
        pub name: String = picture_name() => original_name,
        /// The picture, if it is not in the delay stream. It is a record of its own, so `write`
        /// leaves it out.
        pub embedded: Option<OfficeArtBlip<'a>> = plain().map(|()| None, |_| ()),
    }
}

/// A size, two unused bytes, and UTF-16 that has a terminator unless it is empty.
fn picture_name<'a>() -> impl Codec<'a, Value = String> {
    let size = (LEN_8, plain::<u16>()).map(|(size, _)| size, |&size| (size, 0));
    sized(size, utf16_to_null_or_empty())
}

impl OfficeArtFbse<'_> {
    /// The entry for `blip` with one reference, but for the size and place of its record.
    pub(crate) fn describing(blip: &OfficeArtBlip<'_>) -> Self {
        let stored = blip.format().record_type();
        let on_mac = match stored {
            RecordType::BlipEmf | RecordType::BlipWmf => RecordType::BlipPict,
            other => other,
        };
        Self {
            windows_type: stored.blip_type(),
            mac_type: on_mac.blip_type(),
            uid: blip.uid,
            tag: DEFAULT_TAG.into(),
            references: 1,
            ..Self::default()
        }
    }

    /// Where the picture's record is in the delay stream, if it has a place there.
    pub fn delayed_at(&self) -> Option<usize> {
        (self.size != 0 && self.delay_offset != u32::MAX).then_some(self.delay_offset as usize)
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
            Self::Fbse(entry) => {
                let read = |at| OfficeArtBlip::read_first(delay, delay.source.tail(BLIP, at)?);
                entry.delayed_at().map(read).transpose()
            }
            Self::Unreadable(_) => Ok(None),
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
