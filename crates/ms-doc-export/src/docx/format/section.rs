//! `w:sectPr`. ECMA-376 Part 1, 17.6

use std::collections::BTreeMap;

use ms_doc::records::settings::{Dop, EndnotePlace, FootnotePlace};
use ms_doc::sprm::{
    Brc, Cns, Orientation, Property, Rnc, SClmOperand, SFpcOperand, SLncOperand, SPgbPropOperand,
    SectionStart, Vjc,
};
use ms_doc::{NumberFormat, SectionProperties, Twips};

use super::border;
use super::modifiers::Format;
use crate::docx::xml::{Xml, nth};

const HALF_INCH: Twips = Twips(720);
/// 22 inches.
const LONGEST_SIDE: i32 = 31_680;

/// How footnotes or endnotes are placed and numbered.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoteFormat {
    pub place: Option<&'static str>,
    pub format: Option<NumberFormat>,
    pub start: Option<u16>,
    pub restart: Option<Rnc>,
}

impl NoteFormat {
    /// How the settings place and number footnotes and endnotes.
    pub fn of_settings(dop: &Dop) -> [Self; 2] {
        let (base, dop97) = (&dop.base, dop.dop97.as_ref());
        let footnotes = Self {
            place: (base.footnote_place == FootnotePlace::BeneathText).then_some("beneathText"),
            format: dop97.map(|it| it.footnote_format),
            start: Some(base.footnotes.start),
            restart: Some(base.footnotes.restart),
        };
        let endnotes = Self {
            place: (base.endnote_place == EndnotePlace::SectionEnd).then_some("sectEnd"),
            format: dop97.map(|it| it.endnote_format),
            start: Some(base.endnotes.start),
            restart: Some(base.endnotes.restart),
        };
        [footnotes, endnotes]
    }

    fn over(self, base: Self) -> Self {
        Self {
            place: self.place.or(base.place),
            format: self.format.or(base.format),
            start: self.start.or(base.start),
            restart: self.restart.or(base.restart),
        }
    }

    /// Writes the content of `w:footnotePr` or `w:endnotePr`.
    pub fn write(self, xml: &mut Xml) {
        xml.val("w:pos", self.place);
        xml.val("w:numFmt", self.format.map(NumberFormat::ooxml_name));
        xml.val("w:numStart", self.start.filter(|&start| start > 1));
        xml.val("w:numRestart", self.restart.map(|it| nth("- eachSect eachPage", u8::from(it))));
    }
}

/// The layout of a section. Nothing here is inherited, so the defaults are filled in.
#[derive(Clone, Debug, Default)]
pub struct SectionFormat {
    page: SectionProperties,
    /// Footnotes and endnotes.
    notes: [NoteFormat; 2],
    paper: Option<u16>,
    header: Option<Twips>,
    footer: Option<Twips>,
    gutter: Twips,
    /// For the first page and the others.
    trays: [Option<u16>; 2],
    borders: [Option<Brc>; 4],
    border_options: Option<SPgbPropOperand>,
    lines_per_number: u16,
    first_line_number: Option<u16>,
    line_number_distance: Option<Twips>,
    line_number_restart: Option<SLncOperand>,
    page_number_format: Option<NumberFormat>,
    restarts_pages: bool,
    first_page_number: u32,
    chapter_level: u8,
    chapter_separator: Option<Cns>,
    column_space: Option<Twips>,
    has_uneven_columns: bool,
    has_column_lines: bool,
    /// The width of each, and the space after it.
    columns: BTreeMap<u8, [Twips; 2]>,
    is_unprotected: bool,
    alignment: Option<Vjc>,
    defers_endnotes: bool,
    flow: u16,
    has_gutter_on_right: bool,
    grid: Option<SClmOperand>,
    line_pitch: Option<Twips>,
    character_pitch: Option<i32>,
}

impl Format for SectionFormat {
    fn apply(&mut self, property: Property<'_>) {
        use Property as P;
        match property {
            P::SBkc(start) => self.page.start = start,
            P::SXaPage(width) => self.page.page_width = width,
            P::SYaPage(height) => self.page.page_height = height,
            P::SBOrientation(orientation) => self.page.orientation = orientation,
            P::SDyaTop(margin) => self.page.margin_top = margin,
            P::SDyaBottom(margin) => self.page.margin_bottom = margin,
            P::SDxaLeft(margin) => self.page.margin_left = margin,
            P::SDxaRight(margin) => self.page.margin_right = margin,
            P::SCcolumns(further) => self.page.columns = further.min(43) + 1,
            P::SFTitlePage(on) => self.page.title_page = on,
            P::SFBiDi(on) => self.page.right_to_left = on,
            P::SFpc(SFpcOperand::BeneathText) => self.notes[0].place = Some("beneathText"),
            P::SNfcFtnRef(format) => self.notes[0].format = Some(format),
            P::SNFtn(start) => self.notes[0].start = Some(start),
            P::SRncFtn(restart) => self.notes[0].restart = Some(restart),
            P::SNfcEdnRef(format) => self.notes[1].format = Some(format),
            P::SNEdn(start) => self.notes[1].start = Some(start),
            P::SRncEdn(restart) => self.notes[1].restart = Some(restart),
            P::SDmPaperReq(code) => self.paper = Some(code),
            P::SDyaHdrTop(distance) => self.header = Some(distance),
            P::SDyaHdrBottom(distance) => self.footer = Some(distance),
            P::SDzaGutter(gutter) => self.gutter = gutter,
            P::SDmBinFirst(tray) => self.trays[0] = Some(tray),
            P::SDmBinOther(tray) => self.trays[1] = Some(tray),
            P::SBrcTop80(brc) | P::SBrcTop(brc) => self.borders[0] = Some(brc),
            P::SBrcLeft80(brc) | P::SBrcLeft(brc) => self.borders[1] = Some(brc),
            P::SBrcBottom80(brc) | P::SBrcBottom(brc) => self.borders[2] = Some(brc),
            P::SBrcRight80(brc) | P::SBrcRight(brc) => self.borders[3] = Some(brc),
            P::SPgbProp(options) => self.border_options = Some(options),
            P::SNLnnMod(count) => self.lines_per_number = count.min(100),
            P::SLnnMin(first) => self.first_line_number = Some(first.min(32_766)),
            P::SDxaLnn(distance) => self.line_number_distance = Some(distance),
            P::SLnc(restart) => self.line_number_restart = Some(restart),
            P::SNfcPgn(format) => self.page_number_format = Some(format),
            P::SFPgnRestart(on) => self.restarts_pages = on,
            P::SPgnStart97(first) => self.first_page_number = first.into(),
            P::SPgnStart(first) => self.first_page_number = first.min(i32::MAX.cast_unsigned()),
            P::SiHeadingPgn(level) => self.chapter_level = level,
            P::ScnsPgn(separator) => self.chapter_separator = Some(separator),
            P::SDxaColumns(space) => self.column_space = Some(space),
            P::SFEvenlySpaced(on) => self.has_uneven_columns = !on,
            P::SLBetween(on) => self.has_column_lines = on,
            P::SDxaColWidth(it) => self.columns.entry(it.column).or_default()[0] = it.length,
            P::SDxaColSpacing(it) => self.columns.entry(it.column).or_default()[1] = it.length,
            P::SFProtected(on) => self.is_unprotected = on,
            P::SVjc(alignment) => self.alignment = Some(alignment),
            P::SFEndnote(on) => self.defers_endnotes = !on,
            P::STextFlow(flow) => self.flow = flow,
            P::SFRTLGutter(on) => self.has_gutter_on_right = on,
            P::SClm(grid) => self.grid = Some(grid),
            P::SDyaLinePitch(pitch) => self.line_pitch = Some(pitch),
            P::SDxtCharSpace(pitch) => self.character_pitch = Some(pitch),
            _ => {}
        }
    }
}

impl SectionFormat {
    /// Writes the content of `w:sectPr` after its headers and footers. The two formats of notes
    /// hold where the section states none.
    pub fn write(&self, xml: &mut Xml, [footnotes, endnotes]: [NoteFormat; 2]) {
        xml.group("w:footnotePr", |xml| self.notes[0].over(footnotes).write(xml));
        xml.group("w:endnotePr", |xml| self.notes[1].over(endnotes).write(xml));
        let start = Some(self.page.start).filter(|&start| start != SectionStart::NewPage);
        let starts = "continuous nextColumn nextPage evenPage oddPage";
        xml.val("w:type", start.map(|start| nth(starts, u8::from(start))));
        self.write_page(xml);
        self.write_borders(xml);
        self.write_numbering(xml);
        self.write_columns(xml);
        xml.val("w:formProt", self.is_unprotected.then_some(false));
        xml.val("w:vAlign", self.alignment.map(|it| nth("top center both bottom", u8::from(it))));
        xml.flag("w:noEndnote", self.defers_endnotes);
        xml.flag("w:titlePg", self.page.title_page);
        xml.val("w:textDirection", nth("- tbRl btLr tbRl lrTbV tbRlV", self.flow));
        xml.flag("w:bidi", self.page.right_to_left);
        xml.flag("w:rtlGutter", self.has_gutter_on_right);
        if self.grid.is_some() || self.line_pitch.is_some() {
            let kind = |grid| nth("- linesAndChars lines snapToChars", u16::from(grid));
            xml.tag("w:docGrid")
                .attr("w:type", self.grid.map(kind))
                .attr("w:linePitch", self.line_pitch)
                .attr("w:charSpace", self.character_pitch);
        }
    }

    fn write_page(&self, xml: &mut Xml) {
        let page = &self.page;
        xml.tag("w:pgSz")
            .attr("w:w", page.page_width.0.clamp(144, LONGEST_SIDE))
            .attr("w:h", page.page_height.0.clamp(144, LONGEST_SIDE))
            .attr("w:orient", (page.orientation == Orientation::Landscape).then_some("landscape"))
            .attr("w:code", self.paper);
        xml.tag("w:pgMar")
            .attr("w:top", page.margin_top)
            .attr("w:right", page.margin_right)
            .attr("w:bottom", page.margin_bottom)
            .attr("w:left", page.margin_left)
            .attr("w:header", self.header.unwrap_or(HALF_INCH))
            .attr("w:footer", self.footer.unwrap_or(HALF_INCH))
            .attr("w:gutter", self.gutter);
        if self.trays != [None; 2] {
            xml.tag("w:paperSrc").attr("w:first", self.trays[0]).attr("w:other", self.trays[1]);
        }
    }

    fn write_borders(&self, xml: &mut Xml) {
        let borders = self.borders.map(|side| side.filter(Brc::is_visible));
        if borders == [None; 4] {
            return;
        }
        let options = self.border_options;
        xml.tag("w:pgBorders")
            .attr("w:zOrder", options.map(|it| nth("- back", u8::from(it.depth))))
            .attr(
                "w:display",
                options.map(|it| nth("- firstPage notFirstPage", u8::from(it.pages))),
            )
            .attr("w:offsetFrom", nth("text page", options.map_or(0, |it| u8::from(it.origin))))
            .open();
        border::sides(xml, &borders, &[]);
        xml.close("w:pgBorders");
    }

    fn write_numbering(&self, xml: &mut Xml) {
        if self.lines_per_number > 0 {
            let restart = |it| nth("newPage newSection continuous", u8::from(it));
            xml.tag("w:lnNumType")
                .attr("w:countBy", self.lines_per_number)
                .attr("w:start", self.first_line_number)
                .attr("w:distance", self.line_number_distance.filter(|it| it.0 > 0))
                .attr("w:restart", self.line_number_restart.map(restart));
        }
        let chapter = Some(self.chapter_level).filter(|level| (1..=9).contains(level));
        if self.page_number_format.is_some() || self.restarts_pages || chapter.is_some() {
            let separator = |it| nth("hyphen period colon emDash enDash", u8::from(it));
            xml.tag("w:pgNumType")
                .attr("w:fmt", self.page_number_format.map(NumberFormat::ooxml_name))
                .attr("w:start", self.restarts_pages.then_some(self.first_page_number))
                .attr("w:chapStyle", chapter)
                .attr("w:chapSep", chapter.and(self.chapter_separator).map(separator));
        }
    }

    fn write_columns(&self, xml: &mut Xml) {
        let count = self.page.columns;
        let measures = (0..count as u8).map(|column| self.columns.get(&column));
        let measures: Option<Vec<_>> = measures.collect();
        let measures = measures.filter(|_| self.has_uneven_columns && count > 1);
        let tag = xml
            .tag("w:cols")
            .attr("w:num", (count > 1).then_some(count))
            .attr("w:sep", self.has_column_lines.then_some(true))
            .attr("w:space", self.column_space.unwrap_or(HALF_INCH).0.max(0));
        if let Some(measures) = measures {
            tag.attr("w:equalWidth", false).open();
            for [width, space] in measures {
                xml.tag("w:col").attr("w:w", width.0.max(0)).attr("w:space", space.0.max(0));
            }
            xml.close("w:cols");
        }
    }
}
