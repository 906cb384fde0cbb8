//! The state that takes the missing transitions.

use nerode_syntax::{Format, Machine, Refusal};

use crate::analysis::limits::Limits;

/// A name for a new trap state. In a table of short names it is as short, so that the columns hold.
pub fn trap_name(machine: &Machine, format: Format) -> String {
    let is_narrow =
        format.has_columns() && machine.states.iter().all(|name| name.chars().count() < "trap".len());
    let last = machine.states.iter().last().unwrap_or("");
    let prefix = last.trim_end_matches(|character: char| character.is_ascii_digit());
    let is_free = |name: &String| machine.states.find(name).is_none();
    let next_number = |number: usize| (number..).map(|number| format!("{prefix}{number}")).find(is_free);
    match last[prefix.len()..].parse() {
        Ok(number) if is_narrow => next_number(number),
        _ if is_narrow => ["T", "X", "Z"].map(String::from).into_iter().find(is_free),
        _ => None,
    }
    .unwrap_or_else(|| machine.states.unused("trap"))
}

/// Refuses to make up outputs, or to fill in more transitions than the limit allows for.
pub fn check_room_for_trap(machine: &Machine, limits: &Limits) -> Result<(), Refusal> {
    machine.require_language("a trap state")?;
    let transitions = (machine.states.len() + 1).saturating_mul(machine.symbols.len());
    limits.run(|budget| budget.check_size(0, transitions))
}
