//! Random values of every type, and random damage.

use ms_oleps::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::strategy::Union;
use proptest::test_runner::RngSeed;

use crate::examples::{property_bag, summary_information};

const IN_BOTH: [u16; 13] = [2, 3, 4, 5, 6, 7, 8, 10, 11, 16, 17, 18, 19];
const IN_VECTORS: [u16; 7] = [20, 21, 30, 31, 64, 71, 72];
const IN_ARRAYS: [u16; 3] = [14, 22, 23];
const ALONE: [u16; 9] = [0, 1, 65, 66, 67, 68, 69, 70, 73];
const VARIANT: u16 = 12;
/// Every value is stored under this identifier, which is also that of Office's unpadded vector.
const ID: u32 = 13;

fn scalar(code: u16) -> BoxedStrategy<Value<'static>> {
    let text = select(vec!['a', 'Z', ' ', 'ë', '€', '東', '😀']);
    let parts = (any::<u128>(), -1e9..1e9, vec(text, 0..6), vec(any::<u8>(), 0..9));
    let value = parts.prop_map(move |(bits, real, text, bytes)| {
        let (text, name) = (String::from_iter(text), format!("prop{ID}"));
        match PropertyType::from(code) {
            PropertyType::Empty => Value::Empty,
            PropertyType::Null => Value::Null,
            PropertyType::I1 => Value::I1(bits as _),
            PropertyType::I2 => Value::I2(bits as _),
            PropertyType::I4 => Value::I4(bits as _),
            PropertyType::I8 => Value::I8(bits as _),
            PropertyType::Int => Value::Int(bits as _),
            PropertyType::Ui1 => Value::Ui1(bits as _),
            PropertyType::Ui2 => Value::Ui2(bits as _),
            PropertyType::Ui4 => Value::Ui4(bits as _),
            PropertyType::Ui8 => Value::Ui8(bits as _),
            PropertyType::Uint => Value::Uint(bits as _),
            PropertyType::R4 => Value::R4(real as _),
            PropertyType::R8 => Value::R8(real),
            PropertyType::Currency => Value::Currency(Currency(bits as _)),
            PropertyType::Date => Value::Date(Date(real)),
            PropertyType::Decimal => {
                Value::Decimal(Decimal::new(bits as i128 >> 32, bits as u8 % 29).unwrap())
            }
            PropertyType::Error => Value::Error(bits as _),
            PropertyType::Bool => Value::Bool(bits % 2 == 1),
            PropertyType::FileTime => Value::FileTime(FileTime::from_ticks(bits as _)),
            PropertyType::Clsid => Value::Clsid(Guid::from_u128(bits)),
            PropertyType::Bstr => Value::Bstr(text.replacen(' ', "\0.", 1)),
            PropertyType::Lpstr => Value::Lpstr(text),
            PropertyType::Lpwstr => Value::Lpwstr(text),
            PropertyType::Blob => Value::Blob(bytes.into()),
            PropertyType::BlobObject => Value::BlobObject(bytes.into()),
            PropertyType::ClipboardData => {
                Value::ClipboardData(ClipboardData { format: bits as _, data: bytes.into() })
            }
            PropertyType::Stream => Value::Stream(name),
            PropertyType::Storage => Value::Storage(name),
            PropertyType::StreamedObject => Value::StreamedObject(name),
            PropertyType::StoredObject => Value::StoredObject(name),
            PropertyType::VersionedStream => {
                Value::VersionedStream(VersionedStream { version: Guid::from_u128(bits), name })
            }
            other => panic!("{other:?} is not a scalar"),
        }
    });
    value.boxed()
}

/// For each element type that is allowed, variants included, `build` of some elements.
fn sequences(
    own: &[u16],
    build: fn(PropertyType, Vec<Value<'static>>) -> Value<'static>,
) -> Vec<BoxedStrategy<Value<'static>>> {
    let plain = Vec::from_iter(IN_BOTH.iter().chain(own).map(|&code| (code, scalar(code))));
    let variant = Union::new(plain.iter().map(|(_, element)| element.clone())).boxed();
    let all = plain.into_iter().chain([(VARIANT, variant)]);
    all.map(|(code, element)| vec(element, 0..5).prop_map(move |e| build(code.into(), e)).boxed())
        .collect()
}

/// One value of each type of MS-OLEPS 2.15.
fn one_of_each() -> Vec<BoxedStrategy<Value<'static>>> {
    let scalars = [&IN_BOTH[..], &IN_VECTORS, &IN_ARRAYS, &ALONE].concat().into_iter().map(scalar);
    let vectors =
        sequences(&IN_VECTORS, |of, items| Value::Vector(Vector::new(of, items).unwrap()));
    let arrays = sequences(&IN_ARRAYS, |of, items| {
        let shape = vec![ArrayDimension::new(1, -3), ArrayDimension::new(items.len() as u32, 1)];
        Value::Array(Array::new(of, shape, items).unwrap())
    });
    scalars.chain(vectors).chain(arrays).collect()
}

fn config(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

proptest! {
    #![proptest_config(config(64))]

    #[test]
    fn every_type_round_trips(
        values in one_of_each(),
        code_page in select(vec![1252, 932, 10000, 1200, 65001]),
        format in select(vec![fmtid::PROPERTY_BAG, fmtid::DOC_SUMMARY_INFORMATION]),
    ) {
        prop_assert_eq!(values.len(), 32 + 21 + 17);
        for value in values {
            let mut stream = PropertySetStream::new();
            let set = stream.insert(PropertySet::new(format, CodePage::new(code_page)))?;
            set.set_with_name(ID, "Name", value.clone())?;
            set.set_named("Next", Value::I4(7))?;
            let bytes = stream.to_bytes()?;
            let read = PropertySetStream::parse(&bytes)?.into_owned();
            prop_assert_eq!(read.diagnostics(), []);
            prop_assert_eq!(read.sets()[0].get_named("name"), Some(&value));
            prop_assert_eq!(read.sets()[0].get_named("next"), Some(&Value::I4(7)));
            prop_assert_eq!(read.to_bytes()?, bytes);
        }
    }

    #[test]
    fn every_format_has_a_name(digits: u128) {
        let format = Guid::from_u128(digits);
        prop_assert_eq!(fmtid::from_name(&fmtid::to_name(format)), Some(format));
    }
}

proptest! {
    #![proptest_config(config(4000))]

    #[test]
    fn a_damaged_stream_writes_back_the_same_or_says_why_not(
        mut bytes in select(vec![summary_information(), property_bag()]),
        changes in vec((any::<Index>(), prop_oneof![any::<u8>(), 0..32_u8, Just(255)]), 1..4),
        cut in proptest::option::weighted(0.1, any::<Index>()),
    ) {
        changes.iter().for_each(|(index, byte)| *index.get_mut(&mut bytes) = *byte);
        bytes.truncate(cut.map_or(usize::MAX, |cut| cut.index(bytes.len())));
        let Ok(mut stream) = PropertySetStream::parse(&bytes) else { return Ok(()) };
        prop_assert!(stream.to_bytes().is_ok_and(|out| out == bytes) || !stream.diagnostics().is_empty());

        let Some(format) = stream.sets().first().map(PropertySet::fmtid) else { return Ok(()) };
        let value = Value::Lpstr("東京".into());
        let edit = stream.set_mut(format).unwrap().set(500, value.clone());
        if let Ok(edited) = edit.and_then(|()| stream.to_bytes()) {
            let read = PropertySetStream::parse(&edited)?;
            prop_assert_eq!(read.sets()[0].get(500), Some(&value));
        }
    }
}
