use crate::{Limit, Limits, Result};

/// Counts what is unpacked from one file, so that many small bombs are stopped like one big one.
///
/// The file may give as much as one decompression may, and beyond that what its size allows.
pub(super) struct Budget {
    file_size: usize,
    limits: Limits,
    spent: usize,
}

impl Budget {
    pub fn new(file_size: usize, limits: Limits) -> Self {
        Self { file_size, limits, spent: 0 }
    }

    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        self.spent = self.spent.saturating_add(bytes);
        let allowance = self.limits.get(Limit::DecompressedSize).try_into().unwrap_or(usize::MAX);
        self.limits.check_expansion(self.spent.saturating_sub(allowance), self.file_size)
    }

    pub fn spent(&self) -> usize {
        self.spent
    }
}
