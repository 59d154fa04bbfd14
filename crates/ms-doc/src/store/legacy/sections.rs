//! Sections, and the table of their headers and footers.

use msole_core::codec::{Codec, plain};
use msole_core::{Result, Structure};
use nom::multi::length_data;
use nom::number::complete::{le_u8, le_u16, le_u32};
use nom::sequence::preceded;

use super::changes::Changes;
use super::file::{File, Part, structure};
use super::pieces::Pieces;
use super::positions::Positions;
use super::records::Olst;
use crate::records::fib::FibEntry;
use crate::records::{Cp, Plc, Record, StoryKind};
use crate::store::layout::Assembly;

const SEPX: Structure = structure("Sepx");
/// Each section has this many headers and footers, and the document as many lines around notes.
const KINDS: u8 = 6;
/// MS-DOC 2.9.245
const LARGEST_SEPX: usize = 0x7FFF;

#[derive(Debug, Default)]
pub struct Section {
    /// The old position after its last character.
    pub end: u32,
    pub outline: Option<Box<Olst>>,
    headers: u8,
    grpprl: Vec<u8>,
}

/// The sections in order. There is at least one.
#[derive(Debug)]
pub struct Sections(pub Vec<Section>);

impl Sections {
    pub fn read(file: &File<'_>, pieces: &Pieces<'_>) -> Result<Self> {
        let sed = Plc::of(if file.is_word_6() { 12 } else { 6 }, preceded(le_u16, le_u32));
        let table = file.optional(FibEntry::PlcfSed, sed, "the document is read as one section");
        let body_end = file.part(Part::Body).end;
        let (mut sections, mut end, mut size) = (Vec::new(), 0, 0);
        for (cps, &fc) in table.unwrap_or_default().iter() {
            let old = formatting(file, fc);
            // A fast save changes a section through the piece that holds its last character.
            // For the last section, that is the paragraph mark after all parts.
            let later = pieces.changes_at(cps.end.0.saturating_sub(1));
            size += old.len() + later.section.len();
            file.check_expansion(size)?;
            let own = Changes::read(file, old, fc as usize);
            let mut grpprl = [own.section.as_slice(), &later.section].concat();
            if grpprl.len() > LARGEST_SEPX {
                file.found.loss(file.source.at(SEPX, fc as usize), "it is too long for Word 97");
                grpprl.clear();
            }
            end = cps.end.0.clamp(end, body_end);
            let headers = later.headers.or(own.headers).unwrap_or(0);
            sections.push(Section {
                end,
                outline: later.outline.clone().or(own.outline),
                headers,
                grpprl,
            });
        }
        if sections.is_empty() {
            sections.push(Section { end: body_end, ..Section::default() });
        }
        Ok(Self(sections))
    }

    /// The index of the section that the old position `cp` lies in, or else of the last.
    pub fn index_at(&self, cp: u32) -> usize {
        self.0.partition_point(|section| section.end <= cp).min(self.0.len() - 1)
    }

    pub fn ends_at(&self, cp: u32) -> bool {
        self.0[self.index_at(cp)].end.checked_sub(1) == Some(cp)
    }

    pub fn store(&self, file: &File<'_>, positions: &Positions, out: &mut Assembly) -> Result<()> {
        let mut ends: Vec<u32> = self.0.iter().map(|section| positions.get(section.end)).collect();
        ends.pop();
        ends.push(out.lengths[StoryKind::Body as usize]);
        out.set_sections(ends.into_iter().zip(self.0.iter().map(|section| &section.grpprl[..])))?;
        if out.lengths[StoryKind::Header as usize] > 0
            && let Some(headers) = self.headers(file, positions)
        {
            out.put(Record::PlcfHdd(headers))?;
        }
        Ok(())
    }

    /// The old table lists only the stories that exist, and the new one lists all.
    fn headers(&self, file: &File<'_>, positions: &Positions) -> Option<Plc<()>> {
        let part = file.part(Part::Headers);
        let old = file.optional(
            FibEntry::PlcfHdd,
            plain::<Plc<()>>().parser(),
            "its stories run together",
        )?;
        let bounds: Vec<u32> =
            old.positions.iter().map(|cp| positions.within(&part, cp.0)).collect();
        // The last bound closes no story.
        let stories = bounds.len().saturating_sub(2).max(usize::from(bounds.len() == 2));
        let separators = file.read(FibEntry::Dop, preceded(le_u8, le_u8)).ok().flatten();
        let sets =
            separators.or(Some(0)).into_iter().chain(self.0.iter().map(|section| section.headers));
        let (mut new, mut taken) = (vec![bounds[0]], 0);
        for exists in sets.flat_map(|set| (0..KINDS).map(move |kind| set >> kind & 1 == 1)) {
            taken = (taken + usize::from(exists)).min(bounds.len() - 1);
            new.push(bounds[taken]);
        }
        if taken < stories {
            let message = format!("{} headers or footers belong to no section", stories - taken);
            file.found.note(file.location(FibEntry::PlcfHdd), message);
        }
        new.push(positions.len_of(&part).saturating_add(2));
        Some(Plc::of_positions(new.into_iter().map(Cp)))
    }
}

fn formatting<'a>(file: &File<'a>, fc: u32) -> &'a [u8] {
    let sepx = match fc {
        u32::MAX => return &[],
        _ if file.is_word_6() => file.read_at(SEPX, fc as usize, length_data(le_u16)),
        _ => file.read_at(SEPX, fc as usize, length_data(le_u8)),
    };
    file.found.recover(sepx, "the default layout is used").unwrap_or_default()
}
