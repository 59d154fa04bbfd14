//! The characters that stand for pictures and objects, found in one pass over the text.

use std::ops::Range;

use crate::model::format::Cursor;
use crate::model::{CharacterFlags, Document, text};
use crate::records::Cp;
use crate::records::control::{FIELD_SEPARATOR, PICTURE};

/// A character with a `sprmCPicLocation`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    pub cp: Cp,
    pub location: u32,
}

/// Both lists are in order of position.
#[derive(Debug, Default)]
pub(super) struct Marks {
    pub pictures: Vec<Mark>,
    /// The separators of the fields that hold objects.
    pub objects: Vec<Mark>,
}

impl Marks {
    pub fn of<'d>(document: &'d Document<'_>) -> &'d Self {
        document.cache.drawings.marks.get_or_init(|| Self::read(document))
    }

    /// The location of each picture once, in rising order.
    pub fn picture_locations(&self) -> Vec<u32> {
        let mut locations: Vec<u32> = self.pictures.iter().map(|mark| mark.location).collect();
        locations.sort_unstable();
        locations.dedup();
        locations
    }

    fn read(document: &Document<'_>) -> Self {
        let mut marks = Self::default();
        let mut cursor = Cursor::new(document, Cp(0));
        for (start, units) in text::units(document, Cp(0)..document.pieces.end()) {
            units.find_all([PICTURE, FIELD_SEPARATOR], |index, character| {
                let cp = start + index as u32;
                cursor.seek(cp..cp + 1);
                let properties = &cursor.run.properties;
                let has = |flag| properties.flags.contains(flag);
                let list = match character {
                    FIELD_SEPARATOR if has(CharacterFlags::OLE_OBJECT) => &mut marks.objects,
                    PICTURE if has(CharacterFlags::SPECIAL) && !has(CharacterFlags::DATA) => {
                        &mut marks.pictures
                    }
                    _ => return,
                };
                list.extend(properties.location.map(|location| Mark { cp, location }));
            });
        }
        marks
    }
}

/// The location of the first of `marks` in `range`.
pub(super) fn first_in(marks: &[Mark], range: Range<Cp>) -> Option<u32> {
    let first = marks.get(marks.partition_point(|mark| mark.cp < range.start))?;
    range.contains(&first.cp).then_some(first.location)
}

/// The number of the object whose field has the picture at `cp` as its result.
pub(super) fn object_shown_at(document: &Document<'_>, cp: Cp) -> Option<u32> {
    let before = Cp(cp.0.checked_sub(1)?);
    (text::unit_at(document, before) == Some(FIELD_SEPARATOR))
        .then(|| first_in(&Marks::of(document).objects, before..cp))?
}
