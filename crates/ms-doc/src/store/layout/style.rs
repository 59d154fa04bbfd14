//! The style sheet. MS-DOC 2.9.271

use msole_core::Result;

use super::{Put, within};
use crate::records::style::{Grfstd, NO_STYLE, StyleKind};

/// The slots that are kept for built-in styles.
pub const FIXED_STYLES: usize = 15;
/// The `sti` of a style that is not built in.
pub const USER_STYLE: u16 = 0x0FFE;
/// How many built-in styles Word 2002 has.
const BUILT_IN_STYLES: u16 = 156;
const STDF_SIZE: u16 = 18;

/// One style. Sets of modifiers that its kind lacks are not written. MS-DOC 2.9.258
#[derive(Clone, Debug)]
pub struct StyleDefinition {
    pub name: String,
    pub sti: u16,
    pub kind: StyleKind,
    pub base: Option<u16>,
    /// `None` for itself.
    pub next: Option<u16>,
    pub flags: Grfstd,
    pub table: Vec<u8>,
    pub paragraph: Vec<u8>,
    pub character: Vec<u8>,
}

impl StyleDefinition {
    pub fn new(name: impl Into<String>, sti: u16, kind: StyleKind) -> Self {
        Self {
            name: name.into(),
            sti,
            kind,
            base: None,
            next: None,
            flags: Grfstd::empty(),
            table: Vec::new(),
            paragraph: Vec::new(),
            character: Vec::new(),
        }
    }

    fn encode(&self, istd: u16) -> Result<Vec<u8>> {
        let paragraph = [&istd.to_le_bytes(), &self.paragraph[..]].concat();
        let sets: &[&[u8]] = match self.kind {
            StyleKind::Character => &[&self.character],
            StyleKind::Table => &[&self.table, &paragraph, &self.character],
            StyleKind::Numbering => &[&paragraph],
            _ => &[&paragraph, &self.character],
        };
        let mut out = Vec::new();
        out.u16(self.sti).u16(u16::from(u8::from(self.kind)) | self.base.unwrap_or(NO_STYLE) << 4);
        out.u16(sets.len() as u16 | self.next.unwrap_or(istd) << 4).u16(0).u16(self.flags.bits());
        out.zeros(8).xstz(&self.name)?;
        for set in sets {
            out.counted("the size in bytes of a style", set)?.zeros(set.len() % 2);
        }
        let size = within("the size in bytes of a style", out.len(), 0..=0x7FFF)? as u16;
        out[6..8].copy_from_slice(&size.to_le_bytes());
        Ok(out)
    }
}

/// `styles` are by `istd`. `fonts` are the defaults for ASCII, East Asian, other and complex text.
pub fn style_sheet(styles: &[Option<StyleDefinition>], fonts: [u16; 4]) -> Result<Vec<u8>> {
    let len = within("the number of styles", styles.len().max(FIXED_STYLES), 0..=0x0FFD)? as u16;
    let mut head = Vec::new();
    head.u16(len).u16(STDF_SIZE).u16(1).u16(BUILT_IN_STYLES).u16(FIXED_STYLES as u16).u16(0);
    fonts.into_iter().fold(&mut head, Put::u16).u16(4).zeros(4 * usize::from(BUILT_IN_STYLES));
    let mut out = Vec::new();
    out.u16(head.len() as u16).bytes(&head);
    for istd in 0..len {
        let style = styles.get(usize::from(istd)).and_then(Option::as_ref);
        let bytes = style.map(|style| style.encode(istd)).transpose()?.unwrap_or_default();
        out.u16(bytes.len() as u16).bytes(&bytes);
    }
    Ok(out)
}
