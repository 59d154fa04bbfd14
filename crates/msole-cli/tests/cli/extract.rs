//! `msole extract`.
