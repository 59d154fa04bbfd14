//! Random documents are read back as the model that they were built from.

use ms_doc::sprm::{Alignment, Color};
use ms_doc::write::{
    Blocks, Builder, Comment, Field, List, Note, Paragraph, Run, Section, Table, TextBox,
};
use ms_doc::{Block, CharacterFlags, Content, Document, Inline, Revisions, Story, Twips, View};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::read::{blocks, built, text};

#[derive(Clone, Debug, PartialEq)]
struct Look {
    bold: bool,
    hidden: bool,
    half_points: u16,
    color: Color,
    font: String,
    deleted_by: Option<String>,
    link: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
enum Item {
    Text(String, Look),
    Footnote(String),
    Endnote(String),
    Comment { author: String, text: String },
    TextBox(String),
}

#[derive(Clone, Debug, PartialEq)]
enum Node {
    Paragraph {
        style: String,
        alignment: Alignment,
        indent: i32,
        level: Option<u8>,
        items: Vec<Item>,
    },
    Table(Vec<Vec<Vec<Node>>>),
}

fn words() -> impl Strategy<Value = String> {
    prop_oneof![4 => "[a-zé“”]{1,12}", 4 => "[aя語😀€]{1,6}", 1 => "[a-z]{400,700}"]
}

fn look() -> impl Strategy<Value = Look> {
    let author = prop::option::weighted(0.2, "[AЖ]");
    let link = prop::option::weighted(0.2, "https://example\\.com/[a-c]");
    (any::<[bool; 2]>(), 2..99_u16, any::<u8>(), "Arial|Font [1-3]", author, link).prop_map(
        |([bold, hidden], half_points, red, font, deleted_by, link)| Look {
            bold,
            hidden,
            half_points,
            color: Color::rgb(red, 2, 3),
            font,
            deleted_by,
            link,
        },
    )
}

/// `is_body` allows the things that only the body can have.
fn paragraph(is_body: bool) -> impl Strategy<Value = Node> {
    let text = (words(), look()).prop_map(|(text, look)| Item::Text(text, look)).boxed();
    let anchor = prop_oneof![
        words().prop_map(Item::Footnote),
        words().prop_map(Item::Endnote),
        words().prop_map(Item::TextBox),
        ("[AЖ]", words()).prop_map(|(author, text)| Item::Comment { author, text }),
    ];
    let item = if is_body { prop_oneof![4 => text, 1 => anchor].boxed() } else { text };
    let level = prop::option::weighted(0.3, 0..9_u8);
    ("Normal|Heading [1-9]|Caption", 0..4_u8, -999..9999, level, vec(item, 0..5)).prop_map(
        |(style, alignment, indent, level, items)| {
            // An empty paragraph that ends a section shows no label.
            let level = level.filter(|_| items.iter().any(|item| matches!(item, Item::Text(..))));
            Node::Paragraph { style, alignment: alignment.into(), indent, level, items }
        },
    )
}

/// A paragraph follows each table, so that the builder adds none.
fn nodes(is_body: bool, depth: u8) -> BoxedStrategy<Vec<Node>> {
    if depth == 0 {
        return vec(paragraph(is_body), 1..3).boxed();
    }
    let table = vec(vec(nodes(is_body, depth - 1), 1..4), 1..3).prop_map(Node::Table);
    let pairs = vec((prop::option::weighted(0.3, table), paragraph(is_body)), 1..4);
    pairs
        .prop_map(|pairs| {
            pairs.into_iter().flat_map(|(table, after)| table.into_iter().chain([after])).collect()
        })
        .boxed()
}

fn build(nodes: &[Node]) -> Blocks {
    let block = |node: &Node| match node {
        Node::Paragraph { style, alignment, indent, level, items } => {
            let paragraph = Paragraph::new(items.iter().map(build_item).collect::<Run>());
            let paragraph = level.iter().fold(paragraph, |it, &level| it.list("list", level));
            Blocks::from(paragraph.style(style).align(*alignment).indent(Twips(*indent)))
        }
        Node::Table(rows) => Table::new(
            rows.iter().map(|row| row.iter().map(|cell| build(cell)).collect::<Vec<_>>()),
        )
        .into(),
    };
    nodes.iter().map(block).collect()
}

fn build_item(item: &Item) -> Run {
    match item {
        Item::Text(text, look) => {
            let run = Run::new(text)
                .size(f32::from(look.half_points) / 2.0)
                .color(look.color)
                .font(&look.font);
            let run = if look.bold { run.bold() } else { run.regular() };
            let run = if look.hidden { run.hidden() } else { run };
            let run = look.deleted_by.iter().fold(run, |run, author| run.deleted(&**author));
            look.link.iter().fold(run, |run, address| Field::link(address, run).into())
        }
        Item::Footnote(text) => Note::footnote(text).into(),
        Item::Endnote(text) => Note::endnote(text).into(),
        Item::Comment { author, text } => Comment::new(author, text).into(),
        Item::TextBox(text) => TextBox::new(text).into(),
    }
}

fn read(document: &Document<'_>, story: Story) -> Vec<Node> {
    let view = View::new().revisions(Revisions::Shown).hidden_text(true).ranges(true);
    blocks(document, story, view, |block| read_block(document, block))
}

fn read_block(document: &Document<'_>, block: Block<'_>) -> Node {
    match block {
        Block::Paragraph(paragraph) => {
            let properties = paragraph.properties();
            Node::Paragraph {
                style: document.style(properties.style).unwrap().name,
                alignment: properties.alignment,
                indent: properties.indent_start.0,
                level: paragraph.label().map(ms_doc::ListLabel::level),
                items: joined(paragraph.inlines().filter_map(|inline| read_item(document, inline))),
            }
        }
        Block::Table(table) => {
            let cell =
                |cell: ms_doc::Cell<'_>| cell.blocks().map(|it| read_block(document, it)).collect();
            Node::Table(table.rows().map(|row| row.cells().map(cell).collect()).collect())
        }
    }
}

fn read_item(document: &Document<'_>, inline: Inline<'_>) -> Option<Item> {
    let story = |story| text(document, story).trim().to_owned();
    let properties = inline.properties();
    Some(match inline.content() {
        Content::Text(text) => {
            let author = properties.deletion().and_then(|it| document.revision_author(it.author));
            let look = Look {
                bold: properties.is_bold(),
                hidden: properties.flags.contains(CharacterFlags::HIDDEN),
                half_points: properties.size,
                color: properties.color,
                font: document.fonts()[usize::from(properties.font)].name.clone(),
                deleted_by: author.map(str::to_owned),
                link: inline.link_field().and_then(|field| field.link()?.address),
            };
            Item::Text(text.to_owned(), look)
        }
        Content::NoteReference(note) => match note.kind() {
            ms_doc::NoteKind::Footnote => Item::Footnote(story(note.story())),
            _ => Item::Endnote(story(note.story())),
        },
        Content::CommentReference(comment) => {
            Item::Comment { author: comment.author().to_owned(), text: story(comment.story()) }
        }
        Content::Shape(spa) => {
            Item::TextBox(story(document.shapes().get(spa)?.text_box()?.story()))
        }
        _ => return None,
    })
}

/// The reader cuts text wherever a piece ends.
fn joined(items: impl Iterator<Item = Item>) -> Vec<Item> {
    let mut all = Vec::new();
    for item in items {
        match (all.last_mut(), item) {
            (Some(Item::Text(text, last)), Item::Text(more, look)) if *last == look => {
                *text += &more;
            }
            (_, item) => all.push(item),
        }
    }
    all
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 32, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn the_model_is_read_back(sections in vec((nodes(false, 1), nodes(true, 3)), 1..4), is_fast_saved: bool) {
        let mut builder = Builder::new().list("list", List::numbered());
        for (header, body) in &sections {
            builder = builder.section(Section::new().header(build(header))).push(build(body));
        }
        let builder = if is_fast_saved { builder.fast_saved("left over") } else { builder };
        let (headers, bodies): (Vec<_>, Vec<_>) = sections.into_iter().unzip();
        built(&builder, |document| {
            prop_assert_eq!(read(document, document.body()), bodies.concat());
            let stories = document.headers().iter().map(|header| read(document, header.story()));
            prop_assert_eq!(stories.collect::<Vec<_>>(), headers);
            prop_assert_eq!(document.sections().len(), bodies.len());
            Ok(())
        })?;
    }
}
