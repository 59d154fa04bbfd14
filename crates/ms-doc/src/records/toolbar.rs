//! Word's frame around the toolbars of MS-OSHARED 2.3.1.

use ms_oshared::toolbar::{ControlType, Tb, TbVisualData, TbcData, TbcHeader};
use msole_core::parse::bits;
use msole_core::{Result, enumeration, read_only_record};
use nom::bytes::complete::take;
use nom::combinator::{cond, success};
use nom::multi::{count, length_data};
use nom::number::complete::{le_u8, le_u16, le_u32};

use super::command::Cid;
use super::{Cursor, xst};
use crate::records::Fc;

/// A custom control, and the one built-in control that runs no command.
const WITHOUT_COMMAND: [u16; 2] = [0x0001, 0x1051];
const VIEWS: usize = 5;

enumeration! {
    /// What was done to a control of a built-in toolbar. MS-DOC 2.9.311
    pub enum DeltaOperation: u8 {
        /// It was changed.
        Change = 0,
        /// It was added.
        Insert = 1,
        /// It was removed.
        Delete = 2,
    }
}

read_only_record! {
    /// One change to a built-in toolbar. MS-DOC 2.9.311
    #[derive(Copy)]
    pub struct TbDelta {
        let raw = le_u8;
        /// What was done.
        pub operation: DeltaOperation = success((bits(raw, 0, 2) as u8).into()),
        /// Whether the control was added after all others.
        pub at_end: bool = success(bits(raw, 2, 1) == 1),
        /// Its place in the toolbar.
        pub index: u8 = le_u8,
        /// The command of the control that followed it.
        pub next: Cid = Cid::parse,
        /// Its command.
        pub command: Cid = Cid::parse,
        /// Where its [`Tbc`] is in the table stream.
        pub fc: Fc = Fc::parse,
        let state = le_u16;
        /// Whether that is stored.
        pub on_disk: bool = success(bits(state, 0, 1) == 1),
        /// The index of the customisation that is its menu.
        pub menu: u16 = success(bits(state, 1, 13) as u16),
        /// Whether it has lost that menu.
        pub dead: bool = success(bits(state, 15, 1) == 1),
        /// The size of its [`Tbc`].
        pub size: u16 = le_u16,
    }
}

/// All customised menus and toolbars. MS-DOC 2.9.49
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct CtbWrapper<'a> {
    /// The controls that were added to built-in toolbars, or changed there.
    pub controls: Vec<Tbc<'a>>,
    /// The toolbars.
    pub customizations: Vec<Customization<'a>>,
}

/// A new toolbar, or the changes to a built-in one. MS-DOC 2.9.50
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Customization<'a> {
    /// A new toolbar or menu.
    Custom(Ctb<'a>),
    /// The identifier of a built-in toolbar, and its changes.
    Changed(u32, Vec<TbDelta>),
}

/// A custom toolbar. MS-DOC 2.9.48
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Ctb<'a> {
    /// Its name.
    pub name: String,
    /// Its kind and limits.
    pub toolbar: Tb,
    /// Its place in the normal view, print preview, full screen, both of those, and a browser.
    pub views: Vec<TbVisualData>,
    /// Its index among the customisations.
    pub index: u32,
    /// Its controls.
    pub controls: Vec<Tbc<'a>>,
}

/// A control of a toolbar. MS-DOC 2.9.309
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Tbc<'a> {
    /// Its type and layout.
    pub header: TbcHeader,
    /// The command of a built-in control.
    pub command: Option<Cid>,
    /// Its caption, macro and picture. An OLE control has none.
    pub data: Option<TbcData<'a>>,
}

impl<'a> CtbWrapper<'a> {
    /// From after the byte that says what it is.
    pub(super) fn read(cursor: &mut Cursor<'a>) -> Result<Self> {
        let (_reserved, len, bytes) = cursor.next((take(9_usize), le_u16, length_data(le_u32)))?;
        let controls = cursor.within(bytes).until_end(Tbc::read)?;
        Ok(Self { controls, customizations: cursor.count(len.into(), Customization::read)? })
    }
}

impl<'a> Customization<'a> {
    fn read(cursor: &mut Cursor<'a>) -> Result<Self> {
        Ok(match cursor.next((le_u32, le_u16, le_u16))? {
            (0, ..) => Self::Custom(Ctb::read(cursor)?),
            (id, _, len) => Self::Changed(id, cursor.next(count(TbDelta::parse, len.into()))?),
        })
    }
}

impl<'a> Ctb<'a> {
    fn read(cursor: &mut Cursor<'a>) -> Result<Self> {
        let (name, _size) = cursor.next((xst, le_u32))?;
        let toolbar = cursor.shared(Tb::read)?;
        let views = cursor.count(VIEWS, |cursor| cursor.shared(TbVisualData::read))?;
        let (index, _reserved, len) = cursor.next((le_u32, le_u32, le_u32))?;
        Ok(Self { name, toolbar, views, index, controls: cursor.count(len as usize, Tbc::read)? })
    }
}

impl<'a> Tbc<'a> {
    fn read(cursor: &mut Cursor<'a>) -> Result<Self> {
        let header = cursor.shared(TbcHeader::read)?;
        let command = cursor.next(cond(!WITHOUT_COMMAND.contains(&header.tcid), Cid::parse))?;
        let data = (header.control_type != ControlType::ActiveX)
            .then(|| cursor.shared(|input, context| TbcData::read(input, &header, context)));
        Ok(Self { header, command, data: data.transpose()? })
    }
}
