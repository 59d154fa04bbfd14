//! COM's names for files, parts of files, and paths made of those.

use msole_core::codec::{
    Codec, LEN_32, Sink, all_or_nothing, from_fns, padded, plain, sized, unterminated_utf16, utf16,
};
use msole_core::parse::guid;
use msole_core::{Guid, Result, Structure, record};
use nom::Parser;
use nom::number::complete::le_u32;

use super::UrlMoniker;
use crate::Context;

const MONIKER: Structure = Structure::new("HyperlinkMoniker", "MS-OSHARED 2.3.7.2");
const COMPOSITE: Structure = Structure::new("CompositeMoniker", "MS-OSHARED 2.3.7.3");
const ANTI: Structure = Structure::new("AntiMoniker", "MS-OSHARED 2.3.7.4");
const FILE: Structure = Structure::new("FileMoniker", "MS-OSHARED 2.3.7.8");

const URL_CLASS: Guid = Guid::from_u128(0x79EAC9E0_BAF9_11CE_8C82_00AA004BA90B);
const FILE_CLASS: Guid = Guid::from_u128(0x00000303_0000_0000_C000_000000000046);
const ITEM_CLASS: Guid = Guid::from_u128(0x00000304_0000_0000_C000_000000000046);
const ANTI_CLASS: Guid = Guid::from_u128(0x00000305_0000_0000_C000_000000000046);
const COMPOSITE_CLASS: Guid = Guid::from_u128(0x00000309_0000_0000_C000_000000000046);

/// What a file moniker has before its Unicode path.
const UNICODE_KEY: u16 = 3;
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

    /// Appends it, with its class identifier, to `out` as a file holds it.
    ///
    /// # Errors
    /// `InvalidInput` if a string cannot be stored. `out` is then left as it was.
    pub fn write(&self, out: &mut Vec<u8>, context: &Context<'_>) -> Result<()> {
        all_or_nothing(out, |out| {
            out.value(&self.class())?;
            match self {
                Self::Url(url) => url.write(out, context),
                Self::File(file) => file.write(out, context),
                Self::Composite(composite) => composite.write(out, context),
                Self::Anti(anti) => anti.write(out, context),
                Self::Item(item) => item.write(out, context),
            }
        })
    }

    fn class(&self) -> Guid {
        match self {
            Self::Url(_) => URL_CLASS,
            Self::File(_) => FILE_CLASS,
            Self::Composite(_) => COMPOSITE_CLASS,
            Self::Anti(_) => ANTI_CLASS,
            Self::Item(_) => ITEM_CLASS,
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
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct CompositeMoniker {
    /// The parts, outermost first.
    pub monikers: Vec<HyperlinkMoniker>,
}

impl CompositeMoniker {
    /// Appends it to `out` as a file holds it.
    ///
    /// # Errors
    /// `InvalidInput` if a string cannot be stored. `out` is then left as it was.
    pub fn write(&self, out: &mut Vec<u8>, context: &Context<'_>) -> Result<()> {
        all_or_nothing(out, |out| {
            out.put(LEN_32, &self.monikers.len())?;
            self.monikers.iter().try_for_each(|moniker| moniker.write(out, context))
        })
    }
}

record! {
    /// Cancels the monikers before it in a composite. MS-OSHARED 2.3.7.4
    #[derive(Copy)]
    pub struct AntiMoniker(context: &Context<'_>) {
        /// How many it cancels.
        pub count: u32 = context.checked(ANTI, |n: u32| n <= 1 << 20, "count is above 1048576"),
    }

    /// A part of a document, such as a range of cells. MS-OSHARED 2.3.7.5
    pub struct ItemMoniker(context: &Context<'_>) {
        /// What separates it from the moniker before it, usually `!`.
        pub delimiter: String = sized(LEN_32, item_string(context)) => original_delimiter,
        /// The name of the part.
        pub item: String = sized(LEN_32, item_string(context)) => original_item,
    }

    /// The path of a file. MS-OSHARED 2.3.7.8
    pub struct FileMoniker(context: &Context<'_>) {
        /// How many times `..\` comes before the path.
        pub anti_count: u16,
        /// The path in the writer's code page, which may have been unable to spell it.
        pub ansi_path: String = sized(LEN_32, context.ansi_to_null()) => original_ansi_path,
        /// How many characters of a UNC path name the server, or 0xFFFF for other paths.
        pub end_server: u16,
        /// 0xDEAD.
        pub version: u16 =
            context.checked(FILE, |v: u16| v == 0xDEAD, "versionNumber is not 0xDEAD"),
        reserved: [u8; 20],
        let _ = check_key(context);
        /// The exact path, if the code page could not spell it.
        pub unicode_path: Option<String> = sized(LEN_32, exact_path()) => original_unicode_path,
    }
}

impl FileMoniker {
    /// The better of its two paths, without the steps of [`anti_count`](Self::anti_count).
    pub fn path(&self) -> &str {
        self.unicode_path.as_deref().unwrap_or(&self.ansi_path)
    }
}

/// An ANSI string with a null, then the same in Unicode if ANSI could not spell it.
fn item_string<'a>(context: &Context<'_>) -> impl Codec<'a, Value = String> {
    let read = move |input: &'a [u8]| {
        let after_ansi = input.splitn(2, |&byte| byte == 0).nth(1).unwrap_or_default();
        match unterminated_utf16().read(after_ansi)? {
            (_, unicode) if unicode.is_empty() => context.ansi().read(input),
            unicode => Ok(unicode),
        }
    };
    from_fns(read, move |text, out| match context.to_ansi(text) {
        Some(ansi) => out.bytes(&ansi).and_then(|()| out.bytes(&[0])),
        None => {
            for letter in text.chars() {
                out.bytes(context.to_ansi(&letter.into()).as_deref().unwrap_or(b"?"))?;
            }
            out.bytes(&[0])?;
            out.put(unterminated_utf16(), text)
        }
    })
}

/// Nothing, or a size, a key and a path in Unicode.
fn exact_path<'a>() -> impl Codec<'a, Value = Option<String>> {
    let head = (LEN_32, plain::<u16>());
    let read = move |input: &'a [u8]| {
        if input.is_empty() {
            return Ok((input, None));
        }
        let (input, (size, _key)) = head.read(input)?;
        padded(size, utf16()).parser().map(Some).parse(input)
    };
    from_fns(read, move |path, out| {
        let Some(path) = path else { return Ok(()) };
        out.put(head, &(utf16().size(path), UNICODE_KEY))?;
        out.put(utf16(), path)
    })
}

/// Looks ahead at the key of [`exact_path`], which has an `Original` and so cannot report it.
fn check_key<'a>(context: &Context<'_>) -> impl Codec<'a, Value = ()> {
    let key = context.checked(FILE, |key: u16| key == UNICODE_KEY, "usKeyValue is not 3");
    let read = move |input| {
        sized(LEN_32, (LEN_32, key)).read(input).ok();
        Ok((input, ()))
    };
    from_fns(read, |(), _| Ok(()))
}
