//! The picture files of a document, and their names.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::fmt;

use ms_dtyp::Result;
use ms_odraw::{ImageFormat, OfficeArtBlip};

use super::records::PicfAndOfficeArtData;
use super::{Picture, Shape};
use crate::{Cp, Document};

/// The address and length of an image's stored bytes, which stay put while the document lives.
type Place = (usize, usize);

/// The number of the image at each place.
pub(super) type Numbers = HashMap<Place, usize>;

/// A picture file that the document holds. Any number of pictures and shapes may show it.
#[derive(Clone)]
pub struct Image<'d> {
    document: &'d Document<'d>,
    blip: OfficeArtBlip<'d>,
}

impl<'d> Image<'d> {
    pub(super) fn new(document: &'d Document<'d>, blip: OfficeArtBlip<'d>) -> Self {
        Self { document, blip }
    }

    pub(super) fn bare(_: &'d Document<'d>, _: &PicfAndOfficeArtData<'d>) -> Option<Self> {
        None
    }

    /// Its place in [`Document::images`], from 1. Copies of one image share a number.
    pub fn number(&self) -> usize {
        let numbers = &self.document.drawings().image_numbers;
        let numbers = numbers.get_or_init(|| number(self.document, &self.document.stored_images()));
        numbers.get(&self.place()).copied().unwrap_or_default()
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
    /// metafile that inflates too far.
    pub fn to_file(&self) -> Result<Cow<'d, [u8]>> {
        self.blip.to_file(self.document.limits)
    }

    fn place(&self) -> Place {
        (self.blip.data.as_ptr().addr(), self.blip.data.len())
    }
}

impl Document<'_> {
    /// Each image once, in the order of the text, hidden and deleted text included. Those that
    /// nothing in the text shows come last.
    pub fn images(&self) -> Vec<Image<'_>> {
        let mut images = self.stored_images();
        self.drawings().image_numbers.get_or_init(|| number(self, &images));
        let mut seen = HashSet::new();
        images.retain(|image| seen.insert(image.number()));
        images
    }

    /// With repeats.
    fn stored_images(&self) -> Vec<Image<'_>> {
        let mut placed: Vec<(Cp, Image<'_>)> = Vec::new();
        let mut seen = HashSet::new();
        for mark in self.marks().pictures.iter().filter(|mark| seen.insert(mark.location)) {
            let images = self.picture_at(mark.cp, mark.location).map(|it| images_of(&it));
            placed.extend(images.into_iter().flatten().map(|image| (mark.cp, image)));
        }
        let shapes = self.shapes();
        let anchors = self.anchors_by_shape();
        for outermost in shapes.iter().chain(shapes.background()) {
            let cp = anchors.get(&outermost.id()).copied().unwrap_or(Cp::MAX);
            placed.extend(outermost.walk().flat_map(Shape::images).map(|image| (cp, image)));
        }
        for entry in &shapes.content().drawing_group().store {
            let blip = self.found.recover(entry.blip(&self.delay_stream()), "it is left out");
            placed.extend(blip.flatten().map(|blip| (Cp::MAX, Image::new(self, blip))));
        }
        placed.sort_by_key(|&(cp, _)| cp);
        placed.into_iter().map(|(_, image)| image).collect()
    }
}

fn images_of<'d>(picture: &Picture<'d>) -> Vec<Image<'d>> {
    picture.image().into_iter().chain(picture.shape().and_then(Shape::fill_image)).collect()
}

/// Goes by content, since not every writer fills in the hash of a picture.
fn number(document: &Document<'_>, images: &[Image<'_>]) -> Numbers {
    // Images that add up to more than their streams overlap, and are not worth comparing.
    let streams = [document.word(), document.table(), document.data()];
    let mut budget: usize = streams.iter().map(|stream| stream.bytes().len()).sum();
    let (mut numbers, mut by_content, mut count) = (Numbers::new(), HashMap::new(), 0);
    for image in images {
        numbers.entry(image.place()).or_insert_with(|| {
            let mut next = || {
                count += 1;
                count
            };
            let Some(rest) = budget.checked_sub(image.blip.data.len()) else { return next() };
            budget = rest;
            *by_content.entry((image.format(), image.blip.data)).or_insert_with(next)
        });
    }
    numbers
}

impl fmt::Debug for Image<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Image").field("format", &self.format()).finish_non_exhaustive()
    }
}
