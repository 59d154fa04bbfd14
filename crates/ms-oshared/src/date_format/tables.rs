//! The formats of locales that do not derive theirs. MS-OSHARED 2.4.4.3.1 to 2.4.4.3.7

use super::language::Language;

/// A locale's formats from the index given on. Those before it are its base strings.
pub(super) fn fixed_formats(language: Language) -> Option<(usize, &'static [&'static str])> {
    match language {
        Language::Chinese => Some((2, CHINESE)),
        Language::Hindi => Some((0, HINDI)),
        Language::Japanese => Some((2, JAPANESE)),
        Language::Korean => Some((2, KOREAN)),
        Language::Taiwanese => Some((2, TAIWANESE)),
        Language::Thai => Some((0, THAI)),
        Language::Yi => Some((1, YI)),
        _ => None,
    }
}

const CHINESE: &[&str] = &[
    "yyyy年M月d日星期W",
    "yyyy年M月d日",
    "yyyy/M/d",
    "yy.M.d",
    "yyyy年M月d日星期W",
    "yyyy年M月d日",
    "yyyy年M月d日星期W",
    "yyyy年M月",
    "yyyy年M月",
    "h时m分s秒",
    "h时m分",
    "H时m分",
    "h时m分",
    "AMPMh时m分",
    "AMPMh时m分",
    "EEEE年O月A日",
    "EEEE年O月A日星期W",
    "EEEE年O月",
];

const HINDI: &[&str] = &[
    "aa/o/g",
    "dddd, d MMMM yyyy",
    "dd MMMM yyyy",
    "aa/o/gg",
    "gg-o-aa",
    "d-MMMM-yyyy",
    "aa.o.g",
    "aa MMMM. gg",
    "aa MMMM gg",
    "MMMM YY",
    "MMMM-g",
    "aa/o/g r:i",
    "aa/o/g r:i:c",
    "r:i am/pm",
    "r:i:c am/pm",
    "r:i",
    "r:i:c",
];

const JAPANESE: &[&str] = &[
    "ggge年M月d日(aaa)",
    "yyyy年M月d日",
    "yyyy/M/d",
    "gggE年O月A日",
    "EE年O月A日(aaa)",
    "ggge年M月d日",
    "yyyy年M月d日(aaa)",
    "ggge年M月",
    "yyyy年M月",
    "yy/M/d H時m分",
    "yy/M/d H時m分s秒",
    "AMPMh時m分",
    "AMPMh時m分s秒",
    "H時m分",
    "H時m分s秒",
    "ggge年M月d日 aaa曜日",
];

const KOREAN: &[&str] = &[
    "yyyy년 M월 d일 aaa요일",
    "yyyy년 M월 d일",
    "yyyy/M/d",
    "yyMMdd",
    "gg yyyy년 M월 d일",
    "gg yyyy년 M월",
    "gg yyyy년 M월 d일",
    "gg yyyy년",
    "yyyy년 M월",
    "yyyy년 M월 d일 AMPM h시 m분",
    "yy년 M월 d일 H시 m분 s초",
    "AMPM h시 m분",
    "AMPM h시 m분 s초",
    "H시 m분",
    "H시 m분 S초",
];

const TAIWANESE: &[&str] = &[
    "E年O月A日",
    "e年M月d日",
    "EEEE年O月A日",
    "yyyy年M月d日",
    "E年O月A日星期W",
    "e年M月d日星期W",
    "E年O月A日星期W",
    "EE年O月A日星期W",
    "EEE年O月A日星期W",
    "EEEE年O月A日星期W",
    "yyyy年M月d日星期W",
    "yyyy年M月d日星期W",
    "yyyy年M月d日星期W",
    "EE年O月A日",
    "EEE年O月A日",
];

const THAI: &[&str] = &[
    "dd/MM/bb",
    r#""วัน"วววว"ที่" d ดดดด "พ.ศ." bbbb"#,
    "d ดดดด bbbb",
    "dd ดดด bb",
    "dd/MM/bbbb",
    "ดดดด bb",
    r#"dd/MM/bb HH:mm "น.""#,
    r#"dd/MM/bb HH:mm:ss "น.""#,
    "วว/ดด/ปป",
    r#""วัน"วววว"ที่" ว ดดดด "พ.ศ." ปปปป"#,
    "ว ดดดด ปปปป",
    "ดดด ปป",
    "ดดดด ปป",
    r#"วว/ดด/ปป มม:นน "น.""#,
    "วว/ดด/ปปปป มม:นน:ทท 'น.'",
    r#"มม:นน "น.""#,
    r#"มม:นน:ทท "น.""#,
];

const YI: &[&str] = &[
    "yyyyꈎMꆪdꑍ, w",
    "yyyyꈎMꆪdꑍ",
    "yyyy.MM.dd",
    "yyyy/M/d",
    "yy.M.d",
    "yyyy/MM/dd",
    "yyyy-MM-dd",
    "yyyyꈎMꆪdꑍ",
    "yyyyꈎMꆪ",
    "yyyyꈎMꆪ",
    "yyyy/M/d HH:mm",
    "yyyy/M/d HH:mm:ss",
    "h:mm AMPM",
    "h:mm:ss AMPM",
    "HH:mm",
    "HH:mm:ss",
];
