//! The entries of a table of contents or of figures.

use ms_doc::{Field, Inline, Paragraph};

/// Room for `xviii` and `A-102`.
const LONGEST_PAGE_NUMBER: usize = 8;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry<'b> {
    /// From 0.
    pub level: u8,
    /// How many bytes of the text come before the page number.
    pub len: usize,
    /// Where all of it leads. In older documents only the page number is a link.
    pub link: Option<Field<'b>>,
}

impl<'b> Entry<'b> {
    /// `level` is that of the paragraph's style, if that is meant for entries. Authors use those
    /// styles for other text too, so a page number or a link has to confirm it.
    pub(super) fn of(paragraph: Paragraph<'b>, level: Option<u8>) -> Option<Self> {
        let last = paragraph.inlines().rfind(|inline| !inline.text().trim_end().is_empty())?;
        let is_generated = last.field().is_some_and(|field| {
            field.keyword().eq_ignore_ascii_case("PAGEREF") && field.instruction().contains("_Toc")
        });
        if level.is_none() && !is_generated {
            return None;
        }
        let text = paragraph.text().trim_end();
        let title = text
            .rsplit_once('\t')
            .filter(|(title, page)| !title.trim().is_empty() && is_page_number(page.trim()));
        let mut links = paragraph.inlines().filter_map(Inline::link_field);
        let link = links.next();
        // An address in the title stays a link of its own.
        let is_inner = |field: Field<'_>| field.link().is_some_and(|link| link.address.is_none());
        let link =
            link.filter(|&first| is_inner(first) && links.all(|it| it == first || is_inner(it)));
        let len = title.map(|(title, _)| title.trim_end().len());
        let len = len.or((level.is_some() && link.is_some()).then_some(text.len()))?;
        Some(Self { level: level.unwrap_or(0), len, link })
    }
}

fn is_page_number(text: &str) -> bool {
    let is_roman = || text.chars().all(|c| "ivxlcIVXLC".contains(c));
    let is_arabic = || {
        text.trim_end_matches([' ', '-']).ends_with(char::is_numeric)
            && text.chars().filter(|c| c.is_alphabetic()).count() <= 1
    };
    (1..=LONGEST_PAGE_NUMBER).contains(&text.chars().count()) && (is_roman() || is_arabic())
}
