//! The start of the page.

use std::fmt::Write;

use ms_doc::Document;
use ms_oshared::property_set::Key;

use super::escape::Escaped;

/// Should anything ever slip through the escaping, it can neither run nor load.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

const STYLE: &str = "\
body{max-width:50em;margin:2em auto;padding:0 1em;font:16px/1.45 system-ui,sans-serif;color:#000;background:#fff}
p,li,h1,h2,h3,h4,h5,h6{white-space:pre-wrap;overflow-wrap:break-word;tab-size:4}
p{margin:.6em 0}
ul,ol{margin:.3em 0;padding-inline-start:2.5em;list-style:none}
li>.label{display:inline-block;min-width:1.5em;margin-inline-start:-1.8em}
table{border-collapse:collapse;margin:.8em 0}
td,th{border:1px solid #bbb;padding:.1em .5em;vertical-align:top;text-align:start}
td p,th p{margin:.2em 0}
td.gap{border:0}
img{max-width:100%;object-fit:contain}
aside{margin:.8em 0;padding:.1em .8em;border:1px solid #bbb}
body>section{margin-top:2em;border-top:1px solid #bbb;font-size:.9em}
";

/// The properties that HTML or Dublin Core has a name for.
const NAMED: [(Key, &str); 8] = [
    (Key::Author, "author"),
    (Key::Keywords, "keywords"),
    (Key::Comments, "description"),
    (Key::Subject, "dcterms.subject"),
    (Key::Company, "dcterms.publisher"),
    (Key::LastAuthor, "dcterms.contributor"),
    (Key::Created, "dcterms.created"),
    (Key::Modified, "dcterms.modified"),
];

pub(super) fn write(document: &Document<'_>, links_pictures: bool, out: &mut String) {
    let properties = document.properties();
    let sources = if links_pictures { " 'self' file: http: https:" } else { "" };
    out.push_str("<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n");
    _ = writeln!(
        out,
        "<meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}{sources}\">"
    );
    out.push_str("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    _ = writeln!(
        out,
        "<title>{}</title>",
        Escaped(properties.summary.title.as_deref().unwrap_or_default())
    );
    for (key, name) in NAMED {
        let value = properties.get(key).map(|value| value.to_string()).unwrap_or_default();
        if !value.is_empty() {
            _ = writeln!(out, "<meta name=\"{name}\" content=\"{}\">", Escaped(&value));
        }
    }
    out.extend(["<style>\n", STYLE, "</style>\n</head>\n<body>\n"]);
}
