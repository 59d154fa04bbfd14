use ms_ovba::{ErrorKind, Limit, Limits, compress, decompress, decompress_with};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Bytes in which no three recur.
pub fn noise(length: usize) -> Vec<u8> {
    let letters = |n: usize| [0x30 + (n / 64) as u8, 0x80 + (n % 64) as u8];
    (0..).flat_map(letters).take(length).collect()
}

/// MS-OVBA 3.2.1 and 3.2.3
#[test]
fn the_examples_of_no_and_maximum_compression_hold() {
    let samples: [(&[u8], &[u8]); 2] = [
        (b"abcdefghijklmnopqrstuv.", b"\x01\x19\xB0\0abcdefgh\0ijklmnop\0qrstuv."),
        (&[b'a'; 73], b"\x01\x03\xB0\x02a\x45\0"),
    ];
    for (plain, packed) in samples {
        assert_eq!(compress(plain), packed);
        assert_eq!(decompress(packed).unwrap(), plain);
    }
}

/// MS-OVBA 3.2.2, whose copies are not those that the specification's own matching would pick.
#[test]
fn the_example_of_normal_compression_holds() {
    let plain = b"#aaabcdefaaaaghijaaaaaklaaamnopqaaaaaaaaaaaarstuvwxyzaaa";
    let packed = b"\x01\x2F\xB0\0#aaabcde\x82f\0\x70aghij\x01\x38\x08akl\0\x30mnop\
        \x06q\x02\x70\x04\x10rstuv\x10wxyz\0\x3C";
    assert_eq!(decompress(packed).unwrap(), plain);
    assert!(compress(plain).len() <= packed.len());
    assert_eq!(decompress(&compress(plain)).unwrap(), plain);
}

#[test]
fn a_chunk_that_does_not_shrink_is_raw_and_padded() {
    let packed = compress(&noise(4000));
    assert_eq!(packed[..3], [1, 0xFF, 0x3F]);
    assert_eq!(decompress(&packed).unwrap(), [noise(4000), vec![0; 96]].concat());
    assert_eq!(decompress(&compress(&noise(3640))).unwrap(), noise(3640));
}

#[test]
fn faults_are_named() {
    let samples: [(&[u8], &str); 5] = [
        (b"", "signature byte"),
        (b"\x01\x01\x80\0a", "wrong signature"),
        (b"\x01\x02\xB0\x01\0\0", "before the chunk"),
        (b"\x01\x03\xB0\x02a\xFF\x0F", "more than 4096"),
        (b"\x01\x09\xB0\0ab", "ends too early"),
    ];
    for (packed, cause) in samples {
        assert!(decompress(packed).unwrap_err().message().contains(cause), "{cause}");
    }
}

#[test]
fn the_size_is_limited() {
    let limits = Limits::new().with(Limit::DecompressedSize, 10_000);
    assert!(decompress_with(&compress(&[7; 10_000]), limits).is_ok());
    let error = decompress_with(&compress(&[7; 10_001]), limits).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit(Limit::DecompressedSize));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn runs_of_any_length_come_back(runs in prop::collection::vec((0..6_u8, 1..40_usize), 0..600)) {
        let plain: Vec<u8> = runs.into_iter().flat_map(|(byte, count)| vec![byte; count]).collect();
        prop_assert_eq!(decompress(&compress(&plain)).unwrap(), plain);
    }
}
