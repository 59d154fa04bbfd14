//! The tests of ms-oleps, as one program.

#[cfg(feature = "cfb-write")]
mod compound_file;
mod edit;
mod examples;
mod quirks;
mod raw;
mod round_trip;
