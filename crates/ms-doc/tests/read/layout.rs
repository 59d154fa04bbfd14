//! Sides, tab stops, borders, frames and columns, as styles and direct formatting combine.

use ms_doc::sprm::{Alignment, BrcType, Fatl, Sprm, TabJc, TabLc, TableRegion, VerticalAlign};
use ms_doc::write::{Builder, Level, List, Paragraph, Row, Run, Section, Style, Table};
use ms_doc::{Block, Document, NumberFormat, Twips, View};

use crate::each;

/// A black single line, two points wide.
const LINE: [u8; 8] = [0, 0, 0, 0, 16, 1, 0, 0];

fn blocks<T>(builder: &Builder, describe: impl FnMut(Block<'_>) -> Vec<T>) -> Vec<T> {
    let bytes = builder.to_bytes().unwrap();
    let document = Document::parse(&bytes).unwrap();
    each(&document, document.body(), View::new(), describe)
}

fn paragraphs<T>(builder: &Builder, describe: fn(ms_doc::Paragraph<'_>) -> T) -> Vec<T> {
    blocks(builder, |block| block.paragraphs().map(describe).collect())
}

fn rows<T>(builder: &Builder, describe: fn(ms_doc::Row<'_>) -> T) -> Vec<Vec<T>> {
    blocks(builder, |block| match block {
        Block::Table(table) => vec![table.rows().map(describe).collect()],
        Block::Paragraph(_) => vec![],
    })
}

fn sides(paragraph: ms_doc::Paragraph<'_>) -> (Alignment, i32, i32) {
    let it = paragraph.properties();
    (it.alignment, it.indent_start.0, it.indent_end.0)
}

#[test]
fn the_sides_of_word_97_are_physical() {
    let old = || Paragraph::new("x").sprm(Sprm::PJc80, [2]).sprm(Sprm::PDxaRight80, [90, 0]);
    let new = Paragraph::new("x").right_to_left().align(Alignment::End).indent(Twips(90));
    assert_eq!(
        paragraphs(&Builder::new().push((old(), old().right_to_left(), new)), sides),
        [(Alignment::End, 0, 90), (Alignment::Start, 90, 0), (Alignment::End, 90, 0)]
    );
}

#[test]
fn the_newer_nesting_replaces_the_older() {
    let old = || Paragraph::new("x").indent(Twips(100)).sprm(Sprm::PNest80, [20, 0]);
    let builder = Builder::new().push((old(), old().sprm(Sprm::PNest, [30, 0])));
    assert_eq!(paragraphs(&builder, |it| sides(it).1), [120, 130]);
}

#[test]
fn a_list_in_a_style_indents_unless_the_style_does() {
    let level = Level::new(NumberFormat::Arabic, "%1.").indent(Twips(1000), Twips(200));
    let builder = Builder::new()
        .list("l", List::new([level]))
        .style(Style::paragraph("Base").indent(Twips(7)))
        .style(Style::paragraph("Item").based_on("Base").list("l", 0))
        .style(Style::paragraph("Own").list("l", 0).indent(Twips(50)))
        .push(["Item", "Own"].map(|style| Paragraph::new("x").style(style)));
    assert_eq!(paragraphs(&builder, |it| sides(it).1), [1000, 50]);
}

#[test]
fn tab_stops_are_inherited_and_removed_within_the_tolerance() {
    let stop = |style: Style, at| style.tab(Twips(at), TabJc::Left, TabLc::None);
    let style = [100, 159, 160].into_iter().fold(Style::paragraph("Tabs"), stop);
    let paragraph =
        Paragraph::new("x").style("Tabs").sprm(Sprm::PChgTabs, [1, 100, 0, 60, 0, 1, 9, 0, 2]);
    let tabs = paragraphs(&Builder::new().style(style).push(paragraph), |it| {
        Vec::from_iter(it.layout().tabs.iter().map(|(at, kind)| (at.0, kind.alignment)))
    });
    assert_eq!(tabs, [[(9, TabJc::Right), (160, TabJc::Left)]]);
}

#[test]
fn borders_and_frames_come_from_the_style_and_can_be_undone() {
    let style = Style::paragraph("Box").sprm(Sprm::PBrcTop, LINE).sprm(Sprm::PDxaWidth, [200, 0]);
    let boxed = || Paragraph::new("x").style("Box");
    let builder =
        Builder::new().style(style).push((boxed(), boxed().sprm(Sprm::PDxaWidth, [0, 0])));
    let found = paragraphs(&builder, |it| {
        let layout = it.layout();
        (layout.border_top.map(|it| it.width), layout.frame.map(|it| it.width.0))
    });
    assert_eq!(found, [(Some(16), Some(200)), (Some(16), None)]);
}

#[test]
fn typography_combines_styles_and_direct_formatting() {
    let run = Run::new("x").style("Wide").sprm(Sprm::CRgLid1, [0x11, 4]);
    let builder = Builder::new()
        .style(
            Style::paragraph("Kerned").sprm(Sprm::CHpsKern, [8, 0]).sprm(Sprm::CCharScale, [50, 0]),
        )
        .style(Style::character("Wide").sprm(Sprm::CCharScale, [150, 0]))
        .push(Paragraph::new(run).style("Kerned"));
    let it = paragraphs(&builder, |it| it.inlines().next().unwrap().typography())[0];
    assert_eq!((it.kerning_from, it.scale, it.language_east_asian), (8, 150, Some(0x411)));
}

#[test]
fn rows_part_where_their_position_or_frame_differs() {
    let row = || Row::new(["a"]);
    let framed = || Row::new([Paragraph::new("a").sprm(Sprm::PDxaAbs, [99, 0])]);
    let lengths = |all: [Row; 3]| {
        Vec::from_iter(rows(&Builder::new().push(Table::new(all)), |_| ()).iter().map(Vec::len))
    };
    assert_eq!(lengths([row(), row(), row().sprm(Sprm::TDyaFromTextBottom, [9, 0])]), [2, 1]);
    assert_eq!(lengths([row(), framed(), framed()]), [1, 2]);
    let floating = [row(), framed(), row()].map(|row| row.sprm(Sprm::TDxaAbs, [9, 0]));
    assert_eq!(lengths(floating), [3]);
}

#[test]
fn a_table_style_reaches_rows_and_cells() {
    let style = Style::table("T")
        .sprm(Sprm::TJc, [1, 0])
        .sprm(Sprm::TTableBorders, [[0, 0, 0, 0, 4, 1, 0, 0]; 6].concat())
        .sprm(Sprm::TCellPaddingDefault, [0, 1, 1, 3, 77, 0])
        .region(TableRegion::FIRST_ROW, |row| {
            row.sprm(Sprm::TCellBrcLeftStyle, LINE).sprm(Sprm::TCellVertAlignStyle, [2])
        });
    let table = Table::new([["a", "b"], ["c", "d"]]).style("T").style_options(Fatl::FIRST_ROW);
    let builder = Builder::new().style(style).push(table);
    let row = &rows(&builder, |row| row.properties())[0][1];
    assert_eq!((row.alignment, row.margins[0]), (Alignment::Center, Some(Twips(77))));
    assert_eq!(row.borders.map(|all| all.top.kind), Some(BrcType::Single));
    let cells = rows(&builder, |row| {
        let cells = row.cells().map(|cell| cell.properties(&row.properties()));
        Vec::from_iter(cells.map(|it| (it.borders[1].unwrap().width, it.vertical_align)))
    });
    let (top, bottom) = (VerticalAlign::Top, VerticalAlign::Bottom);
    assert_eq!(cells[0], [[(16, bottom), (4, bottom)], [(4, top), (4, top)]]);
}

#[test]
fn the_older_alignment_of_a_table_is_physical() {
    let alignment = |table: Table| {
        let style = Style::table("T").sprm(Sprm::TJc90, [0, 0]);
        rows(&Builder::new().style(style).push(table), |row| row.properties().alignment)[0][0]
    };
    let table = || Table::new([["a"]]);
    let right = || table().sprm(Sprm::TJc90, [2, 0]);
    assert_eq!(alignment(right()), Alignment::End);
    assert_eq!(alignment(right().right_to_left()), Alignment::Start);
    assert_eq!(alignment(right().sprm(Sprm::TJc, [2, 0]).right_to_left()), Alignment::End);
    assert_eq!(alignment(table().right_to_left()), Alignment::Start);
    assert_eq!(alignment(table().style("T").right_to_left()), Alignment::End);
}

#[test]
fn the_builder_mirrors_the_older_sides_in_text_from_the_right() {
    let table = || Table::new([["a"]]);
    let (start, end) = (Alignment::Start, Alignment::End);
    let cases: [(_, &[u8]); 5] = [
        (Builder::new().push(table().align(end)), b"\x00\x54\x02\0\x8A\x54\x02\0"),
        (Builder::new().push(table().align(end).right_to_left()), b"\x00\x54\0\0\x8A\x54\x02\0"),
        (Builder::new().push(table().right_to_left().align(start)), b"\x00\x54\x02\0\x8A\x54\0\0"),
        (
            Builder::new().push(Paragraph::new("a").align(end).right_to_left()),
            b"\x03\x24\0\x61\x24\x02",
        ),
        (
            Builder::new().push(Paragraph::new("a").indent(Twips(9)).right_to_left()),
            b"\x0E\x84\x09\0\x5E\x84\x09\0",
        ),
    ];
    for (builder, old_and_new) in cases {
        let bytes = builder.to_bytes().unwrap();
        assert!(bytes.windows(old_and_new.len()).any(|it| it == old_and_new), "{old_and_new:X?}");
    }
}

#[test]
fn a_cell_overrules_its_table_style_even_with_the_default() {
    let style =
        Style::table("T").sprm(Sprm::TCellVertAlignStyle, [2]).sprm(Sprm::TCellNoWrapStyle, [1]);
    let row = Row::new(["a", "b", "c"])
        .sprm(Sprm::TVertAlign, [0, 1, 0])
        .sprm(Sprm::TFCellNoWrap, [1, 2, 0]);
    let cells = rows(&Builder::new().style(style).push(Table::new([row]).style("T")), |row| {
        let cells = row.cells().map(|cell| cell.properties(&row.properties()));
        Vec::from_iter(cells.map(|it| (it.vertical_align, it.no_wrap)))
    });
    let (top, bottom) = (VerticalAlign::Top, VerticalAlign::Bottom);
    assert_eq!(cells[0][0], [(top, true), (bottom, false), (bottom, true)]);
}

#[test]
fn columns_share_the_page_or_have_their_own_widths() {
    let columns = |section: Section| {
        let margin = Twips(1000);
        let section =
            section.page(Twips(8000), Twips(9000)).margins(margin, margin, margin, margin);
        let section = section.columns(2).sprm(Sprm::SDxaColumns, [200, 0]);
        let bytes = Builder::new().section(section).push("x").to_bytes().unwrap();
        let document = Document::parse(&bytes).unwrap();
        let layout = document.section_layout(document.sections().last().unwrap());
        Vec::from_iter(layout.columns.iter().map(|it| (it.width.0, it.space_after.0)))
    };
    assert_eq!(columns(Section::new()), [(2900, 200), (2900, 0)]);
    let uneven = Section::new()
        .sprm(Sprm::SFEvenlySpaced, [0])
        .sprm(Sprm::SDxaColWidth, [0, 0, 4])
        .sprm(Sprm::SDxaColSpacing, [0, 50, 0])
        .sprm(Sprm::SDxaColWidth, [1, 0, 8]);
    assert_eq!(columns(uneven), [(1024, 50), (2048, 0)]);
}
