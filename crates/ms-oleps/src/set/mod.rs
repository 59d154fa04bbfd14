//! One property set.

mod edit;
mod read;
mod rules;
mod write;

use std::borrow::Cow;

use msole_core::{CodePage, Guid, Structure};
pub(crate) use read::{Context, is_plausible};

use crate::{Dictionary, Value, fmtid};

pub(crate) const SET: Structure = Structure::new("PropertySet", "MS-OLEPS 2.20");
const VALUE: Structure = Structure::new("TypedPropertyValue", "MS-OLEPS 2.15");
const DICTIONARY: Structure = Structure::new("Dictionary", "MS-OLEPS 2.17");

/// The size of the `Size` and `NumProperties` fields, and of each entry in the table after them.
const ROW: usize = 8;

/// A property: its identifier, its value, and the bytes that hold the value.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Property<'a> {
    id: u32,
    offset: Option<usize>,
    #[cfg_attr(feature = "serde", serde(flatten))]
    value: Value<'a>,
    #[cfg_attr(feature = "serde", serde(skip))]
    bytes: Cow<'a, [u8]>,
}

impl<'a> Property<'a> {
    /// The identifier of the dictionary. MS-OLEPS 2.18.1
    pub const DICTIONARY: u32 = 0;
    /// The identifier of the code page. MS-OLEPS 2.18.2
    pub const CODE_PAGE: u32 = 1;
    /// The identifier of the locale, a [`Value::Ui4`]. MS-OLEPS 2.18.3
    pub const LOCALE: u32 = 0x8000_0000;
    /// The identifier of a [`Value::Ui4`] that is 1 if names are case-sensitive. MS-OLEPS 2.18.4
    pub const BEHAVIOR: u32 = 0x8000_0003;
    /// What the example in MS-OLEPS 3.2 has in place of [`Self::BEHAVIOR`].
    const BEHAVIOR_OF_THE_EXAMPLE: u32 = 0x8000_0001;

    /// Its identifier, whose meaning depends on the set's format.
    pub fn id(&self) -> u32 {
        self.id
    }

    /// Whether it is content, and does not describe the set as the code page does.
    pub fn is_normal(&self) -> bool {
        is_normal(self.id)
    }

    /// Where in the stream it was read; `None` if it has been set since.
    pub fn offset(&self) -> Option<usize> {
        self.offset
    }

    /// Its value.
    pub fn value(&self) -> &Value<'a> {
        &self.value
    }

    fn into_owned(self) -> Property<'static> {
        let Self { id, offset, value, bytes } = self;
        Property { id, offset, value: value.into_owned(), bytes: bytes.into_owned().into() }
    }
}

fn is_normal(id: u32) -> bool {
    (2..Property::LOCALE).contains(&id)
}

/// Properties of one format. MS-OLEPS 2.20
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct PropertySet<'a> {
    fmtid: Guid,
    properties: Vec<Property<'a>>,
    #[cfg_attr(feature = "serde", serde(skip))]
    layout: Option<Layout<'a>>,
    /// Whether some entries of the dictionary are in its bytes only.
    #[cfg_attr(feature = "serde", serde(skip))]
    has_lost_names: bool,
}

/// The bytes around the properties of a set that was read. The first edit drops them, since they
/// can hold earlier values.
#[derive(Clone, Debug, PartialEq)]
struct Layout<'a> {
    stored_fmtid: Guid,
    after_table: Cow<'a, [u8]>,
    after_set: Cow<'a, [u8]>,
}

impl<'a> PropertySet<'a> {
    /// Its format. A well-known identifier that was stored byte-swapped is put right.
    pub fn fmtid(&self) -> Guid {
        self.fmtid
    }

    /// All properties in the order of the file, the dictionary and code page included.
    pub fn properties(&self) -> &[Property<'a>] {
        &self.properties
    }

    /// The property with the identifier `id`.
    pub fn property(&self, id: u32) -> Option<&Property<'a>> {
        self.properties.iter().find(|property| property.id == id)
    }

    /// The value of the property with the identifier `id`.
    pub fn get(&self, id: u32) -> Option<&Value<'a>> {
        self.property(id).map(Property::value)
    }

    /// The value of the property called `name`.
    pub fn get_named(&self, name: &str) -> Option<&Value<'a>> {
        self.get(self.id_of(name)?)
    }

    /// The identifier of the property called `name`, in any letter case unless the set
    /// [is case-sensitive](Self::is_case_sensitive).
    pub fn id_of(&self, name: &str) -> Option<u32> {
        let entries = self.dictionary()?.entries.iter().filter(|entry| is_normal(entry.id));
        let exact = entries.clone().find(|entry| entry.name == name);
        let folded = (!self.is_case_sensitive()).then(|| name.to_lowercase());
        let alike = || entries.clone().find(|entry| Some(entry.name.to_lowercase()) == folded);
        exact.or_else(alike).map(|entry| entry.id)
    }

    /// The names of its properties.
    pub fn dictionary(&self) -> Option<&Dictionary> {
        match self.get(Property::DICTIONARY)? {
            Value::Dictionary(dictionary) => Some(dictionary),
            _ => None,
        }
    }

    /// The code page that it declares. Without one, a string is read as UTF-8 if it is
    /// well-formed, and else in the Western code page of the system that wrote it.
    pub fn code_page(&self) -> Option<CodePage> {
        code_page_of(self.get(Property::CODE_PAGE)?)
    }

    /// The language code identifier that it declares.
    pub fn locale(&self) -> Option<u32> {
        self.get(Property::LOCALE)?.as_i64()?.try_into().ok()
    }

    /// Whether names that differ only in letter case are different names.
    pub fn is_case_sensitive(&self) -> bool {
        self.behavior().is_some_and(|property| property.value.as_i64() == Some(1))
    }

    /// Whether it is new, or has been edited since it was read.
    pub fn is_modified(&self) -> bool {
        self.layout.is_none()
    }

    /// The same set, borrowing nothing.
    pub fn into_owned(self) -> PropertySet<'static> {
        PropertySet {
            fmtid: self.fmtid,
            properties: self.properties.into_iter().map(Property::into_owned).collect(),
            layout: self.layout.map(|layout| Layout {
                stored_fmtid: layout.stored_fmtid,
                after_table: layout.after_table.into_owned().into(),
                after_set: layout.after_set.into_owned().into(),
            }),
            has_lost_names: self.has_lost_names,
        }
    }

    fn behavior(&self) -> Option<&Property<'a>> {
        self.property(Property::BEHAVIOR)
            .or_else(|| self.property(Property::BEHAVIOR_OF_THE_EXAMPLE))
    }

    pub(crate) fn needs_version_1(&self) -> bool {
        self.property(Property::BEHAVIOR).is_some()
            || self.properties.iter().any(|property| property.value.needs_version_1())
    }
}

/// The type is signed, so 65001 is stored as -535. Zero means "that of the system".
fn code_page_of(value: &Value<'_>) -> Option<CodePage> {
    value.as_i64().map(|number| number as u16).filter(|&number| number != 0).map(CodePage::new)
}

/// Office's heading pairs and document parts have no padding between their 8-bit strings.
/// MS-OSHARED 2.3.3.1.5
fn pads_strings(format: Guid, id: u32, is_wide: bool) -> bool {
    is_wide || format != fmtid::DOC_SUMMARY_INFORMATION || !matches!(id, 0x0C | 0x0D)
}
