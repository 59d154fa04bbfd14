//! The three ways in which the format measures.

use std::ops::{Add, Sub};

use msole_core::codec::{BitField, Codec, Layout, Sink, narrow, plain};
use msole_core::parse::Parsed;
use msole_core::{Result, number};

/// A character position: an index into the document's text, in UTF-16 code units. MS-DOC 2.2.1
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Cp(pub u32);

impl Cp {
    pub(crate) const MAX: Self = Self(u32::MAX);
}

/// Saturates, as positions come from untrusted files.
impl Add<u32> for Cp {
    type Output = Self;

    #[inline]
    fn add(self, characters: u32) -> Self {
        Self(self.0.saturating_add(characters))
    }
}

/// The characters from `earlier` up to this one; zero if it is not earlier.
impl Sub for Cp {
    type Output = u32;

    #[inline]
    fn sub(self, earlier: Self) -> u32 {
        self.0.saturating_sub(earlier.0)
    }
}

/// An offset in bytes into one of the document's streams.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Fc(pub u32);

impl Fc {
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// OfficeArt measures in English Metric Units.
pub(crate) const EMUS_PER_TWIP: i32 = 635;

/// A length in twentieths of a point; 1440 make an inch. MS-DOC 2.9.349 to 2.9.357
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Twips(pub i32);

impl Twips {
    /// The length in points.
    pub fn points(self) -> f64 {
        f64::from(self.0) / 20.0
    }

    /// In 16 bits without a sign. The usual form, its own layout, is 16 bits with a sign.
    pub(crate) fn unsigned<'a>() -> impl Codec<'a, Value = Self> {
        plain::<u16>().try_map(|value| Self(value.into()), |twips| narrow(twips.0))
    }

    /// In 32 bits.
    pub(crate) fn long<'a>() -> impl Codec<'a, Value = Self> {
        plain().map(Self, |twips| twips.0)
    }
}

number! { Cp: u32 = Cp, |cp: Cp| cp.0 }
number! { Fc: u32 = Fc, |fc: Fc| fc.0 }

impl<'a> Layout<'a> for Twips {
    #[inline]
    fn decode(input: &'a [u8], (): ()) -> Parsed<'a, Self> {
        i16::decode(input, ()).map(|(rest, value)| (rest, Self(value.into())))
    }

    fn encode(&self, out: &mut impl Sink, (): ()) -> Result<()> {
        out.value(&narrow::<i16, _>(self.0)?)
    }
}

impl BitField for Twips {
    fn from_field(bits: u32) -> Self {
        Self(bits.cast_signed())
    }

    fn to_field(self, _: u32) -> Result<u32> {
        Ok(self.0.cast_unsigned())
    }
}
