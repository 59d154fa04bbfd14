//! Values that may be absent, or may only be some values.

use nom::Parser;
use nom::combinator::{cond, opt};

use super::{Codec, Layout, Sink, from_fns, plain, unwritable};
use crate::Result;
use crate::parse::Parsed;

/// A value that is there if `present`.
#[inline]
pub fn when<'a, C: Codec<'a>>(present: bool, inner: C) -> impl Codec<'a, Value = Option<C::Value>> {
    from_fns(
        move |input| cond(present, inner.parser()).parse_complete(input),
        move |value, out| match (value, present) {
            (Some(value), true) => inner.write(value, out),
            (None, false) => Ok(()),
            (Some(_), false) => Err(unwritable("it is set, and another field says that it is not")),
            (None, true) => Err(unwritable("it is not set, and another field says that it is")),
        },
    )
}

/// A value that is there if it can be read.
#[inline]
pub fn optional<'a, C: Codec<'a>>(inner: C) -> impl Codec<'a, Value = Option<C::Value>> {
    from_fns(
        move |input| opt(inner.parser()).parse_complete(input),
        move |value, out| value.iter().try_for_each(|value| inner.write(value, out)),
    )
}

/// A value that is always stored, and means "none" if it is `none`.
#[inline]
pub fn none_if<'a, T>(none: T) -> impl Codec<'a, Value = Option<T>>
where
    T: Layout<'a> + Copy + PartialEq,
{
    plain().map(move |value| (value != none).then_some(value), move |value| value.unwrap_or(none))
}

/// A value that is neither read nor written unless `is_allowed`.
#[inline]
pub fn verify<'a, C: Codec<'a>>(
    inner: C,
    is_allowed: impl Fn(&C::Value) -> bool + Copy,
) -> impl Codec<'a, Value = C::Value> {
    from_fns(
        move |input| nom::combinator::verify(inner.parser(), is_allowed).parse_complete(input),
        move |value, out| match is_allowed(value) {
            true => inner.write(value, out),
            false => Err(unwritable("its value is not allowed")),
        },
    )
}

/// A field that takes no bytes, since earlier ones give its `value`.
#[inline]
pub fn derived<'a, T: Copy>(value: T) -> impl Codec<'a, Value = T> {
    from_fns(move |input| Ok((input, value)), |_, _| Ok(()))
}

/// Exactly `bytes`.
#[inline]
pub fn tag<'a>(bytes: &'static [u8]) -> impl Codec<'a, Value = ()> {
    from_fns(
        move |input| nom::bytes::complete::tag(bytes).map(drop).parse_complete(input),
        move |(), out| out.bytes(bytes),
    )
}

/// A number that has to be `value`.
pub fn constant<'a>(value: u32) -> impl Codec<'a, Value = ()> {
    verify(plain::<u32>(), move |&stored| stored == value).map(drop, move |()| value)
}

/// `inner`, after a `prefix` that holds no value.
pub fn preceded<'a, C: Codec<'a>>(
    prefix: impl Codec<'a, Value = ()>,
    inner: C,
) -> impl Codec<'a, Value = C::Value> {
    from_fns(
        move |input| inner.read(prefix.read(input)?.0),
        move |value, out| prefix.write(&(), out).and_then(|()| inner.write(value, out)),
    )
}

/// A truth value in `N` bytes. Anything but 0 is true, and is written as 1.
#[derive(Clone, Copy, Debug)]
pub struct Bool<const N: usize>;

/// A truth value in one byte.
pub const BOOL_8: Bool<1> = Bool;
/// A truth value in two bytes.
pub const BOOL_16: Bool<2> = Bool;
/// A truth value in four bytes.
pub const BOOL_32: Bool<4> = Bool;

impl<'a, const N: usize> Codec<'a> for Bool<N> {
    type Value = bool;

    #[inline]
    fn read(self, input: &'a [u8]) -> Parsed<'a, bool> {
        crate::parse::array(input).map(|(rest, bytes)| (rest, bytes != [0; N]))
    }

    #[inline]
    fn write(self, value: &bool, out: &mut Vec<u8>) -> Result<()> {
        out.bytes(&u32::from(*value).to_le_bytes()[..N])
    }
}
