//! From character positions to characters. MS-DOC 2.4.1

mod decode;
mod leftover;
mod pieces;
mod symbol;
mod symbol_tables;

pub(crate) use decode::{Units, push_char, shown_char};
pub(crate) use pieces::{Piece, Pieces};
pub(crate) use symbol::SymbolFont;
