//! Smart tags and custom XML markup.

use ms_oshared::smart_tag::{PropertyBag, PropertyBagStore};
use msole_core::{Result, enumeration, read_only_record};
use nom::Parser;
use nom::bytes::complete::take;
use nom::combinator::success;
use nom::multi::count;
use nom::number::complete::{le_u16, le_u32};

use super::{Cursor, Sttb, utf16_to_null, xst, xstz};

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

read_only_record! {
    /// One smart tag. MS-DOC 2.9.66
    #[derive(Copy)]
    pub struct FactoidInfo {
        /// Tells it from the others.
        pub id: u32 = le_u32,
        /// Whether it is part of a larger one.
        pub sub_entity: bool = le_u16.map(|raw| raw & 1 == 1),
        /// What made it.
        pub origin: Fto = Fto::parse,
        /// Unused.
        pub unused: u32 = le_u32,
    }

    /// One XML element. MS-DOC 2.9.239
    pub struct Sdti {
        /// Tells it from the others.
        pub id: u32 = le_u32,
        /// Its name.
        pub name: Tiq = Tiq::parse,
        /// What it encloses.
        pub kind: Sdtt = Sdtt::parse,
        let (len, placeholder_size) = (le_u32, le_u32);
        /// Its attributes.
        pub attributes: Vec<Fsdap> = count(Fsdap::parse, len as usize),
        /// What is shown while it is empty.
        pub placeholder: String = take(placeholder_size).and_then(utf16_to_null),
    }

    /// An attribute of an XML element. MS-DOC 2.9.96
    pub struct Fsdap {
        /// Its name.
        pub name: Tiq = Tiq::parse,
        /// Its value.
        pub value: String = xstz,
    }

    /// The name of an XML element or attribute. MS-DOC 2.9.325
    #[derive(Copy)]
    pub struct Tiq {
        /// The index of its [`Xsdr`].
        pub schema: u32 = le_u32,
        /// Its index among that schema's names.
        pub index: u32 = le_u32,
    }

    /// An XML schema that is attached to the document. MS-DOC 2.9.352
    pub struct Xsdr {
        /// Its namespace.
        pub uri: String = xst,
        /// Where the expansion pack that brought it is.
        pub manifest: String = xst,
        /// The names of its elements.
        pub elements: Sttb = Sttb::long_of(success(())),
        /// The names of its attributes.
        pub attributes: Sttb = Sttb::long_of(success(())),
    }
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
}
