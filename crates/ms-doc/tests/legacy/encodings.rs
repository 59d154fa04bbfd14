use ms_doc::Document;

use crate::layout::{Layout, counted, longs, sized, words};
use crate::{body, lines, open};

const PRIVET: &[u8] = b"\xEF\xF0\xE8\xE2\xE5\xF2";
const TOKYO: &[u8] = b"\x93\x8C\x8B\x9E\x93\x73";
const EXTENDED_CHARACTERS: u16 = 0x1000;

fn in_font(charset: u8, name: &str, text: &[u8]) -> Layout {
    let mut doc = Layout::word_6();
    doc.fonts(&[(charset, name)]).run(text, &[]).paragraph(b"\r");
    doc
}

#[test]
fn the_font_decides_and_then_the_language_and_then_the_fib() {
    let mut doc = Layout { lid: 0x0408, ..Layout::word_6() };
    doc.fonts(&[(0, "Arial"), (238, "Arial"), (0, "Arial Cyr")]);
    doc.run(b"\xE8", &[93, 1, 0, 97, 0x19, 4]).run(b"\xE8", &[93, 2, 0]);
    doc.run(b"\xE8", &[97, 0x19, 4]).run(b"\xE8", &[97, 0x0C, 4]).paragraph(b"\xE8\r");
    assert_eq!(body(&doc), ["čииèθ"]);
}

#[test]
fn a_style_passes_its_font_on() {
    let mut doc = Layout::word_6();
    doc.fonts(&[(0, "Arial"), (204, "Arial")]);
    doc.styles(&[(b"Normal", &[], &[93, 1, 0]), (b"Heading 1", &[], &[])]);
    doc.run(PRIVET, &[]).styled(b"\r", 1, &[]);
    assert_eq!(body(&doc), ["привет"]);
}

#[test]
fn macintosh_text_is_mac_roman_unless_a_run_says_otherwise() {
    let mut doc = Layout { chse: 256, ..Layout::word_6() };
    doc.run(b"caf\x8E \xD2", &[]).run(b"\xE9", &[73, 1, 0, 0]).paragraph(b"\r");
    assert_eq!(body(&doc), ["café “é"]);
}

#[test]
fn symbols_stay_symbols() {
    let mut doc = Layout { lid: 0x0419, ..Layout::word_6() };
    doc.fonts(&[(0, "Arial"), (2, "Symbol")]);
    doc.run(b"a\xB3", &[93, 1, 0]).run(b"(", &[74, 3, 1, 0, 0xA5]).paragraph(b"\r");
    assert_eq!(body(&doc), ["α≥∞"]);
}

#[test]
fn western_text_in_a_font_marked_as_japanese_stays_western() {
    let doc = in_font(128, "Arial", b"L\x92\xE9l\xE8ve pr\xE9f\xE8re la na\xE7\xE3o");
    assert_eq!(body(&doc), ["L’élève préfère la nação"]);
    assert_eq!(body(&in_font(128, "Mincho", TOKYO)), ["東京都"]);
}

#[test]
fn text_that_nothing_tells_about_is_not_read_as_rows_of_accents() {
    let bytes = in_font(0, "Arial", &[PRIVET; 8].join(&b' ')).file().unwrap();
    let document = Document::parse(&bytes).unwrap();
    assert_eq!(lines(&document, document.body()), [["привет"; 8].join(" ")]);
    assert!(document.diagnostics()[0].message().contains("Cyrillic is assumed"));
}

#[test]
fn positions_that_count_bytes_are_mapped() {
    let mut doc = Layout { lid: 0x0411, ..Layout::word_6() };
    doc.fonts(&[(128, "Mincho"), (0, "Century")]);
    doc.run(TOKYO, &[]).run(b"\xE9l", &[93, 1, 0]).paragraph(b"\x0C").section(&[]);
    doc.run(TOKYO, &[]).paragraph(b"\r").section(&[]);
    doc.table(21, sized(&counted(TOKYO)));
    doc.table(22, longs(&[11, 16, 0])).table(23, longs(&[15, 16]));
    open(&doc, |document| {
        assert_eq!(lines(document, document.body()), ["東京都él", "東京都"]);
        assert_eq!(document.sections()[1].range().start.0, 6);
        let mark = &document.bookmarks()[0];
        assert_eq!((mark.name(), mark.range().start.0, mark.range().end.0), ("東京都", 7, 9));
    });
}

#[test]
fn sixteen_bit_characters_are_codes_of_the_edition_or_unicode() {
    for units in [[0xA4A4, 0xA4E5, 0x41, 0x0D], [0x4E2D, 0x6587, 0x41, 0x0D]] {
        let mut doc = Layout { flags: EXTENDED_CHARACTERS, ..Layout::word_6() };
        doc.fonts(&[(0, "Arial"), (136, "MingLiU")]).paragraph(&words(&units));
        doc.lengths[0] = 4;
        assert_eq!(body(&doc), ["中文A"]);
    }
}

#[test]
fn the_majority_of_sixteen_bit_characters_decides() {
    let read = |units: [u16; 4]| {
        let mut doc = Layout { flags: EXTENDED_CHARACTERS, ..Layout::word_6() };
        doc.fonts(&[(0, "Arial"), (134, "SimSun")])
            .paragraph(&words(&[&units[..], &[0x0D]].concat()));
        doc.lengths[0] = 5;
        let bytes = doc.file().unwrap();
        let document = Document::parse(&bytes).unwrap();
        (lines(&document, document.body()).concat(), document.diagnostics().len())
    };
    assert_eq!(read([0xD6D0, 0xCEC4, 0xD7D6, 0xD6FF]), ("中文字\u{FFFD}".to_owned(), 1));
    assert_eq!(read([0xD55C, 0xAD6D, 0xC5B4, 0xAC00]), ("한국어가".to_owned(), 0));
}
