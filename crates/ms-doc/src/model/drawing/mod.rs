//! Pictures, shapes and embedded objects.
//!
//! | to get | call |
//! |---|---|
//! | what a [`Content::Picture`](crate::Content::Picture) shows | [`Document::picture`] |
//! | what a [`Content::Shape`](crate::Content::Shape) shows | [`Document::shapes`], then [`Shapes::get`] |
//! | every picture file | [`Document::images`] |
//! | every embedded file | [`Document::objects`] |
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
mod picture;
mod preview;
mod shape;

use std::ops::Range;
use std::sync::OnceLock;

pub use image::Image;
pub use ms_odraw as odraw;
pub use ms_odraw::ImageFormat;
use ms_odraw::Reader;
use msole_core::Result;
use msole_core::parse::Source;
pub use object::{EmbeddedFile, Object};
pub use picture::{Borders, Picture};
pub use shape::{Crop, Shape, Shapes};

use crate::model::Document;
use crate::records::Cp;

pub mod records {
    //! The structures that describe inline pictures and embedded objects.
    //!
    //! The records of shapes, `OfficeArtContent` and Word's client records among them, are in
    //! [`odraw`](super::odraw).

    pub use crate::records::picture::*;
}

/// What is worked out once about the drawings of a document.
#[derive(Debug, Default)]
pub(crate) struct Drawings {
    marks: OnceLock<marks::Marks>,
    image_numbers: OnceLock<image::Numbers>,
    previews: OnceLock<preview::Previews>,
    bullets: OnceLock<Option<Range<Cp>>>,
}

impl Document<'_> {
    fn drawings(&self) -> &Drawings {
        self.cache.drawings.get_or_init(Drawings::default)
    }

    fn art_reader<'d>(&'d self, name: &'d str, stream: Source<'d>) -> Reader<'d, 'd> {
        Reader::new(name, stream.bytes(), &self.found).with_limits(self.limits)
    }

    /// Fails if pictures overlap so much that their `total` size is past the expansion limit.
    fn check_stored_size(&self, total: usize) -> Result<()> {
        self.limits.check_expansion(total, self.size())
    }

    /// Text up to its first null. The file does not state the code page of the system that wrote it.
    fn decode_ansi(&self, bytes: &[u8]) -> String {
        let bytes = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
        self.code_page().decode(bytes).unwrap_or_default().into_owned()
    }

    /// The stream that holds the pictures of floating shapes. MS-DOC 2.9.171
    fn delay_stream(&self) -> Reader<'_, '_> {
        self.art_reader(crate::store::streams::WORD_STREAM, self.word())
    }
}
