//! Laying out the structures of Word 97 as bytes.
//!
//! Collect the characters of all stories and their formatting in a [`Text`], give it to
//! [`Assembly::store`], add the other tables with [`Assembly::set`], and take the three streams
//! from [`Assembly::finish`].

#![cfg_attr(not(feature = "write"), allow(dead_code, unused_imports, reason = "for the builder"))]

mod assembly;
mod dop;
mod fkp;
mod font;
mod list;
mod pieces;
mod put;
mod style;
mod table;
mod text;

pub(crate) use assembly::{Assembly, StoryLengths, threading};
pub(crate) use dop::Settings;
pub(crate) use font::{font, font_table};
pub(crate) use list::{Level, LevelOverride, ListDefinition, ListUse};
pub(crate) use pieces::{Piece, Stored};
pub(crate) use put::{Put, refuse, within};
pub(crate) use style::{FIXED_STYLES, StyleDefinition, USER_STYLE, style_sheet};
pub(crate) use table::{plc, sttb, sttb_with};
pub(crate) use text::Text;
