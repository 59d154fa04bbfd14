//! From property modifiers to the property elements of WordprocessingML.
//!
//! Each format gathers only what a list of modifiers states, so that the rest is still inherited,
//! and writes it in the order of the schema. The last modifier wins, which also lets the newer twin
//! of a Word 97 modifier replace it.

mod border;
mod frame;
mod modifiers;
mod paragraph;
mod run;
mod section;
mod table;

pub use modifiers::{Format, Tracked, Verdict};
pub use paragraph::{ParagraphBase, ParagraphFormat};
pub use run::RunFormat;
pub use section::{NoteFormat, SectionFormat};
pub use table::{CellFormat, TableFormat, width};
