//! Mending the broken rules that real files often have, and that a full save would carry over.

use std::collections::HashSet;

use msole_core::{Diagnostics, Result};

use crate::edit::editor::Editor;
use crate::model::Document;
use crate::records::fib::FibEntry;
use crate::records::font::FontFamily;
use crate::records::sprm::{Prl, Sprm};
use crate::records::{PlcRole, Record, StoryKind};
use crate::store::layout;

/// How far a font table is lengthened to reach an index.
const MOST_FONTS: u16 = 1024;

/// An editor that saves `document` mended. What it leaves out is added to `losses`.
pub(super) fn editor<'d>(document: &'d Document<'d>, losses: &Diagnostics) -> Result<Editor<'d>> {
    let mut editor = Editor::new(document)?;
    for kind in StoryKind::ALL.into_iter().filter(|&kind| kind != StoryKind::Body) {
        if editor.part(kind).is_empty() {
            let roles = [PlcRole::Stories(kind), PlcRole::Breaks(kind)];
            editor.tables.remove(&Vec::from_iter(roles.into_iter().filter_map(PlcRole::entry)));
        }
    }
    if editor.tables.record(FibEntry::Cmds).is_none() && editor.tables.remove(&[FibEntry::Cmds]) {
        losses.loss(FibEntry::Cmds.structure(), "the damaged custom commands are left out");
    }
    count_styles(&mut editor);
    name_styles(&mut editor)?;
    add_fonts(&mut editor)?;
    Ok(editor)
}

/// Some writers count more styles than they store.
fn count_styles(editor: &mut Editor<'_>) {
    if editor.tables.record(FibEntry::Stshf).is_some() {
        return;
    }
    let mut sheet = editor.tables.bytes(FibEntry::Stshf).to_vec();
    if let (Some(count), Some((last, _))) = (sheet.get_mut(2..4), editor.document.styles().last()) {
        count.copy_from_slice(&last.saturating_add(1).to_le_bytes());
        editor.tables.set(FibEntry::Stshf, sheet);
    }
}

/// Adds its index to the name of a style that has none of its own.
fn name_styles(editor: &mut Editor<'_>) -> Result<()> {
    editor.tables.edit(FibEntry::Stshf, |record| {
        let Record::Stshf(sheet) = record else { return };
        let mut names = HashSet::from([String::new()]);
        for (istd, style) in sheet.styles.iter_mut().enumerate() {
            if let Some(style) = style.as_mut().filter(|it| !names.insert(it.name.clone())) {
                style.name = format!("{} {istd}", style.name).trim().to_owned();
                style.stdf.size = style.stored_size(sheet.stshi.stshif.std_base_size) as u16;
            }
        }
    })
}

/// Gives each font that the text or a style names an entry.
fn add_fonts(editor: &mut Editor<'_>) -> Result<()> {
    let is_font = |prl: &Prl<'_>| {
        matches!(prl.sprm(), Sprm::CRgFtc0 | Sprm::CRgFtc1 | Sprm::CRgFtc2 | Sprm::CFtcBi)
    };
    let direct = editor.draft.runs.iter().flat_map(|run| run.direct.of_run());
    let styled = editor.document.styles().flat_map(|(_, it)| it.formatting.character.iter());
    let last = direct.chain(styled).filter(is_font).map(Prl::word).max().unwrap_or(0);
    editor.tables.edit(FibEntry::SttbfFfn, |record| {
        if let Record::SttbfFfn(table) = record {
            let len = table.fonts.len().max(usize::from(last.min(MOST_FONTS)) + 1);
            table.fonts.resize(len, layout::font("Times New Roman", FontFamily::Roman, 0));
        }
    })
}
