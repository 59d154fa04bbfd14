//! A bound on reading the same large structure again and again.
//!
//! Any number of runs, paragraphs, sections and fields may share one list of modifiers, style,
//! link or picture, and each use reads it anew. Small ones are free. Large ones are counted, so
//! that a file cannot make the work grow with the square of its size.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use msole_core::{Result, Structure};

use crate::model::Document;

const TEXT: Structure = Structure::new("Document Parts", "MS-DOC 2.3");
/// How many bytes of each use are not counted.
const FREE: usize = 1024;
/// Reading may take this many times what the expansion limit allows for text.
const ALLOWANCE: usize = 16;

/// The bytes counted since the body was last opened.
#[derive(Debug, Default)]
pub(crate) struct Effort(AtomicUsize);

impl Document<'_> {
    /// Whether `bytes` of a shared structure may be read once more. If not, the caller does without
    /// it, and [`check_effort`](Self::check_effort) fails from then on.
    #[inline]
    pub(crate) fn affords(&self, bytes: usize) -> bool {
        bytes <= FREE || self.spend(bytes - FREE)
    }

    #[cold]
    fn spend(&self, bytes: usize) -> bool {
        let add = |spent: usize| Some(spent.saturating_add(bytes));
        _ = self.cache.effort.0.fetch_update(Relaxed, Relaxed, add);
        let outcome = self.check_effort().map_err(|error| error.at(TEXT));
        self.found
            .recover(outcome, "large structures that are used too often are left out")
            .is_some()
    }

    #[inline]
    pub(crate) fn check_effort(&self) -> Result<()> {
        match self.cache.effort.0.load(Relaxed) {
            0 => Ok(()),
            spent => self.limits.check_expansion(spent / ALLOWANCE, self.size()),
        }
    }

    /// Starts the count afresh, so that a document can be converted any number of times. One that
    /// has gone past the limit stays so, since what was left out may have been cached.
    pub(crate) fn renew_effort(&self) {
        if self.check_effort().is_ok() {
            self.cache.effort.0.store(0, Relaxed);
        }
    }
}
