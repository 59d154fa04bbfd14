#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

#[cfg(feature = "write")]
mod builder;
mod compression;
mod content_hash;
mod designer;
mod encryption;
mod module;
mod project;
mod protection;
mod read;
pub mod records;
mod source;

#[cfg(feature = "write")]
pub use builder::Builder;
pub use compression::{compress, decompress, decompress_with};
pub use content_hash::ContentHash;
pub use designer::Designer;
pub use module::{Module, ModuleKind};
pub use ms_cfb_io as cfb;
pub use msole_core::{
    CodePage, Diagnostic, Error, ErrorKind, Guid, Limit, Limits, Location, Result, Severity,
};
pub use project::Project;
pub use protection::Protection;
