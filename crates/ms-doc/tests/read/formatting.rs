use ms_doc::sprm::{Alignment, Color, Fatl, Sprm, TableRegion};
use ms_doc::write::{Builder, Level, List, Paragraph, Run, Style, Table};
use ms_doc::{CharacterProperties, Document, NumberFormat, ParagraphProperties, Twips, View};

use crate::each;

fn runs(builder: Builder) -> Vec<CharacterProperties> {
    let bytes = builder.to_bytes().unwrap();
    let document = Document::parse(&bytes).unwrap();
    each(&document, document.body(), View::new(), |block| {
        block
            .paragraphs()
            .flat_map(ms_doc::Paragraph::inlines)
            .map(ms_doc::Inline::properties)
            .collect()
    })
}

fn paragraphs(builder: Builder) -> Vec<ParagraphProperties> {
    let bytes = builder.to_bytes().unwrap();
    let document = Document::parse(&bytes).unwrap();
    each(&document, document.body(), View::new(), |block| {
        block.paragraphs().map(ms_doc::Paragraph::properties).collect()
    })
}

#[test]
fn styles_inherit() {
    let red = Color::rgb(200, 1, 2);
    let builder = Builder::new()
        .style(Style::paragraph("Base").bold().size(15.0).align(Alignment::Center))
        .style(Style::paragraph("Child").based_on("Base").color(red).indent(Twips(300)))
        .push(Paragraph::new("x").style("Child"));
    let (run, paragraph) = (runs(builder.clone())[0], paragraphs(builder)[0]);
    assert_eq!((run.is_bold(), run.size, run.color), (true, 30, red));
    assert_eq!((paragraph.alignment, paragraph.indent_start), (Alignment::Center, Twips(300)));
}

#[test]
fn toggles_refer_to_the_style() {
    let toggled = [0, 1, 0x80, 0x81].map(|toggle| Run::new("x").sprm(Sprm::CFBold, [toggle]));
    let builder = Builder::new().style(Style::paragraph("Loud").bold());
    let builder =
        builder.push((Paragraph::new(toggled.clone()).style("Loud"), Paragraph::new(toggled)));
    let bold: Vec<bool> = runs(builder).iter().map(CharacterProperties::is_bold).collect();
    assert_eq!(bold, [false, true, true, false, false, true, false, true]);
}

#[test]
fn going_back_to_plain_keeps_what_the_text_is() {
    let run = Run::new("x").bold().inserted("E").sprm(Sprm::CPlain, [0]).italic();
    let properties = runs(Builder::new().push(Paragraph::new(run)))[0];
    assert_eq!((properties.is_bold(), properties.is_italic()), (false, true));
    assert!(properties.insertion().is_some());
}

#[test]
fn headings_are_told_by_level_and_not_by_name() {
    let builder = Builder::new()
        .style(Style::paragraph("Überschrift").outline_level(3))
        .style(Style::paragraph("Chapter").based_on("Heading 2"))
        .style(Style::paragraph("Heading of mine"));
    let styles = ["Heading 1", "Überschrift", "Chapter", "Heading of mine"];
    let levels = paragraphs(builder.push(styles.map(|style| Paragraph::new("x").style(style))));
    assert_eq!(
        Vec::from_iter(levels.iter().map(|it| it.outline_level)),
        [Some(1), Some(3), Some(2), None]
    );
}

#[test]
fn a_list_indents_unless_the_paragraph_does() {
    let level = Level::new(NumberFormat::Arabic, "%1.").indent(Twips(1000), Twips(200));
    let item = || Paragraph::new("x").list("l", 0);
    let found = paragraphs(
        Builder::new().list("l", List::new([level])).push((item(), item().indent(Twips(50)))),
    );
    assert_eq!((found[0].indent_start, found[1].indent_start), (Twips(1000), Twips(50)));
}

#[test]
fn a_table_style_formats_its_regions() {
    let style = Style::table("T").region(TableRegion::FIRST_ROW, |row| row.bold());
    let table = |options| Table::new([["a"], ["b"]]).style("T").style_options(options);
    let bold = |options| {
        Vec::from_iter(
            runs(Builder::new().style(style.clone()).push(table(options)))
                .iter()
                .map(CharacterProperties::is_bold),
        )
    };
    assert_eq!(bold(Fatl::FIRST_ROW), [true, false]);
    assert_eq!(bold(Fatl::empty()), [false, false]);
}

#[test]
fn formatting_too_large_for_a_page_is_found_in_the_data_stream() {
    let padded =
        (0..200).fold(Paragraph::new("x"), |paragraph, _| paragraph.sprm(Sprm::PFKeep, [1]));
    assert_eq!(
        paragraphs(Builder::new().push(padded.align(Alignment::End)))[0].alignment,
        Alignment::End
    );
}
