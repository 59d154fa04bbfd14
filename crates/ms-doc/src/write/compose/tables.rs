//! Rows and cells. MS-DOC 2.4.3

use msole_core::Result;

use super::Composer;
use super::blocks::{Context, Ending};
use crate::records::control::{CELL_MARK, PARAGRAPH_MARK};
use crate::records::sprm::{Color, Fts, Sprm, VerticalMergeFlag};
use crate::records::style::StyleKind;
use crate::store::layout::{Put, refuse, within};
use crate::write::format::{DISTANCE, OFFSET, shd, shd_80};
use crate::write::{Border, Cell, Row, Table};

/// The space between a cell's edge and its text.
const PADDING: i32 = 108;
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
            style.sprm(Sprm::TIstd, istd).bytes(&self.catalog.styles.borders(istd)?);
        }
        let shared = self.catalog.encode(&table.format)?;
        for (index, placed) in rows.iter().enumerate() {
            let mut context = self.styled(&context, None, &placed.row.character)?;
            for (cell, edges @ [left, right]) in placed.cells() {
                let above = || rows.get(index.checked_sub(1)?)?.cell_at(edges);
                if cell.is_merged_up && above().is_none() {
                    return Err(refuse("a merged cell has no cell with the same edges above it"));
                }
                context.width = (right - left - 2 * PADDING).max(0);
                self.scoped(|this| this.blocks(&cell.content, &context, false, Ending::Cell))?;
            }
            let own = self.catalog.encode(&placed.row.format)?;
            let cells = define_cells(placed, rows.get(index + 1))?;
            self.row_mark(&context, &[&style[..], &cells, &shared, &own].concat());
        }
        Ok(())
    }

    fn row_mark(&mut self, context: &Context, tapx: &[u8]) {
        let mut papx = context.table_papx();
        let unit = if context.depth == 1 {
            papx.sprm(Sprm::PFTtp, 1);
            CELL_MARK
        } else {
            papx.sprm(Sprm::PFInnerTableCell, 1).sprm(Sprm::PFInnerTtp, 1);
            PARAGRAPH_MARK
        };
        let text = &mut self.part(context.part).text;
        text.push([unit], &context.chpx(&[]));
        text.end_paragraph(0, papx.bytes(tapx));
    }
}

fn place<'b>(table: &'b Table, outer: &Context) -> Result<Vec<Placed<'b>>> {
    let spans = table.rows.iter().map(|row| row.cells.iter().map(|cell| cell.span).sum::<usize>());
    let len = spans.max().ok_or_else(|| refuse("a table has no rows"))?;
    // The text of a table lines up with the margins, but a nested one stays inside its cell.
    let overhang = if outer.depth == 0 { PADDING } else { 0 };
    let columns: Vec<i32> = match table.columns.len() {
        0 => vec![(outer.width + 2 * overhang) / len.max(1) as i32; len],
        given if given < len => {
            return Err(refuse(format!("a table has {len} columns, and widths for {given}")));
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
    let mut definition = vec![cells.len() as u8];
    placed.edges.iter().fold(&mut definition, |out, &edge| out.u16(edge as u16));
    for (cell, edges @ [left, right]) in placed.cells() {
        let merge = match below.and_then(|below| below.cell_at(edges)) {
            _ if cell.is_merged_up => VerticalMergeFlag::Merge,
            Some(next) if next.is_merged_up => VerticalMergeFlag::Restart,
            _ => VerticalMergeFlag::Clear,
        };
        let align = within("a cell's vertical alignment", cell.vertical_align.into(), 0..=2_u8)?;
        let [merge, align, unit] =
            [merge.into(), align, Fts::Twips.into()].map(<u16 as From<u8>>::from);
        definition.u16(merge << 5 | align << 7 | unit << 9).u16((right - left) as u16);
        for border in cell.borders {
            definition.bytes(&match border {
                None => [0; 4],
                Some(Border::NONE) => [0xFF; 4],
                Some(border) => border.brc_80(),
            });
        }
    }
    let mut out = Vec::new();
    out.sprm(Sprm::TDxaGapHalf, PADDING).sprm_bytes(Sprm::TDefTable, &definition)?;
    out.sprm_bytes(Sprm::TCellPaddingDefault, &[0, 1, 0b1010, 3, PADDING as u8, 0])?;
    shading(cells, &mut out)?;
    for (index, cell) in (0..).zip(cells) {
        for (side, border) in cell.borders.into_iter().enumerate() {
            if let Some(border) = border.filter(|&border| border != Border::NONE) {
                let operand = [&[index, index + 1, 1 << side][..], &border.brc()].concat();
                out.sprm_bytes(Sprm::TSetBrc, &operand)?;
            }
        }
    }
    Ok(out)
}

/// Word 97, Word 2000 and later versions each read shading from modifiers of their own.
fn shading(cells: &[Cell], out: &mut Vec<u8>) -> Result<()> {
    /// Leaves the cell to the table's style.
    const NIL: [u8; 10] = [0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0, 0];
    let Some(last) = cells.iter().rposition(|cell| cell.shading.is_some()) else { return Ok(()) };
    let colors: Vec<_> = cells[..=last].iter().map(|cell| cell.shading).collect();
    let old = colors.iter().flat_map(|color| color.map_or(0, shd_80).to_le_bytes());
    out.sprm_bytes(Sprm::TDefTableShd80, &old.collect::<Vec<_>>())?;
    for (colors, (flat, raw)) in colors.chunks(22).zip([
        (Sprm::TDefTableShd, Sprm::TDefTableShdRaw),
        (Sprm::TDefTableShd2nd, Sprm::TDefTableShdRaw2nd),
        (Sprm::TDefTableShd3rd, Sprm::TDefTableShdRaw3rd),
    ]) {
        for (sprm, unset) in [(flat, shd(Color::AUTO)), (raw, NIL.to_vec())] {
            let operand = colors.iter().flat_map(|color| color.map_or_else(|| unset.clone(), shd));
            out.sprm_bytes(sprm, &operand.collect::<Vec<_>>())?;
        }
    }
    Ok(())
}
