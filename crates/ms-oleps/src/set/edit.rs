use std::collections::{BTreeMap, HashSet};

use msole_core::{CodePage, Error, ErrorKind, Guid, Result};

use super::rules::objection;
use super::{DICTIONARY, Property, PropertySet, is_normal, pads_strings};
use crate::value::Writer;
use crate::{DictionaryEntry, PropertyType, Value};

/// Stands for "none declared": readers agree on nothing but ASCII then.
const ASCII_ONLY: CodePage = CodePage::new(0);

impl<'a> PropertySet<'a> {
    /// A set with nothing but its code page.
    pub fn new(fmtid: Guid, code_page: CodePage) -> Self {
        let properties = vec![code_page_property(code_page)];
        Self { fmtid, properties, layout: None, has_lost_names: false }
    }

    /// Gives the property `id` a value. If the code page cannot hold it, the set moves to UTF-8.
    /// After an error the set is as it was.
    ///
    /// # Errors
    /// [`ErrorKind::InvalidInput`] for the dictionary and the code page, which have methods of
    /// their own, and for a value that the format does not allow. Otherwise as for
    /// [`set_code_page`](Self::set_code_page).
    pub fn set(&mut self, id: u32, value: Value<'a>) -> Result<()> {
        check(id, &value)?;
        self.commit(vec![(id, value)], None)
    }

    /// Like [`set`](Self::set) for the property called `name`, which is added if it is missing.
    /// Gives its identifier.
    pub fn set_named(&mut self, name: &str, value: Value<'a>) -> Result<u32> {
        if let Some(id) = self.id_of(name) {
            return self.set(id, value).map(|()| id);
        }
        let id = self.free_id();
        self.set_with_name(id, name, value).map(|()| id)
    }

    /// Like [`set`](Self::set), and also calls the property `name`.
    pub fn set_with_name(&mut self, id: u32, name: &str, value: Value<'a>) -> Result<()> {
        check(id, &value)?;
        if name.is_empty() || !is_normal(id) || self.id_of(name).is_some_and(|other| other != id) {
            let message = format!("property {id} cannot be called {name:?}");
            return Err(Error::new(ErrorKind::InvalidInput, message));
        }
        let mut dictionary = self.dictionary().cloned().unwrap_or_default();
        dictionary.entries.retain(|entry| entry.id != id);
        dictionary.entries.push(DictionaryEntry { id, name: name.to_owned() });
        self.commit(vec![(Property::DICTIONARY, Value::Dictionary(dictionary)), (id, value)], None)
    }

    /// Removes the property `id` and its name, and tells whether there was either.
    ///
    /// # Errors
    /// [`ErrorKind::InvalidInput`] for the code page, and [`ErrorKind::Damaged`] if its name is in
    /// a dictionary that cannot be read to its end.
    pub fn remove(&mut self, id: u32) -> Result<bool> {
        if id == Property::CODE_PAGE {
            return Err(Error::new(ErrorKind::InvalidInput, "a set must keep its code page"));
        }
        let is_named = |entry: &DictionaryEntry| entry.id == id;
        let named = self.dictionary().filter(|names| names.entries.iter().any(is_named)).cloned();
        if named.is_none() && self.property(id).is_none() {
            return Ok(false);
        }
        if let Some(mut dictionary) = named {
            dictionary.entries.retain(|entry| !is_named(entry));
            self.commit(vec![(Property::DICTIONARY, Value::Dictionary(dictionary))], None)?;
        }
        self.properties.retain(|property| property.id != id);
        self.has_lost_names &= id != Property::DICTIONARY;
        self.layout = None;
        Ok(true)
    }

    /// Stores all text in `code_page`. After an error the set is as it was.
    ///
    /// # Errors
    /// [`ErrorKind::InvalidInput`] if it lacks a character, and [`ErrorKind::Damaged`] if text
    /// would be lost: the present code page is unknown, or the dictionary is damaged.
    pub fn set_code_page(&mut self, code_page: CodePage) -> Result<()> {
        self.commit(Vec::new(), Some(code_page))
    }

    fn free_id(&self) -> u32 {
        let named = self.dictionary().into_iter().flat_map(|names| &names.entries);
        // Office keeps the link of a property under its identifier with a bit of the top byte set.
        let ids = self.properties.iter().map(|property| property.id & !0x0100_0000);
        let taken: HashSet<u32> = ids.chain(named.map(|entry| entry.id)).collect();
        (2..Property::LOCALE).find(|id| !taken.contains(id)).unwrap_or(Property::LOCALE)
    }

    /// Encodes all that changes before it touches the set.
    fn commit(
        &mut self,
        mut changes: Vec<(u32, Value<'a>)>,
        wanted: Option<CodePage>,
    ) -> Result<()> {
        let present = self.code_page().unwrap_or(ASCII_ONLY);
        let lacks = |text: &str| present.encode(text).is_err();
        let outgrown = changes.iter().any(|(_, value)| value.any_code_page_text(&lacks));
        let code_page = wanted.unwrap_or(if outgrown { CodePage::UTF_8 } else { present });
        if code_page != present {
            let others = self.to_transcode(&changes)?;
            changes.extend(others);
        }
        if self.has_lost_names && changes.iter().any(|(id, _)| *id == Property::DICTIONARY) {
            let message = "it cannot be read to its end, so rewriting it would lose names";
            return Err(Error::damaged(DICTIONARY, message));
        }
        let encoded = changes.into_iter().map(|(id, value)| self.encode(id, value, code_page));
        let mut properties = encoded.collect::<Result<Vec<_>>>()?;
        properties.extend((code_page != present).then(|| code_page_property(code_page)));
        self.replace(properties);
        Ok(())
    }

    /// The properties besides `changes` whose bytes depend on the code page.
    fn to_transcode(&self, changes: &[(u32, Value<'a>)]) -> Result<Vec<(u32, Value<'a>)>> {
        let unknown = self.code_page().filter(|code_page| !code_page.is_known());
        let mut seen: HashSet<u32> = changes.iter().map(|(id, _)| *id).collect();
        let others = self.properties.iter().filter(|property| seen.insert(property.id));
        let with_text = others.filter(|property| property.value.any_code_page_text(&|_| true));
        let copies = with_text.map(|Property { id, value, .. }| match unknown {
            Some(unknown) if value.any_code_page_text(&|text| !text.is_ascii()) => {
                let message = format!("property {id} is in the unknown code page {unknown}");
                Err(Error::new(ErrorKind::Damaged, format!("{message}, and cannot be converted")))
            }
            _ => Ok((*id, value.clone())),
        });
        copies.collect()
    }

    fn encode(&self, id: u32, value: Value<'a>, code_page: CodePage) -> Result<Property<'a>> {
        let pads_strings = pads_strings(self.fmtid, id, code_page == CodePage::UTF_16);
        let bytes = Writer { code_page, pads_strings }.property(&value)?.into();
        Ok(Property { id, offset: None, value, bytes })
    }

    /// Puts each of `fresh` where the first property with its identifier is, and drops the others.
    fn replace(&mut self, fresh: Vec<Property<'a>>) {
        let ids: HashSet<u32> = fresh.iter().map(Property::id).collect();
        let mut pending: BTreeMap<u32, Property<'a>> =
            fresh.into_iter().map(|property| (property.id, property)).collect();
        self.properties.retain_mut(|property| {
            !ids.contains(&property.id)
                || pending.remove(&property.id).map(|fresh| *property = fresh).is_some()
        });
        // Readers that go through the table once need the code page and names before the rest.
        let normal = pending.split_off(&2);
        self.properties.splice(0..0, pending.into_values());
        self.properties.extend(normal.into_values());
        self.layout = None;
    }
}

fn check(id: u32, value: &Value<'_>) -> Result<()> {
    let problem = match (id, value) {
        (Property::DICTIONARY | Property::CODE_PAGE, _) | (_, Value::Dictionary(_)) => {
            Some("names and the code page are not set as values")
        }
        _ => objection(id, value),
    };
    problem.map_or(Ok(()), |problem| {
        Err(Error::new(ErrorKind::InvalidInput, format!("property {id}: {problem}")))
    })
}

fn code_page_property(code_page: CodePage) -> Property<'static> {
    let number = code_page.number();
    let fields = [PropertyType::I2.into(), 0, number, 0];
    let bytes = fields.into_iter().flat_map(u16::to_le_bytes).collect();
    Property { id: Property::CODE_PAGE, offset: None, value: Value::I2(number as i16), bytes }
}
