//! Pictures, shapes and objects, in documents that are laid out byte by byte.

#![cfg(feature = "write")]

mod art;
mod damage;
mod file;
mod objects;
mod pictures;
mod shapes;
