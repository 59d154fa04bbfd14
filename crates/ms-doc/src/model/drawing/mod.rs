//! Pictures, shapes and embedded objects.
//!
//! | to get | call |
//! |---|---|
//! | what a [`Content::Picture`](crate::Content::Picture) shows | [`Document::picture`](crate::Document::picture) |
//! | what a [`Content::Shape`](crate::Content::Shape) shows | [`Document::shapes`](crate::Document::shapes), then [`Shapes::get`] |
//! | every picture file | [`Document::images`](crate::Document::images) |
//! | every embedded file | [`Document::objects`](crate::Document::objects) |
//!
//! ```
//! # fn list(document: &ms_doc::Document<'_>) -> ms_doc::Result<()> {
//! for image in document.images() {
//!     println!("{}: {} bytes", image.file_name(), image.to_file()?.len());
//! }
//! # Ok(())
//! # }
//! ```

mod bare;
mod image;
mod marks;
mod object;
pub(super) mod order;
mod picture;
mod preview;
mod shape;
mod word_art;

use std::ops::Range;
use std::sync::OnceLock;

pub use image::Image;
pub use ms_odraw as odraw;
pub use ms_odraw::ImageFormat;
use ms_odraw::{OfficeArtContent, Reader};
use msole_core::Result;
use msole_core::parse::Source;
pub use object::{EmbeddedFile, Object};
pub(super) use picture::picture_records;
pub use picture::{Borders, Picture};
pub use shape::{Crop, Shape, Shapes};

use crate::records::Cp;
use crate::records::fib::FibEntry;
use crate::store::Store;

pub mod records {
    //! The structures that describe inline pictures and embedded objects.
    //!
    //! The records of shapes, `OfficeArtContent` and Word's client records among them, are in
    //! [`odraw`](super::odraw).

    pub use crate::records::object::*;
    pub use crate::records::picture::*;
}

/// What is worked out once about the drawings of a document.
#[derive(Debug, Default)]
pub(crate) struct Drawings {
    marks: OnceLock<marks::Marks>,
    image_numbers: OnceLock<image::Numbers>,
    previews: OnceLock<preview::Previews>,
    has_floating_word_art: OnceLock<bool>,
    bullets: OnceLock<Option<Range<Cp>>>,
}

pub(super) fn office_art<'d>(store: &'d Store<'_>) -> Result<OfficeArtContent<'d>> {
    let (offset, len) = art_place(store);
    art_reader(store, store.table()).content(offset, len)
}

/// The offset and length of the floating shapes in the table stream.
fn art_place(store: &Store<'_>) -> (usize, usize) {
    store.fib.place(FibEntry::DggInfo).map_or((0, 0), |at| (at.fc.index(), at.lcb as usize))
}

/// The stream that holds the pictures of floating shapes. MS-DOC 2.9.171
fn delay_stream<'d>(store: &'d Store<'_>) -> Reader<'d, 'd> {
    art_reader(store, store.word())
}

fn art_reader<'d>(store: &'d Store<'_>, stream: Source<'d>) -> Reader<'d, 'd> {
    let name = stream.name().unwrap_or_default();
    Reader::new(name, stream.bytes(), &store.diagnostics).with_limits(store.limits)
}
