use ms_doc::sprm::Sprm;
use ms_doc::write::{Blocks, Cell, Row, Table};
use ms_doc::{Block, Document, Twips, View};

use crate::{build, each};

/// `text@column+columns*rows` for each cell that is drawn, with `/` between rows.
fn sketch(block: Block<'_>) -> String {
    let table = match block {
        Block::Paragraph(paragraph) => return paragraph.text().to_owned(),
        Block::Table(table) => table,
    };
    let rows = table.rows().map(|row| {
        let drawn = row.cells().filter(|cell| !cell.is_merged_up() && !cell.is_merged_left());
        let cells = drawn.map(|cell| {
            let content: String = cell.blocks().map(sketch).collect();
            format!(
                "{content}@{}+{}*{}",
                cell.columns().start,
                cell.columns().len(),
                cell.row_span()
            )
        });
        cells.collect::<Vec<_>>().join(" ")
    });
    format!("[{}]", rows.collect::<Vec<_>>().join(" / "))
}

fn sketches(content: impl Into<Blocks>) -> Vec<String> {
    let bytes = build(content);
    let document = Document::parse(&bytes).unwrap();
    let mut all = each(&document, document.body(), View::new(), |block| vec![sketch(block)]);
    all.retain(|sketch| !sketch.is_empty());
    all
}

fn row<const N: usize>(widths: [i32; N]) -> Row {
    widths.map(|width| Cell::new("x").width(Twips(width))).into()
}

#[test]
fn nested() {
    let table = Table::new([("a", ("b", Table::new([["1"], ["2"]]), "c"))]);
    assert_eq!(sketches(table), ["[a@0+1*1 b[1@0+1*1 / 2@0+1*1]c@1+1*1]"]);
}

#[test]
fn merged_both_ways() {
    let rows = [
        Row::new((Cell::new("a").span(2), "b")),
        Row::new((Cell::merged_up().span(2), "c")),
        Row::new(["d", "e", "f"]),
    ];
    assert_eq!(
        sketches(Table::new(rows)),
        ["[a@0+2*2 b@2+1*1 / c@2+1*1 / d@0+1*1 e@1+1*1 f@2+1*1]"]
    );
}

#[test]
fn merge_flags_hide_only_empty_cells() {
    let merged = |cells| Row::new(cells).sprm(Sprm::TMerge, [0, 2]);
    let table = Table::new([merged(["a", "", "b"]), merged(["c", "kept", "d"])]);
    assert_eq!(sketches(table), ["[a@0+2*1 b@2+1*1 / c@0+1*1 kept@1+1*1 d@2+1*1]"]);
}

#[test]
fn edges_that_do_not_line_up() {
    let table = Table::new([row([1000, 2000]), row([2000, 1000]), row([1004, 996])]);
    assert_eq!(sketches(table), ["[x@0+1*1 x@1+2*1 / x@0+2*1 x@2+1*1 / x@0+1*1 x@1+1*1]"]);
}

#[test]
fn every_row_may_have_edges_of_its_own() {
    let bytes =
        build(Table::new((0..1000).map(|index| row([100 + 20 * index, 30_000 - 20 * index]))));
    let document = Document::parse(&bytes).unwrap();
    let edges = each(&document, document.body(), View::new(), |block| match block {
        Block::Table(table) => vec![table.column_edges().len()],
        Block::Paragraph(_) => vec![],
    });
    assert_eq!(edges, [1002]);
}

#[test]
fn rows_of_another_direction_start_a_new_table() {
    let table = Table::new([Row::new(["a"]), Row::new(["b"]).sprm(Sprm::TFBiDi, [1, 0])]);
    assert_eq!(sketches(table), ["[a@0+1*1]", "[b@0+1*1]"]);
}
