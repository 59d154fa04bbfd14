//! Blocks that outlive the step of reading that gave them.

use std::fmt;
use std::sync::Arc;

use msole_core::Result;

use super::tree::{BlockId, Tree};
use super::{Block, Blocks};

/// A [`Block`] that holds its own content, and borrows only the document.
///
/// It shares its memory with the few blocks that were read with it, so a clone is cheap.
#[derive(Clone)]
pub struct OwnedBlock<'d> {
    tree: Arc<Tree<'d>>,
    id: BlockId,
}

impl OwnedBlock<'_> {
    /// The paragraph or table.
    pub fn as_block(&self) -> Block<'_> {
        Block::new(&self.tree, self.id)
    }
}

/// The blocks of a story as an [`Iterator`], which ends after an error.
///
/// It allocates anew for every few blocks, which [`Blocks::next_block`] does not.
///
/// ```
/// # #[cfg(feature = "write")] {
/// use ms_doc::{Document, OwnedBlock, Result, View};
///
/// let bytes = ms_doc::write::Builder::new().push("One").push("Two").to_bytes()?;
/// let document = Document::parse(&bytes)?;
/// let blocks: Vec<OwnedBlock<'_>> =
///     document.blocks(document.body(), View::new()).into_iter().collect::<Result<_>>()?;
/// let backwards = blocks.iter().rev().flat_map(|block| block.as_block().paragraphs());
/// assert!(backwards.map(|paragraph| paragraph.text()).eq(["Two", "One"]));
/// # }
/// # Ok::<(), ms_doc::Error>(())
/// ```
pub struct OwnedBlocks<'d> {
    /// `None` after an error.
    blocks: Option<Blocks<'d>>,
    /// The present batch, once it has been taken from the reader.
    tree: Option<Arc<Tree<'d>>>,
}

impl<'d> IntoIterator for Blocks<'d> {
    type Item = Result<OwnedBlock<'d>>;
    type IntoIter = OwnedBlocks<'d>;

    /// The blocks that have not been read yet.
    fn into_iter(self) -> OwnedBlocks<'d> {
        OwnedBlocks { blocks: Some(self), tree: None }
    }
}

impl<'d> Iterator for OwnedBlocks<'d> {
    type Item = Result<OwnedBlock<'d>>;

    fn next(&mut self) -> Option<Self::Item> {
        let blocks = self.blocks.as_mut()?;
        self.tree.take_if(|_| blocks.is_batch_over());
        let next = blocks.advance().transpose()?.map(|id| {
            let tree = self.tree.get_or_insert_with(|| Arc::new(blocks.scanner.take_tree()));
            OwnedBlock { tree: Arc::clone(tree), id }
        });
        Some(next.inspect_err(|_| self.blocks = None))
    }
}

impl fmt::Debug for OwnedBlock<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_block().fmt(f)
    }
}

impl fmt::Debug for OwnedBlocks<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OwnedBlocks").finish_non_exhaustive()
    }
}
