//! The names under which the root of a compound file holds signatures over the whole file.

/// The stream of binary signatures. MS-OFFCRYPTO 2.5.1
pub const BINARY: &str = "_signatures";
/// The storage of XML signatures. MS-OFFCRYPTO 2.5.3
pub const XML: &str = "_xmlsignatures";
/// The stream of an Authenticode signature.
pub const AUTHENTICODE: &str = "\u{5}DigitalSignature";

/// All of them. An edit to the file can break each.
pub const ALL: &[&str] = &[BINARY, XML, AUTHENTICODE];
