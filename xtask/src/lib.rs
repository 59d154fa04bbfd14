//! Has `cargo test` build the Rust examples of the README and the docs.
#![cfg(doctest)]
#![doc = include_str!("../../README.md")]
#![doc = include_str!("../../docs/writing.md")]
#![doc = include_str!("../../docs/docx.md")]
