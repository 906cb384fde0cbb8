//! The doubts that only our own language has, and the error for a second automaton.

use nerode_automata::behaviour::OutputKind;

use super::Reader;
use crate::formats::native::layout::{Layout, Votes};
use crate::formats::native::line::Line;
use crate::model::{Code, Machine, Problem};
use crate::reading::machine_builder::Built;
use crate::text::display::code;
use crate::text::notation::lone_character;
use crate::text::quoting::quoted;
use crate::text::{Span, TextEdit};

/// The headings of a column that says something of the state, and is no symbol's.
const NOT_SYMBOLS: [&str; 8] =
    ["accept", "accepts", "accepting", "accepted", "final", "out", "output", "outputs"];

/// Further such headings, which are likely enough as symbols unless the others are single characters.
const REMARKS: [&str; 22] = [
    "name",
    "new",
    "newname",
    "newstate",
    "renamed",
    "group",
    "class",
    "block",
    "partition",
    "subset",
    "type",
    "label",
    "comment",
    "comments",
    "note",
    "notes",
    "remark",
    "remarks",
    "meaning",
    "description",
    "token",
    "result",
];

/// The edges that have their symbols on the arrow.
#[derive(Default)]
pub(super) struct LabelledArrows {
    pub count: usize,
    /// The labels, with their tails, that are also negative numbers: the `-1` of `p -1->q`.
    pub negative_numbers: Vec<Span>,
}

impl LabelledArrows {
    pub fn note(&mut self, text: &str, tail: Span, first_symbol: Span) {
        self.count += 1;
        let whole = tail.to(first_symbol);
        if text[whole].parse::<f64>().is_ok_and(|number| number < 0.0 && number.is_finite()) {
            self.negative_numbers.push(whole);
        }
    }

    /// Whether they are all such numbers, in a file that has other `edges` besides.
    pub fn are_numbers_among(&self, edges: usize) -> bool {
        self.count > 0 && self.count == self.negative_numbers.len() && self.count < edges
    }

    pub fn doubt_numbers(&self, text: &str, built: &mut Built) {
        let is_open = |span: &&Span| {
            let symbol = built.machine.find_symbol(&text[**span]);
            symbol.is_some_and(|symbol| !built.symbol_uses[symbol.index()].is_settled)
        };
        let open: Vec<Span> = self.negative_numbers.iter().filter(is_open).copied().collect();
        let Some(&first) = open.first() else { return };
        let message = format!(
            "{} is read as one symbol, but it may mean {} on an arrow.",
            code(&text[first]),
            code(&text[first][1..])
        );
        let respelled = |spell: fn(&str) -> String| {
            open.iter().map(|&span| TextEdit::replace(span, spell(&text[span]))).collect()
        };
        let doubt = Problem::new(Code::AmbiguousSymbol, first, message)
            .with_edits("Take the dashes off", respelled(|number| format!(" {} ", &number[1..])))
            .with_edits("Keep the negative numbers", respelled(|number| format!(" {} ", quoted(number))));
        built.problems.push(doubt);
    }
}

/// In a table that marks no row as accepting, a column may do that.
pub(super) fn accepting_column(built: &mut Built) {
    if built.machine.automaton.accepting_states().next().is_some() {
        return;
    }
    let mut columns = built.machine.symbols.iter().zip(&built.symbol_uses);
    let is_no_symbol = |name: &str| NOT_SYMBOLS.iter().any(|heading| name.eq_ignore_ascii_case(heading));
    if let Some((name, usage)) = columns.find(|(name, usage)| !usage.is_settled && is_no_symbol(name)) {
        let message = format!(
            "No row is marked with `*`, so no state accepts. {} is read as a symbol, but it may mean a column of outputs.",
            code(name)
        );
        let keep = TextEdit::replace(usage.first, quoted(name));
        let doubt = Problem::new(Code::NoAcceptingMark, usage.first, message);
        built.problems.push(doubt.with_fix(format!("Keep {} as a symbol", code(name)), keep));
    }
}

/// A column headed `Output` or `Group`, beside symbols of one character.
pub(super) fn remarks_as_column(built: &mut Built) {
    let is_heading = |name: &str| {
        let letters = name.to_lowercase().replace([' ', '_', '-', '?'], "");
        NOT_SYMBOLS.contains(&letters.as_str()) || REMARKS.contains(&letters.as_str())
    };
    let is_short = |name: &str| lone_character(name).is_some();
    let symbols = &built.machine.symbols;
    let are_others_short =
        symbols.iter().any(is_short) && symbols.iter().all(|it| is_short(it) || is_heading(it));
    if !are_others_short || built.problems.count(Code::NoAcceptingMark) > 0 {
        return;
    }
    let columns = symbols.iter().zip(&built.symbol_uses);
    for (name, usage) in columns.filter(|(name, usage)| !usage.is_settled && !is_short(name)) {
        let message = format!(
            "{} is read as a symbol, but it may head a column that says something of each state.",
            code(name)
        );
        let keep = TextEdit::replace(usage.first, quoted(name));
        let doubt = Problem::new(Code::AmbiguousText, usage.first, message);
        built.problems.push(doubt.with_fix(format!("Keep {} as a symbol", code(name)), keep));
    }
}

/// `x=0` and `x=1` are symbols like any others, but books put them over the columns of `0` and `1`.
pub(super) fn equations_as_columns(built: &mut Built) {
    let columns = || built.machine.symbols.iter().zip(&built.symbol_uses);
    let Some((first, usage)) = columns().next() else { return };
    let Some(lead) =
        first.get(..2).filter(|lead| lead.starts_with(char::is_alphabetic) && lead.ends_with('='))
    else {
        return;
    };
    if !columns().all(|(name, usage)| !usage.is_settled && name.len() > 2 && name.starts_with(lead)) {
        return;
    }
    let respelled = |spell: fn(&str) -> String| {
        columns().map(|(name, usage)| TextEdit::replace(usage.first, spell(name))).collect()
    };
    let message = format!("{} is read as one symbol, but it may mean {}.", code(first), code(&first[2..]));
    let doubt = Problem::new(Code::AmbiguousSymbol, usage.first, message)
        .with_edits(format!("Take {} off the symbols", code(lead)), respelled(|name| name[2..].into()))
        .with_edits("Keep the symbols as they are", respelled(quoted));
    built.problems.push(doubt);
}

/// In `x y z` or `in out`, the last column may be an input's, in a table whose outputs are not written yet.
pub(super) fn outputs_as_targets(text: &str, layout: &Layout, built: &mut Built) {
    let machine = &built.machine;
    let (Some(outputs), Some(written)) = (&machine.outputs, &layout.outputs) else { return };
    let &[heading] = written.headings() else { return };
    let is_target = |name: &str| name == "-" || machine.find_state(name).is_some();
    if outputs.kind() == OutputKind::Moore
        && may_be_an_input(&text[heading.span], machine)
        && outputs.names.iter().all(is_target)
    {
        let message = format!(
            "{} is read as the column of outputs, but it holds only names of states, and may mean an input.",
            code(&text[heading.span])
        );
        let doubt = Problem::new(Code::AmbiguousText, heading.span, message)
            .with_fix("Head the column `output`", TextEdit::replace(heading.span, "output"))
            .with_fix("Make it an input", TextEdit::replace(heading.span, quoted(&text[heading.span])));
        built.problems.push(doubt);
    }
}

/// Whether the `heading` of a column of outputs looks like the inputs beside it.
pub(super) fn may_be_an_input(heading: &str, machine: &Machine) -> bool {
    !heading.to_ascii_lowercase().starts_with("output")
        && machine.symbols.iter().any(|name| name.contains(char::is_alphabetic))
}

/// Follows the code fences of a Markdown printout, whose blocks would otherwise merge into one automaton.
#[derive(Default)]
pub(super) struct Fences {
    /// The fence that is open, and how many rows and edges came before it.
    open: Option<(Span, usize)>,
    filled_blocks: usize,
}

impl Reader<'_> {
    /// Takes note of a fence, or with `None` of the end of the text.
    pub(super) fn fence(&mut self, fence: Option<Span>, votes: Votes) {
        let lines = votes.rows + votes.edges;
        let Some((opening, lines_before)) = self.fences.open.take() else {
            self.fences.open = fence.map(|fence| (fence, lines));
            return;
        };
        if lines == lines_before {
            return;
        }
        self.fences.filled_blocks += 1;
        if self.fences.filled_blocks == 2 {
            let message = "Several automata in one file are not supported: this block holds a second one.";
            self.out.problems.add(Code::Unsupported, opening, message);
        }
    }

    /// For the `<->` or `<-a->` whose `<` stands at `span`.
    pub(super) fn doubt_two_heads(&mut self, span: Span) {
        let shown = code(&self.text[span]);
        self.out.problems.report(Code::AmbiguousText, |kind| {
            let message = format!("{shown} is read as symbols, but it may mean an arrow in both directions, which takes two lines.");
            Problem::new(kind, span, message).with_fix(format!("Keep {shown} as symbols"), TextEdit::insert(span.end, " "))
        });
    }

    /// For a row that fits only if `run`, which has no column mark in it, is several cells.
    pub(super) fn doubt_cells(&mut self, line: &Line, run: Span) {
        let text = self.text;
        let columns = self.layout.columns().len();
        let own_mark = &text[line.tokens[0].span.end as usize..line.tokens[1].span.start as usize];
        let has_outputs = self.layout.outputs.is_some();
        self.out.problems.report(Code::AmbiguousText, |kind| {
            let message =
                format!("{} is read as several cells, but it may mean one set of states.", code(&text[run]));
            let in_columns = line.outputs.iter().filter(|it| it.mark.is_none()).map(|it| it.token.span);
            let mut cells: Vec<Span> =
                line.tokens.iter().map(|&it| line.extent(it)).chain(in_columns).collect();
            cells.retain(|cell| run.start <= cell.start && cell.end <= run.end);
            cells.sort_unstable();
            let names: Vec<&str> = cells.iter().map(|&cell| &text[cell]).collect();
            let missing = (columns + names.len() - 1).saturating_sub(line.cells().0.len());
            let set = format!("{{{}}}{}", names.join(","), format!("{own_mark}-").repeat(missing));
            let mut doubt = Problem::new(kind, run, message);
            if !has_outputs {
                doubt = doubt.with_fix("Write it as a set", TextEdit::replace(run, set));
            }
            doubt.with_fix("Part the cells as the header does", TextEdit::replace(run, names.join(own_mark)))
        });
    }
}
