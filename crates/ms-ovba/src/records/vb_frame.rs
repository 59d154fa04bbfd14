//! The properties that VBA keeps for a designer. MS-OVBA 2.3.5

use msole_core::parse::{Fault, Source};
use msole_core::{CodePage, Diagnostics, Error, Guid, Result, Structure};
use nom::Parser;
use nom::bytes::complete::tag_no_case;
use nom::character::complete::{char, i32, space0, space1, u8};
use nom::combinator::{opt, rest};
use nom::number::complete::double;
use nom::sequence::terminated;

use super::Text;
use super::grammar::{assignment, guid, lines, quoted, vba_bool, whole};

pub(crate) const VB_FRAME: Structure = Structure::new("VBFrame", "MS-OVBA 2.3.5");

/// The window of a form or other designer. MS-OVBA 2.3.5
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct VbFrame<'a> {
    /// The kind of designer.
    pub class_id: Guid,
    /// The name of its module.
    pub name: Text<'a>,
    /// What was set at design time.
    pub properties: DesignerProperties<'a>,
}

impl<'a> VbFrame<'a> {
    /// The class of an Office form.
    pub const OFFICE_FORM: Guid = Guid::from_u128(0xC62A69F0_16DC_11CE_9E98_00AA00574A4F);

    pub(crate) fn read(
        source: Source<'a>,
        code_page: CodePage,
        diagnostics: &Diagnostics,
    ) -> Result<Self> {
        let mut lines = lines(source.bytes()).map(<[u8]>::trim_ascii);
        let begin = |line| whole(line, (tag_no_case("Begin"), space1, guid, space1, rest));
        let Some((_, _, class_id, _, name)) = lines.nth(1).and_then(begin) else {
            return Err(Error::damaged(source.at(VB_FRAME, 0), "the Begin line is missing"));
        };
        let mut properties = DesignerProperties::default();
        for line in lines.take_while(|line| !line.eq_ignore_ascii_case(b"End")) {
            let known =
                assignment(line).and_then(|(key, text)| properties.set(key, text, code_page));
            if known.is_none() {
                diagnostics.violation(source.locate(VB_FRAME, line), "a line breaks the grammar");
            }
        }
        Ok(Self { class_id, name: Text::new(name, code_page), properties })
    }
}

/// A value and the comment that may follow it.
fn value<'a, P: Parser<&'a [u8], Error = Fault<'a>>>(
    text: &'a [u8],
    parser: P,
) -> Option<P::Output> {
    whole(text, terminated(parser, (space0, opt((char('\''), rest)))))
}

macro_rules! properties {
    ($code_page:ident; $($(#[$meta:meta])* $key:literal => $field:ident: $type:ty = $parser:expr,)*) => {
        /// The properties of a designer that are set. Lengths are in twips. MS-OVBA 2.3.5.1
        #[derive(Clone, Debug, Default, PartialEq)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize))]
        #[non_exhaustive]
        pub struct DesignerProperties<'a> {
            $($(#[$meta])* pub $field: Option<$type>,)*
        }

        impl<'a> DesignerProperties<'a> {
            fn set(&mut self, key: &[u8], text: &'a [u8], $code_page: CodePage) -> Option<()> {
                $(if key.eq_ignore_ascii_case($key.as_bytes()) {
                    self.$field = Some(value(text, $parser)?);
                    return Some(());
                })*
                None
            }
        }
    };
}

properties! {
    code_page;
    /// The title.
    "Caption" => caption: Text<'a> = quoted(code_page),
    /// The inner height.
    "ClientHeight" => client_height: f64 = double,
    /// The left edge of the inner area.
    "ClientLeft" => client_left: f64 = double,
    /// The top edge of the inner area.
    "ClientTop" => client_top: f64 = double,
    /// The inner width.
    "ClientWidth" => client_width: f64 = double,
    /// Whether it takes input.
    "Enabled" => enabled: bool = vba_bool,
    /// Its topic in the project's help file.
    "HelpContextID" => help_context_id: i32 = i32,
    /// Whether it is mirrored.
    "RightToLeft" => right_to_left: bool = vba_bool,
    /// Whether it blocks the host while it is shown.
    "ShowModal" => show_modal: bool = vba_bool,
    /// 0 for a set place, 1 for the middle of its owner, 2 of the screen, 3 for the corner.
    "StartUpPosition" => start_up_position: u8 = u8,
    /// Free text of its author.
    "Tag" => tag: Text<'a> = quoted(code_page),
    /// How often it was changed and saved.
    "TypeInfoVer" => type_info_ver: i32 = i32,
    /// Whether it is shown.
    "Visible" => visible: bool = vba_bool,
    /// Whether its title bar has a help button.
    "WhatsThisButton" => whats_this_button: bool = vba_bool,
    /// Whether it has a help topic.
    "WhatsThisHelp" => whats_this_help: bool = vba_bool,
}
