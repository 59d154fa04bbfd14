//! Alignment and indents, which Word 97 states by left and right, and later versions by the start
//! and end of the line as well. MS-DOC 2.6.2

use super::{ParagraphFlags, ParagraphProperties};
use crate::records::Twips;
use crate::records::sprm::{Alignment, Prl, Sprm};

/// What one list of modifiers says about the sides of a paragraph. Its meaning is known only at the
/// end of the list, since the paragraph's direction may come last.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct StatedSides {
    physical: Stated,
    logical: Stated,
}

#[derive(Clone, Copy, Debug, Default)]
struct Stated {
    alignment: Option<Alignment>,
    /// Left and right, or start and end.
    indents: [Option<Twips>; 2],
    /// What is added to the first of them.
    nest: Option<i32>,
}

impl StatedSides {
    /// Tells whether the modifier was about the sides.
    #[inline]
    pub fn take(&mut self, prl: Prl<'_>) -> bool {
        let nested = |nest: Option<i32>| Some(nest.unwrap_or(0).saturating_add(prl.twips().0));
        let Self { physical, logical } = self;
        match prl.sprm() {
            Sprm::PJc80 => {
                (physical.alignment, logical.alignment) = (Some(prl.byte().into()), None)
            }
            Sprm::PJc => logical.alignment = Some(prl.byte().into()),
            Sprm::PDxaLeft80 => physical.indents[0] = Some(prl.twips()),
            Sprm::PDxaLeft => logical.indents[0] = Some(prl.twips()),
            Sprm::PDxaRight80 => physical.indents[1] = Some(prl.twips()),
            Sprm::PDxaRight => logical.indents[1] = Some(prl.twips()),
            Sprm::PNest80 => physical.nest = nested(physical.nest),
            Sprm::PNest => logical.nest = nested(logical.nest),
            _ => return false,
        }
        true
    }

    /// Applies it to `paragraph`, which has the rest of the list already.
    pub fn settle(self, paragraph: &mut ParagraphProperties) {
        let Self { mut physical, logical } = self;
        let is_mirrored = paragraph.flags.contains(ParagraphFlags::RIGHT_TO_LEFT);
        if is_mirrored {
            physical.alignment = physical.alignment.map(Alignment::mirrored);
            // Not every producer swaps the copies that it adds for Word 97.
            let [left, right] = physical.indents;
            physical.indents = if logical.indents == [None; 2] { [right, left] } else { [None; 2] };
        }
        let ParagraphProperties { alignment, indent_start: start, indent_end: end, .. } = paragraph;
        *alignment = logical.alignment.or(physical.alignment).unwrap_or(*alignment);
        *start = logical.indents[0].or(physical.indents[0]).unwrap_or(*start);
        *end = logical.indents[1].or(physical.indents[1]).unwrap_or(*end);
        if let Some(nest) = logical.nest.or(physical.nest) {
            let indent = if is_mirrored && logical.nest.is_none() { end } else { start };
            *indent = Twips(indent.0.saturating_add(nest).max(0));
        }
    }
}
