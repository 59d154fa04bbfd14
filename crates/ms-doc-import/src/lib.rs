//! Turns RTF, HTML, MHTML and plain text into Word documents.
#![forbid(unsafe_code)]
