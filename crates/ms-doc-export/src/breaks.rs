//! Where pages break, and where that puts the label of a list item.

use ms_doc::sprm::SectionStart;
use ms_doc::{Break, Content, Document, Inline, Paragraph, ParagraphFlags};

use crate::Options;
use crate::drawings::is_drawing;

/// The mark in Markdown and HTML.
pub(crate) const PAGE_BREAK: &str = "<!-- page break -->";

/// Whether `inline` is a page break, and those are to be marked.
#[inline]
pub(crate) fn is_page_break(inline: Inline<'_>, options: &Options) -> bool {
    options.marks_page_breaks && matches!(inline.content(), Content::Break(Break::Page))
}

pub(crate) fn page_breaks_in(paragraph: Paragraph<'_>, options: &Options) -> usize {
    paragraph.inlines().filter(|&inline| is_page_break(inline, options)).count()
}

/// Those before anything that shows.
pub(crate) fn leading_page_breaks(paragraph: Paragraph<'_>, options: &Options) -> usize {
    if !options.marks_page_breaks {
        return 0;
    }
    let blank =
        paragraph.inlines().take_while(|&it| it.text().trim().is_empty() && !is_drawing(it));
    blank.filter(|&inline| is_page_break(inline, options)).count()
}

/// Whether its formatting asks for a new page, and that is to be marked.
#[inline]
pub(crate) fn starts_page(
    paragraph: Paragraph<'_>,
    document: &Document<'_>,
    options: &Options,
) -> bool {
    let (start, sections) = (paragraph.range().start, || document.sections());
    // The first paragraph of a section has its page already, and other stories have no pages.
    options.marks_page_breaks
        && document.body().range().contains(&start)
        && paragraph.properties().flags.contains(ParagraphFlags::PAGE_BREAK_BEFORE)
        && !sections()
            .binary_search_by_key(&start, |section| section.range().start)
            .is_ok_and(|index| index == 0 || has_own_page(index, document))
}

/// Whether a section on a new page follows it, and that is to be marked.
#[inline]
pub(crate) fn ends_page(
    paragraph: Paragraph<'_>,
    document: &Document<'_>,
    options: &Options,
) -> bool {
    options.marks_page_breaks
        && paragraph.ends_section().is_some_and(|it| has_own_page(it.index() + 1, document))
}

fn has_own_page(section: usize, document: &Document<'_>) -> bool {
    document.sections().get(section).is_some_and(|section| {
        let start = document.section_properties(section).start;
        !matches!(start, SectionStart::Continuous | SectionStart::NewColumn)
    })
}

/// How many breaks come before the label. A break of page or column at the start of an item takes
/// the label with it, so that is never parted from the text.
#[inline]
pub(crate) fn breaks_before_label(paragraph: Paragraph<'_>) -> usize {
    if paragraph.label().is_none() {
        return 0;
    }
    let mut breaks = 0;
    for inline in paragraph.inlines() {
        match inline.content() {
            Content::Break(Break::Page | Break::Column) => breaks += 1,
            Content::Text(text) if text.trim_start().is_empty() => {}
            Content::Text(_) | Content::Break(_) | Content::Picture | Content::Equation => {
                return breaks;
            }
            _ => {}
        }
    }
    0
}
