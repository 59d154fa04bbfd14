//! Sections, and their headers and footers. MS-DOC 2.3.3

use std::ops::Range;

use msole_core::Structure;
use msole_core::codec::{Codec, plain};

use crate::model::{Document, SectionProperties, Story};
use crate::records::fib::FibEntry;
use crate::records::section::{Sed, Sepx};
use crate::records::sprm::Grpprl;
use crate::records::{Cp, Fc, Plc, StoryKind};

const SEPX: Structure = Structure::new("Sepx", "MS-DOC 2.9.245");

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
    const SEPARATORS: [Self; 6] = [
        Self::FootnoteSeparator,
        Self::FootnoteContinuationSeparator,
        Self::FootnoteContinuationNotice,
        Self::EndnoteSeparator,
        Self::EndnoteContinuationSeparator,
        Self::EndnoteContinuationNotice,
    ];
    const OF_A_SECTION: [Self; 6] = [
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

impl Document<'_> {
    /// The sections, which cover the body without gaps. There is at least one.
    pub fn sections(&self) -> &[Section] {
        self.cache.sections.get_or_init(|| {
            let end = self.body().range().end;
            let lost = "the document is read as one section";
            let plc = self.optional(FibEntry::PlcfSed, plain::<Plc<Sed>>().parser(), lost);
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
        })
    }

    /// The page layout of `section`.
    pub fn section_properties(&self, section: &Section) -> SectionProperties {
        SectionProperties::resolve(self.section_formatting(section))
    }

    /// Every way in which `section` differs from the defaults.
    pub fn section_formatting(&self, section: &Section) -> Grpprl<'_> {
        let read =
            |fc: Fc| self.word().parse(SEPX, self.word().tail(SEPX, fc.index())?, Sepx::parse);
        let sepx =
            section.sepx.and_then(|fc| self.found.recover(read(fc), "the default layout is used"));
        sepx.map(|sepx| sepx.grpprl)
            .filter(|all| self.affords(all.bytes().len()))
            .unwrap_or_default()
    }

    /// The headers, footers and note separators that the document defines, in the file's order.
    pub fn headers(&self) -> &[Header] {
        self.cache.headers.get_or_init(|| {
            let (part, entry) = (StoryKind::Header, FibEntry::PlcfHdd);
            if self.parts.range(part).is_empty() {
                return Vec::new();
            }
            let Some(bounds) =
                self.optional(entry, plain::<Plc<()>>().parser(), "its stories run together")
            else {
                let whole = |story| Header { kind: HeaderKind::Header, section: Some(0), story };
                return self.uncut(part, entry).map(whole).into_iter().collect();
            };
            let mut stories = self.cut(part, entry, &bounds.positions);
            stories.truncate(stories.len() / 6 * 6);
            let defined =
                stories.into_iter().enumerate().filter(|(_, story)| !story.range().is_empty());
            let headers = defined.map(|(index, story)| {
                let section = (index / 6).checked_sub(1);
                let kinds = section.map_or(HeaderKind::SEPARATORS, |_| HeaderKind::OF_A_SECTION);
                Header { kind: kinds[index % 6], section, story: self.without_guard(story) }
            });
            headers.collect()
        })
    }

    /// The index of the section whose last character is at `cp`.
    pub(crate) fn section_ending_at(&self, cp: Cp) -> Option<usize> {
        let sections = self.sections();
        let index = sections.partition_point(|section| section.range.end <= cp);
        (sections.get(index)?.range.end == cp + 1).then_some(index)
    }
}
