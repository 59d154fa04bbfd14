//! Property sets in a compound file. MS-OLEPS 2.22, 2.24.1

use std::borrow::Cow;

use ms_cfb_io::Entry;
#[cfg(feature = "cfb-write")]
use ms_cfb_io::Storage;
use msole_core::{Diagnostic, Diagnostics, Result, Structure};
#[cfg(feature = "cfb-write")]
use msole_core::{Error, ErrorKind};

use crate::{Property, PropertySet, PropertySetStream, Value, fmtid};

const NON_SIMPLE: Structure = Structure::new("non-simple property set", "MS-OLEPS 2.22");
const CONTENTS: &str = "CONTENTS";

/// A stream of a compound file that holds property sets, or by its name should.
#[derive(Debug)]
pub struct Found<'f, 'a> {
    entry: Entry<'f, 'a>,
    bytes: Cow<'a, [u8]>,
}

/// Every property set stream below `storage`, at any depth and under any name.
///
/// This looks into every stream. One that has the name of a property set is given whatever it
/// holds, unless it is empty, so that its damage does not pass unseen.
pub fn find<'f, 'a>(storage: Entry<'f, 'a>) -> impl Iterator<Item = Found<'f, 'a>> {
    storage.walk().filter_map(|entry| {
        let bytes = entry.read();
        let is_named = fmtid::from_name(entry.name()).is_some() && !bytes.is_empty();
        (is_named || PropertySetStream::has_signature(&bytes)).then_some(Found { entry, bytes })
    })
}

impl<'f, 'a> Found<'f, 'a> {
    /// The stream.
    pub fn entry(&self) -> Entry<'f, 'a> {
        self.entry
    }

    /// Its bytes.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The storage that makes up the set, if it is a non-simple one.
    pub fn storage(&self) -> Option<Entry<'f, 'a>> {
        self.entry.parent().filter(|_| self.entry.name().eq_ignore_ascii_case(CONTENTS))
    }

    /// Reads the stream. See [`PropertySetStream::parse`].
    pub fn parse(&self) -> Result<PropertySetStream<'_>> {
        PropertySetStream::parse(&self.bytes).map_err(|error| error.in_stream(self.entry.path()))
    }

    /// The stream or storage that an [indirect value](Value::indirect_name) of this set stands for.
    pub fn resolve(&self, value: &Value<'_>) -> Option<Entry<'f, 'a>> {
        let entry = self.storage()?.child(value.indirect_name()?)?;
        (entry.is_storage() == names_storage(value)).then_some(entry)
    }

    /// The diagnostics of `stream`, which [`parse`](Self::parse) gave, placed in this file, and
    /// those on the streams and storages that it refers to.
    pub fn diagnostics(&self, stream: &PropertySetStream<'_>) -> Vec<Diagnostic> {
        let diagnostics = Diagnostics::new();
        diagnostics.extend(stream.diagnostics().iter().cloned());
        if self.storage().is_some_and(|storage| storage.clsid() != stream.clsid()) {
            diagnostics.violation(NON_SIMPLE.at_offset(8), "its storage is of another class");
        }
        for (property, name) in indirect(stream) {
            if self.resolve(property.value()).is_none() {
                let place = NON_SIMPLE.at_offset(property.offset().unwrap_or_default());
                diagnostics
                    .loss(place, format!("{name:?} of property {} is missing", property.id()));
            }
        }
        let path = self.entry.path();
        diagnostics.to_vec().into_iter().map(|found| found.in_stream(&path)).collect()
    }
}

fn names_storage(value: &Value<'_>) -> bool {
    matches!(value, Value::Storage(_) | Value::StoredObject(_))
}

fn indirect<'s>(
    stream: &'s PropertySetStream<'s>,
) -> impl Iterator<Item = (&'s Property<'s>, &'s str)> {
    let properties = stream.sets().iter().flat_map(PropertySet::properties);
    properties.filter_map(|property| Some((property, property.value().indirect_name()?)))
}

/// Puts `stream` into `parent`, under the standard name of its format.
///
/// # Errors
/// [`ErrorKind::InvalidInput`] if it has no set, or has an indirect value.
#[cfg(feature = "cfb-write")]
pub fn store_simple(parent: &mut Storage<'_>, stream: &PropertySetStream<'_>) -> Result<()> {
    require_elements(stream, &Storage::new())?;
    parent.set_stream(&standard_name(stream)?, stream.to_bytes()?)
}

/// Puts a non-simple set into `parent`, under the standard name of its format. `elements` holds
/// the streams and storages that its indirect values name.
///
/// # Errors
/// [`ErrorKind::InvalidInput`] if it has no set, or `elements` lacks one of those.
#[cfg(feature = "cfb-write")]
pub fn store_non_simple<'a>(
    parent: &mut Storage<'a>,
    stream: &PropertySetStream<'_>,
    elements: Storage<'a>,
) -> Result<()> {
    let storage = non_simple_storage(stream, elements)?;
    parent.set_storage(&standard_name(stream)?, storage)
}

/// The storage of a non-simple set: `elements`, with the set's class and `stream` added. As the
/// root of a compound file, it is the content of the set's
/// [alternate stream](crate::alternate_stream). MS-OLEPS 2.22, 2.24.5
///
/// # Errors
/// [`ErrorKind::InvalidInput`] if `elements` lacks a stream or storage that a value names.
#[cfg(feature = "cfb-write")]
pub fn non_simple_storage<'a>(
    stream: &PropertySetStream<'_>,
    mut elements: Storage<'a>,
) -> Result<Storage<'a>> {
    require_elements(stream, &elements)?;
    elements.set_clsid(stream.clsid());
    elements.set_stream(CONTENTS, stream.to_bytes()?)?;
    Ok(elements)
}

#[cfg(feature = "cfb-write")]
fn standard_name(stream: &PropertySetStream<'_>) -> Result<String> {
    let name = stream.sets().first().map(|set| fmtid::to_name(set.fmtid()));
    name.ok_or_else(|| Error::new(ErrorKind::InvalidInput, "the stream has no property set"))
}

#[cfg(feature = "cfb-write")]
fn require_elements(stream: &PropertySetStream<'_>, elements: &Storage<'_>) -> Result<()> {
    let missing = indirect(stream).find(|(property, name)| {
        if names_storage(property.value()) {
            elements.storage(name).is_none()
        } else {
            elements.stream(name).is_none()
        }
    });
    missing.map_or(Ok(()), |(property, name)| {
        let message = format!("property {} needs a non-simple set with {name:?}", property.id());
        Err(Error::new(ErrorKind::InvalidInput, message))
    })
}
