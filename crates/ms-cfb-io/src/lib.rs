#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod case;
mod chain;
mod directory;
mod entry;
mod file;
mod header;
mod name;
mod sectors;
#[cfg(feature = "write")]
mod write;

pub use entry::{Entry, EntryKind};
pub use file::CompoundFile;
pub use header::Version;
pub use msole_core::{
    Diagnostic, Error, ErrorKind, FileTime, Guid, Limit, Limits, Result, Severity,
};
#[cfg(feature = "write")]
pub use write::Storage;
