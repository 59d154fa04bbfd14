//! Runs html5ever, and keeps from it the inputs on which it takes quadratic time.

use std::cell::{Cell, RefCell};
use std::collections::HashSet;

use html5ever::tokenizer::{
    BufferQueue, Tag, TagKind, Token, TokenSink, TokenSinkResult, Tokenizer, TokenizerOpts,
};
use html5ever::tree_builder::{Tracer, TreeBuilder, TreeBuilderOpts, TreeSink};
use html5ever::{LocalName, TokenizerResult, local_name};
use msole_core::{Limit, Result};

use super::ledger::{Ledger, Loss};
use super::tree::{Id, Sink, Tree};

/// The bytes that html5ever gets between two checks.
const CHUNK: usize = 512;
const MOST_ATTRIBUTES: usize = 256;
const MOST_TAG_NAMES: usize = 1024;
const MOST_MARKERS: usize = 1024;
/// With this many elements open, a new one ends the last of its name instead of nesting in it.
const CROWDED: usize = 128;
/// The same for formatting elements, each of which counts twice while it is open.
const CROWDED_FORMATTING: usize = 24;
/// The open elements that one level of the depth limit stands for. A table takes four.
const ELEMENTS_IN_A_LEVEL: usize = 8;

pub fn parse(text: &str, ledger: &Ledger) -> Result<Tree> {
    let options = TreeBuilderOpts { scripting_enabled: false, ..TreeBuilderOpts::default() };
    let guard = Guard {
        builder: TreeBuilder::new(Sink::new(ledger), options),
        names: RefCell::default(),
        markers: Cell::new(0),
        most_open: Cell::new(0),
        has_token: Cell::new(false),
    };
    let options = TokenizerOpts { discard_bom: false, ..TokenizerOpts::default() };
    let (tokenizer, queue) = (Tokenizer::new(guard, options), BufferQueue::default());
    let (mut rest, mut attributes) = (text, AttributeCount::default());
    while !rest.is_empty() {
        let end = (CHUNK..rest.len()).find(|&at| rest.is_char_boundary(at));
        let chunk;
        (chunk, rest) = rest.split_at(end.unwrap_or(rest.len()));
        queue.push_back(chunk.into());
        chunk.bytes().for_each(|byte| attributes.read(byte));
        if attributes.most() > MOST_ATTRIBUTES + CHUNK / 2 {
            ledger.lose(Loss::LongTag);
            queue.push_back(">".into());
            attributes.read(b'>');
            attributes.restart();
        }
        while !matches!(tokenizer.feed(&queue), TokenizerResult::Done) {}
        if tokenizer.sink.has_token.take() {
            attributes.restart();
        }
        let excess = tokenizer.sink.most_open.get().saturating_sub(CROWDED);
        ledger.limits.check(Limit::Depth, excess / ELEMENTS_IN_A_LEVEL)?;
        ledger.check()?;
    }
    tokenizer.end();
    Ok(tokenizer.sink.builder.sink.finish())
}

/// Stands between the tokenizer and the tree builder, which searches all open elements for a tag.
struct Guard<'a> {
    builder: TreeBuilder<Id, Sink<'a>>,
    /// The names met so far. The table of atoms grows slow when it holds very many.
    names: RefCell<HashSet<LocalName>>,
    /// The elements so far that can leave a marker for good in the list of formatting elements.
    markers: Cell<usize>,
    most_open: Cell<usize>,
    has_token: Cell<bool>,
}

impl Guard<'_> {
    /// The name of `tag`, or a harmless one if too many like it have been met.
    fn admitted_name(&self, tag: &Tag) -> LocalName {
        if matches!(&*tag.name, "object" | "applet" | "marquee" | "template") {
            self.markers.set(self.markers.get() + usize::from(tag.kind == TagKind::StartTag));
            if self.markers.get() > MOST_MARKERS {
                // This is left out and reported, and leaves no marker.
                return local_name!("canvas");
            }
        }
        let mut names = self.names.borrow_mut();
        if names.len() < MOST_TAG_NAMES {
            names.insert(tag.name.clone());
        } else if tag.name.is_dynamic() && !names.contains(&tag.name) {
            return local_name!("span");
        }
        tag.name.clone()
    }

    fn start(&self, tag: Tag, line: u64) -> TokenSinkResult<Id> {
        let end = Tag {
            kind: TagKind::EndTag,
            name: tag.name.clone(),
            self_closing: false,
            attrs: Vec::new(),
            had_duplicate_attributes: false,
        };
        if self.is_crowded(&tag.name) {
            let _ = self.builder.process_token(Token::TagToken(end.clone()), line);
        }
        // Exports that come from XML close these in the start tag, which HTML takes for open.
        let is_empty = tag.self_closing && (tag.name.contains(':') || &*tag.name == "title");
        let result = self.builder.process_token(Token::TagToken(tag), line);
        if is_empty { self.builder.process_token(Token::TagToken(end), line) } else { result }
    }

    fn is_crowded(&self, name: &LocalName) -> bool {
        let count = OpenCount { sink: &self.builder.sink, all: 0.into(), formatting: 0.into() };
        self.builder.trace_handles(&count);
        self.most_open.set(self.most_open.get().max(count.all.get()));
        match &**name {
            // The end tags of these do more than end an element.
            "br" | "p" | "body" | "html" | "table" | "tbody" | "tr" | "td" | "th" => false,
            _ if is_formatting(name) => count.formatting.get() >= CROWDED_FORMATTING,
            _ => count.all.get() >= CROWDED,
        }
    }
}

impl TokenSink for Guard<'_> {
    type Handle = Id;

    fn process_token(&self, mut token: Token, line: u64) -> TokenSinkResult<Id> {
        if matches!(token, Token::ParseError(_)) {
            return TokenSinkResult::Continue;
        }
        self.has_token.set(true);
        if let Token::TagToken(tag) = &mut token {
            tag.name = self.admitted_name(tag);
        }
        match token {
            Token::TagToken(tag) if tag.kind == TagKind::StartTag => self.start(tag, line),
            token => self.builder.process_token(token, line),
        }
    }

    fn end(&self) {
        self.builder.end();
    }

    fn adjusted_current_node_present_but_not_in_html_namespace(&self) -> bool {
        self.builder.adjusted_current_node_present_but_not_in_html_namespace()
    }
}

/// Whether HTML opens an element of this name again after each block that ends it.
fn is_formatting(name: &LocalName) -> bool {
    matches!(
        &**name,
        "a" | "b"
            | "big"
            | "code"
            | "em"
            | "font"
            | "i"
            | "nobr"
            | "s"
            | "small"
            | "strike"
            | "strong"
            | "tt"
            | "u"
    )
}

/// Counts the elements that the tree builder holds on to.
struct OpenCount<'a> {
    sink: &'a Sink<'a>,
    all: Cell<usize>,
    formatting: Cell<usize>,
}

impl Tracer for OpenCount<'_> {
    type Handle = Id;

    fn trace_handle(&self, node: &Id) {
        self.all.set(self.all.get() + 1);
        if is_formatting(&self.sink.elem_name(node).local) {
            self.formatting.set(self.formatting.get() + 1);
        }
    }
}

/// Where in a tag the tokenizer can be. HTML 13.2.5
#[derive(Clone, Copy)]
enum Place {
    TagName,
    BeforeName,
    Name,
    AfterName,
    BeforeValue,
    Unquoted,
    SingleQuoted,
    DoubleQuoted,
}

impl Place {
    /// Where `byte` leads, unless it ends the tag.
    fn after(self, byte: u8) -> Option<Self> {
        use Place::*;
        Some(match (self, if byte.is_ascii_whitespace() { b' ' } else { byte }) {
            (SingleQuoted, b'\'') | (DoubleQuoted, b'"') => BeforeName,
            (SingleQuoted | DoubleQuoted, _) => self,
            (_, b'>') => return None,
            (BeforeValue, b' ') => BeforeValue,
            (BeforeValue, b'\'') => SingleQuoted,
            (BeforeValue, b'"') => DoubleQuoted,
            (Unquoted, b' ') => BeforeName,
            (BeforeValue | Unquoted, _) => Unquoted,
            (Name | AfterName, b'=') => BeforeValue,
            (Name | AfterName, b' ') => AfterName,
            (_, b' ' | b'/') => BeforeName,
            (TagName, _) => TagName,
            _ => Name,
        })
    }
}

/// A bound on the attributes of the tag being read, each of which the tokenizer compares with all
/// before it. The tokenizer does not tell where a tag starts, so one is assumed at every `<`, and
/// for each [`Place`] the greatest count that leads there is kept.
#[derive(Default)]
struct AttributeCount([Option<(Place, usize)>; 8]);

impl AttributeCount {
    fn read(&mut self, byte: u8) {
        let before = std::mem::take(&mut self.0);
        if byte == b'<' {
            self.0[Place::TagName as usize] = Some((Place::TagName, 0));
        }
        for &(place, count) in before.iter().flatten() {
            let Some(next) = place.after(byte) else { continue };
            let is_new = matches!(next, Place::Name) && !matches!(place, Place::Name);
            let (count, slot) = (count + usize::from(is_new), &mut self.0[next as usize]);
            *slot = Some((next, slot.map_or(count, |(_, other)| count.max(other))));
        }
    }

    fn most(&self) -> usize {
        self.0.iter().flatten().map(|&(_, count)| count).max().unwrap_or(0)
    }

    /// Counts from nothing, since no tag is open for long while tokens keep coming.
    fn restart(&mut self) {
        self.0.iter_mut().flatten().for_each(|(_, count)| *count = 0);
    }
}
