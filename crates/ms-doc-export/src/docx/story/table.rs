//! Tables. ECMA-376 Part 1, 17.4

use std::ops::Range;

use ms_doc::records::style::StyleKind;
use ms_doc::sprm::{Fatl, Fts, FtsWWidth};
use ms_doc::{
    Block, Cell, CellProperties, Content, Inline, Paragraph, Result, Row, RowProperties, Table,
    Twips,
};

use super::Flow;
use crate::docx::catalog::Catalog;
use crate::docx::format::{CellFormat, Format, TableFormat, Tracked, width};
use crate::docx::omission::Omission;
use crate::docx::writer::Writer;
use crate::docx::xml::{Hex, Xml};

const LOOKS: [(&str, Fatl); 6] = [
    ("w:firstRow", Fatl::FIRST_ROW),
    ("w:lastRow", Fatl::LAST_ROW),
    ("w:firstColumn", Fatl::FIRST_COLUMN),
    ("w:lastColumn", Fatl::LAST_COLUMN),
    ("w:noHBand", Fatl::NO_ROW_BANDS),
    ("w:noVBand", Fatl::NO_COLUMN_BANDS),
];

pub fn last_paragraph(block: Block<'_>) -> Option<Paragraph<'_>> {
    match block {
        Block::Paragraph(paragraph) => Some(paragraph),
        Block::Table(table) => {
            last_paragraph(table.rows().next_back()?.cells().next_back()?.blocks().next_back()?)
        }
    }
}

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
        let mut format = Tracked::<TableFormat>::read(row.direct_formatting());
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
            xml.val("w:tblStyle", style.map(|it| catalog.styles.reference(it, StyleKind::Table)));
            format.write_position(xml);
            width(xml, "w:tblW", self.properties.table_width, None);
            format.write_look(xml, format.is_indented().then_some(indent), !format.fits_content);
            write_style_options(xml, self.properties.style_options);
        };
        write(&self.format.now, xml);
        self.format.write_change(xml, catalog, ["w:tblPrChange", "w:tblPr"], write);
    }

    /// Writes the content of `w:trPr`.
    fn write_row(&self, xml: &mut Xml, row: Row<'_>, grid: Grid<'_>, catalog: &Catalog<'_>) {
        let write = |format: &TableFormat, xml: &mut Xml| {
            write_gaps(xml, row, format.gaps, grid);
            format.write_row_breaks(xml);
            format.write_row(xml);
        };
        write(&self.format.now, xml);
        let mark = row.mark_properties();
        for (name, revision) in [("w:ins", mark.insertion()), ("w:del", mark.deletion())] {
            if let Some(revision) = revision {
                catalog.revision(xml, name, revision.author, revision.date);
            }
        }
        self.format.write_change(xml, catalog, ["w:trPrChange", "w:trPr"], write);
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

impl Writer<'_, '_> {
    pub(super) fn table(&mut self, table: Table<'_>, depth: usize, flow: &mut Flow) -> Result<()> {
        let (catalog, grid) = (self.catalog, Grid(table.column_edges()));
        let Some(first) = table.rows().next().map(|row| RowLayout::new(row, catalog)) else {
            return Ok(());
        };
        let indent = first.indent(grid.0.first().copied().unwrap_or_default(), depth);
        let outer = std::mem::replace(&mut flow.is_in_floating_table, first.format.now.floats());
        self.xml.open("w:tbl");
        self.xml.group("w:tblPr", |xml| first.write_table(xml, indent, catalog));
        self.xml.open("w:tblGrid");
        for column in 0..grid.columns() {
            self.xml.tag("w:gridCol").attr("w:w", grid.width(column..column + 1));
        }
        self.xml.close("w:tblGrid");
        for row in table.rows() {
            let layout = RowLayout::new(row, catalog);
            catalog.omissions.add(Omission::CellChange, layout.format.has_history().into());
            self.xml.open("w:tr");
            self.xml.group("w:tblPrEx", |xml| {
                layout.format.now.write_exceptions(xml, &first.format.now);
            });
            self.xml.group("w:trPr", |xml| layout.write_row(xml, row, grid, catalog));
            self.cells(row, &layout.properties.cells, grid, depth, flow)?;
            self.xml.close("w:tr");
        }
        self.xml.close("w:tbl");
        flow.is_in_floating_table = outer;
        Ok(())
    }

    fn cells(
        &mut self,
        row: Row<'_>,
        properties: &[CellProperties],
        grid: Grid<'_>,
        depth: usize,
        flow: &mut Flow,
    ) -> Result<()> {
        let mut cells = row.cells().zip(properties).peekable();
        while let Some((cell, own)) = cells.next() {
            let covered: Vec<_> =
                std::iter::from_fn(|| cells.next_if(|(cell, _)| cell.is_merged_left())).collect();
            self.xml.open("w:tc");
            self.xml.group("w:tcPr", |xml| {
                write_cell(xml, cell, own, covered.last().map(|it| it.1), grid);
            });
            cell.blocks().try_for_each(|block| self.block(block, depth + 1, flow))?;
            self.xml.flag("w:p", !matches!(cell.blocks().next_back(), Some(Block::Paragraph(_))));
            covered.iter().try_for_each(|&(cell, _)| self.covered_cell(cell, depth, flow))?;
            self.xml.close("w:tc");
        }
        Ok(())
    }

    /// A cell that is merged away has no text, but may have the ends of ranges and fields.
    fn covered_cell(&mut self, cell: Cell<'_>, depth: usize, flow: &mut Flow) -> Result<()> {
        for block in cell.blocks() {
            match block {
                Block::Paragraph(paragraph) if paragraph.inlines().all(is_range_mark) => {
                    for inline in paragraph.inlines() {
                        self.ranges.write(inline.content(), &mut self.xml);
                    }
                }
                _ => self.block(block, depth + 1, flow)?,
            }
        }
        Ok(())
    }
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

fn is_range_mark(inline: Inline<'_>) -> bool {
    use Content as C;
    matches!(
        inline.content(),
        C::BookmarkStart(_) | C::BookmarkEnd(_) | C::CommentStart(_) | C::CommentEnd(_)
    )
}
