//! What POI, antiword and LibreOffice must read in each fixture, in the notation of their scripts.
//!
//! A program is not asked for what it does not implement: antiword knows no surrogate pairs, list
//! overrides or passwords, POI no XOR obfuscation, and LibreOffice 7.4 no legal numbering or table
//! styles. LibreOffice's converter takes no password.

const SECRET: &[&str] = &["{The key is under the flowerpot. }", "picture[image/png 75]"];

#[rustfmt::skip]
pub const FIXTURES: &[(&str, [&[&str]; 3])] = &[
    ("report.doc", [
        &["p[Heading 1]{[bold]{Orchard report}}", "[bold]{the best in ten years}", "blossom.^",
          "p[Table Text depth=1]{Bramley}", "p[List Number level=1]{Apples in January}",
          "{^ On 14 April the night fell to −3 °C.}", "{Page < PAGE |1>}"],
        &["blossom.[1]", "|Apples |Bramley |12.4 | | |Cox |8.1 |", "b. Pears in February 2. Plant",
          "in the orchard log.", "[1] On 14 April the night fell to −3 °C."],
        &["title{Orchard report}", "header{p{Orchard report Autumn 2003}}", "Page page-number{1}",
          "h[1]{Orchard report}", "span[italic]{Conference} blossom.note[footnote]",
          "table-header-rows{table-row{table-cell[#e3efe8]{p{Fruit}}", "table-cell[2]{p{Apples}}",
          "list{p{Apples in January}", "a[https://example.com/orchard]{orchard log}", "b. Pears"],
    ]),
    ("comments.doc", [
        &["{We planted forty trees.}", "comments: p[Comment Text]{Is this right?}", "{It is}"],
        &["We planted forty trees. A passage starts here and ends here."],
        &["planted annotation{creator{First Reviewer}date{2003-10-20T09:30:00}FRp{Is this right?}}",
          "forty treesannotation-end", "{Shorten these}}starts here}p{and ends hereannotation-end"],
    ]),
    ("encrypted-cryptoapi.doc", [SECRET, &[], &[]]),
    ("encrypted-rc4.doc", [SECRET, &[], &[]]),
    ("encrypted-xor.doc", [&[], &[], &[]]),
    ("fast-saved.doc", [
        &["p[Heading 1]{[bold]{Saved in a hurry}}", "{Pieces lie out of order, some ", "{Привет ",
          "p[Normal depth=1]{Right cell}", "{The end} footnotes:", "{^ A note in pieces}"],
        &["hurry Pieces lie out of order, some struck and some red. Привет", "is cut in two.[1]",
          "|Left cell |Right cell | The end", "[1] A note in pieces"],
        &["h[1]{Saved in a hurry}p{Pieces lie out of order, some span[solid]{struck}",
          "span[#c00000]{red}.}p[center]{Привет 😀 is cut in two.note[footnote]", "}}p{The end}"],
    ]),
    ("fields.doc", [
        &["{Links < PAGEREF total \\h |1>>}", "< IF < NUMPAGES |1> = 1", "bookmark[total]{42 crates}"],
        &["Costs 1 Links 1", "The total is 42 crates Repeated: 42 crates", "Outside Inside"],
        &["table-of-content{p{Costs a[#total]{1}}p{Links", "bookmark-start{}42 cratesbookmark-end{}",
          "bookmark-ref[total]{42 crates}", "Nested: one page",
          "a[https://example.com/a?b=c#part]{Outside}", "a[#total]{Inside}", "is 42 crates Repeated"],
    ]),
    ("form.doc", [
        &["< FORMTEXT |Quince>", "< FORMCHECKBOX >", "< FORMDROPDOWN >"],
        &["Fruit: Quince Ripe: Size:"],
        &["param[fruit]{}}Quince", "Ripe: fieldmark{param[true]", "param[Small]{}param[Large]{}param[1]"],
    ]),
    ("formatting.doc", [
        &["[bold]{bold} [italic]{italic}", "[strike]{struck}", "[italic]{A quotation with an }upright",
          "p[Normal center]{Centred}", "Shown[hidden]{ hidden}"],
        &["struck SMALL CAPITALS raised", "Shown on a tab and a new line"],
        &["user-defined{true}", "span[bold]{bold} span[italic]{italic} span[double]{underlined}",
          "span[super 58%]{raised} span[sub 58%]{lowered} span[#c00000]{red} span[#ffff00]{high",
          "p[center]{Centred}p[#fff2cc]{Boxed", "span[none]{ hidden} on a tabline-break"],
    ]),
    ("lists.doc", [
        &["p[Part level=0]", "p[Normal level=2]{Lettered}", "p[Normal level=1]{Inner bullet}"],
        &["I. From a style", "II. Second part", "• Bullet ◦ Inner bullet 1. One a. Nested 2. Two"],
        &["Part I From a style", "(a) Lettered Part II Second part", "• Bullet ◦ Inner bullet",
          "1. One a. Nested 2. Two 7. Seven 8. Eight IV Four"],
    ]),
    ("macros.doc", [
        &["{A document with macros.}"],
        &["A document with macros."],
        &["Sub Greet() MsgBox \"Café\"", "p{A document with macros.}"],
    ]),
    ("notes.doc", [
        &["{Numbered^ starred*}", "{* Starred footnote}", "endnotes: p[Endnote Text]{^ Only endnote}"],
        &["Numbered[1] starred* Again[2] At the end[i]", "* Starred footnote [2] Second", "[i] Only"],
        &["note-citation{*}p{ Starred footnote}", "note-citation{2}p{ Second footnote}p{in two",
          "note[endnote]{note-citation{i}p{ Only endnote}}"],
    ]),
    ("pictures.doc", [
        &["picture[image/png 75] picture[image/png 75]"],
        &["Before [pic] after"],
        &["Before frame{image[image/png]", "floating pictureframe{image[image/png]"],
    ]),
    ("scripts.doc", [
        &["{Déjà vu – “œuvre” for 5 €}", "{日本語と한국어}", "𝄞 😀", "[Symbol]", "[Wingdings]"],
        &["“œuvre” for 5 € Ελληνικά и русский 日本語と한국어", "שלום עולם", "an optional hyphen"],
        &["p{日本語と한국어}p{Beyond 16 bits: 𝄞 😀}", "\u{F061}\u{F0FC}", "non\u{2011}breaking", "op\u{AD}tional"],
    ]),
    ("sections.doc", [
        &["{Even header}", "{Odd header}", "{Title header}", "{Landscape header}",
          "section[11906] section[16838]"],
        &["Title page Even page Odd page Left column Right column"],
        &["header{p{Odd header}}header-left{p{Even header}}header-first{p{Title header}}",
          "header{p{Landscape header}}header-left{p{Even header}}footer{p{Page page-number{i"],
    ]),
    ("tables.doc", [
        &["p[Normal depth=1]{Above} p[Normal depth=2]{Inner 1}", "p[Normal depth=2 row]",
          "p[Normal depth=1]{z} p[Normal depth=1 row]"],
        &["|Two columns |Third | |Two rows |Plain |Red edge |", "|Inner 4 |", "|Pi |3.14 |"],
        &["table-cell[2 #fff2cc]{p{Two columns}}", "table-cell[2]{p{Two rows}}",
          "p{Above}table{table-row{table-cell{p{Inner 1}}", "p{Inner 4}}}}p{Below}",
          "table-cell{p{y}}table-cell{p{z}}"],
    ]),
    ("text-boxes.doc", [
        &["{Text between two boxes}", "boxes: p[Normal]{First box}", "{of two paragraphs}"],
        &["Text between two boxes", "First box Second box of two paragraphs", "Box in the header"],
        &["Header textframe[#ffffff]{p{Box in the header}}", "{p{First box}}Text between two boxes",
          "{p{Second box}p{of two paragraphs}}"],
    ]),
    ("tracked-changes.doc", [
        &["[deleted]{thirty}[inserted]{forty}", "[inserted]{A new paragraph.}", "[deleted]{Deleted}"],
        &["We planted forty trees.", "|Kept |row | | | | |Inserted |row |"],
        &["deletion{creator{Editor}date{2003-10-20T09:30:00}}insertion{creator{Editor}",
          "insertion{creator{Reviewer}", "change-start{}thirtychange-end{}change-start{}forty",
          "Two paragraphs change-start{}}p{change-end{}were joined."],
    ]),
];
