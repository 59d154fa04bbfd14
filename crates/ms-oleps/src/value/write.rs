use msole_core::{CodePage, Error, ErrorKind, Result};

use super::{PropertyType, VT_ARRAY, VT_VECTOR, Value, Vector};
use crate::text::{encode, encode_terminated};

/// Encodes `TypedPropertyValue`s.
#[derive(Clone, Copy, Debug)]
pub struct Writer {
    pub code_page: CodePage,
    /// Whether 8-bit strings inside a vector are padded, as they are outside MS-OSHARED.
    pub pads_strings: bool,
}

impl Writer {
    /// The bytes of a whole property, padded to a multiple of four.
    pub fn property(self, value: &Value<'_>) -> Result<Vec<u8>> {
        let mut out = Vec::new();
        self.typed(&mut out, value)?;
        out.resize(out.len().next_multiple_of(4), 0);
        Ok(out)
    }

    fn typed(self, out: &mut Vec<u8>, value: &Value<'_>) -> Result<()> {
        let code = match value {
            Value::Vector(vector) => Some(VT_VECTOR | u16::from(vector.element_type)),
            Value::Array(array) => Some(VT_ARRAY | u16::from(array.element_type())),
            _ => value.scalar_type().map(u16::from),
        };
        out.extend(code.into_iter().flat_map(|code| u32::from(code).to_le_bytes()));
        self.body(out, value)
    }

    fn elements(self, out: &mut Vec<u8>, vector: &Vector<'_>) -> Result<()> {
        let is_variant = vector.element_type == PropertyType::Variant;
        for element in &vector.elements {
            let start = out.len();
            if is_variant { self.typed(out, element) } else { self.body(out, element) }?;
            let size = out.len() - start;
            // Only bare 8- and 16-bit numbers are this short, and they are packed.
            if size > 2 && (self.pads_strings || !matches!(element, Value::Lpstr(_))) {
                pad(out, size);
            }
        }
        Ok(())
    }

    fn body(self, out: &mut Vec<u8>, value: &Value<'_>) -> Result<()> {
        match value {
            Value::Empty | Value::Null => {}
            Value::I1(number) => out.extend(number.to_le_bytes()),
            Value::I2(number) => out.extend(number.to_le_bytes()),
            Value::I4(number) | Value::Int(number) => out.extend(number.to_le_bytes()),
            Value::I8(number) => out.extend(number.to_le_bytes()),
            Value::Ui1(number) => out.push(*number),
            Value::Ui2(number) => out.extend(number.to_le_bytes()),
            Value::Ui4(number) | Value::Uint(number) | Value::Error(number) => {
                out.extend(number.to_le_bytes());
            }
            Value::Ui8(number) => out.extend(number.to_le_bytes()),
            Value::R4(number) => out.extend(number.to_le_bytes()),
            Value::R8(number) => out.extend(number.to_le_bytes()),
            Value::Currency(amount) => out.extend(amount.0.to_le_bytes()),
            Value::Date(date) => out.extend(date.0.to_le_bytes()),
            Value::Decimal(decimal) => decimal.write(out),
            Value::Bool(truth) => out.extend([if *truth { 0xFF } else { 0 }; 2]),
            Value::FileTime(time) => out.extend(time.ticks().to_le_bytes()),
            Value::Clsid(guid) => out.extend(guid.to_bytes()),
            Value::Bstr(text) => put_sized(out, &encode(text, self.code_page)?)?,
            Value::Lpstr(text)
            | Value::Stream(text)
            | Value::Storage(text)
            | Value::StreamedObject(text)
            | Value::StoredObject(text) => {
                put_sized(out, &encode_terminated(text, self.code_page)?)?;
            }
            Value::Lpwstr(text) => {
                let bytes = encode_terminated(text, CodePage::UTF_16)?;
                put_count(out, bytes.len() / 2)?;
                out.extend(bytes);
            }
            Value::Blob(bytes) | Value::BlobObject(bytes) => put_sized(out, bytes)?,
            Value::ClipboardData(clip) => {
                put_sized(out, &[&clip.format.to_le_bytes(), &*clip.data].concat())?;
            }
            Value::VersionedStream(stream) => {
                out.extend(stream.version.to_bytes());
                put_sized(out, &encode_terminated(&stream.name, self.code_page)?)?;
            }
            Value::Vector(vector) => {
                put_count(out, vector.elements.len())?;
                self.elements(out, vector)?;
            }
            Value::Array(array) => {
                put_count(out, u16::from(array.element_type()).into())?;
                put_count(out, array.dimensions.len())?;
                for dimension in &array.dimensions {
                    out.extend(dimension.size.to_le_bytes());
                    out.extend(dimension.index_offset.to_le_bytes());
                }
                self.elements(out, &array.content)?;
            }
            Value::Dictionary(dictionary) => dictionary.write(out, self.code_page)?,
            Value::Unreadable(bytes) => out.extend_from_slice(bytes),
        }
        Ok(())
    }
}

/// Appends a size, count or offset.
pub fn put_count(out: &mut Vec<u8>, count: usize) -> Result<()> {
    let too_large = |_| Error::new(ErrorKind::InvalidInput, "a property set cannot exceed 4 GiB");
    out.extend(u32::try_from(count).map_err(too_large)?.to_le_bytes());
    Ok(())
}

fn put_sized(out: &mut Vec<u8>, bytes: &[u8]) -> Result<()> {
    put_count(out, bytes.len())?;
    out.extend_from_slice(bytes);
    Ok(())
}

/// Appends what pads `size` bytes to a multiple of four.
pub fn pad(out: &mut Vec<u8>, size: usize) {
    out.resize(out.len() + size.wrapping_neg() % 4, 0);
}
