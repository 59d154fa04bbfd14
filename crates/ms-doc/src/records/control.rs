//! The characters that give a text its structure. MS-DOC 2.6.1, under sprmCFSpec

pub const PICTURE: u16 = 0x01;
pub const NOTE_MARK: u16 = 0x02;
pub const COMMENT_MARK: u16 = 0x05;
pub const CELL_MARK: u16 = 0x07;
pub const SHAPE_ANCHOR: u16 = 0x08;
#[cfg(feature = "write")]
pub const TAB: u16 = 0x09;
pub const LINE_FEED: u16 = 0x0A;
pub const LINE_BREAK: u16 = 0x0B;
/// It is a page break wherever no section ends.
pub const SECTION_MARK: u16 = 0x0C;
pub const PARAGRAPH_MARK: u16 = 0x0D;
pub const COLUMN_BREAK: u16 = 0x0E;
pub const FIELD_BEGIN: u16 = 0x13;
/// Ends a field's instruction and starts its result.
pub const FIELD_SEPARATOR: u16 = 0x14;
pub const FIELD_END: u16 = 0x15;
pub const NON_BREAKING_HYPHEN: u16 = 0x1E;
pub const OPTIONAL_HYPHEN: u16 = 0x1F;
