//! What is guessed from the formatting, and the page breaks.

use ms_doc::sprm::{Alignment, BrcType, Color, SectionStart, Sides};
use ms_doc::write::{
    Blocks, Border, Builder, Cell, Field, Note, Paragraph, Picture, Row, Run, Section, Table,
};
use ms_doc::{Break, Twips};
use ms_doc_export::{Format, Headings, Options, Tables};

use crate::{PNG, convert, convert_with};

const PROSE: &str = "The keeper walks the bank each morning, notes the level of the water, and \
                     clears the grating of weed before the first boat comes.";

fn markdown(content: impl Into<Blocks>) -> String {
    convert(content, Format::Markdown)
}

fn markdown_with(content: impl Into<Blocks>, options: Options) -> String {
    convert_with(&Builder::new().push(content), Format::Markdown, &options)
}

fn bold(text: &str) -> Paragraph {
    Paragraph::new(text).bold()
}

fn code(text: &str) -> Paragraph {
    Paragraph::new(text).font("Courier New")
}

fn line() -> Border {
    Border::new(BrcType::Single, 8, Color::AUTO)
}

/// Each of `lines` with prose below it.
fn chapters(lines: impl IntoIterator<Item = Paragraph>) -> Blocks {
    lines.into_iter().fold(Blocks::default(), |all, line| all.push(line).push(PROSE))
}

fn headings(content: impl Into<Blocks>, by: Headings) -> Vec<String> {
    let markdown = markdown_with(content, Options::new().headings(by));
    markdown.lines().filter(|line| line.starts_with('#')).map(str::to_owned).collect()
}

#[test]
fn levels_follow_the_numbering_in_any_script() {
    for titles in [
        ["1 Locks", "1.1 Gates", "1.1.1 Hinges", "2 Weirs"],
        ["第一章 船闸", "一、闸门", "（一）铰链", "第二章 堤堰"],
        ["Глава 1. Шлюзы", "1.1 Ворота", "1.1.1 Петли", "Глава 2. Плотины"],
    ] {
        let expected = ["#", "##", "###", "#"].iter().zip(titles).map(|(a, b)| format!("{a} {b}"));
        assert_eq!(headings(chapters(titles.map(bold)), Headings::Auto), Vec::from_iter(expected));
    }
}

#[test]
fn levels_follow_the_sizes_without_numbers() {
    let lines = [("Canal", 20.0), ("Locks", 16.0), ("Gates", 13.0), ("Weirs", 16.0)];
    let content = chapters(lines.map(|(text, size)| bold(text).size(size)));
    assert_eq!(headings(content, Headings::Auto), ["# Canal", "## Locks", "### Gates", "## Weirs"]);
}

#[test]
fn what_is_only_stressed_is_no_heading() {
    let caption = Paragraph::new(("Figure ", Field::new("SEQ Figure").result("1"), " A lock"));
    let lines = [
        bold("Never open both gates."),
        Paragraph::new((Run::new("Note").bold(), " the level first")),
        caption.bold(),
        bold("Locks\t12"),
        bold("www.canal.example"),
    ];
    let data = Table::new([Row::new([bold("Lock"), bold("Depth")]), Row::new(["Upper", "3"])]);
    let content = chapters(lines).push(data).push(bold("The keeper"));
    assert_eq!(headings(content, Headings::Auto), [""; 0]);
}

#[test]
fn looks_count_only_where_styles_mark_next_to_nothing() {
    let styled = |text| Paragraph::new(text).outline_level(2);
    let few = || chapters([styled("A lock"), bold("Gates")]);
    assert_eq!(headings(few(), Headings::Auto), ["## A lock", "# Gates"]);
    assert_eq!(headings(few(), Headings::Styles), ["## A lock"]);
    assert_eq!(headings(few(), Headings::Looks), ["# Gates"]);
    let many = few().push(chapters([styled("A weir"), styled("A boat")]));
    assert_eq!(headings(many, Headings::Auto), ["## A lock", "## A weir", "## A boat"]);
}

#[test]
fn the_title_is_a_heading_and_long_text_is_none() {
    let content = || {
        (Paragraph::new("Canal").style("Title"), Paragraph::new(PROSE.repeat(3)).outline_level(2))
    };
    assert_eq!(headings(content(), Headings::Auto), ["# Canal"]);
    assert_eq!(headings(content(), Headings::Styles), [format!("## {}", PROSE.repeat(3))]);
}

#[test]
fn all_outputs_agree_on_an_inferred_heading() {
    let content = || chapters([bold("1 Locks")]);
    assert!(convert(content(), Format::Html).contains("<h1>1 Locks</h1>"));
    #[cfg(feature = "json")]
    assert!(
        convert(content(), Format::Json).contains(r#""heading_level":1,"heading_inferred":true"#)
    );
}

#[test]
fn code_keeps_its_indents_and_stays_in_its_block() {
    let lines = || {
        let lines =
            [code("if (a) {"), code("  ``` </code>"), code(""), code("b *= 2;").indent(Twips(480))];
        (PROSE, lines, code(""), PROSE)
    };
    let block = "````\nif (a) {\n  ``` </code>\n\n    b *= 2;\n````";
    assert_eq!(markdown(lines()), format!("{PROSE}\n\n{block}\n\n{PROSE}\n"));
    let html = convert(lines(), Format::Html);
    assert_eq!([html.matches("<pre>").count(), html.matches("</code>").count()], [1, 3]);

    let note = Paragraph::new((PROSE, Note::footnote(("See", code("a;"), code("b;")))));
    assert!(markdown(note).ends_with("[^1]: See\n\n    ```\n    a;\n    b;\n    ```\n"));
}

#[test]
fn code_in_a_line_is_in_back_ticks() {
    let run = |text| Run::new(text).font("Consolas");
    let text =
        Paragraph::new((PROSE, " Call ", run("a_*"), run("b").bold(), " or ", run("`c"), "."));
    assert!(markdown(text).ends_with(" Call `a_*b` or `` `c ``.\n"));
    let cells = Table::new([Row::new([code("a|b"), code("c")]), Row::new(["d", "e"])]);
    assert!(markdown((PROSE, cells)).contains("| a\\|b | `c` |"));
}

#[test]
fn typewritten_prose_and_other_scripts_are_no_code() {
    assert_eq!(markdown([code(PROSE), code("Dear keeper")]), format!("{PROSE}\n\nDear keeper\n"));
    assert!(markdown((PROSE, code("水闸 2 号"))).ends_with("\n\n水闸 2 号\n"));
}

#[test]
fn the_contents_are_a_list_of_links() {
    let page = |code: &str| Field::new(code).result("12");
    let content = || {
        (
            Paragraph::new(Field::link("#_Toc1", ("Locks\t", page(r"PAGEREF _Toc1 \h"))))
                .style("TOC 1")
                .bold(),
            // As French Word 97 writes it.
            Paragraph::new(("Gates\t", page(r"RENVOIPAGE _Toc2 \h"))).style("TOC 2"),
            Paragraph::new("Typed\tiv").style("TOC 1"),
            Paragraph::new("No entry").style("TOC 1"),
            ["_Toc1", "_Toc2", "_Toc3"].map(|name| Paragraph::new(Run::bookmark(name, "x"))),
        )
    };
    let expected = "- [Locks](#_Toc1)\n  - [Gates](#_Toc2)\n- Typed\n\nNo entry\n\n\
                    <a id=\"_Toc1\"></a>x\n\n<a id=\"_Toc2\"></a>x\n\nx\n";
    assert_eq!(markdown(content()), expected);
    let html = convert(content(), Format::Html);
    assert!(
        html.contains("<a href=\"#_Toc2\">Gates</a></li></ul>") && !html.contains("12<"),
        "{html}"
    );
}

#[test]
fn a_table_that_lays_out_the_page_is_unwrapped() {
    let column = |title| Cell::new((Paragraph::new(title).style("Heading 1"), "Text"));
    let columns = || Table::new([Row::new([column("Fees"), column("Hours")]), Row::new(["", ""])]);
    assert_eq!(markdown(columns()), "# Fees\n\nText\n\n# Hours\n\nText\n");
    assert!(
        markdown_with(columns(), Options::new().literal(true)).ends_with("| --- | --- |\n| | |\n")
    );

    let row = || Table::new([Row::new((["Keeper", "Ada"], "Quay"))]);
    assert_eq!(markdown(row()), "Keeper\n\nAda\n\nQuay\n");
    assert!(markdown(row().borders(line(), line())).starts_with("| Keeper<br>Ada | Quay |"));
    assert!(markdown(Table::new([["Keeper", "Ada"]])).starts_with("| Keeper | Ada |"));
}

#[test]
fn empty_rows_and_columns_are_dropped() {
    let table = Table::new([["", "", " "], ["a", "", "b"], ["", "", ""], ["", " ", "c"]]);
    assert_eq!(markdown(table), "| a | b |\n| --- | --- |\n| | c |\n");
}

#[test]
fn merged_cells_can_be_html() {
    let plain = || Table::new([["a", "b"], ["c", "d"]]);
    let merged = Table::new([
        Row::new((Cell::new("1 < 2").span(2), "tall")).header(),
        Row::new(("", Run::new("b").bold(), Cell::merged_up())),
        Row::new(["c", "d", "e"]),
    ]);
    let expected = "<table>\n<tr><th colspan=\"2\">\n\n1 \\< 2\n\n</th><th rowspan=\"2\">tall</th></tr>\n\
                    <tr><td></td><td>\n\n**b**\n\n</td></tr>\n<tr><td>c</td><td>d</td><td>e</td></tr>\n</table>\n";
    assert_eq!(markdown_with(merged, Options::new().tables(Tables::Auto)), expected);
    assert!(markdown_with(plain(), Options::new().tables(Tables::Auto)).starts_with("| a |"));
    assert!(markdown_with(plain(), Options::new().tables(Tables::Html)).starts_with("<table>"));
}

#[test]
fn a_picture_has_the_name_that_extract_gives_it() {
    let picture = Picture::new(PNG, Twips(20), Twips(20));
    let both = Paragraph::new((picture.clone(), picture.description(r"C:\a[1].png")));
    assert_eq!(markdown(both), "![](image1.png)![C:\\\\a\\[1\\].png](image1.png)\n");
}

#[test]
fn a_page_number_alone_is_left_out() {
    let number = |before| Paragraph::new((before, Field::new("PAGE").result("7"), " -"));
    let document =
        |before| Builder::new().section(Section::new().footer(number(before))).push("Text");
    assert_eq!(convert_with(&document("- "), Format::Markdown, &Options::new()), "Text\n");
    assert!(!convert_with(&document("- "), Format::Html, &Options::new()).contains("<footer"));
    assert!(
        convert_with(&document("Draft "), Format::Markdown, &Options::new())
            .ends_with("Draft 7 -\n")
    );
}

#[test]
fn punctuation_moves_out_of_asterisks_that_would_not_hold() {
    let stressed = |before, words, after| Paragraph::new((before, Run::new(words).bold(), after));
    assert_eq!(markdown(stressed("", "Note:", "x")), "**Note**:x\n");
    assert_eq!(markdown(stressed("见", "《闸门》", "一文")), "见《**闸门**》一文\n");
    assert_eq!(markdown(stressed("a ", "(b)", ".")), "a **(b)**.\n");
    let literal = markdown_with(stressed("", "Note:", "x"), Options::new().literal(true));
    assert_eq!(literal, "<strong>Note:</strong>x\n");
}

#[test]
fn an_address_takes_no_escapes_or_markup_with_it() {
    for (text, expected) in [
        (
            Run::new("(see http://a.example/~b?c=1&d=(2))."),
            "(see <http://a.example/~b?c=1&d=(2)>).",
        ),
        (Run::new("www.a.example/~b"), r"[www.a.example/\~b](http://www.a.example/~b)"),
        (
            Run::new("http://a.example/?b&amp;c"),
            r"[http://a.example/?b\&amp;c](http://a.example/?b\&amp;c)",
        ),
        (Run::new(("www.", Run::new("a").bold(), ".example")), r"www\.**a**.example"),
        (Run::new(("http://", Run::new("a").bold())), r"http\://**a**"),
    ] {
        assert_eq!(markdown(text).trim_end(), expected);
    }
}

#[test]
fn page_breaks_are_marked_on_request() {
    let builder = Builder::new()
        .push(Paragraph::new("a").page_break_before())
        .push(Paragraph::new("b").page_break_before())
        .push(Paragraph::new((Break::Page, "*c", Break::Page, "d", Break::Page)))
        .section(Section::new())
        .push(Paragraph::new("e").page_break_before())
        .section(Section::new().start(SectionStart::Continuous))
        .push("f");
    let marked = |format| convert_with(&builder, format, &Options::new().page_breaks(true));
    assert_eq!(marked(Format::Text), "a\n\x0Cb\n\n\x0C*c\n\x0Cd\n\x0C\n\x0Ce\nf\n");
    assert_eq!(
        marked(Format::Text).replace('\x0C', ""),
        convert_with(&builder, Format::Text, &Options::new())
    );
    let markdown = marked(Format::Markdown).replace("<!-- page break -->", "§");
    assert_eq!(markdown, "a\n\n§\n\nb\n\n§\n\n\\*c§\\\nd\n\n§\n\n§\n\ne\n\nf\n");
    assert_eq!(marked(Format::Html).matches("<!-- page break -->").count(), 5);
}

#[test]
fn html_shares_sizes_spaces_and_lines_as_classes() {
    let title = || Paragraph::new("title,").size(24.0).font("Arial").align(Alignment::Center);
    let boxed = Paragraph::new("x").size(12.0).indent(Twips(480)).spacing(Twips(240), Twips(0));
    let table = Table::new([["a", "b"]]).columns([Twips(1200), Twips(3600)]);
    let content = (
        [title(), title(), Paragraph::new(PROSE).size(12.0)],
        boxed.border(Sides::BOTTOM, Border::new(BrcType::Single, 8, Color::rgb(255, 0, 0))),
        table.borders(line(), line()),
    );
    let html = convert(content, Format::Html);
    let (head, body) = html.split_once("</style>").unwrap();
    for rule in [
        ".c1{font-size:2rem;font-family:sans-serif}",
        "{margin-top:1rem;margin-inline-start:2rem;border-bottom:1px solid #FF0000;",
        "{width:20rem}",
        "{width:25%}",
        "{border:1px solid #000000}",
    ] {
        assert!(head.contains(rule), "{rule} in {head}");
    }
    assert_eq!(body.matches("<p class=\"c1\" style=\"text-align:center\">title,").count(), 2);
}

#[test]
fn a_very_long_page_is_streamed_with_all_its_rules() {
    let long = vec![Paragraph::new("<".repeat(100_000)); 12];
    let bytes =
        Builder::new().push(long).push(Paragraph::new("x").indent(Twips(400))).to_bytes().unwrap();
    let (document, mut written) = (ms_doc::Document::parse(&bytes).unwrap(), Vec::new());
    ms_doc_export::write(&document, Format::Html, &Options::new(), &mut written).unwrap();
    let html = ms_doc_export::html(&document).unwrap();
    assert!(html.starts_with("<!DOCTYPE") && html.contains("<p style=\"margin-inline-start:"));
    assert!(written == html.as_bytes());
}
