//! Structures laid out by the specification's field lists and worked examples.

mod algorithms;
#[cfg(feature = "xml")]
mod custom_xml;
mod date_format;
mod envelope;
mod hyperlink;
mod layout;
mod ref_edit;
mod robustness;
mod signature;
mod smart_tag;
mod toolbar;
mod writing;
