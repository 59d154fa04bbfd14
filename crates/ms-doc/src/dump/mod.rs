//! Every record of a document.
