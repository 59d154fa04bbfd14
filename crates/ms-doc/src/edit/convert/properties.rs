//! The summary properties of the copy.

use ms_cfb_io::Storage;
use ms_oshared::property_set::{Key, Properties, PropertyStreams};
use msole_core::{Result, Severity};

use crate::model::Document;

/// Puts the two summary streams into `root`. One that breaks a rule is written anew.
pub(super) fn copy(document: &Document<'_>, root: &mut Storage<'_>) -> Result<()> {
    let [summary, document_summary] = document.store.summaries();
    let streams = [
        (PropertyStreams::SUMMARY, &summary, PropertyStreams::parse(&summary, &[])),
        (
            PropertyStreams::DOCUMENT_SUMMARY,
            &document_summary,
            PropertyStreams::parse(&[], &document_summary),
        ),
    ];
    for (name, bytes, stream) in streams.into_iter().filter(|(_, bytes, _)| !bytes.is_empty()) {
        let properties = stream.properties();
        let Some(fault) = properties.diagnostics.iter().find(|it| it.severity() != Severity::Note)
        else {
            root.set_stream(name, bytes.to_vec())?;
            continue;
        };
        let message = format!("{}; only the properties that can be set are kept", fault.message());
        document.store.diagnostics.loss(fault.location().clone(), message);
        root.remove(name);
        for (name, bytes) in settable(&properties).changed_streams()? {
            root.set_stream(name, bytes)?;
        }
    }
    Ok(())
}

fn settable(properties: &Properties) -> PropertyStreams<'static> {
    let mut streams = PropertyStreams::new();
    for &key in Key::ALL {
        _ = properties.get(key).map(|value| streams.set(key, value));
    }
    for custom in &properties.user_defined.custom {
        _ = streams.set_custom(&custom.name, custom.value.clone());
    }
    streams
}
