//! What a table style gives the content of one cell. MS-DOC 2.4.6.6

use super::style::{self, Layer, ParagraphStyle, Styles};
use crate::model::Document;
use crate::records::sprm::{CnfOperand, Fatl, Grpprl, Prl, Property, Shd, Sprm, TableRegion};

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

/// A table style as it applies to one cell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TableStyle<'d> {
    document: &'d Document<'d>,
    istd: u16,
    regions: TableRegion,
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
        Self { document, istd, regions: row | column | corner }
    }

    /// What the cell's paragraphs start from, before their own style.
    pub fn text(self) -> ParagraphStyle {
        let mut style = Styles::of(self.document).defaults;
        self.each(|layer| layer.paragraph, |prl| style.paragraph.apply(prl));
        let inherited = style.character.flags;
        self.each(|layer| layer.character, |prl| style.character.apply(prl, inherited));
        style
    }

    pub fn shading(self) -> Option<Shd> {
        let mut shading = None;
        self.each(
            |layer| layer.table,
            |prl| {
                if prl.sprm() == Sprm::TCellShdStyle
                    && let Some(Property::TCellShdStyle(shd)) = prl.property()
                    && !shd.is_nil()
                {
                    shading = Some(shd);
                }
            },
        );
        shading
    }

    /// Visits one of the style's sets of formatting, and then what it has for the cell's regions.
    fn each(self, set: fn(Layer<'d>) -> Grpprl<'d>, mut visit: impl FnMut(Prl<'d>)) {
        let mut conditional = Vec::new();
        for prl in style::chain(self.document, self.istd).flat_map(set) {
            if !matches!(prl.sprm(), Sprm::CCnf | Sprm::PCnf | Sprm::TCnf) {
                visit(prl);
            } else if let Ok((_, cnf)) = CnfOperand::parse(prl.operand())
                && self.regions.intersects(cnf.region)
            {
                conditional.push(cnf);
            }
        }
        conditional.sort_by_key(|cnf| PRECEDENCE.iter().position(|&region| region == cnf.region));
        conditional.into_iter().flat_map(|cnf| cnf.grpprl).for_each(visit);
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
