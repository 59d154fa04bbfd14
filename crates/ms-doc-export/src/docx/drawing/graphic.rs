//! What both `DrawingML` and VML need to know of a picture.

use ms_doc::Link;
use ms_doc::drawing::{Crop, Image, Picture, Shape};
use ms_doc::sprm::Brc;

use crate::docx::part::Part;

/// What inline and floating pictures have in common.
pub struct Graphic<'s, 'd> {
    pub shape: Option<Shape<'s, 'd>>,
    pub image: Option<Image<'d>>,
    pub linked_file: Option<String>,
    pub crop: Crop,
    /// `DrawingML` has one line for all sides.
    pub border: Option<Brc>,
}

impl<'s, 'd> Graphic<'s, 'd> {
    pub fn of_picture(picture: &'s Picture<'d>) -> Self {
        let sides = picture.borders();
        Self {
            shape: picture.shape(),
            image: picture.image(),
            linked_file: picture.linked_file(),
            crop: picture.crop(),
            border: sides.top.or(sides.left).or(sides.bottom).or(sides.right),
        }
    }

    pub fn of_shape(shape: Shape<'s, 'd>) -> Self {
        let (image, linked_file) = (shape.image(), shape.linked_file());
        Self { shape: Some(shape), image, linked_file, crop: shape.crop(), border: None }
    }

    /// Gives the identifiers by which `part` refers to the embedded file and to the linked one.
    pub fn relate(&self, part: &mut Part<'_, 'd>) -> [Option<String>; 2] {
        let embedded = self.image.as_ref().map(|image| part.relate_image(image));
        let linked = self.linked_file.as_deref().map(without_fragment);
        [embedded, linked.map(|file| part.relate_external("image", &file))]
    }
}

/// A picture is a whole file, so a `#` in its address is part of a name.
fn without_fragment(address: &str) -> String {
    address.replace('#', "%23")
}

pub fn href(link: &Link) -> String {
    let fragment = link.fragment.as_ref().map(|it| format!("#{it}")).unwrap_or_default();
    format!("{}{fragment}", link.address.as_deref().unwrap_or_default())
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_number_sign_stays_in_the_path() {
        assert_eq!(super::without_fragment(r"c:\#1\a#.png"), r"c:\%231\a%23.png");
    }
}
