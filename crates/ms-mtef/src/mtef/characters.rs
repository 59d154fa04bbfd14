//! From a typeface and a code to a character, with its embellishments.

use std::collections::HashMap;

use msole_core::{CodePage, symbol_font};

use super::records::{Character, Header};
use crate::tree::{self, Accent, BAR, Enclosure, Node, PRIME, Row, Style};

const TEXT: i16 = 1;
const FUNCTION: i16 = 2;
const SMALL_GREEK: i16 = 4;
const CAPITAL_GREEK: i16 = 5;
const SYMBOL: i16 = 6;
const VECTOR: i16 = 7;
const EXTRA: i16 = 11;
const FAR_EAST_TEXT: i16 = 12;
const MARKER: i16 = 23;
const SPACE: i16 = 24;

const MAC_ROMAN: CodePage = CodePage::new(10000);

/// A character without a Unicode value.
pub struct Unknown;

/// What the positions of a font mean.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    #[default]
    Text,
    Symbol,
    /// The font MT Extra.
    Extra,
}

/// The fonts that an equation names, by their typeface without its sign.
#[derive(Debug, Default)]
pub struct Fonts(HashMap<u16, (Encoding, Style)>);

impl Encoding {
    pub fn of_font(name: &[u8]) -> Self {
        match &name.to_ascii_lowercase()[..] {
            b"symbol" | b"euclid symbol" => Self::Symbol,
            b"mt extra" | b"euclid extra" => Self::Extra,
            _ => Self::Text,
        }
    }
}

impl Fonts {
    /// Defines the typeface `-number`, or the next one.
    pub fn define(&mut self, number: Option<u8>, encoding: Encoding, style_bits: u8) {
        let style = [Style::Upright, Style::Bold, Style::Math, Style::BoldItalic];
        let number = number.map_or((self.0.len() + 1) as u16, u16::from);
        self.0.insert(number, (encoding, style[usize::from(style_bits & 3)]));
    }

    fn get(&self, typeface: i16) -> (Encoding, Style) {
        match typeface {
            SMALL_GREEK | CAPITAL_GREEK | SYMBOL => (Encoding::Symbol, Style::Math),
            EXTRA => (Encoding::Extra, Style::Math),
            VECTOR => (Encoding::Text, Style::Bold),
            ..0 if self.0.contains_key(&typeface.unsigned_abs()) => {
                self.0[&typeface.unsigned_abs()]
            }
            _ => (Encoding::Text, Style::Math),
        }
    }

    /// What `character` shows: `None` for a mark that only aligns.
    pub fn node(&self, character: Character, header: Header) -> Result<Option<Node>, Unknown> {
        let Character { typeface, code, is_position, .. } = character;
        if typeface == MARKER {
            return Ok(None);
        }
        if typeface == SPACE || matches!(code, ..0x20 | 0xEF00..=0xEF0F) {
            return Ok(space(code));
        }
        if let Some(letter) = styled_letter(code).filter(|_| header.version == 5) {
            return Ok(Some(letter));
        }
        let (encoding, style) = self.get(typeface);
        // Version 3 has Unicode, except in a symbol font that the user chose.
        let is_position = is_position
            || header.version == 3 && encoding != Encoding::Text && typeface < 0 && code <= 0xFF;
        let c = match (encoding, code.to_be_bytes()) {
            (_, [0, position]) if is_position => at_position(position, encoding, header),
            (Encoding::Symbol | Encoding::Extra, [0xF0, position]) => {
                at_position(position, encoding, header)
            }
            _ => unicode(code),
        };
        let c = c.filter(|c| !c.is_control()).ok_or(Unknown)?;
        Ok(Some(match typeface {
            TEXT | FAR_EAST_TEXT => Node::Text(c.into()),
            FUNCTION if c.is_ascii_alphabetic() => Node::Function(c.into()),
            _ => match (Node::plain(c), style) {
                (Node::Symbol(..), _) if c.is_alphabetic() => Node::Symbol(c, style),
                (Node::Number(_), Style::Bold | Style::BoldItalic) => Node::Symbol(c, Style::Bold),
                (node, _) => node,
            },
        }))
    }
}

/// The last digit of the code gives the width, in all versions.
fn space(code: u16) -> Option<Node> {
    Some(Node::Space(match code & 0xFF {
        0 | 1 => return None,
        2 | 8 => 3,
        3 => 4,
        5 | 9 => 18,
        6 => 36,
        _ => 5,
    }))
}

/// MathType keeps three alphabets in the private use area, capitals first.
fn styled_letter(code: u16) -> Option<Node> {
    let style = match code & !0x7F {
        0xF000 => Style::Fraktur,
        0xF080 => Style::DoubleStruck,
        0xF100 => Style::Script,
        _ => return None,
    };
    let letter = ('A'..='Z').chain('a'..='z').nth(usize::from(code & 0x7F))?;
    Some(Node::Symbol(letter, style))
}

fn unicode(code: u16) -> Option<char> {
    Some(match code {
        0x2329 => '⟨',
        0x232A => '⟩',
        0xEC07 | 0xEC08 => '|',
        0xEC09 | 0xEC0A => '‖',
        0xE98F => '⋅',
        0xE000..=0xF8FF | 0xFFFE.. => return None,
        _ => char::from_u32(code.into())?,
    })
}

fn at_position(position: u8, encoding: Encoding, header: Header) -> Option<char> {
    const EXTRA_POSITIONS: &[u8] = b"DIKLMNOQUVWXZ[]abcfghlmop:;=?@";
    const EXTRA_CHARACTERS: &str = "ƛ⋂…⋯⋮⋰⋱∵⋃△□⬚↗⤢↘↦↕⇕≻⋅ℏℓ∓∘≺∼≃≪≫≜";
    match encoding {
        Encoding::Symbol => symbol_font::character(position),
        Encoding::Extra => {
            let mut pairs = EXTRA_POSITIONS.iter().zip(EXTRA_CHARACTERS.chars());
            pairs.find(|pair| *pair.0 == position).map(|pair| pair.1)
        }
        // The apostrophe has its place of the PostScript standard encoding.
        Encoding::Text if position == 0xA9 => Some('\''),
        Encoding::Text => {
            let code_page = if header.is_mac { MAC_ROMAN } else { CodePage::WINDOWS_1252 };
            code_page.decode(&[position])?.chars().next()
        }
    }
}

/// `base` with the embellishment `kind`, or `Err(base)` if that is unknown.
pub fn embellish(mut base: Row, kind: u8) -> Result<Row, Row> {
    let strike = |content, strokes| Node::Enclosure { content, kind: Enclosure::Strike(strokes) };
    let among =
        |signs: &str, first: u8| signs.chars().nth(usize::from(kind - first)).unwrap_or(BAR);
    Ok(vec![match kind {
        5 | 6 | 18 => {
            let count = if kind == 18 { 3 } else { kind - 4 };
            (0..count).for_each(|_| tree::push(&mut base, Node::sign(PRIME)));
            return Ok(base);
        }
        7 => return Ok([Node::sign('‵')].into_iter().chain(base).collect()),
        10 | 22 => strike(base, [false, true, false]),
        16 => strike(base, [true, false, false]),
        21 => strike(base, [false, true, true]),
        23 => strike(base, [false, false, true]),
        2..=4 => Accent::over(among("˙¨⋯", 2)).on(base),
        8 | 9 => Accent::over(among("~^", 8)).on(base),
        11..=15 => Accent::over(among("→←↔⇀↼", 11)).on(base),
        17 => Accent::over(BAR).on(base),
        19 | 20 => Accent::over(among("⌢⌣", 19)).on(base),
        24 => Accent::over('┈').on(base),
        25..=37 => Accent::under(among("˙¨⋯┈‾~⌢⌣→←↔⇁↽", 25)).on(base),
        _ => return Err(base),
    }])
}
