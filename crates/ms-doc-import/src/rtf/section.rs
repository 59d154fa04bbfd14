//! Sections, with their pages, headers and footers.

use std::mem;

use ms_doc::sprm::{SectionStart, Sprm};
use ms_doc::write::{Blocks, Builder, Section};
use ms_doc::{HeaderKind, NumberFormat, Twips};
use msole_core::Result;

use super::flow::Flow;
use super::omission::{self, Omissions};
use super::story::Kind;
use super::token::Word;
use super::{LONGEST, Reader};

/// For each measure of a page: the word for the document, that for a section, and the default.
const MEASURES: [(&str, &str, i32); 6] = [
    ("paperw", "pgwsxn", 12_240),
    ("paperh", "pghsxn", 15_840),
    ("margt", "margtsxn", 1440),
    ("margr", "margrsxn", 1800),
    ("margb", "margbsxn", 1440),
    ("margl", "marglsxn", 1800),
];
const NARROWEST: i32 = 144;
/// The builder's space between columns.
const COLUMN_GAP: i32 = 720;

/// What `\sectd` resets.
#[derive(Debug, Default)]
struct Layout {
    measures: [Option<i32>; 6],
    columns: i32,
    start: Option<SectionStart>,
    has_title_page: bool,
    restarts_pages: bool,
    first_page: Option<i32>,
}

#[derive(Debug, Default)]
pub struct Sections {
    measures: [Option<i32>; 6],
    has_facing_pages: bool,
    layout: Layout,
    /// The headers and footers that no section has shown yet.
    headers: Vec<(HeaderKind, Flow)>,
    finished: Vec<(Section, Blocks)>,
}

impl Sections {
    /// Applies `word`, and tells whether it is about pages.
    pub fn word(&mut self, word: Word<'_>) -> bool {
        let layout = &mut self.layout;
        match word.name {
            "sectd" => *layout = Layout::default(),
            "facingp" => self.has_facing_pages = word.is_on(),
            "titlepg" => layout.has_title_page = word.is_on(),
            "cols" => layout.columns = word.number(),
            "pgnrestart" => layout.restarts_pages = true,
            "pgnstarts" => layout.first_page = word.parameter,
            "sbknone" => layout.start = Some(SectionStart::Continuous),
            "sbkcol" => layout.start = Some(SectionStart::NewColumn),
            "sbkpage" => layout.start = Some(SectionStart::NewPage),
            "sbkeven" => layout.start = Some(SectionStart::EvenPage),
            "sbkodd" => layout.start = Some(SectionStart::OddPage),
            name => match MEASURES.iter().position(|it| name == it.0 || name == it.1) {
                Some(index) if name == MEASURES[index].0 => self.measures[index] = word.parameter,
                Some(index) => layout.measures[index] = word.parameter,
                None => return false,
            },
        }
        true
    }

    fn section(&self) -> Section {
        let layout = &self.layout;
        let [width, height, top, right, bottom, left] = std::array::from_fn(|index| {
            let given = layout.measures[index].or(self.measures[index]);
            given.unwrap_or(MEASURES[index].2).clamp(-LONGEST, LONGEST)
        });
        let width = width.max(NARROWEST);
        let left = left.clamp(0, width - NARROWEST);
        let right = right.clamp(0, width - NARROWEST - left);
        let most_columns = (width - left - right + COLUMN_GAP) / (NARROWEST + COLUMN_GAP);
        let mut section = Section::new()
            .page(Twips(width), Twips(height.max(NARROWEST)))
            .margins(Twips(top), Twips(right), Twips(bottom), Twips(left))
            .columns(layout.columns.clamp(1, most_columns) as u8);
        if layout.has_title_page {
            section = section.sprm(Sprm::SFTitlePage, [1]);
        }
        if layout.restarts_pages {
            let first = layout.first_page.unwrap_or(1).clamp(0, 32_766);
            section = section.page_numbers(NumberFormat::Arabic, first as u16);
        }
        layout.start.into_iter().fold(section, Section::start)
    }

    fn shows(&self, kind: HeaderKind) -> bool {
        match kind {
            HeaderKind::FirstHeader | HeaderKind::FirstFooter => self.layout.has_title_page,
            HeaderKind::EvenHeader | HeaderKind::EvenFooter => self.has_facing_pages,
            _ => true,
        }
    }

    pub fn define(self, builder: Builder, omissions: &mut Omissions) -> Builder {
        let unused = self.headers.iter().filter(|(_, flow)| flow.has_content);
        omissions.add_all(omission::HEADER, unused.count());
        let sections = self.finished.into_iter();
        sections.fold(builder, |builder, (section, content)| builder.section(section).push(content))
    }
}

impl Reader<'_> {
    pub(super) fn header(&mut self, kind: HeaderKind) -> Result<()> {
        let flow = self.side_story(Kind::Header)?;
        let headers = &mut self.sections.headers;
        let replaced = headers.extract_if(.., |it| it.0 == kind).filter(|it| it.1.has_content);
        self.omissions.add_all(omission::HEADER, replaced.count());
        headers.push((kind, flow));
        Ok(())
    }

    pub(super) fn end_section(&mut self) -> Result<()> {
        let content = self.take_flow()?.finish(&mut self.omissions);
        let mut section = self.sections.section();
        for (kind, flow) in mem::take(&mut self.sections.headers) {
            if self.sections.shows(kind) {
                section = section.story(kind, flow.finish(&mut self.omissions));
            } else {
                self.sections.headers.push((kind, flow));
            }
        }
        self.sections.finished.push((section, content));
        Ok(())
    }
}
