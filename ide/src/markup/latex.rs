//! LaTeX that pdflatex compiles with the packages of any installation, and that stays within the page.

use nerode_syntax::latex;

pub const PREAMBLE: &str = "\
\\documentclass{article}
\\usepackage[a4paper,margin=2cm]{geometry}
\\usepackage{array}
\\setlength{\\parindent}{0pt}
\\setlength{\\parskip}{1ex}
\\renewcommand{\\arraystretch}{1.15}
\\begin{document}
\\raggedright\\frenchspacing";

/// Where a line may break if it has to.
const BREAK: &str = "\\penalty200{}";
const GOOD_BREAK: &str = "\\allowbreak{}";
/// In ems, as are all widths.
const PAGE_WIDTH: f64 = 47.0;
/// Where a table has to be split.
const WIDEST_COLUMN: f64 = 13.0;
/// No column is squeezed further, and a wider word may be broken.
const NARROWEST_COLUMN: f64 = 9.0;
const COLUMN_GAP: f64 = 1.25;
/// Of a table, which cannot run over a page.
const MOST_LINES: usize = 45;
/// Of a listing, in characters: what surely fits the page, and what surely fits TeX's input buffer.
const LONGEST_UNBROKEN_LINE: usize = 80;
const LONGEST_LINE: usize = 2_000;
/// Those past Latin-1 that the default font has, or can put together.
const FURTHER_LETTERS: &str = "ĀāĂăĆćČčĎďĒēĖėĚěĞğĪīİıŁłŃńŇňŌōŐőŒœŘřŚśŞşŠšŢţŤťŪūŮůŰűŹźŻżŽž";

/// pdflatex stops at a character that it does not know, so such a one is given by its number.
fn character(character: char) -> String {
    let is_accented = (('À'..='ÿ').contains(&character) && !"ÐðÞþ÷".contains(character))
        || FURTHER_LETTERS.contains(character);
    match character {
        '×' => "${\\times}$".into(),
        '≈' => "${\\approx}$".into(),
        '→' => "${\\to}$".into(),
        '…' => "\\dots{}".into(),
        '\'' => "'{}".into(),
        ' '..='~' => latex::escaped(character),
        _ if is_accented || latex::formula(character).is_some() => latex::escaped(character),
        _ => format!("\\textsf{{[U+{:04X}]}}", u32::from(character)),
    }
}

pub fn text(text: &str) -> String {
    let mut escaped = String::new();
    for (index, word) in text.split(' ').enumerate() {
        if index > 0 {
            // TeX would run several spaces together.
            escaped += if word.is_empty() { "\\ " } else { " " };
        }
        let may_break = width(&word.chars().map(character).collect::<String>()) > NARROWEST_COLUMN;
        for letter in word.chars() {
            escaped += &character(letter);
            if may_break {
                escaped += if ",|".contains(letter) { GOOD_BREAK } else { BREAK };
            }
        }
    }
    escaped
}

/// Lines in a font of one width. `verbatim` would not do: it ends at a name that says so, and knows no ε.
pub fn listing(text: &str) -> String {
    let typed = |letter: char| match letter {
        ' ' | '\t' => "~".into(),
        _ if letter.is_ascii_punctuation() && !"(),.:*".contains(letter) => {
            format!("\\symbol{{{}}}{{}}", u32::from(letter))
        }
        _ => character(letter),
    };
    let mut listing = String::from("{\\ttfamily\\setlength{\\parskip}{0pt}\n");
    for line in text.lines() {
        let fits = line.is_ascii() && line.len() <= LONGEST_UNBROKEN_LINE;
        let letters: Vec<String> = line.chars().map(typed).collect();
        for piece in letters.chunks(LONGEST_LINE) {
            listing += &format!("\\mbox{{}}{}%\n", piece.join(if fits { "" } else { BREAK }));
        }
        listing += "\\mbox{}\\par\n";
    }
    listing + "}"
}

/// A little more than `styled` takes.
fn width(styled: &str) -> f64 {
    let styled =
        styled.replace(BREAK, "").replace(GOOD_BREAK, "").replace("\\texttt", "").replace("\\textsf", "");
    let mut width = 0.0;
    let mut letters = styled.chars().peekable();
    while let Some(letter) = letters.next() {
        width += match letter {
            '\\' if letters.next_if(|next| "{}".contains(*next)).is_some() => 0.5,
            '\\' => {
                while letters.next_if(char::is_ascii_alphanumeric).is_some() {}
                0.9
            }
            '{' | '}' | '$' => 0.0,
            ',' | ' ' | '|' | '(' | ')' => 0.4,
            'W' | 'M' | 'Æ' => 1.05,
            _ if letter.is_uppercase() || "mw+=<>@#%&".contains(letter) => 0.85,
            _ => 0.55,
        };
    }
    width
}

/// A table that is larger than the page becomes several, each of which repeats the header and the first `keys`
/// columns. `longtable` would need a second run of pdflatex to align them.
pub fn table(rows: &[Vec<String>], keys: usize) -> String {
    let count = rows.first().map_or(0, Vec::len);
    let cells = |column: usize| rows.iter().filter_map(move |row| row.get(column));
    let natural: Vec<f64> =
        (0..count).map(|column| cells(column).map(|cell| width(cell)).fold(0.0, f64::max)).collect();
    let taken = |column: usize, widest: f64| natural[column].min(widest) + COLUMN_GAP;
    let fits = |widest: &f64| (0..count).map(|column| taken(column, *widest)).sum::<f64>() <= PAGE_WIDTH;
    let widest = (NARROWEST_COLUMN as u32..=PAGE_WIDTH as u32)
        .rev()
        .map(f64::from)
        .find(fits)
        .unwrap_or(WIDEST_COLUMN);
    let mut parts = Vec::new();
    let mut columns: Vec<usize> = Vec::new();
    for column in 0..count {
        let used: f64 = columns.iter().map(|&column| taken(column, widest)).sum();
        if columns.len() > keys && used + taken(column, widest) > PAGE_WIDTH {
            parts.push(columns);
            columns = (0..keys).collect();
        }
        columns.push(column);
    }
    parts.push(columns);
    let kind = |column: usize| {
        if natural[column] > widest { format!(">{{\\raggedright}}p{{{widest}em}}") } else { "l".into() }
    };
    let mut tables = Vec::new();
    for columns in parts {
        let mut kinds: Vec<String> = columns.iter().map(|&column| kind(column)).collect();
        if keys < kinds.len() {
            kinds.insert(keys, "|".into());
        }
        let header = line(&cells_in(&rows[0], &columns));
        for body in pages(&rows[1..], &columns, keys, widest) {
            let kinds = kinds.concat();
            tables.push(format!(
                "\\begin{{tabular}}{{{kinds}}}\n{header}\\hline\n{body}\\end{{tabular}}\\medskip"
            ));
        }
    }
    tables.join("\n\n")
}

fn cells_in<'a>(row: &'a [String], columns: &[usize]) -> Vec<&'a str> {
    columns.iter().map(|&column| row.get(column).map_or("", String::as_str)).collect()
}

/// The braces keep a `[` or a `*` from being an option of the row before.
fn line(cells: &[&str]) -> String {
    format!("{{}}{} \\tabularnewline\n", cells.join(" & "))
}

/// These columns of `rows`, in pieces that fit a page.
fn pages(rows: &[Vec<String>], columns: &[usize], keys: usize, widest: f64) -> Vec<String> {
    let mut pages = Vec::new();
    let mut page = String::new();
    let mut lines = 0;
    for row in rows {
        let cells = cells_in(row, columns);
        // A triangle's first rows have nothing in its later columns.
        if cells.len() > keys && cells[keys..].iter().all(|cell| cell.is_empty()) {
            continue;
        }
        let height = cells.iter().map(|cell| (width(cell) / widest).ceil() as usize).max().unwrap_or(1);
        if lines > 0 && lines + height > MOST_LINES {
            pages.push(std::mem::take(&mut page));
            lines = 0;
        }
        page += &line(&cells);
        lines += height;
    }
    pages.push(page);
    pages
}
