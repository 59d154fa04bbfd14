//! Giving up the GIL for jobs that take only microseconds.
//!
//! A thread that finds the GIL taken goes to sleep, and waking it can take longer than converting
//! a document. In a loop over files, the holder is about to let go. So a thread that has finished
//! its job first waits a moment, awake, for the last one that went back to Python to return here.

use std::hint;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use pyo3::Python;

const PATIENCE: Duration = Duration::from_micros(50);

/// Only a hint: the GIL itself does the locking.
static IS_TAKEN: AtomicBool = AtomicBool::new(false);

pub fn without<T: Send>(py: Python<'_>, job: impl FnOnce() -> T + Send) -> T {
    py.detach(|| {
        IS_TAKEN.store(false, Relaxed);
        let result = job();
        let start = Instant::now();
        while IS_TAKEN.swap(true, Relaxed) && start.elapsed() < PATIENCE {
            hint::spin_loop();
        }
        result
    })
}
