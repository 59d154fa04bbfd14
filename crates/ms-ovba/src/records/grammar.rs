//! The rules that the textual streams share. MS-OVBA 2.1.1

use std::borrow::Cow;

use msole_core::parse::{Fault, Parsed};
use msole_core::{CodePage, Guid};
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, tag_no_case, take};
use nom::character::complete::{char, hex_digit1};
use nom::combinator::{all_consuming, recognize};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded};

use super::Text;

/// The lines that are not blank. Windows ends one with CR LF, and the Macintosh with LF CR.
pub(super) fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|byte| matches!(byte, b'\r' | b'\n' | 0))
        .filter(|line| !line.trim_ascii().is_empty())
}

/// What stands before and after the first equals sign.
pub(super) fn assignment(line: &[u8]) -> Option<(&[u8], &[u8])> {
    let sign = line.iter().position(|&byte| byte == b'=')?;
    Some((line[..sign].trim_ascii(), line[sign + 1..].trim_ascii_start()))
}

/// The result of `parser`, if it accepts all of `input`.
pub(super) fn whole<'a, P>(input: &'a [u8], parser: P) -> Option<P::Output>
where
    P: Parser<&'a [u8], Error = Fault<'a>>,
{
    all_consuming(parser).parse_complete(input).ok().map(|(_, value)| value)
}

/// MS-OVBA 2.1.1.5
pub(super) fn guid(input: &[u8]) -> Parsed<'_, Guid> {
    take(38_usize).map_res(str::from_utf8).map_res(str::parse).parse(input)
}

pub(super) fn hex_number(input: &[u8]) -> Parsed<'_, u32> {
    hex_digit1.map_res(str::from_utf8).map_res(|text| u32::from_str_radix(text, 16)).parse(input)
}

/// MS-OVBA 2.1.1.6
pub(super) fn hex_int32(input: &[u8]) -> Parsed<'_, u32> {
    preceded(tag_no_case("&H"), hex_number).parse(input)
}

/// MS-OVBA 2.1.1.14
pub(super) fn vba_bool(input: &[u8]) -> Parsed<'_, bool> {
    alt((tag("0").map(|_| false), tag("-1").map(|_| true))).parse(input)
}

pub(super) fn in_quotes<'a, P>(
    parser: P,
) -> impl Parser<&'a [u8], Output = P::Output, Error = Fault<'a>>
where
    P: Parser<&'a [u8], Error = Fault<'a>>,
{
    delimited(char('"'), parser, char('"'))
}

/// A string in which a doubled quotation mark stands for one. MS-OVBA 2.1.1.13
pub(super) fn quoted<'a>(
    code_page: CodePage,
) -> impl Parser<&'a [u8], Output = Text<'a>, Error = Fault<'a>> {
    let characters = recognize(many0_count(alt((is_not("\""), tag("\"\"")))));
    in_quotes(characters).map(move |inner: &'a [u8]| Text::new(undouble(inner), code_page))
}

fn undouble(inner: &[u8]) -> Cow<'_, [u8]> {
    if !inner.contains(&b'"') {
        return inner.into();
    }
    let mut is_first = false;
    let keep = |byte: &u8| {
        is_first = *byte == b'"' && !is_first;
        !is_first
    };
    inner.iter().copied().filter(keep).collect()
}
