//! The `Dop` in its versions.

use ms_doc::Twips;
use ms_doc::records::fib::FibEntry;
use ms_doc::records::settings::*;

use crate::file::{bytes, utf16, with};

/// `size` bytes with some values in them, at the offsets that the field lists add up to.
fn settings(size: usize) -> Dop {
    let mut dop = vec![0; 694];
    let values = [
        (0, bytes![[0x21_u16, 0x0D], 0x4000_8000_u32, [0x20_u16, 708]]),
        (78, bytes![0xDEAD_BEEF_u32, 1_u16 | 120 << 3, 0x8000_0020_u32]),
        (90, bytes![[0x10_u16, 2, 0], utf16("!?")]),
        (404, bytes![180_u16]),
        (492, bytes![[2_u16, 1]]),
        (508, bytes![[0x20_u32, 1 << 17, 1]]),
        (590, bytes![[0x00AB_CDEF_u32, 1], 0x38_u16]),
        (670, bytes![[1440_u32, 0, 0, 1, 220, 1]]),
    ];
    values.iter().for_each(|(at, value)| dop[*at..*at + value.len()].copy_from_slice(value));
    let mut read = None;
    with(FibEntry::Dop, dop[..size].to_vec()).read(|document| read = document.dop());
    read.unwrap()
}

#[test]
fn every_version_has_its_fields() {
    let dop = settings(694);
    let (base, dop97) = (dop.base, dop.dop97.clone().unwrap());
    assert_eq!((base.facing_pages, base.footnote_place), (true, FootnotePlace::PageBottom));
    assert_eq!((base.footnotes.start, base.default_tab), (3, Twips(708)));
    assert_eq!(base.flags, DopFlags::TRACK_REVISIONS | DopFlags::LOCK_FOR_REVISIONS);
    assert_eq!((base.protection_hash, base.view, base.zoom), (0xDEAD_BEEF, SavedView::Print, 120));
    assert_eq!(
        (dop97.typography.kinsoku, &*dop97.typography.no_line_start),
        (KinsokuLevel::Custom, "!?")
    );
    assert_eq!(
        (dop97.grid.width, dop97.footnote_format),
        (Twips(180), ms_doc::NumberFormat::LcRoman)
    );
    let options = Copts::NO_COLUMN_BALANCE | Copts::GROW_AUTOFIT | Copts::CACHED_COL_BALANCE;
    assert_eq!(dop.compatibility(), options);
    assert_eq!(dop.dop2002.unwrap().root_rsid, 0x00AB_CDEF);
    assert_eq!(dop.dop2003.unwrap().protection, ProtectionMode::ReadOnly);
    assert_eq!(dop.dop2007.unwrap().math.wrap_indent, Twips(1440));
    assert_eq!(dop.dop2010.unwrap().image_dpi, 220);
    assert!(dop.dop2013.unwrap().charts_track_cells);
}

#[test]
fn a_file_has_only_the_versions_that_it_reaches() {
    let old = settings(500);
    assert_eq!(old.dop2000, None);
    assert_eq!(old.compatibility(), Copts::NO_COLUMN_BALANCE | Copts::USE_PRINTER_METRICS);
    let cut = settings(600);
    assert!(cut.dop2003.unwrap().protection_enforced && cut.dop2007.is_none());
}

#[test]
fn each_version_is_written_in_its_place() {
    // It stops in the middle of the part of Word 97.
    let (mut dop, mut short, mut long) = (settings(410), Vec::new(), Vec::new());
    dop.write(&mut short).unwrap();
    dop.dop2000 = settings(544).dop2000;
    dop.write(&mut long).unwrap();
    assert_eq!((short.len(), long.len(), long[508]), (410, 544, 0x20));

    dop.dop97 = None;
    assert_eq!(dop.write(&mut long).unwrap_err().kind(), ms_doc::ErrorKind::InvalidInput);
}
