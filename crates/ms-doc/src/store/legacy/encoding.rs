//! Which code page a run of text is in: by its font, then its language, then the FIB.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use msole_core::CodePage;

use super::changes::{CharacterFacts, MACINTOSH};
use super::file::{FIB, File};
use super::fonts::SYMBOL_CHARSET;
use super::pieces::{Piece, Pieces};
use super::records::{Ffn, fib_offset};
use crate::records::fib::FibFlags;

const WESTERN: u16 = 1252;
const CYRILLIC: u16 = 1251;
const MAC_ROMAN: u16 = 10000;
const SHIFT_JIS: u16 = 932;
const ENGLISH: u16 = 0x09;
/// The private characters that stand for the codes of a symbol font.
const SYMBOL_PAGE: u16 = 0xF000;
const REPLACEMENT: u16 = 0xFFFD;

/// What the codes of a run mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Encoding {
    Symbols,
    Page(u16),
}

/// What the whole document says about its encodings.
#[derive(Debug)]
pub struct Encodings {
    /// By index, for the fonts that tell.
    fonts: Vec<Option<Encoding>>,
    /// The page of text that nothing else tells about, and of names.
    default: u16,
    /// The double-byte page, if the text bears it out.
    east_asian: Option<u16>,
    is_macintosh: bool,
    /// Whether 16-bit characters are UTF-16, and not codes of a code page.
    is_unicode: bool,
    upper_halves: RefCell<BTreeMap<u16, [u16; 128]>>,
}

impl Encodings {
    pub fn choose(file: &File<'_>, fonts: &[Ffn<'_>], pieces: &Pieces<'_>) -> Self {
        let base = &file.fib.base;
        let fonts: Vec<_> = fonts.iter().map(of_font).collect();
        let stated = u8::try_from(base.chse).ok().and_then(of_charset).or(of_language(base.lid));
        let mut named = stated.into_iter().chain(fonts.iter().filter_map(|font| match font {
            Some(Encoding::Page(page)) => Some(*page),
            _ => None,
        }));
        let is_wide = pieces.list.first().is_some_and(|piece| piece.width == 2);
        let is_declared =
            stated.is_some_and(is_double_byte) || base.flags.contains(FibFlags::FAR_EAST);
        let mut candidates: Vec<u16> = named.clone().filter(|&page| is_double_byte(page)).collect();
        let mut tried = BTreeSet::new();
        candidates.retain(|&page| tried.insert(page));
        let east_asian = if is_wide {
            page_of_codes(file, pieces, &candidates)
        } else {
            candidates.into_iter().find(|&page| holds_pairs(pieces, page, is_declared))
        };
        let is_macintosh = base.chse == MACINTOSH;
        let mut default = stated.filter(|&page| !is_double_byte(page)).unwrap_or(WESTERN);
        let narrow = pieces.list.iter().filter(|piece| piece.width == 1).map(|piece| piece.bytes);
        if default == WESTERN && east_asian.is_none() && !is_macintosh && is_not_latin(narrow) {
            let other = named.find(is_of_other_alphabet);
            default = other.unwrap_or_else(|| {
                let message =
                    "the text is not Western and no font names its script; Cyrillic is assumed";
                file.found.note(file.source.at(FIB, fib_offset::LID), message);
                CYRILLIC
            });
        }
        let has_wide =
            || pieces.list.iter().flat_map(|piece| piece.units()).any(|unit| unit > 0xFF);
        let is_unicode = is_wide && east_asian.is_none() && has_wide();
        Self {
            fonts,
            default,
            east_asian,
            is_macintosh,
            is_unicode,
            upper_halves: RefCell::default(),
        }
    }

    /// The encoding of a run with these resolved `facts`.
    pub fn of_run(&self, facts: &CharacterFacts, width: usize) -> Encoding {
        let of_font = |index: Option<u16>| *self.fonts.get(usize::from(index?))?;
        let language = facts.language.and_then(of_language);
        let font = match of_font(facts.font) {
            Some(Encoding::Symbols) => return Encoding::Symbols,
            Some(Encoding::Page(page)) => Some(page),
            None => None,
        };
        if let Some(default) = self.east_asian {
            let own = match of_font(facts.east_asian_font) {
                Some(Encoding::Page(page)) => Some(page),
                _ => None,
            };
            match [own, font, language].into_iter().flatten().find(|&page| is_double_byte(page)) {
                Some(page) => return Encoding::Page(page),
                // A 16-bit code cannot be mistaken for two Western letters.
                None if width == 2 => return Encoding::Page(default),
                None => {}
            }
        }
        let single = [font, language].into_iter().flatten().find(|&page| !is_double_byte(page));
        self.on_platform(single.unwrap_or(self.default), facts.is_macintosh)
    }

    fn on_platform(&self, page: u16, is_macintosh: Option<bool>) -> Encoding {
        Encoding::Page(match page {
            _ if !is_macintosh.unwrap_or(self.is_macintosh) => page,
            1250 => 10029,
            CYRILLIC => 10007,
            WESTERN => MAC_ROMAN,
            1253 => 10006,
            1254 => 10081,
            _ => page,
        })
    }

    /// Calls `put` with the old position and the code unit of each character of `piece`.
    pub fn decode(&self, piece: Piece<'_>, encoding: Encoding, mut put: impl FnMut(u32, u16)) {
        let mut index = 0;
        while let Some(unit) = piece.unit(index) {
            let (decoded, len) = match (unit, encoding) {
                (..0x80, _) => (unit, 1),
                (..=0xFF, Encoding::Symbols) => (SYMBOL_PAGE | unit, 1),
                _ if self.is_unicode && piece.width == 2 => (unit, 1),
                (..=0xFF, Encoding::Page(page)) => {
                    let trail = piece.unit(index + 1).filter(|_| piece.width == 1);
                    match trail.and_then(|trail| pair(page, [unit as u8, trail as u8])) {
                        Some(decoded) => (decoded, 2),
                        None => (self.single(page, unit as u8), 1),
                    }
                }
                (_, Encoding::Page(page)) => (self.code(page, unit), 1),
                (_, Encoding::Symbols) => {
                    (self.code(self.east_asian.unwrap_or(SHIFT_JIS), unit), 1)
                }
            };
            put(piece.cp + index as u32, decoded);
            index += len;
        }
    }

    /// A 16-bit code of an East Asian edition, whose high byte is the lead byte.
    fn code(&self, page: u16, unit: u16) -> u16 {
        match unit.to_be_bytes() {
            [..0x80, low @ ..0x80] => low.into(),
            [..0x80, low] => self.single(page, low),
            bytes => pair(page, bytes).unwrap_or(REPLACEMENT),
        }
    }

    /// A byte from 0x80 up. One that `page` has no character for is taken to be Western.
    fn single(&self, page: u16, byte: u8) -> u16 {
        let build = || {
            std::array::from_fn(|index| {
                let byte = [0x80 + index as u8];
                unit_of(page, &byte).or_else(|| unit_of(WESTERN, &byte)).unwrap_or(REPLACEMENT)
            })
        };
        self.upper_halves.borrow_mut().entry(page).or_insert_with(build)[usize::from(byte - 0x80)]
    }

    /// Text from outside the stories.
    pub fn string(&self, bytes: &[u8], encoding: Encoding) -> String {
        let mut units = Vec::new();
        let piece = Piece { cp: 0, fc: 0, bytes, width: 1, changes: 0 };
        self.decode(piece, encoding, |_, unit| units.push(unit));
        String::from_utf16_lossy(&units)
    }

    /// The name of a style, bookmark or author.
    pub fn name(&self, bytes: &[u8]) -> String {
        let page = self.east_asian.map(Encoding::Page);
        self.string(bytes, page.unwrap_or_else(|| self.on_platform(self.default, None)))
    }

    /// East Asian fonts have names in their own script, whatever the document's is.
    pub fn font_name(&self, font: &Ffn<'_>, name: &[u8]) -> String {
        match of_charset(font.charset).filter(|&page| is_double_byte(page)) {
            Some(page) => self.string(name, Encoding::Page(page)),
            None => self.name(name),
        }
    }
}

fn is_double_byte(page: u16) -> bool {
    matches!(page, 932 | 936 | 949 | 950)
}

/// The one character that `bytes` are in `page`.
fn unit_of(page: u16, bytes: &[u8]) -> Option<u16> {
    let text = CodePage::new(page).decode(bytes)?;
    let mut units = text.encode_utf16();
    units.next().filter(|&unit| unit != REPLACEMENT && units.next().is_none())
}

fn pair(page: u16, bytes: [u8; 2]) -> Option<u16> {
    is_double_byte(page).then(|| unit_of(page, &bytes))?
}

/// Whether 8-bit text is double-byte text of `page`. Some producers mark every Unicode font as
/// Japanese, and an accent before a letter is often a valid pair. But such pairs stand alone.
fn holds_pairs(pieces: &Pieces<'_>, page: u16, is_declared: bool) -> bool {
    let (mut pairs, mut joined, mut strays) = (0_usize, 0_usize, 0_usize);
    for piece in &pieces.list {
        let text = CodePage::new(page).decode(piece.bytes).unwrap_or_default();
        for stretch in text.split(|c: char| c.is_ascii()) {
            let bad = stretch.matches(char::REPLACEMENT_CHARACTER).count();
            let good = stretch.chars().count() - bad;
            (pairs, strays) = (pairs + good, strays + bad);
            joined += if good > 2 { good } else { 0 };
        }
    }
    if is_declared { strays <= pairs / 8 } else { joined > pairs / 2 && strays <= pairs / 32 }
}

/// The one of `pages` whose codes 16-bit text is made of: nearly all of it, or else most of it.
fn page_of_codes(file: &File<'_>, pieces: &Pieces<'_>, pages: &[u16]) -> Option<u16> {
    let wide = || pieces.list.iter().flat_map(|piece| piece.units()).filter(|&unit| unit > 0xFF);
    let codes = |page| wide().map(u16::to_be_bytes).filter(move |&code| pair(page, code).is_some());
    // Most Hangul in UTF-16 is valid in these two pages, but as their rare characters.
    let is_common = |page, [_, trail]: [u8; 2]| !matches!(page, 936 | 949) || trail > 0xA0;
    let all = wide().count();
    let counted = || pages.iter().map(|&page| (page, all - codes(page).count()));
    let (page, strays) = counted().find(|&(_, strays)| strays <= all / 8).or_else(|| {
        counted().find(|&(page, _)| codes(page).filter(|&it| is_common(page, it)).count() > all / 2)
    })?;
    if strays > 0 {
        let message = format!(
            "the text is read in code page {page}, which lacks {strays} of its {all} codes"
        );
        file.found.violation(file.source.at(FIB, fib_offset::LID), message);
    }
    Some(page)
}

fn is_of_other_alphabet(page: &u16) -> bool {
    matches!(*page, 874 | CYRILLIC | 1253 | 1255 | 1256)
}

/// The code page of 8-bit `text` that is not in the Latin alphabet: that of the language `lid`, or
/// else Cyrillic.
pub fn other_alphabet(text: &[u8], lid: u16) -> Option<u16> {
    is_not_latin([text]).then(|| of_language(lid).filter(is_of_other_alphabet).unwrap_or(CYRILLIC))
}

/// Whether most letters stand in rows of high codes, as in no language of the Latin alphabet.
fn is_not_latin<'a>(texts: impl IntoIterator<Item = &'a [u8]>) -> bool {
    const FEWEST: usize = 32;
    let (mut latin, mut other) = (0, 0);
    for text in texts {
        latin += text.iter().filter(|byte| byte.is_ascii_alphabetic()).count();
        let words = text.split(|&byte| byte < 0xC0);
        // A row of one code is a rule or a border.
        let words = words.filter(|word| word.len() > 2 && word[0] != word[1]);
        other += words.map(<[u8]>::len).sum::<usize>();
    }
    other >= FEWEST && other > latin
}

/// Before fonts had several character sets, a suffix of the name told which one a font had.
fn of_font(font: &Ffn<'_>) -> Option<Encoding> {
    let name = font.name.to_ascii_lowercase();
    if font.charset == SYMBOL_CHARSET || name == b"symbol" || name.starts_with(b"wingdings") {
        return Some(Encoding::Symbols);
    }
    let of_name = || {
        Some(match name.rsplit(|&byte| byte == b' ').next()? {
            b"ce" => 1250,
            b"cyr" | b"cyrillic" => CYRILLIC,
            b"greek" => 1253,
            b"tur" => 1254,
            b"(hebrew)" => 1255,
            b"(arabic)" => 1256,
            b"baltic" => 1257,
            _ => return None,
        })
    };
    of_charset(font.charset).or_else(of_name).map(Encoding::Page)
}

/// `None` for ANSI too, which stood for whatever page the system had.
fn of_charset(charset: u8) -> Option<u16> {
    Some(match charset {
        128 => SHIFT_JIS,
        129 => 949,
        134 => 936,
        136 => 950,
        161 => 1253,
        162 => 1254,
        163 => 1258,
        177 => 1255,
        178 => 1256,
        186 => 1257,
        204 => CYRILLIC,
        222 => 874,
        238 => 1250,
        255 => 437,
        _ => return None,
    })
}

/// `None` for English too, which text has in any script if nobody set its language.
fn of_language(lid: u16) -> Option<u16> {
    Some(match (lid & 0x3FF, lid) {
        (0 | ENGLISH, _) => return None,
        (0x04, 0x0804 | 0x1004) => 936,
        (0x04, _) => 950,
        (0x11, _) => SHIFT_JIS,
        (0x12, _) => 949,
        (_, 0x0C1A | 0x1C1A | 0x082C | 0x0843) => CYRILLIC,
        (0x02 | 0x19 | 0x22 | 0x23 | 0x2F | 0x3F | 0x40 | 0x44 | 0x50, _) => CYRILLIC,
        (0x05 | 0x0E | 0x15 | 0x18 | 0x1A | 0x1B | 0x1C | 0x24, _) => 1250,
        (0x08, _) => 1253,
        (0x1F | 0x2C | 0x43, _) => 1254,
        (0x0D, _) => 1255,
        (0x01 | 0x20 | 0x29, _) => 1256,
        (0x25..=0x27, _) => 1257,
        (0x2A, _) => 1258,
        (0x1E, _) => 874,
        _ => WESTERN,
    })
}
