//! Word documents, through every output and editor.

#![no_main]

use msole_fuzz::{Subject, exercise};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| exercise(bytes, &[Subject::Document]));
