//! The teacher's part of the page: the class at a glance, its mistakes, what to look at, and the gradebook.

use nerode_syntax::display::{count, list, number};

use super::{TONES, escaped, link, name, sentence, tone};
use crate::reports::grade::text::ABOUT_IDENTICAL_DRAWINGS;
use crate::reports::grade::{Gradebook, Points, Seat, Student};

const MOST_HABITS: usize = 4;
const MOST_STUDENTS_NAMED: usize = 3;
/// A longer list starts folded, so that the gradebook stays near the top.
const MOST_ROWS_UNFOLDED: usize = 15;
const BINS: usize = 10;

pub(super) fn sections(book: &Gradebook) -> String {
    [glance(book), questions(book), to_look_at(book), identical_drawings(book), gradebook(book)].concat()
}

fn glance(book: &Gradebook) -> String {
    let mut scores: Vec<Points> = book.students.iter().map(Student::score).collect();
    scores.sort_unstable();
    let median = Points::mean(&scores[(scores.len() - 1) / 2..=scores.len() / 2]);
    let most = book.max_score();
    let facts = [
        ("Students", number(scores.len())),
        ("Mean", format!("{} <small>/ {most}</small>", Points::mean(&scores))),
        ("Median", format!("{median} <small>/ {most}</small>")),
        ("Full marks", number(scores.iter().filter(|&&score| score == most).count())),
        ("To look at", number(book.to_look_at().count())),
    ];
    let facts = facts.map(|(what, value)| format!("<div><dt>{what}</dt><dd>{value}</dd></div>"));
    let strays = book.remark_on_strays().map(|remark| format!("<p>{}</p>\n", escaped(&remark)));
    format!(
        "<section class=\"glance\"><dl>{}</dl>\n{}</section>\n{}",
        facts.concat(),
        histogram(&scores, most),
        strays.unwrap_or_default()
    )
}

fn histogram(scores: &[Points], most: Points) -> String {
    let mut bins = [0usize; BINS];
    for score in scores {
        bins[score.in_parts_of(most, BINS).min(BINS - 1)] += 1;
    }
    let tallest = bins.into_iter().max().unwrap_or(1);
    let mut text = String::from("<figure class=\"histogram\"><div>");
    for students in bins {
        let label = if students > 0 { number(students) } else { String::new() };
        text +=
            &format!("<span>{label}<i style=\"height:{}px\"></i></span>", (56 * students).div_ceil(tallest));
    }
    text + &format!(
        "</div><figcaption><span>0</span><span>Students by total</span><span>{most}</span></figcaption></figure>"
    )
}

fn questions(book: &Gradebook) -> String {
    let legend = TONES.map(|(tone, meaning)| format!("<span class=\"{tone}\"><i></i>{meaning}</span>"));
    let mut text = format!(
        "<section><h2>Questions</h2><p class=\"legend\">{}</p>\n<div class=\"wide\"><table class=\"questions\">\n\
         <thead><tr><th>Question<th>Mean<th>Answers<th>Commonest mistakes</thead>\n",
        legend.concat()
    );
    for (index, question) in book.questions.iter().enumerate() {
        let answers = book.students.iter().map(|student| &student.answers[index]);
        let scores: Vec<Points> = answers.clone().map(|answer| answer.score).collect();
        let mut bar = String::new();
        for (class, meaning) in TONES {
            let many = answers.clone().filter(|answer| tone(answer) == class).count();
            if many > 0 {
                bar += &format!(
                    "<span class=\"{class}\" style=\"flex:{many}\" title=\"{meaning}\">{many}</span>"
                );
            }
        }
        text += &format!(
            "<tr><th>{}<td class=\"score\">{} / {}<td><div class=\"bar\">{bar}</div><td>{}\n",
            name(&question.name),
            Points::mean(&scores),
            question.points,
            habits(book, index)
        );
    }
    text + "</table></div></section>\n"
}

fn habits(book: &Gradebook, question: usize) -> String {
    let mut text = String::new();
    for habit in book.habits(question).iter().take(MOST_HABITS) {
        let students = list(habit.seats.iter().map(|&seat| student_link(book, seat)), MOST_STUDENTS_NAMED);
        let many = number(habit.seats.len());
        text += &format!("<p><b>{many}×</b> {} <small>{students}</small></p>", sentence(&habit.what));
    }
    text
}

fn student_link(book: &Gradebook, seat: Seat) -> String {
    link(seat, &name(&book.students[seat.student].name))
}

fn to_look_at(book: &Gradebook) -> String {
    let mut rows = Vec::new();
    for seat in book.to_look_at() {
        let answer = book.answer(seat);
        rows.push(format!(
            "<tr class=\"{}\"><th>{}<td>{}<td><span class=\"verdict\">{}</span><td>{}\n",
            tone(answer),
            student_link(book, seat),
            name(&book.questions[seat.question].name),
            answer.verdict.words(),
            sentence(&answer.why_to_look().unwrap_or_default())
        ));
    }
    let about = "These could not be judged, or lost points while the file could be read in another way.";
    folded("To look at", about, "answer", &rows)
}

fn identical_drawings(book: &Gradebook) -> String {
    let row = |group: &Vec<Seat>| {
        let files = group.iter().map(|&seat| link(seat, &escaped(&book.path(seat))));
        format!("<tr><td>{}\n", list(files, usize::MAX))
    };
    let rows: Vec<String> = book.identical_drawings.iter().map(row).collect();
    folded("Identical drawings", ABOUT_IDENTICAL_DRAWINGS, "group", &rows)
}

fn folded(heading: &str, about: &str, noun: &str, rows: &[String]) -> String {
    if rows.is_empty() {
        return String::new();
    }
    format!(
        "<section><h2>{heading}</h2><p class=\"about\">{about}</p>\n<details{}><summary>{}</summary>\n\
         <div class=\"wide\"><table class=\"list\">\n{}</table></div></details></section>\n",
        if rows.len() <= MOST_ROWS_UNFOLDED { " open" } else { "" },
        count(rows.len(), noun),
        rows.concat()
    )
}

fn gradebook(book: &Gradebook) -> String {
    let heading = |what: &str, points: Points| format!("<th>{} <small>/ {points}</small>", name(what));
    let headings: String = book.questions.iter().map(|it| heading(&it.name, it.points)).collect();
    let mut text = format!(
        "<section id=\"gradebook\"><h2>Gradebook</h2><p class=\"about\">A score leads to its answer. \
         ⚑ marks one to look at.</p>\n<table class=\"grid\">\n<thead><tr><th>Student{headings}{}</thead>\n",
        heading("Total", book.max_score())
    );
    for (student, row) in book.students.iter().enumerate() {
        text += &format!("<tr><th><a href=\"#s{}\">{}</a>", student + 1, name(&row.name));
        for (question, answer) in row.answers.iter().enumerate() {
            let flag = if answer.why_to_look().is_some() { "⚑ " } else { "" };
            let score = link(Seat { student, question }, &format!("{flag}{}", answer.score));
            text += &format!("<td class=\"{}\">{score}", tone(answer));
        }
        text += &format!("<td><b>{}</b>\n", row.score());
    }
    text + "</table></section>\n"
}
