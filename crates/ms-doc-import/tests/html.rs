//! HTML and MHTML.
#![cfg(feature = "html")]

use ms_doc::write::Key;
use ms_doc::{CodePage, Document, ErrorKind, Limit, Limits, Severity};
use ms_doc_export::Format;
use ms_doc_import::{Imported, Options, import};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// A PNG file of one pixel.
const PNG: &str =
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg==";

const WORD_PAGE: &str = r##"<html xmlns:o="urn:schemas-microsoft-com:office:office"><head>
<title>Locks</title><meta name=Keywords content="canal, lock">
<!--[if gte mso 9]><xml><o:DocumentProperties><o:Author>Ann &amp; Bo</o:Author>
<o:Created>2004-05-06T07:08:00Z</o:Created></o:DocumentProperties><o:CustomDocumentProperties>
<o:Case_x0020_No dt:dt="string">7</o:Case_x0020_No></o:CustomDocumentProperties></xml><![endif]-->
<style><!-- /* Styles */ @list l0:level1 {mso-level-text:"%1\}";} p.MsoNormal {margin:0in} --></style>
</head><body><xml><w:WordDocument><w:View>Print</w:View></w:WordDocument></xml>
<p class=MsoNormal>Gates<a style='mso-footnote-id:ftn1' href="#_ftn1" name="_ftnref1"><span
class=MsoFootnoteReference><![if !supportFootnotes]>[1]<![endif]></span></a> open<span
style='mso-tab-count:1'>&nbsp;&nbsp; </span>at<span style='mso-spacerun:yes'>&nbsp; </span><del
cite="mailto:Ann%20B" datetime="2004-05-06T07:08">six</del><ins cite="mailto:Bo">ten</ins><![if !supportAnnotations]><a
class=msocomanchor href="#_msocom_1">[AB1]</a><![endif]><o:p/></p>
<div style='mso-element:footer' id=f1><p>Canal trust</p></div>
<div style='mso-element:footnote-list'><![if !supportFootnotes]><br clear=all><hr><![endif]>
<div style='mso-element:footnote' id=ftn1><p><a href="#_ftnref1" name="_ftn1">[1]</a> Of oak.</p></div></div>
<div id="_com_1"><span style='mso-comment-author:"Ann B"'></span><p><a
href="#_msoanchor_1">[AB1]</a>Too late?</p></div></body></html>"##;

fn page(body: &str) -> Vec<u8> {
    format!("<html>{body}").into_bytes()
}

/// Imports `file`, and checks that the document breaks no rule.
fn sound(file: &[u8]) -> Imported {
    let imported = import(file, &Options::new()).unwrap();
    assert_eq!(errors(&imported), [""; 0]);
    imported
}

fn errors(imported: &Imported) -> Vec<String> {
    let findings = Document::parse(imported.bytes()).unwrap().check().unwrap();
    findings.iter().filter(|it| it.severity() != Severity::Note).map(|it| it.to_string()).collect()
}

fn text_of(imported: &Imported) -> String {
    ms_doc_export::text(&Document::parse(imported.bytes()).unwrap()).unwrap().trim_end().to_owned()
}

fn text(body: &str) -> String {
    text_of(&sound(&page(body)))
}

fn export(body: &str, format: Format, options: &ms_doc_export::Options) -> String {
    let imported = sound(&page(body));
    let document = Document::parse(imported.bytes()).unwrap();
    ms_doc_export::to_string(&document, format, options).unwrap().trim_end().to_owned()
}

fn markdown(body: &str) -> String {
    export(body, Format::Markdown, &ms_doc_export::Options::new())
}

#[track_caller]
fn assert_loss(imported: &Imported, words: &str, count: usize) {
    let mut losses = imported.diagnostics().iter().filter(|it| it.severity() == Severity::Loss);
    let end = format!(": {count}");
    let is_found = losses.any(|it| it.message().contains(words) && it.message().ends_with(&end));
    assert!(is_found, "{:?}", imported.diagnostics());
}

fn failure(file: &[u8], limits: Limits) -> ErrorKind {
    import(file, &Options::new().limits(limits)).map(drop).unwrap_err().kind()
}

/// The label and text of each paragraph, with one space between them.
fn items(body: &str) -> Vec<String> {
    text(body).lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

fn archive(parts: &[(&str, &str)]) -> String {
    let parts: String =
        parts.iter().map(|(head, body)| format!("--b\r\n{head}\r\n\r\n{body}\r\n")).collect();
    format!(
        "MIME-Version: 1.0\r\nContent-Type: multipart/related;\r\n boundary=\"b\"\r\n\r\n{parts}--b--\r\n"
    )
}

#[test]
fn headings_emphasis_and_code_keep_their_meaning() {
    let body = "<style>.loud, q {font-weight:700} @media print {p {display:none}} p i {display:none}</style>
        <h2>Locks</h2><p>Some plain words, and <span class=Loud>loud</span>, <i>slanted</i>,
        <span style='text-decoration: line-through'>gone</span> or <code>typed</code> ones.";
    let expected =
        "## Locks\n\nSome plain words, and **loud**, *slanted*, ~~gone~~ or `typed` ones.";
    assert_eq!(markdown(body), expected);
}

#[test]
fn colours_fonts_and_alignment_are_carried() {
    let body =
        "<p>plain text of the body<p align=center>and <span style='color:rgb(1,2,3)'>a</span>
        <font color=teal face='Verdana, Arial' size=5>b</font>";
    let html = export(body, Format::Html, &ms_doc_export::Options::new()).to_lowercase();
    for wanted in ["#010203", "#008080", "sans-serif", "font-size:1.5rem", "center"] {
        assert!(html.contains(wanted), "{wanted} in {html}");
    }
}

#[test]
fn spaces_collapse_outside_pre() {
    assert_eq!(text("<p> a \n <b> b </b> c <br> d<br></p> <div>e\u{1}</div>f"), "a b c\nd\ne\nf");
    assert_eq!(text("<pre>\na  b\n\tc\n</pre>d"), "a  b\n\tc\nd");
}

#[test]
fn scripts_and_styles_never_show_and_hidden_text_stays_hidden() {
    let body = "<p>a<script>code</script><style>rule{}</style><template>t</template>
        <span hidden>b </span> <a href=' Java\tScript:run()'>c</a><div style='display:none'>d</div>e";
    assert_eq!(text(body), "a c\ne");
    let all = export(body, Format::Markdown, &ms_doc_export::Options::new().hidden_text(true));
    assert_eq!(all.split_whitespace().collect::<Vec<_>>(), ["a", "b", "c", "d", "e"]);
}

#[test]
fn lists_show_the_labels_of_the_page() {
    let body =
        "<ol start=3><li>a<ol type=i><li>b<li><p>c<p>d</ol><li value=9>e<li>f<ul><li>g</ul></ol>
        <ol reversed type=A><li>h<li>i</ol><ol start=-1><li>j</ol><li>k";
    let expected =
        ["3. a", "i. b", "ii. c", "d", "9. e", "10. f", "◦ g", "B. h", "A. i", "-1. j", "• k"];
    assert_eq!(items(body), expected);
    assert_eq!(items("<ol><li><table><td>a</table><li>b"), ["1.", "a", "2. b"]);
}

#[test]
fn word_lists_become_lists_with_the_same_labels() {
    let labels = [
        (1, "1."),
        (2, "1.1"),
        (2, "1.2"),
        (3, "(h)"),
        (3, "(i)"),
        (1, "2."),
        (2, "2.1"),
        (1, "Part IV:"),
        (1, "5%"),
        (2, "07"),
    ];
    let item = |(level, label)| {
        format!(
            "<p style='mso-list:l0 level{level} lfo1'><![if !supportLists]>{label}<span>&nbsp; </span><![endif]>x"
        )
    };
    assert_eq!(items(&labels.map(item).concat()), labels.map(|(_, label)| format!("{label} x")));
    let bullet = "<p style='mso-list:l1 level1'><span style='font-family:Wingdings;mso-list:Ignore'>v</span>y";
    assert_eq!(markdown(bullet), "- y");
    let imported = sound(&page(&labels[..7].iter().copied().map(item).collect::<String>()));
    let document = Document::parse(imported.bytes()).unwrap();
    assert_eq!(document.list_definitions().unwrap().0.lists.len(), 1);
}

#[test]
fn lists_past_the_most_that_word_holds_keep_their_labels() {
    assert_eq!(items(&"<ol><li>a</ol>".repeat(2100)), ["1. a"; 2100]);
}

#[test]
fn notes_comments_changes_and_properties_of_word_are_read() {
    let imported = sound(WORD_PAGE.as_bytes());
    let document = Document::parse(imported.bytes()).unwrap();
    let text = text_of(&imported);
    assert_eq!(text.lines().next(), Some("Gates[1] open\tat  ten"));
    for once in ["Of oak.", "Too late?", "Canal trust"] {
        assert_eq!(text.matches(once).count(), 1, "{text}");
    }
    assert!(!text.contains("AB1"), "{text}");
    assert_eq!((document.notes().len(), document.comments().len()), (1, 1));
    let properties = document.properties();
    let values = [Key::Title, Key::Keywords, Key::Author, Key::Created];
    let values = values.map(|key| properties.get(key).unwrap().to_string());
    assert_eq!(values, ["Locks", "canal, lock", "Ann & Bo", "2004-05-06T07:08:00Z"]);
    assert!(format!("{:?}", properties.user_defined).contains("\"Case No\""));
    assert!(imported.diagnostics().iter().all(|it| it.severity() != Severity::Loss));
}

#[test]
fn a_long_name_of_an_author_is_cut() {
    let imported = sound(WORD_PAGE.replace("Ann B", &"n".repeat(99)).as_bytes());
    let document = Document::parse(imported.bytes()).unwrap();
    assert!(format!("{:?}", document.comments()).contains(&format!("{:?}", "n".repeat(55))));
}

#[test]
fn text_boxes_and_headers_of_word_follow_the_body() {
    let body = "<p>a <!--[if gte vml 1]><v:shape><v:textbox inset=0><![if !mso]><table><tr><td>
        <![endif]><p>box</p><![if !mso]></td></tr></table><![endif]></v:textbox></v:shape><![endif]-->b";
    let headers = "<html><body><div style='mso-element:footnote-separator'>line</div>
        <div style='mso-element:header'>top</div><div style='mso-element:footer'>foot</div>";
    let file = archive(&[
        ("Content-Type: text/html", body),
        ("Content-Type: text/html\r\nContent-Location: file:///C:/a_files/header.htm", headers),
    ]);
    let text = text_of(&sound(file.as_bytes()));
    assert_eq!(text.split_whitespace().collect::<Vec<_>>(), ["a", "b", "box", "top", "foot"]);
}

#[test]
fn links_lead_to_addresses_and_to_bookmarks_with_names_that_word_allows() {
    let body = "<p><a href='https://example.com/a'>out <b>there</b></a> <a href='#1%20a'>in</a>
        <a href='#none'>nowhere</a><h1 id='1 a'>Top</h1><p id=unused><a name=x></a><a name=X></a>end";
    let imported = sound(&page(body));
    let document = Document::parse(imported.bytes()).unwrap();
    assert_eq!(document.bookmarks().len(), 3);
    assert_eq!(document.linked_bookmarks(), ["_1_a"]);
    assert!(markdown(body).starts_with("[out **there**](https://example.com/a) [in](#"));
}

#[test]
fn tables_merge_and_nest() {
    let body =
        "<table border=1><caption>Cap</caption><tr><td rowspan=2>a<td colspan=2>b<td rowspan=9>c
        <tr><td><table><tr><td>d<td>e</table><tr><td colspan=100>f<td>g</table>";
    let html = export(body, Format::Html, &ms_doc_export::Options::new());
    for wanted in ["rowspan=\"2\"", "rowspan=\"3\"", "colspan=\"2\""] {
        assert!(html.contains(wanted), "{wanted} in {html}");
    }
    assert_eq!(html.matches("<table").count(), 2);
    assert_eq!(text(body).split_whitespace().collect::<String>(), "Capabcdefg");
}

#[test]
fn tables_that_word_cannot_hold_keep_their_text() {
    let wide = sound(&page(&format!("<table><tr>{}", "<td>x".repeat(70))));
    assert_eq!(text_of(&wide).matches('x').count(), 70);
    assert_loss(&wide, "63 columns", 7);
    let deep = sound(&page(&"<table><tr><td>x".repeat(62)));
    assert_eq!(text_of(&deep).matches('x').count(), 62);
    assert_loss(&deep, "nested too deep", 2);
}

#[test]
fn pictures_are_taken_from_data_and_the_rest_is_counted() {
    let imported = sound(&page(&format!(
        "<img src='data:image/png;base64,{PNG}' width=1e30 height=0><img src='a.png' alt=Map><img src=b>
        <img src='data:image/gif,GIF89a'><iframe src=c>no</iframe><input><select><option>no</select>"
    )));
    assert_eq!(Document::parse(imported.bytes()).unwrap().images().len(), 1);
    assert_eq!(text_of(&imported).trim(), "Map");
    assert_loss(&imported, "outside the file", 2);
    assert_loss(&imported, "GIF", 1);
    assert_loss(&imported, "frames", 1);
    assert_loss(&imported, "form controls", 2);
}

#[test]
fn the_encoding_is_chosen_declared_or_guessed() {
    let russian = "Шлюзы открываются каждое утро, и лодки идут дальше по каналу.";
    let encoded =
        |head: &str, page| CodePage::new(page).encode(&format!("<html>{head}{russian}")).unwrap();
    let meta = "<meta http-equiv=Content-Type content='text/html; charset=koi8-r'>";
    let files = [
        encoded(meta, 20866),
        encoded("", 1251),
        encoded("", 65001),
        encoded("<meta charset=unicode>", 65001),
        [&b"\xEF\xBB\xBF"[..], &encoded(meta, 65001)].concat(),
        [&b"\xFF\xFE"[..], &encoded(meta, 1200)].concat(),
    ];
    for file in files {
        assert_eq!(text_of(&sound(&file)), russian);
    }
    let chosen = import(&encoded(meta, 866), &Options::new().encoding(CodePage::new(866)));
    assert_eq!(text_of(&chosen.unwrap()), russian);
    assert_loss(&sound(b"<html><meta charset=utf-8>a\xFFb"), "cannot decode", 1);
}

#[test]
fn an_archive_gives_its_page_its_pictures_and_its_rules() {
    let file = archive(&[
        (
            "Content-Type: text/html; charset=koi8-r\r\nContent-Transfer-Encoding: quoted-printable",
            "<meta charset=3Dutf-8>=C4=\r\n=C1<p class=x>no</p><img src=3D\"cid:one\"><img src=3D'a%20b'>",
        ),
        ("Content-ID: <one>\r\nContent-Type: image/png\r\nContent-Transfer-Encoding: base64", PNG),
        ("Content-Location: file:///C:/a b\r\nContent-Transfer-Encoding: base64", PNG),
        ("Content-Type: text/css", ".x {display: none}"),
        ("Content-Type: text/html", "header"),
    ]);
    let imported = sound(file.as_bytes());
    assert_eq!(text_of(&imported), "да");
    assert_eq!(Document::parse(imported.bytes()).unwrap().picture_records().count(), 2);
    assert_loss(&imported, "further pages", 1);
}

#[test]
fn an_archive_that_is_cut_off_gives_what_is_left() {
    let head = "Content-Type: text/html\r\nContent-Transfer-Encoding: base64";
    let file = archive(&[(head, "PHA+b25lIHR3byB0aHJlZQ==")]);
    let imported = sound(&file.as_bytes()[..file.find("B0aH").unwrap()]);
    assert_eq!(text_of(&imported), "one two");
    assert_loss(&imported, "cut off", 1);
    let no_page = archive(&[("Content-Type: image/png", "x")]);
    assert_eq!(failure(no_page.as_bytes(), Limits::new()), ErrorKind::Unsupported);
}

#[test]
fn sloppy_pages_open() {
    for unclosed in [
        "<div>",
        "<span>",
        "<font size=N>",
        "<p><font color=#N><b>",
        "<ul><li>",
        "<div><center><i>",
        "<x-element-N>",
    ] {
        let body: String =
            (0..300).map(|n| unclosed.replace('N', &(n % 200).to_string()) + "w ").collect();
        let text = text(&format!("{body}<table><tr><td>a<td>b</table>"));
        assert_eq!(text.matches('w').count(), 300, "{unclosed}");
        assert!(text.ends_with("a\tb"), "{unclosed}");
    }
}

#[test]
fn endless_names_and_objects_cost_no_text() {
    let names: String = (0..1500).map(|n| format!("<element{n} hidden>h</element{n}>w")).collect();
    assert_eq!(text(&names), "w".repeat(1500));
    let objects = sound(&page(&"<object></object>w".repeat(1500)));
    assert_eq!(text_of(&objects), "w".repeat(1500));
    assert_loss(&objects, "embedded objects", 1500);
}

#[test]
fn a_tag_with_endless_attributes_is_ended() {
    let attributes: String = (0..5000).map(|n| format!(" a{n}='>'")).collect();
    let imported = sound(&page(&format!("<p{attributes}>end")));
    assert!(text_of(&imported).ends_with("end"));
    assert_loss(&imported, "attributes", 1);
    let words = "w ".repeat(5000);
    let harmless = sound(&page(&format!("<script>a<b {words}</script><p title='{words}'>end")));
    assert_eq!(text_of(&harmless), "end");
    assert!(harmless.diagnostics().iter().all(|it| it.severity() != Severity::Loss));
}

#[test]
fn limits_hold() {
    let (depth, expansion) = (ErrorKind::Limit(Limit::Depth), ErrorKind::Limit(Limit::Expansion));
    let shallow = Limits::new().with(Limit::Depth, 2);
    assert_eq!(failure(&page(&"<table><td>".repeat(3)), shallow), depth);
    assert_eq!(failure(&page(&"<table><td>".repeat(5000)), Limits::new()), depth);
    let nested: String = (0..99)
        .map(|n| format!("Content-Type: multipart/related; boundary={n}\n\n--{n}\n"))
        .collect();
    assert_eq!(failure(format!("MIME-Version: 1.0\n{nested}").as_bytes(), Limits::new()), depth);

    let long = "x".repeat(20_000);
    for body in [
        format!("<table><tr>{}{}", "<td rowspan=0>".repeat(62), "<tr><td>".repeat(2000)),
        format!("<p><b title={long}>{}", "<p>x".repeat(2000)),
        format!("<a href={long}>{}", "<div>x</div>".repeat(2000)),
    ] {
        assert_eq!(failure(&page(&body), Limits::new()), expansion);
    }
}

/// What the property test puts into pages.
#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "<table>", "</table>", "<tr>", "<td>", "<th rowspan=3>", "<td colspan=40 rowspan=0 width=1>",
    "<td colspan=2 width=99999 bgcolor=red>", "<thead>", "<caption>", "<ol start=32767>", "<ol type=a start=780>",
    "<ul>", "</ol>", "<li>", "<li value=0>", "<p>", "</p>", "<div id=ftn1>", "</div>", "<h1>", "<b>", "</b>",
    "<a href=#_ftn1>", "<a href='#_msocom_1'>", "<a name='é 1'>", "<a href='\"\\#\u{1}'>", "</a>", "<pre>", "<br>",
    "<hr>", "<math>", "<svg>", "<select>", "<template>", "<frameset>", "<![if !supportLists]>", "<![endif]>",
    "<p style='mso-list:l0 level9'><span style='mso-list:Ignore'>", "<p style='mso-list:l0 level2'>", "1.2.", "%1", "iv",
    "<div style='mso-element:header'>", "<div hidden>", "<del datetime=9999-99-99>", "<ins datetime=2004-01-01>",
    "<p style='margin:-1e9in 1e38pt;text-indent:-9in;font:1e9% \"\"'>", "<font size=-128 face='\u{7}'>",
    "<br style='page-break-before:always'>", "<span style='mso-tab-count:99'>", "\u{0}", "\u{13}", "&#12;", "😀", " x ",
    "<img src='data:,BM'>", "<img src='data:,%89PNG' width=0.001>", "<meta name=created content=0001-01-01T00:00:00>",
];

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(16),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_mutated_page_gives_a_sound_document(
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..4_usize, prop::sample::select(FRAGMENTS)), 0..20),
        tail in prop::collection::vec(prop::sample::select(FRAGMENTS), 0..80),
        is_archive: bool,
    ) {
        let mut body = WORD_PAGE.as_bytes().to_vec();
        for (at, removed, fragment) in edits {
            let at = at.index(body.len() - removed);
            body.splice(at..at + removed, fragment.bytes());
        }
        let file = format!("<html>{}{}", tail.concat(), String::from_utf8_lossy(&body));
        let file = if is_archive { archive(&[("Content-Type: text/html", &file)]) } else { file };
        let imported = import(file.as_bytes(), &Options::new());
        prop_assert_eq!(errors(&imported.unwrap()), [""; 0]);
    }
}
