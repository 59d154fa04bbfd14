//! The tables of fonts and colours, and the code page of text.

use std::collections::BTreeMap;
use std::mem;

use ms_doc::records::font::FontFamily;
use ms_doc::sprm::Color;
use ms_doc::write::Builder;
use msole_core::CodePage;

use super::clean;
use super::input::{Event, Input};

const ANSI: u8 = 0;
const SYMBOLS: u8 = 2;
const MOST_FONTS: usize = 0x3F00;
/// The words for the families, in the order of their numbers.
const FAMILIES: [&str; 6] = ["fnil", "froman", "fswiss", "fmodern", "fscript", "fdecor"];

#[derive(Debug, Default)]
struct Font {
    name: String,
    family: u8,
    charset: Option<u8>,
    page: Option<CodePage>,
}

#[derive(Debug, Default)]
pub struct Fonts {
    by_number: BTreeMap<i32, Font>,
    /// How many were defined. A document inside another can define a number again.
    count: usize,
    /// The font of text that names none.
    pub default: Option<i32>,
    /// The document's code page.
    pub page: Option<CodePage>,
}

impl Fonts {
    pub fn name(&self, number: i32) -> Option<&str> {
        self.by_number.get(&number).map(|font| &*font.name).filter(|name| !name.is_empty())
    }

    pub fn decode(&self, bytes: Vec<u8>, font: Option<i32>) -> String {
        let bytes = match String::from_utf8(bytes) {
            Ok(text) if text.is_ascii() => return text,
            Ok(text) => text.into_bytes(),
            Err(error) => error.into_bytes(),
        };
        let font = font.and_then(|number| self.by_number.get(&number));
        let own = match font.and_then(|font| font.charset) {
            Some(SYMBOLS) => return bytes.into_iter().map(symbol).collect(),
            Some(ANSI) if self.page == Some(CodePage::UTF_8) => None,
            charset => font.and_then(|font| font.page).or(charset.and_then(page_of_charset)),
        };
        let page = own.or(self.page).unwrap_or(CodePage::WINDOWS_1252);
        let ascii = |&byte: &u8| if byte.is_ascii() { byte.into() } else { '\u{FFFD}' };
        page.decode(&bytes).map_or_else(|| bytes.iter().map(ascii).collect(), Into::into)
    }

    pub fn define(&self, builder: Builder) -> Builder {
        let named = self.by_number.values().filter(|font| !font.name.is_empty());
        named.fold(builder, |builder, font| {
            builder.font(&font.name, FontFamily::from(font.family), font.charset.unwrap_or(ANSI))
        })
    }
}

/// The code page `number`, unless it cannot be that of single bytes.
pub fn page(number: i32) -> Option<CodePage> {
    u16::try_from(number).ok().filter(|page| !matches!(page, 0 | 1200 | 1201)).map(CodePage::new)
}

/// Word keeps the upper half of a symbol font in the private use area.
fn symbol(byte: u8) -> char {
    char::from_u32(0xF000 | u32::from(byte)).filter(|_| !byte.is_ascii()).unwrap_or(byte.into())
}

fn page_of_charset(charset: u8) -> Option<CodePage> {
    page(match charset {
        ANSI => 1252,
        77 => 10000,
        78 | 128 => 932,
        79 | 129 => 949,
        80 | 134 => 936,
        81 | 136 => 950,
        85 => 10006,
        86 => 10081,
        88 => 10029,
        89 => 10007,
        130 => 1361,
        161 => 1253,
        162 => 1254,
        163 => 1258,
        177 | 181 => 1255,
        178..=180 => 1256,
        186 => 1257,
        204 => 1251,
        222 => 874,
        238 => 1250,
        254 => 437,
        255 => 850,
        _ => return None,
    })
}

impl Input<'_> {
    pub fn font_table(&mut self) {
        let (depth, mut number, mut name) = (self.depth(), None, String::new());
        while let Some(event) = self.next(depth) {
            let font = number.and_then(|number| self.fonts.by_number.get_mut(&number));
            match (event, font) {
                (Event::Word(word), _) if word.is_optional => self.skip(),
                // The table lacks its closing brace.
                (Event::Word(word), _) if word.name == "pard" => break,
                (Event::Word(word), _) if word.name == "f" => {
                    self.fonts.count += 1;
                    number = Some(word.number()).filter(|_| self.fonts.count <= MOST_FONTS);
                    self.fonts.by_number.extend(number.map(|number| (number, Font::default())));
                    self.state_mut().set_text_font(number);
                    name.clear();
                }
                (Event::Word(word), Some(font)) => match word.name {
                    "fcharset" => font.charset = word.number().try_into().ok(),
                    "cpg" => font.page = page(word.number()).filter(|page| page.is_known()),
                    other => {
                        let family = FAMILIES.iter().position(|&family| family == other);
                        font.family = family.map_or(font.family, |family| family as u8);
                    }
                },
                (Event::Text(text), Some(font)) if name.len() < 255 => {
                    name.push_str(&text);
                    font.name = clean(name.split(';').next().unwrap_or_default().trim(), 31);
                    if font.name == "Symbol" {
                        font.charset = Some(SYMBOLS);
                    }
                }
                _ => {}
            }
        }
    }

    pub fn color_table(&mut self) {
        let (depth, mut components) = (self.depth(), None::<[u8; 3]>);
        self.colors.clear();
        while let Some(event) = self.next(depth) {
            match event {
                Event::Word(word) if word.name == "pard" => break,
                Event::Word(word) => {
                    let names = ["red", "green", "blue"];
                    if let Some(index) = names.iter().position(|&name| name == word.name) {
                        components.get_or_insert_default()[index] = word.number() as u8;
                    }
                }
                Event::Text(text) => self.colors.extend(text.matches(';').map(|_| {
                    let color = |[red, green, blue]: [u8; 3]| Color::rgb(red, green, blue);
                    mem::take(&mut components).map_or(Color::AUTO, color)
                })),
                _ => {}
            }
        }
    }
}
