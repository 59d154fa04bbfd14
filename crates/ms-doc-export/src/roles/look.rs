//! How a paragraph looks as a whole, and how most of a document looks.

use std::collections::BTreeMap;

use ms_doc::records::font::{Ffn, FontFamily, FontPitch};
use ms_doc::sprm::Underline;
use ms_doc::{CharacterFlags, CharacterProperties, Document, Inline, Paragraph, View};

/// A paragraph of more bytes is taken for prose.
const SHORTEST_PROSE: usize = 80;
/// How much text tells the look of a document: some pages of prose.
const SAMPLE: usize = 48 << 10;
/// Signs that code is full of, and prose is not.
const CODE_SIGNS: &[u8] = b"{};=<>#/\\";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum FontKind {
    #[default]
    Serif,
    SansSerif,
    Monospaced,
}

impl FontKind {
    pub(super) fn of(font: &Ffn) -> Self {
        const SYMBOLS: u8 = 2;
        // These fonts have a fixed pitch, and are for ordinary text.
        const EAST_ASIAN: [u8; 5] = [128, 129, 130, 134, 136];
        // Many programs state neither pitch nor family, so the name comes first.
        let name = font.name.to_ascii_lowercase();
        let is_named = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
        let is_fixed = font.pitch == FontPitch::Fixed
            && font.family == FontFamily::Modern
            && font.charset != SYMBOLS
            && !EAST_ASIAN.contains(&font.charset)
            && name.is_ascii()
            && !is_named(&["gothic", "mincho", "sun", "song", "hei", "kai", "ming"]);
        if is_fixed
            || is_named(&["courier", "consol", "monaco", "menlo", "typewriter", "monospace"])
            || name.split(' ').any(|word| word == "mono" || word == "code")
        {
            Self::Monospaced
        } else if font.family == FontFamily::Swiss || is_named(&["arial", "sans", "calibri"]) {
            Self::SansSerif
        } else {
            Self::Serif
        }
    }
}

/// The formatting that nearly all of a paragraph has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Look {
    /// In half points.
    pub size: u16,
    pub is_bold: bool,
    pub is_underlined: bool,
    pub is_italic: bool,
    /// By formatting. The letters may also be typed so.
    pub has_capitals: bool,
    /// The font for Latin letters.
    pub font: u16,
    pub font_east_asian: u16,
}

impl Look {
    /// That of the longest run, without the emphasis that a fifth of the text lacks. `None` if
    /// there is no text.
    pub fn of(paragraph: Paragraph<'_>) -> Option<Self> {
        let runs = paragraph.inlines().filter(|inline| !inline.text().trim_ascii().is_empty());
        let longest = runs.clone().max_by_key(|inline| inline.text().len())?;
        let mut look = Self::of_run(&longest.properties());
        let has = look.emphasis();
        if has != [false; 4] {
            let mut plain = [0; 4];
            // Authors often format punctuation differently from the words.
            let has_words = |it: &Inline<'_>| it.text().contains(char::is_alphanumeric);
            for inline in runs.filter(|it| it.position() != longest.position()).filter(has_words) {
                let kinds =
                    Self::of_run(&inline.properties()).emphasis().into_iter().zip(&mut plain);
                kinds.filter(|(has, _)| !has).for_each(|(_, len)| *len += inline.text().len());
            }
            let total = paragraph.text().trim_ascii().len();
            [look.is_bold, look.is_underlined, look.is_italic, look.has_capitals] =
                std::array::from_fn(|kind| has[kind] && plain[kind] * 5 <= total);
        }
        Some(look)
    }

    fn of_run(properties: &CharacterProperties) -> Self {
        Self {
            size: size_of(properties),
            is_bold: properties.is_bold(),
            is_underlined: properties.underline != Underline::None,
            is_italic: properties.is_italic(),
            has_capitals: properties
                .flags
                .intersects(CharacterFlags::CAPS | CharacterFlags::SMALL_CAPS),
            font: properties.font,
            font_east_asian: properties.font_east_asian,
        }
    }

    fn emphasis(self) -> [bool; 4] {
        [self.is_bold, self.is_underlined, self.is_italic, self.has_capitals]
    }
}

/// The size in half points that holds for the script of a run.
pub(crate) fn size_of(properties: &CharacterProperties) -> u16 {
    let complex = CharacterFlags::RIGHT_TO_LEFT | CharacterFlags::COMPLEX_SCRIPT;
    if properties.flags.intersects(complex) { properties.size_complex } else { properties.size }
}

/// What most of a document's text is like.
#[derive(Clone, Copy, Debug)]
pub(super) struct BodyText {
    pub look: Look,
    /// Whether it has few of the signs of code.
    pub is_prose: bool,
}

/// How much text has each look.
#[derive(Debug, Default)]
pub(super) struct Tally {
    weights: BTreeMap<Look, usize>,
    total: usize,
}

impl Tally {
    /// Reads the start of the body. An error only ends that: the output will meet it too.
    pub fn sample(document: &Document<'_>, view: View) -> BodyText {
        let (mut tally, mut bytes, mut signs) = (Self::default(), 0, 0);
        let mut blocks = document.blocks(document.body(), view);
        while let Some(Ok(Some(block))) = (!tally.is_full()).then(|| blocks.next_block()) {
            for paragraph in block.paragraphs() {
                Look::of(paragraph).into_iter().for_each(|look| tally.add(paragraph, look));
                bytes += paragraph.text().len();
                signs += paragraph.text().bytes().filter(|it| CODE_SIGNS.contains(it)).count();
            }
        }
        BodyText { look: tally.prevailing(), is_prose: signs * 50 < bytes }
    }

    /// Long paragraphs count for more, since short ones may be headings and labels.
    pub fn add(&mut self, paragraph: Paragraph<'_>, look: Look) {
        let len = paragraph.text().len();
        let weight = if len > SHORTEST_PROSE { 4 * len } else { len };
        self.total += weight;
        *self.weights.entry(look).or_default() += weight;
    }

    /// Whether enough has been seen.
    pub fn is_full(&self) -> bool {
        self.total >= SAMPLE
    }

    pub fn prevailing(&self) -> Look {
        // Fonts vary within one kind of text, so size and weight are settled first.
        let mut coarse = BTreeMap::<_, usize>::new();
        for (look, weight) in &self.weights {
            *coarse.entry((look.size, look.is_bold)).or_default() += weight;
        }
        let most = self
            .weights
            .iter()
            .max_by_key(|&(look, weight)| (coarse[&(look.size, look.is_bold)], weight));
        most.map_or(Look { size: 24, ..Look::default() }, |(look, _)| *look)
    }
}

/// How many columns `text` takes, of which an East Asian character takes two.
pub(super) fn width(text: &str) -> usize {
    match text.is_ascii() {
        true => text.len(),
        false => text.chars().map(|c| if is_east_asian(c) { 2 } else { 1 }).sum(),
    }
}

pub(super) fn is_east_asian(c: char) -> bool {
    c >= '\u{2E80}'
}

/// Whether `c` shows, and is drawn in the font for Latin letters or its like.
pub(super) fn has_main_font(c: char) -> bool {
    !c.is_whitespace() && matches!(c, ..'\u{590}' | '─'..='╿')
}

/// Whether a monospaced font says anything about `text`. Other scripts have fonts of their own,
/// and in code they come only beside its signs, as comments and strings.
pub(super) fn may_be_code(text: &str) -> bool {
    text.chars().any(has_main_font)
        && (text.bytes().any(|byte| CODE_SIGNS.contains(&byte))
            || !text.chars().any(|c| c.is_alphabetic() && !has_main_font(c)))
}
