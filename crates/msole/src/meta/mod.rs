//! The metadata of any compound file.
