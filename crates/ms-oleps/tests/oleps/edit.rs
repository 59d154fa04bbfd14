//! Changing sets.

use ms_oleps::*;

use crate::raw::{self, code_page, sized, summary, words};

fn text(text: &str) -> Value<'static> {
    Value::Lpstr(text.into())
}

fn first_set(bytes: &[u8]) -> PropertySet<'_> {
    PropertySetStream::parse(bytes).unwrap().sets()[0].clone()
}

fn written(set: PropertySet<'_>) -> Vec<u8> {
    let mut stream = PropertySetStream::new();
    stream.set_system_identifier(0x0002_0006);
    stream.insert(set).unwrap();
    stream.to_bytes().unwrap()
}

#[test]
fn text_that_fits_keeps_the_code_page_and_the_other_bytes() {
    let stale = (3, sized(30, b"a\0xy"));
    let bytes = summary(&[code_page(932), (2, sized(30, b"Old\0")), stale.clone()]);
    let mut set = first_set(&bytes);
    set.set(2, text("東")).unwrap();
    assert_eq!(written(set), summary(&[code_page(932), (2, sized(30, b"\x93\x8C\0")), stale]));
}

#[test]
fn text_that_does_not_fit_moves_every_string_to_utf_8() {
    let names = |name: &[u8]| (0, [&words(&[1, 3, name.len() as u32]), name].concat());
    let list = |item: &[u8]| (3, [words(&[0x100C, 1]), sized(8, item)].concat());
    let bytes = summary(&[code_page(1252), names(b"Zo\xEB\0"), list(b"\x80\0")]);
    let mut set = first_set(&bytes);
    set.set(2, text("東")).unwrap();
    let mut name = names("Zoë\0".as_bytes());
    name.1.extend([0; 3]);
    let new = (2, sized(30, "東\0".as_bytes()));
    assert_eq!(written(set), summary(&[code_page(65001), name, list("€\0".as_bytes()), new]));
}

#[test]
fn a_set_without_a_code_page_gets_one_when_it_needs_it() {
    let bytes = summary(&[(2, sized(30, b"\xEB\0"))]);
    let mut set = first_set(&bytes);
    set.set(3, text("plain")).unwrap();
    assert_eq!(set.code_page(), None);
    set.set(3, text("é")).unwrap();
    let [old, new] = ["ë\0", "é\0"].map(|text| sized(30, text.as_bytes()));
    assert_eq!(written(set), summary(&[code_page(65001), (2, old), (3, new)]));
}

#[test]
fn a_refused_edit_changes_nothing() {
    let bytes = summary(&[code_page(1252), (2, sized(30, b"\xEB\0"))]);
    let mut set = first_set(&bytes);
    let results = [
        set.set(3, text("東\0")),
        set.set(Property::CODE_PAGE, Value::I2(932)),
        set.set(Property::BEHAVIOR, Value::Ui4(2)),
        set.set(3, Value::Stream("prop4".into())),
        set.set_with_name(3, "", Value::Null),
        set.set_code_page(CodePage::new(932)),
        set.remove(Property::CODE_PAGE).map(drop),
    ];
    for result in results {
        assert_eq!(result.unwrap_err().kind(), ErrorKind::InvalidInput);
    }
    assert_eq!(set, first_set(&bytes));
}

#[test]
fn an_edit_that_would_lose_data_is_refused() {
    let unknown = summary(&[code_page(7), (2, sized(30, b"\xEB\0"))]);
    assert_eq!(first_set(&unknown).set(3, text("é")).unwrap_err().kind(), ErrorKind::Damaged);

    let names = [&words(&[2, 2, 4])[..], b"One\0", &words(&[3, 99])].concat();
    let cut = summary(&[(0, names), code_page(1252), (2, words(&[3, 1]))]);
    let mut set = first_set(&cut);
    set.set_named("one", Value::I4(2)).unwrap();
    assert_eq!(set.set_named("Two", Value::I4(2)).unwrap_err().kind(), ErrorKind::Damaged);

    let lost = raw::stream(&[(fmtid::IMAGE_INFO, words(&[8, 1000]))]);
    let stream = PropertySetStream::parse(&lost).unwrap();
    assert_eq!(stream.to_bytes().unwrap_err().kind(), ErrorKind::Damaged);
}

#[test]
fn names_ignore_case_until_the_behavior_says_otherwise() {
    let mut set = PropertySet::new(fmtid::PROPERTY_BAG, CodePage::UTF_16);
    assert_eq!(set.set_named("Été", Value::I4(1)).unwrap(), 2);
    assert_eq!(set.set_named("éTÉ", Value::I4(2)).unwrap(), 2);
    assert_eq!(written(set.clone())[2], 0);
    set.set(Property::BEHAVIOR, Value::Ui4(1)).unwrap();
    assert_eq!(set.set_named("éTÉ", Value::I4(3)).unwrap(), 3);
    assert_eq!(set.get_named("Été"), Some(&Value::I4(2)));
    assert_eq!(written(set)[2], 1);
}

#[test]
fn a_removal_leaves_no_trace_even_in_the_padding() {
    let names = (0, [&words(&[1, 2, 8])[..], b"secrets\0"].concat());
    let mut bytes = summary(&[code_page(1252), names, (2, sized(30, b"secrets\0"))]);
    bytes.extend(b"secrets");
    let mut stream = PropertySetStream::parse(&bytes).unwrap();
    let set = stream.set_mut(fmtid::SUMMARY_INFORMATION).unwrap();
    assert_eq!([2, 2].map(|id| set.remove(id).unwrap()), [true, false]);
    assert_eq!(stream.to_bytes().unwrap(), summary(&[code_page(1252), (0, words(&[0]))]));
}

#[test]
fn only_the_office_pair_shares_a_stream() {
    let new = |format| PropertySet::new(format, CodePage::UTF_8);
    let mut stream = PropertySetStream::new();
    stream.insert(new(fmtid::USER_DEFINED_PROPERTIES)).unwrap();
    let formats = Vec::from_iter(stream.sets().iter().map(PropertySet::fmtid));
    assert_eq!(formats, [fmtid::DOC_SUMMARY_INFORMATION, fmtid::USER_DEFINED_PROPERTIES]);
    assert!(stream.insert(new(fmtid::SUMMARY_INFORMATION)).is_err());
}

#[test]
fn sequences_take_only_the_types_that_they_may_hold() {
    let one = || vec![ArrayDimension::new(1, 0)];
    assert!(Vector::new(PropertyType::Decimal, vec![]).is_err());
    assert!(Vector::new(PropertyType::I4, vec![Value::I2(1)]).is_err());
    assert!(Array::new(PropertyType::Variant, one(), vec![text("a")]).is_err());
    assert!(Array::new(PropertyType::I4, one(), vec![]).is_err());
}
