//! Printing a picture.

use nerode_automata::StateId;

use crate::drawing::labels::{self, Part};
use crate::drawing::outputs::{self, Group};
use crate::drawing::{
    self, Curve, DrawnArrow, DrawnLabel, DrawnState, Figure, Node, Point, Route, Shape, Sketch, draw,
};
use crate::model::suspicion::Origin;
use crate::model::{Machine, kind_noun};
use crate::reading::printout::{Printout, Spelling};
use crate::reading::typeset_label::{tex_state, tex_symbol};
use crate::reading::{Holds, Written};
use crate::text::display::{code, printable};
use crate::text::{Refusal, latex};

const MOST_STATES: usize = 200;
/// At this scale, the letters that the drawing leaves room for are those of a 10 pt document.
pub(super) const PIXELS_PER_CM: f64 = 40.0;
/// TeX cannot measure much more.
const LARGEST_PICTURE: f64 = 550.0 * PIXELS_PER_CM;
/// TikZ overflows when it works out a `bend` much longer than this.
const LONGEST_BEND: f64 = 30.0 * PIXELS_PER_CM;
/// In pixels: the `inner sep` around a label.
const PADDING: f64 = 2.8;

const SPELLING: Spelling = Spelling {
    title: "TikZ",
    state: |name| (!name.is_empty()).then(|| tex_state(name)),
    symbol: |name| (!name.is_empty()).then(|| tex_symbol(name)),
    epsilon: Some("$\\varepsilon$"),
    has_one_start: false,
    has_alphabet: false,
    edges: |_, _, _, _| {},
};

pub fn write(machine: &Machine, sketch: &Sketch) -> Result<Written, Refusal> {
    if machine.automaton.state_count() > MOST_STATES {
        return Err(Refusal(format!(
            "the picture passes the limit of {MOST_STATES} states; write DOT instead"
        )));
    }
    let mut printout = Printout::new(machine, &SPELLING)?;
    for symbol in printout.suspects(Origin::Typed) {
        printout.symbols[symbol.index()] = latex::in_a_box(machine.symbol(symbol));
    }
    let mut text = String::from("% In the preamble: \\usepackage{tikz} \\usetikzlibrary{automata}\n");
    text += &routed(&printout, sketch).unwrap_or_else(|| in_rows(&printout));
    if machine.outputs.is_none() && machine.automaton.accepting_states().next().is_none() {
        text += "  % allow: no-accepting-mark\n";
    }
    text += "\\end{tikzpicture}\n";
    let is_exotic = |name: &&str| name.contains(|it| it > 'ÿ' && latex::formula(it).is_none());
    let outputs = machine.outputs.iter().flat_map(|outputs| outputs.names.iter());
    if let Some(name) = machine.states.iter().chain(machine.symbols.iter()).chain(outputs).find(is_exotic) {
        printout.notes.push(format!(
            "pdflatex may lack a character of {}; LuaLaTeX with a fitting font has it",
            code(name)
        ));
    }
    let Some(kind) = machine.output_kind() else { return printout.finish(text) };
    printout
        .notes
        .push(format!("Nerode does not read a {} back from TikZ, so keep its source", kind_noun(kind)));
    Ok(Written { holds: Holds::Declined, ..printout.finish(text)? })
}

/// The picture without its last line. `None` if it has too many arrows to route, or is too large for TeX.
fn routed(printout: &Printout, sketch: &Sketch) -> Option<String> {
    let machine = &*printout.machine;
    let (mut figure, groups) = Figure::with_groups(machine, sketch).ok()?;
    for (arrow, groups) in figure.arrows.iter_mut().zip(&groups) {
        let whole = |group: &Group| {
            let output = group.output.map(|output| format!(" / {}", printable(output))).unwrap_or_default();
            labels::whole_text(machine, &group.parts(machine)) + &output
        };
        arrow.label = groups.iter().map(whole).collect::<Vec<_>>().join("\n");
    }
    let scale = figure.fitting_scale();
    let figure = figure.scaled(scale);
    let picture = draw(&figure).ok()?;
    if picture.bounds.size().x.max(picture.bounds.size().y) > LARGEST_PICTURE {
        return None;
    }
    let first = picture.states[printout.start().index()].shape;
    let origin = first.centre;
    let mut text = format!(
        "\\begin{{tikzpicture}}[->, >=stealth, shorten >=1pt, initial text=, inner sep=2pt, \
         every state/.append style={{minimum size={}cm}}]\n",
        centimetres(2.0 * first.radius)
    );
    for (id, (node, state)) in figure.nodes.iter().zip(&picture.states).enumerate() {
        let options = state_options(state, node);
        let place = coordinate(state.shape.centre - origin);
        let part = if state.shape.stretch > 0.0 { "two" } else { "lower" };
        let name = state_text(printout, StateId(id as u32), part);
        text += &format!("  \\node[{options}] (s{id}) at {place} {{{name}}};\n");
    }
    for ((arrow, drawn), groups) in figure.arrows.iter().zip(&picture.arrows).zip(&groups) {
        let route = route(drawn, picture.states[arrow.from].shape, origin);
        let lines: Vec<String> = groups.iter().flat_map(|group| group_lines(printout, group)).collect();
        let place = drawn.label.map(|label| label_options(drawn, label)).unwrap_or_default();
        let align = if lines.len() > 1 { ", align=center" } else { "" };
        let label = lines.join("\\\\ ");
        text += &format!(
            "  \\path (s{}) edge{route} node[{place}{align}] {{{label}}} (s{});\n",
            arrow.from, arrow.to
        );
    }
    for note in &figure.notes {
        let lines: Vec<String> = note
            .text
            .lines()
            .map(|line| printable(line.trim()).chars().map(latex::escaped).collect())
            .collect();
        let place = coordinate(note.position - origin);
        text += &format!("  \\node[below right, align=left] at {place} {{{}}};\n", lines.join("\\\\{}"));
    }
    Some(text)
}

/// The same with the states in rows, and no care for what the arrows cross.
fn in_rows(printout: &Printout) -> String {
    let automaton = &printout.machine.automaton;
    let mut text = String::from("\\begin{tikzpicture}[->, >=stealth, auto, initial text=]\n");
    for (state, centre) in automaton.states().zip(drawing::in_rows(automaton, &Sketch::default())) {
        let initial = if automaton.starts().contains(&state) { ", initial" } else { "" };
        let accepting = if automaton.is_accepting(state) { ", accepting" } else { "" };
        let name = state_text(printout, state, "lower");
        let style =
            if printout.machine.output(state, None).is_some() { "state with output" } else { "state" };
        text += &format!(
            "  \\node[{style}{initial}{accepting}] (s{}) at {} {{{name}}};\n",
            state.0,
            coordinate(centre)
        );
    }
    for source in automaton.states() {
        for (target, symbols) in printout.arrows(source) {
            let route = if source == target { "[loop above]" } else { "" };
            let label = responses(printout, source, target).unwrap_or_else(|| symbols.join(", "));
            text += &format!(
                "  \\path (s{}) edge{route} node[near start] {{{label}}} (s{});\n",
                source.0, target.0
            );
        }
    }
    text
}

/// On one line. `None` unless the transitions have outputs.
fn responses(printout: &Printout, source: StateId, target: StateId) -> Option<String> {
    let machine = &*printout.machine;
    let edges = machine.automaton.edges(source);
    machine.output(source, Some(edges.first()?.symbol))?;
    let symbols = edges.iter().filter(|edge| edge.target == target).map(|edge| edge.symbol).collect();
    let groups = outputs::groups(machine, source, symbols);
    Some(groups.iter().map(|group| group_lines(printout, group).join(" ")).collect::<Vec<_>>().join("; "))
}

fn tex_output(output: &str) -> String {
    if output.is_empty() { "$\\varepsilon$".into() } else { tex_symbol(output) }
}

/// The name, and any output in the node's `part`.
fn state_text(printout: &Printout, state: StateId, part: &str) -> String {
    let name = printout.state(state);
    match printout.machine.output(state, None) {
        Some(output) => format!("{name} \\nodepart{{{part}}} {}", tex_output(output)),
        None => name.into(),
    }
}

/// Its symbols on lines of a length to read, and its output behind the last.
fn group_lines(printout: &Printout, group: &Group) -> Vec<String> {
    let parts = group.parts(&printout.machine);
    let lines = labels::lines(&printout.machine, &parts);
    let output = group.output.map(|output| format!(" / {}", tex_output(output))).unwrap_or_default();
    let ending = |index: usize| if index + 1 == lines.len() { &output } else { "," };
    lines.iter().enumerate().map(|(index, parts)| line(printout, parts) + ending(index)).collect()
}

fn centimetres(pixels: f64) -> f64 {
    // Adding zero turns -0 into 0.
    (pixels / PIXELS_PER_CM * 1000.0).round() / 1000.0 + 0.0
}

fn coordinate(point: Point) -> String {
    format!("({}, {})", centimetres(point.x), centimetres(-point.y))
}

/// TikZ's word for a direction in degrees.
fn side(degrees: f64) -> Option<&'static str> {
    let sides = [(0.0, "right"), (90.0, "above"), (180.0, "left"), (270.0, "below")];
    sides.into_iter().find(|side| side.0 == degrees).map(|side| side.1)
}

fn state_options(state: &DrawnState, node: &Node) -> String {
    let mut options = String::from(if node.output.is_some() { "state with output" } else { "state" });
    match state.start.as_ref().and_then(|start| side(start.direction)) {
        Some("left") => options += ", initial",
        Some(side) => options += &format!(", initial, initial where={side}"),
        None => {}
    }
    if node.is_accepting {
        options += ", accepting";
    }
    if state.shape.stretch > 0.0 && node.output.is_some() {
        options +=
            ", rectangle split, rectangle split horizontal, rectangle split parts=2, rounded corners=3mm";
    } else if state.shape.stretch > 0.0 {
        let width = centimetres(2.0 * state.shape.half_width());
        options += &format!(", rectangle, rounded corners=3mm, minimum width={width}cm");
    }
    options
}

/// The options of an edge that leaves `from`.
fn route(arrow: &DrawnArrow, from: Shape, origin: Point) -> String {
    let Curve([first, second, third, last]) = arrow.curve;
    match arrow.route {
        Route::Straight => String::new(),
        Route::Bent(_) if (last - first).length() > LONGEST_BEND => {
            format!("[controls={{{} and {}}}]", coordinate(second - origin), coordinate(third - origin))
        }
        Route::Bent(degrees) if degrees > 0.0 => format!("[bend left={degrees}]"),
        Route::Bent(degrees) => format!("[bend right={}]", -degrees),
        Route::Loop(degrees) => match side(degrees) {
            Some(side) if from.stretch == 0.0 || degrees % 180.0 != 0.0 => format!("[loop {side}]"),
            _ if from.stretch == 0.0 => format!("[out={}, in={}, loop]", degrees + 15.0, degrees - 15.0),
            // TikZ would make a loop on a wide state as much larger.
            _ => {
                let [leaving, arriving] = [first, last]
                    .map(|end| (from.centre.y - end.y).atan2(end.x - from.centre.x).to_degrees());
                format!("[out={leaving:.0}, in={arriving:.0}, loop, distance=8mm]")
            }
        },
    }
}

/// TikZ hangs a label on the edge by a side or a corner. This finds the one, and the `pos`, that put it in its box.
fn label_options(arrow: &DrawnArrow, label: DrawnLabel) -> String {
    let normal = arrow.curve.normal(label.spot);
    let half = label.bounds.size() * 0.5;
    let is_level = normal.x.abs() * half.x < PADDING / 2.0 && normal.y.abs() > normal.x.abs();
    let is_upright = normal.y.abs() * half.y < PADDING / 2.0 && !is_level;
    let mut words = Vec::new();
    let mut hook = label.bounds.centre();
    if !is_upright {
        words.push(if normal.y < 0.0 { "above" } else { "below" });
        hook.y -= (half.y + PADDING).copysign(normal.y);
    }
    if !is_level {
        words.push(if normal.x < 0.0 { "left" } else { "right" });
        hook.x -= (half.x + PADDING).copysign(normal.x);
    }
    let distance = |share: &f64| (arrow.curve.at(*share) - hook).length();
    let shares = (1..20).map(|twentieths| f64::from(twentieths) / 20.0);
    let share = shares.min_by(|first, second| distance(first).total_cmp(&distance(second))).unwrap_or(0.5);
    let words = words.join(" ");
    let is_atop_loop = matches!(arrow.route, Route::Loop(_)) && label.spot.share == 0.5;
    if share == 0.5 || is_atop_loop { words } else { format!("{words}, pos={share}") }
}

/// One line of a label. Bare commas part its symbols and a bare dash makes a range, so a box holds any others.
fn line(printout: &Printout, parts: &[Part]) -> String {
    let spelled = |&part: &Part| match part {
        Part::Range(first, last) => format!("{first}-{last}"),
        Part::Symbol(symbol) => printout.symbol(symbol).into(),
    };
    parts.iter().map(spelled).collect::<Vec<_>>().join(", ")
}
