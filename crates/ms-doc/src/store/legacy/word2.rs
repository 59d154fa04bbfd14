//! The formatting of Word 1 and 2, as that of Word 6.

use msole_core::codec::{Codec, plain};
use msole_core::parse::{Parsed, bits};
use nom::Parser;
use nom::bytes::complete::take;
use nom::combinator::success;
use nom::multi::many0;
use nom::number::complete::{le_u8, le_u16};
use nom::sequence::preceded;

use super::changes::padded;
use super::records::{Version, sized};
use super::sprm::{Size, describe};
use crate::records::{DateTime, Twips};
use crate::store::layout::{FIXED_STYLES, USER_STYLE};

/// Before the modifiers of a paragraph come its style and its height.
pub const PAPX_HEAD: usize = 7;
/// The code of the style that a style without a base names.
pub const NO_STYLE: u8 = 222;
/// The operand that makes a switch the opposite of what the style says.
const OPPOSITE: u8 = 0x81;

/// The modifiers of Word 6 for `old`, and whether each had one.
pub fn modifiers(mut old: &[u8]) -> (Vec<u8>, bool) {
    let (mut new, mut is_whole) = (Vec::new(), true);
    while let [code, input @ ..] = old {
        let same = renumbered(*code).and_then(|code| Some((code, describe(code, false)?.0)));
        let size = same.map_or_else(|| own_size(*code), |(_, size)| size);
        let Some((operand, rest)) = size.split(input) else {
            return (new, is_whole && input.is_empty());
        };
        match (same, *code, operand) {
            (Some((code, _)), ..) => add(&mut new, code, &input[..input.len() - rest.len()]),
            (_, 2, &[stc]) => add(&mut new, 2, &istd(stc).to_le_bytes()),
            (_, 20, [0, 0]) => add(&mut new, 20, &[240, 0, 1, 0]),
            (_, 20, _) => add(&mut new, 20, &[operand, &[0, 0]].concat()),
            (_, 74, &[size]) => add(&mut new, 99, &[size, 0]),
            (_, 76, &[raised]) => position(&mut new, raised),
            _ => is_whole = false,
        }
        old = rest;
    }
    (new, is_whole)
}

/// The code in Word 6 of a modifier whose operand did not change.
fn renumbered(code: u8) -> Option<u8> {
    Some(match code {
        0 | 4..=11 | 14..=19 | 21..=49 | 51 | 52 => code,
        53..=55 => code + 12,
        57 | 58 | 60..=73 | 75 | 77 | 78 | 94..=99 | 115..=137 | 139..=145 => code + 25,
        146..=148 | 152..=155 | 157..=164 => code + 36,
        _ => return None,
    })
}

fn own_size(code: u8) -> Size {
    match code {
        3 => Size::Counted,
        20 | 82 | 83 => Size::Fixed(2),
        _ => Size::Fixed(1),
    }
}

/// Adds a modifier of Word 6.
fn add(out: &mut Vec<u8>, code: u8, operand: &[u8]) {
    out.push(code);
    out.extend_from_slice(operand);
}

fn position(out: &mut Vec<u8>, raised: u8) {
    add(out, 101, &i16::from(raised.cast_signed()).to_le_bytes());
}

/// The modifiers of Word 6 for a CHP. Its switches say where it differs from the style, and
/// further bits say which of its values count.
pub fn characters(old: &[u8], version: Version) -> Vec<u8> {
    let chp = padded::<18>(old);
    let word = |at: usize| u16::from_le_bytes([chp[at], chp[at + 1]]);
    let is_set = |at, bit| bits(word(at), bit, 1) == 1;
    let mut new = Vec::new();
    let switches: &[u8] = match version {
        Version::Word1 => &[85, 86, 87, 88, 67, 90, 91, 92, 66, 117],
        _ => &[85, 86, 65, 88, 67, 90, 91, 92, 66, 117, 87, 118],
    };
    for (_, &code) in (0..).zip(switches).filter(|&(bit, _)| is_set(0, bit)) {
        add(&mut new, code, &[if matches!(code, 117 | 118) { 1 } else { OPPOSITE }]);
    }
    let (counts, values, location) = match version {
        Version::Word1 => {
            let color = bits(word(6), 8, 4) as u16;
            let values = [color + 1, word(2), chp[4].into(), bits(word(6), 12, 3) as u16];
            (word(0) >> 10 & 0x1F, [&values[..], &[chp[5].into()]].concat(), &chp[8..12])
        }
        _ => {
            let (color, underline) = (u16::from(chp[9] & 0x1F), u16::from(chp[9] >> 5));
            let values = [color, word(4), word(6), underline, chp[10].into(), 0, word(12)];
            (word(2), values.to_vec(), &chp[14..18])
        }
    };
    for (bit, value) in (0..).zip(values).filter(|&(bit, _)| bits(counts, bit, 1) == 1) {
        match bit {
            0 => add(&mut new, 98, &[value as u8]),
            1 => add(&mut new, 93, &value.to_le_bytes()),
            2 => add(&mut new, 99, &value.to_le_bytes()),
            3 => add(&mut new, 94, &[value as u8]),
            4 => position(&mut new, value as u8),
            5 => add(&mut new, 96, &spacing(chp[8]).to_le_bytes()),
            _ => add(&mut new, 97, &value.to_le_bytes()),
        };
    }
    if is_set(0, 9) && location != [0; 4] {
        add(&mut new, 68, &[&[4], location].concat());
    }
    new
}

/// Six bits of quarter points, of which the greatest values are negative, as twips.
fn spacing(raw: u8) -> u16 {
    let quarters = i16::from(raw & 0x3F);
    (5 * if quarters > 56 { quarters - 64 } else { quarters }).cast_unsigned()
}

/// The slot of Word 97 for the style with the code `stc`.
pub fn istd(stc: u8) -> u16 {
    match stc {
        0 => 0,
        246..=254 => (255 - stc).into(),
        _ => FIXED_STYLES as u16 + u16::from(stc) - 1,
    }
}

/// The `sti` and name of a built-in style. Their codes count down from 255.
pub fn built_in(stc: u8) -> (u16, String) {
    let (sti, name) = match stc {
        0 => (0, "Normal"),
        246..=254 => return (istd(stc), format!("heading {}", 255 - stc)),
        233..=239 => return ((249 - stc).into(), format!("index {}", 240 - stc)),
        225..=232 => return ((251 - stc).into(), format!("toc {}", 233 - stc)),
        255 => (28, "Normal Indent"),
        245 => (29, "footnote text"),
        244 => (38, "footnote reference"),
        243 => (31, "header"),
        242 => (32, "footer"),
        241 => (33, "index heading"),
        240 => (40, "line number"),
        224 => (30, "annotation text"),
        223 => (39, "annotation reference"),
        _ => return (USER_STYLE, format!("Style {stc}")),
    };
    (sti, name.to_owned())
}

msole_core::read_only_record! {
    /// The start of the settings, as far as later versions have the same.
    pub struct Dop {
        let (first, _note_separators, notes) = (le_u8, le_u8, le_u16);
        pub facing_pages: bool = success(bits(first, 0, 1) == 1),
        pub mail_merge_main: bool = success(bits(first, 2, 1) == 1),
        pub footnote_place: u8 = success(bits(first, 5, 2) as u8),
        pub restarts_footnotes: bool = success(bits(notes, 0, 1) == 1),
        pub first_footnote: u16 = success(bits(notes, 1, 14) as u16),
        let _switches = take(6_usize);
        pub default_tab: Twips = plain().parser(),
        let _hyphenation = take(8_usize);
        /// When it was created, saved and printed.
        pub dates: [DateTime; 3] = plain().parser(),
    }

    /// The style sheet: four tables in step, which start with the built-in styles.
    pub struct Stsh<'a> {
        pub built_in: u16 = le_u16,
        /// `None` for a slot without a style. Built-in styles have empty names.
        pub names: Vec<Option<&'a [u8]>> = sized.and_then(many0(slot)),
        pub characters: Vec<Option<&'a [u8]>> = sized.and_then(many0(slot)),
        pub paragraphs: Vec<Option<&'a [u8]>> = sized.and_then(many0(slot)),
        /// The next style and the base. Some producers count more than they write.
        pub links: Vec<(u8, u8)> = preceded(le_u16, many0((le_u8, le_u8))),
    }
}

fn slot(input: &[u8]) -> Parsed<'_, Option<&[u8]>> {
    match le_u8(input)? {
        (rest, 0xFF) => Ok((rest, None)),
        (rest, len) => take(len).map(Some).parse(rest),
    }
}
