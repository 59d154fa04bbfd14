//! Fields, and the data of those in forms. MS-DOC 2.8.25

use msole_core::Result;
use msole_core::codec::{plain, to_vec, unwritable};

use super::Composer;
use super::blocks::Context;
use super::catalog::check_name;
use crate::records::control::{FIELD_BEGIN, FIELD_END, FIELD_SEPARATOR, PICTURE};
use crate::records::field::{
    FfData, FfDataFlags, FieldCharacter, FieldEndFlags, FieldType, Fld, FormFieldKind,
    NilPicfAndBinData,
};
use crate::records::sprm::Property::*;
use crate::records::sprm::Toggle;
use crate::records::{Cp, Sttb, within};
use crate::write::field::FormState;
use crate::write::format::Format;
use crate::write::run::Inline;
use crate::write::{FormField, Run};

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
fn field_type(keyword: &str) -> Option<FieldType> {
    let is_it = |known: &str| known != "-" && known.eq_ignore_ascii_case(keyword);
    let flt =
        KEYWORDS.split(' ').position(is_it).map_or(FieldType::Unparsed, |flt| (flt as u8).into());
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
            format.set([CFFldVanish(Toggle::On)]);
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
        self.field_character(FIELD_BEGIN, flt.map(Fld::Begin), context)?;
        self.scope.fields.push(OpenField { is_listed: flt.is_some(), has_result });
        self.part(context.part).open_fields += usize::from(flt.is_some());
        let depth = self.scope.fields.len();
        write_code(self)?;
        if self.scope.fields.len() != depth {
            return Err(unwritable("a field starts or ends in the code of another, but not both"));
        }
        if has_result {
            self.field_character(FIELD_SEPARATOR, flt.and(Some(Fld::Separator)), context)?;
        }
        Ok(())
    }

    pub fn end_field(&mut self, context: &Context) -> Result<()> {
        let message = "a field does not start in the story or cell in which it ends";
        let field = self.scope.fields.pop().ok_or_else(|| unwritable(message))?;
        let context = &self.field_context(field.is_listed, context)?;
        let open = &mut self.part(context.part).open_fields;
        *open -= usize::from(field.is_listed);
        let mut flags = FieldEndFlags::empty();
        flags.set(FieldEndFlags::NESTED, *open != 0);
        flags.set(FieldEndFlags::HAS_SEPARATOR, field.has_result);
        self.field_character(FIELD_END, field.is_listed.then_some(Fld::End(flags)), context)
    }

    fn field_character(
        &mut self,
        character: u16,
        fld: Option<Fld>,
        context: &Context,
    ) -> Result<()> {
        let position = Cp(self.special(character, context, [])?);
        self.part(context.part).fields.extend(fld.map(|fld| (position, FieldCharacter::from(fld))));
        Ok(())
    }

    pub fn form_field(&mut self, field: &FormField, context: &Context) -> Result<()> {
        let (keyword, result) = match &field.state {
            FormState::Text(text) => ("FORMTEXT", Some(text)),
            FormState::CheckBox(_) => ("FORMCHECKBOX", None),
            FormState::DropDown(..) => ("FORMDROPDOWN", None),
        };
        let location = self.assembly.data.len() as u32;
        NilPicfAndBinData::new(&to_vec(plain(), &ff_data(field)?)?)
            .write(&mut self.assembly.data)?;
        let pointer = [CFFldVanish(Toggle::On), CPicLocation(location), CFData(true)];
        self.open_field(keyword, result.is_some(), context, |this| {
            this.text(&format!(" {keyword} "), context)?;
            this.special(PICTURE, context, pointer).map(drop)
        })?;
        self.text(result.map_or("", String::as_str), context)?;
        self.end_field(context)
    }
}

fn ff_data(field: &FormField) -> Result<FfData> {
    check_name("form field", &field.name, 20)?;
    check_name("help text", &field.help, 255)?;
    let (name, help) = (field.name.clone(), field.help.clone());
    let mut data = FfData { size: 20, name, help, default_result: Some(0), ..FfData::default() };
    data.flags.set(FfDataFlags::OWN_HELP, !field.help.is_empty());
    match &field.state {
        FormState::Text(_) => {
            (data.default_text, data.default_result) = (Some(String::new()), None)
        }
        FormState::CheckBox(checked) => {
            (data.kind, data.result) = (FormFieldKind::CheckBox, u8::from(*checked));
        }
        FormState::DropDown(choices, chosen) => {
            let len = within("the number of a form field's choices", choices.len(), 1..=25)?;
            let chosen = within("the index of a form field's choice", *chosen, 0..=len - 1)?;
            choices.iter().try_for_each(|choice| check_name("choice", choice, 255))?;
            (data.kind, data.result) = (FormFieldKind::DropDown, chosen as u8);
            data.flags |= FfDataFlags::HAS_LIST;
            data.choices = Some(Sttb::of_strings(choices));
        }
    }
    Ok(data)
}
