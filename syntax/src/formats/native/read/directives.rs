//! `key: list`.

use nerode_automata::SymbolId;
use nerode_automata::behaviour::OutputKind;

use super::{Reader, first_statement};
use crate::formats::native::Layout;
use crate::formats::native::line::{KEYS, Key, Line};
use crate::formats::native::outputs::kind_named;
use crate::formats::native::spelling::name;
use crate::formats::native::token::{Kind, Token};
use crate::model::{Code, Problem, Severity};
use crate::reading::ReadOptions;
use crate::reading::machine_builder::{MachineBuilder, Role};
use crate::text::display::code;
use crate::text::{Nearest, Span, TextEdit, line_break};

#[derive(Clone, Copy)]
pub(super) struct DeclaredKind {
    pub is_nfa: bool,
    pub outputs: Option<OutputKind>,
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
        self.kind.is_some() || layout.outputs.is_some() || options.ending == "dfa" || !is_open
    }

    /// The edit after which the text says that it is of the kind `keyword`.
    pub fn declare_kind(&self, text: &str, keyword: &str) -> TextEdit {
        match self.kind {
            Some(kind) => TextEdit::replace(kind.span, keyword),
            None => TextEdit::insert(first_statement(text), format!("kind: {keyword}{}", line_break(text))),
        }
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
        if let (Some(key), Some(kind)) = (key, self.layout.output_kind())
            && !self.directive_with_outputs(line, key, kind)
        {
            return;
        }
        match key {
            None => self.unknown_directive(word),
            Some(Key::Alphabet) => self.alphabet(line.tokens),
            Some(Key::Kind) => self.kind(line),
            Some(Key::Allow) => self.allow(line.tokens),
            Some(key) => self.state_list(key, line),
        }
    }

    fn state_list(&mut self, key: Key, line: &Line) {
        for &token in line.tokens {
            let output_end = line.output_of(token).map(|output| output.token.span.end);
            self.layout.each_state(self.text, token, &mut |name, span| {
                let state =
                    self.out.state(name, span, if key == Key::States { Role::Listed } else { Role::Mention });
                match key {
                    Key::Start => self.out.start(state),
                    Key::Accept => self.out.accept(state),
                    _ => self.declared.states_end = Some(output_end.unwrap_or(span.end)),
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
            return self.error(line.content(self.text), || {
                "Expected `kind:` and one of `dfa`, `nfa`, `mealy` and `moore`.".into()
            });
        };
        let spelled = name(self.text, token);
        let is_nfa = match spelled.to_ascii_lowercase().as_str() {
            "dfa" | "mealy" | "moore" => false,
            "nfa" => true,
            "pda" | "npda" | "dpda" | "tm" | "turing" | "fst" => {
                let message = format!(
                    "The kind {} is not supported: Nerode handles `dfa`, `nfa`, `mealy` and `moore`.",
                    code(&spelled)
                );
                return self.out.problems.add(Code::Unsupported, token.span, message);
            }
            _ => {
                let message = format!("Expected `dfa`, `nfa`, `mealy` or `moore`, found {}.", code(&spelled));
                // `dfa` and `nfa` are as near to each other as to any slip.
                let known = ["mealy", "moore"].into_iter();
                return self.out.problems.push(misspelled(
                    token.span,
                    &spelled.to_ascii_lowercase(),
                    message,
                    known,
                ));
            }
        };
        let outputs = kind_named(&spelled);
        let first = *self.declared.kind.get_or_insert(DeclaredKind { is_nfa, outputs, span: token.span });
        if first.is_nfa != is_nfa || first.outputs != outputs {
            self.error(token.span, || "An earlier `kind:` says otherwise.".into());
        } else if outputs.is_some() && self.layout.script.is_some() {
            let message = "A machine with outputs is a plain table or list of edges, with `kind:` on a line of its own.";
            self.out.problems.add(Code::Unsupported, token.span, message);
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
