use ms_doc::Twips;
use ms_doc::write::{Builder, Comment, Field, Key, Paragraph, Picture, Run, Table};
use ms_doc_export::{Format, Options, Revisions};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use scraper::{Html, Selector};

use crate::{PNG, convert_with, hostile_runs, hostile_text, run_of, sample, squeezed};

fn page(builder: &Builder, options: &Options) -> Html {
    let page = Html::parse_document(&convert_with(builder, Format::Html, options));
    assert!(page.errors.is_empty(), "{:?}", page.errors);
    page
}

fn texts(page: &Html, selector: &str) -> Vec<String> {
    page.select(&Selector::parse(selector).unwrap())
        .map(|element| element.text().collect())
        .collect()
}

#[test]
fn a_document_with_some_of_everything() {
    let page = page(&sample(), &Options::new());
    let expected = [
        ("title", "T <1>"),
        ("h1", "Title"),
        ("h1 > #top", ""),
        ("p > strong", "bold"),
        ("p + aside", "Boxed\n"),
        ("ol > li > ol > li", "(a) sub"),
        ("th[colspan='2']", "wide\n"),
        ("th[rowspan='2']", "tall\n"),
        ("a[href='https://a.example/?x=1&y']", "out"),
        ("a[href='#top']", "in"),
        ("sup > a[href='#note-2']", "[2]"),
        ("#note-2", "[2] Last\n"),
        ("p[style='text-align:center'] > span[style='color:#FF0000']", "red"),
        (
            "img[src='data:image/png;base64,iVBORw0KGgo='][alt='A plot'][width='10'][height='20']",
            "",
        ),
        ("p[dir='rtl']", "שלום"),
        ("aside[title='Zoë']", "Remark\n"),
        ("header", "Head\n"),
    ];
    for (selector, text) in expected {
        assert_eq!(
            Vec::from_iter(texts(&page, selector).iter().map(|it| squeezed(it))),
            [squeezed(text)],
            "{selector}"
        );
    }
}

#[test]
fn shown_changes_are_marked() {
    let builder = Builder::new()
        .push(Paragraph::new((Run::new("a").deleted("E"), Run::new("b").inserted("E"))));
    let page = page(&builder, &Options::new().revisions(Revisions::Shown));
    assert_eq!([texts(&page, "del"), texts(&page, "ins")], [["a"], ["b"]]);
}

#[test]
fn links_that_act_stay_text() {
    let links = ["javascript:alert(1)", " JavaScript:x", "data:text/html,x"]
        .map(|address| Field::link(address, "x"));
    let page = page(&Builder::new().push(Paragraph::new(links)), &Options::new());
    assert_eq!((texts(&page, "p"), texts(&page, "a").len()), (vec!["xxx".to_owned()], 0));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn any_text_stays_text(runs in hostile_runs(), name in hostile_text()) {
        let name = format!("n{}", name.replace(['\t', '\n'], ""));
        let picture = Picture::new(PNG, Twips(20), Twips(20)).description(&name);
        let paragraph = Paragraph::new((run_of(&runs), picture, Comment::new(&name, "c")));
        let builder = Builder::new().property(Key::Title, &*name).property(Key::Author, &*name);
        let page = page(&builder.push(Table::new([[paragraph]])), &Options::new());
        let text: String = runs.iter().map(|(text, _)| squeezed(text)).collect();
        prop_assert_eq!(squeezed(&texts(&page, "td").concat()), text);
        prop_assert_eq!(squeezed(&texts(&page, "title").concat()), squeezed(&name));
        prop_assert_eq!((texts(&page, "script").len(), texts(&page, "td, img, aside").len()), (0, 3));
    }
}
