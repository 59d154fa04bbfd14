//! The numbers of properties, for [`OfficeArtSpContainer::property`] and [`OfficeArtFopte::id`].
//!
//! [`OfficeArtSpContainer::property`]: crate::OfficeArtSpContainer::property

use crate::OfficeArtFopte;

/// Each row has a name, a number and what the specification calls the property.
macro_rules! ids {
    ($($name:ident = $id:literal $specified:ident,)*) => {$(
        #[doc = concat!("`", stringify!($specified), "` of MS-ODRAW 2.3.")]
        pub const $name: u16 = $id;
    )*};
}

/// Each row has a name, a number, a bit and what the specification calls the bit.
macro_rules! flags {
    ($($name:ident = $id:literal $bit:literal $specified:ident,)*) => {
        impl Flag {$(
            #[doc = concat!("`", stringify!($specified), "` of MS-ODRAW 2.3.")]
            pub const $name: Self = Self { id: $id, bit: $bit };
        )*}
    };
}

ids! {
    ROTATION = 0x0004 rotation,

    TEXT_ID = 0x0080 lTxid,
    TEXT_LEFT = 0x0081 dxTextLeft,
    TEXT_WRAP = 0x0085 WrapText,
    TEXT_ANCHOR = 0x0087 anchorText,
    TEXT_FLOW = 0x0088 txflTextFlow,
    TEXT_NEXT_SHAPE = 0x008A hspNext,

    WORD_ART_TEXT = 0x00C0 gtextUNICODE,
    WORD_ART_ALIGNMENT = 0x00C2 gtextAlign,
    WORD_ART_SIZE = 0x00C3 gtextSize,
    WORD_ART_SPACING = 0x00C4 gtextSpacing,
    WORD_ART_FONT = 0x00C5 gtextFont,

    CROP_TOP = 0x0100 cropFromTop,
    CROP_BOTTOM = 0x0101 cropFromBottom,
    CROP_LEFT = 0x0102 cropFromLeft,
    CROP_RIGHT = 0x0103 cropFromRight,
    PICTURE = 0x0104 pib,
    PICTURE_NAME = 0x0105 pibName,
    PICTURE_FLAGS = 0x0106 pibFlags,
    PICTURE_TRANSPARENT = 0x0107 pictureTransparent,
    PICTURE_CONTRAST = 0x0108 pictureContrast,
    PICTURE_BRIGHTNESS = 0x0109 pictureBrightness,
    OLE_ID = 0x010B pictureId,
    PRINT_PICTURE = 0x010F pibPrint,

    GEOMETRY_LEFT = 0x0140 geoLeft,
    SHAPE_PATH = 0x0144 shapePath,
    VERTICES = 0x0145 pVertices,
    SEGMENTS = 0x0146 pSegmentInfo,
    FIRST_ADJUST_VALUE = 0x0147 adjustValue,
    CONNECTION_SITES = 0x0151 pConnectionSites,
    CONNECTION_ANGLES = 0x0152 pConnectionSitesDir,
    ADJUST_HANDLES = 0x0155 pAdjustHandles,
    GUIDES = 0x0156 pGuides,
    TEXT_RECTANGLES = 0x0157 pInscribe,

    FILL_TYPE = 0x0180 fillType,
    FILL_COLOR = 0x0181 fillColor,
    FILL_OPACITY = 0x0182 fillOpacity,
    FILL_BACK_COLOR = 0x0183 fillBackColor,
    FILL_BACK_OPACITY = 0x0184 fillBackOpacity,
    FILL_PICTURE = 0x0186 fillBlip,
    FILL_PICTURE_NAME = 0x0187 fillBlipName,
    FILL_PICTURE_FLAGS = 0x0188 fillBlipFlags,
    FILL_ANGLE = 0x018B fillAngle,
    FILL_FOCUS = 0x018C fillFocus,
    FILL_FOCUS_LEFT = 0x018D fillToLeft,
    FILL_STOPS = 0x0197 fillShadeColors,

    LINE_COLOR = 0x01C0 lineColor,
    LINE_OPACITY = 0x01C1 lineOpacity,
    LINE_BACK_COLOR = 0x01C2 lineBackColor,
    LINE_PICTURE = 0x01C5 lineFillBlip,
    LINE_WIDTH = 0x01CB lineWidth,
    LINE_STYLE = 0x01CD lineStyle,
    LINE_DASHING = 0x01CE lineDashing,
    LINE_DASHES = 0x01CF lineDashStyle,
    START_ARROW = 0x01D0 lineStartArrowhead,
    END_ARROW = 0x01D1 lineEndArrowhead,
    START_ARROW_WIDTH = 0x01D2 lineStartArrowWidth,
    START_ARROW_LENGTH = 0x01D3 lineStartArrowLength,
    END_ARROW_WIDTH = 0x01D4 lineEndArrowWidth,
    END_ARROW_LENGTH = 0x01D5 lineEndArrowLength,
    LINE_JOIN = 0x01D6 lineJoinStyle,
    LINE_CAP = 0x01D7 lineEndCapStyle,

    SHADOW_TYPE = 0x0200 shadowType,
    SHADOW_COLOR = 0x0201 shadowColor,
    SHADOW_OPACITY = 0x0204 shadowOpacity,
    SHADOW_OFFSET_X = 0x0205 shadowOffsetX,
    SHADOW_OFFSET_Y = 0x0206 shadowOffsetY,

    NAME = 0x0380 wzName,
    DESCRIPTION = 0x0381 wzDescription,
    HYPERLINK = 0x0382 pihlShape,
    WRAP_POLYGON = 0x0383 pWrapPolygonVertices,
    WRAP_LEFT = 0x0384 dxWrapDistLeft,
    TOOLTIP = 0x038D wzTooltip,
    HORIZONTAL = 0x038F posh,
    HORIZONTAL_RELATIVE_TO = 0x0390 posrelh,
    VERTICAL = 0x0391 posv,
    VERTICAL_RELATIVE_TO = 0x0392 posrelv,
    RULE_RELATIVE_WIDTH = 0x0393 pctHR,
    RULE_ALIGNMENT = 0x0394 alignHR,
    RULE_HEIGHT = 0x0395 dxHeightHR,
    RULE_WIDTH = 0x0396 dxWidthHR,
    TABLE_ROWS = 0x03A0 tableRowProperties,
    METRO_BLOB = 0x03A9 metroBlob,
    Z_ORDER = 0x03AA dhgt,

    DIAGRAM_RELATIONS = 0x0504 pRelationTbl,
    LEFT_LINE_DASHES = 0x054F lineLeftDashStyle,
    TOP_LINE_DASHES = 0x058F lineTopDashStyle,
    RIGHT_LINE_DASHES = 0x05CF lineRightDashStyle,
    BOTTOM_LINE_DASHES = 0x060F lineBottomDashStyle,

    RELATIVE_WIDTH = 0x07C0 pctHoriz,
    RELATIVE_HEIGHT = 0x07C1 pctVert,
    WIDTH_RELATIVE_TO = 0x07C4 sizerelh,
    HEIGHT_RELATIVE_TO = 0x07C5 sizerelv,
}

flags! {
    LOCKS_ASPECT_RATIO = 0x007F 7 fLockAspectRatio,
    FITS_SHAPE_TO_TEXT = 0x00BF 1 fFitShapeToText,
    WORD_ART_STRUCK = 0x00FF 0 gtextFStrikethrough,
    WORD_ART_SMALL_CAPS = 0x00FF 1 gtextFSmallcaps,
    WORD_ART_UNDERLINED = 0x00FF 3 gtextFUnderline,
    WORD_ART_ITALIC = 0x00FF 4 gtextFItalic,
    WORD_ART_BOLD = 0x00FF 5 gtextFBold,
    WORD_ART_VERTICAL = 0x00FF 13 gtextFVertical,
    PICTURE_BILEVEL = 0x013F 1 fPictureBiLevel,
    PICTURE_GRAY = 0x013F 2 fPictureGray,
    ALLOWS_FILL = 0x017F 0 fFillOK,
    ALLOWS_LINE = 0x017F 3 fLineOK,
    HAS_FILL = 0x01BF 4 fFilled,
    HAS_LINE = 0x01FF 3 fLine,
    LINE_INSET = 0x01FF 6 fInsetPen,
    HAS_SHADOW = 0x023F 1 fShadow,
    HIDDEN = 0x03BF 1 fHidden,
    BEHIND_TEXT = 0x03BF 5 fBehindDocument,
    ALLOWS_OVERLAP = 0x03BF 9 fAllowOverlap,
    RULE = 0x03BF 11 fHorizRule,
    FLAT_RULE = 0x03BF 12 fNoshadeHR,
    STANDARD_RULE = 0x03BF 13 fStandardHR,
    LAYOUT_IN_CELL = 0x03BF 15 fLayoutInCell,
    PSEUDO_INLINE = 0x053F 0 fPseudoInline,
}

/// The properties that refer to pictures. Not every writer marks them as such.
pub const PICTURES: &[u16] = &[PICTURE, PRINT_PICTURE, FILL_PICTURE, LINE_PICTURE];

/// The properties whose complex data is an `IMsoArray`.
pub(crate) const ARRAYS: &[u16] = &[
    VERTICES,
    SEGMENTS,
    CONNECTION_SITES,
    CONNECTION_ANGLES,
    ADJUST_HANDLES,
    GUIDES,
    TEXT_RECTANGLES,
    FILL_STOPS,
    LINE_DASHES,
    WRAP_POLYGON,
    TABLE_ROWS,
    DIAGRAM_RELATIONS,
    LEFT_LINE_DASHES,
    TOP_LINE_DASHES,
    RIGHT_LINE_DASHES,
    BOTTOM_LINE_DASHES,
];

/// One bit of a property that holds truth values. It counts only if the bit 16 above it is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Flag {
    id: u16,
    bit: u32,
}

impl Flag {
    /// The property that gives this flag `value`, and says nothing of the others in it.
    pub fn property(self, value: bool) -> OfficeArtFopte<'static> {
        OfficeArtFopte::new(self.id, self.stated_bit() | u32::from(value) << self.bit)
    }

    /// Its value, if `property` states one.
    pub(crate) fn value_in(self, property: &OfficeArtFopte<'_>) -> Option<bool> {
        let is_stated = property.id == self.id && property.value & self.stated_bit() != 0;
        is_stated.then_some(property.value & (1 << self.bit) != 0)
    }

    fn stated_bit(self) -> u32 {
        1 << (self.bit + 16)
    }
}
