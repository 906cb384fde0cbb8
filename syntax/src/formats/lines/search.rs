//! Tries the roles on the rows without a label, around one choice of the transitions.

use super::cost::{Judge, MISTAKE};
use super::labels::Role;
use super::layout::{Layout, Part};

/// A first line such as `4 7 0` holds several counts, and perhaps the start.
const MOST_NUMBERS_IN_A_ROW: usize = 4;

pub(super) struct Search<'r, 'a> {
    pub judge: Judge<'r, 'a>,
    pub free: &'r [usize],
    pub layout: Layout,
    pub found: &'r mut Vec<(u32, Layout)>,
    /// How many more tokens may be looked at.
    pub allowance: &'r mut usize,
    /// How many of the rows have had a role at once, at best.
    pub furthest: usize,
    pub has_few_blanks: bool,
}

impl Search<'_, '_> {
    /// Goes on at a row of `free`, of which `offset` tokens have a role. The depth is at most the number of roles.
    pub fn step(&mut self, at: usize, offset: usize, cost: u32) {
        self.furthest = self.furthest.max(at);
        if at == self.layout.body.start && !self.layout.has(Role::Edges) {
            self.layout.parts.push(Part { role: Role::Edges, tokens: 0..0, place: 0, is_labelled: false });
            self.step(self.layout.body.end, 0, cost);
            self.layout.parts.pop();
            return;
        }
        let Some(&row) = self.free.get(at) else { return self.finish(cost) };
        if self.judge.rows.is_surely_a_transition(row) {
            return;
        }
        let tokens = self.judge.rows.row_tokens(row);
        let is_row_of_numbers =
            at == 0 && tokens.len() <= MOST_NUMBERS_IN_A_ROW && tokens.iter().all(|it| it.number().is_some());
        let last = self.layout.parts.last().map(|part| part.role);
        if offset == 0 && !self.layout.has_accepting() {
            self.take(Role::Flags, (at, 0), tokens.len(), cost);
        }
        for (count, list) in Role::PAIRS {
            let is_flagged = list == Role::Accepting && self.layout.has(Role::Flags);
            if (self.layout.has(list) && list != Role::Edges) || is_flagged {
                continue;
            }
            let is_placed_well =
                if list == Role::Words { self.layout.has(Role::Edges) } else { !self.layout.has(list) };
            if !is_placed_well {
                continue;
            }
            if !self.layout.has(count) && (offset == 0 || is_row_of_numbers) {
                self.take(count, (at, offset), 1, cost + u32::from(offset > 0));
            }
            let promised = self.layout.number(self.judge.rows, count);
            match (list, promised) {
                (Role::Edges, _) => {}
                (Role::Words, _) if offset == 0 => self.words(at, promised, cost),
                (Role::Words, _) => {}
                (_, Some(length)) if offset == 0 || last == Some(count) => {
                    self.take(list, (at, offset), length, cost);
                    let is_one_word = length > 1 && tokens[offset].name.chars().count() == length;
                    if list == Role::Symbols && is_one_word {
                        self.take(list, (at, offset), 1, cost);
                    }
                }
                (Role::Starts, None) if offset > 0 && is_row_of_numbers => {
                    self.take(list, (at, offset), 1, cost + 1)
                }
                (_, None) if offset == 0 => {
                    self.take(list, (at, 0), tokens.len(), cost);
                    let lone = self.lone_rows(at);
                    let follows_the_start = self
                        .layout
                        .parts
                        .last()
                        .is_some_and(|it| it.role == Role::Starts && it.tokens.len() == 1);
                    if list == Role::Accepting && lone > 1 && follows_the_start {
                        self.take(list, (at, 0), lone, cost + 4);
                    }
                }
                _ => {}
            }
        }
    }

    /// How many rows from here on have one token each.
    fn lone_rows(&self, at: usize) -> usize {
        self.free[at..].iter().take_while(|&&row| self.judge.rows.rows[row].tokens.len() == 1).count()
    }

    /// Test words end the file, one a row.
    fn words(&mut self, at: usize, promised: Option<usize>, cost: u32) {
        let left = self.free.len() - at;
        if promised.is_none_or(|promised| promised == left) && self.lone_rows(at) == left {
            self.take(Role::Words, (at, 0), left, cost + u32::from(promised.is_none()));
        }
    }

    fn spend(&mut self, tokens: usize) -> bool {
        *self.allowance = self.allowance.saturating_sub(tokens + 1);
        *self.allowance > 0
    }

    /// Gives `role` to the next `length` tokens. A list ends with a row.
    fn take(&mut self, role: Role, (at, offset): (usize, usize), length: usize, cost: u32) {
        let rows = self.judge.rows;
        let start = rows.rows[self.free[at]].tokens.start + offset;
        let end = start.saturating_add(length);
        let limit = if at < self.layout.body.start { self.layout.body.start } else { self.free.len() };
        let last = at + self.free[at..limit].partition_point(|&row| rows.rows[row].tokens.end < end);
        if length == 0 || last == limit || self.free[last] - self.free[at] != last - at || !self.spend(length)
        {
            return;
        }
        let row = &rows.rows[self.free[last]];
        let ends_row = row.tokens.end == end;
        let may_end_early = role.is_count() || (role == Role::Starts && offset > 0 && at == 0);
        let Some(own) = self.judge.part(role, &rows.tokens[start..end]) else { return };
        if (!ends_row && !may_end_early) || cost + own >= 2 * MISTAKE {
            return;
        }
        self.layout.parts.push(Part { role, tokens: start..end, place: row.span.end, is_labelled: false });
        if ends_row {
            self.step(last + 1, 0, cost + own);
        } else {
            self.step(last, end - row.tokens.start, cost + own);
        }
        self.layout.parts.pop();
    }

    fn finish(&mut self, cost: u32) {
        let rows = self.judge.rows;
        let mut layout = self.layout.clone();
        let start = layout.part(Role::Starts).cloned();
        if layout.has(Role::Flags) {
            let flags = layout.members(rows, Role::Flags);
            let states = self.judge.first_states(&layout, usize::MAX);
            if states.len() != flags.len() {
                return;
            }
            layout.flagged =
                flags.iter().zip(states).filter(|(flag, _)| flag.name == "1").map(|(_, id)| id).collect();
        }
        if !layout.has_accepting() {
            let Some(start) = start else { return };
            if !start.is_labelled {
                if !self.has_few_blanks || !rows.row_of(start.tokens.end - 1).is_above_blank {
                    return;
                }
                let below = crate::text::line_end(rows.text, start.place as usize).1 as u32;
                layout.parts.push(Part {
                    role: Role::Accepting,
                    tokens: 0..0,
                    place: below,
                    is_labelled: false,
                });
            }
        }
        if self.spend(self.judge.facts.states.len()) {
            self.found.extend(self.judge.whole(&layout).map(|whole| (cost + whole, layout)));
        }
    }
}
