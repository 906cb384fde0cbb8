//! What ten times the states cost.

use std::path::Path;
use std::time::Instant;

use serde_json::json;

use super::client::Client;
use super::families::{NAMES, file};
use super::measure::{Cost, line, median, medians};
use super::print_header;
use crate::shell::Result;

const URI: &str = "untitled:large";

pub fn run(nerode: &Path) -> Result {
    let columns = ["Family", "`minimize`", "`check`", "`info`", "`equiv`", "Quotient action"];
    print_header("A million states in a table, and in brackets the factors from 100,000.", &columns);
    for family in NAMES {
        let [small, large] = [100_000, 1_000_000].map(|size| costs(nerode, family, size));
        let cell = |(small, large): (&Cost, &Cost)| {
            let time = large.seconds / small.seconds;
            let memory = large.megabytes / small.megabytes;
            format!("{:.2} s ({time:.0}×), {:.0} MB ({memory:.0}×)", large.seconds, large.megabytes)
        };
        println!("| {family} | {} |", small?.iter().zip(&large?).map(cell).collect::<Vec<_>>().join(" | "));
    }
    Ok(())
}

fn costs(nerode: &Path, family: &str, size: usize) -> Result<Vec<Cost>> {
    let table = file(family, size, "table")?;
    let att = file(family, size, "att")?;
    // `check` exits with 1 on a warning, which is no failure here.
    let check = Path::new(r#""$0" check "$1"; [ $? -le 1 ]"#);
    let mut costs = medians(&[
        line("{} minimize {}", &[nerode, &table]),
        line("sh -c {} {} {}", &[check, nerode, &table]),
        line("{} info {} --format json", &[nerode, &table]),
        line("{} equiv {} {}", &[nerode, &table, &att]),
    ])?;
    costs.push(median(&(0..3).map(|_| quotient_action(nerode, &table)).collect::<Result<Vec<_>>>()?));
    Ok(costs)
}

/// From asking for the actions to having the edit. An unreachable row makes sure that there is one.
fn quotient_action(nerode: &Path, table: &Path) -> Result<Cost> {
    let text = std::fs::read_to_string(table)?;
    let columns = text.lines().next().unwrap_or_default().split_whitespace().count();
    let mut client = Client::start(nerode)?;
    client.open(URI, &format!("{text}\nextra{}\n", " q0".repeat(columns)))?;
    let began = Instant::now();
    let start = json!({"line": 0, "character": 0});
    let params = json!({"textDocument": {"uri": URI}, "range": {"start": start, "end": start}, "context": {"diagnostics": []}});
    let (actions, _) = client.request("textDocument/codeAction", params)?;
    let is_quotient = |action: &&serde_json::Value| {
        action["title"].as_str().is_some_and(|title| title.starts_with("Replace with quotient"))
    };
    let action =
        actions.as_array().into_iter().flatten().find(is_quotient).ok_or("the quotient is not offered")?;
    client.request("codeAction/resolve", action.clone())?;
    Ok(Cost { seconds: began.elapsed().as_secs_f64(), megabytes: client.peak_megabytes()? })
}
