//! Plain text, and the files that are refused.

use ms_doc::Document;
use ms_doc_import::{CodePage, ErrorKind, Format, Limit, Limits, Options, Severity, import};
use proptest::prelude::*;

const GERMAN: &str = "Der Schleusenwärter prüft täglich die Tore und fährt über den Fluß.\n";
const FRENCH: &str = "L'éclusier vérifie les portes à côté de la rivière, même l'été.\n";
const SPANISH: &str = "El niño pidió más información sobre la compañía del río.\n";
const POLISH: &str = "Śluzowy codziennie sprawdza wrota, a później płynie łódką przez rzekę.\n";
const RUSSIAN: &str = "Смотритель шлюза каждый день проверяет ворота и смазывает колёса.\n";
const GREEK: &str = "Ο φύλακας ελέγχει κάθε μέρα τις πύλες και περνά το ποτάμι.\n";
const JAPANESE: &str = "水門の番人は毎日、門を点検してから川を渡ります。\n";
const CHINESE: &str = "船闸管理员每天检查闸门，然后乘船过河。\n";
const KOREAN: &str = "수문 관리인은 매일 문을 점검하고 강을 건넙니다.\n";
const QUOTES: &str = "“It’s shut”—the keeper’s words… cost £5 at the café.\n";
const BOX: &str = "╔══════╤═════╗\n║ Gate │ 20° ║\n╚══════╧═════╝\n";

fn text_with(bytes: &[u8], options: &Options) -> String {
    let imported = import(bytes, options).unwrap();
    assert_eq!(imported.format(), Format::Text);
    ms_doc_export::text(&Document::parse(imported.bytes()).unwrap()).unwrap()
}

fn text(bytes: &[u8]) -> String {
    text_with(bytes, &Options::new())
}

fn severities(bytes: &[u8]) -> Vec<Severity> {
    let imported = import(bytes, &Options::new()).unwrap();
    imported.diagnostics().iter().map(|it| it.severity()).collect()
}

#[test]
fn unicode_is_read_with_or_without_a_mark() {
    for sample in [GERMAN, RUSSIAN, JAPANESE, CHINESE, KOREAN].map(|it| it.repeat(2)) {
        let marked = format!("\u{FEFF}{sample}");
        for (number, form) in [65001, 1200, 1201].iter().flat_map(|&n| [(n, &sample), (n, &marked)])
        {
            let bytes = CodePage::new(number).encode(form).unwrap();
            assert_eq!((text(&bytes), severities(&bytes)), (sample.clone(), vec![]), "{number}");
        }
        let utf_32 = Vec::from_iter(marked.chars().flat_map(|c| u32::from(c).to_le_bytes()));
        assert_eq!(text(&utf_32), sample);
    }
}

#[test]
fn a_legacy_code_page_is_guessed_with_a_note() {
    let samples: [(&str, &[u16]); 11] = [
        (GERMAN, &[1252, 850, 437, 10000]),
        (FRENCH, &[1252, 850, 10000]),
        (SPANISH, &[1252, 850]),
        (POLISH, &[1250, 28592, 852]),
        (RUSSIAN, &[1251, 866, 20866]),
        (GREEK, &[1253]),
        (JAPANESE, &[932, 20932, 50220]),
        (CHINESE, &[936]),
        (KOREAN, &[949]),
        (QUOTES, &[1252]),
        (BOX, &[437]),
    ];
    for (sample, numbers) in samples {
        for &number in numbers {
            let bytes = CodePage::new(number).encode(sample).unwrap();
            let found = (text(&bytes), severities(&bytes));
            assert_eq!(found, (sample.into(), vec![Severity::Note]), "{number}");
        }
    }
}

#[test]
fn the_guess_finds_letters_far_into_the_file() {
    let sample = "Nothing but ASCII here.\n".repeat(4000) + RUSSIAN;
    assert_eq!(text(&CodePage::new(1251).encode(&sample).unwrap()), sample);
}

#[test]
fn a_given_encoding_overrules_the_guess_but_not_a_mark() {
    let options = Options::new().encoding(CodePage::new(737));
    assert_eq!(text_with(&CodePage::new(737).encode(GREEK).unwrap(), &options), GREEK);
    assert_eq!(text_with("\u{FEFF}Zoë".as_bytes(), &options), "Zoë\n");
    assert_eq!(text_with(b"\x00\x4E\x01\x4E", &options.encoding(CodePage::UTF_16)), "一丁\n");
    let unknown = import(b"text", &Options::new().encoding(CodePage::new(7)));
    assert_eq!(unknown.unwrap_err().kind(), ErrorKind::InvalidInput);
}

#[test]
fn any_line_end_ends_a_paragraph() {
    for end in ["\n", "\r", "\r\n", "\r\r\n", "\u{85}", "\u{2028}"] {
        let file = "one\n\n  two\tthree\n\x1A".replace('\n', end);
        assert_eq!(text(file.as_bytes()), "one\n\n  two\tthree\n", "{end:?}");
    }
}

#[test]
fn a_form_feed_breaks_the_page() {
    let imported = import(b"one\x0Ctwo", &Options::new()).unwrap();
    let document = Document::parse(imported.bytes()).unwrap();
    let options = ms_doc_export::Options::new().page_breaks(true);
    let text = ms_doc_export::to_string(&document, ms_doc_export::Format::Text, &options).unwrap();
    assert_eq!(Vec::from_iter(text.split('\x0C').map(str::trim)), ["one", "two"]);
}

#[test]
fn what_is_not_text_is_reported() {
    let stray = format!("{GERMAN}\x13{GERMAN}");
    assert_eq!(text(stray.as_bytes()), GERMAN.repeat(2));
    assert_eq!(severities(stray.as_bytes()), [Severity::Loss]);

    assert_eq!(text(b"[1m is \x1B[1;32mgreen\x1B[m"), "[1m is green\n");

    let cut = &"Zoë und Chloë".as_bytes()[..14];
    assert_eq!((&*text(cut), severities(cut)), ("Zoë und Chlo\u{FFFD}\n", vec![Severity::Loss]));
}

#[test]
fn other_files_are_refused_by_name() {
    let files: [(&[u8], &str); 6] = [
        (b"", "empty"),
        (b"\xEF\xBB\xBF", "empty"),
        (b" \r\n", "empty"),
        (b"%PDF-1.7\n", "PDF"),
        (b"<?xml version='1.0'?><w:wordDocument>", "XML"),
        (b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR", "binary"),
    ];
    for (bytes, name) in files {
        let error = import(bytes, &Options::new()).unwrap_err();
        assert!(
            error.kind() == ErrorKind::Unsupported && error.message().contains(name),
            "{error}"
        );
    }
}

#[test]
fn lines_count_against_the_limits() {
    let options = Options::new().limits(Limits::new().with(Limit::DecompressedSize, 10_000));
    assert!(import(&b"x".repeat(4000), &options).is_ok());
    let error = import(&b"x\n".repeat(2000), &options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit(Limit::DecompressedSize));
}

proptest! {
    #[test]
    fn random_bytes_are_not_text(bytes in prop::collection::vec(any::<u8>(), 256..2048)) {
        // After a byte-order mark of UTF-16, nearly any bytes are characters.
        prop_assume!(bytes[0] < 0xFE);
        prop_assert_eq!(import(&bytes, &Options::new()).unwrap_err().kind(), ErrorKind::Unsupported);
    }
}
