//! Don't-cares, which a designer may expect to be filled in so as to save states.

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
    let is_complete = machine.automaton.edge_count() == machine.automaton.cell_count();
    if (is_complete && open.is_empty()) || built.problems.count(Code::DontCare) > 0 {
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

/// An input such as `0-` or `1x` among others of as many bits, which in a state table stands for several.
pub(super) fn note_in_inputs(built: &mut Built) {
    let machine = &built.machine;
    let Some(first) = machine.symbols.iter().next().filter(|_| machine.outputs.is_some()) else { return };
    let width = first.chars().count();
    let is_bit = |character: char| matches!(character, '0' | '1');
    let is_open = |character: char| is_dash(character) || (width > 1 && matches!(character, 'x' | 'X'));
    let is_cube =
        |name: &str| name.chars().count() == width && name.chars().all(|it| is_bit(it) || is_open(it));
    if !machine.symbols.iter().all(is_cube) || !machine.symbols.iter().any(|name| name.contains(is_bit)) {
        return;
    }
    let mut inputs = machine.symbols.iter().zip(&built.symbol_uses);
    if let Some((name, usage)) = inputs.find(|(name, usage)| !usage.is_settled && name.contains(is_open)) {
        let message = format!(
            "{} may have a don't-care, but it is taken as one input of its own, which matches only itself. List the \
             inputs that it stands for.",
            code(name)
        );
        built.problems.add(Code::DontCare, usage.first, message);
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
