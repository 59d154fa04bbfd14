//! How the content is laid out in the streams.

use ms_doc::Document;
use ms_doc::records::fib::{FibEntry, FibFlags};
use ms_doc::records::settings::DocumentEvents;
use ms_doc::sprm::{Alignment, Sprm};
use ms_doc::write::{Builder, Field, Key, Paragraph, Run, Storage, Table};

use crate::read::{built, paragraphs, text};

fn stream(document: &Document<'_>, name: &str) -> Vec<u8> {
    document.compound_file().unwrap().stream(name).unwrap().into_owned()
}

fn structure(document: &Document<'_>, entry: FibEntry) -> Vec<u8> {
    let place = document.fib().place(entry).unwrap();
    stream(document, "1Table")[place.fc.0 as usize..][..place.lcb as usize].to_vec()
}

/// The first position, the offset with its flag, and the `Prm` of each piece.
fn pieces(document: &Document<'_>) -> Vec<(u32, u32, u16)> {
    let clx = structure(document, FibEntry::Clx);
    let mut rest = &clx[..];
    while let [1, low, high, more @ ..] = rest {
        rest = &more[u16::from_le_bytes([*low, *high]).into()..];
    }
    let (positions, descriptors) = rest[5..].split_at(4 + (rest.len() - 9) / 3);
    let pieces = positions.as_chunks().0.iter().zip(descriptors.as_chunks().0);
    let piece = |(&cp, &[_, _, a, b, c, d, low, high]): (&[u8; 4], &[u8; 8])| {
        (u32::from_le_bytes(cp), u32::from_le_bytes([a, b, c, d]), u16::from_le_bytes([low, high]))
    };
    pieces.map(piece).collect()
}

const NARROW: u32 = 1 << 30;

#[test]
fn a_full_save_has_one_piece_of_one_width() {
    let western = "“é”".repeat(200);
    let mixed = format!("{western}я{}", "z".repeat(900));
    for (content, fc) in [(western, NARROW | 0x1000), (mixed, 0x800)] {
        built(&Builder::new().push(&content), |document| {
            assert_eq!(pieces(document), [(0, fc, 0)]);
            assert_eq!(text(document, document.body()), content);
        });
    }
}

#[test]
fn a_fast_save_has_every_kind_of_piece() {
    let content = ("a😀b", Run::new("c").strike(), Run::new("d").size(9.0), "e");
    built(&Builder::new().fast_saved("gone").push(Paragraph::new(content)), |document| {
        assert!(document.fib().base.flags.contains(FibFlags::COMPLEX));
        let pieces = pieces(document);
        let layout: Vec<_> =
            pieces.iter().map(|&(cp, fc, prm)| (cp, fc & NARROW != 0, prm)).collect();
        let strike = 1 << 8 | 0x57 << 1;
        assert_eq!(
            layout,
            [(0, false, 0), (2, false, 0), (4, true, strike), (5, true, 1), (6, false, 0)]
        );
        assert!(pieces[1].1 < pieces[0].1);
        assert!(stream(document, "WordDocument").windows(4).any(|bytes| bytes == b"gone"));
        assert_eq!(text(document, document.body()), "a😀bcde");
    });
}

#[test]
fn formatting_of_any_size_is_found_again() {
    let padded = |len| (0..len).fold(Paragraph::default(), |it, _| it.sprm(Sprm::PFKeep, [1]));
    let all = (0..200).map(|len| padded(len).style("Title").align(Alignment::Center));
    built(&all.fold(Builder::new(), Builder::push), |document| {
        let read = paragraphs(document, |paragraph| {
            let properties = paragraph.properties();
            assert_eq!(document.style(properties.style).unwrap().name, "Title");
            assert_eq!(properties.alignment, Alignment::Center);
            paragraph.direct_formatting().filter(|prl| prl.sprm() == Sprm::PFKeep).count()
        });
        assert_eq!(read, (0..200).collect::<Vec<_>>());
    });
}

#[test]
fn a_long_document_fills_many_pages() {
    let size = |index: u16| 2 + index % 3000;
    let paragraph = |index| Paragraph::new(format!("{index} ж")).size(f32::from(size(index)) / 2.0);
    built(&(0..5000).map(paragraph).fold(Builder::new(), Builder::push), |document| {
        let read = paragraphs(document, |it| (it.text().to_owned(), it.mark_properties().size));
        assert!(read.into_iter().eq((0..5000).map(|index| (format!("{index} ж"), size(index)))));
    });
}

#[test]
fn the_table_of_fields_has_their_types_and_nesting() {
    let builder = Builder::new()
        .push(Field::start("toc"))
        .push(Table::new([[Paragraph::new((Field::new("SHAPE"), Field::new("XE x")))]]))
        .push(Paragraph::new((Field::end(), Field::new("=1+1"), Field::new("NOVEL"))));
    let table = built(&builder, |document| structure(document, FibEntry::PlcfFldMom));
    let expected = [
        [0x13, 0x0D],
        [0x14, 0xFF],
        [0x13, 0x5F],
        [0x15, 0x40],
        [0x15, 0x80],
        [0x13, 0x22],
        [0x15, 0],
        [0x13, 1],
        [0x15, 0],
    ];
    assert_eq!(table[40..], *expected.as_flattened());
}

#[test]
fn properties_and_macros_are_stored() {
    let mut project = Storage::new();
    project.set_stream("VBA/dir", b"any").unwrap();
    let builder = Builder::new()
        .property(Key::Title, "東京")
        .vba_project(project)
        .macro_name("P.M.Run")
        .macro_events(DocumentEvents::OPEN);
    built(&builder, |document| {
        assert_eq!(document.properties().summary.title.as_deref(), Some("東京"));
        assert_eq!(stream(document, "Macros/VBA/dir"), b"any");
        let commands = document.records().commands().unwrap().unwrap();
        assert_eq!((commands.macros.len(), commands.strings.get(0)), (1, Some("P.M.Run")));
        let dop = structure(document, FibEntry::Dop);
        assert_eq!((dop.len(), dop[434]), (594, 2));
    });
}
