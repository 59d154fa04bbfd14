//! COM's names for files, parts of files, and paths made of those.

use msole_core::parse::{Parsed, decode_utf16, guid};
use msole_core::{Guid, Result, Structure, read_only_record};
use nom::Parser;
use nom::bytes::complete::take;
use nom::combinator::cond;
use nom::multi::length_data;
use nom::number::complete::{le_u16, le_u32};

use super::UrlMoniker;
use crate::Context;
use crate::context::{ParseContext, split_utf16};

const MONIKER: Structure = Structure::new("HyperlinkMoniker", "MS-OSHARED 2.3.7.2");
const COMPOSITE: Structure = Structure::new("CompositeMoniker", "MS-OSHARED 2.3.7.3");
const ANTI: Structure = Structure::new("AntiMoniker", "MS-OSHARED 2.3.7.4");
const FILE: Structure = Structure::new("FileMoniker", "MS-OSHARED 2.3.7.8");

const URL_CLASS: Guid = Guid::from_u128(0x79EAC9E0_BAF9_11CE_8C82_00AA004BA90B);
const FILE_CLASS: Guid = Guid::from_u128(0x00000303_0000_0000_C000_000000000046);
const ITEM_CLASS: Guid = Guid::from_u128(0x00000304_0000_0000_C000_000000000046);
const ANTI_CLASS: Guid = Guid::from_u128(0x00000305_0000_0000_C000_000000000046);
const COMPOSITE_CLASS: Guid = Guid::from_u128(0x00000309_0000_0000_C000_000000000046);

/// Two bytes can ask for 65535 steps up; no real path has more than this.
const MOST_STEPS_UP: usize = 256;

/// The name of a hyperlink's target. MS-OSHARED 2.3.7.2
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum HyperlinkMoniker {
    /// A URL.
    Url(UrlMoniker),
    /// A path.
    File(FileMoniker),
    /// Monikers joined together.
    Composite(CompositeMoniker),
    /// Steps back in a composite.
    Anti(AntiMoniker),
    /// A part of a document.
    Item(ItemMoniker),
}

impl HyperlinkMoniker {
    /// Reads one, with its class identifier, from the front of `input`, and gives back the rest.
    pub fn read<'a>(input: &'a [u8], context: &Context<'_>) -> Result<(Self, &'a [u8])> {
        Self::read_nested(input, context, 1)
    }

    fn read_nested<'a>(
        input: &'a [u8],
        context: &Context<'_>,
        depth: usize,
    ) -> Result<(Self, &'a [u8])> {
        context.check_depth(depth, COMPOSITE, input)?;
        let (class, data) = context.read(MONIKER, input, guid)?;
        let url = |input| UrlMoniker::parse(input, context);
        let file = |input| FileMoniker::parse(input, context);
        let item = |input| ItemMoniker::parse(input, context);
        let anti = |input| AntiMoniker::parse(input, context);
        match class {
            URL_CLASS => context.read(MONIKER, data, url.map(Self::Url)),
            FILE_CLASS => context.read(MONIKER, data, file.map(Self::File)),
            ITEM_CLASS => context.read(MONIKER, data, item.map(Self::Item)),
            ANTI_CLASS => context.read(MONIKER, data, anti.map(Self::Anti)),
            COMPOSITE_CLASS => {
                let (count, mut rest) = context.read(COMPOSITE, data, le_u32)?;
                let mut monikers = Vec::new();
                for _ in 0..count {
                    let (moniker, after) = Self::read_nested(rest, context, depth + 1)?;
                    monikers.push(moniker);
                    rest = after;
                }
                Ok((Self::Composite(CompositeMoniker { monikers }), rest))
            }
            _ => Err(context.damaged(MONIKER, input, format!("{class} is not a class of moniker"))),
        }
    }

    /// The target as text, such as `..\Book.xls!Sheet1`, unless it goes more than 256 steps up.
    pub fn display_name(&self) -> Option<String> {
        let (mut unmatched, mut parts) = (0, Vec::new());
        self.flatten(&mut unmatched, &mut parts);
        let steps_up = parts.iter().fold(unmatched, |sum, part| sum.saturating_add(part.steps_up));
        if steps_up > MOST_STEPS_UP {
            return None;
        }
        let mut name = "..\\".repeat(unmatched);
        for part in parts {
            if part.is_path && !name.is_empty() && !name.ends_with(['\\', '/']) {
                name.push('\\');
            }
            name.extend([&"..\\".repeat(part.steps_up), part.delimiter, part.text]);
        }
        Some(name)
    }

    /// Appends its parts. Each anti-moniker takes one away, or else counts as `unmatched`.
    fn flatten<'m>(&'m self, unmatched: &mut usize, parts: &mut Vec<Part<'m>>) {
        let plain = |delimiter, text| Part { is_path: false, steps_up: 0, delimiter, text };
        match self {
            Self::Url(url) => parts.push(plain("", &url.url)),
            Self::Item(item) => parts.push(plain(&item.delimiter, &item.item)),
            Self::File(file) => {
                let steps_up = file.anti_count.into();
                parts.push(Part { is_path: true, steps_up, ..plain("", file.path()) });
            }
            Self::Anti(anti) => {
                let cancelled = parts.len().min(anti.count as usize);
                parts.truncate(parts.len() - cancelled);
                *unmatched = unmatched.saturating_add(anti.count as usize - cancelled);
            }
            Self::Composite(composite) => {
                composite.monikers.iter().for_each(|moniker| moniker.flatten(unmatched, parts));
            }
        }
    }
}

struct Part<'m> {
    is_path: bool,
    steps_up: usize,
    delimiter: &'m str,
    text: &'m str,
}

/// Monikers joined together. MS-OSHARED 2.3.7.3
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct CompositeMoniker {
    /// The parts, outermost first.
    pub monikers: Vec<HyperlinkMoniker>,
}

read_only_record! {
    /// Cancels the monikers before it in a composite. MS-OSHARED 2.3.7.4
    #[derive(Copy)]
    pub struct AntiMoniker(context: impl ParseContext) {
        /// How many it cancels.
        pub count: u32 = context.checked(ANTI, le_u32, |&n| n <= 1 << 20, "count is above 1048576"),
    }

    /// A part of a document, such as a range of cells. MS-OSHARED 2.3.7.5
    pub struct ItemMoniker(context: impl ParseContext) {
        /// What separates it from the moniker before it, usually `!`.
        pub delimiter: String = length_data(le_u32).map(|bytes| item_string(bytes, context)),
        /// The name of the part.
        pub item: String = length_data(le_u32).map(|bytes| item_string(bytes, context)),
    }

    /// The path of a file. MS-OSHARED 2.3.7.8
    pub struct FileMoniker(context: impl ParseContext) {
        /// How many times `..\` comes before the path.
        pub anti_count: u16 = le_u16,
        /// The path in the writer's code page, which may have been unable to spell it.
        pub ansi_path: String = length_data(le_u32).map(|bytes| context.ansi(bytes)),
        /// How many characters of a UNC path name the server, or 0xFFFF for other paths.
        pub end_server: u16 = le_u16,
        /// 0xDEAD.
        pub version: u16 =
            context.checked(FILE, le_u16, |&v| v == 0xDEAD, "versionNumber is not 0xDEAD"),
        let _reserved = take(20_usize);
        /// The exact path, if the code page could not spell it.
        pub unicode_path: Option<String> =
            length_data(le_u32).and_then(|bytes| unicode_path(bytes, context)),
    }
}

impl FileMoniker {
    /// The better of its two paths, without the steps of [`anti_count`](Self::anti_count).
    pub fn path(&self) -> &str {
        self.unicode_path.as_deref().unwrap_or(&self.ansi_path)
    }
}

/// An ANSI string with a null, then the same in Unicode if ANSI could not spell it.
fn item_string(bytes: &[u8], context: impl ParseContext) -> String {
    match bytes.splitn(2, |&byte| byte == 0).nth(1).map(split_utf16) {
        Some((unicode, _)) if !unicode.is_empty() => unicode,
        _ => context.ansi(bytes),
    }
}

fn unicode_path<'a>(input: &'a [u8], context: impl ParseContext) -> Parsed<'a, Option<String>> {
    let key = context.checked(FILE, le_u16, |&key| key == 3, "usKeyValue is not 3");
    let path = (le_u32, key).flat_map(|(size, _)| take(size)).map(decode_utf16);
    cond(!input.is_empty(), path).parse(input)
}
