//! Equations, and the content of embedded workbooks and documents.

use std::io::{Cursor, Write};

use ms_doc::sprm::Sprm;
use ms_doc::write::{Blocks, Builder, Field, Note, Paragraph, Picture, Row, Run, Storage, Table};
use ms_doc::{Document, ErrorKind, Limit, Twips};
use ms_doc_export::{Format, Objects, Options};

use crate::PNG;
use crate::workbook::workbook;

/// MTEF 3 for `|x|`, with the bars as characters.
const MTEF: &[u8] = b"\x03\x01\x01\x03\0\x01\x02\x82|\0\x02\x83x\0\x02\x82|\0\0\0";

/// The field that shows the object number 1.
fn shown(picture: &[u8]) -> Run {
    let start =
        Field::start("EMBED").sprm(Sprm::CFOle2, [1]).sprm(Sprm::CPicLocation, [1, 0, 0, 0]);
    Run::new((start, Picture::new(picture, Twips(300), Twips(300)), Field::end()))
}

fn object(streams: &[(&str, &[u8])]) -> Storage<'static> {
    let mut storage = Storage::new();
    streams.iter().for_each(|(name, bytes)| storage.set_stream(name, bytes.to_vec()).unwrap());
    storage
}

fn equation() -> Storage<'static> {
    object(&[("Equation Native", &[&[28, 0][..], &[0; 26], MTEF].concat())])
}

fn holding(content: impl Into<Blocks>, object: Storage<'static>) -> Storage<'static> {
    let mut root = Builder::new().push(content).to_storage().unwrap();
    root.set_storage("ObjectPool/_1", object).unwrap();
    root
}

/// The output, and the messages of the diagnostics.
fn convert(file: &Storage<'_>, format: Format, objects: Objects) -> (String, Vec<String>) {
    let bytes = file.to_bytes().unwrap();
    let document = Document::parse(&bytes).unwrap();
    let output =
        ms_doc_export::to_string(&document, format, &Options::new().objects(objects)).unwrap();
    (output, document.diagnostics().iter().map(|it| it.message().to_owned()).collect())
}

fn output(file: &Storage<'_>, format: Format) -> String {
    convert(file, format, Objects::Shown).0
}

#[test]
fn an_equation_in_a_line_alone_and_in_a_cell() {
    let content = (
        Paragraph::new(("So ", shown(PNG), Field::new(r"EQ \f(1,2)"), ".")),
        Paragraph::new(shown(PNG)),
        Table::new([Row::new((Paragraph::new(shown(PNG)), "a")), Row::new(["b", "c"])]),
    );
    let file = holding(content, equation());
    assert!(output(&file, Format::Text).starts_with("So $|x|$ $\\frac{1}{2}$.\n$$|x|$$\n"));
    let markdown = output(&file, Format::Markdown);
    assert!(markdown.contains("\n\n$$|x|$$\n\n| $\\vert{}x\\vert{}$ | a |\n"), "{markdown}");
    let html = output(&file, Format::Html);
    assert_eq!([html.matches("<math").count(), html.matches("display=\"block\"").count()], [4, 2]);
    assert!(!html.contains("<img"));
    #[cfg(feature = "json")]
    assert!(
        output(&file, Format::Json)
            .contains(r#"{"type":"equation","latex":"|x|","mathml":"<math "#)
    );
}

#[test]
fn an_equation_may_be_in_its_picture_or_in_the_stream_of_ole_1() {
    let picture = [PNG, b"MathTypeUU", &[MTEF.len() as u8, 0], MTEF].concat();
    let class = [&[0; 28][..], &[0; 8], &[11, 0, 0, 0], b"Equation.3\0"].concat();
    let file = holding(Paragraph::new(shown(&picture)), object(&[("\u{1}CompObj", &class)]));
    assert_eq!(output(&file, Format::Text), "$$|x|$$\n");
    let native = [&[MTEF.len() as u8, 0, 0, 0], MTEF].concat();
    let old = object(&[("\u{1}CompObj", &class), ("\u{1}Ole10Native", &native)]);
    assert_eq!(output(&holding(Paragraph::new(shown(PNG)), old), Format::Text), "$$|x|$$\n");
}

#[cfg(feature = "docx")]
#[test]
fn a_docx_file_has_native_equations_on_request() {
    let bytes = holding(Paragraph::new(shown(PNG)), equation()).to_bytes().unwrap();
    for is_native in [false, true] {
        let (options, mut package) = (Options::new().native_equations(is_native), Vec::new());
        ms_doc_export::write(
            &Document::parse(&bytes).unwrap(),
            Format::Docx,
            &options,
            &mut package,
        )
        .unwrap();
        let mut archive = zip::ZipArchive::new(Cursor::new(package)).unwrap();
        let body = std::io::read_to_string(archive.by_name("word/document.xml").unwrap()).unwrap();
        assert_eq!(
            [body.contains("<m:oMath"), body.contains("<o:OLEObject")],
            [is_native, !is_native]
        );
    }
}

#[test]
fn what_gives_no_content_is_reported() {
    let twice = || Paragraph::new((shown(PNG), shown(PNG)));
    let (_, messages) =
        convert(&holding(twice(), object(&[("Other", b"?")])), Format::Text, Objects::Shown);
    let expected = [
        "there is no text, only pictures, shapes or objects: 2",
        "embedded objects whose content is left out: 2 (2 unnamed)",
    ];
    assert_eq!(messages, expected);
    for (stream, cause) in
        [("Equation Native", "it cannot be read"), ("Workbook", "the workbook cannot be read")]
    {
        let file = holding(twice(), object(&[(stream, b"\x85\0\x04\0....")]));
        assert!(convert(&file, Format::Text, Objects::Shown).1[0].contains(cause));
    }
}

#[test]
fn fields_without_a_result_are_counted() {
    let fields =
        ["PAGE", "XE entry", "DATE", "SYMBOL 65"].map(|code| Paragraph::new(Field::new(code)));
    let file = Builder::new().push(fields).to_storage().unwrap();
    assert_eq!(
        convert(&file, Format::Html, Objects::Shown).1,
        ["fields that have no stored result, and give nothing: 2"]
    );
}

#[test]
fn an_embedded_document_gives_its_content_and_notes() {
    let inner = Builder::new()
        .push(Paragraph::new(("In|side", Note::footnote("Inner"))))
        .to_storage()
        .unwrap();
    let file = holding(
        [Paragraph::new(("Out", Note::footnote("Outer"), shown(PNG))), Paragraph::new("End")],
        inner.clone(),
    );
    assert_eq!(output(&file, Format::Text), "Out[1]\nIn|side[2]\n\n[2] Inner\nEnd\n\n[1] Outer\n");
    assert_eq!(
        output(&file, Format::Markdown),
        "Out[^1] ![](image1.png)\n\nIn\\|side[^2]\n\n[^2]: Inner\n\nEnd\n\n[^1]: Outer\n"
    );
    assert!(output(&file, Format::Html).contains("<div class=\"object\">\n<p>In|side"));
    assert_eq!(convert(&file, Format::Text, Objects::None).0, "Out[1]\nEnd\n\n[1] Outer\n");
    #[cfg(feature = "json")]
    {
        let json: serde_json::Value = serde_json::from_str(&output(&file, Format::Json)).unwrap();
        assert_eq!(json["body"][0]["objects"][0]["body"][0]["text"], "In|side");
    }

    let in_cell =
        holding(Table::new([Row::new([Paragraph::new(("a", shown(PNG)))])]), inner.clone());
    assert!(output(&in_cell, Format::Text).starts_with("a In|side[1] [1] Inner\n"));

    let mut icon = inner;
    icon.set_stream("\u{3}ObjInfo", vec![0x40, 0, 3, 0]).unwrap();
    let file = holding(Paragraph::new(("Out", shown(PNG))), icon);
    assert_eq!(output(&file, Format::Text), "Out\n");
    assert!(convert(&file, Format::Text, Objects::All).0.contains("In|side"));
}

#[test]
fn the_expansion_limit_holds_for_all_objects_together() {
    let refusal = |file: Storage<'_>| {
        let bytes = file.to_bytes().unwrap();
        let document = Document::parse(&bytes).unwrap();
        ms_doc_export::text(&document).unwrap_err().kind()
    };
    let nest = |copies, depth| {
        let innermost = Builder::new().push("a").to_storage().unwrap();
        (0..depth)
            .fold(innermost, |inner, _| holding(vec![Paragraph::new(shown(PNG)); copies], inner))
    };
    assert_eq!(refusal(nest(8, 3)), ErrorKind::Limit(Limit::Expansion));
}

/// [`workbook`] as an .xlsx file.
fn workbook_package() -> Vec<u8> {
    let sheet = |rows: &str| format!("<worksheet><sheetData>{rows}</sheetData></worksheet>");
    let fig = |place| format!(r#"<c r="{place}" t="inlineStr"><is><t>Fig</t></is></c>"#);
    let numbers = r#"<row r="2"><c r="B2"><v>0.30000000000000004</v></c><c r="C2"><v>7</v></c></row><row r="6"><c r="B6"><v>9</v></c></row>"#;
    let base = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |id, kind, target| {
        format!(r#"<Relationship Id="{id}" Type="{base}/{kind}" Target="{target}"/>"#)
    };
    let sheets = r#"<sheets><sheet name="A" sheetId="1" r:id="a"/><sheet name="B" sheetId="2" r:id="b"/></sheets>"#;
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in [
        (
            "_rels/.rels",
            format!(
                "<Relationships>{}</Relationships>",
                link("w", "officeDocument", "xl/workbook.xml")
            ),
        ),
        (
            "xl/workbook.xml",
            format!(
                r#"<workbook xmlns:r="{base}"><workbookView activeTab="1"/>{sheets}<oleSize ref="B1:C2"/></workbook>"#
            ),
        ),
        (
            "xl/_rels/workbook.xml.rels",
            format!(
                "<Relationships>{}{}</Relationships>",
                link("a", "worksheet", "worksheets/a.xml"),
                link("b", "worksheet", "worksheets/b.xml")
            ),
        ),
        ("xl/worksheets/a.xml", sheet(r#"<row r="1"><c r="A1"><v>1</v></c></row>"#)),
        (
            "xl/worksheets/b.xml",
            sheet(&format!(r#"<row r="1">{}{}</row>{numbers}"#, fig("A1"), fig("B1"))),
        ),
    ] {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(xml.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_workbook_gives_the_cells_in_view() {
    for (name, bytes) in [("Workbook", workbook()), ("Package", workbook_package())] {
        let file = holding(Paragraph::new(shown(PNG)), object(&[(name, &bytes)]));
        let shown = convert(&file, Format::Markdown, Objects::Shown);
        assert_eq!(
            shown,
            ("![](image1.png)\n\n| Fig | |\n| --- | --- |\n| 0.3 | 7 |\n".to_owned(), vec![]),
            "{name}"
        );
        let all = convert(&file, Format::Text, Objects::All).0;
        assert_eq!(all.trim(), "A\n1\nB\nFig\tFig\t\n\t0.3\t7\n\t9", "{name}");
    }
}
