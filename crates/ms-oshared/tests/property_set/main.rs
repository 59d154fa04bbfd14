//! Office's property sets. MS-OSHARED 2.3.3

mod edit;
mod example;
mod thumbnail;

use ms_oleps::{CodePage, Guid, PropertySet, PropertySetStream, Result};

/// A stream with one set, which `fill` gives its properties.
fn stream(
    format: Guid,
    code_page: u16,
    fill: impl FnOnce(&mut PropertySet<'static>) -> Result<()>,
) -> Vec<u8> {
    let mut stream = PropertySetStream::new();
    fill(stream.insert(PropertySet::new(format, CodePage::new(code_page))).unwrap()).unwrap();
    stream.to_bytes().unwrap()
}
