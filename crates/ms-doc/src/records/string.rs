//! The ways in which strings are stored.

use std::fmt::{self, Write};

use msole_core::codec::{
    Codec, LEN_8, LEN_16, Layout, Sink, ansi, from_fns, padded, plain, rest, scaled, sized,
    terminated_utf16, unterminated_utf16, unwritable, utf16,
};
use msole_core::parse::{Parsed, before_null_unit};
use msole_core::{CodePage, Result, record, record_functions};

use crate::records::size::framed;

/// A counted UTF-16 string, left in place. MS-DOC 2.9.353
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Xst<'a>(&'a [u8]);

impl<'a> Xst<'a> {
    /// The string whose little-endian code units are `bytes`.
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    /// Its bytes, without the count.
    pub fn bytes(self) -> &'a [u8] {
        self.0
    }

    /// Its characters, with U+FFFD for lone surrogates.
    pub fn chars(self) -> impl Iterator<Item = char> + use<'a> {
        let units = self.0.as_chunks().0.iter().map(|&unit| u16::from_le_bytes(unit));
        char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
    }
}

impl<'a> Layout<'a> for Xst<'a> {
    #[inline]
    fn decode(input: &'a [u8], (): ()) -> Parsed<'a, Self> {
        framed(scaled(LEN_16, 2), rest()).read(input).map(|(rest, bytes)| (rest, Self(bytes)))
    }

    fn encode(&self, out: &mut impl Sink, (): ()) -> Result<()> {
        out.put(sized(scaled(LEN_16, 2), rest()), &self.0)
    }
}

record_functions! { Xst<'a> }

impl fmt::Display for Xst<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.chars().try_for_each(|c| f.write_char(c))
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Xst<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

record! {
    /// A structure that is one UTF-16 string and nothing else.
    #[cfg_attr(feature = "serde", serde(transparent))]
    pub struct BareString {
        /// The string.
        pub text: String = unterminated_utf16() => original_text,
    }
}

/// An [`Xst`], decoded.
pub(crate) fn xst<'a>() -> impl Codec<'a, Value = String> {
    sized(scaled(LEN_16, 2), utf16()).exact_if(|text, _| is_well_formed(text))
}

/// A counted UTF-16 string and its terminator. MS-DOC 2.9.354
pub(crate) fn xstz<'a>() -> impl Codec<'a, Value = String> {
    (xst(), plain::<u16>())
        .map(|(text, _)| text, |text| (text.clone(), 0))
        .exact_if(|text, bytes| is_well_formed(text) && bytes.ends_with(&[0, 0]))
}

/// A UTF-16 string that other fields follow after its terminator.
pub(crate) fn terminated<'a>() -> impl Codec<'a, Value = String> {
    terminated_utf16().exact_if(|text, bytes| {
        is_well_formed(text) && bytes.len() == before_null_unit(bytes).len() + 2
    })
}

/// A string in `code_page` that others follow after its terminator. Word 97 leaves out those at the
/// end that it does not know.
pub(crate) fn terminated_ansi<'a>(code_page: CodePage) -> impl Codec<'a, Value = String> {
    let read = move |input: &'a [u8]| {
        let len = memchr::memchr(0, input).map_or(input.len(), |null| null + 1);
        padded(len, ansi(code_page)).read(input)
    };
    from_fns(read, move |text, out| ansi(code_page).write(text, out).and_then(|()| out.bytes(&[0])))
}

/// A counted string in Windows-1252.
pub(crate) fn narrow_xst<'a>() -> impl Codec<'a, Value = String> {
    let decode = |input: &'a [u8]| {
        let text = CodePage::WINDOWS_1252.decode(input).unwrap_or_default();
        Ok((&input[input.len()..], text.into_owned()))
    };
    let encode = |text: &String, out: &mut Vec<u8>| {
        let lacking = |c| unwritable(format!("{c:?} needs a table of UTF-16 strings"));
        out.bytes(&CodePage::WINDOWS_1252.encode(text).map_err(lacking)?)
    };
    framed(LEN_8, from_fns(decode, encode))
}

/// Whether decoding replaced no lone surrogate.
fn is_well_formed(text: &str) -> bool {
    text.is_ascii() || !text.contains(char::REPLACEMENT_CHARACTER)
}
