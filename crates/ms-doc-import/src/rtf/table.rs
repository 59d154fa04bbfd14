//! Tables. RTF marks only the ends of cells and rows, and describes a row before or after its cells.

use std::mem;

use ms_doc::Twips;
use ms_doc::sprm::{Alignment, Color, VerticalAlign};
use ms_doc::write::{Cell, Row, Table};
use msole_core::{Limit, Result};

use super::border::Borders;
use super::flow::Flow;
use super::story::table_depth;
use super::token::Word;
use super::{LONGEST, Reader, omission};
use crate::bounds::{DEEPEST_TABLE, MOST_COLUMNS};

/// The width of a cell that its row does not describe.
const DEFAULT_WIDTH: i32 = 1440;
/// The builder's space between the edge of a cell and its text.
const PADDING: i32 = 108;
/// What a table counts for against the expansion limit, since one word can open many.
const TABLE_COST: usize = 32;

#[derive(Clone, Copy, Debug, Default)]
pub struct CellFormat {
    right: Option<i32>,
    is_merged_left: bool,
    is_merged_up: bool,
    shading: Color,
    vertical_align: Option<VerticalAlign>,
    pub borders: Borders,
}

#[derive(Debug, Default)]
pub struct RowFormat {
    cells: Vec<CellFormat>,
    pub next_cell: CellFormat,
    left: i32,
    height: i32,
    alignment: Option<Alignment>,
    is_header: bool,
    keeps_together: bool,
    is_right_to_left: bool,
}

#[derive(Debug, Default)]
pub struct OpenTable {
    /// The finished rows, and the indent of the first.
    table: Option<(Table, i32)>,
    /// The left and right edge of each cell in the last of them.
    above: Vec<[i32; 2]>,
    /// The finished cells of the next row.
    cells: Vec<Flow>,
    pub cell: Flow,
}

impl Reader<'_> {
    /// Applies `word`, and tells whether it describes a row.
    pub(super) fn row_word(&mut self, word: Word<'_>) -> bool {
        let (row, offset) = (&mut self.story.row, word.number().clamp(-LONGEST, LONGEST));
        match word.name {
            "trowd" => *row = RowFormat::default(),
            "trleft" => row.left = offset,
            "trrh" => row.height = offset,
            "trqc" => row.alignment = Some(Alignment::Center),
            "trqr" => row.alignment = Some(Alignment::End),
            "trhdr" => row.is_header = word.is_on(),
            "trkeep" => row.keeps_together = word.is_on(),
            "rtlrow" => row.is_right_to_left = true,
            "clmrg" => row.next_cell.is_merged_left = true,
            "clvmrg" => row.next_cell.is_merged_up = true,
            "clcbpat" => row.next_cell.shading = self.input.color(word),
            "clvertalc" => row.next_cell.vertical_align = Some(VerticalAlign::Center),
            "clvertalb" => row.next_cell.vertical_align = Some(VerticalAlign::Bottom),
            "cellx" => {
                row.cells.push(CellFormat { right: Some(offset), ..mem::take(&mut row.next_cell) });
            }
            _ => return false,
        }
        true
    }

    /// Reads `\nesttableprops`, which leaves the description of the outer row as it is.
    pub(super) fn nested_row(&mut self) -> Result<()> {
        let outer = mem::take(&mut self.story.row);
        self.nested(Self::content)?;
        self.story.row = outer;
        Ok(())
    }

    /// Opens or closes tables until `depth` are open.
    pub(super) fn enter_tables(&mut self, depth: usize) -> Result<()> {
        self.limits.check(Limit::Depth, depth)?;
        self.omissions.add_all(omission::TABLE, (depth > DEEPEST_TABLE).into());
        while self.story.tables.len() > depth {
            self.finish_row();
            if let Some(OpenTable { table: Some((table, _)), .. }) = self.story.tables.pop() {
                self.story.innermost().push_blocks(table);
            }
        }
        while self.story.tables.len() < depth.min(DEEPEST_TABLE) {
            self.spend(TABLE_COST)?;
            self.story.tables.push(OpenTable::default());
        }
        Ok(())
    }

    pub(super) fn end_cell(&mut self, is_nested: bool) -> Result<()> {
        let state = self.input.state.clone();
        let depth = if is_nested { table_depth(&state.paragraph.format).max(2) } else { 1 };
        self.end_paragraph(&state, Some(depth))?;
        if let Some(open) = self.story.tables.last_mut() {
            open.cells.push(mem::take(&mut open.cell));
        }
        Ok(())
    }

    pub(super) fn end_row(&mut self, is_nested: bool) -> Result<()> {
        if self.story.text.trim().is_empty() {
            self.story.text.clear();
        } else {
            self.end_cell(is_nested)?;
        }
        if !is_nested {
            self.enter_tables(self.story.tables.len().min(1))?;
        }
        if is_nested == (self.story.tables.len() > 1) {
            self.finish_row();
        }
        Ok(())
    }

    /// Makes a row of the innermost table's cells, or several rows if Word cannot hold so many.
    fn finish_row(&mut self) {
        let (format, Some(open)) = (&self.story.row, self.story.tables.last_mut()) else { return };
        let unended = Some(mem::take(&mut open.cell)).filter(|cell| !cell.is_empty());
        let contents = mem::take(&mut open.cells).into_iter().chain(unended);
        let mut cells = merge_across(format, contents).into_iter().peekable();
        while cells.peek().is_some() {
            let (table, indent) = open.table.take().unwrap_or_else(|| new_table(format));
            let (mut row, mut edges, mut left) = (new_row(format), Vec::new(), indent);
            for (own, width, content) in cells.by_ref().take(MOST_COLUMNS) {
                let right = left.saturating_add(width).min(LONGEST).min(left + LONGEST);
                // Word would hide what a merged cell holds.
                let is_merged =
                    own.is_merged_up && !content.has_content && open.above.contains(&[left, right]);
                let content = content.finish(&mut self.omissions);
                let cell = if is_merged { Cell::merged_up() } else { Cell::new(content) };
                row = row.push(own.apply(cell).width(Twips(right - left)));
                edges.push([left, right]);
                left = right;
            }
            (open.table, open.above) = (Some((table.push(row), indent)), edges);
            self.omissions.add_all(omission::TABLE, cells.peek().is_some().into());
        }
    }
}

/// The format, width and content of each cell, with those that are merged across as one.
fn merge_across(
    row: &RowFormat,
    contents: impl Iterator<Item = Flow>,
) -> Vec<(CellFormat, i32, Flow)> {
    let (mut cells, mut left) = (Vec::<(CellFormat, i32, Flow)>::new(), row.left);
    for (index, content) in contents.enumerate() {
        let own = row.cells.get(index).copied().unwrap_or_default();
        let width = own.right.filter(|&it| it > left).map_or(DEFAULT_WIDTH, |right| right - left);
        left = own.right.unwrap_or(left);
        match cells.last_mut().filter(|_| own.is_merged_left) {
            Some((_, whole, first)) => {
                *whole = whole.saturating_add(width);
                if content.has_content {
                    first.append(content);
                }
            }
            None => cells.push((own, width, content)),
        }
    }
    cells
}

fn new_table(first: &RowFormat) -> (Table, i32) {
    let indent = (first.left + PADDING).clamp(-LONGEST / 2, LONGEST / 2);
    let table = Table::default().indent(Twips(indent));
    let table = first.alignment.into_iter().fold(table, Table::align);
    (if first.is_right_to_left { table.right_to_left() } else { table }, indent)
}

fn new_row(format: &RowFormat) -> Row {
    let mut row = Row::default();
    if format.height != 0 {
        row = row.height(Twips(format.height));
    }
    if format.is_header {
        row = row.header();
    }
    if format.keeps_together { row.keep_together() } else { row }
}

impl CellFormat {
    fn apply(self, mut cell: Cell) -> Cell {
        if self.shading != Color::AUTO {
            cell = cell.shading(self.shading);
        }
        cell = self.vertical_align.into_iter().fold(cell, Cell::vertical_align);
        self.borders.iter().fold(cell, |cell, (side, border)| cell.border(side, border))
    }
}
