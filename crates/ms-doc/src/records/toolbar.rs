//! Word's frame around the toolbars of MS-OSHARED 2.3.1.

use ms_oshared::Context;
use ms_oshared::toolbar::{ControlType, Tb, TbVisualData, TbcData, TbcHeader};
use msole_core::codec::{
    BitField, Codec, Kept, LEN_16, LEN_32, Sink, all_or_nothing, many, plain, repeat, rest, sized,
    unwritable, when,
};
use msole_core::{Result, enumeration, record};

use super::Cursor;
use super::command::Cid;
use crate::records::Fc;
use crate::records::string::xst;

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

record! {
    /// One change to a built-in toolbar. MS-DOC 2.9.311
    #[derive(Copy)]
    pub struct TbDelta {
        bits: u8 {
            /// What was done.
            pub operation: DeltaOperation = 0..2,
            /// Whether the control was added after all others.
            pub at_end: bool = 2,
        },
        /// Its place in the toolbar.
        pub index: u8,
        next_bits: u32 {
            /// The command of the control that followed it.
            pub next: Cid = 0..32,
        },
        command_bits: u32 {
            /// Its command.
            pub command: Cid = 0..32,
        },
        /// Where its [`Tbc`] is in the table stream.
        pub fc: Fc,
        state_bits: u16 {
            /// Whether that is stored.
            pub on_disk: bool = 0,
            /// The index of the customisation that is its menu.
            pub menu: u16 = 1..14,
            /// Whether it has lost that menu.
            pub dead: bool = 15,
        },
        /// The size of its [`Tbc`].
        pub size: u16,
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
    #[cfg_attr(feature = "serde", serde(skip))]
    reserved: Kept<[u8; 9]>,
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
    #[cfg_attr(feature = "serde", serde(skip))]
    reserved: Kept<u32>,
    /// By how much the size that the file states is too large. No reader goes by it.
    #[cfg_attr(feature = "serde", serde(skip))]
    excess_size: Kept<u32>,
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
    #[cfg_attr(feature = "serde", serde(skip))]
    command_bits: Kept<u32>,
}

impl<'a> CtbWrapper<'a> {
    /// From after the byte that says what it is.
    pub(super) fn read(cursor: &mut Cursor<'a>) -> Result<Self> {
        let reserved = Kept(cursor.next(plain())?);
        let (len, bytes) = cursor.next((LEN_16, sized(LEN_32, rest())))?;
        let controls = cursor.within(bytes).until_end(Tbc::read)?;
        Ok(Self { controls, customizations: cursor.count(len, Customization::read)?, reserved })
    }

    /// Appends it to `out`, from after the byte that says what it is.
    pub fn write(&self, out: &mut Vec<u8>, context: &Context<'_>) -> Result<()> {
        all_or_nothing(out, |out| {
            let mut controls = Vec::new();
            self.controls.iter().try_for_each(|control| control.write(&mut controls, context))?;
            out.value(&self.reserved.0)?;
            out.put((LEN_16, sized(LEN_32, rest())), &(self.customizations.len(), &controls))?;
            self.customizations.iter().try_for_each(|toolbar| toolbar.write(out, context))
        })
    }
}

impl<'a> Customization<'a> {
    fn read(cursor: &mut Cursor<'a>) -> Result<Self> {
        Ok(match cursor.next(Self::head())? {
            (0, _) => Self::Custom(Ctb::read(cursor)?),
            (id, len) => Self::Changed(id, cursor.next(repeat(len, plain()))?),
        })
    }

    /// Appends it to `out` as a file holds it.
    pub fn write(&self, out: &mut Vec<u8>, context: &Context<'_>) -> Result<()> {
        all_or_nothing(out, |out| match self {
            Self::Custom(ctb) => {
                out.put(Self::head(), &(0, 0)).and_then(|()| ctb.write(out, context))
            }
            Self::Changed(0, _) => Err(unwritable("no built-in toolbar has the identifier 0")),
            Self::Changed(id, deltas) => {
                out.put(Self::head(), &(*id, deltas.len()))?;
                out.put(many(plain()), deltas)
            }
        })
    }

    /// The built-in toolbar, or 0, and the count of its changes.
    fn head() -> impl Codec<'a, Value = (u32, usize)> {
        (plain(), (plain::<u16>(), LEN_16))
            .map(|(id, (_, len))| (id, len), |&(id, len)| (id, (0, len)))
    }
}

impl<'a> Ctb<'a> {
    fn read(cursor: &mut Cursor<'a>) -> Result<Self> {
        let name = cursor.next(xst())?;
        let (start, size) = (cursor.rest.len(), cursor.next(plain::<u32>())?);
        let toolbar = cursor.shared(Tb::read)?;
        let views = cursor.count(VIEWS, |cursor| cursor.shared(TbVisualData::read))?;
        let [index, reserved] = cursor.next(plain())?;
        let excess_size = Kept(size.wrapping_sub((start - cursor.rest.len()) as u32));
        let len = cursor.next(LEN_32)?;
        let controls = cursor.count(len, Tbc::read)?;
        Ok(Self { name, toolbar, views, index, controls, reserved: Kept(reserved), excess_size })
    }

    /// Appends it to `out` as a file holds it.
    pub fn write(&self, out: &mut Vec<u8>, context: &Context<'_>) -> Result<()> {
        all_or_nothing(out, |out| {
            if self.views.len() != VIEWS {
                return Err(unwritable(format!(
                    "a toolbar has {VIEWS} views, not {}",
                    self.views.len()
                )));
            }
            let mut data = Vec::new();
            self.toolbar.write(&mut data, context)?;
            self.views.iter().try_for_each(|view| view.write(&mut data, context))?;
            data.value(&[self.index, self.reserved.0])?;
            out.put(xst(), &self.name)?;
            out.value(&((size_of::<u32>() + data.len()) as u32).wrapping_add(self.excess_size.0))?;
            out.bytes(&data)?;
            out.put(LEN_32, &self.controls.len())?;
            self.controls.iter().try_for_each(|control| control.write(out, context))
        })
    }
}

impl<'a> Tbc<'a> {
    fn read(cursor: &mut Cursor<'a>) -> Result<Self> {
        let header = cursor.shared(TbcHeader::read)?;
        let bits = cursor.next(Self::command(&header))?;
        let data = (header.control_type != ControlType::ActiveX)
            .then(|| cursor.shared(|input, context| TbcData::read(input, &header, context)));
        let (command, command_bits) = (bits.map(Cid::from_field), Kept(bits.unwrap_or(0)));
        Ok(Self { header, command, data: data.transpose()?, command_bits })
    }

    /// Appends it to `out` as a file holds it.
    pub fn write(&self, out: &mut Vec<u8>, context: &Context<'_>) -> Result<()> {
        all_or_nothing(out, |out| {
            if self.data.is_some() == (self.header.control_type == ControlType::ActiveX) {
                return Err(unwritable("Tbc.data: every control has it but an OLE control"));
            }
            self.header.write(out, context)?;
            let bits =
                self.command.map(|command| command.to_field(self.command_bits.0)).transpose()?;
            out.field("Tbc.command", Self::command(&self.header), &bits)?;
            self.data.iter().try_for_each(|data| data.write(out, &self.header, context))
        })
    }

    fn command(header: &TbcHeader) -> impl Codec<'a, Value = Option<u32>> + use<'a> {
        when(!WITHOUT_COMMAND.contains(&header.tcid), plain())
    }
}
