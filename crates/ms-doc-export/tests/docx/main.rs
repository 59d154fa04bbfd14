//! Conversion to .docx. The expected markup is written out from ECMA-376.

#![cfg(feature = "docx")]

mod converted;
mod drawings;
mod formatting;
mod package;
mod rules;
mod selection;
mod stories;
mod tables;
