//! The header and the records of MTEF, one at a time.
//!
//! A record that holds others is only its head here. They follow it, up to an [`End`](Record::End).

use msole_core::parse::{Parsed, fail};
use nom::Parser;
use nom::bytes::complete::{take, take_till};
use nom::combinator::cond;
use nom::multi::{length_count, length_data};
use nom::number::complete::{le_u8, le_u16};
use nom::sequence::terminated;

#[derive(Clone, Copy, Debug)]
pub struct Header {
    pub version: u8,
    pub is_mac: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Record<'a> {
    End,
    /// An empty line has no records after it, and no end.
    Line {
        is_empty: bool,
    },
    Character(Character),
    Template {
        selector: u8,
        variation: u16,
    },
    Pile {
        alignment: u8,
    },
    Matrix {
        alignment: u8,
        columns: u8,
    },
    Embellishment(u8),
    /// Before version 5: the font of the typeface `-number`.
    Font {
        number: u8,
        style: u8,
        name: &'a [u8],
    },
    /// From version 5: the next font, counted from 1.
    FontName(&'a [u8]),
    /// From version 5: the next typeface, counted down from -1.
    FontStyle {
        font: u16,
        style: u8,
    },
    /// Sizes, colours, rulers, preferences and encodings.
    Layout,
}

#[derive(Clone, Copy, Debug)]
pub struct Character {
    /// A style such as "variable" if it is positive, and otherwise a font.
    pub typeface: i16,
    pub code: u16,
    /// Whether `code` is a position in the font, not Unicode with the additions of MathType.
    pub is_position: bool,
    /// Whether a list of embellishments follows.
    pub is_embellished: bool,
}

const NUDGED: u8 = 0x08;
const HAS_RULER: u8 = 0x02;

impl Header {
    pub fn parse(input: &[u8]) -> Parsed<'_, Self> {
        let (input, (version, platform, _product)) = (le_u8, le_u8, take(3_u8)).parse(input)?;
        let (input, _application_and_options) = cond(version == 5, (string, le_u8)).parse(input)?;
        Ok((input, Self { version, is_mac: platform == 0 }))
    }

    pub fn record(self, start: &[u8]) -> Parsed<'_, Record<'_>> {
        let (input, (kind, options)) = self.tag(start)?;
        let has = |option: u8| options & option != 0;
        let (input, _) = cond(matches!(kind, 1..=6) && has(NUDGED), nudge).parse(input)?;
        match kind {
            0 => Ok((input, Record::End)),
            1 => (cond(has(0x04), le_u16), cond(has(HAS_RULER), own_ruler))
                .map(|_| Record::Line { is_empty: has(0x01) })
                .parse(input),
            2 => self.character(input, options),
            3 => (le_u8, |it| self.variation(it), le_u8)
                .map(|(selector, variation, _)| Record::Template { selector, variation })
                .parse(input),
            4 => (le_u8, le_u8, cond(has(HAS_RULER), own_ruler))
                .map(|(alignment, ..)| Record::Pile { alignment })
                .parse(input),
            5 => matrix(input),
            // Version 3 alone has a second byte.
            6 => terminated(le_u8, cond(self.version == 3, le_u8))
                .map(Record::Embellishment)
                .parse(input),
            8 if self.version < 5 => (le_u8, le_u8, string)
                .map(|(typeface, style, name)| Record::Font {
                    number: typeface.abs_diff(128),
                    style,
                    name,
                })
                .parse(input),
            8 => {
                (number, le_u8).map(|(font, style)| Record::FontStyle { font, style }).parse(input)
            }
            17 => (number, string).map(|(_encoding, name)| Record::FontName(name)).parse(input),
            7 | 9..=14 => layout(input, kind, options),
            15 | 16 | 18 | 19 | 100.. if self.version == 5 => layout(input, kind, options),
            _ => fail(start, "its type is unknown"),
        }
    }

    /// The type and the options. Before version 5 they share a byte.
    fn tag(self, input: &[u8]) -> Parsed<'_, (u8, u8)> {
        match le_u8(input)? {
            (input, tag) if self.version < 5 => Ok((input, (tag & 0x0F, tag >> 4))),
            (input, kind @ (1..=6 | 16)) => le_u8.map(|options| (kind, options)).parse(input),
            (input, kind) => Ok((input, (kind, 0))),
        }
    }

    fn character(self, input: &[u8], options: u8) -> Parsed<'_, Record<'_>> {
        let has = |option: u8| options & option != 0;
        let (input, typeface) = match le_u8(input)? {
            (input, 255) if self.version == 5 => {
                le_u16.map(|it| (it ^ 0x8000).cast_signed()).parse(input)?
            }
            (input, byte) => (input, i16::from(byte) - 128),
        };
        let (has_code, has_byte, has_word) = match self.version {
            3 => (true, false, false),
            5 => (!has(0x20), has(0x04), has(0x10)),
            _ => (false, true, false),
        };
        let (input, (code, byte, word)) =
            (cond(has_code, le_u16), cond(has_byte, le_u8), cond(has_word, le_u16)).parse(input)?;
        let character = Character {
            typeface,
            code: code.or(byte.map(u16::from)).or(word).unwrap_or(0),
            is_position: !has_code,
            is_embellished: has(if self.version == 5 { 0x01 } else { 0x02 }),
        };
        Ok((input, Record::Character(character)))
    }

    fn variation(self, input: &[u8]) -> Parsed<'_, u16> {
        match le_u8(input)? {
            (input, low @ 0x80..) if self.version == 5 => {
                le_u8.map(|high| u16::from_le_bytes([low & 0x7F, high])).parse(input)
            }
            (input, low) => Ok((input, low.into())),
        }
    }
}

/// The ruler of a line or pile. Version 5 is described with a tag here, and written without.
fn own_ruler(input: &[u8]) -> Parsed<'_, ()> {
    ruler(input.strip_prefix(&[7]).unwrap_or(input))
}

fn layout(input: &[u8], kind: u8, options: u8) -> Parsed<'_, Record<'_>> {
    let (rest, ()) = match kind {
        7 => ruler(input),
        9 => size(input),
        15 => number.map(drop).parse(input),
        16 => {
            let (is_cmyk, is_named) = (options & 0x01 != 0, options & 0x04 != 0);
            (take(if is_cmyk { 8_u8 } else { 6 }), cond(is_named, string)).map(drop).parse(input)
        }
        18 => preferences(input),
        19 => string.map(drop).parse(input),
        100.. => length_data(number).map(drop).parse(input),
        _ => Ok((input, ())),
    }?;
    Ok((rest, Record::Layout))
}

fn string(input: &[u8]) -> Parsed<'_, &[u8]> {
    terminated(take_till(|byte| byte == 0), le_u8).parse(input)
}

/// One byte, or 255 and two more.
fn number(input: &[u8]) -> Parsed<'_, u16> {
    match le_u8(input)? {
        (input, 255) => le_u16(input),
        (input, byte) => Ok((input, byte.into())),
    }
}

fn nudge(input: &[u8]) -> Parsed<'_, ()> {
    let (input, short) = take(2_u8)(input)?;
    cond(short == [128, 128], take(4_u8)).map(drop).parse(input)
}

fn ruler(input: &[u8]) -> Parsed<'_, ()> {
    length_count(le_u8, (le_u8, le_u16).map(drop)).map(drop).parse(input)
}

fn size(input: &[u8]) -> Parsed<'_, ()> {
    let (input, form) = le_u8(input)?;
    let len: u8 = match form {
        100 => 3,
        101 => 2,
        _ => 1,
    };
    take(len).map(drop).parse(input)
}

fn matrix(input: &[u8]) -> Parsed<'_, Record<'_>> {
    let (input, (_, alignment, _, rows, columns)) =
        (le_u8, le_u8, le_u8, le_u8, le_u8).parse(input)?;
    // Two bits for each rule between and around the rows, and likewise the columns.
    let rules = |count: u8| take((usize::from(count) + 1).div_ceil(4));
    (rules(rows), rules(columns)).map(|_| Record::Matrix { alignment, columns }).parse(input)
}

/// Options, sizes, spaces, and the font of each style.
fn preferences(input: &[u8]) -> Parsed<'_, ()> {
    let style = number.flat_map(|font| cond(font != 0, le_u8)).map(drop);
    (le_u8, dimensions, dimensions, length_count(le_u8, style)).map(drop).parse(input)
}

/// A count of numbers in half bytes, of which each ends with 15.
fn dimensions(input: &[u8]) -> Parsed<'_, ()> {
    let (input, count) = le_u8(input)?;
    let Some(last) = usize::from(count).checked_sub(1) else { return Ok((input, ())) };
    let halves = input.iter().flat_map(|byte| [byte >> 4, byte & 0x0F]);
    match halves.enumerate().filter(|&(_, half)| half == 0x0F).nth(last) {
        Some((index, _)) => Ok((&input[index / 2 + 1..], ())),
        None => fail(input, "the data ends too early"),
    }
}
