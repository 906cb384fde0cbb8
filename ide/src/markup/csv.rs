//! Rows for a spreadsheet, in which no name becomes a formula.

/// One line, with its end. A field that a spreadsheet would compute gets an apostrophe before it.
pub fn row<'a>(fields: impl IntoIterator<Item = &'a str>) -> String {
    let fields: Vec<String> = fields.into_iter().map(field).collect();
    fields.join(",") + "\n"
}

fn field(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    let text = if is_formula { format!("'{text}") } else { text.into() };
    if text.contains([',', ';', '"', '\t', '\n', '\r']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_and_separators_stay_text() {
        assert_eq!(
            row(["a b", "=1+1", " @x", "say \"hi\", then", ""]),
            "a b,'=1+1,' @x,\"say \"\"hi\"\", then\",\n"
        );
    }
}
