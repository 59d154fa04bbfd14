//! Numbers as words, below 100,000.

fn word(list: &'static str, index: u32) -> &'static str {
    list.split(' ').nth(index as usize).unwrap_or_default()
}

pub(super) fn ordinal_suffix(n: u32) -> &'static str {
    match (n % 100, n % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    }
}

/// With a capital first letter, as Word shows it in a list.
pub(super) fn english(n: u32) -> String {
    capitalized(cardinal(n))
}

pub(super) fn english_ordinal(n: u32) -> String {
    const ENDINGS: [(&str, &str); 8] = [
        ("one", "first"),
        ("two", "second"),
        ("three", "third"),
        ("five", "fifth"),
        ("eight", "eighth"),
        ("nine", "ninth"),
        ("twelve", "twelfth"),
        ("y", "ieth"),
    ];
    let text = cardinal(n);
    let irregular =
        ENDINGS.iter().find_map(|(old, new)| Some(text.strip_suffix(old)?.to_owned() + new));
    capitalized(irregular.unwrap_or(text + "th"))
}

fn capitalized(mut text: String) -> String {
    text[..1].make_ascii_uppercase();
    text
}

fn cardinal(n: u32) -> String {
    const SMALL: &str = "zero one two three four five six seven eight nine ten eleven twelve \
                         thirteen fourteen fifteen sixteen seventeen eighteen nineteen";
    const TENS: &str = "twenty thirty forty fifty sixty seventy eighty ninety";
    let (head, joint, rest) = match n {
        0..20 => return word(SMALL, n).to_owned(),
        20..100 => (word(TENS, n / 10 - 2).to_owned(), '-', n % 10),
        100..1000 => (cardinal(n / 100) + " hundred", ' ', n % 100),
        _ => (cardinal(n / 1000) + " thousand", ' ', n % 1000),
    };
    if rest == 0 { head } else { format!("{head}{joint}{}", cardinal(rest)) }
}

pub(super) fn thai(n: u32) -> String {
    const DIGITS: &str = "ศูนย์ หนึ่ง สอง สาม สี่ ห้า หก เจ็ด แปด เก้า";
    const PLACES: &str = " สิบ ร้อย พัน หมื่น";
    let parts = (0..5).rev().map(|place| match (place, n / 10_u32.pow(place) % 10) {
        (0, 0) if n == 0 => [word(DIGITS, 0), ""],
        (_, 0) => ["", ""],
        (0, 1) if n > 10 => ["เอ็ด", ""],
        (1, 1) => ["", word(PLACES, 1)],
        (1, 2) => ["ยี่", word(PLACES, 1)],
        (_, digit) => [word(DIGITS, digit), word(PLACES, place)],
    });
    parts.flatten().collect()
}

/// Up to 999.
pub(super) fn vietnamese(n: u32) -> Option<String> {
    let digit = |n| word("không một hai ba bốn năm sáu bảy tám chín", n);
    let tens = match n {
        0..10 => return Some(digit(n).to_owned()),
        10..20 => "mười".to_owned(),
        20..100 => format!("{} mươi", digit(n / 10)),
        100..1000 if n.is_multiple_of(100) => return Some(format!("{} trăm", digit(n / 100))),
        100..1000 => {
            let gap = if n % 100 < 10 { "lẻ " } else { "" };
            return Some(format!("{} trăm {gap}{}", digit(n / 100), vietnamese(n % 100)?));
        }
        _ => return None,
    };
    Some(match n % 10 {
        0 => tens,
        1 if n > 20 => tens + " mốt",
        5 => tens + " lăm",
        ones => format!("{tens} {}", digit(ones)),
    })
}

/// Up to 50. Each Hindi number below a hundred is a word of its own.
pub(super) fn hindi(n: u32) -> Option<String> {
    const WORDS: &str = "शून्य एक दो तीन चार पाँच छह सात आठ नौ दस ग्यारह बारह तेरह चौदह पंद्रह सोलह सत्रह \
                         अठारह उन्नीस बीस इक्कीस बाईस तेईस चौबीस पच्चीस छब्बीस सत्ताईस अट्ठाईस उनतीस तीस \
                         इकतीस बत्तीस तैंतीस चौंतीस पैंतीस छत्तीस सैंतीस अड़तीस उनतालीस चालीस इकतालीस \
                         बयालीस तैंतालीस चौवालीस पैंतालीस छियालीस सैंतालीस अड़तालीस उनचास पचास";
    (n <= 50).then(|| word(WORDS, n).to_owned())
}
