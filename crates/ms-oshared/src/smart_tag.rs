//! Smart tags: the kinds that a document uses, and each tag's properties. MS-OSHARED 2.3.4

use std::collections::BTreeMap;

use msole_core::codec::{
    Codec, LEN_16, LEN_32, Sink, counted, from_fns, owned_rest, padded, plain, repeat, sized,
    to_vec, unterminated_utf16, unwritable, with,
};
use msole_core::{Result, Structure, record};

use crate::Context;
use crate::codec::named;

const STORE: Structure = Structure::new("PropertyBagStore", "MS-OSHARED 2.3.4.1");
const BAG: Structure = Structure::new("PropertyBag", "MS-OSHARED 2.3.4.3");

const ANSI_STRING: usize = 0x8000;

record! {
    /// What all the smart tags of a document share. MS-OSHARED 2.3.4.1
    pub struct PropertyBagStore(context: &Context<'_>) {
        /// The kinds of tag.
        pub factoid_types: Vec<FactoidType> = counted(LEN_32, sized(LEN_32, with(context))),
        let _ = context.checked(STORE, |size: u16| size == 0xC, "cbHdr is not 12") => 0xC;
        /// 0x0100.
        pub version: u16 = context.checked(STORE, |v: u16| v == 0x100, "sVer is not 0x0100"),
        /// Reserved.
        pub factoid_count: u32,
        /// The keys and values of all properties.
        pub string_table: Vec<String> = counted(LEN_32, pb_string(context)) => original_strings,
    }

    /// A kind of smart tag, without the size that the store has before it. MS-OSHARED 2.3.4.2
    pub struct FactoidType(context: &Context<'_>) {
        /// What [`PropertyBag::id`] refers to it by.
        pub id: u16,
        /// The high half of `id`. It has to be zero, but Word can leave another number in it.
        pub unused: u16,
        /// Its XML namespace.
        pub uri: String = pb_string(context) => original_uri,
        /// Its name, such as `date`.
        pub tag: String = pb_string(context) => original_tag,
        /// Where its recogniser can be downloaded.
        pub download_url: String = pb_string(context) => original_download_url,
        leftovers: Vec<u8> = owned_rest(),
    }

    /// One smart tag. MS-OSHARED 2.3.4.3
    pub struct PropertyBag(context: &Context<'_>) {
        /// The [`FactoidType::id`] of its kind.
        pub id: u16,
        let length = LEN_16 => properties.len();
        /// Reserved, and zero.
        pub unknown: u16 = context.checked(BAG, |size: u16| size == 0, "cbUnknown is not 0"),
        /// Its properties.
        pub properties: Vec<Property> = repeat(length, plain()),
    }

    /// A key and a value, as indexes into [`PropertyBagStore::string_table`]. MS-OSHARED 2.3.4.4
    #[derive(Copy)]
    pub struct Property {
        /// The index of the key.
        pub key_index: u32,
        /// The index of the value.
        pub value_index: u32,
    }
}

impl PropertyBagStore {
    /// Reads one from the front of `input`, and gives back the rest.
    pub fn read<'a>(input: &'a [u8], context: &Context<'_>) -> Result<(Self, &'a [u8])> {
        context.read(STORE, input, |input| Self::parse(input, context))
    }

    /// The kinds of tag, by the [`PropertyBag::id`] that refers to each.
    pub fn types_by_id(&self) -> BTreeMap<u16, &FactoidType> {
        self.factoid_types.iter().map(|kind| (kind.id, kind)).collect()
    }

    /// The key and value of `property`, if the table has both.
    pub fn resolve(&self, property: Property) -> Option<(&str, &str)> {
        let string = |index: u32| self.string_table.get(index as usize).map(String::as_str);
        string(property.key_index).zip(string(property.value_index))
    }
}

impl PropertyBag {
    /// Reads one from the front of `input`, and gives back the rest.
    pub fn read<'a>(input: &'a [u8], context: &Context<'_>) -> Result<(Self, &'a [u8])> {
        context.read(BAG, input, |input| Self::parse(input, context))
    }
}

/// MS-OSHARED 2.3.4.5 calls it null-terminated. Neither the example of 3.3 nor Word has the null.
///
/// Text is written as ANSI if the code page can spell it.
fn pb_string<'a>(context: &Context<'_>) -> impl Codec<'a, Value = String> {
    let read = move |input| {
        let (input, word) = LEN_16.read(input)?;
        match word & ANSI_STRING {
            0 => padded(word * 2, unterminated_utf16()).read(input),
            _ => padded(word - ANSI_STRING, context.ansi()).read(input),
        }
    };
    let write = move |text: &String, out: &mut Vec<u8>| {
        let (flag, length, bytes) = match context.to_ansi(text) {
            Some(bytes) => (ANSI_STRING, bytes.len(), bytes),
            None => to_vec(unterminated_utf16(), text).map(|bytes| (0, bytes.len() / 2, bytes))?,
        };
        if length >= ANSI_STRING {
            return Err(unwritable(format!(
                "its length is {length}, and at most 32767 can be stored"
            )));
        }
        LEN_16.write(&(flag | length), out)?;
        out.bytes(&bytes)
    };
    named("PBString", from_fns(read, write))
}
