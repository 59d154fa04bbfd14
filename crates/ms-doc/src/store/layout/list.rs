//! The tables of lists. MS-DOC 2.9.200, 2.9.201

use msole_core::Result;

use super::{Assembly, Put, within};
use crate::records::NumberFormat;
use crate::records::fib::FibEntry;
use crate::records::list::{LEVELS, LabelSuffix, LstfFlags, LvlfFlags};
use crate::records::sprm::Alignment;
use crate::records::style::NO_STYLE;

/// MS-DOC 2.9.149
#[derive(Clone, Debug)]
pub struct Level {
    pub start: u16,
    pub format: NumberFormat,
    pub alignment: Alignment,
    pub legal: bool,
    /// The first level that does not restart this one, if not all above it do.
    pub restart_limit: Option<u8>,
    pub suffix: LabelSuffix,
    /// The label, in which U+0000 to U+0008 stand for the number of that level.
    pub text: String,
    /// The paragraph style that is tied to it.
    pub style: Option<u16>,
    pub paragraph: Vec<u8>,
    pub character: Vec<u8>,
}

/// MS-DOC 2.9.147
#[derive(Clone, Debug)]
pub struct ListDefinition {
    /// One or nine.
    pub levels: Vec<Level>,
}

/// What paragraphs name, by its index plus 1. MS-DOC 2.9.131
#[derive(Clone, Debug)]
pub struct ListUse {
    /// The index of the definition.
    pub list: usize,
    pub overrides: Vec<LevelOverride>,
}

/// MS-DOC 2.9.133
#[derive(Clone, Debug)]
pub struct LevelOverride {
    pub index: u8,
    pub start: Option<u16>,
    pub level: Option<Level>,
}

impl Level {
    /// An unformatted level that counts from 1.
    pub fn new(format: NumberFormat, text: impl Into<String>) -> Self {
        Self {
            start: 1,
            format,
            alignment: Alignment::Start,
            legal: false,
            restart_limit: None,
            suffix: LabelSuffix::Tab,
            text: text.into(),
            style: None,
            paragraph: Vec::new(),
            character: Vec::new(),
        }
    }

    fn encode(&self, start: u16, out: &mut Vec<u8>) -> Result<()> {
        within("the length of a list label", self.text.encode_utf16().count(), 0..=0xFF)?;
        let numbers = self.text.encode_utf16().zip(1..=u8::MAX).filter(|(unit, _)| *unit < 9);
        let mut placeholders = [0; LEVELS];
        placeholders.iter_mut().zip(numbers).for_each(|(slot, (_, place))| *slot = place);
        let mut flags = LvlfFlags::empty();
        flags.set(LvlfFlags::LEGAL, self.legal);
        flags.set(LvlfFlags::NO_RESTART, self.restart_limit.is_some());
        out.u32(first_number(start)?).u8(self.format);
        out.u8(u8::from(self.alignment) & 3 | flags.bits()).bytes(&placeholders);
        out.u8(self.suffix).zeros(8);
        for set in [&self.character, &self.paragraph] {
            out.u8(within("the size in bytes of a level's formatting", set.len(), 0..=0xFF)? as u8);
        }
        out.u8(self.restart_limit.unwrap_or(0)).u8(0);
        out.bytes(&self.paragraph).bytes(&self.character).xst(&self.text)?;
        Ok(())
    }
}

impl Assembly {
    /// Stores both tables, unless there are no lists.
    pub fn set_lists(&mut self, lists: &[ListDefinition], uses: &[ListUse]) -> Result<()> {
        if !lists.is_empty() {
            self.set(FibEntry::PlfLst, definitions(lists)?);
            self.set(FibEntry::PlfLfo, overrides(uses)?);
        }
        Ok(())
    }
}

fn first_number(start: u16) -> Result<u32> {
    within("the first number of a list", start.into(), 0..=0x7FFF)
}

fn lsid(index: usize) -> u32 {
    index as u32 + 1
}

fn definitions(lists: &[ListDefinition]) -> Result<Vec<u8>> {
    let mut out = Vec::new();
    out.u16(within("the number of lists", lists.len(), 0..=0x7FFF)? as u16);
    for (index, list) in lists.iter().enumerate() {
        out.u32(lsid(index)).u32(lsid(index) << 1);
        for level in 0..LEVELS {
            out.u16(list.levels.get(level).and_then(|level| level.style).unwrap_or(NO_STYLE));
        }
        out.u8(if list.levels.len() == 1 { LstfFlags::SIMPLE.bits() } else { 0 }).u8(0);
    }
    for level in lists.iter().flat_map(|list| &list.levels) {
        level.encode(level.start, &mut out)?;
    }
    Ok(out)
}

fn overrides(uses: &[ListUse]) -> Result<Vec<u8>> {
    let mut out = Vec::new();
    out.u32(within("the number of lists", uses.len(), 0..=0x07FE)? as u32);
    for used in uses {
        out.u32(lsid(used.list)).zeros(8).u8(used.overrides.len() as u8).zeros(3);
    }
    for used in uses {
        out.u32(u32::MAX);
        for LevelOverride { index, start, level } in &used.overrides {
            let flags = u8::from(start.is_some()) << 4 | u8::from(level.is_some()) << 5;
            out.u32(first_number(start.unwrap_or(0))?).u32((index | flags).into());
            if let Some(level) = level {
                level.encode(start.unwrap_or(level.start), &mut out)?;
            }
        }
    }
    Ok(out)
}
