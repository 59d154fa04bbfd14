//! The command table, which Word stores beside every VBA project. MS-DOC 2.9.315

use msole_core::Result;

use super::catalog::check_name;
use crate::store::layout::{Put, sttb_with, within};

const VERSION: u8 = 0xFF;
const MACROS: u8 = 0x01;
const STRINGS: u8 = 0x10;
const MACRO_NAMES: u8 = 0x11;
const END: u8 = 0x40;

pub fn command_table(macros: &[String]) -> Result<Vec<u8>> {
    let len = within("the number of macros", macros.len(), 0..=0x7FFF)? as u16;
    let mut out = vec![VERSION];
    if len != 0 {
        out.u8(MACROS).u32(len.into());
        for index in 0..len {
            out.u16(0x56).u16(index).u16(index).u16(0xFFFF).zeros(16);
        }
        let used_once = macros.iter().map(|name| (name, 1_u16.to_le_bytes()));
        out.u8(STRINGS).bytes(&sttb_with(used_once)?).u8(MACRO_NAMES).u16(len);
        for (index, name) in (0..).zip(macros) {
            let name = name.to_uppercase();
            check_name("macro", &name, 255)?;
            out.u16(index).xstz(&name)?;
        }
    }
    out.push(END);
    Ok(out)
}
