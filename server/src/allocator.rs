//! The system's allocator, with a request for huge pages on large blocks.
//!
//! A large automaton is a few large arrays that are touched once in order and then at random. With small
//! pages, faults and address translation take about a fifth of the time. Many Linux systems give huge pages
//! only where they are asked for. This is the project's only `unsafe` code.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::OnceLock;

use rustix::mm::{Advice, madvise};

/// Two huge pages, so that at least one fits however the block is aligned.
const LARGE: usize = 4 << 20;

/// Finding this out may panic, and an allocator must never unwind. So the allocator only reads it.
static PAGE_SIZE: OnceLock<usize> = OnceLock::new();

pub struct HugePages;

impl HugePages {
    /// Until this is called, blocks get no advice.
    pub fn enable() {
        PAGE_SIZE.get_or_init(rustix::param::page_size);
    }
}

/// The advice covers whole pages, the allocator's header included. Advice on a part of a mapping would split
/// it, and the block could then no longer grow in place.
#[inline]
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if size >= LARGE
        && !block.is_null()
        && let Some(&page_size) = PAGE_SIZE.get()
        && let Some(header) = block.addr().checked_rem(page_size)
    {
        // SAFETY: this advice changes neither the contents of memory nor the right to access it.
        let _ = unsafe {
            madvise(
                block.wrapping_sub(header).cast(),
                header + size + size_of::<usize>(),
                Advice::LinuxHugepage,
            )
        };
    }
    block
}

// SAFETY: each method passes its caller's promises on to `System`, and returns what that returns.
unsafe impl GlobalAlloc for HugePages {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        advised(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
