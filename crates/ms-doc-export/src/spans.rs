//! The inlines of a paragraph as its role shows them.

use std::ops::Range;

use ms_doc::{Field, Inline, Paragraph};

use crate::roles::Role;

pub(crate) struct Span<'b> {
    pub inline: Inline<'b>,
    /// What is shown of its text, as a place in the text of the paragraph.
    pub text: Range<usize>,
    pub link: Option<Field<'b>>,
}

/// An entry of the contents is one link, and ends before its page number.
#[inline]
pub(crate) fn spans<'b>(
    paragraph: Paragraph<'b>,
    role: Role<'b>,
) -> impl Iterator<Item = Span<'b>> {
    let (len, link) = match role {
        Role::Entry(entry) => (entry.len, entry.link),
        _ => (usize::MAX, None),
    };
    let mut end = 0;
    paragraph.inlines().map(move |inline| {
        let start = end;
        end = len.min(start + inline.text().len());
        Span { inline, text: start..end, link: link.or_else(|| inline.link_field()) }
    })
}
