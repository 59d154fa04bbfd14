//! From modifiers to resolved properties. MS-DOC 2.4.6

mod character;
mod cursor;
mod direct;
mod essential;
mod pages;
mod paragraph;
mod row;
mod section;
mod style;
mod table_style;

pub use character::{CharacterFlags, CharacterProperties, Revision};
pub(crate) use cursor::{Cursor, character_at};
pub(crate) use direct::Direct;
pub(crate) use pages::BinTables;
pub(crate) use paragraph::ParagraphFormat;
#[cfg(feature = "write")]
pub(crate) use paragraph::Role;
pub use paragraph::{ParagraphFlags, ParagraphProperties};
pub use row::{CellProperties, RowProperties};
pub use section::SectionProperties;
pub(crate) use style::{ParagraphStyle, Styles};
pub(crate) use table_style::{CellPosition, TableStyle};
