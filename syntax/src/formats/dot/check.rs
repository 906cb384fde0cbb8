//! Reads a large text of ours back statement by statement. Its graph would take many times the text's memory.

use nerode_automata::SymbolId;

use super::convention::{Convention, Term};
use super::label::drawn;
use super::lex::{Kind, Lexer, value};
use super::meaning::Meaning;
use super::other_machines;
use super::parse::parse;
use super::read::state_name;
use crate::model::Machine;

/// Whether `text` says `machine`. Its first `head` bytes hold the attributes of the graph.
pub(super) fn reads_back(text: &str, head: usize, machine: &Machine) -> bool {
    compare(&text[..head], &text[head..], machine).is_some()
}

fn compare(head: &str, body: &str, machine: &Machine) -> Option<()> {
    let automaton = &machine.automaton;
    let mut tokens = Tokens { text: body, lexer: Lexer::new(body) };
    let mut ids = Vec::with_capacity(automaton.state_count());
    for state in automaton.states() {
        let id = tokens.id()?;
        tokens.expect(&["[", "label", "="])?;
        let caption = tokens.id()?;
        let shape = if automaton.is_accepting(state) { "doublecircle" } else { "circle" };
        tokens.expect(&[",", "shape", "=", shape])?;
        if tokens.next()? == "," {
            tokens.expect(&["pos", "="])?;
            tokens.id()?;
            tokens.expect(&["]"])?;
        }
        tokens.expect(&[";"])?;
        let is_same = state_name(&value(id), Some(caption)) == machine.state(state);
        (is_same && !id.starts_with("__start")).then_some(())?;
        ids.push(id);
    }
    // Two states with one id would be one node.
    let mut sorted = ids.clone();
    sorted.sort_unstable();
    sorted.windows(2).all(|pair| pair[0] != pair[1]).then_some(())?;
    for start in automaton.starts() {
        let tail = tokens.id().filter(|tail| tail.starts_with("__start"))?;
        tokens.expect(&["[", "label", "=", "\"\"", ",", "shape", "=", "none", ","])?;
        tokens.expect(&["width", "=", "0", ",", "height", "=", "0", "]", ";"])?;
        tokens.expect(&[tail, "->", ids[start.index()], ";"])?;
    }
    // The last is that of ε.
    let mut labels = vec![None; automaton.symbol_count() + 1];
    for (source, symbol, target) in automaton.all_edges() {
        tokens.expect(&[ids[source.index()], "->", ids[target.index()], "[", "label", "="])?;
        let label = tokens.id()?;
        let usual = labels[symbol.index().min(automaton.symbol_count())].get_or_insert(label);
        (label == *usual).then_some(())?;
        tokens.expect(&["]", ";"])?;
    }
    tokens.expect(&["}", ""])?;
    are_the_symbols(head, &labels, machine).then_some(())
}

/// How a label is read depends on the head and on the other labels, so one state with a loop for each will do.
fn are_the_symbols(head: &str, labels: &[Option<&str>], machine: &Machine) -> bool {
    let mut sample = format!("{head}__start0 -> p;\n");
    if machine.automaton.accepting_states().next().is_some() {
        sample.push_str("p [shape=doublecircle];\n");
    }
    for label in labels.iter().flatten() {
        sample.extend(["p -> p [label=", label, "];\n"]);
    }
    sample.push('}');
    let Ok((graph, _)) = parse(&sample) else { return false };
    let meaning = Meaning::of(&sample, &graph);
    let convention = Convention::of(&sample, &graph, &meaning);
    let says = |index: usize, label: &str| match &convention.terms(&drawn(label))[..] {
        [Term::Epsilon] => index == machine.symbols.len(),
        [term] if index < machine.symbols.len() => {
            term.name() == Some(machine.symbol(SymbolId(index as u32)))
        }
        _ => false,
    };
    meaning.is_automaton()
        && graph.nodes.len() == 2
        && meaning.edges(false).all(|edge| meaning.has_label(edge))
        && other_machines::find(&sample, &graph, &meaning, &convention).is_none()
        && labels.iter().enumerate().all(|(index, label)| label.is_none_or(|label| says(index, label)))
}

struct Tokens<'a> {
    text: &'a str,
    lexer: Lexer<'a>,
}

impl<'a> Tokens<'a> {
    fn next(&mut self) -> Option<&'a str> {
        Some(&self.text[self.lexer.next().ok()?.span])
    }

    fn id(&mut self) -> Option<&'a str> {
        let token = self.lexer.next().ok().filter(|token| token.kind == Kind::Id)?;
        Some(&self.text[token.span])
    }

    /// The end of the text is the empty token.
    fn expect(&mut self, wanted: &[&str]) -> Option<()> {
        let mut comes = |wanted: &str| self.lexer.next().is_ok_and(|token| &self.text[token.span] == wanted);
        wanted.iter().all(|wanted| comes(wanted)).then_some(())
    }
}

#[cfg(test)]
mod tests {
    use super::super::write::write;
    use super::*;
    use crate::formats::native::EDGES;
    use crate::reading::ReadOptions;

    #[test]
    fn a_text_that_says_anything_else_is_told_apart() {
        let given = "start: p\naccept: \"q r\"\np a \"a-c\" \",\" ε -> \"q r\"\n\"q r\" b -> p\n";
        let machine = (EDGES.reader().unwrap().read)(given, &ReadOptions::for_file("a.nfa")).built.machine;
        let text = write(&machine, &Default::default()).unwrap().text;
        let holds = |text: &str| reads_back(text, text.find("    p [").unwrap_or(0), &machine);
        assert!(holds(&text));
        for (old, new) in [
            ("doublecircle", "circle"),
            ("q r", "q s"),
            ("-> p [", "-> q ["),
            ("__start0 -> p", "__start0 -> q"),
            ("label=\"b\"", "label=\"a\""),
            ("label=\"ε\"", "label=\"e\""),
            ("symbols=", "other="),
            ("}", "p -> p [label=a]; }"),
        ] {
            assert!(text.contains(old) && !holds(&text.replace(old, new)), "{old}");
        }
    }
}
