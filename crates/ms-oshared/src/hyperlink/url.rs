//! The moniker of a URL.

use msole_core::parse::{Parsed, field, guid};
use msole_core::{Guid, Structure, flags, read_only_record};
use nom::multi::length_data;
use nom::number::complete::le_u32;

use crate::context::{ParseContext, split_utf16};

const URL: Structure = Structure::new("URLMoniker", "MS-OSHARED 2.3.7.6");

const SERIAL_GUID: Guid = Guid::from_u128(0xF4815879_1D3B_487F_AF2C_825DC4852763);

/// A URL. MS-OSHARED 2.3.7.6
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct UrlMoniker {
    /// The URL.
    pub url: String,
    /// How it was parsed, which only later versions of Windows store.
    pub serial: Option<UrlSerialData>,
}

impl UrlMoniker {
    pub(super) fn parse<'a>(input: &'a [u8], context: impl ParseContext) -> Parsed<'a, Self> {
        let (rest, bytes) = field(URL.name(), input, length_data(le_u32))?;
        let (url, tail) = split_utf16(bytes);
        let serial = UrlSerialData::parse(tail).ok().map(|(_, serial)| serial);
        let serial = serial.filter(|serial| serial.guid == SERIAL_GUID);
        let fits = tail.is_empty() || serial.is_some();
        context.require(fits, URL, tail, "the bytes after the URL are not its serial data");
        Ok((rest, Self { url, serial }))
    }
}

read_only_record! {
    /// The optional end of a [`UrlMoniker`]. MS-OSHARED 2.3.7.6
    #[derive(Copy)]
    pub struct UrlSerialData {
        /// Identifies this layout.
        pub guid: Guid = guid,
        /// Zero.
        pub version: u32 = le_u32,
        /// How the URL was parsed.
        pub uri_flags: UriCreateFlags = UriCreateFlags::parse,
    }
}

flags! {
    /// Options of Windows' URL parser. MS-OSHARED 2.3.7.7
    pub struct UriCreateFlags: u32 {
        /// Without a scheme, it is relative.
        const ALLOW_RELATIVE = 1;
        /// Without a scheme, it matches any.
        const ALLOW_IMPLICIT_WILDCARD_SCHEME = 1 << 1;
        /// A drive letter or UNC path means `file:`.
        const ALLOW_IMPLICIT_FILE_SCHEME = 1 << 2;
        /// No fragment follows a query.
        const NO_FRAG = 1 << 3;
        /// Leave it as written.
        const NO_CANONICALIZE = 1 << 4;
        /// Put it in canonical form.
        const CANONICALIZE = 1 << 5;
        /// File URLs hold DOS paths.
        const FILE_USE_DOS_PATH = 1 << 6;
        /// Normalise percent signs in the query and fragment.
        const DECODE_EXTRA_INFO = 1 << 7;
        /// Leave percent signs in the query and fragment.
        const NO_DECODE_EXTRA_INFO = 1 << 8;
        /// Unknown schemes are hierarchical.
        const CRACK_UNKNOWN_SCHEMES = 1 << 9;
        /// Unknown schemes are opaque.
        const NO_CRACK_UNKNOWN_SCHEMES = 1 << 10;
        /// Strip control characters and white space.
        const PRE_PROCESS_HTML_URI = 1 << 11;
        /// Keep control characters and white space.
        const NO_PRE_PROCESS_HTML_URI = 1 << 12;
        /// Follow Internet Explorer's settings.
        const IE_SETTINGS = 1 << 13;
        /// Ignore Internet Explorer's settings.
        const NO_IE_SETTINGS = 1 << 14;
        /// Leave forbidden characters unescaped.
        const NO_ENCODE_FORBIDDEN_CHARACTERS = 1 << 15;
    }
}
