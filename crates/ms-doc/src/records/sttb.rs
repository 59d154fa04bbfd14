//! Strings, and tables of them.

use std::fmt::{self, Write};

use msole_core::CodePage;
use msole_core::parse::{Fault, Parsed, decode_utf16, utf16};
use nom::Parser;
use nom::bytes::complete::{tag, take};
use nom::combinator::{opt, success};
use nom::multi::{count, length_count, length_data};
use nom::number::complete::{le_u8, le_u16, le_u32};
use nom::sequence::{preceded, terminated};

/// A table of strings, each with the same kind of extra data. MS-DOC 2.2.4
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Sttb<T = ()> {
    /// Whether the file holds the strings as UTF-16.
    pub extended: bool,
    /// The strings in order.
    pub entries: Vec<SttbEntry<T>>,
}

/// One string of an [`Sttb`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct SttbEntry<T> {
    /// The string.
    pub text: String,
    /// The data that follows it.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "super::is_unit::<T>"))]
    pub extra: T,
}

impl<T> Default for Sttb<T> {
    fn default() -> Self {
        Self { extended: true, entries: Vec::new() }
    }
}

impl<T> Sttb<T> {
    /// The string at `index`.
    pub fn get(&self, index: usize) -> Option<&str> {
        self.entries.get(index).map(|entry| entry.text.as_str())
    }

    /// A parser for a table with the usual 16-bit count.
    pub(crate) fn of<'a>(
        mut extra: impl Parser<&'a [u8], Output = T, Error = Fault<'a>>,
    ) -> impl FnMut(&'a [u8]) -> Parsed<'a, Self> {
        move |input| Self::parse(input, le_u16.map(u32::from), &mut extra)
    }

    /// A parser for a table with a 32-bit count.
    pub(crate) fn long_of<'a>(
        mut extra: impl Parser<&'a [u8], Output = T, Error = Fault<'a>>,
    ) -> impl FnMut(&'a [u8]) -> Parsed<'a, Self> {
        move |input| Self::parse(input, le_u32, &mut extra)
    }

    fn parse<'a>(
        input: &'a [u8],
        len: impl Parser<&'a [u8], Output = u32, Error = Fault<'a>>,
        extra: &mut impl Parser<&'a [u8], Output = T, Error = Fault<'a>>,
    ) -> Parsed<'a, Self> {
        let extended = opt(tag(&[0xFF, 0xFF][..])).map(|mark| mark.is_some());
        let (input, (extended, len, extra_size)) = (extended, len, le_u16).parse(input)?;
        let text = if extended { xst } else { narrow };
        let entry = (text, take(extra_size).and_then(|bytes| extra.parse(bytes)));
        let entry = entry.map(|(text, extra)| SttbEntry { text, extra });
        count(entry, len as usize).map(|entries| Self { extended, entries }).parse(input)
    }
}

impl Sttb {
    /// A table without extra data.
    pub(crate) fn bare(input: &[u8]) -> Parsed<'_, Self> {
        Self::of(success(()))(input)
    }
}

/// A counted UTF-16 string, left in place. MS-DOC 2.9.353
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Xst<'a>(&'a [u8]);

impl<'a> Xst<'a> {
    pub(crate) fn parse(input: &'a [u8]) -> Parsed<'a, Self> {
        length_data(le_u16.map(|len| 2 * usize::from(len))).map(Self).parse(input)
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

/// An [`Xst`], decoded.
pub(crate) fn xst(input: &[u8]) -> Parsed<'_, String> {
    le_u16.flat_map(|len| utf16(len.into())).parse(input)
}

/// A counted UTF-16 string and its terminator. MS-DOC 2.9.354
pub(crate) fn xstz(input: &[u8]) -> Parsed<'_, String> {
    terminated(xst, le_u16).parse(input)
}

fn narrow(input: &[u8]) -> Parsed<'_, String> {
    let decode = |bytes| CodePage::WINDOWS_1252.decode(bytes).unwrap_or_default().into_owned();
    length_data(le_u8).map(decode).parse(input)
}

/// All of the input as UTF-16, up to a terminator if it has one.
pub(crate) fn utf16_to_null(input: &[u8]) -> Parsed<'_, String> {
    Ok((&input[input.len()..], decode_utf16(super::font::name_bytes(input))))
}

/// Decodes bytes in `code_page`, up to a terminator if they have one.
pub(crate) fn ansi(code_page: CodePage) -> impl Fn(&[u8]) -> String {
    move |bytes| {
        let text = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
        code_page.decode(text).unwrap_or_else(|| String::from_utf8_lossy(text)).into_owned()
    }
}

/// A table whose "strings" are structures. `len` reads its count, and `element` starts at the
/// length that each has as a string.
pub(crate) fn sttb_of_records<'a, T>(
    len: impl Parser<&'a [u8], Output = u32, Error = Fault<'a>>,
    element: impl Parser<&'a [u8], Output = T, Error = Fault<'a>>,
) -> impl Parser<&'a [u8], Output = Vec<T>, Error = Fault<'a>> {
    preceded(tag(&[0xFF, 0xFF][..]), length_count(terminated(len, le_u16), element))
}
