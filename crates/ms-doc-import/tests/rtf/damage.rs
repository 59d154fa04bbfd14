//! Damaged files, what Word cannot hold, and the limits.

use ms_doc::{ErrorKind, Limit, Limits};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::*;

#[test]
fn unbalanced_files_give_their_text_and_a_loss() {
    for (file, expected, cause) in [
        (r"{\rtf1 a\par{\b b\'e", "a\nbe\n", "cut off"),
        (r"{\rtf1\intbl a\cell{\field{\*\fldinst PAGE}{\fldrslt b", "a\tb\n\n", "cut off"),
        (r"{\rtf1{\fonttbl{\f0 Arial;}\pard a}", "a\n", "cut off"),
        (r"{\rtf1 a}\par b}}c}", "a\nbc\n", "no opening one"),
        (r"{\rtf1 a}footer", "a\n", "after the end"),
    ] {
        let imported = checked(file.as_bytes());
        assert_eq!(text_of(&imported), expected);
        assert_eq!(imported.diagnostics()[0].severity(), Severity::Loss);
        assert!(messages(&imported)[0].contains(cause), "{file}");
    }
    assert_eq!(checked(b"{\\rtf1 a}\r\n\0old}").diagnostics(), []);
}

#[test]
fn a_row_of_too_many_cells_is_split() {
    let cell = r"\clcbpat1\clbrdrt\brdrs\clbrdrl\brdrs\clbrdrb\brdrs\clbrdrr\brdrs\cellx";
    let row: String = (1..=70).map(|index| format!("{cell}{}", index * 600)).collect();
    let imported =
        rtf(&format!(r"{{\colortbl;\red9;}}\trowd{row}{}\row", r"\intbl x\cell".repeat(70)));
    let cells: Vec<_> =
        text_of(&imported).trim().lines().map(|row| row.matches('x').count()).collect();
    assert_eq!(cells, [63, 7]);
    assert_eq!(messages(&imported), ["table rows that are split, or nested less deeply: 1"]);
}

#[test]
fn a_note_or_text_box_in_a_note_keeps_its_text() {
    let imported = rtf(&format!(r"a\chftn{{\footnote b{{\footnote c}}{TEXT_BOX}}}"));
    assert_eq!(text_of(&imported), "a[1]\n\n[1] b\nc\nBoxed\n");
    assert_eq!(
        messages(&imported),
        ["notes, comments and text boxes that become plain paragraphs: 2"]
    );
}

#[test]
fn bookmarks_get_names_and_ends_that_word_allows() {
    let imported =
        rtf(r"{\*\bkmkstart 1 a}{\*\bkmkstart _1_A}\intbl x\cell y{\*\bkmkend 1 a}\cell\row");
    let document = document(&imported);
    let [bookmark] = document.bookmarks() else { panic!("one bookmark is expected") };
    assert_eq!(bookmark.name(), "_1_a");
    assert_eq!(messages(&imported).len(), 2);
}

#[test]
fn styles_may_clash_and_form_loops() {
    let styles = r"{\stylesheet{\s1\sbasedon2 A;}{\s2\sbasedon1 a;}{\s3 Footnote Reference;}
{\*\cs4 Header;}{\s5;}{\s6 normal;}}";
    let imported = rtf(&format!(r"{styles}{{\header h}}\s3\cs4 x\chftn{{\footnote n}}"));
    assert_eq!(messages(&imported), ["styles that are renamed or left out: 5"]);
}

#[test]
fn more_lists_than_word_has_keep_their_labels() {
    let item = r"\pard{\pntext 1.\tab}{\*\pn\pnlvlbody{\pntxta .}}a\par\pard\par ";
    let imported = rtf(&item.repeat(2050));
    assert_eq!(text_of(&imported).matches("1.").count(), 2050);
    assert_eq!(messages(&imported), ["list labels that become plain text: 4"]);
}

fn failure(body: &str, limits: Limits) -> Option<ErrorKind> {
    let file = format!(r"{{\rtf1 {body}}}");
    import(file.as_bytes(), &Options::new().limits(limits)).err().map(|error| error.kind())
}

#[test]
fn only_destinations_and_tables_count_as_depth() {
    let deepest = Limits::new().with(Limit::Depth, Limits::DEEPEST);
    let too_deep = Some(ErrorKind::Limit(Limit::Depth));
    for start in [r"{\footnote ", r"{\field{\fldrslt ", r"{\shp", r"{\header ", r"{\nesttableprops"]
    {
        assert_eq!(failure(&start.repeat(65), Limits::new()), too_deep);
        assert_eq!(failure(&start.repeat(256), deepest), None);
        assert_eq!(failure(&start.repeat(10_000), deepest), too_deep);
    }
    assert_eq!(failure(r"\itap65 a\par", Limits::new()), too_deep);
    assert_eq!(failure(r"\itap200 a\par", deepest), None);
    assert_eq!(failure(&r"{\field{\*\fldinst\v\deleted\b XE ".repeat(200), deepest), None);
    assert_eq!(failure(&r"{\b a".repeat(10_000), Limits::new()), None);
}

#[test]
fn a_long_name_that_many_runs_share_is_refused() {
    let body = format!(r"{{\*\revtbl {};}}\revised {}", "A".repeat(255), r"a{\b b}".repeat(2000));
    assert_eq!(failure(&body, Limits::new()), Some(ErrorKind::Limit(Limit::Expansion)));
    assert_eq!(failure(&body, Limits::new().with(Limit::Expansion, 100)), None);
}

/// A file with something of every kind, in pieces that each start with a brace or a backslash.
fn pieces() -> Vec<String> {
    let more = r#"{\colortbl;\red1\green2\blue3;}{\info{\title T}{\creatim\yr2000\mo1\dy1}}\facingp
{\*\userprops{\propname _PID_HLINKS}\proptype30{\staticval 1}}{\*\revtbl{A;}}\paperw9000\margl900
\margr900\margt1\cols2\titlepg\pgnrestart\pgnstarts2{\headerl h\chpgn}{\footerf f}\s1\cs10\ls1\ilvl1
\fs20\up3\expndtw2\cf1\highlight1\chcbpat1\lang1033\li1\fi1\sb1\sl240\slmult1\tqr\tx90\box\brdrs
\brdrw9\outlinelevel1 a\u233?\'01{\*\bkmkstart b}{\field{\*\fldinst REF b}{\fldrslt c\par d}}\page
{\*\bkmkend b}{\revised\revdttm1 e}{\deleted f\par}{\xe x}\chftn{\footnote n}\sect\sectd\pard
{\*\pn\pnlvlblt\pnf1{\pntxtb\'b7}}g\par\trowd\trleft9\trrh9\clvmrg\cellx90\clmrg\cellx900\intbl\cell
\cell\row\cell\row\pard"#;
    let object = object("Package", b"data");
    let all = [STYLES, LISTS, more, NESTED_TABLE, COMMENT, PICTURE, TEXT_BOX, FORM, &object];
    let marked = all.concat().replace('\\', "\0\\").replace('{', "\0{").replace('}', "\0}");
    marked.split('\0').map(Into::into).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn a_mutated_file_gives_a_sound_document(
        edits in prop::collection::vec(
            (0..5, any::<[Index; 2]>(), select(&[i32::MIN, -40_000, -1, 0, 2, 9, 60, 40_000, i32::MAX][..])),
            1..60,
        ),
    ) {
        let (mut pieces, mut random) = (pieces(), Vec::new());
        for (kind, indexes, number) in edits {
            let [at, other] = indexes.map(|index| index.index(pieces.len()));
            match kind {
                0 => pieces[at].clear(),
                1 => pieces.swap(at, other),
                2 => pieces[at] = pieces[other..].iter().take(12).cloned().collect(),
                3 => random.push(indexes),
                _ => {
                    let word = pieces[at].trim_end_matches(|c: char| !c.is_ascii_alphabetic());
                    pieces[at] = format!("{word}{number} ");
                }
            }
        }
        let mut file = format!(r"{{\rtf1{}}}", pieces.concat()).into_bytes();
        for [at, byte] in random {
            let at = 6 + at.index(file.len() - 6);
            file[at] = byte.index(256) as u8;
        }
        match import(&file, &Options::new()) {
            Err(error) => prop_assert_eq!(error.kind(), ErrorKind::Limit(Limit::Depth), "{}", error),
            Ok(_) => drop(checked(&file)),
        }
    }
}
