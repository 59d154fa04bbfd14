//! Colours.

use std::fmt;

use msole_core::codec::unwritable;
use msole_core::{Result, enumeration, number};

/// A colour, or the choice to leave it to the program. MS-DOC 2.9.43
///
/// It prints as `#RRGGBB` or `auto`.
#[doc(alias = "COLORREF")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Color(pub(crate) u32);

impl Color {
    /// Black text on a light ground, white on a dark one, and no colour for a background.
    pub const AUTO: Self = Self(0xFF00_0000);
    /// All bits set, which some operands use for "nothing here".
    pub(crate) const NIL: Self = Self(u32::MAX);

    /// The colour with these components.
    pub const fn rgb(red: u8, green: u8, blue: u8) -> Self {
        Self(u32::from_le_bytes([red, green, blue, 0]))
    }

    /// Red, green and blue, unless it is automatic.
    pub const fn components(self) -> Option<[u8; 3]> {
        let [red, green, blue, automatic] = self.0.to_le_bytes();
        if automatic == 0xFF { None } else { Some([red, green, blue]) }
    }
}

number! { Color: u32 = Color, |color: Color| color.0 }

impl Default for Color {
    fn default() -> Self {
        Self::AUTO
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.components() {
            Some([red, green, blue]) => write!(f, "#{red:02X}{green:02X}{blue:02X}"),
            None => f.write_str("auto"),
        }
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Color {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

enumeration! {
    /// One of the sixteen colours of Word 97. MS-DOC 2.9.119
    pub enum Ico: u8 {
        /// Automatic, or none.
        Auto = 0,
        /// Black.
        Black = 1,
        /// Blue.
        Blue = 2,
        /// Cyan.
        Cyan = 3,
        /// Green.
        Green = 4,
        /// Magenta.
        Magenta = 5,
        /// Red.
        Red = 6,
        /// Yellow.
        Yellow = 7,
        /// White.
        White = 8,
        /// Dark blue.
        DarkBlue = 9,
        /// Dark cyan.
        DarkCyan = 10,
        /// Dark green.
        DarkGreen = 11,
        /// Dark magenta.
        DarkMagenta = 12,
        /// Dark red.
        DarkRed = 13,
        /// Dark yellow.
        DarkYellow = 14,
        /// Dark gray.
        DarkGray = 15,
        /// Light gray.
        LightGray = 16,
    }
}

impl From<Ico> for Color {
    fn from(ico: Ico) -> Self {
        const PALETTE: [u32; 16] = [
            0x000000, 0x0000FF, 0x00FFFF, 0x00FF00, 0xFF00FF, 0xFF0000, 0xFFFF00, 0xFFFFFF,
            0x000080, 0x008080, 0x008000, 0x800080, 0x800000, 0x808000, 0x808080, 0xC0C0C0,
        ];
        let entry = PALETTE.get(usize::from(u8::from(ico)).wrapping_sub(1));
        entry.map_or(Self::AUTO, |rgb| Self(rgb.swap_bytes() >> 8))
    }
}

impl Color {
    /// The same colour in the palette of Word 97, which is all that some operands can hold.
    pub(crate) fn to_ico(self) -> Result<Ico> {
        let ico = (0..=16).map(Ico::from).find(|&ico| Self::from(ico) == self);
        ico.ok_or_else(|| {
            unwritable(format!("{self} is not one of the sixteen colours of Word 97"))
        })
    }
}
