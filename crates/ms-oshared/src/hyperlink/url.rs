//! The moniker of a URL.

use msole_core::codec::{
    Codec, LEN_32, Layout, Original, Sink, field, optional, plain, rest, sized, terminated_utf16,
    verify,
};
use msole_core::parse::{Parsed, split_at_null};
use msole_core::{Guid, Result, Structure, flags, record, record_functions};

use crate::Context;

const URL: Structure = Structure::new("URLMoniker", "MS-OSHARED 2.3.7.6");

const SERIAL_GUID: Guid = Guid::from_u128(0xF4815879_1D3B_487F_AF2C_825DC4852763);

/// A URL. MS-OSHARED 2.3.7.6
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct UrlMoniker {
    /// The URL.
    pub url: String,
    /// How it was parsed, which only later versions of Windows store.
    pub serial: Option<UrlSerialData>,
    #[cfg_attr(feature = "serde", serde(skip))]
    original: Original,
}

impl<'a> Layout<'a, &Context<'_>> for UrlMoniker {
    fn decode(input: &'a [u8], context: &Context<'_>) -> Parsed<'a, Self> {
        let (_, bytes) = field(URL.name(), input, sized(LEN_32, rest()))?;
        let (rest, ((url, serial), original)) =
            Original::field(URL.name(), input, url_and_serial())?;
        let (_, tail) = split_at_null(bytes);
        let fits = tail.is_empty() || serial.is_some();
        context.require(fits, URL, tail, "the bytes after the URL are not its serial data");
        Ok((rest, Self { url, serial, original }))
    }

    fn encode(&self, out: &mut impl Sink, _: &Context<'_>) -> Result<()> {
        out.field(
            "UrlMoniker",
            self.original.or(url_and_serial()),
            &(self.url.clone(), self.serial),
        )
    }
}

record_functions! { UrlMoniker(context: &Context<'_>) }

fn url_and_serial<'a>() -> impl Codec<'a, Value = (String, Option<UrlSerialData>)> {
    let serial = verify(plain(), |serial: &UrlSerialData| serial.guid == SERIAL_GUID);
    sized(LEN_32, (terminated_utf16(), optional(serial)))
}

record! {
    /// The optional end of a [`UrlMoniker`]. MS-OSHARED 2.3.7.6
    #[derive(Copy)]
    pub struct UrlSerialData {
        /// Identifies this layout.
        pub guid: Guid,
        /// Zero.
        pub version: u32,
        /// How the URL was parsed.
        pub uri_flags: UriCreateFlags,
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
