//! `msole convert`.
