//! Finding headings by their looks. `docs/formats.md` states the rules and how well they do.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use ms_doc::sprm::Alignment;
use ms_doc::{Block, Cp, Paragraph, ParagraphFlags};

use super::look::{self, Look, Tally};
use super::numbering::Numbering;
use super::{LONGEST_HEADING, Roles};
use crate::Headings;

/// The evidence that makes a heading.
const ENOUGH: i8 = 3;
/// A line of more columns is long for a heading, and long enough to be the text below one.
const LINE: usize = 100;
const DEEPEST: usize = 9;

/// A paragraph that has text.
#[derive(Clone, Copy, Debug)]
struct Line {
    is_prose: bool,
    /// `None` if it cannot be a heading.
    candidate: Option<Candidate>,
}

#[derive(Clone, Copy, Debug)]
struct Candidate {
    end: Cp,
    look: Look,
    numbering: Option<Numbering>,
    keeps_with_next: bool,
    is_centered: bool,
    is_east_asian: bool,
    /// The evidence of its length and punctuation, which is never in favour.
    doubt: i8,
}

/// The levels of the headings by the ends of their paragraphs.
pub(super) fn infer(roles: &Roles<'_>) -> BTreeMap<Cp, u8> {
    let document = roles.document;
    // Styles mark next to nothing below three headings, or one in about ten pages.
    let enough_stated = (document.body().range().end.0 as usize / 25_000).max(3);
    let mut reader = Reader { roles, lines: Vec::new(), tally: Tally::default(), stated: 0 };
    let mut blocks = document.blocks(document.body(), roles.options.view);
    // An error only ends this: the output will meet it too.
    while let Ok(Some(block)) = blocks.next_block() {
        reader.block(block, true);
        if reader.stated >= enough_stated {
            return BTreeMap::new();
        }
    }
    levels(&choose(&reader.lines, reader.tally.prevailing()))
}

struct Reader<'r, 'd> {
    roles: &'r Roles<'d>,
    lines: Vec<Line>,
    tally: Tally,
    /// How many headings the styles mark.
    stated: usize,
}

impl Reader<'_, '_> {
    /// A block `is_free` unless it is one cell among others in a table of data.
    fn block(&mut self, block: Block<'_>, is_free: bool) {
        match block {
            Block::Paragraph(paragraph) => self.paragraph(paragraph, is_free),
            Block::Table(table) => {
                let is_layout = is_free && self.roles.is_layout(table);
                for row in table.rows() {
                    let is_free = is_layout || is_free && row.cells().len() == 1;
                    let blocks = row.cells().flat_map(|cell| cell.blocks());
                    blocks.for_each(|block| self.block(block, is_free));
                }
            }
        }
    }

    fn paragraph(&mut self, paragraph: Paragraph<'_>, is_free: bool) {
        let text = paragraph.text().trim();
        if text.is_empty() {
            return;
        }
        let is_stated = self.roles.options.headings == Headings::Auto
            && self.roles.stated_level(paragraph).is_some();
        self.stated += usize::from(is_stated && paragraph.outline_level().is_some());
        // No character takes more than three bytes for each column.
        let width = if text.len() > 3 * LONGEST_HEADING { text.len() } else { look::width(text) };
        let may_be_heading = is_free && !is_stated && width <= LONGEST_HEADING;
        let look = (may_be_heading || !self.tally.is_full()).then(|| Look::of(paragraph)).flatten();
        let candidate =
            look.filter(|_| may_be_heading).and_then(|look| Candidate::new(paragraph, look, width));
        if let Some(look) = look.filter(|_| !candidate.is_some_and(|it| it.keeps_with_next)) {
            self.tally.add(paragraph, look);
        }
        self.lines.push(Line { is_prose: is_free && width > LINE, candidate });
    }
}

impl Candidate {
    fn new(paragraph: Paragraph<'_>, mut look: Look, width: usize) -> Option<Self> {
        let (text, label) = (paragraph.text().trim(), paragraph.label());
        // Captions, entries of the contents, addresses and the blanks of a form.
        let is_other = paragraph.inlines().filter_map(|inline| inline.field()).any(|field| {
            ["SEQ", "PAGEREF", "TOC"].iter().any(|it| field.keyword().eq_ignore_ascii_case(it))
        }) || text.trim_end_matches(char::is_numeric).ends_with('\t')
            || text
                .as_bytes()
                .windows(3)
                .any(|it| matches!(it, b"://" | b"ww." | b"___" | [_, b'@', _]));
        let has_words = text.chars().filter(|c| c.is_alphabetic()).nth(1).is_some();
        if is_other || !has_words || label.is_some_and(|label| label.is_bullet()) {
            return None;
        }
        look.has_capitals |= !text.contains(char::is_lowercase)
            && text.chars().filter(|c| c.is_uppercase()).nth(3).is_some();
        let numbering =
            label.and_then(|it| Numbering::of(it.text())).or_else(|| Numbering::of(text));
        let opens_aside = |c: char| c.is_lowercase() || "([*（".contains(c);
        let doubt = 2 * i8::from(text.ends_with(['.', ',', ';', '!', '。', '，', '；', '！']))
            + i8::from(text.ends_with([':', '：']))
            + i8::from(numbering.is_none() && text.starts_with(opens_aside))
            + i8::from(width > LINE);
        let properties = paragraph.properties();
        Some(Self {
            end: paragraph.range().end,
            look,
            numbering,
            keeps_with_next: properties.flags.contains(ParagraphFlags::KEEP_WITH_NEXT),
            is_centered: properties.alignment == Alignment::Center,
            is_east_asian: !text.is_ascii() && text.contains(look::is_east_asian),
            doubt,
        })
    }

    fn is_large(&self, body: Look) -> bool {
        u32::from(self.look.size) * 100 >= u32::from(body.size) * 115
    }

    /// What speaks for it by itself. `None` if it looks like the body text.
    fn evidence(&self, body: Look) -> Option<i8> {
        let (look, is_numbered) = (self.look, self.numbering.is_some());
        let size = if self.is_large(body) { 2 } else { look.size.cmp(&body.size) as i8 };
        // East Asian text gets a heavier font where other text gets bold.
        let has_own_font = self.is_east_asian && look.font_east_asian != body.font_east_asian;
        let contrast = size
            + 2 * i8::from(look.is_bold && !body.is_bold)
            + 2 * i8::from(self.keeps_with_next)
            + i8::from(look.has_capitals && !body.has_capitals)
            + i8::from(look.is_underlined)
            + i8::from(has_own_font)
            + i8::from(look.is_italic && !body.is_italic && is_numbered);
        (contrast > 0).then_some(contrast + i8::from(is_numbered) - self.doubt)
    }
}

/// The headings among `lines`.
fn choose(lines: &[Line], body: Look) -> Vec<Candidate> {
    let standing_out = |index: usize| {
        let candidate = lines.get(index)?.candidate?;
        candidate.evidence(body).is_some_and(|it| it >= ENOUGH - 1).then_some(candidate)
    };
    let weighed = Vec::from_iter(lines.iter().enumerate().filter_map(|(index, line)| {
        let candidate = line.candidate?;
        let evidence = candidate.evidence(body)?;
        let is_title_page =
            (index..index + 3).all(|at| standing_out(at).is_some_and(|it| it.is_centered));
        let by_next = match (lines.get(index + 1), standing_out(index + 1)) {
            _ if is_title_page && !candidate.keeps_with_next => return None,
            (None, _) => -2 * ENOUGH,
            (Some(next), None) => i8::from(next.is_prose),
            (_, Some(next)) => -i8::from(next.look == candidate.look && !candidate.keeps_with_next),
        };
        Some((candidate, evidence + by_next))
    }));
    // An author who keeps headings with their text does so for all, and the rest is emphasis.
    let kept = weighed.iter().filter(|(it, evidence)| it.keeps_with_next && *evidence > ENOUGH);
    let has_kept_headings = kept.count() >= 3;
    let is_proven = |&(candidate, evidence): &(Candidate, i8)| match has_kept_headings {
        true if !candidate.keeps_with_next => candidate.is_large(body) && evidence > ENOUGH,
        _ => evidence >= ENOUGH,
    };
    let mut proven = BTreeMap::<_, usize>::new();
    for (candidate, _) in weighed.iter().filter(|it| is_proven(it)) {
        *proven.entry((candidate.look, candidate.keeps_with_next)).or_default() += 1;
    }
    // Bold alone is also for emphasis, but a larger size or that flag is not.
    let looks_like_others = |it: &Candidate| {
        (it.keeps_with_next || it.is_large(body))
            && proven.get(&(it.look, it.keeps_with_next)).is_some_and(|&count| count >= 2)
    };
    let chosen = weighed.iter().filter(|it| is_proven(it) || looks_like_others(&it.0));
    chosen.map(|it| it.0).collect()
}

fn levels(headings: &[Candidate]) -> BTreeMap<Cp, u8> {
    let (mut open, mut counts) = (Vec::<&Candidate>::new(), [0_usize; DEEPEST]);
    let mut levels = BTreeMap::new();
    for heading in headings {
        let has_its_pattern =
            |it: &&Candidate| it.numbering.is_some() && it.numbering == heading.numbering;
        match open.iter().position(has_its_pattern) {
            Some(sibling) => open.truncate(sibling),
            None => while open.pop_if(|outer| !is_below(heading, outer)).is_some() {},
        }
        open.truncate(DEEPEST - 1);
        counts[open.len()] += 1;
        open.push(heading);
        levels.insert(heading.end, open.len() as u8);
    }
    // The lines of a title, each smaller than the last, take only one level together.
    let title_levels = counts.iter().position(|&count| count > 1).unwrap_or(0) as u8;
    let surplus = title_levels.saturating_sub(1);
    levels.values_mut().for_each(|level| *level = level.saturating_sub(surplus).max(1));
    levels
}

fn is_below(heading: &Candidate, outer: &Candidate) -> bool {
    let rank = |Candidate { look, is_centered, .. }: &Candidate| {
        (
            look.size,
            look.has_capitals,
            *is_centered,
            look.is_bold,
            look.is_underlined,
            !look.is_italic,
        )
    };
    match (heading.numbering, outer.numbering, rank(heading).cmp(&rank(outer))) {
        (Some(Numbering::Decimal(parts)), Some(Numbering::Decimal(fewer)), _) => parts > fewer,
        (Some(Numbering::Decimal(2..)), _, Ordering::Equal)
        | (Some(_), Some(_), Ordering::Equal) => true,
        (.., order) => order == Ordering::Less,
    }
}
