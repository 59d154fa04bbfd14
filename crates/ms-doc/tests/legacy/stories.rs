use ms_doc::{Block, Content, Cp, Document, HeaderKind, Severity, Twips, View};

use crate::layout::{Layout, TEXT_START, counted, entry, longs, part, sized, word_6_sample, words};
use crate::{blocks, lines, open, paragraphs};

const MACROS: usize = 3;
const COMMENTS: usize = 4;
const ENDNOTES: usize = 5;
const TEXT_BOXES: usize = 6;

fn headers(document: &Document<'_>) -> Vec<(Option<usize>, HeaderKind, String)> {
    let all = document.headers().iter();
    all.map(|header| (header.section(), header.kind(), lines(document, header.story()).concat()))
        .collect()
}

#[test]
fn the_sample_has_a_footnote_and_a_page_number_field() {
    open(&word_6_sample(), |document| {
        let note = document.notes()[0].story();
        assert_eq!(
            (note.anchor(), lines(document, note)),
            (Some(Cp(31)), vec![" On weekdays.".into()])
        );
        assert_eq!(headers(document), [(Some(0), HeaderKind::Footer, "Page ".into())]);
        let codes = blocks(document, document.headers()[0].story(), View::everything(), |block| {
            let Block::Paragraph(paragraph) = block else { return None };
            paragraph.inlines().find_map(|run| Some(run.field()?.keyword().to_owned()))
        });
        assert_eq!(codes, [Some("PAGE".to_owned())]);
    });
}

#[test]
fn headers_go_to_the_sections_that_claim_them() {
    let mut doc = Layout::word_6();
    doc.paragraph(b"a\x0C").section(&[153, 0x12]).paragraph(b"b\r").section(&[153, 0x08]);
    doc.part(part::HEADERS).paragraph(b"-\r\rodd\r\rfirst\r\rfoot\r\r\r");
    doc.table(entry::HEADERS, longs(&[0, 3, 8, 15, 21, 24])).table(31, vec![0, 1]);
    let expected = [
        (None, HeaderKind::FootnoteSeparator, "-".into()),
        (Some(0), HeaderKind::Header, "odd".into()),
        (Some(0), HeaderKind::FirstHeader, "first".into()),
        (Some(1), HeaderKind::Footer, "foot".into()),
    ];
    assert_eq!(open(&doc, headers), expected);
}

#[test]
fn a_fast_save_gives_the_last_section_its_header_through_the_closing_mark() {
    let mut doc = Layout::word_6();
    doc.paragraph(b"a\r").part(part::HEADERS).paragraph(b"top\r\r\r").store(b"\r");
    doc.table(entry::HEADERS, longs(&[0, 5, 8])).pieces(&[&[153, 2]], &[(8, 0, 0), (1, 8, 1)]);
    doc.lengths[0] = 9;
    doc.section(&[]).lengths[0] = 2;
    assert_eq!(open(&doc, headers), [(Some(0), HeaderKind::Header, "top".into())]);
}

#[test]
fn comments_and_endnotes_lie_after_the_macros() {
    let mut doc = Layout::word_6();
    doc.run(b"ab", &[]).run(b"\x05\x02", &[117, 1]).paragraph(b"\r");
    doc.part(MACROS).paragraph(b"Sub MAIN\r");
    doc.part(COMMENTS).run(b"\x05", &[117, 1]).paragraph(b"Why?\r\r");
    doc.part(ENDNOTES).run(b"\x02", &[117, 1]).paragraph(b"End\r\r");
    let atrd = [counted(b"ZQ"), vec![0; 7], words(&[1, 0, 0]), longs(&[7])].concat();
    doc.table(4, [longs(&[2, 5]), atrd].concat()).table(5, longs(&[0, 6, 9]));
    doc.table(36, [counted(b"A"), counted(b"Zo\xEB")].concat());
    doc.table(37, sized(&[vec![0, 0, 1], longs(&[7, u32::MAX])].concat()));
    doc.table(42, longs(&[1, 5, 0])).table(43, longs(&[2, 5]));
    doc.table(46, [longs(&[3, 5]), words(&[1])].concat()).table(47, longs(&[0, 5, 8]));
    let bytes = doc.file().unwrap();
    let document = Document::parse(&bytes).unwrap();
    let comment = &document.comments()[0];
    assert_eq!(
        (comment.author(), comment.initials(), comment.range()),
        ("Zoë", "ZQ", Some(Cp(1)..Cp(2)))
    );
    assert_eq!(lines(&document, comment.story()), ["Why?"]);
    assert_eq!(lines(&document, document.notes()[0].story()), ["End"]);
    let found = document.diagnostics();
    assert!(matches!(&found[..], [only] if only.message().contains("macros")), "{found:?}");
}

#[test]
fn the_text_boxes_of_a_group_each_get_a_shape() {
    let text_box = |left| [words(&[2, 40, left, 20, 1000, 500]), vec![0; 28]].concat();
    let line = [words(&[1, 38]), vec![0; 34]].concat();
    let group = [words(&[0, 132, 100, 200, 3000, 600, 3]), text_box(0), line, text_box(2000)];
    let mut doc = Layout::word_6();
    doc.run(b"\x08", &[117, 1]).paragraph(b"a\r").part(TEXT_BOXES).paragraph(b"one\r\rtwo\r\r\r");
    let fc = doc.store(&[words(&[0, 142, 0x0201, 0, 0]), group.concat()].concat());
    doc.table(38, [longs(&[0, 3, fc]), words(&[2])].concat()).table(56, longs(&[0, 5, 10, 13]));
    let bytes = doc.file().unwrap();
    let document = Document::parse(&bytes).unwrap();
    let shapes = paragraphs(&document, View::new(), |paragraph| {
        Vec::from_iter(paragraph.inlines().filter_map(|run| {
            let Content::Shape(spa) = run.content() else { return None };
            let story = document.shapes().get(spa)?.text_box()?.story();
            Some((spa.bounds.left, spa.bounds.top, lines(&document, story).concat()))
        }))
    });
    assert_eq!(
        shapes[0],
        [(Twips(100), Twips(220), "one".into()), (Twips(2100), Twips(220), "two".into())]
    );
    let found = document.diagnostics();
    assert_eq!(found.len(), 1, "{found:?}");
    assert_eq!(
        (found[0].severity(), found[0].location().offset()),
        (Severity::Loss, Some(u64::from(TEXT_START) + 14))
    );
}

#[test]
fn fields_show_their_results() {
    let mut doc = Layout::word_6();
    for (mark, text) in [(b"\x13", &b"AUTHOR"[..]), (b"\x14", b"Zo\xEB"), (b"\x15", b"!")] {
        doc.run(mark, &[117, 1]).run(text, &[]);
    }
    assert_eq!(crate::body(doc.paragraph(b"\r")), ["Zoë!"]);
}
