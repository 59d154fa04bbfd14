//! Types that are always stored in one way.

use std::marker::PhantomData;

use super::{Codec, Sink};
use crate::parse::{self, Parsed};
use crate::{FileTime, Guid, Result};

/// How a type is stored. `Args` is what the structure around it has to say first.
pub trait Layout<'a, Args = ()>: Sized {
    /// Parses it from the start of `input`.
    fn decode(input: &'a [u8], args: Args) -> Parsed<'a, Self>;

    /// Adds its fields to `out`.
    fn encode(&self, out: &mut impl Sink, args: Args) -> Result<()>;
}

/// The codec of a type's own layout.
#[inline]
pub fn plain<'a, T: Layout<'a>>() -> impl Codec<'a, Value = T> {
    with(())
}

/// The codec of a layout that takes arguments: one, or a tuple of them.
#[inline]
pub fn with<'a, T: Layout<'a, Args>, Args: Copy>(args: Args) -> impl Codec<'a, Value = T> {
    With(args, PhantomData)
}

struct With<T, Args>(Args, PhantomData<fn() -> T>);

impl<T, Args: Copy> Copy for With<T, Args> {}

impl<T, Args: Copy> Clone for With<T, Args> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'a, T: Layout<'a, Args>, Args: Copy> Codec<'a> for With<T, Args> {
    type Value = T;

    #[inline]
    fn read(self, input: &'a [u8]) -> Parsed<'a, T> {
        T::decode(input, self.0)
    }

    #[inline]
    fn write(self, value: &T, out: &mut Vec<u8>) -> Result<()> {
        value.encode(out, self.0)
    }

    #[inline]
    fn size(self, value: &T) -> usize {
        let mut size = 0;
        value.encode(&mut size, self.0).map_or(0, |()| size)
    }
}

macro_rules! fixed_bytes {
    ($($type:ty = $from_bytes:expr, $to_bytes:expr;)*) => {$(
        impl<'a> Layout<'a> for $type {
            #[inline]
            fn decode(input: &'a [u8], (): ()) -> Parsed<'a, Self> {
                parse::array(input).map(|(rest, bytes)| (rest, $from_bytes(bytes)))
            }

            #[inline]
            fn encode(&self, out: &mut impl Sink, (): ()) -> Result<()> {
                out.bytes(&$to_bytes(*self))
            }
        }
    )*};
    ($($integer:ty)*) => {
        fixed_bytes! { $($integer = Self::from_le_bytes, Self::to_le_bytes;)* }
    };
}

fixed_bytes! { u8 u16 u32 u64 i8 i16 i32 }

fixed_bytes! {
    () = |[]: [u8; 0]| (), |()| [];
    Guid = Self::from_bytes, Self::to_bytes;
    FileTime = |bytes| Self::from_ticks(u64::from_le_bytes(bytes)), |time: Self| time.ticks().to_le_bytes();
}

impl<'a, T: Layout<'a> + Copy + Default, const N: usize> Layout<'a> for [T; N] {
    #[inline]
    fn decode(mut input: &'a [u8], (): ()) -> Parsed<'a, Self> {
        // A run of bytes is one field, so it is cut short at its start.
        if size_of::<T>() == 1 {
            parse::array::<N>(input)?;
        }
        let mut all = [T::default(); N];
        for element in &mut all {
            (input, *element) = T::decode(input, ())?;
        }
        Ok((input, all))
    }

    #[inline]
    fn encode(&self, out: &mut impl Sink, (): ()) -> Result<()> {
        self.iter().try_for_each(|element| out.value(element))
    }
}

/// One value after the other.
impl<'a, A: Codec<'a>, B: Codec<'a>> Codec<'a> for (A, B) {
    type Value = (A::Value, B::Value);

    #[inline]
    fn read(self, input: &'a [u8]) -> Parsed<'a, Self::Value> {
        let (input, first) = self.0.read(input)?;
        self.1.read(input).map(|(rest, second)| (rest, (first, second)))
    }

    #[inline]
    fn write(self, (first, second): &Self::Value, out: &mut Vec<u8>) -> Result<()> {
        self.0.write(first, out)?;
        self.1.write(second, out)
    }
}
