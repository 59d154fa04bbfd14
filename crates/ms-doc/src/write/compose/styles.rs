//! Giving each style its place in the style sheet.

use std::collections::HashMap;

use msole_core::Result;
use msole_core::codec::unwritable;

use super::catalog::{Catalog, check_name};
use crate::records::sprm::{Prl, Sprm, join};
use crate::records::style::StyleKind;
use crate::records::within;
use crate::store::layout::{FIXED_STYLES, StyleDefinition, USER_STYLE};
use crate::write::Style;
use crate::write::built_in::{self, DEFAULT_FONT, NO_LIST, NORMAL, TABLE_NORMAL};
use crate::write::format::Setting;

pub const TABLE_NORMAL_SLOT: u16 = 11;

#[derive(Debug, Default)]
pub struct Styles {
    /// Each style with its `sti`, by `istd`.
    slots: Vec<Option<(u16, Style)>>,
    /// By name in lower case.
    names: HashMap<String, (u16, StyleKind)>,
}

impl Styles {
    pub fn new(defined: &[Style]) -> Result<Self> {
        let mut styles = Self { slots: vec![None; FIXED_STYLES], ..Self::default() };
        defined.iter().try_for_each(|style| styles.define(style.clone()))?;
        styles.find(NORMAL, StyleKind::Paragraph)?;
        styles.find(DEFAULT_FONT, StyleKind::Character)?;
        styles.find(TABLE_NORMAL, StyleKind::Table)?;
        styles.find(NO_LIST, StyleKind::Numbering)?;
        Ok(styles)
    }

    fn define(&mut self, style: Style) -> Result<()> {
        let name = &style.name;
        check_name("style", name, 253)?;
        if name.trim().is_empty() || name.contains(',') {
            return Err(unwritable(format!(
                "the name of the style {name:?} is blank or has a comma"
            )));
        }
        let role = style.replaces.as_ref().unwrap_or(name).to_lowercase();
        let sti = match built_in::built_in(&role) {
            Some((sti, own)) if own.kind == style.kind => sti,
            None if style.replaces.is_none() => USER_STYLE,
            _ => {
                return Err(unwritable(format!("Word has no {} style {role:?}", noun(style.kind))));
            }
        };
        let slot = built_in::fixed_slot(sti).unwrap_or(self.slots.len());
        let istd = within("the number of styles", slot + 1, 0..=0x0FFD)? as u16 - 1;
        let mut keys = vec![name.to_lowercase(), role];
        keys.dedup();
        if keys.into_iter().any(|key| self.names.insert(key, (istd, style.kind)).is_some()) {
            return Err(unwritable(format!("the style {name:?} is defined twice")));
        }
        self.slots.resize(self.slots.len().max(slot + 1), None);
        self.slots[slot] = Some((sti, built_in::complete(sti, style)));
        Ok(())
    }

    /// The `istd` of a style. One of Word's own is added when it is first asked for.
    pub fn find(&mut self, name: &str, kind: StyleKind) -> Result<u16> {
        let key = name.to_lowercase();
        if !self.names.contains_key(&key) {
            built_in::built_in(&key).map(|(_, style)| self.define(style)).transpose()?;
        }
        match self.names.get(&key) {
            Some(&(istd, found)) if found == kind => Ok(istd),
            _ => Err(unwritable(format!("no {} style is called {name:?}", noun(kind)))),
        }
    }

    /// The borders of a table style. Rows repeat them for readers that know no table styles.
    pub fn borders(&mut self, mut istd: u16) -> Result<Vec<u8>> {
        // A loop of bases is refused later.
        for _ in 0..=self.slots.len() {
            let Some((_, style)) = &self.slots[usize::from(istd)] else { break };
            let is_borders =
                |prl: &Prl<'_>| matches!(prl.sprm(), Sprm::TTableBorders80 | Sprm::TTableBorders);
            let borders = join(style.table.modifiers().filter(is_borders));
            match style.base.clone() {
                Some(base) if borders.is_empty() => istd = self.find(&base, StyleKind::Table)?,
                _ => return Ok(borders),
            }
        }
        Ok(Vec::new())
    }
}

impl Catalog {
    pub fn paragraph_style(&mut self, name: &str) -> Result<u16> {
        self.styles.find(name, StyleKind::Paragraph)
    }

    /// The styles by `istd`.
    pub fn style_definitions(&mut self) -> Result<Vec<Option<StyleDefinition>>> {
        let mut definitions = Vec::new();
        // A style may bring in another, before or after its own slot.
        while let Some(slot) = self.styles.slots.iter().position(Option::is_some) {
            if let Some((sti, style)) = self.styles.slots[slot].take() {
                let definition = self.definition(slot as u16, sti, style)?;
                definitions.resize(self.styles.slots.len(), None);
                definitions[slot] = Some(definition);
            }
        }
        let base = |&istd: &u16| definitions[usize::from(istd)].as_ref()?.base;
        for style in definitions.iter().flatten() {
            if std::iter::successors(style.base, base).nth(definitions.len()).is_some() {
                return Err(unwritable(format!(
                    "the bases of the style {:?} form a loop",
                    style.name
                )));
            }
        }
        Ok(definitions)
    }

    fn definition(&mut self, istd: u16, sti: u16, style: Style) -> Result<StyleDefinition> {
        let (root, strays) = match style.kind {
            StyleKind::Character => (DEFAULT_FONT, style.paragraph.0.len() + style.table.0.len()),
            StyleKind::Table => (TABLE_NORMAL, 0),
            StyleKind::Numbering => (NO_LIST, 0),
            _ => (NORMAL, style.table.0.len()),
        };
        if strays != 0 {
            let (kind, name) = (noun(style.kind), &style.name);
            return Err(unwritable(format!(
                "the {kind} style {name:?} has formatting of another kind"
            )));
        }
        let base = self.styles.find(style.base.as_deref().unwrap_or(root), style.kind)?;
        for setting in style.paragraph.0.iter().filter(|_| style.kind == StyleKind::Paragraph) {
            if let Setting::List(name, level) = setting {
                self.lists.tie(name, *level, istd)?;
            }
        }
        Ok(StyleDefinition {
            base: (base != istd || style.base.is_some()).then_some(base),
            next: style.next.map(|next| self.styles.find(&next, style.kind)).transpose()?,
            table: self.encode(&style.table)?,
            paragraph: self.encode(&style.paragraph)?,
            character: self.encode(&style.character)?,
            ..StyleDefinition::new(style.name, sti, style.kind)
        })
    }
}

fn noun(kind: StyleKind) -> &'static str {
    match kind {
        StyleKind::Character => "character",
        StyleKind::Table => "table",
        StyleKind::Numbering => "numbering",
        _ => "paragraph",
    }
}
