//! From modifiers to resolved properties. MS-DOC 2.4.6

mod cell;
mod character;
mod cursor;
mod declare;
mod direct;
mod essential;
mod pages;
mod paragraph;
mod paragraph_layout;
mod row;
mod section;
mod section_layout;
mod sides;
mod style;
mod table_style;
mod typography;

pub use cell::CellProperties;
pub use character::{CharacterFlags, CharacterProperties, Revision};
pub(crate) use cursor::{Cursor, character_at};
pub(crate) use direct::Direct;
pub(crate) use pages::BinTables;
pub(crate) use paragraph::ParagraphFormat;
#[cfg(feature = "write")]
pub(crate) use paragraph::Role;
pub use paragraph::{ParagraphFlags, ParagraphProperties};
pub use paragraph_layout::{Frame, ParagraphLayout};
pub use row::{RowProperties, TablePosition};
pub use section::SectionProperties;
pub use section_layout::{Column, SectionLayout};
pub(crate) use sides::StatedSides;
pub(crate) use style::{ParagraphStyle, Styles, list_modifiers, paragraph_modifiers, tied_style};
pub(crate) use table_style::{CellPosition, TableStyle};
pub use typography::Typography;
