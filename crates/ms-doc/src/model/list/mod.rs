//! Lists, and the labels of their paragraphs. MS-DOC 2.4.6.3, 2.4.6.4

mod built_in;
mod definitions;
mod east_asian;
mod numbering;
mod numeral;
mod words;

pub(super) use definitions::{ListUse, Lists, list_level, read_definitions};
pub(crate) use numbering::{Counters, Numbered};
pub(crate) use numeral::write_number;
