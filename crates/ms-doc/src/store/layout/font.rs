//! The font table. MS-DOC 2.9.286

use msole_core::Result;

use crate::records::font::{Ffn, FontFamily, FontPitch, SttbfFfn};
use crate::records::{Record, within};

/// A regular TrueType font of which only the name, look and character set are known.
pub fn font(name: &str, family: FontFamily, charset: u8) -> Ffn {
    Ffn {
        pitch: if family == FontFamily::Modern { FontPitch::Fixed } else { FontPitch::Variable },
        true_type: true,
        family,
        weight: 400,
        charset,
        signature: vec![0; 6],
        name: name.to_owned(),
        ..Ffn::default()
    }
}

pub fn font_table(fonts: Vec<Ffn>) -> Result<Record<'static>> {
    within("the number of fonts", fonts.len(), 0..=0x7FF0)?;
    Ok(Record::SttbfFfn(SttbfFfn { fonts, ..SttbfFfn::default() }))
}
