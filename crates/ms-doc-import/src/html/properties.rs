//! The title, the `meta` elements, and the properties that Word writes as XML in the head.

use std::collections::HashMap;

use ms_doc::write::{Builder, Key};
use msole_core::{FileTime, Result};

use super::ledger::{Ledger, Loss};
use super::one_line;
use super::parse::parse;
use super::tree::Tree;

const LONGEST_VALUE: usize = 4096;
/// For the name and for the value.
const LONGEST_CUSTOM: usize = 255;
const MOST_CUSTOM: usize = 128;

/// Each property with its names in lower case, in a `meta` or in Word's XML.
const KEYS: [(Key, &[&str]); 11] = [
    (Key::Title, &["title"]),
    (Key::Subject, &["subject", "classification"]),
    (Key::Author, &["author"]),
    (Key::Keywords, &["keywords"]),
    (Key::Comments, &["description"]),
    (Key::LastAuthor, &["lastauthor", "changedby"]),
    (Key::Created, &["created"]),
    (Key::Modified, &["lastsaved", "changed"]),
    (Key::Category, &["category"]),
    (Key::Manager, &["manager"]),
    (Key::Company, &["company"]),
];

/// An empty document with the properties of the page whose text is `source`.
pub fn read(source: &str, tree: &Tree, ledger: &Ledger) -> Result<Builder> {
    let fitted = |value: &str, longest| {
        if value.trim().encode_utf16().count() > longest {
            ledger.lose(Loss::Property);
        }
        one_line(value, longest)
    };
    let mut found = HashMap::new();
    let mut note = |name: &str, value: String| {
        if !value.trim().is_empty() {
            found.entry(name.to_ascii_lowercase()).or_insert(value);
        }
    };
    for (name, value) in word_properties(source, "DocumentProperties").take(MOST_CUSTOM) {
        note(name, unescaped(value, ledger)?);
    }
    for (id, element) in tree.elements() {
        match (element.name(), element.get("name").zip(element.get("content"))) {
            ("title", _) if element.is_html() => note("title", tree.text(id)),
            ("meta", Some((name, content))) => note(name, content.to_owned()),
            _ => {}
        }
    }
    let mut builder = Builder::new();
    for (key, names) in KEYS {
        let Some(value) = names.iter().find_map(|&name| found.get(name)) else { continue };
        if !matches!(key, Key::Created | Key::Modified) {
            builder = builder.property(key, fitted(value, LONGEST_VALUE));
        } else if let Some(time) = time(value) {
            builder = builder.property(key, time);
        }
    }
    for (index, (name, value)) in word_properties(source, "CustomDocumentProperties").enumerate() {
        let name = one_line(&name.replace("_x0020_", " "), LONGEST_CUSTOM);
        // Names that start so are Office's own, and have types of their own.
        if index >= MOST_CUSTOM || name.is_empty() || name.starts_with('_') {
            ledger.lose(Loss::Property);
            continue;
        }
        let value = fitted(&unescaped(value, ledger)?, LONGEST_CUSTOM);
        if Builder::new().custom_property(&name, &*value).to_storage().is_ok() {
            builder = builder.custom_property(&name, value);
        } else {
            ledger.lose(Loss::Property);
        }
    }
    Ok(builder)
}

/// The names and values in Word's element `group`. That is in a comment, and its names are XML's,
/// whose letter case the tree would lose.
fn word_properties<'a>(source: &'a str, group: &str) -> impl Iterator<Item = (&'a str, &'a str)> {
    let inside = source.split_once(&format!("<o:{group}>")).unwrap_or_default().1;
    let inside = inside.split_once(&format!("</o:{group}>")).unwrap_or_default().0;
    inside.split("<o:").skip(1).filter_map(|property| {
        let (tag, rest) = property.split_once('>')?;
        Some((tag.split_ascii_whitespace().next()?, rest.split_once('<')?.0))
    })
}

fn unescaped(text: &str, ledger: &Ledger) -> Result<String> {
    let tree = parse(text, ledger)?;
    Ok(tree.elements().map(|(id, _)| tree.text(id)).collect())
}

/// LibreOffice names no time zone.
fn time(text: &str) -> Option<FileTime> {
    text.parse().or_else(|_| format!("{text}Z").parse()).ok()
}
