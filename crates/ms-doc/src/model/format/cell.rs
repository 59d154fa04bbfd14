//! Cell properties, and what a cell inherits from its row and its table style. MS-DOC 2.6.3

use super::RowProperties;
use crate::records::Twips;
use crate::records::sprm::{
    Brc, BrcType, Cssa, FtsWWidth, Property, Shd, Sides, Tc80, TextFlow, VerticalAlign,
    VerticalMergeFlag,
};

/// How a table cell is laid out.
///
/// In [`RowProperties::cells`] it holds only the cell's own formatting.
/// [`Cell::properties`](crate::Cell::properties) adds what the row and the table style give it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CellProperties {
    /// Its width when the document was saved.
    pub width: Twips,
    /// The width that it asks for.
    pub preferred_width: FtsWWidth,
    /// Where its content sits.
    pub vertical_align: VerticalAlign,
    /// The direction of its lines.
    pub text_flow: TextFlow,
    /// Its shading, unless that is left to the table style.
    pub shading: Option<Shd>,
    /// Its own borders, in the order of the bits of [`Sides`].
    pub borders: [Option<Brc>; 6],
    /// Its own margins: top, left, bottom and right.
    pub margins: [Option<Twips>; 4],
    /// Whether its text is stretched to its width.
    pub fit_text: bool,
    /// Whether it widens before it breaks a line.
    pub no_wrap: bool,
    /// Whether it has no height when empty.
    pub hide_mark: bool,
    pub(crate) horizontal_merge: u8,
    pub(crate) vertical_merge: VerticalMergeFlag,
    /// Whether `vertical_align` overrules the table style.
    pub(super) has_own_alignment: bool,
    /// Whether `no_wrap` does.
    pub(super) has_own_wrapping: bool,
}

impl Default for CellProperties {
    fn default() -> Self {
        Self {
            width: Twips(0),
            preferred_width: FtsWWidth::NONE,
            vertical_align: VerticalAlign::Top,
            text_flow: TextFlow::Horizontal,
            shading: None,
            borders: [None; 6],
            margins: [None; 4],
            fit_text: false,
            no_wrap: false,
            hide_mark: false,
            horizontal_merge: 0,
            vertical_merge: VerticalMergeFlag::Clear,
            has_own_alignment: false,
            has_own_wrapping: false,
        }
    }
}

impl From<&Tc80> for CellProperties {
    fn from(tc: &Tc80) -> Self {
        let [top, left, bottom, right] =
            tc.borders.map(|brc| (brc.kind != BrcType::None).then(|| brc.into()));
        Self {
            preferred_width: tc.width,
            vertical_align: tc.vertical_align,
            text_flow: tc.text_flow,
            borders: [top, left, bottom, right, None, None],
            fit_text: tc.fit_text,
            no_wrap: tc.no_wrap,
            hide_mark: tc.hide_mark,
            horizontal_merge: tc.horizontal_merge,
            vertical_merge: tc.vertical_merge,
            // A row's definition has these for every cell, so there the default is no choice.
            has_own_alignment: tc.vertical_align != VerticalAlign::Top,
            has_own_wrapping: tc.no_wrap,
            ..Self::default()
        }
    }
}

impl CellProperties {
    /// [`vertical_align`](Self::vertical_align), unless the cell leaves it to the table style.
    pub fn own_vertical_align(&self) -> Option<VerticalAlign> {
        self.has_own_alignment.then_some(self.vertical_align)
    }

    /// [`no_wrap`](Self::no_wrap), unless the cell leaves it to the table style.
    pub fn own_no_wrap(&self) -> Option<bool> {
        self.has_own_wrapping.then_some(self.no_wrap)
    }

    /// Applies a modifier of a table style. `inside` has the sides of the cell that other cells of
    /// the modifier's region adjoin.
    pub(super) fn apply_style(&mut self, property: &Property<'_>, inside: Sides) {
        use Property as P;
        let (sides, border) = match *property {
            P::TCellBrcTopStyle(brc) => (Sides::TOP.difference(inside), brc),
            P::TCellBrcLeftStyle(brc) => (Sides::LEFT.difference(inside), brc),
            P::TCellBrcBottomStyle(brc) => (Sides::BOTTOM.difference(inside), brc),
            P::TCellBrcRightStyle(brc) => (Sides::RIGHT.difference(inside), brc),
            P::TCellBrcInsideHStyle(brc) => (inside & (Sides::TOP | Sides::BOTTOM), brc),
            P::TCellBrcInsideVStyle(brc) => (inside & (Sides::LEFT | Sides::RIGHT), brc),
            P::TCellBrcTL2BRStyle(brc) => (Sides::DIAGONAL_DOWN, brc),
            P::TCellBrcTR2BLStyle(brc) => (Sides::DIAGONAL_UP, brc),
            P::TCellPaddingStyle(cssa) => return set_margins(&mut self.margins, cssa),
            P::TCellVertAlignStyle(align) => return self.vertical_align = align,
            P::TCellNoWrapStyle(on) => return self.no_wrap = on,
            P::TCellShdStyle(shd) if !shd.is_nil() => return self.shading = Some(shd),
            _ => return,
        };
        chosen(&mut self.borders, sides).for_each(|side| *side = Some(border));
    }

    /// Fills in what the cell leaves open from `style`, and then from `row`. `edges` has its sides
    /// that are on the outline of the table.
    pub(crate) fn inheriting(mut self, style: &Self, row: &RowProperties, edges: Sides) -> Self {
        let of_row = row.borders.map(|all| {
            let pick = |side, outer, inner| if edges.contains(side) { outer } else { inner };
            [
                pick(Sides::TOP, all.top, all.inside_horizontal),
                pick(Sides::LEFT, all.left, all.inside_vertical),
                pick(Sides::BOTTOM, all.bottom, all.inside_horizontal),
                pick(Sides::RIGHT, all.right, all.inside_vertical),
            ]
        });
        for (side, border) in self.borders.iter_mut().enumerate() {
            *border = border.or(style.borders[side]).or_else(|| of_row?.get(side).copied());
        }
        for (side, margin) in self.margins.iter_mut().enumerate() {
            *margin = margin.or(style.margins[side]).or(row.margins[side]);
        }
        if !self.has_own_alignment {
            self.vertical_align = style.vertical_align;
        }
        if !self.has_own_wrapping {
            self.no_wrap = style.no_wrap;
        }
        self.shading = self.shading.or(style.shading);
        self
    }
}

pub(super) fn set_margins(margins: &mut [Option<Twips>; 4], cssa: Cssa) {
    chosen(margins, cssa.sides).for_each(|side| *side = Some(Twips(cssa.width.width.into())));
}

/// Those of `values` whose bit is set in `sides`.
pub(super) fn chosen<T>(values: &mut [T], sides: Sides) -> impl Iterator<Item = &mut T> {
    let is_chosen = move |bit: usize| sides.bits() >> bit & 1 == 1;
    values.iter_mut().enumerate().filter(move |(bit, _)| is_chosen(*bit)).map(|(_, value)| value)
}
