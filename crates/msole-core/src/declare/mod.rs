//! Macros that declare a structure once, for reading and writing.
//!
//! Like [`parse`](crate::parse), they are for the msole crates only. The calling crate supplies
//! `nom`, `bitflags`, and a feature called `serde`.

mod number;
mod read_only;
mod record;
