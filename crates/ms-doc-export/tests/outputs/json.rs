use ms_doc::write::{Builder, Comment, Paragraph, Run};
use ms_doc_export::{Format, Options, Revisions};
use serde_json::{Value, json};

use crate::{convert_with, sample};

fn parse(builder: &Builder, options: &Options) -> Value {
    serde_json::from_str(&convert_with(builder, Format::Json, options)).unwrap()
}

/// The part of JSON Schema that ours uses. A key that the schema does not describe fails.
fn conforms(value: &Value, schema: &Value, root: &Value) -> bool {
    let has_type = |name: &Value| match name.as_str().unwrap() {
        "object" => value.is_object(),
        "array" => value.is_array(),
        "string" => value.is_string(),
        "integer" => value.is_i64(),
        "number" => value.is_number(),
        "boolean" => value.is_boolean(),
        _ => value.is_null(),
    };
    schema.as_object().unwrap().iter().all(|(keyword, rule)| match (keyword.as_str(), rule) {
        ("$ref", Value::String(path)) => conforms(value, root.pointer(&path[1..]).unwrap(), root),
        ("oneOf", Value::Array(all)) => {
            all.iter().filter(|one| conforms(value, one, root)).count() == 1
        }
        ("type", Value::Array(names)) => names.iter().any(has_type),
        ("type", name) => has_type(name),
        ("const", only) => value == only,
        ("enum", Value::Array(all)) => all.contains(value),
        ("required", Value::Array(keys)) => {
            keys.iter().all(|key| value.get(key.as_str().unwrap()).is_some())
        }
        ("items", item) => {
            value.as_array().into_iter().flatten().all(|one| conforms(one, item, root))
        }
        ("properties", known) => {
            let mut members = value.as_object().into_iter().flatten();
            members.all(|(key, member)| {
                known.get(key).is_some_and(|rule| conforms(member, rule, root))
            })
        }
        _ => true,
    })
}

#[test]
fn the_schema_describes_every_key() {
    let schema: Value = serde_json::from_str(include_str!("../../json-schema.json")).unwrap();
    let more = Paragraph::new((
        Run::new("a\nb").deleted("E").hidden().superscript(),
        Comment::new("A", "c").on("d"),
    ));
    let mut document =
        parse(&sample().push(more), &Options::new().revisions(Revisions::Shown).hidden_text(true));
    assert!(conforms(&document, &schema, &schema), "{document:#}");
    document["body"][0]["surprise"] = json!(1);
    assert!(!conforms(&document, &schema, &schema));
}

#[test]
fn a_document_with_some_of_everything() {
    let document = parse(&sample(), &Options::new());
    let expected = [
        ("/properties/title", json!("T <1>")),
        ("/bookmarks/0", json!({ "name": "top", "range": [0, 5] })),
        ("/body/0/heading_level", json!(1)),
        ("/body/1/inlines/1/bold", json!(true)),
        ("/body/1/inlines/2", json!({ "type": "note_reference", "number": 1 })),
        (
            "/body/3/list",
            json!({ "label": "(a)", "level": 1, "number": 1, "format": "lowerLetter", "id": 0 }),
        ),
        ("/body/5/rows/0/cells/0/column_span", json!(2)),
        ("/body/5/rows/0/cells/1/row_span", json!(2)),
        ("/body/6/inlines/0/link", json!({ "address": "https://a.example/?x=1&y" })),
        ("/text_boxes/0/blocks/0/text", json!("Boxed")),
        ("/notes/1/kind", json!("endnote")),
        ("/comments/0/author", json!("Zoë")),
        ("/headers/1/kind", json!("footer")),
    ];
    for (pointer, value) in expected {
        assert_eq!(document.pointer(pointer), Some(&value), "{pointer}");
    }
}

#[test]
fn controls_in_names_are_escaped() {
    let builder = Builder::new().property(ms_doc::write::Key::Title, "\u{1B}\u{9B}東").push("x");
    let text = convert_with(&builder, Format::Json, &Options::new());
    assert!(text.contains(r#""\u001b\u009b東""#), "{text}");
}
