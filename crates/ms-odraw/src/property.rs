//! Property tables.

use msole_core::parse::{Parsed, bits};
use msole_core::{Structure, read_only_record};
use nom::Parser;
use nom::combinator::{peek, success};
use nom::number::complete::{le_u16, le_u32};

use crate::{Reader, Record};

const TABLE: Structure = Structure::new("OfficeArtRGFOPTE", "MS-ODRAW 2.3.1");
const ENTRY_SIZE: usize = 6;
const ARRAY_HEADER_SIZE: usize = 6;

/// The properties whose complex data is an `IMsoArray`.
const ARRAYS: [u16; 16] = [
    0x0145, 0x0146, 0x0151, 0x0152, 0x0155, 0x0156, 0x0157, 0x0197, 0x01CF, 0x0383, 0x03A0, 0x0504,
    0x054F, 0x058F, 0x05CF, 0x060F,
];

read_only_record! {
    /// One property. MS-ODRAW 2.2.7
    #[derive(Copy)]
    pub struct OfficeArtFopte<'a> {
        let opid = le_u16;
        /// Which property it is.
        pub id: u16 = success(opid & 0x3FFF),
        /// Whether it refers to a picture.
        pub is_blip: bool = success(bits(opid, 14, 1) == 1),
        /// Its value, or the stated size of `complex`.
        pub value: u32 = le_u32,
        /// The value of a property that does not fit in 32 bits.
        #[cfg_attr(feature = "serde", serde(serialize_with = "optional_hex"))]
        pub complex: Option<&'a [u8]> = success((bits(opid, 15, 1) == 1).then_some(&[][..])),
    }
}

#[cfg(feature = "serde")]
fn optional_hex<S: serde::Serializer>(bytes: &Option<&[u8]>, out: S) -> Result<S::Ok, S::Error> {
    match bytes {
        Some(bytes) => msole_core::parse::hex(bytes, out),
        None => out.serialize_none(),
    }
}

impl OfficeArtFopte<'_> {
    /// The size of the complex data, which starts at `data`.
    fn complex_size(&self, data: &[u8]) -> usize {
        let stated = self.value as usize;
        // Word leaves the header of an array out of the size when its points are 16-bit.
        let omits_header = stated != 0
            && ARRAYS.contains(&self.id)
            && array_header(data).is_ok_and(|(_, (count, size))| count * size == stated);
        if omits_header { stated + ARRAY_HEADER_SIZE } else { stated }
    }
}

/// A primary, secondary or tertiary property table. MS-ODRAW 2.2.9 to 2.2.11
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(transparent))]
pub struct OfficeArtFopt<'a>(Vec<OfficeArtFopte<'a>>);

impl<'a> OfficeArtFopt<'a> {
    /// Its properties, in the order of the file.
    pub fn properties(&self) -> &[OfficeArtFopte<'a>] {
        &self.0
    }

    /// Adds the properties of `record`.
    pub(crate) fn read(&mut self, reader: &Reader<'a, '_>, record: Record<'a>) {
        let size = usize::from(record.header.instance) * ENTRY_SIZE;
        let (entries, mut data) = record.body.split_at(size.min(record.body.len()));
        let mut is_whole = entries.len() == size;
        for (_, mut property) in entries.chunks(ENTRY_SIZE).flat_map(OfficeArtFopte::parse) {
            if property.complex.is_some() {
                let size = property.complex_size(data);
                is_whole &= size <= data.len();
                property.complex = data.split_off(..size.min(data.len()));
            }
            self.0.push(property);
        }
        if !is_whole {
            reader.diagnostics.loss(reader.locate(TABLE, record), "properties are cut off");
        }
    }
}

/// The number and size of the elements of an `IMsoArray`. MS-ODRAW 2.2.51
fn array_header(input: &[u8]) -> Parsed<'_, (usize, usize)> {
    let size = le_u16.map(|size| if size == 0xFFF0 { 4 } else { size.into() });
    peek((le_u16, le_u16, size)).map(|(count, _, size)| (count.into(), size)).parse(input)
}

/// The elements of the `IMsoArray` in `data`, as far as they are there.
pub(crate) fn elements(data: &[u8]) -> impl Iterator<Item = &[u8]> {
    let (count, size) = array_header(data).map_or((0, 0), |(_, header)| header);
    let body = data.get(ARRAY_HEADER_SIZE..).filter(|_| size != 0).unwrap_or_default();
    body.chunks_exact(size.max(1)).take(count)
}
