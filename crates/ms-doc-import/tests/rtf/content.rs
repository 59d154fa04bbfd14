//! What sound files hold.

use ms_doc::write::{Builder, Key, Storage};
use ms_doc::{Cp, NoteKind, Revisions};

use crate::*;

#[test]
fn code_pages_follow_the_document_and_the_font() {
    let fonts = r"\ansicpg1250{\fonttbl\f1\fcharset204 A;\f2\fcharset128 B;\f3\fcharset2 Symbol;}";
    let body = "\\'e8 {\\f1\\'e8} {\\f2\\'95\\\\\\'93\r\n\\'8c} {\\f3 a\\'b3} {\\rtlch\\af1\\'e8}";
    assert_eq!(text(&format!("{fonts}{body}")), "č и 表東 α≥ и\n");
    assert_eq!(text(r"\mac\'8a"), "ä\n");
    assert_eq!(messages(&rtf(r"\ansicpg7 a\'e8")), ["characters that cannot be decoded: 1"]);
}

#[test]
fn unicode_replaces_its_fallback() {
    assert_eq!(text(r"\u8364?{\uc2\u26481\'93\'8c}\u-10179?\u-8704?{\uc0\u233 }x"), "€東😀éx\n");
    assert_eq!(text(r"\u8212\emdash\u233\par b{\upr{?}{\*\ud{\u269?}}}"), "—é\nbč\n");
}

#[test]
fn styles_give_headings_and_formatting() {
    let body = r"\pard\s1\b\fs32 One\par\pard\plain\s2 Two\par
\pard\plain a {\b b} {\cs10\i c} \strike d\strike0  e\par";
    assert_eq!(markdown(&format!("{STYLES}{body}")), "# One\n\n## Two\n\na **b** *c* ~~d~~ e\n");
}

#[test]
fn colours_and_alignment_are_kept() {
    let page = html(r"{\colortbl;\red255\green0\blue0;}\qc a{\cf1 b}{\super c}\par");
    for part in ["#ff0000", "center", "<sup>"] {
        assert!(page.to_lowercase().contains(part), "{part} in {page}");
    }
}

#[test]
fn lists_count_and_restart() {
    let body = r"{\listtext 3.\tab}\ls1 a\par\ilvl1 b\par\pard\ls1 c\par\ls2 d\par\ls3 e\par\ls4 f\par
{\listtext (x)\tab}\ls99 g\par";
    let words = text(&format!("{LISTS}{body}")).split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(words, "3. a 3.a) b 4. c • d 9. e 1、 f (x) g");
}

#[test]
fn the_numbering_of_wordpad_becomes_lists() {
    let numbered = r"\pard{\pntext 1.\tab}{\*\pn\pnlvlbody\pnstart1\pndec{\pntxta .}}";
    let body = format!(r"{numbered}a\par{{\pntext 2.\tab}}b\par\pard c\par{numbered}d\par");
    assert_eq!(markdown(&body), "1. a\n2. b\n\nc\n\n1. d\n");
}

#[test]
fn tables_nest_and_merge() {
    let page = html(NESTED_TABLE);
    assert_eq!([page.matches("<table").count(), page.matches("</tr>").count()], [2, 2]);
    assert!(text(NESTED_TABLE).ends_with("b\nafter\n"));
    let merged = html(
        r"\trowd\clvmgf\cellx900\clmgf\cellx1800\clmrg\cellx2700\intbl a\cell b\cell\cell\row
\trowd\clvmrg\cellx900\cellx1800\cellx2700\cell c\cell d\cell\row",
    );
    assert!(merged.contains("rowspan=\"2\"") && merged.contains("colspan=\"2\""), "{merged}");
}

#[test]
fn fields_links_and_bookmarks() {
    let link = r#"{\field{\*\fldinst{HYPERLINK "https://example.com/"}}{\fldrslt{a\par b}}}"#;
    assert_eq!(markdown(link), "[a](https://example.com/)\n\n[b](https://example.com/)\n");
    assert_eq!(text(FORM), "black\n");
    let imported = rtf(r"a{\*\bkmkstart x}b\par c{\*\bkmkend x}d");
    let document = document(&imported);
    assert_eq!(document.bookmarks()[0].range(), Cp(1)..Cp(4));
}

#[test]
fn notes_have_one_mark() {
    let body = r"a{\super\chftn{\footnote\pard{\super\chftn} Foot}} b\chftn{\footnote\ftnalt End}";
    assert_eq!(text(body), "a[1] b[2]\n\n[1] Foot\n[2] End\n");
    assert_eq!(document(&rtf(body)).notes()[1].kind(), NoteKind::Endnote);
    let starred = rtf(r"a{\super *{\footnote{\super *} Star}}");
    assert_eq!(document(&starred).notes()[0].custom_mark(), Some("*"));
    assert_eq!(text_of(&starred), "a*[1]\n\n[1] * Star\n");
}

#[test]
fn a_comment_has_its_author_date_and_subject() {
    let imported = rtf(COMMENT);
    let document = document(&imported);
    let [comment] = document.comments() else { panic!("one comment is expected") };
    assert_eq!((comment.author(), comment.range()), ("Ada", Some(Cp(2)..Cp(4))));
    assert_eq!(comment.date().unwrap().to_string(), "2024-05-31T14:30:00");
    assert!(text_of(&imported).contains("Why?"));
}

#[test]
fn headers_show_where_their_pages_exist() {
    let headers = r"{\header Head}{\footer Foot}{\headerf First}Body";
    let imported = rtf(headers);
    assert_eq!(text_of(&imported).split_whitespace().collect::<Vec<_>>(), ["Body", "Head", "Foot"]);
    assert_eq!(
        messages(&imported),
        ["headers and footers that no page shows, and are left out: 1"]
    );
    let imported = rtf(&format!(r"{headers}\sect\titlepg More"));
    assert!(text_of(&imported).contains("First"));
    assert_eq!(document(&imported).sections().len(), 2);
}

#[test]
fn a_text_box_is_read_once() {
    let imported = rtf(&format!("a{TEXT_BOX}"));
    assert_eq!(document(&imported).text_boxes().len(), 1);
    assert_eq!(text_of(&imported).matches("Boxed").count(), 1);
}

#[test]
fn tracked_changes_and_hidden_text() {
    let imported =
        rtf(r"{\*\revtbl{Unknown;}{Ada;}}a{\revised\revauth1 b}{\deleted\revauthdel1 c}{\v d}");
    let options = ms_doc_export::Options::new;
    assert_eq!(text_of(&imported), "ab\n");
    assert_eq!(output(&imported, Format::Text, &options().revisions(Revisions::Rejected)), "ac\n");
    assert_eq!(output(&imported, Format::Text, &options().hidden_text(true)), "abd\n");
    assert_eq!(document(&imported).revision_author(1), Some("Ada"));
}

#[test]
fn pictures_are_hexadecimal_or_binary_and_have_no_twin() {
    let body =
        format!(r"{{\rtf1{{\*\shppict{PICTURE}}}{{\nonshppict{{\pict\wmetafile8 01000900}}}}");
    let more = b"{\\pict\\jpegblip\\bin5 \xFF\xD8\xFF}\\}{\\pict\\wmetafile8 010009000003}";
    let imported = checked(&[body.as_bytes(), more, br"{\pict\macpict 00}}"].concat());
    assert_eq!(document(&imported).images().len(), 3);
    assert!(imported.bytes().windows(5).any(|bytes| bytes == b"\xFF\xD8\xFF}\\"));
    assert_eq!(
        messages(&imported),
        ["pictures that are damaged, or of a kind that is left out: 1"]
    );
}

#[test]
fn objects_give_their_equations_and_documents() {
    const MTEF: &[u8] = b"\x03\x01\x01\x03\0\x01\x02\x83x\0\0\0";
    let mut equation = Storage::new();
    equation.set_stream("Equation Native", [&[28, 0][..], &[0; 26], MTEF].concat()).unwrap();
    for native in [&equation.to_bytes().unwrap(), MTEF] {
        assert_eq!(text(&format!("So {}.", object("Equation.3", native))), "So $x$.\n");
    }
    let without_picture = object("Equation.3", MTEF).replace(PICTURE, "");
    assert_eq!(text(&without_picture), "$$x$$\n");
    let inner = Builder::new().push("Inside").to_bytes().unwrap();
    let imported = rtf(&object("Word.Document.8", &inner));
    assert_eq!(document(&imported).objects()[0].prog_id().as_deref(), Some("Word.Document.8"));
}

#[test]
fn properties_are_kept() {
    let imported = rtf(r"{\info{\title Caf\'e9}{\creatim\yr2024\mo5\dy31\hr14\min30}}
{\*\userprops{\propname Cups}\proptype3{\staticval 2}}a");
    let properties = document(&imported).properties();
    assert_eq!(properties.get(Key::Title), Some("Café".into()));
    assert_eq!(properties.get(Key::Created).unwrap().to_string(), "2024-05-31T14:30:00Z");
    assert!(format!("{properties:?}").contains("Cups"));
    assert_eq!(text_of(&imported), "a\n");
}

#[test]
fn what_is_not_carried_is_counted() {
    let imported = rtf(r"a{\*\novel b}{\*\novel c}{\shp{\*\shpinst}}{\mmath{\*\moMath x}}");
    assert_eq!(text_of(&imported), "a\n");
    let expected = [
        "optional groups of an unknown kind that are left out: 2",
        "drawn shapes and WordArt that are left out: 1",
        "equations of Word 2007 that keep only their picture: 1",
    ];
    assert_eq!(messages(&imported), expected);
}
