//! `msole batch`.
