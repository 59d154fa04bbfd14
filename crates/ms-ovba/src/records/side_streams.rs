//! The three small binary streams.

use msole_core::parse::{Parsed, fail, guid};
use msole_core::{CodePage, Guid, Structure, read_only_record};
use nom::Parser;
use nom::bytes::complete::{tag, take_till1};
use nom::combinator::rest_len;
use nom::multi::{length_count, length_data, many0};
use nom::number::complete::{le_u8, le_u16, le_u32};
use nom::sequence::terminated;

use super::Text;

pub(crate) const PROJECT_LK: Structure = Structure::new("PROJECTlk", "MS-OVBA 2.3.2");
pub(crate) const PROJECT_WM: Structure = Structure::new("PROJECTwm", "MS-OVBA 2.3.3");
pub(crate) const VBA_PROJECT: Structure = Structure::new("_VBA_PROJECT", "MS-OVBA 2.3.4.1");

read_only_record! {
    /// The licences of the project's `ActiveX` controls. MS-OVBA 2.3.2
    pub struct ProjectLk<'a> {
        /// The version of this structure, which is 1.
        pub version: u16 = le_u16,
        /// One for each class of control.
        pub licenses: Vec<LicenseInfo<'a>> = length_count(le_u32, LicenseInfo::parse),
    }

    /// The licence of one class of control. MS-OVBA 2.3.2.1
    pub struct LicenseInfo<'a> {
        /// The class.
        pub class_id: Guid = guid,
        /// The key that it is created with.
        #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
        pub license_key: &'a [u8] = length_data(le_u32),
        /// Whether it cannot be created without the key.
        pub license_required: bool = le_u32.map(|value| value != 0),
    }

    /// The start of the stream that caches the compiled project. MS-OVBA 2.3.4.1
    #[derive(Copy)]
    pub struct VbaProjectStream {
        let _ = tag(&b"\xCC\x61"[..]);
        /// The version of VBA that the cache is for, or 0xFFFF for none.
        pub version: u16 = le_u16,
        let _ = (le_u8, le_u16);
        /// The size of the cache, whose format is not published.
        pub performance_cache_size: usize = rest_len,
    }

    /// The names of the modules in both encodings. MS-OVBA 2.3.3
    pub struct ProjectWm<'a>(code_page: CodePage) {
        /// One for each module.
        pub names: Vec<NameMap<'a>> =
            terminated(many0(|input| NameMap::parse(input, code_page)), tag(&[0, 0][..])),
    }

    /// The name of one module in both encodings. MS-OVBA 2.3.3.1
    pub struct NameMap<'a>(code_page: CodePage) {
        let bytes = terminated(take_till1(|byte| byte == 0), le_u8);
        /// The name.
        pub name: Text<'a> = terminated_utf16
            .map(|unicode| Text { unicode: Some(unicode.into()), ..Text::new(bytes, code_page) }),
    }
}

fn terminated_utf16(input: &[u8]) -> Parsed<'_, &[u8]> {
    match input.as_chunks().0.iter().position(|&unit| unit == [0, 0]) {
        Some(units) => Ok((&input[2 * units + 2..], &input[..2 * units])),
        None => fail(input, "a name has no end"),
    }
}
