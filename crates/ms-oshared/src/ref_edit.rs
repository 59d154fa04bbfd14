//! The control for picking a range of cells. MS-OSHARED 2.3.5
//!
//! It is stored as a text box of Microsoft Forms. There a mask tells which properties differ from
//! their defaults, and each of those is aligned to its own size.

use msole_core::codec::{
    Codec, LEN_16, LEN_32, Layout, Sink, constant, from_fns, narrow, padded, plain, preceded, rest,
    sized, tag, take, utf16, when,
};
use msole_core::parse::decode_utf16;
use msole_core::{Guid, Result, Structure, record};

use crate::Context;

const REF_EDIT: Structure = Structure::new("RefEdit", "MS-OSHARED 2.3.5");

const VERSION: &[u8] = &[0, 2];
const PICTURE_PREAMBLE: u32 = 0x746C;
/// What stands among the properties for a picture, which follows them.
const PICTURE_MARKER: u16 = 0xFFFF;
/// In the size of a string, tells that each character's high byte is left out.
const COMPRESSED: u32 = 1 << 31;
const SHOW_DROP_BUTTON_ALWAYS: u8 = 2;
const DROP_BUTTON_STYLE_REDUCE: u8 = 3;

record! {
    /// A text box whose button shrinks the form while cells are picked. MS-OSHARED 2.3.5
    pub struct RefEdit<'a>(context: &Context<'_>) {
        /// Its properties.
        pub data: MorphData = block(size_of::<u64>()) => original_data,
        /// Its own mouse pointer.
        pub mouse_icon: Option<GuidAndPicture<'a>> = when(data.has_mouse_icon, plain()),
        /// Its picture.
        pub picture: Option<GuidAndPicture<'a>> = when(data.has_picture, plain()),
        /// Its font.
        pub text_props: TextProps = block(size_of::<u32>()) => original_text_props,
    }

    /// The properties of a text box; `None` stands for the default. MS-OFORMS 2.2.5
    pub struct MorphData {
        mask: u32 {
            let has_various_property_bits: bool = 0 => various_property_bits.is_some();
            let has_back_color: bool = 1 => back_color.is_some();
            let has_fore_color: bool = 2 => fore_color.is_some();
            let has_max_length: bool = 3 => max_length.is_some();
            let has_border_style: bool = 4 => border_style.is_some();
            let has_scroll_bars: bool = 5 => scroll_bars.is_some();
            let has_display_style: bool = 6 => display_style.is_some();
            let has_mouse_pointer: bool = 7 => mouse_pointer.is_some();
            let has_size: bool = 8 => width.is_some();
            let has_password_char: bool = 9 => password_char.is_some();
            let has_list_width: bool = 10 => list_width.is_some();
            let has_bound_column: bool = 11 => bound_column.is_some();
            let has_text_column: bool = 12 => text_column.is_some();
            let has_column_count: bool = 13 => column_count.is_some();
            let has_list_rows: bool = 14 => list_rows.is_some();
            let has_column_info_count: bool = 15 => column_info_count.is_some();
            let has_match_entry: bool = 16 => match_entry.is_some();
            let has_list_style: bool = 17 => list_style.is_some();
            let has_show_drop_button_when: bool = 18 => show_drop_button_when.is_some();
            let has_drop_button_style: bool = 20 => drop_button_style.is_some();
            let has_multi_select: bool = 21 => multi_select.is_some();
            let has_value: bool = 22 => value.is_some();
            let has_caption: bool = 23 => caption.is_some();
            let has_picture_position: bool = 24 => picture_position.is_some();
            let has_border_color: bool = 25 => border_color.is_some();
            let has_special_effect: bool = 26 => special_effect.is_some();
            let stores_mouse_icon: bool = 27 => *has_mouse_icon;
            let stores_picture: bool = 28 => *has_picture;
            let has_accelerator: bool = 29 => accelerator.is_some();
        },
        high_mask: u32 {
            let has_group_name: bool = 0 => group_name.is_some();
        },
        let mut at = Position::start() => Position(0);
        /// Switches such as enabled and locked.
        pub various_property_bits: Option<u32> = at.number(has_various_property_bits),
        /// The background, as an OLE colour.
        pub back_color: Option<u32> = at.number(has_back_color),
        /// The colour of the text.
        pub fore_color: Option<u32> = at.number(has_fore_color),
        /// The most characters that can be typed.
        pub max_length: Option<u32> = at.number(has_max_length),
        /// The kind of border.
        pub border_style: Option<u8> = at.number(has_border_style),
        /// Which scroll bars it has.
        pub scroll_bars: Option<u8> = at.number(has_scroll_bars),
        /// Which control it is; the default is a text box.
        pub display_style: Option<u8> = at.number(has_display_style),
        /// The shape of the mouse pointer.
        pub mouse_pointer: Option<u8> = at.number(has_mouse_pointer),
        /// The character shown in place of each that is typed.
        pub password_char: Option<u16> = at.number(has_password_char),
        /// For lists: the width.
        pub list_width: Option<u32> = at.number(has_list_width),
        /// For lists: the column that gives the value.
        pub bound_column: Option<u16> = at.number(has_bound_column),
        /// For lists: the column that gives the text.
        pub text_column: Option<i16> = at.number(has_text_column),
        /// For lists: how many columns show.
        pub column_count: Option<i16> = at.number(has_column_count),
        /// For lists: how many rows show.
        pub list_rows: Option<u16> = at.number(has_list_rows),
        /// For lists: how many columns have a width.
        pub column_info_count: Option<u16> = at.number(has_column_info_count),
        /// For lists: how typing finds an item.
        pub match_entry: Option<u8> = at.number(has_match_entry),
        /// For lists: how items look.
        pub list_style: Option<u8> = at.number(has_list_style),
        /// When the button shows; 2 is always.
        pub show_drop_button_when: Option<u8> = at.number(has_show_drop_button_when),
        /// The face of the button; 3 is a bar.
        pub drop_button_style: Option<u8> = at.number(has_drop_button_style),
        /// For lists: whether several items can be chosen.
        pub multi_select: Option<u8> = at.number(has_multi_select),
        let value_size = at.number(has_value) => string_size(value.as_deref())?;
        let caption_size = at.number(has_caption) => string_size(caption.as_deref())?;
        /// Where the picture is.
        pub picture_position: Option<u32> = at.number(has_picture_position),
        /// The colour of the border.
        pub border_color: Option<u32> = at.number(has_border_color),
        /// Whether it looks flat, raised or sunken.
        pub special_effect: Option<u32> = at.number(has_special_effect),
        /// Whether a mouse pointer follows.
        pub has_mouse_icon: bool = at.marker(stores_mouse_icon),
        /// Whether a picture follows.
        pub has_picture: bool = at.marker(stores_picture),
        /// The accelerator key.
        pub accelerator: Option<u16> = at.number(has_accelerator),
        let group_name_size = at.number(has_group_name) => string_size(group_name.as_deref())?;
        /// The width in hundredths of a millimetre.
        pub width: Option<i32> = at.number(has_size),
        /// The height in hundredths of a millimetre.
        pub height: Option<i32> = at.number(has_size),
        /// The text, which for this control is a reference such as `Sheet1!$A$1`.
        pub value: Option<String> = at.string(value_size),
        /// The caption.
        pub caption: Option<String> = at.string(caption_size),
        /// The group that it belongs to.
        pub group_name: Option<String> = at.string(group_name_size),
    }

    /// The font of a control; `None` stands for the default. MS-OFORMS 2.3.1
    pub struct TextProps {
        mask: u32 {
            let has_font_name: bool = 0 => font_name.is_some();
            let has_font_effects: bool = 1 => font_effects.is_some();
            let has_font_height: bool = 2 => font_height.is_some();
            let has_font_char_set: bool = 4 => font_char_set.is_some();
            let has_font_pitch_and_family: bool = 5 => font_pitch_and_family.is_some();
            let has_paragraph_align: bool = 6 => paragraph_align.is_some();
            let has_font_weight: bool = 7 => font_weight.is_some();
        },
        let mut at = Position::start() => Position(0);
        let name_size = at.number(has_font_name) => string_size(font_name.as_deref())?;
        /// Bold, italic, underlined and struck out, from the lowest bit up.
        pub font_effects: Option<u32> = at.number(has_font_effects),
        /// The size in twips.
        pub font_height: Option<u32> = at.number(has_font_height),
        /// The Windows character set.
        pub font_char_set: Option<u8> = at.number(has_font_char_set),
        /// The Windows pitch and family.
        pub font_pitch_and_family: Option<u8> = at.number(has_font_pitch_and_family),
        /// The alignment of the text.
        pub paragraph_align: Option<u8> = at.number(has_paragraph_align),
        /// The weight; 400 is normal.
        pub font_weight: Option<u16> = at.number(has_font_weight),
        /// The name.
        pub font_name: Option<String> = at.string(name_size),
    }

    /// A picture of a control. MS-OFORMS 2.4.8
    #[derive(Copy)]
    pub struct GuidAndPicture<'a> {
        /// The class of the picture object.
        pub clsid: Guid,
        let _ = constant(PICTURE_PREAMBLE);
        /// A picture file.
        #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
        pub data: &'a [u8] = sized(LEN_32, rest()),
    }
}

impl<'a> RefEdit<'a> {
    /// Reads one from the front of `input`, and gives back the rest.
    pub fn read(input: &'a [u8], context: &Context<'_>) -> Result<(Self, &'a [u8])> {
        let (control, rest) = context.read(REF_EDIT, input, |input| Self::parse(input, context))?;
        let always = control.data.show_drop_button_when == Some(SHOW_DROP_BUTTON_ALWAYS);
        context.require(always, REF_EDIT, input, "ShowDropButtonWhen is not always");
        let reduces = control.data.drop_button_style == Some(DROP_BUTTON_STYLE_REDUCE);
        context.require(reduces, REF_EDIT, input, "DropButtonStyle is not reduce");
        Ok((control, rest))
    }
}

/// A version, a size, and that many bytes of a mask and its properties, padded to four.
fn block<'a, T: Layout<'a>>(mask_size: usize) -> impl Codec<'a, Value = T> {
    let properties = from_fns(
        move |input| take(mask_size).read(input).and_then(|_| T::decode(input, ())),
        |properties, out| {
            let size = plain().size(properties).next_multiple_of(4);
            out.put(padded(size, plain()), properties)
        },
    );
    preceded(tag(VERSION), sized(LEN_16, properties))
}

fn string_size(text: Option<&str>) -> Result<Option<u32>> {
    let Some(text) = text else { return Ok(None) };
    let is_compressed = text.chars().all(|letter| u8::try_from(letter).is_ok());
    let (flag, unit) = if is_compressed { (COMPRESSED, 1) } else { (0, 2) };
    let size: i32 = narrow(text.encode_utf16().count() * unit)?;
    Ok(Some(flag | size.cast_unsigned()))
}

/// How many bytes past a multiple of four the next property starts. Each method gives the codec of
/// a property, with the padding before it, and moves past that property.
struct Position(usize);

impl Position {
    fn start<'a>() -> impl Codec<'a, Value = Self> {
        plain().map(|()| Self(0), |_| ())
    }

    fn number<'a, T: Layout<'a>>(
        &mut self,
        present: bool,
    ) -> impl Codec<'a, Value = Option<T>> + use<'a, T> {
        self.aligned(present, size_of::<T>(), size_of::<T>(), plain())
    }

    fn marker<'a>(&mut self, present: bool) -> impl Codec<'a, Value = bool> + use<'a> {
        self.number(present).map(|marker| marker.is_some(), |has| has.then_some(PICTURE_MARKER))
    }

    fn string<'a>(
        &mut self,
        stored_size: Option<u32>,
    ) -> impl Codec<'a, Value = Option<String>> + use<'a> {
        let word = stored_size.unwrap_or(0);
        let (size, is_compressed) = ((word & !COMPRESSED) as usize, word & COMPRESSED != 0);
        let decode = move |bytes: &[u8]| match is_compressed {
            true => bytes.iter().copied().map(char::from).collect(),
            false => decode_utf16(bytes),
        };
        let text = from_fns(
            move |input| take(size).read(input).map(|(rest, bytes)| (rest, decode(bytes))),
            move |text: &String, out| match is_compressed {
                true => text.chars().try_for_each(|letter| out.value(&(letter as u8))),
                false => out.put(utf16(), text),
            },
        );
        self.aligned(stored_size.is_some(), 4, size, text)
    }

    fn aligned<'a, C: Codec<'a>>(
        &mut self,
        present: bool,
        alignment: usize,
        size: usize,
        property: C,
    ) -> impl Codec<'a, Value = Option<C::Value>> + use<'a, C> {
        let padding = self.0.next_multiple_of(alignment) - self.0;
        if present {
            self.0 = (self.0 + padding + size) % 4;
        }
        when(present, preceded(padded(padding, plain()), property))
    }
}
