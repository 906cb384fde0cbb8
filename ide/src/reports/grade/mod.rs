//! Points and feedback for the answers to an assignment.
//!
//! A [`Question`] keeps only the language of its reference, so no feedback can have the reference's path, names or text.

mod answer;
mod doubts;
mod drawings;
mod given;
mod habits;
pub mod html;
mod json;
mod judge;
mod points;
mod question;
mod requirements;
mod spreadsheet;
mod text;

use nerode_syntax::display::{count, list, short};

pub use self::answer::{Answer, Verdict};
pub use self::drawings::{Coordinates, identical_drawings};
pub use self::json::Gradescope;
pub use self::judge::judge;
pub use self::points::Points;
pub use self::question::{Language, Partial, Question, Requirement};

const MOST_FILES_NAMED: usize = 12;

pub struct Gradebook {
    pub title: Option<String>,
    pub questions: Vec<Question>,
    pub students: Vec<Student>,
    /// What stands beside the students' folders: files, and folders that are hidden or the teacher's.
    pub not_graded: Vec<String>,
    /// Each group has the same coordinates.
    pub identical_drawings: Vec<Vec<Seat>>,
}

pub struct Student {
    pub name: String,
    /// One for each question.
    pub answers: Vec<Answer>,
}

/// Where an answer stands in the gradebook.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Seat {
    student: usize,
    question: usize,
}

impl Student {
    fn score(&self) -> Points {
        self.answers.iter().map(|answer| answer.score).sum()
    }
}

impl Gradebook {
    pub fn is_all_correct(&self) -> bool {
        self.seats().all(|seat| self.answer(seat).verdict == Verdict::Correct)
    }

    /// "Graded 2 students: 3 correct, 2 wrong and 1 missing. 1 answer to look at."
    pub fn summary(&self) -> String {
        let mut parts = Vec::new();
        for verdict in Verdict::ALL {
            let answers = self.seats().filter(|&seat| self.answer(seat).verdict == verdict).count();
            if answers > 0 {
                parts.push(verdict.counted(answers));
            }
        }
        let students = count(self.students.len(), "student");
        let graded = format!("Graded {students}: {}.", list(parts.into_iter(), usize::MAX));
        match self.to_look_at().count() {
            0 => graded,
            answers => format!("{graded} {} to look at.", count(answers, "answer")),
        }
    }

    /// A sentence about what belongs to no student, if anything does.
    pub fn remark_on_strays(&self) -> Option<String> {
        if self.not_graded.is_empty() {
            return None;
        }
        let names = list(self.not_graded.iter().map(|name| short(name).into()), MOST_FILES_NAMED);
        Some(format!("Not taken for a student's folder, and so not graded: {names}."))
    }

    fn max_score(&self) -> Points {
        self.questions.iter().map(|question| question.points).sum()
    }

    fn seats(&self) -> impl Iterator<Item = Seat> + use<> {
        let questions = self.questions.len();
        (0..self.students.len())
            .flat_map(move |student| (0..questions).map(move |question| Seat { student, question }))
    }

    fn answer(&self, seat: Seat) -> &Answer {
        &self.students[seat.student].answers[seat.question]
    }

    fn to_look_at(&self) -> impl Iterator<Item = Seat> {
        self.seats().filter(|&seat| self.answer(seat).why_to_look().is_some())
    }

    /// "student-01/q1.jff".
    fn path(&self, seat: Seat) -> String {
        let file = self.answer(seat).file.as_deref().unwrap_or_default();
        format!("{}/{}", short(&self.students[seat.student].name), short(file))
    }
}
