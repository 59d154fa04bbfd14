//! Pictures, shapes and embedded objects.

/// What is worked out once about the drawings of a document.
#[derive(Debug, Default)]
pub(crate) struct Drawings {}
