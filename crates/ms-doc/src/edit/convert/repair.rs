//! Mending the broken rules that real files often have, and that a full save would carry over.

use std::collections::HashSet;

use msole_core::{Diagnostics, Result};

use crate::edit::editor::Editor;
use crate::model::Document;
use crate::records::fib::FibEntry;
use crate::records::sprm::Grpprl;
use crate::records::style::Stsh;
use crate::records::{PlcRole, Record, StoryKind};
use crate::store::layout::FIXED_STYLES;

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
    editor.filter.fonts_from = Some(document.fonts().len());
    count_styles(&mut editor);
    mend_styles(&mut editor)?;
    mend_lists(&mut editor)?;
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

/// Gives each style a name of its own, and takes out its choices of missing fonts.
fn mend_styles(editor: &mut Editor<'_>) -> Result<()> {
    let bytes = editor.tables.bytes(FibEntry::Stshf).to_vec();
    let Ok((_, mut sheet)) = Stsh::parse(&bytes) else { return Ok(()) };
    sheet.styles.resize(sheet.styles.len().max(FIXED_STYLES), None);
    sheet.stshi.stshif.cstd = sheet.styles.len() as u16;
    let styles = sheet.styles.iter().flatten();
    let filtered =
        Vec::from_iter(styles.map(|it| editor.filter.apply(it.formatting.character.iter())));
    let mut names = HashSet::from([String::new()]);
    for (style, character) in sheet.styles.iter_mut().flatten().zip(&filtered) {
        if !names.insert(style.name.clone()) {
            style.name = format!("{} {}", style.name, names.len()).trim().to_owned();
            names.insert(style.name.clone());
        }
        style.formatting.character = Grpprl::new(character);
        style.stdf.size = style.stored_size(sheet.stshi.stshif.std_base_size) as u16;
    }
    editor.tables.put(Record::Stshf(sheet))
}

/// Takes the choices of missing fonts out of the labels. Files of Word 95 have them.
fn mend_lists(editor: &mut Editor<'_>) -> Result<()> {
    let Some(mut lists) = editor.document.records().lists()? else { return Ok(()) };
    let filtered = lists.levels.iter().map(|level| editor.filter.apply(level.character.iter()));
    let filtered: Vec<_> = filtered.collect();
    for (level, character) in lists.levels.iter_mut().zip(&filtered) {
        level.lvlf.character_size = character.len() as u8;
        level.character = Grpprl::new(character);
    }
    editor.tables.put(Record::PlfLst(lists))
}
