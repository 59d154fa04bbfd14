//! What hyperlinks and ActiveX controls keep beside their fields.

use ms_dtyp::parse::guid;
use ms_dtyp::{Guid, Result, flags, record};
use ms_oshared::hyperlink::Hyperlink;
use nom::number::complete::{le_u8, le_u16, le_u32};

use super::Cursor;

flags! {
    /// How a hyperlink is followed. MS-DOC 2.9.116
    pub struct HfdBits: u8 {
        /// It opens a new window.
        const NEW_WINDOW = 1 << 0;
        /// It is left out of the history.
        const NO_HISTORY = 1 << 1;
        /// It is a server's image map.
        const IMAGE_MAP = 1 << 2;
        /// It names a place in its target.
        const LOCATION = 1 << 3;
        /// It has a tip.
        const TOOLTIP = 1 << 4;
    }

    /// The state of a control. MS-DOC 2.9.161
    pub struct OcxFlags: u8 {
        /// Always set.
        const HAS_FIELD = 1 << 0;
        /// It takes the Enter key.
        const EATS_RETURN = 1 << 1;
        /// It takes the Escape key.
        const EATS_ESCAPE = 1 << 2;
        /// It is the default button.
        const DEFAULT_BUTTON = 1 << 3;
        /// It is the cancel button.
        const CANCEL_BUTTON = 1 << 4;
        /// It could not be loaded.
        const FAILED_LOAD = 1 << 5;
        /// It is drawn from right to left.
        const RIGHT_TO_LEFT = 1 << 6;
        /// It is damaged.
        const CORRUPT = 1 << 7;
    }
}

record! {
    /// An ActiveX control. MS-DOC 2.9.161
    #[derive(Copy)]
    pub struct OcxInfo {
        /// Tells it from the others.
        pub cookie: u32 = le_u32,
        /// The index of its field's first character among those of its part.
        pub field: u32 = le_u32,
        /// Undefined.
        pub accelerators: u32 = le_u32,
        /// How many shortcut keys it has.
        pub accelerator_count: u16 = le_u16,
        /// Its state.
        pub flags: OcxFlags = OcxFlags::parse,
        /// Unused.
        pub unused: u8 = le_u8,
        /// 1 in the body, 2 in a header, 3 a footnote, 4 a text box, 6 an endnote, 7 a comment, 8 a
        /// header's text box.
        pub part: u16 = le_u16,
        /// Reserved.
        pub reserved: u16 = le_u16,
    }
}

/// The target of a hyperlink field. MS-DOC 2.9.115
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Hfd {
    /// How it is followed.
    pub bits: HfdBits,
    /// The class that stored it.
    pub clsid: Guid,
    /// Where it leads.
    pub hyperlink: Hyperlink,
}

impl Hfd {
    pub(crate) fn read(cursor: &mut Cursor<'_>) -> Result<Self> {
        let (bits, clsid) = cursor.next((HfdBits::parse, guid))?;
        Ok(Self { bits, clsid, hyperlink: cursor.shared(Hyperlink::read)? })
    }
}
