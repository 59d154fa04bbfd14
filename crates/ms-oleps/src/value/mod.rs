//! The values of properties.

mod number;
mod read;
mod sequence;
mod write;

use std::borrow::Cow;

use msole_core::{FileTime, Guid, enumeration};
pub use number::{Currency, Date, Decimal};
pub(crate) use read::{Reader, skip_padding};
pub use sequence::{Array, ArrayDimension, Vector};
pub(crate) use write::{Writer, pad, put_count};

use crate::Dictionary;

const VT_VECTOR: u16 = 0x1000;
const VT_ARRAY: u16 = 0x2000;

enumeration! {
    /// The type of a single value, or of the elements of a vector or array. MS-OLEPS 2.2
    pub enum PropertyType: u16 {
        /// No value.
        Empty = 0x00,
        /// A value that is known to be missing.
        Null = 0x01,
        /// A signed 16-bit integer.
        I2 = 0x02,
        /// A signed 32-bit integer.
        I4 = 0x03,
        /// A 32-bit floating-point number.
        R4 = 0x04,
        /// A 64-bit floating-point number.
        R8 = 0x05,
        /// An amount of money.
        Currency = 0x06,
        /// A date of OLE Automation.
        Date = 0x07,
        /// Text in the set's code page, which may hold null characters.
        Bstr = 0x08,
        /// An HRESULT.
        Error = 0x0A,
        /// True or false.
        Bool = 0x0B,
        /// In a vector or array: each element has a type of its own.
        Variant = 0x0C,
        /// A decimal fraction.
        Decimal = 0x0E,
        /// A signed 8-bit integer.
        I1 = 0x10,
        /// An unsigned 8-bit integer.
        Ui1 = 0x11,
        /// An unsigned 16-bit integer.
        Ui2 = 0x12,
        /// An unsigned 32-bit integer.
        Ui4 = 0x13,
        /// A signed 64-bit integer.
        I8 = 0x14,
        /// An unsigned 64-bit integer.
        Ui8 = 0x15,
        /// A signed machine integer.
        Int = 0x16,
        /// An unsigned machine integer.
        Uint = 0x17,
        /// Text in the set's code page.
        Lpstr = 0x1E,
        /// Text in UTF-16.
        Lpwstr = 0x1F,
        /// An instant, or for a few properties a duration.
        FileTime = 0x40,
        /// Bytes.
        Blob = 0x41,
        /// The name of a stream of a non-simple set.
        Stream = 0x42,
        /// The name of a storage of a non-simple set.
        Storage = 0x43,
        /// The name of a stream that holds an object.
        StreamedObject = 0x44,
        /// The name of a storage that holds an object.
        StoredObject = 0x45,
        /// Bytes that hold an object.
        BlobObject = 0x46,
        /// Data in a clipboard format.
        ClipboardData = 0x47,
        /// A class identifier.
        Clsid = 0x48,
        /// The name of a stream, and the version of its content.
        VersionedStream = 0x49,
    }
}

/// The value of a property: a `TypedPropertyValue`, or the dictionary. MS-OLEPS 2.15
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(tag = "type", content = "value", rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Value<'a> {
    /// No value.
    Empty,
    /// A value that is known to be missing.
    Null,
    /// A signed 16-bit integer.
    I2(i16),
    /// A signed 32-bit integer.
    I4(i32),
    /// A 32-bit floating-point number.
    R4(f32),
    /// A 64-bit floating-point number.
    R8(f64),
    /// An amount of money.
    Currency(Currency),
    /// A date of OLE Automation.
    Date(Date),
    /// Text in the set's code page, which may hold null characters.
    Bstr(String),
    /// An HRESULT.
    Error(u32),
    /// True or false.
    Bool(bool),
    /// A decimal fraction.
    Decimal(Decimal),
    /// A signed 8-bit integer.
    I1(i8),
    /// An unsigned 8-bit integer.
    Ui1(u8),
    /// An unsigned 16-bit integer.
    Ui2(u16),
    /// An unsigned 32-bit integer.
    Ui4(u32),
    /// A signed 64-bit integer.
    I8(i64),
    /// An unsigned 64-bit integer.
    Ui8(u64),
    /// A signed machine integer.
    Int(i32),
    /// An unsigned machine integer.
    Uint(u32),
    /// Text in the set's code page.
    Lpstr(String),
    /// Text in UTF-16.
    Lpwstr(String),
    /// An instant, or for a few properties a duration.
    FileTime(FileTime),
    /// Bytes.
    Blob(
        #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
        Cow<'a, [u8]>,
    ),
    /// The name of a stream of a non-simple set.
    Stream(String),
    /// The name of a storage of a non-simple set.
    Storage(String),
    /// The name of a stream that holds an object.
    StreamedObject(String),
    /// The name of a storage that holds an object.
    StoredObject(String),
    /// Bytes that hold an object.
    BlobObject(
        #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
        Cow<'a, [u8]>,
    ),
    /// Data in a clipboard format.
    ClipboardData(ClipboardData<'a>),
    /// A class identifier.
    Clsid(Guid),
    /// The name of a stream, and the version of its content.
    VersionedStream(VersionedStream),
    /// A list of values.
    Vector(Vector<'a>),
    /// Values in one or more dimensions.
    Array(Array<'a>),
    /// The names of the set's properties.
    Dictionary(Dictionary),
    /// The bytes of a property that is damaged or of an unknown type. They are written back.
    Unreadable(
        #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
        Cow<'a, [u8]>,
    ),
}

/// Data in a clipboard format. MS-OLEPS 2.11
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct ClipboardData<'a> {
    /// Says how `data` is to be read; the meaning is up to the application.
    pub format: u32,
    /// The data.
    #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
    pub data: Cow<'a, [u8]>,
}

/// A stream of a non-simple set, with the version of its content. MS-OLEPS 2.13
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct VersionedStream {
    /// A version whose meaning is up to the application.
    pub version: Guid,
    /// The name of the stream.
    pub name: String,
}

impl Value<'_> {
    /// Its type. `None` for a vector, an array, the dictionary and an unreadable value.
    pub fn scalar_type(&self) -> Option<PropertyType> {
        Some(match self {
            Self::Empty => PropertyType::Empty,
            Self::Null => PropertyType::Null,
            Self::I2(_) => PropertyType::I2,
            Self::I4(_) => PropertyType::I4,
            Self::R4(_) => PropertyType::R4,
            Self::R8(_) => PropertyType::R8,
            Self::Currency(_) => PropertyType::Currency,
            Self::Date(_) => PropertyType::Date,
            Self::Bstr(_) => PropertyType::Bstr,
            Self::Error(_) => PropertyType::Error,
            Self::Bool(_) => PropertyType::Bool,
            Self::Decimal(_) => PropertyType::Decimal,
            Self::I1(_) => PropertyType::I1,
            Self::Ui1(_) => PropertyType::Ui1,
            Self::Ui2(_) => PropertyType::Ui2,
            Self::Ui4(_) => PropertyType::Ui4,
            Self::I8(_) => PropertyType::I8,
            Self::Ui8(_) => PropertyType::Ui8,
            Self::Int(_) => PropertyType::Int,
            Self::Uint(_) => PropertyType::Uint,
            Self::Lpstr(_) => PropertyType::Lpstr,
            Self::Lpwstr(_) => PropertyType::Lpwstr,
            Self::FileTime(_) => PropertyType::FileTime,
            Self::Blob(_) => PropertyType::Blob,
            Self::Stream(_) => PropertyType::Stream,
            Self::Storage(_) => PropertyType::Storage,
            Self::StreamedObject(_) => PropertyType::StreamedObject,
            Self::StoredObject(_) => PropertyType::StoredObject,
            Self::BlobObject(_) => PropertyType::BlobObject,
            Self::ClipboardData(_) => PropertyType::ClipboardData,
            Self::Clsid(_) => PropertyType::Clsid,
            Self::VersionedStream(_) => PropertyType::VersionedStream,
            Self::Vector(_) | Self::Array(_) | Self::Dictionary(_) | Self::Unreadable(_) => {
                return None;
            }
        })
    }

    /// The text of any of the three kinds of string.
    pub fn as_str(&self) -> Option<&str> {
        match self {
            Self::Bstr(text) | Self::Lpstr(text) | Self::Lpwstr(text) => Some(text),
            _ => None,
        }
    }

    /// An integer of any width, if it fits.
    pub fn as_i64(&self) -> Option<i64> {
        match *self {
            Self::I1(number) => Some(number.into()),
            Self::I2(number) => Some(number.into()),
            Self::I4(number) | Self::Int(number) => Some(number.into()),
            Self::I8(number) => Some(number),
            Self::Ui1(number) => Some(number.into()),
            Self::Ui2(number) => Some(number.into()),
            Self::Ui4(number) | Self::Uint(number) => Some(number.into()),
            Self::Ui8(number) => number.try_into().ok(),
            _ => None,
        }
    }

    /// The elements of a vector or array. Any other value has none.
    pub fn elements(&self) -> &[Self] {
        match self {
            Self::Vector(vector) => vector.elements(),
            Self::Array(array) => array.elements(),
            _ => &[],
        }
    }

    /// The name of the stream or storage that holds the real value. MS-OLEPS 2.10
    pub fn indirect_name(&self) -> Option<&str> {
        match self {
            Self::Stream(name)
            | Self::Storage(name)
            | Self::StreamedObject(name)
            | Self::StoredObject(name)
            | Self::VersionedStream(VersionedStream { name, .. }) => Some(name),
            _ => None,
        }
    }

    /// The same value, borrowing nothing.
    pub fn into_owned(self) -> Value<'static> {
        let own = |bytes: Cow<'_, [u8]>| Cow::Owned(bytes.into_owned());
        match self {
            Self::Empty => Value::Empty,
            Self::Null => Value::Null,
            Self::I2(value) => Value::I2(value),
            Self::I4(value) => Value::I4(value),
            Self::R4(value) => Value::R4(value),
            Self::R8(value) => Value::R8(value),
            Self::Currency(value) => Value::Currency(value),
            Self::Date(value) => Value::Date(value),
            Self::Bstr(value) => Value::Bstr(value),
            Self::Error(value) => Value::Error(value),
            Self::Bool(value) => Value::Bool(value),
            Self::Decimal(value) => Value::Decimal(value),
            Self::I1(value) => Value::I1(value),
            Self::Ui1(value) => Value::Ui1(value),
            Self::Ui2(value) => Value::Ui2(value),
            Self::Ui4(value) => Value::Ui4(value),
            Self::I8(value) => Value::I8(value),
            Self::Ui8(value) => Value::Ui8(value),
            Self::Int(value) => Value::Int(value),
            Self::Uint(value) => Value::Uint(value),
            Self::Lpstr(value) => Value::Lpstr(value),
            Self::Lpwstr(value) => Value::Lpwstr(value),
            Self::FileTime(value) => Value::FileTime(value),
            Self::Stream(value) => Value::Stream(value),
            Self::Storage(value) => Value::Storage(value),
            Self::StreamedObject(value) => Value::StreamedObject(value),
            Self::StoredObject(value) => Value::StoredObject(value),
            Self::Clsid(value) => Value::Clsid(value),
            Self::VersionedStream(value) => Value::VersionedStream(value),
            Self::Blob(bytes) => Value::Blob(own(bytes)),
            Self::BlobObject(bytes) => Value::BlobObject(own(bytes)),
            Self::ClipboardData(ClipboardData { format, data }) => {
                Value::ClipboardData(ClipboardData { format, data: own(data) })
            }
            Self::Vector(vector) => Value::Vector(vector.into_owned()),
            Self::Array(array) => Value::Array(array.into_owned()),
            Self::Dictionary(dictionary) => Value::Dictionary(dictionary),
            Self::Unreadable(bytes) => Value::Unreadable(own(bytes)),
        }
    }

    /// Whether `test` holds for any string that is stored in the set's code page.
    pub(crate) fn any_code_page_text(&self, test: &impl Fn(&str) -> bool) -> bool {
        match self {
            Self::Bstr(text) | Self::Lpstr(text) => test(text),
            Self::Dictionary(names) => names.entries.iter().any(|entry| test(&entry.name)),
            _ => {
                self.indirect_name().is_some_and(test)
                    || self.elements().iter().any(|element| element.any_code_page_text(test))
            }
        }
    }

    /// Whether it has a type that version 0 lacks.
    pub(crate) fn needs_version_1(&self) -> bool {
        match self {
            Self::I1(_) | Self::Int(_) | Self::Uint(_) | Self::Array(_) => true,
            Self::Vector(vector) if vector.element_type() == PropertyType::I1 => true,
            _ => self.elements().iter().any(Self::needs_version_1),
        }
    }
}
