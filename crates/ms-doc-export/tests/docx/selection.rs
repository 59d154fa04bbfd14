//! Leaving out stories, and settling tracked changes.

use ms_doc::Document;
use ms_doc::records::fib::FibEntry;
use ms_doc::sprm::Sprm;
use ms_doc::write::{Builder, Comment, Field, Note, Paragraph, Run, Section, TextBox};
use ms_doc_export::{ErrorKind, Options, Revisions, Stories};

use crate::converted::Converted;

fn convert(builder: &Builder, options: Options) -> ms_doc::Result<Converted> {
    Converted::with(&Document::parse(&builder.to_bytes().unwrap()).unwrap(), &options)
}

#[test]
fn tracked_changes_are_accepted_or_rejected() {
    let old = Run::new(("old", Field::new("PAGE").result("1"), Note::footnote("gone")));
    let restyled = Run::new("restyled")
        .sprm(Sprm::CFItalic, [1])
        .sprm(Sprm::CWall, [1])
        .sprm(Sprm::CPropRMark, [7, 1, 0, 0, 0, 0, 0, 0])
        .sprm(Sprm::CFCaps, [1]);
    let runs = (old.deleted("Editor"), Run::new("new").inserted("Editor"), restyled);
    let builder = Builder::new().push(Paragraph::new(runs));
    let with = |revisions| convert(&builder, Options::new().docx_revisions(revisions)).unwrap();

    with(Revisions::Shown).body().has("<del …old…<ins …new…rPrChange");
    let accepted = with(Revisions::Accepted);
    accepted.body().has("<p><r><t>new</t></r><r><rPr><i/><caps/></rPr><t>restyled</t></r></p>");
    accepted.part("footnotes").lacks("gone");
    let rejected = with(Revisions::Rejected);
    rejected.body().has("<t>old</t>…<instrText>…<footnoteReference…<rPr><i/></rPr><t>restyled");
    rejected.body().lacks(">new<").lacks("author");
}

#[test]
fn changes_of_formatting_by_word_97_stay_tracked() {
    let mark = [1, 0, 0, 0, 0, 0, 0];
    let builder = Builder::new()
        .section(Section::new().sprm(Sprm::SPropRMark90, mark))
        .push(Paragraph::new("text").sprm(Sprm::PPropRMark90, mark));
    Converted::new(&builder).body().has("<pPrChange …text…<sectPrChange ");
}

#[test]
fn hidden_text_stays_hidden() {
    let builder = Builder::new().push(Paragraph::new(("plain", Run::new("secret").hidden())));
    let with = |options| convert(&builder, options).unwrap().body();
    with(Options::new().docx_revisions(Revisions::Accepted)).has("<vanish/>…secret");
    // The choices for the other formats leave a package whole.
    with(Options::new().hidden_text(false).stories(Stories::HEADERS)).has("<vanish/>…secret");
}

#[test]
fn stories_go_with_their_references() {
    let runs = (
        Comment::new("Editor", "SECRET").on("text"),
        Note::footnote("SECRET"),
        Note::endnote("kept"),
        TextBox::new("SECRET"),
    );
    let builder =
        Builder::new().section(Section::new().header("SECRET")).push(Paragraph::new(runs));
    let chosen = Options::new().docx_stories(Stories::BODY | Stories::ENDNOTES);
    let converted = convert(&builder, chosen).unwrap();
    converted.parts.keys().for_each(|name| _ = converted.part(name).lacks("SECRET"));
    converted.body().has("text…<endnoteReference").lacks("comment").lacks("footnoteRef");
    converted.part("endnotes").has("kept");
    assert_eq!(converted.messages, [""; 0]);

    let refused = convert(&builder, Options::new().docx_stories(Stories::HEADERS));
    assert_eq!(refused.err().map(|error| error.kind()), Some(ErrorKind::InvalidInput));
}

#[test]
fn a_note_never_refers_to_a_note() {
    // The body takes 3 characters, so the reference lies in the note's own text. MS-DOC 2.8.19
    let references = [&5_u32.to_le_bytes()[..], &9_u32.to_le_bytes(), &[1, 0]].concat();
    let builder = Builder::new().push(Paragraph::new(("a", Note::footnote("itself"))));
    let converted = Converted::new(&builder.structure(FibEntry::PlcffndRef, references));
    converted.part("footnotes").lacks("footnoteReference");
    let message = "left out of the .docx: notes whose reference is outside the main text: 1";
    assert_eq!(converted.messages, [message]);
}
