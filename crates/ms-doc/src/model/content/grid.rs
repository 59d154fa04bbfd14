//! Laying the cells of a table on one grid of columns.
//!
//! Word has no columns: each row lists its own edges. The grid is the union of them all, which
//! takes one sort however badly the rows disagree.

use std::ops::Range;

use super::tree::{RowNode, Tree};
use crate::model::RowProperties;
use crate::model::format::{Direct, TableStyle};
use crate::records::Twips;
use crate::records::sprm::{Fatl, VerticalMergeFlag};

/// Edges at most this far apart are one: half a point, which comes from rounding and does not show.
const TOLERANCE: i32 = 10;
/// For cells that their row does not define.
const FALLBACK_WIDTH: i32 = 1440;

#[derive(Debug, Default)]
pub(super) struct Grid {
    pub edges: Vec<Twips>,
    /// One for each cell, row by row.
    pub places: Vec<Place>,
    pub rows: Vec<GridRow>,
    pub header_rows: usize,
    /// The table style, if it formats text.
    pub text_style: Option<u16>,
}

#[derive(Clone, Debug)]
pub(super) struct GridRow {
    pub places: Range<usize>,
    pub style_options: Fatl,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Merge {
    None,
    /// It is part of the cell before it.
    Left,
    /// It is part of the cell above it.
    Up,
}

#[derive(Clone, Debug)]
pub(super) struct Place {
    /// Twips at first, then indices of `edges`.
    pub columns: Range<i32>,
    pub row_span: usize,
    pub merge: Merge,
    vertical: VerticalMergeFlag,
}

impl Grid {
    pub fn new(tree: &Tree<'_>, rows: &[RowNode]) -> Self {
        let mut grid = Self::default();
        let mut known = (Direct::default(), RowProperties::default());
        for row in rows {
            // A row that has lost its mark most likely looks like the one before.
            let direct = row.mark.map_or(known.0, |mark| tree.format(mark).direct);
            if !direct.is(&known.0) {
                let prls = direct
                    .of_paragraph(tree.document)
                    .filter(|prl| RowProperties::affects_grid(prl.sprm()));
                known = (direct, RowProperties::resolve(prls));
            }
            grid.header_rows += usize::from(known.1.header && grid.header_rows == grid.rows.len());
            grid.add_row(&known.1, tree.cells[row.cells.clone()].iter().map(|cell| cell.is_empty));
        }
        grid.number_columns();
        grid.merge_rows();
        let style = rows.first().and_then(|row| tree.format(row.mark?).role.table.style);
        grid.text_style = style.filter(|&istd| TableStyle::formats_text(tree.document, istd));
        grid
    }

    /// Word does not draw the content of a merged-away cell. Such a cell stays a cell of its own
    /// here, so that no text is lost.
    fn add_row(&mut self, row: &RowProperties, emptiness: impl Iterator<Item = bool>) {
        let first = self.places.len();
        let mut left = row.left.0;
        // The specification and the files disagree on which flag marks the first of some merged
        // cells. Either way it is the one whose flag the others do not have.
        let mut head: Option<(usize, u8)> = None;
        for (index, is_empty) in emptiness.enumerate() {
            let cell = row.cells.get(index);
            let right = left.saturating_add(
                cell.map_or(FALLBACK_WIDTH, |cell| cell.width.0).max(TOLERANCE + 1),
            );
            let (flag, mut merge) = (cell.map_or(0, |cell| cell.horizontal_merge), Merge::None);
            match head {
                Some((place, head_flag)) if flag != 0 && flag != head_flag && is_empty => {
                    self.places[place].columns.end = right;
                    merge = Merge::Left;
                }
                _ => head = (flag != 0).then_some((self.places.len(), flag)),
            }
            let vertical = match cell.map_or(VerticalMergeFlag::Clear, |cell| cell.vertical_merge) {
                VerticalMergeFlag::Merge if !is_empty => VerticalMergeFlag::Restart,
                flag => flag,
            };
            self.places.push(Place { columns: left..right, row_span: 1, merge, vertical });
            left = right;
        }
        self.rows
            .push(GridRow { places: first..self.places.len(), style_options: row.style_options });
    }

    fn number_columns(&mut self) {
        let drawn = self.places.iter().filter(|place| place.merge == Merge::None);
        let mut edges: Vec<i32> =
            drawn.flat_map(|place| [place.columns.start, place.columns.end]).collect();
        edges.sort_unstable();
        edges.dedup_by(|later, kept| later.abs_diff(*kept) <= TOLERANCE.unsigned_abs());
        let column = |twips| edges.partition_point(|&edge| edge <= twips).saturating_sub(1) as i32;
        for place in &mut self.places {
            place.columns = column(place.columns.start)..column(place.columns.end);
        }
        self.edges = edges.into_iter().map(Twips).collect();
    }

    /// A cell continues the one above only if the two cover the same columns.
    fn merge_rows(&mut self) {
        let mut open: Vec<usize> = Vec::new();
        for row in &self.rows {
            let above = std::mem::take(&mut open);
            for index in row.places.clone() {
                let Place { columns, vertical, merge, .. } = self.places[index].clone();
                if vertical == VerticalMergeFlag::Clear || merge == Merge::Left {
                    continue;
                }
                let at =
                    above.partition_point(|&head| self.places[head].columns.start < columns.start);
                match above.get(at).filter(|&&head| self.places[head].columns == columns) {
                    Some(&head) if vertical == VerticalMergeFlag::Merge => {
                        self.places[head].row_span += 1;
                        self.places[index].merge = Merge::Up;
                        open.push(head);
                    }
                    _ => open.push(index),
                }
            }
        }
    }
}
