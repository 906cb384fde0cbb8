//! How one answer did, and what its author is told.

use nerode_syntax::display::{count, number};
use nerode_syntax::drawing::Figure;
use serde::{Serialize, Serializer};

use super::Points;
use super::drawings::Drawing;
use super::requirements::Miss;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    Correct,
    Wrong,
    MissedRequirement,
    Missing,
    Doubled,
    Broken,
    Huge,
    Exploding,
    /// Nerode failed on it.
    InternalError,
}

pub struct Answer {
    pub(super) verdict: Verdict,
    pub(super) score: Points,
    /// Within the student's folder.
    pub file: Option<String>,
    /// Sentences that say how the verdict and the score come about.
    pub(super) reasons: Vec<String>,
    pub(super) miss: Option<Miss>,
    pub(super) wrongly_accepted: Vec<Example>,
    pub(super) wrongly_rejected: Vec<Example>,
    pub(super) doubts: Vec<Doubt>,
    pub(super) mistake: Option<String>,
    /// Sentences about the other files in the folder.
    pub remarks: Vec<String>,
    /// Sentences that say why another file might have been the answer.
    pub rivals: Vec<String>,
    pub(super) likeness: Option<Likeness>,
    pub(super) drawing: Option<Drawing>,
}

/// A word that is judged wrongly.
pub(super) struct Example {
    /// `None` if it is too long to be passed on.
    pub symbols: Option<Vec<String>>,
    pub length: usize,
    pub quoted: String,
}

#[derive(Serialize)]
pub(super) struct Doubt {
    pub code: &'static str,
    pub line: Option<usize>,
    pub message: String,
}

/// What a page shows of an answer.
pub(super) enum Likeness {
    Figure(Figure),
    /// An expression or a grammar.
    Text(String),
    TooLarge {
        states: usize,
    },
}

impl Verdict {
    pub(super) const ALL: [Self; 9] = [
        Self::Correct,
        Self::Wrong,
        Self::MissedRequirement,
        Self::Missing,
        Self::Doubled,
        Self::Broken,
        Self::Huge,
        Self::Exploding,
        Self::InternalError,
    ];

    pub(super) fn words(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Wrong => "wrong",
            Self::MissedRequirement => "missed requirement",
            Self::Missing => "missing",
            Self::Doubled => "doubled",
            Self::Broken => "broken",
            Self::Huge => "huge",
            Self::Exploding => "exploding",
            Self::InternalError => "internal error",
        }
    }

    /// "2 wrong", "2 missed requirements".
    pub(super) fn counted(self, answers: usize) -> String {
        match self {
            Self::MissedRequirement | Self::InternalError => count(answers, self.words()),
            _ => format!("{} {}", number(answers), self.words()),
        }
    }

    pub(super) fn is_judged(self) -> bool {
        matches!(self, Self::Correct | Self::Wrong | Self::MissedRequirement)
    }
}

impl Answer {
    /// One that has no points, for a `reason` that is a sentence and safe to print.
    pub fn unjudged(verdict: Verdict, reason: String) -> Self {
        Self { reasons: vec![reason], ..Self::bare(verdict) }
    }

    pub(super) fn bare(verdict: Verdict) -> Self {
        Self {
            verdict,
            score: Points::default(),
            file: None,
            reasons: Vec::new(),
            miss: None,
            wrongly_accepted: Vec::new(),
            wrongly_rejected: Vec::new(),
            doubts: Vec::new(),
            mistake: None,
            remarks: Vec::new(),
            rivals: Vec::new(),
            likeness: None,
            drawing: None,
        }
    }

    /// Why a person should check the score: there was nothing to judge, or points were lost on an unsure reading
    /// or an unsure choice of file.
    pub(super) fn why_to_look(&self) -> Option<String> {
        let mut sentences = match self.verdict {
            Verdict::Correct => return None,
            verdict if verdict.is_judged() => Vec::from_iter(self.doubts.first().map(Doubt::sentence)),
            _ => self.reasons.clone(),
        };
        sentences.extend(self.rivals.iter().cloned());
        (!sentences.is_empty()).then(|| sentences.join(" "))
    }

    /// Each list that has a word, with its heading.
    pub(super) fn examples(&self) -> impl Iterator<Item = (&'static str, &[Example])> {
        let lists = [
            ("Wrongly accepted", &self.wrongly_accepted[..]),
            ("Wrongly rejected", &self.wrongly_rejected[..]),
        ];
        lists.into_iter().filter(|(_, examples)| !examples.is_empty())
    }

    /// The lines that follow the words.
    pub(super) fn advice(&self) -> Vec<String> {
        let mistake = self.mistake.iter().map(|sentence| format!("Likely mistake: {sentence}"));
        let mut lines: Vec<String> = mistake.chain(self.doubts.iter().map(Doubt::sentence)).collect();
        lines.extend(self.remarks.iter().chain(&self.rivals).cloned());
        lines
    }

    /// All that the student is told, a line each.
    pub(super) fn feedback(&self) -> Vec<String> {
        let mut lines = self.reasons.clone();
        for (heading, examples) in self.examples() {
            let words: Vec<&str> = examples.iter().map(|example| example.quoted.as_str()).collect();
            lines.push(format!("{heading}: {}", words.join(", ")));
        }
        lines.extend(self.advice());
        lines
    }
}

impl Doubt {
    fn sentence(&self) -> String {
        match self.line {
            Some(line) => format!("Doubt on line {line}: {}", self.message),
            None => format!("Doubt: {}", self.message),
        }
    }
}

impl Serialize for Example {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.symbols.serialize(serializer)
    }
}
