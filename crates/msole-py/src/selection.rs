//! The arguments that choose what of a document to convert.

use msole::export::{Options, Revisions, Stories};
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

pub fn options(stories: Option<&[String]>, hidden: bool, changes: &str) -> Result<Options> {
    let stories = stories.map_or(Ok(Stories::all()), |names| {
        names.iter().map(|name| choose(STORIES, "a story", name)).collect()
    })?;
    let revisions = choose(CHANGES, "a view of changes", changes)?;
    Ok(Options::new().stories(stories).hidden_text(hidden).revisions(revisions))
}

fn choose<T: Copy>(choices: &[(&str, T)], what: &str, name: &str) -> Result<T> {
    choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
        let message = format!("{name:?} is not {what}; choose from {}", names.join(", "));
        Error::new(ErrorKind::InvalidInput, message)
    })
}
