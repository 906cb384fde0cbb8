//! Wall time and peak memory of whole commands.

use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use super::families::folder;
use crate::shell::Result;

pub type Line = Vec<OsString>;

#[derive(Clone, Copy, Default)]
pub struct Cost {
    pub seconds: f64,
    pub megabytes: f64,
}

/// The words of `template`, with each `{}` replaced by the next path.
pub fn line(template: &str, paths: &[&Path]) -> Line {
    let mut paths = paths.iter();
    let word = |word: &str| {
        if word == "{}" { paths.next().map(Into::into).unwrap_or_default() } else { word.into() }
    };
    template.split(' ').map(word).collect()
}

pub fn foma(input: &Path, output: &Path) -> Line {
    let read = format!("read att {}", input.display());
    let write = format!("write att {}", output.display());
    ["foma", "-q", "-e", &read, "-e", "minimize net", "-e", &write, "-s"].map(Into::into).to_vec()
}

pub fn seconds(line: &[OsString]) -> Result<f64> {
    let began = Instant::now();
    let status = Command::new(&line[0])
        .args(&line[1..])
        .env("LC_ALL", "C")
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .status()?;
    if status.success() {
        Ok(began.elapsed().as_secs_f64())
    } else {
        Err(format!("{line:?} failed ({status})").into())
    }
}

/// Through GNU time, since a child of this process would start with this one's peak.
fn cost(command: &[OsString]) -> Result<Cost> {
    let report = folder()?.join("peak");
    let seconds = seconds(&[&line("time -f %M -o {}", &[&report]), command].concat())?;
    Ok(Cost { seconds, megabytes: std::fs::read_to_string(report)?.trim().parse::<f64>()? / 1024.0 })
}

/// The value that this share of `values` does not pass.
pub fn percentile(values: impl IntoIterator<Item = f64>, share: f64) -> f64 {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    values[((values.len() as f64 * share).ceil() as usize).max(1) - 1]
}

pub fn median(costs: &[Cost]) -> Cost {
    let of = |part: fn(&Cost) -> f64| percentile(costs.iter().map(part), 0.5);
    Cost { seconds: of(|cost| cost.seconds), megabytes: of(|cost| cost.megabytes) }
}

/// Medians of three rounds. The commands take turns, so that a drifting machine slows them all alike.
pub fn medians(commands: &[Line]) -> Result<Vec<Cost>> {
    let mut costs = vec![Vec::new(); commands.len()];
    for (index, command) in commands.iter().enumerate().cycle().take(3 * commands.len()) {
        costs[index].push(cost(command)?);
    }
    Ok(costs.iter().map(|costs| median(costs)).collect())
}
