//! `w:pPr`. ECMA-376 Part 1, 17.3.1

use std::collections::BTreeMap;

use ms_doc::Twips;
use ms_doc::sprm::{
    Alignment, Brc, FontAlignment, FrameTextFlowOperand, Lspd, Property, Shd, TabChanges, Tbd,
    TightWrap,
};

use super::border;
use super::frame::Frame;
use super::modifiers::Format;
use crate::docx::names::Names;
use crate::docx::xml::{Xml, nth};

const ALIGNMENTS: &str =
    "left center right both distribute mediumKashida left highKashida lowKashida thaiDistribute";
/// The `ilfo` that, like 0, names no list.
const NO_LIST: i16 = 0xF801_u16.cast_signed();

/// What a paragraph inherits, as far as that bears on how its own formatting is written.
#[derive(Clone, Copy, Debug, Default)]
pub struct ParagraphBase {
    is_right_to_left: bool,
    frame: Frame,
    pub list: u16,
    level: u8,
}

/// Alignment and indents, which Word 97 states by the sides of the page, and later versions a
/// second time by where lines start and end.
#[derive(Clone, Copy, Debug, Default)]
struct Sides {
    alignment: Option<Alignment>,
    start: Option<Twips>,
    end: Option<Twips>,
}

/// The formatting that a paragraph, a style or a list level states.
#[derive(Clone, Debug, Default)]
pub struct ParagraphFormat {
    pub style: Option<u16>,
    keep_next: Option<bool>,
    keep_lines: Option<bool>,
    page_break_before: Option<bool>,
    frame: Frame,
    widow_control: Option<bool>,
    list: Option<u16>,
    level: Option<u8>,
    no_line_numbers: Option<bool>,
    /// Top, left, bottom, right, between and bar.
    borders: [Option<Brc>; 6],
    shading: Option<Shd>,
    /// `None` removes an inherited stop.
    tabs: BTreeMap<Twips, Option<Tbd>>,
    no_hyphens: Option<bool>,
    kinsoku: Option<bool>,
    word_wrap: Option<bool>,
    overflow_punctuation: Option<bool>,
    top_line_punctuation: Option<bool>,
    space_at_latin: Option<bool>,
    space_at_digits: Option<bool>,
    right_to_left: Option<bool>,
    adjust_right: Option<bool>,
    snap_to_grid: Option<bool>,
    /// Before and after: in twips, in hundredths of a line, and whether it is automatic.
    space: [(Option<Twips>, Option<i16>, Option<bool>); 2],
    line: Option<Lspd>,
    physical: Sides,
    logical: Sides,
    first_line: Option<Twips>,
    /// Start, end and first line, in hundredths of a character.
    character_indents: [Option<i16>; 3],
    contextual_spacing: Option<bool>,
    mirror_indents: Option<bool>,
    no_overlap: Option<bool>,
    flow: Option<FrameTextFlowOperand>,
    font_alignment: Option<FontAlignment>,
    tight_wrap: Option<TightWrap>,
    pub outline_level: Option<u8>,
}

impl Format for ParagraphFormat {
    fn apply(&mut self, property: Property<'_>) {
        use Property as P;
        match property {
            P::PIstd(istd) => *self = Self { style: Some(istd), ..Self::default() },
            P::PFKeepFollow(on) => self.keep_next = Some(on),
            P::PFKeep(on) => self.keep_lines = Some(on),
            P::PFPageBreakBefore(on) => self.page_break_before = Some(on),
            P::PFWidowControl(on) => self.widow_control = Some(on),
            P::PIlfo(NO_LIST) => self.list = Some(0),
            P::PIlfo(ilfo) => self.list = Some(ilfo.unsigned_abs()),
            P::PIlvl(level) => self.level = Some(level),
            P::PFNoLineNumb(on) => self.no_line_numbers = Some(on),
            P::PBrcTop80(brc) | P::PBrcTop(brc) => self.borders[0] = Some(brc),
            P::PBrcLeft80(brc) | P::PBrcLeft(brc) => self.borders[1] = Some(brc),
            P::PBrcBottom80(brc) | P::PBrcBottom(brc) => self.borders[2] = Some(brc),
            P::PBrcRight80(brc) | P::PBrcRight(brc) => self.borders[3] = Some(brc),
            P::PBrcBetween80(brc) | P::PBrcBetween(brc) => self.borders[4] = Some(brc),
            P::PBrcBar80(brc) | P::PBrcBar(brc) => self.borders[5] = Some(brc),
            P::PShd80(shading) | P::PShd(shading) => self.shading = Some(shading),
            P::PChgTabsPapx(changes) | P::PChgTabs(changes) => self.change_tabs(&changes),
            P::PFNoAutoHyph(on) => self.no_hyphens = Some(on),
            P::PFKinsoku(on) => self.kinsoku = Some(on),
            P::PFWordWrap(on) => self.word_wrap = Some(on),
            P::PFOverflowPunct(on) => self.overflow_punctuation = Some(on),
            P::PFTopLinePunct(on) => self.top_line_punctuation = Some(on),
            P::PFAutoSpaceDE(on) => self.space_at_latin = Some(on),
            P::PFAutoSpaceDN(on) => self.space_at_digits = Some(on),
            P::PFBiDi(on) => self.right_to_left = Some(on),
            P::PFAdjustRight(on) => self.adjust_right = Some(on),
            P::PFUsePgsuSettings(on) => self.snap_to_grid = Some(on),
            P::PDyaBefore(space) => self.space[0].0 = Some(space),
            P::PDylBefore(lines) => self.space[0].1 = Some(lines),
            P::PFDyaBeforeAuto(on) => self.space[0].2 = Some(on),
            P::PDyaAfter(space) => self.space[1].0 = Some(space),
            P::PDylAfter(lines) => self.space[1].1 = Some(lines),
            P::PFDyaAfterAuto(on) => self.space[1].2 = Some(on),
            P::PDyaLine(line) => self.line = Some(line),
            P::PJc80(alignment) => self.physical.alignment = Some(alignment),
            P::PDxaLeft80(indent) => self.physical.start = Some(indent),
            P::PDxaRight80(indent) => self.physical.end = Some(indent),
            P::PJc(alignment) => self.logical.alignment = Some(alignment),
            P::PDxaLeft(indent) => self.logical.start = Some(indent),
            P::PDxaRight(indent) => self.logical.end = Some(indent),
            P::PDxaLeft180(indent) | P::PDxaLeft1(indent) => self.first_line = Some(indent),
            P::PDxcLeft(indent) => self.character_indents[0] = Some(indent),
            P::PDxcRight(indent) => self.character_indents[1] = Some(indent),
            P::PDxcLeft1(indent) => self.character_indents[2] = Some(indent),
            P::PFContextualSpacing(on) => self.contextual_spacing = Some(on),
            P::PFMirrorIndents(on) => self.mirror_indents = Some(on),
            P::PFNoAllowOverlap(on) => self.no_overlap = Some(on),
            P::PFrameTextFlow(flow) => self.flow = Some(flow),
            P::PWAlignFont(alignment) => self.font_alignment = Some(alignment),
            P::PTtwo(wrap) => self.tight_wrap = Some(wrap),
            P::POutLvl(level) => self.outline_level = Some(level.min(9)),
            other => self.frame.apply(&other),
        }
    }
}

impl ParagraphFormat {
    fn change_tabs(&mut self, changes: &TabChanges) {
        self.tabs.extend(changes.removed.iter().map(|&at| (at, None)));
        self.tabs.extend(changes.added.iter().map(|&(at, kind)| (at, Some(kind))));
    }

    /// Replaces the start indent, for a modifier that only steps it.
    pub fn indent(&mut self, start: Twips) {
        self.logical.start = Some(start);
    }

    /// Takes away the frame by which a floating table also floats in Word 97.
    pub fn unframe(&mut self) {
        self.frame = Frame::default();
    }

    /// Takes away what a level of a list may not have.
    pub fn for_list_level(self) -> Self {
        Self { list: None, level: None, ..self }
    }

    /// What a style of this format hands on.
    pub fn over(&self, base: ParagraphBase) -> ParagraphBase {
        ParagraphBase {
            is_right_to_left: self.right_to_left.unwrap_or(base.is_right_to_left),
            frame: self.frame.over(base.frame),
            list: self.list.unwrap_or(base.list),
            level: self.level.unwrap_or(base.level),
        }
    }

    /// Writes the content of `w:pPr` between the style and the formatting of the mark.
    pub fn write(&self, xml: &mut Xml, base: ParagraphBase, names: &Names<'_>) {
        let whole = self.over(base);
        xml.switch("w:keepNext", self.keep_next);
        xml.switch("w:keepLines", self.keep_lines);
        xml.switch("w:pageBreakBefore", self.page_break_before);
        self.frame.write(xml, base.frame);
        xml.switch("w:widowControl", self.widow_control);
        if self.list.or(self.level.map(u16::from)).is_some() && whole.list | base.list != 0 {
            let is_listed = whole.level < 9 && names.has_list(whole.list);
            xml.group("w:numPr", |xml| {
                xml.val("w:ilvl", if is_listed { whole.level } else { 0 });
                xml.val("w:numId", if is_listed { whole.list } else { 0 });
            });
        }
        xml.switch("w:suppressLineNumbers", self.no_line_numbers);
        xml.group("w:pBdr", |xml| border::sides(xml, &self.borders, &["w:between", "w:bar"]));
        border::shading(xml, self.shading);
        xml.group("w:tabs", |xml| self.write_tabs(xml));
        xml.switch("w:suppressAutoHyphens", self.no_hyphens);
        xml.switch("w:kinsoku", self.kinsoku);
        xml.switch("w:wordWrap", self.word_wrap);
        xml.switch("w:overflowPunct", self.overflow_punctuation);
        xml.switch("w:topLinePunct", self.top_line_punctuation);
        xml.switch("w:autoSpaceDE", self.space_at_latin);
        xml.switch("w:autoSpaceDN", self.space_at_digits);
        xml.switch("w:bidi", self.right_to_left);
        xml.switch("w:adjustRightInd", self.adjust_right);
        xml.switch("w:snapToGrid", self.snap_to_grid);
        self.write_spacing(xml);
        let sides = self.sides(whole.is_right_to_left);
        self.write_indents(xml, sides);
        xml.switch("w:contextualSpacing", self.contextual_spacing);
        xml.switch("w:mirrorIndents", self.mirror_indents);
        xml.switch("w:suppressOverlap", self.no_overlap);
        xml.val("w:jc", sides.alignment.map(|it| nth(ALIGNMENTS, u8::from(it))));
        xml.val(
            "w:textDirection",
            self.flow.map(|it| nth("lrTb tbRl - btLr lrTbV tbRlV", it.bits())),
        );
        let font_alignment = |it| nth("top center baseline bottom auto", u16::from(it));
        xml.val("w:textAlignment", self.font_alignment.map(font_alignment));
        let wraps = "none allLines firstAndLastLine firstLineOnly lastLineOnly";
        xml.val("w:textboxTightWrap", self.tight_wrap.map(|it| nth(wraps, u8::from(it))));
        xml.val("w:outlineLvl", self.outline_level);
    }

    fn sides(&self, is_right_to_left: bool) -> Sides {
        let Sides { mut alignment, mut start, mut end } = self.physical;
        if is_right_to_left {
            (alignment, start, end) = (alignment.map(Alignment::mirrored), end, start);
        }
        // For Word 97 the values past 3 are degrees of justification.
        let alignment = alignment.map(|it| if u8::from(it) > 4 { Alignment::Justify } else { it });
        Sides {
            alignment: self.logical.alignment.or(alignment),
            start: self.logical.start.or(start),
            end: self.logical.end.or(end),
        }
    }

    fn write_tabs(&self, xml: &mut Xml) {
        for (position, stop) in &self.tabs {
            let kind = |it: Tbd| nth("left center right decimal bar - num", u8::from(it.alignment));
            let leader =
                |it: Tbd| nth("- dot hyphen underscore heavy middleDot", u8::from(it.leader));
            xml.tag("w:tab")
                .attr("w:val", stop.map_or("clear", |it| kind(it).unwrap_or("left")))
                .attr("w:leader", stop.map(leader))
                .attr("w:pos", position.0.clamp(-31_680, 31_680));
        }
    }

    fn write_spacing(&self, xml: &mut Xml) {
        let [before, after] = self.space;
        if self.space == [(None, None, None); 2] && self.line.is_none() {
            return;
        }
        let rule = |line: Lspd| match line {
            Lspd { amount: ..0, .. } => "exact",
            Lspd { multiple: true, .. } => "auto",
            _ => "atLeast",
        };
        xml.tag("w:spacing")
            .attr("w:before", before.0)
            .attr("w:beforeLines", before.1)
            .attr("w:beforeAutospacing", before.2)
            .attr("w:after", after.0)
            .attr("w:afterLines", after.1)
            .attr("w:afterAutospacing", after.2)
            .attr("w:line", self.line.map(|line| line.amount.unsigned_abs()))
            .attr("w:lineRule", self.line.map(rule));
    }

    fn write_indents(&self, xml: &mut Xml, Sides { start, end, .. }: Sides) {
        let [start_chars, end_chars, first_chars] = self.character_indents;
        if start.or(end).or(self.first_line).is_none() && self.character_indents == [None; 3] {
            return;
        }
        let hangs = self.first_line.is_some_and(|indent| indent.0 < 0);
        let hangs_by_chars = first_chars.is_some_and(|chars| chars < 0 || chars == 0 && hangs);
        xml.tag("w:ind")
            .attr("w:left", start)
            .attr("w:leftChars", start_chars)
            .attr("w:right", end)
            .attr("w:rightChars", end_chars)
            .attr(
                if hangs { "w:hanging" } else { "w:firstLine" },
                self.first_line.map(|indent| indent.0.unsigned_abs()),
            )
            .attr(
                if hangs_by_chars { "w:hangingChars" } else { "w:firstLineChars" },
                first_chars.map(i16::unsigned_abs),
            );
    }
}
