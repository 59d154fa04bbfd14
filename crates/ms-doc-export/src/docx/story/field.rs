//! Fields and form fields. ECMA-376 Part 1, 17.16

use ms_doc::records::field::{FfData, FfDataFlags, FormFieldKind};
use ms_doc::{Content, Cp, Field, Inline};

use crate::docx::xml::{Xml, clipped, nth};

/// The fields that only wrap an object or a drawing, which in a .docx file stands by itself.
const WRAPPERS: [&str; 3] = ["EMBED", "CONTROL", "SHAPE"];
/// The result that stands for the default.
const UNSET: u8 = 25;
/// Word's dialog takes no more entries for a list.
const MOST_CHOICES: usize = 25;

#[derive(Default)]
pub struct Fields {
    /// The start of the field that is being unwrapped, and whether its shape has been met.
    wrapper: Option<(Cp, bool)>,
}

impl Fields {
    /// Whether `inline` is only wrapping. `rest` is what follows it in its paragraph.
    pub fn is_wrapping<'b>(
        &mut self,
        inline: Inline<'b>,
        rest: &(impl Iterator<Item = Inline<'b>> + Clone),
    ) -> bool {
        let Some(field) = inline.field() else { return false };
        let Some((_, has_shape)) = self.wrapper.as_mut().filter(|it| it.0 == field.start()) else {
            let begins = matches!(inline.content(), Content::FieldBegin)
                && WRAPPERS.iter().any(|name| field.keyword().eq_ignore_ascii_case(name))
                && is_only_drawing(rest.clone());
            self.wrapper = begins.then_some((field.start(), false));
            return begins;
        };
        match inline.content() {
            Content::FieldCode(_) | Content::FieldSeparator | Content::FieldEnd => true,
            Content::Shape(_) => {
                *has_shape = true;
                false
            }
            // A blank picture makes room in the line for the shape before it.
            Content::Picture => *has_shape,
            _ => false,
        }
    }

    /// Whether a shape that is met now sits in the line.
    pub fn holds_shape(&self, inline: Inline<'_>) -> bool {
        self.wrapper.is_some_and(|(start, _)| inline.field().is_some_and(|it| it.start() == start))
    }
}

/// Whether the field that has just begun ends in this paragraph, with a drawing as its result.
fn is_only_drawing<'b>(rest: impl Iterator<Item = Inline<'b>>) -> bool {
    let mut has_drawing = false;
    for inline in rest {
        match inline.content() {
            Content::Picture | Content::Shape(_) => has_drawing = true,
            Content::FieldEnd => return has_drawing,
            Content::FieldBegin | Content::Text(_) => return false,
            _ => {}
        }
    }
    false
}

pub fn write_begin(xml: &mut Xml, inline: Inline<'_>, is_locked: bool) {
    let tag = xml.tag("w:fldChar").attr("w:fldCharType", "begin");
    let tag = tag.attr("w:fldLock", is_locked.then_some(true));
    if let Some(form) = inline.field().and_then(Field::form) {
        tag.open();
        xml.group("w:ffData", |xml| write_form(xml, &form));
        xml.close("w:fldChar");
    }
}

/// The macros that a form field runs go with all other macros.
fn write_form(xml: &mut Xml, form: &FfData) {
    let has = |flag| form.flags.contains(flag);
    xml.val("w:name", clipped(&form.name, 20));
    xml.switch("w:enabled", Some(!has(FfDataFlags::PROTECTED)));
    xml.switch("w:calcOnExit", Some(has(FfDataFlags::RECALCULATE)));
    for (name, text, is_own) in [
        ("w:helpText", clipped(&form.help, 255), has(FfDataFlags::OWN_HELP)),
        ("w:statusText", clipped(&form.status, 138), has(FfDataFlags::OWN_STATUS)),
    ] {
        if !text.is_empty() {
            xml.tag(name)
                .attr("w:type", if is_own { "text" } else { "autoText" })
                .attr("w:val", text);
        }
    }
    let (name, write): (_, fn(&mut Xml, &FfData)) = match form.kind {
        FormFieldKind::CheckBox => ("w:checkBox", write_check_box),
        FormFieldKind::DropDown => ("w:ddList", write_list),
        _ => ("w:textInput", write_input),
    };
    xml.open(name);
    write(xml, form);
    xml.close(name);
}

fn write_check_box(xml: &mut Xml, form: &FfData) {
    if form.flags.contains(FfDataFlags::EXACT_SIZE) {
        xml.val("w:size", form.size.clamp(2, 3168));
    } else {
        xml.tag("w:sizeAuto");
    }
    xml.val("w:default", form.default_result.is_some_and(|state| state != 0));
    xml.val("w:checked", (form.result != UNSET).then_some(form.result != 0));
}

fn write_list(xml: &mut Xml, form: &FfData) {
    let is_choice = |&index: &u16| usize::from(index) < MOST_CHOICES;
    xml.val("w:result", Some(form.result.into()).filter(is_choice));
    xml.val("w:default", form.default_result.filter(is_choice));
    for entry in form.choices.iter().flat_map(|choices| &choices.entries).take(MOST_CHOICES) {
        xml.val("w:listEntry", clipped(&entry.text, 255));
    }
}

fn write_input(xml: &mut Xml, form: &FfData) {
    let kinds = "- number date currentDate currentTime calculated";
    xml.val("w:type", nth(kinds, u8::from(form.text_kind)));
    let default = form.default_text.as_deref().filter(|text| !text.is_empty());
    xml.val("w:default", default.map(|text| clipped(text, 255)));
    xml.val("w:maxLength", Some(form.max_length.min(32_767)).filter(|&most| most != 0));
    xml.val("w:format", Some(clipped(&form.format, 64)).filter(|format| !format.is_empty()));
}
