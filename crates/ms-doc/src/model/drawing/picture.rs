//! Pictures that sit in a line of text.

use std::fmt;

use msole_core::Result;
use msole_core::codec::{Codec, LEN_8, rest, sized};

use super::marks::{self, Marks, first_in};
use super::{Crop, Image, Object, Shape, art_reader, bare, preview};
use crate::model::format::Cursor;
use crate::model::{Content, Document, Inline, budget};
use crate::records::picture::{PICF, Picf, PicfAndOfficeArtData, PictureType};
use crate::records::sprm::{Brc, Property};
use crate::records::{Cp, Twips};
use crate::store::Store;

/// The hidden bookmark around the pictures of bullets. MS-DOC 2.6.1, under sprmCPbiIBullet
const BULLETS: &str = "_PictureBullets";

/// The lines that are drawn around a picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Borders {
    /// Above it.
    pub top: Option<Brc>,
    /// On its left.
    pub left: Option<Brc>,
    /// Below it.
    pub bottom: Option<Brc>,
    /// On its right.
    pub right: Option<Brc>,
}

/// A picture, a horizontal rule or the preview of an object, in a line of text.
#[derive(Clone)]
pub struct Picture<'d> {
    document: &'d Document<'d>,
    cp: Cp,
    location: u32,
    record: PicfAndOfficeArtData<'d>,
}

pub(crate) fn picture_records<'d>(
    document: &'d Document<'d>,
) -> impl Iterator<Item = (u32, Result<PicfAndOfficeArtData<'d>>)> {
    let offsets = Marks::of(document).picture_locations().into_iter();
    offsets.map(|offset| (offset, read_record(document, offset)))
}

fn read_record<'d>(document: &'d Document<'_>, offset: u32) -> Result<PicfAndOfficeArtData<'d>> {
    read_picf(&document.store, offset)
        .or_else(|error| preview::of_object(document, offset).ok_or(error))
}

fn read_picf<'d>(store: &'d Store<'_>, offset: u32) -> Result<PicfAndOfficeArtData<'d>> {
    let data = store.data();
    let all = data.tail(PICF, offset as usize)?;
    let picf = data.parse(PICF, all, Picf::parse)?;
    let end = all.len().min(picf.size as usize);
    let mut body = &all[end.min(picf.header_size.into())..end];
    let mut record = PicfAndOfficeArtData { picf, name: None, picture: None, bare: &[] };
    if picf.mfpf.kind == PictureType::ShapeFile || bare::is_file_name(&picf, body) {
        let name;
        (body, name) = data.parse_prefix(PICF, body, sized(LEN_8, rest()).parser())?;
        record.name = Some(store.decode_ansi(name)).filter(|name| !name.is_empty());
    }
    if !matches!(picf.mfpf.kind, PictureType::Shape | PictureType::ShapeFile) {
        record.bare = body;
    } else if !body.is_empty() {
        let reader = art_reader(store, data);
        record.picture = Some(reader.inline_shape(data.offset_of(body), body.len())?);
    }
    Ok(record)
}

impl<'d> Picture<'d> {
    pub(crate) fn shown_by(document: &'d Document<'d>, inline: Inline<'_>) -> Option<Self> {
        let Content::Picture = inline.content() else { return None };
        let Some(offset) = inline.picture_location() else {
            let message = format!("the picture at character {} has no data", inline.position().0);
            document.store.diagnostics.violation(PICF, message);
            return None;
        };
        budget::check(document).ok()?;
        Self::at(document, inline.position(), offset)
            .filter(|picture| budget::spend(document, picture.parsed_size()))
    }

    pub(crate) fn bullet(document: &'d Document<'d>, index: Cp) -> Option<Self> {
        let find = || Some(document.bookmarks().iter().find(|it| it.name() == BULLETS)?.range());
        let cp = document.cache.drawings.bullets.get_or_init(find).as_ref()?.start + index.0;
        Self::at(document, cp, first_in(&Marks::of(document).pictures, cp..cp + 1)?)
            .filter(|picture| budget::spend(document, picture.parsed_size()))
    }

    pub(super) fn at(document: &'d Document<'d>, cp: Cp, location: u32) -> Option<Self> {
        let record = read_record(document, location);
        let record = document.store.diagnostics.recover(record, "a picture is left out")?;
        Some(Self { document, cp, location, record })
    }

    /// The bytes of its record that are read at each use, which those of the image are not.
    fn parsed_size(&self) -> usize {
        let rest = self.document.store.data().bytes().len().saturating_sub(self.location as usize);
        let image = self.shape().and_then(|shape| shape.image().or_else(|| shape.fill_image()));
        let skipped = image.map_or(self.record.bare.len(), |image| image.stored_size());
        rest.min(self.record.picf.size as usize).saturating_sub(skipped)
    }

    /// The width at which it is shown.
    pub fn width(&self) -> Twips {
        let picmid = &self.record.picf.picmid;
        shown(picmid.goal_width, picmid.crop[0], picmid.crop[2], picmid.scale_x)
    }

    /// The height at which it is shown.
    pub fn height(&self) -> Twips {
        let picmid = &self.record.picf.picmid;
        shown(picmid.goal_height, picmid.crop[1], picmid.crop[3], picmid.scale_y)
    }

    /// What is cut off its image.
    pub fn crop(&self) -> Crop {
        let picmid = &self.record.picf.picmid;
        let share = |side: usize, of: Twips| match of.0 {
            0 => 0.0,
            whole => f64::from(picmid.crop[side].0) / f64::from(whole),
        };
        let of_shape = self.shape().map(Shape::crop).filter(|crop| !crop.is_empty());
        of_shape.unwrap_or_else(|| Crop {
            left: share(0, picmid.goal_width),
            top: share(1, picmid.goal_height),
            right: share(2, picmid.goal_width),
            bottom: share(3, picmid.goal_height),
        })
    }

    /// Its visible borders.
    pub fn borders(&self) -> Borders {
        let stored = self.record.picf.picmid.borders;
        let mut sides = stored.map(|all| all.map(|side| Some(Brc::from(side)))).unwrap_or_default();
        let mut cursor = Cursor::new(self.document, self.cp);
        cursor.seek(self.cp..self.cp + 1);
        for prl in cursor.run.direct.of_run() {
            let (side, border) = match prl.property() {
                Some(Property::PicBrcTop80(border) | Property::PicBrcTop(border)) => (0, border),
                Some(Property::PicBrcLeft80(border) | Property::PicBrcLeft(border)) => (1, border),
                Some(Property::PicBrcBottom80(border) | Property::PicBrcBottom(border)) => {
                    (2, border)
                }
                Some(Property::PicBrcRight80(border) | Property::PicBrcRight(border)) => {
                    (3, border)
                }
                _ => continue,
            };
            sides[side] = Some(border);
        }
        let [top, left, bottom, right] = sides.map(|side| side.filter(Brc::is_visible));
        Borders { top, left, bottom, right }
    }

    /// Its alternative text.
    pub fn description(&self) -> Option<String> {
        self.shape()?.description()
    }

    /// Its name.
    pub fn name(&self) -> Option<String> {
        self.shape()?.name()
    }

    /// The path or URL of the file that it is linked to. Vet it before you emit it.
    pub fn linked_file(&self) -> Option<String> {
        self.shape().and_then(Shape::linked_file).or_else(|| self.record.name.clone())
    }

    /// Whether it is only a line between paragraphs.
    pub fn is_horizontal_rule(&self) -> bool {
        self.shape().is_some_and(|shape| shape.record().horizontal_rule().is_rule)
    }

    /// Its shape, which the formats from before Word 97 do not have.
    pub fn shape(&self) -> Option<Shape<'_, 'd>> {
        Some(Shape::inline(self.document, self.record.picture.as_ref()?))
    }

    /// Its image. A rule, a mere link and the place-holder of a drawing canvas have none.
    pub fn image(&self) -> Option<Image<'d>> {
        match self.shape() {
            Some(shape) => shape.image(),
            None => {
                let place = self.document.store.data().at(PICF, self.location as usize);
                let image = bare::image(self.document, &self.record, place);
                self.document.store.diagnostics.recover(image, "it is left out")?
            }
        }
    }

    /// The embedded object that it is the preview of.
    pub fn object(&self) -> Option<Object<'d>> {
        let own = || preview::of_object(self.document, self.location).map(|_| self.location);
        Object::numbered(
            self.document,
            marks::object_shown_at(self.document, self.cp).or_else(own)?,
        )
    }

    /// How it is stored.
    pub fn record(&self) -> &PicfAndOfficeArtData<'d> {
        &self.record
    }
}

fn shown(goal: Twips, crop_start: Twips, crop_end: Twips, thousandths: u16) -> Twips {
    let cropped = (i64::from(goal.0) - i64::from(crop_start.0) - i64::from(crop_end.0)).max(0);
    Twips(((cropped * i64::from(thousandths) + 500) / 1000) as i32)
}

impl fmt::Debug for Picture<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Picture")
            .field("width", &self.width())
            .field("height", &self.height())
            .finish_non_exhaustive()
    }
}
