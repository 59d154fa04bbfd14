use ms_odraw::{
    Diagnostics, ErrorKind, Limit, Limits, Reader, Rect, Severity, ShapeNode, ShapeType, Story,
};

use crate::build::{GROUP, SHAPE, atom, bitmap, container, content, fbse, longs, shape, table};

fn group() -> Vec<u8> {
    let head = shape(0, 1025, &[atom(0xF009, 0, &longs(&[100, 100, 300, 200]))]);
    let child = shape(3, 1026, &[atom(0xF00F, 0, &longs(&[200, 100, 300, 150]))]);
    container(GROUP, &[head, child])
}

#[test]
fn a_group_places_its_children() {
    let (bytes, diagnostics) = (content(&[], &[group()]), Diagnostics::new());
    let content = Reader::new("1Table", &bytes, &diagnostics).content(0, bytes.len()).unwrap();
    assert_eq!(content.drawings()[0].story, Story::Main);
    let Some(node @ ShapeNode::Group(group)) = content.shape(1025) else { panic!("no group") };
    assert_eq!(node.walk().map(|shape| shape.fsp.id).collect::<Vec<_>>(), [1025, 1026]);
    let placed = group.place(group.children[0].shape(), Rect::new(-1000, 0, 1000, 500));
    assert_eq!(placed, Some(Rect::new(0, 0, 1000, 250)));
    assert_eq!(diagnostics.to_vec(), []);
}

#[test]
fn a_damaged_shape_costs_only_itself() {
    let bytes = content(&[], &[container(SHAPE, &[]), shape(202, 1030, &[])]);
    let diagnostics = Diagnostics::new();
    let content = Reader::new("1Table", &bytes, &diagnostics).content(0, bytes.len()).unwrap();
    assert_eq!(content.shape(1030).unwrap().shape().shape_type, ShapeType::TEXT_BOX);
    let [loss] = &diagnostics.to_vec()[..] else { panic!("{diagnostics:?}") };
    assert_eq!(loss.severity(), Severity::Loss);
    assert_eq!((loss.location().stream(), loss.location().offset()), (Some("1Table"), Some(73)));
}

#[test]
fn nesting_is_limited() {
    let nested = (0..64).fold(vec![], |inner, id| container(GROUP, &[shape(0, id, &[]), inner]));
    let (bytes, diagnostics) = (content(&[], &[nested]), Diagnostics::new());
    let reader = Reader::new("1Table", &bytes, &diagnostics);
    assert_eq!(reader.content(0, bytes.len()).unwrap_err().kind(), ErrorKind::Limit(Limit::Depth));
    let roomy = reader.with_limits(Limits::new().with(Limit::Depth, 65));
    assert_eq!(roomy.content(0, bytes.len()).unwrap().shape(63).unwrap().walk().count(), 64);
}

#[test]
fn no_cut_is_silent_and_no_changed_byte_panics() {
    let properties =
        table(0xF00B, &[(0x4104, 1), (0x8145, 4)], &[1, 0, 1, 0, 0xF0, 0xFF, 1, 0, 2, 0]);
    let store = [fbse(1, 0, &bitmap(0xF01F, 0x7A8, &longs(&[40; 12])))];
    let whole = content(&store, &[group(), shape(75, 1030, &[properties])]);
    let is_clean = |bytes: &[u8]| {
        let diagnostics = Diagnostics::new();
        let reader = Reader::new("1Table", bytes, &diagnostics);
        let Ok(content) = reader.content(0, whole.len()) else { return false };
        let nodes = content.drawings().iter().flat_map(|drawing| drawing.container.shapes());
        for shape in nodes.flat_map(ShapeNode::walk) {
            let _ = (shape.geometry(), shape.placement(), shape.rgb(shape.fill().color));
            let blips = shape.blip_references().flat_map(|blip| content.blip(blip, &reader));
            blips.for_each(|blip| drop(blip.to_file(Limits::new())));
        }
        diagnostics.to_vec().is_empty()
    };
    assert!(is_clean(&whole));
    for at in 0..whole.len() {
        assert!(!is_clean(&whole[..at]), "cut at {at}");
        for byte in [0, 1, 0x7F, 0x80, 0xFF] {
            let mut changed = whole.clone();
            changed[at] = byte;
            is_clean(&changed);
        }
    }
}

#[test]
fn presets_line_up_with_their_numbers() {
    let names = [0, 23, 24, 61, 75, 99, 100, 109, 135, 136, 176, 200, 202, 203]
        .map(|number| ShapeType(number).preset().unwrap_or("-"));
    let expected = "- donut - wedgeRectCallout rect circularArrow - flowChartProcess \
        flowChartDelay - flowChartAlternateProcess actionButtonMovie rect -";
    assert_eq!(names.join(" "), expected);
}
