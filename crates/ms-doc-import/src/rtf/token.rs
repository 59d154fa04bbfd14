//! The tokens of RTF, and how deep in groups they lie.

use nom::branch::alt;
use nom::bytes::complete::{tag, take, take_till1, take_while, take_while1};
use nom::combinator::{opt, value};
use nom::number::complete::u8 as byte;
use nom::sequence::preceded;
use nom::{IResult, Parser};

type Parsed<'a, T> = IResult<&'a [u8], T, ()>;

#[derive(Clone, Copy, Debug)]
pub enum Token<'a> {
    Open,
    Close,
    Word(Word<'a>),
    /// Text in the code page of the current font.
    Text(&'a [u8]),
    /// One escaped byte of such text.
    Byte(u8),
    /// A control symbol such as `\~`.
    Symbol(u8),
    /// The data of `\bin`.
    Binary(&'a [u8]),
}

/// A control word, such as `\fs24`.
#[derive(Clone, Copy, Debug)]
pub struct Word<'a> {
    pub name: &'a str,
    pub parameter: Option<i32>,
    /// Whether its group starts with `\*`, and so is skipped by a reader that does not know it.
    pub is_optional: bool,
}

impl Word<'_> {
    pub fn number(self) -> i32 {
        self.parameter.unwrap_or(0)
    }

    /// For a switch, which only the parameter 0 turns off.
    pub fn is_on(self) -> bool {
        self.parameter != Some(0)
    }
}

#[derive(Clone, Debug)]
pub struct Tokens<'a> {
    rest: &'a [u8],
    /// How many groups are open.
    pub depth: usize,
    is_at_group_start: bool,
}

impl<'a> Tokens<'a> {
    /// The tokens of `bytes`, which lie inside one group.
    pub fn in_group(bytes: &'a [u8]) -> Self {
        Self { rest: bytes, depth: 1, is_at_group_start: false }
    }

    pub fn rest(&self) -> &'a [u8] {
        self.rest
    }

    /// The next token, or `None` at the end of the input.
    pub fn next(&mut self) -> Option<Token<'a>> {
        let (mut rest, mut next) = token(self.rest).ok()?;
        if let (Token::Symbol(b'*'), true) = (next, self.is_at_group_start)
            && let Ok((after, Token::Word(word))) = token(rest.trim_ascii_start())
        {
            (rest, next) = (after, Token::Word(Word { is_optional: true, ..word }));
        }
        match next {
            Token::Open => self.depth += 1,
            Token::Close => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        self.is_at_group_start = matches!(next, Token::Open)
            || self.is_at_group_start && matches!(next, Token::Text(b" "));
        self.rest = rest;
        Some(next)
    }

    /// Appends the text that follows, since one character can have its bytes in several tokens.
    pub fn append_text(&mut self, text: &mut Vec<u8>) {
        while let Ok((rest, next)) = token(self.rest) {
            match next {
                Token::Text(bytes) => text.extend_from_slice(bytes),
                Token::Byte(byte) => text.push(byte),
                _ => break,
            }
            self.rest = rest;
        }
    }

    /// Skips the `count` characters that stand in for a `\u`. Some writers give too few, so of
    /// control words only those count that `is_character` accepts.
    pub fn skip_fallback(&mut self, count: usize, is_character: impl Fn(&str) -> bool) {
        for _ in 0..count {
            let Ok((rest, _)) = line_ends(self.rest) else { return };
            self.rest = match rest {
                [] | [b'{' | b'}', ..] => return,
                [b'\\', ..] => match token(rest) {
                    Ok((rest, Token::Byte(_) | Token::Symbol(_))) => rest,
                    Ok((rest, Token::Word(word))) if is_character(word.name) => rest,
                    _ => return,
                },
                [_, rest @ ..] => rest,
            };
        }
    }
}

fn line_ends(input: &[u8]) -> Parsed<'_, &[u8]> {
    take_while(|byte| matches!(byte, b'\r' | b'\n')).parse(input)
}

fn token(input: &[u8]) -> Parsed<'_, Token<'_>> {
    let text = take_till1(|byte| matches!(byte, b'\\' | b'{' | b'}' | b'\r' | b'\n'));
    let any = alt((
        preceded(tag("\\"), alt((word, hex_escape, byte.map(symbol)))),
        value(Token::Open, tag("{")),
        value(Token::Close, tag("}")),
        text.map(Token::Text),
    ));
    preceded(line_ends, any).parse(input)
}

fn word(input: &[u8]) -> Parsed<'_, Token<'_>> {
    let name = take_while1(|byte: u8| byte.is_ascii_alphabetic()).map_res(str::from_utf8);
    let (rest, (name, parameter, _)) = (name, opt(number), opt(tag(" "))).parse(input)?;
    if name == "bin" {
        let len = usize::try_from(parameter.unwrap_or(0)).unwrap_or(0);
        return take(len.min(rest.len())).map(Token::Binary).parse(rest);
    }
    Ok((rest, Token::Word(Word { name, parameter, is_optional: false })))
}

/// It wraps around, since dates are written both signed and unsigned.
pub fn number(input: &[u8]) -> Parsed<'_, i32> {
    let digits = take_while1(|byte: u8| byte.is_ascii_digit());
    let (rest, (minus, digits)) = (opt(tag("-")), digits).parse(input)?;
    let add = |sum: i32, digit: &u8| sum.wrapping_mul(10).wrapping_add((digit - b'0').into());
    let number = digits.iter().fold(0, add);
    Ok((rest, if minus.is_some() { number.wrapping_neg() } else { number }))
}

fn hex_escape(input: &[u8]) -> Parsed<'_, Token<'_>> {
    let digit = || preceded(line_ends, byte).map_opt(|digit| char::from(digit).to_digit(16));
    let digits = preceded(tag("'"), (digit(), digit()));
    digits.map(|(high, low)| Token::Byte((high << 4 | low) as u8)).parse(input)
}

fn symbol<'a>(symbol: u8) -> Token<'a> {
    match symbol {
        b'\\' | b'{' | b'}' | b'\t' => Token::Byte(symbol),
        b'\r' | b'\n' => Token::Word(Word { name: "par", parameter: None, is_optional: false }),
        _ => Token::Symbol(symbol),
    }
}
