//! Keeping track of the fields that are open at a point of the text.

use std::ops::Range;

use super::{FieldNode, Instruction, Link};
use crate::model::{Document, text};
use crate::records::Cp;
use crate::records::control::{FIELD_BEGIN, FIELD_END};

#[derive(Clone, Copy, Debug)]
pub(crate) struct OpenField {
    pub node: usize,
    /// Whether the view shows the character that began it.
    pub is_shown: bool,
    /// Where its separator is, once that has been passed.
    pub separator: Option<Cp>,
}

#[derive(Debug, Default)]
pub(crate) struct FieldStack {
    open: Vec<OpenField>,
    /// The nodes of the open fields whose instruction is still being read.
    in_code: Vec<usize>,
}

impl FieldStack {
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    #[inline]
    pub fn innermost(&self) -> Option<usize> {
        self.open.last().map(|field| field.node)
    }

    /// The field whose instruction the text here belongs to. That includes the result of a field
    /// nested in an instruction.
    #[inline]
    pub fn reading_code(&self) -> Option<usize> {
        self.in_code.last().copied()
    }

    pub fn begin(&mut self, nodes: &mut Vec<FieldNode>, start: Cp, is_shown: bool) {
        let link = self.innermost().and_then(|outer| nodes[outer].link);
        self.open.push(OpenField { node: nodes.len(), is_shown, separator: None });
        self.in_code.push(nodes.len());
        nodes.push(FieldNode { start, link, ..FieldNode::default() });
    }

    /// `None` for a separator that belongs to no field.
    pub fn separate(&mut self, nodes: &mut [FieldNode], cp: Cp) -> Option<OpenField> {
        let field = self.open.last_mut().filter(|field| field.separator.is_none())?;
        field.separator = Some(cp);
        self.in_code.pop();
        let node = &mut nodes[field.node];
        // Each inline of the result may ask for the instruction, which is trimmed for it.
        if node.code.len() > 1024 {
            node.code = node.code.trim().to_owned();
        }
        // In a table of contents, each page number links to where the entry around it does.
        if node.link.is_none() && Link::is_made_by(&Instruction::new(&node.code)) {
            node.link = Some(field.node);
        }
        Some(*field)
    }

    /// Ends the instruction of the innermost field, which stays open until [`close`](Self::close).
    pub fn finish(&mut self) -> Option<OpenField> {
        let field = *self.open.last()?;
        if field.separator.is_none() {
            self.in_code.pop();
        }
        Some(field)
    }

    pub fn close(&mut self) {
        self.open.pop();
    }

    /// Copies the open fields out of `nodes`, and refers to the copies from now on.
    pub fn copy_open(&mut self, nodes: &[FieldNode]) -> Vec<FieldNode> {
        // A link is the field itself or one around it, so it is open too.
        let renumber = |node| self.open.partition_point(|field| field.node < node);
        let copies = self.open.iter().map(|field| &nodes[field.node]);
        let copies =
            copies.map(|it| FieldNode { link: it.link.map(renumber), ..it.clone() }).collect();
        self.in_code.iter_mut().for_each(|node| *node = renumber(*node));
        self.open.iter_mut().enumerate().for_each(|(index, field)| field.node = index);
        copies
    }
}

/// Where in `range` a field begins that never ends. Taken for fields, these would hide all the text
/// after them. The table of fields cannot decide this, because it leaves out several kinds.
pub(crate) fn unmatched_begins(document: &Document<'_>, range: Range<Cp>) -> Vec<Cp> {
    let mut open = Vec::new();
    for (start, units) in text::units(document, range) {
        units.find_all([FIELD_BEGIN, FIELD_END], |index, unit| match unit {
            FIELD_BEGIN => open.push(start + index as u32),
            FIELD_END => drop(open.pop()),
            _ => {}
        });
    }
    open
}
