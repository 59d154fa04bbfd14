//! Where in its paragraph the label of a list item stands.

use ms_doc::{Break, Content, Paragraph};

/// How many breaks come before the label. A break of page or column at the start of an item takes
/// the label with it, so that is never parted from the text.
#[inline]
pub(crate) fn breaks_before(paragraph: Paragraph<'_>) -> usize {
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
