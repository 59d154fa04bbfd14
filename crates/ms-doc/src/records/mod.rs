//! The structures of MS-DOC as the file holds them, grouped by subject.
//!
//! Most programs want [`Document`](crate::Document), which resolves these into paragraphs and
//! tables. Property modifiers are in [`sprm`](crate::sprm).

pub mod bookmark;
pub mod fib;
pub mod field;
pub mod font;
pub mod list;
pub mod note;
pub mod section;
pub mod settings;
pub mod shape;
pub mod style;
pub mod text;

mod date_time;
mod fib_entry;
pub(crate) mod fkp;
mod plc;
mod sttb;

pub use date_time::DateTime;
pub use plc::Plc;
pub use sttb::{Sttb, SttbEntry, Xst};
pub(crate) use sttb::{xst, xstz};
