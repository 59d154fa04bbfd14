//! The identifiers of the dir stream's records.

pub const SYS_KIND: u16 = 0x01;
pub const LCID: u16 = 0x02;
pub const CODE_PAGE: u16 = 0x03;
pub const NAME: u16 = 0x04;
pub const DOC_STRING: u16 = 0x05;
pub const HELP_FILE: u16 = 0x06;
pub const HELP_CONTEXT: u16 = 0x07;
pub const LIB_FLAGS: u16 = 0x08;
pub const VERSION: u16 = 0x09;
pub const CONSTANTS: u16 = 0x0C;
pub const LCID_INVOKE: u16 = 0x14;
pub const CONSTANTS_UNICODE: u16 = 0x3C;
pub const HELP_FILE_2: u16 = 0x3D;
pub const DOC_STRING_UNICODE: u16 = 0x40;
pub const COMPAT_VERSION: u16 = 0x4A;

pub const REFERENCE_REGISTERED: u16 = 0x0D;
pub const REFERENCE_PROJECT: u16 = 0x0E;
pub const REFERENCE_NAME: u16 = 0x16;
pub const REFERENCE_CONTROL: u16 = 0x2F;
pub const REFERENCE_EXTENDED: u16 = 0x30;
pub const REFERENCE_ORIGINAL: u16 = 0x33;
pub const REFERENCE_NAME_UNICODE: u16 = 0x3E;

pub const MODULES: u16 = 0x0F;
pub const TERMINATOR: u16 = 0x10;
pub const COOKIE: u16 = 0x13;

pub const MODULE_NAME: u16 = 0x19;
pub const MODULE_STREAM_NAME: u16 = 0x1A;
pub const MODULE_DOC_STRING: u16 = 0x1C;
pub const MODULE_HELP_CONTEXT: u16 = 0x1E;
pub const MODULE_PROCEDURAL: u16 = 0x21;
pub const MODULE_OBJECT: u16 = 0x22;
pub const MODULE_READ_ONLY: u16 = 0x25;
pub const MODULE_PRIVATE: u16 = 0x28;
pub const MODULE_TERMINATOR: u16 = 0x2B;
pub const MODULE_COOKIE: u16 = 0x2C;
pub const MODULE_OFFSET: u16 = 0x31;
pub const MODULE_STREAM_NAME_UNICODE: u16 = 0x32;
pub const MODULE_NAME_UNICODE: u16 = 0x47;
pub const MODULE_DOC_STRING_UNICODE: u16 = 0x48;
