//! The instruction of a LISTNUM field.

use super::{FieldNode, Instruction};
use crate::records::list::LEVELS;

/// MS-DOC 2.9.292
const LONGEST_NAME: usize = 255;

/// A field that is an item of a list, anywhere in a paragraph.
#[derive(Debug)]
pub(crate) struct ListNum {
    /// The name of the list, in lower case.
    pub name: Option<String>,
    /// The level, from 0 to 8.
    pub level: Option<u8>,
    /// The number to start again from.
    pub start: Option<i32>,
}

impl ListNum {
    /// `None` for any other kind of field.
    pub fn of(field: &FieldNode) -> Option<Self> {
        let instruction = Some(Instruction::new(&field.code)).filter(|it| it.is("LISTNUM"))?;
        let name = instruction
            .leading_arguments()
            .next()
            .filter(|name| (1..=LONGEST_NAME).contains(&name.chars().count()));
        let number = |switch| instruction.switch(switch)?.parse::<i32>().ok();
        Some(Self {
            name: name.map(|name| name.to_lowercase()),
            level: number('l').map(|level| level.clamp(1, LEVELS as i32) as u8 - 1),
            start: number('s'),
        })
    }
}
