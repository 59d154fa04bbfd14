//! One walk over all records: what it could not read, and the modifiers that it met.

use msole_core::parse::Source;
use msole_core::{Diagnostics, ErrorKind, Location, Result, Structure};

use crate::model::Document;
use crate::records::sprm::{Grpprl, Prl, Property, SprmGroup};

pub(super) const PRL: Structure = Structure::new("Prl", "MS-DOC 2.2.5.2");

pub(super) struct Walker<'d> {
    pub document: &'d Document<'d>,
    pub unparsed: Diagnostics,
    /// Every list of modifiers that was met.
    pub lists: Vec<ModifierList<'d>>,
    /// The bytes read so far, counting those that several records share each time.
    bytes_read: usize,
    /// That of the three streams together.
    streams_size: usize,
}

#[derive(Clone, Copy)]
pub(super) struct ModifierList<'d> {
    pub source: Source<'d>,
    pub grpprl: Grpprl<'d>,
    /// What its modifiers may format; empty for anything.
    pub groups: &'static [SprmGroup],
}

pub(super) const CHARACTER: &[SprmGroup] = &[SprmGroup::Character, SprmGroup::Picture];
pub(super) const PARAGRAPH: &[SprmGroup] = &[SprmGroup::Paragraph, SprmGroup::Table];
pub(super) const SECTION: &[SprmGroup] = &[SprmGroup::Section];

impl<'d> Walker<'d> {
    pub fn new(document: &'d Document<'d>) -> Self {
        let streams = [document.store.word(), document.store.table(), document.store.data()];
        let streams_size = streams.iter().map(|stream| stream.bytes().len()).sum();
        Self {
            document,
            unparsed: Diagnostics::new(),
            lists: Vec::new(),
            bytes_read: 0,
            streams_size,
        }
    }

    /// Fails once records overlap so much that they multiply the streams past the limit.
    pub fn count_bytes(&mut self, bytes: usize) -> Result<()> {
        self.bytes_read = self.bytes_read.saturating_add(bytes);
        self.document.store.limits.check_expansion(self.bytes_read, self.streams_size)
    }

    /// The record, if it could be read. Only a limit ends the walk.
    pub fn recover<T>(&self, result: Result<T>) -> Result<Option<T>> {
        match result {
            Err(error) if matches!(error.kind(), ErrorKind::Limit(_)) => Err(error),
            result => Ok(self.unparsed.recover(result, "it cannot be read")),
        }
    }

    /// The document that holds a template's AutoText, if there is one and it can be read.
    pub fn glossary(&self) -> Result<Option<Document<'d>>> {
        Ok(self.recover(self.document.glossary())?.flatten())
    }

    /// Reports the bytes that a record's parser left.
    pub fn report_surplus(&self, source: Source<'_>, structure: Structure, rest: &[u8]) {
        if !rest.is_empty() {
            let message = format!("{} bytes follow its last field", rest.len());
            self.unparsed.violation(source.locate(structure, rest), message);
        }
    }

    pub fn add_modifiers(
        &mut self,
        source: Source<'d>,
        grpprl: Grpprl<'d>,
        groups: &'static [SprmGroup],
    ) -> Result<()> {
        if !grpprl.bytes().is_empty() {
            self.lists.push(ModifierList { source, grpprl, groups });
        }
        self.count_bytes(grpprl.bytes().len())
    }

    pub fn find_unknown_modifiers(&mut self) {
        let mut index = 0;
        while let Some(&list) = self.lists.get(index) {
            let mut prls = list.grpprl.iter();
            for prl in prls.by_ref() {
                let inner = self.read_modifier(list, prl);
                self.lists.extend(inner.map(|grpprl| ModifierList { grpprl, ..list }));
            }
            // One byte pads a list to an even length.
            if prls.rest().len() > 1 {
                self.unparsed.violation(list.source.locate(PRL, prls.rest()), "it is cut short");
            }
            index += 1;
        }
    }

    /// Gives the list that the operand holds, if it holds one.
    fn read_modifier(&self, list: ModifierList<'d>, prl: Prl<'d>) -> Option<Grpprl<'d>> {
        let sprm = prl.sprm();
        match prl.parse() {
            Some((_, Property::CMajority(inner))) => return Some(inner),
            Some((_, Property::CCnf(cnf) | Property::PCnf(cnf) | Property::TCnf(cnf))) => {
                return Some(cnf.grpprl);
            }
            Some((rest, _)) if rest.is_empty() || sprm.operand_size().is_some() => {}
            Some((rest, _)) => {
                let message = format!("{} bytes follow the operand of sprm{sprm:?}", rest.len());
                self.unparsed.violation(list.locate(prl), message);
            }
            None if sprm.name().is_some() => {
                let message = format!("the operand of sprm{sprm:?} is malformed");
                self.unparsed.violation(list.locate(prl), message);
            }
            None => self.unparsed.note(list.locate(prl), format!("the sprm {sprm:?} is unknown")),
        }
        None
    }
}

impl ModifierList<'_> {
    /// The place of the operand of `prl`, which is one of its modifiers.
    pub fn locate(self, prl: Prl<'_>) -> Location {
        self.source.locate(PRL, prl.operand())
    }
}
