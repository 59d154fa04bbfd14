//! The paragraph properties that only laying out a page needs. MS-DOC 2.6.2

use std::collections::BTreeMap;

use super::declare::properties;
use super::{ParagraphFormat, ParagraphProperties, style};
use crate::model::Document;
use crate::records::Twips;
use crate::records::sprm::{
    Brc, Dcs, FontAlignment, FrameTextFlowOperand, FrameWrap, PositionCodeOperand, Prl, Property,
    Shd, TabChanges, Tbd, TightWrap, WHeightAbs,
};

/// Word keeps no more tab stops for a paragraph.
const MOST_TABS: usize = 64;
/// Removing a tab stop removes those this near to it too.
const LEAST_TOLERANCE: i32 = 25;

properties! {
    /// The tab stops, borders, frame and line breaking of a paragraph, with styles and direct
    /// formatting combined. [`ParagraphProperties`] has the common properties.
    pub struct ParagraphLayout {
        /// Its own tab stops, from the side where lines start.
        tabs: Vec<(Twips, Tbd)> = Vec::new();
        /// The frame that takes it out of the flow of text.
        frame: Option<Frame> = None;
        /// The border above it.
        border_top: Option<Brc> = None => PBrcTop | PBrcTop80;
        /// The border on the side where lines start.
        border_start: Option<Brc> = None => PBrcLeft | PBrcLeft80;
        /// The border below it.
        border_bottom: Option<Brc> = None => PBrcBottom | PBrcBottom80;
        /// The border on the side where lines end.
        border_end: Option<Brc> = None => PBrcRight | PBrcRight80;
        /// The border between it and a neighbour with the same borders.
        border_between: Option<Brc> = None => PBrcBetween | PBrcBetween80;
        /// Its shading, with the pattern.
        shading: Option<Shd> = None => PShd | PShd80;
        /// The indent where lines start, in hundredths of a character.
        indent_start_characters: i16 = 0 => PDxcLeft;
        /// The indent where lines end, in hundredths of a character.
        indent_end_characters: i16 = 0 => PDxcRight;
        /// The further indent of the first line, in hundredths of a character.
        indent_first_line_characters: i16 = 0 => PDxcLeft1;
        /// Whether its indents change sides on facing pages.
        mirror_indents: bool = false => PFMirrorIndents;
        /// The space above it, in hundredths of a line.
        space_before_lines: i16 = 0 => PDylBefore;
        /// The space below it, in hundredths of a line.
        space_after_lines: i16 = 0 => PDylAfter;
        /// Whether the program chooses the space above it, as a browser would.
        auto_space_before: bool = false => PFDyaBeforeAuto;
        /// Whether the program chooses the space below it.
        auto_space_after: bool = false => PFDyaAfterAuto;
        /// Whether its first or last line is kept from standing alone on a page.
        widow_control: bool = true => PFWidowControl;
        /// Whether line numbers pass over it.
        no_line_numbers: bool = false => PFNoLineNumb;
        /// Whether automatic hyphenation passes over it.
        no_hyphenation: bool = false => PFNoAutoHyph;
        /// Whether East Asian rules say which characters may start and end a line.
        east_asian_line_breaks: bool = true => PFKinsoku;
        /// Whether Latin words stay whole at the end of a line.
        word_wrap: bool = true => PFWordWrap;
        /// Whether punctuation may hang past the end of a line.
        hanging_punctuation: bool = true => PFOverflowPunct;
        /// Whether punctuation is narrowed at the start of a line.
        compress_punctuation: bool = false => PFTopLinePunct;
        /// Whether East Asian text is set apart from Latin letters.
        space_around_latin: bool = true => PFAutoSpaceDE;
        /// Whether East Asian text is set apart from digits.
        space_around_digits: bool = true => PFAutoSpaceDN;
        /// How characters of different sizes line up.
        font_alignment: FontAlignment = FontAlignment::Auto => PWAlignFont;
        /// Whether its lines follow the section's grid.
        snap_to_grid: bool = true => PFUsePgsuSettings;
        /// Whether the indent where lines end gives way to that grid.
        adjust_end_to_grid: bool = true => PFAdjustRight;
        /// In a text box, which of its lines the text outside may close in on.
        tight_wrap: TightWrap = TightWrap::None => PTtwo;
    }

    /// The place and size of a frame. Neighbouring paragraphs with equal frames share one.
    #[derive(Copy)]
    pub struct Frame {
        /// What it is placed against.
        anchors: Option<PositionCodeOperand> = None => PPc;
        /// Its place across the page as stored: an alignment, or twips plus one.
        x: i16 = 0 => PDxaAbs;
        /// Its place down the page as stored: an alignment, or twips plus one.
        y: i16 = 0 => PDyaAbs;
        /// Its width, or 0 to fit the text.
        width: Twips = Twips(0) => PDxaWidth;
        /// Its height.
        height: Option<WHeightAbs> = None => PWHeightAbs;
        /// How text flows past it.
        wrap: FrameWrap = FrameWrap::Auto => PWr;
        /// Its distance from the text beside it.
        distance_across: Twips = Twips(0) => PDxaFromText;
        /// Its distance from the text above and below.
        distance_down: Twips = Twips(0) => PDyaFromText;
        /// Whether its anchor stays in its paragraph.
        locked: bool = false => PFLocked;
        /// Whether it keeps clear of other frames.
        no_overlap: bool = false => PFNoAllowOverlap;
        /// The direction of its text.
        text_flow: FrameTextFlowOperand = FrameTextFlowOperand::empty() => PFrameTextFlow;
        /// The dropped capital that it holds.
        drop_cap: Option<Dcs> = None => PDcs;
    }
}

impl ParagraphLayout {
    /// The layout that `inherited` and then the direct modifiers of `format` give.
    pub(crate) fn resolve<'d>(
        inherited: impl Iterator<Item = Prl<'d>>,
        format: &ParagraphFormat<'d>,
        document: &'d Document<'d>,
    ) -> Self {
        // A change of style undoes the modifiers before it.
        let (mut direct, mut style) = (Vec::new(), format.istd);
        for prl in format.direct.of_paragraph(document) {
            match ParagraphProperties::style_after(style, prl) {
                Some(istd) => (direct, style) = (Vec::new(), istd),
                None => direct.push(prl),
            }
        }
        let (mut layout, mut frame, mut tabs) =
            (Self::default(), Frame::default(), BTreeMap::new());
        for property in inherited.chain(direct).filter_map(Prl::property) {
            match property {
                Property::PChgTabs(changes) | Property::PChgTabsPapx(changes) => {
                    change_tabs(&mut tabs, &changes);
                }
                other => _ = layout.set(&other) || frame.set(&other),
            }
        }
        layout.tabs = tabs.into_iter().map(|(place, kind)| (Twips(place), kind)).collect();
        layout.frame = frame.is_in_use().then_some(frame);
        layout
    }
}

impl Frame {
    /// The frame that a paragraph has from its own style and modifiers.
    pub(crate) fn of<'d>(format: &ParagraphFormat<'d>, document: &'d Document<'d>) -> Option<Self> {
        if !format.properties.may_have_frame {
            return None;
        }
        let inherited = style::paragraph_modifiers(document, format.properties.style);
        ParagraphLayout::resolve(inherited, format, document).frame
    }

    /// Word takes a paragraph out of its style's frame by setting all of these back.
    fn is_in_use(&self) -> bool {
        let height = self.height.map_or(0, |it| it.height.0);
        (self.x, self.y, self.width.0, height, self.wrap) != (0, 0, 0, 0, FrameWrap::Auto)
    }
}

fn change_tabs(tabs: &mut BTreeMap<i32, Tbd>, changes: &TabChanges) {
    for (index, removed) in changes.removed.iter().enumerate() {
        let stated = changes.tolerances.get(index).map_or(0, |stored| stored.0 - 1);
        tabs.retain(|place, _| (place - removed.0).abs() > stated.max(LEAST_TOLERANCE));
    }
    tabs.extend(changes.added.iter().map(|&(place, kind)| (place.0, kind)));
    while tabs.len() > MOST_TABS {
        tabs.pop_last();
    }
}
