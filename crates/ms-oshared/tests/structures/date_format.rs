use ms_oshared::date_format::Locale;

#[test]
fn american_english_derives_all_seventeen() {
    let formats: Vec<_> = (0..20).filter_map(|index| Locale::new(0x409).format(index)).collect();
    assert_eq!(
        formats.join("|"),
        "M/d/yyyy|dddd, MMMM dd, yyyy|MMMM d, yyyy|M/d/yy|yyyy-MM-dd|d-MMM-yy|M.d.yyyy|MMM d, yy|\
         d MMMM yyyy|MMMM yy|MMM-yy|M/d/yyyy h:mm tt|M/d/yyyy h:mm:ss tt|h:mm am/pm|h:mm:ss am/pm|\
         HH:mm|HH:mm:ss"
    );
}

#[test]
fn the_short_date_and_separator_shape_the_others() {
    let locale = Locale::new(0x1C09).short_date("yy-MM-dd").time_separator(".");
    let formats = [3, 5, 6, 8, 16].map(|index| locale.format(index).unwrap());
    assert_eq!(formats, ["yyyy-MM-dd", "yy-MMM-d", "yy/MM/dd", "yy/MM/dd", "HH.mm.ss"]);
}

#[test]
fn tables_end_where_the_specification_ends_them() {
    for (lcid, index, last) in [
        (0x804, 19, "EEEE年O月"),
        (0x439, 16, "r:i:c"),
        (0x411, 17, "ggge年M月d日 aaa曜日"),
        (0x412, 16, "H시 m분 S초"),
        (0x404, 16, "EEE年O月A日"),
        (0x41E, 16, "มม:นน:ทท \"น.\""),
        (0x478, 16, "HH:mm:ss"),
    ] {
        assert_eq!(Locale::new(lcid).format(index).as_deref(), Some(last));
        assert_eq!(Locale::new(lcid).format(index + 1), None);
    }
}

#[test]
fn each_locale_has_its_exceptions() {
    let iberian = "dddd, dd' de 'MMMM' de 'yyyy";
    for (lcid, long_date, index, expected) in [
        (0x414, "", 10, "d. MMM."),
        (0x814, "", 10, "MMM-yy"),
        (0x405, "d. MMMM yyyy", 9, "MMMM ’yy"),
        (0x406, "", 7, "d/M yyyy"),
        (0x813, "dddd d MMMM yyyy", 9, "MMMM ’yy"),
        (0x40B, "d. MMMM'ta 'yyyy", 7, "d. MMMk' 'yy"),
        (0x40B, "", 5, "d-MMMk-yy"),
        (0xC0C, "", 3, "yy MM dd"),
        (0x40C, "", 3, "M/d/yy"),
        (0x1_0407, "", 7, "dd. MMM. yyyy"),
        (0x40E, "yyyy. MMMM d.", 9, "’yy MMMM"),
        (0x40E, "", 13, "am/pm h:mm"),
        (0x410, "dddd d MMMM yyyy", 7, "d MMM. yy"),
        (0x410, "d MMMM. yyyy", 7, "d MMM. yy"),
        (0x411, "gg yy'年'M dddd", 1, "gggee'年'M aaa曜日"),
        (0x411, "gg y gg yyyy", 1, "ggge gg yyyy"),
        (0x43F, "d MMMM yyyy", 1, "d MMMM yyyy, dddd"),
        (0x43F, "dddd d", 1, "dddd d"),
        (0x453, "d MMMM", 1, "dddd d MMMM"),
        (0x412, "d dddd", 1, "d aaa요일"),
        (0x454, "d MMMM", 1, "ddddທີ່ d MMMM"),
        (0x427, "yyyy 'm.' MMMM d 'd.'", 9, "yy 'm.' MMMM"),
        (0x415, "", 7, "dd MM yy"),
        (0x416, iberian, 7, "d MMM yy"),
        (0x419, "d MMMM yyyy 'г.'", 9, "MMMM yy"),
        (0xC0A, iberian, 7, "d MMM yy"),
        (0xC0A, iberian, 9, "MMMM' de 'yyyy"),
        (0x41D, "", 14, "h.mm"),
        (0x451, "M d", 1, "M d\u{200B}dddd"),
        (0x843, "yyyy d MMMM.", 7, "yy d MMM"),
        (0x443, "yyyy d MMMM.", 7, "yy d MMM."),
        (0x42A, "", 6, "d-MMMM-yy"),
        (0xC51, "M d", 1, "M d"),
        (0xC51, "", 10, "yyyy.M"),
        (0x40D, "", 8, "d MMMM, yyyy"),
    ] {
        let format = Locale::new(lcid).long_date(long_date).format(index);
        assert_eq!(format.as_deref(), Some(expected), "{lcid:#x}, format {index}");
    }
}
