//! The control for picking a range of cells. MS-OSHARED 2.3.5
//!
//! It is stored as a text box of Microsoft Forms. There a mask tells which properties differ from
//! their defaults, and each of those is aligned to its own size.

use msole_core::parse::{Fault, Parsed, decode_utf16, guid};
use msole_core::{Guid, Result, Structure, read_only_record};
use nom::Parser;
use nom::bytes::complete::{tag, take};
use nom::combinator::{cond, verify};
use nom::multi::length_data;
use nom::number::complete::{le_i16, le_i32, le_u8, le_u16, le_u32, le_u64};
use nom::sequence::preceded;

use crate::Context;
use crate::context::ParseContext;

const REF_EDIT: Structure = Structure::new("RefEdit", "MS-OSHARED 2.3.5");

const VERSION: &[u8] = &[0, 2];
const PICTURE_PREAMBLE: u32 = 0x746C;
const COMPRESSED: u32 = 1 << 31;
const SHOW_DROP_BUTTON_ALWAYS: u8 = 2;
const DROP_BUTTON_STYLE_REDUCE: u8 = 3;

read_only_record! {
    /// A text box whose button shrinks the form while cells are picked. MS-OSHARED 2.3.5
    pub struct RefEdit<'a> {
        /// Its properties.
        pub data: MorphData = sized(|bytes| {
            let (block, mask) = le_u64(bytes)?;
            MorphData::parse(block, Block { mask, length: block.len() })
        }),
        /// Its own mouse pointer.
        pub mouse_icon: Option<GuidAndPicture<'a>> =
            cond(data.has_mouse_icon, GuidAndPicture::parse),
        /// Its picture.
        pub picture: Option<GuidAndPicture<'a>> = cond(data.has_picture, GuidAndPicture::parse),
        /// Its font.
        pub text_props: TextProps = sized(|bytes| {
            let (block, mask) = le_u32(bytes)?;
            TextProps::parse(block, Block { mask: mask.into(), length: block.len() })
        }),
    }

    /// The properties of a text box; `None` stands for the default. MS-OFORMS 2.2.5
    pub struct MorphData(block: Block) {
        /// Switches such as enabled and locked.
        pub various_property_bits: Option<u32> = block.property(0, le_u32),
        /// The background, as an OLE colour.
        pub back_color: Option<u32> = block.property(1, le_u32),
        /// The colour of the text.
        pub fore_color: Option<u32> = block.property(2, le_u32),
        /// The most characters that can be typed.
        pub max_length: Option<u32> = block.property(3, le_u32),
        /// The kind of border.
        pub border_style: Option<u8> = block.property(4, le_u8),
        /// Which scroll bars it has.
        pub scroll_bars: Option<u8> = block.property(5, le_u8),
        /// Which control it is; the default is a text box.
        pub display_style: Option<u8> = block.property(6, le_u8),
        /// The shape of the mouse pointer.
        pub mouse_pointer: Option<u8> = block.property(7, le_u8),
        /// The character shown in place of each that is typed.
        pub password_char: Option<u16> = block.property(9, le_u16),
        /// For lists: the width.
        pub list_width: Option<u32> = block.property(10, le_u32),
        /// For lists: the column that gives the value.
        pub bound_column: Option<u16> = block.property(11, le_u16),
        /// For lists: the column that gives the text.
        pub text_column: Option<i16> = block.property(12, le_i16),
        /// For lists: how many columns show.
        pub column_count: Option<i16> = block.property(13, le_i16),
        /// For lists: how many rows show.
        pub list_rows: Option<u16> = block.property(14, le_u16),
        /// For lists: how many columns have a width.
        pub column_info_count: Option<u16> = block.property(15, le_u16),
        /// For lists: how typing finds an item.
        pub match_entry: Option<u8> = block.property(16, le_u8),
        /// For lists: how items look.
        pub list_style: Option<u8> = block.property(17, le_u8),
        /// When the button shows; 2 is always.
        pub show_drop_button_when: Option<u8> = block.property(18, le_u8),
        /// The face of the button; 3 is a bar.
        pub drop_button_style: Option<u8> = block.property(20, le_u8),
        /// For lists: whether several items can be chosen.
        pub multi_select: Option<u8> = block.property(21, le_u8),
        let value_size = block.property(22, le_u32);
        let caption_size = block.property(23, le_u32);
        /// Where the picture is.
        pub picture_position: Option<u32> = block.property(24, le_u32),
        /// The colour of the border.
        pub border_color: Option<u32> = block.property(25, le_u32),
        /// Whether it looks flat, raised or sunken.
        pub special_effect: Option<u32> = block.property(26, le_u32),
        /// Whether a mouse pointer follows.
        pub has_mouse_icon: bool = block.property(27, le_u16).map(|marker| marker.is_some()),
        /// Whether a picture follows.
        pub has_picture: bool = block.property(28, le_u16).map(|marker| marker.is_some()),
        /// The accelerator key.
        pub accelerator: Option<u16> = block.property(29, le_u16),
        let group_name_size = block.property(32, le_u32);
        /// The width in hundredths of a millimetre.
        pub width: Option<i32> = block.property(8, le_i32),
        /// The height in hundredths of a millimetre.
        pub height: Option<i32> = block.property(8, le_i32),
        /// The text, which for this control is a reference such as `Sheet1!$A$1`.
        pub value: Option<String> = block.string(value_size),
        /// The caption.
        pub caption: Option<String> = block.string(caption_size),
        /// The group that it belongs to.
        pub group_name: Option<String> = block.string(group_name_size),
    }

    /// The font of a control; `None` stands for the default. MS-OFORMS 2.3.1
    pub struct TextProps(block: Block) {
        let name_size = block.property(0, le_u32);
        /// Bold, italic, underlined and struck out, from the lowest bit up.
        pub font_effects: Option<u32> = block.property(1, le_u32),
        /// The size in twips.
        pub font_height: Option<u32> = block.property(2, le_u32),
        /// The Windows character set.
        pub font_char_set: Option<u8> = block.property(4, le_u8),
        /// The Windows pitch and family.
        pub font_pitch_and_family: Option<u8> = block.property(5, le_u8),
        /// The alignment of the text.
        pub paragraph_align: Option<u8> = block.property(6, le_u8),
        /// The weight; 400 is normal.
        pub font_weight: Option<u16> = block.property(7, le_u16),
        /// The name.
        pub font_name: Option<String> = block.string(name_size),
    }

    /// A picture of a control. MS-OFORMS 2.4.8
    #[derive(Copy)]
    pub struct GuidAndPicture<'a> {
        /// The class of the picture object.
        pub clsid: Guid = guid,
        let _ = verify(le_u32, |&preamble| preamble == PICTURE_PREAMBLE);
        /// A picture file.
        #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
        pub data: &'a [u8] = length_data(le_u32),
    }
}

impl<'a> RefEdit<'a> {
    /// Reads one from the front of `input`, and gives back the rest.
    pub fn read(input: &'a [u8], context: &Context<'_>) -> Result<(Self, &'a [u8])> {
        let (control, rest) = context.read(REF_EDIT, input, Self::parse)?;
        let always = control.data.show_drop_button_when == Some(SHOW_DROP_BUTTON_ALWAYS);
        context.require(always, REF_EDIT, input, "ShowDropButtonWhen is not always");
        let reduces = control.data.drop_button_style == Some(DROP_BUTTON_STYLE_REDUCE);
        context.require(reduces, REF_EDIT, input, "DropButtonStyle is not reduce");
        Ok((control, rest))
    }
}

/// Runs `parser` on the bytes that a version and a size announce.
fn sized<'a, T>(
    parser: impl FnMut(&'a [u8]) -> Parsed<'a, T>,
) -> impl Parser<&'a [u8], Output = T, Error = Fault<'a>> {
    preceded(tag(VERSION), length_data(le_u16)).and_then(parser)
}

/// The properties after a mask.
#[derive(Clone, Copy)]
pub(crate) struct Block {
    mask: u64,
    length: usize,
}

impl Block {
    fn property<'a, T>(
        self,
        bit: u32,
        parser: impl FnMut(&'a [u8]) -> Parsed<'a, T>,
    ) -> impl Parser<&'a [u8], Output = Option<T>, Error = Fault<'a>> {
        cond(self.mask >> bit & 1 == 1, preceded(self.padding(size_of::<T>()), parser))
    }

    /// A string of `size` bytes, whose top bit tells that each character's high byte is left out.
    fn string<'a>(
        self,
        size: Option<u32>,
    ) -> impl Parser<&'a [u8], Output = Option<String>, Error = Fault<'a>> {
        let word = size.unwrap_or(0);
        let decode = move |bytes: &[u8]| match word & COMPRESSED {
            0 => decode_utf16(bytes),
            _ => bytes.iter().copied().map(char::from).collect(),
        };
        cond(size.is_some(), preceded(self.padding(4), take(word & !COMPRESSED)).map(decode))
    }

    fn padding<'a>(self, alignment: usize) -> impl FnMut(&'a [u8]) -> Parsed<'a, &'a [u8]> {
        move |input| {
            let offset = self.length - input.len();
            take(offset.next_multiple_of(alignment) - offset).parse(input)
        }
    }
}
