//! Text boxes and floating pictures, as the shapes of Word 97 and the drawing objects of Word 6.

use ms_doc::Twips;
use ms_doc::records::shape::{ShapeOrigin, ShapeWrap};
use ms_doc::write::{Blocks, Place, TextBox};
use msole_core::Result;

use super::flow::Piece;
use super::picture::{Image, side};
use super::story::Kind;
use super::token::Word;
use super::{LONGEST, Reader, omission};

const MOST_PICTURES: usize = 0xFFF;
const MOST_TEXT_BOXES: usize = 0x7000;

/// How many float so far.
#[derive(Debug, Default)]
pub struct Counts {
    pictures: usize,
    text_boxes: usize,
}

/// Where a shape is. Each pair is across and down.
#[derive(Clone, Copy, Debug, Default)]
pub struct Frame {
    start: [i32; 2],
    end: [Option<i32>; 2],
    origin: [Option<ShapeOrigin>; 2],
    wrap: Option<ShapeWrap>,
    is_behind_text: bool,
}

impl Frame {
    fn apply(&mut self, word: Word<'_>) {
        let offset = word.number().clamp(-LONGEST, LONGEST);
        match word.name {
            "shpleft" | "dpx" => self.start[0] = offset,
            "shptop" | "dpy" => self.start[1] = offset,
            "shpright" => self.end[0] = Some(offset),
            "shpbottom" => self.end[1] = Some(offset),
            "dpxsize" => self.end[0] = Some(self.start[0] + offset),
            "dpysize" => self.end[1] = Some(self.start[1] + offset),
            "shpbxpage" | "dobxpage" => self.origin[0] = Some(ShapeOrigin::Page),
            "shpbypage" | "dobypage" => self.origin[1] = Some(ShapeOrigin::Page),
            "shpbxmargin" | "dobxmargin" => self.origin[0] = Some(ShapeOrigin::Margin),
            "shpbymargin" | "dobymargin" => self.origin[1] = Some(ShapeOrigin::Margin),
            "shpwr" => self.wrap = Some((offset.clamp(0, 5) as u8).into()),
            "shpfblwtxt" => self.is_behind_text = word.is_on(),
            _ => {}
        }
    }

    fn size(self) -> Option<[Twips; 2]> {
        let length = |axis: usize| Some(side((self.end[axis]? - self.start[axis]).into()));
        Some([length(0)?, length(1)?])
    }

    fn place(self) -> Place {
        let [across, down] = self.origin.map(|origin| origin.unwrap_or(ShapeOrigin::Text));
        let place = Place::new(Twips(self.start[0]), Twips(self.start[1])).origin(across, down);
        match self.wrap {
            Some(ShapeWrap::None) if self.is_behind_text => place.behind_text(),
            wrap => wrap.into_iter().fold(place, Place::wrap),
        }
    }
}

impl Reader<'_> {
    /// Reads `\shp`, `\shpgrp` or `\do`. The members of a group all get its frame.
    pub(super) fn shape(&mut self, group: Option<Frame>) -> Result<()> {
        let (depth, mut frame, mut is_group) =
            (self.input.depth(), group.unwrap_or_default(), false);
        let (mut property, mut description) = (String::new(), String::new());
        let (mut images, mut texts) = (Vec::new(), Vec::new());
        while let Some(word) = self.input.next_word(depth) {
            match word.name {
                "shp" | "shpgrp" => {
                    is_group = true;
                    self.nested(|this| this.shape(Some(frame)))?;
                }
                "shptxt" | "dptxbxtext" => {
                    texts.push(self.side_story(Kind::Side)?.finish(&mut self.omissions));
                }
                "sn" => property = self.input.text(),
                "sv" if property == "wzDescription" => description = self.input.text(),
                "pict" if property == "pib" => images.push(self.picture()),
                "shprslt" => self.input.skip(),
                _ if group.is_none() => frame.apply(word),
                _ => {}
            }
        }
        if images.is_empty() && texts.is_empty() && !is_group {
            self.omissions.add(omission::DRAWING);
        }
        for image in images.into_iter().flatten() {
            let description = std::mem::take(&mut description);
            let size = frame.size().filter(|_| group.is_none()).unwrap_or(image.size);
            self.floating_picture(image.shown(size, description), frame)?;
        }
        texts.into_iter().try_for_each(|content| self.text_box(content, frame))
    }

    fn allows_floating(&self) -> bool {
        matches!(self.story.kind, Kind::Body | Kind::Header)
    }

    fn floating_picture(&mut self, image: Image, frame: Frame) -> Result<()> {
        self.shapes.pictures += 1;
        let floats = self.allows_floating() && self.shapes.pictures <= MOST_PICTURES;
        let picture = image.into_picture();
        self.push(if floats { picture.floating(frame.place()) } else { picture })
    }

    fn text_box(&mut self, content: Blocks, frame: Frame) -> Result<()> {
        self.shapes.text_boxes += 1;
        if !self.allows_floating() || self.shapes.text_boxes > MOST_TEXT_BOXES {
            self.move_to_end(content);
            return Ok(());
        }
        let mut text_box = TextBox::new(content).at(frame.place());
        if let Some([width, height]) = frame.size() {
            text_box = text_box.size(width, height);
        }
        let anchor = self.visible_like_text(text_box)?;
        self.push_piece(Piece::Content(anchor))
    }
}
