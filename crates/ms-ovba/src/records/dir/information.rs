use msole_core::{CodePage, Result, Structure, enumeration};

use super::{Reader, Reference, UnknownRecord, id};
use crate::records::Text;

const INFORMATION: Structure = Structure::new("PROJECTINFORMATION", "MS-OVBA 2.3.4.2.1");
const ENGLISH: u32 = 0x409;

enumeration! {
    /// The platform that a project was saved on. MS-OVBA 2.3.4.2.1.1
    pub enum SysKind: u32 {
        /// 16-bit Windows.
        Win16 = 0,
        /// 32-bit Windows.
        Win32 = 1,
        /// The Macintosh.
        Macintosh = 2,
        /// 64-bit Windows.
        Win64 = 3,
    }
}

/// The settings of a project. MS-OVBA 2.3.4.2.1
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct ProjectInformation<'a> {
    /// The platform.
    pub sys_kind: SysKind,
    /// The compatibility version, which only recent versions of Office write.
    pub compat_version: Option<u32>,
    /// The project's locale.
    pub lcid: u32,
    /// The locale of its calls to Automation servers.
    pub lcid_invoke: u32,
    /// The code page as it is stored. See [`Project::code_page`](crate::Project::code_page).
    pub code_page: CodePage,
    /// The project's name.
    pub name: Text<'a>,
    /// Its description.
    pub doc_string: Text<'a>,
    /// The path of its help file.
    pub help_file: Text<'a>,
    /// Its topic in that file.
    pub help_context: u32,
    /// The flags of its type library.
    pub lib_flags: u32,
    /// Its major version.
    pub version_major: u32,
    /// Its minor version.
    pub version_minor: u16,
    /// Its compilation constants, as in `a = 1 : b = 2`.
    pub constants: Option<Text<'a>>,
    /// Any other records.
    pub unknown: Vec<UnknownRecord<'a>>,
}

impl Default for ProjectInformation<'_> {
    fn default() -> Self {
        Self {
            sys_kind: SysKind::Win32,
            compat_version: None,
            lcid: ENGLISH,
            lcid_invoke: ENGLISH,
            code_page: CodePage::WINDOWS_1252,
            name: Text::default(),
            doc_string: Text::default(),
            help_file: Text::default(),
            help_context: 0,
            lib_flags: 0,
            version_major: 1,
            version_minor: 0,
            constants: None,
            unknown: Vec::new(),
        }
    }
}

impl<'a> ProjectInformation<'a> {
    /// The code page to read and write text in.
    pub(crate) fn text_code_page(&self) -> CodePage {
        let holds_ascii = self.code_page.decode(b"Az").is_some_and(|text| text == "Az");
        if holds_ascii { self.code_page } else { CodePage::WINDOWS_1252 }
    }

    /// Records are taken as they come, since old versions of Office leave some out.
    pub(super) fn fill(&mut self, reader: &mut Reader<'a, '_>) -> Result<()> {
        let start = reader.rest;
        while reader.peek().is_some_and(|id| id != id::MODULES && !Reference::starts_with(id)) {
            let (id, data) = reader.record(INFORMATION)?;
            self.set(id, data, reader);
        }
        // Some projects have 0, which to Windows means the system's own code page.
        if self.text_code_page() != self.code_page && self.code_page.number() != 0 {
            let message = format!("code page {} is unknown, so 1252 is used", self.code_page);
            reader.violation(INFORMATION, start, message);
        }
        if self.name.bytes.is_empty() {
            reader.violation(INFORMATION, start, "the project has no name");
        }
        Ok(())
    }

    fn set(&mut self, id: u16, data: &'a [u8], reader: &Reader<'a, '_>) {
        let number = || u32::from_le_bytes(reader.number(INFORMATION, data));
        let text = |information: &Self| Text::new(data, information.text_code_page());
        match id {
            id::SYS_KIND => self.sys_kind = number().into(),
            id::COMPAT_VERSION => self.compat_version = Some(number()),
            id::LCID => self.lcid = number(),
            id::LCID_INVOKE => self.lcid_invoke = number(),
            id::CODE_PAGE => {
                self.code_page =
                    CodePage::new(u16::from_le_bytes(reader.number(INFORMATION, data)));
            }
            id::NAME => self.name = text(self),
            id::DOC_STRING => self.doc_string = text(self),
            id::DOC_STRING_UNICODE => self.doc_string.unicode = Some(data.into()),
            id::HELP_FILE => self.help_file = text(self),
            id::HELP_FILE_2 if data == self.help_file.bytes() => {}
            id::HELP_FILE_2 => reader.violation(INFORMATION, data, "the two help paths differ"),
            id::HELP_CONTEXT => self.help_context = number(),
            id::LIB_FLAGS => self.lib_flags = number(),
            id::VERSION => {
                let [major @ .., low, high] = reader.number::<6>(INFORMATION, data);
                self.version_major = u32::from_le_bytes(major);
                self.version_minor = u16::from_le_bytes([low, high]);
            }
            id::CONSTANTS => self.constants = Some(text(self)),
            id::CONSTANTS_UNICODE => {
                self.constants.get_or_insert_default().unicode = Some(data.into());
            }
            _ => self.unknown.push(reader.unknown(INFORMATION, id, data)),
        }
    }

    /// The data of PROJECTVERSION.
    pub(crate) fn version(&self) -> Vec<u8> {
        [&self.version_major.to_le_bytes()[..], &self.version_minor.to_le_bytes()].concat()
    }
}
