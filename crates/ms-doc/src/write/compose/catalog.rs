//! The tables that formatting refers to by number.

use std::collections::HashMap;

use msole_core::Result;

use super::lists::Lists;
use super::styles::Styles;
use crate::records::fib::FibEntry;
use crate::records::font::{Ffn, FontFamily};
use crate::records::sprm::Sprm;
use crate::store::layout::{Assembly, Put, font, font_table, refuse, within};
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
        let index = within(&format!("the number of {what}s"), self.all.len(), 0..=0x7FEF)? as u16;
        self.indexes.insert(name.to_owned(), index);
        self.all.push(name.to_owned());
        Ok(index)
    }
}

pub fn check_name(what: &str, name: &str, longest: usize) -> Result<()> {
    if name.contains(char::is_control) {
        return Err(refuse(format!("the {what} {name:?} has a control character")));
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
            return Err(refuse("a font has no name"));
        }
        self.fonts.index("font", name, 31)
    }

    fn author(&mut self, name: &str) -> Result<u16> {
        self.authors.index("author", name, 255)
    }

    pub fn encode(&mut self, format: &Format) -> Result<Vec<u8>> {
        let mut out = Vec::new();
        for setting in &format.0 {
            match setting {
                Setting::Modifiers(bytes) => out.bytes(bytes),
                Setting::Font(name) => {
                    let font = self.font(name)?;
                    let scripts = [Sprm::CRgFtc0, Sprm::CRgFtc1, Sprm::CRgFtc2, Sprm::CFtcBi];
                    scripts.into_iter().fold(&mut out, |out, sprm| out.sprm(sprm, font))
                }
                Setting::Author(sprm, name) => out.sprm(*sprm, self.author(name)?),
                Setting::List(name, level) => {
                    out.sprm(Sprm::PIlvl, *level).sprm(Sprm::PIlfo, self.lists.find(name, *level)?)
                }
                Setting::Region(sprm, region, format) => {
                    let operand =
                        [&region.bits().to_le_bytes()[..], &self.encode(format)?].concat();
                    out.sprm_bytes(*sprm, &operand)?
                }
                Setting::Refused(message) => return Err(refuse(message)),
            };
        }
        Ok(out)
    }

    pub fn store(mut self, assembly: &mut Assembly) -> Result<()> {
        assembly.set(FibEntry::Stshf, self.style_sheet()?);
        let described: HashMap<_, _> = self.described_fonts.iter().map(|f| (&*f.name, f)).collect();
        let describe =
            |name: &String| described.get(&**name).map_or_else(|| guess(name), |&f| f.clone());
        let fonts: Vec<_> = self.fonts.all.iter().map(describe).collect();
        assembly.set(FibEntry::SttbfFfn, font_table(&fonts)?);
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
