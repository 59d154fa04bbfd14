//! `msole inspect`.
