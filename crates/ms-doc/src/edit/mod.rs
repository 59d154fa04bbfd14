//! Changing existing documents.
