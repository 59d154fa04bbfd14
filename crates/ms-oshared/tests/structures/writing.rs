//! What was read is written back as it was, and a change reads back.

use std::sync::LazyLock;

use ms_oshared::basic::{FilePointer, FixedPoint, Msonfc, ObjectUpdateEnum};
use ms_oshared::envelope::{EnvRecipientPropertyBlob as Blob, MsoEnvelopeClsid};
use ms_oshared::hyperlink::{Hyperlink, HyperlinkFlags, HyperlinkMoniker};
use ms_oshared::ref_edit::RefEdit;
use ms_oshared::signature::{DigSigBlob, DocSigSerializedCertStore, WordSigBlob};
use ms_oshared::smart_tag::{PropertyBag, PropertyBagStore};
use ms_oshared::toolbar::{ControlSpecificInfo, ControlType, Tb, TbVisualData, TbcData, TbcHeader};
use ms_oshared::{CodePage, Context, Diagnostics, ErrorKind, FileTime, Result};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::layout::{layout, written};
use crate::robustness::{edits, mutant};
use crate::{envelope, hyperlink, ref_edit, signature, smart_tag, toolbar};

/// Reads structures and writes them again, followed by the bytes that they leave.
type Copier = fn(&[u8], &Context<'_>) -> Result<Vec<u8>>;

macro_rules! copier {
    ($($structure:ident),*) => {
        |mut rest, context| {
            let mut out = Vec::new();
            $(
                let value;
                (value, rest) = $structure::read(rest, context)?;
                value.write(&mut out, context).unwrap();
            )*
            Ok([&out, rest].concat())
        }
    };
}

fn copy_control(bytes: &[u8], context: &Context<'_>) -> Result<Vec<u8>> {
    let (header, rest) = TbcHeader::read(bytes, context)?;
    let (data, rest) = TbcData::read(rest, &header, context)?;
    let data = written(|out| data.write(out, &header, context));
    Ok(layout![written(|out| header.write(out, context)), data, rest])
}

static SAMPLES: LazyLock<Vec<(Vec<u8>, Copier)>> = LazyLock::new(|| {
    vec![
        (envelope::example(6), copier!(MsoEnvelopeClsid)),
        (envelope::example(8), copier!(MsoEnvelopeClsid)),
        (hyperlink::example(), copier!(Hyperlink)),
        (hyperlink::string_example(), copier!(Hyperlink)),
        (hyperlink::serial_example(), copier!(HyperlinkMoniker)),
        (ref_edit::example(3), copier!(RefEdit)),
        (signature::example(), copier!(DigSigBlob)),
        (signature::word_example(), copier!(WordSigBlob)),
        (signature::store(2, b"x"), copier!(DocSigSerializedCertStore)),
        (smart_tag::example(), copier!(PropertyBagStore, PropertyBag, PropertyBag)),
        (
            layout![0, 12_u16, 0x100_u16, 0, 2, 2_u16, "ab", 2_u16, "東京"],
            copier!(PropertyBagStore),
        ),
        (toolbar::toolbar(0), copier!(Tb, TbVisualData)),
        (toolbar::example(), copy_control),
        (toolbar::of_type(0x04, 1, &toolbar::list()), copy_control),
        (toolbar::of_type(0x0A, 1, &layout![1, 1_u8, "M"]), copy_control),
        (toolbar::of_type(0x10, 1, &layout![0x35_u8, 59_u16, 1_u8, "G"]), copy_control),
    ]
});

/// Changes the `$structure` in `$bytes`, and gives its new bytes, which have to read back.
macro_rules! changed {
    ($structure:ident, $bytes:expr, |$value:ident| $change:expr) => {{
        let bytes = $bytes;
        let (mut $value, _) = $structure::read(&bytes, &Context::new(&bytes)).unwrap();
        $change;
        let new = written(|out| $value.write(out, &Context::new(&[])));
        assert_eq!($structure::read(&new, &Context::new(&new)).unwrap(), ($value, &[][..]));
        new
    }};
}

fn refusal(write: impl FnOnce(&mut Vec<u8>) -> Result<()>) -> String {
    let mut out = vec![1];
    let error = write(&mut out).unwrap_err();
    assert_eq!((error.kind(), out), (ErrorKind::InvalidInput, vec![1]));
    error.to_string()
}

#[test]
fn every_sample_is_written_back() {
    for (bytes, copy) in SAMPLES.iter() {
        assert_eq!(&copy(bytes, &Context::new(bytes)).unwrap(), bytes);
    }
}

#[test]
fn the_basic_types_are_little_endian() {
    let bytes = written(|out| {
        ObjectUpdateEnum::OnCall.write(out)?;
        Msonfc::Bullet.write(out)?;
        FilePointer::from(9).write(out)?;
        FixedPoint::new(-1, 0x8000).write(out)
    });
    assert_eq!(bytes, layout![3, 0x17_u8, 9, 0x8000_u16, (-1_i16)]);
}

#[test]
fn a_changed_signature_is_laid_out_as_the_worked_example_is() {
    let mut other = signature::example();
    other[0x2C] = 0;
    // A gap after the buffers, which the change drops.
    other[0] += 4;
    other.extend([9; 4]);
    let new = changed!(DigSigBlob, other, |blob| blob.signature_info.signature = &[0x30; 0x3E4]);
    assert_eq!(new, signature::example());
}

#[test]
fn changed_properties_of_a_control_are_masked_and_aligned() {
    let new = changed!(RefEdit, ref_edit::example(1), |edit| edit.data.drop_button_style = Some(3));
    assert_eq!(new, ref_edit::example(3));
}

#[test]
fn new_text_is_ansi_where_the_code_page_can_spell_it() {
    let mut store = PropertyBagStore::default();
    store.string_table = vec!["да".into(), "é".into()];
    let context = Context::new(&[]).code_page(CodePage::new(1251));
    let strings = layout![2, 0x8002_u16, b"\xE4\xE0", 1_u16, "é"];
    assert!(written(|out| store.write(out, &context)).ends_with(&strings));

    let new = changed!(HyperlinkMoniker, hyperlink::item(b"a\0"), |moniker| {
        let HyperlinkMoniker::Item(item) = &mut moniker else { panic!() };
        item.item = "éЯ".into();
    });
    assert_eq!(new, hyperlink::item(&layout![b"\xE9?\0", "éЯ"]));
}

#[test]
fn what_would_not_read_back_is_refused() {
    let context = Context::new(&[]);
    let mut link = Hyperlink::default();
    link.location = Some("Top".into());
    assert!(refusal(|out| link.write(out, &context)).starts_with("Hyperlink.location: it is set"));
    link.flags = HyperlinkFlags::HAS_LOCATION_STR | HyperlinkFlags::HAS_MONIKER;
    assert!(refusal(|out| link.write(out, &context)).starts_with("Hyperlink.ole_moniker"));

    let mut header = TbcHeader::default();
    header.control_type = ControlType::Button;
    let message = refusal(|out| TbcData::default().write(out, &header, &context));
    assert!(message.ends_with("does not suit the type of control in the header"));

    let mut store = PropertyBagStore::default();
    store.string_table.push("a".repeat(0x8000));
    assert!(refusal(|out| store.write(out, &context)).ends_with("at most 32767 can be stored"));

    let bytes = envelope::example(6);
    let mail = MsoEnvelopeClsid::read(&bytes, &context).unwrap().0.envelope.unwrap();
    let [mut foreign, mut late, mut mistyped] = [mail.clone(), mail.clone(), mail];
    foreign.subject = "Я".into();
    late.reply_time = Some(FileTime::from_ticks(1));
    mistyped.recipients.recipients[0].properties[0].data = Blob::Boolean(true);
    for (mail, why) in [(foreign, "lacks 'Я'"), (late, "whole minute"), (mistyped, "type 0x0003")]
    {
        assert!(refusal(|out| mail.write(out, &context)).contains(why));
    }
}

#[test]
fn writing_reports_nothing() {
    let bytes = hyperlink::file(0, b"?", Some("表"));
    let bytes = layout![bytes[..bytes.len() - 4], 9_u16, "表"];
    let diagnostics = Diagnostics::new();
    let context = Context::new(&bytes).diagnostics(&diagnostics);
    let (moniker, _) = HyperlinkMoniker::read(&bytes, &context).unwrap();
    let found = diagnostics.to_vec();
    assert_eq!(found[0].message(), "usKeyValue is not 3");
    assert_eq!(written(|out| moniker.write(out, &context)), bytes);
    assert_eq!(diagnostics.to_vec(), found);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 512, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn a_mutant_that_breaks_no_rule_is_written_back(
        edits in edits(),
        code_page in prop::sample::select(&[1252, 932, 65001, 7]),
    ) {
        for (bytes, copy) in SAMPLES.iter() {
            let (bytes, diagnostics) = (mutant(bytes, &edits), Diagnostics::new());
            let context = Context::new(&bytes).code_page(CodePage::new(code_page));
            if let Ok(copy) = copy(&bytes, &context.diagnostics(&diagnostics))
                && diagnostics.to_vec().is_empty()
            {
                prop_assert_eq!(copy, bytes);
            }
        }
    }

    #[test]
    fn changed_values_read_back(text in "[aé東😀]{0,5}", data: Vec<u8>, number: Option<u8>) {
        changed!(Tb, toolbar::toolbar(0), |bar| bar.name = text.clone());
        changed!(PropertyBagStore, smart_tag::example(), |store| {
            store.factoid_types[0].tag = text.clone();
            store.string_table.push(text.clone());
        });
        changed!(Hyperlink, hyperlink::example(), |link| {
            link.display_name = Some(text.clone());
            let Some(HyperlinkMoniker::Composite(all)) = &mut link.ole_moniker else { panic!() };
            all.monikers.remove(1);
            for moniker in &mut all.monikers {
                match moniker {
                    HyperlinkMoniker::Url(url) => url.url = text.clone(),
                    HyperlinkMoniker::File(file) => file.unicode_path = Some(text.clone()),
                    HyperlinkMoniker::Item(item) => item.item = text.clone(),
                    _ => unreachable!(),
                }
            }
        });
        changed!(MsoEnvelopeClsid, envelope::example(8), |outer| {
            let mail = outer.envelope.as_mut().unwrap();
            (mail.subject, mail.attachments[0].data) = (text.clone(), &data);
            mail.reply_time = mail.last_sent_time.take();
            let properties = &mut mail.recipients.recipients[0].properties;
            properties[6].data = Blob::Unicode(text.clone());
            properties.remove(0);
        });
        changed!(RefEdit, ref_edit::example(3), |edit| {
            (edit.data.scroll_bars, edit.data.list_rows) = (number, number.map(u16::from));
            (edit.data.value, edit.data.group_name) = (Some(text.clone()), Some(text.clone()));
            edit.text_props.font_name = number.map(|_| text.clone());
        });
        changed!(WordSigBlob, signature::word_example(), |blob| blob.signature_info.signature = &data);
        let blob = changed!(DigSigBlob, signature::example(), |blob| {
            blob.signature_info.signature = &data;
            blob.signature_info.project_name = text.clone();
        });
        prop_assert!(blob.len().is_multiple_of(4));

        let bytes = toolbar::of_type(0x04, 1, &toolbar::list());
        let context = Context::new(&bytes);
        let (header, rest) = TbcHeader::read(&bytes, &context).unwrap();
        let (mut control, _) = TbcData::read(rest, &header, &context).unwrap();
        let Some(ControlSpecificInfo::ComboDropdown(list)) = &mut control.specific_info else { panic!() };
        list.data.as_mut().unwrap().items.push(text);
        let new = written(|out| control.write(out, &header, &context));
        prop_assert_eq!(TbcData::read(&new, &header, &context).unwrap(), (control, &[][..]));
    }
}
