//! Counting what the .docx file does not get.

use std::cell::RefCell;
use std::collections::BTreeMap;

use ms_doc::records::fib::{FibEntry, FibFlags};
use ms_doc::{Diagnostic, Document, Result, Severity};
use ms_oshared::signature;
use msole_core::Structure;

macro_rules! omissions {
    ($($name:ident $structure:expr, $what:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Omission {
            $($name,)*
        }

        impl Omission {
            fn describe(self) -> (Structure, &'static str) {
                match self {
                    $(Self::$name => ($structure, $what),)*
                }
            }
        }
    };
}

const SHAPE: Structure = Structure::new("OfficeArtSpContainer", "MS-ODRAW 2.2.14");

omissions! {
    MacroModule Structure::new("Macros", "MS-DOC 2.1.9"), "macro modules";
    Command FibEntry::Cmds.structure(), "sets of macro names, keys and toolbars";
    Control FibEntry::Plcocx.structure(), "ActiveX controls, of which the pictures stay";
    Password Structure::new("Fib", "MS-DOC 2.5.1"), "passwords to open, change or unprotect it";
    Signature Structure::new(signature::entry::XML, "MS-DOC 2.1.10"), "digital signatures";
    Font FibEntry::SttbTtmbd.structure(), "embedded fonts";
    Glossary FibEntry::SttbfGlsy.structure(), "collections of AutoText";
    MailMerge FibEntry::Pms.structure(), "connections to mail merge data";
    Subdocument FibEntry::PlcfWkb.structure(), "links to subdocuments";
    SmartTag FibEntry::SttbfBkmkFactoid.structure(), "smart tags, of which the text stays";
    XmlElement FibEntry::SttbfBkmkSdt.structure(), "XML tags, of which the text stays";
    CustomXml Structure::new("MsoDataStore", "MS-DOC 2.1.5"), "custom XML items";
    Permission FibEntry::SttbfBkmkProt.structure(), "permissions to edit a range";
    Property Structure::new("User Defined Property Set", "MS-OSHARED 2.3.3.2.3.1"), "custom properties of other types than text, number, date and yes or no";
    Bookmark FibEntry::SttbfBkmk.structure(), "bookmarks outside the text";
    Note FibEntry::PlcffndRef.structure(), "notes whose reference is outside the main text";
    Reply FibEntry::AtrdExtra.structure(), "ties between a comment and its reply, both of which stay";
    CellChange Structure::new("sprmTWall", "MS-DOC 2.6.3"), "tracked changes to the formatting of a row's cells, which are accepted";
    NumberChange Structure::new("NumRM", "MS-DOC 2.9.159"), "tracked changes to a paragraph's number, which are accepted";
    StyleChange Structure::new("UpxRm", "MS-DOC 2.9.339"), "tracked changes to a style, which are accepted";
    TextBox FibEntry::PlcftxbxTxt.structure(), "text boxes that no shape shows";
    Shape SHAPE, "shapes that the file does not define";
    Effect SHAPE, "3-D effects and shadows in perspective";
    Object Structure::new("ObjectPool", "MS-DOC 2.1.4"), "linked or unreadable objects, of which the pictures stay";
    Program Structure::new("ObjectPool", "MS-DOC 2.1.4"), "names of the programs that open objects, which the file does not give";
}

#[derive(Debug, Default)]
pub struct Omissions(RefCell<BTreeMap<Omission, usize>>);

impl Omissions {
    pub fn add(&self, omission: Omission, count: usize) {
        if count > 0 {
            *self.0.borrow_mut().entry(omission).or_default() += count;
        }
    }

    pub fn one(&self, omission: Omission) {
        self.add(omission, 1);
    }

    pub fn report(&self, document: &Document<'_>) {
        self.count_storages(document);
        self.count_records(document);
        for (omission, count) in self.0.borrow().iter() {
            let (structure, what) = omission.describe();
            let message = format!("left out of the .docx: {what}: {count}");
            document.report(Diagnostic::new(Severity::Note, structure, message));
        }
    }

    fn count_storages(&self, document: &Document<'_>) {
        let count = |path, is_counted: fn(&str) -> bool| {
            let storage = document.compound_file().and_then(|file| file.entry(path));
            storage.map_or(0, |it| it.children().filter(|child| is_counted(child.name())).count())
        };
        let is_module = |name: &str| {
            let name = name.to_ascii_lowercase();
            !matches!(&*name, "dir" | "_vba_project") && !name.starts_with("__srp_")
        };
        self.add(Omission::MacroModule, count("Macros/VBA", is_module));
        self.add(Omission::CustomXml, count("MsoDataStore", |_| true));
        self.add(
            Omission::Signature,
            count(signature::entry::XML, |name| name.parse::<u32>().is_ok()),
        );
        for name in [signature::entry::BINARY, signature::entry::AUTHENTICODE] {
            let stream = document.compound_file().and_then(|file| file.entry(name));
            self.add(Omission::Signature, stream.is_some().into());
        }
    }

    fn count_records(&self, document: &Document<'_>) {
        /// A structure that cannot be read is there all the same.
        fn count<T>(read: Result<Option<T>>, len: fn(T) -> usize) -> usize {
            read.map_or(1, |found| found.map_or(0, len))
        }
        let (records, fib) = (document.records(), document.fib());
        self.add(Omission::Font, count(records.embedded_fonts(), |it| it.fonts.len()));
        self.add(Omission::Subdocument, count(records.subdocuments(), |it| it.elements.len()));
        self.add(Omission::SmartTag, count(records.smart_tags(), |it| it.len()));
        self.add(Omission::XmlElement, count(records.xml_elements(), |it| it.len()));
        self.add(Omission::Permission, count(records.permissions(), |it| it.entries.len()));
        let replies = document.comments().iter().filter(|comment| comment.parent().is_some());
        self.add(Omission::Reply, replies.count());

        // An empty table of commands is its version and its terminator.
        let has_commands = fib.place(FibEntry::Cmds).is_some_and(|place| place.lcb > 2);
        self.add(Omission::Command, has_commands.into());
        let merges = [FibEntry::Pms, FibEntry::PmsNew].iter().any(|&it| fib.place(it).is_some());
        self.add(Omission::MailMerge, merges.into());
        self.add(Omission::Glossary, (fib.base.pn_next != 0).into());
        let passwords = fib.base.flags & (FibFlags::ENCRYPTED | FibFlags::WRITE_RESERVATION);
        self.add(Omission::Password, passwords.iter().count());
    }
}
