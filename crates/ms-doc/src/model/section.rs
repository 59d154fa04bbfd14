//! Sections, and their headers and footers. MS-DOC 2.3.3

use std::ops::Range;

use crate::model::{Document, Story, budget, story};
use crate::records::section::{SEPX, Sepx};
use crate::records::sprm::Grpprl;
use crate::records::{Cp, Fc, Records, StoryKind};

/// How many stories of the header part each section has. As many come first for the notes.
const GROUP: usize = 6;

/// A stretch of the body with one page layout.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Section {
    index: usize,
    range: Range<Cp>,
    sepx: Option<Fc>,
}

impl Section {
    /// Its place in [`Document::sections`].
    pub fn index(&self) -> usize {
        self.index
    }

    /// Its text, with the break that ends it.
    pub fn range(&self) -> Range<Cp> {
        self.range.clone()
    }

    pub(super) fn formatting<'d>(&self, document: &'d Document<'_>) -> Grpprl<'d> {
        let (word, diagnostics) = (document.store.word(), &document.store.diagnostics);
        let read = |fc: Fc| word.parse(SEPX, word.tail(SEPX, fc.index())?, Sepx::parse);
        let sepx =
            self.sepx.and_then(|fc| diagnostics.recover(read(fc), "the default layout is used"));
        sepx.map(|sepx| sepx.grpprl)
            .filter(|all| budget::spend(document, all.bytes().len()))
            .unwrap_or_default()
    }
}

/// What a story of the header part is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum HeaderKind {
    /// The line above footnotes.
    FootnoteSeparator,
    /// The line above footnotes that began on an earlier page.
    FootnoteContinuationSeparator,
    /// The words under footnotes that go on.
    FootnoteContinuationNotice,
    /// The line above endnotes.
    EndnoteSeparator,
    /// The line above endnotes that began on an earlier page.
    EndnoteContinuationSeparator,
    /// The words under endnotes that go on.
    EndnoteContinuationNotice,
    /// The header of even pages, if the document sets them apart.
    EvenHeader,
    /// The header of odd pages, or of all.
    Header,
    /// The footer of even pages, if the document sets them apart.
    EvenFooter,
    /// The footer of odd pages, or of all.
    Footer,
    /// The header of the section's first page, if the section sets it apart.
    FirstHeader,
    /// The footer of the section's first page, if the section sets it apart.
    FirstFooter,
}

impl HeaderKind {
    const SEPARATORS: [Self; GROUP] = [
        Self::FootnoteSeparator,
        Self::FootnoteContinuationSeparator,
        Self::FootnoteContinuationNotice,
        Self::EndnoteSeparator,
        Self::EndnoteContinuationSeparator,
        Self::EndnoteContinuationNotice,
    ];
    const OF_A_SECTION: [Self; GROUP] = [
        Self::EvenHeader,
        Self::Header,
        Self::EvenFooter,
        Self::Footer,
        Self::FirstHeader,
        Self::FirstFooter,
    ];

    /// Whether it goes at the foot of the page.
    pub fn is_footer(self) -> bool {
        matches!(self, Self::EvenFooter | Self::Footer | Self::FirstFooter)
    }
}

/// A header, a footer, or a line that sets notes apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header {
    kind: HeaderKind,
    section: Option<usize>,
    story: Story,
}

impl Header {
    /// What it is for.
    pub fn kind(&self) -> HeaderKind {
        self.kind
    }

    /// The index of the first section that uses it; `None` for what sets notes apart.
    /// Later sections use it too, until one has its own of the same kind.
    pub fn section(&self) -> Option<usize> {
        self.section
    }

    /// Its text.
    pub fn story(&self) -> Story {
        self.story
    }
}

pub(super) fn read(document: &Document<'_>) -> Vec<Section> {
    let end = document.body().range().end;
    let plc = document.store.optional(Records::sections, "the document is read as one section");
    let mut sections = Vec::new();
    let mut start = Cp(0);
    for (range, sed) in plc.unwrap_or_default().iter() {
        let range = start..range.end.clamp(start, end);
        start = range.end;
        sections.push(Section { index: sections.len(), range, sepx: sed.sepx });
    }
    match sections.last_mut() {
        Some(last) => last.range.end = end,
        None => sections.push(Section { index: 0, range: Cp(0)..end, sepx: None }),
    }
    sections
}

/// The index of the section whose last character is at `cp`.
pub(crate) fn ending_at(document: &Document<'_>, cp: Cp) -> Option<usize> {
    let sections = document.sections();
    let index = sections.partition_point(|section| section.range.end <= cp);
    (sections.get(index)?.range.end == cp + 1).then_some(index)
}

pub(super) fn read_headers(document: &Document<'_>) -> Vec<Header> {
    if document.parts.range(StoryKind::Header).is_empty() {
        return Vec::new();
    }
    let Some(bounds) = document.store.optional(Records::header_texts, story::BOUNDS_LOST) else {
        let whole = |story| Header { kind: HeaderKind::Header, section: Some(0), story };
        return story::uncut(document, StoryKind::Header).map(whole).into_iter().collect();
    };
    let mut stories = story::cut(document, StoryKind::Header, &bounds.positions);
    stories.truncate(stories.len() / GROUP * GROUP);
    let defined = stories.into_iter().enumerate().filter(|(_, story)| !story.range().is_empty());
    let headers = defined.map(|(index, story)| {
        let section = (index / GROUP).checked_sub(1);
        let kinds = section.map_or(HeaderKind::SEPARATORS, |_| HeaderKind::OF_A_SECTION);
        Header { kind: kinds[index % GROUP], section, story: story.without_separator(document) }
    });
    headers.collect()
}
