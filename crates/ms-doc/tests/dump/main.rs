//! Records as the file holds them, and the rules that tie them together.

#![cfg(feature = "write")]

mod examples;
mod file;
mod layouts;
mod robustness;
mod round_trip;
mod rules;
mod settings;
mod unparsed;
