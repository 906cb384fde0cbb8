//! How long the editor waits, against one whole foma run on the same automaton.

use std::path::Path;
use std::time::Instant;

use serde_json::{Value, json};

use super::client::Client;
use super::families::{Dice, NAMES, file, folder};
use super::measure::{foma, percentile, seconds};
use super::print_header;
use crate::shell::Result;

const URI: &str = "untitled:large";
const OTHER: &str = "untitled:small";
const SAMPLES: usize = 40;

fn at(uri: &str, line: usize, character: usize) -> Value {
    json!({"textDocument": {"uri": uri}, "position": {"line": line, "character": character}})
}

pub fn run(nerode: &Path) -> Result {
    let columns =
        ["Family", "States", "foma", "Edit to diagnostics", "Hover", "Completion", "Another file's hover"];
    print_header("Milliseconds in the editor, on a table: 95th percentiles of 40.", &columns);
    for (size, family) in [100_000, 10_000].into_iter().flat_map(|size| NAMES.map(|family| (size, family))) {
        let run_foma = foma(&file(family, size, "att")?, &folder()?.join("foma.out"));
        let peer = percentile((0..5).map(|_| seconds(&run_foma)).collect::<Result<Vec<_>>>()?, 0.5);
        let text = std::fs::read_to_string(file(family, size, "table")?)?;
        let [edit, hover, completion, other] =
            latencies(nerode, &text)?.map(|samples| 1e3 * percentile(samples, 0.95));
        let states = text.lines().count() - 1;
        println!(
            "| {family} | {states} | {:.0} | {edit:.1} | {hover:.1} | {completion:.1} | {other:.1} |",
            1e3 * peer
        );
    }
    Ok(())
}

fn latencies(nerode: &Path, text: &str) -> Result<[Vec<f64>; 4]> {
    let mut client = Client::start(nerode)?;
    let mut dice = Dice(1);
    let mut rows = text.lines().map(String::from).collect::<Vec<_>>();
    let [mut edits, mut hovers, mut completions, mut others] = [const { Vec::new() }; 4];
    client.open(OTHER, "a\n-> p q\n* q p\n")?;
    client.open(URI, text)?;
    // The first hover on each version builds the splitting tree, and is left out.
    for sample in 0..=SAMPLES {
        let line = 1 + dice.roll(rows.len() - 1);
        let place = at(URI, line, rows[line].find('q').unwrap_or(0) + 1);
        let (_, hover) = client.request("textDocument/hover", place)?;
        let (_, completion) =
            client.request("textDocument/completion", at(URI, line, rows[line].len() - 1))?;
        hovers.extend((sample > 0).then_some(hover));
        completions.extend((sample > 0).then_some(completion));
    }
    // Each edit points a row's last transition at another state.
    for version in 2..2 + SAMPLES {
        let line = 1 + dice.roll(rows.len() - 1);
        let target = format!("q{}", dice.roll(rows.len() - 1));
        let start = rows[line].rfind(' ').unwrap_or(0) + 1;
        let end = rows[line].len();
        rows[line].replace_range(start.., &target);
        let range =
            json!({"start": {"line": line, "character": start}, "end": {"line": line, "character": end}});
        let change = json!({"textDocument": {"uri": URI, "version": version}, "contentChanges": [{"range": range, "text": target}]});
        let began = Instant::now();
        client.notify("textDocument/didChange", change)?;
        client.await_diagnostics(URI, version)?;
        edits.push(began.elapsed().as_secs_f64());
    }
    // The other file is asked while the large one is being analysed.
    for version in 2 + SAMPLES..2 + 2 * SAMPLES {
        client.notify(
            "textDocument/didChange",
            json!({"textDocument": {"uri": URI, "version": version}, "contentChanges": []}),
        )?;
        others.push(client.request("textDocument/hover", at(OTHER, 1, 3))?.1);
    }
    Ok([edits, hovers, completions, others])
}
