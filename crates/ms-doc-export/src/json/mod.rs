//! The document as JSON. The crate's `json-schema.json` describes it.

mod blocks;

use std::io;

use blocks::Blocks;
use ms_doc::{Cp, Result, Story, StoryKind};
use serde_json::{Value, json};

use crate::contents::Contents;
use crate::sink::Sink;

/// Raised only by a change that could break a reader. New keys are not one.
const SCHEMA_VERSION: u32 = 1;

pub(crate) fn write<'c>(contents: &'c Contents<'c>, sink: &mut Sink<'_>) -> Result<()> {
    let document = contents.document;
    let sections = document.sections().iter().map(|section| {
        merged(
            json!({ "range": span(section.range()) }),
            json!(document.section_properties(section)),
        )
    });
    let bookmarks = document.bookmarks().iter();
    let bookmarks = bookmarks
        .map(|bookmark| json!({ "name": bookmark.name(), "range": span(bookmark.range()) }));
    let head = json!({
        "schema_version": SCHEMA_VERSION,
        "properties": document.properties(),
        "sections": Vec::from_iter(sections),
        "bookmarks": Vec::from_iter(bookmarks),
    });
    let blocks = Blocks::new(contents);
    open_object(&head, "body", sink)?;
    match contents.body() {
        Some(body) => story(body, &blocks, sink)?,
        None => sink.text.push_str("[]"),
    }

    let kinds = [StoryKind::TextBox, StoryKind::HeaderTextBox];
    let text_boxes = kinds.into_iter().flat_map(|kind| contents.other_text_boxes(kind)).map(|story| {
        (story, json!({ "anchor": story.anchor(), "in_header": story.kind() == StoryKind::HeaderTextBox }))
    });
    stories("text_boxes", text_boxes, &blocks, sink)?;
    let notes = contents.notes().map(|(note, number)| {
        (
            note.story(),
            json!({ "kind": note.kind(), "number": number, "custom_mark": note.custom_mark() }),
        )
    });
    stories("notes", notes, &blocks, sink)?;
    let comments = contents.comments().map(|comment| {
        let head = json!({
            "id": comment.index(),
            "author": comment.author(),
            "initials": comment.initials(),
            "date": comment.date(),
            "anchor": comment.story().anchor(),
            "range": comment.range().map(span),
            "parent": comment.parent(),
        });
        (comment.story(), head)
    });
    stories("comments", comments, &blocks, sink)?;
    let headers = contents.headers();
    let headers = headers.map(|header| {
        (header.story(), json!({ "kind": header.kind(), "section": header.section() }))
    });
    stories("headers", headers, &blocks, sink)?;
    sink.text.push_str("}\n");
    Ok(())
}

fn stories(
    key: &str,
    all: impl Iterator<Item = (Story, Value)>,
    blocks: &Blocks<'_>,
    sink: &mut Sink<'_>,
) -> Result<()> {
    sink.text.extend([",\"", key, "\":["]);
    for (index, (one, head)) in all.enumerate() {
        sink.text.push_str(if index == 0 { "" } else { "," });
        open_object(&head, "blocks", sink)?;
        story(one, blocks, sink)?;
        sink.text.push('}');
    }
    sink.text.push(']');
    Ok(())
}

fn story(story: Story, blocks: &Blocks<'_>, sink: &mut Sink<'_>) -> Result<()> {
    sink.text.push('[');
    let mut separator = "";
    blocks.contents.read(story, blocks.contents.options.view.ranges(true), |block| {
        sink.text.push_str(std::mem::replace(&mut separator, ","));
        blocks.write(block, sink)
    })?;
    sink.text.push(']');
    Ok(())
}

/// Writes the object `head`, and leaves it open at the value of one more key. That is how long
/// arrays are streamed.
fn open_object(head: &Value, key: &str, sink: &mut Sink<'_>) -> Result<()> {
    push(head, sink)?;
    sink.text.pop();
    sink.text.extend([if sink.text.ends_with('{') { "\"" } else { ",\"" }, key, "\":"]);
    sink.check()
}

/// Appends `value`. `serde_json` leaves DEL and the C1 controls raw, and a terminal obeys them.
fn push(value: &Value, sink: &mut Sink<'_>) -> Result<()> {
    let text = serde_json::to_string(value).map_err(io::Error::from)?;
    for part in text.split_inclusive(char::is_control) {
        sink.text.push_str(part);
        if let Some(control) = part.chars().next_back().filter(|c| c.is_control()) {
            sink.text.pop();
            sink.text.push_str(&format!("\\u{:04x}", u32::from(control)));
        }
    }
    Ok(())
}

fn span(range: std::ops::Range<Cp>) -> [Cp; 2] {
    [range.start, range.end]
}

/// The keys of two objects in one.
fn merged(mut first: Value, second: Value) -> Value {
    if let (Value::Object(first), Value::Object(second)) = (&mut first, second) {
        first.extend(second);
    }
    first
}

/// The object without its keys that are null or false.
fn sparse(mut object: Value) -> Value {
    if let Value::Object(map) = &mut object {
        map.retain(|_, value| !matches!(value, Value::Null | Value::Bool(false)));
    }
    object
}
