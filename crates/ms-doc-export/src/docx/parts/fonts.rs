//! The font table, by which a missing font is replaced. ECMA-376 Part 1, 17.8

use std::collections::HashSet;

use ms_doc::records::font::Ffn;

use crate::docx::names::Names;
use crate::docx::xml::{Hex, Xml, clipped, nth};

const SIGNATURE: [&str; 6] = ["w:usb0", "w:usb1", "w:usb2", "w:usb3", "w:csb0", "w:csb1"];

pub fn write(xml: &mut Xml, fonts: &[Ffn], names: &Names<'_>) {
    let mut seen = HashSet::new();
    for (index, font) in (0..=u16::MAX).zip(fonts) {
        if let Some(name) = names.font(index).filter(|&name| seen.insert(name)) {
            write_font(xml, name, font);
        }
    }
}

fn write_font(xml: &mut Xml, name: &str, font: &Ffn) {
    xml.tag("w:font").attr("w:name", name).open();
    let alternative = font.alternative.as_deref().filter(|name| !name.is_empty());
    xml.val("w:altName", alternative.map(|name| clipped(name, 31)));
    xml.val("w:panose1", (font.panose != [0; 10]).then_some(Hex(&font.panose)));
    xml.val("w:charset", Hex(&[font.charset]));
    xml.val("w:family", nth("auto roman swiss modern script decorative", u8::from(font.family)));
    xml.flag("w:notTrueType", !font.true_type);
    xml.val("w:pitch", nth("default fixed variable", u8::from(font.pitch)));
    if font.signature.iter().any(|&word| word != 0) {
        let words = SIGNATURE.into_iter().zip(&font.signature);
        words.fold(xml.tag("w:sig"), |tag, (name, word)| tag.attr(name, Hex(&word.to_be_bytes())));
    }
    xml.close("w:font");
}
