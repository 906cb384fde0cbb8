//! Minimizing a million states, text to text, beside foma and OpenFst.

use std::path::Path;

use super::families::{NAMES, file, folder};
use super::measure::{Cost, Line, foma, line, medians};
use super::print_header;
use crate::shell::{Result, find_program};

const STATES: usize = 1_000_000;
const FORMS: [&str; 3] = ["att", "table", "edges"];

/// Its three programs in a pipe. The memory reported is that of the largest.
fn openfst(input: &Path, output: &Path) -> Result<Option<Line>> {
    let symbols = folder()?.join("symbols.txt");
    let letters: String =
        ('a'..='z').zip(1..).map(|(letter, number)| format!("{letter} {number}\n")).collect();
    std::fs::write(&symbols, format!("<eps> 0\n{letters}"))?;
    let script = r#"fstcompile --isymbols="$0" --osymbols="$0" "$1" | fstminimize | fstprint --isymbols="$0" --osymbols="$0" >"$2""#;
    Ok(find_program("fstminimize")
        .map(|_| line("sh -c {} {} {} {}", &[script.as_ref(), &symbols, input, output])))
}

pub fn run(nerode: &Path) -> Result {
    let columns = ["Family", "OpenFst", "foma", "Nerode", "Speed-up", "From a table", "From edges"];
    print_header("Minimizing a million states. Speed-ups are over foma.", &columns);
    let outputs = ["foma", "att", "table", "edges", "openfst"]
        .map(|name| folder().map(|folder| folder.join(format!("{name}.out"))));
    let outputs = outputs.into_iter().collect::<Result<Vec<_>>>()?;
    let mut log_sums = [0.0; FORMS.len()];
    for family in NAMES {
        let att = file(family, STATES, "att")?;
        let mut commands = vec![foma(&att, &outputs[0])];
        for (form, output) in FORMS.iter().zip(&outputs[1..]) {
            commands.push(line(
                "{} minimize {} --trim --to att -o {}",
                &[nerode, &file(family, STATES, form)?, output],
            ));
        }
        commands.extend(openfst(&att, &outputs[4])?);
        let costs = medians(&commands)?;
        let sizes =
            outputs[..commands.len()].iter().map(|path| Ok(std::fs::read_to_string(path)?.lines().count()));
        let sizes = sizes.collect::<Result<Vec<_>>>()?;
        if sizes.iter().any(|&size| size != sizes[0]) {
            return Err(format!("{family}: the minimal automata differ in size: {sizes:?} lines").into());
        }
        let show = |cost: &Cost| format!("{:.2} s, {:.0} MB", cost.seconds, cost.megabytes);
        let ratios: [f64; 3] = std::array::from_fn(|form| costs[0].seconds / costs[1 + form].seconds);
        log_sums.iter_mut().zip(ratios).for_each(|(sum, ratio)| *sum += ratio.ln());
        let peer = costs.get(4).map_or("not installed".into(), show);
        let [att, table, edges] = ratios;
        let foma = show(&costs[0]);
        let own = show(&costs[1]);
        let memory = |form: usize| costs[1 + form].megabytes;
        println!(
            "| {family} | {peer} | {foma} | {own} | {att:.1}× | {table:.1}×, {:.0} MB | {edges:.1}×, {:.0} MB |",
            memory(1),
            memory(2)
        );
    }
    let [att, table, edges] = log_sums.map(|sum| (sum / NAMES.len() as f64).exp());
    println!("| Geometric mean | | | | {att:.1}× | {table:.1}× | {edges:.1}× |");
    Ok(())
}
