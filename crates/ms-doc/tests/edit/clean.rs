//! What becomes of hidden and deleted text.

use ms_doc::edit::Kind;
use ms_doc::records::fib::FibEntry;
use ms_doc::sprm::Sprm;
use ms_doc::write::{
    Blocks, Builder, Cell, Comment, Field, List, Note, Paragraph, Place, Row, Run, Section, Style,
    Table, TextBox,
};
use ms_doc::{Document, Twips, View};

use crate::reading::{cleaned, holds, outline, picture, shown, storage, stored};

fn deleted(content: impl Into<Run>) -> Run {
    Run::new(content).deleted("Kim")
}

fn hidden(content: impl Into<Run>) -> Run {
    Run::new(content).hidden()
}

fn with_deleted_mark(content: impl Into<Run>) -> Paragraph {
    Paragraph::new(content).mark(|mark| mark.deleted("Kim"))
}

/// All that is left of `content`, in which nothing that says "secret" may survive.
#[track_caller]
fn left_of(content: impl Into<Blocks>) -> String {
    let bytes = Builder::new().list("steps", List::numbered()).push(content).to_bytes().unwrap();
    let (bytes, _) = cleaned(&bytes, &[]);
    assert!(!holds(&bytes, "secret") && !holds(&bytes, "Kim"));
    stored(&bytes)
}

#[test]
fn a_deleted_mark_joins_paragraphs_except_at_a_table_or_the_end() {
    assert_eq!(left_of((with_deleted_mark(("a", deleted("secret"))), "b")), "ab¶");
    assert_eq!(
        left_of((with_deleted_mark("a"), Table::new([["b"]]), with_deleted_mark("c"))),
        "a¶[b¶|]c¶"
    );
    assert_eq!(left_of(("a", with_deleted_mark(deleted("secret")).list("steps", 0))), "a¶¶");
}

#[test]
fn a_hidden_mark_goes_only_if_nothing_needs_it() {
    let paragraph = |content: Run| Paragraph::new(content).mark(Run::hidden);
    assert_eq!(left_of((paragraph(hidden("secret")), paragraph("a".into()), "b")), "a¶b¶");
    let (bytes, _) = cleaned(
        &Builder::new()
            .push((Table::new([["a"]]), paragraph(hidden("secret")), Table::new([["b"]]), "c"))
            .to_bytes()
            .unwrap(),
        &[],
    );
    assert_eq!(stored(&bytes), "[a¶|]¶[b¶|]c¶");
}

#[test]
fn deleted_rows_go_and_emptied_cells_stay() {
    let row = || Row::new([deleted("secret"), deleted("secret")]).deleted("Kim");
    let nested = Cell::new((Table::new([row(), Row::new(["c"])]), "d"));
    let table = Table::new([row(), Row::new((hidden("secret"), nested)), row()]);
    assert_eq!(left_of((table, "e")), "[¶|[c¶|]d¶|]e¶");
    assert_eq!(left_of(("a", Table::new([row()]), "b")), "a¶b¶");
}

#[test]
fn fields_go_whole_or_stay_whole() {
    let link = |text: Run| Field::link("https://example.com/secret", text);
    assert_eq!(
        left_of(Paragraph::new(("a", hidden(link(hidden("secret"))), deleted(link("b".into()))))),
        "a¶"
    );
    assert_eq!(
        left_of(Paragraph::new((deleted(Field::start("REF secret")), "a", Field::end()))),
        "a¶"
    );

    let paragraph = Paragraph::new((
        hidden(Field::start("REF name")),
        "a",
        hidden("secret"),
        hidden(Field::end()),
    ));
    let (bytes, report) = cleaned(&Builder::new().push(paragraph).to_bytes().unwrap(), &[]);
    assert!(holds(&bytes, "REF name") && !holds(&bytes, "secret"));
    assert_eq!(shown(&bytes), ["a¶"]);
    assert!(report.left.iter().any(|finding| finding.kind == Kind::HiddenText));
}

#[test]
fn notes_shapes_pictures_and_bookmarks_go_with_their_text() {
    let floating = |content| picture(content).floating(Place::new(Twips(0), Twips(0)));
    let all = |text: &'static str| {
        let notes = (Note::footnote(text), Note::endnote(text));
        Run::bookmark(text, (notes, TextBox::new(text), picture(text), floating(text)))
    };
    let header = Paragraph::new(("head", deleted(TextBox::new("secret"))));
    let builder = Builder::new().section(Section::new().header(header));
    let paragraph =
        Paragraph::new((deleted(all("secret1")), all("public"), hidden(all("secret2"))));
    let before = builder.push(paragraph).to_bytes().unwrap();
    let (after, _) = cleaned(&before, &[]);
    assert!(!holds(&after, "secret"));
    assert_eq!(shown(&after), ["¶", " public¶", " public¶", "head¶", "public¶"]);
    let document = Document::parse(&after).unwrap();
    assert_eq!(Vec::from_iter(document.bookmarks().iter().map(|it| it.name())), ["public"]);
    assert_eq!(document.shapes().iter().count(), 2);
    assert!(document.images().into_iter().all(|it| it.to_file().unwrap().ends_with(b"public")));
    assert_eq!(left_of(Paragraph::new(("a", deleted(Note::footnote("secret"))))), "a¶");
}

#[test]
fn objects_go_with_their_fields() {
    let object = |number: u32| {
        let separator = Run::code_units([0x14]).sprm(Sprm::CFOle2, [1]);
        let separator = separator.sprm(Sprm::CPicLocation, number.to_le_bytes());
        Run::new((
            Run::code_units([0x13]),
            "EMBED Package",
            separator,
            "icon",
            Run::code_units([0x15]),
        ))
    };
    let bytes =
        Builder::new().push(Paragraph::new((object(1), deleted(object(2))))).to_bytes().unwrap();
    let mut root = storage(&bytes);
    for number in 1..=3 {
        root.set_stream(&format!("ObjectPool/_{number}/Content"), &b"x"[..]).unwrap();
    }
    let (bytes, _) = cleaned(&root.to_bytes().unwrap(), &[]);
    assert_eq!(Vec::from_iter(storage(&bytes).storage("ObjectPool").unwrap().names()), ["_1"]);
}

#[test]
fn a_deleted_section_break_joins_sections_that_share_headers() {
    let count = |second: Section| {
        let first = Builder::new()
            .section(Section::new().header("head"))
            .push(("a", with_deleted_mark("")));
        let (bytes, report) = cleaned(&first.section(second).push("b").to_bytes().unwrap(), &[]);
        assert!(shown(&bytes).contains(&"head¶".into()));
        (Document::parse(&bytes).unwrap().sections().len(), report.left.len())
    };
    assert_eq!(count(Section::new()), (1, 0));
    assert_eq!(count(Section::new().header("other")), (2, 1));
}

#[test]
fn text_that_its_style_hides_goes() {
    let paragraph = Paragraph::new(("a", Run::new("secret").style("Note")));
    let bytes =
        Builder::new().style(Style::character("Note").hidden()).push(paragraph).to_bytes().unwrap();
    assert_eq!(stored(&cleaned(&bytes, &[]).0), "a¶");
}

#[test]
fn a_change_of_formatting_is_accepted() {
    let run = Run::new("a")
        .strike()
        .sprm(Sprm::CWall, [1])
        .caps()
        .sprm(Sprm::CRsidText, [7; 4])
        .inserted("Kim");
    let (bytes, _) = cleaned(&Builder::new().push(Paragraph::new(run)).to_bytes().unwrap(), &[]);
    let document = Document::parse(&bytes).unwrap();
    let mut blocks = document.blocks(document.body(), View::new());
    let paragraph = blocks.next_block().unwrap().unwrap().paragraphs().next().unwrap();
    let sprms = paragraph.inlines().flat_map(|it| it.direct_formatting()).map(|prl| prl.sprm());
    assert_eq!(Vec::from_iter(sprms), [Sprm::CFStrike, Sprm::CFCaps]);
}

#[test]
fn a_change_of_a_section_is_accepted_in_either_form() {
    for sprm in [Sprm::SPropRMark, Sprm::SPropRMark90] {
        let section = Section::new().sprm(sprm, [1, 0, 0, 0, 0, 0, 0]);
        let before = Builder::new().section(section).push("a").to_bytes().unwrap();
        let is_marked = |bytes: &[u8]| {
            let document = Document::parse(bytes).unwrap();
            let mut prls =
                document.sections().iter().flat_map(|it| document.section_formatting(it));
            prls.any(|prl| prl.sprm() == sprm)
        };
        let (after, report) = cleaned(&before, &[]);
        assert!(is_marked(&before) && !is_marked(&after));
        assert!(format!("{report:?}").contains("the marks of all changes"));
    }
}

#[test]
fn kept_comments_and_changes_lose_their_authors_unless_those_are_kept() {
    let first = Comment::new("Kim Lee", "secret").on("a");
    let second = Comment::new("Ann Roe", "why").reply(Comment::new("Kim Lee", "so")).on("b");
    let bytes = Builder::new().push(Paragraph::new((deleted(first), second))).to_bytes().unwrap();

    let (after, _) = cleaned(&bytes, &[Kind::Comments]);
    let document = Document::parse(&after).unwrap();
    let text = |it: &ms_doc::Comment| outline(&document, it.story(), View::new());
    let comments: Vec<_> =
        document.comments().iter().map(|it| (it.author(), text(it), it.parent())).collect();
    assert_eq!(comments, [("Author 2", "why¶".into(), None), ("Author 1", "so¶".into(), Some(0))]);
    assert!(!holds(&after, "Kim") && !holds(&after, "secret"));

    let (after, _) = cleaned(&bytes, &[Kind::TrackedChanges]);
    assert!(stored(&after) == "ab¶" && shown(&after) == ["b¶"] && !holds(&after, "Kim"));
    let (after, report) = cleaned(&bytes, Kind::OPTIONAL);
    assert!(holds(&after, "Kim Lee") && holds(&after, "secret") && report.removed.is_empty());
}

#[test]
fn paths_leave_the_descriptions_of_pictures() {
    let described = |text| picture("x").description(text);
    let floating = described(r"\\server\secret.png").floating(Place::new(Twips(0), Twips(0)));
    let paragraph =
        Paragraph::new((described(r"C:\Users\secret\a.png"), described("A cat"), floating));
    let (bytes, _) = cleaned(&Builder::new().push(paragraph).to_bytes().unwrap(), &[]);
    assert!(holds(&bytes, "A cat") && !holds(&bytes, "secret"));
}

#[test]
fn text_that_is_all_hidden_and_has_no_final_mark_is_refused() {
    const CCP_TEXT: usize = 0x4C;
    let mut root = Builder::new().push(Paragraph::new(hidden("ab"))).to_storage().unwrap();
    let mut word = root.stream("WordDocument").unwrap().to_vec();
    word[CCP_TEXT] = 2;
    root.set_stream("WordDocument", word).unwrap();
    let bytes = root.to_bytes().unwrap();
    let error = ms_doc::edit::clean(&Document::parse(&bytes).unwrap(), &[], &mut root).unwrap_err();
    assert!(error.message().contains("without a paragraph mark"), "{error}");
}

#[test]
fn pieces_that_start_after_the_text_are_refused() {
    let mut root = Builder::new().push("ab").to_storage().unwrap();
    let bytes = root.to_bytes().unwrap();
    let clx = Document::parse(&bytes).unwrap().fib().place(FibEntry::Clx).unwrap().fc.0 as usize;
    let mut table = root.stream("1Table").unwrap().to_vec();
    (table[clx + 5], table[clx + 9]) = (3, 4);
    root.set_stream("1Table", table).unwrap();
    let bytes = root.to_bytes().unwrap();
    let error = ms_doc::edit::clean(&Document::parse(&bytes).unwrap(), &[], &mut root).unwrap_err();
    assert!(error.message().contains("gap"), "{error}");
}
