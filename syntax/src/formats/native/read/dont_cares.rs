//! A table's don't-cares, which a designer may expect to be filled in so as to save states.

use crate::formats::native::Layout;
use crate::formats::native::line::{Line, Shape};
use crate::model::{Code, Names};
use crate::reading::machine_builder::Built;
use crate::text::Span;
use crate::text::display::code;
use crate::text::notation::is_dash;

/// Says once, at the first of them, that they are not.
pub(super) fn note(text: &str, layout: &Layout, built: &mut Built) {
    let machine = &built.machine;
    let Some(outputs) = &machine.outputs else { return };
    let open = open_outputs(&outputs.names);
    let is_complete = machine.automaton.edge_count() == machine.states.len() * machine.symbols.len();
    if is_complete && open.is_empty() {
        return;
    }
    let mut lines = layout.rows(text, 0);
    while let Some(line) = lines.next() {
        let is_row = line.shape == Shape::Row && !layout.is_header(&line);
        if let Some(span) = is_row.then(|| first_in_row(text, &line, &open)).flatten() {
            let message = format!(
                "{} may be a don't-care, but don't-care minimization is not done: each is taken as a value of its own, \
                 which matches only itself.",
                code(&text[span])
            );
            return built.problems.add(Code::DontCare, span, message);
        }
    }
}

/// `-` and `1-0`; and `x`, `X` and `d` where all the other outputs are bits.
fn open_outputs(names: &Names) -> foldhash::HashSet<&str> {
    let is_bit = |character: char| matches!(character, '0' | '1');
    let is_bit_or_dash = |character: char| is_bit(character) || is_dash(character);
    let is_digit = |character: char| is_bit_or_dash(character) || matches!(character, 'x' | 'X' | 'd');
    let are_binary =
        names.iter().all(|name| name.chars().all(is_digit)) && names.iter().any(|name| name.contains(is_bit));
    // `-1` beside `0` and `1` is a number.
    let is_number = |name: &str| {
        name.parse::<i64>().is_ok() && names.iter().take(64).any(|other| other.len() != name.len())
    };
    let is_open = |name: &&str| {
        let has_dash = name.contains(is_dash) && name.chars().all(is_bit_or_dash);
        (has_dash || (are_binary && !name.chars().all(is_bit))) && !is_number(name)
    };
    names.iter().filter(is_open).collect()
}

fn first_in_row(text: &str, row: &Line, open: &foldhash::HashSet<&str>) -> Option<Span> {
    let is_a_dash = |span: Span| text[span].chars().count() == 1 && text[span].starts_with(is_dash);
    let cell = row.cells().0.iter().find(|cell| is_a_dash(cell.span)).map(|&cell| row.extent(cell));
    let output = row.outputs.iter().map(|output| output.token.span).find(|&span| open.contains(&text[span]));
    cell.into_iter().chain(output).min()
}
