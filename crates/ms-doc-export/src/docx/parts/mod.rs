//! The parts of the package.

mod annotations;
mod fonts;
mod numbering;
mod properties;
mod settings;
mod style_names;
mod styles;

use ms_doc::{HeaderKind, Result};
pub use numbering::Lists;
pub use settings::note_formats;
pub use styles::Styles;

use super::story::HeaderReference;
use super::writer::Writer;

pub fn write(writer: &mut Writer<'_, '_>) -> Result<()> {
    properties::write(writer)?;
    settings::write(writer)?;
    fonts::write(writer)?;
    styles::write(writer)?;
    numbering::write(writer)?;
    annotations::write(writer)?;
    let headers = write_headers(writer)?;
    writer.main_part(|writer| {
        writer.background();
        writer.body(&headers)
    })?;
    writer.ranges.count_unseen(writer.catalog);
    writer.finish_drawings()
}

/// A header of a section that the document does not have is left out, as Word does.
fn write_headers(writer: &mut Writer<'_, '_>) -> Result<Vec<HeaderReference>> {
    let document = writer.catalog.document;
    let (mut references, mut counts) = (Vec::new(), [0; 2]);
    for header in document.headers() {
        let Some(section) = header.section().filter(|&it| it < document.sections().len()) else {
            continue;
        };
        let (kind, root, element, count) = if header.kind().is_footer() {
            ("footer", "w:ftr", "w:footerReference", &mut counts[0])
        } else {
            ("header", "w:hdr", "w:headerReference", &mut counts[1])
        };
        *count += 1;
        let file = format!("{kind}{count}.xml");
        let id = writer.part(&file, kind, root, |writer| writer.story(header.story(), None))?;
        let pages = match header.kind() {
            HeaderKind::EvenHeader | HeaderKind::EvenFooter => "even",
            HeaderKind::FirstHeader | HeaderKind::FirstFooter => "first",
            _ => "default",
        };
        references.push(HeaderReference { section, element, pages, id });
    }
    Ok(references)
}
