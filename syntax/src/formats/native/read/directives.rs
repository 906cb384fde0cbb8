//! `key: list`.

use nerode_automata::SymbolId;

use super::Reader;
use crate::formats::native::Layout;
use crate::formats::native::line::{KEYS, Key, Line};
use crate::formats::native::spelling::name;
use crate::formats::native::token::{Kind, Token};
use crate::model::{Code, Problem, Severity};
use crate::reading::ReadOptions;
use crate::reading::machine_builder::{MachineBuilder, Role};
use crate::text::display::code;
use crate::text::{Nearest, Span, TextEdit};

#[derive(Clone, Copy)]
pub(super) struct DeclaredKind {
    pub is_nfa: bool,
    pub span: Span,
}

/// What the directives say. An empty list says nothing, so that typing its key turns no other line red.
#[derive(Default)]
pub(super) struct Declarations {
    pub alphabet: Vec<SymbolId>,
    /// Behind the last entry of `alphabet:`, and of `states:`.
    pub alphabet_end: Option<u32>,
    pub states_end: Option<u32>,
    pub kind: Option<DeclaredKind>,
    pub allowed: Vec<Code>,
    pub has_start: bool,
}

impl Declarations {
    pub fn is_nfa(&self, options: &ReadOptions) -> bool {
        self.kind.map_or(options.ending == "nfa", |kind| kind.is_nfa)
    }

    /// Whether a second target is an error. A spreadsheet has no place for `kind:`, and nobody who writes freehand
    /// knows of it, so there only the ending `.dfa` says so.
    pub fn must_be_dfa(&self, layout: &Layout, options: &ReadOptions) -> bool {
        let is_open = layout.script.is_some() || ["csv", "tsv"].contains(&options.ending.as_str());
        self.kind.is_some() || options.ending == "dfa" || !is_open
    }

    /// Puts the declared symbols first, and returns their number.
    pub fn order_symbols(&mut self, out: &mut MachineBuilder) -> usize {
        if self.alphabet.is_empty() {
            return out.symbols().len();
        }
        out.put_symbols_first(&self.alphabet);
        foldhash::HashSet::from_iter(&self.alphabet).len()
    }
}

impl Reader<'_> {
    pub(super) fn directive(&mut self, line: &Line, key: Option<Key>, word: Span) {
        if let Some(arrow) = line.tokens.iter().find(|token| token.kind == Kind::Arrow) {
            return self.error(arrow.span, || "A directive holds a list, and no arrow.".into());
        }
        match key {
            None => self.unknown_directive(word),
            Some(Key::Alphabet) => self.alphabet(line.tokens),
            Some(Key::Kind) => self.kind(line),
            Some(Key::Allow) => self.allow(line.tokens),
            Some(key) => self.state_list(key, line.tokens),
        }
    }

    fn state_list(&mut self, key: Key, tokens: &[Token]) {
        for &token in tokens {
            self.layout.each_state(self.text, token, &mut |name, span| {
                let state =
                    self.out.state(name, span, if key == Key::States { Role::Listed } else { Role::Mention });
                match key {
                    Key::Start => self.out.start(state),
                    Key::Accept => self.out.accept(state),
                    _ => self.declared.states_end = Some(span.end),
                }
            });
        }
    }

    fn alphabet(&mut self, tokens: &[Token]) {
        for token in tokens
            .iter()
            .filter(|token| !matches!(&*name(self.text, **token), "{}") || token.kind == Kind::Quoted)
        {
            if !self.read_symbols(std::slice::from_ref(token)) {
                return;
            }
            if self.symbols.contains(&SymbolId::EPSILON) {
                let spelled = code(&self.text[token.span]);
                return self.error(token.span, || {
                    format!("{spelled} has the empty word, which is no symbol. Quote it to make it one.")
                });
            }
            for &symbol in &self.symbols {
                self.out.settle(symbol);
            }
            self.declared.alphabet.extend(&self.symbols);
            self.declared.alphabet_end = Some(token.span.end - u32::from(token.kind == Kind::Braced));
        }
    }

    fn kind(&mut self, line: &Line) {
        let &[token] = line.tokens else {
            return self.error(line.content(self.text), || "Expected `kind: dfa` or `kind: nfa`.".into());
        };
        let spelled = name(self.text, token);
        let is_nfa = match spelled.to_ascii_lowercase().as_str() {
            "dfa" => false,
            "nfa" => true,
            "pda" | "npda" | "dpda" | "tm" | "turing" | "mealy" | "moore" | "fst" => {
                let message =
                    format!("The kind {} is not supported: Nerode handles `dfa` and `nfa`.", code(&spelled));
                return self.out.problems.add(Code::Unsupported, token.span, message);
            }
            _ => {
                return self
                    .error(token.span, || format!("Expected `dfa` or `nfa`, found {}.", code(&spelled)));
            }
        };
        if self.declared.kind.get_or_insert(DeclaredKind { is_nfa, span: token.span }).is_nfa != is_nfa {
            self.error(token.span, || "An earlier `kind:` says otherwise.".into());
        }
    }

    fn allow(&mut self, tokens: &[Token]) {
        let allowable =
            || Code::ALL.iter().filter(|code| code.severity() != Severity::Error).map(|code| code.name());
        let mut unknown = None;
        for &token in tokens {
            self.layout.each_state(self.text, token, &mut |name, span| match Code::named(name) {
                Some(found) if found.severity() != Severity::Error => {
                    if !self.declared.allowed.contains(&found) {
                        self.declared.allowed.push(found);
                    }
                }
                _ => _ = unknown.get_or_insert_with(|| (name.to_owned(), span)),
            });
        }
        if let Some((name, span)) = unknown {
            self.out.problems.report_aside(Code::Syntax, |_| {
                let message = format!("{} is not the code of a warning or a note.", code(&name));
                misspelled(span, &name, message, allowable())
            });
        }
    }

    fn unknown_directive(&mut self, word: Span) {
        let spelled = &self.text[word];
        self.out.problems.report(Code::Syntax, |_| {
            let message = format!(
                "{} is not one of the directives `alphabet`, `states`, `start`, `accept`, `kind` and `allow`.",
                code(spelled)
            );
            misspelled(word, &spelled.to_ascii_lowercase(), message, KEYS.iter().map(|(name, _)| *name))
        });
    }
}

/// An error about a keyword, with the nearest of `known` as its fix.
pub(super) fn misspelled<'a>(
    span: Span,
    found: &str,
    message: String,
    known: impl Iterator<Item = &'a str>,
) -> Problem {
    let nearest = Nearest::default().find(found, known);
    let problem = Problem::new(Code::Syntax, span, message + &Nearest::hint(nearest));
    match nearest {
        Some(word) => problem.with_fix(format!("Change to `{word}`"), TextEdit::replace(span, word)),
        None => problem,
    }
}
