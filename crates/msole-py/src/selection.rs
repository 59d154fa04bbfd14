//! The arguments that choose what of a document to convert.

use msole::export::{Objects, Options, Revisions, Stories};
use msole::{Error, ErrorKind, Result};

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

pub fn for_text(
    stories: Option<&[String]>,
    hidden: bool,
    changes: &str,
    objects: &str,
) -> Result<Options> {
    Ok(Options::new()
        .stories(choose_stories(stories)?)
        .hidden_text(hidden)
        .revisions(choose(CHANGES, "a view of changes", changes)?)
        .objects(choose(OBJECTS, "a part of objects", objects)?))
}

pub fn for_docx(stories: Option<&[String]>, changes: &str, equations: &str) -> Result<Options> {
    Ok(Options::new()
        .docx_stories(choose_stories(stories)?)
        .docx_revisions(choose(CHANGES, "a view of changes", changes)?)
        .native_equations(choose(EQUATIONS, "a form of equations", equations)?))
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
