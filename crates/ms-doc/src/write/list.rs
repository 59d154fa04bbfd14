use super::format::Format;
use super::setters;
use crate::records::list::LabelSuffix;
use crate::records::sprm::{Alignment, Sprm, SprmGroup};
use crate::records::{NumberFormat, Twips};

/// How paragraphs are numbered. [`Builder::list`](super::Builder::list) gives it a name.
#[derive(Clone, Debug, Default)]
pub struct List {
    pub(super) like: Option<String>,
    pub(super) levels: Vec<Level>,
    pub(super) replaced: Vec<(u8, Level)>,
    pub(super) restarts: Vec<(u8, u16)>,
}

impl List {
    /// A list of one to nine levels.
    pub fn new(levels: impl IntoIterator<Item = Level>) -> Self {
        Self { levels: levels.into_iter().collect(), ..Self::default() }
    }

    /// Nine levels that go `1.`, `a.`, `i.` in turn.
    pub fn numbered() -> Self {
        let formats = [NumberFormat::Arabic, NumberFormat::LcLetter, NumberFormat::LcRoman];
        let levels = (1..=9).zip(formats.into_iter().cycle());
        Self::new(levels.map(|(level, format)| Level::new(format, &format!("%{level}."))))
    }

    /// Nine levels that go `•`, `◦`, `▪` in turn.
    pub fn bulleted() -> Self {
        Self::new(['•', '◦', '▪'].into_iter().cycle().take(9).map(Level::bullet))
    }

    /// Another use of the levels of the earlier list `name`. The two count as one, unless this
    /// one has a [`restart`](Self::restart).
    pub fn like(name: &str) -> Self {
        Self { like: Some(name.to_owned()), ..Self::default() }
    }

    setters! { this;
        /// Gives the first paragraph at `level`, from 0, the number `first`.
        fn restart(level: u8, first: u16) { this.restarts.push((level, first)) }
        /// Overrides `level`, from 0, for the paragraphs that name this list.
        fn level(level: u8, with: Level) { this.replaced.push((level, with)) }
    }
}

/// One level of a list. Character formatting is for its label.
///
/// It hangs by a quarter of an inch, half an inch further in than the level above.
#[derive(Clone, Debug)]
pub struct Level {
    pub(super) format: NumberFormat,
    pub(super) label: String,
    pub(super) first: u16,
    pub(super) alignment: Alignment,
    pub(super) suffix: LabelSuffix,
    pub(super) is_legal: bool,
    pub(super) restart_limit: Option<u8>,
    pub(super) paragraph: Format,
    pub(super) character: Format,
}

impl Level {
    /// In `label`, `%1` to `%9` stand for the number of that level, as in `%1.%2)`.
    ///
    /// Lists cannot have the formats `Hex`, `ChiManSty`, `SbChar` and `DArabic`.
    pub fn new(format: NumberFormat, label: &str) -> Self {
        Self {
            format,
            label: label.to_owned(),
            first: 1,
            alignment: Alignment::Start,
            suffix: LabelSuffix::Tab,
            is_legal: false,
            restart_limit: None,
            paragraph: Format::default(),
            character: Format::default(),
        }
    }

    /// A level whose label is `bullet`.
    pub fn bullet(bullet: char) -> Self {
        Self::new(NumberFormat::Bullet, &bullet.to_string())
    }

    setters! { this;
        /// Sets the first number.
        fn start(first: u16) { this.first = first }
        /// Writes all numbers of the label in Arabic numerals.
        fn legal() { this.is_legal = true }
        /// Lets only the top `levels` restart this one. With 0 it never restarts.
        fn restart_after(levels: u8) { this.restart_limit = Some(levels) }
        /// Sets what stands between the label and the text.
        fn suffix(suffix: LabelSuffix) { this.suffix = suffix }
        /// Lets the label start, be centred or end at its indent.
        fn align(alignment: Alignment) { this.alignment = alignment }
        /// Sets the indent of the text, and how far before it the label hangs.
        fn indent(text: Twips, hanging: Twips) {
            this.paragraph.indent(text).indent_first_line(Twips(hanging.0.saturating_neg()))
        }
        /// Adds any modifier, as [`Run::sprm`](super::Run::sprm) does.
        fn sprm(sprm: Sprm, operand: impl AsRef<[u8]>) {
            match sprm.group() {
                SprmGroup::Character => this.character.raw(sprm, operand.as_ref()),
                _ => this.paragraph.raw(sprm, operand.as_ref()),
            }
        }
    }
}
