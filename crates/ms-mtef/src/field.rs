//! Word's `EQ` field: text with commands such as `\f(1,2)`, each of which may have options.

use msole_core::{Limit, Limits, Result};
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_while_m_n};
use nom::character::complete::{anychar, char, i32 as integer, space0};
use nom::combinator::{cond, opt};
use nom::multi::many1;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

use crate::tree::{self, Alignment, Enclosure, Node, Row, Scripts};

pub fn read(instruction: &str, limits: Limits) -> Result<Row> {
    let code = instruction.trim();
    let keyword =
        code.split_at_checked(2).filter(|(keyword, _)| keyword.eq_ignore_ascii_case("EQ"));
    let mut reader = Reader { rest: keyword.map_or(code, |(_, rest)| rest), limits };
    Ok(reader.arguments(0)?.into_iter().flatten().collect())
}

/// A command or an option: one or two letters, and a number or a character.
#[derive(Debug)]
struct Switch {
    name: String,
    number: Option<i32>,
    character: Option<char>,
}

/// A command with its options, up to its opening parenthesis.
struct Command(Vec<Switch>);

impl Command {
    fn option(&self, name: &str) -> Option<&Switch> {
        self.0.iter().find(|switch| switch.name == name)
    }

    fn has(&self, name: &str) -> bool {
        self.option(name).is_some()
    }

    fn character(&self, name: &str) -> Option<char> {
        self.option(name)?.character.filter(|c| !c.is_control())
    }
}

fn switch(input: &str) -> IResult<&str, Switch> {
    let letters = take_while_m_n(1, 2, |c: char| c.is_ascii_alphabetic());
    let (input, name) = preceded(char('\\'), letters).map(str::to_ascii_lowercase).parse(input)?;
    let takes_character = matches!(&*name, "lc" | "rc" | "bc" | "fc" | "vc");
    let (input, (character, number)) = (
        cond(takes_character, preceded((space0, char('\\')), anychar)),
        delimited(space0, opt(integer), space0),
    )
        .parse(input)?;
    Ok((input, Switch { name, number, character }))
}

/// A switch that any field may have, such as `\* MERGEFORMAT`.
fn general_switch(input: &str) -> IResult<&str, &str> {
    let quoted = delimited(char('"'), take_till(|c| c == '"'), opt(char('"')));
    preceded((tag("\\*"), space0), alt((quoted, take_till(|c| c == ' ' || c == '\\')))).parse(input)
}

struct Reader<'a> {
    rest: &'a str,
    limits: Limits,
}

impl Reader<'_> {
    /// Reads up to the parenthesis that closes the command at `depth`, or at 0 to the end.
    fn arguments(&mut self, depth: usize) -> Result<Vec<Row>> {
        self.limits.check(Limit::Depth, depth)?;
        // Each argument, with the separator that ends it.
        let (mut parts, mut row, mut open) = (Vec::new(), Row::new(), 0_usize);
        loop {
            if let Ok((rest, _)) = general_switch(self.rest) {
                self.rest = rest;
                continue;
            }
            if let Ok((rest, (switches, parenthesis))) =
                (many1(switch), opt(char('('))).parse(self.rest)
            {
                let written = &self.rest[..self.rest.len() - rest.len()];
                self.rest = rest;
                match parenthesis {
                    Some(_) => append(&Command(switches), self.arguments(depth + 1)?, &mut row),
                    None => {
                        tree::push(&mut row, Node::Text(written.replace(char::is_control, " ")))
                    }
                }
                continue;
            }
            let mut chars = self.rest.chars();
            let (first, escaped) = match chars.next() {
                Some('\\') => (None, chars.next()),
                first => (first, None),
            };
            self.rest = chars.as_str();
            match first {
                Some(')') if open == 0 && depth > 0 => break,
                Some(c @ (',' | ';')) if open == 0 && depth > 0 => {
                    parts.push((std::mem::take(&mut row), c));
                    continue;
                }
                Some('(') => open += 1,
                Some(')') => open = open.saturating_sub(1),
                _ => {}
            }
            match first.or(escaped) {
                Some(c) => push_character(&mut row, c),
                None => break,
            }
        }
        Ok(split(parts, row))
    }
}

fn push_character(row: &mut Row, c: char) {
    match (c, row.last()) {
        (' ', None | Some(Node::Space(_))) => {}
        _ if c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}') => {}
        _ => tree::push(row, Node::plain(c)),
    }
}

/// Where numbers have a decimal comma, semicolons part the arguments.
fn split(parts: Vec<(Row, char)>, last: Row) -> Vec<Row> {
    let separator = if parts.iter().any(|part| part.1 == ';') { ';' } else { ',' };
    let (mut arguments, mut argument) = (Vec::new(), Row::new());
    for (part, end) in parts.into_iter().chain([(last, separator)]) {
        argument.extend(part);
        if end == separator {
            argument.pop_if(|node| matches!(node, Node::Space(_)));
            arguments.push(std::mem::take(&mut argument));
        } else {
            argument.push(Node::sign(end));
        }
    }
    arguments
}

/// The first `N` arguments. The last takes any surplus.
fn slots<const N: usize>(arguments: Vec<Row>) -> [Row; N] {
    let mut slots = [const { Row::new() }; N];
    for (index, argument) in arguments.into_iter().enumerate() {
        let slot = &mut slots[index.min(N - 1)];
        slot.extend((index >= N).then_some(Node::sign(',')));
        slot.extend(argument);
    }
    slots
}

fn append(command: &Command, arguments: Vec<Row>, row: &mut Row) {
    let all = |arguments| slots::<1>(arguments).into_iter().flatten().collect::<Row>();
    let node = match &*command.0[0].name {
        "a" => {
            let columns = command.option("co").and_then(|it| usize::try_from(it.number?).ok());
            let alignment = match (command.has("al"), command.has("ar")) {
                (true, _) => Alignment::Left,
                (_, true) => Alignment::Right,
                _ => Alignment::Center,
            };
            return row.extend(tree::table(arguments, columns.unwrap_or(1), alignment));
        }
        "b" => {
            let (open, close) = brackets(command);
            Node::fence(open, all(arguments), close)
        }
        "f" => {
            let [numerator, denominator] = slots(arguments);
            Node::Fraction { numerator, denominator, is_slashed: false }
        }
        "i" => {
            let [lower, upper, operand] = slots(arguments);
            let named = [("su", '∑'), ("pr", '∏')].into_iter().find(|it| command.has(it.0));
            let sign = named.map(|it| it.1).or(command.character("fc")).or(command.character("vc"));
            let limits = Scripts { lower, upper, is_stacked: sign.is_some() && !command.has("in") };
            Node::Operator { sign: vec![Node::sign(sign.unwrap_or('∫'))], limits, operand }
        }
        "o" => return overlay(arguments, row),
        "r" if arguments.len() == 1 => Node::Root { radicand: all(arguments), index: Row::new() },
        "r" => {
            let [index, radicand] = slots(arguments);
            Node::Root { radicand, index }
        }
        "s" if arguments.len() > 1 => {
            return row.extend(tree::table(arguments, 1, Alignment::Left));
        }
        "s" | "up" | "do" if command.has("up") || command.has("do") => {
            let distance =
                |name| command.option(name).map_or(0, |it| i64::from(it.number.unwrap_or(2)));
            let is_raised = distance("up") >= distance("do");
            let (none, content) = (Row::new(), all(arguments));
            let (lower, upper) = if is_raised { (none, content) } else { (content, none) };
            return tree::attach(row, Scripts::beside(lower, upper));
        }
        "x" => {
            let sides = ["le", "ri", "to", "bo"].map(|side| command.has(side));
            let kind = Enclosure::Box(if sides == [false; 4] { [true; 4] } else { sides });
            Node::Enclosure { content: all(arguments), kind }
        }
        // A list, a displacement, or space above and below.
        _ => return row.extend(all(arguments)),
    };
    row.push(node);
}

fn brackets(command: &Command) -> (Option<char>, Option<char>) {
    match (command.character("bc"), command.character("lc"), command.character("rc")) {
        (None, None, None) | (Some('('), ..) => (Some('('), Some(')')),
        (Some('['), ..) => (Some('['), Some(']')),
        (Some('{'), ..) => (Some('{'), Some('}')),
        (Some('<'), ..) => (Some('⟨'), Some('⟩')),
        (Some(both), ..) => (Some(both), Some(both)),
        (None, open, close) => (open, close),
    }
}

/// Arguments that are drawn on top of each other. People use this to put one thing over another,
/// to have both scripts at once, and to circle or strike a character.
fn overlay(arguments: Vec<Row>, row: &mut Row) {
    let (mut content, mut moved, mut marks) = (Row::new(), Scripts::default(), None);
    for mut argument in arguments {
        match &mut argument[..] {
            [Node::Scripts { base, scripts }] if base.is_empty() => {
                moved.lower.append(&mut scripts.lower);
                moved.upper.append(&mut scripts.upper);
            }
            [Node::Symbol('○' | '◯', _)] if marks.is_none() => marks = Some(Enclosure::Circle),
            [Node::Symbol('□', _)] if marks.is_none() => marks = Some(Enclosure::Box([true; 4])),
            [Node::Symbol('/', _)] if marks.is_none() => {
                marks = Some(Enclosure::Strike([false, true, false]))
            }
            _ => content.append(&mut argument),
        }
    }
    if let Some(kind) = marks {
        content = vec![Node::Enclosure { content, kind }];
    }
    match (content.is_empty(), moved.is_empty()) {
        (true, _) => tree::attach(row, moved),
        (_, true) => row.append(&mut content),
        _ => row.push(Scripts { is_stacked: true, ..moved }.on(content)),
    }
}
