//! The job of `msole inspect`.
