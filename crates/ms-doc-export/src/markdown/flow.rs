//! A sequence of blocks at one indent.

use ms_doc::Twips;

use super::escape;
use super::list::Lists;
use crate::breaks::PAGE_BREAK;

/// The width of a character of code at the usual size.
const COLUMN: i32 = 120;
const DEEPEST_INDENT: usize = 80;

pub(super) struct Flow {
    pub margin: &'static str,
    /// Whether no block has been written. The first one goes where the output stands.
    pub is_first: bool,
    pub lists: Lists,
    /// The lines of a block of code, each with the indent of its paragraph. They wait for its end,
    /// since the fence must be longer than any back ticks in them.
    code: Vec<(Twips, String)>,
}

impl Flow {
    pub fn new(margin: &'static str) -> Self {
        Self { margin, is_first: true, lists: Lists::default(), code: Vec::new() }
    }

    #[inline]
    pub fn start_block(&self, is_tight: bool, out: &mut String) {
        if !self.is_first {
            if !is_tight {
                out.push('\n');
            }
            out.push_str(self.margin);
        }
    }

    /// Writes blocks that are Markdown already.
    pub fn add(&mut self, blocks: &str, out: &mut String) {
        if !blocks.is_empty() {
            self.end_code(out);
            self.lists.close();
            self.start_block(false, out);
            push_lines(blocks.trim_end(), self.margin, out);
            out.push('\n');
            self.is_first = false;
        }
    }

    #[inline]
    pub fn page_breaks(&mut self, count: usize, out: &mut String) {
        (0..count).for_each(|_| self.add(PAGE_BREAK, out));
    }

    pub fn add_code(&mut self, text: &str, indent: Twips) {
        // Code from a web page is indented with no-break spaces, which no compiler takes.
        let lines = text.split('\n').map(|line| line.trim_end().replace('\u{A0}', " "));
        self.code.extend(lines.map(|line| (indent, line)));
    }

    /// An empty paragraph matters only within code.
    #[inline]
    pub fn add_blank_line(&mut self) {
        if !self.code.is_empty() {
            self.code.push((Twips(0), String::new()));
        }
    }

    #[inline]
    pub fn end_code(&mut self, out: &mut String) {
        if !self.code.is_empty() {
            let block = fenced(&std::mem::take(&mut self.code));
            self.add(&block, out);
        }
    }
}

/// Appends `lines`, with `margin` before each but the first.
pub(super) fn push_lines(lines: &str, margin: &str, out: &mut String) {
    for (index, line) in lines.split_inclusive('\n').enumerate() {
        out.extend([if index == 0 || line == "\n" { "" } else { margin }, line]);
    }
}

fn fenced(lines: &[(Twips, String)]) -> String {
    let filled = lines.iter().filter(|(_, line)| !line.is_empty());
    let least = filled.map(|(indent, _)| indent.0).min().unwrap_or(0);
    let mut code = String::new();
    for (indent, line) in lines {
        let columns = usize::try_from(indent.0.saturating_sub(least) / COLUMN).unwrap_or(0);
        let spaces = if line.is_empty() { 0 } else { columns.min(DEEPEST_INDENT) };
        code.extend([&" ".repeat(spaces), line.as_str(), "\n"]);
    }
    let fence = escape::back_ticks_around(&code, 3);
    format!("{fence}\n{}\n{fence}", code.trim_matches('\n'))
}
