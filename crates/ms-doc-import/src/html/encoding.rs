//! From the bytes of a page to its text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};
use msole_core::{CodePage, Error, ErrorKind, Result};

use super::ledger::{Ledger, Loss};

/// How far into a page its `meta` is looked for. Exports often put it later than HTML allows.
const HEAD: usize = 1 << 16;

/// Goes by the first of: the user's choice, a byte order mark, the `charset` of the MIME part, that
/// of a `meta`, and a guess.
pub fn decode(
    bytes: &[u8],
    chosen: Option<CodePage>,
    charset: Option<&str>,
    ledger: &Ledger,
) -> Result<String> {
    let utf_16 = || CodePage::of_unicode_text(bytes).filter(|&page| page != CodePage::UTF_8);
    let text = if let Some(page) = chosen.or_else(utf_16) {
        page.decode(bytes).ok_or_else(|| {
            let message = format!("the code page {} is not known", page.number());
            Error::new(ErrorKind::InvalidInput, message)
        })?
    } else {
        let declared = charset.and_then(named).or_else(|| in_meta(bytes));
        // A byte order mark wins in `decode`.
        declared.unwrap_or_else(|| guess(bytes)).decode(bytes).0
    };
    text.matches(char::REPLACEMENT_CHARACTER).for_each(|_| ledger.lose(Loss::Character));
    Ok(text.trim_start_matches('\u{FEFF}').to_owned())
}

/// UTF-16 is told by the bytes, so a label that claims it for other bytes is wrong.
fn named(label: &str) -> Option<&'static Encoding> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|encoding| encoding.output_encoding() == *encoding)
}

fn in_meta(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(HEAD)]).to_ascii_lowercase();
    head.split("<meta").skip(1).find_map(|rest| {
        let (_, value) = rest.split('>').next()?.split_once("charset")?;
        let value = value.trim_start().strip_prefix('=')?;
        let ends_label = |c: char| c.is_ascii_whitespace() || "\"';/".contains(c);
        named(value.split(ends_label).find(|word| !word.is_empty())?)
    })
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // A file that is cut off may end inside a character.
    match str::from_utf8(bytes).map_err(|error| bytes.split_at(error.valid_up_to())) {
        Ok(_) => UTF_8,
        Err((valid, rest)) if rest.len() < 4 && !valid.is_ascii() => UTF_8,
        Err(_) => {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(bytes, true);
            detector.guess(None, Utf8Detection::Deny)
        }
    }
}
