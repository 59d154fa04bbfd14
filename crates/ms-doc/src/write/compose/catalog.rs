//! The tables that formatting refers to by number.

use std::collections::HashMap;

use msole_core::Result;
use msole_core::codec::unwritable;

use super::lists::Lists;
use super::styles::Styles;
use crate::records::font::{Ffn, FontFamily};
use crate::records::sprm::Property::*;
use crate::records::sprm::{CnfOperand, Grpprl, SprmGroup, modifiers};
use crate::records::within;
use crate::store::layout::{Assembly, font, font_table, style_sheet};
use crate::write::Builder;
use crate::write::format::{Format, Setting};

/// Names in the order of their first use.
#[derive(Debug, Default)]
pub struct Names {
    pub all: Vec<String>,
    indexes: HashMap<String, u16>,
}

impl Names {
    /// `what` is a singular noun, and `longest` the most code units that a name may have.
    pub fn index(&mut self, what: &str, name: &str, longest: usize) -> Result<u16> {
        if let Some(&index) = self.indexes.get(name) {
            return Ok(index);
        }
        check_name(what, name, longest)?;
        let index =
            within(format_args!("the number of {what}s"), self.all.len(), 0..=0x7FEF)? as u16;
        self.indexes.insert(name.to_owned(), index);
        self.all.push(name.to_owned());
        Ok(index)
    }
}

pub fn check_name(what: &str, name: &str, longest: usize) -> Result<()> {
    if name.contains(char::is_control) {
        return Err(unwritable(format!("the {what} {name:?} has a control character")));
    }
    let what = format!("the length of the {what} {name:?}");
    within(&what, name.encode_utf16().count(), 0..=longest).map(drop)
}

#[derive(Debug, Default)]
pub struct Catalog {
    pub styles: Styles,
    pub lists: Lists,
    fonts: Names,
    described_fonts: Vec<Ffn>,
    authors: Names,
}

impl Catalog {
    pub fn new(builder: &Builder) -> Result<Self> {
        let mut catalog = Self { described_fonts: builder.fonts.clone(), ..Self::default() };
        // Old readers assume these three, in this order.
        for name in ["Times New Roman", "Symbol", "Arial"] {
            catalog.font(name)?;
        }
        builder.fonts.iter().try_for_each(|font| catalog.font(&font.name).map(drop))?;
        catalog.author("Unknown")?;
        builder.lists.iter().try_for_each(|(name, list)| catalog.define_list(name, list))?;
        catalog.styles = Styles::new(&builder.styles)?;
        Ok(catalog)
    }

    pub fn font(&mut self, name: &str) -> Result<u16> {
        if name.is_empty() {
            return Err(unwritable("a font has no name"));
        }
        self.fonts.index("font", name, 31)
    }

    fn author(&mut self, name: &str) -> Result<u16> {
        self.authors.index("author", name, 255)
    }

    pub fn encode(&mut self, format: &Format) -> Result<Vec<u8>> {
        let mut out = Vec::new();
        for setting in &format.0 {
            let bytes = match setting {
                Setting::Modifiers(bytes) => bytes,
                Setting::Font(name) => {
                    let font = self.font(name)?;
                    &modifiers([CRgFtc0(font), CRgFtc1(font), CRgFtc2(font), CFtcBi(font)])?
                }
                Setting::Author(property, name) => &modifiers([property(self.author(name)?)])?,
                Setting::Physical(forms) => {
                    &modifiers([forms[usize::from(format.is_right_to_left())].clone()])?
                }
                Setting::List(name, level) => &modifiers([
                    PIlvl(*level),
                    PIlfo(self.lists.find(name, *level)?.cast_signed()),
                ])?,
                Setting::Region(group, region, format) => {
                    let inner = self.encode(format)?;
                    let cnf = CnfOperand { region: *region, grpprl: Grpprl::new(&inner) };
                    &modifiers([match group {
                        SprmGroup::Table => TCnf(cnf),
                        SprmGroup::Paragraph => PCnf(cnf),
                        _ => CCnf(cnf),
                    }])?
                }
                Setting::Refused(message) => return Err(unwritable(message)),
            };
            out.extend_from_slice(bytes);
        }
        Ok(out)
    }

    pub fn store(mut self, assembly: &mut Assembly) -> Result<()> {
        assembly.put(style_sheet(&self.style_definitions()?, 0)?)?;
        let described: HashMap<_, _> = self.described_fonts.iter().map(|f| (&*f.name, f)).collect();
        let describe =
            |name: &String| described.get(&**name).map_or_else(|| guess(name), |&f| f.clone());
        let fonts: Vec<_> = self.fonts.all.iter().map(describe).collect();
        assembly.put(font_table(fonts)?)?;
        assembly.set_revision_authors(&self.authors.all)?;
        self.lists.store(assembly)
    }
}

fn guess(name: &str) -> Ffn {
    const SYMBOLS: u8 = 2;
    let (family, charset) = match name.to_ascii_lowercase().split(' ').next() {
        Some("symbol") => (FontFamily::Roman, SYMBOLS),
        Some("wingdings" | "webdings") => (FontFamily::Unspecified, SYMBOLS),
        Some("times" | "cambria" | "georgia" | "garamond") => (FontFamily::Roman, 0),
        Some("arial" | "calibri" | "helvetica" | "tahoma" | "verdana") => (FontFamily::Swiss, 0),
        Some("courier" | "consolas") => (FontFamily::Modern, 0),
        _ => (FontFamily::Unspecified, 0),
    };
    font(name, family, charset)
}
