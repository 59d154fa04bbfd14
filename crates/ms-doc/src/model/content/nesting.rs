//! Sorting a flat sequence of paragraphs into tables, rows and cells. MS-DOC 2.4.3

use std::sync::OnceLock;

use super::tree::{BlockId, CellNode, Ending, RowNode, TableNode, Tree};
use crate::model::Frame;

/// The tables that are open, outermost first. Each level owns the tail of three shared stacks.
#[derive(Debug, Default)]
pub(super) struct Nesting {
    levels: Vec<Level>,
    blocks: Vec<BlockId>,
    cells: Vec<CellNode>,
    rows: Vec<RowNode>,
}

/// Where one open table's unfinished cell, row and table start in the stacks.
#[derive(Clone, Copy, Debug)]
struct Level {
    blocks: usize,
    cells: usize,
    rows: usize,
}

impl Nesting {
    pub fn clear(&mut self) {
        self.blocks.clear();
    }

    /// After [`sort`](Self::sort), the blocks that are in no table.
    #[inline]
    pub fn outermost(&self) -> &[BlockId] {
        &self.blocks
    }

    #[inline]
    pub fn sort(&mut self, tree: &mut Tree<'_>) {
        for index in 0..tree.paragraphs.len() {
            let node = &tree.paragraphs[index];
            let (ending, is_bare) = (node.ending, node.items.is_empty());
            self.set_depth(tree.format(index).role.depth(), tree);
            match ending {
                _ if self.levels.is_empty() => self.blocks.push(BlockId::Paragraph(index)),
                Ending::Row => {
                    if !is_bare {
                        self.keep_content_of_row_mark(index, tree);
                    }
                    self.end_row(Some(index), tree);
                }
                Ending::Cell => {
                    self.blocks.push(BlockId::Paragraph(index));
                    self.end_cell(tree);
                }
                _ => self.blocks.push(BlockId::Paragraph(index)),
            }
        }
        self.set_depth(0, tree);
    }

    #[inline]
    fn set_depth(&mut self, depth: usize, tree: &mut Tree<'_>) {
        if self.levels.len() != depth {
            self.change_depth(depth, tree);
        }
    }

    fn change_depth(&mut self, depth: usize, tree: &mut Tree<'_>) {
        while self.levels.len() > depth {
            if self.cells.len() > self.level().cells {
                self.end_row(None, tree);
            }
            self.end_table(tree);
            self.levels.pop();
        }
        let fresh =
            Level { blocks: self.blocks.len(), cells: self.cells.len(), rows: self.rows.len() };
        self.levels.resize(depth, fresh);
    }

    fn level(&mut self) -> &mut Level {
        self.levels.last_mut().expect("cells and rows end only inside a table")
    }

    /// A row's mark should stand alone. Text before it makes a cell, and the marks of ranges go to
    /// the end of the last cell, which they follow in the tree's items.
    fn keep_content_of_row_mark(&mut self, mark: usize, tree: &mut Tree<'_>) {
        let items = tree.paragraphs[mark].items.clone();
        let only_marks = tree.items[items.clone()].iter().all(|item| item.kind.is_range_mark());
        match mark.checked_sub(1).map(|previous| &mut tree.paragraphs[previous]) {
            Some(previous) if only_marks => previous.items.end = items.end,
            _ => self.blocks.push(BlockId::Paragraph(mark)),
        }
    }

    fn end_cell(&mut self, tree: &mut Tree<'_>) {
        let (first, start) = (self.level().blocks, tree.blocks.len());
        tree.blocks.extend(self.blocks.drain(first..));
        let is_empty = tree.blocks[start..].iter().all(|&block| match block {
            BlockId::Paragraph(index) => tree.items[tree.paragraphs[index].items.clone()]
                .iter()
                .all(|item| item.kind.is_range_mark()),
            BlockId::Table(_) => false,
        });
        self.cells.push(CellNode { blocks: start..tree.blocks.len(), is_empty, row: 0 });
    }

    fn end_row(&mut self, mark: Option<usize>, tree: &mut Tree<'_>) {
        if self.blocks.len() > self.level().blocks {
            self.end_cell(tree);
        }
        let Level { cells: first, rows, .. } = *self.level();
        let is_unseen = mark.is_some_and(|mark| tree.paragraphs[mark].is_unseen);
        if self.cells.len() == first
            || is_unseen && self.cells[first..].iter().all(|cell| cell.is_empty)
        {
            self.cells.truncate(first);
            return;
        }
        let above = self.rows[rows..].last();
        if above.is_some_and(|above| starts_table(tree, above, &self.cells[first], mark)) {
            self.end_table(tree);
        }
        let start = tree.cells.len();
        for cell in self.cells.drain(first..) {
            for &block in &tree.blocks[cell.blocks.clone()] {
                if let BlockId::Paragraph(index) = block {
                    tree.paragraphs[index].cell = Some(tree.cells.len() as u32);
                }
            }
            tree.cells.push(cell);
        }
        self.rows.push(RowNode { cells: start..tree.cells.len(), mark, table: 0 });
    }

    /// Paragraphs that are in no finished row go after the table, as plain paragraphs.
    fn end_table(&mut self, tree: &mut Tree<'_>) {
        let Level { blocks, rows: first, .. } = *self.level();
        if self.rows.len() == first {
            return;
        }
        let (table, start) = (tree.tables.len(), tree.rows.len());
        for row in self.rows.drain(first..) {
            tree.cells[row.cells.clone()].iter_mut().for_each(|cell| cell.row = tree.rows.len());
            tree.rows.push(RowNode { table, ..row });
        }
        tree.tables.push(TableNode { rows: start..tree.rows.len(), grid: OnceLock::new() });
        self.blocks.insert(blocks, BlockId::Table(table));
        self.level().blocks += 1;
    }
}

/// Whether the row that has this `first` cell and `mark` is no part of the table of the row `above`.
fn starts_table(tree: &Tree<'_>, above: &RowNode, first: &CellNode, mark: Option<usize>) -> bool {
    let Some((upper, lower)) = above.mark.zip(mark) else { return false };
    let identity = |mark: usize| tree.format(mark).role.table;
    if identity(upper) != identity(lower) {
        return true;
    }
    // Word 97 makes a table float by putting its paragraphs in a frame.
    let frame = |cell: &CellNode| match tree.blocks[cell.blocks.clone()].first()? {
        &BlockId::Paragraph(index) => Some(Frame::of(tree.format(index), tree.document)),
        BlockId::Table(_) => None,
    };
    !identity(lower).floats()
        && frame(&tree.cells[above.cells.start]).zip(frame(first)).is_some_and(|(a, b)| a != b)
}
