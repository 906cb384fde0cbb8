//! The inside of the `nerode` binary, as a library for its own tests and fuzz targets. **Internal:** any
//! release may change this API. The library for programs is `nerode-automata`.

#![doc(hidden)]

#[cfg(not(target_family = "wasm"))]
pub mod cli;
mod disk;
pub mod lsp;
mod references;
