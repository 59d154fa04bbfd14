//! Fields, and the data of those in forms. MS-DOC 2.8.25

use msole_core::Result;

use super::Composer;
use super::blocks::Context;
use super::catalog::check_name;
use crate::records::control::{FIELD_BEGIN, FIELD_END, FIELD_SEPARATOR, PICTURE};
use crate::records::field::FfDataFlags;
use crate::records::sprm::Sprm;
use crate::store::layout::{Put, refuse, sttb, within};
use crate::write::field::FormState;
use crate::write::format::Format;
use crate::write::run::Inline;
use crate::write::{FormField, Run};

/// The size of a `PICF`, which also heads the data of a field.
pub const PICF_SIZE: u16 = 0x44;

/// The keywords in the order of their `flt`, with `-` for a number that has none. MS-DOC 2.9.90
const KEYWORDS: &str = "- - - REF - FTNREF SET IF INDEX - STYLEREF - SEQ TOC INFO TITLE SUBJECT \
    AUTHOR KEYWORDS COMMENTS LASTSAVEDBY CREATEDATE SAVEDATE PRINTDATE REVNUM EDITTIME NUMPAGES \
    NUMWORDS NUMCHARS FILENAME TEMPLATE DATE TIME PAGE = QUOTE INCLUDE PAGEREF ASK FILLIN DATA \
    NEXT NEXTIF SKIPIF MERGEREC DDE DDEAUTO GLOSSARY PRINT EQ GOTOBUTTON MACROBUTTON AUTONUMOUT \
    AUTONUMLGL AUTONUM IMPORT LINK SYMBOL EMBED MERGEFIELD USERNAME USERINITIALS USERADDRESS \
    BARCODE DOCVARIABLE SECTION SECTIONPAGES INCLUDEPICTURE INCLUDETEXT FILESIZE FORMTEXT \
    FORMCHECKBOX NOTEREF TOA - MERGESEQ - - - AUTOTEXT COMPARE ADDIN - FORMDROPDOWN ADVANCE \
    DOCPROPERTY - CONTROL HYPERLINK AUTOTEXTLIST LISTNUM HTMLCONTROL BIDIOUTLINE ADDRESSBLOCK \
    GREETINGLINE SHAPE";

#[derive(Debug)]
pub struct OpenField {
    /// Whether its characters are in the table of fields.
    is_listed: bool,
    has_result: bool,
}

/// The `flt` of a field, or `None` for the five kinds that are kept out of the table.
fn field_type(keyword: &str) -> Option<u8> {
    const UNKNOWN: u8 = 1;
    let is_it = |known: &str| known != "-" && known.eq_ignore_ascii_case(keyword);
    let flt = KEYWORDS.split(' ').position(is_it).map_or(UNKNOWN, |flt| flt as u8);
    (!["XE", "TC", "RD", "TA", "PRIVATE"].into_iter().any(is_it)).then_some(flt)
}

fn keyword(code: &Run) -> Option<&str> {
    code.items.iter().find_map(|item| match item {
        Inline::Text(text) if text.trim_start().starts_with('=') => Some("="),
        Inline::Text(text) => text.split([' ', '"', '\\']).find(|word| !word.is_empty()),
        Inline::Run(run) => keyword(run),
        _ => Some(""),
    })
}

impl<'b> Composer<'b> {
    pub fn start_field(
        &mut self,
        code: &'b Run,
        has_result: bool,
        context: &Context,
    ) -> Result<()> {
        let keyword = keyword(code).unwrap_or_default();
        let inner = self.field_context(field_type(keyword).is_some(), context)?;
        self.open_field(keyword, has_result, &inner, |this| this.run(code, &inner))
    }

    /// Readers that go by the table of fields know the others only by this formatting.
    fn field_context(&mut self, is_listed: bool, context: &Context) -> Result<Context> {
        let mut format = Format::default();
        if !is_listed {
            format.set(Sprm::CFFldVanish, 1);
        }
        self.styled(context, None, &format)
    }

    fn open_field(
        &mut self,
        keyword: &str,
        has_result: bool,
        context: &Context,
        write_code: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let flt = field_type(keyword);
        self.field_character(FIELD_BEGIN, flt, context);
        self.scope.fields.push(OpenField { is_listed: flt.is_some(), has_result });
        self.part(context.part).open_fields += usize::from(flt.is_some());
        let depth = self.scope.fields.len();
        write_code(self)?;
        if self.scope.fields.len() != depth {
            return Err(refuse("a field starts or ends in the code of another, but not both"));
        }
        if has_result {
            self.field_character(FIELD_SEPARATOR, flt.and(Some(0xFF)), context);
        }
        Ok(())
    }

    pub fn end_field(&mut self, context: &Context) -> Result<()> {
        let message = "a field does not start in the story or cell in which it ends";
        let field = self.scope.fields.pop().ok_or_else(|| refuse(message))?;
        let context = &self.field_context(field.is_listed, context)?;
        let open = &mut self.part(context.part).open_fields;
        *open -= usize::from(field.is_listed);
        let flags = u8::from(*open != 0) << 6 | u8::from(field.has_result) << 7;
        self.field_character(FIELD_END, field.is_listed.then_some(flags), context);
        Ok(())
    }

    fn field_character(&mut self, character: u16, grffld: Option<u8>, context: &Context) {
        let position = self.special(character, context, &[]);
        if let Some(grffld) = grffld {
            let (positions, data) = &mut self.part(context.part).fields;
            positions.push(position);
            data.u8(character as u8).u8(grffld);
        }
    }

    pub fn form_field(&mut self, field: &FormField, context: &Context) -> Result<()> {
        let (keyword, result) = match &field.state {
            FormState::Text(text) => ("FORMTEXT", Some(text)),
            FormState::CheckBox(_) => ("FORMCHECKBOX", None),
            FormState::DropDown(..) => ("FORMDROPDOWN", None),
        };
        let (body, data) = (ff_data(field)?, &mut self.assembly.data);
        let mut pointer = Vec::new();
        pointer.sprm(Sprm::CFFldVanish, 1).sprm(Sprm::CPicLocation, data.len() as u32);
        data.u32(u32::from(PICF_SIZE) + body.len() as u32).u16(PICF_SIZE).zeros(62).bytes(&body);
        self.open_field(keyword, result.is_some(), context, |this| {
            this.text(&format!(" {keyword} "), context)?;
            this.special(PICTURE, context, pointer.sprm(Sprm::CFData, 1));
            Ok(())
        })?;
        self.text(result.map_or("", String::as_str), context)?;
        self.end_field(context)
    }
}

/// MS-DOC 2.9.78
fn ff_data(field: &FormField) -> Result<Vec<u8>> {
    check_name("form field", &field.name, 20)?;
    check_name("help text", &field.help, 255)?;
    let (bits, choices) = match &field.state {
        FormState::Text(_) => (0, Vec::new()),
        FormState::CheckBox(checked) => (1 | u16::from(*checked) << 2, Vec::new()),
        FormState::DropDown(choices, chosen) => {
            let len = within("the number of a form field's choices", choices.len(), 1..=25)?;
            let chosen = within("the index of a form field's choice", *chosen, 0..=len - 1)?;
            choices.iter().try_for_each(|choice| check_name("choice", choice, 255))?;
            (2 | (chosen as u16) << 2 | FfDataFlags::HAS_LIST.bits(), sttb(choices)?)
        }
    };
    let help = if field.help.is_empty() { 0 } else { FfDataFlags::OWN_HELP.bits() };
    let mut out = Vec::new();
    out.u32(u32::MAX).u16(bits | help).u16(0).u16(20).xstz(&field.name)?;
    match field.state {
        FormState::Text(_) => out.xstz("")?,
        _ => out.u16(0),
    };
    out.xstz("")?.xstz(&field.help)?.xstz("")?.xstz("")?.xstz("")?.bytes(&choices);
    Ok(out)
}
