//! Smart tags and custom XML markup.

use ms_oshared::Context;
use ms_oshared::smart_tag::{PropertyBag, PropertyBagStore};
use msole_core::codec::{
    Codec, LEN_32, all_or_nothing, from_fns, padded, plain, repeat, take, utf16_to_null,
};
use msole_core::{Result, enumeration, record};

use super::{Cursor, Sttb, Xst};
use crate::records::string::{xst, xstz};

enumeration! {
    /// What made a smart tag. MS-DOC 2.9.100
    pub enum Fto: u16 {
        /// It is not known.
        NotKnown = 0,
        /// The grammar checker.
        Grammar = 1,
        /// An installed recogniser.
        Recognizer = 2,
        /// A macro.
        Macro = 3,
    }

    /// What an XML element encloses. MS-DOC 2.9.240
    pub enum Sdtt: u32 {
        /// Its range decides.
        Unspecified = 0,
        /// Characters.
        Characters = 1,
        /// Paragraphs.
        Paragraphs = 2,
        /// Cells.
        Cells = 3,
        /// Rows.
        Rows = 4,
    }
}

record! {
    /// One smart tag. MS-DOC 2.9.66
    #[derive(Copy)]
    pub struct FactoidInfo {
        /// Tells it from the others.
        pub id: u32,
        sub_entity_bits: u16 {
            /// Whether it is part of a larger one.
            pub sub_entity: bool = 0,
        },
        /// What made it.
        pub origin: Fto,
        /// Unused.
        pub unused: u32,
    }

    /// One XML element. MS-DOC 2.9.239
    pub struct Sdti {
        /// Tells it from the others.
        pub id: u32,
        /// Its name.
        pub name: Tiq,
        /// What it encloses.
        pub kind: Sdtt,
        let len = LEN_32 => attributes.len();
        let placeholder_size = LEN_32 => original_placeholder.or(utf16_to_null()).size(placeholder);
        /// Its attributes.
        pub attributes: Vec<Fsdap> = attributes_of(len, placeholder_size) => original_attributes,
        /// What is shown while it is empty.
        pub placeholder: String = padded(placeholder_size, utf16_to_null()) => original_placeholder,
    }

    /// An attribute of an XML element. MS-DOC 2.9.96
    pub struct Fsdap {
        /// Its name.
        pub name: Tiq,
        /// Its value.
        pub value: String = xstz() => original_value,
    }

    /// The name of an XML element or attribute. MS-DOC 2.9.325
    #[derive(Copy)]
    pub struct Tiq {
        /// The index of its [`Xsdr`].
        pub schema: u32,
        /// Its index among that schema's names.
        pub index: u32,
    }

    /// An XML schema that is attached to the document. MS-DOC 2.9.352
    pub struct Xsdr {
        /// Its namespace.
        pub uri: String = xst() => original_uri,
        /// Where the expansion pack that brought it is.
        pub manifest: String = xst() => original_manifest,
        /// The names of its elements.
        pub elements: Sttb = Sttb::long(),
        /// The names of its attributes.
        pub attributes: Sttb = Sttb::long(),
    }
}

/// What each [`Sdti`] of a table starts with: the length of its fixed part, in 16-bit units.
const FIXED_UNITS: u16 = 0x0C;

/// The attributes of an element. Word may leave out the terminators of their values, and the only
/// sign of that is where the element then ends: at the next one, or at the end of the table.
fn attributes_of<'a>(len: usize, placeholder_size: usize) -> impl Codec<'a, Value = Vec<Fsdap>> {
    // It decodes no text, since a wrong guess can take much of the table for one value.
    let fits = move |input, terminator_size| {
        let attribute = (plain::<Tiq>(), (plain::<Xst<'a>>(), take(terminator_size)));
        let Ok((rest, _)) = repeat(len, attribute).read(input) else { return false };
        match rest.get(placeholder_size..) {
            Some(next) => next.is_empty() || next.starts_with(&FIXED_UNITS.to_le_bytes()),
            None => rest.is_empty(),
        }
    };
    let terminated = repeat(len, plain::<Fsdap>());
    let unterminated = (plain(), xst()).map(
        |(name, value)| Fsdap { name, value, original_value: Default::default() },
        |it| (it.name, it.value.clone()),
    );
    let read = move |input| match !fits(input, 2) && fits(input, 0) {
        true => repeat(len, unterminated).read(input),
        false => terminated.read(input),
    };
    from_fns(read, move |all, out| terminated.write(all, out))
}

/// An [`Sdti`] in its table, where it starts with the length of its fixed part. MS-DOC 2.9.284
pub(super) fn sdti<'a>() -> impl Codec<'a, Value = Sdti> {
    (plain(), plain()).map(|(_, sdti)| sdti, |sdti: &Sdti| (FIXED_UNITS, sdti.clone()))
}

/// The kinds and properties of all smart tags. MS-DOC 2.9.251
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct SmartTagData {
    /// Their kinds and strings.
    pub store: PropertyBagStore,
    /// The properties of each, in the order of their bookmarks.
    pub bags: Vec<PropertyBag>,
}

impl SmartTagData {
    pub(crate) fn read(cursor: &mut Cursor<'_>) -> Result<Self> {
        let store = cursor.shared(PropertyBagStore::read)?;
        Ok(Self { store, bags: cursor.until_end(|cursor| cursor.shared(PropertyBag::read))? })
    }

    /// Appends it to `out` as a file holds it. `context` gives the code page.
    pub fn write(&self, out: &mut Vec<u8>, context: &Context<'_>) -> Result<()> {
        all_or_nothing(out, |out| {
            self.store.write(out, context)?;
            self.bags.iter().try_for_each(|bag| bag.write(out, context))
        })
    }
}
