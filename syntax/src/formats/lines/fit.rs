//! Finds the layout that fits a text best, and whether another comes close.

use std::ops::Range;

use foldhash::HashSet;

use super::cost::{Judge, MARGIN, MISTAKE, RARE};
use super::labels::Role;
use super::layout::{Layout, Part};
use super::rows::{Labels, Rows};
use super::search::Search;
use super::sections::Sections;
use super::tokens::is_number;
use super::triples::{Facts, Order, Triple, may_be_epsilon};

/// Header lines with three names or more look like transitions. So many are tried above them, and below.
const MOST_WIDE_HEADERS: (usize, usize) = (4, 2);
const MOST_WIDE_HEADERS_OF_A_LARGE_FILE: (usize, usize) = (2, 1);
const ROWS_OF_A_LARGE_FILE: usize = 2_000;
const LEAST_ALLOWANCE: usize = 1_000_000;
const ALLOWANCE_A_TOKEN: usize = 64;

pub(super) struct Fit<'a> {
    pub rows: Rows<'a>,
    pub sections: Sections,
    /// The rows that may be transitions, among the free ones.
    pub run: Range<usize>,
    /// The cheapest first, and only those within the margin.
    pub layouts: Vec<(u32, Layout)>,
    /// The first of the free rows that no layout could explain.
    pub stuck: usize,
}

impl<'a> Fit<'a> {
    pub fn of(text: &'a str) -> Self {
        let first = Self::with(Rows::of(text, Labels::All));
        // A lone `start` with nothing under it may be a state's name.
        let names_its_start =
            first.best().is_some_and(|layout| !layout.chosen(&first.rows, Role::Starts).is_empty());
        if (first.is_flawless() && names_its_start) || !first.rows.has_weak_labels {
            return first;
        }
        let second = Self::with(Rows::of(text, Labels::WordsBeforeAColon));
        if second.is_flawless() { second } else { first }
    }

    fn is_flawless(&self) -> bool {
        let sections = &self.sections;
        sections.repeated.is_none()
            && sections.not_a_list.is_none()
            && sections.other_machine.is_none()
            && self.layouts.first().is_some_and(|(cost, _)| *cost < MISTAKE)
    }

    fn with(rows: Rows<'a>) -> Self {
        let sections = Sections::of(&rows);
        let run = longest_run(&rows, &sections.free);
        let mut fit = Self { rows, sections, run, layouts: Vec::new(), stuck: 0 };
        let has_labels = fit.sections.label_count() > 0;
        // Without labels, the start alone makes a short row.
        if has_labels || (!fit.run.is_empty() && fit.run.len() < fit.sections.free.len()) {
            fit.search();
        }
        fit.layouts.sort_by_key(|(cost, _)| *cost);
        let most = fit.layouts.first().map_or(0, |(cost, _)| cost + MARGIN);
        fit.layouts.retain(|(cost, _)| *cost <= most);
        fit
    }

    fn bodies(&self) -> Vec<Range<usize>> {
        let run = &self.run;
        let is_large = run.len() > ROWS_OF_A_LARGE_FILE;
        let (above, below) = if is_large { MOST_WIDE_HEADERS_OF_A_LARGE_FILE } else { MOST_WIDE_HEADERS };
        let trimmed = (0..=above).flat_map(|above| (0..=below).map(move |below| (above, below)));
        let leaves_some = |(above, below): &(usize, usize)| above + below < run.len().max(1);
        trimmed.filter(leaves_some).map(|(above, below)| run.start + above..run.end - below).collect()
    }

    fn search(&mut self) {
        let rows = &self.rows;
        let free = &self.sections.free;
        let mut allowance = LEAST_ALLOWANCE + ALLOWANCE_A_TOKEN * rows.tokens.len();
        let has_few_blanks = rows.rows.iter().filter(|row| row.is_above_blank).count() <= 2;
        for body in self.bodies() {
            let is_wide = free[body.clone()].iter().any(|&row| rows.rows[row].tokens.len() > 3);
            for order in Order::ALL.into_iter().filter(|&order| is_wide || order != Order::SymbolsThenTarget)
            {
                let Some(facts) = Facts::of(rows, &free[body.clone()], order) else { continue };
                // Three numbers right below `(0, 1) -> 2` may be a transition that lacks its arrow.
                let below = free[body.end..self.run.end].first().map(|&row| rows.row_tokens(row).len());
                if facts.is_numeric && facts.points_at_last_names && below == Some(3) {
                    continue;
                }
                let left_out = free[self.run.start..body.start].iter().chain(&free[body.end..self.run.end]);
                let Some(omissions) = omissions(rows, &facts, left_out.map(|&row| order.triple(rows, row)))
                else {
                    continue;
                };
                let judge = Judge { rows, facts: &facts };
                let (parts, cost) = labelled(&judge, &self.sections.parts);
                let mut search = Search {
                    judge,
                    free,
                    layout: Layout { parts, body: body.clone(), order, flagged: Vec::new() },
                    found: &mut self.layouts,
                    allowance: &mut allowance,
                    furthest: 0,
                    has_few_blanks,
                };
                search.step(0, 0, cost + omissions);
                self.stuck = self.stuck.max(search.furthest);
            }
        }
        // The layouts that were not tried may be better than those that were.
        if allowance == 0 {
            self.layouts.clear();
        }
    }

    pub fn best(&self) -> Option<&Layout> {
        self.layouts.first().map(|(_, layout)| layout)
    }

    pub fn body(&self, layout: &Layout) -> &[usize] {
        &self.sections.free[layout.body.clone()]
    }

    pub fn facts(&self, layout: &Layout) -> Facts {
        Facts::of(&self.rows, self.body(layout), layout.order).unwrap_or_default()
    }

    /// A layout that fits about as well as the best one, and gives another automaton.
    pub fn rival(&self, facts: &Facts) -> Option<&Layout> {
        let best = self.best()?;
        let judge = Judge { rows: &self.rows, facts };
        let starts = judge.starts(best);
        let differs = |other: &&Layout| {
            let has_same_rows = other.body == best.body && other.order == best.order;
            other.chosen(&self.rows, Role::Accepting) != best.chosen(&self.rows, Role::Accepting)
                || (!has_same_rows && self.facts(other).edges != facts.edges)
        };
        let mut others = self.layouts[1..].iter().map(|(_, layout)| layout);
        others.clone().find(|other| judge.starts(other) != starts).or_else(|| others.find(differs))
    }
}

/// The labelled parts and their cost. `states: 3` is a count, unless that is the only state.
fn labelled(judge: &Judge, parts: &[Part]) -> (Vec<Part>, u32) {
    let mut all = parts.to_vec();
    let mut cost = 0;
    for part in &mut all {
        let tokens = judge.rows.tokens(&part.tokens);
        let used = match part.role {
            Role::States => &judge.facts.states,
            Role::Symbols => &judge.facts.symbols,
            Role::Accepting if judge.are_flags(tokens) => {
                part.role = Role::Flags;
                continue;
            }
            _ => continue,
        };
        let count = part.role.count().filter(|&count| parts.iter().all(|other| other.role != count));
        let own = judge.part(part.role, tokens);
        let is_number = matches!(tokens, [only] if only.number().is_some());
        let needs_listing =
            |id: &&u32| part.role == Role::States || !may_be_epsilon(judge.rows.names[**id as usize]);
        let used: HashSet<u32> = used.iter().filter(needs_listing).copied().collect();
        match count.filter(|_| is_number && !used.is_empty() && own.is_none_or(|own| own >= MISTAKE)) {
            Some(count) => part.role = count,
            None => {
                let listed: HashSet<u32> = tokens.iter().map(|token| token.id).collect();
                let found = used.intersection(&listed).count();
                let is_whole = found == used.len() || own.is_some_and(|own| own < MISTAKE);
                cost += if is_whole { 0 } else { MISTAKE + u32::from(found * 2 < used.len()) * MARGIN * 2 };
            }
        }
    }
    (all, cost)
}

/// The cost of taking rows that would make good transitions for lines of the header. Where no name is both a state
/// and a symbol, they cannot be.
fn omissions<'r, 'a: 'r>(
    rows: &Rows,
    facts: &Facts,
    left_out: impl Iterator<Item = Triple<'r, 'a>>,
) -> Option<u32> {
    let mut cost = 0;
    for Triple { source, symbols, targets } in left_out {
        let ([symbol], [target]) = (symbols, targets) else { continue };
        let ends = [source, target];
        if !facts.symbols.contains(&symbol.id) || !ends.iter().all(|end| facts.states.contains(&end.id)) {
            continue;
        }
        if !facts.has_overlap && !is_number(rows.names[symbol.id as usize]) {
            return None;
        }
        let is_missing = !facts.edges.iter().any(|edge| edge[..2] == [source.id, symbol.id]);
        cost += if is_missing { RARE } else { 0 };
    }
    Some(cost)
}

fn longest_run(rows: &Rows, free: &[usize]) -> Range<usize> {
    let mut longest = free.len()..free.len();
    let mut start = 0;
    for (at, &row) in free.iter().enumerate() {
        if rows.rows[row].tokens.len() < 3 || rows.rows[row].label.is_some() {
            start = at + 1;
        } else if at + 1 - start >= longest.len() {
            longest = start..at + 1;
        }
    }
    longest
}
