//! What Word demands of a package beyond its schemas.

use std::collections::{BTreeMap, HashMap, HashSet};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

type Parts = BTreeMap<String, Vec<u8>>;

/// Elements whose identifiers share one series.
const NUMBERED: &[&str] = &["w:bookmarkStart", "w:ins", "w:del", "w:rPrChange", "w:pPrChange"];
const STORIES: &[&str] =
    &["w:tc", "w:hdr", "w:ftr", "w:footnote", "w:endnote", "w:comment", "w:txbxContent"];

#[derive(Default)]
struct Element {
    name: String,
    attributes: HashMap<String, String>,
    children: Vec<Element>,
}

impl Element {
    fn parse(xml: &[u8]) -> Self {
        let text = std::str::from_utf8(xml).unwrap();
        let is_forbidden =
            |c| matches!(c, '\0'..='\u{8}' | '\u{B}'..='\u{1F}' | '\u{FFFE}' | '\u{FFFF}');
        assert!(!text.contains(is_forbidden));
        let (mut reader, mut open) = (Reader::from_str(text), vec![Self::default()]);
        reader.config_mut().expand_empty_elements = true;
        loop {
            match reader.read_event().unwrap() {
                Event::Start(tag) => open.push(Self::of(&tag)),
                Event::End(_) => {
                    let element = open.pop().unwrap();
                    open.last_mut().unwrap().children.push(element);
                }
                Event::Eof => return open.swap_remove(0).children.remove(0),
                _ => {}
            }
        }
    }

    fn of(tag: &BytesStart<'_>) -> Self {
        let attributes = tag.attributes().map(Result::unwrap).map(|it| {
            let value = it.normalized_value(XmlVersion::Explicit1_0).unwrap();
            (it.key.as_ref().to_owned(), value.into_owned())
        });
        let name = tag.name().as_ref().to_owned();
        Self { name, attributes: attributes.collect(), children: Vec::new() }
    }

    fn walk(&self) -> Box<dyn Iterator<Item = &Self> + '_> {
        Box::new([self].into_iter().chain(self.children.iter().flat_map(Self::walk)))
    }

    fn values<'e>(&'e self, names: &'e [&str], key: &'e str) -> impl Iterator<Item = &'e str> {
        self.walk().filter(|it| names.contains(&&*it.name)).map(move |it| &*it.attributes[key])
    }
}

pub fn check(parts: &Parts) {
    let is_xml = |name: &str| name.ends_with(".xml") || name.ends_with(".rels");
    let xml = parts.iter().filter(|(name, _)| is_xml(name));
    let trees: BTreeMap<&str, Element> =
        xml.map(|(name, it)| (&**name, Element::parse(it))).collect();
    let all = |names: &'static [&str], key: &'static str| -> Vec<&str> {
        trees.values().flat_map(|tree| tree.values(names, key)).collect()
    };

    for name in parts.keys().filter(|name| *name != "[Content_Types].xml") {
        let by_name = all(&["Override"], "PartName").contains(&&*format!("/{name}"));
        let extension = name.rsplit('.').next().unwrap();
        assert!(
            by_name || extension != "xml" && all(&["Default"], "Extension").contains(&extension)
        );
    }
    for (name, tree) in &trees {
        check_relationships(name, tree, &trees, parts);
        check_story(tree);
    }
    for ids in [
        all(NUMBERED, "w:id"),
        all(&["wp:docPr"], "id"),
        all(&["w:style"], "w:styleId"),
        all(&["w:bookmarkStart"], "w:name"),
    ] {
        assert_eq!(ids.len(), ids.iter().collect::<HashSet<_>>().len(), "{ids:?}");
    }
    let styles: &[&str] = &["w:pStyle", "w:rStyle", "w:tblStyle", "w:basedOn", "w:next", "w:link"];
    for (used, defined) in [
        (all(styles, "w:val"), all(&["w:style"], "w:styleId")),
        (all(&["w:numId"], "w:val"), [all(&["w:num"], "w:numId"), vec!["0"]].concat()),
        (all(&["w:footnoteReference"], "w:id"), all(&["w:footnote"], "w:id")),
        (all(&["w:endnoteReference"], "w:id"), all(&["w:endnote"], "w:id")),
        (all(&["w:commentReference"], "w:id"), all(&["w:comment"], "w:id")),
    ] {
        assert!(used.iter().all(|id| defined.contains(id)), "{used:?} among {defined:?}");
    }
}

fn check_relationships(name: &str, tree: &Element, trees: &BTreeMap<&str, Element>, parts: &Parts) {
    let own = trees.get(&*format!("{}.rels", name.replace("word/", "word/_rels/")));
    let ids: Vec<_> = own.iter().flat_map(|it| it.values(&["Relationship"], "Id")).collect();
    for element in tree.walk() {
        let mut references = element.attributes.iter().filter(|(key, _)| key.starts_with("r:"));
        assert!(references.all(|(_, id)| ids.contains(&&**id)), "{name}: {}", element.name);
        if element.name == "Relationship" && !element.attributes.contains_key("TargetMode") {
            let folder = name.split("_rels/").next().unwrap();
            assert!(parts.contains_key(&format!("{folder}{}", element.attributes["Target"])));
        }
    }
}

fn check_story(tree: &Element) {
    let mut depth = 0_usize;
    for kind in tree.values(&["w:fldChar"], "w:fldCharType") {
        assert!(kind == "begin" || depth > 0, "a field's {kind} is outside of it");
        depth = depth + usize::from(kind == "begin") - usize::from(kind == "end");
    }
    assert_eq!(depth, 0);
    for pair in [["w:bookmarkStart", "w:bookmarkEnd"], ["w:commentRangeStart", "w:commentRangeEnd"]]
    {
        let [starts, ends] = pair.map(|name| {
            let mut ids: Vec<_> = tree.values(&[name], "w:id").map(str::to_owned).collect();
            ids.sort();
            ids
        });
        assert_eq!(starts, ends);
    }
    for element in tree.walk().filter(|_| tree.name != "w:settings") {
        let last = |names: &[&str]| element.children.iter().rfind(|it| names.contains(&&*it.name));
        if STORIES.contains(&&*element.name) || element.name == "w:body" {
            assert_eq!(last(&["w:p", "w:tbl"]).map(|it| &*it.name), Some("w:p"));
        }
        assert!(element.name != "w:tr" || last(&["w:tc"]).is_some());
    }
}
