//! `nerode grade`: an assignment, and a folder for each student.

mod alphabet;
mod assignment;
mod candidate;
mod fields;
mod handed_in;
mod listing;
mod output;
mod parallel;
mod pattern;
mod reference;
mod roster;

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use nerode_ide::limits::Limits;
use nerode_ide::reports::grade::html::{self, Figures, Svg};
use nerode_ide::reports::grade::{Answer, Gradebook, Gradescope, Student, Verdict, identical_drawings};
use nerode_syntax::display::count;
use serde::Serialize;

use self::assignment::Assignment;
use self::roster::{Roster, Whose};
use super::operand::label_of;
use super::{Failure, Outcome, atomic, progress, terminal};
use crate::disk::options_for;

/// Far more than a right answer needs, and reached in a fraction of a second.
const MAX_STATES: usize = 100_000;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Layout {
    Text,
    Json,
    Csv,
    Gradescope,
    Html,
}

#[derive(Args)]
pub struct Arguments {
    /// A TOML file with a [[question]] for each question
    assignment: PathBuf,
    /// A folder with a subfolder for each student, or one student's folder
    submissions: PathBuf,
    /// Feedback to read, data, a gradebook, Gradescope's results.json, or one page with the answers drawn
    /// [default: that of the output's ending, else text]
    #[arg(long, value_enum)]
    format: Option<Layout>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Take each subfolder of SUBMISSIONS for a student, if that is not to be guessed
    #[arg(long, conflicts_with = "student")]
    class: bool,
    /// Take SUBMISSIONS for one student's folder, if that is not to be guessed
    #[arg(long)]
    student: bool,
    /// The most states that checking one answer may make; past it, the answer is reported as exploding
    #[arg(long, value_name = "N", default_value_t = MAX_STATES)]
    max_states: usize,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let limits = Limits::on_command_line(arguments.max_states);
    let assignment = Assignment::read(&arguments.assignment, &limits)?;
    for note in &assignment.notes {
        terminal::note(note);
    }
    let roster = Roster::of(&arguments.submissions, arguments.whose(), &assignment)?;
    if let Some(path) = arguments.file() {
        output::guard(path, &assignment, &roster)?;
    }
    let layout = arguments.layout();
    if layout == Layout::Gradescope && roster.students.len() > 1 {
        return Err(Failure(format!(
            "Gradescope's results.json is for one student, but {} has folders for {}; name one of those, or add `--student` if it is all one student's",
            label_of(&arguments.submissions),
            count(roster.students.len(), "student")
        )));
    }
    let students = arguments.grade(&assignment, &roster, &limits);
    progress::step("Comparing the drawings");
    let book = Gradebook {
        title: assignment.title,
        questions: assignment.questions,
        identical_drawings: identical_drawings(&students, &assignment.handed_out.coordinates),
        students,
        not_graded: roster.strays,
    };
    let text = match layout {
        Layout::Text => format!("{book}\n"),
        Layout::Json => json(&book)?,
        Layout::Csv => book.to_csv(),
        Layout::Gradescope => {
            json(&Gradescope::new(&book.questions, &book.students[0], assignment.visibility))?
        }
        Layout::Html => page(&book),
    };
    match arguments.file() {
        Some(path) => atomic::write(path, text.as_bytes(), false)?,
        None => terminal::print_bytes(text.as_bytes())?,
    }
    // The text ends with these, and any other output goes to a file unread.
    if layout != Layout::Text || arguments.output.is_some() {
        for line in book.remark_on_strays().into_iter().chain([book.summary()]) {
            terminal::tell(&line);
        }
    }
    Ok(book.is_all_correct())
}

impl Arguments {
    fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| path.as_os_str() != "-")
    }

    fn layout(&self) -> Layout {
        let ending = self.file().map(options_for).unwrap_or_default().ending;
        self.format.unwrap_or(match ending.as_str() {
            "csv" => Layout::Csv,
            "html" | "htm" => Layout::Html,
            "json" => Layout::Json,
            _ => Layout::Text,
        })
    }

    fn whose(&self) -> Option<Whose> {
        match (self.class, self.student) {
            (true, _) => Some(Whose::Class),
            (_, true) => Some(Whose::Student),
            _ => None,
        }
    }

    fn grade(&self, assignment: &Assignment, roster: &Roster, limits: &Limits) -> Vec<Student> {
        let questions = assignment.questions.len();
        let is_shown = self.layout() == Layout::Html;
        let outcomes = parallel::map("Grading", roster.students.len() * questions, |index| {
            let listing = &roster.students[index / questions].listing;
            handed_in::answer(assignment, index % questions, listing, is_shown, &limits.budget)
        });
        let failed = || Answer::unjudged(Verdict::InternalError, "Nerode failed on this answer.".into());
        let mut answers = outcomes.into_iter().map(|outcome| outcome.unwrap_or_else(failed));
        let mut students = Vec::new();
        for folder in &roster.students {
            students.push(Student {
                name: folder.name.clone(),
                answers: answers.by_ref().take(questions).collect(),
            });
        }
        students
    }
}

fn json(value: &impl Serialize) -> Result<String, Failure> {
    Ok(serde_json::to_string(value).map_err(|error| Failure(error.to_string()))? + "\n")
}

fn page(book: &Gradebook) -> String {
    let figures = Figures::of(book);
    let drawn = parallel::map("Drawing", figures.distinct.len(), |index| Svg::of(figures.distinct[index]));
    let pictures: Vec<Option<Svg>> = drawn.into_iter().map(Option::flatten).collect();
    html::page(book, &figures, &pictures)
}
