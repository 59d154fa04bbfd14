/// The seven parts of a document's text, in the order of the file. MS-DOC 2.3
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum StoryKind {
    /// The main text.
    Body,
    /// A footnote.
    Footnote,
    /// A header or footer, or a line that sets notes apart.
    Header,
    /// A comment.
    Comment,
    /// An endnote.
    Endnote,
    /// A text box of the main text.
    TextBox,
    /// A text box of a header or footer.
    HeaderTextBox,
}

impl StoryKind {
    /// All of them, in the order of the file.
    pub(crate) const ALL: [Self; 7] = [
        Self::Body,
        Self::Footnote,
        Self::Header,
        Self::Comment,
        Self::Endnote,
        Self::TextBox,
        Self::HeaderTextBox,
    ];
}
