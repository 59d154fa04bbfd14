//! `msole edit`.
