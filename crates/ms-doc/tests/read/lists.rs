use ms_doc::NumberFormat::{Arabic, ArabicLz, LcLetter, LcRoman, UcRoman};
use ms_doc::write::{Builder, Level, List, Paragraph, Style};

use crate::lines;

fn labels(builder: Builder, items: &[(&str, u8)]) -> Vec<String> {
    let items: Vec<_> =
        items.iter().map(|&(list, level)| Paragraph::new("").list(list, level)).collect();
    lines(&builder.push(items).to_bytes().unwrap())
        .iter()
        .map(|line| line.trim().to_owned())
        .collect()
}

fn one_list<const N: usize>(levels: [Level; N], items: &[u8]) -> Vec<String> {
    labels(
        Builder::new().list("l", List::new(levels)),
        &Vec::from_iter(items.iter().map(|&level| ("l", level))),
    )
}

#[test]
fn levels_restart_and_skipped_ones_count_as_begun() {
    let levels = ["%1", "%1.%2", "%1.%2.%3"].map(|text| Level::new(Arabic, text));
    assert_eq!(one_list(levels, &[2, 2, 1, 0, 2]), ["1.1.1", "1.1.2", "1.2", "2", "2.1.1"]);
}

#[test]
fn formats_starts_and_no_restart() {
    let levels =
        [Level::new(LcRoman, "%1.").start(4), Level::new(LcLetter, "(%2)").restart_after(0)];
    assert_eq!(one_list(levels, &[0, 1, 0, 1]), ["iv.", "(a)", "v.", "(b)"]);
}

#[test]
fn legal_style_keeps_only_leading_zeros() {
    let levels =
        [Level::new(UcRoman, "Article %1").start(2), Level::new(ArabicLz, "%1.%2").legal()];
    assert_eq!(one_list(levels, &[0, 1]), ["Article II", "2.01"]);
}

#[test]
fn uses_of_one_list_count_on_unless_they_restart() {
    let builder = Builder::new()
        .list("a", List::new([Level::new(Arabic, "%1.")]))
        .list("roman", List::like("a").level(0, Level::new(UcRoman, "%1)")))
        .list("again", List::like("a").restart(0, 7))
        .list("other", List::new([Level::new(Arabic, "%1.")]));
    let items = ["a", "roman", "other", "again", "again", "a"].map(|list| (list, 0));
    assert_eq!(labels(builder, &items), ["1.", "II)", "1.", "7.", "8.", "9."]);
}

#[test]
fn a_style_numbers_and_a_deleted_item_does_not_count() {
    let item = |text| Paragraph::new(text).style("Clause");
    let builder =
        Builder::new().list("l", List::numbered()).style(Style::paragraph("Clause").list("l", 0));
    let bytes = builder.push((item("a"), item("b").deleted("E"), item("c"))).to_bytes().unwrap();
    assert_eq!(lines(&bytes), ["1. a", "2. c"]);
}

#[test]
fn bullets_of_symbol_fonts_are_unicode() {
    let bullet = |c, font| Level::bullet(c).font(font);
    let levels =
        [bullet('\u{F0B7}', "Symbol"), bullet('\u{F0A7}', "Wingdings"), bullet('\u{E001}', "Odd")];
    assert_eq!(one_list(levels, &[0, 1, 2]), ["•", "▪", "•"]);
}

#[test]
fn a_list_of_one_level_serves_deeper_items() {
    let deep = Paragraph::new("x").list("l", 0).sprm(ms_doc::sprm::Sprm::PIlvl, [3]);
    let builder = Builder::new().list("l", List::new([Level::new(Arabic, "%1.")]));
    assert_eq!(lines(&builder.push(deep).to_bytes().unwrap()), ["1. x"]);
}
