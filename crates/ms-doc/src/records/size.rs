//! Sizes and ranges that the format sets.

use std::fmt::Display;
use std::ops::RangeInclusive;

use msole_core::Result;
use msole_core::codec::{
    Codec, LEN_32, Layout, Sink, from_fns, padded, sized, take, to_vec, unwritable,
};
use msole_core::parse::fail;

/// `value`, if it lies in `range`.
pub(crate) fn within<T: PartialOrd + Display>(
    what: impl Display,
    value: T,
    range: RangeInclusive<T>,
) -> Result<T> {
    if range.contains(&value) {
        return Ok(value);
    }
    let (least, most) = range.into_inner();
    Err(unwritable(format!("{what} is {value}, and a Word document allows {least} to {most}")))
}

/// A size of 32 bits that counts its own four bytes.
pub(crate) fn inclusive_size<'a>() -> impl Codec<'a, Value = usize> {
    LEN_32.map(|size| size.saturating_sub(4), |size| size + 4)
}

/// Like `sized`, except that a size which runs past the end fails the whole structure, at its start.
/// A list or an optional field around it does not take that for its own end.
#[inline]
pub(crate) fn framed<'a, C: Codec<'a>>(
    size: impl Codec<'a, Value = usize>,
    inner: C,
) -> impl Codec<'a, Value = C::Value> {
    let read = move |input| match size.read(input)? {
        (input, size) if size > input.len() => Err(nom::Err::Incomplete(nom::Needed::Unknown)),
        (input, size) => padded(size, inner).read(input),
    };
    from_fns(read, move |value, out| sized(size, inner).write(value, out))
}

/// `inner` in `size` bytes, which it has to fill.
#[inline]
pub(crate) fn exactly<'a, C: Codec<'a>>(size: usize, inner: C) -> impl Codec<'a, Value = C::Value> {
    from_fns(padded(size, inner).parser(), move |value, out| {
        out.put(take(size), &&*to_vec(inner, value)?)
    })
}

/// A `T` of `N` bytes, of which those past the end of the input count as zero.
#[inline]
pub(crate) fn zero_filled<'a, const N: usize, T: for<'b> Layout<'b>>() -> impl Codec<'a, Value = T>
{
    let read = |input: &'a [u8]| {
        let (bytes, rest) = input.split_at(N.min(input.len()));
        let mut whole = [0; N];
        whole[..bytes.len()].copy_from_slice(bytes);
        match T::decode(&whole, ()) {
            Ok((_, value)) => Ok((rest, value)),
            Err(_) => fail(input, "a value is not allowed"),
        }
    };
    from_fns(read, |value, out| out.value(value))
}
