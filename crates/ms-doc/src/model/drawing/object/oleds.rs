//! The streams that OLE itself puts in the storage of an object.

use msole_core::Structure;
use msole_core::parse::{Parsed, utf16};
use nom::Parser;
use nom::bytes::complete::{tag, take, take_till};
use nom::combinator::opt;
use nom::multi::length_data;
use nom::number::complete::{le_u16, le_u32};
use nom::sequence::terminated;

pub(super) const COMP_OBJ: Structure = Structure::new("CompObjStream", "MS-OLEDS 2.3.8");
pub(super) const NATIVE: Structure = Structure::new("OLENativeStream", "MS-OLEDS 2.3.6");

/// The ProgID in a `\x01CompObj` stream. It follows a header, the type's name for people, and a
/// clipboard format.
pub(super) fn prog_id(input: &[u8]) -> Parsed<'_, Option<&[u8]>> {
    let clipboard_format = le_u32.flat_map(|marker| take(if marker >= !1 { 4 } else { marker }));
    let fields = (take(28_u8), length_data(le_u32), opt((clipboard_format, length_data(le_u32))));
    fields.map(|(_, _, rest)| rest.map(|(_, prog_id)| prog_id)).parse(input)
}

/// What the Object Packager of Windows stores as its native data. No specification covers it.
pub(super) struct Package<'a> {
    pub label: &'a [u8],
    pub path: &'a [u8],
    pub content: &'a [u8],
    /// The label and path again, which later versions of Windows add.
    pub unicode: Option<(String, String)>,
}

impl<'a> Package<'a> {
    /// Whether `native` starts like a package that holds a file, and not a link or a command.
    pub fn holds_file(native: &[u8]) -> bool {
        const EMBEDDED: u16 = 3;
        matches!(head(native), Ok((_, (_, _, EMBEDDED))))
    }

    /// Parses it as one that holds a file, whatever kind it says that it is.
    pub fn parse(input: &'a [u8]) -> Parsed<'a, Self> {
        let (input, (label, path, _kind)) = head(input)?;
        let (input, (_temporary_path, content)) =
            (length_data(le_u32), length_data(le_u32)).parse(input)?;
        let wide = || le_u32.flat_map(|units: u32| utf16(units as usize));
        let (input, names) = opt((wide(), wide(), wide())).parse(input)?;
        let unicode = names.map(|(_temporary_path, label, path)| (label, path));
        Ok((input, Self { label, path, content, unicode }))
    }
}

/// The label, the path and the kind of a package.
fn head(input: &[u8]) -> Parsed<'_, (&[u8], &[u8], u16)> {
    const VERSION: &[u8] = &[2, 0];
    let string = || terminated(take_till(|byte| byte == 0), take(1_u8));
    let fields = (tag(VERSION), string(), string(), le_u16, le_u16);
    fields.map(|(_, label, path, _icon, kind)| (label, path, kind)).parse(input)
}
