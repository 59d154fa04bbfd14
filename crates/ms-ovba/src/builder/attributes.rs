//! The `Attribute` lines that head a module, and that the editor neither shows nor fully exports.

use super::derived_guid;
use crate::ModuleKind;
use crate::source::{lines, starts_with_ignoring_case};

/// Those that a module keeps unless new source sets them, in the order that Office writes them.
const LASTING: [&str; 8] = [
    "VB_Base",
    "VB_GlobalNameSpace",
    "VB_Creatable",
    "VB_PredeclaredId",
    "VB_Exposed",
    "VB_TemplateDerived",
    "VB_Customizable",
    "VB_Control",
];

/// The attribute that `line` sets, if it sets one.
fn key(line: &[u8]) -> Option<&[u8]> {
    const KEYWORD: &str = "Attribute ";
    let sign = line.iter().position(|&byte| byte == b'=')?;
    starts_with_ignoring_case(line, KEYWORD).then(|| line[KEYWORD.len()..sign].trim_ascii())
}

fn sets(line: &[u8], name: &str) -> bool {
    key(line).is_some_and(|key| key.eq_ignore_ascii_case(name.as_bytes()))
}

fn header(source: &[u8]) -> Vec<&[u8]> {
    lines(source).take_while(|line| key(line).is_some()).collect()
}

/// `source` with CR LF, under a whole header for the module `name`, whose source was `earlier`.
pub(super) fn complete(name: &[u8], source: &[u8], earlier: &[u8]) -> Vec<u8> {
    let (given, earlier) = (header(source), header(earlier));
    let naming = [b"Attribute VB_Name = \"", name, b"\""].concat();
    let mut all = vec![naming.as_slice()];
    for name in LASTING {
        let is_given = given.iter().any(|line| sets(line, name));
        all.extend(if is_given { &given } else { &earlier }.iter().filter(|line| sets(line, name)));
    }
    let is_other =
        |line: &&&[u8]| !sets(line, "VB_Name") && !LASTING.iter().any(|it| sets(line, it));
    all.extend(if given.is_empty() { &earlier } else { &given }.iter().filter(is_other));
    all.extend(lines(source).skip(given.len()));
    all.push(&[]);
    all.join(&b"\r\n"[..])
}

/// The header that Office gives a new module. A document is taken to be Word's or a workbook if
/// it has their usual name, and otherwise a worksheet.
pub(super) fn default_header(name: &str, kind: ModuleKind) -> String {
    let base = match kind {
        ModuleKind::Standard => return String::new(),
        ModuleKind::Class => "0{FCFB3D2A-A0FA-1068-A738-08002B3371B5}".to_owned(),
        ModuleKind::Form => {
            let [class, interface] = [1, 2].map(|n| derived_guid(format!("{n}{name}").as_bytes()));
            format!("0{{{class}}}{{{interface}}}")
        }
        ModuleKind::Document => match name.to_ascii_lowercase().as_str() {
            "thisdocument" => "1Normal.ThisDocument",
            "thisworkbook" => "0{00020819-0000-0000-C000-000000000046}",
            _ => "0{00020820-0000-0000-C000-000000000046}",
        }
        .to_owned(),
    };
    let is_document = kind == ModuleKind::Document;
    let flags =
        [false, false, kind != ModuleKind::Class, is_document, base.starts_with('1'), is_document];
    let flags = LASTING[1..].iter().zip(flags).map(|(name, is_set)| {
        format!("Attribute {name} = {}\r\n", if is_set { "True" } else { "False" })
    });
    format!("Attribute VB_Base = \"{base}\"\r\n{}", flags.collect::<String>())
}
