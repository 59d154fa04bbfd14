//! Codecs: nom parsers that can also write what they read.
//!
//! A type that is always stored in one way has a [`Layout`], and [`plain`] is its codec. The other
//! functions here build codecs from codecs, as nom's combinators of the same purpose build parsers.
//!
//! This is not public API: it names nom's types, and may change with any release.

mod bit_field;
mod choice;
mod kept;
mod layout;
mod sequence;
mod text;

pub use bit_field::{BitField, Mask, NamedBits, Word};
pub use choice::{
    BOOL_8, BOOL_16, BOOL_32, constant, derived, none_if, optional, preceded, tag, verify, when,
};
pub use kept::{Kept, Original};
pub use layout::{Layout, plain, with};
use nom::error::ContextError;
pub use sequence::{
    LEN_8, LEN_16, LEN_32, counted, many, owned_rest, padded, repeat, rest, scaled, sized, take,
    until_end, up_to,
};
pub use text::{
    ansi, terminated_utf16, unterminated_utf16, utf16, utf16_to_null, utf16_to_null_or_empty,
};

use crate::parse::{Fault, Parsed};
use crate::{Error, ErrorKind, Result};

/// One way to store a value, in both directions.
pub trait Codec<'a>: Copy {
    /// What it stores.
    type Value;

    /// Parses a value from the start of `input`.
    fn read(self, input: &'a [u8]) -> Parsed<'a, Self::Value>;

    /// Appends `value` to `out`.
    fn write(self, value: &Self::Value, out: &mut Vec<u8>) -> Result<()>;

    /// How many bytes [`write`](Self::write) appends.
    fn size(self, value: &Self::Value) -> usize {
        to_vec(self, value).map_or(0, |bytes| bytes.len())
    }

    /// Whether writing `value`, which was read from `bytes`, gives those bytes again.
    fn is_exact(self, value: &Self::Value, bytes: &[u8]) -> bool {
        to_vec(self, value).is_ok_and(|written| written == bytes)
    }

    /// Its reading half, for nom's combinators.
    #[inline]
    fn parser(self) -> impl Fn(&'a [u8]) -> Parsed<'a, Self::Value> + Copy {
        move |input| self.read(input)
    }

    /// The same bytes as another type.
    #[inline]
    fn map<T>(
        self,
        from_stored: impl Fn(Self::Value) -> T + Copy,
        to_stored: impl Fn(&T) -> Self::Value + Copy,
    ) -> impl Codec<'a, Value = T> {
        self.try_map(from_stored, move |value| Ok(to_stored(value)))
    }

    /// The same bytes as another type, some of whose values cannot be stored.
    #[inline]
    fn try_map<T>(
        self,
        from_stored: impl Fn(Self::Value) -> T + Copy,
        to_stored: impl Fn(&T) -> Result<Self::Value> + Copy,
    ) -> impl Codec<'a, Value = T> {
        Mapped { inner: self, from_stored, to_stored }
    }

    /// The same codec, with a `test` for [`is_exact`](Self::is_exact) that need not write.
    #[inline]
    fn exact_if(
        self,
        test: impl Fn(&Self::Value, &[u8]) -> bool + Copy,
    ) -> impl Codec<'a, Value = Self::Value> {
        ExactIf { inner: self, test }
    }
}

#[derive(Clone, Copy)]
struct ExactIf<C, T> {
    inner: C,
    test: T,
}

impl<'a, C: Codec<'a>, T: Fn(&C::Value, &[u8]) -> bool + Copy> Codec<'a> for ExactIf<C, T> {
    type Value = C::Value;

    #[inline]
    fn read(self, input: &'a [u8]) -> Parsed<'a, C::Value> {
        self.inner.read(input)
    }

    fn write(self, value: &C::Value, out: &mut Vec<u8>) -> Result<()> {
        self.inner.write(value, out)
    }

    #[inline]
    fn is_exact(self, value: &C::Value, bytes: &[u8]) -> bool {
        (self.test)(value, bytes)
    }
}

#[derive(Clone, Copy)]
struct Mapped<C, F, T> {
    inner: C,
    from_stored: F,
    to_stored: T,
}

impl<'a, V, C, F, T> Codec<'a> for Mapped<C, F, T>
where
    C: Codec<'a>,
    F: Fn(C::Value) -> V + Copy,
    T: Fn(&V) -> Result<C::Value> + Copy,
{
    type Value = V;

    #[inline]
    fn read(self, input: &'a [u8]) -> Parsed<'a, V> {
        self.inner.read(input).map(|(rest, stored)| (rest, (self.from_stored)(stored)))
    }

    #[inline]
    fn write(self, value: &V, out: &mut Vec<u8>) -> Result<()> {
        self.inner.write(&(self.to_stored)(value)?, out)
    }

    #[inline]
    fn size(self, value: &V) -> usize {
        (self.to_stored)(value).map_or(0, |stored| self.inner.size(&stored))
    }
}

/// The codec of a parser and the writer beside it.
#[inline]
pub fn from_fns<'a, T>(
    read: impl Fn(&'a [u8]) -> Parsed<'a, T> + Copy,
    write: impl Fn(&T, &mut Vec<u8>) -> Result<()> + Copy,
) -> impl Codec<'a, Value = T> {
    Functions { read, write }
}

#[derive(Clone, Copy)]
struct Functions<R, W> {
    read: R,
    write: W,
}

impl<'a, T, R, W> Codec<'a> for Functions<R, W>
where
    R: Fn(&'a [u8]) -> Parsed<'a, T> + Copy,
    W: Fn(&T, &mut Vec<u8>) -> Result<()> + Copy,
{
    type Value = T;

    #[inline]
    fn read(self, input: &'a [u8]) -> Parsed<'a, T> {
        (self.read)(input)
    }

    #[inline]
    fn write(self, value: &T, out: &mut Vec<u8>) -> Result<()> {
        (self.write)(value, out)
    }
}

/// Where a [`Layout`] puts its fields: a buffer, or a `usize` that only counts their bytes.
pub trait Sink {
    /// Adds `value` as `codec` stores it.
    fn put<'a, C: Codec<'a>>(&mut self, codec: C, value: &C::Value) -> Result<()>;

    /// Adds `bytes` as they are. It never fails, and returns what [`put`](Self::put) does.
    fn bytes(&mut self, bytes: &[u8]) -> Result<()>;

    /// Adds `value` in the layout of its type.
    #[inline]
    fn value<'a>(&mut self, value: &impl Layout<'a>) -> Result<()> {
        self.put(plain(), value)
    }

    /// Like [`put`](Self::put), with the field's `name` in any error.
    #[inline]
    fn field<'a, C: Codec<'a>>(&mut self, name: &str, codec: C, value: &C::Value) -> Result<()> {
        self.put(codec, value).map_err(|error| unwritable(format!("{name}: {}", error.message())))
    }
}

impl Sink for Vec<u8> {
    #[inline]
    fn put<'a, C: Codec<'a>>(&mut self, codec: C, value: &C::Value) -> Result<()> {
        codec.write(value, self)
    }

    #[inline]
    fn bytes(&mut self, bytes: &[u8]) -> Result<()> {
        self.extend_from_slice(bytes);
        Ok(())
    }
}

impl Sink for usize {
    #[inline]
    fn put<'a, C: Codec<'a>>(&mut self, codec: C, value: &C::Value) -> Result<()> {
        *self += codec.size(value);
        Ok(())
    }

    #[inline]
    fn bytes(&mut self, bytes: &[u8]) -> Result<()> {
        *self += bytes.len();
        Ok(())
    }
}

/// Reads one field of the structure called `within`.
#[inline]
pub fn field<'a, C: Codec<'a>>(
    within: &'static str,
    input: &'a [u8],
    codec: C,
) -> Parsed<'a, C::Value> {
    codec.read(input).map_err(|error| error.map(|fault| Fault::add_context(input, within, fault)))
}

/// Appends all of `value` to `out`, or nothing.
pub fn append<'a, C: Codec<'a>>(codec: C, value: &C::Value, out: &mut Vec<u8>) -> Result<()> {
    all_or_nothing(out, |out| codec.write(value, out))
}

/// Runs `write`, and takes back what it appended to `out` if it fails.
pub fn all_or_nothing(
    out: &mut Vec<u8>,
    write: impl FnOnce(&mut Vec<u8>) -> Result<()>,
) -> Result<()> {
    let len = out.len();
    write(out).inspect_err(|_| out.truncate(len))
}

/// The bytes of `value`.
pub fn to_vec<'a, C: Codec<'a>>(codec: C, value: &C::Value) -> Result<Vec<u8>> {
    let mut out = Vec::new();
    codec.write(value, &mut out).map(|()| out)
}

/// The error for a value that its layout cannot hold.
#[cold]
pub fn unwritable(why: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidInput, why)
}

/// `value` as the narrower number that the file has room for.
#[inline]
pub fn narrow<T: TryFrom<V>, V: Copy + std::fmt::Display>(value: V) -> Result<T> {
    T::try_from(value)
        .map_err(|_| unwritable(format!("{value} does not fit in {} bits", 8 * size_of::<T>())))
}
