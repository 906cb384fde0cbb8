use nerode_automata::StateId;
use nerode_syntax::{Fate, Format, Machine, ReadOptions, Rewrite, Source, format_named};

pub fn read(file: &str, text: &str) -> Source {
    Source::read(text.into(), ReadOptions::for_file(file))
}

pub fn problems(source: &Source) -> String {
    let line = |it: &nerode_syntax::Problem| {
        format!("{} at `{}`: {}\n", it.code.name(), &source.text()[it.span], it.message)
    };
    source.problems.listed().iter().map(line).collect()
}

/// The automaton on one line: `>` starts, `*` accepts, and each state is followed by its edges.
pub fn outline(machine: &Machine) -> String {
    let automaton = &machine.automaton;
    let state = |state: StateId| {
        let start = if automaton.starts().contains(&state) { ">" } else { "" };
        let accepts = if automaton.is_accepting(state) { "*" } else { "" };
        let edges = automaton.edges(state).iter();
        let edges: String =
            edges.map(|it| format!(" {}:{}", machine.symbol(it.symbol), machine.state(it.target))).collect();
        format!("{start}{accepts}{}{edges}", machine.state(state))
    };
    automaton.states().map(state).collect::<Vec<_>>().join("; ")
}

/// The problems, and unless they hide it, the outline.
pub fn reading(file: &str, text: &str) -> String {
    let source = read(file, text);
    problems(&source)
        + &if source.problems.hide_the_automaton() { String::new() } else { outline(&source.machine) }
}

/// Changes such as `q>p` (merge), `-q` (remove) and `0q` (empty).
#[track_caller]
pub fn rewrite(source: &Source, changes: &str) -> Rewrite {
    assert!(source.is_sound(), "{}", problems(source));
    let id = |name| source.machine.find_state(name).unwrap();
    let mut fates = vec![Fate::Kept; source.machine.states.len()];
    for change in changes.split(' ') {
        let (state, fate) = match change.split_once('>') {
            Some((state, survivor)) => (state, Fate::MergedInto(id(survivor))),
            None => (&change[1..], if change.starts_with('-') { Fate::Removed } else { Fate::Emptied }),
        };
        fates[id(state).index()] = fate;
    }
    Rewrite::from_iter(fates)
}

/// The text after the changes of a [`rewrite`].
#[track_caller]
pub fn edited(file: &str, text: &str, changes: &str) -> String {
    let source = read(file, text);
    source.rewrite(&rewrite(&source, changes)).map_or_else(|refusal| refusal.0, |it| it.result.into_text())
}

/// The name and text of each file in `examples/formats`.
pub fn examples() -> Vec<(String, String)> {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/formats")).unwrap();
    let paths = folder.map(|entry| entry.unwrap().path());
    paths.map(|path| (path.display().to_string(), std::fs::read_to_string(&path).unwrap())).collect()
}

pub fn format(name: &str) -> Format {
    format_named(name).unwrap()
}
