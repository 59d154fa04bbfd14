//! The storage behind one batch of blocks. Its vectors are reused, so after the first few
//! batches reading allocates nothing.

use std::ops::Range;
use std::sync::OnceLock;

use super::Break;
use super::grid::Grid;
use crate::model::Document;
use crate::model::field::FieldNode;
use crate::model::format::{Direct, ParagraphFormat};
use crate::model::list::Numbered;
use crate::records::Cp;

/// How many paragraphs are read at once, unless a table has more.
pub(super) const BATCH: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ItemKind {
    Text,
    Symbol { font: u16, code: u16 },
    Break(Break),
    OptionalHyphen,
    NoteReference(usize),
    NoteMark,
    Picture { location: Option<u32> },
    Equation,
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

/// A table is held whole, so this is kept small. Each paragraph and run takes a position in the
/// text, so 32 bits can count them.
#[derive(Debug)]
pub(super) struct ParagraphNode {
    pub range: Range<Cp>,
    pub text: Range<usize>,
    pub items: Range<usize>,
    pub format: u32,
    /// The run of its mark.
    pub mark: u32,
    pub ending: Ending,
    /// Whether the view leaves its mark out, although a cell or row had to end there.
    pub is_unseen: bool,
    pub label: Option<u32>,
    pub cell: Option<u32>,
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
    pub grid: OnceLock<Grid>,
}

#[derive(Debug)]
pub(super) struct Tree<'d> {
    pub document: &'d Document<'d>,
    pub text: String,
    pub label_text: String,
    pub labels: Vec<(Numbered, Range<usize>)>,
    pub items: Vec<Item>,
    pub runs: Vec<Direct<'d>>,
    pub fields: Vec<FieldNode>,
    pub paragraphs: Vec<ParagraphNode>,
    pub formats: Vec<ParagraphFormat<'d>>,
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
            text: String::new(),
            label_text: String::new(),
            labels: Vec::new(),
            items: Vec::with_capacity(16),
            runs: Vec::with_capacity(16),
            fields: Vec::new(),
            paragraphs: Vec::with_capacity(BATCH),
            formats: Vec::with_capacity(BATCH / 2),
            blocks: Vec::new(),
            cells: Vec::new(),
            rows: Vec::new(),
            tables: Vec::new(),
        }
    }

    /// The formatting of a paragraph.
    #[inline]
    pub fn format(&self, paragraph: usize) -> &ParagraphFormat<'d> {
        &self.formats[self.paragraphs[paragraph].format as usize]
    }

    /// Forgets all but the fields, which may stay open into the next batch.
    pub fn clear(&mut self) {
        self.text.clear();
        self.label_text.clear();
        self.labels.clear();
        self.items.clear();
        self.runs.clear();
        self.paragraphs.clear();
        self.formats.clear();
        self.blocks.clear();
        self.cells.clear();
        self.rows.clear();
        self.tables.clear();
    }
}
