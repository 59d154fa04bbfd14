//! Damaged records give findings or errors, and never a panic.

use ms_doc::Document;
use ms_doc::records::fib::FibEntry;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::file::{File, with};
use crate::rules::sound;

/// What `dump` cannot read, `check` has to report.
fn examine(file: &File) {
    let bytes = file.to_bytes();
    let Ok(document) = Document::parse(&bytes) else { return };
    if let (Ok(dump), Ok(findings)) = (document.dump(), document.check()) {
        assert!(dump.unparsed().is_empty() || !findings.is_empty());
        #[cfg(feature = "serde")]
        serde_json::to_writer(std::io::sink(), &dump).unwrap();
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_bytes_under_any_pair(
        entry in select(FibEntry::ALL),
        bytes in vec(prop_oneof![Just(0), Just(0xFF), 0..4_u8, any::<u8>()], 1..80),
    ) {
        examine(&with(entry, bytes));
    }

    #[test]
    fn a_sound_document_with_changed_bytes(changes in vec(any::<(bool, Index, u8)>(), 1..24)) {
        let mut file = sound();
        for (in_table, at, byte) in changes {
            *at.get_mut(if in_table { &mut file.table } else { &mut file.word }) = byte;
        }
        examine(&file);
    }
}
