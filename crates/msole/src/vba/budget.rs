use crate::{Limit, Limits, Result};

/// What a smaller file counts as when the size of its source is judged.
const LEAST_SIZE: usize = 1 << 20;

/// Counts what is unpacked from one file, so that many small bombs are stopped like one big one.
///
/// The file may give as much as one decompression may, and beyond that what its size allows.
pub(super) struct Budget {
    file_size: usize,
    limits: Limits,
    spent: usize,
    source: usize,
}

impl Budget {
    pub fn new(file_size: usize, limits: Limits) -> Self {
        Self { file_size, limits, spent: 0, source: 0 }
    }

    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        self.spent = self.spent.saturating_add(bytes);
        let allowance = self.limits.get(Limit::DecompressedSize).try_into().unwrap_or(usize::MAX);
        self.limits.check_expansion(self.spent.saturating_sub(allowance), self.file_size)
    }

    /// Source is decoded and escaped on its way out, which can take many times its size. So it gets
    /// no allowance, however large the unpacked file that held it.
    pub fn spend_on_source(&mut self, bytes: usize) -> Result<()> {
        self.source = self.source.saturating_add(bytes);
        self.limits.check_expansion(self.source, self.file_size.max(LEAST_SIZE))
    }

    pub fn spent(&self) -> usize {
        self.spent
    }
}
