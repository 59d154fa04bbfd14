//! The structures of MS-DOC as the file holds them, grouped by subject.
//!
//! Most programs want [`Document`](crate::Document), which resolves these into paragraphs and
//! tables. [`Document::records`](crate::Document::records) reads any one of them as it stands.
//! Property modifiers are in [`sprm`](crate::sprm).

pub mod bookmark;
pub mod command;
pub mod editing;
pub mod fib;
pub mod field;
pub mod font;
pub mod history;
pub mod list;
pub mod mail_merge;
pub mod markup;
pub mod note;
pub mod proofing;
pub mod section;
pub mod settings;
pub mod shape;
#[doc(hidden)]
pub mod sprm;
pub mod style;
pub mod text;
pub mod web;

mod access;
pub(crate) mod control;
mod cursor;
mod date_time;
mod fib_entry;
mod field_character;
mod field_data;
pub(crate) mod fkp;
pub(crate) mod picture;
mod plc;
pub(crate) mod position;
mod sttb;
mod toolbar;

pub(crate) use access::Record;
pub use access::Records;
pub(crate) use cursor::{Cursor, bool16, until_end};
pub use date_time::DateTime;
pub(crate) use ms_oshared::basic::Msonfc as NumberFormat;
pub use plc::Plc;
pub(crate) use position::{Cp, Fc, Twips};
pub use sttb::{Sttb, SttbEntry, Xst};
pub(crate) use sttb::{ansi, sttb_of_records, utf16_to_null, xst, xstz};

/// Whether a table has no data beside its positions or strings, so that none is printed.
#[cfg(feature = "serde")]
fn is_unit<T>(_: &impl Sized) -> bool {
    size_of::<T>() == 0
}
