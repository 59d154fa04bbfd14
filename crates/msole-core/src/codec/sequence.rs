//! Runs of bytes and of elements, and the numbers that count them.

use nom::Parser;
use nom::combinator::eof;
use nom::multi::{count, many_m_n, many_till, many0};

use super::{Codec, Sink, from_fns, narrow, to_vec, unwritable};
use crate::Result;
use crate::parse::{self, Parsed};

/// A count or size in `N` bytes.
#[derive(Clone, Copy, Debug)]
pub struct Len<const N: usize>;

/// A count or size in one byte.
pub const LEN_8: Len<1> = Len;
/// A count or size in two bytes.
pub const LEN_16: Len<2> = Len;
/// A count or size in four bytes.
pub const LEN_32: Len<4> = Len;

impl<'a, const N: usize> Codec<'a> for Len<N> {
    type Value = usize;

    #[inline]
    fn read(self, input: &'a [u8]) -> Parsed<'a, usize> {
        let (rest, bytes) = parse::array::<N>(input)?;
        let mut whole = [0; 4];
        whole[..N].copy_from_slice(&bytes);
        Ok((rest, u32::from_le_bytes(whole) as usize))
    }

    #[inline]
    fn write(self, &len: &usize, out: &mut Vec<u8>) -> Result<()> {
        let most = u32::MAX >> (32 - 8 * N);
        match narrow::<u32, _>(len)? {
            len if len <= most => out.bytes(&len.to_le_bytes()[..N]),
            _ => Err(unwritable(format!("its length is {len}, and at most {most} can be stored"))),
        }
    }
}

/// A size in bytes that is stored as a count of `unit` bytes.
#[inline]
pub fn scaled<'a>(
    len: impl Codec<'a, Value = usize>,
    unit: usize,
) -> impl Codec<'a, Value = usize> {
    len.try_map(
        move |units| units.saturating_mul(unit),
        move |&size| match size % unit {
            0 => Ok(size / unit),
            _ => Err(unwritable(format!("its {size} bytes are no multiple of {unit}"))),
        },
    )
}

/// All bytes that are left.
#[inline]
pub fn rest<'a>() -> impl Codec<'a, Value = &'a [u8]> {
    from_fns(nom::combinator::rest, |bytes, out| out.bytes(bytes))
}

/// A copy of all bytes that are left, for a record that does not borrow.
#[inline]
pub fn owned_rest<'a>() -> impl Codec<'a, Value = Vec<u8>> {
    from_fns(|input| Ok((&input[input.len()..], input.to_vec())), |bytes, out| out.bytes(bytes))
}

/// `size` bytes.
#[inline]
pub fn take<'a>(size: usize) -> impl Codec<'a, Value = &'a [u8]> {
    from_fns(
        move |input| split(input, size),
        move |bytes, out| has_len(bytes, size).and_then(|()| out.bytes(bytes)),
    )
}

/// `inner` in exactly `size` bytes. What it leaves is skipped, and written as zeros.
#[inline]
pub fn padded<'a, C: Codec<'a>>(size: usize, inner: C) -> impl Codec<'a, Value = C::Value> {
    from_fns(
        move |input| within(input, size, inner),
        move |value, out| {
            let start = out.len();
            inner.write(value, out)?;
            let used = out.len() - start;
            if used > size {
                return Err(unwritable(format!("it takes {used} bytes, and has room for {size}")));
            }
            out.resize(start + size, 0);
            Ok(())
        },
    )
}

/// A size in bytes, and `inner` in that many. What it leaves is skipped.
#[inline]
pub fn sized<'a, C: Codec<'a>>(
    size: impl Codec<'a, Value = usize>,
    inner: C,
) -> impl Codec<'a, Value = C::Value> {
    from_fns(
        move |input| size.read(input).and_then(|(input, size)| within(input, size, inner)),
        move |value, out| {
            let bytes = to_vec(inner, value)?;
            size.write(&bytes.len(), out)?;
            out.bytes(&bytes)
        },
    )
}

/// `len` elements.
#[inline]
pub fn repeat<'a, C: Codec<'a>>(len: usize, element: C) -> impl Codec<'a, Value = Vec<C::Value>> {
    from_fns(
        move |input| count(element.parser(), len).parse_complete(input),
        move |all, out| has_len(all, len).and_then(|()| write_all(element, all, out)),
    )
}

/// A count, and that many elements.
#[inline]
pub fn counted<'a, C: Codec<'a>>(
    len: impl Codec<'a, Value = usize>,
    element: C,
) -> impl Codec<'a, Value = Vec<C::Value>> {
    from_fns(
        move |input| len.read(input).and_then(|(input, len)| repeat(len, element).read(input)),
        move |all, out| len.write(&all.len(), out).and_then(|()| write_all(element, all, out)),
    )
}

/// As many elements as can be read, but no more than `most`.
#[inline]
pub fn up_to<'a, C: Codec<'a>>(most: usize, element: C) -> impl Codec<'a, Value = Vec<C::Value>> {
    from_fns(
        move |input| many_m_n(0, most, element.parser()).parse_complete(input),
        move |all, out| {
            has_len(all, all.len().min(most)).and_then(|()| write_all(element, all, out))
        },
    )
}

/// As many elements as can be read.
#[inline]
pub fn many<'a, C: Codec<'a>>(element: C) -> impl Codec<'a, Value = Vec<C::Value>> {
    from_fns(
        move |input| many0(element.parser()).parse_complete(input),
        move |all, out| write_all(element, all, out),
    )
}

/// Elements that use up the input.
#[inline]
pub fn until_end<'a, C: Codec<'a>>(element: C) -> impl Codec<'a, Value = Vec<C::Value>> {
    from_fns(
        move |input| many_till(element.parser(), eof).map(|(all, _)| all).parse_complete(input),
        move |all, out| write_all(element, all, out),
    )
}

#[inline]
fn split(input: &[u8], size: usize) -> Parsed<'_, &[u8]> {
    match input.split_at_checked(size) {
        Some((bytes, rest)) => Ok((rest, bytes)),
        None => parse::fail(input, "the data ends too early"),
    }
}

#[inline]
fn within<'a, C: Codec<'a>>(input: &'a [u8], size: usize, inner: C) -> Parsed<'a, C::Value> {
    let (rest, bytes) = split(input, size)?;
    Ok((rest, inner.read(bytes)?.1))
}

fn has_len<T>(all: &[T], stated: usize) -> Result<()> {
    match all.len() {
        len if len == stated => Ok(()),
        len => Err(unwritable(format!("its length is {len}, and should be {stated}"))),
    }
}

fn write_all<'a, C: Codec<'a>>(element: C, all: &[C::Value], out: &mut Vec<u8>) -> Result<()> {
    all.iter().try_for_each(|value| element.write(value, out))
}
