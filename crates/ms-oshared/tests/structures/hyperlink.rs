use ms_oshared::hyperlink::{Hyperlink, HyperlinkMoniker, UriCreateFlags};
use ms_oshared::{Context, ErrorKind, Limit, Limits};

use crate::layout::{findings, guid, layout, sized};

const SERIAL: &str = "F4815879-1D3B-487F-AF2C-825DC4852763";

fn string(text: &str) -> Vec<u8> {
    layout![(text.len() as u32 + 1), text, 0_u16]
}

fn class(first: u32) -> Vec<u8> {
    layout![first, 0, 0xC0, 0x4600_0000]
}

fn url(text: &str, tail: &[u8]) -> Vec<u8> {
    layout![guid("79EAC9E0-BAF9-11CE-8C82-00AA004BA90B"), sized(&layout![text, 0_u16, tail])]
}

pub fn file(up: u16, ansi: &[u8], unicode: Option<&str>) -> Vec<u8> {
    let unicode = unicode.map(|text| layout![text]);
    let unicode = unicode.map_or(Vec::new(), |text| layout![(text.len() as u32), 3_u16, text]);
    let ansi = sized(&layout![ansi, 0_u8]);
    layout![class(0x303), up, ansi, 0xFFFF_u16, 0xDEAD_u16, [0; 20], sized(&unicode)]
}

pub fn item(name: &[u8]) -> Vec<u8> {
    layout![class(0x304), sized(b"!\0"), sized(name)]
}

fn anti(count: u32) -> Vec<u8> {
    layout![class(0x305), count]
}

fn composite(parts: &[Vec<u8>]) -> Vec<u8> {
    layout![class(0x309), (parts.len() as u32), parts.concat()]
}

fn moniker(bytes: &[u8]) -> HyperlinkMoniker {
    let (moniker, rest) = HyperlinkMoniker::read(bytes, &Context::new(bytes)).unwrap();
    assert!(rest.is_empty());
    moniker
}

pub fn example() -> Vec<u8> {
    let cell = item(&layout![b"?\0", "Я"]);
    let parts = [url("x:y", &[]), anti(1), file(1, b"?.xls", Some("表.xls")), cell];
    let names = layout![string("Sales"), string("_blank")];
    layout![2, 0xFD, names, composite(&parts), string("A1"), guid(SERIAL), 77_u64]
}

pub fn string_example() -> Vec<u8> {
    layout![2, 0x103, string(r"\\server\a")]
}

pub fn serial_example() -> Vec<u8> {
    url("x:y", &layout![guid(SERIAL), 0, 0x21])
}

#[test]
fn every_field_and_moniker() {
    let bytes = layout![example(), b"!"];
    let (link, rest) = Hyperlink::read(&bytes, &Context::new(&bytes)).unwrap();
    assert_eq!((link.target().as_deref(), rest), (Some(r"..\表.xls!Я"), &b"!"[..]));
    assert_eq!((link.guid, link.file_time.unwrap().ticks()), (SERIAL.parse().ok(), 77));
    let names = [link.display_name, link.target_frame_name, link.location].map(Option::unwrap);
    assert_eq!(names, ["Sales", "_blank", "A1"]);
    assert!(findings(&bytes, |context| Hyperlink::read(&bytes, context)).is_empty());
}

#[test]
fn a_target_stored_as_a_string() {
    let bytes = string_example();
    let (link, _) = Hyperlink::read(&bytes, &Context::new(&bytes)).unwrap();
    assert_eq!(link.target().as_deref(), Some(r"\\server\a"));
}

#[test]
fn a_url_may_have_serial_data() {
    let HyperlinkMoniker::Url(with) = moniker(&serial_example()) else { panic!() };
    let flags = UriCreateFlags::ALLOW_RELATIVE | UriCreateFlags::CANONICALIZE;
    assert_eq!((&*with.url, with.serial.unwrap().uri_flags), ("x:y", flags));
    let bytes = url("x:y", &[1, 2]);
    let found = findings(&bytes, |context| HyperlinkMoniker::read(&bytes, context).unwrap());
    assert_eq!(found, ["28: the bytes after the URL are not its serial data"]);
}

#[test]
fn paths_are_joined_and_steps_up_are_bounded() {
    let name = |bytes: Vec<u8>| moniker(&bytes).display_name();
    let parts = [anti(2), file(0, b"caf\xE9", None), file(0, b"a.doc", None), item(b"Top\0")];
    assert_eq!(name(composite(&parts)).as_deref(), Some(r"..\..\café\a.doc!Top"));
    assert_eq!(name(anti(u32::MAX)), None);
    assert_eq!(name(file(0xFFFF, b"a", None)), None);
}

#[test]
fn nesting_is_limited_and_unknown_classes_are_named() {
    let bytes = layout![layout![class(0x309), 1].repeat(100), anti(1)];
    let error = HyperlinkMoniker::read(&bytes, &Context::new(&bytes)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit(Limit::Depth));
    let roomy = Context::new(&bytes).limits(Limits::new().with(Limit::Depth, 101));
    assert!(HyperlinkMoniker::read(&bytes, &roomy).is_ok());

    let bytes = class(0x306);
    let error = HyperlinkMoniker::read(&bytes, &Context::new(&bytes)).unwrap_err();
    assert!(error.message().starts_with("00000306-0000-0000-C000-000000000046 is not"));
}
