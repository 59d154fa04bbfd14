use crate::body;
use crate::layout::{Layout, counted, number, row};

const WITH_PREVIOUS: u8 = 4;

#[test]
fn numbers_run_on_past_skipped_paragraphs_and_restart_after_others() {
    let (arabic, letter) = (number(10, 0, 0, 0, b"", b"."), number(10, 4, 0, 0, b"(", b")"));
    let mut doc = Layout::word_6();
    for grpprl in [&arabic[..], &[13, 12], &arabic, &[], &arabic, &letter, &letter] {
        doc.styled(b"x\r", 0, grpprl);
    }
    assert_eq!(body(&doc), ["1. x", "x", "2. x", "x", "1. x", "(a) x", "(b) x"]);
}

#[test]
fn headings_count_through_the_document_and_show_the_levels_above() {
    let (first, second) = (number(1, 1, 0, 0, b"", b""), number(2, 0, WITH_PREVIOUS, 0, b".", b""));
    let mut doc = Layout::word_6();
    doc.styles(&[(b"Normal", &[], &[]), (b"Heading 1", &first, &[]), (b"Heading 2", &second, &[])]);
    for style in [1, 0, 2, 0, 2, 1, 2] {
        doc.styled(b"x\r", style, &[]);
    }
    assert_eq!(body(&doc), ["I x", "x", "I.1 x", "x", "I.2 x", "II x", "II.1 x"]);
}

#[test]
fn a_style_from_a_fast_save_brings_its_number_and_drops_the_old_one() {
    let mut doc = Layout::word_6();
    doc.styles(&[(b"Normal", &[], &[]), (b"Heading 1", &number(1, 1, 0, 0, b"", b""), &[])]);
    doc.styled(b"a\r", 1, &[]).paragraph(b"b\r").styled(b"c\r", 0, &number(10, 0, 0, 0, b"", b""));
    doc.pieces(&[&[2, 1, 0], &[2, 0, 0]], &[(2, 0, 0), (2, 2, 1), (2, 4, 3)]);
    assert_eq!(body(&doc), ["I a", "II b", "c"]);
}

#[test]
fn the_section_describes_levels_that_paragraphs_do_not() {
    let mut olst = vec![0; 212];
    olst[..11].copy_from_slice(&[3, 0, 1, 8, 0, 0, 0, 0, 0, 0, 1]);
    olst[16..27].copy_from_slice(&[2, 1, 1, 8, 0, 0, 0, 0, 0, 0, 4]);
    olst[148..151].copy_from_slice(b".[]");
    let mut doc = Layout::word_6();
    for level in [1, 2, 2, 1] {
        doc.styled(b"x\r", 0, &[13, level]);
    }
    doc.section(&[vec![133], counted(&olst)].concat());
    assert_eq!(body(&doc), ["A. x", "[iv] x", "[v] x", "B. x"]);
}

#[test]
fn a_column_counts_down_its_rows() {
    let mut doc = Layout::word_6();
    for _ in 0..2 {
        doc.styled(b"a\x07", 0, &[vec![24, 1], number(10, 0, 0, 0, b"", b".")].concat());
        doc.styled(b"b\x07", 0, &[24, 1]).styled(b"\x07", 0, &row(&[0, 900, 1800], &[[0; 5]; 2]));
    }
    assert_eq!(body(doc.paragraph(b"\r")), ["1. a|b/2. a|b", ""]);
}
