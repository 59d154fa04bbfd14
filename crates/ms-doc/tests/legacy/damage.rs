use ms_doc::{Document, ErrorKind, Limit, Severity, View};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::layout::{Layout, entry, word_2_sample, word_6_sample};
use crate::lines;

#[test]
fn a_damaged_table_costs_no_text_and_is_named_by_its_old_offset() {
    let mut doc = Layout::word_6();
    doc.paragraph(b"kept\r").table(entry::STYLES, b"\xFF\xFFjunk".to_vec());
    let offset = doc.stream().windows(4).position(|bytes| bytes == b"junk").unwrap();
    let bytes = doc.file().unwrap();
    let document = Document::parse(&bytes).unwrap();
    assert_eq!(lines(&document, document.body()), ["kept"]);
    let found = &document.diagnostics()[0];
    assert_eq!(
        (found.severity(), found.location().offset()),
        (Severity::Loss, Some(offset as u64))
    );
}

#[test]
fn a_fast_save_without_its_pieces_is_an_error() {
    let bytes = Layout { flags: 4, ..word_6_sample() }.file().unwrap();
    assert_eq!(Document::parse(&bytes).unwrap_err().kind(), ErrorKind::Damaged);
}

#[test]
fn a_lost_header_costs_no_text() {
    let whole = word_6_sample().file().unwrap();
    let bytes = [&[0; 512], &whole[512..]].concat();
    let [whole, salvaged] = [&whole, &bytes].map(|bytes| Document::parse(bytes).unwrap());
    assert!(salvaged.is_salvaged() && salvaged.is_legacy());
    assert_eq!(lines(&salvaged, salvaged.body()), lines(&whole, whole.body()));
}

#[cfg(feature = "write")]
#[test]
fn it_is_saved_as_a_sound_word_97_file() {
    let bytes = word_6_sample().file().unwrap();
    let old = Document::parse(&bytes).unwrap();
    let saved = ms_doc::edit::to_word_97(&old).unwrap();
    let new = Document::parse(&saved).unwrap();
    assert!(!new.is_legacy());
    assert_eq!(lines(&new, new.body()), lines(&old, old.body()));
    assert_eq!(new.check().unwrap(), []);
}

#[test]
fn pieces_that_repeat_the_same_text_meet_a_limit() {
    let mut doc = Layout::word_6();
    doc.paragraph(&[b'a'; 4000]).pieces(&[], &[(4000, 0, 0); 100]).lengths[0] = 400_000;
    assert_eq!(
        Document::parse(&doc.file().unwrap()).unwrap_err().kind(),
        ErrorKind::Limit(Limit::Expansion)
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(6), cases: 400, ..Default::default() })]

    #[test]
    fn changed_bytes_give_a_document_or_an_error_about_the_file(
        is_word_2: bool,
        changes in prop::collection::vec((any::<prop::sample::Index>(), 0..4_usize, any::<u8>()), 1..12),
    ) {
        let mut stream = if is_word_2 { word_2_sample() } else { word_6_sample() }.stream();
        // Most of a page is zeros that nothing reads.
        let used: Vec<usize> = (4..stream.len() - 4).filter(|&at| stream[at] != 0).collect();
        for (index, shift, value) in changes {
            stream[index.get(&used) + shift] = value;
        }
        // Without a container, only the version number tells the two layouts apart.
        stream[0] = 0xDB;
        match Document::parse(&stream) {
            Ok(document) => {
                let notes = document.notes().iter().map(ms_doc::Note::story);
                for story in notes.chain(document.headers().iter().map(ms_doc::Header::story)).chain([document.body()]) {
                    let mut blocks = document.blocks(story, View::everything());
                    while let Ok(Some(_)) = blocks.next_block() {}
                }
            }
            Err(error) => prop_assert_ne!(error.kind(), ErrorKind::InvalidInput, "{}", error),
        }
    }
}
