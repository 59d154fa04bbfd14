use ms_doc::NumberFormat::{Arabic, ArabicLz, LcLetter, LcRoman, UcRoman};
use ms_doc::records::fib::FibEntry;
use ms_doc::sprm::Sprm;
use ms_doc::write::{Blocks, Builder, Field, Level, List, Paragraph, Picture, Run, Style, Table};
use ms_doc::{Document, Twips, View};

use crate::damage::{point, tampered};
use crate::{build, each, lines, lines_in};

/// The signature of a PNG file, and the header of an image of one pixel.
const PNG: &[u8] = b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01\x08\0\0\0\0\x3A\x7E\x9B\x55";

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
    let deep = Paragraph::new("x").list("l", 0).sprm(Sprm::PIlvl, [3]);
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

#[test]
fn the_style_that_is_tied_to_a_level_formats_its_items_and_labels() {
    let level = Level::new(Arabic, "%1.").indent(Twips(900), Twips(90)).sprm(Sprm::CHps, [30, 0]);
    let tied = Style::paragraph("Tied").list("l", 0).indent(Twips(5)).bold();
    let tied = tied.sprm(Sprm::PDyaBefore, [70, 0]).sprm(Sprm::CHps, [50, 0]);
    let item = || Paragraph::new("x").list("l", 0);
    let bytes = Builder::new()
        .list("l", List::new([level]))
        .style(tied)
        .push((item(), item().sprm(Sprm::PDyaBefore, [9, 0]), "no item"))
        .to_bytes()
        .unwrap();
    let document = Document::parse(&bytes).unwrap();
    let describe = |it: ms_doc::Paragraph<'_>| {
        let label = it.label_properties().map(|label| (label.is_bold(), label.size));
        (it.properties().space_before.0, it.properties().indent_start.0, label)
    };
    assert_eq!(
        each(&document, document.body(), View::new(), |it| it.paragraphs().map(describe).collect()),
        [(70, 900, Some((true, 30))), (9, 900, Some((true, 30))), (0, 0, None)]
    );
}

#[test]
fn a_picture_can_stand_for_the_label() {
    let level = |flags| {
        Level::bullet('*').sprm(Sprm::CPbiIBullet, [1, 0, 0, 0]).sprm(Sprm::CPbiGrf, [flags, 0])
    };
    let picture = |width| Picture::new(PNG, Twips(width), Twips(100));
    let bytes = Builder::new()
        .list("l", List::new([level(1), level(0)]))
        .push([0, 1].map(|level| Paragraph::new("x").list("l", level)))
        .push(Paragraph::new(Run::bookmark("_PictureBullets", (picture(100), picture(200)))))
        .to_bytes()
        .unwrap();
    let document = Document::parse(&bytes).unwrap();
    let widths = each(&document, document.body(), View::new(), |block| {
        block.paragraphs().map(|it| Some(it.label_picture()?.width())).collect()
    });
    assert_eq!(widths, [Some(Twips(200)), None, None]);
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
