//! Compound files and packages, their property sets and their VBA projects.

#![no_main]

use msole_fuzz::Subject::{Container, Macros, Properties};
use msole_fuzz::exercise;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| exercise(bytes, &[Container, Properties, Macros]));
