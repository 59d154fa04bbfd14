//! Records are laid out here from the field lists of MS-ODRAW.

mod build;
mod drawings;
mod pictures;
mod properties;
mod tree;
