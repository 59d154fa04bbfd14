#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

#[cfg(feature = "docx")]
mod docx;

#[cfg(feature = "docx")]
pub use docx::write as write_docx;
