//! Colours, and those that are derived from a shape's other colours.

use msole_core::{flags, record};

use crate::OfficeArtSpContainer;

flags! {
    /// How the channels of an [`OfficeArtColorRef`] are meant. MS-ODRAW 2.2.2
    pub struct ColorFlags: u8 {
        /// Red and green are an index into a palette.
        const PALETTE_INDEX = 1;
        /// The nearest colour of a palette is to be used.
        const PALETTE_RGB = 1 << 1;
        /// The colour is not to be dithered.
        const SYSTEM_RGB = 1 << 2;
        /// Red is an index into the host's colour scheme.
        const SCHEME_INDEX = 1 << 3;
        /// Red names a colour of the system or the shape, and green changes it by blue.
        const SYS_INDEX = 1 << 4;
    }
}

record! {
    /// A colour, or a reference to one that [`OfficeArtSpContainer::rgb`] follows. MS-ODRAW 2.2.2
    #[derive(Copy)]
    pub struct OfficeArtColorRef {
        /// The red channel.
        pub red: u8,
        /// The green channel.
        pub green: u8,
        /// The blue channel.
        pub blue: u8,
        /// What the channels mean.
        pub flags: ColorFlags,
    }
}

impl From<u32> for OfficeArtColorRef {
    fn from(raw: u32) -> Self {
        let [red, green, blue, flags] = raw.to_le_bytes();
        Self { red, green, blue, flags: ColorFlags::from_bits_retain(flags) }
    }
}

impl OfficeArtColorRef {
    /// Applies the change that a [`ColorFlags::SYS_INDEX`] colour asks for.
    fn changed(self, base: [u8; 3]) -> [u8; 3] {
        let (amount, has) = (self.blue, |bit: u8| self.green & bit != 0);
        let darken = |channel: u8| ((u16::from(channel) * u16::from(amount) + 127) / 255) as u8;
        let [red, green, blue] = base.map(u16::from);
        let gray = ((red * 77 + green * 151 + blue * 28) >> 8) as u8;
        (if has(0x80) { [gray; 3] } else { base }).map(|channel| {
            let channel = match self.green & 0xF {
                1 => darken(channel),
                2 => !darken(!channel),
                3 => channel.saturating_add(amount),
                4 => channel.saturating_sub(amount),
                5 => amount.saturating_sub(channel),
                6 if channel < amount => 0,
                6 => 0xFF,
                _ => channel,
            };
            channel ^ if has(0x40) { 0x80 } else { 0 } ^ if has(0x20) { 0xFF } else { 0 }
        })
    }
}

impl OfficeArtSpContainer<'_> {
    /// Red, green and blue of one of its colours, such as "the fill colour, darker".
    ///
    /// Window text is taken to be black and a window white. `None` for other colours of the
    /// system, for palettes and schemes, and for references that go round in a circle.
    pub fn rgb(&self, color: OfficeArtColorRef) -> Option<[u8; 3]> {
        self.resolve(color, 4)
    }

    fn resolve(&self, color: OfficeArtColorRef, steps: u8) -> Option<[u8; 3]> {
        if !color.flags.contains(ColorFlags::SYS_INDEX) {
            let indexed = ColorFlags::PALETTE_INDEX | ColorFlags::SCHEME_INDEX;
            let channels = [color.red, color.green, color.blue];
            return (!color.flags.intersects(indexed)).then_some(channels);
        }
        let (fill, line) = (self.fill(), self.line());
        let base = match color.red {
            0x01 => 0.into(),
            0x11 => 0xFF_FFFF.into(),
            0xF1 if line.is_visible => line.color,
            0xF7 if !fill.is_visible => line.color,
            0xF0 | 0xF1 | 0xF7 => fill.color,
            0xF2 => line.color,
            0xF3 => self.shadow().color,
            0xF5 => fill.back_color,
            0xF6 => line.back_color,
            _ => return None,
        };
        Some(color.changed(self.resolve(base, steps.checked_sub(1)?)?))
    }
}
