//! The worked example of MS-OSHARED 3.2.
//!
//! `document_summary.hex` takes the spelling of the document parts from 3.2.2.5.

use ms_oleps::{PropertySetStream, fmtid};
use ms_oshared::property_set::*;

pub fn bytes() -> Vec<u8> {
    let words = include_str!("document_summary.hex").split_whitespace();
    words.flat_map(|word| u32::from_str_radix(word, 16).unwrap().to_be_bytes()).collect()
}

#[test]
fn the_document_summary_has_the_values_given() {
    let bytes = bytes();
    let streams = PropertyStreams::parse(&[], &bytes);
    let system = streams.system().unwrap();
    assert_eq!((system.os_major_version, system.os_minor_version, system.os_type), (5, 1, 2));
    let properties = streams.properties();
    assert_eq!(properties.diagnostics, []);
    let expected: [(Key, PropertyValue); 9] = [
        (Key::Category, "Tutorials".into()),
        (Key::Manager, "Paula Doe".into()),
        (Key::Company, "BigCorp".into()),
        (Key::ContentStatus, "Draft".into()),
        (Key::LineCount, 31.into()),
        (Key::ParagraphCount, 29.into()),
        (Key::CharacterCountWithSpaces, 902.into()),
        (Key::ApplicationVersion, "12.0".into()),
        (Key::LinksDirty, false.into()),
    ];
    for (key, value) in expected {
        assert_eq!(properties.get(key), Some(value));
    }
    let groups = Vec::from_iter(properties.document_summary.parts_by_heading());
    let [("Title", title), ("Headings", headings)] = groups[..] else { panic!("{groups:?}") };
    assert_eq!(title, ["Invoice Approval Procedures"]);
    assert_eq!((headings.len(), &*headings[0]), (8, "Approval Procedure"));
    assert_eq!(headings[7], "    Skip-level Verification");
}

#[test]
fn the_user_defined_set_has_the_values_given() {
    let user = PropertyStreams::parse(&[], &bytes()).properties().user_defined;
    let custom = user.custom.iter().map(|p| (&*p.name, p.value.clone(), p.link.as_deref()));
    let expected = [
        ("Department", "Accounting".into(), None),
        ("Document number", 5.into(), None),
        ("Approved", false.into(), None),
        ("CriticalSection", "Sign the approval form".into(), Some("SkipLevelVerificationStart")),
    ];
    assert_eq!(Vec::from_iter(custom), expected);
    assert_eq!(user.link_base.as_deref(), Some(""));

    let links = user.hyperlinks.iter();
    let links = links.map(|l| (l.hash, l.application_data, l.info, &*l.target, &*l.location));
    let expected = [
        (0x0067_0069, 12, 5, "", "SkipLevelVerificationStart"),
        (0x003C_0014, 9, 5, r"C:\MicrosoftOfficeOrgChart.vsd", ""),
        (0x0032_0064, 6, 5, "http://www.wingtiptoys.com/", ""),
        (0x0041_004A, 3, 5, "", "_Verification_Steps"),
        (0x0025_003E, 0, 5, "http://en.adatum.com/accounting/managerlist.html", "emailAddresses"),
        (0x006B_0028, -1, 4, "", "_Skip-level_Verification"),
    ];
    assert_eq!(Vec::from_iter(links), expected);
}

#[test]
fn it_writes_back_and_its_unaligned_vectors_encode_as_given() {
    let bytes = bytes();
    let mut stream = PropertySetStream::parse(&bytes).unwrap();
    assert_eq!(stream.to_bytes().unwrap(), bytes);

    let set = stream.set_mut(fmtid::DOC_SUMMARY_INFORMATION).unwrap();
    for id in [12, 13] {
        set.set(id, set.get(id).unwrap().clone()).unwrap();
    }
    let written = stream.to_bytes().unwrap();
    assert_eq!(written[0x154..0x261], bytes[0x154..0x261]);
    assert_eq!(written[0x264..0x29B], bytes[0x261..0x298]);
}

#[test]
fn its_parts_links_and_hyperlinks_are_stored_as_given() {
    let bytes = bytes();
    let given = PropertyStreams::parse(&[], &bytes).properties();
    let mut streams = PropertyStreams::new();
    streams.set_parts(&Vec::from_iter(given.document_summary.parts_by_heading())).unwrap();
    streams.set_hyperlinks(&given.user_defined.hyperlinks).unwrap();
    streams.set_custom("CriticalSection", "Sign the approval form").unwrap();
    streams.set_link("CriticalSection", "SkipLevelVerificationStart").unwrap();
    assert!(streams.set_link("Missing", "Top").is_err());
    assert!(streams.set_link(Reserved::Hyperlinks.name(), "Top").is_err());
    assert!(streams.set_parts(&[("Other", &["a\0b".into()])]).is_err());

    let written = streams.changed_streams().unwrap().remove(0).1;
    let read = PropertyStreams::parse(&[], &written).properties();
    assert_eq!(read.user_defined.custom, given.user_defined.custom[3..]);
    let [written, given] = [&written, &bytes].map(|it| PropertySetStream::parse(it).unwrap());
    for id in [12, 13] {
        assert_eq!(written.sets()[0].get(id).unwrap(), given.sets()[0].get(id).unwrap());
    }
    let [written, given] = [&written, &given].map(|stream| {
        let set = &stream.sets()[1];
        set.get(set.id_of(Reserved::Hyperlinks.name()).unwrap())
    });
    assert_eq!(written, given);
}

#[test]
fn changed_hyperlinks_read_back() {
    let bytes = bytes();
    let mut streams = PropertyStreams::parse(&[], &bytes);
    let mut links = streams.properties().user_defined.hyperlinks;
    links.pop();
    (links[0].target, links[1].location) = ("é".into(), "東京".into());
    streams.set_hyperlinks(&links).unwrap();
    let written = streams.changed_streams().unwrap().remove(0).1;
    assert_eq!(PropertyStreams::parse(&[], &written).properties().user_defined.hyperlinks, links);
}

#[cfg(feature = "serde")]
#[test]
fn it_serializes_as_one_flat_map() {
    use serde_json::json;

    let json = serde_json::to_value(PropertyStreams::parse(&[], &bytes()).properties()).unwrap();
    assert_eq!((&json["company"], json.get("title")), (&json!("BigCorp"), None));
    assert_eq!(json["heading_pairs"][1], json!({"heading": "Headings", "part_count": 8}));
    assert_eq!(json["custom"]["Document number"], 5);
    assert_eq!(json["custom_links"], json!({"CriticalSection": "SkipLevelVerificationStart"}));
    assert_eq!(json["hyperlinks"][2]["target"], "http://www.wingtiptoys.com/");
}
