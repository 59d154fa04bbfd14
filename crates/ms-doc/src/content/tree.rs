//! The storage behind one batch of blocks. Its vectors are reused, so reading settles into
//! allocating nothing.

use std::cell::OnceCell;
use std::ops::Range;

use super::Break;
use super::grid::Grid;
use crate::field::FieldNode;
use crate::format::{Direct, ParagraphFormat};
use crate::list::Numbered;
use crate::{Cp, Document};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ItemKind {
    Text,
    Symbol { font: u16, code: u16 },
    Break(Break),
    OptionalHyphen,
    NoteReference(usize),
    NoteMark,
    Picture,
    Shape(usize),
    BookmarkStart(usize),
    BookmarkEnd(usize),
    CommentStart(usize),
    CommentEnd(usize),
    CommentReference(usize),
    FieldBegin,
    FieldCode,
    FieldSeparator,
    FieldEnd,
}

impl ItemKind {
    /// Whether it only says where a bookmark or comment starts or ends.
    #[inline]
    pub fn is_range_mark(self) -> bool {
        matches!(
            self,
            Self::BookmarkStart(_)
                | Self::BookmarkEnd(_)
                | Self::CommentStart(_)
                | Self::CommentEnd(_)
        )
    }
}

/// One piece of a paragraph.
#[derive(Clone, Debug)]
pub(super) struct Item {
    pub kind: ItemKind,
    pub cp: Cp,
    pub text: Range<usize>,
    pub run: usize,
    pub field: Option<usize>,
}

/// What a paragraph's last character closes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    Paragraph,
    Section(usize),
    Cell,
    Row,
}

#[derive(Debug)]
pub(super) struct ParagraphNode<'d> {
    pub range: Range<Cp>,
    pub text: Range<usize>,
    pub items: Range<usize>,
    pub format: ParagraphFormat<'d>,
    /// The run of its mark.
    pub mark: usize,
    pub ending: Ending,
    /// Whether the view leaves its mark out, although a cell or row had to end there.
    pub is_unseen: bool,
    pub label: Option<(Numbered, Range<usize>)>,
    pub cell: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum BlockId {
    Paragraph(usize),
    Table(usize),
}

#[derive(Debug)]
pub(super) struct CellNode {
    pub blocks: Range<usize>,
    pub is_empty: bool,
    pub row: usize,
}

#[derive(Debug)]
pub(super) struct RowNode {
    pub cells: Range<usize>,
    /// The paragraph that ends it and holds its formatting. A damaged table may lack it.
    pub mark: Option<usize>,
    pub table: usize,
}

#[derive(Debug)]
pub(super) struct TableNode {
    pub rows: Range<usize>,
    pub grid: OnceCell<Grid>,
}

#[derive(Debug)]
pub(super) struct Tree<'d> {
    pub document: &'d Document<'d>,
    pub text: String,
    pub labels: String,
    pub items: Vec<Item>,
    pub runs: Vec<Direct<'d>>,
    pub fields: Vec<FieldNode>,
    pub paragraphs: Vec<ParagraphNode<'d>>,
    /// The content of the cells.
    pub blocks: Vec<BlockId>,
    pub cells: Vec<CellNode>,
    pub rows: Vec<RowNode>,
    pub tables: Vec<TableNode>,
}

impl<'d> Tree<'d> {
    pub fn new(document: &'d Document<'d>) -> Self {
        Self {
            document,
            text: String::with_capacity(1000),
            labels: String::new(),
            items: Vec::with_capacity(16),
            runs: Vec::with_capacity(16),
            fields: Vec::new(),
            paragraphs: Vec::new(),
            blocks: Vec::new(),
            cells: Vec::new(),
            rows: Vec::new(),
            tables: Vec::new(),
        }
    }

    /// Forgets all but the fields, which may stay open into the next batch.
    pub fn clear(&mut self) {
        self.text.clear();
        self.labels.clear();
        self.items.clear();
        self.runs.clear();
        self.paragraphs.clear();
        self.blocks.clear();
        self.cells.clear();
        self.rows.clear();
        self.tables.clear();
    }
}
