//! The gradebook as CSV: students by questions.

use nerode_syntax::display::printable;

use super::Gradebook;
use crate::markup::csv;

/// Without it, Excel takes UTF-8 for the system's code page.
const BYTE_ORDER_MARK: char = '\u{feff}';

impl Gradebook {
    pub fn to_csv(&self) -> String {
        let names = self.questions.iter().map(|question| question.name.as_str());
        let mut text = csv::row(["student"].into_iter().chain(names).chain(["total", "to look at"]));
        for student in &self.students {
            let mut fields = vec![printable(&student.name).into_owned()];
            let mut to_look_at = Vec::new();
            for (question, answer) in self.questions.iter().zip(&student.answers) {
                fields.push(answer.score.to_string());
                if answer.why_to_look().is_some() {
                    let why = match answer.verdict {
                        verdict if !verdict.is_judged() => verdict.words(),
                        _ if answer.doubts.is_empty() => "other file",
                        _ => "doubt",
                    };
                    to_look_at.push(format!("{} ({why})", question.name));
                }
            }
            fields.push(student.score().to_string());
            fields.push(to_look_at.join(" "));
            text += &csv::row(fields.iter().map(String::as_str));
        }
        if !text.is_ascii() {
            text.insert(0, BYTE_ORDER_MARK);
        }
        text
    }
}
