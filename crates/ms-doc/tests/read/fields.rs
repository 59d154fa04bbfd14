use ms_doc::write::{Field, FormField, Paragraph, Run};
use ms_doc::{Document, Severity, View};

use crate::{build, each, lines, lines_in, lines_of};

#[test]
fn results_stay_and_codes_go() {
    let inner = Field::new("NUMPAGES").result("1");
    let bytes = build(Paragraph::new((
        "a",
        Field::new(("IF ", inner, " = 1 b c")).result("b"),
        Field::new("XE x"),
    )));
    assert_eq!(lines(&bytes), ["ab"]);
    let stored: String = lines_in(&bytes, View::everything()).concat().split(' ').collect();
    assert_eq!(stored, "aIFNUMPAGES1=1bcbXEx");
}

#[test]
fn a_link_covers_nested_fields_and_further_paragraphs() {
    let start = Field::start(r#"HYPERLINK "http://a.example/" \l "top""#);
    let bytes = build((
        Paragraph::new((start, "a", Field::new("PAGE").result("b"))),
        Paragraph::new(("c", Field::end(), "d")),
    ));
    let document = Document::parse(&bytes).unwrap();
    let found = each(&document, document.body(), View::new(), |block| {
        let inlines = block.paragraphs().flat_map(ms_doc::Paragraph::inlines);
        let describe = |inline: ms_doc::Inline<'_>| {
            let link = inline.link_field().and_then(ms_doc::Field::link).unwrap_or_default();
            format!("{} {}", inline.text(), link.fragment.unwrap_or_default())
        };
        inlines.map(describe).collect()
    });
    assert_eq!(found, ["a top", "b top", "c top", "d "]);
}

#[test]
fn fields_without_a_result_show_what_word_draws() {
    let forms = (
        FormField::check_box("a", true),
        FormField::check_box("b", false),
        FormField::drop_down("c", ["S", "L"], 1),
        FormField::text("d", "t"),
    );
    let codes = [
        r#"SYMBOL 97 \f "Symbol""#,
        "MACROBUTTON Go Click here",
        r"EQ \o\ad(\s\up 9(とう),東)",
        "AUTONUM",
        r"AUTONUM \* roman",
    ];
    assert_eq!(
        lines(&build((Paragraph::new(forms), Paragraph::new(codes.map(Field::new))))),
        ["☒☐Lt", "αClick here東1.ii."]
    );
}

#[test]
fn a_hidden_autonum_counts_and_a_deleted_one_does_not() {
    let number = || Run::new(Field::new("AUTONUM"));
    let bytes =
        build(Paragraph::new((number().hidden(), number(), number().deleted("E"), number())));
    assert_eq!(lines(&bytes), ["2.3."]);
    assert_eq!(lines_in(&bytes, View::new().hidden_text(true)), ["1.2.3."]);
}

#[test]
fn a_field_that_never_ends_hides_nothing() {
    let bytes = build((
        Paragraph::new(("a", Run::code_units([0x13]), "b", Field::new("PAGE").result("1"))),
        "c",
    ));
    let document = Document::parse(&bytes).unwrap();
    assert_eq!(lines_of(&document, document.body(), View::new()), ["ab1", "c"]);
    assert_eq!(document.diagnostics()[0].severity(), Severity::Violation);
}
