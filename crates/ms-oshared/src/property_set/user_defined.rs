use std::collections::{HashMap, HashSet};

use ms_oleps::{Property, PropertySet, Value};
use msole_core::Structure;
use msole_core::codec::Codec;
use msole_core::parse::Source;

use super::reserved::Form;
use super::streams::SetReader;
use super::{Hyperlink, PropertyValue, Reserved, hyperlink};

const SET: Structure = Structure::new("User Defined Property Set", "MS-OSHARED 2.3.3.2.3.1");
const RESERVED: Structure = Structure::new("reserved property", "MS-OSHARED 2.3.3.2.3.2");
const HYPERLINKS: Structure = Structure::new("VtHyperlinks", "MS-OSHARED 2.3.3.1.21");

/// Added to a property's identifier, it gives that of its link. MS-OSHARED 2.3.3.2.3.3
pub(super) const LINK: u32 = 0x0100_0000;

/// The User Defined set. MS-OSHARED 2.3.3.2.3
///
/// It serializes with `custom` as a map from name to value, and `custom_links` as one from name
/// to link.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct UserDefined {
    /// The named properties in the order of the file, without the three that follow.
    pub custom: Vec<CustomProperty>,
    /// The base of relative hyperlinks: [`Reserved::LinkBase`].
    pub link_base: Option<String>,
    /// A copy of the document's hyperlinks: [`Reserved::Hyperlinks`].
    pub hyperlinks: Vec<Hyperlink>,
    /// The identifier that Office 97 gave the document: [`Reserved::Guid`].
    pub guid: Option<String>,
}

/// A property that a user or a program has named.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct CustomProperty {
    /// Its name. One that is missing or repeated has `#` and the identifier appended.
    pub name: String,
    /// Its value.
    pub value: PropertyValue,
    /// The bookmark or named range that the application takes the value from.
    pub link: Option<String>,
}

impl UserDefined {
    /// The value of the custom property called `name`, in any letter case.
    pub fn get(&self, name: &str) -> Option<&PropertyValue> {
        let folded = name.to_lowercase();
        let exact = self.custom.iter().find(|property| property.name == name);
        let alike = || self.custom.iter().find(|property| property.name.to_lowercase() == folded);
        exact.or_else(alike).map(|property| &property.value)
    }

    /// The value of a reserved property, with its segments joined. That of
    /// [`Reserved::Hyperlinks`] is a list of `target#location`.
    pub fn reserved(&self, reserved: Reserved) -> Option<PropertyValue> {
        match reserved {
            Reserved::Guid => self.guid.clone().map(Into::into),
            Reserved::LinkBase => self.link_base.clone().map(Into::into),
            Reserved::Hyperlinks => (!self.hyperlinks.is_empty())
                .then(|| PropertyValue::List(self.hyperlinks.iter().map(address).collect())),
            _ if reserved.form() == Form::Segments => self.joined(reserved).map(Into::into),
            _ => self.get(reserved.name()).cloned(),
        }
    }

    fn joined(&self, reserved: Reserved) -> Option<String> {
        let segments = self.custom.iter().filter(|part| Reserved::of(&part.name) == Some(reserved));
        let numbered = segments.filter_map(|part| {
            Some((part.name[reserved.name().len()..].parse::<u32>().ok(), part.value.as_str()?))
        });
        let mut segments: Vec<_> = numbered.collect();
        segments.sort_unstable();
        (!segments.is_empty()).then(|| segments.into_iter().map(|(_, text)| text).collect())
    }

    pub(super) fn read(reader: SetReader<'_>) -> Self {
        let mut view = Self::default();
        let links = reader.set.properties().iter().filter(|property| property.id() & LINK != 0);
        let links: HashMap<u32, &str> =
            links.filter_map(|link| Some((link.id(), link.value().as_str()?))).collect();
        for (name, property) in named(reader.set) {
            check(&name, property, reader);
            match (Reserved::of(&name), property.value()) {
                (Some(Reserved::Guid), Value::Blob(bytes)) => {
                    view.guid = Some(hyperlink::terminated(bytes));
                }
                (Some(Reserved::LinkBase), Value::Blob(bytes)) => {
                    view.link_base = Some(hyperlink::terminated(bytes));
                }
                (Some(Reserved::Hyperlinks), Value::Blob(bytes)) => {
                    view.hyperlinks = hyperlinks(bytes, property, reader);
                }
                (_, value) => {
                    let link = links.get(&(property.id() | LINK)).map(|&link| link.to_owned());
                    let value = PropertyValue::from_stored(value);
                    view.custom.push(CustomProperty { name, value, link });
                }
            }
        }
        view
    }
}

/// The properties of `set` that are not links, each under a name of its own.
pub(super) fn named<'s, 'a>(set: &'s PropertySet<'a>) -> Vec<(String, &'s Property<'a>)> {
    let entries = set.dictionary().into_iter().flat_map(|dictionary| &dictionary.entries);
    let mut names: HashMap<u32, &str> =
        entries.rev().map(|entry| (entry.id, &*entry.name)).collect();
    let ids: HashSet<u32> = set.properties().iter().map(Property::id).collect();
    let (mut seen_ids, mut seen_names) = (HashSet::new(), HashSet::new());
    let properties = set.properties().iter().filter(|p| p.is_normal() && seen_ids.insert(p.id()));
    let labelled = properties.filter_map(|property| {
        let id = property.id();
        let name = match names.remove(&id) {
            Some(name) if seen_names.insert(name) => name.to_owned(),
            None if id & LINK != 0 && ids.contains(&(id ^ LINK)) => return None,
            name => format!("{}#{id}", name.unwrap_or_default()),
        };
        Some((name, property))
    });
    labelled.collect()
}

fn address(link: &Hyperlink) -> PropertyValue {
    let separator = if link.location.is_empty() { "" } else { "#" };
    format!("{}{separator}{}", link.target, link.location).into()
}

fn hyperlinks(bytes: &[u8], property: &Property<'_>, reader: SetReader<'_>) -> Vec<Hyperlink> {
    if bytes.is_empty() {
        return Vec::new();
    }
    Source::unnamed(bytes).parse(HYPERLINKS, bytes, hyperlink::list().parser()).unwrap_or_else(
        |error| {
            let message = format!("{}; the list of hyperlinks is lost", error.message());
            reader.diagnostics.loss(reader.locate(HYPERLINKS, property), message);
            Vec::new()
        },
    )
}

fn check(name: &str, property: &Property<'_>, reader: SetReader<'_>) {
    use Value::{Blob, Bool, FileTime, I4, Lpstr, Lpwstr, R8, Unreadable};
    let report = |structure, message| {
        reader.diagnostics.violation(reader.locate(structure, property), message);
    };
    match property.value() {
        Unreadable(_) => {}
        value @ (Lpstr(_) | Lpwstr(_) | I4(_) | R8(_) | Bool(_) | FileTime(_) | Blob(_)) => {
            if let Some(expected) = Reserved::of(name).and_then(|r| r.form().objection(value)) {
                report(RESERVED, format!("{name:?} must be {expected}"));
            }
        }
        _ => report(SET, format!("{name:?} has a type that Office does not support")),
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for UserDefined {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeMap;

        struct Map<'m, V>(Vec<(&'m String, &'m V)>);
        impl<V: serde::Serialize> serde::Serialize for Map<'_, V> {
            fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
                out.collect_map(self.0.iter().copied())
            }
        }

        let mut map = out.serialize_map(None)?;
        for (key, text) in [("link_base", &self.link_base), ("guid", &self.guid)] {
            text.iter().try_for_each(|text| map.serialize_entry(key, text))?;
        }
        if !self.hyperlinks.is_empty() {
            map.serialize_entry("hyperlinks", &self.hyperlinks)?;
        }
        let values = self.custom.iter().map(|property| (&property.name, &property.value));
        map.serialize_entry("custom", &Map(values.collect()))?;
        let links = self.custom.iter().filter_map(|p| Some((&p.name, p.link.as_ref()?)));
        let links = Map(links.collect());
        if !links.0.is_empty() {
            map.serialize_entry("custom_links", &links)?;
        }
        map.end()
    }
}
