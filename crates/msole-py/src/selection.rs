//! The arguments that choose what of a document to convert.

use msole::export::{Headings, Objects, Options, Revisions, Stories, Tables};
use msole::{Error, ErrorKind, Result};
use pyo3::FromPyObject;

const STORIES: &[(&str, Stories)] = &[
    ("body", Stories::BODY),
    ("text_boxes", Stories::TEXT_BOXES),
    ("footnotes", Stories::FOOTNOTES),
    ("endnotes", Stories::ENDNOTES),
    ("comments", Stories::COMMENTS),
    ("headers", Stories::HEADERS),
];

const CHANGES: &[(&str, Revisions)] =
    &[("accept", Revisions::Accepted), ("reject", Revisions::Rejected), ("show", Revisions::Shown)];

const OBJECTS: &[(&str, Objects)] =
    &[("none", Objects::None), ("shown", Objects::Shown), ("all", Objects::All)];

/// Whether each form is native to .docx.
const EQUATIONS: &[(&str, bool)] = &[("object", false), ("omml", true)];

const HEADINGS: &[(&str, Headings)] =
    &[("auto", Headings::Auto), ("styles", Headings::Styles), ("looks", Headings::Looks)];

const TABLES: &[(&str, Tables)] =
    &[("markdown", Tables::Markdown), ("auto", Tables::Auto), ("html", Tables::Html)];

/// The keyword arguments of a conversion, as a `dict` that may lack any but `stories`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Selection {
    stories: Option<Vec<String>>,
    #[pyo3(default)]
    hidden: bool,
    #[pyo3(default = "accept".into())]
    changes: String,
    #[pyo3(default = "shown".into())]
    objects: String,
    #[pyo3(default = "object".into())]
    equations: String,
    #[pyo3(default = "auto".into())]
    headings: String,
    #[pyo3(default = "markdown".into())]
    tables: String,
    #[pyo3(default)]
    page_breaks: bool,
    #[pyo3(default)]
    literal: bool,
}

impl Selection {
    pub fn options(&self) -> Result<Options> {
        let stories = choose_stories(self.stories.as_deref())?;
        let revisions = choose(CHANGES, "a view of changes", &self.changes)?;
        Ok(Options::new()
            .stories(stories)
            .docx_stories(stories)
            .revisions(revisions)
            .docx_revisions(revisions)
            .hidden_text(self.hidden)
            .objects(choose(OBJECTS, "a part of objects", &self.objects)?)
            .native_equations(choose(EQUATIONS, "a form of equations", &self.equations)?)
            .headings(choose(HEADINGS, "a way to find headings", &self.headings)?)
            .tables(choose(TABLES, "a form of tables", &self.tables)?)
            .page_breaks(self.page_breaks)
            .literal(self.literal))
    }
}

fn choose_stories(names: Option<&[String]>) -> Result<Stories> {
    names.map_or(Ok(Stories::all()), |names| {
        names.iter().map(|name| choose(STORIES, "a story", name)).collect()
    })
}

fn choose<T: Copy>(choices: &[(&str, T)], what: &str, name: &str) -> Result<T> {
    choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
        let message = format!("{name:?} is not {what}; choose from {}", names.join(", "));
        Error::new(ErrorKind::InvalidInput, message)
    })
}
