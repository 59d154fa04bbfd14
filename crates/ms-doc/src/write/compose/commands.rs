//! The command table, which Word stores beside every VBA project. MS-DOC 2.9.315

use msole_core::Result;

use super::catalog::check_name;
use crate::records::command::{MacroName, Mcd, Tcg};
use crate::records::{Record, SttbEntry, within};

pub fn command_table(macros: &[String]) -> Result<Record<'static>> {
    within("the number of macros", macros.len(), 0..=0x7FFF)?;
    let mut table = Tcg::default();
    for (index, name) in (0..).zip(macros) {
        let capitals = name.to_uppercase();
        check_name("macro", &capitals, 255)?;
        table.macros.push(Mcd::new(index, index));
        table.strings.entries.push(SttbEntry::new(name, 1));
        table.macro_names.push(MacroName { id: index, name: capitals, ..MacroName::default() });
    }
    Ok(Record::Cmds(table))
}
