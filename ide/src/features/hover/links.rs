//! Words in a hover as links, which show them in a client's diagram.

use nerode_automata::StateId;
use serde::Serialize;

use crate::analysis::Facts;
use crate::markup::Markup;

/// Editors cut a long hover short, and a hover has some twenty links.
const LONGEST_ADDRESS: usize = 4_000;

/// Gives the address that shows a witness. It must hold nothing that Markdown reads.
pub type Links<'a> = &'a dyn Fn(Shown) -> String;

/// What a link asks to be shown. These are the parameters of the panel's request for it.
#[derive(Serialize)]
#[serde(untagged)]
pub enum Shown<'a> {
    Run {
        word: &'a [&'a str],
        /// Null for the start.
        from: Option<&'a str>,
    },
    Compare {
        states: [&'a str; 2],
    },
}

#[derive(Clone, Copy)]
pub(super) enum Target {
    Run { from: Option<StateId> },
    Compare([StateId; 2]),
}

/// `text` spells `word`.
pub(super) fn link(links: Links, facts: Facts, text: &str, word: &[&str], target: Target) -> Option<String> {
    let name = |state| facts.machine.state(state);
    let (witness, title) = match target {
        Target::Run { from } => (Shown::Run { word, from: from.map(name) }, "Step through this word"),
        Target::Compare(pair) => {
            (Shown::Compare { states: pair.map(name) }, "Walk this word from both states")
        }
    };
    let address = Some(links(witness)).filter(|address| address.len() <= LONGEST_ADDRESS)?;
    // Renderers disagree on where a link ends whose code has one of these. Backslashes would not help: VS Code
    // takes them off the brackets in a link's text, and then finds another link there.
    let is_plain = !text.contains(['[', ']', '`', '\\', '|', '<']);
    let text = if is_plain { Markup::Markdown.code(text) } else { text.chars().map(entity).collect() };
    Some(format!("[{text}]({address} \"{title}\")"))
}

fn entity(character: char) -> String {
    if character.is_alphanumeric() { character.into() } else { format!("&#{};", u32::from(character)) }
}
