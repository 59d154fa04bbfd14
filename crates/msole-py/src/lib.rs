//! `msole._native`: the jobs of the msole crate, each run without the GIL.
//!
//! The public API is in `python/msole`, and `_native.pyi` there gives the types of this module.

mod error;
mod file;
mod gil;
mod opener;
mod selection;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{file::File, opener::Opener};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
