//! Whatever is read can be written back.

use std::collections::BTreeSet;

use ms_doc::dump::round_trip::round_trip;
use ms_doc::records::fib::FibEntry::*;
use ms_doc::records::fib::{FibEntry, FibEntryUse};
use ms_doc::records::{Plc, Record, Sttb};
use ms_doc::sprm::{Color, Grpprl, Prl, Property, Sprm};
use ms_doc::{CodePage, Cp, Document, ErrorKind, Twips};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::file::{File, bytes, with, xst};

/// These write some fields as the specification fixes them, whatever was read.
const NORMALIZING: &[FibEntry] =
    &[Cmds, PlcfPgp, SttbRgtplc, SttbfBkmkFactoid, SttbfBkmkFcc, SttbfBkmkSdt];

fn sample<T: Strategy>(runner: &mut TestRunner, strategy: T) -> T::Value {
    strategy.new_tree(runner).unwrap().current()
}

/// Small numbers are likelier, so that counts and sizes fit.
fn byte() -> impl Strategy<Value = u8> {
    prop_oneof![4 => Just(0), 1 => Just(0xFF), 2 => 0..4_u8, 2 => any::<u8>()]
}

fn written(record: &Record<'_>) -> Vec<u8> {
    let mut out = Vec::new();
    record.write(&mut out, CodePage::WINDOWS_1252).unwrap_or_else(|error| panic!("{error}"));
    out
}

/// The bytes that a `Verbatim` keeps would hide a fault in the writer of its value.
fn without_originals(record: Record<'_>) -> Record<'_> {
    match record {
        Record::RgDofr(all) => Record::RgDofr(all.into_iter().map(|it| it.value.into()).collect()),
        Record::Odso(all) => Record::Odso(all.into_iter().map(|it| it.value.into()).collect()),
        other => other,
    }
}

/// Tells whether `stored` is a structure of `entry`. If so, it has to be written as it was read.
fn writes_back(entry: FibEntry, stored: &[u8]) -> bool {
    let file = with(entry, stored.to_vec()).to_bytes();
    let Ok(document) = Document::parse(&file) else { return false };
    let Ok(Some(record)) = document.records().get(entry) else { return false };
    let bytes = written(&record);
    if !NORMALIZING.contains(&entry) && document.diagnostics().is_empty() {
        assert!(stored.starts_with(&bytes), "{entry:?}: {stored:?} became {bytes:?}");
    }
    let file = with(entry, written(&without_originals(record.clone()))).to_bytes();
    assert_eq!(Document::parse(&file).unwrap().records().get(entry).unwrap(), Some(record));
    true
}

/// Every structure of `file` is written as it was read, and so are variants with other bytes.
pub fn assert_writes_back(file: &File) {
    let bytes = file.to_bytes();
    let document = Document::parse(&bytes).unwrap();
    round_trip(&document, &mut |it| assert_eq!(it.written.unwrap(), it.stored, "{}", it.location))
        .unwrap();
    let mut runner = TestRunner::deterministic();
    let is_tried =
        |entry: &&FibEntry| **entry != FibEntry::Clx && document.fib().place(**entry).is_some();
    for &entry in FibEntry::ALL.iter().filter(is_tried) {
        let sound = file.clone().get(entry).to_vec();
        for _ in 0..40 {
            let mut stored = sound.clone();
            for (at, byte) in sample(&mut runner, vec((any::<Index>(), any::<u8>()), 1..4)) {
                *at.get_mut(&mut stored) = byte;
            }
            writes_back(entry, &stored);
        }
    }
}

#[test]
fn any_bytes_that_are_a_structure() {
    // What a structure has to start with, if it is not likely to turn up by chance.
    let heads: [&[u8]; 6] = [
        b"",
        b"\x01\0",
        b"\x01\0\0\0",
        b"\xFF\xFF\x01\0\x0A\0\0\0",
        b"\xFF\xFF\0\0\0\0\0\0",
        b"\xFF\x40",
    ];
    let (mut runner, mut never_read) = (TestRunner::deterministic(), BTreeSet::new());
    for &entry in FibEntry::ALL.iter().filter(|entry| entry.usage() == FibEntryUse::Defined) {
        let mut attempt = |head: &[u8]| {
            writes_back(entry, &[head, &sample(&mut runner, vec(byte(), 1..120))].concat())
        };
        if heads.repeat(6).into_iter().filter(|head| attempt(head)).count() == 0 {
            never_read.insert(entry);
        }
    }
    // Other tests have samples of these, which go through `assert_writes_back`. The drawings are
    // ms-odraw's.
    let sampled =
        [Stshf, Clx, GrpXstAtnOwners, RouteSlip, RmdThreading, RgDofr, FactoidData, Odso, Hplxsdr];
    assert_eq!(never_read, sampled.into_iter().chain([DggInfo]).collect());
}

#[test]
fn a_whole_document() {
    let mut file = crate::rules::sound();
    file.set(GrpXstAtnOwners, bytes![xst("Ann"), xst("Bo")]);
    let (store, bag) =
        (bytes![0_u32, [12_u16, 0x100], [0_u32, 0]], bytes![[1_u16, 1, 0], [2_u32, 3]]);
    assert_writes_back(file.set(FactoidData, bytes![store, bag]));
}

#[test]
fn any_operand_of_any_modifier() {
    let mut runner = TestRunner::deterministic();
    for sprm in (0..=u16::MAX).map(Sprm).filter(|sprm| sprm.name().is_some()) {
        let sizes = sprm.operand_size().map_or(0..250, |size| size..size + 1);
        let mut read = 0;
        for _ in 0..60 {
            let operand = sample(&mut runner, vec(byte(), sizes.clone()));
            let Some(property) = Prl::new(sprm, &operand).unwrap().property() else { continue };
            let mut out = Vec::new();
            property.write(&mut out).unwrap();
            let all: Vec<_> =
                Grpprl::new(&out).iter().map(|prl| (prl.sprm(), prl.property())).collect();
            assert_eq!(all, [(sprm, Some(property))], "{operand:?}");
            read += 1;
        }
        assert!(read > 0, "{sprm:?} was never read");
    }
}

#[test]
fn a_changed_record_is_written_with_its_counts() {
    let mut names = Sttb::new([("a", ())]);
    names.entries[0].text = "Zoë".to_owned();
    assert_eq!(written(&Record::SttbfBkmk(names)), bytes![[0xFFFF_u16, 1, 0, 3, 0x5A, 0x6F, 0xEB]]);
    let marks = Plc::new([Cp(3), Cp(9)], vec![1]);
    assert_eq!(written(&Record::PlcffndRef(marks)), bytes![[3_u32, 9], 1_u16]);
}

#[test]
fn what_a_file_cannot_hold_is_refused() {
    let mut out = vec![7];
    let errors = [
        Record::PlcffndRef(Plc::new([Cp(3)], vec![1])).write(&mut out, CodePage::WINDOWS_1252),
        Property::PDxaLeft(Twips(40_000)).write(&mut out),
        Property::CShd80({
            let mut shading = ms_doc::sprm::Shd::NONE;
            shading.background = Color::rgb(1, 2, 3);
            shading
        })
        .write(&mut out),
    ];
    let errors = errors.map(Result::unwrap_err);
    assert!(errors.iter().all(|error| error.kind() == ErrorKind::InvalidInput) && out == [7]);
    assert_eq!(
        errors.map(|error| error.to_string()),
        [
            "Plc.positions: its length is 1, and should be 2",
            "sprmPDxaLeft: 40000 does not fit in 16 bits",
            "sprmCShd80: #010203 is not one of the sixteen colours of Word 97",
        ]
    );
}

#[test]
fn a_command_keeps_its_number_or_is_refused() {
    use ms_doc::records::command::{Cid, Fci, KeyAction, Kme};
    let (mut key, mut out) = (Kme::default(), Vec::new());
    key.action = KeyAction::Command(Cid::BuiltIn(Fci(0x1FFF), 2));
    key.write(&mut out).unwrap();
    assert_eq!(out[10..], bytes![[0xFFF9_u16, 2]]);
    key.action = KeyAction::Command(Cid::BuiltIn(Fci(0x2000), 2));
    assert_eq!(key.write(&mut out).unwrap_err().kind(), ErrorKind::InvalidInput);
}

#[test]
fn long_tab_changes_have_to_agree_with_their_counts() {
    let (mut operand, mut out) = (vec![0; 258], Vec::new());
    assert_eq!(Prl::new(Sprm::PChgTabs, &operand).unwrap_err().kind(), ErrorKind::InvalidInput);
    // 64 tab stops are removed, and none is added.
    operand[0] = 64;
    let prl = Prl::new(Sprm::PChgTabs, &operand).unwrap();
    prl.write(&mut out);
    assert_eq!(Vec::from_iter(Grpprl::new(&out)), [prl]);
}

#[test]
fn a_linked_picture_is_written_with_its_new_size() {
    use ms_doc::drawing::records::InlineShape;
    let record = |size: u32, name: &[u8]| {
        let empty_shape = bytes![[0x000F_u16, 0xF004], 0_u32];
        // The header is two bytes longer than its fields.
        let header = bytes![size, [0x46_u16, 0x66], [0_u8; 60], [7_u8, 8]];
        [&header[..], &[name.len() as u8], name, &empty_shape].concat()
    };
    let (stored, mut out) = (record(87, b"C:\\a.png"), Vec::new());
    let mut picture = InlineShape::parse(&stored, Default::default()).unwrap().unwrap();
    assert_eq!((picture.name, picture.art.roots.len()), (Some(&b"C:\\a.png"[..]), 1));
    picture.name = Some(b"a.png");
    picture.write(&mut out).unwrap();
    assert_eq!(out, record(84, b"a.png"));

    let mut misstated = picture.clone();
    misstated.picf.header_size += 1;
    assert_eq!(misstated.write(&mut out).unwrap_err().kind(), ErrorKind::InvalidInput);

    picture.name = None;
    assert_eq!(picture.write(&mut out).unwrap_err().kind(), ErrorKind::InvalidInput);
    assert_eq!(InlineShape::parse(&stored[..86], Default::default()).unwrap(), None);
}
