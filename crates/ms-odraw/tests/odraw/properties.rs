use ms_odraw::{
    Alignment, Arrowhead, Coordinate, Dashing, Diagnostics, OfficeArtSpContainer, PathEscape,
    Reader, Rect, RelativeTo, Segment, Vertex,
};

use crate::build::{longs, shape, shorts, table, utf16};

const PRIMARY: u16 = 0xF00B;
const TERTIARY: u16 = 0xF122;

fn with_shape(shape_type: u16, tables: &[Vec<u8>], test: impl FnOnce(OfficeArtSpContainer<'_>)) {
    let (bytes, diagnostics) = (shape(shape_type, 1, tables), Diagnostics::new());
    test(Reader::new("Data", &bytes, &diagnostics).inline_shape(0, bytes.len()).unwrap().shape);
    assert_eq!(diagnostics.to_vec(), []);
}

#[test]
fn what_is_painted_by_default_depends_on_the_type() {
    for (shape_type, painted) in [(1, (true, true)), (20, (false, true)), (75, (false, false))] {
        with_shape(shape_type, &[], |shape| {
            assert_eq!((shape.fill().is_visible, shape.line().is_visible), painted);
        });
    }
}

#[test]
fn flags_count_where_they_are_marked_as_used() {
    let primary = table(PRIMARY, &[(0x01BF, 0), (0x01FF, 0x8_0000), (0x03BF, 0x20_0022)], &[]);
    let tertiary = table(TERTIARY, &[(0x038F, 2), (0x0390, 1), (0x03BF, 0x8000_0000)], &[]);
    with_shape(1, &[primary, tertiary], |shape| {
        assert!(shape.fill().is_visible && !shape.line().is_visible);
        let place = shape.placement();
        assert!(place.is_behind_text && !place.layout_in_cell && !place.is_hidden);
        assert_eq!(place.horizontal, Alignment::Center);
        assert_eq!(place.horizontal_relative_to, Some(RelativeTo::Page));
        assert_eq!(place.vertical_relative_to, None);
    });
}

#[test]
fn values_and_strings_reach_their_fields() {
    let properties = [
        (0x0080, 0x2_0000),
        (0x0082, 5),
        (0x0102, 0xFFFF_C000),
        (0xC105, 12),
        (0x0106, 0xD),
        (0x01CE, 6),
        (0x01D1, 2),
        (0x8381, 6),
    ];
    with_shape(
        75,
        &[table(PRIMARY, &properties, &[utf16("a.png"), utf16("猫!")].concat())],
        |shape| {
            assert_eq!(shape.text().id, Some(0x2_0000));
            assert_eq!(shape.text().insets, Rect::new(91_440, 5, 91_440, 45_720));
            assert_eq!(shape.picture().crop_left.to_f64(), -0.25);
            assert_eq!(shape.picture().link(), Some("a.png"));
            assert_eq!(
                (shape.line().dashing, shape.line().end_arrow),
                (Dashing::Dash, Arrowhead::Stealth)
            );
            assert_eq!(shape.identity().description.as_deref(), Some("猫!"));
        },
    );
}

#[test]
fn the_size_of_an_array_may_leave_out_its_header() {
    let vertices = shorts(&[2, 2, 0xFFF0, 1, 0xFFFE, 3, 4]);
    let segments = shorts(&[4, 4, 2, 0x4000, 0xAA00, 0x0001, 0x8000]);
    let arrays = table(PRIMARY, &[(0xC145, 8), (0xC146, 14)], &[vertices, segments].concat());
    with_shape(0, &[arrays], |shape| {
        let at = |x, y| Vertex { x: Coordinate::Value(x), y: Coordinate::Value(y) };
        assert_eq!(shape.geometry().vertices, [at(1, -2), at(3, 4)]);
        let no_fill = Segment::Escape(PathEscape::NoFill, 0);
        assert_eq!(
            shape.geometry().segments,
            [Segment::MoveTo, no_fill, Segment::LineTo(1), Segment::End]
        );
    });
}

#[test]
fn a_vertex_may_name_a_guide() {
    let vertices = [shorts(&[1, 1, 8]), longs(&[i32::MIN + 2, 70_000])].concat();
    let guides = shorts(&[1, 1, 8, 0x2001, 0x0147, 1, 2]);
    let arrays = table(PRIMARY, &[(0xC145, 14), (0xC156, 14)], &[vertices, guides].concat());
    with_shape(0, &[arrays], |shape| {
        let geometry = shape.geometry();
        assert_eq!(
            geometry.vertices,
            [Vertex { x: Coordinate::Guide(2), y: Coordinate::Value(70_000) }]
        );
        let guide = geometry.guides[0];
        assert_eq!((guide.formula, guide.operands), (1, [0x0147, 1, 2]));
        assert_eq!(guide.is_reference, [true, false, false]);
    });
}

#[test]
fn colours_may_derive_from_others() {
    let colors = [(0x0181, 0x00_64C8), (0x0183, 0x1080_01F0), (0x01C0, 0x1000_00F2)];
    with_shape(1, &[table(PRIMARY, &colors, &[])], |shape| {
        assert_eq!(shape.rgb(shape.fill().color), Some([200, 100, 0]));
        assert_eq!(
            shape.rgb(shape.fill().back_color),
            Some([100, 50, 0]),
            "the fill, half as bright"
        );
        assert_eq!(shape.rgb(shape.line().color), None, "it refers to itself");
        assert_eq!(shape.rgb(0x0800_0001.into()), None, "it is from a scheme");
    });
}

#[test]
fn the_anchor_of_a_shape_on_its_side_is_turned() {
    let anchor = Rect::new(0, 0, 100, 40);
    let turned = Rect::new(30, -30, 70, 70);
    for (degrees, expected) in [(30_i32, anchor), (90, turned), (180, anchor), (-60, turned)] {
        let rotation = table(PRIMARY, &[(0x0004, (degrees << 16).cast_unsigned())], &[]);
        with_shape(1, &[rotation], |shape| assert_eq!(shape.unrotated(anchor), expected));
    }
}
