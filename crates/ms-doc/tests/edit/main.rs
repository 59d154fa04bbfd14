//! Replacing text in documents, and cleaning them.

#![cfg(feature = "write")]

mod clean;
mod random;
mod reading;
mod replace;
mod tables;
