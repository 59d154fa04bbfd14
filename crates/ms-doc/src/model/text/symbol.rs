//! Fonts whose character codes stand for symbols, and the Unicode characters that those are.

use super::{shown_char, symbol_tables};
use crate::model::{CharacterProperties, Document};
use crate::records::Cp;

/// Windows addresses the glyphs of a symbol font here as well as at 0x20 to 0xFF.
const PRIVATE_PAGE: u16 = 0xF000;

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
            Self::Symbol => &symbol_tables::SYMBOL,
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

impl Document<'_> {
    #[inline]
    pub(crate) fn symbol_font(&self, index: u16) -> Option<SymbolFont> {
        *self.symbol_fonts().get(usize::from(index))?
    }

    /// Whether no character under `properties` is a symbol.
    #[inline]
    pub(crate) fn has_letters(&self, properties: &CharacterProperties) -> bool {
        let fonts = self.symbol_fonts();
        let is_text = |font: u16| fonts.get(usize::from(font)).is_none_or(Option::is_none);
        properties.symbol.is_none() && is_text(properties.font) && is_text(properties.font_other)
    }

    /// The font and code by which `unit` is drawn, if it is a symbol.
    pub(crate) fn symbol_of(
        &self,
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
        fonts.iter().find(|&&font| self.symbol_font(font).is_some()).map(|&font| (font, unit))
    }

    /// The Unicode character for `code` in `font`. Other symbol fonts keep their private codes.
    pub(crate) fn glyph(&self, font: u16, code: u16) -> Option<char> {
        if let Some(known) = self.symbol_font(font) {
            return known.glyph(code).or_else(|| shown_char(code));
        }
        // Word writes the private code even for a symbol that was picked from a text font.
        let is_text_font =
            || self.fonts().get(usize::from(font)).is_some_and(|font| font.charset != 2);
        shown_char(if code >> 8 == PRIVATE_PAGE >> 8 && is_text_font() {
            code & 0xFF
        } else {
            code
        })
    }

    /// What the one character at `cp` shows as.
    pub(crate) fn char_at(&self, cp: Cp) -> Option<char> {
        let unit = self.unit_at(cp)?;
        match self.symbol_of(unit, &self.character_at(cp)?) {
            Some((font, code)) => self.glyph(font, code),
            None => shown_char(unit),
        }
    }
}
