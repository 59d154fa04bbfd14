//! Text, Markdown, HTML and JSON, read back with independent parsers.

mod html;
#[cfg(feature = "json")]
mod json;
mod markdown;
#[cfg(feature = "objects")]
mod objects;
mod order;
mod structure;
mod text;
#[cfg(feature = "web-pictures")]
mod web_pictures;
#[cfg(feature = "objects")]
mod workbook;

use ms_doc::sprm::{Alignment, Color};
use ms_doc::write::{
    Blocks, Builder, Cell, Comment, Field, Key, Level, List, Note, Paragraph, Picture, Row, Run,
    Section, Table, TextBox,
};
use ms_doc::{Document, NumberFormat, Twips};
use ms_doc_export::{Format, Options};
use proptest::prelude::*;

/// Only the signature matters to the outputs.
const PNG: &[u8] = b"\x89PNG\r\n\x1A\n";

fn convert_with(builder: &Builder, format: Format, options: &Options) -> String {
    let bytes = builder.to_bytes().unwrap();
    ms_doc_export::to_string(&Document::parse(&bytes).unwrap(), format, options).unwrap()
}

fn convert(content: impl Into<Blocks>, format: Format) -> String {
    convert_with(&Builder::new().push(content), format, &Options::new())
}

/// A document with some of everything.
fn sample() -> Builder {
    let steps = List::new([
        Level::new(NumberFormat::Arabic, "%1."),
        Level::new(NumberFormat::LcLetter, "(%2)"),
    ]);
    let rows = [
        Row::new((Cell::new("wide").span(2), "tall")).header(),
        Row::new(("a", ["b", "c"], Cell::merged_up())),
    ];
    let picture = Picture::new(PNG, Twips(150), Twips(300)).description("A plot");
    Builder::new()
        .property(Key::Title, "T <1>")
        .list("steps", steps)
        .section(Section::new().header("Head").footer("Foot"))
        .push(Paragraph::new(Run::bookmark("top", "Title")).style("Heading 1"))
        .push(Paragraph::new((
            "Some ",
            Run::new("bold").bold(),
            Note::footnote("Below"),
            TextBox::new("Boxed"),
        )))
        .push(
            [("one", 0), ("sub", 1), ("two", 0)]
                .map(|(text, level)| Paragraph::new(text).list("steps", level)),
        )
        .push(Table::new(rows))
        .push(Paragraph::new((
            Field::link("https://a.example/?x=1&y", "out"),
            " ",
            Field::link("#top", "in"),
            Note::endnote("Last"),
        )))
        .push(
            Paragraph::new((
                Run::new("red").color(Color::rgb(255, 0, 0)),
                Comment::new("Zoë", "Remark"),
                picture,
            ))
            .align(Alignment::Center),
        )
        .section(Section::new().header("Head"))
        .push(Paragraph::new("שלום").right_to_left())
}

/// Text made of what Markdown and HTML give meaning to.
fn hostile_text() -> impl Strategy<Value = String> {
    let pieces = [
        "<script>", "</td>", "<!--", "|", "*", "**", "_", "~~", "#", "`", "[", "]", "(", ")", "!",
        "\\", "&amp;", "&#58;", "&", "-", "+", "=", ">", ":", "1.", "2)", "$", "\"", "[^1]", "a",
        "b", "é", "東", " ", "    ", "\t", "\n", "\u{A0}", "“",
    ];
    prop::collection::vec(prop::sample::select(pieces.to_vec()), 0..6)
        .prop_map(|pieces| pieces.concat())
}

/// Runs of such text, each with bits for bold, italic, struck, raised and linked.
fn hostile_runs() -> impl Strategy<Value = Vec<(String, u8)>> {
    prop::collection::vec((hostile_text(), prop_oneof![Just(0), 0..32_u8]), 1..5)
}

fn run_of(runs: &[(String, u8)]) -> Run {
    let formats: [fn(Run) -> Run; 5] =
        [Run::bold, Run::italic, Run::strike, Run::superscript, |run| {
            Field::link("http://a.example/(a)|", run).into()
        }];
    let format = |(text, bits): &(String, u8)| {
        let chosen = formats.iter().enumerate().filter(|(bit, _)| bits >> bit & 1 == 1);
        chosen.fold(Run::new(text), |run, (_, format)| format(run))
    };
    runs.iter().map(format).collect()
}

fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}
