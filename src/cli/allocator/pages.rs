//! How glibc's allocator gets memory from the system. Page faults would take a tenth of a short run.

use std::sync::atomic::{AtomicUsize, Ordering};

/// From this size on a block may have a mapping of its own.
const MAPPED: usize = 4 << 20;
const HUGE_PAGE: usize = 2 << 20;

/// Where the heap may begin to have huge pages, or 0, and where it ended when they were last asked for.
static START: AtomicUsize = AtomicUsize::new(0);
static END: AtomicUsize = AtomicUsize::new(0);

/// Freed pages are kept, or each matrix would fault them in again. The heap grows in long steps, which huge pages
/// can fill. Its beginning has small ones, so that a tiny run clears little.
pub fn configure() {
    let settings =
        [(libc::M_MMAP_THRESHOLD, MAPPED), (libc::M_TRIM_THRESHOLD, 64 << 20), (libc::M_TOP_PAD, 16 << 20)];
    for (setting, bytes) in settings {
        // SAFETY: these settings only change when the allocator asks the system for memory, or returns it.
        unsafe { libc::mallopt(setting, bytes as i32) };
    }
    START.store((heap_end() + HUGE_PAGE / 2).next_multiple_of(HUGE_PAGE), Ordering::Relaxed);
}

fn heap_end() -> usize {
    // SAFETY: with 0 it changes nothing.
    unsafe { libc::sbrk(0) }.addr()
}

/// Asks for huge pages in the heap if it has grown, and in a new block that lies outside it.
#[inline(never)]
pub fn advise(block: *mut u8, size: usize) {
    let start = START.load(Ordering::Relaxed);
    let end = heap_end();
    let advise = |from: usize, to: usize| {
        // SAFETY: the advice changes no content, and is refused for addresses that are not mapped.
        unsafe { libc::madvise(block.with_addr(from).cast(), to - from, libc::MADV_HUGEPAGE) };
    };
    if start != 0 && start < end && END.swap(end, Ordering::Relaxed) != end {
        advise(start, end);
    }
    if start != 0 && size >= MAPPED && block.addr() > end {
        // All of the mapping, which could not be moved as one if its parts differed.
        // SAFETY: the block is live, and `System` had it from `malloc`.
        let size = unsafe { libc::malloc_usable_size(block.cast()) };
        advise(block.addr() & !0xfff, block.addr() + size);
    }
}
