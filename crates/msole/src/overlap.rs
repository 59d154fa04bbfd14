//! Streams that share their sectors, to make a small file hold a great deal.

use ms_cfb_io::{CompoundFile, Entry};

use crate::Result;

/// Fails if all the streams of `file` together are past the expansion limit.
pub(crate) fn check(file: &CompoundFile<'_>) -> Result<()> {
    let within_limit = |size_of: fn(Entry<'_, '_>) -> usize| {
        file.walk().map(size_of).try_fold(0_usize, |total, size| {
            let total = total.saturating_add(size);
            file.limits().check_expansion(total, file.size()).map(|()| total)
        })
    };
    // A file that is merely cut off states more than it holds, so only reading can condemn one.
    within_limit(|entry| entry.size().try_into().unwrap_or(usize::MAX))
        .or_else(|_| within_limit(|entry| entry.read().len()))
        .map(drop)
}
