use ms_doc::records::fib::FibEntry;
use ms_doc::sprm::Sprm;
use ms_doc::write::{
    Blocks, Builder, Cell, Comment, Field, FormField, Level, List, Note, Paragraph, Picture, Row,
    Run, Section, Storage, Style, Table, TextBox,
};
use ms_doc::{ErrorKind, NumberFormat, Twips};

#[track_caller]
fn assert_refused(builder: Builder, cause: &str) {
    let error = builder.to_bytes().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidInput);
    assert!(error.message().contains(cause), "{error}");
}

fn with(content: impl Into<Blocks>) -> Builder {
    Builder::new().push(content)
}

fn inline(content: impl Into<Run>) -> Builder {
    with(Paragraph::new(content))
}

#[test]
fn text_and_values_must_fit() {
    let x = || Run::new("x");
    assert_refused(with("two\r\nlines"), r#""two\r\nlines" has U+000D"#);
    assert_refused(with(x().size(f32::NAN)), "font size");
    assert_refused(with(Paragraph::new("").indent(Twips(i32::MIN))), "allows -31680 to 31680");
    assert_refused(with(x().font(&"f".repeat(32))), "length of the font");
    assert_refused(with(x().sprm(Sprm::CHps, [1])), "operand of sprm CHps is 1");
    assert_refused(with((0..50).fold(x(), |run, _| run.bold())), "run's formatting");
    assert_refused(inline(Note::footnote("").mark('😀')), "mark of a note");
    assert_refused(inline(Comment::new("a", "").initials("0123456789")), "initials");
    assert_refused(inline(FormField::drop_down("a", ["x"], 1)), "choice is 1");
    assert_refused(inline(Picture::new(*b"GIF89a", Twips(99), Twips(99))), "not a PNG");
    assert_refused(inline(TextBox::new("").size(Twips(i32::MIN), Twips(99))), "width");
    assert_refused(Builder::new().section(Section::new().columns(20)), "no room for text");
    assert_refused(Builder::new().vba_project(Storage::new()), "VBA/dir");
    assert_refused(Builder::new().structure(FibEntry::Afd, [0]), "no place for Afd");
}

#[test]
fn styles_must_be_sound() {
    let defining = |style| Builder::new().style(style);
    let based = |name, base| Style::paragraph(name).based_on(base);
    assert_refused(
        with(Paragraph::new("").style("Strong")),
        r#"no paragraph style is called "Strong""#,
    );
    assert_refused(defining(based("a", "b")).style(based("b", "a")), "loop");
    assert_refused(defining(based("a", "Normal")).style(based("A", "Normal")), "twice");
    assert_refused(defining(Style::paragraph("a,b")), "comma");
    assert_refused(defining(Style::character("Normal")), "no character style");
    assert_refused(defining(Style::character("a").keep_together()), "another kind");
}

#[test]
fn lists_must_be_sound() {
    let of = |format, label| Builder::new().list("a", List::new([Level::new(format, label)]));
    assert_refused(with(Paragraph::new("").list("a", 0)), "no list is called");
    assert_refused(
        of(NumberFormat::Arabic, "%1").push(Paragraph::new("").list("a", 1)),
        "no level 1",
    );
    assert_refused(of(NumberFormat::Arabic, "%2"), "below its own");
    assert_refused(of(NumberFormat::Arabic, "%1%1"), "more numbers");
    assert_refused(of(NumberFormat::Bullet, "->"), "one character");
    assert_refused(of(NumberFormat::Hex, "%1"), "format Hex");
    assert_refused(Builder::new().list("a", List::numbered().restart(0, 40_000)), "first number");
}

#[test]
fn tables_must_be_sound() {
    assert_refused(with(Table::default()), "no rows");
    assert_refused(with(Table::new([Row::default()])), "cells in a row is 0");
    assert_refused(with(Table::new([[""; 64]])), "cells in a row is 64");
    assert_refused(with(Table::new([["", ""]]).columns([Twips(9)])), "widths for 1");
    assert_refused(with(Table::new([["", ""]]).columns([Twips(30_000); 2])), "edge of a cell");
    assert_refused(with(Table::new([[Cell::merged_up()]])), "above it");
    let nested = (0..60).fold(Table::new([[""]]), |inner, _| Table::new([[inner]]));
    assert_refused(with(nested), "depth of nested tables");
}

#[test]
fn ranges_and_anchors_must_be_in_their_place() {
    let cell = |content| Table::new([[content]]);
    assert_refused(with(Run::bookmark_start("a")), r#"bookmark "a" does not end"#);
    assert_refused(
        with((Run::bookmark_start("a"), cell(Run::bookmark_end("a")))),
        "does not start",
    );
    assert_refused(with(Run::bookmark("a b", "")), "letters, digits");
    assert_refused(with([Run::bookmark("a", ""), Run::bookmark("A", "")]), "two bookmarks");
    assert_refused(with((cell(Field::start("TOC")), Field::end())), "field does not end");
    assert_refused(inline(Field::new(Field::end())), "in the code of another");
    assert_refused(inline(Comment::new("a", "").since("b")), "does not start");
    let in_note = |content: Run| inline(Note::footnote(content));
    assert_refused(in_note(Note::endnote("").into()), "only be in the body");
    assert_refused(in_note(TextBox::new("").into()), "only float in");
}
