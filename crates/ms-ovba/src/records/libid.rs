//! The identifiers that references are made of.

use msole_core::Guid;
use nom::Parser;
use nom::bytes::complete::{tag, take_till};
use nom::character::complete::{char, one_of};
use nom::combinator::{opt, rest};
use nom::sequence::{preceded, terminated};

use super::grammar::{guid, hex_number, whole};

/// The identifier of a type library. MS-OVBA 2.1.1.8
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct LibidReference<'a> {
    /// Whether the path is a Macintosh one.
    pub is_macintosh: bool,
    /// What identifies the library.
    pub guid: Guid,
    /// Its major version.
    pub major_version: u32,
    /// Its minor version.
    pub minor_version: u32,
    /// Its locale.
    pub lcid: u32,
    /// Where it was when the project was saved.
    pub path: &'a str,
    /// The name that the editor shows.
    pub display_name: &'a str,
}

impl<'a> LibidReference<'a> {
    /// Takes `libid` apart, if it has this form.
    pub fn parse(libid: &'a str) -> Option<Self> {
        let number = |end| terminated(hex_number, char(end));
        let path = take_till(|byte| byte == b'#').map_res(str::from_utf8);
        let fields = (
            preceded(tag(r"*\"), one_of("GH")).map(|kind| kind == 'H'),
            terminated(guid, char('#')),
            (number('.'), number('#'), number('#')),
            terminated(path, opt(char('#'))),
            rest.map_res(str::from_utf8),
        );
        let (is_macintosh, guid, (major_version, minor_version, lcid), path, display_name) =
            whole(libid.as_bytes(), fields)?;
        Some(Self { is_macintosh, guid, major_version, minor_version, lcid, path, display_name })
    }
}

/// The identifier of another VBA project. MS-OVBA 2.1.1.12
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct ProjectReference<'a> {
    /// Whether the path is a Macintosh one.
    pub is_macintosh: bool,
    /// Whether the project is inside a document.
    pub is_embedded: bool,
    /// The file that holds it.
    pub path: &'a str,
}

impl<'a> ProjectReference<'a> {
    /// Takes `libid` apart, if it has this form.
    pub fn parse(libid: &'a str) -> Option<Self> {
        let fields = (preceded(tag(r"*\"), one_of("ABCD")), rest.map_res(str::from_utf8));
        let (kind, path) = whole(libid.as_bytes(), fields)?;
        Some(Self { is_macintosh: matches!(kind, 'B' | 'D'), is_embedded: kind >= 'C', path })
    }
}
