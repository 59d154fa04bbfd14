use super::{Blocks, setters};
use crate::records::Twips;
use crate::records::shape::{ShapeOrigin, ShapeWrap};

/// A picture, which sits in the line like a character unless it is [`floating`](Self::floating).
#[derive(Clone, Debug)]
pub struct Picture {
    pub(super) file: Vec<u8>,
    pub(super) size: [Twips; 2],
    pub(super) description: String,
    pub(super) place: Option<Place>,
}

impl Picture {
    /// A PNG, JPEG, BMP, TIFF, EMF or placeable WMF `file`, shown at the given size.
    pub fn new(file: impl Into<Vec<u8>>, width: Twips, height: Twips) -> Self {
        Self { file: file.into(), size: [width, height], description: String::new(), place: None }
    }

    setters! { this;
        /// Sets the text for those who cannot see it.
        fn description(text: &str) { this.description = text.to_owned() }
        /// Takes it out of the line. Only the body, headers and footers can have such pictures.
        fn floating(place: Place) { this.place = Some(place) }
    }
}

/// A floating frame of text. Only the body, headers and footers can have them.
#[derive(Clone, Debug)]
pub struct TextBox {
    pub(super) content: Blocks,
    pub(super) size: [Twips; 2],
    pub(super) place: Place,
}

impl TextBox {
    /// A box of two inches by one, at the start of its paragraph.
    pub fn new(content: impl Into<Blocks>) -> Self {
        let place = Place::new(Twips(0), Twips(0));
        Self { content: content.into(), size: [Twips(2880), Twips(1440)], place }
    }

    setters! { this;
        /// Sets its size.
        fn size(width: Twips, height: Twips) { this.size = [width, height] }
        /// Moves it.
        fn at(place: Place) { this.place = place }
    }
}

/// Where the top left corner of something that floats is, and how text passes it.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub(super) corner: [Twips; 2],
    pub(super) origin: [ShapeOrigin; 2],
    pub(super) wrap: ShapeWrap,
    pub(super) is_behind_text: bool,
}

impl Place {
    /// Measured from the column's edge and the paragraph's top, with text around its rectangle.
    pub fn new(across: Twips, down: Twips) -> Self {
        let origin = [ShapeOrigin::Text; 2];
        Self { corner: [across, down], origin, wrap: ShapeWrap::Square, is_behind_text: false }
    }

    setters! { this;
        /// Sets what the two distances are measured from.
        fn origin(across: ShapeOrigin, down: ShapeOrigin) { this.origin = [across, down] }
        /// Sets how text flows past it.
        fn wrap(wrap: ShapeWrap) { this.wrap = wrap }
        /// Lets the text run over it.
        fn behind_text() { (this.wrap, this.is_behind_text) = (ShapeWrap::None, true) }
    }
}
