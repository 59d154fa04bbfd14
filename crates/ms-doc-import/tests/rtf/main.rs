//! RTF, read back through the Word document that it becomes.

mod content;
mod damage;

use ms_doc::{Document, Severity};
use ms_doc_export::Format;
use ms_doc_import::{Imported, Options, import};

/// Imports `bytes`, and requires a sound document.
fn checked(bytes: &[u8]) -> Imported {
    let imported = import(bytes, &Options::new()).unwrap();
    let mut findings = Document::parse(imported.bytes()).unwrap().check().unwrap();
    findings.retain(|finding| finding.severity() > Severity::Note);
    assert_eq!(findings, []);
    imported
}

fn rtf(body: &str) -> Imported {
    checked(format!(r"{{\rtf1\ansi {body}}}").as_bytes())
}

fn document(imported: &Imported) -> Document<'_> {
    Document::parse(imported.bytes()).unwrap()
}

fn output(imported: &Imported, format: Format, options: &ms_doc_export::Options) -> String {
    ms_doc_export::to_string(&document(imported), format, options).unwrap()
}

fn text_of(imported: &Imported) -> String {
    ms_doc_export::text(&document(imported)).unwrap()
}

fn text(body: &str) -> String {
    text_of(&rtf(body))
}

fn markdown(body: &str) -> String {
    ms_doc_export::markdown(&document(&rtf(body))).unwrap()
}

fn html(body: &str) -> String {
    ms_doc_export::html(&document(&rtf(body))).unwrap()
}

fn messages(imported: &Imported) -> Vec<&str> {
    imported.diagnostics().iter().map(|it| it.message()).collect()
}

const STYLES: &str = r"{\stylesheet{\fs20 Standard;}{\s1\b\fs32\sbasedon0 heading 1,h1;}
{\s2\outlinelevel1\sbasedon1 Kapitel;}{\*\cs10\additive\i Emphasis;}{\*\ts11\tsrowd Normal Table;}}";

const LISTS: &str = r"{\fonttbl{\f1\fcharset2 Symbol;}{\f2\fcharset136 MingLiU;}}{\*\listtable
{\list{\listlevel\levelnfc0\levelstartat3{\leveltext\'02\'00.;}{\levelnumbers\'01;}}
{\listlevel\levelnfc4{\leveltext\'04\'00.\'01);}}\listid7}
{\list{\listlevel\levelnfc23{\leveltext\'01\u-3913 ?;}\f1}\listid8}
{\list{\listlevel\levelnfc0{\leveltext\'02\'00\'a1\'42;}\f2}\listid9}}
{\*\listoverridetable{\listoverride\listid7\ls1}{\listoverride\listid8\ls2}
{\listoverride\listid7{\lfolevel\listoverridestartat\levelstartat9}\ls3}{\listoverride\listid9\ls4}}";

const NESTED_TABLE: &str = r"\trowd\cellx2000\cellx4000\pard\intbl a\cell
\pard\intbl\itap2 x\nestcell y\nestcell
{\*\nesttableprops\trowd\cellx900\cellx1800\nestrow}{\nonesttables\par}
\pard\intbl b\cell\row\pard after\par";

const COMMENT: &str = r"a {\*\atrfstart 1}bc{\*\atrfend 1}{\*\atnid AL}{\*\atnauthor Ada}\chatn
{\*\annotation{\*\atnref 1}{\*\atndate -1480197218}\pard\plain\chatn Why?}\par";

const PICTURE: &str = r"{\pict\pngblip\picwgoal300\pichgoal600\picscalex50 89504e47 0d0a1a0a}";

const TEXT_BOX: &str = r"{\shp{\*\shpinst\shpleft10\shpright3000\shptop0\shpbottom900
{\sp{\sn shapeType}{\sv 202}}{\shptxt Boxed\par}}{\shprslt{\*\do\dptxbx{\dptxbxtext Boxed}}}}";

const FORM: &str = r"{\field{\*\fldinst FORMDROPDOWN{\*\formfield{\fftype2\ffres1{\*\ffname Tea}
{\*\ffl green}{\*\ffl black}}}}{\fldrslt}}";

/// An embedded object of `class`.
fn object(class: &str, native: &[u8]) -> String {
    let sized = |bytes: &[u8]| [&(bytes.len() as u32).to_le_bytes(), bytes].concat();
    let class = sized(format!("{class}\0").as_bytes());
    let data = [&[1, 5, 0, 0, 2, 0, 0, 0][..], &class, &[0; 8], &sized(native)].concat();
    let hex: String = data.iter().map(|byte| format!("{byte:02x}")).collect();
    format!(r"{{\object\objemb{{\*\objdata {hex}}}{{\result{PICTURE}}}}}")
}
