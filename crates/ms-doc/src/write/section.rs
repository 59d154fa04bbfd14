use super::format::{DISTANCE, Format, LONGEST, OFFSET, Setting};
use super::{Blocks, setters};
use crate::model::HeaderKind;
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
            this.format.set_within(
                "a section's start",
                &[Sprm::SBkc],
                u8::from(start).into(),
                0..=4,
            )
        }
        /// Numbers the pages anew.
        fn page_numbers(format: NumberFormat, first: u16) {
            this.format.set(Sprm::SNfcPgn, u8::from(format)).set(Sprm::SFPgnRestart, 1);
            this.format.set_within("a page number", &[Sprm::SPgnStart97], first.into(), 0..=32_766)
        }
        /// Sets how footnotes are numbered.
        fn footnote_numbers(format: NumberFormat, restart: Rnc) {
            this.format.set(Sprm::SNfcFtnRef, u8::from(format));
            this.format.set_within(
                "a restart of footnotes",
                &[Sprm::SRncFtn],
                u8::from(restart).into(),
                0..=2,
            )
        }
        /// Sets how endnotes are numbered. They cannot restart on each page.
        fn endnote_numbers(format: NumberFormat, restart: Rnc) {
            this.format.set(Sprm::SNfcEdnRef, u8::from(format));
            this.format.set_within(
                "a restart of endnotes",
                &[Sprm::SRncEdn],
                u8::from(restart).into(),
                0..=1,
            )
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
            .set_within("a page's width", &[Sprm::SXaPage], width.0, 144..=LONGEST)
            .set_within("a page's height", &[Sprm::SYaPage], height.0, 144..=LONGEST)
            .set_within("a margin", &[Sprm::SDxaLeft], left.0, DISTANCE)
            .set_within("a margin", &[Sprm::SDxaRight], right.0, DISTANCE)
            .set_within("a margin", &[Sprm::SDyaTop], top.0, OFFSET)
            .set_within("a margin", &[Sprm::SDyaBottom], bottom.0, OFFSET)
            .set_within("the number of columns", &[], self.columns.into(), 1..=44)
            .set(Sprm::SCcolumns, self.columns.saturating_sub(1))
            .set(Sprm::SDxaColumns, COLUMN_GAP)
            .set(Sprm::SDyaHdrTop, 720)
            .set(Sprm::SDyaHdrBottom, 720);
        if self.column_width() <= 0 {
            format.add(Setting::Refused("the margins and columns leave no room for text".into()));
        }
        if width > height {
            format.set(Sprm::SBOrientation, u8::from(Orientation::Landscape));
        }
        if self.has_title_page() {
            format.set(Sprm::SFTitlePage, 1);
        }
        format.0.extend_from_slice(&self.format.0);
        format
    }
}
