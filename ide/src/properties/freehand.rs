//! Random automata, typed as on paper or saved by a spreadsheet.

use proptest::prelude::*;
use proptest::sample::subsequence;

use super::model::{Model, only};
use super::render::{File, Typist};

const STATES: &[&str] = &["q0", "q1", "q2", "q10", "A", "even", "trap", "é", "(p,r)", "[A,B]", "s"];
const SYMBOLS: &[&str] = &["a", "0", "b", "1", "coin"];

pub fn files(may_be_nfa: bool) -> impl Strategy<Value = File> {
    let states = subsequence(STATES, 1..=6).prop_shuffle();
    let symbols = subsequence(SYMBOLS, 1..=3).prop_shuffle();
    (states, symbols, prop::collection::vec(any::<u8>(), 256)).prop_map(move |(states, symbols, dice)| {
        let mut typist = Typist::new(dice);
        let is_nfa = may_be_nfa && typist.one_in(3);
        let spelled = |names: &[&'static str]| names.iter().map(|&name| (name, name)).collect::<Vec<_>>();
        let model = typist.model(&spelled(&states), &spelled(&symbols), is_nfa);
        if typist.one_in(4) {
            typist.lines.push("// Homework".into());
        }
        if is_nfa {
            typist.line("kind: nfa".into());
        }
        if typist.one_in(2) {
            table(&mut typist, &model);
        } else {
            parts(&mut typist, &model);
            transitions(&mut typist, &model);
        }
        let line_break = pick(&mut typist, &["\n", "\n", "\r\n"]);
        File { model, text: typist.lines.join(line_break) + line_break }
    })
}

fn pick<T: Copy>(typist: &mut Typist, choices: &[T]) -> T {
    choices[typist.roll(choices.len())]
}

fn set<'a>(names: impl IntoIterator<Item = &'a String>) -> String {
    format!("{{{}}}", names.into_iter().map(String::as_str).collect::<Vec<_>>().join(", "))
}

fn parts(typist: &mut Typist, model: &Model) {
    let start = match model.starts.first() {
        Some(only) if model.starts.len() == 1 => only.clone(),
        _ => set(&model.starts),
    };
    let lists = [set(&model.states), set(&model.symbols), start, set(&model.accepting)];
    if typist.one_in(4) {
        let [states, symbols, start, accepting] = lists;
        return typist.line(format!("M = ({states}, {symbols}, δ, {start}, {accepting})"));
    }
    let labels = pick(
        typist,
        &[["Q =", "Σ =", "q_0 =", "F ="], ["States:", "Alphabet =", "Start state:", "Final states:"]],
    );
    let parts: Vec<String> =
        labels.iter().zip(lists).map(|(label, list)| format!("{label} {list}")).collect();
    for line in parts.chunks(pick(typist, &[1, 1, 2])) {
        typist.line(line.join(", "));
    }
}

fn transitions(typist: &mut Typist, model: &Model) {
    let forms = [
        ["δ(", ", ", ") = ", ""],
        ["(", ",", ") -> ", ""],
        ["(", ", ", ", ", ")"],
        ["", ",", "=", ""],
        ["", " --", "--> ", ""],
        ["", ",", ",", ""],
        ["", " ", " ", ""],
    ];
    let [open, first, second, close] = pick(typist, &forms);
    let written = |(source, symbol, target): &(String, Option<String>, String)| {
        [open, source, first, symbol.as_deref().unwrap_or("ε"), second, target, close].concat()
    };
    let all: Vec<String> = model.edges.iter().map(written).collect();
    let mark = if first == second && open.is_empty() { ";" } else { "," };
    let mut lines: Vec<String> =
        all.chunks(pick(typist, &[1, 1, 3])).map(|line| line.join(&format!("{mark} "))).collect();
    match typist.roll(4) {
        0 => lines = vec![format!("δ = {{{}}}", lines.join(&format!("{mark} ")))],
        1 => {
            let block = format!("δ = {{\n  {}\n}}", lines.join(&format!("{mark}\n  ")));
            lines = block.lines().map(String::from).collect();
        }
        2 => lines.insert(0, "Transitions:".into()),
        _ => {}
    }
    for line in lines {
        typist.line(line);
    }
}

fn table(typist: &mut Typist, model: &Model) {
    let (open, gap, close) = pick(
        typist,
        &[("", "   ", ""), ("", "\t", ""), ("", ",", ""), ("\"", "\",\"", "\""), ("| ", " | ", " |")],
    );
    let row = |cells: Vec<String>| {
        let guarded =
            |cell: String| if gap == "," && cell.contains(',') { format!("\"{cell}\"") } else { cell };
        [open, &cells.into_iter().map(guarded).collect::<Vec<_>>().join(gap), close].concat()
    };
    let marking = typist.roll(if gap == "   " { 3 } else { 4 });
    let mut columns: Vec<_> = model.symbols.iter().map(|symbol| Some(symbol.as_str())).collect();
    columns.extend(model.edges.iter().any(|edge| edge.1.is_none()).then_some(None));
    let lead = pick(typist, &["", "Input ", "on "]);
    let mut header = vec![pick(typist, &["State", "Present state"]).to_owned()];
    header.extend(columns.iter().map(|symbol| format!("{lead}{}", symbol.unwrap_or("ε"))));
    header.extend(["start", "accept"].map(String::from).into_iter().filter(|_| marking == 3));
    if typist.one_in(3) {
        typist.line("Problem 7: words of some kind".into());
    }
    typist.line(row(header));
    for state in &model.states {
        let marks = [model.starts.contains(state), model.accepting.contains(state)];
        let choice =
            |spellings: [&str; 4]| spellings[usize::from(marks[0]) + 2 * usize::from(marks[1])].to_owned();
        let mut cells = vec![match marking {
            0 => choice(["", "->", "*", "->*"]) + state,
            1 => state.clone() + &choice(["", " (start)", " (final)", " (start, final)"]),
            2 => choice(["", "→", "", "→"]) + state + &choice(["", "", "*", "*"]),
            _ => state.clone(),
        }];
        for &column in &columns {
            let targets: Vec<String> = model.targets(&only(state), column).into_iter().collect();
            cells.push(match &targets[..] {
                [] => "-".into(),
                [target] => target.clone(),
                _ => set(&targets),
            });
        }
        cells.extend(
            marks.iter().filter(|_| marking == 3).map(|&mark| if mark { "yes" } else { "no" }.into()),
        );
        typist.line(row(cells));
    }
}
