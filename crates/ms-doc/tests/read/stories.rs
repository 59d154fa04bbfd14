use ms_doc::write::{Builder, Comment, Field, Note, Paragraph, Run, Section, TextBox};
use ms_doc::{Cp, DateTime, Document, HeaderKind, NoteKind, StoryKind, Twips, View};

use crate::{build, each, lines_of};

#[test]
fn all_seven_kinds() {
    let header = Paragraph::new(("header", TextBox::new("header box")));
    let body = (
        Note::footnote("footnote"),
        Note::endnote("endnote"),
        Comment::new("A", "comment"),
        TextBox::new("box"),
    );
    let builder = Builder::new().section(Section::new().header(header));
    let bytes = builder.push(Paragraph::new(("body", body))).to_bytes().unwrap();
    let document = Document::parse(&bytes).unwrap();
    let stories = [document.body()]
        .into_iter()
        .chain(document.notes().iter().map(ms_doc::Note::story))
        .chain(document.comments().iter().map(ms_doc::Comment::story))
        .chain(document.text_boxes().iter().map(ms_doc::TextBox::story))
        .chain(
            document
                .headers()
                .iter()
                .filter(|it| it.section().is_some())
                .map(ms_doc::Header::story),
        );
    let found = stories.map(|story| {
        format!("{:?}: {}", story.kind(), lines_of(&document, story, View::new()).join("|").trim())
    });
    assert_eq!(
        Vec::from_iter(found),
        [
            "Body: body",
            "Footnote: footnote",
            "Endnote: endnote",
            "Comment: comment",
            "TextBox: box",
            "HeaderTextBox: header box",
            "Header: header"
        ]
    );
    assert_eq!(document.diagnostics(), []);
    assert_eq!(document.part(StoryKind::Footnote).range().start, document.body().range().end);
}

#[test]
fn a_custom_mark_is_text_before_its_reference() {
    let bytes = build(Paragraph::new(("a", Note::footnote("n").mark('*'), "b")));
    let document = Document::parse(&bytes).unwrap();
    assert_eq!(
        (document.notes()[0].kind(), document.notes()[0].custom_mark()),
        (NoteKind::Footnote, Some("*"))
    );
    let inlines = each(&document, document.body(), View::new(), |block| {
        block
            .paragraphs()
            .flat_map(ms_doc::Paragraph::inlines)
            .map(|inline| inline.text().to_owned())
            .collect()
    });
    assert_eq!(inlines, ["a", "*", "", "b"]);
}

#[test]
fn a_note_goes_with_its_reference() {
    let bytes =
        build(Paragraph::new((Run::new(Note::footnote("x")).deleted("E"), Note::footnote("y"))));
    let document = Document::parse(&bytes).unwrap();
    let shown = |view| {
        Vec::from_iter(document.notes().iter().map(|note| document.shows(note.story(), view)))
    };
    assert_eq!(
        (shown(View::new()), shown(View::everything())),
        (vec![false, true], vec![true, true])
    );
}

#[test]
fn comments_and_bookmarks_have_their_ranges() {
    let date = DateTime::new(2003, 10, 20, 9, 30).unwrap();
    let comment = Comment::new("Zoë", "why").initials("Z").date(date).on("two");
    let bytes = build(Paragraph::new((
        Run::bookmark("first", "one"),
        comment,
        Field::link("#First", "up"),
    )));
    let document = Document::parse(&bytes).unwrap();
    let (comment, bookmark) = (&document.comments()[0], &document.bookmarks()[0]);
    assert_eq!((comment.author(), comment.initials(), comment.date()), ("Zoë", "Z", Some(date)));
    assert_eq!(comment.range(), Some(Cp(3)..Cp(6)));
    assert_eq!((bookmark.name(), bookmark.range()), ("first", Cp(0)..Cp(3)));
    assert_eq!(document.linked_bookmarks(), ["First"]);
}

#[test]
fn sections_have_their_layout_and_headers() {
    let wide = Section::new().page(Twips(16_000), Twips(9_000)).columns(2).footer("f");
    let bytes = Builder::new()
        .section(Section::new())
        .push("a")
        .section(wide)
        .push("b")
        .to_bytes()
        .unwrap();
    let document = Document::parse(&bytes).unwrap();
    assert_eq!(lines_of(&document, document.body(), View::new()), ["a", "b"]);
    let layout = document.section_properties(&document.sections()[1]);
    assert_eq!((layout.page_width, layout.columns), (Twips(16_000), 2));
    let footer = document.headers().last().unwrap();
    assert_eq!((footer.kind(), footer.section()), (HeaderKind::Footer, Some(1)));
}
