//! The text, macro and type-specific data of a control.

use msole_core::codec::{
    Codec, Sink, counted, from_fns, narrow, plain, unwritable, verify, when, with,
};
use msole_core::parse::bits;
use msole_core::{Result, Structure, enumeration, flags, record};
use nom::Parser;

use super::bitmap::sized_bitmap;
use super::{CUSTOM, ControlType, TbcBitmap, TbcHeader, w_string};
use crate::Context;

const DATA: Structure = Structure::new("TBCData", "MS-OSHARED 2.3.1.13");

record! {
    /// What follows the header of a control. MS-OSHARED 2.3.1.13
    pub struct TbcData<'a>(header: &TbcHeader, context: &Context<'_>) {
        /// What any control can have.
        pub general_info: TbcGeneralInfo,
        /// What its type of control has, if anything.
        pub specific_info: Option<ControlSpecificInfo<'a>> = specific_info_of(header, context),
    }

    /// The text and macro of a control. MS-OSHARED 2.3.1.14
    pub struct TbcGeneralInfo {
        /// Which fields are stored.
        pub flags: TbcgiFlags,
        /// Its label.
        pub custom_text: Option<String> = when(flags.contains(TbcgiFlags::SAVE_TEXT), w_string()) => original_custom_text,
        /// Its description.
        pub description_text: Option<String> =
            when(flags.contains(TbcgiFlags::SAVE_MISC_UI_STRINGS), w_string()) => original_description_text,
        /// Its tooltip or, for a button that is a hyperlink, the address.
        pub tooltip: Option<String> =
            when(flags.contains(TbcgiFlags::SAVE_MISC_UI_STRINGS), w_string()) => original_tooltip,
        /// Its macro and help topic.
        pub extra_info: Option<TbcExtraInfo> =
            when(flags.contains(TbcgiFlags::SAVE_MISC_CUSTOM), plain()),
    }

    /// The macro and help topic of a control. MS-OSHARED 2.3.1.16
    pub struct TbcExtraInfo {
        /// The path of its help file.
        pub help_file: String = w_string() => original_help_file,
        /// Its topic in the help file.
        pub help_context: i32,
        /// Free text for macros to use.
        pub tag: String = w_string() => original_tag,
        /// The macro that it runs.
        pub on_action: String = w_string() => original_on_action,
        /// More free text for macros to use.
        pub parameter: String = w_string() => original_parameter,
        /// When it appears while an OLE object is edited in place.
        pub ole_usage: OleUsage,
        /// Where its menu goes while an OLE object is edited in place.
        pub menu_group: MenuGroup,
    }

    /// The face of a button or expanding grid. MS-OSHARED 2.3.1.17
    pub struct TbcbSpecific<'a>(context: &Context<'_>) {
        /// Its state, and which fields are stored.
        pub flags: TbcbsFlags,
        /// Its own icon.
        pub icon: Option<TbcBitmap<'a>> =
            when(flags.contains(TbcbsFlags::CUSTOM_BITMAP), sized_bitmap(context)),
        /// White where the icon is transparent.
        pub icon_mask: Option<TbcBitmap<'a>> = when(icon.is_some(), sized_bitmap(context)),
        /// The built-in control whose icon it borrows.
        pub button_face: Option<u16> = when(flags.contains(TbcbsFlags::CUSTOM_BTN_FACE), plain()),
        /// Its accelerator keys.
        pub accelerator: Option<String> = when(flags.contains(TbcbsFlags::ACCELERATOR), w_string()) => original_accelerator,
    }

    /// The data of a text box or list. MS-OSHARED 2.3.1.19
    pub struct TbcComboDropdownSpecific(tcid: u16) {
        /// Its content, unless it is built in.
        pub data: Option<TbccdData> = when(tcid == CUSTOM, plain()),
    }

    /// The content of a custom text box or list. MS-OSHARED 2.3.1.20
    pub struct TbccdData {
        /// The items of the list.
        pub items: Vec<String> = counted(signed_count(), w_string()) => original_items,
        /// How many of them are recent choices, or -1.
        pub recent_count: i16,
        /// The index of the chosen item, or -1.
        pub selection: i16,
        /// How many items show at once, or 0 for all.
        pub lines: i16,
        /// The width of the list in pixels, or -1 to fit the items.
        pub width: i16,
        /// The text in the box.
        pub edit_text: String = w_string() => original_edit_text,
    }

    /// The menu that a control opens. MS-OSHARED 2.3.1.21
    pub struct TbcMenuSpecific {
        /// Which built-in toolbar it is; 1 for a custom one, and 0 for none.
        pub toolbar_id: i32,
        /// The name of the custom toolbar.
        pub name: Option<String> = when(*toolbar_id == i32::from(CUSTOM), w_string()) => original_name,
    }
}

impl<'a> TbcData<'a> {
    /// Reads the data of the control with `header` from the front of `input`, and gives back the
    /// rest.
    pub fn read(
        input: &'a [u8],
        header: &TbcHeader,
        context: &Context<'_>,
    ) -> Result<(Self, &'a [u8])> {
        context.read(DATA, input, |input| Self::parse(input, header, context))
    }
}

/// The data that depends on the type of a control. MS-OSHARED 2.3.1.13
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum ControlSpecificInfo<'a> {
    /// For buttons and expanding grids.
    Button(TbcbSpecific<'a>),
    /// For controls that open a menu.
    Menu(TbcMenuSpecific),
    /// For text boxes and lists.
    ComboDropdown(TbcComboDropdownSpecific),
}

/// The variant of [`ControlSpecificInfo`] that a type of control has.
#[derive(Clone, Copy)]
enum Family {
    Button,
    Menu,
    List,
    Other,
}

impl Family {
    fn of(control_type: ControlType) -> Self {
        use ControlType::*;
        match control_type {
            Button | ExpandingGrid => Self::Button,
            Popup | ButtonPopup | SplitButtonPopup | SplitButtonMruPopup => Self::Menu,
            Edit | ComboBox | GraphicCombo | DropDown | SplitDropDown | GraphicDropDown => {
                Self::List
            }
            OcxDropDown | Label | Grid | Gauge | Pane | ActiveX | Unknown(_) => Self::Other,
        }
    }
}

fn specific_info_of<'a>(
    header: &TbcHeader,
    context: &Context<'_>,
) -> impl Codec<'a, Value = Option<ControlSpecificInfo<'a>>> {
    use ControlSpecificInfo::{Button, ComboDropdown, Menu};
    let (family, button, list) =
        (Family::of(header.control_type), with(context), with(header.tcid));
    from_fns(
        move |input| match family {
            Family::Button => button.parser().map(Button).map(Some).parse(input),
            Family::Menu => TbcMenuSpecific::parse.map(Menu).map(Some).parse(input),
            Family::List => list.parser().map(ComboDropdown).map(Some).parse(input),
            Family::Other => Ok((input, None)),
        },
        move |info, out| match (family, info) {
            (Family::Button, Some(Button(info))) => out.put(button, info),
            (Family::Menu, Some(Menu(info))) => out.value(info),
            (Family::List, Some(ComboDropdown(info))) => out.put(list, info),
            (Family::Other, None) => Ok(()),
            _ => Err(unwritable("it does not suit the type of control in the header")),
        },
    )
}

fn signed_count<'a>() -> impl Codec<'a, Value = usize> {
    verify(plain::<i16>(), |&count| count >= 0).try_map(|count| count as usize, |&len| narrow(len))
}

flags! {
    /// Which fields of a [`TbcGeneralInfo`] are stored. MS-OSHARED 2.3.1.15
    pub struct TbcgiFlags: u8 {
        /// The label.
        const SAVE_TEXT = 1;
        /// The description and tooltip.
        const SAVE_MISC_UI_STRINGS = 1 << 1;
        /// The extra information.
        const SAVE_MISC_CUSTOM = 1 << 2;
        /// No field: the control is disabled.
        const DISABLED = 1 << 3;
    }

    /// The state of a button, and which of its fields are stored. MS-OSHARED 2.3.1.18
    pub struct TbcbsFlags: u8 {
        /// The accelerator keys.
        const ACCELERATOR = 1 << 2;
        /// The icon and its mask.
        const CUSTOM_BITMAP = 1 << 3;
        /// The borrowed icon.
        const CUSTOM_BTN_FACE = 1 << 4;
    }
}

impl TbcbsFlags {
    /// Whether the button is pressed.
    pub fn state(self) -> ButtonState {
        (bits(self.bits(), 0, 2) as u8).into()
    }

    /// What the button does with the address in its tooltip.
    pub fn hyperlink_type(self) -> HyperlinkType {
        (bits(self.bits(), 5, 2) as u8).into()
    }
}

enumeration! {
    /// Whether a button is pressed. MS-OSHARED 2.3.1.18
    pub enum ButtonState: u8 {
        /// It is not.
        Up = 0,
        /// It is.
        Down = 1,
        /// It applies to a part of the selection.
        Mixed = 3,
    }

    /// What a button does with the address in its tooltip. MS-OSHARED 2.3.1.18
    pub enum HyperlinkType: u8 {
        /// The tooltip is not an address.
        None = 0,
        /// Opens it in the browser.
        Open = 1,
        /// Links to it as a picture.
        Image = 2,
    }

    /// The OLE roles of the application in which a control appears. MS-OSHARED 2.3.1.16
    pub enum OleUsage: u8 {
        /// Neither.
        Neither = 0,
        /// As a server.
        Server = 1,
        /// As a host.
        Host = 2,
        /// Both.
        Both = 3,
        /// Not determined, which counts as a server.
        Unset = 0xFF,
    }

    /// A group of the menu bar that a host and an OLE object share. MS-OSHARED 2.3.1.16
    pub enum MenuGroup: u8 {
        /// File.
        File = 0,
        /// Edit.
        Edit = 1,
        /// Container.
        Container = 2,
        /// Object.
        Object = 3,
        /// Window.
        Window = 4,
        /// Help.
        Help = 5,
        /// No group.
        None = 0xFF,
    }
}
