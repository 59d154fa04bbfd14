//! Sections, notes, comments, bookmarks, fields and tracked changes.

use ms_doc::records::fib::FibEntry;
use ms_doc::sprm::{SectionStart, Sprm};
use ms_doc::write::{Builder, Comment, Field, FormField, Note, Paragraph, Run, Section, Table};
use ms_doc::{DateTime, HeaderKind, NumberFormat, Twips};

use crate::converted::Converted;

fn date() -> DateTime {
    DateTime::new(2003, 10, 20, 9, 30).unwrap()
}

#[test]
fn sections_end_in_their_last_paragraph_and_name_their_headers() {
    let first = Section::new()
        .story(HeaderKind::FirstHeader, "Title")
        .story(HeaderKind::EvenFooter, "Even");
    let second = Section::new().page(Twips(16_838), Twips(11_906)).columns(2);
    let second = second.start(SectionStart::OddPage).page_numbers(NumberFormat::LcRoman, 3);
    let converted =
        Converted::new(&Builder::new().section(first).push("one").section(second).push("two"));
    converted.body().has(
        "<footerReference type='even'…<headerReference type='first'…<titlePg/>…</sectPr></pPr>\
         <r><t>one</t></r></p><p><r><t>two</t></r></p><sectPr>…<type val='oddPage'/>\
         <pgSz w='16838' h='11906' orient='landscape'/>…<pgNumType fmt='lowerRoman' start='3'/>\
         <cols num='2'",
    );
    converted.part("header3").has("<t>Title</t>");
    converted.part("footer1").has("<t>Even</t>");
    converted.part("settings").has("<evenAndOddHeaders/>…name='compatibilityMode'…val='11'");
}

#[test]
fn a_section_that_ends_with_a_table_gets_a_paragraph() {
    let builder = Builder::new().push(Table::new([["a"]])).section(Section::new()).push("b");
    Converted::new(&builder).body().has("</tbl><p><pPr><sectPr>…<t>b</t></r></p><sectPr>");
}

#[test]
fn notes_keep_their_marks() {
    let notes =
        (Note::footnote("one"), " word", Note::footnote("two").mark('*'), Note::endnote("end"));
    let converted = Converted::of(Paragraph::new(notes));
    converted.body().has(
        "<footnoteReference id='2'/>…<t> word</t></r>…\
         <footnoteReference customMarkFollows='1' id='3'/><t>*</t></r>…<endnoteReference id='4'/>",
    );
    assert_eq!(converted.body().0.matches('*').count(), 1);
    converted.part("footnotes").has(
        "type='separator' id='-1'>…<separator/>…<footnote id='2'>…<footnoteRef/>…one…\
         <footnote id='3'>…<t>*</t>…two",
    );
    converted.part("endnotes").has("<endnote id='4'>…<endnoteRef/>…end");
    converted.part("settings").has("<footnote id='-1'/><footnote id='0'/></footnotePr>");
}

#[test]
fn comments_keep_their_range_author_and_date() {
    let comment = Comment::new("A <Reviewer>", "Why?").initials("AR").date(date()).on("this");
    let converted = Converted::of(Paragraph::new(comment.reply(Comment::new("Editor", "Because"))));
    converted.body().has(
        "<commentRangeStart id='0'/>…this…<commentRangeEnd id='0'/>…<commentReference id='0'/>",
    );
    converted.part("comments").has(
        "<comment id='0' author='A &lt;Reviewer&gt;' date='2003-10-20T09:30:00Z' initials='AR'>…\
         <annotationRef/>…Why?…Because",
    );
    assert!(converted.messages[0].ends_with("its reply, both of which stay: 1"));
}

#[test]
fn a_bookmark_may_cross_paragraphs_and_tables() {
    let start = Paragraph::new(("a", Run::bookmark_start("wide")));
    let end = Paragraph::new((Run::bookmark_end("wide"), "c"));
    let converted = Converted::of((start, Table::new([["b"]]), end));
    converted
        .body()
        .has("<t>a</t></r><bookmarkStart id='0' name='wide'/>…</tbl><p><bookmarkEnd id='0'/>");
}

#[test]
fn fields_stay_live_and_nested() {
    let code = ("IF ", Field::new("PAGE").result("1"), " = 1 \"<one>\"");
    Converted::of(Paragraph::new(Field::new(code).result("<one>"))).body().has(
        "'begin'/>…<instrText>…IF …'begin'/>…PAGE…'separate'/>…<instrText>1</instrText>…'end'/>…\
         &quot;&lt;one&gt;&quot;…'separate'/>…<t>&lt;one&gt;</t>…'end'/>",
    );
}

#[test]
fn a_locked_field_stays_locked() {
    // Two fields of 3 characters each, whose ends say that the second is locked. MS-DOC 2.8.25
    let places = [0_u32, 2, 3, 5, 7].map(u32::to_le_bytes).concat();
    let table = [&places[..], &[0x13, 1, 0x15, 0, 0x13, 1, 0x15, 0x10]].concat();
    let text = Run::code_units([0x13, 0x41, 0x15, 0x13, 0x42, 0x15]).sprm(Sprm::CFSpec, [1]);
    let builder = Builder::new().push(Paragraph::new(text)).structure(FibEntry::PlcfFldMom, table);
    Converted::new(&builder).body().has("'begin'/>…>A<…'begin' fldLock='1'/>…>B<");
}

#[test]
fn form_fields_keep_their_state() {
    let fields = (
        FormField::text("fruit", "Quince").help("Pick"),
        FormField::check_box("ripe", true),
        FormField::drop_down("size", ["S", "L"], 1),
    );
    Converted::of(Paragraph::new(fields)).body().has(
        "<ffData><name val='fruit'/><enabled/>…<helpText type='text' val='Pick'/><textInput>…Quince…\
         <checkBox><sizeAuto/>…<checked val='1'/></checkBox>…\
         <ddList><result val='1'/>…<listEntry val='S'/><listEntry val='L'/></ddList>",
    );
}

#[test]
fn tracked_changes_keep_their_authors_and_dates() {
    let editor = ("Editor", date());
    let field = Run::new(Field::new("PAGE").result("1")).deleted(editor);
    let both = Run::new("brief").inserted("Author").deleted(editor);
    let paragraph = Paragraph::new((both, field)).mark(|mark| mark.inserted("Author"));
    let converted = Converted::new(&Builder::new().track_changes().push(paragraph));
    converted.body().has(
        "<pPr><rPr><ins id='1' author='Author'/></rPr></pPr><ins id='2' author='Author'>\
         <del id='3' author='Editor' date='2003-10-20T09:30:00Z'><r><delText>brief</delText></r>\
         </del></ins>…<delInstrText>…PAGE",
    );
    converted.part("settings").has("<trackRevisions/>");
}
