//! MTEF, the format of Equation Editor and MathType, as a tree.

mod characters;
mod records;
pub mod storage;
mod templates;

use characters::{Encoding, Fonts, Unknown};
use msole_core::parse::Source;
use msole_core::{Diagnostics, Error, ErrorKind, Limit, Limits, Result, Structure};
use records::{Character, Header, Record};
use templates::Template;

use crate::Equation;
use crate::tree::{self, Alignment, Node, Row};

const HEADER: Structure = Structure::new("equation header", "MTEF");
const RECORD: Structure = Structure::new("equation record", "MTEF");

pub fn read(mtef: &[u8], limits: Limits) -> Result<Equation> {
    let source = Source::unnamed(mtef);
    let (rest, header) = source.parse_prefix(HEADER, mtef, Header::parse)?;
    if !(2..=5).contains(&header.version) {
        let message =
            format!("the equation is of MTEF version {}, and 2 to 5 are read", header.version);
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    let mut reader = Reader {
        source,
        rest,
        header,
        limits,
        fonts: Fonts::default(),
        font_names: Vec::new(),
        damage: None,
        diagnostics: Diagnostics::new(),
    };
    let row = reader.list(0, Holder::Line)?.row;
    match reader.damage {
        Some(error) if row.is_empty() => return Err(error),
        Some(error) => {
            _ = reader.diagnostics.recover::<()>(Err(error), "the rest of the equation is left out")
        }
        None => {}
    }
    Ok(Equation { row, diagnostics: reader.diagnostics.to_vec() })
}

struct Reader<'a> {
    source: Source<'a>,
    rest: &'a [u8],
    header: Header,
    limits: Limits,
    fonts: Fonts,
    /// The encoding of each font that version 5 has named so far.
    font_names: Vec<Encoding>,
    /// After this every list ends, so what was read is kept.
    damage: Option<Error>,
    diagnostics: Diagnostics,
}

/// The content of a list of records.
#[derive(Default)]
struct List {
    /// Its lines and piles, which a template takes as its slots.
    lines: Vec<Row>,
    /// The rest.
    row: Row,
}

/// What a list belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Holder {
    /// A line, or the equation. All of its content is one row.
    Line,
    /// A template, pile or matrix.
    Slots,
}

impl<'a> Reader<'a> {
    /// The next record of the present list.
    fn record(&mut self) -> Option<Record<'a>> {
        if self.damage.is_some() {
            return None;
        }
        match self.source.parse_prefix(RECORD, self.rest, |input| self.header.record(input)) {
            Ok((rest, record)) => {
                self.rest = rest;
                Some(record).filter(|record| !matches!(record, Record::End))
            }
            Err(error) => {
                self.damage = Some(error);
                None
            }
        }
    }

    /// A list inside `depth` others.
    fn list(&mut self, depth: usize, holder: Holder) -> Result<List> {
        // Each level of a formula takes two lists: the template's and the slot's.
        self.limits.check(Limit::Depth, depth / 2)?;
        let mut list = List::default();
        // Some writers leave out the last end.
        while let Some(record) =
            (depth > 0 || !self.rest.is_empty()).then(|| self.record()).flatten()
        {
            match record {
                Record::Line { is_empty: true } => list.lines.push(Row::new()),
                Record::Line { .. } => list.lines.push(self.list(depth + 1, Holder::Line)?.row),
                Record::Pile { alignment } => {
                    list.lines.push(pile(self.list(depth + 1, Holder::Slots)?.lines, alignment))
                }
                Record::Matrix { alignment, columns } => {
                    let cells = self.list(depth + 1, Holder::Slots)?.lines;
                    // A matrix counts its alignments from 0, and a pile from 1.
                    list.row.extend(tree::table(
                        cells,
                        columns.into(),
                        aligned(alignment.saturating_add(1)),
                    ));
                }
                Record::Character(character) => self.character(character, holder, &mut list.row)?,
                Record::Template { selector, variation } => {
                    let content = self.list(depth + 1, Holder::Slots)?;
                    self.template(selector, variation, content, &mut list.row);
                }
                Record::Font { number, style, name } => {
                    self.fonts.define(Some(number), Encoding::of_font(name), style)
                }
                Record::FontName(name) => self.font_names.push(Encoding::of_font(name)),
                Record::FontStyle { font, style } => {
                    let encoding = self.font_names.get(usize::from(font).wrapping_sub(1));
                    self.fonts.define(None, encoding.copied().unwrap_or_default(), style);
                }
                Record::End | Record::Embellishment(_) | Record::Layout => {}
            }
            if holder == Holder::Line {
                list.row.extend(list.lines.drain(..).flatten());
            }
        }
        Ok(list)
    }

    fn template(&self, selector: u8, variation: u16, content: List, row: &mut Row) {
        let template = match self.header.version {
            5 => Template::of_version_5(selector, variation),
            _ => Template::of_version_3(selector, variation),
        };
        if let Some(template) = template {
            template.append(content.lines, content.row, row);
        } else {
            self.diagnostics.loss(
                RECORD,
                format!("the template {selector} is unknown, and only its content is kept"),
            );
            row.extend(content.lines.into_iter().flatten().chain(content.row));
        }
    }

    fn character(&mut self, character: Character, holder: Holder, row: &mut Row) -> Result<()> {
        let mut nodes = self
            .fonts
            .node(character, self.header)
            .unwrap_or_else(|Unknown| {
                // A template draws its own signs from pieces, and is known by its selector instead.
                if holder == Holder::Line {
                    let message =
                        format!("the character {:#06X} has no Unicode value", character.code);
                    self.diagnostics.loss(RECORD, message);
                }
                Some(Node::Text(char::REPLACEMENT_CHARACTER.into()))
            })
            .into_iter()
            .collect();
        let mut count = 0;
        while let Some(record) = character.is_embellished.then(|| self.record()).flatten() {
            let Record::Embellishment(kind) = record else { continue };
            count += 1;
            self.limits.check(Limit::Depth, count)?;
            nodes = characters::embellish(nodes, kind).unwrap_or_else(|bare| {
                self.diagnostics
                    .loss(RECORD, format!("the embellishment {kind} is unknown, and is left out"));
                bare
            });
        }
        nodes.into_iter().for_each(|node| tree::push(row, node));
        Ok(())
    }
}

fn aligned(alignment: u8) -> Alignment {
    match alignment {
        1 => Alignment::Left,
        3 | 5 => Alignment::Right,
        _ => Alignment::Center,
    }
}

fn pile(lines: Vec<Row>, alignment: u8) -> Row {
    const AT_RELATIONS: u8 = 4;
    if alignment != AT_RELATIONS || lines.len() < 2 {
        return tree::table(lines, 1, aligned(alignment));
    }
    let halves = lines.into_iter().flat_map(|mut line| {
        let right = line.split_off(line.iter().position(Node::is_relation).unwrap_or(0));
        [line, right]
    });
    tree::table(halves.collect(), 2, Alignment::Relation)
}
