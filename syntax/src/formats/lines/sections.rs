//! The parts that a label names, and the rows that are left for the search.

use super::labels::{Label, Role};
use super::layout::Part;
use super::rows::Rows;
use crate::text::Span;

#[derive(Default)]
pub(super) struct Sections {
    pub parts: Vec<Part>,
    /// The rows that no label explains.
    pub free: Vec<usize>,
    /// Where the label of the transitions ends.
    pub edges_label: Option<u32>,
    /// A label whose part has been given already.
    pub repeated: Option<(Role, Span)>,
    /// What stands behind a label, if it has an arrow, a colon or a remark in it.
    pub not_a_list: Option<Span>,
    pub other_machine: Option<Span>,
}

impl Sections {
    pub fn of(rows: &Rows) -> Self {
        let mut sections = Self::default();
        let has_edges_label =
            rows.rows.iter().any(|row| matches!(row.label, Some((Label::Of(Role::Edges), _))));
        let mut next = 0;
        while let Some(row) = rows.rows.get(next) {
            next += 1;
            let (role, key) = match row.label {
                Some((Label::Of(role), key)) => (role, key),
                Some((Label::OtherMachine, key)) => {
                    sections.other_machine.get_or_insert(key);
                    continue;
                }
                Some((Label::End | Label::Title, _)) => continue,
                Some((Label::Letter, _)) | None => {
                    sections.free.extend(Some(next - 1).filter(|_| !row.tokens.is_empty()));
                    continue;
                }
            };
            let mut part = Part { role, tokens: row.tokens.clone(), place: row.span.end, is_labelled: true };
            if role == Role::Edges {
                sections.edges_label = Some(row.span.end);
                if matches!(rows.tokens(&row.tokens), [count] if count.number().is_some()) {
                    sections.add(Part { role: Role::EdgeCount, ..part }, key);
                }
                continue;
            }
            if row.arrow.is_some() && role != Role::Words {
                sections.not_a_list.get_or_insert(row.span);
            }
            let spelled = &rows.text[row.span];
            let goes_on = row.tokens.is_empty() || (spelled.starts_with('{') && !spelled.contains('}'));
            for below in rows.rows[next..].iter().take_while(|below| goes_on && below.label.is_none()) {
                let is_first = part.tokens.is_empty();
                let is_surely_a_list = is_first && matches!(role, Role::States | Role::Symbols);
                let is_marked = role == Role::States
                    && rows.tokens(&below.tokens)[1..].iter().all(|mark| ["S", "F"].contains(&mark.name));
                let are_edges_ahead = sections.edges_label.is_none() && has_edges_label;
                let may_be_edge = below.tokens.len() >= 3 && !are_edges_ahead && role != Role::Words;
                if (may_be_edge && !is_surely_a_list && !is_marked) || (role.is_count() && !is_first) {
                    break;
                }
                if role != Role::Words && rows.shares_a_name(next) {
                    break;
                }
                part.tokens.end = below.tokens.end;
                next += 1;
            }
            let is_unread = |&index: &usize| rows.is_a_note(index) && rows.mark_in_words(index).is_none();
            if let Some(note) = part.tokens.clone().skip(1).find(is_unread).filter(|_| role == Role::States) {
                sections.not_a_list.get_or_insert(rows.row_of(note).span);
            }
            sections.add(part, key);
        }
        sections
    }

    fn add(&mut self, part: Part, key: Span) {
        let is_a_list = matches!(part.role, Role::States | Role::Starts | Role::Accepting);
        let above = self
            .parts
            .last_mut()
            .filter(|last| last.role == part.role && last.tokens.end == part.tokens.start);
        if let Some(above) = above.filter(|_| is_a_list) {
            above.tokens.end = part.tokens.end;
        } else if self.parts.iter().any(|known| known.role == part.role) {
            self.repeated.get_or_insert((part.role, key));
        } else {
            self.parts.push(part);
        }
    }

    pub fn label_count(&self) -> usize {
        self.parts.len() + usize::from(self.edges_label.is_some())
    }
}
