//! The language server as a WebAssembly module. `vscode-extension/wasm/program.ts` is the other side of these
//! functions. Only bytes pass, so no generated bindings are needed.

// Rust counts an allocator as unsafe, and naming an import or an export. No pointer is followed here.
#![allow(unsafe_code)]

mod allocator;

use std::cell::RefCell;
use std::io::{self, Write};

use nerode::lsp::{Embedded, Status};

// Each takes UTF-8, and copies it before it returns.
#[link(wasm_import_module = "nerode")]
unsafe extern "C" {
    safe fn send_message(address: *const u8, length: usize);
    safe fn write_log(address: *const u8, length: usize);
    safe fn panicked(address: *const u8, length: usize);
}

thread_local! {
    static SERVER: RefCell<Embedded> = RefCell::new(Embedded::new().expect("its runtime needs no I/O"));
    static MESSAGE: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

struct Log;

impl Write for Log {
    fn write(&mut self, line: &[u8]) -> io::Result<usize> {
        write_log(line.as_ptr(), line.len());
        Ok(line.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn start() {
    std::panic::set_hook(Box::new(|panic| {
        let text = panic.to_string();
        panicked(text.as_ptr(), text.len());
    }));
    tracing_subscriber::fmt()
        .with_writer(|| Log)
        .with_max_level(tracing::Level::WARN)
        .with_target(false)
        .without_time()
        .init();
}

/// Where to write the message for [`receive`].
#[unsafe(no_mangle)]
pub extern "C" fn make_room(length: usize) -> *mut u8 {
    MESSAGE.set(vec![0; length]);
    MESSAGE.with_borrow_mut(|message| message.as_mut_ptr())
}

#[unsafe(no_mangle)]
pub extern "C" fn receive() {
    SERVER.with_borrow(|server| server.receive(MESSAGE.take()));
}

#[unsafe(no_mangle)]
pub extern "C" fn advance() -> u32 {
    match SERVER.with_borrow_mut(|server| server.advance(|body| send_message(body.as_ptr(), body.len()))) {
        Status::Idle => 0,
        Status::HasJob => 1,
        Status::Exited => 2,
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn run_job() {
    SERVER.with_borrow_mut(Embedded::run_job);
}
