use super::format::{DISTANCE, Format, LONGEST, OFFSET, Setting};
use super::{Blocks, setters};
use crate::model::HeaderKind;
use crate::records::sprm::Property::*;
use crate::records::sprm::{Orientation, Rnc, SectionStart, Sprm};
use crate::records::{NumberFormat, Twips};

/// The layout of some pages. It starts as US Letter with margins of an inch, on a new page.
///
/// A header or footer that it does not set is that of the section before.
#[derive(Clone, Debug)]
pub struct Section {
    page: [Twips; 2],
    /// Top, right, bottom and left.
    margins: [Twips; 4],
    columns: u8,
    format: Format,
    pub(super) headers: Vec<(HeaderKind, Blocks)>,
}

const COLUMN_GAP: i32 = 720;

impl Default for Section {
    fn default() -> Self {
        Self {
            page: [Twips(12_240), Twips(15_840)],
            margins: [Twips(1440); 4],
            columns: 1,
            format: Format::default(),
            headers: Vec::new(),
        }
    }
}

impl Section {
    /// The default layout.
    pub fn new() -> Self {
        Self::default()
    }

    setters! { this;
        /// Sets the size of the page. One that is wider than high is in landscape.
        fn page(width: Twips, height: Twips) { this.page = [width, height] }
        /// Sets the margins.
        fn margins(top: Twips, right: Twips, bottom: Twips, left: Twips) {
            this.margins = [top, right, bottom, left];
        }
        /// Sets the text in equal columns.
        fn columns(count: u8) { this.columns = count }
        /// Sets where the section starts.
        fn start(start: SectionStart) {
            this.format.require("a section's start", u8::from(start), 0..=4).set([SBkc(start)])
        }
        /// Numbers the pages anew.
        fn page_numbers(format: NumberFormat, first: u16) {
            this.format.require("a page number", first, 0..=32_766);
            this.format.set([SNfcPgn(format), SFPgnRestart(true), SPgnStart97(first)])
        }
        /// Sets how footnotes are numbered.
        fn footnote_numbers(format: NumberFormat, restart: Rnc) {
            this.format.require("a restart of footnotes", u8::from(restart), 0..=2);
            this.format.set([SNfcFtnRef(format), SRncFtn(restart)])
        }
        /// Sets how endnotes are numbered. They cannot restart on each page.
        fn endnote_numbers(format: NumberFormat, restart: Rnc) {
            this.format.require("a restart of endnotes", u8::from(restart), 0..=1);
            this.format.set([SNfcEdnRef(format), SRncEdn(restart)])
        }
        /// Sets the header of all pages.
        fn header(content: impl Into<Blocks>) { this = this.story(HeaderKind::Header, content) }
        /// Sets the footer of all pages.
        fn footer(content: impl Into<Blocks>) { this = this.story(HeaderKind::Footer, content) }
        /// Sets any header or footer. One for the first page sets that page apart. One for even
        /// pages sets those apart in all sections, and a separator of notes holds for all too.
        fn story(kind: HeaderKind, content: impl Into<Blocks>) {
            this.headers.push((kind, content.into()));
        }
        /// Adds any modifier, as [`Run::sprm`](super::Run::sprm) does.
        fn sprm(sprm: Sprm, operand: impl AsRef<[u8]>) { this.format.raw(sprm, operand.as_ref()) }
    }

    pub(super) fn get(&self, kind: HeaderKind) -> Option<&Blocks> {
        self.headers.iter().rfind(|header| header.0 == kind).map(|header| &header.1)
    }

    pub(super) fn has_title_page(&self) -> bool {
        self.get(HeaderKind::FirstHeader).or(self.get(HeaderKind::FirstFooter)).is_some()
    }

    pub(super) fn text_width(&self) -> i32 {
        self.page[0].0.saturating_sub(self.margins[1].0).saturating_sub(self.margins[3].0)
    }

    pub(super) fn column_width(&self) -> i32 {
        self.text_width().saturating_add(COLUMN_GAP) / i32::from(self.columns.max(1)) - COLUMN_GAP
    }

    /// The defaults of many of these depend on the reader's locale, so all are stated.
    pub(super) fn format(&self) -> Format {
        let ([width, height], [top, right, bottom, left]) = (self.page, self.margins);
        let mut format = Format::default();
        format
            .require("a page's width", width.0, 144..=LONGEST)
            .require("a page's height", height.0, 144..=LONGEST)
            .require("a margin", left.0, DISTANCE)
            .require("a margin", right.0, DISTANCE)
            .require("a margin", top.0, OFFSET)
            .require("a margin", bottom.0, OFFSET)
            .require("the number of columns", self.columns, 1..=44)
            .set([SXaPage(width), SYaPage(height)])
            .set([SDxaLeft(left), SDxaRight(right), SDyaTop(top), SDyaBottom(bottom)])
            .set([SCcolumns(self.columns.saturating_sub(1).into()), SDxaColumns(Twips(COLUMN_GAP))])
            .set([SDyaHdrTop(Twips(720)), SDyaHdrBottom(Twips(720))]);
        if self.column_width() <= 0 {
            format.add(Setting::Refused("the margins and columns leave no room for text".into()));
        }
        if width > height {
            format.set([SBOrientation(Orientation::Landscape)]);
        }
        if self.has_title_page() {
            format.set([SFTitlePage(true)]);
        }
        format.0.extend_from_slice(&self.format.0);
        format
    }
}
