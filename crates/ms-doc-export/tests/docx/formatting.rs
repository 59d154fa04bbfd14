//! Runs, paragraphs, styles and lists.

use ms_doc::sprm::{Alignment, Color, Fatl, Sprm, TabJc, TabLc, TableRegion, Underline};
use ms_doc::write::{Builder, Level, List, Paragraph, Run, Style, Table};
use ms_doc::{NumberFormat, Twips};

use crate::converted::Converted;

#[test]
fn run_properties_take_the_order_of_the_schema() {
    let run = Run::new("a").language(0x0407).underline(Underline::Wavy).size(9.0);
    let run = run.color(Color::rgb(1, 2, 0xAB)).strike().bold().font("Arial");
    Converted::of(Paragraph::new(run)).body().has(
        "<rFonts ascii='Arial'…/><b/><bCs/><strike/><color val='0102AB'/><sz val='18'/>…\
         <u val='wave'/><lang val='de-DE'/></rPr><t>a</t>",
    );
}

#[test]
fn runs_that_differ_only_in_their_session_are_one() {
    let typed = |text, session: u32| Run::new(text).sprm(Sprm::CRsidText, session.to_le_bytes());
    let converted = Converted::of(Paragraph::new((typed("on", 1), typed("e\ttwo\u{2011}", 2))));
    converted.body().has("<p><r><t>one</t><tab/><t>two</t><noBreakHyphen/></r></p>");
}

#[test]
fn a_switch_that_flips_the_style_becomes_absolute() {
    let flipped = |text| Run::new(text).sprm(Sprm::CFBold, [0x81]);
    let builder = Builder::new()
        .style(Style::paragraph("Loud").bold())
        .style(Style::paragraph("Calm").based_on("Loud").sprm(Sprm::CFBold, [0x81]))
        .push(Paragraph::new(flipped("on")))
        .push(Paragraph::new(flipped("off")).style("Loud"));
    let converted = Converted::new(&builder);
    converted.body().has("<rPr><b/></rPr><t>on</t>…<rPr><b val='0'/></rPr><t>off</t>");
    converted.part("styles").has("styleId='Calm'…<basedOn val='Loud'/>…<rPr><b val='0'/></rPr>");
}

#[test]
fn a_run_says_what_two_bold_styles_amount_to() {
    let builder = Builder::new()
        .style(Style::paragraph("Loud").sprm(Sprm::CFBold, [1]))
        .style(Style::character("Set").sprm(Sprm::CFBold, [1]))
        .style(Style::character("Flip").sprm(Sprm::CFBold, [0x81]))
        .push(Paragraph::new(["Set", "Flip"].map(|it| Run::new("a").style(it))).style("Loud"))
        .push(Paragraph::new(Run::new("plain").style("Set")));
    Converted::new(&builder).body().has(
        "<rStyle val='Set'/><b/></rPr>…<rStyle val='Flip'/><b val='0'/></rPr>…\
         <rStyle val='Set'/></rPr><t>plain</t>",
    );
}

#[test]
fn symbols_keep_their_codes() {
    let content = (Run::symbol("Wingdings", 0xF0FC), Run::new("ab").font("Symbol"));
    Converted::of(Paragraph::new(content))
        .body()
        .has("<sym font='Wingdings' char='F0FC'/>…<t>ab</t>");
}

#[test]
fn paragraph_properties_take_the_order_of_the_schema() {
    let paragraph = Paragraph::new("a").align(Alignment::Justify).indent_first_line(Twips(-360));
    let paragraph = paragraph.indent(Twips(720)).tab(Twips(4000), TabJc::Right, TabLc::Dot);
    let exact = [(-300_i16).to_le_bytes(), [0, 0]].concat();
    Converted::of(paragraph.sprm(Sprm::PDyaLine, exact).keep_with_next()).body().has(
        "<pPr><keepNext/><tabs><tab val='right' leader='dot' pos='4000'/></tabs>\
         <spacing line='300' lineRule='exact'/><ind left='720' hanging='360'/><jc val='both'/>",
    );
}

#[test]
fn sides_for_word_97_swap_in_text_from_the_right() {
    let paragraph = Paragraph::new("a").right_to_left().sprm(Sprm::PJc80, [2]);
    let converted = Converted::of(paragraph.sprm(Sprm::PDxaRight80, 500_u16.to_le_bytes()));
    converted.body().has("<bidi/><ind left='500'/><jc val='left'/>");
}

#[test]
fn a_frame_without_a_place_down_the_page_stays_at_its_text() {
    let framed = |y: i16| {
        let paragraph = Paragraph::new("a").sprm(Sprm::PPc, [0x90]).sprm(Sprm::PWr, [2]);
        paragraph.sprm(Sprm::PDxaAbs, (-8_i16).to_le_bytes()).sprm(Sprm::PDyaAbs, y.to_le_bytes())
    };
    Converted::of([framed(1441), framed(0)]).body().has(
        "<framePr wrap='around' hAnchor='page' vAnchor='page' xAlign='right' y='1440'/>…\
         <framePr wrap='around' hAnchor='page' vAnchor='text' xAlign='right'/>",
    );
}

#[test]
fn a_tracked_change_of_formatting_keeps_the_old_one() {
    let mark = [1, 0, 0, 0, 0, 0, 0];
    let run = Run::new("a").sprm(Sprm::CFItalic, [1]).sprm(Sprm::CWall, [1]);
    let run = run.sprm(Sprm::CFBold, [1]).sprm(Sprm::CPropRMark, mark);
    let paragraph = Paragraph::new(run).sprm(Sprm::PJc, [1]).sprm(Sprm::PWall, [1]);
    Converted::of(paragraph.sprm(Sprm::PJc, [2]).sprm(Sprm::PPropRMark, mark)).body().has(
        "<jc val='right'/><pPrChange…><pPr><jc val='center'/></pPr></pPrChange>…\
         <b/><i/><rPrChange…><rPr><i/></rPr></rPrChange>",
    );
}

#[test]
fn built_in_styles_get_their_english_names() {
    let builder = Builder::new()
        .style(Style::paragraph("Überschrift 1").replaces("Heading 1"))
        .style(Style::paragraph("Заголовок"))
        .style(Style::paragraph("Heading-1"))
        .push(Paragraph::new("a").style("Überschrift 1"));
    let converted = Converted::new(&builder);
    converted.body().has("<pStyle val='Heading1'/>");
    converted
        .part("styles")
        .has("styleId='Heading1'><name val='heading 1'/>…<outlineLvl val='0'/>")
        .has("styleId='Style'><name val='Заголовок'/>")
        .has("styleId='Heading1_…><name val='Heading-1'/>");
}

#[test]
fn a_table_style_keeps_its_regions_and_yields_to_paragraph_styles() {
    let header = |row: Style| row.bold().cell_shading(Color::rgb(0xEE, 0xEE, 0xEE));
    let builder = Builder::new()
        .style(Style::table("Headed").region(TableRegion::FIRST_ROW, header))
        .push(Table::new([["a"], ["b"]]).style("Headed").style_options(Fatl::FIRST_ROW));
    let converted = Converted::new(&builder);
    converted.body().has("<tblStyle val='Headed'/>…<tblLook val='0020' firstRow='1'").lacks("<b/>");
    converted.part("styles").has("<tblStylePr type='firstRow'><rPr><b/>…fill='EEEEEE'/></tcPr>");
    converted.part("settings").has("name='overrideTableStyleFontSizeAndJustification'…val='1'");
}

#[test]
fn lists_become_definitions_and_uses() {
    let levels = [
        Level::new(NumberFormat::UcRoman, "Part %1"),
        Level::new(NumberFormat::Arabic, "%1.%2").legal(),
    ];
    let builder = Builder::new()
        .list("parts", List::new(levels))
        .list("again", List::like("parts").restart(0, 7))
        .push(Paragraph::new("a").list("again", 1));
    let converted = Converted::new(&builder);
    converted.body().has("<numPr><ilvl val='1'/><numId val='2'/></numPr>").lacks("Part");
    converted
        .part("numbering")
        .has("<lvl ilvl='0'><start val='1'/><numFmt val='upperRoman'/><lvlText val='Part %1'/>")
        .has("<isLgl/><lvlText val='%1.%2'/>")
        .has(
            "<num numId='2'><abstractNumId val='0'/><lvlOverride ilvl='0'><startOverride val='7'/>",
        );
}

#[test]
fn a_list_that_is_missing_numbers_nothing() {
    let converted = Converted::of(Paragraph::new("a").sprm(Sprm::PIlfo, [9, 0]));
    converted.body().has("<numId val='0'/>");
}
