use ms_doc::records::shape::{ShapeOrigin, ShapeWrap};
use ms_doc::write::{
    Builder, Cell, Comment, Field, FormField, Level, List, Note, Paragraph, Picture, Place, Row,
    Run, Section, Style, Table, TextBox,
};
use ms_doc::{
    Block, Content, Cp, DateTime, HeaderKind, NoteKind, NumberFormat, Revisions, Twips, View,
};

use crate::read::{blocks, built, outline, paragraphs, text};

fn body(builder: &Builder) -> String {
    built(builder, |document| text(document, document.body()))
}

#[test]
fn paragraphs_are_added_where_the_format_needs_them() {
    let table = || Table::new([["a"]]);
    assert_eq!(body(&Builder::new()), "");
    assert_eq!(body(&Builder::new().push((table(), table()))), "[a]¶¶[a]¶");
    assert_eq!(body(&Builder::new().push(Table::new([[table()]])).push("z")), "[[a]¶]¶z");
}

#[test]
fn merged_cells_span_rows_and_columns() {
    let table = Table::new([
        Row::new((Cell::new("a").span(2), "b")).header(),
        Row::new((Cell::merged_up().span(2), "c")),
        Row::new(["d", "e", "f"]),
    ]);
    let builder =
        Builder::new().push(table.columns([1000, 2000, 3000].map(Twips)).indent(Twips(108)));
    built(&builder, |document| {
        let tables = blocks(document, document.body(), View::new(), |block| {
            let Block::Table(table) = block else { return None };
            let first = table.rows().next()?.cells().next()?;
            let is_header = table.rows().next()?.properties().header;
            Some((table.column_edges().to_vec(), first.columns(), first.row_span(), is_header))
        });
        assert_eq!(tables[0], Some(([0, 1000, 3000, 6000].map(Twips).to_vec(), 0..2, 2, true)));
    });
}

#[test]
fn lists_count_restart_and_take_overrides() {
    use NumberFormat::{Arabic, LcLetter, UcLetter, UcRoman};
    let levels = [
        Level::new(UcRoman, "Part %1").start(2),
        Level::new(Arabic, "%1.%2").legal(),
        Level::new(LcLetter, "(%3)").restart_after(0),
    ];
    let items = [("a", 1), ("a", 2), ("a", 0), ("a", 1), ("a", 2), ("b", 0), ("c", 0), ("c", 0)];
    let builder = Builder::new()
        .list("a", List::new(levels))
        .list("b", List::like("a").level(0, Level::new(UcLetter, "%1:")))
        .list("c", List::like("a").restart(0, 9))
        .style(Style::paragraph("Part").list("a", 0))
        .push(Paragraph::default().style("Part"))
        .push(items.map(|(list, level)| Paragraph::default().list(list, level)));
    assert_eq!(body(&builder), "Part II ¶2.1 ¶(a) ¶Part III ¶3.1 ¶(b) ¶D: ¶Part IX ¶Part X ");
}

#[test]
fn notes_keep_their_kind_mark_and_anchor() {
    let notes = (
        Note::footnote(["a", "b"]),
        Note::footnote("c").mark('†'),
        Note::endnote(Table::new([["d"]])),
    );
    built(&Builder::new().push(Paragraph::new(("x", notes))), |document| {
        let read = document
            .notes()
            .iter()
            .map(|note| (note.kind(), note.custom_mark(), note.story().anchor()));
        let expected = [
            (NoteKind::Footnote, None, Some(Cp(1))),
            (NoteKind::Footnote, Some("†"), Some(Cp(2))),
            (NoteKind::Endnote, None, Some(Cp(3))),
        ];
        assert_eq!(read.collect::<Vec<_>>(), expected);
        assert_eq!(text(document, document.notes()[0].story()).trim(), "a¶b");
        assert_eq!(text(document, document.notes()[2].story()).trim(), "¶[d]¶");
    });
}

#[test]
fn comments_have_authors_dates_ranges_and_threads() {
    let date = DateTime::new(2003, 10, 20, 9, 30).unwrap();
    let inner =
        Comment::new("First Reviewer", "q").date(date).on("bc").reply(Comment::new("Editor", "r"));
    let outer = Comment::new("Editor", "s").initials("Ed.").since("all");
    let builder = Builder::new()
        .push(Paragraph::new((Comment::start("all"), "a", inner)))
        .push(Paragraph::new(("d", outer)));
    built(&builder, |document| {
        let [question, reply, last] = document.comments() else { panic!("not three comments") };
        assert_eq!((question.author(), question.initials()), ("First Reviewer", "FR"));
        assert_eq!((question.date(), question.range()), (Some(date), Some(Cp(1)..Cp(3))));
        assert_eq!((reply.parent(), reply.date()), (Some(0), None));
        assert_eq!((last.initials(), last.range()), ("Ed.", Some(Cp(0)..Cp(7))));
        assert_eq!(text(document, last.story()), "s");
    });
}

#[test]
fn bookmarks_overlap_and_count_from_the_start_of_the_body() {
    let (start, end) = (Run::bookmark_start, Run::bookmark_end);
    let note = Note::footnote(Run::bookmark("заметка", "n"));
    let content = (start("outer"), "a", start("_inner"), "b", end("_inner"), note, end("outer"));
    built(&Builder::new().push(Paragraph::new(content)), |document| {
        let read = document.bookmarks().iter().map(|mark| (mark.name(), mark.range()));
        let expected =
            [("outer", Cp(0)..Cp(3)), ("_inner", Cp(1)..Cp(2)), ("заметка", Cp(6)..Cp(7))];
        assert_eq!(read.collect::<Vec<_>>(), expected);
    });
}

#[test]
fn a_link_keeps_quotes_and_backslashes() {
    let builder = Builder::new().push(Paragraph::new(Field::link(r#"\\host\a "b".doc#part"#, "x")));
    let links = built(&builder, |document| {
        paragraphs(document, |it| {
            it.inlines().find_map(|inline| inline.link_field()?.link()).unwrap()
        })
    });
    assert_eq!(links[0].address.as_deref(), Some(r#"\\host\a "b".doc"#));
    assert_eq!(links[0].fragment.as_deref(), Some("part"));
}

#[test]
fn form_fields_hold_their_state() {
    let fields = [
        FormField::text("a", "typed").help("Type here"),
        FormField::check_box("b", true),
        FormField::drop_down("c", ["x", "y"], 1),
    ];
    let forms = built(&Builder::new().push(fields.map(Paragraph::new)), |document| {
        paragraphs(document, |it| it.inlines().find_map(|inline| inline.field()?.form()).unwrap())
    });
    assert_eq!((&*forms[0].name, &*forms[0].help), ("a", "Type here"));
    assert_eq!((forms[1].value(), forms[2].choice()), (1, Some("y")));
}

#[test]
fn changes_can_be_accepted_or_rejected() {
    let rows = [Row::new(["old"]).deleted("A"), Row::new(["new"]).inserted("B")];
    let builder = Builder::new()
        .push(
            Paragraph::new((Run::new("a").deleted("A"), Run::new("b").inserted("B")))
                .mark(|mark| mark.deleted("A")),
        )
        .push(("c", Paragraph::new("d").inserted("B"), "e", Table::new(rows), "f"));
    built(&builder, |document| {
        let with = |revisions| outline(document, document.body(), View::new().revisions(revisions));
        assert_eq!(with(Revisions::Accepted), "bc¶d¶e¶[new]¶f");
        assert_eq!(with(Revisions::Rejected), "a¶c¶e¶[old]¶f");
    });
}

#[test]
fn a_title_page_gets_both_its_stories_and_later_sections_inherit() {
    let builder = Builder::new()
        .section(Section::new().story(HeaderKind::FirstHeader, "first").footer("foot"))
        .section(Section::new().page(Twips(9000), Twips(6000)).columns(2).header("head"));
    built(&builder, |document| {
        let read = document
            .headers()
            .iter()
            .map(|it| (it.section(), it.kind(), text(document, it.story())));
        let expected = [
            (0, HeaderKind::Footer, "foot"),
            (0, HeaderKind::FirstHeader, "first"),
            (0, HeaderKind::FirstFooter, ""),
            (1, HeaderKind::Header, "head"),
        ];
        assert_eq!(
            read.collect::<Vec<_>>(),
            expected.map(|(at, kind, text)| (Some(at), kind, text.to_owned()))
        );
        let [first, second] =
            [0, 1].map(|at| document.section_properties(&document.sections()[at]));
        assert!(first.title_page && !second.title_page);
        assert_eq!((second.page_width, second.columns), (Twips(9000), 2));
    });
}

#[test]
fn text_boxes_get_their_own_text_across_clusters_of_shapes() {
    let boxes: Run = (0..1100).map(|number| TextBox::new(number.to_string())).collect();
    let header = Section::new().header(Paragraph::new(TextBox::new("header")));
    built(&Builder::new().section(header).push(boxes), |document| {
        let shapes = document.shapes();
        let texts = shapes.iter().map(|shape| text(document, shape.text_box().unwrap().story()));
        let expected = (0..1100).map(|number| number.to_string()).chain(["header".to_owned()]);
        assert_eq!(texts.collect::<Vec<_>>(), expected.collect::<Vec<_>>());
    });
}

#[test]
fn pictures_come_back_as_the_files_they_were() {
    let emf = [&[1, 0, 0, 0][..], &[0; 36], b" EMF"].concat();
    let place = Place::new(Twips(10), Twips(20)).origin(ShapeOrigin::Page, ShapeOrigin::Margin);
    for file in [&b"\x89PNG..."[..], b"\xFF\xD8\xFF...", b"II*\0...", &emf] {
        let picture = Picture::new(file, Twips(300), Twips(200)).description("Zoë");
        let content = (picture.clone(), picture.floating(place.wrap(ShapeWrap::Tight)));
        built(&Builder::new().push(Paragraph::new(content)), |document| {
            let checked = paragraphs(document, |paragraph| {
                let inlines: Vec<_> = paragraph.inlines().collect();
                let inline = document.picture(inlines[0]).unwrap();
                assert_eq!((inline.width(), inline.height()), (Twips(300), Twips(200)));
                assert_eq!(inline.description().as_deref(), Some("Zoë"));
                let Content::Shape(spa) = inlines[1].content() else { panic!("no shape") };
                assert_eq!((spa.bounds.right, spa.bounds.bottom), (Twips(310), Twips(220)));
                assert_eq!(
                    (spa.horizontal_origin, spa.wrap),
                    (ShapeOrigin::Page, ShapeWrap::Tight)
                );
                let images = [inline.image(), document.shapes().get(spa).unwrap().image()];
                images.map(|image| image.unwrap().to_file().unwrap().into_owned())
            });
            assert_eq!(checked, [[file, file]]);
        });
    }
}
