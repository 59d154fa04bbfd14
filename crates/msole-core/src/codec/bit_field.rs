//! Values that take some bits of a number.

use std::ops::{Range, RangeFull};

use super::unwritable;
use crate::Result;

/// A value that fits in a few bits.
pub trait BitField: Copy {
    /// The value that `bits` stand for.
    fn from_field(bits: u32) -> Self;

    /// Its bits. If several patterns stand for it and `stored` is one of them, it gives `stored`.
    fn to_field(self, stored: u32) -> Result<u32>;
}

impl BitField for bool {
    #[inline]
    fn from_field(bits: u32) -> Self {
        bits != 0
    }

    #[inline]
    fn to_field(self, stored: u32) -> Result<u32> {
        Ok(if self { stored.max(1) } else { 0 })
    }
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl BitField for $integer {
            #[inline]
            fn from_field(bits: u32) -> Self {
                bits as Self
            }

            #[inline]
            fn to_field(self, _: u32) -> Result<u32> {
                Ok(self.into())
            }
        }
    )*};
}

integers! { u8 u16 u32 }

/// Flags, which may share their number with other fields.
pub trait NamedBits {
    /// The bits that have a name.
    const MASK: u32;
}

/// The place of flags that take these bits of their number, and are not shifted.
#[derive(Clone, Copy, Debug)]
pub struct Mask(pub u32);

/// Where a `T` lies in its number: one bit, a range of bits, a [`Mask`], or `..` for [`NamedBits`].
pub trait Place<T> {
    /// How far it is shifted, and its mask before that.
    fn shift_and_mask(self) -> (u32, u32);
}

impl<T> Place<T> for u32 {
    #[inline]
    fn shift_and_mask(self) -> (u32, u32) {
        (self, 1)
    }
}

impl<T> Place<T> for Range<u32> {
    #[inline]
    fn shift_and_mask(self) -> (u32, u32) {
        (self.start, u32::MAX >> (32 - (self.end - self.start)))
    }
}

impl<T> Place<T> for Mask {
    #[inline]
    fn shift_and_mask(self) -> (u32, u32) {
        (0, self.0)
    }
}

impl<T: NamedBits> Place<T> for RangeFull {
    #[inline]
    fn shift_and_mask(self) -> (u32, u32) {
        (0, T::MASK)
    }
}

/// A number that holds bit fields.
#[derive(Clone, Copy, Debug)]
pub struct Word(u32);

impl Word {
    /// The number `bits`.
    #[inline]
    pub fn new(bits: impl Into<u32>) -> Self {
        Self(bits.into())
    }

    /// All its bits.
    #[inline]
    pub fn bits(self) -> u32 {
        self.0
    }

    /// The field at `place`.
    #[inline]
    pub fn get<T: BitField>(self, place: impl Place<T>) -> T {
        let (shift, mask) = place.shift_and_mask();
        T::from_field(self.0 >> shift & mask)
    }

    /// Sets the field at `place`, which an error calls `name`.
    #[inline]
    pub fn set<T: BitField>(&mut self, name: &str, place: impl Place<T>, value: T) -> Result<()> {
        let (shift, mask) = place.shift_and_mask();
        let bits = value.to_field(self.0 >> shift & mask)?;
        if bits & !mask != 0 {
            return Err(unwritable(format!(
                "{name}: {bits:#x} does not fit in the bits {mask:#x}"
            )));
        }
        self.0 = self.0 & !(mask << shift) | bits << shift;
        Ok(())
    }
}
