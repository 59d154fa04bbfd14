//! Tables of strings.

use msole_core::Result;
use msole_core::codec::{
    Codec, Kept, LEN_16, LEN_32, Layout, Original, Sink, counted, from_fns, optional, padded,
    plain, rest, scaled, sized, tag,
};
use msole_core::parse::Parsed;
use nom::Parser;
use nom::multi::count;

use super::string::{narrow_xst, xst};

const EXTENDED: &[u8] = &[0xFF, 0xFF];

/// A table of strings, each with the same kind of extra data. MS-DOC 2.2.4
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Sttb<T = ()> {
    /// Whether the file holds the strings as UTF-16.
    pub extended: bool,
    /// The strings in order.
    pub entries: Vec<SttbEntry<T>>,
    /// The size of the extra data as the file states it, which need not be that of `T`.
    #[cfg_attr(feature = "serde", serde(skip))]
    extra_size: Kept<Option<usize>>,
}

/// One string of an [`Sttb`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct SttbEntry<T> {
    /// The string.
    pub text: String,
    /// The data that follows it.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "super::is_unit::<T>"))]
    pub extra: T,
    #[cfg_attr(feature = "serde", serde(skip))]
    original_text: Original,
    /// The extra data after the fields of `T`.
    #[cfg_attr(feature = "serde", serde(skip))]
    surplus: Kept<Box<[u8]>>,
}

impl<T> Default for Sttb<T> {
    fn default() -> Self {
        Self { extended: true, entries: Vec::new(), extra_size: Kept(None) }
    }
}

impl<T> Sttb<T> {
    /// The string at `index`.
    pub fn get(&self, index: usize) -> Option<&str> {
        self.entries.get(index).map(|entry| entry.text.as_str())
    }

    /// A table of UTF-16 strings, each with its extra data.
    pub fn new(entries: impl IntoIterator<Item = (impl Into<String>, T)>) -> Self {
        let entries = entries.into_iter().map(|(text, extra)| SttbEntry::new(text, extra));
        Self { entries: entries.collect(), ..Self::default() }
    }
}

impl Sttb {
    /// A table of UTF-16 strings without extra data.
    pub(crate) fn of_strings(strings: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self::new(strings.into_iter().map(|text| (text, ())))
    }
}

impl<T> SttbEntry<T> {
    /// A string and the data that follows it.
    pub fn new(text: impl Into<String>, extra: T) -> Self {
        Self {
            text: text.into(),
            extra,
            original_text: Original::default(),
            surplus: Kept::default(),
        }
    }
}

impl<'a, T: Layout<'a> + Default> Sttb<T> {
    /// The codec of a table with a 32-bit count. Its own layout has the usual 16 bits.
    pub(crate) fn long() -> impl Codec<'a, Value = Self> {
        from_fns(|input| Self::read(input, LEN_32), |table, out| table.put(out, LEN_32))
    }

    fn read(input: &'a [u8], len: impl Codec<'a, Value = usize>) -> Parsed<'a, Self> {
        let (input, mark) = optional(tag(EXTENDED)).read(input)?;
        let (input, (len, extra_size)) = (len, LEN_16).read(input)?;
        let extended = mark.is_some();
        let entry = |input| {
            let (input, (text, original_text)) = match extended {
                true => Original::field("", input, xst())?,
                false => narrow_xst()
                    .read(input)
                    .map(|(rest, text)| (rest, (text, Original::default())))?,
            };
            let (input, (extra, surplus)) = padded(extra_size, (plain(), rest())).read(input)?;
            Ok((input, SttbEntry { text, extra, original_text, surplus: Kept(surplus.into()) }))
        };
        let table = |entries| Self { extended, entries, extra_size: Kept(Some(extra_size)) };
        count(entry, len).map(table).parse_complete(input)
    }

    fn put(&self, out: &mut impl Sink, len: impl Codec<'a, Value = usize>) -> Result<()> {
        let needed = plain().size(&T::default());
        let stated = self.extra_size.0.unwrap_or(needed);
        let extra_size = if self.entries.is_empty() { stated } else { stated.max(needed) };
        out.bytes(if self.extended { EXTENDED } else { &[] })?;
        out.put((len, LEN_16), &(self.entries.len(), extra_size))?;
        for entry in &self.entries {
            match self.extended {
                true => out.put(entry.original_text.or(xst()), &entry.text)?,
                false => out.put(narrow_xst(), &entry.text)?,
            }
            out.value(&entry.extra)?;
            out.put(padded(extra_size - needed, rest()), &&*entry.surplus.0)?;
        }
        Ok(())
    }
}

impl<'a, T: Layout<'a> + Default> Layout<'a> for Sttb<T> {
    fn decode(input: &'a [u8], (): ()) -> Parsed<'a, Self> {
        Self::read(input, LEN_16)
    }

    fn encode(&self, out: &mut impl Sink, (): ()) -> Result<()> {
        self.put(out, LEN_16)
    }
}

/// A table whose "strings" are structures, and that has no extra data. `element` starts at the
/// length that each has as a string.
pub(crate) fn sttb_of_records<'a, C: Codec<'a>>(
    len: impl Codec<'a, Value = usize>,
    element: C,
) -> impl Codec<'a, Value = Vec<C::Value>> {
    let head = (tag(EXTENDED), (len, LEN_16)).map(|((), (len, _))| len, |&len| ((), (len, 0)));
    counted(head, element)
}

/// A structure that is counted like a UTF-16 string.
pub(crate) fn as_string<'a, C: Codec<'a>>(inner: C) -> impl Codec<'a, Value = C::Value> {
    sized(scaled(LEN_16, 2), inner)
}
