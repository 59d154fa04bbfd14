//! Customised toolbars and their controls. MS-OSHARED 2.3.1
//!
//! The host format frames these structures: a toolbar is a [`Tb`] and some [`TbVisualData`], and a
//! control is a [`TbcHeader`], perhaps a command of the host's, and a [`TbcData`].

mod bar;
mod bitmap;
mod control;
mod header;

pub use bar::{DockState, SRect, Tb, TbFlags, TbVisualData, TbtrFlags};
pub use bitmap::{BitmapInfoHeader, RgbQuad, TbcBitmap};
pub use control::{
    ButtonState, ControlSpecificInfo, HyperlinkType, MenuGroup, OleUsage, TbcComboDropdownSpecific,
    TbcData, TbcExtraInfo, TbcGeneralInfo, TbcMenuSpecific, TbcbSpecific, TbcbsFlags, TbccdData,
    TbcgiFlags,
};
pub use header::{ControlType, TbcFlags, TbcHeader, TbcsFlags, TextIcon};
use msole_core::parse::{Parsed, field, utf16};
use nom::Parser;
use nom::number::complete::le_u8;

/// The identifier of a toolbar or control that is not built in.
const CUSTOM: u16 = 1;

/// MS-OSHARED 2.3.1.4
fn w_string(input: &[u8]) -> Parsed<'_, String> {
    field("WString", input, le_u8.flat_map(|length| utf16(length.into())))
}
