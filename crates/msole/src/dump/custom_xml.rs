//! The custom XML data storage. MS-OSHARED 2.3.6

use ms_cfb_io::{CompoundFile, Entry};
use ms_oshared::Context;
use ms_oshared::custom_xml::{DataStoreItem, ITEM_STREAM, Item, PROPERTIES_STREAM, STORAGE};
use msole_core::Diagnostics;

use super::findings::Findings;
use crate::Result;

const STRUCTURE: msole_core::Structure =
    msole_core::Structure::new("Custom XML Data Storage", "MS-OSHARED 2.3.6");

#[derive(serde::Serialize)]
pub struct CustomXml {
    path: String,
    item: Option<Item>,
    properties: Option<DataStoreItem>,
}

impl CustomXml {
    pub fn read_all(file: &CompoundFile<'_>, findings: &mut Findings) -> Result<Vec<Self>> {
        let stores = file.walk().filter(|entry| entry.name().eq_ignore_ascii_case(STORAGE));
        let read = |storage: Entry<'_, '_>| {
            Ok(Self {
                path: storage.path(),
                item: stream(storage, ITEM_STREAM, Item::read, findings)?,
                properties: stream(storage, PROPERTIES_STREAM, DataStoreItem::read, findings)?,
            })
        };
        stores.flat_map(Entry::children).filter(|entry| entry.is_storage()).map(read).collect()
    }
}

fn stream<T>(
    storage: Entry<'_, '_>,
    name: &str,
    read: fn(&[u8], &Context<'_>) -> Result<T>,
    findings: &mut Findings,
) -> Result<Option<T>> {
    let Some(entry) = storage.child(name) else { return Ok(None) };
    let (path, bytes, found) = (entry.path(), entry.read(), Diagnostics::new());
    let context = Context::new(&bytes).stream(&path).limits(storage.file().limits());
    let value = read(&bytes, &context.diagnostics(&found));
    findings.add(found.to_vec());
    findings.keep(value, STRUCTURE)
}
