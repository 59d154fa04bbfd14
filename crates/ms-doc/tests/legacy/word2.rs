use ms_doc::sprm::Alignment;
use ms_doc::{Cp, View};

use crate::layout::{Layout, entry, longs, part, word_2_sample, words};
use crate::{body, lines, open, paragraphs, runs};

#[test]
fn the_sample_has_its_text_table_header_and_formatting() {
    assert_eq!(body(&word_2_sample()), ["Tide table", "High water at noon", "Day|Height", "Voilà"]);
    open(&word_2_sample(), |document| {
        assert_eq!(lines(document, document.headers()[0].story()), ["Harbour"]);
        let looks =
            runs(document, View::new()).into_iter().map(|(_, look)| (look.is_bold(), look.size));
        assert_eq!(Vec::from_iter(looks.take(3)), [(true, 32), (false, 20), (true, 20)]);
        let looks = paragraphs(document, View::new(), |p| {
            (p.outline_level().is_some(), p.properties().alignment)
        });
        assert_eq!(looks[..2], [(true, Alignment::Start), (false, Alignment::Center)]);
    });
}

#[test]
fn a_footnote_keeps_its_place_when_line_feeds_go() {
    let mut doc = Layout::word_2();
    doc.paragraph(b"a\r\n").run(b"\x02", &[0, 2]).paragraph(b"\r\n");
    doc.part(part::FOOTNOTES).run(b"\x02", &[0, 2]).paragraph(b"note\r\n").paragraph(b"\r\n");
    doc.table(entry::FOOTNOTE_REFERENCES, [longs(&[3, 6]), words(&[1])].concat());
    doc.table(entry::FOOTNOTES, longs(&[0, 7, 13]));
    open(&doc, |document| {
        let note = document.notes()[0].story();
        assert_eq!((note.anchor(), lines(document, note)), (Some(Cp(2)), vec!["note".into()]));
    });
}

#[test]
fn fast_saves_of_word_2_and_word_1_are_read() {
    const ITALIC: u16 = 1 << 8 | 61 << 1;
    let mut doc = Layout::word_2();
    doc.paragraph(b"gone two\r\n").paragraph(b"one ");
    doc.pieces(&[], &[(4, 10, ITALIC), (5, 5, 0)]).lengths[0] = 9;
    let mut bytes = doc.stream();
    for head in [[0xDB, 0xA5, 45], [0x9B, 0xA5, 33]] {
        bytes[..3].copy_from_slice(&head);
        let document = ms_doc::Document::parse(&bytes).unwrap();
        let runs = runs(&document, View::new());
        assert_eq!(
            Vec::from_iter(runs.iter().map(|(text, look)| (&text[..], look.is_italic()))),
            [("one ", true), ("two", false)]
        );
    }
}
