//! Tokens as decoded text and control words, with the state that each group keeps to itself.

use std::mem;
use std::rc::Rc;

use ms_doc::sprm::Color;

use super::font::Fonts;
use super::format::State;
use super::token::{self, Token, Tokens, Word};

#[derive(Debug)]
pub enum Event<'a> {
    Word(Word<'a>),
    Text(String),
    Binary(&'a [u8]),
    /// The end of a group inside the one being read.
    Close,
}

#[derive(Debug)]
pub struct Input<'a> {
    tokens: Tokens<'a>,
    pub state: Rc<State>,
    /// The state of each group around the current one.
    outer: Vec<Rc<State>>,
    /// The first half of a surrogate pair.
    high_surrogate: Option<u16>,
    pub fonts: Fonts,
    pub colors: Vec<Color>,
    /// How many characters had to be replaced.
    pub undecoded: usize,
}

impl<'a> Input<'a> {
    /// `bytes` follow the brace that opens the document.
    pub fn new(bytes: &'a [u8]) -> Self {
        Self {
            tokens: Tokens::in_group(bytes),
            state: Rc::default(),
            outer: Vec::new(),
            high_surrogate: None,
            fonts: Fonts::default(),
            colors: Vec::new(),
            undecoded: 0,
        }
    }

    /// Goes on with `bytes` as if the document's group were still open.
    pub fn reopen(&mut self, bytes: &'a [u8]) {
        self.tokens = Tokens::in_group(bytes);
    }

    pub fn depth(&self) -> usize {
        self.tokens.depth
    }

    pub fn rest(&self) -> &'a [u8] {
        self.tokens.rest()
    }

    pub fn state_mut(&mut self) -> &mut State {
        Rc::make_mut(&mut self.state)
    }

    /// The entry `word` names in the colour table.
    pub fn color(&self, word: Word<'_>) -> Color {
        let index = usize::try_from(word.number()).ok();
        index.and_then(|index| self.colors.get(index).copied()).unwrap_or_default()
    }

    fn token(&mut self, depth: usize) -> Option<Token<'a>> {
        if self.depth() < depth {
            return None;
        }
        let token = self.tokens.next()?;
        match token {
            Token::Open => self.outer.push(self.state.clone()),
            Token::Close => self.state = self.outer.pop().unwrap_or_else(|| self.state.clone()),
            Token::Word(word @ Word { name: "uc", .. }) => {
                self.state_mut().fallback_len = word.number().clamp(0, 255) as usize;
            }
            _ => {}
        }
        (self.depth() >= depth).then_some(token)
    }

    /// What comes next, until the group at `depth` or the input ends.
    pub fn next(&mut self, depth: usize) -> Option<Event<'a>> {
        loop {
            let text = match self.token(depth)? {
                Token::Close => return Some(Event::Close),
                Token::Binary(bytes) => return Some(Event::Binary(bytes)),
                Token::Text(bytes) => self.decode(bytes.to_vec()),
                Token::Byte(byte) => self.decode(vec![byte]),
                Token::Symbol(b'~') => '\u{A0}'.into(),
                Token::Symbol(b'-') => '\u{AD}'.into(),
                Token::Symbol(b'_') => '\u{2011}'.into(),
                Token::Open | Token::Symbol(_) => continue,
                Token::Word(word) => match word.name {
                    "u" => self.unicode(word.number()),
                    // Two forms of one group follow, the second of which is `\ud`, in Unicode.
                    "upr" => {
                        if let Some(Token::Open) = self.token(depth) {
                            self.skip();
                        }
                        continue;
                    }
                    "uc" | "ud" => continue,
                    name => match character(name) {
                        Some(character) => character.into(),
                        None => return Some(Event::Word(word)),
                    },
                },
            };
            self.undecoded += text.matches(char::REPLACEMENT_CHARACTER).count();
            return Some(Event::Text(text));
        }
    }

    /// Like [`next`](Self::next), for a group whose text means nothing.
    pub fn next_word(&mut self, depth: usize) -> Option<Word<'a>> {
        loop {
            if let Token::Word(word) = self.token(depth)? {
                return Some(word);
            }
        }
    }

    fn decode(&mut self, mut bytes: Vec<u8>) -> String {
        self.tokens.append_text(&mut bytes);
        self.fonts.decode(bytes, self.state.text_font())
    }

    fn unicode(&mut self, number: i32) -> String {
        let is_character = |name: &str| name != "tab" && character(name).is_some();
        self.tokens.skip_fallback(self.state.fallback_len, is_character);
        // Against the rule, some writers give a whole code point.
        if let Some(whole) = char::from_u32(number as u32).filter(|c| c.len_utf16() == 2) {
            return whole.into();
        }
        let mut units: Vec<u16> = self.high_surrogate.take().into_iter().collect();
        match number as u16 {
            high @ 0xD800..0xDC00 => self.high_surrogate = Some(high),
            unit => units.push(unit),
        }
        String::from_utf16_lossy(&units)
    }

    /// Skips the rest of the current group.
    pub fn skip(&mut self) {
        let depth = self.depth();
        while self.token(depth).is_some() {}
    }

    /// The rest of the current group as plain text.
    pub fn text(&mut self) -> String {
        self.text_in(None)
    }

    /// Like [`text`](Self::text), in the code page of the current font and not the document's.
    pub fn text_as_formatted(&mut self) -> String {
        self.text_in(self.state.text_font())
    }

    /// `font` gives the code page, unless the group names a font itself.
    fn text_in(&mut self, font: Option<i32>) -> String {
        let (depth, mut all) = (self.depth(), String::new());
        self.state_mut().set_text_font(font);
        while let Some(event) = self.next(depth) {
            match event {
                Event::Text(text) => all.push_str(&text),
                Event::Word(word) if word.is_optional => self.skip(),
                Event::Word(word) if word.name == "f" => {
                    self.state_mut().set_text_font(word.parameter);
                }
                Event::Word(Word { name: "par" | "line", .. }) => all.push('\n'),
                _ => {}
            }
        }
        all
    }

    /// The rest of the current group as a number.
    pub fn number(&mut self) -> i32 {
        token::number(self.text().trim().as_bytes()).map_or(0, |(_, number)| number)
    }

    /// Skips the rest of the current group, so that [`text_at`](Self::text_at) can read it once
    /// its font is known.
    pub fn postpone(&mut self) -> Tokens<'a> {
        let start = self.tokens.clone();
        self.skip();
        start
    }

    pub fn text_at(&mut self, start: Tokens<'a>, font: Option<i32>) -> String {
        let (tokens, state) = (mem::replace(&mut self.tokens, start), self.state.clone());
        let outer = mem::take(&mut self.outer);
        let text = self.text_in(font);
        (self.tokens, self.state, self.outer) = (tokens, state, outer);
        text
    }
}

/// The character that a control word stands for.
fn character(name: &str) -> Option<char> {
    Some(match name {
        "tab" | "pmartabql" | "pmartabqc" | "pmartabqr" => '\t',
        "pindtabql" | "pindtabqc" | "pindtabqr" => '\t',
        "emdash" => '—',
        "endash" => '–',
        "emspace" => '\u{2003}',
        "enspace" => '\u{2002}',
        "qmspace" => '\u{2005}',
        "bullet" => '•',
        "lquote" => '‘',
        "rquote" => '’',
        "ldblquote" => '“',
        "rdblquote" => '”',
        "zwbo" => '\u{200B}',
        "zwnj" => '\u{200C}',
        "zwj" => '\u{200D}',
        "ltrmark" => '\u{200E}',
        "rtlmark" => '\u{200F}',
        "zwnbo" => '\u{2060}',
        _ => return None,
    })
}

/// The bytes of a picture or object, which come as hexadecimal digits or as they are.
#[derive(Debug, Default)]
pub struct Data {
    pub bytes: Vec<u8>,
    high_digit: Option<u8>,
}

impl Data {
    pub fn push(&mut self, event: &Event<'_>) {
        match event {
            Event::Binary(bytes) => self.bytes.extend_from_slice(bytes),
            Event::Text(text) => {
                for digit in text.chars().filter_map(|c| c.to_digit(16)) {
                    match self.high_digit.take() {
                        Some(high) => self.bytes.push(high << 4 | digit as u8),
                        None => self.high_digit = Some(digit as u8),
                    }
                }
            }
            _ => {}
        }
    }
}
