//! What the panel is told. The extension's types are generated from these, with their comments.

use serde::Serialize;

/// The states and arrows to draw.
#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Diagram<'a> {
    /// Of the file's automaton.
    pub kind: Kind,
    /// The number of states, drawn or not.
    pub total: usize,
    /// The number of the quotient's states. Null for an NFA.
    pub needed: Option<usize>,
    /// The state whose neighbourhood is drawn. Null if all is drawn.
    pub around: Option<&'a str>,
    /// Those that are drawn.
    pub states: Vec<State<'a>>,
    /// At most one for each ordered pair of states.
    pub edges: Vec<Arrow<'a>>,
}

#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Dfa,
    Nfa,
    Mealy,
    Moore,
}

#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct State<'a> {
    pub name: &'a str,
    pub start: bool,
    pub accepting: bool,
    /// In a Moore machine.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub output: Option<&'a str>,
    pub reachable: bool,
    /// It is reached, but nothing is accepted from it.
    pub dead: bool,
    /// It is not in the file: it ends a grammar's rule that names no variable.
    pub helper: bool,
    /// The file names it, but lacks its row or its place in the list of states.
    pub ghost: bool,
    /// An arrow leads to a state outside the neighbourhood.
    pub continues: bool,
    /// Null in an NFA, and for an unreachable state.
    pub class: Option<NerodeClass<'a>>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct NerodeClass<'a> {
    /// Its name in the quotient.
    pub representative: &'a str,
    /// The number of its states.
    pub size: usize,
    /// Its first word, in brackets.
    pub label: String,
}

#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Arrow<'a> {
    pub from: &'a str,
    pub to: &'a str,
    /// For display: it has ranges, and is cut short. A Mealy machine's has a line for each output.
    pub label: String,
    /// The whole of a Mealy machine's label, if that is cut short.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub whole_label: Option<String>,
    /// For editing: all its symbols and outputs, as one would type them. Null if they are too many.
    pub symbols: Option<String>,
}

/// A word, walked through the diagram.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Run<'a> {
    /// Its symbols.
    pub word: Vec<String>,
    /// The same, as one would type it.
    pub text: String,
    /// How it ends.
    pub outcome: Outcome,
    /// One before the first symbol, and one after each that is read.
    pub steps: Vec<Step<'a>>,
}

/// `stuck` and `unknown-symbol` end a run early, at the symbol after the last step. An acceptor then rejects the word.
/// A machine with outputs that reads all of it has `finished`.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Outcome {
    Accepted,
    Rejected,
    Finished,
    Stuck,
    UnknownSymbol,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Step<'a> {
    /// The first of the states that the automaton can be in.
    pub states: Vec<&'a str>,
    /// Their number. It is 0 in the middle of a label of several symbols.
    pub count: usize,
    /// The first of the arrows that this step follows, ε moves included.
    pub edges: Vec<[&'a str; 2]>,
    /// That of a Moore machine's state, or of the transition that a Mealy machine has just taken.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub output: Option<&'a str>,
}

/// Why two states are equivalent, or are not.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(untagged)]
pub enum Comparison<'a> {
    Equivalent(Equivalence<'a>),
    Separated(Separation<'a>),
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Equivalence<'a> {
    /// Always true.
    #[cfg_attr(feature = "typescript", ts(type = "true"))]
    pub equivalent: bool,
    /// Whether both accept the empty word.
    pub accepting: bool,
    /// That of both, in a Moore machine.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub output: Option<&'a str>,
    /// For the first of the symbols that either reads. Empty for an NFA.
    pub moves: Vec<Move<'a>>,
    /// The number of symbols after those.
    pub more_moves: usize,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Move<'a> {
    pub symbol: &'a str,
    /// Where it leads each of the two states, with null for no transition.
    pub to: [Option<&'a str>; 2],
    /// That of both transitions, in a Mealy machine.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub output: Option<&'a str>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Separation<'a> {
    /// Always false.
    #[cfg_attr(feature = "typescript", ts(type = "false"))]
    pub equivalent: bool,
    /// The two. In an NFA a run's first step has others too.
    pub states: [&'a str; 2],
    /// The first separating word, run from each.
    pub runs: [Run<'a>; 2],
}

/// Whether a suffix tells two words apart.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct WordComparison<'a> {
    pub equivalent: bool,
    /// The first such suffix.
    pub suffix: Option<Vec<&'a str>>,
    /// Each word with that suffix behind it, run from the start.
    pub runs: [Run<'a>; 2],
}

/// An automaton in another format.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Export {
    pub text: String,
    /// What the format could not hold, for the user to read.
    pub notes: Vec<String>,
}
