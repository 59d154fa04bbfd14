//! A date picture such as `d' de 'MMMM`, as runs of one symbol and quoted text.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
enum Token {
    Run(char, usize),
    /// Text with its quotes. The letters in it are not symbols.
    Quoted(String),
}

#[derive(Clone, Debug)]
pub(super) struct Picture(Vec<Token>);

impl Picture {
    pub fn new(text: &str) -> Self {
        let mut tokens = Vec::new();
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            let end = if first == '\'' {
                rest[1..].find('\'').map_or(rest.len(), |close| close + 2)
            } else {
                rest.len() - rest.trim_start_matches(first).len()
            };
            let (token, after) = rest.split_at(end);
            tokens.push(match first {
                '\'' => Token::Quoted(token.to_owned()),
                _ => Token::Run(first, end / first.len_utf8()),
            });
            rest = after;
        }
        Self(tokens)
    }

    /// The index of the first run of any of `symbols`.
    pub fn first(&self, symbols: &[char]) -> Option<usize> {
        self.0.iter().position(|token| token.is_any(symbols))
    }

    /// The index of the last run of `symbol`.
    pub fn last(&self, symbol: char) -> Option<usize> {
        self.0.iter().rposition(|token| token.is_any(&[symbol]))
    }

    /// How many times `symbol` occurs.
    pub fn count(&self, symbol: char) -> usize {
        let length = |token: &Token| match *token {
            Token::Run(own, length) if own == symbol => length,
            _ => 0,
        };
        self.0.iter().map(length).sum()
    }

    /// The text before and from the token at `index`.
    pub fn split_at(&self, index: usize) -> (String, String) {
        let (before, after) = self.0.split_at(index);
        (text(before), text(after))
    }

    /// The unbroken stretches of `symbols`.
    pub fn groups(&self, symbols: &[char]) -> impl Iterator<Item = String> {
        self.0.split(|token| !token.is_any(symbols)).filter(|group| !group.is_empty()).map(text)
    }

    /// Gives each run of `symbol` the length that `resize` makes of its present one.
    pub fn resize(mut self, symbol: char, resize: impl Fn(usize) -> usize) -> Self {
        for token in &mut self.0 {
            match token {
                Token::Run(own, length) if *own == symbol => *length = resize(*length),
                _ => {}
            }
        }
        self.0.retain(|token| !matches!(token, Token::Run(_, 0)));
        self
    }

    /// Changes each run of exactly `from` of `symbol` to `to` of it.
    pub fn change(self, symbol: char, from: usize, to: usize) -> Self {
        self.resize(symbol, |length| if length == from { to } else { length })
    }

    /// Replaces each stretch that is exactly the runs of `from`.
    pub fn replace(self, from: &str, to: &str) -> Self {
        let (from, to) = (Self::new(from).0, Self::new(to).0);
        let mut tokens = Vec::new();
        for token in self.0 {
            tokens.push(token);
            if tokens.ends_with(&from) {
                tokens.truncate(tokens.len() - from.len());
                tokens.extend(to.iter().cloned());
            }
        }
        Self(tokens)
    }

    /// Removes the seconds and the separator before them.
    pub fn without_seconds(self) -> Self {
        let mut tokens = Vec::<Token>::new();
        for token in self.0 {
            if token.is_any(&['s']) {
                tokens.pop_if(|before| !before.is_any(&['h', 'H', 'm']));
            } else {
                tokens.push(token);
            }
        }
        Self(tokens)
    }
}

impl Token {
    fn is_any(&self, symbols: &[char]) -> bool {
        matches!(self, Self::Run(symbol, _) if symbols.contains(symbol))
    }
}

fn text(tokens: &[Token]) -> String {
    let mut text = String::new();
    for token in tokens {
        match token {
            Token::Run(symbol, length) => text.extend(std::iter::repeat_n(symbol, *length)),
            Token::Quoted(quoted) => text.push_str(quoted),
        }
    }
    text
}

impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&text(&self.0))
    }
}
