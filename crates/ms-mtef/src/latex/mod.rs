//! LaTeX as a person would write it.

mod symbols;

use crate::tree::{self, Accent, Alignment, BAR, Enclosure, Node, Row, Scripts, Style};

pub fn write(nodes: &[Node]) -> String {
    let mut latex = Latex::default();
    latex.row(nodes);
    latex.out.trim().to_owned()
}

#[derive(Default)]
struct Latex {
    out: String,
    /// Whether `out` ends with the name of a command, which a letter would continue.
    is_in_name: bool,
    /// Whether this is a script, where no spaces stand around relations.
    is_tight: bool,
}

impl Latex {
    fn put(&mut self, text: &str) {
        let continues_name = self.is_in_name && text.starts_with(char::is_alphanumeric);
        // Markdown that knows no mathematics would take these for a tag and a link.
        let is_markup = self.out.ends_with('<') || self.out.ends_with(']') && text.starts_with('(');
        if continues_name || is_markup && !text.starts_with(' ') {
            self.out.push(' ');
        }
        self.out.push_str(text);
        self.is_in_name = false;
    }

    fn command(&mut self, name: &str) {
        self.put("\\");
        self.put(name);
        self.is_in_name = name.ends_with(|c: char| c.is_ascii_alphabetic());
    }

    fn space(&mut self) {
        if !self.is_tight && !self.out.ends_with([' ', '{']) {
            self.put(" ");
        }
    }

    fn braced(&mut self, content: impl FnOnce(&mut Self)) {
        self.put("{");
        content(self);
        self.put("}");
    }

    fn call(&mut self, name: &str, arguments: &[&[Node]]) {
        self.command(name);
        arguments.iter().for_each(|nodes| self.braced(|latex| latex.row(nodes)));
    }

    /// A command with an optional argument, which is left out if it is empty.
    fn call_with_option(&mut self, name: &str, option: &[Node], argument: &[Node]) {
        self.command(name);
        if !option.is_empty() {
            self.put("[");
            match option {
                [only] if is_letter_or_digit(only) => self.node(only),
                _ => self.braced(|latex| latex.row(option)),
            }
            self.put("]");
        }
        self.braced(|latex| latex.row(argument));
    }

    fn row(&mut self, nodes: &[Node]) {
        for node in nodes {
            if node.is_relation() && nodes.len() > 1 {
                self.space();
                self.node(node);
                self.space();
            } else {
                self.node(node);
            }
        }
    }

    fn node(&mut self, node: &Node) {
        match node {
            Node::Symbol(c, style) => self.symbol(*c, *style),
            Node::Number(digits) => self.put(digits),
            Node::Function(name) if symbols::is_function(name) => self.command(name),
            Node::Function(name) => {
                self.command(if name.len() == 1 { "mathrm" } else { "operatorname" });
                self.braced(|latex| latex.put(name));
            }
            Node::Text(_) if node.is_blank() => self.command(";"),
            Node::Text(text) if text.chars().all(looks_the_same) => {
                text.chars().for_each(|c| self.character(c))
            }
            Node::Text(text) => self.text(text),
            Node::Space(width) => self.command(match width {
                ..=3 => ",",
                4 => ":",
                5..18 => ";",
                18 => "quad",
                _ => "qquad",
            }),
            Node::Fraction { numerator, denominator, is_slashed: false } => {
                self.call("frac", &[numerator, denominator])
            }
            Node::Fraction { numerator, denominator, .. } => {
                self.beside_slash(numerator);
                self.put("/");
                self.beside_slash(denominator);
            }
            Node::Root { radicand, index } => self.call_with_option("sqrt", index, radicand),
            Node::Scripts { base, scripts } if scripts.is_stacked && !takes_limits(base) => {
                self.stack(base, scripts)
            }
            Node::Scripts { base, scripts } => {
                match &base[..] {
                    [
                        Node::Operator { .. }
                        | Node::Scripts { .. }
                        | Node::Fraction { is_slashed: true, .. }
                        | Node::Symbol('°' | '″', _),
                    ] => {
                        self.braced(|latex| latex.row(base));
                    }
                    [only] => self.node(only),
                    _ => self.braced(|latex| latex.row(base)),
                }
                self.scripts(scripts);
            }
            Node::Operator { sign, limits, operand } => self.operator(sign, limits, operand),
            Node::Arrow { sign, labels } => {
                let name = match sign {
                    '←' => "xleftarrow",
                    '↔' => "xleftrightarrow",
                    '⇌' => "xrightleftharpoons",
                    '→' => "xrightarrow",
                    _ => return self.stack(&[Node::sign(*sign)], labels),
                };
                self.call_with_option(name, &labels.lower, &labels.upper);
            }
            Node::Fence { open, parts, close } => self.fence(*open, parts, *close),
            Node::Accent { base, accent } => self.accent(base, *accent),
            Node::Enclosure { content, kind } => self.enclosure(content, *kind),
            Node::Table { rows, alignment } => {
                let columns = rows.first().map_or(1, Vec::len);
                match alignment {
                    Alignment::Center => self.table("matrix", "", rows),
                    Alignment::Relation => self.table("aligned", "", rows),
                    Alignment::Left => self.table("array", &"l".repeat(columns), rows),
                    Alignment::Right => self.table("array", &"r".repeat(columns), rows),
                }
            }
        }
    }

    fn symbol(&mut self, c: char, style: Style) {
        let font = match style {
            Style::Upright if c.is_ascii() => "mathrm",
            Style::Math | Style::Upright => return self.character(c),
            Style::Bold if c.is_ascii() => "mathbf",
            Style::Bold | Style::BoldItalic => "boldsymbol",
            Style::Fraktur => "mathfrak",
            Style::DoubleStruck => "mathbb",
            Style::Script => "mathcal",
        };
        self.command(font);
        self.braced(|latex| latex.character(c));
    }

    fn character(&mut self, c: char) {
        match (symbols::command(c), symbols::look_alike(c), c) {
            (Some(name), ..) => self.command(name),
            (_, Some(other), _) => self.put(other),
            (.., '°') => self.put(r"{}^\circ"),
            (.., '″') => self.put("{}''"),
            (.., '$' | '^' | '`' | '\'' | '\u{80}'..) => self.text(&c.to_string()),
            _ => self.put(&c.to_string()),
        }
        self.is_in_name |= c == '°';
    }

    fn text(&mut self, text: &str) {
        self.put(r"\text{");
        for c in text.chars() {
            match (symbols::in_text(c), symbols::command(c)) {
                (Some(escaped), _) => self.out.push_str(escaped),
                (_, Some(name)) if !c.is_ascii() => self.out.extend([r"\(\", name, r"\)"]),
                // A combining character needs a base, and `](` would make a link in Markdown.
                _ if matches!(c, '\u{300}'..='\u{36F}') => {
                    self.out.push_str(&format!(r#"\char"{:X}{{}}"#, u32::from(c)))
                }
                _ if c == '(' && self.out.ends_with(']') => self.out.push_str("{}("),
                _ => self.out.push(if c.is_whitespace() { ' ' } else { c }),
            }
        }
        self.out.push('}');
    }

    fn beside_slash(&mut self, nodes: &[Node]) {
        if nodes.iter().any(|node| matches!(node, Node::Symbol(c, _) if !c.is_alphanumeric())) {
            self.put("(");
            self.row(nodes);
            self.put(")");
        } else {
            self.row(nodes);
        }
    }

    fn scripts(&mut self, Scripts { lower, upper, .. }: &Scripts) {
        let was_tight = std::mem::replace(&mut self.is_tight, true);
        let has_primes = tree::is_primes(upper);
        if has_primes {
            self.put(&"'".repeat(upper.len()));
        }
        for (mark, script) in [("_", &lower[..]), ("^", if has_primes { &[] } else { upper })] {
            if !script.is_empty() {
                self.put(mark);
                match script {
                    [only] if is_letter_or_digit(only) => self.node(only),
                    _ => self.braced(|latex| latex.row(script)),
                }
            }
        }
        self.is_tight = was_tight;
    }

    /// Scripts under and over what is no operator.
    fn stack(&mut self, base: &[Node], Scripts { lower, upper, .. }: &Scripts) {
        let with_lower = |latex: &mut Self| match lower.is_empty() {
            true => latex.row(base),
            false => latex.call("underset", &[lower, base]),
        };
        if upper.is_empty() {
            return with_lower(self);
        }
        self.call("overset", &[upper]);
        self.braced(with_lower);
    }

    fn operator(&mut self, sign: &[Node], limits: &Scripts, operand: &[Node]) {
        let is_integral = matches!(sign, [Node::Symbol('∫'..='∳', _)]);
        match sign {
            [Node::Symbol('∑' | '∏' | '∐' | '⋃' | '⋂' | '∫'..='∰', Style::Math)] => {
                self.row(sign)
            }
            _ => self.call("mathop", &[sign]),
        }
        if !limits.is_empty() && limits.is_stacked == is_integral {
            self.command(if is_integral { "limits" } else { "nolimits" });
        }
        self.scripts(limits);
        if !operand.is_empty() {
            self.put(" ");
        }
        self.row(operand);
    }

    fn fence(&mut self, open: Option<char>, parts: &[Row], close: Option<char>) {
        if let [part] = parts
            && let [Node::Table { rows, alignment }] = &part[..]
        {
            let name = match (open, close, alignment) {
                (Some('('), Some(')'), Alignment::Center) => Some("pmatrix"),
                (Some('['), Some(']'), Alignment::Center) => Some("bmatrix"),
                (Some('|'), Some('|'), Alignment::Center) => Some("vmatrix"),
                (Some('{'), None, Alignment::Left) if rows[0].len() <= 2 => Some("cases"),
                _ => None,
            };
            if let Some(name) = name {
                return self.table(name, "", rows);
            }
        }
        for (index, part) in parts.iter().enumerate() {
            match index {
                0 => self.bracket("left", open),
                _ => self.bracket("middle", Some('|')),
            }
            self.row(part);
        }
        self.bracket("right", close);
    }

    fn bracket(&mut self, side: &str, bracket: Option<char>) {
        self.command(side);
        match bracket {
            Some(c @ ('⟦' | '⟧')) => self.put(if c == '⟦' { r"[\![" } else { r".]\!]" }),
            Some(c) if "()[]{}|‖⟨⟩⌊⌋⌈⌉".contains(c) => self.character(c),
            // Any other character cannot grow.
            other => {
                self.put(".");
                other.into_iter().for_each(|c| self.character(c));
            }
        }
    }

    fn accent(&mut self, base: &[Node], accent: Accent) {
        match symbols::accent(accent, !matches!(base, [Node::Symbol(..) | Node::Number(_)])) {
            Some(name) => self.call(name, &[base]),
            None => {
                let sign = match accent.sign {
                    '˙' => vec![Node::sign('⋅')],
                    '¨' => vec![Node::sign('⋅'); 2],
                    '┈' => vec![Node::sign('⋅'); 4],
                    sign => vec![Node::sign(sign)],
                };
                self.call(if accent.is_under { "underset" } else { "overset" }, &[&sign, base]);
            }
        }
    }

    fn enclosure(&mut self, content: &[Node], kind: Enclosure) {
        match kind {
            Enclosure::Box([true, true, true, true]) | Enclosure::Circle => {
                self.call("boxed", &[content])
            }
            Enclosure::Box([left, right, top, bottom]) => {
                let lines = [(top, Accent::over(BAR)), (bottom, Accent::under(BAR))];
                let names = lines.iter().filter_map(|&(is_drawn, line)| {
                    symbols::accent(line, true).filter(|_| is_drawn)
                });
                names.for_each(|name| self.put(&format!(r"\{name}{{")));
                if left || right {
                    self.bracket("left", left.then_some('|'));
                }
                self.row(content);
                if left || right {
                    self.bracket("right", right.then_some('|'));
                }
                self.put(&"}".repeat(usize::from(top) + usize::from(bottom)));
            }
            Enclosure::Strike([_, true, true]) => self.call("xcancel", &[content]),
            Enclosure::Strike([_, false, true]) => self.call("bcancel", &[content]),
            Enclosure::Strike(_) => self.call("cancel", &[content]),
        }
    }

    fn table(&mut self, name: &str, columns: &str, rows: &[Vec<Row>]) {
        self.put(&format!(r"\begin{{{name}}}"));
        if !columns.is_empty() {
            self.braced(|latex| latex.put(columns));
        }
        for (index, cells) in rows.iter().enumerate() {
            self.put(if index == 0 { " " } else { r" \\ " });
            for (column, cell) in cells.iter().enumerate() {
                self.put(if column == 0 {
                    ""
                } else if self.out.ends_with(' ') {
                    "& "
                } else {
                    " & "
                });
                // A bracket there would be taken for an option.
                let start = self.out.len();
                self.row(cell);
                if column == 0 && self.out[start..].starts_with('[') {
                    self.out.insert_str(start, "{}");
                }
            }
        }
        self.put(&format!(r" \end{{{name}}}"));
    }
}

/// Whether `c` is drawn alike in text and in mathematics.
fn looks_the_same(c: char) -> bool {
    c.is_ascii_digit() || ".()[]/+=".contains(c) || !c.is_ascii() && symbols::command(c).is_some()
}

/// Whether it needs no braces as an argument.
fn is_letter_or_digit(node: &Node) -> bool {
    match node {
        Node::Symbol(c, Style::Math) => c.is_ascii_alphabetic(),
        Node::Number(digits) => digits.len() == 1,
        _ => false,
    }
}

/// Whether LaTeX puts the scripts of `base` under and over it by itself.
fn takes_limits(base: &[Node]) -> bool {
    match base {
        [Node::Function(name)] => {
            matches!(&**name, "lim" | "liminf" | "limsup" | "max" | "min" | "sup" | "inf")
        }
        [Node::Accent { accent, .. }] => "⏞⏟⎴⎵".contains(accent.sign),
        _ => false,
    }
}
