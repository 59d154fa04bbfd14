//! The glue between nom and [`Error`] that the msole crates share.
//!
//! This is not public API: it names nom's types, and may change with any release.

use std::ops::Range;

use nom::Parser;
use nom::bytes::complete::take;
use nom::error::{ContextError, ErrorKind as NomKind, FromExternalError};

use crate::{Error, FileTime, Guid, Location, Result, Structure};

/// What every parser returns.
pub type Parsed<'a, T> = nom::IResult<&'a [u8], T, Fault<'a>>;

/// A parser's failure. It allocates nothing, so backtracking is cheap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault<'a> {
    rest: &'a [u8],
    reason: &'static str,
    /// The innermost `context`.
    within: &'static str,
}

impl<'a> nom::error::ParseError<&'a [u8]> for Fault<'a> {
    fn from_error_kind(rest: &'a [u8], kind: NomKind) -> Self {
        let reason = match kind {
            NomKind::Eof | NomKind::Complete => "the data ends too early",
            NomKind::Tag => "a fixed value is wrong",
            _ => "a value is not allowed",
        };
        Self { rest, reason, within: "" }
    }

    fn append(_: &'a [u8], _: NomKind, inner: Self) -> Self {
        inner
    }
}

impl<'a> ContextError<&'a [u8]> for Fault<'a> {
    fn add_context(_: &'a [u8], within: &'static str, inner: Self) -> Self {
        if inner.within.is_empty() { Self { within, ..inner } } else { inner }
    }
}

impl<'a, E> FromExternalError<&'a [u8], E> for Fault<'a> {
    fn from_external_error(rest: &'a [u8], kind: NomKind, _: E) -> Self {
        nom::error::ParseError::from_error_kind(rest, kind)
    }
}

/// Fails at `rest`, for a `reason` such as "the count is negative".
pub fn fail<'a, T>(rest: &'a [u8], reason: &'static str) -> Parsed<'a, T> {
    Err(nom::Err::Error(Fault { rest, reason, within: "" }))
}

/// Reads one field of the structure called `within`.
#[inline]
pub fn field<'a, P>(within: &'static str, input: &'a [u8], mut parser: P) -> Parsed<'a, P::Output>
where
    P: Parser<&'a [u8], Error = Fault<'a>>,
{
    let placed = |fault| Fault::add_context(input, within, fault);
    parser.parse_complete(input).map_err(|error| error.map(placed))
}

/// `count` bits of `word`, from bit `lowest` up.
#[inline]
pub fn bits(word: impl Into<u32>, lowest: u32, count: u32) -> u32 {
    (word.into() >> lowest) & (u32::MAX >> (32 - count))
}

/// Serializes bytes as one string of hexadecimal digits; for `#[serde(serialize_with)]`.
#[cfg(feature = "serde")]
pub fn hex<S: serde::Serializer>(bytes: impl AsRef<[u8]>, out: S) -> Result<S::Ok, S::Error> {
    let nibbles = bytes.as_ref().iter().flat_map(|byte| [byte >> 4, byte & 0xF]);
    let digits: String = nibbles.filter_map(|nibble| char::from_digit(nibble.into(), 16)).collect();
    out.serialize_str(&digits)
}

/// The next `N` bytes.
#[inline]
pub fn array<const N: usize>(input: &[u8]) -> Parsed<'_, [u8; N]> {
    match input.split_first_chunk() {
        Some((bytes, rest)) => Ok((rest, *bytes)),
        None => fail(input, "the data ends too early"),
    }
}

/// A GUID in its file layout.
pub fn guid(input: &[u8]) -> Parsed<'_, Guid> {
    array.map(Guid::from_bytes).parse(input)
}

/// A FILETIME.
pub fn file_time(input: &[u8]) -> Parsed<'_, FileTime> {
    array.map(u64::from_le_bytes).map(FileTime::from_ticks).parse(input)
}

/// `units` code units of little-endian UTF-16, with U+FFFD for lone surrogates.
pub fn utf16<'a>(units: usize) -> impl FnMut(&'a [u8]) -> Parsed<'a, String> {
    move |input| take(units.saturating_mul(2)).map(decode_utf16).parse(input)
}

/// Decodes little-endian UTF-16, with U+FFFD for lone surrogates. An odd last byte is ignored.
pub fn decode_utf16(bytes: &[u8]) -> String {
    let units = bytes.as_chunks().0.iter().map(|&unit| u16::from_le_bytes(unit));
    if units.clone().fold(0, |all, unit| all | unit) < 0x80 {
        return String::from_utf8(units.map(|unit| unit as u8).collect()).expect("it is ASCII");
    }
    let mut text = String::with_capacity(bytes.len());
    text.extend(char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)));
    text
}

/// The bytes of UTF-16 text, up to its terminator or the end.
pub fn before_null_unit(input: &[u8]) -> &[u8] {
    let len = input.as_chunks().0.iter().take_while(|&&unit| unit != [0, 0]).count();
    &input[..2 * len]
}

/// The bytes of UTF-16 text before its terminator, and those after it.
pub fn split_at_null(bytes: &[u8]) -> (&[u8], &[u8]) {
    let text = before_null_unit(bytes);
    (text, &bytes[bytes.len().min(text.len() + 2)..])
}

/// Has the processor fetch `bytes` all at once. Following offsets through them would wait for
/// memory at each step.
#[inline]
pub fn prefetch(bytes: &[u8]) {
    std::hint::black_box(bytes.chunks(64).fold(0, |all, line| all | line[0]));
}

/// The bytes of a stream or file, which turns any slice of itself back into an offset.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    name: Option<&'a str>,
    bytes: &'a [u8],
}

impl<'a> Source<'a> {
    /// The stream called `name`.
    pub fn stream(name: &'a str, bytes: &'a [u8]) -> Self {
        Self { name: Some(name), bytes }
    }

    /// A whole file, or bytes whose origin only the caller knows.
    pub fn unnamed(bytes: &'a [u8]) -> Self {
        Self { name: None, bytes }
    }

    /// Its name, if it is a stream.
    pub fn name(self) -> Option<&'a str> {
        self.name
    }

    /// All of its bytes.
    pub fn bytes(self) -> &'a [u8] {
        self.bytes
    }

    /// Where `part`, a slice of these bytes, starts.
    pub fn offset_of(self, part: &[u8]) -> usize {
        part.as_ptr().addr().saturating_sub(self.bytes.as_ptr().addr()).min(self.bytes.len())
    }

    /// The offsets that `part`, a slice of these bytes, covers.
    pub fn range_of(self, part: &[u8]) -> Range<usize> {
        let start = self.offset_of(part);
        start..start + part.len()
    }

    /// The place of `structure` at `offset`.
    pub fn at(self, structure: Structure, offset: usize) -> Location {
        match self.name {
            Some(name) => structure.at(name, offset),
            None => structure.at_offset(offset),
        }
    }

    /// The place of `structure` at the start of `part`.
    pub fn locate(self, structure: Structure, part: &[u8]) -> Location {
        self.at(structure, self.offset_of(part))
    }

    /// The `len` bytes of `structure` at `offset`.
    pub fn slice(self, structure: Structure, offset: usize, len: usize) -> Result<&'a [u8]> {
        self.bytes.get(offset..).and_then(|rest| rest.get(..len)).ok_or_else(|| {
            let message = format!("its {len} bytes run past the end, at {:#x}", self.bytes.len());
            Error::damaged(self.at(structure, offset), message)
        })
    }

    /// The bytes from `offset` on, for a `structure` that tells its own length.
    pub fn tail(self, structure: Structure, offset: usize) -> Result<&'a [u8]> {
        self.slice(structure, offset, self.bytes.len().saturating_sub(offset))
    }

    /// Runs `parser` on `part`, a slice of these bytes, and drops what it leaves.
    pub fn parse<P>(self, structure: Structure, part: &'a [u8], parser: P) -> Result<P::Output>
    where
        P: Parser<&'a [u8], Error = Fault<'a>>,
    {
        self.parse_prefix(structure, part, parser).map(|(_, value)| value)
    }

    /// Runs `parser` on `part`, a slice of these bytes, and also gives what it leaves.
    pub fn parse_prefix<P>(
        self,
        structure: Structure,
        part: &'a [u8],
        mut parser: P,
    ) -> Result<(&'a [u8], P::Output)>
    where
        P: Parser<&'a [u8], Error = Fault<'a>>,
    {
        parser.parse_complete(part).map_err(|error| self.explain(structure, part, error))
    }

    /// The [`Error`] for a parser of `structure` that failed on `part`.
    #[cold]
    pub fn explain(self, structure: Structure, part: &[u8], error: nom::Err<Fault<'_>>) -> Error {
        let (nom::Err::Error(fault) | nom::Err::Failure(fault)) = error else {
            return Error::damaged(self.locate(structure, part), "the data ends too early");
        };
        let message = if fault.within.is_empty() || fault.within == structure.name() {
            fault.reason.to_owned()
        } else {
            format!("{} in {}", fault.reason, fault.within)
        };
        Error::damaged(self.locate(structure, fault.rest), message)
    }
}

#[cfg(test)]
mod tests {
    use nom::error::context;
    use nom::number::complete::{le_u16, le_u32};

    use super::*;

    #[test]
    fn a_fault_in_a_slice_is_placed_in_the_stream() {
        let outer = Structure::new("Outer", "MS-X 1");
        let source = Source::stream("Data", &[0; 16]);
        let part = source.slice(outer, 8, 4).unwrap();
        let error = source.parse(outer, part, (le_u16, context("Inner", le_u32))).unwrap_err();
        assert_eq!(error.location(), Some(&outer.at("Data", 10)));
        assert_eq!(error.message(), "the data ends too early in Inner");
        assert!(source.slice(outer, 8, usize::MAX).is_err());
        assert!(source.tail(outer, 17).is_err());
    }
}
