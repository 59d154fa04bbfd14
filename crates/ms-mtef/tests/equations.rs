//! Equations that are laid out here byte by byte, with what each has to give.

use ms_mtef::{Equation, ErrorKind, Limit, Limits};
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

const TEXT: u8 = 1;
const FUNCTION: u8 = 2;
const VARIABLE: u8 = 3;
const GREEK: u8 = 4;
const SYMBOL: u8 = 6;
const VECTOR: u8 = 7;

/// The records of one version of MTEF.
#[derive(Clone, Copy)]
struct Mtef(u8);

impl Mtef {
    fn tag(self, kind: u8, options: u8) -> Vec<u8> {
        if self.0 == 5 { vec![kind, options] } else { vec![options << 4 | kind] }
    }

    fn text(self, typeface: u8, text: &str) -> Vec<u8> {
        let size = if self.0 == 2 { 1 } else { 2 };
        let one = |unit: u16| {
            [&self.tag(2, 0), &[128 + typeface][..], &unit.to_le_bytes()[..size]].concat()
        };
        text.encode_utf16().flat_map(one).collect()
    }

    fn x(self, text: &str) -> Vec<u8> {
        self.text(VARIABLE, text)
    }

    fn embellished(self, letter: u8, kind: u8) -> Vec<u8> {
        match self.0 {
            2 => vec![0x22, 0x83, letter, 6, kind, 0],
            3 => vec![0x32, 0x83, letter, 0, 6, kind, 0, 0],
            _ => vec![2, 1, 0x83, letter, 0, 6, 0, kind, 0],
        }
    }

    /// The record that starts with `head`, with a line for each slot.
    fn holder(self, head: Vec<u8>, slots: &[Vec<u8>]) -> Vec<u8> {
        let line = |slot: &Vec<u8>| match slot.is_empty() {
            true => self.tag(1, 1),
            false => [&self.tag(1, 0), slot, &[0][..]].concat(),
        };
        head.into_iter().chain(slots.iter().flat_map(line)).chain([0]).collect()
    }

    fn template(self, selector: u8, variation: u8, slots: &[&str]) -> Vec<u8> {
        let slots = Vec::from_iter(slots.iter().map(|slot| self.x(slot)));
        self.holder([self.tag(3, 0), vec![selector, variation, 0]].concat(), &slots)
    }

    fn bytes(self, content: &[Vec<u8>]) -> Vec<u8> {
        let header =
            if self.0 == 5 { &b"\x05\x01\0\x06\0DSMT6\0\0"[..] } else { &[self.0, 1, 1, 3, 0] };
        self.holder(header.to_vec(), &[content.concat()])
    }

    fn read(self, content: &[Vec<u8>]) -> Equation {
        Equation::parse(&self.bytes(content), Limits::new()).unwrap()
    }

    fn latex(self, content: &[Vec<u8>]) -> String {
        self.read(content).to_latex()
    }
}

fn field(code: &str) -> Equation {
    Equation::from_field(code, Limits::new()).unwrap()
}

#[test]
fn templates_of_both_generations() {
    for (old, new, slots, latex) in [
        ((1, 0), (1, 3), &["a"][..], r"x\left(a\right)"),
        ((2, 1), (2, 1), &["a"], r"x\left\{a\right."),
        ((4, 2), (4, 2), &["a"], r"x\left.a\right|"),
        ((11, 0), (9, 0x12), &["a"], r"x\left[a\right)"),
        ((13, 1), (10, 1), &["a", "3"], r"x\sqrt[3]{a}"),
        ((14, 0), (11, 0), &["a", "12"], r"x\frac{a}{12}"),
        ((41, 0), (11, 2), &["a+b", "c"], "x(a+b)/c"),
        ((41, 1), (11, 6), &["a", "c"], "xa/c"),
        ((15, 2), (29, 0), &["i", "10"], "x_i^{10}"),
        ((44, 2), (29, 1), &["6", "14"], "x{}_6^{14}"),
        ((16, 1), (12, 1), &["ab"], r"x\underline{\underline{ab}}"),
        ((17, 0), (13, 0), &["ab"], r"x\overline{ab}"),
        ((19, 0), (14, 0x24), &["ab"], r"x\xrightarrow{ab}"),
        ((21, 2), (15, 0x31), &["f", "0", "1"], r"x\int_0^1 f"),
        ((25, 0), (15, 0x56), &["f", "S", ""], r"x\oiint\limits_S f"),
        ((29, 1), (16, 0x70), &["a", "i=1", "n"], r"x\sum_{i=1}^n a"),
        ((36, 0), (19, 0x10), &["A", "i", ""], r"x\bigcup\nolimits_i A"),
        ((37, 0), (20, 0x50), &["A", "i", ""], r"x\bigcap_i A"),
        ((28, 0), (24, 0), &["ab", "n"], r"x\underbrace{ab}_n"),
        ((39, 1), (23, 0x10), &["a", "b", ""], r"x\underset{b}{a}"),
        ((45, 0), (30, 3), &["a", "b"], r"x\left\langle a\middle|b\right\rangle"),
        ((47, 1), (31, 2), &["AB"], r"x\overrightarrow{AB}"),
    ] {
        for (mtef, (selector, variation)) in [(Mtef(2), old), (Mtef(3), old), (Mtef(5), new)] {
            assert_eq!(
                mtef.latex(&[mtef.x("x"), mtef.template(selector, variation, slots)]),
                latex
            );
        }
    }
}

#[test]
fn typefaces_and_embellishments() {
    for mtef in [Mtef(2), Mtef(3), Mtef(5)] {
        let (alpha, union) = if mtef.0 == 2 { ("a", "\u{C8}") } else { ("α", "∪") };
        let content = [
            mtef.text(FUNCTION, "sin"),
            mtef.text(GREEK, alpha),
            mtef.text(SYMBOL, union),
            mtef.text(VECTOR, "v"),
            mtef.embellished(b'f', 6),
            mtef.embellished(b'u', 11),
            mtef.text(TEXT, " if"),
        ];
        assert_eq!(mtef.latex(&content), r"\sin\alpha\cup\mathbf{v}f''\vec{u}\text{ if}");
    }
}

#[test]
fn a_font_that_the_user_chose() {
    let symbol = [&b"\x08\x7F\0Symbol\0"[..], b"\x02\x7Fp\0"].concat();
    assert_eq!(Mtef(3).latex(&[symbol]), r"\pi");
    let bold = [&b"\x11\x04Arial\0\x08\x01\x01"[..], b"\x02\0\x7Fp\0\x02\0\x7F\x91\xF0"].concat();
    let equation = Mtef(5).read(&[bold]);
    assert_eq!(equation.to_latex(), r"\mathbf{p}\mathbb{R}");
    assert!(equation.to_mathml(false).contains("<mi>𝐩</mi><mi>ℝ</mi>"));
}

#[test]
fn piles_and_matrices() {
    let mtef = Mtef(3);
    let pile = mtef.holder(vec![4, 4, 0], &[mtef.x("a=b"), mtef.x("=c")]);
    assert_eq!(mtef.latex(&[pile]), r"\begin{aligned} a & = b \\ & = c \end{aligned}");
    let matrix =
        mtef.holder(vec![5, 0, 1, 0, 2, 2, 0, 0], &["a", "b", "c", "d"].map(|it| mtef.x(it)));
    let fenced = mtef.holder(vec![3, 3, 0, 0], &[matrix]);
    assert_eq!(mtef.latex(&[fenced]), r"\begin{bmatrix} a & b \\ c & d \end{bmatrix}");
}

#[test]
fn the_commands_of_a_field() {
    for (code, latex) in [
        (r"EQ \F(1,2) \* MERGEFORMAT", r"\frac{1}{2}"),
        (r"eq \f(1,5;f(a,b))", r"\frac{1,5}{f(a,b)}"),
        (r"EQ \r(3,x)+\r(,y)", r"\sqrt[3]{x}+\sqrt{y}"),
        (r"EQ x\s\up8(2)\s\do8(i)", "x_i^2"),
        (r"EQ \i\su(1,n,a)", r"\sum_1^n a"),
        (r"EQ \b\lc\{(\a\al(a,b))", r"\begin{cases} a \\ b \end{cases}"),
        (r"EQ \b\bc\|(\a\co2(a,b,c,d))", r"\begin{vmatrix} a & b \\ c & d \end{vmatrix}"),
        (r"EQ \x\to(AB)\x(c)", r"\overline{AB}\boxed{c}"),
        (r"EQ \o(AB,\s\up6(→))", r"\overset{\to}{AB}"),
        (r"EQ \o(\s\up 6(上),\s\do 2(下))", r"{}_{\text{下}}^{\text{上}}"),
        (r"EQ \f(a\,b,\()", r"\frac{a,b}{(}"),
    ] {
        assert_eq!(field(code).to_latex(), latex, "{code}");
    }
}

#[test]
fn both_kinds_of_xml() {
    let equation = field(r"\f(1.5,x\s\up(2))<y");
    let mathml =
        "<mfrac><mn>1.5</mn><msup><mi>x</mi><mn>2</mn></msup></mfrac><mo>&lt;</mo><mi>y</mi>";
    assert!(equation.to_mathml(true).ends_with(&format!(r#" display="block">{mathml}</math>"#)));
    let omml = equation
        .to_omml()
        .replace(r#"<m:r><m:t xml:space="preserve">"#, "")
        .replace("</m:t></m:r>", "");
    let script = "<m:sSup><m:e>x</m:e><m:sup>2</m:sup></m:sSup>";
    assert!(
        omml.ends_with(&format!("<m:num>1.5</m:num><m:den>{script}</m:den></m:f>&lt;y</m:oMath>"))
    );
}

#[test]
fn browsers_get_limits_and_strokes_as_they_are() {
    let bar = Mtef(3).read(&[Mtef(3).template(17, 0, &["ab"])]).to_mathml(false);
    assert!(
        bar.contains(r#"<menclose notation="top" style="padding:0.1em;border-top:thin solid">"#)
    );
    let mathml = field(r"\i\su(1,n,\o(=,/))").to_mathml(false);
    assert!(mathml.contains(r#"<munderover><mo movablelimits="false">∑</mo>"#), "{mathml}");
    assert!(
        mathml.contains(r#""updiagonalstrike" style="background:linear-gradient(to top left,"#)
    );
}

#[test]
fn streams_and_pictures() {
    let (mtef, limits) = (Mtef(5).bytes(&[Mtef(5).x("q")]), Limits::new());
    let stream = [&[28, 0][..], &[7; 26], &mtef].concat();
    assert_eq!(Equation::from_stream(&stream, limits).unwrap().to_latex(), "q");
    let comment = |part: &[u8]| {
        let sizes = [mtef.len(), part.len()].map(|size| (size as u32).to_le_bytes()).concat();
        [b"..AppsMFCC\x01\0", &sizes[..], b"Design Science, Inc.\0", part].concat()
    };
    let old = [&b"..MathTypeUU"[..], &[mtef.len() as u8, 0], &mtef].concat();
    for picture in [[comment(&mtef[..9]), comment(&mtef[9..])].concat(), old] {
        assert_eq!(Equation::from_picture(&picture, limits).unwrap().unwrap().to_latex(), "q");
    }
    assert_eq!(Equation::from_picture(b"a picture", limits).unwrap(), None);
}

#[test]
fn what_is_lost_is_reported() {
    let mtef = Mtef(3);
    for (content, latex, message) in [
        (vec![15], "a", "the rest of the equation is left out"),
        (mtef.x("\u{E123}"), r"a\text{�}", "0xE123 has no Unicode value"),
        (mtef.template(99, 0, &["b"]), "ab", "template 99 is unknown"),
        (mtef.embellished(b'b', 99), "ab", "embellishment 99 is unknown"),
    ] {
        let equation = mtef.read(&[mtef.x("a"), content]);
        assert_eq!(equation.to_latex(), latex);
        assert!(equation.diagnostics()[0].message().contains(message), "{equation:?}");
    }
}

#[test]
fn limits() {
    let kind = |outcome: ms_mtef::Result<Equation>| outcome.unwrap_err().kind();
    let parse = |rest: &[u8]| Equation::parse(&[&[3, 1, 1, 3, 0], rest].concat(), Limits::new());
    assert_eq!(kind(parse(&[1; 1000])), ErrorKind::Limit(Limit::Depth));
    assert_eq!(kind(parse(&vec![10; 1 << 20])), ErrorKind::Unsupported);
    assert_eq!(
        kind(Equation::from_field(&r"\r(".repeat(100), Limits::new())),
        ErrorKind::Limit(Limit::Depth)
    );
    // Scripts in a row do not nest.
    assert_eq!(field(&r"\s\up(1)".repeat(50_000)).to_latex().len(), "{}^1".len() * 50_000);
}

/// No character ends the formula or becomes markup.
fn assert_is_contained(equation: &Equation) {
    let latex = equation.to_latex();
    assert!(
        !latex.contains(['$', '`']) && !latex.contains(char::is_control) && !latex.contains("]("),
        "{latex}"
    );
    assert!(
        latex.split('<').skip(1).all(|after| after.is_empty() || after.starts_with(' ')),
        "{latex}"
    );
    let bare = latex.replace(r"\\", "").replace(r"\{", "").replace(r"\}", "").replace(r"\%", "");
    assert!(
        bare.matches('{').count() == bare.matches('}').count() && !bare.contains('%'),
        "{latex}"
    );
    for xml in [equation.to_mathml(false), equation.to_omml()] {
        let mut reader = quick_xml::Reader::from_str(&xml);
        while reader.read_event().unwrap() != quick_xml::events::Event::Eof {}
        assert!(!xml.contains("<b>") && !xml.contains(char::is_control), "{xml}");
    }
}

#[test]
fn characters_stay_text() {
    let mtef = Mtef(5);
    assert_eq!(mtef.latex(&[mtef.x(r"\input")]), r"\backslash input");
    let pieces = [
        "$", "\\", "{", "}", "%", "<b>", "&", "](", "`", "\n", "a", "^", "\"", r"\f(", r"\b\lc\",
        r"\o(", r"\s\up(", r"\i\fc\", "(", ",", ")",
    ];
    let text = prop::collection::vec(prop::sample::select(pieces.to_vec()), 0..12)
        .prop_map(|it| it.concat());
    let check = |text: String| {
        assert_is_contained(&field(&text));
        (1..=8).for_each(|typeface| assert_is_contained(&mtef.read(&[mtef.text(typeface, &text)])));
        Ok(())
    };
    TestRunner::deterministic().run(&text, check).unwrap();
}

#[test]
fn any_records_give_sound_outputs() {
    let bytes =
        prop::collection::vec(prop_oneof![4 => 0..7_u8, 2 => 0..50_u8, 1 => any::<u8>()], 0..80);
    let mut runner = TestRunner::deterministic();
    for _ in 0..10 {
        let check = |(version, bytes)| {
            let mtef = Mtef(version);
            if let Ok(equation) = Equation::parse(&mtef.bytes(&[mtef.x("a"), bytes]), Limits::new())
            {
                assert_is_contained(&equation);
            }
            Ok(())
        };
        runner = TestRunner::new_with_rng(Default::default(), runner.new_rng());
        runner.run(&(2..=5_u8, &bytes), check).unwrap();
    }
}
