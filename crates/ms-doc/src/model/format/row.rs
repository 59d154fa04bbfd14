//! Row properties, which define the cells of the row. MS-DOC 2.6.3

use std::iter;

use super::cell::{CellProperties, chosen, set_margins};
use super::declare::properties;
use crate::records::Twips;
use crate::records::sprm::{
    Alignment, CellRange, Color, Fatl, FtsWWidth, ItcFirstLim, PositionCodeOperand, Prl, Property,
    Shd, Sprm, TDefTableOperand, TableBorders,
};

/// Word allows 63; other producers write more, up to what an index can name.
const MOST_CELLS: usize = 255;
/// How many cells one shading modifier covers.
const SHADING_GROUP: usize = 22;

/// How a table row is laid out, with its table style and its own formatting combined.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RowProperties {
    /// The table style, for [`Document::style`](crate::Document::style).
    pub style: Option<u16>,
    /// Which parts of the style are in use.
    pub style_options: Fatl,
    /// How the row sits between the margins.
    pub alignment: Alignment,
    /// Whether its cells run from right to left.
    pub right_to_left: bool,
    /// Whether it asks to be repeated on each page.
    pub header: bool,
    /// Whether it stays on one page.
    pub keep_together: bool,
    /// Its least height, or if negative its exact height.
    pub height: Twips,
    /// Where its first cell starts, from the margin.
    pub left: Twips,
    /// Half the space between the text of two cells.
    pub half_gap: Twips,
    /// The preferred width of the table.
    pub table_width: FtsWWidth,
    /// The borders of cells that have none of their own.
    pub borders: Option<TableBorders>,
    /// The margins of cells that have none of their own: top, left, bottom and right.
    pub margins: [Option<Twips>; 4],
    /// The space around each cell.
    pub cell_spacing: FtsWWidth,
    /// The preferred indent of the table.
    pub indent: FtsWWidth,
    /// The preferred width of the gap before its first cell.
    pub width_before: FtsWWidth,
    /// The preferred width of the gap after its last cell.
    pub width_after: FtsWWidth,
    /// Whether columns widen to fit their content.
    pub autofit: bool,
    /// Whether it stays on the page of the next row.
    pub keep_with_next: bool,
    /// The shading of the table as a whole.
    pub shading: Option<Shd>,
    /// Where the table floats, if it does.
    pub position: Option<TablePosition>,
    /// The cells that it defines.
    pub cells: Vec<CellProperties>,
}

properties! {
    /// The place of a table that text flows around.
    #[derive(Copy)]
    pub struct TablePosition {
        /// What it is placed against.
        anchors: Option<PositionCodeOperand> = None => TPc;
        /// Its place across the page as stored: an alignment, or twips plus one.
        x: i16 = 0 => TDxaAbs;
        /// Its place down the page as stored: an alignment, or twips plus one.
        y: i16 = 0 => TDyaAbs;
        /// Its distance from the text above it.
        distance_top: Twips = Twips(0) => TDyaFromText;
        /// Its distance from the text on its left.
        distance_left: Twips = Twips(0) => TDxaFromText;
        /// Its distance from the text below it.
        distance_bottom: Twips = Twips(0) => TDyaFromTextBottom;
        /// Its distance from the text on its right.
        distance_right: Twips = Twips(0) => TDxaFromTextRight;
        /// Whether it keeps clear of other floating tables.
        no_overlap: bool = false => TFNoAllowOverlap;
    }
}

impl Default for RowProperties {
    fn default() -> Self {
        Self {
            style: None,
            style_options: Fatl::empty(),
            alignment: Alignment::Start,
            right_to_left: false,
            header: false,
            keep_together: false,
            height: Twips(0),
            left: Twips(0),
            half_gap: Twips(0),
            table_width: FtsWWidth::NONE,
            borders: None,
            margins: [None; 4],
            cell_spacing: FtsWWidth::NONE,
            indent: FtsWWidth::NONE,
            width_before: FtsWWidth::NONE,
            width_after: FtsWWidth::NONE,
            autofit: false,
            keep_with_next: false,
            shading: None,
            position: None,
            cells: Vec::new(),
        }
    }
}

impl RowProperties {
    pub(crate) fn resolve<'d>(prls: impl Iterator<Item = Prl<'d>>) -> Self {
        let mut row = Self::default();
        let (mut position, mut is_aligned_physically) = (TablePosition::default(), false);
        for property in prls.filter_map(Prl::property) {
            if let Property::TJc(_) | Property::TJc90(_) = property {
                is_aligned_physically = matches!(property, Property::TJc90(_));
            }
            if !position.set(&property) {
                row.apply(property);
            }
        }
        if is_aligned_physically && row.right_to_left {
            row.alignment = row.alignment.mirrored();
        }
        row.position = Some(position).filter(|it| *it != TablePosition::default());
        row
    }

    /// Whether `sprm` bears on which cells there are, where they lie, or their style.
    pub(crate) fn affects_grid(sprm: Sprm) -> bool {
        use Sprm as S;
        matches!(
            sprm,
            S::TDefTable | S::TInsert | S::TDelete | S::TDxaCol | S::TDxaLeft | S::TDxaGapHalf
        ) || matches!(sprm, S::TMerge | S::TSplit | S::TVertMerge | S::TTableHeader | S::TTlp)
    }

    fn apply(&mut self, property: Property<'_>) {
        match property {
            Property::TIstd(istd) => self.style = Some(istd),
            Property::TTlp(tlp) => self.style_options = tlp.options,
            Property::TJc(alignment) | Property::TJc90(alignment) => self.alignment = alignment,
            Property::TFBiDi(on) | Property::TFBiDi90(on) => self.right_to_left |= on,
            Property::TTableHeader(on) => self.header = on,
            Property::TFCantSplit(on) | Property::TFCantSplit90(on) => self.keep_together = on,
            Property::TDyaRowHeight(height) => self.height = height,
            Property::TDxaLeft(text_start) => self.left = Twips(text_start.0 - self.half_gap.0),
            Property::TDxaGapHalf(gap) => {
                self.left.0 += self.half_gap.0 - gap.0;
                self.half_gap = gap;
            }
            Property::TTableWidth(width) => self.table_width = width,
            Property::TTableBorders(all) | Property::TTableBorders80(all) => {
                self.borders = Some(all)
            }
            Property::TCellPaddingDefault(cssa) => set_margins(&mut self.margins, cssa),
            Property::TCellSpacingDefault(cssa) => self.cell_spacing = cssa.width,
            Property::TWidthIndent(width) => self.indent = width,
            Property::TWidthBefore(width) => self.width_before = width,
            Property::TWidthAfter(width) => self.width_after = width,
            Property::TFAutofit(on) => self.autofit = on,
            Property::TFKeepFollow(on) => self.keep_with_next = on,
            Property::TSetShdTable(shd) => self.shading = Some(shd).filter(|shd| !shd.is_nil()),
            Property::TDefTable(definition) => self.define(&definition),
            Property::TInsert(new) => {
                let at = usize::from(new.first).min(self.cells.len());
                let count = usize::from(new.count).min(MOST_CELLS - self.cells.len());
                let cell =
                    CellProperties { width: Twips(new.width.0.max(0)), ..Default::default() };
                self.cells.splice(at..at, iter::repeat_n(cell, count));
            }
            Property::TDelete(cells) => drop(self.cells.drain(cells.within(self.cells.len()))),
            other => self.apply_to_cells(other),
        }
    }

    fn define(&mut self, definition: &TDefTableOperand) {
        self.left = definition.edges.first().copied().unwrap_or_default();
        let cells = definition.edges.windows(2).enumerate().map(|(index, edges)| CellProperties {
            width: Twips((edges[1].0 - edges[0].0).max(0)),
            ..definition.cells.get(index).map(Into::into).unwrap_or_default()
        });
        self.cells = cells.collect();
    }

    fn apply_to_cells(&mut self, property: Property<'_>) {
        use Property as P;
        match property {
            P::TDxaCol(range) => self.set(range, |cell, width| cell.width = Twips(width.0.max(0))),
            P::TCellWidth(range) => self.set(range, |cell, width| cell.preferred_width = width),
            P::TVertAlign(range) => self.set(range, |cell, align| {
                (cell.vertical_align, cell.has_own_alignment) = (align, true);
            }),
            P::TTextFlow(range) => self.set(range, |cell, flow| cell.text_flow = flow),
            P::TFitText(range) => self.set(range, |cell, on| cell.fit_text = on),
            P::TFCellNoWrap(range) => {
                self.set(range, |cell, on| (cell.no_wrap, cell.has_own_wrapping) = (on, true))
            }
            P::TCellFHideMark(range) => self.set(range, |cell, on| cell.hide_mark = on),
            P::TSetShd(range) => self.set(range, |cell, shd| cell.shading = Some(shd)),
            P::TSetShdOdd(range) => {
                self.cells_in(range.cells)
                    .step_by(2)
                    .for_each(|cell| cell.shading = Some(range.value));
            }
            P::TMerge(cells) => {
                let roles = iter::once(1).chain(iter::repeat(2));
                self.cells_in(cells)
                    .zip(roles)
                    .for_each(|(cell, role)| cell.horizontal_merge = role);
            }
            P::TSplit(cells) => self.cells_in(cells).for_each(|cell| cell.horizontal_merge = 0),
            P::TVertMerge(operand) => {
                if let Some(cell) = self.cells.get_mut(usize::from(operand.cell)) {
                    cell.vertical_merge = operand.merge;
                }
            }
            P::TCellPadding(cssa) => {
                self.cells_in(cssa.cells).for_each(|cell| set_margins(&mut cell.margins, cssa))
            }
            P::TSetBrc(operand) | P::TSetBrc80(operand) => {
                for cell in self.cells_in(operand.cells) {
                    chosen(&mut cell.borders, operand.sides)
                        .for_each(|side| *side = Some(operand.border));
                }
            }
            P::TDefTableShd80(all) | P::TDefTableShd(all) | P::TDefTableShdRaw(all) => {
                self.shade(0, &all)
            }
            P::TDefTableShd2nd(all) | P::TDefTableShdRaw2nd(all) => self.shade(SHADING_GROUP, &all),
            P::TDefTableShd3rd(all) | P::TDefTableShdRaw3rd(all) => {
                self.shade(2 * SHADING_GROUP, &all)
            }
            P::TBrcTopCv(colors) => self.color_borders(0, &colors),
            P::TBrcLeftCv(colors) => self.color_borders(1, &colors),
            P::TBrcBottomCv(colors) => self.color_borders(2, &colors),
            P::TBrcRightCv(colors) => self.color_borders(3, &colors),
            P::TCellBrcType(kinds) => {
                let borders = self.cells.iter_mut().flat_map(|cell| &mut cell.borders[..4]);
                for (border, kind) in borders.zip(kinds) {
                    border.iter_mut().for_each(|border| border.kind = kind);
                }
            }
            _ => {}
        }
    }

    fn cells_in(&mut self, cells: ItcFirstLim) -> impl Iterator<Item = &mut CellProperties> {
        let range = cells.within(self.cells.len());
        self.cells[range].iter_mut()
    }

    fn set<T: Copy>(&mut self, range: CellRange<T>, set: fn(&mut CellProperties, T)) {
        self.cells_in(range.cells).for_each(|cell| set(cell, range.value));
    }

    fn shade(&mut self, first: usize, shadings: &[Shd]) {
        for (cell, shd) in self.cells.iter_mut().skip(first).zip(shadings) {
            cell.shading = Some(*shd).filter(|shd| !shd.is_nil());
        }
    }

    fn color_borders(&mut self, side: usize, colors: &[Color]) {
        for (cell, &color) in self.cells.iter_mut().zip(colors).filter(|(_, c)| **c != Color::NIL) {
            cell.borders[side].iter_mut().for_each(|border| border.color = color);
        }
    }
}
