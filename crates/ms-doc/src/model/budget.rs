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
/// Reading again may take this many times what the expansion limit allows for text.
const ALLOWANCE: usize = 16;

/// The bytes counted since reading of the body last began.
#[derive(Debug, Default)]
pub(super) struct Budget(AtomicUsize);

/// Counts one more use of `bytes` of a shared structure, and tells whether it is allowed. If not,
/// the caller does without the structure, and [`check`] fails from then on.
#[inline]
pub(super) fn spend(document: &Document<'_>, bytes: usize) -> bool {
    bytes <= FREE || count(document, bytes - FREE)
}

#[cold]
fn count(document: &Document<'_>, bytes: usize) -> bool {
    let add = |spent: usize| Some(spent.saturating_add(bytes));
    _ = document.budget.0.fetch_update(Relaxed, Relaxed, add);
    let outcome = check(document).map_err(|error| error.at(TEXT));
    let consequence = "large structures that are used too often are left out";
    document.store.diagnostics.recover(outcome, consequence).is_some()
}

/// Fails if more was spent than the expansion limit allows.
#[inline]
pub(super) fn check(document: &Document<'_>) -> Result<()> {
    match document.budget.0.load(Relaxed) {
        0 => Ok(()),
        spent => document.store.check_expansion(spent / ALLOWANCE),
    }
}

/// Starts the count afresh, so that a document can be converted any number of times. One that has
/// gone past the limit stays so, since what was left out may have been cached.
pub(super) fn reset(document: &Document<'_>) {
    if check(document).is_ok() {
        document.budget.0.store(0, Relaxed);
    }
}
