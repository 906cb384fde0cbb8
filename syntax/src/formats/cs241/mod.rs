//! The format of Waterloo's CS 241: `.ALPHABET`, `.STATES`, `.TRANSITIONS` and `.INPUT`. The first state
//! starts, and `!` behind a state makes it accept, or in a [`scanner`] put out its name.

mod read;
mod scanner;

use std::borrow::Cow;

use crate::model::Machine;
use crate::reading::printout::{Printout, Spelling, word_without};
use crate::reading::{Comments, Dialect, Format, Reader, Written};
use crate::text::Refusal;
use crate::text::scan::first_lines;

pub(crate) const FORMAT: Format = Format::of(&Dialect {
    reader: Some(Reader::by_keywords(recognizes, read::read)),
    comments: Comments::Placed(with_input),
    // The course's scanner files have no `.ALPHABET`.
    holds_unused_symbols: false,
    holds_outputs: true,
    has_token_kinds: true,
    ..Dialect::new("cs241", &["dfa", "nfa"], |machine, _| write(machine))
});

const INPUT: &str = ".INPUT";
const HEADINGS: [&str; 4] = [".ALPHABET", ".STATES", ".TRANSITIONS", INPUT];
const ESCAPES: [(&str, char); 5] =
    [("\\\\", '\\'), ("\\s", ' '), ("\\t", '\t'), ("\\n", '\n'), ("\\r", '\r')];

const SPELLING: Spelling = Spelling {
    title: "the CS 241 format",
    state: |name| word_without(name, &[]).filter(|_| !name.ends_with('!') && !HEADINGS.contains(&name)),
    symbol,
    epsilon: None,
    has_one_start: true,
    has_alphabet: true,
    edges: |text, source, symbols, target| text.extend([source, " ", &symbols.join(" "), " ", target, "\n"]),
};

fn recognizes(text: &str, _: bool) -> bool {
    first_lines(text, &[]).next().is_some_and(|line| HEADINGS[..2].contains(&line))
}

/// Other courses mark an accepting state so.
fn is_starred(name: &str) -> bool {
    name.contains(char::is_alphanumeric) && (name.starts_with('*') || name.ends_with('*'))
}

/// Symbols are characters, apart from names such as `.SPACE`.
fn symbol(name: &str) -> Option<String> {
    let Ok(character) = name.parse::<char>() else {
        let is_named = name.len() > 3 && name.starts_with('.') && !HEADINGS.contains(&name);
        return word_without(name, &["-"]).filter(|_| is_named);
    };
    match ESCAPES.iter().find(|(_, plain)| *plain == character) {
        Some((escape, _)) => Some((*escape).into()),
        None if character.is_ascii_control() => Some(format!("\\x{:02X}", u32::from(character))),
        None => word_without(name, &[]),
    }
}

fn write(machine: &Machine) -> Result<Written, Refusal> {
    let accepts_nowhere = machine.automaton.accepting_states().next().is_none();
    let is_acceptor = machine.outputs.is_none();
    // These names would make the file a scanner's, or raise a doubt.
    let is_reserved = |name: &str| {
        let accepts = machine.find_state(name).is_some_and(|state| machine.automaton.is_accepting(state));
        is_acceptor && ((accepts && scanner::is_skipped(name)) || (accepts_nowhere && is_starred(name)))
    };
    let mut printout = Printout::of(Cow::Borrowed(machine), &SPELLING, is_reserved)?;
    let mut text = format!(".ALPHABET\n{}\n.STATES\n", printout.symbols.join(" "));
    let mut skips_a_token = false;
    for state in printout.start_first() {
        let ends_a_token = scanner::ends_a_token(&printout.machine, state)?;
        skips_a_token |= ends_a_token && scanner::is_skipped(printout.state(state));
        text.extend([printout.state(state), if ends_a_token { "!\n" } else { "\n" }]);
    }
    if !is_acceptor && !skips_a_token {
        printout
            .notes
            .push("without a `?` state, it takes `--token-kinds yes` to read the outputs back".into());
    }
    text.extend([".TRANSITIONS\n", &printout.edges(""), INPUT, "\n"]);
    if !machine.automaton.is_deterministic() {
        printout
            .notes
            .push("the automaton is nondeterministic, which the tools of CS 241 do not expect".into());
    }
    printout.finish(text)
}

/// The format has no comments. What stood under `.INPUT` stands there again.
fn with_input(text: &str, lines: &[String], _: bool) -> Option<String> {
    (lines[0] == INPUT).then(|| format!("{text}{}\n", lines[1..].join("\n")))
}
