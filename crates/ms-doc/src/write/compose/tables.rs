//! Rows and cells. MS-DOC 2.4.3

use msole_core::Result;
use msole_core::codec::unwritable;

use super::Composer;
use super::blocks::{Context, Ending};
use crate::records::control::{CELL_MARK, PARAGRAPH_MARK};
use crate::records::sprm::Property::*;
use crate::records::sprm::{
    Brc80, Color, Fts, FtsWWidth, ItcFirstLim, Property, Shd, Sides, TDefTableOperand,
    TableBrcOperand, Tc80, VerticalMergeFlag, modifiers,
};
use crate::records::style::StyleKind;
use crate::records::{Twips, within};
use crate::write::format::{CELL_PADDING, DISTANCE, OFFSET, shd, shd_80};
use crate::write::{Border, Cell, Row, Table};

/// The space between a cell's edge and its text.
const PADDING: i32 = CELL_PADDING.width.width as i32;
const DEEPEST: u8 = 60;

/// A row with the edges of its cells.
struct Placed<'b> {
    row: &'b Row,
    edges: Vec<i32>,
}

impl<'b> Placed<'b> {
    fn cells(&self) -> impl Iterator<Item = (&'b Cell, [i32; 2])> {
        self.row.cells.iter().zip(self.edges.windows(2).map(|pair| [pair[0], pair[1]]))
    }

    fn cell_at(&self, edges: [i32; 2]) -> Option<&'b Cell> {
        self.cells().find(|cell| cell.1 == edges).map(|cell| cell.0)
    }
}

impl<'b> Composer<'b> {
    pub fn table(&mut self, table: &'b Table, outer: &Context) -> Result<()> {
        let mut context = outer.clone();
        context.depth = within("the depth of nested tables", outer.depth + 1, 1..=DEEPEST)?;
        let rows = place(table, outer)?;
        let mut style = Vec::new();
        if let Some(name) = &table.style {
            let istd = self.catalog.styles.find(name, StyleKind::Table)?;
            style = [modifiers([TIstd(istd)])?, self.catalog.styles.borders(istd)?].concat();
        }
        let shared = self.catalog.encode(&table.format)?;
        for (index, placed) in rows.iter().enumerate() {
            let mut context = self.styled(&context, None, &placed.row.character)?;
            for (cell, edges @ [left, right]) in placed.cells() {
                let above = || rows.get(index.checked_sub(1)?)?.cell_at(edges);
                if cell.is_merged_up && above().is_none() {
                    return Err(unwritable(
                        "a merged cell has no cell with the same edges above it",
                    ));
                }
                context.width = (right - left - 2 * PADDING).max(0);
                self.scoped(|this| this.blocks(&cell.content, &context, false, Ending::Cell))?;
            }
            let own = self.catalog.encode(&placed.row.format)?;
            let cells = define_cells(placed, rows.get(index + 1))?;
            self.row_mark(&context, &[&style[..], &cells, &shared, &own].concat())?;
        }
        Ok(())
    }

    fn row_mark(&mut self, context: &Context, tapx: &[u8]) -> Result<()> {
        let (unit, end) = match context.depth {
            1 => (CELL_MARK, modifiers([PFTtp(true)])?),
            _ => (PARAGRAPH_MARK, modifiers([PFInnerTableCell(true), PFInnerTtp(true)])?),
        };
        let text = &mut self.part(context.part).text;
        text.push([unit], &context.chpx()?);
        text.end_paragraph(0, &[&context.table_papx()?, &end, tapx].concat());
        Ok(())
    }
}

fn place<'b>(table: &'b Table, outer: &Context) -> Result<Vec<Placed<'b>>> {
    let spans = table.rows.iter().map(|row| row.cells.iter().map(|cell| cell.span).sum::<usize>());
    let len = spans.max().ok_or_else(|| unwritable("a table has no rows"))?;
    // The text of a table lines up with the margins, but a nested one stays inside its cell.
    let overhang = if outer.depth == 0 { PADDING } else { 0 };
    let columns: Vec<i32> = match table.columns.len() {
        0 => vec![(outer.width + 2 * overhang) / len.max(1) as i32; len],
        given if given < len => {
            return Err(unwritable(format!("a table has {len} columns, and widths for {given}")));
        }
        _ => table.columns.iter().map(|width| width.0).collect(),
    };
    let left = within("a table's indent", table.indent.0, OFFSET)? - overhang;
    let place_row = |row: &'b Row| {
        within("the number of cells in a row", row.cells.len(), 1..=63)?;
        let (mut edges, mut edge, mut column) = (vec![left], left, 0);
        for cell in &row.cells {
            let covered = &columns[column..][..within("a cell's span", cell.span, 1..=255)?];
            let width = covered.iter().copied().fold(0, i32::saturating_add);
            edge += within("a cell's width", cell.width.map_or(width, |own| own.0), DISTANCE)?;
            edges.push(edge);
            column += cell.span;
        }
        edges.iter().try_for_each(|&edge| within("the edge of a cell", edge, OFFSET).map(drop))?;
        Ok(Placed { row, edges })
    };
    table.rows.iter().map(place_row).collect()
}

fn define_cells(placed: &Placed<'_>, below: Option<&Placed<'_>>) -> Result<Vec<u8>> {
    let cells = &placed.row.cells;
    let edges = placed.edges.iter().copied().map(Twips).collect();
    let mut definition = TDefTableOperand { edges, cells: Vec::new() };
    for (cell, edges @ [left, right]) in placed.cells() {
        let vertical_merge = match below.and_then(|below| below.cell_at(edges)) {
            _ if cell.is_merged_up => VerticalMergeFlag::Merge,
            Some(next) if next.is_merged_up => VerticalMergeFlag::Restart,
            _ => VerticalMergeFlag::Clear,
        };
        within("a cell's vertical alignment", cell.vertical_align.into(), 0..=2_u8)?;
        let borders = cell.borders.map(|border| match border {
            None => Brc80::default(),
            Some(Border::NONE) => Brc80::NIL,
            Some(border) => border.brc_80(),
        });
        definition.cells.push(Tc80 {
            vertical_merge,
            vertical_align: cell.vertical_align,
            width: FtsWWidth { unit: Fts::Twips, width: (right - left) as i16 },
            borders,
            ..Tc80::default()
        });
    }
    let mut all =
        vec![TDxaGapHalf(Twips(PADDING)), TDefTable(definition), TCellPaddingDefault(CELL_PADDING)];
    all.extend(shading(cells));
    for (first, cell) in (0..).zip(cells) {
        for (sides, border) in Sides::all().iter().zip(cell.borders) {
            if let Some(border) = border.filter(|&border| border != Border::NONE) {
                let cells = ItcFirstLim { first, limit: first + 1 };
                all.push(TSetBrc(TableBrcOperand { cells, sides, border: border.brc() }));
            }
        }
    }
    modifiers(all)
}

/// Word 97, Word 2000 and later versions each read shading from modifiers of their own.
fn shading(cells: &[Cell]) -> Vec<Property<'static>> {
    type Modifier = fn(Vec<Shd>) -> Property<'static>;
    const CELLS_IN_EACH: usize = 22;
    const MODIFIERS: [[Modifier; 2]; 3] = [
        [TDefTableShd, TDefTableShdRaw],
        [TDefTableShd2nd, TDefTableShdRaw2nd],
        [TDefTableShd3rd, TDefTableShdRaw3rd],
    ];
    /// Leaves the cell to the table's style.
    const NIL: Shd = Shd { foreground: Color::NIL, background: Color::NIL, ..Shd::NONE };
    let each = |cells: &[Cell], unset, set: fn(Color) -> Shd| {
        cells.iter().map(|cell| cell.shading.map_or(unset, set)).collect()
    };
    let Some(last) = cells.iter().rposition(|cell| cell.shading.is_some()) else {
        return Vec::new();
    };
    let mut all = vec![TDefTableShd80(each(&cells[..=last], Shd::NONE, shd_80))];
    for (cells, [flat, raw]) in cells[..=last].chunks(CELLS_IN_EACH).zip(MODIFIERS) {
        all.extend([flat(each(cells, Shd::NONE, shd)), raw(each(cells, NIL, shd))]);
    }
    all
}
