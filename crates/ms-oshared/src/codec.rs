//! The codecs that several of this crate's structures use.

use msole_core::Result;
use msole_core::codec::{Codec, Original, field, from_fns, plain, utf16_to_null, verify};
use msole_core::parse::{before_null_unit, decode_utf16, fail};

/// A number that has to be `value`.
pub(crate) fn constant<'a>(value: u32) -> impl Codec<'a, Value = ()> {
    verify(plain::<u32>(), move |&stored| stored == value).map(drop, move |()| value)
}

/// `inner`, after a `prefix` that holds no value.
pub(crate) fn preceded<'a, C: Codec<'a>>(
    prefix: impl Codec<'a, Value = ()>,
    inner: C,
) -> impl Codec<'a, Value = C::Value> {
    from_fns(
        move |input| inner.read(prefix.read(input)?.0),
        move |value, out| prefix.write(&(), out).and_then(|()| inner.write(value, out)),
    )
}

/// `inner`, which an error in reading calls `name`.
pub(crate) fn named<'a, C: Codec<'a>>(
    name: &'static str,
    inner: C,
) -> impl Codec<'a, Value = C::Value> {
    from_fns(move |input| field(name, input, inner), move |value, out| inner.write(value, out))
}

/// UTF-16 and its terminator. Unlike [`utf16_to_null`], it leaves what follows.
pub(crate) fn terminated_utf16<'a>() -> impl Codec<'a, Value = String> {
    from_fns(
        |input| {
            let (text, rest) = split_at_null(input);
            Ok((rest, decode_utf16(text)))
        },
        |text, out| utf16_to_null().write(text, out),
    )
}

/// UTF-16 up to a terminator, if it has one. It is written without one.
pub(crate) fn unterminated_utf16<'a>() -> impl Codec<'a, Value = String> {
    from_fns(utf16_to_null().parser(), |text, out| {
        utf16_to_null().write(text, out).map(|()| out.truncate(out.len() - 2))
    })
}

/// The bytes of UTF-16 text before its terminator, and those after it.
pub(crate) fn split_at_null(bytes: &[u8]) -> (&[u8], &[u8]) {
    let text = before_null_unit(bytes);
    (text, &bytes[bytes.len().min(text.len() + 2)..])
}

/// A structure that takes all of its input, and whose parser gives errors of another type.
pub(crate) fn whole<'a, T>(
    parse: impl Fn(&'a [u8]) -> Option<T> + Copy,
    write: impl Fn(&T, &mut Vec<u8>) -> Result<()> + Copy,
) -> impl Codec<'a, Value = T> {
    let read = move |input: &'a [u8]| match parse(input) {
        Some(value) => Ok((&input[input.len()..], value)),
        None => fail(input, "a value is not allowed"),
    };
    from_fns(read, write)
}

/// What has to be kept of `bytes` so that `codec` can write them back.
pub(crate) fn original<'a>(codec: impl Codec<'a>, bytes: &'a [u8]) -> Original {
    Original::field("", bytes, codec).map(|(_, (_, original))| original).unwrap_or_default()
}

/// Runs `write`, and takes back what it appended to `out` if it fails.
pub(crate) fn all_or_nothing(
    out: &mut Vec<u8>,
    write: impl FnOnce(&mut Vec<u8>) -> Result<()>,
) -> Result<()> {
    let len = out.len();
    write(out).inspect_err(|_| out.truncate(len))
}
