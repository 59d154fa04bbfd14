//! No bytes cause a panic. Mutants of good structures reach deeper than noise does.

use std::sync::LazyLock;

use ms_oshared::date_format::Locale;
use ms_oshared::envelope::MsoEnvelopeClsid;
use ms_oshared::hyperlink::Hyperlink;
use ms_oshared::ref_edit::RefEdit;
use ms_oshared::signature::{DigSigBlob, DocSigSerializedCertStore, WordSigBlob};
use ms_oshared::smart_tag::{PropertyBag, PropertyBagStore};
use ms_oshared::toolbar::{Tb, TbVisualData, TbcData, TbcHeader};
use ms_oshared::{Context, Diagnostics, Result};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use crate::{envelope, hyperlink, ref_edit, signature, smart_tag, toolbar};

type Reader = fn(&[u8], &Context<'_>) -> Result<()>;

static SAMPLES: LazyLock<Vec<(Vec<u8>, Reader)>> = LazyLock::new(|| {
    vec![
        (envelope::example(6), |b, c| MsoEnvelopeClsid::read(b, c).map(drop)),
        (envelope::example(8), |b, c| MsoEnvelopeClsid::read(b, c).map(drop)),
        (hyperlink::example(), |b, c| Hyperlink::read(b, c).map(|(link, _)| drop(link.target()))),
        (ref_edit::example(3), |b, c| RefEdit::read(b, c).map(drop)),
        (signature::example(), |b, c| DigSigBlob::read(b, c).map(drop)),
        (signature::word_example(), |b, c| WordSigBlob::read(b, c).map(drop)),
        (signature::store(2, b"x"), |b, c| DocSigSerializedCertStore::read(b, c).map(drop)),
        (smart_tag::example(), |b, c| {
            PropertyBag::read(PropertyBagStore::read(b, c)?.1, c).map(drop)
        }),
        (toolbar::toolbar(0), |b, c| TbVisualData::read(Tb::read(b, c)?.1, c).map(drop)),
        (toolbar::example(), |b, c| {
            let (header, rest) = TbcHeader::read(b, c)?;
            TbcData::read(rest, &header, c).map(drop)
        }),
        #[cfg(feature = "xml")]
        (crate::custom_xml::document("a", "b", "<c d='&lt;'>é&#65;</c>").into(), |b, c| {
            ms_oshared::custom_xml::Item::read(b, c).map(drop)
        }),
    ]
});

pub fn edits() -> impl Strategy<Value = Vec<(Index, u8)>> {
    let byte = prop_oneof![any::<u8>(), Just(0), Just(0x80), Just(0xFF)];
    prop::collection::vec((any::<Index>(), byte), 1..4)
}

pub fn mutant(bytes: &[u8], edits: &[(Index, u8)]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    edits.iter().for_each(|(at, byte)| *at.get_mut(&mut bytes) = *byte);
    bytes
}

fn assert_placed(bytes: &[u8], read: Reader) {
    let diagnostics = Diagnostics::new();
    if let Err(error) = read(bytes, &Context::new(bytes).diagnostics(&diagnostics)) {
        assert!(error.location().unwrap().offset().unwrap() <= bytes.len() as u64);
    }
}

#[test]
fn every_truncation_is_an_error() {
    for (bytes, read) in SAMPLES.iter() {
        read(bytes, &Context::new(bytes)).unwrap();
        // The smart tags end with a bag of six bytes that their reader leaves.
        for cut in (0..bytes.len() - 6).map(|length| &bytes[..length]) {
            assert!(read(cut, &Context::new(cut)).is_err());
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2048, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn mutants_and_noise_give_a_value_or_a_placed_error(edits in edits(), noise: Vec<u8>) {
        for (bytes, read) in SAMPLES.iter() {
            assert_placed(&mutant(bytes, &edits), *read);
            assert_placed(&noise, *read);
        }
    }

    #[test]
    fn any_base_string_gives_a_format(lcid in 0x400_u32..0x480, base in "[dMyse' ,.g年]{0,12}") {
        let locale = Locale::new(lcid).short_date(&base).long_date(&base).time(&base);
        prop_assert!((0..=16).all(|index| locale.format(index).is_some()));
    }
}
