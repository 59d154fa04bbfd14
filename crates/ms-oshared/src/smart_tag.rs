//! Smart tags: the kinds that a document uses, and each tag's properties. MS-OSHARED 2.3.4

use std::collections::BTreeMap;

use msole_core::parse::{Parsed, field};
use msole_core::{Result, Structure, read_only_record};
use nom::Parser;
use nom::bytes::complete::take;
use nom::multi::{count, length_count, length_data};
use nom::number::complete::{le_u16, le_u32};

use crate::Context;
use crate::context::{ParseContext, split_utf16};

const STORE: Structure = Structure::new("PropertyBagStore", "MS-OSHARED 2.3.4.1");
const BAG: Structure = Structure::new("PropertyBag", "MS-OSHARED 2.3.4.3");

const ANSI_STRING: u16 = 0x8000;

read_only_record! {
    /// What all the smart tags of a document share. MS-OSHARED 2.3.4.1
    pub struct PropertyBagStore(context: impl ParseContext) {
        /// The kinds of tag.
        pub factoid_types: Vec<FactoidType> = length_count(
            le_u32,
            length_data(le_u32).and_then(|input| FactoidType::parse(input, context)),
        ),
        let _ = context.checked(STORE, le_u16, |&size| size == 0xC, "cbHdr is not 12");
        /// 0x0100.
        pub version: u16 = context.checked(STORE, le_u16, |&v| v == 0x100, "sVer is not 0x0100"),
        /// Reserved.
        pub factoid_count: u32 = le_u32,
        /// The keys and values of all properties.
        pub string_table: Vec<String> = length_count(le_u32, pb_string(context)),
    }

    /// A kind of smart tag. MS-OSHARED 2.3.4.2
    pub struct FactoidType(context: impl ParseContext) {
        /// What [`PropertyBag::id`] refers to it by.
        pub id: u16 = le_u16,
        /// The high half of `id`. It has to be zero, but Word can leave another number in it.
        pub unused: u16 = le_u16,
        /// Its XML namespace.
        pub uri: String = pb_string(context),
        /// Its name, such as `date`.
        pub tag: String = pb_string(context),
        /// Where its recogniser can be downloaded.
        pub download_url: String = pb_string(context),
    }

    /// One smart tag. MS-OSHARED 2.3.4.3
    pub struct PropertyBag(context: impl ParseContext) {
        /// The [`FactoidType::id`] of its kind.
        pub id: u16 = le_u16,
        let length = le_u16;
        /// Reserved, and zero.
        pub unknown: u16 = context.checked(BAG, le_u16, |&size| size == 0, "cbUnknown is not 0"),
        /// Its properties.
        pub properties: Vec<Property> = count(Property::parse, length.into()),
    }

    /// A key and a value, as indexes into [`PropertyBagStore::string_table`]. MS-OSHARED 2.3.4.4
    #[derive(Copy)]
    pub struct Property {
        /// The index of the key.
        pub key_index: u32 = le_u32,
        /// The index of the value.
        pub value_index: u32 = le_u32,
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
fn pb_string<'a>(context: impl ParseContext) -> impl FnMut(&'a [u8]) -> Parsed<'a, String> {
    move |input| {
        let (input, word) = field("PBString", input, le_u16)?;
        let length = usize::from(word & !ANSI_STRING);
        if word & ANSI_STRING == 0 {
            field("PBString", input, take(length * 2).map(|bytes| split_utf16(bytes).0))
        } else {
            field("PBString", input, take(length).map(|bytes| context.ansi(bytes)))
        }
    }
}
