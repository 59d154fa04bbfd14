use ms_oshared::Context;
use ms_oshared::ref_edit::RefEdit;

use crate::layout::{findings, layout, sized};

pub fn example(button_style: u8) -> Vec<u8> {
    let block = |bytes: Vec<u8>| layout![0x200_u16, (bytes.len() as u16), bytes];
    let mask: u64 = [1, 4, 8, 9, 18, 20, 22, 28, 31].iter().map(|bit| 1 << bit).sum();
    let numbers = layout![0xFF, 1_u8, 0_u8, "*", 2_u8, button_style, 0_u16];
    let data = layout![mask, numbers, 0x8000_0002_u32, 0xFFFF, 2540, 635, b"A1\0\0"];
    let font = layout![0x15, 4, 165, 204, "黑体"];
    layout![block(data), [9; 16], 0x746C, sized(b"BM"), block(font)]
}

#[test]
fn properties_are_masked_and_aligned() {
    let bytes = example(3);
    let (control, rest) = RefEdit::read(&bytes, &Context::new(&bytes)).unwrap();
    let data = control.data;
    assert_eq!((data.back_color, data.fore_color, data.password_char), (Some(255), None, Some(42)));
    assert_eq!((data.width, data.height, data.value), (Some(2540), Some(635), Some("A1".into())));
    assert_eq!((control.picture.unwrap().data, rest.len()), (&b"BM"[..], 0));
    assert_eq!(control.text_props.font_name.as_deref(), Some("黑体"));
    assert!(findings(&bytes, |context| RefEdit::read(&bytes, context)).is_empty());

    let bytes = example(1);
    let found = findings(&bytes, |context| RefEdit::read(&bytes, context));
    assert_eq!(found, ["0: DropButtonStyle is not reduce"]);
}
