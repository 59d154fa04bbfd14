//! Goes through the tree, and does what each element asks for.
//!
//! The open elements are a vector, so the depth of the page costs no stack. Only a note or header
//! recurses, once.

use std::collections::HashSet;
use std::mem::{replace, take};
use std::rc::Rc;

use ms_doc::sprm::Sides;
use ms_doc::write::{Blocks, Border, Builder, Comment, Note, Paragraph, Section};
use msole_core::{Limit, Result};

use super::anchor::{Anchors, Aside, leads_back};
use super::archive::Archive;
use super::css::{Declarations, Sheet};
use super::flow::Flow;
use super::ledger::{Ledger, Loss};
use super::list::{Counter, Item, Lists};
use super::look::{Layout, Link, Look, Names, STEP, is_block};
use super::picture;
use super::table::Grid;
use super::tree::{Content, Element, Id, ROOT, Tree};
use crate::bounds::{DEEPEST_TABLE, LONGEST_COMMENT_AUTHOR};

/// The most tabs that one `mso-tab-count` gives.
const MOST_TABS: usize = 32;

/// Adds the content of `tree` to `builder`.
pub fn walk(
    builder: Builder,
    tree: &Tree,
    sheet: &Sheet,
    archive: &Archive<'_>,
    ledger: &Ledger,
) -> Result<Builder> {
    let mut walker = Walker {
        tree,
        sheet,
        archive,
        ledger,
        anchors: Anchors::new(tree, ledger),
        names: Names::default(),
        lists: Lists::default(),
        moved: HashSet::new(),
        has_notes: false,
        header: None,
        footer: None,
        story: Story::default(),
    };
    let body = walker.story(ROOT)?.0;
    let section = walker.header.into_iter().fold(Section::new(), Section::header);
    let section = walker.footer.into_iter().fold(section, Section::footer);
    Ok(walker.lists.define(builder).section(section).push(body))
}

/// What an element passes on to its content.
#[derive(Clone, Debug, Default)]
struct Scope {
    look: Look,
    layout: Layout,
    /// Whether text is the label of a list item.
    is_label: bool,
}

/// What has to be done at the end of an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    Inline,
    Block,
    Item,
    List,
    Table,
    /// A table that is nested too deep, whose parts are plain blocks.
    FlatTable,
    Row,
    Cell,
}

struct Open<'a> {
    element: &'a Element,
    children: std::slice::Iter<'a, Id>,
    css: Declarations,
    scope: Scope,
    role: Role,
}

/// What Word writes between `<![if …]>` and `<![endif]>`, for programs that lack a feature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Fallback {
    Label,
    /// The marks of notes and comments, the line above them, and a line break that is not there.
    Decoration,
}

/// The state of the body, or of one note, comment, header or footer.
#[derive(Default)]
struct Story {
    is_body: bool,
    /// That of the innermost cell, or of the story itself.
    flow: Flow,
    outer_flows: Vec<Flow>,
    grids: Vec<Grid>,
    flat_tables: usize,
    counters: Vec<Counter>,
    fallback: Option<Fallback>,
    /// That of a comment.
    author: Option<Rc<str>>,
}

struct Walker<'a> {
    tree: &'a Tree,
    sheet: &'a Sheet,
    archive: &'a Archive<'a>,
    ledger: &'a Ledger,
    anchors: Anchors<'a>,
    names: Names,
    lists: Lists,
    /// The elements that have become stories of their own.
    moved: HashSet<Id>,
    /// Whether notes were found. Otherwise the marks that Word writes for them have to stay.
    has_notes: bool,
    header: Option<Blocks>,
    footer: Option<Blocks>,
    story: Story,
}

impl<'a> Walker<'a> {
    /// The content of the element `root` as a story, and the author that it names.
    fn story(&mut self, root: Id) -> Result<(Blocks, Option<Rc<str>>)> {
        let outer = replace(&mut self.story, Story { is_body: root == ROOT, ..Story::default() });
        let tree = self.tree;
        let mut open = Vec::from_iter(self.enter(root, &Scope::default())?);
        self.moved.insert(root);
        while let Some(parent) = open.last_mut() {
            self.ledger.check()?;
            let Some(&id) = parent.children.next() else {
                open.pop().map_or(Ok(()), |ended| self.leave(&ended))?;
                continue;
            };
            match &tree.node(id).content {
                Content::Text(text) => self.text(text, &parent.scope),
                Content::Comment(text) => self.comment(text),
                Content::Element(_) => {
                    let entered = self.enter(id, &parent.scope)?;
                    open.extend(entered);
                }
            }
        }
        self.end_paragraph(&Layout::default())?;
        let story = replace(&mut self.story, outer);
        Ok((story.flow.finish(self.ledger)?, story.author))
    }

    fn text(&mut self, text: &str, scope: &Scope) {
        let Story { flow, fallback, .. } = &mut self.story;
        match &mut flow.item {
            _ if *fallback == Some(Fallback::Decoration) => {}
            Some(item) if scope.is_label || *fallback == Some(Fallback::Label) => {
                let font = scope.look.font.as_deref().unwrap_or_default();
                item.is_symbol |= font == "Symbol" || font.contains("dings");
                item.label.push_str(text);
            }
            _ => flow.text(text, &scope.look),
        }
    }

    fn comment(&mut self, text: &str) {
        self.story.fallback = match text {
            "[if !supportLists]" => Some(Fallback::Label),
            "[if !supportFootnotes]" | "[if !supportEndnotes]" if self.has_notes => {
                Some(Fallback::Decoration)
            }
            "[if !supportAnnotations]" | "[if !supportLineBreakNewLine]" => {
                Some(Fallback::Decoration)
            }
            "[endif]" => None,
            _ => self.story.fallback,
        };
    }

    /// Starts an element. Gives it back if its content is to be walked.
    fn enter(&mut self, id: Id, outer: &Scope) -> Result<Option<Open<'a>>> {
        let tree = self.tree;
        let Some(element) = tree.element(id) else { return Ok(None) };
        if self.moved.contains(&id) || self.is_left_out(element) {
            return Ok(None);
        }
        let css = self.sheet.declarations(element);
        let mut scope = outer.clone();
        scope.look = outer.look.within(element, &css, &mut self.names);
        scope.is_label |= css.get("mso-list") == Some("ignore");
        if let Some(author) = css.get("mso-comment-author") {
            self.story.author = self.names.admit(&author.replace('\\', ""), LONGEST_COMMENT_AUTHOR);
        }
        if self.move_aside(id, element, &css, &scope.look)? {
            return Ok(None);
        }
        let mut role = Role::Inline;
        if is_block(element, &css) {
            // Word's line above the notes is for browsers.
            let is_decoration = self.story.fallback == Some(Fallback::Decoration);
            if matches!(element.name(), "table" | "ol" | "ul") {
                self.story.flow.show_label();
            }
            self.end_paragraph(&outer.layout)?;
            self.story.flow.starts_page |= css.get("page-break-before") == Some("always");
            scope.layout = outer.layout.within(element, &css, &scope.look);
            if element.name() == "hr" && !is_decoration && !scope.look.is_hidden {
                self.story.flow.push(Paragraph::default().border(Sides::BOTTOM, Border::THIN));
            }
            role = self.start_block(id, element, &css, &mut scope.layout)?;
        }
        for name in self.anchors.place(element) {
            self.story.flow.bookmark(name);
        }
        if role == Role::Inline && !self.start_inline(element, &css, &mut scope.look) {
            return Ok(None);
        }
        self.picture(element, &css, &scope);
        Ok(Some(Open { element, children: tree.node(id).children.iter(), css, scope, role }))
    }

    /// Whether nothing of `element` is shown. If that loses content, it is counted.
    fn is_left_out(&self, element: &Element) -> bool {
        let loss = match element.name() {
            "head" | "title" | "script" | "style" | "template" | "noframes" | "noembed" | "rp"
            | "datalist" | "annotation" | "annotation-xml" => return true,
            // Word's settings, which web applications often leave outside a comment.
            "xml" | "w:worddocument" | "w:sdtpr" | "o:documentproperties" => return true,
            "a" => return !self.story.is_body && element.get("href").is_some_and(leads_back),
            "input" if element.get("type").is_some_and(|it| it.eq_ignore_ascii_case("hidden")) => {
                return true;
            }
            "input" | "select" => Loss::FormControl,
            "svg" => Loss::PictureFormat,
            "iframe" | "frame" | "embed" | "video" | "audio" | "canvas" => Loss::Embedded,
            // What these hold is shown in their place.
            "object" | "applet" => {
                self.ledger.lose(Loss::Embedded);
                return false;
            }
            _ => return false,
        };
        self.ledger.lose(loss);
        true
    }

    /// Reads the note or comment whose mark `element` is, or the header or footer that it is.
    fn move_aside(
        &mut self,
        id: Id,
        element: &Element,
        css: &Declarations,
        look: &Look,
    ) -> Result<bool> {
        if !self.story.is_body {
            return Ok(false);
        }
        match css.get("mso-element") {
            Some(kind @ ("header" | "footer")) => {
                let content = self.story(id)?.0;
                let all = if kind == "header" { &mut self.header } else { &mut self.footer };
                *all = Some(all.take().unwrap_or_default().push(content));
            }
            Some(kind) if kind.ends_with("-separator") => {}
            _ => {
                let aside = element.get("href").and_then(|href| self.anchors.take_aside(href));
                let Some((aside, root)) = aside else { return Ok(false) };
                self.has_notes = true;
                let (content, author) = self.story(root)?;
                let (flow, mut plain) = (&mut self.story.flow, Look::default());
                plain.is_hidden = look.is_hidden;
                match aside {
                    Aside::Footnote => flow.object(Note::footnote(content), &plain),
                    Aside::Endnote => flow.object(Note::endnote(content), &plain),
                    Aside::Comment => {
                        let author = author.as_deref().unwrap_or("Unknown");
                        flow.object(Comment::new(author, content), &plain);
                    }
                }
            }
        }
        Ok(true)
    }

    fn start_block(
        &mut self,
        id: Id,
        element: &Element,
        css: &Declarations,
        layout: &mut Layout,
    ) -> Result<Role> {
        let (tree, story) = (self.tree, &mut self.story);
        let grid = story.grids.last_mut().filter(|_| story.flat_tables == 0 && element.is_html());
        Ok(match (element.name(), grid) {
            ("table", _) => {
                let depth = story.grids.len() + story.flat_tables + 1;
                self.ledger.limits.check(Limit::Depth, depth)?;
                if depth > DEEPEST_TABLE {
                    self.ledger.lose(Loss::DeepTable);
                    story.flat_tables += 1;
                    return Ok(Role::FlatTable);
                }
                story.grids.push(Grid::new(element, css));
                Role::Table
            }
            ("thead" | "tbody" | "tfoot", Some(grid)) => {
                grid.start_group(element);
                Role::Block
            }
            ("tr", Some(grid)) => {
                grid.start_row(css);
                Role::Row
            }
            ("td" | "th", Some(_)) => {
                story.outer_flows.push(take(&mut story.flow));
                Role::Cell
            }
            ("ol" | "ul" | "menu" | "dir", _) => {
                let children = tree.node(id).children.iter();
                let items = || children.filter_map(|&child| tree.element(child)).count();
                story.counters.push(Counter::new(id, element, css, items, story.counters.last()));
                layout.indent += STEP;
                Role::List
            }
            ("li", _) => {
                let mut lone = Counter::new(id, element, css, || 1, None);
                let counter = story.counters.last_mut().unwrap_or(&mut lone);
                story.flow.item = if layout.is_hidden { None } else { counter.item(element, css) };
                Role::Item
            }
            _ => match Item::of_word(css) {
                Some(item) if story.flow.item.is_none() => {
                    story.flow.item = Some(item);
                    Role::Item
                }
                _ => Role::Block,
            },
        })
    }

    /// Tells whether the content of `element` is to be walked.
    fn start_inline(&mut self, element: &Element, css: &Declarations, look: &mut Look) -> bool {
        let flow = &mut self.story.flow;
        if let Some(tabs) = css.get("mso-tab-count") {
            // A word such as `dotted` may follow, and the content imitates the tabs.
            let count = tabs.split(' ').next().and_then(|it| it.parse().ok()).unwrap_or(1);
            flow.append(&"\t".repeat(MOST_TABS.min(count)), look);
            return false;
        }
        match element.name() {
            "br" if self.story.fallback.is_some() => {}
            "br" if css.get("page-break-before") == Some("always") => {
                flow.object(ms_doc::Break::Page, look);
            }
            "br" => flow.line_break(look),
            "a" => {
                look.link =
                    element.get("href").and_then(|href| self.anchors.address(href)).map(Link)
            }
            _ => {}
        }
        true
    }

    fn picture(&mut self, element: &Element, css: &Declarations, scope: &Scope) {
        let is_bullet = scope.is_label || self.story.fallback.is_some();
        if !matches!(element.name(), "img" | "v:imagedata") || is_bullet {
            return;
        }
        match picture::read(element, css, self.archive, self.ledger) {
            Ok(picture) => self.story.flow.object(picture, &scope.look),
            Err(loss) => {
                self.ledger.lose(loss);
                self.story.flow.text(element.get("alt").unwrap_or_default(), &scope.look);
            }
        }
    }

    fn leave(&mut self, ended: &Open<'_>) -> Result<()> {
        if ended.role == Role::Inline {
            return Ok(());
        }
        self.end_paragraph(&ended.scope.layout)?;
        let (story, ledger) = (&mut self.story, self.ledger);
        match ended.role {
            Role::Inline | Role::Block => {}
            Role::Item => story.flow.item = None,
            Role::List => _ = story.counters.pop(),
            Role::FlatTable => story.flat_tables -= 1,
            Role::Row => story.grids.last_mut().into_iter().for_each(|grid| grid.end_row(ledger)),
            Role::Cell => {
                let outer = story.outer_flows.pop().unwrap_or_default();
                let content = replace(&mut story.flow, outer).finish(ledger)?;
                if let Some(grid) = story.grids.last_mut() {
                    grid.add_cell(ended.element, &ended.css, content, ledger);
                }
            }
            Role::Table => {
                let grid = story.grids.pop();
                if let Some(table) = grid.and_then(|grid| grid.finish(!story.grids.is_empty())) {
                    story.flow.push(table);
                }
            }
        }
        story.flow.starts_page |= ended.css.get("page-break-after") == Some("always");
        Ok(())
    }

    fn end_paragraph(&mut self, layout: &Layout) -> Result<()> {
        // So a fallback that never ends hides no more than one paragraph.
        self.story.fallback = None;
        self.story.flow.end_paragraph(layout, &mut self.lists, self.ledger)
    }
}
