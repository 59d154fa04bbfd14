use std::borrow::Cow;
use std::cell::Cell;

use msole_core::parse::{Parsed, fail, file_time, guid};
use nom::Parser;
use nom::combinator::verify;
use nom::multi::{count, length_count, length_data};
use nom::number::complete::{
    le_f32, le_f64, le_i8, le_i16, le_i32, le_i64, le_u8, le_u16, le_u32, le_u64,
};

use super::sequence::DIMENSIONS;
use super::*;
use crate::text::{Decoder, terminated_utf16};

/// Parses `TypedPropertyValue`s.
#[derive(Clone, Copy, Debug)]
pub struct Reader<'r> {
    pub decoder: &'r Decoder,
    /// How many more elements the stream may yield.
    pub allowance: &'r Cell<usize>,
    /// Whether 8-bit strings inside a vector are padded, as they are outside MS-OSHARED.
    pub pads_strings: bool,
}

impl Reader<'_> {
    pub fn value<'a>(self, input: &'a [u8]) -> Parsed<'a, Value<'a>> {
        let (body, (code, _padding)) = (le_u16, le_u16).parse(input)?;
        let element_type = PropertyType::from(code & !(VT_VECTOR | VT_ARRAY));
        let (rest, value) = match code & (VT_VECTOR | VT_ARRAY) {
            VT_VECTOR => le_u32
                .flat_map(|length| move |input| self.elements(input, element_type, length as usize))
                .map(Value::Vector)
                .parse(body)?,
            VT_ARRAY => self.array(body, element_type)?,
            _ => self.scalar(body, code.into())?,
        };
        Ok((rest, value))
    }

    /// A string whose size runs past its property, if it is terminated inside it.
    pub fn oversized_string<'a>(self, input: &[u8]) -> Option<Value<'a>> {
        let (head, text) = input.split_first_chunk::<8>()?;
        let ends_wide = text.as_chunks().0.contains(&[0, 0]);
        let ends = if self.decoder.is_wide() { ends_wide } else { text.contains(&0) };
        match u16::from_le_bytes([head[0], head[1]]).into() {
            PropertyType::Lpstr if ends => Some(Value::Lpstr(self.decoder.terminated(text))),
            PropertyType::Lpwstr if ends_wide => Some(Value::Lpwstr(terminated_utf16(text))),
            _ => None,
        }
    }

    fn array<'a>(self, input: &'a [u8], element_type: PropertyType) -> Parsed<'a, Value<'a>> {
        let same_type = verify(le_u32, |&code| code == u16::from(element_type).into());
        let rank = verify(le_u32, |&rank| DIMENSIONS.contains(&(rank as usize)));
        let (input, (_, dimensions)) =
            (same_type, length_count(rank, ArrayDimension::parse)).parse(input)?;
        let length = ArrayDimension::product(&dimensions);
        let (rest, content) = self.elements(input, element_type, length)?;
        Ok((rest, Value::Array(Array { dimensions, content })))
    }

    fn elements<'a>(
        self,
        input: &'a [u8],
        element_type: PropertyType,
        length: usize,
    ) -> Parsed<'a, Vector<'a>> {
        if length > input.len() {
            return fail(input, "there are more elements than bytes");
        }
        let Some(allowance) = self.allowance.get().checked_sub(length) else {
            return fail(input, "the stream has too many elements");
        };
        self.allowance.set(allowance);
        count(|input| self.element(input, element_type), length)
            .map(|elements| Vector { element_type, elements })
            .parse(input)
    }

    fn element<'a>(self, input: &'a [u8], declared: PropertyType) -> Parsed<'a, Value<'a>> {
        use PropertyType::*;
        let (body, actual) = match declared {
            Variant => (PropertyType::parse, verify(le_u16, |&padding| padding == 0))
                .map(|(actual, _)| actual)
                .parse(input)?,
            _ => (input, declared),
        };
        let (rest, value) = self.scalar(body, actual)?;
        let is_packed = match actual {
            I1 | Ui1 | I2 | Ui2 | Bool => declared != Variant,
            Lpstr => !self.pads_strings,
            _ => false,
        };
        Ok((if is_packed { rest } else { skip_padding(rest, body.len() - rest.len()) }, value))
    }

    /// A single value, without the padding after it.
    fn scalar<'a>(self, input: &'a [u8], of: PropertyType) -> Parsed<'a, Value<'a>> {
        let bytes = || length_data(le_u32);
        let text = || bytes().map(|bytes| self.decoder.terminated(bytes));
        match of {
            PropertyType::Empty => Ok((input, Value::Empty)),
            PropertyType::Null => Ok((input, Value::Null)),
            PropertyType::I1 => le_i8.map(Value::I1).parse(input),
            PropertyType::I2 => le_i16.map(Value::I2).parse(input),
            PropertyType::I4 => le_i32.map(Value::I4).parse(input),
            PropertyType::I8 => le_i64.map(Value::I8).parse(input),
            PropertyType::Int => le_i32.map(Value::Int).parse(input),
            PropertyType::Ui1 => le_u8.map(Value::Ui1).parse(input),
            PropertyType::Ui2 => le_u16.map(Value::Ui2).parse(input),
            PropertyType::Ui4 => le_u32.map(Value::Ui4).parse(input),
            PropertyType::Ui8 => le_u64.map(Value::Ui8).parse(input),
            PropertyType::Uint => le_u32.map(Value::Uint).parse(input),
            PropertyType::R4 => le_f32.map(Value::R4).parse(input),
            PropertyType::R8 => le_f64.map(Value::R8).parse(input),
            PropertyType::Currency => le_i64.map(Currency).map(Value::Currency).parse(input),
            PropertyType::Date => le_f64.map(Date).map(Value::Date).parse(input),
            PropertyType::Decimal => Decimal::parse.map(Value::Decimal).parse(input),
            PropertyType::Error => le_u32.map(Value::Error).parse(input),
            PropertyType::Bool => le_u16.map(|raw| Value::Bool(raw != 0)).parse(input),
            PropertyType::FileTime => file_time.map(Value::FileTime).parse(input),
            PropertyType::Clsid => guid.map(Value::Clsid).parse(input),
            PropertyType::Bstr => {
                bytes().map(|bytes| Value::Bstr(self.decoder.counted(bytes))).parse(input)
            }
            PropertyType::Lpstr => text().map(Value::Lpstr).parse(input),
            PropertyType::Lpwstr => length_data(le_u32.map(|units: u32| units.saturating_mul(2)))
                .map(|bytes| Value::Lpwstr(terminated_utf16(bytes)))
                .parse(input),
            PropertyType::Blob => bytes().map(Cow::Borrowed).map(Value::Blob).parse(input),
            PropertyType::BlobObject => {
                bytes().map(Cow::Borrowed).map(Value::BlobObject).parse(input)
            }
            PropertyType::ClipboardData => bytes()
                .and_then(|input| le_u32.parse(input).map(|read| (read.0, read)))
                .map(|(data, format)| ClipboardData { format, data: Cow::Borrowed(data) })
                .map(Value::ClipboardData)
                .parse(input),
            PropertyType::Stream => text().map(Value::Stream).parse(input),
            PropertyType::Storage => text().map(Value::Storage).parse(input),
            PropertyType::StreamedObject => text().map(Value::StreamedObject).parse(input),
            PropertyType::StoredObject => text().map(Value::StoredObject).parse(input),
            PropertyType::VersionedStream => (guid, text())
                .map(|(version, name)| Value::VersionedStream(VersionedStream { version, name }))
                .parse(input),
            PropertyType::Variant | PropertyType::Unknown(_) => fail(input, "the type is unknown"),
        }
    }
}

/// Skips what pads `size` bytes to a multiple of four. At the end of a value it is often missing.
pub fn skip_padding(input: &[u8], size: usize) -> &[u8] {
    input.get(size.wrapping_neg() % 4..).unwrap_or(&input[input.len()..])
}
