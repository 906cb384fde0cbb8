//! The gradebook as one page, which needs no other file and no script.

mod overview;
mod pictures;
mod students;

use nerode_syntax::display::short;
use nerode_syntax::escaped;

pub use self::pictures::{Figures, Svg};
use super::{Answer, Gradebook, Seat, Verdict};

const STYLE: &str = include_str!("page.css");
/// Every name is escaped. This holds even if one were not.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

/// `pictures` has what [`Svg::of`] made of each of the distinct `figures`.
pub fn page(book: &Gradebook, figures: &Figures, pictures: &[Option<Svg>]) -> String {
    let title = escaped(book.title.as_deref().unwrap_or("Grades"));
    let mut page = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
         <title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n<h1>{title}</h1>\n"
    );
    let gallery = figures.gallery(pictures);
    page += &gallery.definitions();
    // A page for one student is handed to that student.
    if book.students.len() > 1 {
        page += &overview::sections(book);
    }
    for student in 0..book.students.len() {
        page += &students::section(book, student, &gallery);
    }
    page + "</body>\n</html>\n"
}

fn name(text: &str) -> String {
    escaped(&short(text))
}

/// A message, with what it has in backticks set as code.
fn sentence(text: &str) -> String {
    let pieces: Vec<String> = text.split('`').map(escaped).collect();
    let is_code = |index: usize| index % 2 == 1;
    let are_paired = pieces.len() % 2 == 1 && pieces.iter().skip(1).step_by(2).all(|piece| !piece.is_empty());
    if !are_paired {
        return escaped(text);
    }
    let set = |(index, piece)| if is_code(index) { format!("<code>{piece}</code>") } else { piece };
    pieces.into_iter().enumerate().map(set).collect()
}

fn anchor(seat: Seat) -> String {
    format!("s{}q{}", seat.student + 1, seat.question + 1)
}

/// `content` is HTML.
fn link(seat: Seat, content: &str) -> String {
    format!("<a href=\"#{}\">{content}</a>", anchor(seat))
}

/// The class that gives an answer its colour, and what the legend calls it.
const TONES: [(&str, &str); 4] =
    [("right", "correct"), ("part", "partial credit"), ("zero", "no points"), ("look", "not judged")];

fn tone(answer: &Answer) -> &'static str {
    match answer.verdict {
        Verdict::Correct => "right",
        verdict if !verdict.is_judged() => "look",
        _ if answer.score > Default::default() => "part",
        _ => "zero",
    }
}
