//! The structures that the builder does not write, laid out here byte by byte.

use ms_doc::Document;
use ms_doc::edit::Kind;
use ms_doc::records::fib::FibEntry;
use ms_doc::sprm::Sprm;
use ms_doc::write::{Builder, Paragraph, Run};

use crate::reading::{cleaned, holds, outline, replaced, storage, utf16};

fn xst(text: &str) -> Vec<u8> {
    [&(text.len() as u16).to_le_bytes()[..], &utf16(text)].concat()
}

fn sttb(strings: &[&str], extra: &[u8]) -> Vec<u8> {
    let head = vec![0xFF, 0xFF, strings.len() as u8, 0, extra.len() as u8, 0];
    head.into_iter()
        .chain(strings.iter().flat_map(|it| [xst(it), extra.to_vec()].concat()))
        .collect()
}

fn longs(values: &[u32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

/// A document of Word 2003, whose FIB is longer than the builder's, with `structures`.
fn document(text: &str, structures: &[(FibEntry, Vec<u8>)]) -> Vec<u8> {
    let mut root = Builder::new().push(text).to_storage().unwrap();
    let [mut word, mut table] =
        ["WordDocument", "1Table"].map(|it| root.stream(it).unwrap().to_vec());
    let pair = |index: usize| 154 + 8 * index;
    word[152] = 0xA4;
    word[pair(0x88)..pair(0xA4)].fill(0);
    word[pair(0xA4)..][..4].copy_from_slice(&[2, 0, 0x0C, 0x01]);
    for (entry, bytes) in structures {
        let place = longs(&[table.len() as u32, bytes.len() as u32]);
        word[pair(entry.index())..][..8].copy_from_slice(&place);
        table.extend(bytes);
    }
    root.set_stream("WordDocument", word).unwrap();
    root.set_stream("1Table", table).unwrap();
    root.to_bytes().unwrap()
}

#[test]
fn each_kind_goes_unless_it_is_kept() {
    let associated = |index: usize| {
        let mut strings = [""; 18];
        strings[index] = "secret";
        sttb(&strings, &[])
    };
    let slip = [&[0; 16][..], b"\x06\0secret", &[0; 6]].concat();
    let cases = [
        (Kind::History, FibEntry::SttbSavedBy, sttb(&["secret", "path"], &[])),
        (Kind::Template, FibEntry::SttbfAssoc, associated(1)),
        (Kind::Properties, FibEntry::SttbfAssoc, associated(6)),
        (Kind::MailMerge, FibEntry::SttbfAssoc, associated(8)),
        (Kind::Passwords, FibEntry::SttbfAssoc, associated(17)),
        (Kind::MailMerge, FibEntry::SttbFnm, sttb(&["secret"], &[3, 0, 0xFF, 1, 0, 0, 0, 0])),
        (Kind::Printer, FibEntry::PrDrvr, b"secret\0port\0driver\0name\0".to_vec()),
        (Kind::Routing, FibEntry::RouteSlip, slip),
        (Kind::Variables, FibEntry::StwUser, [sttb(&["name"], &[0; 4]), xst("secret")].concat()),
        (Kind::Authors, FibEntry::SttbProtUser, sttb(&["secret"], &[0; 2])),
        (Kind::CustomXml, FibEntry::CustomXForm, utf16("secret")),
    ];
    for (kind, entry, structure) in cases {
        let bytes = document("text", &[(entry, structure)]);
        let others: Vec<_> = Kind::OPTIONAL.iter().copied().filter(|&it| it != kind).collect();
        let (after, report) = cleaned(&bytes, &others);
        assert!(!holds(&after, "secret") && report.removed[0].kind == kind, "{entry:?}");
        assert!(holds(&cleaned(&bytes, &[kind]).0, "secret"), "{entry:?}");
    }
}

#[test]
fn the_settings_lose_their_times_and_password() {
    let mut dop = vec![0; 594];
    for range in [20..38, 78..82, 590..594] {
        dop[range].fill(0x21);
    }
    let bytes = Builder::new().push("text").structure(FibEntry::Dop, dop).to_bytes().unwrap();
    assert!(holds(&cleaned(&bytes, &[Kind::History]).0, "!!!!"));
    assert!(holds(&cleaned(&bytes, &[Kind::Passwords]).0, "!!!!"));
    assert!(!holds(&cleaned(&bytes, &[]).0, "!!!!"));
}

fn counted(bytes: &[u8]) -> Vec<u8> {
    [&(bytes.len() as u16).to_le_bytes(), bytes, &vec![0; bytes.len() % 2]].concat()
}

/// A style sheet that counts 15 styles. The first has a tracked change, and `rest` follows it.
fn style_sheet(rest: &[u8]) -> Vec<u8> {
    let stdf = [0, 0, 0xF1, 0xFF, 3, 0, 0, 0, 0, 0, 0, 0x10, b'r', b's', b'i', b'd', 0, 0];
    let sets = |chpx: &[u8]| [counted(&[0, 0]), counted(chpx)].concat();
    let original = counted(&[counted(b"date\0\0"), sets(&[0x36, 0x08, 1])].concat());
    let std = [&stdf[..], &xst("Normal"), &[0, 0], &sets(&[0x35, 0x08, 1]), &original].concat();
    [&counted(&[&[15, 0, 18, 0][..], &[0; 14]].concat()), &counted(&std), rest].concat()
}

/// The cleaned copy of a document that has `structure`, and what is listed as left in it.
fn left_in(entry: FibEntry, structure: Vec<u8>) -> (Vec<u8>, Vec<String>) {
    let bytes = Builder::new().push("text").structure(entry, structure).to_bytes().unwrap();
    let mut root = storage(&bytes);
    let report = ms_doc::edit::clean(&Document::parse(&bytes).unwrap(), &[], &mut root).unwrap();
    (root.to_bytes().unwrap(), report.left.iter().map(ToString::to_string).collect())
}

#[test]
fn damaged_styles_are_listed_as_left_and_the_whole_ones_are_cleaned() {
    let (cut_short, unreadable) = (b"\x40\0damage".to_vec(), counted(b"damage"));
    for rest in [cut_short, unreadable] {
        let (after, left) = left_in(FibEntry::Stshf, style_sheet(&rest));
        assert!(!holds(&after, "date") && !holds(&after, "rsid") && holds(&after, "damage"));
        assert!(left[0].starts_with("other: the damaged part of the style sheet"), "{left:?}");
    }
    assert_eq!(left_in(FibEntry::Stshf, style_sheet(&[])).1, [""; 0]);
}

#[test]
fn definitions_that_cannot_be_read_at_all_are_listed_as_left() {
    for (entry, name) in [(FibEntry::Stshf, "style sheet"), (FibEntry::PlfLfo, "list overrides")] {
        let (after, left) = left_in(entry, b"\x40\0\0\0damage".to_vec());
        assert!(holds(&after, "damage") && left[0].contains(name), "{left:?}");
    }
}

#[test]
fn a_style_loses_its_earlier_state_and_session() {
    let sheet = style_sheet(&[0; 28]);
    let bytes = Builder::new().push("text").structure(FibEntry::Stshf, sheet).to_bytes().unwrap();
    assert!(holds(&cleaned(&bytes, &[Kind::TrackedChanges]).0, "date"));

    let (after, _) = cleaned(&bytes, &[]);
    assert!(!holds(&after, "date") && !holds(&after, "rsid"));
    let document = Document::parse(&after).unwrap();
    let normal = document.records().styles().unwrap().unwrap().styles.remove(0).unwrap();
    assert_eq!(
        (normal.original, normal.formatting.character.bytes()),
        (None, &[0x35, 0x08, 1][..])
    );
}

#[test]
fn the_selection_subdocuments_and_permissions_move() {
    let permission =
        [&[0xFF, 0xFF, 1, 0, 0, 0, 8, 0, 0, 0, 0xFF, 0xFF, 1, 0][..], &[0; 4]].concat();
    let structures = [
        (FibEntry::Wss, longs(&[0, 2, 3, 0, 0, 2, 0, 0, 0])),
        (FibEntry::PlcfWkb, longs(&[4, 10, 0, 2, 0])),
        (FibEntry::SttbfBkmkProt, permission),
        (FibEntry::PlcfBkfProt, [longs(&[4, 9, 0]), vec![0; 2]].concat()),
        (FibEntry::PlcfBklProt, longs(&[7, 9])),
    ];
    let bytes = document("a b c d", &structures);
    let bytes = replaced(&bytes, "a", "aaaa").bytes;
    let document = Document::parse(&bytes).unwrap();
    let records = document.records();
    let selection = records.selection().unwrap().unwrap();
    let moved = [
        selection.start,
        selection.end,
        records.subdocuments().unwrap().unwrap().positions[0],
        records.permission_starts().unwrap().unwrap().positions[0],
        records.permission_ends().unwrap().unwrap().positions[0],
    ];
    assert_eq!(moved.map(|cp| cp.0), [5, 6, 7, 7, 10]);
}

#[test]
fn large_formatting_follows_its_paragraph() {
    let tabs = |paragraph: Paragraph, _| paragraph.sprm(Sprm::PTIstdInfo, [7; 16]);
    let paragraph = (0..40).fold(Paragraph::new("b"), tabs).keep_together();
    let gone = Paragraph::new(Run::new(crate::reading::picture("x")).hidden());
    let (bytes, _) = cleaned(&Builder::new().push((gone, paragraph)).to_bytes().unwrap(), &[]);
    let document = Document::parse(&bytes).unwrap();
    let mut blocks = document.blocks(document.body(), ms_doc::View::new());
    blocks.next_block().unwrap();
    let paragraph = blocks.next_block().unwrap().unwrap().paragraphs().next().unwrap();
    assert_eq!(paragraph.direct_formatting().count(), 41);
}

/// Word states 26 as the offset of the entries, and puts them at 10.
#[test]
fn an_embedded_font_moves_with_its_entry() {
    let table = [&[0, 0, 1, 0, 64, 0, 0, 0, 26, 0][..], &longs(&[4096, 0, u32::MAX])].concat();
    let bytes = Builder::new().push("a").structure(FibEntry::SttbTtmbd, table).to_bytes().unwrap();
    let mut root = storage(&bytes);
    let word = [&root.stream("WordDocument").unwrap()[..4096], b"\x08\0\0\0font"].concat();
    root.set_stream("WordDocument", word).unwrap();
    let bytes = replaced(&root.to_bytes().unwrap(), "a", "b").bytes;
    let fonts = Document::parse(&bytes).unwrap().records().embedded_fonts().unwrap().unwrap().fonts;
    let root = storage(&bytes);
    assert!(
        root.stream("WordDocument").unwrap()[fonts[0].fc.0 as usize..]
            .starts_with(b"\x08\0\0\0font")
    );
}

/// The second FIB is a copy of the first, so the AutoText is the same text.
fn template_with_auto_text() -> Vec<u8> {
    let paragraph = Paragraph::new((Run::new("old").bold(), Run::new("secret").hidden()));
    let bytes = Builder::new().template().push(paragraph).to_bytes().unwrap();
    let mut root = storage(&bytes);
    let mut word = root.stream("WordDocument").unwrap().to_vec();
    let start = word.len().next_multiple_of(512);
    word.resize(start, 0);
    word.extend_from_within(..0x800);
    (word[8], word[start + 10]) = ((start / 512) as u8, word[10] | 2);
    root.set_stream("WordDocument", word).unwrap();
    root.to_bytes().unwrap()
}

#[test]
fn a_check_of_auto_text_alone_points_into_its_own_fib() {
    const N_FIB_BACK: usize = 12;
    let bytes = template_with_auto_text();
    let mut root = storage(&bytes);
    let mut word = root.stream("WordDocument").unwrap().to_vec();
    let offset = usize::from(word[8]) * 512 + N_FIB_BACK;
    word[offset] = 0;
    root.set_stream("WordDocument", word).unwrap();
    let bytes = root.to_bytes().unwrap();
    let found = Document::parse(&bytes).unwrap().glossary().unwrap().unwrap().check().unwrap();
    let broken = found.iter().find(|it| it.message().contains("nFibBack")).unwrap();
    assert_eq!(broken.location().offset(), Some(offset as u64));
}

#[test]
fn auto_text_is_edited_along_or_removed() {
    let bytes = template_with_auto_text();
    let auto_text = |bytes: &[u8]| {
        let document = Document::parse(bytes).unwrap();
        let glossary = document.glossary().unwrap()?;
        assert_eq!(
            glossary.fib().place(FibEntry::PlcfBteChpx),
            document.fib().place(FibEntry::PlcfBteChpx)
        );
        let texts = [&document, &glossary].map(|it| outline(it, it.body(), ms_doc::View::new()));
        Some(texts.concat())
    };
    assert_eq!(auto_text(&replaced(&bytes, "old", "новое").bytes).unwrap(), "новое¶новое¶");
    let (kept, _) = cleaned(&bytes, &[Kind::AutoText]);
    assert!(auto_text(&kept).unwrap() == "old¶old¶" && !holds(&kept, "secret"));
    assert_eq!(auto_text(&cleaned(&bytes, &[]).0), None);
}
