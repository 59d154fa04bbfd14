//! What every control starts with.

use msole_core::codec::{plain, tag, when};
use msole_core::parse::bits;
use msole_core::{Result, Structure, enumeration, flags, record};

use crate::Context;

const HEADER: Structure = Structure::new("TBCHeader", "MS-OSHARED 2.3.1.10");

const SIGNATURE: &[u8] = &[3];

record! {
    /// The type, identity and layout of a control. MS-OSHARED 2.3.1.10
    #[derive(Copy)]
    pub struct TbcHeader(context: &Context<'_>) {
        let _ = tag(SIGNATURE);
        /// 1.
        pub version: u8 = context.checked(HEADER, |v: u8| v == 1, "bVersion is not 1"),
        /// How it sits in its toolbar.
        pub flags: TbcFlags,
        /// What sort of control it is.
        pub control_type: ControlType = context.checked(
            HEADER,
            |kind: ControlType| !matches!(kind, ControlType::Unknown(_)),
            "tct is not a type of control",
        ),
        /// Which built-in control it is, or 1 for a custom one.
        pub tcid: u16,
        /// How it looks and behaves.
        pub settings: TbcsFlags,
        /// How soon it is dropped from a toolbar that lacks room: 1 is never, and 7 first.
        pub priority: u8 = context.checked(HEADER, |p: u8| p <= 7, "bPriority is above 7"),
        /// Its width in pixels.
        pub width: Option<u16> = when(flags.contains(TbcFlags::SAVE_DXY), plain()),
        /// Its height in pixels.
        pub height: Option<u16> = when(flags.contains(TbcFlags::SAVE_DXY), plain()),
    }
}

impl TbcHeader {
    /// Reads one from the front of `input`, and gives back the rest.
    pub fn read<'a>(input: &'a [u8], context: &Context<'_>) -> Result<(Self, &'a [u8])> {
        context.read(HEADER, input, |input| Self::parse(input, context))
    }
}

enumeration! {
    /// A sort of control. MS-OSHARED 2.3.1.10
    pub enum ControlType: u8 {
        /// A button.
        Button = 0x01,
        /// A text box.
        Edit = 0x02,
        /// A list that drops down.
        DropDown = 0x03,
        /// A text box with a list.
        ComboBox = 0x04,
        /// A button with a list.
        SplitDropDown = 0x06,
        /// A button that drops an ActiveX control.
        OcxDropDown = 0x07,
        /// A list of pictures.
        GraphicDropDown = 0x09,
        /// A menu.
        Popup = 0x0A,
        /// A button that opens a menu.
        ButtonPopup = 0x0C,
        /// A button with a menu beside it.
        SplitButtonPopup = 0x0D,
        /// A button with a menu beside it, which repeats the last choice.
        SplitButtonMruPopup = 0x0E,
        /// Fixed text.
        Label = 0x0F,
        /// A grid that grows as it is dragged over.
        ExpandingGrid = 0x10,
        /// A grid.
        Grid = 0x12,
        /// A progress bar.
        Gauge = 0x13,
        /// A text box with a list of pictures.
        GraphicCombo = 0x14,
        /// A pane.
        Pane = 0x15,
        /// An ActiveX control.
        ActiveX = 0x16,
    }

    /// Which of its label and icon a control shows. MS-OSHARED 2.3.1.12
    pub enum TextIcon: u8 {
        /// The icon on a toolbar, and both in a menu.
        Default = 0,
        /// The icon on a toolbar, and the label in a menu.
        TextOnlyInMenus = 1,
        /// The label.
        TextOnly = 2,
        /// Both.
        TextAndIcon = 3,
    }
}

flags! {
    /// How a control sits in its toolbar. MS-OSHARED 2.3.1.11
    pub struct TbcFlags: u8 {
        /// It is hidden.
        const HIDDEN = 1;
        /// A separator comes before it.
        const BEGIN_GROUP = 1 << 1;
        /// It has a row to itself.
        const OWN_LINE = 1 << 2;
        /// It cannot be customised.
        const NO_CUSTOMIZE = 1 << 3;
        /// Its width and height are stored.
        const SAVE_DXY = 1 << 4;
        /// It starts a row.
        const BEGIN_LINE = 1 << 6;
    }

    /// How a control looks and behaves. MS-OSHARED 2.3.1.12
    pub struct TbcsFlags: u32 {
        /// The application draws it in a way of its own.
        const OWNER_DRAW = 1 << 2;
        /// It may have an unusual size.
        const ALLOW_RESIZE = 1 << 3;
        /// It is never shown as pressed.
        const ONE_STATE = 1 << 4;
        /// Governs whether it changes the mouse pointer.
        const NO_SET_CURSOR = 1 << 5;
        /// It has no accelerator key.
        const NO_ACCEL = 1 << 6;
        /// The application may change its accelerator key.
        const CHG_ACCEL = 1 << 7;
        /// It is enabled by default.
        const ALWAYS_ENABLED = 1 << 16;
        /// It is visible by default.
        const ALWAYS_VISIBLE = 1 << 17;
        /// The application never changes its label.
        const NO_CHANGE_LABEL = 1 << 18;
        /// Its label stays until it is reset.
        const KEEP_LABEL = 1 << 19;
        /// It has no built-in tooltip.
        const NO_QUERY_TOOLTIP = 1 << 20;
        /// Strings of its own may be stored.
        const SAVE_UI_STRINGS = 1 << 21;
        /// It drops a toolbar that no other control does.
        const EXCLUSIVE_POPUP = 1 << 22;
        /// It takes the default part in merging with an OLE object's toolbars.
        const DEFAULT_BEHAVIOR = 1 << 23;
        /// Its label may wrap.
        const WRAP_TEXT = 1 << 25;
        /// Its label is under its icon.
        const TEXT_BELOW = 1 << 26;
    }
}

impl TbcsFlags {
    /// Which of its label and icon the control shows.
    pub fn text_icon(self) -> TextIcon {
        (bits(self.bits(), 0, 2) as u8).into()
    }
}
