//! The three ways in which the format measures.

use std::ops::{Add, Sub};

use msole_core::parse::Parsed;
use nom::Parser;
use nom::number::complete::{le_i16, le_i32, le_u16, le_u32};

/// A character position: an index into the document's text, in UTF-16 code units. MS-DOC 2.2.1
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Cp(pub u32);

impl Cp {
    pub(crate) const MAX: Self = Self(u32::MAX);

    pub(crate) fn parse(input: &[u8]) -> Parsed<'_, Self> {
        le_u32.map(Self).parse(input)
    }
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
    pub(crate) fn parse(input: &[u8]) -> Parsed<'_, Self> {
        le_u32.map(Self).parse(input)
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A length in twentieths of a point; 1440 make an inch. MS-DOC 2.9.349 to 2.9.357
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Twips(pub i32);

impl Twips {
    /// The length in points.
    pub fn points(self) -> f64 {
        f64::from(self.0) / 20.0
    }

    /// The usual form: 16 bits, signed.
    pub(crate) fn parse(input: &[u8]) -> Parsed<'_, Self> {
        le_i16.map(|value| Self(value.into())).parse(input)
    }

    pub(crate) fn parse_unsigned(input: &[u8]) -> Parsed<'_, Self> {
        le_u16.map(|value| Self(value.into())).parse(input)
    }

    pub(crate) fn parse_long(input: &[u8]) -> Parsed<'_, Self> {
        le_i32.map(Self).parse(input)
    }
}
