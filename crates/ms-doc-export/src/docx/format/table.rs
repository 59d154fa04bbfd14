//! `w:tblPr`, `w:trPr` and `w:tcPr`. ECMA-376 Part 1, 17.4

use ms_doc::sprm::{
    Alignment, Brc, BrcType, Cssa, Fts, FtsWWidth, Property, Shd, TableBorders, TextFlow,
    VerticalAlign,
};
use ms_doc::{CellProperties, Twips};

use super::border;
use super::frame::Position;
use super::modifiers::Format;
use crate::docx::xml::{Xml, nth};

/// The formatting that a row or a table style states, apart from that of single cells.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TableFormat {
    position: Position,
    /// On the left, on the right, above and below.
    distances: [Option<Twips>; 4],
    no_overlap: bool,
    /// Rows and columns to a band.
    bands: [Option<u8>; 2],
    physical_alignment: Option<Alignment>,
    alignment: Option<Alignment>,
    pub is_right_to_left: bool,
    spacing: Option<FtsWWidth>,
    pub indent: Option<FtsWWidth>,
    borders: Option<TableBorders>,
    shading: Option<Shd>,
    pub fits_content: bool,
    /// Top, left, bottom and right.
    pub margins: [Option<Twips>; 4],
    /// Before the first cell and after the last.
    pub gaps: [Option<FtsWWidth>; 2],
    keeps_row_whole: Option<bool>,
    is_header: bool,
    height: Twips,
    /// What a style gives its cells.
    pub cells: CellFormat,
}

impl Format for TableFormat {
    fn apply(&mut self, property: Property<'_>) {
        use Property as P;
        match property {
            P::TPc(code) => self.position.anchor(code),
            P::TDxaAbs(x) => self.position.x = Some(x),
            P::TDyaAbs(y) => self.position.y = Some(y),
            P::TDxaFromText(space) => self.distances[0] = Some(space),
            P::TDxaFromTextRight(space) => self.distances[1] = Some(space),
            P::TDyaFromText(space) => self.distances[2] = Some(space),
            P::TDyaFromTextBottom(space) => self.distances[3] = Some(space),
            P::TFNoAllowOverlap(on) => self.no_overlap = on,
            P::TCHorzBands(size) => self.bands[0] = Some(size.clamp(1, 3)),
            P::TCVertBands(size) => self.bands[1] = Some(size.clamp(1, 3)),
            P::TJc90(alignment) => self.physical_alignment = Some(alignment),
            P::TJc(alignment) => self.alignment = Some(alignment),
            P::TFBiDi(on) | P::TFBiDi90(on) => self.is_right_to_left |= on,
            P::TCellSpacingDefault(cssa) => self.spacing = Some(cssa.width),
            P::TWidthIndent(indent) => self.indent = Some(indent),
            P::TTableBorders80(all) | P::TTableBorders(all) => self.borders = Some(all),
            P::TSetShdTable(shading) => self.shading = Some(shading),
            P::TFAutofit(on) => self.fits_content = on,
            P::TCellPaddingDefault(cssa) | P::TCellPaddingStyle(cssa) => self.set_margins(cssa),
            P::TWidthBefore(gap) => self.gaps[0] = Some(gap),
            P::TWidthAfter(gap) => self.gaps[1] = Some(gap),
            P::TFCantSplit90(on) | P::TFCantSplit(on) => self.keeps_row_whole = Some(on),
            P::TTableHeader(on) => self.is_header = on,
            P::TDyaRowHeight(height) => self.height = height,
            P::TCellBrcTopStyle(brc) => self.cells.borders[0] = Some(brc),
            P::TCellBrcLeftStyle(brc) => self.cells.borders[1] = Some(brc),
            P::TCellBrcBottomStyle(brc) => self.cells.borders[2] = Some(brc),
            P::TCellBrcRightStyle(brc) => self.cells.borders[3] = Some(brc),
            P::TCellBrcInsideHStyle(brc) => self.cells.borders[4] = Some(brc),
            P::TCellBrcInsideVStyle(brc) => self.cells.borders[5] = Some(brc),
            P::TCellBrcTL2BRStyle(brc) => self.cells.borders[6] = Some(brc),
            P::TCellBrcTR2BLStyle(brc) => self.cells.borders[7] = Some(brc),
            P::TCellShdStyle(shading) => {
                self.cells.shading = (!shading.is_nil()).then_some(shading);
            }
            P::TCellNoWrapStyle(on) => self.cells.no_wrap = Some(on),
            P::TCellVertAlignStyle(alignment) => self.cells.alignment = Some(alignment),
            _ => {}
        }
    }
}

impl TableFormat {
    fn set_margins(&mut self, cssa: Cssa) {
        for (bit, margin) in self.margins.iter_mut().enumerate() {
            if cssa.sides.bits() >> bit & 1 == 1 {
                *margin = Some(Twips(cssa.width.width.into()));
            }
        }
    }

    fn alignment(&self) -> Option<&'static str> {
        let turn = |it: Alignment| if self.is_right_to_left { it.mirrored() } else { it };
        let alignment = self.alignment.or(self.physical_alignment.map(turn))?;
        nth("left center right", u8::from(alignment))
    }

    pub fn floats(&self) -> bool {
        self.position.floats()
    }

    /// Whether its place across the page comes from its indent.
    pub fn is_indented(&self) -> bool {
        matches!(self.alignment(), None | Some("left")) && !self.position.floats()
    }

    /// Writes what comes before the width in `w:tblPr`.
    pub fn write_position(&self, xml: &mut Xml) {
        if self.position.floats() {
            let [left, right, above, below] = self.distances.map(|it| Some(it?.0.max(0)));
            let tag = xml.tag("w:tblpPr").attr("w:leftFromText", left);
            let tag = tag.attr("w:rightFromText", right).attr("w:topFromText", above);
            let names = [
                "w:horzAnchor",
                "w:vertAnchor",
                "w:tblpXSpec",
                "w:tblpYSpec",
                "w:tblpX",
                "w:tblpY",
            ];
            self.position.write(tag.attr("w:bottomFromText", below), names);
        }
        xml.val("w:tblOverlap", self.no_overlap.then_some("never"));
        xml.flag("w:bidiVisual", self.is_right_to_left);
    }

    /// Writes what comes first in the `w:tblPr` of a style.
    pub fn write_bands(&self, xml: &mut Xml) {
        xml.val("w:tblStyleRowBandSize", self.bands[0]);
        xml.val("w:tblStyleColBandSize", self.bands[1]);
    }

    /// Writes the content of `w:tblPrEx`, if a row of this format looks unlike its `table`.
    pub fn write_exceptions(&self, xml: &mut Xml, table: &Self) {
        let look = |it: &Self| (it.borders, it.shading, it.margins);
        if look(self) != look(table) {
            // What the row lacks would come from the table, so it is turned off.
            let shading = self.shading.or(table.shading.map(|_| Shd::NONE));
            let borders = self.borders.or(table.borders.map(without_lines));
            Self { borders, shading, ..self.clone() }.write_look(xml, None, false);
        }
    }

    /// Writes what follows the width in `w:tblPr` and `w:tblPrEx`.
    pub fn write_look(&self, xml: &mut Xml, indent: Option<Twips>, is_fixed: bool) {
        xml.val("w:jc", self.alignment());
        self.write_spacing(xml);
        if let Some(indent) = indent {
            xml.tag("w:tblInd").attr("w:w", indent).attr("w:type", "dxa");
        }
        if let Some(all) = self.borders {
            let (across, down) = (all.inside_horizontal, all.inside_vertical);
            let sides = [all.top, all.left, all.bottom, all.right, across, down].map(Some);
            xml.group("w:tblBorders", |xml| {
                border::sides(xml, &sides, &["w:insideH", "w:insideV"]);
            });
        }
        border::shading(xml, self.shading);
        if is_fixed {
            xml.tag("w:tblLayout").attr("w:type", "fixed");
        }
        margins(xml, "w:tblCellMar", self.margins);
    }

    fn write_spacing(&self, xml: &mut Xml) {
        if let Some(spacing) = self.spacing.filter(|it| it.unit != Fts::Nil && it.width > 0) {
            xml.tag("w:tblCellSpacing").attr("w:w", spacing.width).attr("w:type", "dxa");
        }
    }

    /// Writes what a style may have in `w:trPr`.
    pub fn write_row_breaks(&self, xml: &mut Xml) {
        xml.flag("w:cantSplit", self.keeps_row_whole == Some(true));
        xml.flag("w:tblHeader", self.is_header);
    }

    /// Writes the rest of `w:trPr` for a row.
    pub fn write_row(&self, xml: &mut Xml) {
        if self.height.0 != 0 {
            let rule = (self.height.0 < 0).then_some("exact");
            xml.tag("w:trHeight")
                .attr("w:val", self.height.0.abs().min(31_680))
                .attr("w:hRule", rule);
        }
        self.write_spacing(xml);
        xml.val("w:jc", self.alignment());
    }
}

/// The look of a cell, or of those in a region of a table style.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct CellFormat {
    /// The four sides, the two insides and the two diagonals.
    borders: [Option<Brc>; 8],
    shading: Option<Shd>,
    no_wrap: Option<bool>,
    margins: [Option<Twips>; 4],
    flow: Option<TextFlow>,
    fits_text: bool,
    alignment: Option<VerticalAlign>,
    hides_mark: bool,
}

impl From<&CellProperties> for CellFormat {
    fn from(cell: &CellProperties) -> Self {
        let [top, left, bottom, right, falling, rising] = cell.borders;
        Self {
            borders: [top, left, bottom, right, None, None, falling, rising],
            shading: cell.shading,
            no_wrap: cell.own_no_wrap(),
            margins: cell.margins,
            flow: Some(cell.text_flow),
            fits_text: cell.fit_text,
            alignment: cell.own_vertical_align(),
            hides_mark: cell.hide_mark,
        }
    }
}

impl CellFormat {
    /// Writes the content of `w:tcPr` after the size and the merges.
    pub fn write(&self, xml: &mut Xml) {
        let more = ["w:insideH", "w:insideV", "w:tl2br", "w:tr2bl"];
        xml.group("w:tcBorders", |xml| border::sides(xml, &self.borders, &more));
        border::shading(xml, self.shading);
        xml.switch("w:noWrap", self.no_wrap);
        margins(xml, "w:tcMar", self.margins);
        let flow = |flow| nth("- tbRl - btLr lrTbV tbRlV", u16::from(flow));
        xml.val("w:textDirection", self.flow.map(flow));
        xml.flag("w:tcFitText", self.fits_text);
        xml.val("w:vAlign", self.alignment.map(|it| nth("top center bottom", u8::from(it))));
        xml.flag("w:hideMark", self.hides_mark);
    }
}

/// Writes a preferred width, or if there is none the `actual` one.
pub fn width(xml: &mut Xml, name: &'static str, preferred: FtsWWidth, actual: Option<i32>) {
    let (amount, unit) = match (preferred.unit, actual) {
        (Fts::Percent, _) => (preferred.width.into(), "pct"),
        (Fts::Twips, _) if preferred.width > 0 => (preferred.width.into(), "dxa"),
        (Fts::Auto, _) | (_, None) => (0, "auto"),
        (_, Some(actual)) => (actual, "dxa"),
    };
    xml.tag(name).attr("w:w", amount).attr("w:type", unit);
}

fn without_lines(mut all: TableBorders) -> TableBorders {
    let TableBorders { top, left, bottom, right, inside_horizontal, inside_vertical, .. } =
        &mut all;
    for side in [top, left, bottom, right, inside_horizontal, inside_vertical] {
        side.kind = BrcType::None;
    }
    all
}

fn margins(xml: &mut Xml, name: &'static str, margins: [Option<Twips>; 4]) {
    xml.group(name, |xml| {
        for (side, margin) in ["w:top", "w:left", "w:bottom", "w:right"].into_iter().zip(margins) {
            if let Some(margin) = margin {
                xml.tag(side).attr("w:w", margin.0.max(0)).attr("w:type", "dxa");
            }
        }
    });
}
