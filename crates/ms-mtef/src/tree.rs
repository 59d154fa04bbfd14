//! A formula, whatever it was read from and is written as.

/// Things side by side.
pub type Row = Vec<Node>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    Symbol(char, Style),
    Number(String),
    /// An upright name, such as `sin`.
    Function(String),
    Text(String),
    /// In eighteenths of an em.
    Space(u8),
    Fraction {
        numerator: Row,
        denominator: Row,
        is_slashed: bool,
    },
    Root {
        radicand: Row,
        index: Row,
    },
    Scripts {
        base: Row,
        scripts: Scripts,
    },
    /// A sum, an integral or the like.
    Operator {
        sign: Row,
        limits: Scripts,
        operand: Row,
    },
    /// An arrow that is as long as its labels.
    Arrow {
        sign: char,
        labels: Scripts,
    },
    /// Brackets that are as high as their content. Bars stand between the parts.
    Fence {
        open: Option<char>,
        parts: Vec<Row>,
        close: Option<char>,
    },
    Accent {
        base: Row,
        accent: Accent,
    },
    Enclosure {
        content: Row,
        kind: Enclosure,
    },
    Table {
        rows: Vec<Vec<Row>>,
        alignment: Alignment,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Italic for a letter, and upright for the rest.
    Math,
    Upright,
    Bold,
    BoldItalic,
    Fraktur,
    DoubleStruck,
    Script,
}

/// What stands low and high at a base. Either may be empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Scripts {
    pub lower: Row,
    pub upper: Row,
    /// Whether they are under and over the base, not to its right.
    pub is_stacked: bool,
}

/// A sign over or under a base, as a character that takes space of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Accent {
    pub sign: char,
    pub is_under: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Enclosure {
    /// Which of the left, right, top and bottom side are drawn.
    Box([bool; 4]),
    Circle,
    /// Which of the level, rising and falling stroke are drawn.
    Strike([bool; 3]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alignment {
    Left,
    Center,
    Right,
    /// Two columns that meet at a sign such as `=`.
    Relation,
}

pub const BAR: char = '‾';
pub const PRIME: char = '′';

impl Accent {
    pub const fn over(sign: char) -> Self {
        Self { sign, is_under: false }
    }

    pub const fn under(sign: char) -> Self {
        Self { sign, is_under: true }
    }

    pub fn on(self, base: Row) -> Node {
        Node::Accent { base, accent: self }
    }
}

impl Scripts {
    pub fn beside(lower: Row, upper: Row) -> Self {
        Self { lower, upper, is_stacked: false }
    }

    pub fn stacked(lower: Row, upper: Row) -> Self {
        Self { lower, upper, is_stacked: true }
    }

    pub fn is_empty(&self) -> bool {
        self.lower.is_empty() && self.upper.is_empty()
    }

    pub fn on(self, base: Row) -> Node {
        Node::Scripts { base, scripts: self }
    }
}

impl Node {
    pub fn sign(c: char) -> Self {
        Self::Symbol(c, Style::Math)
    }

    /// A character as it is shown where no style is chosen.
    pub fn plain(c: char) -> Self {
        match c {
            '0'..='9' => Self::Number(c.into()),
            '-' => Self::sign('−'),
            '\'' => Self::sign(PRIME),
            '"' => Self::sign('″'),
            _ if c.is_whitespace() => Self::Space(5),
            // Scripts other than Latin and Greek write words, not variables.
            _ if c.is_alphabetic()
                && !matches!(c, 'A'..='z' | 'µ' | 'Α'..='ϵ' | '℀'..='⅏' | '𝐀'..='𝟋') =>
            {
                Self::Text(c.into())
            }
            _ => Self::sign(c),
        }
    }

    pub fn fence(open: Option<char>, content: Row, close: Option<char>) -> Self {
        Self::Fence { open, parts: vec![content], close }
    }

    pub fn is_blank(&self) -> bool {
        match self {
            Self::Space(_) => true,
            Self::Text(text) => text.trim().is_empty(),
            _ => false,
        }
    }

    pub fn is_relation(&self) -> bool {
        matches!(self, Self::Symbol(c, _) if "=<>≤≥≠≈≡≅∼≃∝≪≫⩽⩾∈∉⊂⊃⊆⊇→←↔⇒⇐⇔↦".contains(*c))
    }
}

/// Whether `row` is primes and nothing else.
pub fn is_primes(row: &[Node]) -> bool {
    !row.is_empty() && row.iter().all(|node| matches!(node, Node::Symbol(PRIME, _)))
}

/// Appends `node`, and joins it to a number, name or text that it continues.
pub fn push(row: &mut Row, node: Node) {
    match (&mut row[..], node) {
        ([.., Node::Number(before)], Node::Number(more))
        | ([.., Node::Function(before)], Node::Function(more))
        | ([.., Node::Text(before)], Node::Text(more)) => before.push_str(&more),
        ([.., Node::Number(whole), Node::Symbol('.', _)], Node::Number(decimals)) => {
            whole.extend([".", &decimals]);
            row.pop();
        }
        ([.., last], prime @ Node::Symbol(PRIME, _)) if !matches!(last, Node::Symbol(PRIME, _)) => {
            attach(row, Scripts::beside(Row::new(), vec![prime]));
        }
        ([.., Node::Number(_)], Node::Symbol('°', _)) => {
            attach(row, Scripts::beside(Row::new(), vec![Node::sign('∘')]))
        }
        (_, node) => row.push(node),
    }
}

/// Gives `scripts` to the last thing in `row`.
///
/// Such scripts never become the base of further ones, so a long row does not make a deep tree.
pub fn attach(row: &mut Row, mut scripts: Scripts) {
    let fits = |old: &Scripts| {
        let has_room_above =
            old.upper.is_empty() || matches!(old.upper[..], [.., Node::Symbol(PRIME, _)]);
        !old.is_stacked
            && (old.lower.is_empty() || scripts.lower.is_empty())
            && (has_room_above || scripts.upper.is_empty())
    };
    match row.last_mut() {
        _ if scripts.is_empty() => {}
        Some(Node::Scripts { scripts: old, .. }) if fits(old) => {
            old.lower.append(&mut scripts.lower);
            old.upper.append(&mut scripts.upper);
        }
        Some(Node::Scripts { scripts: Scripts { is_stacked: false, .. }, .. } | Node::Space(_))
        | None => row.push(scripts.on(Row::new())),
        Some(_) => {
            let base = Row::from_iter(row.pop());
            row.push(scripts.on(base));
        }
    }
}

/// `cells` in rows of `columns`. A single cell is no table.
pub fn table(mut cells: Vec<Row>, columns: usize, alignment: Alignment) -> Row {
    if cells.len() < 2 {
        return cells.pop().unwrap_or_default();
    }
    let (mut cells, mut rows) = (cells.into_iter().peekable(), Vec::new());
    while cells.peek().is_some() {
        rows.push(cells.by_ref().take(columns.max(1)).collect());
    }
    vec![Node::Table { rows, alignment }]
}
