//! What a table style gives the content of one cell. MS-DOC 2.4.6.6

use super::CellProperties;
use super::style::{self, Layer, ParagraphStyle, Styles};
use crate::model::Document;
use crate::records::sprm::{
    CnfOperand, Fatl, Grpprl, Prl, Property, Shd, Sides, Sprm, TableRegion,
};

/// Later regions win over earlier ones.
const PRECEDENCE: [TableRegion; 12] = [
    TableRegion::ODD_ROWS,
    TableRegion::EVEN_ROWS,
    TableRegion::ODD_COLUMNS,
    TableRegion::EVEN_COLUMNS,
    TableRegion::FIRST_COLUMN,
    TableRegion::LAST_COLUMN,
    TableRegion::FIRST_ROW,
    TableRegion::LAST_ROW,
    TableRegion::TOP_RIGHT,
    TableRegion::TOP_LEFT,
    TableRegion::BOTTOM_RIGHT,
    TableRegion::BOTTOM_LEFT,
];

/// Where a cell is in its table.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CellPosition {
    pub row: usize,
    pub rows: usize,
    pub header_rows: usize,
    pub cell: usize,
    pub cells: usize,
}

impl CellPosition {
    /// The sides of the cell that are on the outline of its table.
    pub fn table_edges(self) -> Sides {
        let mut edges = Sides::empty();
        edges.set(Sides::TOP, self.row == 0);
        edges.set(Sides::LEFT, self.cell == 0);
        edges.set(Sides::BOTTOM, self.row + 1 == self.rows);
        edges.set(Sides::RIGHT, self.cell + 1 == self.cells);
        edges
    }
}

/// A table style as it applies to one cell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TableStyle<'d> {
    document: &'d Document<'d>,
    istd: u16,
    regions: TableRegion,
    at: CellPosition,
}

impl<'d> TableStyle<'d> {
    /// Whether the style `istd` formats paragraphs or text at all. The common ones do not.
    pub fn formats_text(document: &Document<'_>, istd: u16) -> bool {
        let has = |set: Grpprl<'_>| !set.bytes().is_empty();
        style::chain(document, istd).any(|layer| has(layer.character) || has(layer.paragraph))
    }

    pub fn new(document: &'d Document<'d>, istd: u16, options: Fatl, at: CellPosition) -> Self {
        let (mut row_band, mut column_band) = (0, 0);
        for prl in style::chain(document, istd).flat_map(|layer| layer.table) {
            match prl.sprm() {
                Sprm::TCHorzBands if !options.contains(Fatl::NO_ROW_BANDS) => row_band = prl.byte(),
                Sprm::TCVertBands if !options.contains(Fatl::NO_COLUMN_BANDS) => {
                    column_band = prl.byte()
                }
                _ => {}
            }
        }
        let first_rows = if options.contains(Fatl::FIRST_ROW) { at.header_rows.max(1) } else { 0 };
        let first_cells = usize::from(options.contains(Fatl::FIRST_COLUMN));
        let is_last_row = options.contains(Fatl::LAST_ROW) && at.row + 1 == at.rows;
        let is_last_cell = options.contains(Fatl::LAST_COLUMN) && at.cell + 1 == at.cells;

        use TableRegion as R;
        let of_rows = [R::FIRST_ROW, R::LAST_ROW, R::ODD_ROWS, R::EVEN_ROWS];
        let of_columns = [R::FIRST_COLUMN, R::LAST_COLUMN, R::ODD_COLUMNS, R::EVEN_COLUMNS];
        let row = along(at.row.checked_sub(first_rows), is_last_row, row_band, of_rows);
        let column = along(at.cell.checked_sub(first_cells), is_last_cell, column_band, of_columns);
        let corner = match (row, column) {
            (R::FIRST_ROW, R::FIRST_COLUMN) if at.row == 0 => R::TOP_LEFT,
            (R::FIRST_ROW, R::LAST_COLUMN) if at.row == 0 => R::TOP_RIGHT,
            (R::LAST_ROW, R::FIRST_COLUMN) => R::BOTTOM_LEFT,
            (R::LAST_ROW, R::LAST_COLUMN) => R::BOTTOM_RIGHT,
            _ => R::empty(),
        };
        Self { document, istd, regions: row | column | corner, at }
    }

    /// What the cell's paragraphs start from, before their own style.
    pub fn text(self) -> ParagraphStyle {
        let mut style = Styles::of(self.document).defaults;
        style.paragraph.apply_all(self.paragraph_modifiers());
        style.character.apply_style(self.character_modifiers());
        style
    }

    pub fn paragraph_modifiers(self) -> impl Iterator<Item = Prl<'d>> {
        self.modifiers(|layer| layer.paragraph).map(|(_, prl)| prl)
    }

    pub fn character_modifiers(self) -> impl Iterator<Item = Prl<'d>> {
        self.modifiers(|layer| layer.character).map(|(_, prl)| prl)
    }

    /// The modifiers of the style `istd` that rows inherit.
    pub fn row_modifiers(document: &'d Document<'d>, istd: u16) -> impl Iterator<Item = Prl<'d>> {
        use Sprm as S;
        style::chain(document, istd).flat_map(|layer| layer.table).filter(|prl| {
            matches!(prl.sprm(), S::TJc | S::TJc90 | S::TTableBorders | S::TTableBorders80)
                || matches!(prl.sprm(), S::TCellPaddingDefault | S::TCellSpacingDefault)
                || matches!(prl.sprm(), S::TWidthIndent | S::TSetShdTable | S::TFCantSplit)
        })
    }

    /// What it gives the cell itself.
    pub fn cell(self) -> CellProperties {
        use TableRegion as R;
        let (mut cell, edges) = (CellProperties::default(), self.at.table_edges());
        for (region, prl) in self.modifiers(|layer| layer.table) {
            // A region of rows is as wide as the table, and one of columns as high.
            let is_wide =
                region.intersects(R::FIRST_ROW | R::LAST_ROW | R::ODD_ROWS | R::EVEN_ROWS);
            let is_high = region
                .intersects(R::FIRST_COLUMN | R::LAST_COLUMN | R::ODD_COLUMNS | R::EVEN_COLUMNS);
            let mut inside = Sides::empty();
            inside.set(Sides::LEFT | Sides::RIGHT, is_wide || region.is_empty());
            inside.set(Sides::TOP | Sides::BOTTOM, is_high || region.is_empty());
            if let Some(property) = prl.property() {
                cell.apply_style(&property, inside.difference(edges));
            }
        }
        cell
    }

    pub fn shading(self) -> Option<Shd> {
        let all = self.modifiers(|layer| layer.table).map(|(_, prl)| prl);
        let shadings = all.filter(|prl| prl.sprm() == Sprm::TCellShdStyle).filter_map(|prl| {
            let Property::TCellShdStyle(shd) = prl.property()? else { return None };
            Some(shd).filter(|shd| !shd.is_nil())
        });
        shadings.last()
    }

    /// One of the style's sets of formatting, and then what it has for each of the cell's regions.
    fn modifiers(
        self,
        set: fn(Layer<'d>) -> Grpprl<'d>,
    ) -> impl Iterator<Item = (TableRegion, Prl<'d>)> {
        let (mut plain, mut conditional) = (Vec::new(), Vec::new());
        for prl in style::chain(self.document, self.istd).flat_map(set) {
            if !matches!(prl.sprm(), Sprm::CCnf | Sprm::PCnf | Sprm::TCnf) {
                plain.push((TableRegion::empty(), prl));
            } else if let Ok((_, cnf)) = CnfOperand::parse(prl.operand())
                && self.regions.intersects(cnf.region)
            {
                conditional.push(cnf);
            }
        }
        conditional.sort_by_key(|cnf| PRECEDENCE.iter().position(|&region| region == cnf.region));
        let regional = |cnf: CnfOperand<'d>| cnf.grpprl.iter().map(move |prl| (cnf.region, prl));
        plain.into_iter().chain(conditional.into_iter().flat_map(regional))
    }
}

/// The region along one axis, for the row or column that is `index` past the leading ones.
fn along(
    index: Option<usize>,
    is_last: bool,
    band: u8,
    [first, last, odd, even]: [TableRegion; 4],
) -> TableRegion {
    match index.map(|index| index.checked_div(band.into())) {
        None => first,
        _ if is_last => last,
        Some(Some(band)) if band % 2 == 0 => odd,
        Some(Some(_)) => even,
        Some(None) => TableRegion::empty(),
    }
}
