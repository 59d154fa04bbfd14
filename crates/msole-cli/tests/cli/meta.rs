//! `msole meta`.
