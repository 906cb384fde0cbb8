//! The mistakes that a class makes most often.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::{Answer, Gradebook, Seat, Verdict};

pub(super) struct Habit {
    pub what: String,
    pub seats: Vec<Seat>,
}

impl Gradebook {
    /// The commonest first. Each answer counts once: by the requirement that it misses, or else by its shortest wrong word.
    pub(super) fn habits(&self, question: usize) -> Vec<Habit> {
        let mut seats_by_habit: BTreeMap<String, Vec<Seat>> = BTreeMap::new();
        for seat in (0..self.students.len()).map(|student| Seat { student, question }) {
            if let Some(what) = habit_of(self.answer(seat)) {
                seats_by_habit.entry(what).or_default().push(seat);
            }
        }
        let mut habits: Vec<Habit> =
            seats_by_habit.into_iter().map(|(what, seats)| Habit { what, seats }).collect();
        habits.sort_by_key(|habit| Reverse(habit.seats.len()));
        habits
    }
}

fn habit_of(answer: &Answer) -> Option<String> {
    if answer.verdict != Verdict::Wrong {
        return answer.miss.as_ref().map(|miss| miss.kind.into());
    }
    let (heading, examples) = answer.examples().min_by_key(|(_, examples)| examples[0].length)?;
    Some(format!("{heading}: `{}`", examples[0].quoted))
}
