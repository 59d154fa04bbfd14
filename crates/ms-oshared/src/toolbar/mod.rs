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
use msole_core::codec::{Codec, LEN_8, scaled, sized, utf16};

use crate::codec::named;

/// The identifier of a toolbar or control that is not built in.
const CUSTOM: u16 = 1;

/// MS-OSHARED 2.3.1.4
fn w_string<'a>() -> impl Codec<'a, Value = String> {
    named("WString", sized(scaled(LEN_8, 2), utf16()))
}
