//! Every word and number of a hover, and of what repeats them, against a search through the words themselves.

use nerode_automata::{Budget, StateId};
use nerode_syntax::{Automaton, Claim, Code, Machine};
use proptest::prelude::*;

use super::masks::{Mask, Masks, dfas, nfas};
use super::model::Model;
use crate::features::hints::inlay_hints;
use crate::features::hover::{describe, hover};
use crate::features::testing::{analyse, diagnose, seeded};
use crate::markup::Markup;
use crate::reports::{info, marking, panel};

fn spelled(word: &str) -> String {
    match word.len() {
        0 => "ε".into(),
        1..=40 => word.into(),
        _ => format!("{}…", &word[..40]),
    }
}

fn set(states: &[usize], representative: usize) -> String {
    let mut names: Vec<String> = states.iter().take(8).map(|state| format!("q{state}")).collect();
    if states.len() > 8 {
        if representative > states[7] {
            names[7] = format!("q{representative}");
        }
        names.push(format!("… {} more", states.len() - 8));
    }
    format!("{{ {} }}", names.join(", "))
}

/// The words that lead from one set of states to those that pass a test.
struct Language<'a> {
    masks: &'a Masks,
    from: Mask,
    ends: &'a dyn Fn(Mask) -> bool,
}

impl Language<'_> {
    fn first_words(&self) -> Vec<String> {
        let all = self.masks.first_words([self.from], 6).into_iter();
        all.filter(|&(_, [end])| (self.ends)(end)).map(|(word, _)| word).take(6).collect()
    }

    /// The subset automaton, empty set and all.
    fn model(&self) -> Model {
        let places: Vec<Mask> =
            self.masks.first_words([self.from], 1).iter().map(|(_, [end])| *end).collect();
        let mut model = Model { starts: [places[0].to_string()].into(), ..Model::default() };
        model.symbols = self.masks.symbols().iter().map(char::to_string).collect();
        for &place in &places {
            model.accepting.extend((self.ends)(place).then(|| place.to_string()));
            for (symbol, name) in model.symbols.iter().enumerate() {
                let target = self.masks.step(place, symbol).to_string();
                model.edges.insert((place.to_string(), Some(name.clone()), target));
            }
        }
        model
    }

    /// Holds a line of a hover to this language: its words, and its expression if it has one.
    fn check(&self, heading: &str, line: &str) {
        let words = self.first_words();
        let mut shown: Vec<String> = words.iter().take(5).map(|word| spelled(word)).collect();
        shown.extend((words.len() > 5).then(|| "…".into()));
        shown.extend(words.is_empty().then(|| "nothing".into()));
        let (listed, expression) = line.split_once(" (all: ").unwrap_or((line, ""));
        assert_eq!(listed, format!("{heading}: {}", shown.join(", ")));
        if let Some(expression) = expression.strip_suffix(')') {
            assert_eq!(model_of(expression).difference(&self.model()), None, "{line}");
        }
    }
}

fn model_of(expression: &str) -> Model {
    let source = analyse(&format!("start: p\nassert language {expression}")).source;
    let Claim::Language(span) = source.assertions[0].claim else { panic!("{expression}") };
    let mut symbols = source.machine.symbols.clone();
    let parsed =
        nerode_syntax::expression::parse(source.text(), span, &mut symbols, Default::default()).unwrap();
    let nfa = parsed.regex.to_nfa(symbols.len(), &Budget::default()).unwrap();
    let dfa = nfa.determinize(&Budget::default()).unwrap().0;
    // The plain search follows ε moves once for each state that is listed, and there are none to follow.
    Model { states: Vec::new(), ..Model::of(&Machine::numbered(Automaton::Dfa(dfa), symbols)) }
}

/// A Nerode class, as its first word and the places that its words lead to.
struct Class {
    label: String,
    places: Mask,
}

impl Class {
    /// The start if it is a member, else the first. `None` if there is no member.
    fn representative(&self, masks: &Masks) -> Option<usize> {
        let members = masks.members(self.places);
        members.iter().find(|&&member| member == masks.start).or(members.first()).copied()
    }

    /// One of its places.
    fn place(&self, masks: &Masks) -> Mask {
        self.representative(masks).map_or(0, |state| 1 << state)
    }

    fn text(&self, masks: &Masks) -> String {
        let members = self.representative(masks).map(|state| set(&masks.members(self.places), state));
        format!("[{}] = {}", spelled(&self.label), members.unwrap_or("{ }".into()))
    }
}

/// In the order of their first words.
fn classes(masks: &Masks) -> Vec<Class> {
    let mut classes: Vec<Class> = Vec::new();
    for (label, [end]) in masks.first_words([1 << masks.start], 1) {
        match classes.iter_mut().find(|class| masks.separator(class.place(masks), end).is_none()) {
            Some(class) => class.places |= end,
            None => classes.push(Class { label, places: end }),
        }
    }
    classes
}

fn access(masks: &Masks, state: usize) -> Option<String> {
    let mut words = masks.first_words([1 << masks.start], 1).into_iter();
    words.find(|&(_, [end])| end >> state & 1 == 1).map(|(word, _)| word)
}

fn title(masks: &Masks, state: usize) -> String {
    let parts = [
        (state == masks.start, " · start"),
        (masks.accepts(1 << state), " · accepting"),
        (!masks.accepts(1 << state), " · rejecting"),
        (access(masks, state).is_none(), " · unreachable"),
        (masks.separator(1 << state, 0).is_none(), " · dead"),
    ];
    parts.into_iter().filter(|(holds, _)| *holds).fold(format!("q{state}"), |title, (_, part)| title + part)
}

/// The lines that are not empty, with one space for each gap.
fn lines_of(text: &str) -> Vec<String> {
    let lines = text.lines().filter(|line| !line.is_empty());
    lines.map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

fn differences(masks: &Masks, classes: &[Class], state: usize) -> Vec<String> {
    let others: Vec<&Class> = classes.iter().filter(|class| class.places >> state & 1 == 0).collect();
    let mut lines =
        Vec::from_iter((!others.is_empty()).then(|| "Differs from on suffix accepted from".into()));
    for class in others.iter().take(8) {
        let suffix = masks.separator(1 << state, class.place(masks)).unwrap();
        let is_ours = masks.accepts(masks.after(1 << state, &suffix));
        let accepter = if is_ours { state } else { class.representative(masks).unwrap() };
        lines.push(format!("{} {} q{accepter}", class.text(masks), spelled(&suffix)));
    }
    match others.len() {
        0..=8 => {}
        9 => lines.push("… and 1 more class".into()),
        count => lines.push(format!("… and {} more classes", count - 8)),
    }
    if let Some(class) = others.iter().take(8).find(|class| class.places == 0) {
        lines.push(format!(
            "[{}] has no state: its words run into a missing transition.",
            spelled(&class.label)
        ));
    }
    lines
}

fn check_dfa_hover(masks: &Masks, classes: &[Class], state: usize, hover: &str) {
    let lines = lines_of(hover);
    let accepted = Language { masks, from: 1 << state, ends: &|end| masks.accepts(end) };
    let is_equivalent = |end: Mask| masks.separator(1 << state, end).is_none();
    let Some(class) = classes.iter().find(|class| class.places >> state & 1 == 1) else {
        let alike = classes.iter().find(|class| is_equivalent(class.place(masks)));
        let other = alike.and_then(|class| class.representative(masks));
        let same = other.map(|other| format!(" It accepts the same words as q{other}.")).unwrap_or_default();
        let unclassed = format!("No word leads here, so it is in no Nerode class.{same}");
        assert_eq!(lines[..lines.len() - 1], [title(masks, state), unclassed]);
        return accepted.check("Accepted from here", &lines[2]);
    };
    let among = if classes.len() == 1 { "the only one".into() } else { format!("one of {}", classes.len()) };
    assert_eq!(lines[0], format!("{} · Nerode class {} · {among}", title(masks, state), class.text(masks)));
    let has_stuck_words =
        is_equivalent(0) && masks.first_words([1 << masks.start], 1).iter().any(|&(_, [end])| end == 0);
    let is_in_class = |end: Mask| if end == 0 { has_stuck_words } else { end & class.places != 0 };
    Language { masks, from: 1 << masks.start, ends: &is_in_class }.check("Words in the class", &lines[1]);
    assert_eq!(lines[2] == "Those include the words that run into a missing transition.", has_stuck_words);
    let mut rest = &lines[2 + usize::from(has_stuck_words)..];
    if has_stuck_words || class.places != 1 << state {
        let reaching = Language { masks, from: 1 << masks.start, ends: &|end| end == 1 << state };
        reaching.check("Words that reach this state", &rest[0]);
        rest = &rest[1..];
    }
    accepted.check("Accepted from here", &rest[0]);
    assert_eq!(rest[1..], differences(masks, classes, state));
}

fn hint(masks: &Masks, class: Option<&Class>, state: usize) -> String {
    let cut = |word: &str| if word.len() > 10 { format!("{}…", &word[..9]) } else { spelled(word) };
    match class.zip(access(masks, state)) {
        None => format!("q{state} unreachable"),
        Some((class, word)) if class.label == word => format!("q{state} ∈ [{}]", cut(&word)),
        Some((class, word)) => format!("q{state} ∈ [{}], via {}", cut(&class.label), cut(&word)),
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn all_that_a_hover_says_of_a_dfa_is_true(masks in dfas()) {
        let analysis = analyse(&masks.text());
        let classes = classes(&masks);
        for state in 0..masks.targets.len() {
            check_dfa_hover(&masks, &classes, state, &describe(&analysis, StateId(state as u32), Markup::Plain));
        }
    }

    #[test]
    fn hints_the_diagram_and_the_reports_have_the_same_classes(masks in dfas()) {
        let analysis = analyse(&masks.text());
        let facts = analysis.facts().unwrap();
        let classes = classes(&masks);
        let hints = inlay_hints(&analysis, analysis.source.whole());
        let diagram = serde_json::to_value(panel::diagram(&analysis, facts, None, false).unwrap()).unwrap();
        for (state, found) in hints.iter().enumerate() {
            let class = classes.iter().find(|class| class.places >> state & 1 == 1);
            prop_assert_eq!(&found.label, &hint(&masks, class, state));
            let label = class.map(|class| format!("[{}]", spelled(&class.label)));
            prop_assert_eq!(diagram["states"][state]["class"]["label"].as_str(), label.as_deref());
        }
        prop_assert_eq!(hints.len(), masks.targets.len());
        let info = info::info(&analysis, facts, false).unwrap();
        prop_assert_eq!(&serde_json::to_value(&info).unwrap()["minimal_complete"], classes.len());
        let lines = lines_of(&info.to_string());
        let counted = format!("Classes {}: ", classes.len());
        let listed = lines.iter().find(|line| line.starts_with(&counted));
        prop_assert!(listed.is_some(), "{lines:?}");
        let has_stateless = classes.iter().any(|class| class.places == 0);
        prop_assert_eq!(listed.unwrap().contains("one without a state"), has_stateless);
        prop_assert_eq!(marking::marking(facts, 60, Default::default()).unwrap().to_string().contains("one without a state"), has_stateless);
    }

    #[test]
    fn all_that_a_hover_says_of_an_nfa_is_true(masks in nfas()) {
        let analysis = analyse(&masks.text());
        for state in 0..masks.targets.len() {
            let lines = lines_of(&describe(&analysis, StateId(state as u32), Markup::Plain));
            let closure = set(&masks.members(masks.closure(1 << state)), state);
            let mut expected = vec![title(&masks, state), format!("ε-closure: {closure}")];
            expected.extend(access(&masks, state).map(|word| format!("First reached by: {}", spelled(&word))));
            prop_assert_eq!(&lines[..lines.len() - 1], &expected[..]);
            let accepted = Language { masks: &masks, from: 1 << state, ends: &|end| masks.accepts(end) };
            accepted.check("Accepted from here", &lines[lines.len() - 1]);
        }
    }

    #[test]
    fn all_that_a_hover_says_of_a_word_is_true(masks in prop_oneof![nfas(), dfas()], word in "[abc]{0,5}") {
        let word: String = word.chars().filter(|letter| masks.symbols().contains(letter)).collect();
        let text = format!("{}assert rejects {}", masks.text(), spelled(&word));
        let (_, hover) = hover(&analyse(&text), text.len() as u32, Markup::Plain).unwrap();
        let lines = lines_of(&hover);
        let start = 1 << masks.start;
        let end = masks.after(start, &word);
        let places = masks.first_words([start], 1).into_iter().map(|(_, [place])| place);
        let alike: Vec<Mask> = places.filter(|&place| masks.separator(end, place).is_none()).collect();
        let class = Language { masks: &masks, from: start, ends: &|place| alike.contains(&place) };
        let verdict = if masks.accepts(end) { "accepted" } else { "rejected" };
        let label = spelled(&class.first_words()[0]);
        let title = format!("{} · {verdict} · Nerode class [{label}]", spelled(&word));
        prop_assert!(lines[0].starts_with(&title), "{hover}");
        let destination = match masks.members(end).as_slice() {
            [] => "It runs into a missing transition.".into(),
            [state] => format!("Leads to: q{state}"),
            several => format!("Leads to: {}", set(several, several[0])),
        };
        prop_assert_eq!(&lines[1], &destination);
        class.check("Words in the class", &lines[2]);
        Language { masks: &masks, from: end, ends: &|end| masks.accepts(end) }.check("Accepted after it", &lines[3]);
    }

    #[test]
    fn a_word_that_is_said_to_get_stuck_does(masks in prop_oneof![nfas(), dfas()]) {
        let found = diagnose(&analyse(&(masks.text() + "assert complete")));
        let failure = found.iter().find(|found| found.code == Code::AssertionFailed);
        let lacks = |state: usize| access(&masks, state).is_some() && masks.targets[state].contains(&0);
        prop_assert_eq!(failure.is_some(), (0..masks.targets.len()).any(lacks));
        if let Some(failure) = failure {
            let word: Option<Vec<String>> = serde_json::from_value(failure.data["word"].clone()).unwrap();
            prop_assert_eq!(failure.message.contains("gets stuck"), word.is_some());
            prop_assert!(word.map_or(!masks.is_dfa, |word| masks.after(1 << masks.start, &word.concat()) == 0));
        }
    }
}
