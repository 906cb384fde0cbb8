//! The gradebook for a terminal: each student's feedback, and then what is for the teacher.

use std::fmt;

use nerode_syntax::display::{list, short};

use super::{Gradebook, MOST_FILES_NAMED, Seat, Student};
use crate::markup::Markup;

pub(super) const ABOUT_IDENTICAL_DRAWINGS: &str = "These files have their states at the same coordinates. That is a fact about the files, and says nothing of why.";

impl Gradebook {
    fn feedback_for(&self, student: &Student) -> String {
        let mut rows = Vec::new();
        for (question, answer) in self.questions.iter().zip(&student.answers) {
            rows.push(vec![
                short(&question.name).into(),
                format!("{} / {}", answer.score, question.points),
                answer.verdict.words().into(),
                short(answer.file.as_deref().unwrap_or_default()).into(),
            ]);
        }
        let mut text = format!("{}: {} / {}\n", short(&student.name), student.score(), self.max_score());
        for (row, answer) in Markup::Plain.table(&rows).lines().zip(&student.answers) {
            text += &format!("  {row}\n");
            for line in answer.feedback() {
                text += &format!("      {line}\n");
            }
        }
        text
    }

    fn row_to_look_at(&self, seat: Seat) -> Vec<String> {
        let answer = self.answer(seat);
        vec![
            format!("  {}", short(&self.students[seat.student].name)),
            short(&self.questions[seat.question].name).into(),
            answer.verdict.words().into(),
            answer.why_to_look().unwrap_or_default(),
        ]
    }
}

impl fmt::Display for Gradebook {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        for student in &self.students {
            writeln!(formatter, "{}", self.feedback_for(student))?;
        }
        let rows: Vec<Vec<String>> = self.to_look_at().map(|seat| self.row_to_look_at(seat)).collect();
        // One student's feedback has just said it all.
        if !rows.is_empty() && self.students.len() > 1 {
            writeln!(formatter, "To look at:\n{}\n", Markup::Plain.table(&rows))?;
        }
        if !self.identical_drawings.is_empty() {
            writeln!(formatter, "{ABOUT_IDENTICAL_DRAWINGS}")?;
            for group in &self.identical_drawings {
                writeln!(
                    formatter,
                    "  {}",
                    list(group.iter().map(|&seat| self.path(seat)), MOST_FILES_NAMED)
                )?;
            }
            writeln!(formatter)?;
        }
        if let Some(remark) = self.remark_on_strays() {
            writeln!(formatter, "{remark}")?;
        }
        formatter.write_str(&self.summary())
    }
}
