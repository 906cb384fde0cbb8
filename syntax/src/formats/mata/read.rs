//! Reading, with the tokens of Mata's own parser.

use std::borrow::Cow;

use foldhash::HashSet;
use nerode_automata::{StateId, SymbolId};

use super::write::write_alike;
use super::{FORMAT, SPELLING, quoted};
use crate::model::suspicion::Origin;
use crate::model::{Code, Problem};
use crate::reading::machine_builder::{Built, Role};
use crate::reading::source_map::{Additions, Kind, Recorder};
use crate::reading::symbol_doubts::Meant;
use crate::reading::{ReadOptions, Reading, refused};
use crate::text::display::code;
use crate::text::quoting::quoted_end;
use crate::text::scan::{filled_lines, pieces};
use crate::text::{Span, TextEdit};

const OPERATORS: [char; 5] = ['(', ')', '&', '|', '!'];

/// The keys that give a part of the automaton.
const KEYS: [&str; 7] =
    ["%Initial", "%Final", "%Epsilon", "%States", "%States-enum", "%Alphabet", "%Alphabet-enum"];
/// The keys that only say how names are told apart.
const NAMING_KEYS: [&str; 3] = ["%Alphabet-", "%States-", "%Nodes"];

/// The place of something that we do not handle, and the message.
type Unsupported = (Span, String);

pub(super) fn read(text: &str, _: &ReadOptions) -> Reading {
    let mut reader = Reader {
        recorder: Recorder::new(text),
        has_type: false,
        has_final: false,
        epsilons: HashSet::default(),
        rejecting: None,
        last_state: None,
    };
    // `%Epsilon` may stand below the transitions that it is about.
    if text.contains("%Epsilon") {
        let _ = each_line(&mut reader, |reader, tokens| {
            reader.epsilons.extend(tokens[1..].iter().filter(|_| tokens[0] == "%Epsilon").map(|it| name(it)));
            Ok(())
        });
        reader.recorder = Recorder::new(text);
    }
    let below = match each_line(&mut reader, Reader::line) {
        Ok(end) => end,
        Err((span, message)) => return refused(FORMAT, Code::Unsupported, span, &message),
    };
    let Reader { mut recorder, rejecting, last_state, has_final, .. } = reader;
    if let Some(kind) = filled_lines(text).find(|line| line.starts_with('@')).filter(|_| !has_final) {
        recorder.lacks_accepting_part("%Final", "%Final", recorder.span(kind));
    }
    recorder.map.write_alike = Some(write_alike);
    recorder.map.spell = Some(|name, meant| match meant {
        Meant::Itself => Some(quoted(name)),
        Meant::Epsilon => Some("()".into()),
        Meant::Symbols(_) => None,
    });
    if let Some(rejecting) = &rejecting {
        let states = recorder.out.states_by_roles(|_| true);
        for it in states.into_iter().filter(|it| !rejecting.contains(it)) {
            recorder.out.accept(it);
        }
    } else {
        let declaration = last_state.map(|end| (end, " ".into(), String::new()));
        recorder.map.additions = Some(Additions { spelling: &SPELLING, declaration, id: None, below });
    }
    let mut reading = recorder.finish(FORMAT, "Name it, as in `%Initial q0`.");
    if last_state.is_none() {
        doubt_marked_states(text, &mut reading.built);
    }
    reading.with_origin(Origin::Generated)
}

/// Where no list declares the states, `%Final q,r` and `%Final true` name a state that nothing else does.
fn doubt_marked_states(text: &str, built: &mut Built) {
    let Built { machine, definitions, problems, .. } = built;
    let automaton = &machine.automaton;
    let is_state = |name: &str| machine.find_state(name).is_some();
    let is_odd = |state: &StateId| {
        let spelled = &text[definitions[state.index()]];
        spelled == "true"
            || (spelled.contains(',') && !spelled.starts_with('"') && pieces(spelled, ',').all(is_state))
    };
    let marked = automaton.starts().iter().copied().chain(automaton.accepting_states());
    let mut odd: HashSet<StateId> =
        marked.filter(|&state| automaton.edges(state).is_empty()).filter(is_odd).collect();
    if odd.is_empty() {
        return;
    }
    for (_, _, target) in automaton.all_edges() {
        odd.remove(&target);
    }
    for state in automaton.states().filter(|state| odd.contains(state)) {
        let span = definitions[state.index()];
        let name = &text[span];
        let (meaning, spelling) =
            if name == "true" { ("all states", "\\true".into()) } else { ("a list", name.replace(',', " ")) };
        problems.report(Code::AmbiguousText, |kind| {
            Problem::new(
                kind,
                span,
                format!("{} is read as one state, but it may mean {meaning}.", code(name)),
            )
            .with_fix(format!("Write it as {}", code(&spelling)), TextEdit::replace(span, spelling))
            .with_fix("Keep it as a state", TextEdit::replace(span, quoted(name)))
        });
    }
}

/// Visits the tokens of each line, together with those that `\` joins to it. Returns where the last ends.
fn each_line<'a>(
    reader: &mut Reader<'a>,
    visit: impl Fn(&mut Reader<'a>, &[&'a str]) -> Result<(), Unsupported>,
) -> Result<u32, Unsupported> {
    let mut tokens = Vec::new();
    let mut end = 0;
    let mut lines = filled_lines(reader.recorder.text).peekable();
    while let Some(line) = lines.next().filter(|_| !reader.recorder.out.is_past_limit()) {
        let continued = line.strip_suffix('\\').filter(|_| !line.starts_with('#'));
        lex(&mut reader.recorder, continued.unwrap_or(line), &mut tokens);
        if let Some(last) = tokens.last().filter(|_| continued.is_none() || lines.peek().is_none()) {
            end = reader.recorder.span(last).end;
            visit(reader, &tokens)?;
            tokens.clear();
        }
    }
    Ok(end)
}

fn lex<'a>(recorder: &mut Recorder, mut rest: &'a str, tokens: &mut Vec<&'a str>) {
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '#' => return recorder.comment(rest, &rest[1..]),
            '"' => quoted_end(rest, 0),
            _ if OPERATORS.contains(&first) => Some(1),
            _ => rest
                .find(|it: char| it.is_whitespace() || it == '#' || OPERATORS.contains(&it))
                .or(Some(rest.len())),
        };
        let Some(length) = length else {
            recorder.error(recorder.span(rest), || "This quote is never closed.".into());
            return tokens.clear();
        };
        tokens.push(&rest[..length]);
        rest = rest[length..].trim_start();
    }
}

fn name(token: &str) -> Cow<'_, str> {
    match token.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inside) => inside.replace("\\\"", "\"").into(),
        None => token.into(),
    }
}

fn is_operator(token: &str) -> bool {
    token.starts_with(OPERATORS)
}

struct Reader<'a> {
    recorder: Recorder<'a>,
    has_type: bool,
    has_final: bool,
    epsilons: HashSet<Cow<'a, str>>,
    /// After `%Final !p & !q`, the only states that do not accept.
    rejecting: Option<HashSet<StateId>>,
    last_state: Option<u32>,
}

impl<'a> Reader<'a> {
    fn line(&mut self, tokens: &[&'a str]) -> Result<(), Unsupported> {
        let first = tokens[0];
        let values = &tokens[1..];
        let whole = self.recorder.span(first).to(self.recorder.span(tokens[tokens.len() - 1]));
        let refuse = |what: &str| Err((whole, format!("{what} are not supported.")));
        let is_first = !std::mem::replace(&mut self.has_type, true);
        self.has_final |= first == "%Final";
        match first {
            _ if first.starts_with('@') && !is_first => return refuse("Several automata in one file"),
            "@NFA-explicit" | "@DFA-explicit" | "@NFA" | "@DFA" => {}
            _ if first.starts_with("@AFA") => return refuse("Alternating automata"),
            _ if first.starts_with("@NFT") || first.starts_with("%Tracks") => return refuse("Transducers"),
            "@NFA-bits" | "@DFA-bits" => return refuse("Mata's bit formulas"),
            _ if first.starts_with('@') => return refuse(&format!("Mata's {} sections", code(first))),
            _ if is_first => self.recorder.expected("`@NFA-explicit`", first),
            "%Alias" => return refuse("Mata's aliases"),
            "%Alphabet-enum" | "%Alphabet" => {
                for token in values {
                    if !self.epsilons.contains(&name(token)) {
                        self.symbol(token, true);
                    }
                }
            }
            "%States-enum" | "%States" => {
                for token in values {
                    self.state(token, Role::Listed);
                }
                self.recorder.close(Kind::List, whole);
                self.last_state = Some(whole.end);
            }
            "%Initial" | "%Final" if self.marks(first == "%Final", values, whole) => {}
            "%Initial" | "%Final" => {
                return refuse("Formulas over states, other than `p | q` and `!p & !q`,");
            }
            "%Epsilon" => {}
            _ if NAMING_KEYS.iter().any(|key| first.starts_with(key)) => {}
            "%Name" => self.recorder.map.remarks.push(self.recorder.text[whole].into()),
            _ if first.starts_with('%') => self.unknown_key(first, whole),
            _ => self.transition(tokens, whole),
        }
        Ok(())
    }

    fn unknown_key(&mut self, key: &str, line: Span) {
        if self.recorder.misspelled_heading(key, &KEYS).is_some() {
            return;
        }
        self.recorder.map.remarks.push(self.recorder.text[line].into());
        let text = self.recorder.text;
        let span = self.recorder.span(key);
        self.recorder.out.problems.report(Code::AmbiguousText, |kind| {
            let message = format!(
                "{} is not known, so this line is ignored, but it may bear on the meaning.",
                code(key)
            );
            let parts = filled_lines(&text[line]);
            let marks = parts.map(|part| TextEdit::insert(Span::of(part, text).start, "# "));
            Problem::new(kind, span, message).with_edits("Make the line a comment", marks.collect())
        });
    }

    fn symbol(&mut self, token: &str, is_declared: bool) -> Option<SymbolId> {
        let symbol = self.recorder.symbol(&name(token), self.recorder.span(token), is_declared)?;
        if is_declared || token.starts_with('"') {
            self.recorder.out.settle(symbol);
        }
        Some(symbol)
    }

    fn state(&mut self, token: &str, role: Role) -> StateId {
        let span = self.recorder.span(token);
        self.recorder.spelled_state(&name(token), span, span, role)
    }

    /// Reads the initial or the final states. False if they are given by a formula that we do not know.
    fn marks(&mut self, is_final: bool, values: &[&str], whole: Span) -> bool {
        let values = match values {
            ["(", inside @ .., ")"] => inside,
            ["\\false"] => &[],
            _ => values,
        };
        let is_negation = |part: &[&str]| matches!(part, ["!", token] if !is_operator(token));
        if is_final && (values == ["\\true"] || values.split(|&token| token == "&").all(is_negation)) {
            let mut rejecting = HashSet::default();
            for part in values.chunks(3).filter(|part| part.len() > 1) {
                let span = self.recorder.span(part[1]);
                let negated = self.recorder.span(part[0]).to(span);
                rejecting.insert(self.recorder.spelled_state(&name(part[1]), span, negated, Role::Mention));
            }
            self.recorder.close(Kind::Exceptions, whole);
            return self.rejecting.replace(rejecting).is_none();
        }
        for token in values.iter().filter(|&&token| token != "|") {
            if is_operator(token) || token.starts_with('\\') {
                return false;
            }
            let state = self.state(token, Role::Mention);
            if is_final { self.recorder.out.accept(state) } else { self.recorder.out.start(state) }
        }
        self.recorder.close(Kind::List, whole);
        true
    }

    fn transition(&mut self, tokens: &[&str], whole: Span) {
        let (source, symbol, target) = match *tokens {
            [source, "(", ")", target] => (source, None, target),
            [source, symbol, target] if !tokens.iter().any(|token| is_operator(token)) => {
                (source, Some(symbol).filter(|symbol| !self.epsilons.contains(&name(symbol))), target)
            }
            _ => {
                return self.recorder.expected("a source, a symbol and a target", &self.recorder.text[whole]);
            }
        };
        let symbol = symbol.map_or(Some(SymbolId::EPSILON), |token| self.symbol(token, false));
        self.state(source, Role::Source);
        self.recorder.arrow();
        self.state(target, Role::Mention);
        self.recorder.close_edges(symbol.as_slice(), whole);
    }
}
