//! From character positions to characters. MS-DOC 2.4.1

mod decode;
mod leftover;
mod pieces;
mod symbol;
mod symbol_tables;

pub(crate) use decode::{Units, push_char, shown_char};
pub(super) use leftover::leftover;
pub(crate) use pieces::{Piece, Pieces, unit_at, units};
pub(crate) use symbol::{
    FONTS_LOST, SymbolFont, char_at, glyph, has_no_symbols, symbol_font, symbol_of,
};
