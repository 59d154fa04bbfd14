use std::fmt;
use std::time::Duration;

use ms_oleps::Value;
use msole_core::{Error, ErrorKind, FileTime, Result};

/// The value of a property, whichever way the file stores it.
///
/// It serializes as the bare value: a date in RFC 3339, a duration in whole seconds, and bytes in
/// hexadecimal.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(untagged))]
#[non_exhaustive]
pub enum PropertyValue {
    /// No value, or one that cannot be read.
    Empty,
    /// Text.
    Text(String),
    /// A whole number.
    Integer(i64),
    /// Any other number.
    Real(f64),
    /// True or false.
    Boolean(bool),
    /// An instant.
    Date(FileTime),
    /// A length of time.
    Duration(#[cfg_attr(feature = "serde", serde(serialize_with = "seconds"))] Duration),
    /// Bytes.
    Bytes(#[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))] Vec<u8>),
    /// Several values.
    List(Vec<PropertyValue>),
}

#[cfg(feature = "serde")]
fn seconds<S: serde::Serializer>(duration: &Duration, out: S) -> Result<S::Ok, S::Error> {
    out.serialize_u64(duration.as_secs())
}

impl PropertyValue {
    /// Its kind, if it is one that can be written as text.
    pub fn kind(&self) -> Option<ValueKind> {
        match self {
            Self::Text(_) => Some(ValueKind::Text),
            Self::Integer(_) | Self::Real(_) => Some(ValueKind::Number),
            Self::Boolean(_) => Some(ValueKind::Boolean),
            Self::Date(_) => Some(ValueKind::Date),
            Self::Duration(_) => Some(ValueKind::Duration),
            Self::Empty | Self::Bytes(_) | Self::List(_) => None,
        }
    }

    /// The text, if it is text.
    pub fn as_str(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }

    pub(super) fn from_stored(value: &Value<'_>) -> Self {
        let number =
            |digits: &dyn ToString| digits.to_string().parse().map_or(Self::Empty, Self::Real);
        match value {
            Value::Bool(truth) => Self::Boolean(*truth),
            Value::R8(real) => Self::Real(*real),
            // By way of their digits, so that 0.1 does not become 0.10000000149.
            Value::R4(real) => number(real),
            Value::Currency(amount) => number(amount),
            Value::Decimal(decimal) => number(decimal),
            Value::Ui8(integer) if value.as_i64().is_none() => number(integer),
            Value::Error(code) => Self::Integer((*code).into()),
            Value::FileTime(time) => Self::Date(*time),
            Value::Date(date) => date.to_file_time().map_or(Self::Real(date.0), Self::Date),
            Value::Clsid(guid) => Self::Text(guid.to_string()),
            Value::Blob(bytes) | Value::BlobObject(bytes) => Self::Bytes(bytes.to_vec()),
            Value::ClipboardData(clip) => Self::Bytes(clip.data.to_vec()),
            Value::Vector(_) | Value::Array(_) => {
                Self::List(value.elements().iter().map(Self::from_stored).collect())
            }
            _ => match (value.as_i64(), value.as_str().or(value.indirect_name())) {
                (Some(integer), _) => Self::Integer(integer),
                (_, Some(text)) => text.into(),
                _ => Self::Empty,
            },
        }
    }
}

/// Text, numbers, booleans, dates and durations print as [`ValueKind::parse`] reads them.
impl fmt::Display for PropertyValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => Ok(()),
            Self::Text(text) => f.write_str(text),
            Self::Integer(integer) => write!(f, "{integer}"),
            Self::Real(real) => write!(f, "{real}"),
            Self::Boolean(truth) => write!(f, "{truth}"),
            Self::Date(time) => write!(f, "{time}"),
            Self::Duration(duration) => {
                let seconds = duration.as_secs();
                write!(f, "{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
            }
            Self::Bytes(bytes) => write!(f, "({} bytes)", bytes.len()),
            Self::List(items) => items.iter().enumerate().try_for_each(|(index, item)| {
                write!(f, "{}{item}", if index == 0 { "" } else { "; " })
            }),
        }
    }
}

macro_rules! conversions {
    ($($from:ty => $variant:ident,)*) => {$(
        impl From<$from> for PropertyValue {
            fn from(value: $from) -> Self {
                Self::$variant(value.into())
            }
        }
    )*};
}

conversions! {
    &str => Text,
    String => Text,
    i32 => Integer,
    i64 => Integer,
    f64 => Real,
    bool => Boolean,
    FileTime => Date,
    Duration => Duration,
    Vec<u8> => Bytes,
}

/// A kind of value that a person can type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ValueKind {
    /// Any text.
    Text,
    /// `42`, `-1.5` or `6e23`.
    Number,
    /// `true`, `false`, `yes`, `no`, `1` or `0`, in any letter case.
    Boolean,
    /// RFC 3339, or a day such as `2024-05-31`, which stands for its start in UTC.
    Date,
    /// Seconds, or hours, minutes and seconds such as `1:30:00`.
    Duration,
}

impl ValueKind {
    /// Its name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Number => "number",
            Self::Boolean => "boolean",
            Self::Date => "date",
            Self::Duration => "duration",
        }
    }

    /// Reads `text` as a value of this kind.
    ///
    /// # Errors
    /// [`ErrorKind::InvalidInput`], with an example of the right form.
    pub fn parse(self, text: &str) -> Result<PropertyValue> {
        let word = text.trim();
        let (value, expected) = match self {
            Self::Text => return Ok(text.into()),
            Self::Number => (number(word), "a number like 42 or -1.5"),
            Self::Boolean => (boolean(word), "true or false"),
            Self::Date => {
                (date(word), "a date from 1601 on, like 2024-05-31 or 2024-05-31T14:30:00Z")
            }
            Self::Duration => (duration(word), "a duration like 5400 (seconds) or 1:30:00"),
        };
        value.ok_or_else(|| {
            Error::new(ErrorKind::InvalidInput, format!("{text:?} is not {expected}"))
        })
    }
}

fn number(word: &str) -> Option<PropertyValue> {
    // A whole number too long for 64 bits must not be rounded by passing as a real.
    if word.trim_start_matches(['+', '-']).bytes().all(|byte| byte.is_ascii_digit()) {
        return word.parse().ok().map(PropertyValue::Integer);
    }
    word.parse().ok().filter(|real: &f64| real.is_finite()).map(PropertyValue::Real)
}

fn boolean(word: &str) -> Option<PropertyValue> {
    match word.to_ascii_lowercase().as_str() {
        "true" | "yes" | "1" => Some(true.into()),
        "false" | "no" | "0" => Some(false.into()),
        _ => None,
    }
}

fn date(word: &str) -> Option<PropertyValue> {
    let time = word.parse().or_else(|_| format!("{word}T00:00:00Z").parse());
    time.ok().map(PropertyValue::Date)
}

fn duration(word: &str) -> Option<PropertyValue> {
    let parts: Vec<u64> = word.split(':').map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let seconds = match parts[..] {
        [seconds] => seconds,
        [hours, minutes @ 0..60, seconds @ 0..60] => {
            hours.checked_mul(3600)?.checked_add(minutes * 60 + seconds)?
        }
        _ => return None,
    };
    Some(Duration::from_secs(seconds).into())
}
