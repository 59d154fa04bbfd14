#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod context;
pub mod property_set;
pub mod signature;

pub use context::Context;
