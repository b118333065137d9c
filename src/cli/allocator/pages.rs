//! How glibc's allocator gets memory from the system. Page faults would take a tenth of a short run.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::mapped::{self, HUGE_PAGE, MAPPED};
use super::probe;

/// The space that glibc reserves, and aligns, for the heap of a further thread.
const ARENA: usize = 64 << 20;
/// A tiny run has no block of this size.
const LARGE: usize = 64 << 10;
/// What a thread skips is never freed, so only this many do.
const MAX_SKIPS: usize = 8;

/// Where the main heap began, or 0, and where it ended when huge pages were last asked for.
static START: AtomicUsize = AtomicUsize::new(0);
static END: AtomicUsize = AtomicUsize::new(0);
/// How many more threads may skip to a huge page.
static SKIPS: AtomicUsize = AtomicUsize::new(MAX_SKIPS);

thread_local! {
    static HAS_SKIPPED: Cell<bool> = const { Cell::new(false) };
}

/// glibc's allocator, but for the blocks that are [`mapped`].
pub struct Paged;

// SAFETY: the layout of a block says which of the two gave it, and only that one gets it back. Nothing unwinds.
unsafe impl GlobalAlloc for Paged {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if mapped::takes(layout) {
            return advised(mapped::allocate(layout.size()), layout.size());
        }
        // SAFETY: the caller's duties are those that `System` asks for.
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if mapped::takes(layout) {
            return advised(mapped::allocate(layout.size()), layout.size());
        }
        // SAFETY: as in `alloc`.
        advised(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        // SAFETY: the caller vouches for the new layout and for the block. A fresh block does not overlap it.
        unsafe {
            let new_layout = Layout::from_size_align_unchecked(new_size, layout.align());
            match [layout, new_layout].map(mapped::takes) {
                [false, false] => advised(System.realloc(block, layout, new_size), new_size),
                [true, true] => advised(mapped::resize(block, layout.size(), new_size), new_size),
                _ => {
                    let fresh = self.alloc(new_layout);
                    if !fresh.is_null() {
                        fresh.copy_from_nonoverlapping(block, new_size.min(layout.size()));
                        self.dealloc(block, layout);
                    }
                    fresh
                }
            }
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller vouches for the block and its layout.
        unsafe {
            if mapped::takes(layout) {
                mapped::free(block, layout.size())
            } else {
                System.dealloc(block, layout)
            }
        }
    }
}

/// Freed pages are kept, or each matrix would fault them in again. The heap grows in long steps, which huge pages
/// can fill. It has small ones until a block is large, so that a tiny run clears little.
pub fn configure() {
    let settings = [
        (libc::M_MMAP_THRESHOLD, MAPPED),
        (libc::M_TRIM_THRESHOLD, ARENA + ARENA / 4),
        (libc::M_TOP_PAD, ARENA),
    ];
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

/// Small blocks are too many to look at, and a large one follows soon.
#[inline]
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if size >= LARGE / 4 && !block.is_null() {
        advise(block, size);
    }
    block
}

/// Asks for huge pages in the heap if it has grown, and in that of a thread at its first large block.
#[inline(never)]
fn advise(block: *mut u8, size: usize) {
    let start = START.load(Ordering::Relaxed);
    let end = heap_end();
    let advise = |from: usize, to: usize| {
        // SAFETY: the advice changes no content, and is refused for addresses that are not mapped.
        unsafe { libc::madvise(block.with_addr(from).cast(), to - from, libc::MADV_HUGEPAGE) };
    };
    if start == 0 {
        return;
    }
    probe::count(size);
    if size >= MAPPED {
        return;
    }
    // Once one thread has skipped, the run is not tiny.
    if (size >= LARGE || SKIPS.load(Ordering::Relaxed) < MAX_SKIPS)
        && !HAS_SKIPPED.replace(true)
        && let Ok(skips) =
            SKIPS.try_update(Ordering::Relaxed, Ordering::Relaxed, |skips| skips.checked_sub(1))
        && (skips < MAX_SKIPS || probe::keep_huge_pages())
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
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The allocator of the tests is the command's.
    #[test]
    fn a_block_keeps_its_content_as_it_gains_and_loses_a_mapping() {
        let byte = |place: usize| (place % 251) as u8;
        let mut block = Vec::new();
        for size in
            [100, MAPPED - 1, MAPPED, MAPPED + 1, 3 * MAPPED + 5, MAPPED + 1, MAPPED - 1, 2 * MAPPED, 7]
        {
            block.reserve_exact(size.saturating_sub(block.len()));
            block.extend((block.len()..size).map(byte));
            block.truncate(size);
            block.shrink_to_fit();
            assert!(block.iter().copied().eq((0..size).map(byte)), "at {size} bytes");
        }
        let zeros = std::hint::black_box(vec![0_u8; MAPPED + 1]);
        assert!(zeros.as_ptr().addr().is_multiple_of(HUGE_PAGE) && zeros.iter().all(|&byte| byte == 0));
    }
}
