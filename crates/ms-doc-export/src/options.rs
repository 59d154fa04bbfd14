use std::collections::BTreeMap;

use ms_doc::{Revisions, Story, StoryKind, View};

bitflags::bitflags! {
    /// Kinds of story to convert.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub struct Stories: u16 {
        /// The main text.
        const BODY = 1 << 0;
        /// The text boxes of the main text.
        const TEXT_BOXES = 1 << 1;
        /// Footnotes. Without them, their marks go too.
        const FOOTNOTES = 1 << 2;
        /// Endnotes. Without them, their marks go too.
        const ENDNOTES = 1 << 3;
        /// Comments.
        const COMMENTS = 1 << 4;
        /// Headers and footers, with their text boxes.
        const HEADERS = 1 << 5;
    }
}

impl Stories {
    pub(crate) fn of(story: Story) -> Self {
        match story.kind() {
            StoryKind::Body => Self::BODY,
            StoryKind::TextBox => Self::TEXT_BOXES,
            StoryKind::Footnote => Self::FOOTNOTES,
            StoryKind::Endnote => Self::ENDNOTES,
            StoryKind::Comment => Self::COMMENTS,
            _ => Self::HEADERS,
        }
    }
}

/// How much of embedded workbooks and Word documents to convert. That takes the feature `objects`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Objects {
    /// Nothing.
    None,
    /// What the page shows: the cells in view, and nothing of an object that an icon stands for.
    Shown,
    /// All sheets, and the objects behind icons too.
    All,
}

/// What makes a paragraph a heading in Markdown, HTML and JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Headings {
    /// The Title style, or an outline level unless the text is long. Where those mark next to
    /// nothing, looks too.
    Auto,
    /// An outline level, and nothing else.
    Styles,
    /// Its looks, whatever its style and outline level.
    Looks,
}

/// How Markdown writes a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Tables {
    /// With bars, which cannot merge cells.
    Markdown,
    /// In HTML if it has merged cells or holds a table, and otherwise with bars.
    Auto,
    /// In HTML.
    Html,
}

/// What goes into an output.
///
/// A .docx package can hold everything, so it gets the whole document, with hidden text hidden,
/// unless [`docx_stories`](Self::docx_stories) or [`docx_revisions`](Self::docx_revisions) says
/// otherwise.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    pub(crate) stories: Stories,
    pub(crate) view: View,
    revisions: Revisions,
    pub(crate) docx_stories: Stories,
    pub(crate) docx_revisions: Revisions,
    pub(crate) picture_folder: Option<String>,
    /// By the number of each image, the name of its file in that folder.
    pub(crate) picture_names: BTreeMap<usize, String>,
    pub(crate) has_native_equations: bool,
    pub(crate) objects: Objects,
    pub(crate) headings: Headings,
    pub(crate) tables: Tables,
    pub(crate) marks_page_breaks: bool,
    pub(crate) is_literal: bool,
}

impl Options {
    /// All stories, with tracked changes accepted and without hidden text.
    pub fn new() -> Self {
        Self {
            stories: Stories::all(),
            view: View::new(),
            revisions: Revisions::Accepted,
            docx_stories: Stories::all(),
            docx_revisions: Revisions::Shown,
            picture_folder: None,
            picture_names: BTreeMap::new(),
            has_native_equations: false,
            objects: Objects::Shown,
            headings: Headings::Auto,
            tables: Tables::Markdown,
            marks_page_breaks: false,
            is_literal: false,
        }
    }

    /// Which stories to convert.
    #[must_use]
    pub fn stories(self, stories: Stories) -> Self {
        Self { stories, ..self }
    }

    /// Whether to include hidden text.
    #[must_use]
    pub fn hidden_text(self, include: bool) -> Self {
        Self { view: self.view.hidden_text(include), ..self }
    }

    /// What to make of tracked changes.
    #[must_use]
    pub fn revisions(self, revisions: Revisions) -> Self {
        Self { view: self.view.revisions(revisions), revisions, ..self }
    }

    /// Which stories a .docx package gets. It cannot do without the body.
    #[must_use]
    pub fn docx_stories(self, docx_stories: Stories) -> Self {
        Self { docx_stories, ..self }
    }

    /// Whether a .docx package has tracked changes accepted or rejected. Shown ones stay tracked.
    #[must_use]
    pub fn docx_revisions(self, docx_revisions: Revisions) -> Self {
        Self { docx_revisions, ..self }
    }

    /// How much of embedded files to convert. Equations are always converted.
    #[must_use]
    pub fn objects(self, objects: Objects) -> Self {
        Self { objects, ..self }
    }

    /// Whether a .docx package gets equations that Word can edit, in place of the objects of
    /// Equation Editor and MathType.
    #[must_use]
    pub fn native_equations(self, has_native_equations: bool) -> Self {
        Self { has_native_equations, ..self }
    }

    /// What makes a heading. The default is [`Headings::Auto`].
    #[must_use]
    pub fn headings(self, headings: Headings) -> Self {
        Self { headings, ..self }
    }

    /// How Markdown writes tables. The default is [`Tables::Markdown`].
    #[must_use]
    pub fn tables(self, tables: Tables) -> Self {
        Self { tables, ..self }
    }

    /// Whether to mark the page breaks that the document states: with a form feed in text, and with
    /// `<!-- page break -->` in Markdown and HTML. Where a full page ends is not stored.
    #[must_use]
    pub fn page_breaks(self, marks_page_breaks: bool) -> Self {
        Self { marks_page_breaks, ..self }
    }

    /// Whether to guess nothing from the formatting. Code, tables of contents, tables that lay out a
    /// page and page numbers then stay as they are stored, and [`Headings::Auto`] goes by outline
    /// levels alone.
    #[must_use]
    pub fn literal(self, is_literal: bool) -> Self {
        Self { is_literal, ..self }
    }

    pub(crate) fn shows_changes(&self) -> bool {
        self.revisions == Revisions::Shown
    }

    /// Has Markdown and HTML link to pictures in the folder at this relative path or URL, under
    /// the names that [`ms_doc::drawing`] gives them. Writing the files there is up to the caller.
    #[must_use]
    pub fn picture_folder(self, folder: impl Into<String>) -> Self {
        Self { picture_folder: Some(folder.into()), ..self }
    }

    /// Has the links into the [folder](Self::picture_folder) name these files, which
    /// [`picture_files`](crate::picture_files) gave for the same document.
    #[cfg(feature = "web-pictures")]
    #[must_use]
    pub fn picture_files(self, files: &[crate::PictureFile]) -> Self {
        let names = files.iter().map(|file| (file.number, file.name().to_owned()));
        Self { picture_names: names.collect(), ..self }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}
