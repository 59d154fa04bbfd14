use msole_core::codec::{
    Codec, LEN_32, Layout, Sink, counted, from_fns, padded, plain, preceded, scaled, sized, tag,
    to_vec, utf16_to_null, verify,
};
use msole_core::parse::{before_null_unit, decode_utf16};
use msole_core::record;
use nom::Parser;
use nom::multi::length_data;

const VT_I4: &[u8] = &[0x03, 0, 0, 0];
const VT_LPWSTR: &[u8] = &[0x1F, 0, 0, 0];

record! {
    /// A hyperlink of the document, as its properties list it. MS-OSHARED 2.3.3.1.18
    pub struct Hyperlink {
        /// A hash of `target` and `location`.
        pub hash: u32 = integer(),
        /// Where in the document it is, in the application's own terms.
        pub application_data: i32 = integer(),
        /// The shape that it is attached to, or 0.
        pub shape_id: u32 = integer(),
        /// What it is attached to in the lower half. The upper half is 1 if the application is to
        /// update the document from this entry, and 2 if it is to remove the link.
        pub info: u32 = integer(),
        /// The address or file that it leads to; empty for this document.
        pub target: String = text() => original_target,
        /// The bookmark or other place within the target.
        pub location: String = text() => original_location,
    }
}

/// A `VecVtHyperlink`. MS-OSHARED 2.3.3.1.19
pub(super) fn list<'a>() -> impl Codec<'a, Value = Vec<Hyperlink>> {
    const FIELDS: usize = 6;
    let fields = verify(LEN_32, |fields| fields.is_multiple_of(FIELDS));
    let count = fields.map(|fields| fields / FIELDS, |links| links * FIELDS);
    // The last link of a list may have been stored without its padding, and no longer be last.
    let link = from_fns(Hyperlink::parse, |link, out| {
        out.put(padded(link.stored_size().next_multiple_of(4), plain()), link)
    });
    counted(count, link)
}

fn integer<'a, T: Layout<'a>>() -> impl Codec<'a, Value = T> {
    preceded(tag(VT_I4), plain())
}

/// Text with a terminator, padded to four bytes unless the data ends there.
fn text<'a>() -> impl Codec<'a, Value = String> {
    let size = scaled(LEN_32, 2);
    let read = move |input| {
        let (after, bytes) = length_data(size.parser()).parse(input)?;
        Ok((after.get(bytes.len() % 4..).unwrap_or(after), terminated(bytes)))
    };
    let write = move |text: &String, out: &mut Vec<u8>| {
        let bytes = to_vec(sized(size, utf16_to_null()), text)?;
        out.bytes(&bytes)?;
        out.bytes(&[0; 2][..bytes.len() % 4])
    };
    preceded(tag(VT_LPWSTR), from_fns(read, write))
}

/// The UTF-16 text before the first null character.
pub(super) fn terminated(bytes: &[u8]) -> String {
    decode_utf16(before_null_unit(bytes))
}
