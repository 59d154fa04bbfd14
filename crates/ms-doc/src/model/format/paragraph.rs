//! Paragraph properties. MS-DOC 2.6.2

use msole_core::flags;

use super::essential::is_essential;
use super::{Direct, ParagraphStyle, StatedSides};
use crate::model::Document;
use crate::records::Twips;
use crate::records::sprm::{Alignment, Color, Lspd, Prl, Property, Sprm};

/// The built-in headings have the `istd` 1 to 9 in every language.
const HEADINGS: std::ops::RangeInclusive<u16> = 1..=9;

/// The `ilfo` that takes a paragraph out of its list, and keeps its indents.
const NO_LIST: u16 = 0xF801;

flags! {
    /// The paragraph properties that are on or off.
    pub struct ParagraphFlags: u16 {
        /// Its lines run from right to left.
        const RIGHT_TO_LEFT = 1 << 0;
        /// It stays on one page.
        const KEEP_TOGETHER = 1 << 1;
        /// It stays on the page of the next paragraph.
        const KEEP_WITH_NEXT = 1 << 2;
        /// It starts a page.
        const PAGE_BREAK_BEFORE = 1 << 3;
        /// It has no space next to paragraphs of the same style.
        const CONTEXTUAL_SPACING = 1 << 4;
    }
}

/// How a paragraph is laid out, with styles and direct formatting combined.
///
/// Rarer properties are in [`Paragraph::layout`](crate::Paragraph::layout).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParagraphProperties {
    /// The paragraph style, for [`Document::style`].
    pub style: u16,
    /// What is on or off.
    pub flags: ParagraphFlags,
    /// Its level as a heading, from 1 to 9.
    pub outline_level: Option<u8>,
    /// How its lines sit between the indents.
    pub alignment: Alignment,
    /// The indent on the side where lines start.
    pub indent_start: Twips,
    /// The indent on the side where lines end.
    pub indent_end: Twips,
    /// The further indent of the first line.
    pub indent_first_line: Twips,
    /// The space above it.
    pub space_before: Twips,
    /// The space below it.
    pub space_after: Twips,
    /// The distance between its lines.
    pub line_spacing: Lspd,
    /// The colour that its shading amounts to.
    pub background: Color,
    /// The use of a list that it belongs to, from 1; 0 for none.
    pub(crate) ilfo: u16,
    pub(crate) ilvl: u8,
    pub(crate) may_have_frame: bool,
}

impl Default for ParagraphProperties {
    fn default() -> Self {
        Self {
            style: 0,
            flags: ParagraphFlags::empty(),
            outline_level: None,
            alignment: Alignment::Start,
            indent_start: Twips(0),
            indent_end: Twips(0),
            indent_first_line: Twips(0),
            space_before: Twips(0),
            space_after: Twips(0),
            line_spacing: Lspd::new(240, true),
            background: Color::AUTO,
            ilfo: 0,
            ilvl: 0,
            may_have_frame: false,
        }
    }
}

/// The part of [`ParagraphProperties`] that reading the text depends on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Outline {
    pub style: u16,
    pub outline_level: Option<u8>,
    pub ilfo: u16,
    pub ilvl: u8,
    pub may_have_frame: bool,
}

/// What a paragraph is to the tables around it. MS-DOC 2.4.3
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Role {
    in_table: bool,
    itap: i32,
    /// Its mark ends a nested cell. Other cells end with a character of their own.
    pub ends_inner_cell: bool,
    ends_outer_row: bool,
    ends_inner_row: bool,
    /// It holds the dropped capital of the next paragraph.
    pub is_drop_cap: bool,
    /// Neighbouring rows are one table if these are equal.
    pub table: TableIdentity,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct TableIdentity {
    pub style: Option<u16>,
    right_to_left: bool,
    /// The operands of the eight modifiers that make a table float.
    position: [u16; 8],
    division: u32,
}

impl TableIdentity {
    pub fn floats(&self) -> bool {
        self.position != [0; 8]
    }
}

impl Role {
    #[inline]
    pub fn depth(&self) -> usize {
        self.itap.max(self.in_table.into()) as usize
    }

    #[inline]
    pub fn ends_row(&self) -> bool {
        self.ends_outer_row && self.depth() > 0 || self.ends_inner_row && self.depth() > 1
    }

    /// Tells whether the modifier was one of the role's.
    #[inline]
    fn apply(&mut self, prl: Prl<'_>) -> bool {
        match prl.sprm() {
            Sprm::PFInTable => self.in_table = prl.byte() != 0,
            Sprm::PItap => self.itap = prl.long().cast_signed(),
            Sprm::PDtap => self.itap = self.itap.saturating_add(prl.long().cast_signed()),
            Sprm::PFInnerTableCell => self.ends_inner_cell = prl.byte() != 0,
            Sprm::PFTtp => self.ends_outer_row = prl.byte() != 0,
            Sprm::PFInnerTtp => self.ends_inner_row = prl.byte() != 0,
            Sprm::PDcs => self.is_drop_cap = matches!(prl.word() & 0b111, 1 | 2),
            Sprm::TIstd => self.table.style = Some(prl.word()),
            Sprm::TFBiDi | Sprm::TFBiDi90 => self.table.right_to_left |= prl.word() != 0,
            Sprm::TDxaAbs => self.table.position[0] = prl.word(),
            Sprm::TDyaAbs => self.table.position[1] = prl.word(),
            Sprm::TDxaFromText => self.table.position[2] = prl.word(),
            Sprm::TDyaFromText => self.table.position[3] = prl.word(),
            Sprm::TDxaFromTextRight => self.table.position[4] = prl.word(),
            Sprm::TDyaFromTextBottom => self.table.position[5] = prl.word(),
            Sprm::TPc => self.table.position[6] = (prl.byte() >> 4).into(),
            Sprm::TFNoAllowOverlap => self.table.position[7] = prl.byte().into(),
            Sprm::TIpgp => self.table.division = prl.long(),
            _ => return false,
        }
        true
    }
}

/// The formatting of a paragraph.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ParagraphFormat<'d> {
    /// The style that the page names, which modifiers may replace.
    pub istd: u16,
    pub direct: Direct<'d>,
    pub properties: Outline,
    pub role: Role,
}

impl<'d> ParagraphFormat<'d> {
    /// Whether it was resolved from this style and these very bytes.
    #[inline]
    pub fn is(&self, istd: u16, direct: &Direct<'_>) -> bool {
        self.istd == istd && self.direct.is(direct)
    }

    /// Works out its outline and role from its style and modifiers. MS-DOC 2.4.6.6
    #[inline]
    pub(crate) fn resolve(&mut self, document: &'d Document<'d>) {
        self.resolve_from(self.direct.of_paragraph(document).filter(is_essential), document);
    }

    /// The same, from `prls` in place of its essential modifiers.
    #[inline]
    pub(crate) fn resolve_from(
        &mut self,
        prls: impl Iterator<Item = Prl<'d>>,
        document: &Document<'_>,
    ) {
        let mut properties = ParagraphStyle::essentials(document, self.istd).paragraph;
        self.role = Role::default();
        for prl in prls {
            if !self.role.apply(prl) {
                properties.apply_restyling(prl, document);
            }
        }
        let ParagraphProperties { style, outline_level, ilfo, ilvl, may_have_frame, .. } =
            properties;
        self.properties = Outline { style, outline_level, ilfo, ilvl, may_have_frame };
    }
}

impl ParagraphProperties {
    /// A change of style undoes the modifiers before it.
    #[inline(never)]
    fn apply_restyling(&mut self, prl: Prl<'_>, document: &Document<'_>) {
        match Self::style_after(self.style, prl) {
            Some(istd) => *self = ParagraphStyle::essentials(document, istd).paragraph,
            None => self.apply(prl),
        }
    }

    /// The style that `prl` changes `style` to, if it is such a modifier.
    #[inline]
    pub(crate) fn style_after(style: u16, prl: Prl<'_>) -> Option<u16> {
        if !matches!(prl.sprm(), Sprm::PIstd | Sprm::PIstdPermute | Sprm::PIncLvl) {
            return None;
        }
        match prl.property()? {
            Property::PIstd(istd) => Some(istd),
            Property::PIstdPermute(table) => table.replacement(style),
            Property::PIncLvl(step) if HEADINGS.contains(&style) => {
                Some(style.saturating_add_signed(step.into()).clamp(1, 9))
            }
            _ => None,
        }
    }

    /// Applies one list of modifiers.
    pub(crate) fn apply_all<'d>(&mut self, prls: impl IntoIterator<Item = Prl<'d>>) {
        let mut sides = StatedSides::default();
        prls.into_iter().filter(|&prl| !sides.take(prl)).for_each(|prl| self.apply(prl));
        sides.settle(self);
    }

    /// Applies a modifier, unless it is one for [`StatedSides`].
    #[inline]
    pub(crate) fn apply(&mut self, prl: Prl<'_>) {
        let mut switch = |flag| self.flags.set(flag, prl.byte() != 0);
        match prl.sprm() {
            Sprm::PFBiDi => switch(ParagraphFlags::RIGHT_TO_LEFT),
            Sprm::PFKeep => switch(ParagraphFlags::KEEP_TOGETHER),
            Sprm::PFKeepFollow => switch(ParagraphFlags::KEEP_WITH_NEXT),
            Sprm::PFPageBreakBefore => switch(ParagraphFlags::PAGE_BREAK_BEFORE),
            Sprm::PFContextualSpacing => switch(ParagraphFlags::CONTEXTUAL_SPACING),
            Sprm::PDxaLeft1 | Sprm::PDxaLeft180 => self.indent_first_line = prl.twips(),
            Sprm::PDxaAbs | Sprm::PDyaAbs | Sprm::PDxaWidth | Sprm::PWHeightAbs | Sprm::PWr => {
                self.may_have_frame = true;
            }
            Sprm::PDyaBefore => self.space_before = prl.twips(),
            Sprm::PDyaAfter => self.space_after = prl.twips(),
            Sprm::PDyaLine => {
                self.line_spacing = Lspd::parse(prl.operand()).map_or(self.line_spacing, |it| it.1);
            }
            Sprm::PIlvl => self.ilvl = prl.byte(),
            // A negative index only adds that the paragraph keeps its own indents.
            Sprm::PIlfo if prl.word() == NO_LIST => self.ilfo = 0,
            Sprm::PIlfo => self.ilfo = prl.word().cast_signed().unsigned_abs(),
            Sprm::POutLvl if !HEADINGS.contains(&self.style) => {
                self.outline_level = (prl.byte() < 9).then(|| prl.byte() + 1);
            }
            Sprm::PIncLvl => {
                let step = |level: u8| level.saturating_add_signed(prl.byte().cast_signed()).max(1);
                self.outline_level = self.outline_level.map(step).filter(|&level| level <= 9);
            }
            Sprm::PShd | Sprm::PShd80 => self.apply_shading(prl),
            _ => {}
        }
    }

    fn apply_shading(&mut self, prl: Prl<'_>) {
        if let Some(Property::PShd(shd) | Property::PShd80(shd)) = prl.property() {
            self.background = shd.blended();
        }
    }
}
