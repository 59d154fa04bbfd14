//! The macro that declares records, on the example in its documentation.

use msole_core::codec::{LEN_16, padded, tag, take, utf16_to_null, when};
use msole_core::{ErrorKind, enumeration, flags, record};

enumeration! {
    /// A kind.
    pub enum Kind: u8 {
        /// The third.
        Third = 3,
    }
}

flags! {
    /// Some flags.
    pub struct BlobFlags: u16 {
        /// One of them.
        const WIDE = 1 << 9;
    }
}

record! {
    /// A named run of bytes.
    pub struct Blob<'a>(room: usize) {
        /// Its number.
        pub id: u32,
        reserved: [u8; 2],
        bits: u16 {
            /// Bit 0.
            pub hidden: bool = 0,
            /// Bits 4 to 7.
            pub kind: Kind = 4..8,
            /// Bit 9.
            pub flags: BlobFlags = ..,
            let has_name: bool = 15 => name.is_some();
        },
        let size = LEN_16 => data.len();
        /// Its content.
        pub data: &'a [u8] = take(size),
        /// Its name.
        pub name: Option<String> = when(has_name, padded(room, utf16_to_null())) => original_name,
        let _ = tag(b"END");
    }
}

const BYTES: &[u8] = b"\x07\0\0\0RR\x35\x86\x02\0abN\0\0\0??END";

fn written(blob: &Blob<'_>) -> Vec<u8> {
    let mut out = Vec::new();
    blob.write(&mut out, 6).unwrap();
    assert_eq!(blob.stored_size(6), out.len());
    out
}

#[test]
fn fields_are_read_and_all_else_is_written_back() {
    let (_, blob) = Blob::parse(BYTES, 6).unwrap();
    assert_eq!(
        (blob.id, blob.hidden, blob.kind, blob.flags),
        (7, true, Kind::Third, BlobFlags::WIDE)
    );
    assert_eq!((blob.data, blob.name.as_deref()), (&b"ab"[..], Some("N")));
    assert_eq!(written(&blob), BYTES);
}

#[test]
fn a_change_updates_counts_and_drops_the_leftovers_of_its_field() {
    let (_, blob) = Blob::parse(BYTES, 6).unwrap();
    let renamed = Blob { name: Some("M".into()), data: b"x", hidden: false, ..blob.clone() };
    assert_eq!(written(&renamed), b"\x07\0\0\0RR\x34\x86\x01\0xM\0\0\0\0\0END");
    assert_eq!(written(&Blob { name: None, ..blob }), b"\x07\0\0\0RR\x35\x06\x02\0abEND");
}

#[test]
fn what_is_only_kept_makes_no_difference() {
    let clean = b"\x07\0\0\0\0\0\x31\x82\x02\0abN\0\0\0\0\0END";
    assert_eq!(Blob::parse(BYTES, 6).unwrap().1, Blob::parse(clean, 6).unwrap().1);
}

#[test]
fn a_value_that_does_not_fit_is_refused_by_name() {
    let refusal = |blob: Blob<'_>| {
        let mut out = vec![1];
        let error = blob.write(&mut out, 6).unwrap_err();
        assert_eq!((error.kind(), out), (ErrorKind::InvalidInput, vec![1]));
        error.to_string()
    };
    let long = Blob { name: Some("Name".into()), ..Blob::default() };
    assert_eq!(refusal(long), "Blob.name: it takes 10 bytes, and has room for 6");
    let odd = Blob { kind: Kind::Unknown(16), ..Blob::default() };
    assert_eq!(refusal(odd), "Blob.kind: 0x10 does not fit in the bits 0xf");
    let large = Blob { data: &[0; 0x10000], ..Blob::default() };
    assert_eq!(refusal(large), "Blob: its length is 65536, and at most 65535 can be stored");
}
