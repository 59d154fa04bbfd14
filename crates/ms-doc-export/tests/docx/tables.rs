//! Tables.

use ms_doc::Twips;
use ms_doc::sprm::{BrcType, Color, Sides, Sprm};
use ms_doc::write::{Border, Builder, Cell, Paragraph, Row, Style, Table};

use crate::converted::Converted;

#[test]
fn merges_lie_on_one_grid() {
    let table = Table::new([
        Row::new((Cell::new("wide").span(2), "tall")).header(),
        Row::new(("a", "b", Cell::merged_up())),
    ]);
    Converted::of(table.columns([1000, 2000, 3000].map(Twips))).body().has(
        "<tblGrid><gridCol w='1000'/><gridCol w='2000'/><gridCol w='3000'/></tblGrid>…<tblHeader/>…\
         <tcW w='3000' type='dxa'/><gridSpan val='2'/>…<vMerge val='restart'/>…tall…<vMerge/>",
    );
}

#[test]
fn cells_that_are_merged_away_leave_no_cell() {
    let row = Row::new(["a", "", "c"]).sprm(Sprm::TMerge, [0, 2]);
    let body = Converted::of(Table::new([row]).columns([Twips(1000); 3])).body();
    body.has("<tcW w='2000' type='dxa'/>…<t>a</t>…<t>c</t>");
    assert_eq!(body.0.matches("<tc>").count(), 2);
}

#[test]
fn a_short_row_says_which_columns_it_skips() {
    let table = Table::new([Row::new(["a", "b"]), Row::new(["c"])]).columns([Twips(1000); 2]);
    Converted::of(table).body().has("<trPr><gridAfter val='1'/><wAfter w='1000' type='dxa'/>");
}

#[test]
fn the_indent_reaches_to_the_text_of_the_first_cell() {
    let table = Table::new([["a"]]).sprm(Sprm::TDxaLeft, 500_u16.to_le_bytes());
    Converted::of(table).body().has("<tblInd w='500' type='dxa'/>…<left w='108' type='dxa'/>");
}

#[test]
fn a_nested_table_is_followed_by_a_paragraph() {
    let converted = Converted::of(Table::new([[Cell::new(Table::new([["inner"]]))]]));
    converted.body().has("<tc>…<tbl>…inner…</tbl><p…</tc>");
}

#[test]
fn a_hairline_keeps_its_width() {
    let cell =
        Cell::new("a").border(Sides::TOP, Border::new(BrcType::Single, 1, Color::rgb(255, 0, 0)));
    let converted = Converted::of(Table::new([[cell]]));
    converted.body().has("<tcBorders><top val='single' sz='1' space='0' color='FF0000'/>");
}

#[test]
fn a_row_without_the_borders_of_the_first_turns_them_off() {
    let lined = Row::new(["a"]).sprm(Sprm::TTableBorders80, [4, 1, 0, 0].repeat(6));
    let converted = Converted::of(Table::new([lined, Row::new(["b"])]));
    converted.body().has("<tblBorders><top val='single'…<tblPrEx><tblBorders><top val='none'");
}

#[test]
fn a_floating_table_needs_no_frame() {
    let y = 721_i16.to_le_bytes();
    let table = Table::new([[Paragraph::new("a").sprm(Sprm::PDyaAbs, y)]]);
    let converted = Converted::of(table.sprm(Sprm::TPc, [0x50]).sprm(Sprm::TDyaAbs, y));
    converted
        .body()
        .has("<tblpPr horzAnchor='margin' vertAnchor='page' tblpY='720'/>")
        .lacks("framePr");
}

#[test]
fn rows_keep_their_tracked_changes() {
    let height = |twips: u16| twips.to_le_bytes();
    let changed = Row::new(["b"]).sprm(Sprm::TDyaRowHeight, height(300)).sprm(Sprm::TWall, [1]);
    let changed = changed
        .sprm(Sprm::TDyaRowHeight, height(600))
        .sprm(Sprm::TPropRMark, [1, 0, 0, 0, 0, 0, 0]);
    Converted::of(Table::new([Row::new(["a"]).deleted("Editor"), changed])).body().has(
        "<trPr><del id='1' author='Editor'/></trPr>…\
         <trHeight val='600'/><trPrChange…><trPr><trHeight val='300'/></trPr></trPrChange>",
    );
}

#[test]
fn a_cell_overrules_its_table_style_even_with_the_default() {
    let style =
        Style::table("T").sprm(Sprm::TCellVertAlignStyle, [2]).sprm(Sprm::TCellNoWrapStyle, [1]);
    let body = |row| {
        Converted::new(&Builder::new().style(style.clone()).push(Table::new([row]).style("T")))
            .body()
    };
    let own = Row::new(["a"]).sprm(Sprm::TVertAlign, [0, 1, 0]).sprm(Sprm::TFCellNoWrap, [0, 1, 0]);
    body(own).has("<noWrap val='0'/><vAlign val='top'/>");
    body(Row::new(["a"])).lacks("<noWrap").lacks("<vAlign");
}
