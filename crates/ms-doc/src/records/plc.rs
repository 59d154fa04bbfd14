use std::ops::Range;

use msole_core::Result;
use msole_core::codec::{Codec, Layout, Sink, plain, repeat, take};
use msole_core::parse::{Fault, Parsed, fail};
use nom::Parser;
use nom::multi::count;

use crate::records::Cp;

/// The size of a `Cp` or `Fc`.
pub(crate) const POSITION_SIZE: usize = 4;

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
    /// A PLC of `elements`, which need one more position than there are of them.
    pub fn new(positions: impl IntoIterator<Item = P>, elements: Vec<T>) -> Self {
        Self { positions: positions.into_iter().collect(), elements }
    }

    /// Each element, with the range from its position to the next.
    pub fn iter(&self) -> impl Iterator<Item = (Range<P>, &T)> {
        self.positions.windows(2).map(|pair| pair[0]..pair[1]).zip(&self.elements)
    }

    /// Elements that each have their position, and the position after the last.
    pub(crate) fn ending_at(end: P, elements: impl IntoIterator<Item = (P, T)>) -> Self {
        let (positions, elements): (Vec<P>, _) = elements.into_iter().unzip();
        Self::new(positions.into_iter().chain([end]), elements)
    }

    /// The same positions, with each element converted.
    pub(crate) fn map<U>(self, convert: impl FnMut(T) -> U) -> Plc<U, P> {
        Plc {
            positions: self.positions,
            elements: self.elements.into_iter().map(convert).collect(),
        }
    }
}

impl<P: Copy> Plc<(), P> {
    /// A PLC that has positions only.
    pub(crate) fn of_positions(positions: impl IntoIterator<Item = P>) -> Self {
        let positions = Vec::from_iter(positions);
        Self { elements: vec![(); positions.len().saturating_sub(1)], positions }
    }
}

impl<T> Plc<T> {
    /// A parser for a PLC of Word 6, whose elements take `size` bytes each.
    pub(crate) fn of<'a>(
        size: usize,
        mut element: impl Parser<&'a [u8], Output = T, Error = Fault<'a>>,
    ) -> impl FnMut(&'a [u8]) -> Parsed<'a, Self> {
        move |input| Self::read(input, size, &mut element)
    }
}

impl<'a, T, P: Layout<'a>> Plc<T, P> {
    /// The length of the input gives the count, so the input must be the PLC and no more.
    fn read(
        input: &'a [u8],
        size: usize,
        element: &mut impl Parser<&'a [u8], Output = T, Error = Fault<'a>>,
    ) -> Parsed<'a, Self> {
        let Some(len) = input.len().checked_sub(POSITION_SIZE) else {
            return fail(input, "it is too short for one position");
        };
        let len = len / (POSITION_SIZE + size);
        let (input, positions) = repeat(len + 1, plain()).read(input)?;
        let element = take(size).parser().and_then(|bytes| element.parse(bytes));
        let (input, elements) = count(element, len).parse(input)?;
        Ok((input, Self { positions, elements }))
    }
}

impl<'a, T: Layout<'a> + Default, P: Layout<'a>> Layout<'a> for Plc<T, P> {
    fn decode(input: &'a [u8], (): ()) -> Parsed<'a, Self> {
        Self::read(input, plain().size(&T::default()), &mut plain().parser())
    }

    fn encode(&self, out: &mut impl Sink, (): ()) -> Result<()> {
        out.field("Plc.positions", repeat(self.elements.len() + 1, plain()), &self.positions)?;
        self.elements.iter().try_for_each(|element| out.value(element))
    }
}

/// A PLC of character positions, whatever its elements are.
pub(crate) trait Positions {
    fn positions(&self) -> &[Cp];

    fn positions_mut(&mut self) -> &mut [Cp];

    /// Drops the elements, with their positions, at which `kept` is `false`.
    fn retain(&mut self, kept: &[bool]);
}

impl<T> Positions for Plc<T> {
    fn positions(&self) -> &[Cp] {
        &self.positions
    }

    fn positions_mut(&mut self) -> &mut [Cp] {
        &mut self.positions
    }

    fn retain(&mut self, kept: &[bool]) {
        let kept = &kept[..kept.len().min(self.elements.len())];
        retain_by(&mut self.positions, kept);
        retain_by(&mut self.elements, kept);
    }
}

/// Drops the items at which `kept` is `false`. Those past its end stay.
pub(crate) fn retain_by<T>(items: &mut Vec<T>, kept: &[bool]) {
    let mut kept = kept.iter();
    items.retain(|_| kept.next() != Some(&false));
}
