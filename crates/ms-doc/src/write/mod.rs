//! Building documents.
