use ms_doc::sprm::Sprm;
use ms_doc::write::{Builder, Paragraph, Row, Run, Style, Table};
use ms_doc::{Break, Document, Revisions, View};

use crate::{build, lines, lines_in};

#[test]
fn very_short_documents() {
    assert_eq!(lines(&build("")), [""]);
    assert_eq!(lines(&build("a")), ["a"]);
}

#[test]
fn western_text_is_never_read_as_east_asian() {
    let text = "ÄÖÜß éè ÿþ “€”";
    assert_eq!(lines(&build(Paragraph::new(Run::new(text).language(0x0411)))), [text]);
}

#[test]
fn a_fast_save_reads_like_a_full_one() {
    let content =
        || (Paragraph::new(("One ", Run::new("hidden ").hidden(), "Привет 😀 two")), "three");
    let bytes = Builder::new()
        .fast_saved("A sentence that was removed.")
        .push(content())
        .to_bytes()
        .unwrap();
    assert_eq!(lines(&bytes), ["One Привет 😀 two", "three"]);
    let leftovers = Document::parse(&bytes).unwrap().leftover_text();
    assert!(leftovers.concat().contains("A sentence that was removed."), "{leftovers:?}");
    assert!(Document::parse(&build(content())).unwrap().leftover_text().is_empty());
}

#[test]
fn a_surrogate_pair_joins_across_runs_and_a_lone_half_is_replaced() {
    let (high, low) = (Run::code_units([0xD83D]), Run::code_units([0xDE00]));
    assert_eq!(
        lines(&build(Paragraph::new((high.clone().bold(), low.clone(), high, "x", low)))),
        ["😀\u{FFFD}x\u{FFFD}"]
    );
}

#[test]
fn special_characters() {
    let controls = Run::code_units([0x1B, 0x03, 0x14, 0x15, 0x7F, 0x9D, 0x93, 0xFFFF]);
    let paragraph =
        Paragraph::new(("a\u{2011}b\u{AD}c\td", Break::Line, "e", Break::Page, "f", controls));
    assert_eq!(lines(&build(paragraph)), ["a\u{2011}bc\td\ne\nf“"]);
}

#[test]
fn symbol_fonts_become_unicode() {
    let paragraph = Paragraph::new((
        Run::symbol("Symbol", 0xF0B3),
        Run::new("a b").font("SYMBOL"),
        Run::new("\u{F0FC}").font("Wingdings"),
        Run::symbol("Arial", 0xF0E9),
    ));
    assert_eq!(lines(&build(paragraph)), ["≥α β✓é"]);
}

#[test]
fn text_only_joins_runs_and_gives_the_same_characters() {
    let runs = || {
        let looks = (Run::new("a").bold(), "b", Run::new("c").font("Arial"));
        (looks, Run::new("d").hidden(), Run::new("e").font("Symbol"), Run::new("f").italic(), "g")
    };
    let bytes = Builder::new()
        .style(Style::paragraph("Greek").font("Symbol"))
        .push((Paragraph::new(runs()), Paragraph::new(runs()).style("Greek")))
        .to_bytes()
        .unwrap();
    let (document, view) = (ms_doc::Document::parse(&bytes).unwrap(), View::new().text_only(true));
    assert_eq!(lines_in(&bytes, view), ["abcεfg", "αβcεφγ"]);
    assert_eq!(lines(&bytes), lines_in(&bytes, view));
    let inlines = crate::each(&document, document.body(), view, |block| {
        block.paragraphs().flat_map(|it| it.inlines()).map(|it| it.text().to_owned()).collect()
    });
    assert_eq!(inlines[..3], ["abc", "ε", "fg"]);
}

#[test]
fn hidden_text_may_come_from_a_style() {
    let bytes = Builder::new()
        .style(Style::paragraph("Aside").hidden())
        .style(Style::character("Secret").hidden())
        .push((
            Paragraph::new("gone").style("Aside"),
            Paragraph::new(("a", Run::new("b").style("Secret"))),
        ))
        .to_bytes()
        .unwrap();
    assert_eq!(lines(&bytes), ["a"]);
    assert_eq!(lines_in(&bytes, View::new().hidden_text(true)), ["gone", "ab"]);
}

#[test]
fn each_view_of_tracked_changes() {
    let bytes = build((
        Paragraph::new(("a", Run::new("-old").deleted("E"), Run::new("-new").inserted("E"))),
        Paragraph::new("joined ").mark(|mark| mark.deleted("E")),
        "here",
        Table::new([Row::new(["gone"]).deleted("E"), Row::new(["added"]).inserted("E")]),
        "end",
    ));
    let view = |revisions| lines_in(&bytes, View::new().revisions(revisions));
    assert_eq!(view(Revisions::Accepted), ["a-new", "joined here", "added", "end"]);
    assert_eq!(view(Revisions::Rejected), ["a-old", "joined ", "here", "gone", "end"]);
    assert_eq!(view(Revisions::Shown), ["a-old-new", "joined ", "here", "gone", "added", "end"]);
}

#[test]
fn a_deleted_mark_does_not_pull_text_into_a_table() {
    let bytes = build((
        Paragraph::new("above").mark(|mark| mark.deleted("E")),
        Table::new([["cell"]]),
        "end",
    ));
    assert_eq!(lines(&bytes), ["above", "cell", "end"]);
}

#[test]
fn a_dropped_capital_starts_its_word() {
    let dropped = |text: &str, kind: u8| Paragraph::new(text).sprm(Sprm::PDcs, [3 << 3 | kind, 0]);
    let bytes = build((dropped("O", 1), "nce", dropped("U", 2), "pon", dropped("a", 0), "time"));
    assert_eq!(lines(&bytes), ["Once", "Upon", "a", "time"]);
    assert_eq!(lines_in(&bytes, View::everything())[..2], ["O", "nce"]);
    let long = "word ".repeat(20);
    assert_eq!(lines(&build((dropped(&long, 1), "next"))), [&long, "next"]);
}

#[test]
fn a_style_separator_breaks_no_line() {
    let separator = Run::new(Break::Line).sprm(Sprm::CFSpecVanish, [1]);
    let bytes = build(Paragraph::new(("Head. ", separator, "Text", Break::Line, "more")));
    for view in [View::new(), View::new().text_only(true)] {
        assert_eq!(lines_in(&bytes, view), ["Head. Text\nmore"]);
    }
    assert_eq!(lines_in(&bytes, View::everything()), ["Head. \nText\nmore"]);
}
