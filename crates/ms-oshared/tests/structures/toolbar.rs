use ms_oshared::Context;
use ms_oshared::toolbar::*;

use crate::layout::{findings, layout};

fn string(text: &str) -> Vec<u8> {
    layout![(text.len() as u8), text]
}

fn bitmap(size: u32, bit_count: u8, content: &[u8]) -> Vec<u8> {
    layout![size, 0x28, 16_i16, 16_i16, 1_u8, bit_count, 0_u16, 0_u16, 0, 0, 0, 0, content]
}

/// MS-OSHARED 3.1.1, without the command that Excel puts after the header.
pub fn example() -> Vec<u8> {
    let header = layout![3_u8, 1_u8, 0_u8, 1_u8, 0x71_u16, 0x00AA_0020, 3_u8];
    let extra = layout![string(""), 0, string(""), string("MySub"), string(""), 1_u8, 3_u8];
    let general = layout![6_u8, string(""), string("MyTooltip"), extra];
    let mask = bitmap(0x70, 1, &layout![0, 0x00FF_FFFF, [0xF0; 64]]);
    layout![header, general, 0x88_u8, bitmap(0x428, 32, &[7; 0x400]), mask]
}

pub fn of_type(kind: u8, tcid: u16, specific: &[u8]) -> Vec<u8> {
    let header = layout![3_u8, 1_u8, 0x10_u8, kind, tcid, 3, 0_u8, 90_u16, 20_u16];
    layout![header, 1_u8, string("Go"), specific]
}

pub fn list() -> Vec<u8> {
    layout![2_i16, string("a"), string("b"), (-1_i16), 1_i16, 4_i16, 80_i16, string("b")]
}

fn control<'a>(bytes: &'a [u8], context: &Context<'_>) -> (TbcHeader, TbcData<'a>) {
    let (header, rest) = TbcHeader::read(bytes, context).unwrap();
    let (data, rest) = TbcData::read(rest, &header, context).unwrap();
    assert!(rest.is_empty());
    (header, data)
}

#[test]
fn the_worked_example_holds() {
    let bytes = example();
    assert_eq!(bytes.len(), 0xB + 0x4B6);
    let (header, data) = control(&bytes, &Context::new(&bytes));
    assert_eq!((header.control_type, header.tcid, header.priority), (ControlType::Button, 0x71, 3));
    let labels = TbcsFlags::KEEP_LABEL | TbcsFlags::SAVE_UI_STRINGS;
    let habits = TbcsFlags::NO_SET_CURSOR | TbcsFlags::ALWAYS_VISIBLE | TbcsFlags::DEFAULT_BEHAVIOR;
    assert_eq!(header.settings, labels | habits);
    assert_eq!(data.general_info.tooltip.as_deref(), Some("MyTooltip"));
    let extra = data.general_info.extra_info.unwrap();
    assert_eq!(extra.on_action, "MySub");
    assert_eq!((extra.ole_usage, extra.menu_group), (OleUsage::Server, MenuGroup::Object));
    let Some(ControlSpecificInfo::Button(button)) = data.specific_info else { panic!() };
    let (icon, mask) = (button.icon.unwrap(), button.icon_mask.unwrap());
    assert_eq!((icon.colors.len(), icon.bitmap_data), (0, &[7; 0x400][..]));
    assert_eq!((mask.colors[1].red, mask.bitmap_data), (0xFF, &[0xF0; 64][..]));
    assert!(findings(&bytes, |context| control(&bytes, context)).is_empty());
}

#[test]
fn the_type_of_a_control_decides_what_follows() {
    fn specific(bytes: &[u8]) -> Option<ControlSpecificInfo<'_>> {
        let (header, data) = control(bytes, &Context::new(bytes));
        assert_eq!((header.width, header.height), (Some(90), Some(20)));
        assert_eq!(header.settings.text_icon(), TextIcon::TextAndIcon);
        assert_eq!(data.general_info.custom_text.as_deref(), Some("Go"));
        data.specific_info
    }
    assert_eq!(specific(&of_type(0x0F, 1, &[])), None);

    let bytes = of_type(0x10, 1, &layout![0x35_u8, 59_u16, string("Ctrl+G")]);
    let Some(ControlSpecificInfo::Button(button)) = specific(&bytes) else { panic!() };
    assert_eq!((button.button_face, button.accelerator.as_deref()), (Some(59), Some("Ctrl+G")));
    assert_eq!(button.flags.state(), ButtonState::Down);
    assert_eq!(button.flags.hyperlink_type(), HyperlinkType::Open);

    for (menu, name) in [(layout![1, string("Mine")], Some("Mine")), (layout![9], None)] {
        let bytes = of_type(0x0A, 1, &menu);
        let Some(ControlSpecificInfo::Menu(menu)) = specific(&bytes) else { panic!() };
        assert_eq!(menu.name.as_deref(), name);
    }

    let bytes = of_type(0x04, 1, &list());
    let Some(ControlSpecificInfo::ComboDropdown(combo)) = specific(&bytes) else { panic!() };
    let list = combo.data.unwrap();
    assert_eq!(list.items, ["a", "b"]);
    assert_eq!((list.recent_count, list.selection, list.lines, list.width), (-1, 1, 4, 80));
    let bytes = of_type(0x04, 1728, &[]);
    assert!(
        matches!(specific(&bytes), Some(ControlSpecificInfo::ComboDropdown(c)) if c.data.is_none())
    );
}

pub fn toolbar(restrictions: u32) -> Vec<u8> {
    let view = layout![4_u8, 1_u8, 1_u8, (-2_i8), 0_u64, 1_i16, 2_i16, 3_i16, 4_i16];
    layout![2_u8, 1_u8, 5_i16, 1, restrictions, 1_u16, 4_u16, string("Tools"), view]
}

#[test]
fn a_toolbar_and_its_view() {
    let bytes = toolbar(0x0200_0996);
    let context = Context::new(&bytes);
    let (bar, rest) = Tb::read(&bytes, &context).unwrap();
    assert_eq!((&*bar.name, bar.control_count, bar.flags), ("Tools", 5, TbFlags::CTL_MODIFIED));
    assert!(bar.restrictions.contains(TbtrFlags::POPUP_MENU));
    let (view, rest) = TbVisualData::read(rest, &context).unwrap();
    assert_eq!((view.dock_state, view.last_dock_state), (DockState::Floating, DockState::Top));
    assert_eq!((view.row, view.float_rect.bottom, rest.len()), (-2, 4, 0));
    assert!(findings(&bytes, |context| Tb::read(&bytes, context)).is_empty());

    let bytes = toolbar(0x0200_0000);
    assert!(findings(&bytes, |context| Tb::read(&bytes, context))[0].starts_with("8: ltbtr"));
}

#[test]
fn errors_are_placed_in_the_callers_stream() {
    let stream = layout![[0; 0x100], toolbar(0)[..20]];
    let error = Tb::read(&stream[0x100..], &Context::new(&stream).stream("1Table")).unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"TB (MS-OSHARED 2.3.1.6) in "1Table" at offset 0x111: the data ends too early in WString"#
    );
}
