//! The structures of MS-DOC as the file holds them, grouped by subject.
//!
//! Most programs want [`Document`](crate::Document), which resolves these into paragraphs and
//! tables. [`Document::records`](crate::Document::records) reads any one of them as it stands.
//! Each has a `write` method, or is written through [`Record::write`], and gives back the bytes that
//! it was read from. Property modifiers are in [`sprm`].

#![cfg_attr(not(feature = "write"), allow(dead_code, unused_imports, reason = "for the editors"))]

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

pub(crate) mod control;
pub(crate) mod fkp;
pub(crate) mod object;
pub(crate) mod picture;
pub(crate) mod position;
pub(crate) mod preview;
pub(crate) mod story_kind;

mod cursor;
mod date_time;
mod field_character;
mod field_data;
mod plc;
mod size;
mod string;
mod sttb;
mod table;
mod toolbar;
mod verbatim;

pub(crate) use cursor::{Cursor, RecordSource};
pub use date_time::DateTime;
pub(crate) use ms_oshared::basic::Msonfc as NumberFormat;
pub use plc::Plc;
pub(crate) use plc::{POSITION_SIZE, Positions, retain_by};
pub(crate) use position::{Cp, EMUS_PER_TWIP, Fc, Twips};
pub(crate) use size::within;
pub(crate) use story_kind::StoryKind;
pub(crate) use string::xst;
pub use string::{BareString, Xst};
pub use sttb::{Sttb, SttbEntry};
pub(crate) use table::{OnSave, Order, PlcRole};
pub use table::{Record, Records};
pub use verbatim::Verbatim;

/// Whether a table has no data beside its positions or strings, so that none is printed.
#[cfg(feature = "serde")]
fn is_unit<T>(_: &impl Sized) -> bool {
    size_of::<T>() == 0
}
