//! The server inside another program that has no threads, clock or streams to give it, as in WebAssembly.
//! Nothing happens between that program's calls.

use std::io;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};

use tokio::runtime::Runtime;
use tokio::sync::{Notify, Semaphore};
use tokio::task::JoinHandle;

use super::dispatch;
use super::frames::Frame;
use super::messages::{Incoming, decode};
use super::outbox::{Outbox, Outgoing};
use super::workers::{Delivery, Job, Workers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// It waits for a message.
    Idle,
    /// It waits for [`Embedded::run_job`].
    HasJob,
    Exited,
}

pub struct Embedded {
    runtime: Runtime,
    /// Signalled when no task can go on.
    is_stalled: Arc<Notify>,
    dispatch: JoinHandle<bool>,
    inbox: tokio::sync::mpsc::Sender<Incoming>,
    outgoing: Receiver<Outgoing>,
    jobs: Receiver<Job>,
    next_job: Option<Job>,
    last_result: Option<Delivery>,
}

impl Embedded {
    pub fn new() -> io::Result<Self> {
        let is_stalled = Arc::new(Notify::new());
        let signal = is_stalled.clone();
        // Woken at the moment when it would sleep, the runtime returns instead.
        let runtime = tokio::runtime::Builder::new_current_thread()
            .on_thread_park(move || signal.notify_one())
            .build()?;
        let (inbox, incoming) = tokio::sync::mpsc::channel(Semaphore::MAX_PERMITS);
        let (outbox, outgoing) = Outbox::open();
        let (queue, jobs) = channel();
        let dispatch = runtime.spawn(dispatch::run(incoming, outbox, Workers::Queue(queue)));
        Ok(Self { runtime, is_stalled, dispatch, inbox, outgoing, jobs, next_job: None, last_result: None })
    }

    /// Takes the JSON of one message, for [`Embedded::advance`] to deal with.
    pub fn receive(&self, body: Vec<u8>) {
        for message in decode(Frame::Body(body)) {
            let _ = self.inbox.try_send(message);
        }
    }

    /// Does all that is quick, and gives `send` the JSON of each message for the client.
    pub fn advance(&mut self, mut send: impl FnMut(&[u8])) -> Status {
        // The messages go first, so that an edit among them voids the result.
        self.run_until_stalled();
        if let Some(deliver) = self.last_result.take() {
            deliver();
            self.run_until_stalled();
        }
        for body in self.outgoing.try_iter().filter_map(Outgoing::into_body) {
            send(&body);
        }
        if self.dispatch.is_finished() {
            return Status::Exited;
        }
        self.next_job = self.next_job.take().or_else(|| self.jobs.try_recv().ok());
        if self.next_job.is_some() { Status::HasJob } else { Status::Idle }
    }

    /// Does one step of an analysis, or one request. Messages that are received before the next
    /// [`Embedded::advance`] can still make its result void.
    pub fn run_job(&mut self) {
        if let Some(job) = self.next_job.take() {
            self.last_result = Some(job());
        }
    }

    fn run_until_stalled(&self) {
        self.runtime.block_on(self.is_stalled.notified());
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;

    const URI: &str = "page:/a.dfa";
    const REDUNDANT: &str = "start: p\naccept: p q\np a -> q\nq a -> p\n";

    struct Host(Embedded, Vec<Value>);

    impl Host {
        fn with_open(text: &str) -> Self {
            let host = Self(Embedded::new().unwrap(), Vec::new());
            let capabilities = json!({"textDocument": {"publishDiagnostics": {"versionSupport": true}}});
            host.send(json!({"id": 0, "method": "initialize", "params": {"capabilities": capabilities}}));
            let item = json!({"uri": URI, "languageId": "dfa", "version": 1, "text": text});
            host.send(json!({"method": "textDocument/didOpen", "params": {"textDocument": item}}));
            host
        }

        fn send(&self, mut message: Value) {
            message["jsonrpc"] = "2.0".into();
            self.0.receive(message.to_string().into_bytes());
        }

        fn change(&self, version: i32, text: &str) {
            let params =
                json!({"textDocument": {"uri": URI, "version": version}, "contentChanges": [{"text": text}]});
            self.send(json!({"method": "textDocument/didChange", "params": params}));
        }

        fn hover(&self, id: i32) {
            let params = json!({"textDocument": {"uri": URI}, "position": {"line": 2, "character": 0}});
            self.send(json!({"id": id, "method": "textDocument/hover", "params": params}));
        }

        fn advance(&mut self) -> Status {
            self.0.advance(|body| self.1.push(serde_json::from_slice(body).unwrap()))
        }

        /// Runs at most so many jobs, and says how many there were.
        fn run(&mut self, most: usize) -> usize {
            let mut jobs = 0;
            while jobs < most && self.advance() == Status::HasJob {
                self.0.run_job();
                jobs += 1;
            }
            jobs
        }

        fn published_versions(&self) -> Vec<i64> {
            self.1.iter().filter_map(|message| message["params"]["version"].as_i64()).collect()
        }

        fn reply(&self, id: i32) -> &Value {
            self.1.iter().find(|message| message["id"] == id).unwrap()
        }
    }

    #[test]
    fn diagnostics_come_before_the_answers_that_waited_for_the_analysis() {
        let mut host = Host::with_open(REDUNDANT);
        host.hover(1);
        host.run(usize::MAX);
        assert_eq!(host.1[1]["params"]["diagnostics"][0]["code"], "equivalent-states");
        assert!(host.1[2]["result"]["contents"].to_string().contains('q'));
    }

    #[test]
    fn a_burst_of_edits_takes_the_jobs_of_one() {
        let jobs_of_one = Host::with_open(REDUNDANT).run(usize::MAX);
        let mut host = Host::with_open(REDUNDANT);
        for version in 2..=200 {
            host.change(version, REDUNDANT);
        }
        assert!(host.run(usize::MAX) <= jobs_of_one + 1);
        assert_eq!(host.published_versions(), [200]);
    }

    #[test]
    fn an_edit_during_any_job_voids_the_older_version() {
        let jobs_of_one = Host::with_open(REDUNDANT).run(usize::MAX);
        for jobs in 0..=jobs_of_one {
            let mut host = Host::with_open(REDUNDANT);
            host.hover(1);
            host.run(jobs);
            host.change(2, "start: p\n");
            host.run(usize::MAX);
            assert_eq!(host.published_versions(), [2], "after {jobs} jobs");
            assert_eq!(host.reply(1)["error"]["code"], -32801, "after {jobs} jobs");
        }
    }

    #[test]
    fn an_edit_cuts_short_the_work_on_a_document_of_many_automata() {
        let fences = format!("```dfa\n{REDUNDANT}```\n").repeat(50);
        let mut host = Host::with_open(REDUNDANT);
        host.run(usize::MAX);
        let item = json!({"uri": "page:/a.md", "languageId": "markdown", "version": 7, "text": fences});
        host.send(json!({"method": "textDocument/didOpen", "params": {"textDocument": item}}));
        assert_eq!(host.run(60), 60);
        host.send(
            json!({"method": "textDocument/didClose", "params": {"textDocument": {"uri": "page:/a.md"}}}),
        );
        assert!(host.run(usize::MAX) <= 1);
        assert_eq!(host.published_versions(), [1]);
    }

    #[test]
    fn exit_ends_it() {
        let mut host = Host::with_open(REDUNDANT);
        host.run(usize::MAX);
        assert_eq!(host.advance(), Status::Idle);
        host.send(json!({"id": 1, "method": "shutdown"}));
        host.send(json!({"method": "exit"}));
        assert_eq!(host.advance(), Status::Exited);
        assert_eq!(host.reply(1)["result"], Value::Null);
    }
}
