//! The worked examples of MS-OLEPS 3.
//!
//! Where the dump of 3.2 contradicts the sections that explain it, `property_bag.hex` follows
//! those: the format identifier, the C of `DisplayColour`, the length of `MyStorage`, and the
//! type of the price.

use ms_oleps::alternate_stream::{self, ControlStream, Form};
use ms_oleps::*;

pub fn unhex(text: &str) -> Vec<u8> {
    let words = text.split_whitespace().map(|word| u32::from_str_radix(word, 16).unwrap());
    words.flat_map(u32::to_be_bytes).collect()
}

pub fn summary_information() -> Vec<u8> {
    unhex(include_str!("summary_information.hex"))
}

pub fn property_bag() -> Vec<u8> {
    unhex(include_str!("property_bag.hex"))
}

#[test]
fn summary_information_has_the_values_given() {
    let bytes = summary_information();
    let stream = PropertySetStream::parse(&bytes).unwrap();
    assert_eq!((stream.version(), stream.system_identifier()), (0, 0x0002_0006));
    assert_eq!(stream.diagnostics(), []);
    let text = |text: &str| Value::Lpstr(text.into());
    let time = |time: &str| Value::FileTime(time.parse().unwrap());
    let expected = [
        (1, Value::I2(1252)),
        (2, text("Joe's document")),
        (3, text("Job")),
        (4, text("Joe")),
        (5, text("")),
        (6, text("")),
        (7, text("Normal.dotm")),
        (8, text("Cornelius")),
        (9, text("66")),
        (18, text("Microsoft Office Word")),
        (10, Value::FileTime(FileTime::from_ticks(0x42_A2D9_6E00))),
        (11, time("2006-06-12T18:33:00Z")),
        (12, time("2006-09-02T00:58:00Z")),
        (13, time("2008-03-08T05:30:00Z")),
        (14, Value::I4(14)),
        (15, Value::I4(3557)),
        (16, Value::I4(20_280)),
        (19, Value::I4(0)),
    ];
    let properties = stream.set(fmtid::SUMMARY_INFORMATION).unwrap().properties();
    assert_eq!(Vec::from_iter(properties.iter().map(|p| (p.id(), p.value().clone()))), expected);
    assert_eq!(stream.to_bytes().unwrap(), bytes);
}

fn bag_values() -> [(u32, &'static str, Value<'static>); 6] {
    let version = "F99584CA-CA23-470B-8394-220177907AAD".parse().unwrap();
    let numbers = [3, -8, 20, 23, 18, -121, 69, 41, 37, 17, 51, 86, 121, -94, -100];
    let dimensions = vec![ArrayDimension::new(3, -1), ArrayDimension::new(5, 0)];
    let array = Array::new(PropertyType::I1, dimensions, numbers.map(Value::I1).into());
    let variants = vec![Value::Ui1(169), Value::I8(-7_201_218_164_792_360_791)];
    let vector = Vector::new(PropertyType::Variant, variants);
    [
        (4, "DisplayColour", Value::Bstr("Grey".into())),
        (6, "MyStream", Value::VersionedStream(VersionedStream { version, name: "prop6".into() })),
        (7, "Price(GBP)", Value::Currency(Currency(1_331_200))),
        (12, "MyStorage", Value::StoredObject("prop12".into())),
        (0x27, "CaseSensitive", Value::Array(array.unwrap())),
        (0x92, "CASESENSITIVE", Value::Vector(vector.unwrap())),
    ]
}

#[test]
fn the_property_bag_has_the_values_given() {
    let bytes = property_bag();
    let stream = PropertySetStream::parse(&bytes).unwrap();
    assert_eq!(stream.clsid().to_string(), "994BFF53-DDF9-42AD-A56A-FFEA3617AC16");
    assert_eq!((stream.version(), stream.diagnostics()), (1, &[][..]));
    let set = stream.set(fmtid::PROPERTY_BAG).unwrap();
    assert_eq!((set.code_page(), set.locale()), (Some(CodePage::UTF_16), Some(0x0809_0000)));
    for (id, name, value) in bag_values() {
        assert_eq!((set.id_of(name), set.get_named(name)), (Some(id), Some(&value)));
    }
    assert!(set.is_case_sensitive() && set.id_of("casesensitive").is_none());
    assert_eq!(stream.to_bytes().unwrap(), bytes);
}

#[test]
fn encoding_the_values_of_the_property_bag_gives_its_bytes() {
    let bytes = property_bag();
    let mut stream = PropertySetStream::parse(&bytes).unwrap();
    let set = stream.set_mut(fmtid::PROPERTY_BAG).unwrap();
    for (id, name, value) in bag_values() {
        set.set_with_name(id, name, value).unwrap();
        assert_eq!(set.property(id).unwrap().offset(), None);
    }
    assert_eq!(stream.to_bytes().unwrap(), bytes);
}

#[test]
fn the_alternate_streams_have_the_names_and_content_given() {
    let name = "Docf_\u{5}Bagaaqy23kudbhchAaq5u2chNd";
    assert_eq!(alternate_stream::to_name(fmtid::PROPERTY_BAG, Form::NonSimple), name);
    let found = alternate_stream::from_name(&name.to_uppercase());
    assert_eq!(found, Some((fmtid::PROPERTY_BAG, Form::NonSimple)));
    assert_eq!(ControlStream::from_bytes(&[0; 8]).unwrap(), ControlStream::default());
    assert_eq!(ControlStream::default().to_bytes(), [0; 8]);

    let full = [&[0, 0, 0, 0, 7, 0, 0, 0][..], &fmtid::IMAGE_INFO.to_bytes()].concat();
    let control = ControlStream::from_bytes(&full).unwrap();
    assert_eq!((control.application_state, control.clsid), (7, Some(fmtid::IMAGE_INFO)));
    assert_eq!(control.to_bytes(), full);
    assert!(ControlStream::from_bytes(&[1, 0, 0, 0, 0, 0, 0, 0]).is_err());
}

#[test]
fn only_standard_names_have_a_format() {
    assert_eq!(fmtid::to_name(fmtid::USER_DEFINED_PROPERTIES), "\u{5}DocumentSummaryInformation");
    assert_eq!(fmtid::from_name("\u{5}summaryinformation"), Some(fmtid::SUMMARY_INFORMATION));
    // The last of these has bits beyond the 128th.
    for name in ["SummaryInformation", "\u{5}DigitalSignature", "\u{5}Bagaaqy23kudbhchAaq5u2chNi"] {
        assert_eq!(fmtid::from_name(name), None);
    }
}

#[test]
fn automation_numbers_have_their_defined_values() {
    assert_eq!([1_331_200, -5].map(|n| Currency(n).to_string()), ["133.1200", "-0.0005"]);
    assert_eq!(Decimal::new(-(1 << 64), 3).unwrap().to_string(), "-18446744073709551.616");
    assert_eq!((Decimal::new(1 << 96, 0), Decimal::new(1, 29)), (None, None));
    let shown = |days| Date(days).to_file_time().map(|time| time.to_string());
    assert_eq!(shown(5.875).unwrap(), "1900-01-04T21:00:00Z");
    assert_eq!(shown(-1.25).unwrap(), "1899-12-29T06:00:00Z");
    assert_eq!([f64::NAN, 1e9, -2e5].map(shown), [None, None, None]);
}
