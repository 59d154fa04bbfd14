//! Floating shapes, and the groups and canvases that hold them.

use std::collections::HashMap;
use std::sync::OnceLock;
use std::{fmt, iter};

use ms_odraw::{
    BlipRef, OfficeArtContent, OfficeArtInlineSpContainer, OfficeArtSpContainer,
    OfficeArtSpgrContainer, PictureFlags, ShapeNode,
};
use ms_oshared::Context;
use ms_oshared::hyperlink::Hyperlink;
use msole_core::Guid;
use msole_core::codec::{Codec, plain};

use super::marks::{Marks, first_in};
use super::{Image, Object, delay_stream, order};
use crate::model::{Document, Link, TextBox, text_box};
use crate::records::StoryKind;
use crate::records::shape::{Spa, TextId};

/// The shares of an image that are cut off its sides. A negative one adds a margin.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Crop {
    /// On the left, as a share of its width.
    pub left: f64,
    /// Above, as a share of its height.
    pub top: f64,
    /// On the right.
    pub right: f64,
    /// Below.
    pub bottom: f64,
}

impl Crop {
    /// Whether the whole image is shown as it is.
    pub fn is_empty(self) -> bool {
        self == Self::default()
    }
}

/// The floating shapes of a document. They are parsed at the first look-up, so keep this value
/// for all of them.
pub struct Shapes<'d> {
    pub(super) document: &'d Document<'d>,
    parsed: OnceLock<Parsed<'d>>,
    text_boxes: OnceLock<HashMap<u32, TextBox>>,
}

struct Parsed<'d> {
    content: OfficeArtContent<'d>,
    /// From the identifier of an outermost shape to its drawing and its place in that.
    places: HashMap<u32, (usize, usize)>,
}

impl<'d> Shapes<'d> {
    pub(crate) fn new(document: &'d Document<'d>) -> Self {
        Self { document, parsed: OnceLock::new(), text_boxes: OnceLock::new() }
    }

    /// The shape or group that a [`Content::Shape`](crate::Content::Shape) stands for.
    pub fn get(&self, anchor: &Spa) -> Option<Shape<'_, 'd>> {
        let Parsed { content, places } = self.parsed();
        let &(drawing, z_order) = places.get(&anchor.shape_id)?;
        let drawing = &content.drawings()[drawing];
        Some(self.shape(&drawing.container.shapes()[z_order], drawing.story, z_order))
    }

    /// The outermost shapes of the body and then of the headers, each from back to front.
    pub fn iter(&self) -> impl Iterator<Item = Shape<'_, 'd>> {
        self.content().drawings().iter().flat_map(move |drawing| {
            let nodes = drawing.container.shapes().iter().enumerate();
            nodes.map(move |(z_order, node)| self.shape(node, drawing.story, z_order))
        })
    }

    /// The shape whose fill is the background of the pages.
    pub fn background(&self) -> Option<Shape<'_, 'd>> {
        let mut drawings = self.content().drawings().iter();
        let record = drawings.find_map(|drawing| drawing.container.background.as_ref())?;
        let within = Container::Floating(self, ms_odraw::Story::Main);
        Some(Shape { document: self.document, within, record, group: None, z_order: 0 })
    }

    pub(super) fn content(&self) -> &OfficeArtContent<'d> {
        &self.parsed().content
    }

    fn shape<'s>(
        &'s self,
        node: &'s ShapeNode<'d>,
        story: ms_odraw::Story,
        z_order: usize,
    ) -> Shape<'s, 'd> {
        Shape::of(self.document, Container::Floating(self, story), node, z_order)
    }

    fn parsed(&self) -> &Parsed<'d> {
        self.parsed.get_or_init(|| {
            let content = self.document.office_art();
            let content =
                self.document.store.diagnostics.recover(content, "floating shapes are left out");
            let content = content.unwrap_or_default();
            let mut places = HashMap::new();
            for (index, drawing) in content.drawings().iter().enumerate() {
                for (z_order, node) in drawing.container.shapes().iter().enumerate() {
                    places.entry(node.shape().fsp.id).or_insert((index, z_order));
                }
            }
            Parsed { content, places }
        })
    }

    fn text_box_of(&self, shape_id: u32) -> Option<TextBox> {
        let index = || self.document.text_boxes().iter().map(|it| (it.shape_id(), *it)).collect();
        self.text_boxes.get_or_init(index).get(&shape_id).copied()
    }
}

/// Where the pictures and text of a shape are kept.
#[derive(Clone, Copy)]
enum Container<'s, 'd> {
    Floating(&'s Shapes<'d>, ms_odraw::Story),
    Inline(&'s OfficeArtInlineSpContainer<'d>),
}

/// A shape, group or canvas, borrowed for `'s`, of a document that is borrowed for `'d`.
///
/// Its outline, colours and placement are properties of its [`record`](Self::record).
#[derive(Clone, Copy)]
pub struct Shape<'s, 'd> {
    document: &'d Document<'d>,
    within: Container<'s, 'd>,
    record: &'s OfficeArtSpContainer<'d>,
    group: Option<&'s OfficeArtSpgrContainer<'d>>,
    z_order: usize,
}

impl<'s, 'd> Shape<'s, 'd> {
    fn of(
        document: &'d Document<'d>,
        within: Container<'s, 'd>,
        node: &'s ShapeNode<'d>,
        z_order: usize,
    ) -> Self {
        Self { document, within, record: node.shape(), group: order::as_group(node), z_order }
    }

    pub(super) fn inline(
        document: &'d Document<'d>,
        container: &'s OfficeArtInlineSpContainer<'d>,
    ) -> Self {
        let (within, record) = (Container::Inline(container), &container.shape);
        Self { document, within, record, group: None, z_order: 0 }
    }

    /// Its identifier in the document.
    pub fn id(self) -> u32 {
        self.record.fsp.id
    }

    /// Its place among the shapes of its group or drawing; 0 is at the back.
    pub fn z_order(self) -> usize {
        self.z_order
    }

    /// Its type and properties.
    pub fn record(self) -> &'s OfficeArtSpContainer<'d> {
        self.record
    }

    /// For a group or canvas: the record that can place its [`children`](Self::children).
    pub fn group(self) -> Option<&'s OfficeArtSpgrContainer<'d>> {
        self.group
    }

    /// The members of a group or canvas, from back to front.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator {
        let nodes = self.group.map_or(&[][..], |group| &group.children).iter().enumerate();
        nodes.map(move |(z_order, node)| Self::of(self.document, self.within, node, z_order))
    }

    /// Itself and all shapes below it, from back to front.
    pub fn walk(self) -> impl Iterator<Item = Self> {
        let mut pending = vec![self];
        iter::from_fn(move || {
            let shape = pending.pop()?;
            pending.extend(shape.children().rev());
            Some(shape)
        })
    }

    /// Those of [`walk`](Self::walk) that have a picture, WordArt or text, in reading order: rows
    /// from top to bottom, and each from left to right.
    pub fn in_reading_order(self) -> impl Iterator<Item = Self> {
        let frame = self.record.coordinate_system.unwrap_or_default();
        let bounds = order::placed(self.record, self.group, frame).into_iter().map(|it| it.1);
        let has_content = |(shape, _): &(Self, _)| {
            shape.record.picture().blip.is_some()
                || shape.record.text().id.is_some()
                || shape.word_art().is_some()
        };
        let mut shapes = Vec::from_iter(self.walk().zip(bounds).filter(has_content));
        order::sort(&mut shapes);
        shapes.into_iter().map(|(shape, _)| shape)
    }

    /// Its name.
    pub fn name(self) -> Option<String> {
        self.record.identity().name
    }

    /// Its alternative text.
    pub fn description(self) -> Option<String> {
        self.record.identity().description
    }

    /// The text whose letters are its outline.
    pub fn word_art(self) -> Option<String> {
        self.record.word_art().text
    }

    /// Where a click on it leads.
    pub fn link(self) -> Option<Link> {
        let identity = self.record.identity();
        let (bytes, _class) = plain::<Guid>().read(identity.hyperlink?).ok()?;
        let context = Context::new(bytes).diagnostics(&self.document.store.diagnostics);
        let link = Hyperlink::read(bytes, &context.limits(self.document.store.limits));
        let (link, _) = self.document.store.diagnostics.recover(link, "a shape loses its link")?;
        let stated = |text: Option<String>| text.filter(|text| !text.is_empty());
        let (address, fragment) = (stated(link.target()), stated(link.location));
        let leads_somewhere = address.is_some() || fragment.is_some();
        leads_somewhere.then_some(Link { address, fragment, tooltip: identity.tooltip })
    }

    /// The picture that it shows.
    pub fn image(self) -> Option<Image<'d>> {
        self.follow(self.record.picture().blip?)
    }

    /// The pattern, texture or picture that it is filled with.
    pub fn fill_image(self) -> Option<Image<'d>> {
        self.follow(self.record.fill().blip?)
    }

    /// What is cut off its [`image`](Self::image).
    pub fn crop(self) -> Crop {
        let picture = self.record.picture();
        Crop {
            left: picture.crop_left.to_f64(),
            top: picture.crop_top.to_f64(),
            right: picture.crop_right.to_f64(),
            bottom: picture.crop_bottom.to_f64(),
        }
    }

    /// The path or URL of the file that its picture is linked to. Vet it before you emit it.
    pub fn linked_file(self) -> Option<String> {
        let picture = self.record.picture();
        picture.name.filter(|_| picture.flags.contains(PictureFlags::LINK_TO_FILE))
    }

    /// The text that starts in it. Of linked boxes only the first has it, whole.
    pub fn text_box(self) -> Option<TextBox> {
        let Container::Floating(shapes, _) = self.within else { return None };
        // The text box of an object holds only its field, with the same preview again.
        shapes.text_box_of(self.id()).filter(|_| self.object_number().is_none())
    }

    /// The text that flows through it, and its place in the chain of linked boxes, from 0.
    pub fn chain(self) -> Option<(TextBox, u16)> {
        let id = TextId::from(self.record.text().id?);
        Some((self.text_with_id(id)?, id.link))
    }

    /// The embedded object that its [`image`](Self::image) is the preview of.
    pub fn object(self) -> Option<Object<'d>> {
        Object::numbered(self.document, self.object_number()?)
    }

    fn object_number(self) -> Option<u32> {
        let field = self.text_with_id(self.record.picture().ole_id?.into())?;
        first_in(&Marks::of(self.document).objects, field.story().range())
    }

    fn text_with_id(self, id: TextId) -> Option<TextBox> {
        let kind = match self.within {
            Container::Floating(_, ms_odraw::Story::Header) => StoryKind::HeaderTextBox,
            Container::Floating(..) => StoryKind::TextBox,
            Container::Inline(_) => return None,
        };
        text_box::at(self.document, kind, id.text_box.checked_sub(1)?.into())
    }

    /// Its picture and its fill.
    pub(super) fn images(self) -> impl Iterator<Item = Image<'d>> {
        let (picture, fill) = (self.record.picture().blip, self.record.fill().blip);
        picture.into_iter().chain(fill).filter_map(move |reference| self.follow(reference))
    }

    fn follow(self, reference: BlipRef<'d>) -> Option<Image<'d>> {
        let delay = delay_stream(&self.document.store);
        let blip = match self.within {
            Container::Floating(shapes, _) => shapes.content().blip(reference, &delay),
            Container::Inline(container) => container.blip(reference, &delay),
        };
        // A linked picture keeps the number that its image had in memory.
        let blip = if self.linked_file().is_some() {
            blip.ok()
        } else {
            self.document.store.diagnostics.recover(blip, "it is left out")
        };
        Some(Image::new(self.document, blip?))
    }
}

impl fmt::Debug for Shapes<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Shapes").finish_non_exhaustive()
    }
}

impl fmt::Debug for Shape<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Shape")
            .field("id", &self.id())
            .field("type", &self.record.shape_type)
            .finish_non_exhaustive()
    }
}
