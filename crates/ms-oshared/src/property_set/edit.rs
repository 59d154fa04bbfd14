//! Changing properties. A call that fails changes nothing.

use ms_oleps::{PropertySet, PropertyType, Value, Vector, fmtid};
use msole_core::codec::{narrow, to_vec, unwritable};
use msole_core::{CodePage, Error, ErrorKind, Guid, Result};

use super::user_defined::{LINK, named};
use super::{Hyperlink, Key, PropertyStreams, PropertyValue, Reserved, Thumbnail, hyperlink};

const USER_DEFINED: Guid = fmtid::USER_DEFINED_PROPERTIES;
/// The longest name that Windows accepts in a set of version 0.
const LONGEST_NAME: usize = 255;

impl<'a> PropertyStreams<'a> {
    /// Gives a fixed property a value, and creates its set if that is missing. Text that the set's
    /// code page cannot hold moves the set to UTF-8.
    ///
    /// # Errors
    /// [`ErrorKind::InvalidInput`] if the value does not suit the key, and [`ErrorKind::Damaged`]
    /// if the edit would lose other data.
    pub fn set(&mut self, key: Key, value: impl Into<PropertyValue>) -> Result<()> {
        let (format, id) = key.place();
        let value = key.store(value.into()).map_err(|expected| match key.kind() {
            None if key != Key::DigitalSignature => refusal(key.name(), "it can only be removed"),
            _ => refusal(key.name(), &format!("it must be {expected}")),
        })?;
        let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
        if key == Key::Revision && !value.as_str().is_some_and(is_digits) {
            return Err(refusal(key.name(), "it must be a whole number"));
        }
        self.edit(format, key.name(), |set| set.set(id, widen(value, set)))
    }

    /// Like [`set`](Self::set) for the thumbnail. One that was read is stored as it was.
    pub fn set_thumbnail(&mut self, thumbnail: &Thumbnail) -> Result<()> {
        let (format, id) = Key::Thumbnail.place();
        self.edit(format, Key::Thumbnail.name(), |set| set.set(id, thumbnail.to_stored()))
    }

    /// Like [`set`](Self::set) for both the heading pairs and the document parts. It takes each
    /// heading with its parts, as
    /// [`parts_by_heading`](super::DocumentSummaryInformation::parts_by_heading) gives them.
    pub fn set_parts(&mut self, groups: &[(&str, &[String])]) -> Result<()> {
        let ((format, pairs_id), (_, parts_id)) =
            (Key::HeadingPairs.place(), Key::DocumentParts.place());
        self.edit(format, Key::DocumentParts.name(), |set| {
            let text = |text: &str| widen(Value::Lpstr(text.into()), set);
            let (mut pairs, mut parts) = (Vec::new(), Vec::new());
            for (heading, names) in groups {
                pairs.extend([text(heading), Value::I4(narrow(names.len())?)]);
                parts.extend(names.iter().map(|name| text(name)));
            }
            let text_type = if is_wide(set) { PropertyType::Lpwstr } else { PropertyType::Lpstr };
            let mut changed = set.clone();
            changed.set(pairs_id, Value::Vector(Vector::new(PropertyType::Variant, pairs)?))?;
            changed.set(parts_id, Value::Vector(Vector::new(text_type, parts)?))?;
            *set = changed;
            Ok(())
        })
    }

    /// Removes a fixed property, and tells whether there was one.
    ///
    /// # Errors
    /// [`ErrorKind::Damaged`] if its stream cannot be read.
    pub fn remove(&mut self, key: Key) -> Result<bool> {
        let (format, id) = key.place();
        self.existing(format)?.map_or(Ok(false), |set| set.remove(id))
    }

    /// Like [`set`](Self::set) for the custom property called `name`, in any letter case. If it
    /// was linked to the document's content, it no longer is.
    ///
    /// Office supports text, numbers, booleans, dates and bytes. A whole number beyond 32 bits is
    /// stored as a real, if that is exact. [`Reserved::LinkBase`] and [`Reserved::Guid`] take text.
    pub fn set_custom(&mut self, name: &str, value: impl Into<PropertyValue>) -> Result<()> {
        let label = format!("{name:?}");
        if !(1..=LONGEST_NAME).contains(&name.chars().count()) {
            return Err(refusal(&label, "a name has 1 to 255 characters"));
        }
        let value =
            store_custom(name, value.into()).map_err(|problem| refusal(&label, &problem))?;
        self.edit(USER_DEFINED, &label, |set| {
            let value = widen(value, set);
            let id = match id_of(set, name) {
                Some(id) => set.set(id, value).map(|()| id)?,
                None => set.set_named(name, value)?,
            };
            unlink(set, id)
        })
    }

    /// Links the custom property called `name` to a bookmark or named range, which the application
    /// then takes its value from.
    ///
    /// # Errors
    /// As for [`set`](Self::set). The property has to exist, and not be [`Reserved`].
    pub fn set_link(&mut self, name: &str, link: &str) -> Result<()> {
        self.edit(USER_DEFINED, &format!("the link of {name:?}"), |set| {
            let id = id_of(set, name).filter(|_| Reserved::of(name).is_none());
            let id = id.ok_or_else(|| unwritable("there is no such custom property"))?;
            let id = link_id(set, id).ok_or_else(|| unwritable("its identifier is taken"))?;
            set.set(id, widen(Value::Lpstr(link.into()), set))
        })
    }

    /// Like [`set`](Self::set) for the copy of the document's hyperlinks. Their hashes are stored as
    /// they are; [`hyperlink_hash`](crate::hash::hyperlink_hash) gives that of a changed link.
    pub fn set_hyperlinks(&mut self, links: &[Hyperlink]) -> Result<()> {
        self.set_custom(Reserved::Hyperlinks.name(), to_vec(hyperlink::list(), &links.to_vec())?)
    }

    /// Removes the custom or reserved property called `name` with its link, and tells whether
    /// there was one.
    ///
    /// # Errors
    /// [`ErrorKind::Damaged`] if its stream, or the names in it, cannot be read.
    pub fn remove_custom(&mut self, name: &str) -> Result<bool> {
        let Some(set) = self.existing(USER_DEFINED)? else { return Ok(false) };
        let Some(id) = id_of(set, name) else { return Ok(false) };
        set.remove(id)?;
        unlink(set, id).map(|()| true)
    }

    fn existing(&mut self, format: Guid) -> Result<Option<&mut PropertySet<'a>>> {
        let slot = self.slot_mut(format);
        let format = slot.stored_format(format);
        Ok(slot.editable()?.set_mut(format))
    }

    fn edit(
        &mut self,
        format: Guid,
        label: &str,
        change: impl FnOnce(&mut PropertySet<'a>) -> Result<()>,
    ) -> Result<()> {
        let slot = self.slot_mut(format);
        let format = slot.stored_format(format);
        let stream = slot.editable()?;
        let labelled = |error: Error| match error.kind() {
            ErrorKind::InvalidInput => refusal(label, error.message()),
            _ => error,
        };
        let shared = stream.sets().iter().find_map(PropertySet::code_page);
        let (before, after) = match stream.set_mut(format) {
            Some(set) => {
                (set.code_page(), change(set).map(|()| set.code_page()).map_err(labelled)?)
            }
            None => {
                let mut set = PropertySet::new(format, shared.unwrap_or(CodePage::WINDOWS_1252));
                change(&mut set).map_err(labelled)?;
                (shared, stream.insert(set)?.code_page())
            }
        };
        // Office always gives the two sets of a stream one code page. A set that cannot be
        // converted is still right in its own.
        for other in [fmtid::DOC_SUMMARY_INFORMATION, USER_DEFINED] {
            if let (Some(set), Some(code_page)) = (stream.set_mut(other), after)
                && before != after
                && set.code_page() == before
            {
                set.set_code_page(code_page).ok();
            }
        }
        Ok(())
    }
}

fn refusal(label: &str, problem: &str) -> Error {
    Error::new(ErrorKind::InvalidInput, format!("cannot set {label}: {problem}"))
}

/// Also finds the names that the view makes up for properties without one of their own.
fn id_of(set: &PropertySet<'_>, name: &str) -> Option<u32> {
    let made_up = || named(set).iter().find(|named| named.0 == name).map(|named| named.1.id());
    set.id_of(name).or_else(|| name.contains('#').then(made_up)?)
}

/// The identifier for the link of the property `id`, unless a named property has it.
fn link_id(set: &PropertySet<'_>, id: u32) -> Option<u32> {
    let mut names = set.dictionary().into_iter().flat_map(|dictionary| &dictionary.entries);
    (id & LINK == 0 && !names.any(|entry| entry.id == id | LINK)).then_some(id | LINK)
}

fn unlink(set: &mut PropertySet<'_>, id: u32) -> Result<()> {
    link_id(set, id).map_or(Ok(()), |link| set.remove(link).map(drop))
}

fn is_wide(set: &PropertySet<'_>) -> bool {
    set.code_page() == Some(CodePage::UTF_16)
}

/// In a UTF-16 set, some readers take a `VT_LPSTR` for 8-bit text. All agree on `VT_LPWSTR`.
fn widen<'a>(value: Value<'a>, set: &PropertySet<'_>) -> Value<'a> {
    match value {
        Value::Lpstr(text) if is_wide(set) => Value::Lpwstr(text),
        value => value,
    }
}

fn store_custom(name: &str, value: PropertyValue) -> Result<Value<'static>, String> {
    const EXACT_IN_A_REAL: u64 = 1 << f64::MANTISSA_DIGITS;
    let reserved = Reserved::of(name);
    let is_wide_blob = matches!(reserved, Some(Reserved::Guid | Reserved::LinkBase));
    let value = match value {
        PropertyValue::Text(text) if is_wide_blob && !text.contains('\0') => {
            Value::Blob(text.encode_utf16().chain([0]).flat_map(u16::to_le_bytes).collect())
        }
        PropertyValue::Text(text) => Value::Lpstr(text),
        PropertyValue::Integer(integer) => match integer.try_into() {
            Ok(integer) => Value::I4(integer),
            Err(_) if integer.unsigned_abs() <= EXACT_IN_A_REAL => Value::R8(integer as f64),
            Err(_) => return Err(format!("{integer} has more digits than a number can hold")),
        },
        PropertyValue::Real(real) if real.is_finite() => Value::R8(real),
        PropertyValue::Boolean(truth) => Value::Bool(truth),
        PropertyValue::Date(time) => Value::FileTime(time),
        PropertyValue::Bytes(bytes) => Value::Blob(bytes.into()),
        _ => return Err("it must be text, a finite number, a boolean, a date or bytes".into()),
    };
    match reserved.and_then(|reserved| reserved.form().objection(&value)) {
        Some(expected) => Err(format!("Office reserves this name for {expected}")),
        None => Ok(value),
    }
}
