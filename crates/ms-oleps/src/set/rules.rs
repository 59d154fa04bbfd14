//! The rules that a set can break and still be read.

use std::collections::HashSet;

use msole_core::{Diagnostics, Structure};

use super::{DICTIONARY, Property, PropertySet, SET, VALUE};
use crate::{Value, fmtid};

const CODE_PAGE: Structure = Structure::new("CodePage", "MS-OLEPS 2.18.2");
const SPECIAL: Structure = Structure::new("special property", "MS-OLEPS 2.18");

impl PropertySet<'_> {
    /// Reports on a set that was read at `start`.
    pub(super) fn check(&self, start: usize, diagnostics: &Diagnostics) {
        if self.stored_fmtid() != self.fmtid {
            diagnostics.violation(SET.at_offset(start), "its format identifier is byte-swapped");
        }
        match self.code_page() {
            None if !self.properties.is_empty() => {
                diagnostics.violation(CODE_PAGE.at_offset(start), "the set declares none");
            }
            Some(code_page) if !code_page.is_known() => {
                diagnostics
                    .violation(CODE_PAGE.at_offset(start), format!("{code_page} is unknown"));
            }
            _ => {}
        }
        self.check_table(start, diagnostics);
        self.check_names(diagnostics);
        self.properties.iter().for_each(|property| property.check(diagnostics));
    }

    fn check_table(&self, start: usize, diagnostics: &Diagnostics) {
        let report = |message: &str| diagnostics.violation(SET.at_offset(start), message);
        let offsets = self.properties.iter().filter_map(Property::offset);
        if !offsets.clone().is_sorted_by(|earlier, later| earlier < later) {
            report("the offsets of its properties do not increase");
        }
        // Office pads neither its dictionary nor its vectors, as MS-OSHARED 3.2 shows.
        let may_be_unaligned =
            matches!(self.fmtid, fmtid::DOC_SUMMARY_INFORMATION | fmtid::USER_DEFINED_PROPERTIES);
        if !may_be_unaligned
            && offsets.into_iter().any(|offset| !(offset - start).is_multiple_of(4))
        {
            report("the offset of a property is not a multiple of 4");
        }
        let mut seen = HashSet::with_capacity(self.properties.len());
        if let Some(repeat) = self.properties.iter().find(|property| !seen.insert(property.id)) {
            report(&format!("it has property {} more than once", repeat.id));
        }
    }

    fn check_names(&self, diagnostics: &Diagnostics) {
        let Some(Property { value: Value::Dictionary(dictionary), offset: Some(offset), .. }) =
            self.property(Property::DICTIONARY)
        else {
            return;
        };
        let (mut ids, mut names) = (HashSet::new(), HashSet::new());
        let keeps_case = self.is_case_sensitive();
        for entry in &dictionary.entries {
            let name = if keeps_case { entry.name.clone() } else { entry.name.to_lowercase() };
            if !ids.insert(entry.id) || !names.insert(name) {
                let message = format!("{:?} repeats a name or an identifier", entry.name);
                diagnostics.violation(DICTIONARY.at_offset(*offset), message);
            }
        }
    }
}

impl Property<'_> {
    fn check(&self, diagnostics: &Diagnostics) {
        let report = |structure: Structure, problem: &str| {
            let place = structure.at_offset(self.offset.unwrap_or_default());
            diagnostics.violation(place, format!("property {}: {problem}", self.id));
        };
        if matches!(self.value, Value::Dictionary(_) | Value::Unreadable(_)) {
            return;
        }
        if self.bytes.get(2..4).is_some_and(|padding| padding != [0, 0]) {
            report(VALUE, "the padding after its type is not zero");
        }
        if let Some(problem) = self.value.misfit() {
            report(VALUE, &problem);
        }
        if let Some(problem) = objection(self.id, &self.value) {
            report(SPECIAL, problem);
        }
    }
}

/// Why the property `id` may not have `value`.
pub(super) fn objection(id: u32, value: &Value<'_>) -> Option<&'static str> {
    match (id, value) {
        (Property::CODE_PAGE, Value::I2(_))
        | (Property::LOCALE, Value::Ui4(_))
        | (Property::BEHAVIOR, Value::Ui4(0 | 1)) => None,
        (Property::CODE_PAGE, _) => Some("the code page must be a signed 16-bit integer"),
        (Property::LOCALE, _) => Some("the locale must be an unsigned 32-bit integer"),
        (Property::BEHAVIOR, _) => Some("the behavior must be an unsigned 32-bit 0 or 1"),
        _ => value
            .indirect_name()
            .filter(|name| !name.eq_ignore_ascii_case(&format!("prop{id}")))
            .map(|_| "its stream or storage must be called \"prop\" and its identifier"),
    }
}
