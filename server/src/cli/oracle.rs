//! A user's program that says which words are in a language.

use std::collections::{BTreeSet, HashMap};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel, sync_channel};
use std::time::Duration;

use clap::Args;
use nerode_automata::Word;
use nerode_syntax::Names;
use nerode_syntax::display::{code, number};
use nerode_syntax::word::Words;

use super::{Failure, progress};
use crate::disk::explain;

const LONGEST_ANSWER: u64 = 256;
/// The words asked are remembered, so their length is bounded too: this many bytes for each allowed.
const BYTES_PER_QUERY: usize = 100;
/// How long a program whose input has ended gets to end by itself.
const GRACE: Duration = Duration::from_millis(200);

#[derive(Args)]
#[command(next_help_heading = "Asking an oracle")]
pub struct OracleArguments {
    /// How long to wait for one answer
    #[arg(long, value_name = "SECONDS", default_value_t = 10, value_parser = clap::value_parser!(u32).range(1..))]
    timeout: u32,
    /// The most words to ask about
    #[arg(long, value_name = "N", default_value_t = 2_000_000)]
    max_queries: usize,
}

/// The symbols of `--alphabet`, or else those of the words: their characters, or if one has a space, their pieces.
pub(super) fn symbols(alphabet: Option<&str>, words: &[String]) -> Result<Names, Failure> {
    if let Some(alphabet) = alphabet {
        return Ok(nerode_syntax::alphabet(alphabet)?);
    }
    let is_spaced = words.iter().any(|word| word.contains(char::is_whitespace));
    let no_symbols = Names::default();
    let mut found = BTreeSet::new();
    for word in words {
        let characters = Words::new(&no_symbols).pieces(word);
        if is_spaced && !characters.is_empty() {
            found.extend(word.replace(',', " ").split_whitespace().map(String::from));
        } else {
            found.extend(characters);
        }
    }
    Ok(found.iter().collect())
}

pub struct Oracle<'a> {
    child: Child,
    /// Its own thread writes, so that a program which does not read cannot block us.
    questions: Option<Sender<String>>,
    answers: Receiver<String>,
    words: Words<'a>,
    known: HashMap<String, bool>,
    bytes_asked: usize,
    timeout: Duration,
    max_queries: usize,
    /// The flag that makes the search smaller.
    lowered_by: &'static str,
}

fn shell(command: &str) -> Command {
    let (program, flag) = if cfg!(windows) { ("cmd", "/C") } else { ("sh", "-c") };
    let mut shell = Command::new(program);
    // Python holds its output back when that is a pipe, and most oracles are Python.
    shell.args([flag, command]).env("PYTHONUNBUFFERED", "1").stdin(Stdio::piped()).stdout(Stdio::piped());
    // In a group of its own, so that whatever the shell starts can be ended with it.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut shell, 0);
    shell
}

impl<'a> Oracle<'a> {
    pub(super) fn start(
        command: &str,
        symbols: &'a Names,
        arguments: &OracleArguments,
        lowered_by: &'static str,
    ) -> Result<Self, Failure> {
        let mut child = shell(command)
            .spawn()
            .map_err(|error| Failure(format!("cannot start the oracle: {}", explain(&error))))?;
        let (mut input, output) = child
            .stdin
            .take()
            .zip(child.stdout.take())
            .ok_or_else(|| Failure("the oracle has no pipes".into()))?;
        let (questions, to_ask) = channel::<String>();
        let (answered, answers) = sync_channel(4096);
        std::thread::spawn(move || to_ask.iter().try_for_each(|batch| input.write_all(batch.as_bytes())));
        std::thread::spawn(move || {
            let mut output = BufReader::new(output);
            let mut line = Vec::new();
            while output
                .by_ref()
                .take(LONGEST_ANSWER)
                .read_until(b'\n', &mut line)
                .is_ok_and(|length| length > 0)
                && answered.send(String::from_utf8_lossy(&line).trim().to_owned()).is_ok()
            {
                line.clear();
            }
        });
        let words = Words::new(symbols);
        let known = HashMap::new();
        Ok(Self {
            child,
            questions: Some(questions),
            answers,
            words,
            known,
            bytes_asked: 0,
            timeout: Duration::from_secs(arguments.timeout.into()),
            max_queries: arguments.max_queries,
            lowered_by,
        })
    }

    /// No word is asked twice, so the answers are consistent.
    pub(super) fn ask(&mut self, words: &[Word]) -> Result<Vec<bool>, Failure> {
        let lines: Vec<String> = words.iter().map(|word| self.words.verbatim(word)).collect();
        let mut new = Vec::new();
        let mut batch = String::new();
        for (word, line) in words.iter().zip(&lines) {
            if !self.known.contains_key(line) {
                self.known.insert(line.clone(), false);
                batch.extend([line, "\n"]);
                new.push((word, line));
            }
        }
        self.bytes_asked += batch.len();
        if self.known.len().max(self.bytes_asked / BYTES_PER_QUERY) > self.max_queries {
            let most = number(self.max_queries);
            return Err(Failure(format!(
                "the search passes the limit of {most} words asked; lower `{}` or raise `--max-queries`",
                self.lowered_by
            )));
        }
        progress::step(format!("Asking the oracle: {} words so far", number(self.known.len())));
        // If the program has ended, waiting for its answer says so.
        let _ = self.questions.as_ref().map(|questions| questions.send(batch));
        for (word, line) in new {
            let answer = self.answer(word)?;
            self.known.insert(line.clone(), answer);
        }
        Ok(lines.iter().map(|line| self.known[line]).collect())
    }

    fn answer(&mut self, word: &Word) -> Result<bool, Failure> {
        let complaint = match self.answers.recv_timeout(self.timeout) {
            Ok(line) if line == "1" || line == "0" => return Ok(line == "1"),
            Ok(line) => format!(
                "answered {} for {}, but an answer is 1 or 0",
                code(&line),
                self.words.in_message(word)
            ),
            Err(RecvTimeoutError::Timeout) => format!(
                "gave no answer for {} within the limit of {} s; it must flush each line, and `--timeout` raises the limit",
                self.words.in_message(word),
                self.timeout.as_secs()
            ),
            Err(RecvTimeoutError::Disconnected) => {
                std::thread::sleep(GRACE / 4);
                let status = self
                    .child
                    .try_wait()
                    .ok()
                    .flatten()
                    .map(|status| format!(" ({status})"))
                    .unwrap_or_default();
                let shown = self.words.in_message(word);
                format!(
                    "ended{status} before it answered for {shown}; it must print 1 or 0 for each line that it reads"
                )
            }
        };
        Err(Failure(format!("the oracle {complaint}")))
    }

    /// The number of words asked. An answer too many means that some were matched with the wrong words.
    pub(super) fn finish(mut self) -> Result<usize, Failure> {
        self.questions = None;
        match self.answers.recv_timeout(GRACE) {
            Ok(line) if line == "1" || line == "0" => Err(Failure(
                "the oracle gave more answers than it was asked for; it must print one line a word".into(),
            )),
            _ => Ok(self.known.len()),
        }
    }
}

impl Drop for Oracle<'_> {
    fn drop(&mut self) {
        #[cfg(unix)]
        if let Some(group) = rustix::process::Pid::from_raw(self.child.id() as i32) {
            let _ = rustix::process::kill_process_group(group, rustix::process::Signal::KILL);
        }
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
