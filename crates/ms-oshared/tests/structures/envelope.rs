use ms_oshared::envelope::{
    EnvRecipientPropertyBlob as Blob, FlagStatus, Importance, MsoEnvelopeClsid, SecurityFlags,
    Sensitivity,
};
use ms_oshared::{Context, FileTime};

use crate::layout::{findings, guid, layout, sized};

const NO_TIME: u32 = 0x5AE9_80E0;

pub fn example(version: u32) -> Vec<u8> {
    let ansi = |text: &str| layout![(text.len() as u16), text.as_bytes()];
    let text = |text: &str| match version {
        6 => ansi(text),
        _ => layout![(text.len() as u16), text],
    };
    let since_8 = |bytes: Vec<u8>| if version == 8 { bytes } else { Vec::new() };
    let list = |count: u32| layout![0xDCCA_0123_u32, 1, count];
    let numbers = layout![3, 7, 1, 0, 0xB, 1_u16, 0x40, 1, 2, 0xA, 9];
    let names = layout![0x3003_001E, ansi("a@example.org\0"), 0x3001_001F, 8_u16, "Ada\0"];
    let lists = layout![0x101E, 2, ansi("x"), ansi("y"), 0x102, ansi("z"), 0x1102, 1, ansi("w")];
    layout![
        layout![guid("0006F01A-0000-0000-C000-000000000046"), version, 1441, 2, NO_TIME],
        layout![text("Reply"), sized(b"id"), text("Bo"), text("stamp"), text("Work")],
        layout![NO_TIME, NO_TIME, 1, 2, 0, 1, text("Business"), 3, 2, text("Hi"), ansi("Yes;No")],
        layout![list(0), since_8(list(0)), list(1), 10, 0, numbers, names, lists],
        layout![1, 1, 5_u8, "a.txt", 4_u64, b"text", since_8(sized(&layout!["See below"]))],
    ]
}

#[test]
fn both_versions_are_read_to_their_end() {
    for version in [6, 8] {
        let bytes = example(version);
        let (outer, rest) = MsoEnvelopeClsid::read(&bytes, &Context::new(&bytes)).unwrap();
        assert!(rest.is_empty());
        let mail = outer.envelope.unwrap();
        assert_eq!(mail.last_sent_time.unwrap().to_string(), "1601-01-02T00:01:00Z");
        assert_eq!((mail.reply_time, mail.flag_status), (None, FlagStatus::Completed));
        let texts = [mail.request, mail.sent_representing_name, mail.account_name, mail.categories];
        assert_eq!(texts, ["Reply", "Bo", "Work", "Business"]);
        assert_eq!((&*mail.subject, &*mail.voting_options), ("Hi", "Yes;No"));
        assert_eq!((mail.delivery_report_requested, mail.read_receipt_requested), (false, true));
        assert_eq!(mail.security_flags, SecurityFlags::ENCRYPTED);
        assert_eq!(
            (mail.sensitivity, mail.importance),
            (Sensitivity::Confidential, Importance::High)
        );
        assert_eq!((&*mail.attachments[0].name, mail.attachments[0].data), ("a.txt", &b"text"[..]));
        assert_eq!(mail.intro_text.as_deref(), (version == 8).then_some("See below"));

        let ada = &mail.recipients.recipients[0];
        assert_eq!((ada.display_name(), ada.email_address()), (Some("Ada"), Some("a@example.org")));
        let values: Vec<_> = ada.properties.iter().map(|property| property.data.clone()).collect();
        let time = Blob::SysTime(FileTime::from_ticks(0x1_0000_0002));
        let numbers = [Blob::Long(7), Blob::Null(0), Blob::Boolean(true), time, Blob::Error(9)];
        assert_eq!(values[..5], numbers);
        assert_eq!(values[7], Blob::MvString8(vec!["x".into(), "y".into()]));
        let [Blob::Binary(one), Blob::MvBinary(many)] = &values[8..] else { panic!() };
        assert_eq!([one.data, many[0].data], [b"z", b"w"]);
        assert!(findings(&bytes, |context| MsoEnvelopeClsid::read(&bytes, context)).is_empty());
    }
}

#[test]
fn the_data_of_another_class_is_given_back() {
    let bytes = [1; 20];
    let (outer, rest) = MsoEnvelopeClsid::read(&bytes, &Context::new(&bytes)).unwrap();
    assert_eq!((outer.envelope, rest.len()), (None, 4));
}
