//! Changing an existing document.
//!
//! ```
//! use ms_doc::write::{Builder, Paragraph, Run};
//! use ms_doc::{Document, edit};
//!
//! let bytes = Builder::new().push(Paragraph::new(("Dear ", Run::new("NAME").bold()))).to_bytes()?;
//! let replaced = edit::replace(&Document::parse(&bytes)?, "NAME", "Zoë 東京")?;
//! assert_eq!(replaced.count, 1);
//! # Ok::<(), ms_doc::Error>(())
//! ```
//!
//! [`replace`] and [`clean`] both write the document's streams afresh, as a full save does, so the
//! result holds only bytes that something refers to. Proofing state, layout caches and undo
//! records are dropped.

mod clean;
mod convert;
mod draft;
mod editor;
#[cfg(feature = "encryption")]
pub(crate) mod password;
mod refusal;
mod replace;
mod save;
mod splice;
mod tables;

pub use clean::{Finding, Kind, Report, clean};
pub use convert::to_word_97;
pub use ms_cfb_io::Storage;
pub use replace::{Obstacle, Replaced, Skipped, replace};
