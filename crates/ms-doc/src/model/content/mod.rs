//! What a reader sees in a story: paragraphs, tables, and the runs in them.
//!
//! A [`Blocks`] has a [`scanner`] read paragraphs into a reusable [`tree`], has [`nesting`] sort
//! them into tables, and lends out views of the tree.

mod blocks;
mod grid;
mod inline;
mod marker;
mod nesting;
mod owned;
mod paragraph;
mod scanner;
mod table;
mod tree;
mod view;

pub use blocks::{Block, Blocks};
pub use inline::{Break, Content, Inline};
pub(crate) use marker::Markers;
pub use owned::{OwnedBlock, OwnedBlocks};
pub use paragraph::{ListLabel, Paragraph};
pub use table::{Cell, Row, Table};
pub use view::{Revisions, View};
