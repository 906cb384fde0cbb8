//! A student's part of the page: each answer beside its feedback.

use nerode_syntax::display::count;

use super::pictures::Gallery;
use super::{anchor, escaped, name, sentence, tone};
use crate::reports::grade::answer::Likeness;
use crate::reports::grade::{Answer, Gradebook, Seat};

pub(super) fn section(book: &Gradebook, student: usize, gallery: &Gallery) -> String {
    let row = &book.students[student];
    let back =
        if book.students.len() > 1 { "<a class=\"back\" href=\"#gradebook\">Gradebook ↑</a>" } else { "" };
    let mut text = format!(
        "<section class=\"student\" id=\"s{}\" style=\"--answers:{}\">\n\
         <h2>{} <span class=\"score\">{} / {}</span>{back}</h2>\n<div class=\"answers\">\n",
        student + 1,
        book.questions.len(),
        name(&row.name),
        row.score(),
        book.max_score()
    );
    for question in 0..book.questions.len() {
        text += &card(book, Seat { student, question }, gallery);
    }
    text + "</div>\n</section>\n"
}

fn card(book: &Gradebook, seat: Seat, gallery: &Gallery) -> String {
    let question = &book.questions[seat.question];
    let answer = book.answer(seat);
    let likeness = match &answer.likeness {
        Some(Likeness::Figure(_)) => gallery.picture(seat),
        Some(Likeness::Text(text)) => {
            let lines: Vec<String> = text.lines().map(|line| escaped(&line.replace('\t', " "))).collect();
            Some(format!("<pre>{}</pre>", lines.join("\n")))
        }
        Some(Likeness::TooLarge { states }) => {
            Some(format!("<p>Too large to draw: {}.</p>", count(*states, "state")))
        }
        None => None,
    };
    format!(
        "<article class=\"{}\" id=\"{}\"><div class=\"feedback\">\
         <h3>{} <span class=\"verdict\">{}</span> <span class=\"score\">{} / {}</span></h3>\
         <p class=\"file\">{}</p>{}</div>{}</article>\n",
        tone(answer),
        anchor(seat),
        name(&question.name),
        answer.verdict.words(),
        answer.score,
        question.points,
        name(answer.file.as_deref().unwrap_or_default()),
        feedback(answer),
        likeness.map(|it| format!("<figure>{it}</figure>")).unwrap_or_default()
    )
}

fn feedback(answer: &Answer) -> String {
    let paragraph = |text: &String| format!("<p>{}</p>", sentence(text));
    let mut text: String = answer.reasons.iter().map(paragraph).collect();
    for (heading, examples) in answer.examples() {
        let words: Vec<String> =
            examples.iter().map(|it| format!("<code>{}</code>", escaped(&it.quoted))).collect();
        text += &format!("<p class=\"words\"><b>{heading}</b> {}</p>", words.join(" "));
    }
    text.extend(answer.advice().iter().map(paragraph));
    text
}
