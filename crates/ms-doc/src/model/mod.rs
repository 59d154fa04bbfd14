//! What a reader sees: stories, formatting, lists, tables, fields and drawings.

pub mod drawing;
pub(crate) mod format;
pub(crate) mod text;

mod bookmark;
mod comment;
mod content;
mod document;
mod effort;
mod field;
mod font;
mod list;
mod note;
mod section;
mod story;
mod text_box;

pub use bookmark::Bookmark;
pub use comment::Comment;
pub use content::{
    Block, Blocks, Break, Cell, Content, Inline, ListLabel, Paragraph, Revisions, Row, Table, View,
};
pub use document::Document;
pub use field::{Field, Link};
pub use format::{
    CellProperties, CharacterFlags, CharacterProperties, ParagraphFlags, ParagraphProperties,
    Revision, RowProperties, SectionProperties,
};
pub use note::{Note, NoteKind};
pub use section::{Header, HeaderKind, Section};
pub use story::Story;
pub use text_box::TextBox;
