//! The job of `msole batch`.
