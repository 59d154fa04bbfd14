use ms_odraw::property_id::{self, Flag};
use ms_odraw::tree::{Atom, Node, Tree};
use ms_odraw::{
    Diagnostics, ErrorKind, ImageFormat, Limit, Limits, OfficeArtBlip, OfficeArtFopte, Point,
    Reader, RecordType, ShapeFlags, ShapeType,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::build::{
    GROUP, SHAPE, atom, bitmap, container, content, longs, shape, shorts, table, utf16,
};

/// Each type that has fields of a fixed size, and that size.
const FIXED: [(u16, usize); 16] = [
    (0xF006, 24),
    (0xF008, 8),
    (0xF009, 16),
    (0xF00A, 8),
    (0xF00D, 4),
    (0xF00F, 16),
    (0xF010, 4),
    (0xF011, 4),
    (0xF012, 24),
    (0xF014, 8),
    (0xF017, 8),
    (0xF118, 12),
    (0xF11A, 8),
    (0xF11D, 4),
    (0xF11E, 16),
    (0xF01B, 80),
];
const UNKNOWN: u16 = 0x1234;

fn written(tree: &Tree<'_>) -> Vec<u8> {
    let mut out = Vec::new();
    tree.write(&mut out).unwrap();
    out
}

fn bytes(len: impl Into<proptest::collection::SizeRange>) -> impl Strategy<Value = Vec<u8>> {
    vec(prop_oneof![Just(0), any::<u8>()], len)
}

fn any_table() -> impl Strategy<Value = Vec<u8>> {
    // These numbers belong to no array, so each size is the true one.
    let property = (0..0x100_u16, any::<bool>(), any::<u32>(), prop::option::of(bytes(0..12)));
    (select(&[0xF00B, 0xF121, 0xF122]), vec(property, 0..5)).prop_map(|(kind, properties)| {
        let entries = properties.iter().map(|(id, is_blip, value, data)| {
            let id = id | u16::from(*is_blip) << 14;
            data.as_ref().map_or((id, *value), |data| (id | 0x8000, data.len() as u32))
        });
        let data = properties.iter().flat_map(|property| property.3.iter().flatten().copied());
        table(kind, &Vec::from_iter(entries), &Vec::from_iter(data))
    })
}

fn any_store_entry() -> impl Strategy<Value = Vec<u8>> {
    let picture = (select(&[0xF01D, 0xF01E, 0xF01F, 0xF029, 0xF02A]), 0..0x1000_u16, bytes(0..9))
        .prop_map(|(kind, instance, data)| bitmap(kind, instance, &data));
    (bytes(36), bytes(0..9), prop::option::of(picture)).prop_map(|(mut fields, name, picture)| {
        fields[33] = name.len() as u8;
        atom(0xF007, 6, &[fields, name, picture.unwrap_or_default()].concat())
    })
}

fn any_record() -> impl Strategy<Value = Vec<u8>> {
    let fixed = (select(&FIXED), 0..0x1000_u16, bytes(80))
        .prop_map(|((kind, size), instance, body)| atom(kind, instance, &body[..size]));
    let unknown = bytes(0..20).prop_map(|body| atom(UNKNOWN, 7, &body));
    prop_oneof![4 => fixed, 1 => any_table(), 1 => any_store_entry(), 1 => unknown].prop_recursive(
        4,
        32,
        5,
        |inner| {
            (select(&[0xF000, 0xF001, 0xF002, GROUP, SHAPE, 0xF005, UNKNOWN]), vec(inner, 0..5))
                .prop_map(|(kind, children)| container(kind, &children))
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 512, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn known_records_are_written_back_from_their_fields(records in vec(any_record(), 1..4)) {
        let (inline, content) = (records.concat(), records.join(&1));
        for (bytes, tree) in [
            (&inline, Tree::parse_inline(&inline, Limits::new())?),
            (&content, Tree::parse_content(&content, Limits::new())?),
        ] {
            prop_assert_eq!(tree.roots.len(), records.len());
            for node in tree.walk().filter(|node| node.record_type() != UNKNOWN.into()) {
                prop_assert_eq!(node.unparsed(), b"");
            }
            prop_assert_eq!(&written(&tree), bytes);
        }
    }

    #[test]
    fn damaged_records_are_written_back_too(
        records in vec(any_record(), 1..4),
        edits in vec(any::<(Index, u8)>(), 0..6),
        end: Index,
        padding in 0..20_usize,
    ) {
        let mut bytes = records.join(&0);
        for (place, byte) in edits {
            *place.get_mut(&mut bytes) = byte;
        }
        bytes.truncate(end.index(2 * bytes.len()));
        bytes.resize(bytes.len() + padding, 0);
        prop_assert_eq!(&written(&Tree::parse_content(&bytes, Limits::new())?), &bytes);
        prop_assert_eq!(&written(&Tree::parse_inline(&bytes, Limits::new())?), &bytes);
    }
}

#[test]
fn a_tree_nests_as_deep_as_a_reader_reads() {
    let nested = (0..64).fold(vec![], |inner, id| container(GROUP, &[shape(0, id, &[]), inner]));
    let bytes = content(&[], &[nested]);
    let error = Tree::parse_content(&bytes, Limits::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit(Limit::Depth));
    let tree = Tree::parse_content(&bytes, Limits::new().with(Limit::Depth, 65)).unwrap();
    assert_eq!(written(&tree), bytes);

    let entries = (0..99).fold(vec![], |inner, _| atom(0xF007, 0, &[vec![0; 36], inner].concat()));
    let error = Tree::parse_inline(&entries, Limits::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit(Limit::Depth));
}

#[test]
fn edits_update_counts_and_lengths() {
    let data = [utf16("a"), utf16("b"), b"leftovers".to_vec()].concat();
    let before = shape(1, 9, &[table(0xF00B, &[(0x8380, 4), (4, 1), (0x8381, 4)], &data)]);
    let mut tree = Tree::parse_inline(&before, Limits::new()).unwrap();
    tree.roots[0].1.for_each_mut(&mut |node| {
        node.retain_properties(|property| property.id != property_id::NAME);
    });
    assert_eq!(written(&tree), shape(1, 9, &[table(0xF00B, &[(4, 1), (0x8381, 4)], &utf16("b"))]));

    let rules = [1, 2].map(|id| atom(0xF017, 0, &longs(&[id, 9])));
    let before = atom(0xF005, 2, &rules.concat());
    let mut tree = Tree::parse_inline(&before, Limits::new()).unwrap();
    tree.roots[0]
        .1
        .retain_children(|it| matches!(it.atom, Some(Atom::ShapeRule(it)) if it.id == 2));
    assert_eq!(written(&tree), atom(0xF005, 1, &rules[1]));
}

#[test]
fn trimming_drops_padding_and_keeps_a_list_that_is_marked_as_a_container() {
    let regroup = container(0xF118, &[shorts(&[1, 0])]);
    let padded = container(0xF002, &[regroup.clone(), vec![0; 20]]);
    let mut tree = Tree::parse_inline(&padded[..padded.len() - 1], Limits::new()).unwrap();
    tree.roots[0].1.trim();
    assert_eq!(written(&tree), container(0xF002, &[regroup]));
}

#[test]
fn a_new_shape_and_its_picture_are_read_back() {
    let placeable = shorts(&[0xCDD7, 0x9AC6, 0, 0, 0, 600, 300, 300, 0, 0, 0x5549, 1, 9]);
    let name = utf16("Logo");
    let properties = [
        OfficeArtFopte::with_blip(property_id::PICTURE, 1),
        Flag::HAS_LINE.property(true),
        OfficeArtFopte::with_data(property_id::NAME, &name),
    ];
    let records = [
        Node::fsp(ShapeType::PICTURE_FRAME, 1025, ShapeFlags::HAVE_SPT),
        Node::new(RecordType::Fopt, Atom::Properties(properties.into_iter().collect())),
    ];
    let blip = OfficeArtBlip::from_file(&placeable, Point::new(1_828_800, 914_400)).unwrap();
    let bytes = written(&Tree::new(vec![
        (None, Node::container(RecordType::SpContainer, records)),
        (None, Node::store_entry(blip, None).unwrap()),
    ]));

    let diagnostics = Diagnostics::new();
    let reader = Reader::new("Data", &bytes, &diagnostics);
    let inline = reader.inline_shape(0, bytes.len()).unwrap();
    assert_eq!((inline.shape.shape_type, inline.shape.fsp.id), (ShapeType::PICTURE_FRAME, 1025));
    assert_eq!(inline.shape.identity().name.as_deref(), Some("Logo"));
    assert!(inline.shape.line().is_visible);
    let blip = inline.blip(inline.shape.picture().blip.unwrap(), &reader).unwrap();
    assert_eq!(blip.format(), ImageFormat::Wmf);
    assert_eq!(blip.to_file(Limits::new()).unwrap(), placeable);
    assert_eq!(diagnostics.to_vec(), []);
}

#[test]
fn a_table_that_its_header_cannot_count_is_refused() {
    let properties = (0..0x1000).map(|id| OfficeArtFopte::new(id, 0)).collect();
    let table = Node::new(RecordType::Fopt, Atom::Properties(properties));
    let mut out = vec![1];
    let error = Node::container(RecordType::SpContainer, [table]).write(&mut out).unwrap_err();
    assert_eq!((error.kind(), out), (ErrorKind::InvalidInput, vec![1]));
}

#[test]
fn a_new_table_states_the_size_of_changed_data() {
    let mut name = OfficeArtFopte::with_data(property_id::NAME, b"A\0\0\0");
    name.complex = Some(b"A\0B\0\0\0");
    let mut out = Vec::new();
    let table = Atom::Properties([name].into_iter().collect());
    Node::new(RecordType::Fopt, table).write(&mut out).unwrap();
    let read = Node::take(&mut &out[..], Limits::new()).unwrap().unwrap();
    assert_eq!(read.properties(), [OfficeArtFopte::with_data(name.id, b"A\0B\0\0\0")]);
}
