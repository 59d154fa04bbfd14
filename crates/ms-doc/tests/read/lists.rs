use ms_doc::NumberFormat::{Arabic, ArabicLz, LcLetter, LcRoman, UcRoman};
use ms_doc::View;
use ms_doc::records::fib::FibEntry;
use ms_doc::write::{Blocks, Builder, Field, Level, List, Paragraph, Run, Style, Table};

use crate::damage::{point, tampered};
use crate::{build, lines, lines_in};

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

fn with_list(content: impl Into<Blocks>) -> Vec<u8> {
    let levels = [Level::new(Arabic, "%1."), Level::new(LcLetter, "(%2)")];
    Builder::new().list("l", List::new(levels)).push(content).to_bytes().unwrap()
}

#[test]
fn a_hidden_item_counts_and_a_deleted_one_does_not() {
    let item = |text| Paragraph::new(text).list("l", 0);
    let hidden = || item("hidden").hidden();
    let bytes = with_list((hidden(), item("a"), item("gone").deleted("Editor"), item("b")));
    assert_eq!(lines(&bytes), ["2. a", "3. b"]);
    assert_eq!(lines_in(&bytes, View::new().hidden_text(true)), ["1. hidden", "2. a", "3. b"]);
    let bytes = with_list((Table::new([(hidden(), item("a"))]), item("b")));
    assert!(lines(&bytes).ends_with(&["2. a".into(), "3. b".into()]));
}

fn list_nums(switches: &[&str]) -> Run {
    switches.iter().map(|rest| Run::new((Field::new(format!("LISTNUM {rest}")), " "))).collect()
}

#[test]
fn listnum_counts_in_the_built_in_lists() {
    let numbers = |switches| lines(&build(list_nums(switches))).concat();
    assert_eq!(
        numbers(&["", "", r"\l 2", "", r"\l 1", r"\l 6 \s 4", ""]),
        "1) 2) a) b) 3) (iv) (v) "
    );
    assert_eq!(numbers(&["LegalDefault", r"\l 3", "outlinedefault", r"\l 2"]), "1. 1.1.1. I. A. ");
    assert_eq!(numbers(&["Mine", "Yours", "Mine", r"\l 99", r"\l -1 \s x"]), "1) 1) 2) i. 3) ");
}

#[test]
fn listnum_goes_on_with_the_list_of_its_paragraph() {
    let bytes = with_list((
        Paragraph::new(list_nums(&["", ""])).list("l", 0),
        Paragraph::new("x").list("l", 1),
        Paragraph::new((list_nums(&[r"\l 1"]).hidden(), list_nums(&[""]))),
        Paragraph::new("y").list("l", 0),
    ));
    assert_eq!(lines(&bytes), ["1. (a) (b) ", "(c) x", "3. ", "4. y"]);
    assert_eq!(lines_in(&bytes, View::everything())[3], "4. y");
}

#[test]
fn listnum_finds_a_list_of_the_document_by_its_name() {
    let fields = list_nums(&["NumberDefault", "ab", r"\l 2 \s 3"]);
    let bytes = with_list((Paragraph::new("x").list("l", 0), Paragraph::new(fields)));
    let bytes = tampered(&bytes, |word, table| {
        let names = [0xFFFF, 1, 0, 2, u16::from(b'A'), u16::from(b'b')].map(u16::to_le_bytes);
        point(word, FibEntry::SttbListNames, table.len(), names.as_flattened().len());
        table.extend(names.as_flattened());
    });
    assert_eq!(lines(&bytes), ["1. x", "1) 2. (c) "]);
}
