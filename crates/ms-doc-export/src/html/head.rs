//! The start of the page.

use std::fmt::Write;

use ms_doc::Document;
use ms_oshared::property_set::Key;

use super::escape::Escaped;

/// Should anything ever slip through the escaping, it can neither run nor load.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

const STYLE: &str = "\
body{max-width:44rem;margin:2rem auto;padding:0 1rem;line-height:1.35;color:#000;background:#fff}
p,li,h1,h2,h3,h4,h5,h6,pre>code{margin:0;font-size:1rem;white-space:pre-wrap;overflow-wrap:break-word;tab-size:3rem}
pre{margin:0;white-space:normal}
pre>code{display:block;tab-size:4}
ul,ol{margin:0;padding-inline-start:2.5rem;list-style:none}
li>.label{display:inline-block;min-width:1.5em;margin-inline-start:-1.8em}
.box+.box{margin-top:0!important;border-top:0!important}
.box:has(+.box){margin-bottom:0!important;border-bottom:0!important}
table{max-width:100%;margin:.5rem 0;border-collapse:collapse}
td,th{padding:.1rem .4rem;vertical-align:top;text-align:start}
img{max-width:100%;object-fit:contain}
aside{margin:.8rem 0;padding:.4rem .8rem;border:1px solid #bbb}
body>section{margin-top:2rem;padding-top:.5rem;border-top:1px solid #bbb}
";

/// What follows the last rule of the style sheet.
pub(super) const END: &str = "</style>\n</head>\n<body>\n";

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

/// Writes all up to the rules that the document needs.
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
    out.extend(["<style>\n", STYLE]);
}
