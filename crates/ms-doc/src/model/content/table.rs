use std::fmt;
use std::ops::Range;

use super::grid::{Grid, Merge, Place};
use super::tree::{RowNode, Tree};
use super::{Block, Paragraph};
use crate::model::format::{CellPosition, TableStyle};
use crate::model::{CellProperties, CharacterProperties, RowProperties};
use crate::records::Twips;
use crate::records::sprm::{Color, Prl, SprmGroup};

/// A table. Its grid is worked out when it is first asked for.
#[derive(Clone, Copy)]
pub struct Table<'b> {
    tree: &'b Tree<'b>,
    index: usize,
}

/// A row of a [`Table`].
#[derive(Clone, Copy)]
pub struct Row<'b> {
    tree: &'b Tree<'b>,
    index: usize,
}

/// A cell of a [`Row`].
#[derive(Clone, Copy)]
pub struct Cell<'b> {
    tree: &'b Tree<'b>,
    index: usize,
}

impl<'b> Table<'b> {
    pub(super) fn new(tree: &'b Tree<'b>, index: usize) -> Self {
        Self { tree, index }
    }

    fn row_range(self) -> Range<usize> {
        self.tree.tables[self.index].rows.clone()
    }

    fn grid(self) -> &'b Grid {
        self.tree.tables[self.index]
            .grid
            .get_or_init(|| Grid::new(self.tree, &self.tree.rows[self.row_range()]))
    }

    /// Its rows, of which there is at least one.
    pub fn rows(self) -> impl DoubleEndedIterator<Item = Row<'b>> + ExactSizeIterator + Clone {
        self.row_range().map(move |index| Row { tree: self.tree, index })
    }

    /// Every place where a cell of some row starts or ends, in order, from the margin.
    pub fn column_edges(self) -> &'b [Twips] {
        &self.grid().edges
    }

    /// How many of its first rows are repeated on each page.
    pub fn header_rows(self) -> usize {
        self.grid().header_rows
    }
}

impl<'b> Row<'b> {
    fn node(self) -> &'b RowNode {
        &self.tree.rows[self.index]
    }

    fn table(self) -> Table<'b> {
        Table::new(self.tree, self.node().table)
    }

    fn number(self) -> usize {
        self.index - self.table().row_range().start
    }

    /// Its cells as the file has them, those that are merged into others included.
    pub fn cells(self) -> impl DoubleEndedIterator<Item = Cell<'b>> + ExactSizeIterator + Clone {
        self.node().cells.clone().map(move |index| Cell { tree: self.tree, index })
    }

    /// Its layout and that of its cells, which is worked out on each call.
    pub fn properties(self) -> RowProperties {
        let style = self.node().mark.and_then(|mark| self.tree.format(mark).role.table.style);
        let inherited =
            style.into_iter().flat_map(|istd| TableStyle::row_modifiers(self.tree.document, istd));
        let mut properties = RowProperties::resolve(inherited.chain(self.direct_formatting()));
        properties.cells.resize(self.node().cells.len(), CellProperties::default());
        properties
    }

    /// Every table modifier of the row, in order.
    pub fn direct_formatting(self) -> impl Iterator<Item = Prl<'b>> {
        let direct = self.node().mark.map(|mark| self.tree.format(mark).direct);
        let prls = direct.unwrap_or_default().of_paragraph(self.tree.document);
        prls.filter(|prl| prl.sprm().group() == SprmGroup::Table)
    }

    /// The properties of the character that ends it, which tell whether the row is a tracked change.
    pub fn mark_properties(self) -> CharacterProperties {
        self.node()
            .mark
            .map(|mark| Paragraph::new(self.tree, mark).mark_properties())
            .unwrap_or_default()
    }
}

impl<'b> Cell<'b> {
    pub(super) fn new(tree: &'b Tree<'b>, index: usize) -> Self {
        Self { tree, index }
    }

    fn row(self) -> Row<'b> {
        Row { tree: self.tree, index: self.tree.cells[self.index].row }
    }

    fn place(self) -> &'b Place {
        let (row, grid) = (self.row(), self.row().table().grid());
        &grid.places[grid.rows[row.number()].places.start + self.index()]
    }

    /// Its place in its row, and so in [`RowProperties::cells`].
    pub fn index(self) -> usize {
        self.index - self.row().node().cells.start
    }

    /// Its paragraphs and nested tables.
    pub fn blocks(self) -> impl DoubleEndedIterator<Item = Block<'b>> + ExactSizeIterator + Clone {
        let ids = &self.tree.blocks[self.tree.cells[self.index].blocks.clone()];
        ids.iter().map(move |&id| Block::new(self.tree, id))
    }

    /// Whether it holds only empty paragraphs.
    pub fn is_empty(self) -> bool {
        self.tree.cells[self.index].is_empty
    }

    /// The columns that it covers, as indices of [`Table::column_edges`].
    pub fn columns(self) -> Range<usize> {
        let Range { start, end } = self.place().columns;
        start as usize..end as usize
    }

    /// How many rows it covers.
    pub fn row_span(self) -> usize {
        self.place().row_span
    }

    /// Whether the cell before it covers it. It is then empty.
    pub fn is_merged_left(self) -> bool {
        self.place().merge == Merge::Left
    }

    /// Whether a cell above it covers it. It is then empty.
    pub fn is_merged_up(self) -> bool {
        self.place().merge == Merge::Up
    }

    /// The colour that its own shading, or else its table style's, amounts to. `row` must be the
    /// properties of its row.
    pub fn background(self, row: &RowProperties) -> Color {
        let own = row.cells.get(self.index()).and_then(|cell| cell.shading);
        own.or_else(|| self.style(row.style?).shading()).map_or(Color::AUTO, |shd| shd.blended())
    }

    /// Its layout, with what its row and its table style give it. `row` must be the properties of
    /// its row.
    pub fn properties(self, row: &RowProperties) -> CellProperties {
        let own = row.cells.get(self.index()).copied().unwrap_or_default();
        let style = row.style.map(|istd| self.style(istd).cell()).unwrap_or_default();
        own.inheriting(&style, row, self.position().table_edges())
    }

    /// Its table's style, if that formats text.
    pub(super) fn text_style(self) -> Option<TableStyle<'b>> {
        Some(self.style(self.row().table().grid().text_style?))
    }

    fn style(self, istd: u16) -> TableStyle<'b> {
        let (row, grid) = (self.row(), self.row().table().grid());
        let options = grid.rows[row.number()].style_options;
        TableStyle::new(self.tree.document, istd, options, self.position())
    }

    fn position(self) -> CellPosition {
        let (row, grid) = (self.row(), self.row().table().grid());
        CellPosition {
            row: row.number(),
            rows: grid.rows.len(),
            header_rows: grid.header_rows,
            cell: self.index(),
            cells: row.node().cells.len(),
        }
    }
}

impl fmt::Debug for Table<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.rows()).finish()
    }
}

impl fmt::Debug for Row<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.cells()).finish()
    }
}

impl fmt::Debug for Cell<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.blocks()).finish()
    }
}
