//! The codecs that several of this crate's structures use.

use msole_core::Result;
use msole_core::codec::{Codec, Original, field, from_fns};
use msole_core::parse::fail;

/// `inner`, which an error in reading calls `name`.
pub(crate) fn named<'a, C: Codec<'a>>(
    name: &'static str,
    inner: C,
) -> impl Codec<'a, Value = C::Value> {
    from_fns(move |input| field(name, input, inner), move |value, out| inner.write(value, out))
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
