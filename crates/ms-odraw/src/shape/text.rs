//! Text in a shape, and text as a shape.

use msole_core::enumeration;

use crate::property_id::{self as id, Flag};
use crate::{FixedPoint, Rect};

property_set! {
    /// How a shape holds text. MS-ODRAW 2.3.21
    pub struct Text from text(shape) {
        /// Which text it shows. In Word the upper half counts the stories of text boxes from 1,
        /// and the lower half is the place of the box in its chain.
        id: Option<u32> = shape.client_textbox.filter(|&id| id != 0).or(shape.nonzero(id::TEXT_ID)),
        /// The margin on each side.
        insets: Rect = shape.sides(id::TEXT_LEFT, [91_440, 45_720, 91_440, 45_720]),
        /// Where lines break.
        wrap: TextWrap = shape.value(id::TEXT_WRAP, 0),
        /// Where the text lies in the shape.
        anchor: TextAnchor = shape.value(id::TEXT_ANCHOR, 0),
        /// The direction of the lines.
        flow: TextFlow = shape.value(id::TEXT_FLOW, 0),
        /// The shape in which the text goes on.
        next_shape: Option<u32> = shape.nonzero(id::TEXT_NEXT_SHAPE),
        /// Whether the shape grows to fit the text.
        fits_shape_to_text: bool = shape.flag(Flag::FITS_SHAPE_TO_TEXT, false),
    }

    /// The text whose letters are the outline of a shape. MS-ODRAW 2.3.22
    pub struct WordArt from word_art(shape) {
        /// The text, if the shape has any.
        text: Option<String> = shape.string(id::WORD_ART_TEXT),
        /// How its lines are aligned.
        alignment: WordArtAlignment = shape.value(id::WORD_ART_ALIGNMENT, 1),
        /// Its size in points.
        size: FixedPoint = shape.value(id::WORD_ART_SIZE, 36 << 16),
        /// The factor for the advance of each letter.
        spacing: FixedPoint = shape.value(id::WORD_ART_SPACING, 1 << 16),
        /// The name of its font.
        font: Option<String> = shape.string(id::WORD_ART_FONT),
        /// Whether it is struck through.
        is_struck: bool = shape.flag(Flag::WORD_ART_STRUCK, false),
        /// Whether it is in small capitals.
        is_small_caps: bool = shape.flag(Flag::WORD_ART_SMALL_CAPS, false),
        /// Whether it is underlined.
        is_underlined: bool = shape.flag(Flag::WORD_ART_UNDERLINED, false),
        /// Whether it is italic.
        is_italic: bool = shape.flag(Flag::WORD_ART_ITALIC, false),
        /// Whether it is bold.
        is_bold: bool = shape.flag(Flag::WORD_ART_BOLD, false),
        /// Whether its letters are turned by a right angle.
        is_vertical: bool = shape.flag(Flag::WORD_ART_VERTICAL, false),
    }
}

enumeration! {
    /// Where the lines in a shape break. MS-ODRAW 2.4.3
    pub enum TextWrap: u32 {
        /// At its margins.
        Square = 0,
        /// At its wrap polygon.
        ByPoints = 1,
        /// Nowhere.
        None = 2,
        /// At its margins; the name is historical.
        TopBottom = 3,
        /// As for `ByPoints`.
        Through = 4,
    }

    /// Where text lies in a shape. MS-ODRAW 2.4.4
    pub enum TextAnchor: u32 {
        /// At the top.
        Top = 0,
        /// In the middle.
        Middle = 1,
        /// At the bottom.
        Bottom = 2,
        /// At the top, with the block centred.
        TopCentered = 3,
        /// In the middle, with the block centred.
        MiddleCentered = 4,
        /// At the bottom, with the block centred.
        BottomCentered = 5,
        /// With its first baseline at the top.
        TopBaseline = 6,
        /// With its last baseline at the bottom.
        BottomBaseline = 7,
        /// As `TopBaseline`, with the block centred.
        TopCenteredBaseline = 8,
        /// As `BottomBaseline`, with the block centred.
        BottomCenteredBaseline = 9,
    }

    /// The direction of the lines in a shape. MS-ODRAW 2.4.5
    pub enum TextFlow: u32 {
        /// Across.
        Horizontal = 0,
        /// Downwards, with East Asian letters upright.
        TopToBottomAsian = 1,
        /// Upwards.
        BottomToTop = 2,
        /// Downwards.
        TopToBottom = 3,
        /// Across, with East Asian letters turned.
        HorizontalAsian = 4,
        /// Downwards, with the first line on the left.
        Vertical = 5,
    }

    /// How the lines of [`WordArt`] are aligned. MS-ODRAW 2.3.22.3
    pub enum WordArtAlignment: u32 {
        /// Letters are stretched to fill the line.
        Stretch = 0,
        /// Centred.
        Center = 1,
        /// To the left.
        Left = 2,
        /// To the right.
        Right = 3,
        /// Letters are spaced to fill the line.
        LetterJustify = 4,
        /// Words are spaced to fill the line.
        WordJustify = 5,
    }
}
