//! The assignment file. Any mistake in it stops the command before an answer is read.

use std::path::Path;

use nerode_ide::limits::Limits;
use nerode_ide::reports::grade::{Language, Partial, Points, Question, Requirement};
use nerode_syntax::display::{code, count, is_unprintable, number, printable};
use nerode_syntax::expression::Plus;
use nerode_syntax::lines;
use toml::de::{DeTable, DeValue};

use super::alphabet;
use super::fields::{Fields, Slip};
use super::listing::File;
use super::pattern::Pattern;
use super::reference::HandedOut;
use crate::cli::Failure;
use crate::cli::operand::label_of;
use crate::disk;

const KEYS: [&str; 3] = ["title", "visibility", "question"];
const QUESTION_KEYS: [&str; 12] = [
    "name",
    "points",
    "reference",
    "file",
    "require",
    "max_states",
    "plus",
    "partial",
    "repair_share",
    "show_mistake",
    "alphabet",
    "starter",
];
const REQUIREMENTS: [(&str, Requirement); 5] = [
    ("dfa", Requirement::Dfa),
    ("complete-dfa", Requirement::CompleteDfa),
    ("minimal-dfa", Requirement::MinimalDfa),
    ("nfa", Requirement::Nfa),
    ("regex", Requirement::Regex),
];
/// Gradescope's.
const VISIBILITIES: [&str; 4] = ["visible", "after_due_date", "after_published", "hidden"];
const DEFAULT_REPAIR_SHARE: f64 = 0.5;

pub struct Assignment {
    pub title: Option<String>,
    pub visibility: &'static str,
    pub questions: Vec<Question>,
    /// One for each question.
    pub sought: Vec<Sought>,
    pub handed_out: HandedOut,
    /// What the teacher should know of it, though it is no mistake.
    pub notes: Vec<String>,
}

/// How a question's answer is found and read.
pub struct Sought {
    pub pattern: Pattern,
    pub plus: Option<Plus>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Credit {
    Nothing,
    Density,
    Repair,
}

impl Assignment {
    pub fn read(path: &Path, limits: &Limits) -> Result<Self, Failure> {
        let label = label_of(path);
        let (text, _) =
            disk::read_text(path).map_err(|why| Failure(format!("cannot read {label}: {why}")))?;
        Self::parse(&text, path, limits).map_err(|Slip { offset, message }| {
            let line = lines(&text).take_while(|line| line.start as usize <= offset).count().max(1);
            Failure(format!("{label}:{line}: {}", printable(&message)))
        })
    }

    /// Whether `file` is named as an answer to this question. `q1.2.dfa` is none to `q1` if there is a `q1.2`.
    pub fn is_answer(&self, question: usize, file: &File) -> bool {
        let pattern = &self.sought[question].pattern;
        pattern.matches(file)
            && !self.sought.iter().any(|it| it.pattern.outranks(pattern) && it.pattern.matches(file))
    }

    pub fn is_any_answer(&self, file: &File) -> bool {
        self.sought.iter().any(|sought| sought.pattern.matches(file))
    }

    /// Also by a name that is only like an answer's.
    pub fn may_be_an_answer(&self, file: &File) -> bool {
        self.is_any_answer(file) || self.sought.iter().any(|sought| sought.pattern.resembles(file))
    }

    fn parse(text: &str, path: &Path, limits: &Limits) -> Result<Self, Slip> {
        let document = DeTable::parse(text).map_err(|error| Slip {
            offset: error.span().map_or(0, |span| span.start),
            message: format!("this is not TOML: {}", error.message()),
        })?;
        let top = Fields { table: document.get_ref(), offset: 0 };
        if let Some((key, offset)) = top.first_unknown(&KEYS).filter(|(key, _)| QUESTION_KEYS.contains(key)) {
            return Err(Slip { offset, message: format!("`{key}` belongs below a line `[[question]]`") });
        }
        top.refuse_unknown(&KEYS)?;
        let mut assignment = Self {
            title: top.text("title")?.map(String::from),
            visibility: top
                .choice("visibility", &VISIBILITIES.map(|it| (it, it)))?
                .unwrap_or(VISIBILITIES[0]),
            questions: Vec::new(),
            sought: Vec::new(),
            handed_out: HandedOut::beside(path, limits),
            notes: Vec::new(),
        };
        const HEADING: &str = "each question starts with a line `[[question]]`";
        let list = top.get("question").and_then(|value| value.get_ref().as_array());
        for item in list.filter(|list| !list.is_empty()).ok_or_else(|| top.slip("question", HEADING))? {
            let offset = item.span().start;
            let table = item.get_ref().as_table().ok_or(Slip { offset, message: HEADING.into() })?;
            assignment.add_question(Fields { table, offset }, limits)?;
        }
        Ok(assignment)
    }

    fn add_question(&mut self, fields: Fields, limits: &Limits) -> Result<(), Slip> {
        if let Some(key) = ["title", "visibility"].into_iter().find(|key| fields.get(key).is_some()) {
            return Err(fields.slip(key, format!("`{key}` belongs above the first `[[question]]`")));
        }
        fields.refuse_unknown(&QUESTION_KEYS)?;
        let name = self.new_name(fields)?;
        let allowed =
            format!("a number above 0 and up to {}, with at most two decimals", number(Points::MOST));
        let points = fields.required("points", fields.number("points", &allowed, Points::new)?)?;
        let pattern = match fields.text("file")? {
            Some(written) => Pattern::written(written, name).map_err(|why| fields.slip("file", why))?,
            None => Pattern::of_name(name).map_err(|why| fields.slip("name", why))?,
        };
        let requirement = fields.choice("require", &REQUIREMENTS)?;
        let plus = fields.choice("plus", &[("union", Plus::Union), ("repeat", Plus::Repeat)])?;
        let shows_mistake = fields.value("show_mistake", "true or false", DeValue::as_bool)?.unwrap_or(false);
        let language = self.language(name, fields, plus, limits)?;
        if let Some(starter) = fields.text("starter")? {
            self.handed_out.add_starter(starter).map_err(|why| fields.slip("starter", why))?;
        }
        let question = Question {
            name: name.into(),
            points,
            max_states: max_states(fields, requirement, &language, limits)?,
            partial: partial(fields, requirement, &language, limits)?,
            language,
            requirement,
            shows_mistake,
        };
        if let Some(score) = question.high_score_for_nothing() {
            self.notes.push(format!(
                "in {}, \"density\" gives {score} of {points} points to an answer that accepts nothing",
                code(name)
            ));
        }
        self.questions.push(question);
        self.sought.push(Sought { pattern, plus });
        Ok(())
    }

    fn new_name<'a>(&self, fields: Fields<'a>) -> Result<&'a str, Slip> {
        let name = fields.required("name", fields.text("name")?)?;
        if name.contains(is_unprintable) {
            return Err(fields.slip("name", "`name` cannot hold a line break or another control character"));
        }
        match self.questions.iter().find(|earlier| earlier.name.to_lowercase() == name.to_lowercase()) {
            Some(earlier) => {
                Err(fields.slip("name", format!("there is a question {} already", code(&earlier.name))))
            }
            None => Ok(name),
        }
    }

    fn language(
        &mut self,
        name: &str,
        fields: Fields,
        plus: Option<Plus>,
        limits: &Limits,
    ) -> Result<Language, Slip> {
        let added = alphabet::read(fields)?;
        let written = fields.required("reference", fields.text("reference")?)?;
        let slip = |why: String| fields.slip("reference", why);
        if !added.is_empty()
            && let Some(own) = self.handed_out.symbols_written_in(written)
        {
            alphabet::refuse_run_together(fields, &added, &own)?;
        }
        let reference = self.handed_out.add_reference(written, &added, plus).map_err(slip)?;
        if let Some(plus) = reference.settled_by {
            let meaning = if plus == Plus::Union { "union" } else { "one or more" };
            self.notes.push(format!(
                "in {}, the reference's `+` is read as {meaning}, as `plus` says; `|` and `{{1,}}` leave no doubt",
                code(name)
            ));
        }
        Language::of(&reference.machine, &added, limits)
            .map_err(|why| slip(format!("the reference cannot be used: {why}")))
    }
}

fn max_states(
    fields: Fields,
    requirement: Option<Requirement>,
    language: &Language,
    limits: &Limits,
) -> Result<Option<usize>, Slip> {
    let whole = |value: f64| (value >= 1.0 && value.fract() == 0.0).then_some(value as usize);
    let Some(most) = fields.number("max_states", "a whole number, at least 1", whole)? else {
        return Ok(None);
    };
    if requirement == Some(Requirement::Regex) {
        return Err(fields.slip("max_states", "an expression has no states for `max_states` to count"));
    }
    match requirement.and_then(|requirement| language.fewest_states(requirement, &limits.budget)) {
        Some(fewest) if fewest > most => {
            let message =
                format!("no answer can meet `max_states`: a right one needs {}", count(fewest, "state"));
            Err(fields.slip("max_states", message))
        }
        _ => Ok(Some(most)),
    }
}

fn partial(
    fields: Fields,
    requirement: Option<Requirement>,
    language: &Language,
    limits: &Limits,
) -> Result<Partial, Slip> {
    let credits = [("density", Credit::Density), ("repair", Credit::Repair), ("none", Credit::Nothing)];
    let credit = fields.choice("partial", &credits)?.unwrap_or(Credit::Nothing);
    let proper = |share: f64| (share > 0.0 && share < 1.0).then_some(share);
    let share = fields.number("repair_share", "a number above 0 and below 1", proper)?;
    if share.is_some() && credit != Credit::Repair {
        return Err(fields.slip("repair_share", "`repair_share` needs `partial = \"repair\"`"));
    }
    match credit {
        Credit::Nothing => Ok(Partial::Nothing),
        Credit::Density => language.density(&limits.budget).map(Partial::Density).ok_or_else(|| {
            fields.slip(
                "partial",
                "the reference's minimal DFA is too large for \"density\" to count its words",
            )
        }),
        Credit::Repair if requirement == Some(Requirement::Regex) => {
            Err(fields.slip("partial", "an expression has no transitions for \"repair\" to change"))
        }
        Credit::Repair => Ok(Partial::Repair(share.unwrap_or(DEFAULT_REPAIR_SHARE))),
    }
}
