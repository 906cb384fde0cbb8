//! The gradebook as JSON, and one student's part of it as Gradescope's `results.json`.

use nerode_syntax::display::short;
use serde::{Serialize, Serializer};

use super::answer::{Doubt, Example};
use super::{Answer, Gradebook, Points, Question, Seat, Student, Verdict};

#[derive(Serialize)]
struct Book<'a> {
    title: Option<&'a str>,
    max_score: Points,
    students: Vec<Row<'a>>,
    identical_drawings: Vec<Vec<File<'a>>>,
    not_graded: &'a [String],
}

#[derive(Serialize)]
struct Row<'a> {
    name: &'a str,
    score: Points,
    questions: Vec<Cell<'a>>,
}

#[derive(Serialize)]
struct Cell<'a> {
    name: &'a str,
    score: Points,
    max_score: Points,
    verdict: Verdict,
    wrongly_accepted: &'a [Example],
    wrongly_rejected: &'a [Example],
    file: Option<&'a str>,
    to_look_at: bool,
    doubts: &'a [Doubt],
    mistake: Option<&'a str>,
    feedback: Vec<String>,
}

#[derive(Serialize)]
struct File<'a> {
    student: &'a str,
    question: &'a str,
    file: Option<&'a str>,
}

impl Gradebook {
    fn row<'a>(&'a self, student: &'a Student) -> Row<'a> {
        let cell = |(question, answer): (&'a Question, &'a Answer)| Cell {
            name: &question.name,
            score: answer.score,
            max_score: question.points,
            verdict: answer.verdict,
            wrongly_accepted: &answer.wrongly_accepted,
            wrongly_rejected: &answer.wrongly_rejected,
            file: answer.file.as_deref(),
            to_look_at: answer.why_to_look().is_some(),
            doubts: &answer.doubts,
            mistake: answer.mistake.as_deref(),
            feedback: answer.feedback(),
        };
        let questions = self.questions.iter().zip(&student.answers).map(cell).collect();
        Row { name: &student.name, score: student.score(), questions }
    }

    fn file(&self, seat: Seat) -> File<'_> {
        File {
            student: &self.students[seat.student].name,
            question: &self.questions[seat.question].name,
            file: self.answer(seat).file.as_deref(),
        }
    }
}

impl Serialize for Gradebook {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let files = |group: &Vec<Seat>| group.iter().map(|&seat| self.file(seat)).collect();
        let book = Book {
            title: self.title.as_deref(),
            max_score: self.max_score(),
            students: self.students.iter().map(|student| self.row(student)).collect(),
            identical_drawings: self.identical_drawings.iter().map(files).collect(),
            not_graded: &self.not_graded,
        };
        book.serialize(serializer)
    }
}

/// Gradescope renders some outputs as HTML unless it is told that they are this.
const PLAIN: &str = "text";

#[derive(Serialize)]
pub struct Gradescope<'a> {
    score: Points,
    output: String,
    output_format: &'static str,
    test_output_format: &'static str,
    test_name_format: &'static str,
    visibility: &'a str,
    tests: Vec<Test<'a>>,
}

#[derive(Serialize)]
struct Test<'a> {
    name: &'a str,
    score: Points,
    max_score: Points,
    status: &'static str,
    output: String,
}

impl<'a> Gradescope<'a> {
    pub fn new(questions: &'a [Question], student: &Student, visibility: &'a str) -> Self {
        let test = |(question, answer): (&'a Question, &Answer)| {
            let file = answer.file.as_ref().map(|file| format!("{}: ", short(file))).unwrap_or_default();
            let mut lines = vec![format!("{file}{}", answer.verdict.words())];
            lines.extend(answer.feedback());
            Test {
                name: &question.name,
                score: answer.score,
                max_score: question.points,
                status: if answer.verdict == Verdict::Correct { "passed" } else { "failed" },
                output: lines.join("\n"),
            }
        };
        let correct = student.answers.iter().filter(|answer| answer.verdict == Verdict::Correct).count();
        Self {
            score: student.score(),
            output: format!("Correct answers: {correct} of {}.", questions.len()),
            output_format: PLAIN,
            test_output_format: PLAIN,
            test_name_format: PLAIN,
            visibility,
            tests: questions.iter().zip(&student.answers).map(test).collect(),
        }
    }
}
