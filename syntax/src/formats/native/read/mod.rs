//! One pass over the lines gathers the automaton. A line that is wrong is one error, and adds nothing else.
//!
//! What depends on the whole file (undefined names, nondeterminism) is noticed afterwards, and only then are
//! the lines read a second time to find the places.

mod assertions;
mod determinism;
mod directives;
mod dont_cares;
mod doubts;
mod edges;
mod freehand;
mod odd_states;
mod output_errors;
mod outputs;
mod plain;
mod plain_outputs;
mod table;
mod undeclared;
mod undefined;

use nerode_automata::SymbolId;
use nerode_automata::behaviour::OutputKind;

pub(super) use self::assertions::split_at_equals;
use self::directives::Declarations;
use self::doubts::{Fences, LabelledArrows};
pub(crate) use self::edges::edge_list_advice;
use self::outputs::Given;
use self::table::Table;
use super::layout::Votes;
use super::line::{Line, Lines, Shape};
use super::outputs::declared_kind;
use super::positions::Positions;
use super::terms::{Respellings, SymbolTerm};
use super::token::{Fault, Token};
use super::{Layout, Notation};
use crate::model::suspicion::{Origin, Suspicion, suspects};
use crate::model::{Assertion, Code, Problem, kind_noun};
use crate::reading::machine_builder::{Built, MachineBuilder, Role};
use crate::reading::{ReadOptions, Reading};
use crate::text::display::code;
use crate::text::{MAX_NESTING, Span, TextEdit, line_break, line_start, notation, quoting};

pub(super) fn read(text: &str, options: &ReadOptions) -> Reading {
    final_attempt(text, options).finish(text)
}

/// For an edit that goes on from what it has written.
pub(super) fn with_layout(text: &str, options: &ReadOptions) -> (Layout, Reading) {
    let attempt = final_attempt(text, options);
    (attempt.layout.clone(), attempt.finish(text))
}

fn final_attempt(text: &str, options: &ReadOptions) -> Attempt {
    let kind = declared_kind(text, options);
    let plain = attempt_as(kind, text, options);
    let plain_faults = plain.faults();
    let freehand = if kind.is_none() { freehand::better_than(&plain, text, options) } else { None };
    undeclared::reconsider(freehand.unwrap_or(plain), plain_faults, text, options)
}

/// The text as plain lines, of a machine with outputs or else of an acceptor.
fn attempt_as(kind: Option<OutputKind>, text: &str, options: &ReadOptions) -> Attempt {
    let mut attempt = best_attempt(text, options, &Respellings::default(), kind);
    let respellings = attempt.respellings(text, options);
    if !respellings.is_empty() {
        attempt = best_attempt(text, options, &respellings, kind);
    }
    attempt.conclude(text)
}

fn best_attempt(
    text: &str,
    options: &ReadOptions,
    respellings: &Respellings,
    kind: Option<OutputKind>,
) -> Attempt {
    let run =
        |notation| Attempt::run(text, Layout::survey(text, notation, 0, respellings.clone(), kind), options);
    let guess = options.format.and_then(Notation::of).unwrap_or_else(|| Votes::sample(text).winner());
    let mut attempt = run(guess);
    if options.format.is_none() && attempt.votes.winner() != guess {
        attempt = run(attempt.votes.winner());
    }
    table::without_title(text, &attempt, options).unwrap_or(attempt)
}

/// A file as read under one layout.
struct Attempt {
    layout: Layout,
    built: Built,
    votes: Votes,
    declared: Declarations,
    assertions: Vec<Assertion>,
    comments: usize,
    labelled_arrows: LabelledArrows,
    has_odd_sources: bool,
    given: Given,
}

struct Reader<'a> {
    text: &'a str,
    layout: &'a Layout,
    out: MachineBuilder,
    table: Table,
    declared: Declarations,
    assertions: Vec<Assertion>,
    /// Those of the line being read.
    symbols: Vec<SymbolId>,
    /// The column and place of each target in a plain row.
    cells: Vec<(usize, Span)>,
    /// The outputs in a plain row, in order.
    cell_outputs: Vec<Span>,
    given: Given,
    fences: Fences,
    labelled_arrows: LabelledArrows,
    has_odd_sources: bool,
}

impl Attempt {
    fn run(text: &str, layout: Layout, options: &ReadOptions) -> Self {
        Self::run_skipping(text, layout, options, Span::default())
    }

    /// Rows within `title` are not read.
    fn run_skipping(text: &str, mut layout: Layout, options: &ReadOptions, title: Span) -> Self {
        let mut reader = Reader {
            text,
            layout: &layout,
            out: MachineBuilder::new(text),
            table: Table::default(),
            declared: Declarations::default(),
            assertions: Vec::new(),
            symbols: Vec::new(),
            cells: Vec::new(),
            cell_outputs: Vec::new(),
            given: Given::default(),
            fences: Fences::default(),
            labelled_arrows: LabelledArrows::default(),
            has_odd_sources: false,
        };
        if let Some(kind) = layout.output_kind() {
            reader.out.declare_outputs(kind);
        }
        let mut votes = Votes::default();
        let mut comments = 0;
        let mut lines = layout.rows(text, 0);
        loop {
            if layout.script.is_none() {
                reader.plain_lines(&mut lines, &mut votes);
            }
            let Some(line) = lines.next() else { break };
            votes.count(&line);
            comments += usize::from(line.comment.is_some());
            if line.shape == Shape::Rule && text[line.content(text)].starts_with("```") {
                reader.fence(Some(line.content(text)), votes);
            }
            if !reader.out.is_past_limit() && (line.span.start >= title.end || line.shape != Shape::Row) {
                reader.line(&line);
            }
        }
        for problem in layout.problems().filter(|problem| !problem.code.is_doubt()) {
            reader.out.problems.push(problem.clone());
        }
        if let Some(doubt) = layout.problems().find(|problem| problem.code == Code::AssumedStart) {
            let start = reader.out.state(&text[doubt.span], doubt.span, Role::Mention);
            reader.out.start(start);
        }
        reader.fence(None, votes);
        reader.finish_table();
        let Reader {
            mut out,
            mut declared,
            assertions,
            table,
            labelled_arrows,
            has_odd_sources,
            mut given,
            ..
        } = reader;
        layout.is_past_limit = out.is_past_limit();
        layout.has_closed_alphabet = layout.header.is_some() || !declared.alphabet.is_empty();
        let mut undefined = undefined::states(&out, &layout, &declared);
        undefined.retain(|state| !given.unspecified.contains(state));
        let declared_symbols = declared.order_symbols(&mut out);
        declared.has_start = out.has_start();
        let mut built = out.finish();
        for state in &mut undefined {
            *state = built.renumbering.final_id(*state);
        }
        undefined.sort_unstable();
        layout.undefined = undefined;
        if !table.is_misshapen {
            undefined::report(text, &layout, &declared, declared_symbols, &table.bad_rows, &mut built);
        }
        given.report_states_without_output(text, &layout, &mut built);
        if layout.outputs.is_none() && declared.is_nfa(options) {
            built.declare_nfa();
        } else if built.machine.automaton.as_dfa().is_none() && declared.must_be_dfa(&layout, options) {
            determinism::report(text, &layout, &declared, &mut built);
        }
        Self { layout, built, votes, declared, assertions, comments, labelled_arrows, has_odd_sources, given }
    }

    /// The spellings that the file as a whole shows to mean something else than they were read as.
    fn respellings(&self, text: &str, options: &ReadOptions) -> Respellings {
        let Built { machine, symbol_uses, .. } = &self.built;
        let mut respellings = Respellings::default();
        if self.declared.is_nfa(options) && machine.symbols.iter().any(notation::is_epsilon) {
            for (symbol, suspicion) in
                suspects(machine, Origin::Generated, |symbol| symbol_uses[symbol.index()].standing())
            {
                if suspicion == Suspicion::Epsilon && notation::is_epsilon(machine.symbol(symbol)) {
                    respellings.epsilons.push(machine.symbol(symbol).into());
                }
            }
        }
        if self.labelled_arrows.count > 0 {
            let is_dashed = |name: &&str| name.len() > 1 && name.starts_with('-');
            let names = machine.symbols.iter().zip(symbol_uses);
            // `q -a -> p` beside `q -b-> p` is a stray space, unless the symbol is declared or is a number.
            let sure = names.filter(|(name, usage)| usage.is_settled || name.parse::<f64>().is_ok());
            respellings.dashed = sure.map(|(name, _)| name).filter(is_dashed).map(Into::into).collect();
        }
        if self.labelled_arrows.are_numbers_among(self.votes.edges) {
            let numbers = self.labelled_arrows.negative_numbers.iter().map(|&span| &text[span]);
            respellings.dashed.extend(numbers.map(String::from));
        }
        respellings
    }

    /// How many errors hide the automaton. Whether the start is missing counts, also before that is reported.
    fn errors(&self) -> usize {
        let problems = &self.built.problems;
        problems.hiding_count() + usize::from(!self.declared.has_start && problems.count(Code::NoStart) == 0)
    }

    /// The errors of any kind, apart from a missing start and from accepting marks beside outputs.
    fn faults(&self) -> usize {
        let problems = &self.built.problems;
        problems.hiding_count() + problems.count(Code::Nondeterministic)
            - problems.count(Code::NoStart)
            - self.given.accepting_marks.len()
    }

    /// Adds the problems that only the whole automaton shows.
    fn conclude(mut self, text: &str) -> Self {
        // A line that could not be read may be the one that names the start.
        if !self.declared.has_start && !self.built.problems.hide_the_automaton() {
            let problem = no_start(text, &self.layout, &self.built);
            self.built.problems.report(Code::NoStart, |_| problem);
        }
        let needs_no_listing = self.layout.notation == Notation::Edges && self.declared.states_end.is_none();
        if !self.built.problems.hide_the_automaton() {
            for doubt in self.layout.problems().filter(|problem| problem.code.is_doubt()) {
                self.built.problems.push(doubt.clone());
            }
            if needs_no_listing {
                odd_states::doubt(text, &mut self.built, self.has_odd_sources);
            } else if let Some(doubt) = super::freehand::mark_as_a_state(text, &self.built) {
                self.built.problems.push(doubt);
            }
            if self.labelled_arrows.are_numbers_among(self.votes.edges) {
                self.labelled_arrows.doubt_numbers(text, &mut self.built);
            }
            dont_cares::note_in_inputs(&mut self.built);
            if self.layout.notation == Notation::Table && self.layout.outputs.is_some() {
                doubts::outputs_as_targets(text, &self.layout, &mut self.built);
                dont_cares::note(text, &self.layout, &mut self.built);
            } else if self.layout.notation == Notation::Table {
                doubts::accepting_column(&mut self.built);
                doubts::remarks_as_column(&mut self.built);
                doubts::equations_as_columns(&mut self.built);
            }
        }
        self
    }

    fn finish(self, text: &str) -> Reading {
        let has_comments =
            self.comments > 0 && self.comments > Positions::of(text, &self.built.machine).comment_count();
        Reading {
            origin: Some(Origin::Typed),
            assertions: self.assertions,
            allowed: self.declared.allowed,
            has_comments,
            ..Reading::new(self.layout.notation.format(), self.built, self.layout)
        }
    }
}

impl Reader<'_> {
    /// Reads on for as long as the fast path can.
    fn plain_lines(&mut self, lines: &mut Lines, votes: &mut Votes) {
        let is_table = self.layout.notation == Notation::Table;
        if let Some(pairing) = self.layout.pairing() {
            let count = self.plain_lines_with_outputs(lines, pairing);
            *if is_table { &mut votes.rows } else { &mut votes.edges } += count;
            return;
        }
        while !self.out.is_past_limit()
            && let Some(next) = if is_table { self.plain_row(lines.at) } else { self.plain_edge(lines.at) }
        {
            lines.at = next;
            *if is_table { &mut votes.rows } else { &mut votes.edges } += 1;
        }
    }

    #[inline]
    fn line(&mut self, line: &Line) {
        match (line.shape, self.layout.notation) {
            (Shape::Blank | Shape::Rule | Shape::Title | Shape::Frame | Shape::Unread, _) => {}
            (Shape::Row, Notation::Table) if self.layout.is_header(line) => self.header(),
            (Shape::Row, Notation::Table) => self.row(line),
            _ if self.report_fault(line.fault) => {}
            (Shape::Edge { arrow }, Notation::Edges) => self.edge(line, arrow),
            (Shape::Directive { key, word }, _) => self.directive(line, key, word),
            (Shape::Assertion { word, rest }, _) => self.assertion(word, rest),
            (Shape::Row, _) => self.arrowless_edge(line),
            (Shape::Edge { .. }, _) => self.error(line.content(self.text), || {
                "This is an edge, but most of the file is a table. A row is a state's name and then its targets.".into()
            }),
        }
    }

    #[cold]
    fn error(&mut self, span: Span, message: impl FnOnce() -> String) {
        self.out.problems.report(Code::Syntax, |code| Problem::new(code, span, message()));
    }

    /// Whether there was a fault to report.
    #[inline]
    fn report_fault(&mut self, fault: Option<Fault>) -> bool {
        match fault {
            None => return false,
            Some(Fault::OpenQuote(span)) => self.error(span, || "This quote is never closed.".into()),
            Some(Fault::OpenBrace(span)) => {
                self.error(span, || {
                    "This `{` is never closed. A name or symbol that starts with one needs quotes.".into()
                });
            }
            Some(Fault::TooDeep(span)) => {
                self.out.problems.add(
                    Code::Limit,
                    span,
                    format!("Braces nest past the limit of {MAX_NESTING}."),
                );
            }
        }
        true
    }

    /// Whether `token` can name a state. If not, that is reported.
    #[inline]
    fn check_state_name(&mut self, token: Token) -> bool {
        let spelled = &self.text[token.span];
        let is_name = spelled != "\"\"" && (spelled == "∅" || !quoting::is_no_transition(spelled));
        if !is_name {
            self.error(token.span, || format!("Expected a state's name, found {}.", code(spelled)));
        }
        is_name
    }

    #[inline]
    fn symbol(&mut self, name: &str, span: Span) -> Option<SymbolId> {
        let symbol = self.out.symbol(name, span)?;
        let is_quoted_or_in_range = span.range().len() != name.len();
        if is_quoted_or_in_range {
            self.out.settle(symbol);
        }
        Some(symbol)
    }

    /// Puts the symbols of `tokens` into `self.symbols`. Returns false if one was reported.
    #[inline]
    fn read_symbols(&mut self, tokens: &[Token]) -> bool {
        self.symbols.clear();
        let text = self.text;
        let layout = self.layout;
        tokens.iter().all(|&token| {
            layout.each_symbol(text, token, &mut |term, span| {
                let symbol = match term {
                    SymbolTerm::Name(name) => self.symbol(name, span),
                    SymbolTerm::Epsilon => match layout.output_kind() {
                        Some(kind) => {
                            let shown = code(&text[span]);
                            self.error(span, || {
                                format!(
                                    "{shown} is the empty word, but a {} reads an input on every move.",
                                    kind_noun(kind)
                                )
                            });
                            None
                        }
                        None => Some(SymbolId::EPSILON),
                    },
                    SymbolTerm::BackwardRange => {
                        let range = code(&text[span]);
                        self.error(span, || {
                            format!("The range {range} runs backwards. Quote it if it is one symbol.")
                        });
                        None
                    }
                    SymbolTerm::EmptySet => {
                        self.error(span, || "This set has no symbol. As symbols, braces need quotes.".into());
                        None
                    }
                };
                self.symbols.extend(symbol);
                symbol.is_some() && (span.range().len() == 1 || self.out.spend(1, span))
            })
        })
    }
}

fn no_start(text: &str, layout: &Layout, built: &Built) -> Problem {
    let Some(&first) = built.definitions.first() else {
        let edge = edges::example(layout.output_kind());
        let message = format!(
            "There is no automaton here yet. Write a table, or `start: q0` and edges such as `{edge}`."
        );
        return Problem::new(Code::NoStart, Span::default(), message);
    };
    let mut lines = layout.lines(text);
    let mut first_source = None;
    while let Some(line) = lines.next().filter(|_| first_source.is_none()) {
        first_source = layout.parts(&line).0.map(|token| (token.span, line.content(text)));
    }
    let (name, content) = first_source.unwrap_or((first, first));
    let spelled = &text[name];
    let (how, edit) = if layout.notation == Notation::Table {
        let indent = &text[line_start(text, content.start as usize)..content.start as usize];
        let edit = match indent.strip_prefix("  ") {
            Some(rest) => TextEdit::replace(Span::of(&indent[..indent.len() - rest.len()], text), "->"),
            None if text[content].starts_with(['|', ',', ';']) || layout.script.is_some() => {
                TextEdit::insert(name.start, "-> ")
            }
            None => TextEdit::insert(content.start, "-> "),
        };
        ("Mark its row with `->`.".into(), edit)
    } else {
        let line = format!("start: {spelled}");
        (
            format!("Name it, as in {}.", code(&line)),
            TextEdit::insert(first_statement(text), line + line_break(text)),
        )
    };
    Problem::new(Code::NoStart, name, format!("There is no start state. {how}"))
        .with_fix(format!("Make {} the start state", code(spelled)), edit)
}

/// The start of the first line that is not blank or a comment: the place for a new directive.
pub(super) fn first_statement(text: &str) -> u32 {
    let mut lines = Lines::new(text);
    while let Some(line) = lines.next() {
        if line.shape != Shape::Blank {
            // A byte order mark stays in front.
            return line.span.start + if text[line.span].starts_with('\u{feff}') { 3 } else { 0 };
        }
    }
    0
}
