//! How glibc's allocator gets memory from the system. Page faults would take a tenth of a short run.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};

/// From this size on a block may have a mapping of its own.
const MAPPED: usize = 4 << 20;
const HUGE_PAGE: usize = 2 << 20;
/// The space that glibc reserves, and aligns, for the heap of a further thread.
const ARENA: usize = 64 << 20;
/// A tiny run has no block of this size.
const LARGE: usize = 64 << 10;

/// Where the main heap began, or 0, and where it ended when huge pages were last asked for.
static START: AtomicUsize = AtomicUsize::new(0);
static END: AtomicUsize = AtomicUsize::new(0);
/// How many more threads may skip to a huge page. What they skip is never freed.
static SKIPS: AtomicUsize = AtomicUsize::new(8);

thread_local! {
    static HAS_SKIPPED: Cell<bool> = const { Cell::new(false) };
}

/// Freed pages are kept, or each matrix would fault them in again. The heap grows in long steps, which huge pages
/// can fill. It has small ones until a block is large, so that a tiny run clears little.
pub fn configure() {
    let settings =
        [(libc::M_MMAP_THRESHOLD, MAPPED), (libc::M_TRIM_THRESHOLD, 64 << 20), (libc::M_TOP_PAD, 16 << 20)];
    for (setting, bytes) in settings {
        // SAFETY: these settings only change when the allocator asks the system for memory, or returns it.
        unsafe { libc::mallopt(setting, bytes as i32) };
    }
    START.store(heap_end(), Ordering::Relaxed);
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
    if start == 0 {
        return;
    }
    if (LARGE..MAPPED).contains(&size)
        && !HAS_SKIPPED.replace(true)
        && SKIPS.try_update(Ordering::Relaxed, Ordering::Relaxed, |skips| skips.checked_sub(1)).is_ok()
    {
        let top = block.addr() + size;
        let page = top.next_multiple_of(HUGE_PAGE);
        if top > end {
            advise(page, page.next_multiple_of(ARENA));
        }
        // SAFETY: any size may be asked for, and the block is never used.
        std::hint::black_box(unsafe { libc::malloc(page - top) });
    }
    let first = (start + HUGE_PAGE / 8).next_multiple_of(HUGE_PAGE);
    if first < end && END.swap(end, Ordering::Relaxed) != end {
        advise(first, end);
    }
    if size >= MAPPED && block.addr() > end {
        // All of the mapping, which could not be moved as one if its parts differed.
        // SAFETY: the block is live, and `System` had it from `malloc`.
        let size = unsafe { libc::malloc_usable_size(block.cast()) };
        advise(block.addr() & !0xfff, block.addr() + size);
    }
}
