use std::ops::Range;

use msole_core::parse::{Fault, Parsed, fail};
use nom::Parser;
use nom::bytes::complete::take;
use nom::multi::count;
use nom::number::complete::le_u32;

use crate::records::{Cp, Fc};

/// Positions, and one element for each but the last. MS-DOC 2.2.2
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Plc<T, P = Cp> {
    /// Where each element starts, and where the last one ends.
    pub positions: Vec<P>,
    /// The data that goes with each position.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "super::is_unit::<T>"))]
    pub elements: Vec<T>,
}

impl<T, P> Default for Plc<T, P> {
    fn default() -> Self {
        Self { positions: Vec::new(), elements: Vec::new() }
    }
}

impl<T, P: Copy> Plc<T, P> {
    /// Each element, with the range from its position to the next.
    pub fn iter(&self) -> impl Iterator<Item = (Range<P>, &T)> {
        self.positions.windows(2).map(|pair| pair[0]..pair[1]).zip(&self.elements)
    }

    /// The length of the input gives the count, so the input must be the PLC and no more.
    fn parse<'a>(
        input: &'a [u8],
        position: fn(u32) -> P,
        size: usize,
        element: &mut impl Parser<&'a [u8], Output = T, Error = Fault<'a>>,
    ) -> Parsed<'a, Self> {
        let Some(len) = input.len().checked_sub(4).map(|rest| rest / (4 + size)) else {
            return fail(input, "it is too short for one position");
        };
        let (input, positions) = count(le_u32.map(position), len + 1).parse(input)?;
        let element = take(size).and_then(|bytes| element.parse(bytes));
        let (input, elements) = count(element, len).parse(input)?;
        Ok((input, Self { positions, elements }))
    }
}

impl<T> Plc<T> {
    /// A parser for a PLC whose elements take `size` bytes each.
    pub(crate) fn of<'a>(
        size: usize,
        mut element: impl Parser<&'a [u8], Output = T, Error = Fault<'a>>,
    ) -> impl FnMut(&'a [u8]) -> Parsed<'a, Self> {
        move |input| Self::parse(input, Cp, size, &mut element)
    }
}

impl Plc<()> {
    /// A PLC that has positions only.
    pub(crate) fn bare(input: &[u8]) -> Parsed<'_, Self> {
        Self::of(0, nom::combinator::success(()))(input)
    }
}

impl Plc<u32, Fc> {
    /// Stream offsets, and the number of the page that formats each range. MS-DOC 2.8.5, 2.8.6
    pub(crate) fn bin_table(input: &[u8]) -> Parsed<'_, Self> {
        Self::parse(input, Fc, 4, &mut le_u32.map(|pn| pn & 0x003F_FFFF))
    }
}
