use std::fmt;
use std::str::FromStr;

use uuid::Uuid;

use crate::{Error, ErrorKind};

/// A 128-bit identifier of a class, format or type library. MS-DTYP 2.3.4
///
/// It prints in upper case without braces, and parses with or without them.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Guid(Uuid);

impl Guid {
    /// All zeros, which stands for "none".
    pub const NIL: Self = Self(Uuid::nil());

    /// From its digits in the order they are printed.
    pub const fn from_u128(digits: u128) -> Self {
        Self(Uuid::from_u128(digits))
    }

    /// Its digits in the order they are printed.
    pub const fn to_u128(self) -> u128 {
        self.0.as_u128()
    }

    /// From the bytes in a file, where the first three groups are little-endian.
    pub const fn from_bytes(bytes: [u8; 16]) -> Self {
        Self(Uuid::from_bytes_le(bytes))
    }

    /// The bytes as a file holds them.
    pub const fn to_bytes(self) -> [u8; 16] {
        self.0.to_bytes_le()
    }

    /// Whether this is [`Guid::NIL`].
    pub const fn is_nil(self) -> bool {
        self.0.is_nil()
    }
}

impl fmt::Display for Guid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:X}", self.0.hyphenated())
    }
}

impl fmt::Debug for Guid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Guid({self})")
    }
}

impl FromStr for Guid {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let refuse = |_| Error::new(ErrorKind::InvalidInput, format!("{text:?} is not a GUID"));
        Uuid::try_parse(text).map(Self).map_err(refuse)
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Guid {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
