//! Embedded objects. Their data is in the form of OLE 1, around a compound file or native data.

use ms_cfb_io::{CompoundFile, Entry};
use ms_doc::Twips;
use ms_doc::sprm::Sprm;
use ms_doc::write::{Field, Picture, Run, Storage};
use msole_core::{Error, ErrorKind, Result, image_file};
use nom::combinator::verify;
use nom::multi::length_data;
use nom::number::complete::le_u32;
use nom::{IResult, Parser};

use super::flow::Piece;
use super::input::{Data, Event};
use super::{RTF, Reader, clean, omission};

const OBJ_INFO: &str = "\u{3}ObjInfo";
/// An embedded object that a metafile shows. MS-DOC 2.9.165
const EMBEDDED_INFO: &[u8] = &[0, 0, 3, 0];

/// The class and the native data of an `EmbeddedObject`. MS-OLEDS 2.2.5
fn embedded(input: &[u8]) -> IResult<&[u8], (&[u8], &[u8]), ()> {
    const EMBEDDED: u32 = 2;
    let (format, sized) = (verify(le_u32, |&format| format == EMBEDDED), || length_data(le_u32));
    let fields = (le_u32, format, sized(), sized(), sized(), sized());
    fields.map(|(_version, _, class, _topic, _item, native)| (class, native)).parse(input)
}

impl Reader<'_> {
    /// Reads `\objdata`, and gives the start of the field that shows the object.
    pub(super) fn object(&mut self) -> Result<Option<Run>> {
        let (depth, mut data) = (self.input.depth(), Data::default());
        while let Some(event) = self.input.next(depth) {
            match event {
                Event::Word(word) if word.is_optional => self.input.skip(),
                event => data.push(&event),
            }
        }
        let parts = embedded(&data.bytes).ok().map(|(_, parts)| parts);
        let (class, storage) =
            match parts.map(|(class, native)| (class, self.storage(class, native))) {
                Some((class, Ok(storage))) => (String::from_utf8_lossy(class), storage),
                Some((_, Err(error))) if matches!(error.kind(), ErrorKind::Limit(_)) => {
                    return Err(error);
                }
                _ => {
                    self.omissions.add(omission::OBJECT);
                    return Ok(None);
                }
            };
        self.objects.push(storage);
        let class = class.replace(|c: char| !c.is_alphanumeric() && !"._".contains(c), "");
        let start = Field::start(format!("EMBED {}", clean(&class, 39)));
        let number = (self.objects.len() as u32).to_le_bytes();
        Ok(Some(start.sprm(Sprm::CFOle2, [1]).sprm(Sprm::CPicLocation, number)))
    }

    /// Adds a blank picture if the result of an object's field is empty so far. Outputs put the
    /// content of an object in the place of its picture.
    pub(super) fn show_object(&mut self) -> Result<()> {
        /// The header of a bitmap of one pixel of 24 bits, and that pixel in white.
        const BLANK: &[u8] = b"\x0C\0\0\0\x01\0\x01\0\x01\0\x18\0\xFF\xFF\xFF\0";
        let is_empty = self.story.text.is_empty()
            && matches!(self.story.pieces.last(), Some(Piece::Start(..)));
        match image_file::bmp(BLANK).filter(|_| is_empty) {
            Some(file) => self.push(Picture::new(file, Twips(240), Twips(240))),
            None => Ok(()),
        }
    }

    fn storage(&mut self, class: &[u8], native: &[u8]) -> Result<Storage<'static>> {
        let mut storage = Storage::new();
        if CompoundFile::has_signature(native) {
            storage = self.copy(CompoundFile::parse_with(native, self.limits)?.root())?;
        } else {
            let sized = |bytes: &[u8]| [&(bytes.len() as u32).to_le_bytes(), bytes].concat();
            // A header, the name for people, no clipboard format, and the class. MS-OLEDS 2.3.8
            let header = [0xFFFE_0001, 0x0A03, u32::MAX, 0, 0, 0, 0].map(u32::to_le_bytes);
            let names = [header.as_flattened(), &sized(class), &[0; 4], &sized(class)].concat();
            storage.set_stream("\u{1}CompObj", names)?;
            storage.set_stream("\u{1}Ole10Native", sized(native))?;
        }
        if storage.stream(OBJ_INFO).is_none() {
            storage.set_stream(OBJ_INFO, EMBEDDED_INFO)?;
        }
        Ok(storage)
    }

    /// A copy of `entry` that owns its streams.
    fn copy(&mut self, entry: Entry<'_, '_>) -> Result<Storage<'static>> {
        let mut storage = Storage::new();
        storage.set_clsid(entry.clsid());
        for child in entry.children() {
            if child.is_storage() {
                storage.set_storage(child.name(), self.nested(|this| this.copy(child))?)?;
            } else {
                let bytes = child.read().into_owned();
                if (bytes.len() as u64) < child.size() {
                    return Err(Error::damaged(RTF, "a stream of an object is cut short"));
                }
                self.spend(bytes.len())?;
                storage.set_stream(child.name(), bytes)?;
            }
        }
        Ok(storage)
    }
}
