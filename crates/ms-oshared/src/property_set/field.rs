//! The types of the fixed properties, and how each is read and stored.

use std::fmt;
use std::time::Duration;

use ms_oleps::Value;
use msole_core::{FileTime, flags};

use super::{PropertyValue, Thumbnail, ValueKind};

/// The Rust type of a fixed property.
pub(super) trait Field: Sized {
    /// How a person writes it, if one can.
    const KIND: Option<ValueKind> = None;
    /// Completes "it must be ...".
    const EXPECTED: &str;

    fn read(stored: &Value<'_>) -> Option<Self>;

    fn show(&self) -> PropertyValue;

    fn store(_: PropertyValue) -> Option<Value<'static>> {
        None
    }
}

impl Field for String {
    const KIND: Option<ValueKind> = Some(ValueKind::Text);
    const EXPECTED: &str = "text";

    fn read(stored: &Value<'_>) -> Option<Self> {
        stored.as_str().map(Self::from).or_else(|| Some(stored.as_i64()?.to_string()))
    }

    fn show(&self) -> PropertyValue {
        self.as_str().into()
    }

    fn store(value: PropertyValue) -> Option<Value<'static>> {
        value.as_str().map(|text| Value::Lpstr(text.into()))
    }
}

impl Field for i32 {
    const KIND: Option<ValueKind> = Some(ValueKind::Number);
    const EXPECTED: &str = "a whole number from 0 to 2147483647";

    fn read(stored: &Value<'_>) -> Option<Self> {
        stored.as_i64()?.try_into().ok()
    }

    fn show(&self) -> PropertyValue {
        (*self).into()
    }

    fn store(value: PropertyValue) -> Option<Value<'static>> {
        let PropertyValue::Integer(count @ 0..) = value else { return None };
        count.try_into().ok().map(Value::I4)
    }
}

impl Field for bool {
    const KIND: Option<ValueKind> = Some(ValueKind::Boolean);
    const EXPECTED: &str = "true or false";

    fn read(stored: &Value<'_>) -> Option<Self> {
        match stored {
            Value::Bool(truth) => Some(*truth),
            _ => Some(stored.as_i64()? != 0),
        }
    }

    fn show(&self) -> PropertyValue {
        (*self).into()
    }

    fn store(value: PropertyValue) -> Option<Value<'static>> {
        let PropertyValue::Boolean(truth) = value else { return None };
        Some(Value::Bool(truth))
    }
}

impl Field for FileTime {
    const KIND: Option<ValueKind> = Some(ValueKind::Date);
    const EXPECTED: &str = "a date";

    fn read(stored: &Value<'_>) -> Option<Self> {
        match stored {
            Value::FileTime(time) => Some(*time),
            Value::Date(date) => date.to_file_time(),
            _ => None,
        }
    }

    fn show(&self) -> PropertyValue {
        (*self).into()
    }

    fn store(value: PropertyValue) -> Option<Value<'static>> {
        let PropertyValue::Date(time) = value else { return None };
        Some(Value::FileTime(time))
    }
}

impl Field for Duration {
    const KIND: Option<ValueKind> = Some(ValueKind::Duration);
    const EXPECTED: &str = "a duration of less than 58,000 years";

    fn read(stored: &Value<'_>) -> Option<Self> {
        let Value::FileTime(ticks) = stored else { return None };
        Some(ticks.to_duration())
    }

    fn show(&self) -> PropertyValue {
        (*self).into()
    }

    fn store(value: PropertyValue) -> Option<Value<'static>> {
        let PropertyValue::Duration(duration) = value else { return None };
        let ticks = (duration.as_nanos() / 100).try_into().ok()?;
        Some(Value::FileTime(FileTime::from_ticks(ticks)))
    }
}

impl Field for Vec<u8> {
    const EXPECTED: &str = "bytes";

    fn read(stored: &Value<'_>) -> Option<Self> {
        let Value::Blob(bytes) = stored else { return None };
        Some(bytes.to_vec())
    }

    fn show(&self) -> PropertyValue {
        self.clone().into()
    }

    fn store(value: PropertyValue) -> Option<Value<'static>> {
        let PropertyValue::Bytes(bytes) = value else { return None };
        Some(Value::Blob(bytes.into()))
    }
}

impl Field for Vec<String> {
    const EXPECTED: &str = "a list of strings";

    fn read(stored: &Value<'_>) -> Option<Self> {
        let Value::Vector(parts) = stored else { return None };
        parts.elements().iter().map(|part| part.as_str().map(String::from)).collect()
    }

    fn show(&self) -> PropertyValue {
        PropertyValue::List(self.iter().map(Field::show).collect())
    }
}

impl Field for Thumbnail {
    const EXPECTED: &str = "a picture";

    fn read(stored: &Value<'_>) -> Option<Self> {
        Self::from_stored(stored)
    }

    fn show(&self) -> PropertyValue {
        self.bytes().to_vec().into()
    }
}

/// A heading over some of the document's parts, such as "Worksheets". MS-OSHARED 2.3.3.1.13
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct HeadingPair {
    /// The heading.
    pub heading: String,
    /// How many of the parts, after those of the earlier headings, belong to it.
    pub part_count: u32,
}

impl Field for Vec<HeadingPair> {
    const EXPECTED: &str = "a list of headings, each followed by a count";

    fn read(stored: &Value<'_>) -> Option<Self> {
        let Value::Vector(items) = stored else { return None };
        let (pairs, []) = items.elements().as_chunks() else { return None };
        let pair = |[heading, count]: &[Value<'_>; 2]| {
            let part_count = count.as_i64()?.try_into().ok()?;
            Some(HeadingPair { heading: heading.as_str()?.into(), part_count })
        };
        pairs.iter().map(pair).collect()
    }

    fn show(&self) -> PropertyValue {
        let pair = |pair: &HeadingPair| {
            PropertyValue::List(vec![pair.heading.show(), i64::from(pair.part_count).into()])
        };
        PropertyValue::List(self.iter().map(pair).collect())
    }
}

flags! {
    /// The protection that a document claims. Nothing enforces it. MS-OSHARED 2.3.3.2.1.1
    pub struct Security: u32 {
        /// It has a password.
        const PASSWORD = 1;
        /// Opening it read-only is recommended.
        const READ_ONLY_RECOMMENDED = 2;
        /// It opens read-only.
        const READ_ONLY_ENFORCED = 4;
        /// It opens read-only, except for comments.
        const LOCKED_FOR_ANNOTATIONS = 8;
    }
}

impl Field for Security {
    const KIND: Option<ValueKind> = i32::KIND;
    const EXPECTED: &str = "a sum of 1, 2, 4 and 8";

    fn read(stored: &Value<'_>) -> Option<Self> {
        stored.as_i64().map(|bits| Self::from_bits_retain(bits as u32))
    }

    fn show(&self) -> PropertyValue {
        i64::from(self.bits()).into()
    }

    fn store(value: PropertyValue) -> Option<Value<'static>> {
        i32::store(value).filter(|stored| matches!(stored, Value::I4(0..16)))
    }
}

/// The version of the application that wrote a document. It prints as `16.0`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Version {
    /// The major version: 8 for Office 97, 16 from Office 2016 on.
    pub major: u16,
    /// The minor version or build.
    pub minor: u16,
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.major, self.minor)
    }
}

impl Field for Version {
    const KIND: Option<ValueKind> = Some(ValueKind::Text);
    const EXPECTED: &str = "a version like 16.0";

    fn read(stored: &Value<'_>) -> Option<Self> {
        stored.as_i64().map(|both| Self { major: (both >> 16) as u16, minor: both as u16 })
    }

    fn show(&self) -> PropertyValue {
        self.to_string().into()
    }

    fn store(value: PropertyValue) -> Option<Value<'static>> {
        let text = value.as_str()?;
        let (major, minor) = text.split_once('.').unwrap_or((text, "0"));
        let (major, minor): (u16, u16) = (major.parse().ok()?, minor.parse().ok()?);
        (major != 0).then(|| Value::I4(i32::from(major) << 16 | i32::from(minor)))
    }
}
