//! The streams of a document: taking them from a plain, encrypted, older or damaged file, and
//! laying them out.

pub mod macros;

pub(crate) mod encryption;
pub(crate) mod layout;
pub(crate) mod salvage;
pub(crate) mod streams;

mod legacy;
mod open;
mod options;

pub(crate) use open::Store;
pub use options::Options;
