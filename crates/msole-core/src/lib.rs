#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod code_page;
#[doc(hidden)]
pub mod codec;
mod declare;
mod diagnostic;
mod error;
mod file_time;
mod guid;
#[doc(hidden)]
pub mod image_file;
#[doc(hidden)]
pub mod input;
mod limits;
mod location;
#[doc(hidden)]
pub mod parse;
#[doc(hidden)]
pub mod symbol_font;
#[doc(hidden)]
pub mod text_file;
#[doc(hidden)]
pub mod wrapper;

pub use code_page::CodePage;
pub use diagnostic::{Diagnostic, Diagnostics, Severity};
pub use error::{Error, ErrorKind, Result};
pub use file_time::FileTime;
pub use guid::Guid;
pub use limits::{Limit, Limits};
pub use location::{Location, Structure};
