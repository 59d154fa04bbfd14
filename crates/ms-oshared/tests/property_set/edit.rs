//! Building and changing the two streams.

use std::time::Duration;

use ms_oleps::{CodePage, Guid, PropertySet, PropertySetStream, Severity, Value, fmtid};
use ms_oshared::property_set::*;

use crate::{example, stream};

/// What a reader finds in the streams that were changed.
fn reread(streams: &PropertyStreams<'_>) -> Properties {
    let written = streams.changed_streams().unwrap();
    let named = |name| written.iter().find(|stream| stream.0 == name).map_or(&[][..], |s| &s.1);
    let (summary, document) = (PropertyStreams::SUMMARY, PropertyStreams::DOCUMENT_SUMMARY);
    PropertyStreams::parse(named(summary), named(document)).properties()
}

#[test]
fn every_key_with_a_kind_is_set_from_nothing_and_removed() {
    for &key in Key::ALL {
        assert_eq!(key.name().to_uppercase().replace('_', "-").parse::<Key>().unwrap(), key);
        let Some(kind) = key.kind() else { continue };
        let text = match (key, kind) {
            (Key::ApplicationVersion, _) => "16.2",
            (Key::Revision, _) | (_, ValueKind::Number) => "7",
            (_, ValueKind::Boolean) => "true",
            (_, ValueKind::Date) => "2024-05-31T14:30:00Z",
            (_, ValueKind::Duration) => "100:02:03",
            _ => "Zoë 東京",
        };
        let mut streams = PropertyStreams::new();
        streams.set(key, kind.parse(text).unwrap()).unwrap();
        let read = reread(&streams);
        assert_eq!((read.get(key).unwrap().to_string(), read.diagnostics), (text.into(), vec![]));
        assert_eq!([key, key].map(|key| streams.remove(key).unwrap()), [true, false]);
        assert_eq!(reread(&streams), Properties::default());
    }
}

#[test]
fn a_move_to_unicode_takes_both_sets_and_keeps_every_value() {
    let bytes = example::bytes();
    let mut streams = PropertyStreams::parse(&[], &bytes);
    streams.set(Key::DigitalSignature, vec![0xEB; 5]).unwrap();
    streams.set(Key::Manager, "Zoë").unwrap();
    let before = streams.properties();
    streams.set_custom("東京", 1.5).unwrap();

    let mut after = reread(&streams);
    assert_eq!(after.user_defined.custom.pop().unwrap().value, 1.5.into());
    assert_eq!(after, before);
    assert_eq!(after.document_summary.digital_signature, Some(vec![0xEB; 5]));
    let [(_, written)] = &streams.changed_streams().unwrap()[..] else { panic!() };
    let stream = PropertySetStream::parse(written).unwrap();
    assert!(stream.sets().iter().map(PropertySet::code_page).eq([Some(CodePage::UTF_8); 2]));
}

#[test]
fn a_utf_16_set_gets_wide_strings() {
    let bytes = stream(fmtid::SUMMARY_INFORMATION, 1200, |_| Ok(()));
    let mut streams = PropertyStreams::parse(&bytes, &[]);
    streams.set(Key::Title, "Zoë").unwrap();
    let wide =
        stream(fmtid::SUMMARY_INFORMATION, 1200, |set| set.set(2, Value::Lpwstr("Zoë".into())));
    assert_eq!(streams.changed_streams().unwrap()[0].1, wide);
}

#[test]
fn a_link_goes_with_its_property_or_its_value() {
    let bytes = example::bytes();
    let has_link = |streams: &PropertyStreams<'_>| {
        let written = &streams.changed_streams().unwrap()[0].1;
        PropertySetStream::parse(written).unwrap().sets()[1].get(0x0100_0007).is_some()
    };
    let mut streams = PropertyStreams::parse(&[], &bytes);
    assert!(streams.remove_custom("department").unwrap() && has_link(&streams));
    let mut copy = streams.clone();
    assert!(streams.remove_custom("criticalsection").unwrap() && !has_link(&streams));
    copy.set_custom("CriticalSection", "Mine").unwrap();
    assert!(!has_link(&copy));
}

#[test]
fn a_bad_value_is_refused_by_name_and_creates_nothing() {
    let mut streams = PropertyStreams::new();
    let refusals = [
        (streams.set(Key::PageCount, -1), "page_count"),
        (streams.set(Key::PageCount, 1.5), "page_count"),
        (streams.set(Key::Revision, "two"), "revision"),
        (streams.set(Key::Security, 16), "security"),
        (streams.set(Key::EditTime, Duration::MAX), "edit_time"),
        (streams.set(Key::Thumbnail, "x"), "thumbnail"),
        (streams.set(Key::Title, "a\0b"), "title"),
        (streams.set_custom("Big", i64::MAX), "Big"),
        (streams.set_custom("Odd", f64::NAN), "Odd"),
        (streams.set_custom("_MarkAsFinal", "yes"), "_MarkAsFinal"),
        (streams.set_custom(&"n".repeat(256), 1), "255"),
    ];
    for (result, name) in refusals {
        let error = result.unwrap_err();
        assert!(
            error.kind() == ErrorKind::InvalidInput && error.message().contains(name),
            "{error}"
        );
    }
    assert_eq!(streams.changed_streams().unwrap(), []);
}

#[test]
fn typed_text_is_read_strictly() {
    let shown = |kind: ValueKind, text| kind.parse(text).ok().map(|value| value.to_string());
    assert_eq!(shown(ValueKind::Date, "1999-12-31").unwrap(), "1999-12-31T00:00:00Z");
    assert_eq!(shown(ValueKind::Duration, " 5400").unwrap(), "1:30:00");
    assert_eq!(shown(ValueKind::Number, "-1e3").unwrap(), "-1000");
    for text in ["", "inf", "1,5", "99999999999999999999"] {
        assert_eq!(shown(ValueKind::Number, text), None);
    }
    for text in ["2023-02-29", "2024-05-31T14:30:00", "1600-01-01"] {
        assert_eq!(shown(ValueKind::Date, text), None);
    }
}

#[test]
fn reserved_properties_are_decoded_and_joined() {
    let mut streams = PropertyStreams::new();
    for (name, text) in [("_EmailStoreID10", "c"), ("_EmailStoreID0", "a"), ("_EmailStoreID2", "b")]
    {
        streams.set_custom(name, text).unwrap();
    }
    streams.set_custom(Reserved::LinkBase.name(), "Z:\\東京").unwrap();
    let user = reread(&streams).user_defined;
    assert_eq!(user.reserved(Reserved::EmailStoreId), Some("abc".into()));
    assert_eq!(user.reserved(Reserved::EmailEntryId), None);
    assert_eq!((user.link_base.as_deref(), user.custom.len()), (Some("Z:\\東京"), 3));
}

#[test]
fn a_property_without_a_name_is_shown_and_can_be_removed() {
    let bytes = stream(fmtid::USER_DEFINED_PROPERTIES, 1252, |set| set.set(9, Value::I4(1)));
    let mut streams = PropertyStreams::parse(&[], &bytes);
    assert_eq!(streams.properties().user_defined.get("#9"), Some(&1.into()));
    assert!(streams.remove_custom("#9").unwrap());
    assert_eq!(reread(&streams).user_defined.custom, []);
}

#[test]
fn odd_values_cost_only_themselves() {
    let bytes = stream(Guid::NIL, 1252, |set| {
        set.set(2, Value::Lpstr("Kept".into()))?;
        set.set(10, Value::FileTime(FileTime::from_ticks(600_000_000)))?;
        set.set(11, Value::FileTime(FileTime::from_ticks(0)))?;
        set.set(12, Value::Bool(true))
    });
    let Properties { summary, diagnostics, .. } = PropertyStreams::parse(&bytes, &[]).properties();
    assert_eq!(summary.title.as_deref(), Some("Kept"));
    assert_eq!(summary.edit_time, Some(Duration::from_secs(60)));
    assert_eq!((summary.last_printed, summary.created), (None, None));
    assert!(diagnostics.iter().map(Diagnostic::severity).eq([Severity::Violation, Severity::Loss]));
}

#[test]
fn an_unreadable_stream_is_reported_and_never_overwritten() {
    let mut streams = PropertyStreams::parse(b"garbage", &[0; 64]);
    let [loss] = &streams.properties().diagnostics[..] else { panic!() };
    assert_eq!(loss.location().stream(), Some(PropertyStreams::SUMMARY));
    assert_eq!(streams.set(Key::Title, "New").unwrap_err().kind(), ErrorKind::Damaged);
    streams.set(Key::Company, "New").unwrap();
    assert_eq!(streams.changed_streams().unwrap().len(), 1);
}
