//! Damaged and hostile files, and the limits.

use ms_cfb_io::{CompoundFile, Storage};
use ms_doc::records::fib::FibEntry;
use ms_doc::sprm::Sprm;
use ms_doc::write::{Builder, Field, List, Note, Paragraph, Style, Table};
use ms_doc::{Document, ErrorKind, Limit, Limits, Options, Severity, View};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{build, lines_of};

/// Where the pairs of offset and length start in the FIB.
const PLACES: usize = 154;

/// The file with its `WordDocument` and table streams changed.
pub fn tampered(bytes: &[u8], change: impl FnOnce(&mut Vec<u8>, &mut Vec<u8>)) -> Vec<u8> {
    let mut root = Storage::from_entry(CompoundFile::parse(bytes).unwrap().root()).unwrap();
    let [mut word, mut table] =
        ["WordDocument", "1Table"].map(|name| root.stream(name).unwrap().to_vec());
    change(&mut word, &mut table);
    root.set_stream("WordDocument", word).unwrap();
    root.set_stream("1Table", table).unwrap();
    root.to_bytes().unwrap()
}

pub fn point(word: &mut [u8], entry: FibEntry, offset: usize, len: usize) {
    let pair = [offset as u32, len as u32].map(u32::to_le_bytes).concat();
    word[PLACES + 8 * entry.index()..][..8].copy_from_slice(&pair);
}

fn sample() -> Vec<u8> {
    let item =
        Paragraph::new(("one", Note::footnote("note"), Field::link("http://a.example", "two")))
            .list("l", 0);
    Builder::new()
        .list("l", List::numbered())
        .push((item, Table::new([["a", "b"]]), "end"))
        .to_bytes()
        .unwrap()
}

/// The body's text, and whether a loss was reported.
fn read(bytes: &[u8]) -> (String, bool) {
    let document = Document::parse(bytes).unwrap();
    let text = lines_of(&document, document.body(), View::new()).concat();
    (text, document.diagnostics().iter().any(|found| found.severity() == Severity::Loss))
}

pub fn refusal(bytes: &[u8], limits: Limits) -> ErrorKind {
    let read = || -> ms_doc::Result<()> {
        let document = Document::parse_with(bytes, &Options::new().limits(limits))?;
        let mut blocks = document.blocks(document.body(), View::new());
        while blocks.next_block()?.is_some() {}
        Ok(())
    };
    read().unwrap_err().kind()
}

#[test]
fn a_damaged_side_structure_never_costs_the_text() {
    use FibEntry::*;
    for entry in
        [Stshf, PlcffndRef, PlcffndTxt, PlcfBteChpx, PlcfBtePapx, SttbfFfn, PlfLst, PlfLfo, Clx]
    {
        let (text, is_reported) =
            read(&tampered(&sample(), |word, _| point(word, entry, 1 << 30, 100)));
        assert!(text.ends_with("onetwoabend") && is_reported, "{entry:?}: {text}");
    }
}

#[test]
fn pages_outrank_a_bin_table_with_wrong_offsets() {
    let bytes = build(Paragraph::new(("shown", ms_doc::write::Run::new("hidden").hidden())));
    let place = Document::parse(&bytes).unwrap().fib().place(FibEntry::PlcfBteChpx).unwrap();
    let bytes = tampered(&bytes, |_, table| {
        table[place.fc.0 as usize..][..8].copy_from_slice(&[1, 0, 0, 0, 2, 0, 0, 0]);
    });
    assert_eq!(read(&bytes), ("shown".to_owned(), false));
}

#[test]
fn missing_text_is_an_error_and_not_empty_output() {
    let bytes = tampered(&sample(), |word, _| word.truncate(1020));
    assert_eq!(refusal(&bytes, Limits::new()), ErrorKind::Damaged);
}

#[test]
fn fibs_of_other_producers() {
    // WPS Office and others write versions, and counts of pairs, that Word does not.
    for version in [0x00C0_u16, 0x00C2, 0x0101, 0x0112] {
        let bytes = tampered(&sample(), |word, _| {
            word[2..4].copy_from_slice(&version.to_le_bytes());
            word[PLACES - 2] = 93;
        });
        assert_eq!(read(&bytes), ("1. onetwoabend".to_owned(), false));
    }
}

#[test]
fn a_cyclic_style_chain_ends() {
    let builder = Builder::new().style(Style::paragraph("Loop").bold());
    let bytes = builder.push(Paragraph::new("x").style("Loop")).to_bytes().unwrap();
    let istd = Document::parse(&bytes)
        .unwrap()
        .styles()
        .find(|(_, style)| style.name == "Loop")
        .unwrap()
        .0;
    let bytes = tampered(&bytes, |_, table| {
        let name = table.windows(10).position(|at| at == b"\x04\0L\0o\0o\0p\0").unwrap();
        let fixed_size = if table[name - 10..name - 8] == [0xFE, 0x0F] { 10 } else { 18 };
        table[name - fixed_size + 2..][..2].copy_from_slice(&(istd << 4 | 1).to_le_bytes());
    });
    let document = Document::parse(&bytes).unwrap();
    assert!(document.style_properties(Some(istd)).1.is_bold());
    assert!(document.diagnostics()[0].message().contains("loops"));
}

#[test]
fn pieces_that_overlap_to_multiply_the_text_are_refused() {
    let bytes = tampered(&build("x".repeat(4000)), |word, table| {
        let fc = u32::from_le_bytes(word[24..28].try_into().unwrap());
        let mut clx = vec![2];
        clx.extend((4 + 12 * 500_u32).to_le_bytes());
        clx.extend((0..=500_u32).flat_map(|piece| (piece * 4000).to_le_bytes()));
        clx.extend(
            [&[0, 0][..], &((fc * 2) | 1 << 30).to_le_bytes(), &[0, 0]].concat().repeat(500),
        );
        point(word, FibEntry::Clx, table.len(), clx.len());
        table.extend(clx);
    });
    assert_eq!(refusal(&bytes, Limits::new()), ErrorKind::Limit(Limit::Expansion));
    assert!(
        Document::parse_with(
            &bytes,
            &Options::new().limits(Limits::new().with(Limit::Expansion, 200))
        )
        .is_ok()
    );
}

#[test]
fn counts_far_past_the_data_are_reported() {
    let bytes = tampered(&sample(), |word, table| {
        point(word, FibEntry::PlfLfo, table.len(), 20);
        table.extend([0xFF; 20]);
    });
    assert_eq!(read(&bytes), ("onetwoabend".to_owned(), true));
}

#[test]
fn deep_tables_and_fields_are_refused() {
    let table = build(Paragraph::new("x").sprm(Sprm::PItap, 1_000_000_i32.to_le_bytes()));
    let fields = build(Paragraph::new(
        (0..9).fold(Field::new("PAGE"), |inner, _| Field::new(("QUOTE ", inner))),
    ));
    assert_eq!(refusal(&table, Limits::new()), ErrorKind::Limit(Limit::Depth));
    assert_eq!(
        refusal(&fields, Limits::new().with(Limit::Depth, 9)),
        ErrorKind::Limit(Limit::Depth)
    );
}

#[test]
fn input_past_the_limit_and_other_files_are_refused() {
    assert_eq!(
        refusal(&sample(), Limits::new().with(Limit::InputSize, 100)),
        ErrorKind::Limit(Limit::InputSize)
    );
    assert_eq!(refusal(b"{\\rtf1}", Limits::new()), ErrorKind::Unsupported);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn whatever_the_damage_text_has_no_controls(damage in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..60)) {
        let mut bytes = sample();
        damage.into_iter().for_each(|(at, byte)| *at.get_mut(&mut bytes[512..]) = byte);
        if let Ok(document) = Document::parse(&bytes) {
            let mut blocks = document.blocks(document.body(), View::everything());
            while let Ok(Some(block)) = blocks.next_block() {
                let mut chars = block.paragraphs().flat_map(|paragraph| paragraph.text().chars());
                prop_assert!(chars.all(|c| !c.is_control() || matches!(c, '\t' | '\n')));
            }
        }
    }
}
