//! The main types of every library crate can be sent to and shared between threads.
//!
//! These tests fail by not compiling.

use std::panic::{RefUnwindSafe, UnwindSafe};

macro_rules! send_and_sync {
    ($($test:ident: $($type:ty),+;)*) => {$(
        #[test]
        fn $test() {
            fn check<T: Send + Sync>() {}
            $(check::<$type>();)+
        }
    )*};
}

send_and_sync! {
    core: msole_core::Error, msole_core::Diagnostic, msole_core::Diagnostics, msole_core::Limits;
    compound_files: ms_cfb_io::CompoundFile<'_>, ms_cfb_io::Entry<'_, '_>, ms_cfb_io::Storage<'_>;
    property_sets: ms_oleps::PropertySetStream, ms_oshared::property_set::Properties;
    projects: ms_ovba::Project, ms_ovba::Module, ms_ovba::Builder<'_>;
    ciphers: ms_offcrypto::Cipher, ms_offcrypto::EncryptionInfo;
    drawings: msole::doc::drawing::odraw::OfficeArtContent<'_>, msole::doc::drawing::odraw::OfficeArtBlip<'_>;
    documents:
        ms_doc::Document<'_>, ms_doc::Options, ms_doc::Blocks<'_>, ms_doc::Block<'_>,
        ms_doc::OwnedBlocks<'_>, ms_doc::OwnedBlock<'_>, ms_doc::Inline<'_>, ms_doc::Field<'_>,
        ms_doc::records::Records<'_>, ms_doc::dump::Dump<'_>, ms_doc::write::Builder,
        ms_doc::drawing::Image<'_>, ms_doc::drawing::Picture<'_>, ms_doc::drawing::Shapes<'_>,
        ms_doc::drawing::Object<'_>;
    outputs: ms_doc_export::Options, ms_doc_export::Format;
    jobs:
        msole::Options, msole::Convertible<'_>, msole::extract::Extracted, msole::inspect::Inspection,
        msole::scrub::Scrubbed, msole::vba::Macros;
}

#[test]
fn open_files_can_cross_catch_unwind() {
    fn check<T: UnwindSafe + RefUnwindSafe>() {}
    check::<ms_cfb_io::CompoundFile<'_>>();
    check::<ms_doc::Document<'_>>();
}
