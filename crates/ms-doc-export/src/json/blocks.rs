//! Paragraphs, tables and what is in them.

use std::iter;

use ms_doc::sprm::{Alignment, Baseline, Color, Underline};
use ms_doc::{
    Block, CharacterFlags, CharacterProperties, Content, Field, Inline, Paragraph, ParagraphFlags,
    Result, Revision, Table, Twips,
};
use serde_json::{Value, json};

use super::{merged, open_object, push, span, sparse};
use crate::contents::Contents;
use crate::drawings::{Drawing, Kind};
use crate::sink::Sink;

pub(super) struct Blocks<'c> {
    pub contents: &'c Contents<'c>,
    /// By `istd`, without aliases.
    style_names: Vec<Option<String>>,
}

impl<'c> Blocks<'c> {
    pub fn new(contents: &'c Contents<'c>) -> Self {
        let mut style_names = Vec::new();
        for (istd, style) in contents.document.styles() {
            style_names.resize(istd.into(), None);
            style_names.push(style.name.split(',').next().map(str::to_owned));
        }
        Self { contents, style_names }
    }

    fn style_name(&self, istd: u16) -> Option<&str> {
        self.style_names.get(usize::from(istd))?.as_deref()
    }

    pub fn write(&self, block: Block<'_>, sink: &mut Sink<'_>) -> Result<()> {
        match block {
            Block::Paragraph(paragraph) => self.paragraph(paragraph, sink)?,
            Block::Table(table) => self.table(table, sink)?,
        }
        sink.commit()
    }

    fn table(&self, table: Table<'_>, sink: &mut Sink<'_>) -> Result<()> {
        let head = json!({ "type": "table", "column_edges": table.column_edges(), "header_rows": table.header_rows() });
        array_in(&head, "rows", table.rows(), sink, |row, sink| {
            let properties = row.properties();
            let cells = row.cells().filter(|cell| !cell.is_merged_left() && !cell.is_merged_up());
            array_in(&json!({}), "cells", cells, sink, |cell, sink| {
                let head = sparse(json!({
                    "column": cell.columns().start,
                    "column_span": cell.columns().len(),
                    "row_span": cell.row_span(),
                    "background": color(cell.background(&properties)),
                }));
                array_in(&head, "blocks", cell.blocks(), sink, |block, sink| {
                    self.write(block, sink)
                })
            })
        })
    }

    fn paragraph(&self, paragraph: Paragraph<'_>, sink: &mut Sink<'_>) -> Result<()> {
        let (properties, heading) =
            (paragraph.properties(), self.contents.roles.heading(paragraph));
        let length = |length: Twips| Some(length).filter(|length| length.0 != 0);
        let list = paragraph.label().map(|label| {
            json!({
                "label": label.text(),
                "level": label.level(),
                "number": label.number(),
                "format": label.format().ooxml_name().unwrap_or("decimal"),
                "id": label.list(),
            })
        });
        let head = sparse(json!({
            "type": "paragraph",
            "range": span(paragraph.range()),
            "text": paragraph.text(),
            "style": self.style_name(properties.style),
            "heading_level": heading.map(|heading| heading.level),
            "heading_inferred": heading.map(|heading| heading.is_inferred),
            "list": list,
            "alignment": alignment(properties.alignment),
            "right_to_left": properties.flags.contains(ParagraphFlags::RIGHT_TO_LEFT),
            "indent_start": length(properties.indent_start),
            "indent_end": length(properties.indent_end),
            "indent_first_line": length(properties.indent_first_line),
            "space_before": length(properties.space_before),
            "space_after": length(properties.space_after),
            "background": color(properties.background),
        }));
        array_in(&head, "inlines", self.inlines(paragraph), sink, |inline, sink| {
            push(&inline, sink)?;
            sink.check()
        })?;
        let mut documents = Vec::new();
        self.contents.embedded(|inner| {
            sink.capture(|sink| super::write(inner, sink))
                .map(|json| documents.push(json.trim_end().to_owned()))
        })?;
        if !documents.is_empty() {
            sink.text.pop();
            sink.text.extend([",\"objects\":[", &documents.join(","), "]}"]);
        }
        Ok(())
    }

    /// Neighbouring runs that differ in nothing that is written become one. They are made one at a
    /// time, since each may repeat a long name or instruction.
    fn inlines(&self, paragraph: Paragraph<'_>) -> impl Iterator<Item = Value> {
        let mut inlines = paragraph
            .inlines()
            .filter(|inline| !matches!(inline.content(), Content::OptionalHyphen))
            .peekable();
        let groups = iter::from_fn(move || {
            let inline = inlines.next()?;
            let Content::Text(text) = inline.content() else {
                return Some(self.other(inline, paragraph));
            };
            let (mut text, look) = (text.to_owned(), self.look(&inline.properties()));
            let is_alike = |next: &Inline<'_>| {
                matches!(next.content(), Content::Text(_))
                    && next.field() == inline.field()
                    && (next.properties() == inline.properties()
                        || self.look(&next.properties()) == look)
            };
            while let Some(next) = inlines.next_if(is_alike) {
                text.push_str(next.text());
            }
            let head = merged(json!({ "type": "text", "text": text }), look);
            Some(vec![sparse(merged(head, fields(inline)))])
        });
        groups.flatten()
    }

    fn other(&self, inline: Inline<'_>, paragraph: Paragraph<'_>) -> Vec<Value> {
        vec![match inline.content() {
            Content::Break(kind) => json!({ "type": "break", "kind": kind }),
            Content::NoteReference(note) => match self.contents.number(note) {
                Some(number) => json!({ "type": "note_reference", "number": number }),
                None => return Vec::new(),
            },
            Content::BookmarkStart(bookmark) => {
                json!({ "type": "bookmark_start", "name": bookmark.name() })
            }
            Content::BookmarkEnd(bookmark) => {
                json!({ "type": "bookmark_end", "name": bookmark.name() })
            }
            Content::CommentStart(comment) => {
                json!({ "type": "comment_start", "id": comment.index() })
            }
            Content::CommentEnd(comment) => json!({ "type": "comment_end", "id": comment.index() }),
            Content::CommentReference(comment) => {
                json!({ "type": "comment_reference", "id": comment.index() })
            }
            Content::Picture | Content::Shape(_) | Content::Equation => {
                let drawings = self.contents.drawings.of(inline, paragraph).into_iter();
                return drawings.flat_map(|it| drawing(it, inline)).collect();
            }
            _ => return Vec::new(),
        }]
    }

    fn look(&self, properties: &CharacterProperties) -> Value {
        let document = self.contents.document;
        let has = |flag| properties.flags.contains(flag);
        let change = |change: Revision| json!({ "author": document.revision_author(change.author), "date": change.date });
        json!({
            "style": properties.style.and_then(|istd| self.style_name(istd)),
            "font": document.fonts().get(usize::from(properties.font)).map(|font| &font.name),
            "size": f64::from(properties.size) / 2.0,
            "bold": properties.is_bold(),
            "italic": properties.is_italic(),
            "underline": properties.underline != Underline::None,
            "strike": properties.is_struck(),
            "superscript": properties.baseline == Baseline::Superscript,
            "subscript": properties.baseline == Baseline::Subscript,
            "caps": has(CharacterFlags::CAPS),
            "small_caps": has(CharacterFlags::SMALL_CAPS),
            "hidden": has(CharacterFlags::HIDDEN),
            "right_to_left": has(CharacterFlags::RIGHT_TO_LEFT),
            "color": color(properties.color),
            "background": color(properties.highlight.into()).or(color(properties.background)),
            "inserted": properties.insertion().map(change),
            "deleted": properties.deletion().map(change),
        })
    }
}

/// Writes the object `head` with one more key, whose value is an array.
fn array_in<T>(
    head: &Value,
    key: &str,
    items: impl IntoIterator<Item = T>,
    sink: &mut Sink<'_>,
    mut write: impl FnMut(T, &mut Sink<'_>) -> Result<()>,
) -> Result<()> {
    open_object(head, key, sink)?;
    sink.text.push('[');
    for (index, item) in items.into_iter().enumerate() {
        sink.text.push_str(if index == 0 { "" } else { "," });
        write(item, sink)?;
    }
    sink.text.push_str("]}");
    Ok(())
}

/// The picture of an equation follows it, as it does for any object.
fn drawing(drawing: Drawing<'_>, inline: Inline<'_>) -> impl Iterator<Item = Value> {
    let equation = match drawing.kind {
        Kind::Equation { equation, is_block } => Some(json!({
            "type": "equation",
            "latex": equation.to_latex(),
            "mathml": equation.to_mathml(is_block),
            "display": is_block,
        })),
        Kind::Picture | Kind::WordArt => None,
    };
    let (width, height) = drawing.size.unzip();
    let picture = (drawing.image.is_some() || !drawing.text.is_empty()).then(|| {
        let head = json!({
            "type": "picture",
            "name": drawing.image.map(|image| image.file_name()),
            "description": drawing.text,
            "width": width,
            "height": height,
        });
        merged(head, fields(inline))
    });
    equation.into_iter().chain(picture).map(sparse)
}

fn fields(inline: Inline<'_>) -> Value {
    json!({
        "field": inline.field().map(Field::instruction),
        "link": inline.link_field().and_then(Field::link).map(|link| sparse(json!(link))),
    })
}

fn color(color: Color) -> Option<Color> {
    color.components().map(|_| color)
}

fn alignment(alignment: Alignment) -> Option<&'static str> {
    match alignment {
        Alignment::Start | Alignment::Indented | Alignment::Unknown(_) => None,
        Alignment::Center => Some("center"),
        Alignment::End => Some("end"),
        _ => Some("justify"),
    }
}
