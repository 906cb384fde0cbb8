//! What can be wrong with a file: the stable codes, and the problems that a reader reports.

use crate::text::{Span, TextEdit, tidy_edits};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    Error,
    Warning,
    Information,
    Hint,
}

impl Severity {
    pub const ALL: [Self; 4] = [Self::Error, Self::Warning, Self::Information, Self::Hint];

    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Information => "information",
            Self::Hint => "hint",
        }
    }
}

macro_rules! codes {
    ($($variant:ident $name:literal $severity:ident,)*) => {
        /// Every diagnostic code. The names are a promise to users, and each has a section in the manual.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Code { $($variant,)* }

        impl Code {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            pub fn severity(self) -> Severity {
                match self { $(Self::$variant => Severity::$severity,)* }
            }
        }
    };
}

codes! {
    UnreachableState "unreachable-state" Warning,
    DeadState "dead-state" Information,
    EquivalentStates "equivalent-states" Warning,
    EmptyLanguage "empty-language" Warning,
    MissingTransition "missing-transition" Hint,
    Nondeterministic "nondeterministic" Error,
    AssertionFailed "assertion-failed" Error,
    ProbableMistake "probable-mistake" Information,
    AmbiguousPlus "ambiguous-plus" Information,
    SuspiciousLabel "suspicious-label" Warning,
    AssumedStart "assumed-start" Information,
    IgnoredWeights "ignored-weights" Information,
    AmbiguousSymbol "ambiguous-symbol" Warning,
    LookalikeSymbol "lookalike-symbol" Warning,
    AmbiguousText "ambiguous-text" Warning,
    NoAcceptingMark "no-accepting-mark" Warning,
    IgnoredOutputs "ignored-outputs" Warning,
    IgnoredConditions "ignored-conditions" Warning,
    IgnoredTokenKinds "ignored-token-kinds" Information,
    DontCare "dont-care" Information,
    Syntax "syntax" Error,
    UndefinedState "undefined-state" Error,
    UndefinedSymbol "undefined-symbol" Error,
    DuplicateState "duplicate-state" Error,
    NoStart "no-start" Error,
    Unsupported "unsupported" Error,
    Limit "limit" Error,
    Truncated "truncated" Information,
}

impl Code {
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|code| code.name() == name)
    }

    /// Whether it says that the text may mean another automaton than the one that was read, or more.
    pub fn is_doubt(self) -> bool {
        matches!(
            self,
            Self::AmbiguousPlus
                | Self::SuspiciousLabel
                | Self::AssumedStart
                | Self::IgnoredWeights
                | Self::AmbiguousSymbol
                | Self::LookalikeSymbol
                | Self::AmbiguousText
                | Self::NoAcceptingMark
                | Self::IgnoredOutputs
                | Self::IgnoredConditions
                | Self::IgnoredTokenKinds
        )
    }
}

/// A repair that needs no analysis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    /// In order and apart.
    pub edits: Vec<TextEdit>,
}

/// The names that a problem is about, for programs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subject {
    pub state: String,
    pub symbol: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub code: Code,
    pub span: Span,
    pub message: String,
    pub related: Vec<(Span, String)>,
    pub fixes: Vec<Fix>,
    pub subject: Option<Subject>,
}

/// Carries edits over to a text that holds the one that they are for.
type OuterEdits<'a> = &'a dyn Fn(&[TextEdit]) -> Vec<TextEdit>;

impl Problem {
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        Self { code, span, message: message.into(), related: Vec::new(), fixes: Vec::new(), subject: None }
    }

    /// Whether it, or a place that it points to, touches `span`.
    pub fn is_about(&self, span: Span) -> bool {
        self.span.touches(span) || self.related.iter().any(|(related, _)| related.touches(span))
    }

    #[must_use]
    pub fn with_related(mut self, span: Span, message: impl Into<String>) -> Self {
        self.related.push((span, message.into()));
        self
    }

    #[must_use]
    pub fn with_fix(mut self, title: impl Into<String>, edit: TextEdit) -> Self {
        self.fixes.push(Fix { title: title.into(), edits: vec![edit] });
        self
    }

    /// The same, in a text that holds this one's.
    pub(crate) fn moved(&self, outer: &dyn Fn(Span) -> Span, outer_edits: OuterEdits) -> Self {
        let fix = |fix: &Fix| Fix { title: fix.title.clone(), edits: outer_edits(&fix.edits) };
        Self {
            span: outer(self.span),
            related: self.related.iter().map(|(span, message)| (outer(*span), message.clone())).collect(),
            fixes: self.fixes.iter().map(fix).collect(),
            ..self.clone()
        }
    }

    /// With a fix of several edits, in any order. Without any, or if they overlap, there is none.
    #[must_use]
    pub(crate) fn with_edits(mut self, title: impl Into<String>, edits: Vec<TextEdit>) -> Self {
        if let Some(edits) = tidy_edits(edits).filter(|edits| !edits.is_empty()) {
            self.fixes.push(Fix { title: title.into(), edits });
        }
        self
    }
}

/// A reader's problems. Past what is ever shown they are only counted, so that a million bad lines cost no
/// million messages.
#[derive(Clone, Debug, Default)]
pub struct Problems {
    listed: Vec<Problem>,
    counts: [usize; Code::ALL.len()],
    /// Errors after which the automaton is not all that the file means.
    hiding: usize,
}

impl Problems {
    pub const MOST_SHOWN: usize = 500;

    /// Reports a problem with the automaton itself. An error other than nondeterminism then hides it.
    pub fn report(&mut self, code: Code, problem: impl FnOnce(Code) -> Problem) {
        self.hiding += usize::from(code.severity() == Severity::Error && code != Code::Nondeterministic);
        self.report_aside(code, problem);
    }

    /// Reports a problem that leaves the automaton whole, such as one in an assertion.
    pub fn report_aside(&mut self, code: Code, problem: impl FnOnce(Code) -> Problem) {
        self.counts[code as usize] += 1;
        if self.counts[code as usize] <= Self::MOST_SHOWN {
            self.listed.push(problem(code));
        }
    }

    /// [`Problems::report`], where the message is cheap or the problem comes once.
    pub fn add(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.report(code, |code| Problem::new(code, span, message));
    }

    /// [`Problems::report`], for a problem that is built already.
    pub fn push(&mut self, problem: Problem) {
        self.report(problem.code, |_| problem);
    }

    /// Gives the first problem with `code` a better fix than those that it has.
    pub(crate) fn put_fix_first(&mut self, code: Code, fix: Fix) {
        if let Some(problem) = self.listed.iter_mut().find(|problem| problem.code == code) {
            problem.fixes.insert(0, fix);
        }
    }

    /// The same, in a text that holds this one's.
    pub(crate) fn moved(&self, outer: &dyn Fn(Span) -> Span, outer_edits: OuterEdits) -> Self {
        let listed = self.listed.iter().map(|problem| problem.moved(outer, outer_edits)).collect();
        Self { listed, ..*self }
    }

    pub fn listed(&self) -> &[Problem] {
        &self.listed
    }

    /// Listed or not.
    pub fn count(&self, code: Code) -> usize {
        self.counts[code as usize]
    }

    pub fn hide_the_automaton(&self) -> bool {
        self.hiding > 0
    }

    pub(crate) fn hiding_count(&self) -> usize {
        self.hiding
    }
}
