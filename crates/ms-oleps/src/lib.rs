#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

pub mod alternate_stream;
#[cfg(feature = "cfb")]
mod compound_file;
mod dictionary;
pub mod fmtid;
mod set;
mod stream;
mod text;
mod value;

#[cfg(feature = "cfb")]
pub use compound_file::{Found, find};
#[cfg(feature = "cfb-write")]
pub use compound_file::{non_simple_storage, store_non_simple, store_simple};
pub use dictionary::{Dictionary, DictionaryEntry};
#[cfg(feature = "cfb")]
pub use ms_cfb_io::Entry;
#[cfg(feature = "cfb-write")]
pub use ms_cfb_io::Storage;
pub use msole_core::{CodePage, Diagnostic, Error, ErrorKind, FileTime, Guid, Result, Severity};
pub use set::{Property, PropertySet};
pub use stream::PropertySetStream;
pub use value::{
    Array, ArrayDimension, ClipboardData, Currency, Date, Decimal, PropertyType, Value, Vector,
    VersionedStream,
};
