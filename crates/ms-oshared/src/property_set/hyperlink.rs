use msole_core::parse::{Parsed, decode_utf16};
use msole_core::read_only_record;
use nom::Parser;
use nom::bytes::complete::{tag, take};
use nom::combinator::{opt, verify};
use nom::multi::{length_count, length_data};
use nom::number::complete::{le_i32, le_u32};
use nom::sequence::preceded;

read_only_record! {
    /// A hyperlink of the document, as its properties list it. MS-OSHARED 2.3.3.1.18
    pub struct Hyperlink {
        /// A hash of `target` and `location`.
        pub hash: u32 = integer.map(i32::cast_unsigned),
        /// Where in the document it is, in the application's own terms.
        pub application_data: i32 = integer,
        /// The shape that it is attached to, or 0.
        pub shape_id: u32 = integer.map(i32::cast_unsigned),
        /// What it is attached to in the lower half. The upper half is 1 if the application is to
        /// update the document from this entry, and 2 if it is to remove the link.
        pub info: u32 = integer.map(i32::cast_unsigned),
        /// The address or file that it leads to; empty for this document.
        pub target: String = text,
        /// The bookmark or other place within the target.
        pub location: String = text,
    }
}

/// A `VecVtHyperlink`. MS-OSHARED 2.3.3.1.19
pub(super) fn list(input: &[u8]) -> Parsed<'_, Vec<Hyperlink>> {
    const FIELDS: u32 = 6;
    let count =
        verify(le_u32, |fields| fields.is_multiple_of(FIELDS)).map(|fields| fields / FIELDS);
    length_count(count, Hyperlink::parse).parse(input)
}

fn integer(input: &[u8]) -> Parsed<'_, i32> {
    preceded(tag(&[0x03, 0, 0, 0][..]), le_i32).parse(input)
}

fn text(input: &[u8]) -> Parsed<'_, String> {
    let size = le_u32.map(|units: u32| units.saturating_mul(2));
    let (rest, bytes) = preceded(tag(&[0x1F, 0, 0, 0][..]), length_data(size)).parse(input)?;
    opt(take(bytes.len() % 4)).map(|_| terminated(bytes)).parse(rest)
}

/// The UTF-16 text before the first null character.
pub(super) fn terminated(bytes: &[u8]) -> String {
    let mut text = decode_utf16(bytes);
    text.truncate(text.find('\0').unwrap_or(text.len()));
    text
}
