//! Property tables.

use msole_core::codec::{Codec, Sink, derived, plain};
use msole_core::{Result, Structure, record};

use crate::{Reader, Record, property_id};

const TABLE: Structure = Structure::new("OfficeArtRGFOPTE", "MS-ODRAW 2.3.1");
/// The element size that stands for points of 16 bits to a coordinate.
const SHORT_POINTS: u16 = 0xFFF0;

record! {
    /// One property. MS-ODRAW 2.2.7
    #[derive(Copy)]
    pub struct OfficeArtFopte<'a> {
        opid: u16 {
            /// Which property it is. See [`property_id`].
            pub id: u16 = 0..14,
            /// Whether it refers to a picture.
            pub is_blip: bool = 14,
            let is_complex: bool = 15 => complex.is_some();
        },
        /// Its value, or the stated size of `complex`.
        pub value: u32,
        /// The value of a property that does not fit in 32 bits. Its table stores it after the
        /// last property, so `write` leaves it out.
        #[cfg_attr(feature = "serde", serde(serialize_with = "optional_hex"))]
        pub complex: Option<&'a [u8]> = derived(is_complex.then_some(&[][..])),
    }

    /// The start of an `IMsoArray`. MS-ODRAW 2.2.51
    pub struct ArrayHeader {
        /// Its elements.
        pub len: u16,
        capacity: u16,
        /// Bytes in each.
        pub element_size: u16 =
            plain().map(|size| if size == SHORT_POINTS { 4 } else { size }, |&size| size),
    }
}

#[cfg(feature = "serde")]
fn optional_hex<S: serde::Serializer>(bytes: &Option<&[u8]>, out: S) -> Result<S::Ok, S::Error> {
    match bytes {
        Some(bytes) => msole_core::parse::hex(bytes, out),
        None => out.serialize_none(),
    }
}

impl<'a> OfficeArtFopte<'a> {
    /// The property `id`, with a `value` that fits in 32 bits.
    pub fn new(id: u16, value: u32) -> Self {
        Self { id, value, ..Self::default() }
    }

    /// The property `id`, which refers to the picture `number` of the store, counted from 1.
    pub fn with_blip(id: u16, number: u32) -> Self {
        Self { is_blip: true, ..Self::new(id, number) }
    }

    /// The property `id`, with complex `data`. Word sets `is_blip` for these too.
    pub fn with_data(id: u16, data: &'a [u8]) -> Self {
        let size = data.len().try_into().unwrap_or(u32::MAX);
        Self { complex: Some(data), ..Self::with_blip(id, size) }
    }

    fn with_true_size(self) -> Self {
        match self.complex {
            Some(data) if self.complex_size(data) != data.len() => {
                Self { value: Self::with_data(self.id, data).value, ..self }
            }
            _ => self,
        }
    }

    /// The size of the complex data, which starts at `data`.
    fn complex_size(&self, data: &[u8]) -> usize {
        let stated = self.value as usize;
        match ArrayHeader::parse(data) {
            // Word leaves the header of an array out of the size when its points are 16-bit.
            Ok((_, array))
                if stated != 0
                    && usize::from(array.len) * usize::from(array.element_size) == stated
                    && property_id::ARRAYS.contains(&self.id) =>
            {
                stated + array.stored_size()
            }
            _ => stated,
        }
    }
}

/// A primary, secondary or tertiary property table. MS-ODRAW 2.2.9 to 2.2.11
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(transparent))]
pub struct OfficeArtFopt<'a>(pub(crate) Vec<OfficeArtFopte<'a>>);

impl<'a> OfficeArtFopt<'a> {
    /// Its properties, in the order of the file.
    pub fn properties(&self) -> &[OfficeArtFopte<'a>] {
        &self.0
    }

    /// Adds the properties of `record`, and reports if some are cut off.
    pub(crate) fn read(&mut self, reader: &Reader<'a, '_>, record: Record<'a>) {
        if self.extend(record).is_none() {
            reader.diagnostics.loss(reader.locate(TABLE, record), "properties are cut off");
        }
    }

    /// Adds as much of the properties of `record` as is there. Gives the bytes after the last
    /// one's data, or `None` if some are cut off.
    pub(crate) fn extend(&mut self, record: Record<'a>) -> Option<&'a [u8]> {
        let (first, mut input) = (self.0.len(), record.body);
        for _ in 0..record.header.instance {
            let property;
            (input, property) = OfficeArtFopte::parse(input).ok()?;
            self.0.push(property);
        }
        for property in self.0[first..].iter_mut().filter(|property| property.complex.is_some()) {
            let data = input.split_off(..property.complex_size(input));
            property.complex = data.or(Some(input));
            data?;
        }
        Some(input)
    }

    pub(crate) fn write(&self, out: &mut Vec<u8>) -> Result<()> {
        self.0.iter().try_for_each(|property| property.write(out))?;
        self.0.iter().filter_map(|property| property.complex).try_for_each(|data| out.bytes(data))
    }
}

/// A property whose `complex` data does not have the size that it states gets the true one.
impl<'a> FromIterator<OfficeArtFopte<'a>> for OfficeArtFopt<'a> {
    fn from_iter<I: IntoIterator<Item = OfficeArtFopte<'a>>>(properties: I) -> Self {
        Self(properties.into_iter().map(OfficeArtFopte::with_true_size).collect())
    }
}

/// The elements of the `IMsoArray` in `data`, as far as they are there.
pub(crate) fn elements(data: &[u8]) -> impl Iterator<Item = &[u8]> {
    let array = ArrayHeader::parse(data).ok().filter(|(_, header)| header.element_size != 0);
    array.into_iter().flat_map(|(body, header)| {
        body.chunks_exact(header.element_size.into()).take(header.len.into())
    })
}
