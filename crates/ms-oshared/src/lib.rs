#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

pub mod basic;
mod codec;
mod context;
#[cfg(feature = "xml")]
pub mod custom_xml;
pub mod date_format;
pub mod envelope;
pub mod hash;
pub mod hyperlink;
pub mod property_set;
pub mod ref_edit;
pub mod signature;
pub mod smart_tag;
pub mod toolbar;

pub use context::Context;
pub use msole_core::{
    CodePage, Diagnostic, Diagnostics, Error, ErrorKind, FileTime, Guid, Limit, Limits, Location,
    Result, Severity, Structure,
};
