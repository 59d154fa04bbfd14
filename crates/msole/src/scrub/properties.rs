//! Emptying the summary property sets of one storage.

use ms_cfb_io::{Entry, Storage};
use ms_oleps::{PropertySet, PropertySetStream, fmtid};
use ms_oshared::property_set::{Key, Properties, PropertyStreams, Reserved};

use super::{Finding, Kind, Report, WORD_STREAM};
use crate::{CodePage, Result};

/// The property of the document summary that signs the VBA project. MS-OSHARED 2.3.3.2.2.1
const DIGITAL_SIGNATURE: u32 = 0x18;

/// `storage` is the copy of `entry`.
pub(super) fn clean(
    entry: Entry<'_, '_>,
    storage: &mut Storage<'_>,
    keep: &[Kind],
    report: &mut Report,
) -> Result<()> {
    let is_word = entry.child(WORD_STREAM).is_some();
    let has_macros = !is_word || storage.storage("Macros").is_some();
    if keep.contains(&Kind::Properties) {
        return if is_word { drop_stale(entry, storage, has_macros) } else { Ok(()) };
    }
    let mut is_emptied = false;
    for stream in entry.children().filter(|child| child.name().starts_with('\u{5}')) {
        match fmtid::from_name(stream.name()) {
            Some(id @ (fmtid::SUMMARY_INFORMATION | fmtid::DOC_SUMMARY_INFORMATION)) => {
                storage.set_stream(stream.name(), emptied(&stream.read(), id, has_macros)?)?;
                is_emptied = true;
            }
            // Formats such as FlashPix keep their content in property sets.
            _ if storage.names().any(|name| name == stream.name()) => {
                let description = "a property set that its program may need";
                report.left.push(Finding::new(Kind::Properties, description).at(stream.path()));
            }
            _ => {}
        }
    }
    if is_emptied {
        report.removed.extend(describe(&Properties::read(entry)).map(|it| it.at(entry.path())));
    }
    Ok(())
}

/// Readers expect the stream to be there, and take the document's code page from it.
fn emptied(bytes: &[u8], id: msole_core::Guid, has_macros: bool) -> Result<Vec<u8>> {
    let old = PropertySetStream::parse(bytes).ok();
    let old = old.as_ref().and_then(|stream| stream.sets().first());
    let code_page = old.and_then(PropertySet::code_page).unwrap_or(CodePage::WINDOWS_1252);
    let mut stream = PropertySetStream::new();
    let set = stream.insert(PropertySet::new(id, code_page))?;
    if let Some(signature) = old.and_then(|set| set.get(DIGITAL_SIGNATURE))
        && has_macros
        && id == fmtid::DOC_SUMMARY_INFORMATION
    {
        set.set(DIGITAL_SIGNATURE, signature.clone())?;
    }
    stream.to_bytes()
}

/// Properties that are kept must not hold on to the links of removed text, or sign removed macros.
fn drop_stale(entry: Entry<'_, '_>, storage: &mut Storage<'_>, has_macros: bool) -> Result<()> {
    let mut streams = PropertyStreams::read(entry);
    let properties = streams.properties();
    if !properties.user_defined.hyperlinks.is_empty() {
        streams.remove_custom(Reserved::Hyperlinks.name())?;
    }
    if !has_macros && properties.document_summary.digital_signature.is_some() {
        streams.remove(Key::DigitalSignature)?;
    }
    let mut changed = streams.changed_streams()?.into_iter();
    changed.try_for_each(|(name, bytes)| storage.set_stream(name, bytes))
}

fn describe(properties: &Properties) -> Option<Finding> {
    let keys = Key::ALL.iter().filter(|&&key| key != Key::DigitalSignature);
    let mut names: Vec<&str> =
        keys.filter(|&&key| properties.get(key).is_some()).map(|key| key.name()).collect();
    let own = &properties.user_defined;
    let more = [
        ("custom", !own.custom.is_empty()),
        ("hyperlinks", !own.hyperlinks.is_empty()),
        ("link_base", own.link_base.is_some()),
        ("guid", own.guid.is_some()),
    ];
    names.extend(more.into_iter().filter(|it| it.1).map(|it| it.0));
    let (summary, document) = (&properties.summary, &properties.document_summary);
    let people = [&summary.author, &summary.last_author, &document.manager, &document.company];
    let finding = Finding::new(Kind::Properties, names.join(", "));
    (!names.is_empty()).then(|| finding.values(people.into_iter().flatten()))
}
