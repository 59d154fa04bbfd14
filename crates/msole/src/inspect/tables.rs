//! What is in the structures beside the text.

use ms_doc::Document;
use ms_doc::records::history::{FileRole, RouteSlip, SttbfAssoc};
use ms_doc::records::mail_merge::{OdsoProperty, Pms};
use ms_doc::records::web::Dofr;
use ms_doc::records::{Records, Sttb};
use ms_oshared::envelope::MsoEnvelope;
use msole_core::Diagnostics;

use super::{Finding, Inspection, Topic};
use crate::Result;

/// What Word calls the first revision author of every document.
const NOBODY: &str = "Unknown";
/// Variables in which Word keeps the signatures of the macros, which have a topic of their own.
const SIGNATURE_VARIABLES: [&str; 3] = ["Sign", "SigAgile", "SigV3"];

pub(super) fn examine(document: &Document<'_>, inspection: &mut Inspection) {
    let mut reader = Reader { records: document.records(), inspection, found: Diagnostics::new() };
    reader.people();
    reader.sources();
    reader.messages();
    reader.stored_data();
    let found = reader.found.to_vec();
    inspection.diagnostics.extend(found);
    for object in document.objects() {
        let class = object.prog_id().or_else(|| Some(object.class()?.to_string()));
        let content = object.to_file().ok().map_or("unreadable".to_owned(), |file| {
            let name = file
                .original_name()
                .map_or_else(|| format!(".{} file", file.extension()), str::to_owned);
            format!("{name}, {} bytes", file.bytes().len())
        });
        inspection.add(
            Topic::EmbeddedObjects,
            Finding { name: class, ..Finding::new(content).at(object.id()) },
        );
    }
    if document.is_legacy() {
        let what = "leftover text, the template and other tables beside the text, as the file is from before Word 97";
        inspection.add(Topic::NotExamined, Finding::new(what));
    }
}

struct Reader<'r, 'd> {
    records: Records<'d>,
    inspection: &'r mut Inspection,
    found: Diagnostics,
}

fn strings<T>(table: Sttb<T>) -> impl Iterator<Item = String> {
    table.entries.into_iter().map(|entry| entry.text)
}

impl Reader<'_, '_> {
    fn get<T>(&self, record: Result<Option<T>>) -> Option<T> {
        self.found.recover(record, "what it holds is not listed")?
    }

    fn add(&mut self, topic: Topic, name: &str, value: impl Into<String>) {
        self.inspection.add(topic, Finding::named(name, value));
    }

    fn people(&mut self) {
        if let Some(saves) = self.get(self.records.saved_by()) {
            let findings = saves.iter().map(|(author, path)| {
                Finding::new(if path.is_empty() { "(no path)" } else { path })
                    .by(Some(author), None)
            });
            self.inspection.extend(Topic::SavedBy, findings);
        }
        let authors = self.get(self.records.revision_authors()).into_iter().flat_map(strings);
        self.inspection.extend(
            Topic::RevisionAuthors,
            authors.filter(|name| name != NOBODY).map(Finding::new),
        );
        let authors = self.get(self.records.comment_authors()).unwrap_or_default();
        self.inspection.extend(Topic::CommentAuthors, authors.into_iter().map(Finding::new));
        for user in self.get(self.records.permitted_users()).into_iter().flat_map(strings) {
            self.add(Topic::Protection, "may edit", user);
        }
    }

    fn sources(&mut self) {
        if let Some(associated) = self.get(self.records.associated_strings()) {
            self.associated(&associated);
        }
        for entry in self.get(self.records.file_names()).unwrap_or_default().entries {
            match entry.extra.fnpi.role {
                FileRole::MailMergeSource => self.add(Topic::MailMerge, "file", entry.text),
                _ => self.add(Topic::LinkedFiles, "subdocument", entry.text),
            }
        }
        if let Some(merge) =
            self.get(self.records.mail_merge()).or_else(|| self.get(self.records.mail_merge_97()))
        {
            self.mail_merge(merge);
        }
        for property in self.get(self.records.mail_merge_source()).unwrap_or_default() {
            match property {
                OdsoProperty::Connection(text) => self.add(Topic::MailMerge, "connection", text),
                OdsoProperty::Table(text) => self.add(Topic::MailMerge, "table", text),
                OdsoProperty::File(text) => self.add(Topic::MailMerge, "file", text),
                _ => {}
            }
        }
        for record in self.get(self.records.frames()).unwrap_or_default() {
            if let Dofr::Source(file) = record {
                self.add(Topic::LinkedFiles, "frame", file);
            }
        }
        let transform = self.get(self.records.xml_transform());
        self.add(Topic::LinkedFiles, "XML transform", transform.unwrap_or_default());
    }

    fn associated(&mut self, strings: &SttbfAssoc) {
        self.inspection.extend(Topic::Template, strings.template().map(Finding::new));
        let copies = [
            ("title", strings.title()),
            ("subject", strings.subject()),
            ("keywords", strings.keywords()),
            ("author", strings.author()),
            ("last_author", strings.last_author()),
        ];
        let copies = copies
            .into_iter()
            .filter_map(|(name, value)| Some(Finding::named(name, value?).at("Word's own copy")));
        self.inspection.extend(Topic::Properties, copies);
        self.add(Topic::MailMerge, "file", strings.data_source().unwrap_or_default());
        self.add(Topic::MailMerge, "header file", strings.header_source().unwrap_or_default());
        if strings.write_password().is_some() {
            self.add(Topic::Protection, "password to modify", "stored in the clear");
        }
    }

    fn mail_merge(&mut self, merge: Pms) {
        self.add(Topic::MailMerge, "query", merge.query);
        let names = ["connection", "header connection", "e-mail subject", "address column"];
        for (name, text) in names.into_iter().zip(merge.strings.into_iter().flat_map(strings)) {
            self.add(Topic::MailMerge, name, text);
        }
    }

    fn messages(&mut self) {
        if let Some(slip) = self.get(self.records.routing_slip()) {
            self.routing_slip(slip);
        }
        if let Some(envelope) = self.get(self.records.envelope()).and_then(|stored| stored.envelope)
        {
            self.envelope(envelope);
        }
        let id = self.get(self.records.message_id());
        self.add(Topic::Envelopes, "message id", id.unwrap_or_default());
    }

    fn routing_slip(&mut self, slip: RouteSlip<'_>) {
        let texts = [
            ("subject", slip.subject),
            ("message", slip.message),
            ("status", slip.status),
            ("title", slip.title),
        ];
        let recipients = slip.recipients.into_iter().map(|recipient| ("recipient", recipient.name));
        texts
            .into_iter()
            .chain(recipients)
            .for_each(|(name, text)| self.add(Topic::RoutingSlips, name, text));
    }

    fn envelope(&mut self, envelope: MsoEnvelope<'_>) {
        let texts = [
            ("subject", envelope.subject),
            ("from", envelope.sent_representing_name),
            ("account", envelope.account_name),
            ("introduction", envelope.intro_text.unwrap_or_default()),
        ];
        let people =
            envelope.recipients.recipients.iter().chain(&envelope.reply_recipients.recipients);
        let people = people.map(|person| {
            let parts: Vec<&str> =
                person.display_name().into_iter().chain(person.email_address()).collect();
            ("recipient", parts.join(" "))
        });
        let attachments =
            envelope.attachments.into_iter().map(|attachment| ("attachment", attachment.name));
        texts
            .into_iter()
            .chain(people)
            .chain(attachments)
            .for_each(|(name, text)| self.add(Topic::Envelopes, name, text));
    }

    fn stored_data(&mut self) {
        if let Some(variables) = self.get(self.records.variables()) {
            let own = variables.iter().filter(|(name, _)| !SIGNATURE_VARIABLES.contains(name));
            own.for_each(|(name, value)| self.add(Topic::Variables, name, value.to_string()));
        }
        if let Some(printer) = self.get(self.records.printer()) {
            self.add(Topic::Printers, "printer", printer.printer);
            self.add(Topic::Printers, "port", printer.port);
        }
        if let Some(tags) = self.get(self.records.smart_tags()).filter(|tags| !tags.is_empty()) {
            self.add(Topic::CustomXml, "smart tags", tags.len().to_string());
        }
    }
}
