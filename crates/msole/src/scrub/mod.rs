//! The job of `msole scrub`.
