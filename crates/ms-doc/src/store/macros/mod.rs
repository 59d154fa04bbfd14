//! What ties a document to its VBA project: the signatures and the command table.
//!
//! The project itself is in the `Macros` storage, which the `ms-ovba` crate reads.

mod variables;

use std::borrow::Cow;

use ms_cfb_io::Entry;
use msole_core::parse::Source;
use msole_core::{Error, ErrorKind, Result};
pub use variables::SignatureVariable;
use variables::Variable;

use crate::records::fib::{FIB, Fib, FibEntry, FibFlags};
use crate::store::streams::{WORD_STREAM, read_base};

/// The first byte of a `Tcg`, which is empty if only its terminator follows. MS-DOC 2.9.315
const TCG_VERSION: u8 = 0xFF;
const EMPTY_TCG_SIZE: usize = 2;

/// The parts of a document that refer to its macros, to be read or removed.
///
/// A removal moves nothing else in the streams, and zeroes the bytes that it frees.
#[derive(Clone, Debug)]
pub struct MacroLinks<'a> {
    fib: Fib,
    word_document: Cow<'a, [u8]>,
    table: Cow<'a, [u8]>,
    is_changed: bool,
}

impl<'a> MacroLinks<'a> {
    /// Reads the document in `storage`.
    ///
    /// # Errors
    /// [`ErrorKind::Password`] if it is encrypted, [`ErrorKind::Unsupported`] if it is from before
    /// Word 97, and [`ErrorKind::Damaged`] or [`ErrorKind::NotFound`] if its streams are not sound.
    pub fn read(storage: Entry<'_, 'a>) -> Result<Self> {
        let word_document = storage.stream(WORD_STREAM)?;
        let source = Source::stream(WORD_STREAM, &word_document);
        let base = read_base(&word_document)?;
        if base.is_legacy() {
            return Err(Error::new(ErrorKind::Unsupported, "the document is older than Word 97"));
        }
        if base.flags.contains(FibFlags::ENCRYPTED) {
            return Err(Error::new(ErrorKind::Password, "the document needs a password"));
        }
        let fib = source.parse(FIB, &word_document, Fib::parse)?;
        let table = storage.stream(base.table_stream())?;
        Ok(Self { fib, word_document, table, is_changed: false })
    }

    /// Whether `word_document`, the stream of that name, is from Word 6 or 95 and may hold
    /// `WordBasic` macros. Only a template can, whatever the file's extension.
    pub fn has_word_basic(word_document: &[u8]) -> bool {
        const LEGACY_LCB_CMDS: usize = 0x11C;
        let size = word_document.get(LEGACY_LCB_CMDS..).and_then(<[u8]>::first_chunk);
        let has_commands = size.is_some_and(|&it| u32::from_le_bytes(it) as usize > EMPTY_TCG_SIZE);
        read_base(word_document).is_ok_and(|base| {
            base.is_legacy() && base.flags.contains(FibFlags::TEMPLATE) && has_commands
        })
    }

    /// The variables that sign the project, each with its `WordSigBlob` (MS-OSHARED 2.3.2.3).
    pub fn signatures(&self) -> Result<Vec<(SignatureVariable, &[u8])>> {
        let variables = self.variables()?;
        Ok(variables.iter().filter_map(|it| Some((it.signature()?, it.value))).collect())
    }

    /// Removes those variables and keeps all others. Tells whether there were any.
    pub fn remove_signatures(&mut self) -> Result<bool> {
        let mut variables = self.variables()?;
        let count = variables.len();
        variables.retain(|variable| variable.signature().is_none());
        let had_signatures = variables.len() < count;
        if had_signatures {
            self.shrink(FibEntry::StwUser, &variables::write(&variables));
        }
        Ok(had_signatures)
    }

    /// Removes the command table: the names of macros, and the keys, menus and toolbars that can
    /// call them. Tells whether it had any.
    pub fn remove_commands(&mut self) -> bool {
        let size = match self.bytes(FibEntry::Cmds) {
            Ok([]) => return false,
            Ok(table @ [TCG_VERSION, ..]) => table.len(),
            // What the FIB points to is something else, which must stay.
            _ => {
                self.set_size(FibEntry::Cmds, 0);
                return false;
            }
        };
        self.shrink(FibEntry::Cmds, &[]);
        size > EMPTY_TCG_SIZE
    }

    /// The name and the new content of each stream that a removal changed.
    pub fn into_changed_streams(self) -> Vec<(&'static str, Vec<u8>)> {
        let streams =
            [(WORD_STREAM, self.word_document), (self.fib.base.table_stream(), self.table)];
        let changed = streams.into_iter().filter(|_| self.is_changed);
        changed.map(|(name, bytes)| (name, bytes.into_owned())).collect()
    }

    fn source(&self) -> Source<'_> {
        Source::stream(self.fib.base.table_stream(), &self.table)
    }

    fn bytes(&self, entry: FibEntry) -> Result<&[u8]> {
        let Some(place) = self.fib.place(entry) else { return Ok(&[]) };
        self.source().slice(entry.structure(), place.fc.index(), place.lcb as usize)
    }

    fn variables(&self) -> Result<Vec<Variable<'_>>> {
        match self.bytes(FibEntry::StwUser)? {
            [] => Ok(Vec::new()),
            bytes => self.source().parse(FibEntry::StwUser.structure(), bytes, variables::parse),
        }
    }

    /// Puts `content` in place of the structure `entry`, which is known to be sound and no shorter.
    fn shrink(&mut self, entry: FibEntry, content: &[u8]) {
        let range = self.source().range_of(self.bytes(entry).unwrap_or_default());
        let old = &mut self.table.to_mut()[range];
        old.fill(0);
        old[..content.len()].copy_from_slice(content);
        self.set_size(entry, content.len() as u32);
    }

    /// Sets the size of `entry` in the FIB, and in that of the AutoText if it has the same place.
    fn set_size(&mut self, entry: FibEntry, size: u32) {
        const PAGE_SIZE: usize = 512;
        let place = self.fib.place(entry);
        for start in [0, usize::from(self.fib.base.pn_next) * PAGE_SIZE] {
            let bytes = self.word_document.get(start..).unwrap_or_default();
            if Fib::parse(bytes).is_ok_and(|(_, fib)| fib.place(entry) == place) {
                let field = start + places_offset(bytes) + 8 * entry.index() + 4;
                self.word_document.to_mut()[field..field + 4].copy_from_slice(&size.to_le_bytes());
            }
        }
        self.fib.places[entry.index()].lcb = size;
        self.is_changed = true;
    }
}

/// Where the offset and size pairs of a sound FIB start: after two counted arrays and a count.
fn places_offset(fib: &[u8]) -> usize {
    const BASE_SIZE: usize = 32;
    let skip =
        |at: usize, unit| at + 2 + unit * usize::from(u16::from_le_bytes([fib[at], fib[at + 1]]));
    skip(skip(BASE_SIZE, 2), 4) + 2
}

#[cfg(test)]
mod tests {
    use super::*;

    fn xst(bytes: &[u8]) -> Vec<u8> {
        [&(bytes.len() as u16 / 2).to_le_bytes(), bytes].concat()
    }

    fn stw_user(variables: &[(&str, &[u8])]) -> Vec<u8> {
        let mut bytes = vec![0xFF, 0xFF, variables.len() as u8, 0, 4, 0];
        for (name, _) in variables {
            bytes.extend(xst(&name.bytes().flat_map(|byte| [byte, 0]).collect::<Vec<_>>()));
            bytes.extend([1, 2, 3, 4]);
        }
        variables.iter().for_each(|(_, value)| bytes.extend(xst(value)));
        bytes
    }

    /// A document whose table stream has `content` for `entry`, between two other bytes.
    fn document(entry: FibEntry, content: &[u8]) -> MacroLinks<'static> {
        let mut fib = vec![0; 900];
        fib[..4].copy_from_slice(b"\xEC\xA5\xC1\0");
        (fib[32], fib[62], fib[152]) = (14, 22, 93);
        (fib[154 + 8 * entry.index()], fib[158 + 8 * entry.index()]) = (1, content.len() as u8);
        let table = [b"<", content, b">"].concat().into();
        MacroLinks {
            fib: Fib::parse(&fib).unwrap().1,
            word_document: fib.into(),
            table,
            is_changed: false,
        }
    }

    fn written(links: MacroLinks<'_>, entry: FibEntry) -> (u32, Vec<u8>) {
        let [(_, fib), (_, table)] = links.into_changed_streams().try_into().unwrap();
        (Fib::parse(&fib).unwrap().1.places[entry.index()].lcb, table)
    }

    #[test]
    fn signatures_go_and_a_user_variable_of_the_same_name_stays() {
        let blob = b"\x04\0\0\0\x08\0\0\0PKCS";
        let user = ("Sign", &b"L\0e\0o\0 \0"[..]);
        let (before, after) = (stw_user(&[("SigV3", blob), user]), stw_user(&[user]));
        let mut links = document(FibEntry::StwUser, &before);
        assert_eq!(links.signatures().unwrap(), [(SignatureVariable::SigV3, &xst(blob)[..])]);
        assert!(links.remove_signatures().unwrap() && !links.remove_signatures().unwrap());
        let table = [b"<", &after[..], &vec![0; before.len() - after.len()], b">"].concat();
        assert_eq!(written(links, FibEntry::StwUser), (after.len() as u32, table));
    }

    #[test]
    fn the_command_table_is_zeroed_but_no_other_structure_is() {
        let mut links = document(FibEntry::Cmds, b"\xFF\x11\0\0\x40");
        assert!(links.remove_commands());
        assert_eq!(written(links, FibEntry::Cmds), (0, b"<\0\0\0\0\0>".to_vec()));
        let mut links = document(FibEntry::Cmds, b"style");
        assert!(!links.remove_commands());
        assert_eq!(written(links, FibEntry::Cmds), (0, b"<style>".to_vec()));
    }
}
