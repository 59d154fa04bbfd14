use ms_oshared::smart_tag::{PropertyBag, PropertyBagStore};
use ms_oshared::{CodePage, Context};

use crate::layout::{findings, layout, sized};

const URI: &str = "urn:schemas-microsoft-com:office:smarttags";

fn ansi(text: &str) -> Vec<u8> {
    layout![(text.len() as u16 | 0x8000), text.as_bytes()]
}

/// MS-OSHARED 3.3
pub fn example() -> Vec<u8> {
    let kind = |id: u32, tag| sized(&layout![id, ansi(URI), ansi(tag), ansi("")]);
    let strings = ["10", "2003", "21", "Day", "ls", "Month", "trans", "Year"].map(ansi).concat();
    let types = layout![2, kind(1, "stockticker"), kind(2, "date")];
    let bags = layout![2_u16, 4_u16, 0_u16, 4, 6, 5, 0, 3, 2, 7, 1, 1_u16, 0_u16, 0_u16];
    layout![types, 12_u16, 0x100_u16, 0x089A_7948, 8, strings, bags]
}

#[test]
fn the_worked_example_holds() {
    let bytes = example();
    let context = Context::new(&bytes);
    let (store, rest) = PropertyBagStore::read(&bytes, &context).unwrap();
    assert_eq!((bytes.len() - rest.len(), rest.len()), (0xBA, 0x2C));
    let (date, rest) = PropertyBag::read(rest, &context).unwrap();
    let (ticker, rest) = PropertyBag::read(rest, &context).unwrap();
    assert!(rest.is_empty());

    let types = store.types_by_id();
    assert_eq!((&*types[&date.id].tag, &*types[&date.id].uri), ("date", URI));
    assert_eq!(types[&ticker.id].tag, "stockticker");
    let pairs: Vec<_> = date.properties.iter().map(|&it| store.resolve(it).unwrap()).collect();
    assert_eq!(pairs, [("ls", "trans"), ("Month", "10"), ("Day", "21"), ("Year", "2003")]);
    assert!(findings(&bytes, |context| PropertyBagStore::read(&bytes, context)).is_empty());
}

#[test]
fn strings_are_unicode_or_in_the_callers_code_page() {
    let bytes = layout![0, 12_u16, 0x200_u16, 0, 2, 2_u16, "東京", 0x8002_u16, b"\xE4\xE0"];
    let context = Context::new(&bytes).code_page(CodePage::new(1251));
    assert_eq!(PropertyBagStore::read(&bytes, &context).unwrap().0.string_table, ["東京", "да"]);
    let found = findings(&bytes, |context| PropertyBagStore::read(&bytes, context));
    assert_eq!(found, ["6: sVer is not 0x0100"]);
}

#[test]
fn only_the_low_half_of_an_id_counts() {
    let kind = sized(&layout![0x0003_000A, ansi(URI), ansi("State"), ansi("")]);
    let bytes = layout![1, kind, 12_u16, 0x100_u16, 0, 0];
    let (store, _) = PropertyBagStore::read(&bytes, &Context::new(&bytes)).unwrap();
    assert_eq!(store.types_by_id()[&0xA].tag, "State");
}
