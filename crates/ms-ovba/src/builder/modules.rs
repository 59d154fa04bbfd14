use std::borrow::Cow;
use std::mem;

use msole_core::{Error, ErrorKind, Result};

use super::{Builder, Draft, attributes, invalid};
use crate::read::{is_reserved, is_reserved_in_root};
use crate::records::{ModuleRecord, Text, VbFrame};
use crate::source::lines;
use crate::{Designer, ModuleKind};

impl Builder<'_> {
    /// Adds a module. A form also needs [`set_designer`](Self::set_designer).
    ///
    /// `source` may have any line ends. The `Attribute` lines that it lacks are supplied.
    pub fn add_module(&mut self, name: &str, kind: ModuleKind, source: &str) -> Result<&mut Self> {
        let (text, stream_name) = self.module_names(name, None)?;
        let header = attributes::default_header(name, kind);
        let source =
            attributes::complete(&text.bytes, &self.encode(name, source)?, header.as_ref());
        let record = ModuleRecord {
            name: text,
            stream_name,
            is_procedural: kind == ModuleKind::Standard,
            is_private: is_private(kind, &source),
            ..ModuleRecord::default()
        };
        self.modules.push(Draft {
            key: name.to_lowercase(),
            stream_key: record.stream_name.decode().to_lowercase(),
            record,
            kind,
            server_version: 0,
            source: source.into(),
            is_damaged: false,
            designer: None,
        });
        Ok(self)
    }

    /// Replaces the source of a module, which keeps the `Attribute` lines that `source` lacks.
    pub fn set_source(&mut self, name: &str, source: &str) -> Result<&mut Self> {
        let (index, source) = (self.position(name)?, self.encode(name, source)?);
        let draft = &mut self.modules[index];
        let header = attributes::default_header(name, draft.kind);
        let earlier = if draft.is_damaged { header.as_bytes() } else { &draft.source };
        let source = attributes::complete(&draft.record.name.encode(), &source, earlier);
        if is_private(draft.kind, &source) != is_private(draft.kind, earlier) {
            draft.record.is_private = is_private(draft.kind, &source);
        }
        (draft.source, draft.is_damaged) = (source.into(), false);
        Ok(self)
    }

    /// Sets the controls of a form, and adds the reference that an Office form needs.
    pub fn set_designer(&mut self, name: &str, designer: Designer) -> Result<&mut Self> {
        let index = self.position(name)?;
        let frame = designer.frame(self.code_page);
        let (ModuleKind::Form, Some(frame)) = (self.modules[index].kind, frame) else {
            return Err(invalid(format!("{name:?} is not a form with a VBFrame stream")));
        };
        if frame.class_id == VbFrame::OFFICE_FORM {
            self.require_forms_library()?;
        }
        self.modules[index].designer = Some(Cow::Owned(designer));
        Ok(self)
    }

    /// Renames a module. Source that mentions it, and a host's link to a document module, stay.
    pub fn rename_module(&mut self, name: &str, new_name: &str) -> Result<&mut Self> {
        let index = self.position(name)?;
        let (text, stream_name) = self.module_names(new_name, Some(index))?;
        let mut draft = self.modules.remove(index);
        let closed = mem::take(&mut self.closed);
        self.project_stream.workspace.retain(|window| !closed.contains(window.module.bytes()));
        for window in &mut self.project_stream.workspace {
            if window.module.bytes == draft.record.name.bytes {
                window.module = text.clone();
            }
        }
        draft.source = attributes::complete(text.bytes(), &draft.source, &[]).into();
        (draft.key, draft.stream_key) =
            (new_name.to_lowercase(), stream_name.decode().to_lowercase());
        (draft.record.name, draft.record.stream_name) = (text, stream_name);
        self.modules.insert(index, draft);
        Ok(self)
    }

    /// Removes a module, and its controls if it is a form.
    pub fn remove_module(&mut self, name: &str) -> Result<&mut Self> {
        let draft = self.modules.remove(self.position(name)?);
        self.closed.insert(draft.record.name.bytes.into_owned());
        Ok(self)
    }

    fn position(&self, name: &str) -> Result<usize> {
        self.modules.named(name).next().ok_or_else(|| {
            Error::new(ErrorKind::NotFound, format!("the project has no module {name:?}"))
        })
    }

    /// The name of a module and of its stream. The module at `own` may have the name already.
    fn module_names(
        &self,
        name: &str,
        own: Option<usize>,
    ) -> Result<(Text<'static>, Text<'static>)> {
        let text = self.identifier("a module", name, 31)?;
        if self.position(name).is_ok_and(|index| Some(index) != own) {
            return Err(invalid(format!("the project already has a module {name:?}")));
        }
        // A form's storage has the name of its stream, and lies beside these.
        let is_free = |stream: &String| {
            !is_reserved(stream)
                && !is_reserved_in_root(stream)
                && self.modules.stored_in(stream).all(|index| Some(index) == own)
        };
        let spares = (1_u32..).map(|number| format!("Stream{number}"));
        let stream = [name.to_owned()].into_iter().chain(spares).find(is_free).unwrap_or_default();
        Ok((text, self.identifier("a stream", &stream, 31)?))
    }

    fn encode(&self, name: &str, source: &str) -> Result<Vec<u8>> {
        self.code_page.encode(source).map_err(|c| {
            let end = source.find(c).map_or(0, |start| start + c.len_utf8());
            let line = lines(&source.as_bytes()[..end]).count();
            self.lacks(&format!("module {name}, line {line}"), c)
        })
    }
}

/// Whether source keeps its module from other projects.
fn is_private(kind: ModuleKind, source: &[u8]) -> bool {
    let telltale: &[u8] = match kind {
        ModuleKind::Standard => b"Option Private Module",
        _ => b"Attribute VB_Exposed = False",
    };
    lines(source).any(|line| line.trim_ascii().eq_ignore_ascii_case(telltale))
}
