//! The two places where Word keeps OfficeArt: the table stream and the Data stream.

use std::collections::BTreeMap;

use msole_core::{Error, Result, Structure, enumeration};

use crate::{
    BlipRef, OfficeArtBlip, OfficeArtDgContainer, OfficeArtDggContainer, OfficeArtSpContainer,
    Reader, Record, RecordType, ShapeNode, StoreEntry,
};

const CONTENT: Structure = Structure::new("OfficeArtContent", "MS-DOC 2.9.171");
const INLINE: Structure = Structure::new("OfficeArtInlineSpContainer", "MS-ODRAW 2.2.15");

enumeration! {
    /// The text that a drawing is anchored in. MS-DOC 2.9.172
    pub enum Story: u8 {
        /// The main text.
        Main = 0,
        /// The headers and footers.
        Header = 1,
    }
}

/// A drawing and the text that it belongs to. MS-DOC 2.9.172
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct OfficeArtWordDrawing<'a> {
    /// The text.
    pub story: Story,
    /// The drawing.
    pub container: OfficeArtDgContainer<'a>,
}

/// The floating shapes of a document, and their pictures. MS-DOC 2.9.171
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct OfficeArtContent<'a> {
    drawing_group: OfficeArtDggContainer<'a>,
    drawings: Vec<OfficeArtWordDrawing<'a>>,
    /// From a shape's identifier to its drawing and its place in that.
    #[cfg_attr(feature = "serde", serde(skip))]
    index: BTreeMap<u32, (usize, usize)>,
}

impl<'a> OfficeArtContent<'a> {
    /// What the drawings share, the picture store included.
    pub fn drawing_group(&self) -> &OfficeArtDggContainer<'a> {
        &self.drawing_group
    }

    /// The drawings: at most one for each [`Story`].
    pub fn drawings(&self) -> &[OfficeArtWordDrawing<'a>] {
        &self.drawings
    }

    /// The shape or group that an anchor in the text calls `id`, in `Spa.lid`.
    pub fn shape(&self, id: u32) -> Option<&ShapeNode<'a>> {
        let &(drawing, position) = self.index.get(&id)?;
        Some(&self.drawings[drawing].container.shapes()[position])
    }

    /// The picture that one of its shapes refers to. `delay` reads the `WordDocument` stream.
    ///
    /// # Errors
    /// [`ErrorKind::Damaged`](crate::ErrorKind::Damaged) if the picture is missing or unreadable.
    pub fn blip(
        &self,
        reference: BlipRef<'a>,
        delay: &Reader<'a, '_>,
    ) -> Result<OfficeArtBlip<'a>> {
        let store = &self.drawing_group.store;
        reference.follow(delay, |number| store.get((number as usize).checked_sub(1)?))
    }

    fn add(&mut self, story: Story, container: OfficeArtDgContainer<'a>) {
        for (position, node) in container.shapes().iter().enumerate() {
            self.index.entry(node.shape().fsp.id).or_insert((self.drawings.len(), position));
        }
        self.drawings.push(OfficeArtWordDrawing { story, container });
    }
}

/// A shape in a line of text, with its pictures. MS-ODRAW 2.2.15
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct OfficeArtInlineSpContainer<'a> {
    /// The shape.
    pub shape: OfficeArtSpContainer<'a>,
    /// Its pictures, in the order of the properties that refer to them.
    pub store: Vec<StoreEntry<'a>>,
}

impl<'a> OfficeArtInlineSpContainer<'a> {
    /// Like [`OfficeArtContent::blip`], for a reference of this shape.
    pub fn blip(
        &self,
        reference: BlipRef<'a>,
        delay: &Reader<'a, '_>,
    ) -> Result<OfficeArtBlip<'a>> {
        // The number is the one that the picture had in Word's memory, so only the order tells.
        let references = self.shape.blip_references();
        let mut numbers = references.filter(|known| matches!(known, BlipRef::Number(_)));
        reference.follow(delay, |_| self.store.get(numbers.position(|known| known == reference)?))
    }
}

impl<'a> Reader<'a, '_> {
    /// Reads the `len` bytes at `offset` of the table stream: `lcbDggInfo` and `fcDggInfo` of the
    /// FIB. No bytes give no drawings.
    ///
    /// # Errors
    /// [`Damaged`](crate::ErrorKind::Damaged) if no drawing group starts there, and
    /// [`Limit`](crate::ErrorKind::Limit) if groups are nested too deeply.
    pub fn content(&self, offset: usize, len: usize) -> Result<OfficeArtContent<'a>> {
        let mut content = OfficeArtContent::default();
        if len == 0 {
            return Ok(content);
        }
        let mut input = self.at_most(CONTENT, offset, len)?;
        let group = self.take_container(&mut input, RecordType::DggContainer)?;
        content.drawing_group = OfficeArtDggContainer::read(self, group);
        while let Some(&story) = input.split_off_first() {
            let record = self.take_container(&mut input, RecordType::DgContainer);
            let Some(record) = self.diagnostics.recover(record, "the rest is skipped") else {
                break;
            };
            content.add(story.into(), OfficeArtDgContainer::read(self, record)?);
        }
        Ok(content)
    }

    /// Reads the `len` bytes at `offset` of the Data stream that follow a `PICF` and its name.
    ///
    /// # Errors
    /// [`Damaged`](crate::ErrorKind::Damaged) if no shape starts there.
    pub fn inline_shape(
        &self,
        offset: usize,
        len: usize,
    ) -> Result<OfficeArtInlineSpContainer<'a>> {
        let mut input = self.at_most(INLINE, offset, len)?;
        let shape = OfficeArtSpContainer::read(self, self.take(&mut input)?)?;
        Ok(OfficeArtInlineSpContainer { shape, store: StoreEntry::read_all(self, input) })
    }

    /// A stream that is cut off still gives its first records.
    fn at_most(&self, structure: Structure, offset: usize, len: usize) -> Result<&'a [u8]> {
        let tail = self.source.tail(structure, offset)?;
        let whole = self.source.slice(structure, offset, len);
        Ok(self.diagnostics.recover(whole, "what is there is read").unwrap_or(tail))
    }

    fn take_container(&self, input: &mut &'a [u8], expected: RecordType) -> Result<Record<'a>> {
        let record = self.take(input)?;
        if record.header.record_type == expected {
            return Ok(record);
        }
        let message = format!("an OfficeArt{expected:?} should start here");
        Err(Error::damaged(self.locate(CONTENT, record), message))
    }
}
