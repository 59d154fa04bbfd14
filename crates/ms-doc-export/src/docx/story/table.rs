//! Tables. ECMA-376 Part 1, 17.4

use std::ops::Range;

use ms_doc::records::style::StyleKind;
use ms_doc::sprm::{Fatl, Fts, FtsWWidth};
use ms_doc::{Block, Cell, CellProperties, Result, Row, RowProperties, Table, Twips};

use crate::docx::catalog::Catalog;
use crate::docx::format::{CellFormat, Format, TableFormat, Tracked, width};
use crate::docx::omission::Omission;
use crate::docx::part::Part;
use crate::docx::xml::{Hex, Xml};

const LOOKS: [(&str, Fatl); 6] = [
    ("w:firstRow", Fatl::FIRST_ROW),
    ("w:lastRow", Fatl::LAST_ROW),
    ("w:firstColumn", Fatl::FIRST_COLUMN),
    ("w:lastColumn", Fatl::LAST_COLUMN),
    ("w:noHBand", Fatl::NO_ROW_BANDS),
    ("w:noVBand", Fatl::NO_COLUMN_BANDS),
];

/// What the modifiers of one row amount to.
struct RowLayout {
    properties: RowProperties,
    format: Tracked<TableFormat>,
    /// The left margin of the first cell, wherever it comes from.
    first_margin: Twips,
}

impl RowLayout {
    fn new(row: Row<'_>, catalog: &Catalog<'_>) -> Self {
        let properties = row.properties();
        let mut format =
            Tracked::<TableFormat>::read(row.direct_formatting()).judged(catalog.selection.verdict);
        let style = properties.style.and_then(|istd| catalog.styles.get(istd, StyleKind::Table));
        let inherited = style.map(|style| style.cell_margins).unwrap_or_default();
        // Before table styles, the gap between cells was their margins.
        for side in [1, 3].into_iter().filter(|&side| inherited[side].is_none()) {
            format.for_each(|it| it.margins[side] = it.margins[side].or(Some(properties.half_gap)));
        }
        let own = properties.cells.first().and_then(|cell| cell.margins[1]);
        let first_margin = own.or(format.now.margins[1]).or(inherited[1]).unwrap_or_default();
        Self { properties, format, first_margin }
    }

    /// As Word 2003 measures it: to the text of the first cell, or in a nested table to its edge.
    fn indent(&self, left: Twips, depth: usize) -> Twips {
        let margin = if depth == 0 { self.first_margin.0 } else { 0 };
        let stated = self.format.now.indent.filter(|it| it.unit == Fts::Twips && depth > 0);
        let indent = stated.map_or(left.0.saturating_add(margin), |indent| indent.width.into());
        Twips(indent.clamp(-31_680, 31_680))
    }

    /// Writes the content of `w:tblPr`, for the table that starts with this row.
    fn write_table(&self, xml: &mut Xml, indent: Twips, catalog: &Catalog<'_>) {
        let write = |format: &TableFormat, xml: &mut Xml| {
            let style = self.properties.style;
            xml.val(
                "w:tblStyle",
                style.map(|it| catalog.names.style_reference(it, StyleKind::Table)),
            );
            format.write_position(xml);
            width(xml, "w:tblW", self.properties.table_width, None);
            format.write_look(xml, format.is_indented().then_some(indent), !format.fits_content);
            write_style_options(xml, self.properties.style_options);
        };
        write(&self.format.now, xml);
        self.format.write_change(xml, &catalog.ids, ["w:tblPrChange", "w:tblPr"], write);
    }

    /// Writes the content of `w:trPr`.
    fn write_row(&self, xml: &mut Xml, row: Row<'_>, grid: Grid<'_>, catalog: &Catalog<'_>) {
        let Catalog { ids, selection, .. } = catalog;
        let write = |format: &TableFormat, xml: &mut Xml| {
            write_gaps(xml, row, format.gaps, grid);
            format.write_row_breaks(xml);
            format.write_row(xml);
        };
        write(&self.format.now, xml);
        let mark = row.mark_properties();
        for (name, revision) in [("w:ins", mark.insertion()), ("w:del", mark.deletion())] {
            if let Some(revision) = selection.tracked(revision) {
                ids.revision(xml, name, revision.author, revision.date);
            }
        }
        self.format.write_change(xml, ids, ["w:trPrChange", "w:trPr"], write);
    }
}

/// The edges of a table's columns.
#[derive(Clone, Copy)]
struct Grid<'g>(&'g [Twips]);

impl Grid<'_> {
    fn columns(self) -> usize {
        self.0.len().saturating_sub(1)
    }

    fn width(self, columns: Range<usize>) -> i32 {
        let edge = |index| self.0.get(index).map_or(0, |edge: &Twips| edge.0);
        edge(columns.end).saturating_sub(edge(columns.start)).clamp(0, i16::MAX.into())
    }
}

/// A table that has a row. The properties of the whole are those of the first.
pub struct TableWriter<'t, 'd> {
    table: Table<'t>,
    first: RowLayout,
    catalog: &'t Catalog<'d>,
}

impl<'t, 'd> TableWriter<'t, 'd> {
    pub fn new(table: Table<'t>, catalog: &'t Catalog<'d>) -> Option<Self> {
        Some(Self { table, first: RowLayout::new(table.rows().next()?, catalog), catalog })
    }

    pub fn floats(&self) -> bool {
        self.first.format.now.floats()
    }

    /// `content` writes each block of each cell, and is told whether the cell is merged away.
    pub fn write<'p>(
        &self,
        part: &mut Part<'p, 'd>,
        depth: usize,
        mut content: impl FnMut(&mut Part<'p, 'd>, Block<'_>, bool) -> Result<()>,
    ) -> Result<()> {
        let Self { table, first, catalog } = self;
        let grid = Grid(table.column_edges());
        let indent = first.indent(grid.0.first().copied().unwrap_or_default(), depth);
        part.xml.open("w:tbl");
        part.xml.group("w:tblPr", |xml| first.write_table(xml, indent, catalog));
        part.xml.open("w:tblGrid");
        for column in 0..grid.columns() {
            part.xml.tag("w:gridCol").attr("w:w", grid.width(column..column + 1));
        }
        part.xml.close("w:tblGrid");
        for row in table.rows() {
            let layout = RowLayout::new(row, catalog);
            catalog.omissions.add(Omission::CellChange, layout.format.has_history().into());
            part.xml.open("w:tr");
            part.xml.group("w:tblPrEx", |xml| {
                layout.format.now.write_exceptions(xml, &first.format.now);
            });
            part.xml.group("w:trPr", |xml| layout.write_row(xml, row, grid, catalog));
            write_cells(part, row, &layout.properties.cells, grid, &mut content)?;
            part.xml.close("w:tr");
        }
        part.xml.close("w:tbl");
        Ok(())
    }
}

fn write_cells<'p, 'd>(
    part: &mut Part<'p, 'd>,
    row: Row<'_>,
    properties: &[CellProperties],
    grid: Grid<'_>,
    mut content: impl FnMut(&mut Part<'p, 'd>, Block<'_>, bool) -> Result<()>,
) -> Result<()> {
    let mut cells = row.cells().zip(properties).peekable();
    while let Some((cell, own)) = cells.next() {
        let covered: Vec<_> =
            std::iter::from_fn(|| cells.next_if(|(cell, _)| cell.is_merged_left())).collect();
        part.xml.open("w:tc");
        part.xml.group("w:tcPr", |xml| {
            write_cell(xml, cell, own, covered.last().map(|it| it.1), grid);
        });
        cell.blocks().try_for_each(|block| content(part, block, false))?;
        part.xml.flag("w:p", !matches!(cell.blocks().next_back(), Some(Block::Paragraph(_))));
        for (cell, _) in covered {
            cell.blocks().try_for_each(|block| content(part, block, true))?;
        }
        part.xml.close("w:tc");
    }
    Ok(())
}

fn write_style_options(xml: &mut Xml, options: Fatl) {
    let bits = LOOKS.iter().fold(0, |bits, (_, flag)| bits | (options & *flag).bits());
    let tag = xml.tag("w:tblLook").attr("w:val", Hex(&bits.to_be_bytes()));
    LOOKS.iter().fold(tag, |tag, &(name, flag)| tag.attr(name, options.contains(flag)));
}

/// Writes the columns that a row leaves out before its first cell and after its last.
fn write_gaps(xml: &mut Xml, row: Row<'_>, preferred: [Option<FtsWWidth>; 2], grid: Grid<'_>) {
    let mut drawn = row.cells().filter(|cell| !cell.is_merged_left()).map(Cell::columns);
    let start = drawn.clone().next().map_or(0, |columns| columns.start);
    let end = drawn.next_back().map_or(grid.columns(), |columns| columns.end);
    let gaps =
        [("w:gridBefore", "w:wBefore", 0..start), ("w:gridAfter", "w:wAfter", end..grid.columns())];
    for ((span, name, columns), preferred) in gaps.into_iter().zip(preferred) {
        if !columns.is_empty() {
            xml.val(span, columns.len());
            width(xml, name, preferred.unwrap_or(FtsWWidth::NONE), Some(grid.width(columns)));
        }
    }
}

/// `last` is the last of the cells to its right that it covers.
fn write_cell(
    xml: &mut Xml,
    cell: Cell<'_>,
    own: &CellProperties,
    last: Option<&CellProperties>,
    grid: Grid<'_>,
) {
    let mut own = *own;
    if let Some(last) = last {
        (own.preferred_width, own.borders[3]) =
            (FtsWWidth::NONE, last.borders[3].or(own.borders[3]));
    }
    width(xml, "w:tcW", own.preferred_width, Some(grid.width(cell.columns())));
    xml.val("w:gridSpan", Some(cell.columns().len()).filter(|&span| span > 1));
    xml.flag("w:vMerge", cell.is_merged_up());
    xml.val("w:vMerge", (!cell.is_merged_up() && cell.row_span() > 1).then_some("restart"));
    CellFormat::from(&own).write(xml);
}
