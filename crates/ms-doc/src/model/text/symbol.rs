//! Fonts whose character codes stand for symbols, and the Unicode characters that those are.

use super::{shown_char, symbol_tables, unit_at};
use crate::model::format::character_at;
use crate::model::{CharacterProperties, Document};
use crate::records::{Cp, Records};

/// Windows addresses the glyphs of a symbol font here as well as at 0x20 to 0xFF.
const PRIVATE_PAGE: u16 = 0xF000;
const SYMBOL_CHARSET: u8 = 2;

/// What damage to the font table costs.
pub(crate) const FONTS_LOST: &str = "fonts have no names";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SymbolFont {
    Symbol,
    Wingdings,
    Wingdings2,
    Wingdings3,
    Webdings,
}

impl SymbolFont {
    /// The font whose name is the UTF-16 text `name`, in any letter case.
    pub fn named(name: &[u8]) -> Option<Self> {
        const NAMES: [(&str, SymbolFont); 6] = [
            ("symbol", SymbolFont::Symbol),
            ("symbolmt", SymbolFont::Symbol),
            ("wingdings", SymbolFont::Wingdings),
            ("wingdings 2", SymbolFont::Wingdings2),
            ("wingdings 3", SymbolFont::Wingdings3),
            ("webdings", SymbolFont::Webdings),
        ];
        let units = name.as_chunks::<2>().0;
        let same = |(&[low, high], letter): (&[u8; 2], u8)| {
            high == 0 && low.to_ascii_lowercase() == letter
        };
        let is_it =
            |known: &str| known.len() == units.len() && units.iter().zip(known.bytes()).all(same);
        NAMES.iter().find(|(known, _)| is_it(known)).map(|&(_, font)| font)
    }

    /// The symbol at `code`, if the font has one there.
    pub fn glyph(self, code: u16) -> Option<char> {
        let table = match self {
            Self::Symbol => &msole_core::symbol_font::SYMBOL,
            Self::Wingdings => &symbol_tables::WINGDINGS,
            Self::Wingdings2 => &symbol_tables::WINGDINGS_2,
            Self::Wingdings3 => &symbol_tables::WINGDINGS_3,
            Self::Webdings => &symbol_tables::WEBDINGS,
        };
        let index =
            usize::from(code.checked_sub(PRIVATE_PAGE).unwrap_or(code)).checked_sub(0x20)?;
        char::from_u32(*table.get(index)?).filter(|&c| c != '\0')
    }
}

/// For each font, which set of symbols it has in place of letters.
#[inline]
fn symbol_fonts<'d>(document: &'d Document<'_>) -> &'d [Option<SymbolFont>] {
    document.cache.symbol_fonts.get_or_init(|| {
        let read = |records: Records<'_>| records.font_names(SymbolFont::named);
        document.store.optional(read, FONTS_LOST).unwrap_or_default()
    })
}

#[inline]
pub(crate) fn symbol_font(document: &Document<'_>, index: u16) -> Option<SymbolFont> {
    *symbol_fonts(document).get(usize::from(index))?
}

/// Whether no character under `properties` is a symbol.
#[inline]
pub(crate) fn has_no_symbols(document: &Document<'_>, properties: &CharacterProperties) -> bool {
    let fonts = symbol_fonts(document);
    let is_text = |font: u16| fonts.get(usize::from(font)).is_none_or(Option::is_none);
    properties.symbol.is_none() && is_text(properties.font) && is_text(properties.font_other)
}

/// The font and code by which `unit` is drawn, if it is a symbol.
pub(crate) fn symbol_of(
    document: &Document<'_>,
    unit: u16,
    properties: &CharacterProperties,
) -> Option<(u16, u16)> {
    if let Some(symbol) = properties.symbol.filter(|_| unit == u16::from(b'(')) {
        return Some((symbol.font, symbol.code));
    }
    let fonts: &[u16] = match unit {
        0x21..=0x7E => &[properties.font],
        0x80..=0xFF => &[properties.font_other],
        0xF020..=0xF0FF => &[properties.font_other, properties.font],
        _ => &[],
    };
    fonts.iter().find(|&&font| symbol_font(document, font).is_some()).map(|&font| (font, unit))
}

/// The Unicode character for `code` in `font`. Other symbol fonts keep their private codes.
pub(crate) fn glyph(document: &Document<'_>, font: u16, code: u16) -> Option<char> {
    if let Some(known) = symbol_font(document, font) {
        return known.glyph(code).or_else(|| shown_char(code));
    }
    // Word writes the private code even for a symbol that was picked from a text font.
    let is_text_font = || {
        document.fonts().get(usize::from(font)).is_some_and(|font| font.charset != SYMBOL_CHARSET)
    };
    shown_char(if code >> 8 == PRIVATE_PAGE >> 8 && is_text_font() { code & 0xFF } else { code })
}

/// What the one character at `cp` shows as.
pub(crate) fn char_at(document: &Document<'_>, cp: Cp) -> Option<char> {
    let unit = unit_at(document, cp)?;
    match symbol_of(document, unit, &character_at(document, cp)?) {
        Some((font, code)) => glyph(document, font, code),
        None => shown_char(unit),
    }
}
