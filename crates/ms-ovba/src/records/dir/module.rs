use msole_core::{CodePage, Error, Result, Structure};

use super::{Reader, UnknownRecord, id};
use crate::records::Text;

pub(crate) const MODULE: Structure = Structure::new("MODULE", "MS-OVBA 2.3.4.2.3.2");

/// The description of one module. MS-OVBA 2.3.4.2.3.2
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct ModuleRecord<'a> {
    /// Its name.
    pub name: Text<'a>,
    /// The name of its stream, and of its designer storage.
    pub stream_name: Text<'a>,
    /// Its description.
    pub doc_string: Text<'a>,
    /// Where in the stream the compiled code ends and the source starts.
    pub text_offset: u32,
    /// Its topic in the help file.
    pub help_context: u32,
    /// Whether it is a procedural module, and not a document, class or designer.
    pub is_procedural: bool,
    /// Whether it cannot be edited.
    pub is_read_only: bool,
    /// Whether other projects cannot use it.
    pub is_private: bool,
    /// Any other records.
    pub unknown: Vec<UnknownRecord<'a>>,
}

impl<'a> ModuleRecord<'a> {
    pub(super) fn read(reader: &mut Reader<'a, '_>, code_page: CodePage) -> Result<Self> {
        let place = reader.rest;
        let (id::MODULE_NAME, name) = reader.record(MODULE)? else {
            let place = reader.source.locate(MODULE, place);
            return Err(Error::damaged(place, "it does not start with a name"));
        };
        let mut module = Self { name: Text::new(name, code_page), ..Self::default() };
        while !matches!(reader.peek(), Some(id::MODULE_NAME | id::TERMINATOR)) {
            let (id, data) = reader.record(MODULE)?;
            let number = || u32::from_le_bytes(reader.number(MODULE, data));
            match id {
                id::MODULE_NAME_UNICODE => module.name.unicode = Some(data.into()),
                id::MODULE_STREAM_NAME => module.stream_name = Text::new(data, code_page),
                id::MODULE_STREAM_NAME_UNICODE => module.stream_name.unicode = Some(data.into()),
                id::MODULE_DOC_STRING => module.doc_string = Text::new(data, code_page),
                id::MODULE_DOC_STRING_UNICODE => module.doc_string.unicode = Some(data.into()),
                id::MODULE_OFFSET => module.text_offset = number(),
                id::MODULE_HELP_CONTEXT => module.help_context = number(),
                id::MODULE_COOKIE | id::MODULE_OBJECT => {}
                id::MODULE_PROCEDURAL => module.is_procedural = true,
                id::MODULE_READ_ONLY => module.is_read_only = true,
                id::MODULE_PRIVATE => module.is_private = true,
                id::MODULE_TERMINATOR => return Ok(module),
                _ => module.unknown.push(reader.unknown(MODULE, id, data)),
            }
        }
        reader.violation(MODULE, place, "the terminator is missing");
        Ok(module)
    }
}
