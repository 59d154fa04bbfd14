//! The parts of the package.

mod annotations;
mod fonts;
mod numbering;
mod properties;
mod settings;
mod styles;

use ms_doc::{HeaderKind, Result};

use super::catalog::Catalog;
use super::drawing;
use super::media::Media;
use super::package::Package;
use super::part::PartWriter;
use super::story::{HeaderReference, Stories};

pub fn write<'d>(package: &mut Package<'d>, catalog: &'d Catalog<'d>) -> Result<()> {
    let Catalog { document, omissions, .. } = catalog;
    properties::write(package, &document.properties(), omissions)?;

    let mut writer = PartWriter::new(package, Media::new(document, omissions));
    writer.part("settings.xml", "settings", "w:settings", |part| {
        settings::write(&mut part.xml, catalog);
        Ok(())
    })?;
    writer.part("fontTable.xml", "fontTable", "w:fonts", |part| {
        fonts::write(&mut part.xml, document.fonts(), &catalog.names);
        Ok(())
    })?;
    writer.part("styles.xml", "styles", "w:styles", |part| styles::write(part, catalog))?;
    if !catalog.lists.definitions.is_empty() {
        writer.part("numbering.xml", "numbering", "w:numbering", |part| {
            numbering::write(part, catalog)
        })?;
    }

    let mut stories = Stories::new(catalog);
    annotations::write(&mut writer, &mut stories, catalog)?;
    let headers = write_headers(&mut writer, &mut stories, catalog)?;
    writer.finish(|part| {
        if let Some(shape) = catalog.shapes.background() {
            drawing::write_background(part, shape);
        }
        stories.write_body(part, &headers)
    })?;
    stories.count_unseen();
    Ok(())
}

/// A header of a section that the document does not have is left out, as Word does.
fn write_headers<'d>(
    writer: &mut PartWriter<'_, 'd>,
    stories: &mut Stories<'d>,
    Catalog { document, selection, .. }: &Catalog<'_>,
) -> Result<Vec<HeaderReference>> {
    let (mut references, mut counts) = (Vec::new(), [0; 2]);
    for header in document.headers().iter().filter(|it| selection.has(it.story())) {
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
        let id =
            writer.part(&file, kind, root, |part| stories.write(part, header.story(), None))?;
        let pages = match header.kind() {
            HeaderKind::EvenHeader | HeaderKind::EvenFooter => "even",
            HeaderKind::FirstHeader | HeaderKind::FirstFooter => "first",
            _ => "default",
        };
        references.push(HeaderReference { section, element, pages, id });
    }
    Ok(references)
}
