//! Files that are cut off or have lost a structure, and saving what is left of them.

use ms_cfb_io::{CompoundFile, Storage};
use ms_doc::records::fib::FibEntry;
use ms_doc::sprm::Sprm;
use ms_doc::write::{Builder, Field, Key, Note, Paragraph, Run, Style, Table};
use ms_doc::{Block, CodePage, Document, ErrorKind, Options, Severity, View, edit};

use crate::damage::{point, tampered};
use crate::{build, each, lines};

fn ledger() -> Vec<String> {
    (1..=200).map(|line| format!("Line {line} of the lock keeper's ledger")).collect()
}

fn sample() -> Vec<u8> {
    let heading = Paragraph::new(("Ledger", Run::new(" secret").hidden(), Note::footnote("Note")));
    let builder = Builder::new().property(Key::Title, "Canal").push(heading.style("Heading 1"));
    builder.push(Table::new([["a", "b"]])).push(ledger()).to_bytes().unwrap()
}

fn offset_of(part: &[u8], bytes: &[u8]) -> usize {
    bytes.windows(part.len()).position(|it| it == part).unwrap()
}

fn without_header(mut bytes: Vec<u8>) -> Vec<u8> {
    bytes[..512].fill(0);
    bytes
}

/// What the diagnostic of a salvaged file says.
fn complaint(bytes: &[u8]) -> String {
    let document = Document::parse(bytes).unwrap();
    assert!(document.is_salvaged());
    let found = document.diagnostics().into_iter().find(|it| it.message().contains("salvaged"));
    found.filter(|it| it.severity() == Severity::Loss).unwrap().message().to_owned()
}

fn saved(document: &Document<'_>) -> Vec<u8> {
    let bytes = edit::to_word_97(document).unwrap();
    assert_eq!(Document::parse(&bytes).unwrap().check().unwrap(), []);
    bytes
}

#[test]
fn a_lost_header_or_fat_costs_nothing() {
    let whole = sample();
    assert!(!Document::parse(&whole).unwrap().is_salvaged());
    let mut without_fat = whole.clone();
    without_fat[512..1024].fill(0);
    for bytes in [without_header(whole.clone()), without_fat] {
        assert_eq!(lines(&bytes), lines(&whole));
        let document = Document::parse(&bytes).unwrap();
        assert!(document.is_salvaged());
        assert_eq!(document.notes().len(), 1);
        let copy = saved(&document);
        assert_eq!(lines(&copy), lines(&whole));
    }
    let bytes = without_header(whole);
    assert!(complaint(&bytes).contains("header"));
    let copy = saved(&Document::parse(&bytes).unwrap());
    assert_eq!(Document::parse(&copy).unwrap().properties().get(Key::Title), Some("Canal".into()));
}

#[test]
fn a_cut_file_gives_the_text_before_the_cut() {
    let whole = build(ledger());
    let bytes = &whole[..offset_of(b"Line 150 ", &whole) + 8];
    assert_eq!(lines(bytes), [&ledger()[..149], &["Line 150".to_owned()]].concat());
    assert!(complaint(bytes).contains("cut off"));
    assert_eq!(lines(&saved(&Document::parse(bytes).unwrap())), lines(bytes));
}

#[test]
fn the_code_of_a_field_that_is_cut_through_stays_out() {
    let link = Paragraph::new(("See ", Field::link("http://a.example", "the map of the canal")));
    let whole = build((ledger(), link));
    for (at, expected) in [(&b"example"[..], "See "), (b" of the canal", "See the map")] {
        assert_eq!(lines(&whole[..offset_of(at, &whole)]).last().unwrap(), expected);
    }
}

#[test]
fn formatting_pages_are_found_without_the_table_stream() {
    let bytes = tampered(&sample(), |_, table| table.clear());
    assert_eq!(lines(&bytes)[..3], ["Ledger", "a", "b"]);
    let document = Document::parse(&bytes).unwrap();
    let copy = saved(&document);
    assert!(document.diagnostics().iter().any(|it| it.message().contains("only its text")));
    let copy = Document::parse(&copy).unwrap();
    let tables = each(&copy, copy.body(), View::new(), |it| vec![matches!(it, Block::Table(_))]);
    assert_eq!(tables[..3], [false, true, false]);
    assert!(crate::lines_of(&copy, copy.body(), View::new()).last().unwrap().ends_with("Note"));
}

#[test]
fn the_width_of_text_without_a_piece_table_is_inferred() {
    for text in ["Café au lait", "Шлюз открыт", "水門が開いています"] {
        let bytes = tampered(&build(text), |word, _| point(word, FibEntry::Clx, 0, 0));
        assert_eq!(lines(&bytes), [text]);
        assert!(complaint(&bytes).contains("piece table"));
    }
}

#[test]
fn padding_before_the_text_is_passed_over_but_other_bytes_are_not() {
    let starting_with = |filler| {
        tampered(&build(ledger()), |word, _| {
            point(word, FibEntry::Clx, 0, 0);
            word[24..28].copy_from_slice(&0x600_u32.to_le_bytes());
            word[0x600..0x800].fill(filler);
        })
    };
    assert_eq!(lines(&starting_with(0)), ledger());
    assert_eq!(Document::parse(&starting_with(0x1B)).unwrap_err().kind(), ErrorKind::Damaged);
}

#[test]
fn eight_bit_text_that_is_flagged_as_utf_16_is_read() {
    let russian = "Смотритель шлюза открывает ворота каждое утро и закрывает вечером";
    for (text, page) in [("The gates are open", 1252), (russian, 1251)] {
        let stored = CodePage::new(page).encode(text).unwrap();
        let whole = build("x".repeat(stored.len()));
        let clx = Document::parse(&whole).unwrap().fib().place(FibEntry::Clx).unwrap();
        // The offset is either the true one, or still doubled.
        for offset in [0x800_u32, 0x1000] {
            let bytes = tampered(&whole, |word, table| {
                word[0x800..][..stored.len()].copy_from_slice(&stored);
                table[clx.fc.0 as usize + 15..][..4].copy_from_slice(&offset.to_le_bytes());
            });
            assert_eq!(lines(&bytes), [text]);
            assert!(complaint(&bytes).contains("flagged as UTF-16"));
        }
    }
}

#[test]
fn salvage_can_be_turned_off_and_editors_refuse_it() {
    let bytes = tampered(&sample(), |word, _| point(word, FibEntry::Clx, 0, 0));
    let refusal = Document::parse_with(&bytes, &Options::new().salvage(false)).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::Damaged);
    for bytes in [bytes, without_header(sample())] {
        let document = Document::parse(&bytes).unwrap();
        assert_eq!(edit::replace(&document, "a", "b").unwrap_err().kind(), ErrorKind::Damaged);
        assert!(document.check().unwrap().iter().any(|it| it.severity() == Severity::Loss));
    }
}

#[test]
fn a_document_inside_another_file_is_not_taken_for_it() {
    let mut workbook = Storage::new();
    let sheets = [&b"\x09\x08\x10\0\0\x06\x05\0"[..], &[0; 5000]].concat();
    workbook.set_stream("Workbook", sheets).unwrap();
    let inner = Builder::new().push(ledger()).to_storage().unwrap();
    workbook.set_storage("MBD0001", inner).unwrap();
    let workbook = workbook.to_bytes().unwrap();
    let cut = workbook[..workbook.len() * 9 / 10].to_vec();
    let archive = [vec![1; 512], sample()].concat();
    for bytes in [without_header(workbook.clone()), workbook, cut, archive, vec![0xA5; 9000]] {
        assert!(Document::parse(&bytes).is_err());
    }
}

#[test]
fn an_encrypted_document_is_not_salvaged() {
    let bytes = without_header(tampered(&sample(), |word, _| word[11] |= 1));
    assert!(Document::parse(&bytes).unwrap_err().message().contains("encrypted"));
}

#[test]
fn a_repeated_style_name_and_a_missing_font_are_mended() {
    let styles = Builder::new().style(Style::paragraph("One")).style(Style::paragraph("Two"));
    let run = Run::new("x").sprm(Sprm::CRgFtc0, [0xFF, 0xFF]);
    let bytes = styles.push(Paragraph::new((run, Note::footnote("y")))).to_bytes().unwrap();
    let bytes = tampered(&bytes, |_, table| {
        let name = offset_of(b"T\0w\0o\0", table);
        table[name..][..6].copy_from_slice(b"O\0n\0e\0");
    });
    let copy = saved(&Document::parse(&bytes).unwrap());
    let copy = Document::parse(&copy).unwrap();
    assert_eq!(copy.styles().filter(|(_, style)| style.name.starts_with("One")).count(), 2);
    assert_eq!(copy.notes().len(), 1);
}

#[test]
fn a_sound_file_is_saved_with_its_streams() {
    let (whole, streams) = (sample(), |bytes: &[u8]| {
        let file = CompoundFile::parse(bytes).unwrap();
        Vec::from_iter(file.walk().map(|entry| (entry.path(), entry.read().into_owned())))
    });
    assert_eq!(streams(&saved(&Document::parse(&whole).unwrap())), streams(&whole));
}
