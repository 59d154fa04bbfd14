//! `msole dump` and `msole check`.
