//! The rows and columns of a table that show something.

use std::fmt::Write;
use std::ops::Range;

use ms_doc::{Block, Cell, Row, Table};

/// A table without its empty rows and columns.
///
/// Rows of Word need not line up, so the fullest one gives the columns, and a cell of a shorter row
/// goes into the one that starts nearest to it.
pub(super) struct Grid<'b> {
    pub rows: Vec<Vec<Place<'b>>>,
    pub width: usize,
    pub header_rows: usize,
}

pub(super) struct Place<'b> {
    pub cell: Cell<'b>,
    pub columns: Range<usize>,
    /// How many rows it covers.
    rows: usize,
    pub is_filled: bool,
}

/// A cell of a table in HTML.
pub(super) struct MergedCell<'b> {
    /// `None` if it only fills a gap.
    pub content: Option<Cell<'b>>,
    /// How many columns and rows it covers.
    spans: [usize; 2],
}

impl MergedCell<'_> {
    pub fn open(&self, tag: &str, out: &mut String) {
        out.extend(["<", tag]);
        for (name, count) in ["colspan", "rowspan"].into_iter().zip(self.spans) {
            if count > 1 {
                _ = write!(out, " {name}=\"{count}\"");
            }
        }
        out.push('>');
    }
}

impl<'b> Grid<'b> {
    /// Without `has_spans`, merged cells may pass for single ones, which saves measuring the rows.
    pub fn new(table: Table<'b>, has_spans: bool, is_filled: impl Fn(Cell<'_>) -> bool) -> Self {
        let fullest = table.rows().rev().max_by_key(|row| row.cells().len());
        let width = fullest.map_or(0, |row| row.cells().len());
        let mut rows = if has_spans || table.rows().any(|row| row.cells().len() < width) {
            let cells = fullest.into_iter().flat_map(Row::cells);
            let starts = Vec::from_iter(cells.map(|cell| edge(table, cell.columns().start)));
            Vec::from_iter(table.rows().map(|row| places(table, row, &starts, &is_filled)))
        } else {
            let place = |cell: Cell<'b>| Place {
                cell,
                columns: cell.index()..cell.index() + 1,
                rows: 1,
                is_filled: is_filled(cell),
            };
            table.rows().map(|row| row.cells().map(place).collect()).collect()
        };

        let mut is_used = vec![false; width];
        let filled = rows.iter().flatten().filter(|place| place.is_filled);
        filled.for_each(|place| is_used[place.columns.start] = true);
        let columns_before = counts_before(is_used);
        let has_content = |row: &Vec<Place<'_>>| row.iter().any(|place| place.is_filled);
        let rows_before = counts_before(rows.iter().map(has_content));
        let last_row = rows.len();
        for (index, row) in rows.iter_mut().enumerate() {
            for place in row.iter_mut() {
                place.columns =
                    columns_before[place.columns.start]..columns_before[place.columns.end];
                place.rows = rows_before[last_row.min(index + place.rows)] - rows_before[index];
            }
            row.retain(|place| !place.columns.is_empty());
        }
        rows.retain(has_content);
        Self {
            rows,
            width: columns_before[width],
            header_rows: if has_spans { rows_before[table.header_rows()] } else { 0 },
        }
    }

    /// Whether it has merged cells or holds a table.
    pub fn needs_html(&self) -> bool {
        self.rows.iter().flatten().any(|place| {
            place.is_filled && (place.columns.len() > 1 || place.rows > 1)
                || place.cell.blocks().any(|block| matches!(block, Block::Table(_)))
        })
    }

    pub fn merged_rows(&self) -> impl Iterator<Item = Vec<MergedCell<'b>>> {
        // For each column, the first row that no cell above covers.
        let mut free_from = vec![0; self.width];
        self.rows.iter().enumerate().map(move |(index, row)| {
            let (mut cells, mut column) = (Vec::new(), 0);
            let mut filled =
                row.iter().filter(|it| it.is_filled && !it.cell.is_merged_up()).peekable();
            while column < self.width {
                if let Some(place) = filled.next_if(|place| place.columns.start <= column) {
                    let spans = [place.columns.len(), place.rows];
                    cells.push(MergedCell { content: Some(place.cell), spans });
                    free_from[place.columns.clone()].fill(index + place.rows);
                    column = place.columns.end;
                } else {
                    let gap = MergedCell { content: None, spans: [1, 1] };
                    cells.extend((free_from[column] <= index).then_some(gap));
                    column += 1;
                }
            }
            cells
        })
    }
}

/// The cells of `row` in the columns that have these `starts`.
fn places<'b>(
    table: Table<'b>,
    row: Row<'b>,
    starts: &[i32],
    is_filled: impl Fn(Cell<'_>) -> bool,
) -> Vec<Place<'b>> {
    let (mut places, mut column) = (Vec::<Place<'b>>::with_capacity(row.cells().len()), 0);
    for cell in row.cells() {
        let spare = starts.len() - column - (row.cells().len() - cell.index());
        column += nearest(&starts[column..=column + spare], edge(table, cell.columns().start));
        if !cell.is_merged_left() {
            if let Some(last) = places.last_mut() {
                last.columns.end = last.columns.end.min(column);
            }
            let right = edge(table, cell.columns().end);
            let end = starts.partition_point(|&start| start < right).max(column + 1);
            let (rows, is_filled) = (cell.row_span(), is_filled(cell));
            places.push(Place { cell, columns: column..end, rows, is_filled });
        }
        column += 1;
    }
    places
}

/// For each item and for the end, how many items before it are true.
fn counts_before(items: impl IntoIterator<Item = bool>) -> Vec<usize> {
    let mut counts = vec![0];
    items.into_iter().for_each(|item| counts.push(counts[counts.len() - 1] + usize::from(item)));
    counts
}

fn edge(table: Table<'_>, index: usize) -> i32 {
    table.column_edges().get(index).map_or(0, |edge| edge.0)
}

/// The index of the one among the sorted `starts` that is nearest to `edge`.
fn nearest(starts: &[i32], edge: i32) -> usize {
    let after = starts.partition_point(|&start| start < edge).min(starts.len() - 1);
    let before = after.saturating_sub(1);
    if starts[before].abs_diff(edge) <= starts[after].abs_diff(edge) { before } else { after }
}
