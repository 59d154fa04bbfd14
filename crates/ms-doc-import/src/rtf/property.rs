//! The title, the author and the other properties.

use std::collections::BTreeMap;

use ms_doc::write::{Builder, Key, PropertyValue};
use msole_core::FileTime;

use super::omission::{self, Omissions};
use super::token::Word;
use super::{Reader, clean};

const LONGEST_TEXT: usize = 4000;
const MOST_CUSTOM: usize = 256;

#[derive(Debug, Default)]
pub struct Properties {
    fixed: BTreeMap<Key, PropertyValue>,
    custom: Vec<(String, PropertyValue)>,
}

impl Properties {
    pub fn define(self, builder: Builder, omissions: &mut Omissions) -> Builder {
        let fixed = self.fixed.into_iter();
        let fixed = fixed.fold(builder, |builder, (key, value)| builder.property(key, value));
        let (count, custom) = (self.custom.len(), self.custom.into_iter());
        let all = custom.fold(fixed.clone(), |all, (name, it)| all.custom_property(&name, it));
        // Office reserves some names for values of its own, and bounds the size of them all.
        if count == 0 || all.to_storage().is_ok() {
            return all;
        }
        omissions.add_all(omission::PROPERTY, count);
        fixed
    }
}

impl Reader<'_> {
    /// Reads `\info`.
    pub(super) fn info(&mut self) {
        let depth = self.input.depth();
        // A paragraph means that the group lacks its closing brace.
        while let Some(word) = self.input.next_word(depth).filter(|word| word.name != "pard") {
            self.property(word);
        }
    }

    /// Reads the property that `word` starts, if it does.
    pub(super) fn property(&mut self, word: Word<'_>) {
        let key = match word.name {
            "title" => Key::Title,
            "subject" => Key::Subject,
            "author" => Key::Author,
            "operator" => Key::LastAuthor,
            "keywords" => Key::Keywords,
            "doccomm" => Key::Comments,
            "manager" => Key::Manager,
            "company" => Key::Company,
            "category" => Key::Category,
            "template" => Key::Template,
            "generator" => Key::Application,
            "creatim" => Key::Created,
            "revtim" => Key::Modified,
            "printim" => Key::LastPrinted,
            "version" => Key::Revision,
            _ => return,
        };
        let value = match key {
            Key::Created | Key::Modified | Key::LastPrinted => self.time().map(Into::into),
            Key::Revision => Some(word.number().max(0).to_string().into()),
            Key::Application => Some(self.property_text().trim_end_matches(';').into()),
            _ => Some(self.property_text().into()),
        };
        let value = value.filter(|value: &PropertyValue| value.as_str() != Some(""));
        self.properties.fixed.extend(value.map(|value| (key, value)));
    }

    fn property_text(&mut self) -> String {
        let text = self.input.text().replace(['\n', '\t'], " ");
        let is_long = text.encode_utf16().count() > LONGEST_TEXT;
        self.omissions.add_all(omission::PROPERTY, is_long.into());
        clean(&text, LONGEST_TEXT)
    }

    /// RTF names no time zone, so the time is taken for UTC.
    fn time(&mut self) -> Option<FileTime> {
        const UNITS: [&str; 6] = ["yr", "mo", "dy", "hr", "min", "sec"];
        let (depth, mut parts) = (self.input.depth(), [0; 6]);
        while let Some(word) = self.input.next_word(depth) {
            if let Some(index) = UNITS.iter().position(|&unit| unit == word.name) {
                parts[index] = word.number();
            }
        }
        let [year, month, day, hour, minute, second] = parts;
        format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}Z").parse().ok()
    }

    /// Reads `\userprops`.
    pub(super) fn custom_properties(&mut self) {
        let (depth, mut name, mut kind) = (self.input.depth(), String::new(), 0);
        while let Some(word) = self.input.next_word(depth) {
            match word.name {
                "propname" => name = clean(&self.input.text(), 255),
                "proptype" => kind = word.number(),
                "staticval" if name.is_empty() || self.properties.custom.len() >= MOST_CUSTOM => {
                    self.omissions.add(omission::PROPERTY);
                }
                "staticval" => {
                    let value = typed(kind, self.property_text());
                    self.properties.custom.push((std::mem::take(&mut name), value));
                }
                _ => {}
            }
        }
    }
}

/// `text` as a value of the variant type `kind`. Dates stay text, as their form depends on the locale.
fn typed(kind: i32, text: String) -> PropertyValue {
    let value = match kind {
        3 => text.parse::<i32>().ok().map(Into::into),
        5 => text.parse::<f64>().ok().filter(|real| real.is_finite()).map(Into::into),
        11 => text.parse::<i32>().ok().map(|truth| (truth != 0).into()),
        _ => None,
    };
    value.unwrap_or_else(|| text.into())
}
