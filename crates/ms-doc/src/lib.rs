#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

pub mod drawing;
pub mod dump;
#[cfg(feature = "write")]
pub mod edit;
pub mod encryption;
pub mod macros;
pub mod records;
pub mod sprm;
#[cfg(feature = "write")]
pub mod write;

mod bookmark;
mod comment;
mod content;
mod document;
mod effort;
mod encode;
mod field;
mod font;
mod format;
mod legacy;
mod list;
mod note;
mod options;
mod position;
mod section;
mod story;
mod streams;
mod text;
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
pub use ms_oshared::basic::Msonfc as NumberFormat;
pub use ms_oshared::property_set::Properties;
pub use msole_core::{Diagnostic, Error, ErrorKind, Limit, Limits, Result, Severity};
pub use note::{Note, NoteKind};
pub use options::Options;
pub use position::{Cp, Fc, Twips};
pub use records::DateTime;
pub use section::{Header, HeaderKind, Section};
pub use story::{Story, StoryKind};
pub use text_box::TextBox;
