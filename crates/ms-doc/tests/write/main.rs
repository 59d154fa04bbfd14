//! What the builder writes, and what it refuses.

#![cfg(feature = "write")]

mod content;
mod formatting;
mod read;
mod refusals;
mod round_trip;
mod storage;
