//! Expected bytes come from msoffcrypto-tool and Apache POI, given the same password and salts.

use ms_offcrypto::{
    Cipher, EncryptionHeaderFlags, EncryptionInfo, ErrorKind, Rc4CryptoApiEncryptionHeader,
    Rc4EncryptionHeader, SummaryEntry, XorVerifier,
};

const SALT: [u8; 16] = [1; 16];
const VERIFIER: [u8; 16] = [2; 16];
const PASSWORD: &str = "пароль🔑";
const LONG: &str = "a long password, too long";

fn hex(digits: &str) -> Vec<u8> {
    let byte = |at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap();
    (0..digits.len()).step_by(2).map(byte).collect()
}

/// The key stream on both sides of the second change of block.
fn key_stream(cipher: &Cipher) -> Vec<u8> {
    let mut stream = [0; 1030];
    cipher.decrypt(&mut stream);
    stream[1020..1028].to_vec()
}

fn rc4_header(check: &str) -> Vec<u8> {
    [hex("01000100"), SALT.to_vec(), hex(check)].concat()
}

fn crypto_api(password: &str, bits: u32) -> Rc4CryptoApiEncryptionHeader {
    Rc4CryptoApiEncryptionHeader::new(password, bits, SALT, VERIFIER).unwrap()
}

fn unlock(header: &[u8], password: &str) -> Result<Vec<u8>, ErrorKind> {
    let cipher = EncryptionInfo::parse(header).and_then(|info| info.unlock(password));
    cipher.map(|cipher| key_stream(&cipher)).map_err(|error| error.kind())
}

#[test]
fn rc4_agrees_with_msoffcrypto() {
    let header = rc4_header("fcaf0f192faa69d2e78ed7d5ec904b95de18bcadaa25d2e22af5f9bb09032d43");
    assert_eq!(Rc4EncryptionHeader::new(PASSWORD, SALT, VERIFIER).to_bytes(), header);
    assert_eq!(unlock(&header, PASSWORD), Ok(hex("1ab6186910bb7433")));
    assert_eq!(unlock(&header, "пароль"), Err(ErrorKind::Password));
}

#[test]
fn rc4_takes_a_long_password_whole_or_cut_as_word_cuts_it() {
    let whole = rc4_header("c09e661d20369f8daaffa5ee4dab8a4c135c8b3b61d2207f0bb64f343b991d92");
    assert_eq!(unlock(&whole, LONG), Ok(hex("b6216a036826780b")));
    assert_eq!(unlock(&whole, &LONG[..15]), Err(ErrorKind::Password));

    let cut = Rc4EncryptionHeader::new(LONG, SALT, VERIFIER).to_bytes();
    assert!(unlock(&cut, LONG).is_ok() && unlock(&cut, &LONG[..15]).is_ok());
    assert_eq!(unlock(&cut, &LONG[..14]), Err(ErrorKind::Password));
}

#[test]
fn crypto_api_agrees_with_msoffcrypto_at_each_key_size() {
    for (bits, expected) in [
        (40, "2f2a6415c76d91d8"),
        (56, "37c8c20499dfa438"),
        (64, "a808c5149d8f15e8"),
        (80, "11a006aec979b191"),
        (128, "68b9e46945f9810f"),
    ] {
        let header = crypto_api(PASSWORD, bits).to_bytes();
        assert_eq!(unlock(&header, PASSWORD), Ok(hex(expected)), "{bits} bits");
        assert_eq!(unlock(&header, ""), Err(ErrorKind::Password));
    }
}

#[test]
fn crypto_api_counts_255_characters() {
    let header = crypto_api(&"x".repeat(300), 128).to_bytes();
    assert!(unlock(&header, &"x".repeat(255)).is_ok());
    assert_eq!(unlock(&header, &"x".repeat(254)), Err(ErrorKind::Password));
}

#[test]
fn a_crypto_api_header_reads_back() {
    let header = crypto_api(PASSWORD, 128).with_encrypted_properties();
    assert_eq!(header.flags, EncryptionHeaderFlags::CRYPTO_API);
    let bytes = header.to_bytes();
    assert_eq!(bytes.len(), 198);
    assert_eq!(EncryptionInfo::parse(&bytes).unwrap(), EncryptionInfo::Rc4CryptoApi(header));
}

#[test]
fn a_bad_header_is_not_taken_for_a_wrong_password() {
    let good = crypto_api(PASSWORD, 40).to_bytes();
    let patched = |at: usize, bytes: &[u8]| {
        let mut header = good.clone();
        header[at..at + bytes.len()].copy_from_slice(bytes);
        unlock(&header, PASSWORD)
    };
    assert_eq!(patched(28, &[0]), unlock(&good, PASSWORD), "a key size of 0 means 40");
    assert_eq!(patched(28, &[0, 1]), Err(ErrorKind::Damaged));
    assert_eq!(patched(20, &[0x0E, 0x66]), Err(ErrorKind::Unsupported));
    assert_eq!(patched(2, &[4]), Err(ErrorKind::Unsupported));
    assert_eq!(patched(0, &[9]), Err(ErrorKind::Damaged));
    for len in 0..good.len() {
        assert_eq!(unlock(&good[..len], PASSWORD), Err(ErrorKind::Damaged));
    }
    let odd = Rc4CryptoApiEncryptionHeader::new(PASSWORD, 44, SALT, VERIFIER);
    assert_eq!(odd.unwrap_err().kind(), ErrorKind::InvalidInput);
}

#[test]
fn the_summary_stream_agrees_with_poi() {
    let stream = hex(concat!(
        "070014f13d030a49796e715f6bd99daef0140014f11b030a4904598f617b324b",
        "d63a899df97a1b15478418005e93ac7f9103dee6872e173c6820060d3982a1",
    ));
    let entries = [SummaryEntry::stream("A", *b"one"), SummaryEntry::stream("Bb", *b"second")];
    let cipher = crypto_api("secret", 128).unlock("secret").unwrap();
    assert_eq!(cipher.decrypt_summary(&stream).unwrap(), entries);
    assert_eq!(cipher.encrypt_summary(&entries).unwrap(), stream);
    for len in 0..stream.len() {
        assert_eq!(cipher.decrypt_summary(&stream[..len]).unwrap_err().kind(), ErrorKind::Damaged);
    }
}

#[test]
fn xor_verifiers_agree_with_poi() {
    for (password, expected) in
        [("Example", 0x64CE_ED7E), ("пароль\u{400}", 0xAF8C_D972), (LONG, 0x7B21_B9DB)]
    {
        assert_eq!(u32::from(XorVerifier::new(password).unwrap()), expected, "{password}");
        assert!(XorVerifier::from(expected).unlock(password).is_ok());
        let wrong = XorVerifier::from(expected).unlock("example");
        assert_eq!(wrong.unwrap_err().kind(), ErrorKind::Password);
    }
    assert_eq!(XorVerifier::new("").unwrap_err().kind(), ErrorKind::InvalidInput);
}

#[test]
fn xor_takes_a_password_that_was_typed_in_a_code_page() {
    let in_windows_1251 = XorVerifier::from(0x2703_E713);
    assert_ne!(XorVerifier::new("пароль").unwrap(), in_windows_1251);
    assert!(in_windows_1251.unlock("пароль").is_ok());
}

#[test]
fn xor_neither_changes_nor_makes_a_zero() {
    let cipher = XorVerifier::from(0x0EC7_E1AE).unlock("password1").unwrap();
    let mut stream = [0xFF; 18];
    stream[1..3].copy_from_slice(&[0, 0x5A]);
    cipher.encrypt(&mut stream);
    assert_eq!(stream.to_vec(), hex("24005a41a74f25ca8425e3074107e3242448"));
}
