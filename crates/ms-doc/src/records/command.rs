//! Customised commands: macros, shortcut keys, menus and toolbars.

use msole_core::parse::{Parsed, array, bits};
use msole_core::{Result, flags, read_only_record};
use nom::Parser;
use nom::bytes::complete::tag;
use nom::combinator::success;
use nom::multi::length_count;
use nom::number::complete::{le_u8, le_u16, le_u32};

pub use super::toolbar::*;
use super::{Cursor, Sttb, xstz};
flags! {
    /// The keys that are held down in a shortcut. MS-DOC 2.9.124
    pub struct KeyModifiers: u8 {
        /// Shift.
        const SHIFT = 1 << 0;
        /// Control.
        const CONTROL = 1 << 1;
        /// Alt.
        const ALT = 1 << 2;
    }
}

read_only_record! {
    /// A macro that a key or control can run. MS-DOC 2.9.154
    #[derive(Copy)]
    pub struct Mcd {
        /// Always 0x56.
        pub signature: u8 = le_u8,
        /// Zero.
        pub reserved: u8 = le_u8,
        /// The [`MacroName::id`] of its name.
        pub name: u16 = le_u16,
        /// The index of its name and arguments in [`Tcg::strings`].
        pub string: u16 = le_u16,
        /// Reserved.
        #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
        pub reserved_tail: [u8; 18] = array,
    }

    /// A built-in command with a fixed argument, such as a style to apply. MS-DOC 2.9.1
    #[derive(Copy)]
    pub struct Acd {
        /// The index of the argument in [`Tcg::strings`].
        pub argument: u16 = le_u16,
        let raw = le_u16;
        /// The command.
        pub command: Fci = success(Fci(raw & 0x1FFF)),
        /// Whether the slot is unused.
        pub free: bool = success(bits(raw, 14, 1) == 1),
        /// Whether a key or control uses it.
        pub referenced: bool = success(bits(raw, 15, 1) == 1),
    }

    /// A combination of keys. MS-DOC 2.9.124
    #[derive(Copy)]
    pub struct Kcm {
        /// The virtual key code of Windows.
        pub key: u8 = le_u8,
        /// The keys that are held down with it.
        pub modifiers: KeyModifiers = KeyModifiers::parse,
    }

    /// A shortcut key. MS-DOC 2.9.125
    #[derive(Copy)]
    pub struct Kme {
        /// Zero.
        pub reserved: u32 = le_u32,
        /// The keys.
        pub first: Kcm = Kcm::parse,
        /// The keys that have to follow them.
        pub second: Option<Kcm> = Kcm::parse.map(|keys| (keys.key != 0xFF).then_some(keys)),
        /// What it does.
        pub action: KeyAction = KeyAction::parse,
    }

    /// The name of a macro. MS-DOC 2.9.151
    pub struct MacroName {
        /// What commands call it.
        pub id: u16 = le_u16,
        /// Its project, module and procedure, in capitals.
        pub name: String = xstz,
    }
}

/// The number of one of Word's built-in commands. MS-DOC 2.9.75
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Fci(pub u16);

/// A command. MS-DOC 2.9.34, 2.9.40
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Cid {
    /// One of Word's own, and its argument. MS-DOC 2.9.36
    BuiltIn(Fci, u16),
    /// A macro, by its [`MacroName::id`]. MS-DOC 2.9.37
    Macro(u16),
    /// An index of [`Tcg::allocated`]. MS-DOC 2.9.35
    Allocated(u16),
    /// No command.
    None,
    /// Another kind, with all its bits.
    Unknown(u32),
}

impl Cid {
    pub(crate) fn parse(input: &[u8]) -> Parsed<'_, Self> {
        le_u32.map(Self::from_bits).parse(input)
    }

    fn from_bits(raw: u32) -> Self {
        let high = (raw >> 16) as u16;
        match raw & 7 {
            1 => Self::BuiltIn(Fci(raw as u16 >> 3), high),
            2 => Self::Macro(high),
            3 => Self::Allocated(high),
            7 => Self::None,
            _ => Self::Unknown(raw),
        }
    }
}

/// What a shortcut key does. MS-DOC 2.9.126
#[doc(alias = "Kt")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum KeyAction {
    /// It runs a command.
    Command(Cid),
    /// It types a UTF-16 code unit.
    Character(u16),
    /// It undoes a built-in assignment.
    Masked,
    /// Another kind, and its parameter.
    Unknown(u16, u32),
}

impl KeyAction {
    fn parse(input: &[u8]) -> Parsed<'_, Self> {
        let (rest, (kind, parameter)) = (le_u16, le_u32).parse(input)?;
        let action = match kind {
            0 => Self::Command(Cid::from_bits(parameter)),
            1 => Self::Character(parameter as u16),
            3 => Self::Masked,
            _ => Self::Unknown(kind, parameter),
        };
        Ok((rest, action))
    }
}

/// All customised commands. MS-DOC 2.9.315, 2.9.316
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Tcg<'a> {
    /// The macros. MS-DOC 2.9.202
    pub macros: Vec<Mcd>,
    /// Built-in commands with arguments. MS-DOC 2.9.195
    pub allocated: Vec<Acd>,
    /// Shortcut keys. MS-DOC 2.9.199
    pub keys: Vec<Kme>,
    /// Shortcut keys that may be incomplete or repeated.
    pub unchecked_keys: Vec<Kme>,
    /// Names and arguments, each with the count of its uses. MS-DOC 2.9.318, 2.9.319
    pub strings: Sttb<u16>,
    /// The names of the macros. MS-DOC 2.9.152
    pub macro_names: Vec<MacroName>,
    /// Menus and toolbars.
    pub toolbars: Option<CtbWrapper<'a>>,
}

impl<'a> Tcg<'a> {
    pub(crate) fn read(cursor: &mut Cursor<'a>) -> Result<Self> {
        let mut tcg = Self::default();
        cursor.next(tag(&[0xFF][..]))?;
        loop {
            match cursor.next(le_u8)? {
                0x01 => tcg.macros.extend(cursor.next(length_count(le_u32, Mcd::parse))?),
                0x02 => tcg.allocated.extend(cursor.next(length_count(le_u32, Acd::parse))?),
                0x03 => tcg.keys.extend(cursor.next(length_count(le_u32, Kme::parse))?),
                0x04 => tcg.unchecked_keys.extend(cursor.next(length_count(le_u32, Kme::parse))?),
                0x10 => tcg.strings = cursor.next(Sttb::of(le_u16))?,
                0x11 => {
                    tcg.macro_names.extend(cursor.next(length_count(le_u16, MacroName::parse))?);
                }
                0x12 => tcg.toolbars = Some(CtbWrapper::read(cursor)?),
                0x40 => return Ok(tcg),
                other => return Err(cursor.damaged(format!("{other:#04x} is no kind of table"))),
            }
        }
    }
}
