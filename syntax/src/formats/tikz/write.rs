//! Printing a picture.

use nerode_automata::StateId;

use crate::model::Machine;
use crate::reading::Written;
use crate::reading::grid::grid;
use crate::reading::printout::{Printout, Spelling};
use crate::text::display::{code, printable};
use crate::text::{Refusal, latex};

/// TeX cannot measure a picture much wider than this many states in a row.
const MOST_STATES: usize = 200;
/// In centimetres, as is the distance that an edge keeps from a state's centre.
const ROW_HEIGHT: f64 = 2.6;
const CLEARANCE: f64 = 0.8;
/// In centimetres. TikZ overflows when it works out a `bend` much longer than this.
const LONGEST_BEND: f64 = 30.0;
/// In degrees to the left.
const BENDS: [i32; 10] = [0, 15, -15, 30, -30, 45, -45, 60, -60, 75];

const SPELLING: Spelling = Spelling {
    title: "TikZ",
    state: |name| subscripted(name).or_else(|| escaped(name)),
    symbol: |name| escaped(name).filter(|_| name != "ε"),
    epsilon: Some("$\\varepsilon$"),
    has_one_start: false,
    has_alphabet: false,
    edges: |_, _, _, _| {},
};

/// `q12` as textbooks print it.
fn subscripted(name: &str) -> Option<String> {
    let digits = name.strip_prefix(|it: char| it.is_ascii_alphabetic())?;
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then(|| format!("${}_{{{digits}}}$", &name[..1]))
}

fn escaped(name: &str) -> Option<String> {
    let spelled = |character: char| match character {
        ' ' if name.trim().is_empty() => "\\textvisiblespace{}".into(),
        _ => latex::escaped(character),
    };
    (!name.is_empty()).then(|| printable(name).chars().map(spelled).collect())
}

pub(super) fn write(machine: &Machine) -> Result<Written, Refusal> {
    let automaton = &machine.automaton;
    if automaton.state_count() > MOST_STATES {
        return Err(Refusal(format!(
            "the picture passes the limit of {MOST_STATES} states; write DOT instead"
        )));
    }
    let mut printout = Printout::new(machine, &SPELLING)?;
    let places = grid(automaton);
    let mut text = String::from("% In the preamble: \\usepackage{tikz} \\usetikzlibrary{automata}\n");
    let width = column_width(&printout);
    text += &format!(
        "\\begin{{tikzpicture}}[->, >=stealth, shorten >=1pt, auto, initial text=, x={width:.1}cm, y=-{ROW_HEIGHT}cm]\n"
    );
    for (state, (column, row)) in automaton.states().zip(&places) {
        let initial = if automaton.starts().contains(&state) { ", initial" } else { "" };
        let accepting = if automaton.is_accepting(state) { ", accepting" } else { "" };
        let id = state.0;
        let name = printout.state(state);
        text += &format!("  \\node[state{initial}{accepting}] (s{id}) at ({column}, {row}) {{{name}}};\n");
    }
    for source in automaton.states() {
        for (target, symbols) in printout.arrows(source) {
            let route = route(machine, &places, width, source, target);
            let label = symbols.join(", ");
            // Two edges that cross do so in their middles.
            let from = places[source.index()];
            let to = places[target.index()];
            let position =
                if route.is_empty() && from.0 != to.0 && from.1 != to.1 { "[pos=0.25]" } else { "" };
            text += &format!(
                "  \\path (s{}) edge{route} node{position} {{{label}}} (s{});\n",
                source.0, target.0
            );
        }
    }
    text += "\\end{tikzpicture}\n";
    let is_exotic = |name: &&str| name.contains(|it| it > 'ÿ' && latex::formula(it).is_none());
    if let Some(name) = machine.states.iter().chain(machine.symbols.iter()).find(is_exotic) {
        printout.notes.push(format!(
            "pdflatex may lack a character of {}; LuaLaTeX with a fitting font has it",
            code(name)
        ));
    }
    printout.finish(text)
}

/// In centimetres: room for the longest name beside the longest label, within what TeX can measure.
fn column_width(printout: &Printout) -> f64 {
    let machine = &printout.machine;
    let length = |name: &str| name.chars().count();
    let label = |(source, target)| {
        let edges = machine.automaton.edges(source).iter().filter(|edge| edge.target == target);
        edges.map(|edge| length(machine.symbol(edge.symbol)) + 1).sum::<usize>()
    };
    let arrows = machine
        .automaton
        .states()
        .flat_map(|it| printout.arrows(it).into_iter().map(move |(to, _)| (it, to)));
    let characters =
        machine.states.iter().map(length).max().unwrap_or(0) + arrows.map(label).max().unwrap_or(0);
    (1.0 + 0.2 * characters as f64).min(520.0 / machine.states.len() as f64).clamp(2.6, 8.0)
}

fn route(
    machine: &Machine,
    places: &[(usize, usize)],
    width: f64,
    source: StateId,
    target: StateId,
) -> String {
    let from = places[source.index()];
    let to = places[target.index()];
    if source == target {
        return match from {
            (_, 0) => "[loop above]",
            (column, row) if places.contains(&(column, row + 1)) => "[out=60, in=30, loop]",
            _ => "[loop below]",
        }
        .into();
    }
    // The least bend that keeps the edge off its reverse and off the other states.
    let has_reverse = machine.automaton.edges(target).iter().any(|edge| edge.target == source);
    let is_clear = |&bend: &i32| {
        let mut passed = cells_passed(from, to, width, bend);
        (bend > 0 || !has_reverse) && passed.all(|cell| cell == from || cell == to || !places.contains(&cell))
    };
    match BENDS.into_iter().find(is_clear).unwrap_or(45) {
        0 => String::new(),
        bend if (from.0.abs_diff(to.0) as f64 * width).hypot(from.1.abs_diff(to.1) as f64 * ROW_HEIGHT)
            > LONGEST_BEND =>
        {
            controls(from, to, width, bend)
        }
        bend @ 1.. => format!("[bend left={bend}]"),
        bend => format!("[bend right={}, swap]", -bend),
    }
}

/// A curve with its control points spelled out, no further aside than those of the longest bend.
fn controls(from: (usize, usize), to: (usize, usize), width: f64, bend: i32) -> String {
    let columns = to.0 as f64 - from.0 as f64;
    let rows = to.1 as f64 - from.1 as f64;
    let x = columns * width;
    let y = rows * ROW_HEIGHT;
    let aside = 0.39 * f64::from(bend).to_radians().sin() * LONGEST_BEND / x.hypot(y);
    let [first, second] = [0.25, 0.75].map(|along| {
        let column = from.0 as f64 + along * columns + aside * y / width;
        format!("({column:.2}, {:.2})", from.1 as f64 + along * rows - aside * x / ROW_HEIGHT)
    });
    format!("[controls={{{first} and {second}}}]")
}

/// The places on the grid that TikZ's curve comes close to, when it bends left by this many degrees.
fn cells_passed(
    from: (usize, usize),
    to: (usize, usize),
    width: f64,
    bend: i32,
) -> impl Iterator<Item = (usize, usize)> {
    let [start, end] = [from, to].map(|(column, row)| (column as f64 * width, row as f64 * ROW_HEIGHT));
    let x = end.0 - start.0;
    let y = end.1 - start.1;
    let (sine, cosine) = f64::from(bend).to_radians().sin_cos();
    (1..64).filter_map(move |step| {
        // A cubic whose control points lie 0.39 of the distance away from its ends.
        let done = f64::from(step) / 64.0;
        let left = 1.0 - f64::from(step) / 64.0;
        let along = 3.0 * done * left * (left * 0.39 * cosine + done * (1.0 - 0.39 * cosine)) + done.powi(3);
        let aside = 3.0 * done * left * 0.39 * sine;
        let point = (start.0 + along * x + aside * y, start.1 + along * y - aside * x);
        let column = (point.0 / width).round().max(0.0);
        let row = (point.1 / ROW_HEIGHT).round().max(0.0);
        let distance = (point.0 - column * width).hypot(point.1 - row * ROW_HEIGHT);
        (distance < CLEARANCE).then_some((column as usize, row as usize))
    })
}
