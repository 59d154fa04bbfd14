//! The tree of a page. Its nodes lie in one vector, so that no depth makes dropping it recurse.

use std::borrow::Cow;
use std::cell::{Ref, RefCell};

use html5ever::tendril::StrTendril;
use html5ever::tree_builder::{ElementFlags, NodeOrText, QuirksMode, TreeSink};
use html5ever::{Attribute, QualName, local_name, ns};

use super::ledger::Ledger;

/// The index of a node.
pub type Id = usize;

pub const ROOT: Id = 0;

#[derive(Debug)]
pub struct Element {
    name: QualName,
    /// The names are not atoms, whose table grows slow when it holds very many.
    attributes: Vec<(Box<str>, StrTendril)>,
}

impl Element {
    /// In lower case, and with any prefix, as in `o:p`.
    pub fn name(&self) -> &str {
        &self.name.local
    }

    /// Whether it is outside SVG and MathML, which use some of the same names.
    pub fn is_html(&self) -> bool {
        self.name.ns == ns!(html)
    }

    pub fn get(&self, attribute: &str) -> Option<&str> {
        self.attributes.iter().find(|(name, _)| **name == *attribute).map(|(_, value)| value.trim())
    }

    pub fn classes(&self) -> impl Iterator<Item = &str> {
        self.get("class").unwrap_or_default().split_ascii_whitespace()
    }
}

#[derive(Debug)]
pub enum Content {
    Element(Element),
    Text(StrTendril),
    Comment(StrTendril),
}

#[derive(Debug)]
pub struct Node {
    pub content: Content,
    pub children: Vec<Id>,
    parent: Option<Id>,
}

#[derive(Debug)]
pub struct Tree(Vec<Node>);

impl Tree {
    pub fn node(&self, id: Id) -> &Node {
        &self.0[id]
    }

    pub fn element(&self, id: Id) -> Option<&Element> {
        match &self.0[id].content {
            Content::Element(element) => Some(element),
            _ => None,
        }
    }

    /// In the order of their tags.
    pub fn elements(&self) -> impl Iterator<Item = (Id, &Element)> {
        (0..self.0.len()).filter_map(|id| Some((id, self.element(id)?)))
    }

    /// The text directly inside a node.
    pub fn text(&self, id: Id) -> String {
        let texts = self.0[id].children.iter().filter_map(|&child| match &self.0[child].content {
            Content::Text(text) => Some(&**text),
            _ => None,
        });
        texts.collect()
    }
}

/// A tree that html5ever is building.
pub struct Sink<'a> {
    nodes: RefCell<Vec<Node>>,
    ledger: &'a Ledger,
}

impl<'a> Sink<'a> {
    pub fn new(ledger: &'a Ledger) -> Self {
        let sink = Self { nodes: RefCell::default(), ledger };
        let name = QualName::new(None, ns!(), local_name!(""));
        sink.add(Content::Element(Element { name, attributes: Vec::new() }));
        sink
    }

    fn add(&self, content: Content) -> Id {
        let mut nodes = self.nodes.borrow_mut();
        nodes.push(Node { content, children: Vec::new(), parent: None });
        nodes.len() - 1
    }

    /// Puts `child` in `parent`, before `sibling` or else at the end.
    fn insert(&self, parent: Id, sibling: Option<Id>, child: NodeOrText<Id>) {
        let child = match child {
            NodeOrText::AppendNode(id) => id,
            NodeOrText::AppendText(text) => self.add(Content::Text(text)),
        };
        self.remove_from_parent(&child);
        let mut nodes = self.nodes.borrow_mut();
        nodes[child].parent = Some(parent);
        let children = &mut nodes[parent].children;
        let at = sibling.and_then(|sibling| children.iter().rposition(|&id| id == sibling));
        children.insert(at.unwrap_or(children.len()), child);
    }
}

impl TreeSink for Sink<'_> {
    type Handle = Id;
    type Output = Tree;
    type ElemName<'n>
        = Ref<'n, QualName>
    where
        Self: 'n;

    fn finish(self) -> Tree {
        Tree(self.nodes.into_inner())
    }

    fn get_document(&self) -> Id {
        ROOT
    }

    fn elem_name<'n>(&'n self, target: &'n Id) -> Ref<'n, QualName> {
        Ref::map(self.nodes.borrow(), |nodes| match &nodes[*target].content {
            Content::Element(element) => &element.name,
            _ => unreachable!("html5ever asks only for the names of elements"),
        })
    }

    fn create_element(&self, name: QualName, attributes: Vec<Attribute>, _: ElementFlags) -> Id {
        // A formatting element that is left open is made anew in each paragraph.
        let size = attributes.iter().map(|it| it.name.local.len() + it.value.len());
        self.ledger.spend("<b></b>".len() + size.sum::<usize>());
        let attributes = attributes.into_iter().map(|it| ((*it.name.local).into(), it.value));
        self.add(Content::Element(Element { name, attributes: attributes.collect() }))
    }

    fn create_comment(&self, text: StrTendril) -> Id {
        self.add(Content::Comment(text))
    }

    fn create_pi(&self, _: StrTendril, data: StrTendril) -> Id {
        self.create_comment(data)
    }

    fn append(&self, parent: &Id, child: NodeOrText<Id>) {
        self.insert(*parent, None, child);
    }

    fn append_before_sibling(&self, sibling: &Id, child: NodeOrText<Id>) {
        self.append_based_on_parent_node(sibling, &ROOT, child);
    }

    fn append_based_on_parent_node(&self, sibling: &Id, otherwise: &Id, child: NodeOrText<Id>) {
        let parent = self.nodes.borrow()[*sibling].parent;
        self.insert(parent.unwrap_or(*otherwise), parent.and(Some(*sibling)), child);
    }

    fn remove_from_parent(&self, target: &Id) {
        let mut nodes = self.nodes.borrow_mut();
        if let Some(parent) = nodes[*target].parent.take()
            && let Some(at) = nodes[parent].children.iter().rposition(|id| id == target)
        {
            nodes[parent].children.remove(at);
        }
    }

    fn reparent_children(&self, node: &Id, new_parent: &Id) {
        let mut nodes = self.nodes.borrow_mut();
        let children = std::mem::take(&mut nodes[*node].children);
        children.iter().for_each(|&child| nodes[child].parent = Some(*new_parent));
        nodes[*new_parent].children.extend(children);
    }

    fn get_template_contents(&self, target: &Id) -> Id {
        *target
    }

    fn same_node(&self, a: &Id, b: &Id) -> bool {
        a == b
    }

    fn parse_error(&self, _: Cow<'static, str>) {}
    fn set_quirks_mode(&self, _: QuirksMode) {}
    fn add_attrs_if_missing(&self, _: &Id, _: Vec<Attribute>) {}
    fn append_doctype_to_document(&self, _: StrTendril, _: StrTendril, _: StrTendril) {}
}
