//! The list that gives each part its type.

use std::collections::HashSet;

use super::xml::{Item, List};
use super::{Package, damaged, key};
use crate::Result;

const LIST: &str = "/[Content_Types].xml";
pub(super) const PROJECT: &str = "application/vnd.ms-office.vbaProject";

/// A macro-free extension, how the macro-enabled types of its family start, and its own type.
const MACRO_FREE: [(&str, &str, &str); 10] = [
    ("docx", "ms-word.", "openxmlformats-officedocument.wordprocessingml.document"),
    ("dotx", "ms-word.", "openxmlformats-officedocument.wordprocessingml.template"),
    ("xlsx", "ms-excel.", "openxmlformats-officedocument.spreadsheetml.sheet"),
    ("xltx", "ms-excel.", "openxmlformats-officedocument.spreadsheetml.template"),
    ("pptx", "ms-powerpoint.", "openxmlformats-officedocument.presentationml.presentation"),
    ("potx", "ms-powerpoint.", "openxmlformats-officedocument.presentationml.template"),
    ("ppsx", "ms-powerpoint.", "openxmlformats-officedocument.presentationml.slideshow"),
    ("vsdx", "ms-visio.", "ms-visio.drawing"),
    ("vssx", "ms-visio.", "ms-visio.stencil"),
    ("vstx", "ms-visio.", "ms-visio.template"),
];

fn overrides(item: &Item, part: &str) -> bool {
    key(item.get("PartName")) == key(part)
}

fn is_default_for(item: &Item, part: &str) -> bool {
    part.rsplit_once('.').is_some_and(|(_, it)| it.eq_ignore_ascii_case(item.get("Extension")))
}

impl Package<'_> {
    fn content_types(&mut self) -> Result<List> {
        self.read_list(LIST)
    }

    /// The type of `part`, in lower case.
    fn content_type(&mut self, part: &str) -> Result<String> {
        let items = self.content_types()?.items;
        let item = (items.iter().find(|item| overrides(item, part)))
            .or_else(|| items.iter().find(|item| is_default_for(item, part)));
        Ok(item.map_or("", |item| item.get("ContentType")).to_ascii_lowercase())
    }

    pub(super) fn is_macro_enabled(&mut self, main: &str) -> Result<bool> {
        Ok(self.content_type(main)?.contains("macroenabled"))
    }

    pub(super) fn set_content_type(&mut self, part: &str, content_type: &str) -> Result<()> {
        let list = self.content_types()?;
        let added = list.item("Override", &[("PartName", part), ("ContentType", content_type)]);
        self.rewrite(LIST, &list, |item| overrides(item, part), &added)
    }

    /// Gives the main part the type that goes with `extension`, if that is a macro-free one of
    /// its family. Tells whether it changed.
    pub fn make_macro_free(&mut self, extension: &str) -> Result<bool> {
        let entry = MACRO_FREE.iter().find(|entry| entry.0.eq_ignore_ascii_case(extension));
        let (Some((_, family, name)), Some(main)) = (entry, self.main_part()?) else {
            return Ok(false);
        };
        let current = self.content_type(&main)?;
        // The main part of an .xlsb is not XML, and has no macro-free type.
        let fits = current.contains(family)
            && current.contains("macroenabled")
            && current.ends_with("+xml");
        if fits {
            self.set_content_type(&main, &format!("application/vnd.{name}.main+xml"))?;
        }
        Ok(fits)
    }

    /// Drops the entries of removed parts, and a default for projects that no part needs.
    pub(super) fn prune_content_types(&mut self) -> Result<()> {
        let list = self.content_types()?;
        let overridden: HashSet<String> =
            list.items.iter().map(|item| key(item.get("PartName"))).collect();
        let defaulted: HashSet<String> = (self.parts().iter())
            .filter(|part| !overridden.contains(&key(part)))
            .filter_map(|part| Some(part.rsplit_once('.')?.1.to_ascii_lowercase()))
            .collect();
        let is_stale = |item: &Item| match item.get("PartName") {
            "" => {
                item.get("ContentType").eq_ignore_ascii_case(PROJECT)
                    && !defaulted.contains(&item.get("Extension").to_ascii_lowercase())
            }
            part => matches!(self.changes.get(&key(part)), Some(None)),
        };
        let bytes = list.rewrite(is_stale, "").map_err(|cause| damaged(LIST, cause))?;
        self.write(LIST, bytes);
        Ok(())
    }
}
