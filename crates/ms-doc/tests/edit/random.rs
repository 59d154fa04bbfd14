//! Random documents keep their visible text, and damaged ones cause no panic.

use ms_doc::write::{
    Blocks, Builder, Cell, Comment, Field, Note, Paragraph, Row, Run, Table, TextBox,
};
use ms_doc::{Document, edit};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::reading::{cleaned, holds, picture, replaced, shown, storage};

/// Leaves a run as it is for half of the values of `how`.
fn conceal(run: Run, how: u8) -> Run {
    match how % 6 {
        0 => run.hidden(),
        1 => run.deleted("Kim"),
        2 => run.inserted("Kim"),
        _ => run,
    }
}

fn text() -> impl Strategy<Value = Run> {
    ("[abя𝄞 ]{1,6}", any::<u8>()).prop_map(|(text, how)| {
        conceal(if how % 6 < 2 { "secret".into() } else { text.into() }, how)
    })
}

fn run() -> impl Strategy<Value = Run> {
    (vec(text(), 1..3), 0..12, any::<u8>()).prop_map(|(texts, kind, how)| {
        let inner = Run::new(texts);
        let run = match kind {
            0 => Note::footnote(inner).into(),
            1 => Note::endnote(inner).into(),
            2 => TextBox::new(inner).into(),
            3 => Comment::new("Kim", "secret").on(inner).into(),
            4 => Field::new("REF x").result(inner).into(),
            5 => picture("x").into(),
            _ => inner,
        };
        conceal(run, how)
    })
}

fn blocks() -> impl Strategy<Value = Blocks> {
    let paragraph = (vec(run(), 0..3), any::<u8>())
        .prop_map(|(runs, how)| Blocks::from(Paragraph::new(runs).mark(|mark| conceal(mark, how))));
    let block = paragraph.prop_recursive(2, 12, 2, |inner| {
        let row = (vec(vec(inner, 1..3), 1..3), any::<bool>()).prop_map(|(cells, is_deleted)| {
            let row = Row::new(cells.into_iter().map(Cell::new).collect::<Vec<_>>());
            if is_deleted { row.deleted("Kim") } else { row }
        });
        vec(row, 1..3).prop_map(|rows| Table::new(rows).into())
    });
    vec(block, 1..5).prop_map(Blocks::from)
}

fn document() -> impl Strategy<Value = Vec<u8>> {
    (blocks(), any::<bool>()).prop_map(|(blocks, is_fast_saved)| {
        let builder = Builder::new().push(blocks);
        let builder = if is_fast_saved { builder.fast_saved("secret") } else { builder };
        builder.to_bytes().unwrap()
    })
}

/// A mark that a story or table needs stays, and may show as an empty paragraph.
fn without_empty_paragraphs(stories: Vec<String>) -> Vec<String> {
    let squeeze = |story: String| {
        let mut out = String::new();
        for c in story.chars() {
            if c != '¶' || !out.is_empty() && !out.ends_with(['¶', '[', ']', '|']) {
                out.push(c);
            }
        }
        out
    };
    stories.into_iter().map(squeeze).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 96,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn cleaning_keeps_what_shows_and_nothing_else(bytes in document()) {
        let (after, _) = cleaned(&bytes, &[]);
        assert_eq!(without_empty_paragraphs(shown(&after)), without_empty_paragraphs(shown(&bytes)));
        assert!(!holds(&after, "secret") && !holds(&after, "Kim"));
    }

    #[test]
    fn replacing_does_what_it_does_to_a_string(bytes in document(), old in "[aя𝄞]", new in "[b東]{1,4}") {
        let expected: Vec<_> = shown(&bytes).iter().map(|story| story.replace(&old, &new)).collect();
        assert_eq!(shown(&replaced(&bytes, &old, &new).bytes), expected);
    }

    #[test]
    fn a_damaged_document_is_refused_or_gives_one_that_opens(
        bytes in document(),
        faults in vec((0..3_usize, any::<prop::sample::Index>(), any::<u8>()), 1..12),
    ) {
        let mut root = storage(&bytes);
        for (stream, at, value) in faults {
            let name = ["WordDocument", "1Table", "Data"][stream];
            let Some(mut stream) = root.stream(name).map(<[u8]>::to_vec) else { continue };
            let used: Vec<usize> = (0..stream.len()).filter(|&at| stream[at] != 0).collect();
            if !used.is_empty() {
                stream[*at.get(&used)] = value;
            }
            root.set_stream(name, stream).unwrap();
        }
        let bytes = root.to_bytes().unwrap();
        if let Ok(document) = Document::parse(&bytes) {
            let replaced = edit::replace(&document, "a", "").map(|it| it.bytes);
            let cleaned = edit::clean(&document, &[], &mut root).and_then(|_| root.to_bytes());
            for result in [replaced, cleaned].into_iter().flatten() {
                Document::parse(&result).unwrap();
            }
        }
    }
}
