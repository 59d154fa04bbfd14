//! `msole text`, `convert` and `decrypt`, and what all commands share.

use std::fs;
use std::io::Write;

use msole::doc::Twips;
use msole::doc::encryption::{Protection, encrypt};
use msole::doc::sprm::Sprm;
use msole::doc::write::{Builder, Field, Note, Paragraph, Picture, Run};

use crate::run::{command, compound, msole};

fn document() -> Vec<u8> {
    let runs = ("a", Run::new("b").hidden(), Run::new("c").deleted("E"), Note::footnote("n"));
    Builder::new().push(Paragraph::new(runs)).to_bytes().unwrap()
}

#[test]
fn options_choose_the_content() {
    assert_eq!(msole(&["text", "-"], &document()).text(), "a[1]\n\n[1] n\n");
    let args = ["text", "-", "--stories", "body", "--hidden", "--changes", "reject"];
    assert_eq!(msole(&args, &document()).text(), "abc\n");
    msole(&["convert", "-", "--to", "docx", "--stories", "headers"], &document())
        .refused(2, "body");
}

#[test]
fn options_choose_the_structure() {
    use msole::doc::write::{Builder, Paragraph, Table};
    let title = Paragraph::new("Canal").style("Title");
    let list = Paragraph::new("a;").font("Courier New").page_break_before();
    let bytes = Builder::new().push((title, list, Table::new([["b", "c"]]))).to_bytes().unwrap();
    let markdown = |flags: &[&str]| {
        msole(&[&["convert", "-", "--to", "markdown"], flags].concat(), &bytes).text().to_owned()
    };
    assert!(markdown(&[]).starts_with("# Canal\n\n```\na;\n```\n\n| b |"));
    assert!(!markdown(&["--headings", "styles"]).contains('#'));
    assert!(!markdown(&["--literal"]).contains(['#', '`']));
    assert!(markdown(&["--tables", "html"]).contains("<td>b</td>"));
    assert!(msole(&["text", "-", "--page-breaks"], &bytes).text().starts_with("Canal\n\x0Ca;"));
}

#[test]
fn the_format_comes_from_the_output_in_any_case() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("OUT.MD");
    assert_eq!(msole(&["convert", "-", "-o", out.to_str().unwrap()], &document()).text(), "");
    assert_eq!(fs::read_to_string(out).unwrap(), "a[^1]\n\n[^1]: n\n");
    msole(&["convert", "-"], &document()).refused(2, "--to");
}

#[test]
fn the_input_is_never_overwritten() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, document()).unwrap();
    let path = file.path().to_str().unwrap();
    msole(&["convert", path, "--to", "text", "-o", path], b"").refused(2, "input");
    assert_eq!(fs::read(path).unwrap(), document());
}

#[test]
fn pictures_are_linked_from_where_the_output_is() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("docs")).unwrap();
    let [out, pictures] =
        ["docs/a.md", "art"].map(|name| folder.path().join(name).display().to_string());
    let with = |png: &[u8]| {
        Builder::new()
            .push(Paragraph::new(Picture::new(png, Twips(20), Twips(20))))
            .to_bytes()
            .unwrap()
    };
    let args = ["convert", "-", "-o", &out, "--pictures", &pictures];
    msole(&args, &with(b"\x89PNG\r\n\x1A\n1")).text();
    assert_eq!(fs::read_to_string(&out).unwrap(), "![](../art/image1.png)\n");
    msole(&args, &with(b"\x89PNG\r\n\x1A\n2")).refused(2, "another picture");
    assert_eq!(fs::read(folder.path().join("art/image1.png")).unwrap(), b"\x89PNG\r\n\x1A\n1");
}

#[test]
fn other_kinds_of_file_are_named() {
    let files: [(&[u8], &str); 6] = [
        (b"<?xml version='1.0'?><a/>", "XML"),
        (b"%PDF-1.7", "PDF"),
        (b"PK\x03\x04[Content_Types].xml", "OOXML"),
        (b"", "empty"),
        (&compound("\tDRMContent", b"x"), "rights-managed"),
        (&compound("Workbook", b"x"), "not a Word document"),
    ];
    files.into_iter().for_each(|(bytes, cause)| msole(&["text", "-"], bytes).refused(4, cause));
}

#[test]
fn damage_limits_and_paths_have_their_codes() {
    msole(&["text", "-"], &document()[..600]).refused(1, "offset");
    msole(&["text", "no-such.doc"], b"").refused(1, "no-such.doc");
    msole(&["text", "-", "--max-input", "1K"], &document()).refused(5, "--max-input");
}

#[test]
fn passwords() {
    let hidden_properties = Protection::CryptoApi { key_bits: 128, properties: true };
    let plain =
        Builder::new().property(msole::meta::Key::Title, "T").push("secret").to_bytes().unwrap();
    for protection in [Protection::Xor, Protection::Rc4, hidden_properties] {
        let locked = encrypt(&plain, "key", protection, [7; 16]).unwrap();
        msole(&["text", "-"], &locked).refused(3, "password");
        msole(&["text", "-", "--password", "wrong"], &locked).refused(3, "password");
        assert_eq!(msole(&["text", "-", "--password", "key"], &locked).text(), "secret\n");
        assert_eq!(
            msole(&["meta", "show", "-", "--json", "--password", "key"], &locked).json()["title"],
            "T"
        );
        let opened = msole(&["decrypt", "-", "--password", "key", "-o", "-"], &locked).stdout;
        assert_eq!(msole(&["text", "-"], &opened).text(), "secret\n");
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = command().args(["text", "-"]).spawn().unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(&document()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn completions_and_the_manual_know_the_commands() {
    assert!(msole(&["completions", "bash"], b"").text().contains("--password-file"));
    assert!(msole(&["man"], b"").text().contains("inspect"));
}

/// The variable x, in MTEF 3.
const X: &[u8] = b"\x03\x01\x01\x03\0\x01\x02\x83x\0\0\0";

fn equation_object(mtef: &[u8]) -> Vec<u8> {
    compound("Equation Native", &[&[28, 0][..], &[0; 26], mtef].concat())
}

#[test]
fn an_equation_object_is_read_by_itself() {
    assert_eq!(msole(&["text", "-"], &equation_object(X)).text(), "$$x$$\n");
    msole(&["text", "-"], &equation_object(b"\x01\x01\x01\x03\0")).refused(4, "MTEF version 1");

    let of_ole_1 = |class: &[u8]| {
        let mut root = msole::cfb::Storage::new();
        root.set_stream("\u{1}CompObj", class).unwrap();
        root.set_stream("\u{1}Ole10Native", [&[X.len() as u8, 0, 0, 0], X].concat()).unwrap();
        msole(&["text", "-"], &root.to_bytes().unwrap())
    };
    assert_eq!(of_ole_1(b"MathType").text(), "$$x$$\n");
    of_ole_1(b"Package").refused(4, "not a Word document");
}

#[test]
fn an_equation_object_has_no_picture() {
    let folder = tempfile::tempdir().unwrap();
    let args = ["convert", "-", "--to", "html", "--pictures", folder.path().to_str().unwrap()];
    assert!(msole(&args, &equation_object(X)).text().contains("<mi>x</mi>"));
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn a_batch_gives_native_equations() {
    let start = Field::start("EMBED").sprm(Sprm::CFOle2, [1]);
    let start = start.sprm(Sprm::CPicLocation, [1, 0, 0, 0]);
    let picture = Picture::new(&b"\x89PNG\r\n\x1A\n"[..], Twips(300), Twips(300));
    let shown = Paragraph::new((start, picture, Field::end()));
    let mut root = Builder::new().push(shown).to_storage().unwrap();
    root.set_stream("ObjectPool/_1/Equation Native", [&[28, 0][..], &[0; 26], X].concat()).unwrap();
    let (document, object) = (root.to_bytes().unwrap(), equation_object(X));

    for (bytes, form, is_native) in
        [(&document, "object", false), (&document, "omml", true), (&object, "object", true)]
    {
        let folder = tempfile::tempdir().unwrap();
        let [input, out] = ["in", "out"].map(|name| folder.path().join(name).display().to_string());
        fs::write(&input, bytes).unwrap();
        let args = ["batch", &input, "--to", "docx", "-o", &out, "--equations", form];
        let line = msole(&args, b"").json();
        let package = fs::File::open(line["output"].as_str().unwrap()).unwrap();
        let mut archive = zip::ZipArchive::new(package).unwrap();
        let body = std::io::read_to_string(archive.by_name("word/document.xml").unwrap()).unwrap();
        assert_eq!(body.contains("<m:oMath"), is_native, "{form}");
    }
    msole(&["convert", "-", "--to", "html", "--equations", "omml"], &document).refused(2, "docx");
}
