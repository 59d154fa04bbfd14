//! The picture files of a document, and their names.

use std::borrow::Cow;
use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};
use std::fmt;

use ms_odraw::{ImageFormat, OfficeArtBlip};
use msole_core::{Limit, Result};

use super::bare::Bitmap;
use super::marks::Marks;
use super::{Picture, Shape, delay_stream};
use crate::model::{Document, text_box};
use crate::records::Cp;
use crate::records::picture::PICF;

/// The address and length of an image's stored bytes, which stay put while the document lives.
type Place = (usize, usize);

/// The number of the image at each place.
pub(super) type Numbers = HashMap<Place, usize>;

/// The number of the images that are past the expansion limit.
const UNNUMBERED: usize = 0;

/// A picture file that the document holds. Any number of pictures and shapes may show it.
#[derive(Clone)]
pub struct Image<'d> {
    document: &'d Document<'d>,
    blip: OfficeArtBlip<'d>,
    /// For a device-dependent bitmap, whose data is rows of pixels and no more.
    layout: Option<Bitmap>,
}

impl<'d> Image<'d> {
    pub(super) fn new(document: &'d Document<'d>, blip: OfficeArtBlip<'d>) -> Self {
        Self { document, blip, layout: None }
    }

    pub(crate) fn all(document: &'d Document<'d>) -> Vec<Self> {
        let mut images = stored_images(document);
        document.cache.drawings.image_numbers.get_or_init(|| number(document, &images));
        let mut seen = HashSet::new();
        images.retain(|image| seen.insert(image.number()));
        images
    }

    pub(super) fn with_layout(self, layout: Bitmap) -> Self {
        Self { layout: Some(layout), ..self }
    }

    /// Its place in [`Document::images`], from 1. Copies of one image share a number.
    pub fn number(&self) -> usize {
        let numbers = &self.document.cache.drawings.image_numbers;
        let numbers = numbers.get_or_init(|| number(self.document, &stored_images(self.document)));
        numbers.get(&self.place()).copied().unwrap_or(UNNUMBERED)
    }

    /// A name such as `image1.png`, which no other image of the document has.
    pub fn file_name(&self) -> String {
        format!("image{}.{}", self.number(), self.format().extension())
    }

    /// Its format, which tells the extension and media type.
    pub fn format(&self) -> ImageFormat {
        self.blip.format()
    }

    /// Its bytes as an ordinary file, borrowed if it is stored that way.
    ///
    /// # Errors
    /// [`Damaged`](crate::ErrorKind::Damaged), and [`Limit`](crate::ErrorKind::Limit) for a
    /// metafile that inflates too far or images that overlap to multiply the content.
    pub fn to_file(&self) -> Result<Cow<'d, [u8]>> {
        if self.number() == UNNUMBERED {
            return Err(self.document.store.limits.exceeded(Limit::Expansion));
        }
        match self.layout {
            Some(layout) => layout.to_file(self.blip.data).map(Cow::Owned),
            None => self.blip.to_file(self.document.store.limits),
        }
    }

    pub(super) fn stored_size(&self) -> usize {
        self.blip.data.len()
    }

    fn place(&self) -> Place {
        (self.blip.data.as_ptr().addr(), self.blip.data.len())
    }
}

/// Every image that the document holds, with repeats.
fn stored_images<'d>(document: &'d Document<'d>) -> Vec<Image<'d>> {
    let mut placed = inline_images(document);
    let shapes = document.shapes();
    let anchors = text_box::anchors_by_shape(document);
    for outermost in shapes.iter().chain(shapes.background()) {
        let cp = anchors.get(&outermost.id()).copied().unwrap_or(Cp::MAX);
        placed.extend(outermost.walk().flat_map(Shape::images).map(|image| (cp, image)));
    }
    for entry in &shapes.content().drawing_group().store {
        let blip = document
            .store
            .diagnostics
            .recover(entry.blip(&delay_stream(&document.store)), "it is left out");
        placed.extend(blip.flatten().map(|blip| (Cp::MAX, Image::new(document, blip))));
    }
    placed.sort_by_key(|&(cp, _)| cp);
    placed.into_iter().map(|(_, image)| image).collect()
}

fn inline_images<'d>(document: &'d Document<'d>) -> Vec<(Cp, Image<'d>)> {
    let (mut placed, mut seen, mut parsed) = (Vec::new(), HashSet::new(), 0_usize);
    for mark in Marks::of(document).pictures.iter().filter(|mark| seen.insert(mark.location)) {
        let Some(picture) = Picture::at(document, mark.cp, mark.location) else { continue };
        let fill = picture.shape().and_then(Shape::fill_image);
        placed.extend(picture.image().into_iter().chain(fill).map(|image| (mark.cp, image)));
        let rest = document.store.data().bytes().len().saturating_sub(mark.location as usize);
        parsed = parsed.saturating_add(rest.min(picture.record().picf.size as usize));
        let within = document.store.check_expansion(parsed).map_err(|error| error.at(PICF));
        if document.store.diagnostics.recover(within, "further pictures are left out").is_none() {
            break;
        }
    }
    placed
}

/// Goes by content, since not every writer fills in the hash of a picture.
fn number(document: &Document<'_>, images: &[Image<'_>]) -> Numbers {
    let (mut numbers, mut by_content, mut compared) = (Numbers::new(), HashMap::new(), 0_usize);
    let mut counts = HashMap::<usize, usize>::new();
    for (_, size) in images.iter().map(Image::place).collect::<HashSet<_>>() {
        *counts.entry(size).or_default() += 1;
    }
    for image in images {
        let Entry::Vacant(number) = numbers.entry(image.place()) else { continue };
        compared = compared.saturating_add(image.blip.data.len());
        if document.store.check_expansion(compared).is_err() {
            break;
        }
        let next = by_content.len() + 1;
        // Most differ in their size, and need not be read.
        let size = image.stored_size();
        let content = if counts[&size] > 1 { image.blip.data } else { &[] };
        number.insert(
            *by_content.entry((image.format(), image.layout, size, content)).or_insert(next),
        );
    }
    numbers
}

impl fmt::Debug for Image<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Image").field("format", &self.format()).finish_non_exhaustive()
    }
}
