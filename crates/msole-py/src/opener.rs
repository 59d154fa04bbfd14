//! From a path or bytes to a [`File`].

use std::path::PathBuf;

use msole::cfb::CompoundFile;
use msole::{ErrorKind, FileKind, Limit, Limits, Options, Result};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::error::{detached, exception};
use crate::file::File;

/// A password and limits.
#[pyclass(frozen, module = "msole._native")]
pub struct Opener {
    options: Options,
    limits: Limits,
    has_password: bool,
}

#[pymethods]
impl Opener {
    #[new]
    fn new(
        password: Option<String>,
        max_input: Option<u64>,
        max_decompressed: Option<u64>,
        max_depth: Option<u64>,
        max_expansion: Option<u64>,
    ) -> Self {
        let given = [
            (Limit::InputSize, max_input),
            (Limit::DecompressedSize, max_decompressed),
            (Limit::Depth, max_depth),
            (Limit::Expansion, max_expansion),
        ];
        let limits = given.into_iter().fold(Limits::new(), |limits, (limit, value)| {
            value.map_or(limits, |value| limits.with(limit, value))
        });
        let has_password = password.is_some();
        let options = password.into_iter().fold(Options::new().limits(limits), Options::password);
        Self { options, limits, has_password }
    }

    fn check_size(&self, size: usize) -> PyResult<()> {
        self.limits.check(Limit::InputSize, size).map_err(exception)
    }

    fn open_path(&self, py: Python<'_>, path: PathBuf) -> PyResult<File> {
        detached(py, || {
            let file = File::new(self.options.read(path)?, self.options.clone());
            self.admit(&file)?;
            Ok(file)
        })
    }

    fn open_bytes(&self, py: Python<'_>, data: PyBackedBytes) -> PyResult<File> {
        self.check_size(data.len())?;
        let file = File::new(data, self.options.clone());
        // Handing the GIL over costs far more than the look at a signature.
        if !self.admits_unread(file.bytes()) {
            detached(py, || self.admit(&file))?;
        }
        Ok(file)
    }
}

impl Opener {
    fn admits_unread(&self, bytes: &[u8]) -> bool {
        !self.has_password && CompoundFile::has_signature(bytes)
    }

    /// Refuses a wrong password, and a kind of file that no job reads. Other failures wait for the
    /// job that meets them, since a document whose text is out of reach may still have macros.
    fn admit(&self, file: &File) -> Result<()> {
        let bytes = file.bytes();
        if self.admits_unread(bytes) {
            return Ok(());
        }
        let is_container = CompoundFile::has_signature(bytes)
            || matches!(FileKind::detect(bytes), FileKind::Ooxml | FileKind::Zip);
        match file.convertible() {
            Err(error) if !is_container || error.kind() == ErrorKind::Password => Err(error),
            _ => Ok(()),
        }
    }
}
