use ms_doc::write::{Blocks, Builder, Field, List, Note, Paragraph, Row, Run, Table};
use ms_doc_export::{Format, Options};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use pulldown_cmark::{Event, Parser, Tag, TagEnd};

use crate::{convert, convert_with, hostile_runs, run_of, sample, squeezed};

fn events(markdown: &str) -> Parser<'_> {
    use pulldown_cmark::Options as O;
    Parser::new_ext(
        markdown,
        O::ENABLE_TABLES
            | O::ENABLE_FOOTNOTES
            | O::ENABLE_STRIKETHROUGH
            | O::ENABLE_TASKLISTS
            | O::ENABLE_MATH,
    )
}

/// Each character that is not a space with the bits of its formatting, and the blocks met.
fn read_back(markdown: &str) -> (Vec<(char, u8)>, Vec<String>) {
    let (mut bits, mut chars, mut blocks) = (0, Vec::new(), Vec::new());
    for event in events(markdown) {
        match event {
            Event::Text(text) => chars.extend(squeezed(&text).chars().map(|c| (c, bits))),
            Event::Start(Tag::Strong) | Event::End(TagEnd::Strong) => bits ^= 1,
            Event::Start(Tag::Emphasis) | Event::End(TagEnd::Emphasis) => bits ^= 2,
            Event::Start(Tag::Strikethrough) | Event::End(TagEnd::Strikethrough) => bits ^= 4,
            Event::Start(Tag::Link { .. }) | Event::End(TagEnd::Link) => bits ^= 16,
            Event::InlineHtml(tag) => {
                let known = ["strong", "em", "del", "sup", "br"]
                    .iter()
                    .position(|name| tag.trim_matches(['<', '/', '>']) == *name);
                bits ^= 1 << known.unwrap_or_else(|| panic!("{tag} in {markdown}")) & 15;
            }
            Event::Start(tag) => {
                blocks.extend(format!("{tag:?}").split([' ', '(']).next().map(str::to_owned))
            }
            Event::End(_) | Event::HardBreak | Event::FootnoteReference(_) => {}
            other => panic!("{other:?} in {markdown}"),
        }
    }
    (chars, blocks)
}

#[test]
fn a_document_with_some_of_everything() {
    let expected = "# <a id=\"top\"></a>Title\n\nSome **bold**[^1]\n\nBoxed\n\n1. one\n   - (a) sub\n2. two\n\n\
        | wide | | tall |\n| --- | --- | --- |\n| a | b<br>c | |\n\n[out](https://a.example/?x=1&y) [in](#top)[^2]\n\n\
        red![A plot](image1.png)\n\nשלום\n\n[^1]: Below\n\n[^2]: Last\n\n---\n\nRemark\n\n---\n\nHead\n\nFoot\n";
    assert_eq!(convert_with(&sample(), Format::Markdown, &Options::new()), expected);
    let linked =
        convert_with(&sample(), Format::Markdown, &Options::new().picture_folder("my pictures"));
    assert!(linked.contains("red![A plot](my%20pictures/image1.png)"));
}

#[test]
fn a_restart_keeps_its_number() {
    let builder =
        Builder::new().list("a", List::numbered()).list("b", List::like("a").restart(0, 7));
    let builder = builder.push(["a", "a", "b"].map(|list| Paragraph::new("x").list(list, 0)));
    let markdown = convert_with(&builder, Format::Markdown, &Options::new());
    let starts = events(&markdown).filter_map(|event| match event {
        Event::Start(Tag::List(start)) => start,
        _ => None,
    });
    assert_eq!(Vec::from_iter(starts), [1, 7]);
}

#[test]
fn links_that_act_stay_text() {
    for address in [
        "javascript:alert(1)",
        "JAVASCRIPT:x",
        "data:text/html,x",
        "vbscript:x",
        "javascript&colon;x",
    ] {
        let markdown = convert(Paragraph::new(Field::link(address, "click")), Format::Markdown);
        let mut urls = events(&markdown).filter_map(|event| match event {
            Event::Start(Tag::Link { dest_url, .. }) => Some(dest_url),
            _ => None,
        });
        assert!(markdown.contains("click") && urls.all(|url| !url.contains(':')), "{markdown}");
    }
}

#[test]
fn what_follows_a_note_reference_stays_text() {
    for after in
        [Run::new("(javascript:x)"), Run::new(": x"), Field::link("http://a.example", "x").into()]
    {
        let markdown = convert(Paragraph::new((Note::footnote("n"), after)), Format::Markdown);
        assert_eq!(
            events(&markdown).filter(|event| matches!(event, Event::FootnoteReference(_))).count(),
            1,
            "{markdown}"
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn any_text_reads_back_with_its_formatting(runs in hostile_runs(), place in 0..5_usize, is_literal: bool) {
        let paragraph = Paragraph::new(run_of(&runs));
        let (content, before, blocks): (Blocks, &str, &[&str]) = match place {
            0 => (paragraph.into(), "", &["Paragraph"]),
            1 => (paragraph.style("Heading 3").into(), "", &["Heading"]),
            2 => (paragraph.list("l", 0).into(), "", &["List", "Item"]),
            3 => (Table::new([Row::new(["h", "i"]), Row::new(("j", paragraph))]).into(), "hij", &["Table", "TableHead", "TableCell", "TableCell", "TableRow", "TableCell", "TableCell"]),
            _ => (Paragraph::new(Note::footnote(paragraph)).into(), "", &["Paragraph", "FootnoteDefinition", "Paragraph"]),
        };
        let markdown = convert_with(&Builder::new().list("l", List::bulleted()).push(content), Format::Markdown, &Options::new().literal(is_literal));
        // A heading is bold as a whole.
        let mask = if place == 1 { !1 } else { !0 };
        let formatted = runs.iter().flat_map(|(text, bits)| Vec::from_iter(squeezed(text).chars().map(|c| (c, bits & mask))));
        let expected: Vec<_> = before.chars().map(|c| (c, 0)).chain(formatted).collect();
        let (chars, found) = read_back(&markdown);
        // Punctuation may move out of asterisks, and nothing may move in.
        let is_same = |(&(c, bits), &(due, due_bits)): (&(char, u8), &(char, u8))| {
            c == due && (bits == due_bits || !is_literal && !c.is_alphanumeric() && bits == due_bits & !3)
        };
        prop_assert!(chars.len() == expected.len() && chars.iter().zip(&expected).all(is_same), "{:?} in {}", chars, markdown);
        prop_assert!(expected.len() == before.len() || found == blocks, "{:?} in {}", found, markdown);
    }
}
