//! A toolbar and its place on the screen.

use msole_core::codec::tag;
use msole_core::{Result, Structure, enumeration, flags, record};

use super::{CUSTOM, w_string};
use crate::Context;

const TB: Structure = Structure::new("TB", "MS-OSHARED 2.3.1.6");
const VISUAL_DATA: Structure = Structure::new("TBVisualData", "MS-OSHARED 2.3.1.9");

const SIGNATURE: &[u8] = &[2];

record! {
    /// A rectangle, in pixels. MS-OSHARED 2.3.1.5
    #[derive(Copy)]
    pub struct SRect {
        /// The left side.
        pub left: i16,
        /// The top.
        pub top: i16,
        /// The right side.
        pub right: i16,
        /// The bottom.
        pub bottom: i16,
    }

    /// A custom toolbar. MS-OSHARED 2.3.1.6
    pub struct Tb(context: &Context<'_>) {
        let _ = tag(SIGNATURE);
        /// 1.
        pub version: u8 = context.checked(TB, |version: u8| version == 1, "bVersion is not 1"),
        /// How many controls it has. Some versions of Office write -1.
        pub control_count: i16,
        /// 1, for a custom toolbar.
        pub id: i32 = context.checked(TB, |id: i32| id == i32::from(CUSTOM), "ltbid is not 1"),
        /// Its type, and what the user cannot do to it.
        pub restrictions: TbtrFlags = context.checked(
            TB,
            TbtrFlags::is_consistent,
            "ltbtr has reserved bits set, or bits that do not suit the type of toolbar",
        ),
        /// How many rows it prefers when floating.
        pub default_rows: u16 =
            context.checked(TB, |rows: u16| rows <= 255, "cRowsDefault is above 255"),
        /// Its state.
        pub flags: TbFlags,
        /// Its name.
        pub name: String = w_string() => original_name,
    }

    /// Where a toolbar is in one view. MS-OSHARED 2.3.1.9
    #[derive(Copy)]
    pub struct TbVisualData(context: &Context<'_>) {
        /// Where it is docked.
        pub dock_state: DockState,
        /// 0 if it is hidden; 1 or 2 if it is shown.
        pub visibility: u8,
        /// Where it was last docked.
        pub last_dock_state: DockState,
        /// Its row in the dock; -2 is after the last, and -3 before the first.
        pub row: i8,
        /// Its place in the dock.
        pub dock_rect: SRect,
        /// Its place on the screen when floating.
        pub float_rect: SRect,
    }
}

impl Tb {
    /// Reads one from the front of `input`, and gives back the rest.
    pub fn read<'a>(input: &'a [u8], context: &Context<'_>) -> Result<(Self, &'a [u8])> {
        context.read(TB, input, |input| Self::parse(input, context))
    }
}

impl TbVisualData {
    /// Reads one from the front of `input`, and gives back the rest.
    pub fn read<'a>(input: &'a [u8], context: &Context<'_>) -> Result<(Self, &'a [u8])> {
        let (data, rest) = context.read(VISUAL_DATA, input, |input| Self::parse(input, context))?;
        let require = |holds, otherwise| context.require(holds, VISUAL_DATA, input, otherwise);
        require(!matches!(data.dock_state, DockState::Unknown(_)), "tbds is above 4");
        require(data.visibility <= 2, "tbv is above 2");
        require(matches!(data.row, -3 | -2 | 0..), "iRow is not a row");
        Ok((data, rest))
    }
}

enumeration! {
    /// The edge of the window that a toolbar is docked at. MS-OSHARED 2.3.1.9
    pub enum DockState: u8 {
        /// The left.
        Left = 0,
        /// The top.
        Top = 1,
        /// The right.
        Right = 2,
        /// The bottom.
        Bottom = 3,
        /// None: it floats.
        Floating = 4,
    }
}

flags! {
    /// The type of a toolbar, and what the user cannot do to it. MS-OSHARED 2.3.1.7
    pub struct TbtrFlags: u32 {
        /// Controls cannot be added or removed.
        const NO_ADD_DEL_CTL = 1;
        /// It cannot be resized.
        const NO_RESIZE = 1 << 1;
        /// It cannot be moved.
        const NO_MOVE = 1 << 2;
        /// It cannot be shown or hidden.
        const NO_CHANGE_VISIBLE = 1 << 3;
        /// It cannot be docked elsewhere.
        const NO_CHANGE_DOCK = 1 << 4;
        /// It cannot be docked at a side.
        const NO_VERTICAL_DOCK = 1 << 5;
        /// It cannot be docked at the top or bottom.
        const NO_HORIZONTAL_DOCK = 1 << 6;
        /// It floats without a title or border.
        const NO_BORDER = 1 << 7;
        /// It has no context menu.
        const NO_TB_CONTEXT_MENU = 1 << 8;
        /// It belongs to another toolbar.
        const NOT_TOP_LEVEL = 1 << 11;
        /// It is a menu.
        const POPUP_MENU = 1 << 25;
    }

    /// The state of a toolbar. MS-OSHARED 2.3.1.8
    pub struct TbFlags: u16 {
        /// It is disabled.
        const DISABLED = 1;
        /// Its controls have to be saved.
        const CTL_MODIFIED = 1 << 2;
        /// Its menus do not hide seldom-used commands.
        const NO_ADAPTIVE_MENUS = 1 << 3;
        /// Its floating place has to be fitted to the monitors.
        const NEEDS_POSITIONING = 1 << 4;
    }
}

impl TbtrFlags {
    fn is_consistent(self) -> bool {
        let menus_only = Self::NO_BORDER | Self::NO_TB_CONTEXT_MENU | Self::NOT_TOP_LEVEL;
        let suits_type = if self.contains(Self::POPUP_MENU) {
            self.contains(menus_only | Self::NO_RESIZE | Self::NO_MOVE | Self::NO_CHANGE_DOCK)
        } else {
            !self.intersects(menus_only)
        };
        suits_type && Self::all().contains(self)
    }
}
