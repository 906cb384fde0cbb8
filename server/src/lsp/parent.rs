//! Notices that the editor has died. The end of standard input usually says so first, but not if another
//! process has inherited the pipe.

use std::time::Duration;

use serde_json::Value;

const POLL: Duration = Duration::from_secs(1);

/// The editor's process, if it can be seen from here. From inside a container it cannot.
pub fn find(process_id: &Value) -> Option<i32> {
    i32::try_from(process_id.as_i64()?).ok().filter(|&id| id > 0 && is_running(id))
}

pub async fn ended(process: Option<i32>) {
    let Some(id) = process else { return std::future::pending().await };
    loop {
        tokio::time::sleep(POLL).await;
        if !is_running(id) {
            return;
        }
    }
}

#[cfg(unix)]
fn is_running(id: i32) -> bool {
    use rustix::process::{Pid, test_kill_process};
    Pid::from_raw(id).is_some_and(|pid| test_kill_process(pid) != Err(rustix::io::Errno::SRCH))
}

#[cfg(not(unix))]
fn is_running(_: i32) -> bool {
    false
}
