//! JFLAP's files of the type `re`. There `+` is always union, `!` is ε, and besides those only `*` and parentheses
//! are operators.

use quick_xml::escape::escape;

use super::read::parsed;
use super::xml::Document;
use crate::expression::{self, Context, Operators};
use crate::formats::regex::{self, ExpressionMap};
use crate::model::{Code, Machine, Problem};
use crate::reading::{
    Comments, Dialect, Format, Holds, ReadOptions, Reader, Reading, Written, refused, unreadable,
};
use crate::text::display::code;
use crate::text::notation::{is_epsilon, lone_character};
use crate::text::{Refusal, Span};

const OPERATORS: &str = "()*+!";
/// Other notations have these as operators.
const LIKE_OPERATORS: &str = "|∪?[{^Σ∅ø ";

/// The reader of JFLAP's automata passes these files on.
pub(crate) const FORMAT: Format = Format::of(&Dialect {
    reader: Some(Reader::by_keywords(|_, _| false, read)),
    comments: Comments::Placed(|text, _, are_its_own| are_its_own.then(|| text.into())),
    measures_its_text: true,
    declares_encoding: true,
    operators: Some(Operators::Textbook),
    ..Dialect::new("jff-regex", &["jff"], |machine, _| write(machine))
});

/// The same expression in our own notation.
fn translated(theirs: &str) -> String {
    let mut ours = String::new();
    for sign in theirs.split_inclusive(|_| true) {
        match sign {
            "+" => ours.push('|'),
            "(" | ")" | "*" => ours.push_str(sign),
            _ if sign == "!" || is_epsilon(sign) => ours.push('ε'),
            "\"" | "\\" => ours.extend(["\"\\", sign, "\""]),
            _ => ours.extend(["\"", sign, "\""]),
        }
    }
    if ours.is_empty() { "ε".into() } else { ours }
}

fn read(text: &str, options: &ReadOptions) -> Reading {
    match parsed(text, FORMAT, options) {
        Ok(document) => read_document(text, &document, options),
        Err(refusal) => *refusal,
    }
}

pub(super) fn read_document(text: &str, document: &Document, options: &ReadOptions) -> Reading {
    let Some(element) = document.child(0, "expression") else {
        let span = Span::of(document.elements[0].tag, text);
        return refused(FORMAT, Code::Syntax, span, "This file has no `<expression>`.");
    };
    let theirs = element.text.trim();
    let ours = translated(theirs);
    let mut symbols = options.alphabet.clone().unwrap_or_default();
    let mut parsed =
        match expression::parse(&ours, Span::new(0, ours.len()), &mut symbols, Context::default()) {
            Ok(parsed) => parsed,
            Err(problem) => {
                return refused(FORMAT, problem.code, element.content, &problem.message.replace('|', "+"));
            }
        };
    parsed.doubts.clear();
    if let Some(sign) = theirs.matches(|it| LIKE_OPERATORS.contains(it)).next() {
        let message = format!(
            "JFLAP reads {} as a symbol. Its only operators are `+`, `*` and parentheses.",
            code(sign)
        );
        parsed.doubts.push(Problem::new(Code::SuspiciousLabel, element.content, message));
    }
    let remarks = document.remarks(text).map(|words| words.trim().to_owned()).collect();
    // A new expression cannot go into `<expression/>`, nor in the place of one with comments in it.
    let is_replaceable = element.content.end < element.whole.end && !text[element.content].contains("<!--");
    let print = if is_replaceable { print } else { no_place };
    let map =
        ExpressionMap { span: element.content, has_wildcard: false, remarks, print, displaced: Vec::new() };
    regex::reading(FORMAT, parsed, symbols, map, options)
}

fn no_place(_: &Machine) -> Result<String, Refusal> {
    Err(Refusal("this `<expression>` has no end tag or holds a comment, so it is not replaced".into()))
}

fn print(machine: &Machine) -> Result<String, Refusal> {
    let is_letter = |name: &str| {
        let is_plain =
            |it: char| it.is_ascii_graphic() && !OPERATORS.contains(it) && !LIKE_OPERATORS.contains(it);
        lone_character(name).is_some_and(is_plain)
    };
    if let Some(name) = machine.symbols.iter().find(|name| !is_letter(name)) {
        return Err(Refusal(format!("a JFLAP expression cannot hold the symbol {}", code(name))));
    }
    // Each symbol is printed as a character that no notation gives a meaning to, and then put back.
    let stand_in = |index: usize| char::from_u32(0x4e00 + index as u32).unwrap_or_default().to_string();
    let stand_ins: Vec<String> = (0..machine.symbols.len()).map(stand_in).collect();
    let symbols = stand_ins.iter().map(String::as_str).collect();
    let disguised = Machine { symbols, ..machine.clone() };
    let mut theirs = String::new();
    for sign in regex::print(&disguised, Operators::Textbook)?.split_inclusive(|_| true) {
        theirs.push_str(match (sign, disguised.find_symbol(sign)) {
            (_, Some(symbol)) => machine.symbol(symbol),
            ("|" | "∪" | "+", _) => "+",
            ("ε", _) => "!",
            ("(" | ")" | "*", _) => sign,
            (" ", _) => "",
            ("∅", _) => return Err(Refusal("a JFLAP expression cannot be the empty language".into())),
            _ => return Err(unreadable(FORMAT)),
        });
    }
    if regex::is_misprint(&translated(&theirs), machine) {
        Err(unreadable(FORMAT))
    } else {
        Ok(escape(theirs).into())
    }
}

fn write(machine: &Machine) -> Result<Written, Refusal> {
    let text = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>re</type>\n\t\
         <expression>{}</expression>\n</structure>\n",
        print(machine)?
    );
    Ok(Written { holds: Holds::Checked, ..text.into() })
}
