use ms_doc::sprm::{Alignment, Color};
use ms_doc::{Block, Content, Revisions, Twips, View};

use crate::layout::{Layout, counted, longs, row, sized, word_6_sample, words};
use crate::{blocks, body, line, open, paragraphs, runs};

#[test]
fn the_sample_has_its_text_styles_and_fonts() {
    let expected = [
        "Harbour report",
        "The café is open.",
        "Порт přístav",
        "1. Moor",
        "2. Load",
        "• Tides",
        "Ship|Berth/Tern|4",
        "The end",
    ];
    assert_eq!(body(&word_6_sample()), expected);
    open(&word_6_sample(), |document| {
        assert_eq!(
            paragraphs(document, View::new(), |p| p.outline_level().is_some())[..2],
            [true, false]
        );
        let runs = runs(document, View::new());
        let looks = runs.iter().map(|(_, look)| {
            (look.is_bold(), look.size, document.fonts()[usize::from(look.font)].name.as_str())
        });
        let expected =
            [(true, 32, "Arial"), (false, 24, "Times New Roman"), (true, 24, "Times New Roman")];
        assert_eq!(Vec::from_iter(looks.take(3)), expected);
    });
}

#[test]
fn paragraphs_and_sections_keep_their_measures() {
    let mut doc = Layout::word_6();
    let tabs_and_border = [15, 5, 0, 1, 0xD0, 2, 2, 38, 9, 0];
    doc.styled(b"a\r", 0, &[&tabs_and_border[..], &[5, 2, 17, 0xD0, 2, 22, 120, 0]].concat());
    doc.section(&[162, 2, 164, 0xE0, 0x3D, 144, 1, 0]);
    open(&doc, |document| {
        let looks = paragraphs(document, View::new(), |paragraph| {
            let look = paragraph.properties();
            (look.alignment, look.indent_start, look.space_after)
        });
        assert_eq!(looks, [(Alignment::End, Twips(720), Twips(120))]);
        let page = document.section_properties(&document.sections()[0]);
        assert_eq!((page.page_width, page.columns), (Twips(15840), 2));
    });
}

#[test]
fn cells_merge_and_have_borders_and_shading() {
    const RED_DOUBLE: u16 = 6 << 6 | 3 << 3 | 1;
    let mut doc = Layout::word_6();
    for text in [&b"a\x07"[..], b"\x07", b"b\x07"] {
        doc.styled(text, 0, &[24, 1]);
    }
    let cells =
        row(&[0, 1000, 2000, 3500], &[[1, 0, 0, 0, 0], [2, 0, 0, 0, 0], [0, RED_DOUBLE, 0, 0, 0]]);
    doc.styled(b"\x07", 0, &[cells, vec![200, 2, 3, 2 << 5, 0]].concat()).paragraph(b"\r");
    assert_eq!(body(&doc), ["a|b", ""]);
    let rows = open(&doc, |document| {
        blocks(document, document.body(), View::new(), |block| match block {
            Block::Table(table) => table.rows().next().map(ms_doc::Row::properties),
            _ => None,
        })
    });
    let cell = &rows[0].as_ref().unwrap().cells[2];
    assert_eq!(cell.width, Twips(1500));
    assert_eq!(cell.borders[0].unwrap().color, Color::rgb(255, 0, 0));
    assert_eq!(cell.shading.unwrap().background, Color::rgb(0, 0, 255));
}

#[test]
fn a_row_may_outgrow_a_page_of_word_97() {
    let mut doc = Layout::word_6();
    for _ in 0..31 {
        doc.styled(b"x\x07", 0, &[24, 1]);
    }
    let edges = Vec::from_iter((0..32).map(|edge| 200 * edge));
    doc.styled(b"\x07", 0, &row(&edges, &[[0; 5]; 31])).paragraph(b"\r");
    assert_eq!(body(&doc)[0], ["x"; 31].join("|"));
}

#[test]
fn a_fast_save_reorders_and_formats() {
    const BOLD: u16 = 1 << 8 | 85 << 1;
    let mut doc = Layout::word_6();
    doc.fonts(&[(0, "Arial"), (204, "Arial")]).paragraph(b"gone \xE4\xE0\r").paragraph(b"new ");
    doc.pieces(&[&[93, 1, 0, 5, 1]], &[(4, 8, BOLD), (3, 5, 1)]).lengths[0] = 7;
    open(&doc, |document| {
        let runs = runs(document, View::new());
        assert_eq!(
            Vec::from_iter(runs.iter().map(|(text, look)| (&text[..], look.is_bold()))),
            [("new ", true), ("да", false)]
        );
        assert_eq!(
            paragraphs(document, View::new(), |p| p.properties().alignment),
            [Alignment::Center]
        );
    });
}

#[test]
fn pages_that_the_bin_table_leaves_out_are_found() {
    for listed in 0..2 {
        let doc = Layout { listed_pages: Some(listed), ..word_6_sample() };
        assert_eq!(body(&doc), body(&word_6_sample()));
    }
}

#[test]
fn tracked_changes_have_their_author() {
    let mut doc = Layout::word_6();
    doc.run(b"old", &[65, 1, 69, 1, 0]).run(b"new", &[66, 1, 69, 1, 0]).paragraph(b"\r");
    doc.table(51, sized(&[counted(b"Unknown"), counted(b"Zo\xEB")].concat()));
    assert_eq!(body(&doc), ["new"]);
    open(&doc, |document| {
        let view = View::new().revisions(Revisions::Rejected);
        assert_eq!(blocks(document, document.body(), view, line), ["old"]);
        let deletion = runs(document, view)[0].1.deletion().unwrap();
        assert_eq!(document.revision_author(deletion.author), Some("Zoë"));
    });
}

#[test]
fn a_picture_keeps_its_size_and_metafile() {
    let metafile = words(&[1, 9, 0x300, 17, 0, 0, 5, 0, 0, 5, 0, 0x020C, 40, 80, 3, 0, 0]);
    let mut picf = [longs(&[58 + 34]), words(&[58, 8, 2540, 1270, 0]), vec![0; 14]].concat();
    picf.extend(words(&[1440, 720, 500, 1000]));
    picf.resize(58, 0);
    let mut doc = Layout::word_6();
    let location = [vec![68, 4], longs(&[crate::layout::TEXT_START + 2])].concat();
    doc.run(b"\x01", &location).paragraph(b"\r").store(&[picf, metafile.clone()].concat());
    open(&doc, |document| {
        let pictures = paragraphs(document, View::new(), |paragraph| {
            let inline = paragraph.inlines().find(|run| matches!(run.content(), Content::Picture));
            let picture = document.picture(inline.unwrap()).unwrap();
            assert!(picture.image().unwrap().to_file().unwrap().ends_with(&metafile));
            (picture.width(), picture.height())
        });
        assert_eq!(pictures, [(Twips(720), Twips(720))]);
    });
}

#[test]
fn right_to_left_paragraphs_runs_and_sections_keep_their_direction() {
    let mut doc = Layout::word_6();
    doc.run(b"a", &[79, 1, 1]).styled(b"\r", 0, &[5, 2, 64, 1, 1]).section(&[179, 1, 1, 181, 1, 1]);
    open(&doc, |document| {
        let look = paragraphs(document, View::new(), |it| it.properties())[0];
        assert!(look.flags.contains(ms_doc::ParagraphFlags::RIGHT_TO_LEFT));
        assert_eq!(look.alignment, Alignment::Start);
        let run = runs(document, View::new())[0].1;
        assert!(run.flags.contains(ms_doc::CharacterFlags::RIGHT_TO_LEFT));
        let section = &document.sections()[0];
        assert!(document.section_properties(section).right_to_left);
        assert!(document.section_layout(section).gutter_on_right);
    });
}

#[test]
fn unknown_modifiers_share_one_note() {
    let mut doc = Layout::word_6();
    doc.run(b"a", &[120, 1, 1]).run(b"b", &[82, 0, 120, 1, 0]).paragraph(b"\r");
    let bytes = doc.file().unwrap();
    let found = ms_doc::Document::parse(&bytes).unwrap().diagnostics();
    let messages = Vec::from_iter(found.iter().map(|it| it.message()));
    assert_eq!(messages, ["modifiers 82, 120 have no counterpart in Word 97"]);
}
