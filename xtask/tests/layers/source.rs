//! Finds which files of a crate need which others.
//!
//! It reads tokens, so the bodies of macros count, and comments and strings do not. It knows no
//! types. The only calls that it follows are those of a method that one top-level module adds to
//! another's type, under a name that no other function has.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::{fmt, fs};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The names in a path. That of a module starts at the crate's root.
type Names = Vec<String>;

/// One file's need of another.
pub struct Dependency<'s> {
    pub from: &'s str,
    pub to: &'s str,
    cause: &'s Mention,
}

impl fmt::Display for Dependency<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Mention { file, line, path, .. } = self.cause;
        let path = path.join("::");
        if file == self.from {
            write!(f, "{file}:{line}: `{path}` needs {}", self.to)
        } else {
            write!(f, "{file}:{line}: `impl {path}` adds to a type of {}", self.from)
        }
    }
}

/// What one module, in a file of its own or inline, can name.
#[derive(Default)]
struct Module {
    file: String,
    defined: BTreeSet<String>,
    imported: BTreeMap<String, Names>,
    globs: Vec<Names>,
}

/// A path, or the name of a method, as it stands in the source.
struct Mention {
    file: String,
    line: usize,
    module: Names,
    path: Names,
}

#[derive(Default)]
pub struct Source {
    modules: BTreeMap<Names, Module>,
    paths: Vec<Mention>,
    calls: Vec<Mention>,
    /// The type and the methods of each `impl` that is not of a trait.
    impls: Vec<(Mention, Names)>,
}

impl Source {
    pub fn read(krate: &str) -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates").join(krate).join("src");
        let (mut source, mut folders) = (Self::default(), vec![String::new()]);
        while let Some(folder) = folders.pop() {
            for entry in fs::read_dir(root.join(&folder)).unwrap().map(Result::unwrap) {
                let file = format!("{folder}{}", entry.file_name().display());
                if entry.path().is_dir() {
                    folders.push(file + "/");
                } else if file.ends_with(".rs") {
                    source.add(&file, &fs::read_to_string(entry.path()).unwrap());
                }
            }
        }
        source
    }

    pub fn add(&mut self, file: &str, text: &str) {
        let names = file.trim_end_matches(".rs").split('/');
        let module = names.filter(|&name| name != "mod" && file != "lib.rs").map(String::from);
        self.scan(text.parse().unwrap(), file, &module.collect());
    }

    pub fn files(&self) -> BTreeSet<&str> {
        self.modules.values().map(|module| &*module.file).collect()
    }

    /// Each pair of files once, with the first cause.
    pub fn dependencies(&self) -> Vec<Dependency<'_>> {
        let named = self.paths.iter().flat_map(|it| {
            let passed = self.walk(&it.module, &it.path).0;
            [Some(passed), self.home(it)].into_iter().flatten().map(move |module| (it, module))
        });
        let is_unique = |name: &&String| {
            self.modules.values().filter(|it| it.defined.contains(*name)).count() == 1
        };
        let added: BTreeMap<_, _> = self
            .impls
            .iter()
            .filter(|(it, _)| self.home(it).is_some_and(|home| home.first() != it.module.first()))
            .flat_map(|(it, methods)| {
                methods.iter().filter(is_unique).map(|name| (name, &it.module))
            })
            .collect();
        let called =
            self.calls.iter().filter_map(|it| Some((it, added.get(&it.path[0])?.to_vec())));

        let mut pairs = BTreeMap::new();
        for (cause, module) in named.chain(called) {
            pairs.entry((&*cause.file, &*self.modules[&module].file)).or_insert(cause);
        }
        pairs.into_iter().map(|((from, to), cause)| Dependency { from, to, cause }).collect()
    }

    /// From the file of a type to each file that gives it methods.
    pub fn extensions(&self) -> impl Iterator<Item = Dependency<'_>> {
        self.impls.iter().filter_map(|(cause, _)| {
            Some(Dependency {
                from: &self.modules[&self.home(cause)?].file,
                to: &cause.file,
                cause,
            })
        })
    }

    fn scan(&mut self, tokens: TokenStream, file: &str, module: &Names) {
        self.modules.entry(module.clone()).or_default().file = file.into();
        let tokens: Vec<_> = tokens.into_iter().collect();
        let mut rest = &tokens[..];
        while let [first, after @ ..] = rest {
            let here = self.modules.get_mut(module).unwrap();
            let line = first.span().start().line;
            let mention = |path| Mention { file: file.into(), line, module: module.clone(), path };
            rest = match (&*word(first), after) {
                ("'", [_lifetime, after @ ..]) => after,
                ("pub", [TokenTree::Group(_visibility), after @ ..]) => after,
                ("mod", [name, TokenTree::Group(body), after @ ..]) => {
                    self.scan(body.stream(), file, &[module, &[word(name)][..]].concat());
                    after
                }
                ("struct" | "enum" | "trait" | "type" | "fn" | "const" | "static", [name, ..]) => {
                    here.defined.insert(word(name));
                    after
                }
                ("use", _) => {
                    let end = after.iter().position(|it| word(it) == ";").unwrap_or(after.len());
                    for (path, name) in imports(&after[..end], &[]) {
                        self.paths.push(mention(path.clone()));
                        if name == "*" {
                            here.globs.push(path);
                        } else {
                            here.imported.insert(name, path);
                        }
                    }
                    &after[end..]
                }
                ("impl", _) => {
                    self.impls
                        .extend(own_methods(after).map(|(path, methods)| (mention(path), methods)));
                    after
                }
                (".", [name @ TokenTree::Ident(_), TokenTree::Group(_arguments), ..]) => {
                    self.calls.push(mention(vec![word(name)]));
                    after
                }
                (name, _) if matches!(first, TokenTree::Ident(_)) => {
                    let (path, after) = split_path(rest);
                    // A lone word in lower case is a variable, or else it has an import.
                    if path.len() > 1 || name.starts_with(char::is_uppercase) {
                        self.paths.push(mention(path));
                    }
                    after
                }
                _ => {
                    if let TokenTree::Group(group) = first {
                        self.scan(group.stream(), file, module);
                    }
                    after
                }
            };
        }
    }

    /// Follows `path` as far as it names modules. Gives the last, and the rest of the path.
    fn walk<'p>(&self, module: &[String], path: &'p [String]) -> (Names, &'p [String]) {
        let next = match path.first().map(String::as_str) {
            Some("crate") => Some(Names::new()),
            Some("self") => Some(module.into()),
            Some("super") => module.split_last().map(|(_, parent)| parent.into()),
            Some(_) => Some([module, &path[..1]].concat()),
            None => None,
        };
        match next.filter(|next| self.modules.contains_key(next)) {
            Some(next) => self.walk(&next, &path[1..]),
            None => (module.into(), path),
        }
    }

    /// The module that defines what is mentioned, if that is of this crate.
    fn home(&self, mention: &Mention) -> Option<Names> {
        self.resolve(&mention.module, &mention.path, &mut BTreeSet::new())
    }

    /// Follows `path` through imports too. `tried` ends the loops that globs may form.
    fn resolve(
        &self,
        module: &[String],
        path: &[String],
        tried: &mut BTreeSet<(Names, String)>,
    ) -> Option<Names> {
        let (module, rest) = self.walk(module, path);
        let here = &self.modules[&module];
        let Some(name) = rest.first().filter(|&name| !here.defined.contains(name)) else {
            return Some(module);
        };
        let found = match here.imported.get(name) {
            _ if !tried.insert((module.clone(), name.clone())) => None,
            Some(import) => self.resolve(&module, &[import, &rest[1..]].concat(), tried),
            None => here.globs.iter().find_map(|glob| {
                let source = self.resolve(&module, glob, &mut tried.clone())?;
                self.resolve(&source, rest, tried)
            }),
        };
        // A macro may define a name. Then the module that the path led to is taken at its word.
        found.or((rest.len() < path.len()).then_some(module))
    }
}

/// The text of a name or a punctuation mark.
fn word(token: &TokenTree) -> String {
    match token {
        TokenTree::Ident(_) | TokenTree::Punct(_) => token.to_string(),
        TokenTree::Group(_) | TokenTree::Literal(_) => String::new(),
    }
}

/// Splits off the `a::b::` or `a::b::c` that `tokens` start with.
fn split_path(mut tokens: &[TokenTree]) -> (Names, &[TokenTree]) {
    let mut path = Names::new();
    while let [TokenTree::Ident(name), after @ ..] = tokens {
        path.push(name.to_string());
        match after {
            [a, b, after @ ..] if word(a) == ":" && word(b) == ":" => tokens = after,
            _ => return (path, after),
        }
    }
    (path, tokens)
}

/// Each path in the tree of a `use`, with the name that it gets, or `*`.
fn imports(tree: &[TokenTree], prefix: &[String]) -> Vec<(Names, String)> {
    let (path, after) = split_path(tree);
    let mut path = [prefix, &path].concat();
    path.pop_if(|last| last == "self");
    match after {
        [TokenTree::Group(group)] => {
            let list: Vec<_> = group.stream().into_iter().collect();
            let trees = list.split(|it| word(it) == ",").filter(|tree| !tree.is_empty());
            trees.flat_map(|tree| imports(tree, &path)).collect()
        }
        [.., alias_or_star] => vec![(path, word(alias_or_star))],
        [] => path.last().map(|name| (path.clone(), name.clone())).into_iter().collect(),
    }
}

/// The type and the methods that follow an `impl`, unless they are those of a trait.
fn own_methods(tokens: &[TokenTree]) -> Option<(Names, Names)> {
    let (end, body) = tokens.iter().enumerate().find_map(|(index, token)| match token {
        TokenTree::Group(body) if body.delimiter() == Delimiter::Brace => Some((index, body)),
        _ => None,
    })?;
    let head: Names = tokens[..end].iter().map(word).collect();
    let mut depth = 0;
    let start = (0..end).find(|&index| {
        depth += i32::from(head[index] == "<");
        let is_past_parameters = depth == 0;
        depth -= i32::from(head[index] == ">" && !head[..index].ends_with(&["-".into()]));
        is_past_parameters
    })?;
    let body: Names = body.stream().into_iter().map(|token| word(&token)).collect();
    let methods: Names =
        body.windows(2).filter(|it| it[0] == "fn").map(|it| it[1].clone()).collect();
    let is_own = !methods.is_empty() && !head.iter().any(|word| word == "for");
    is_own.then(|| (split_path(&tokens[start..]).0, methods))
}
