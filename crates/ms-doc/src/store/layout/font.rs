//! The font table. MS-DOC 2.9.286

use msole_core::Result;

use super::{Put, within};
use crate::records::font::{Ffn, FontFamily, FontPitch, NAME_OFFSET};

/// A regular TrueType font of which only the name, look and character set are known.
pub fn font(name: &str, family: FontFamily, charset: u8) -> Ffn {
    Ffn {
        pitch: if family == FontFamily::Modern { FontPitch::Fixed } else { FontPitch::Variable },
        true_type: true,
        family,
        weight: 400,
        charset,
        panose: [0; 10],
        signature: vec![0; 6],
        name: name.to_owned(),
        alternative: None,
    }
}

pub fn font_table(fonts: &[Ffn]) -> Result<Vec<u8>> {
    let mut out = Vec::new();
    out.u16(within("the number of fonts", fonts.len(), 0..=0x7FF0)? as u16).u16(0);
    for font in fonts {
        let mut names = Vec::new();
        let alternative_at = names.utf16(&font.name).u16(0).len() / 2;
        if let Some(alternative) = &font.alternative {
            names.utf16(alternative).u16(0);
        }
        let longest = (0xFF - NAME_OFFSET) / 2 - 1;
        within("the length of a font's name", names.len() / 2 - 1, 0..=longest)?;
        out.u8((NAME_OFFSET + names.len()) as u8);
        out.u8(u8::from(font.pitch) | u8::from(font.true_type) << 2 | u8::from(font.family) << 4);
        out.u16(font.weight).u8(font.charset);
        out.u8(font.alternative.as_ref().map_or(0, |_| alternative_at as u8)).bytes(&font.panose);
        font.signature.iter().copied().chain([0; 6]).take(6).fold(&mut out, Put::u32).bytes(&names);
    }
    Ok(out)
}
