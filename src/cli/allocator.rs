//! The system's allocator, but for what happens when it has no memory left. Rust would abort, and leave unfinished
//! files; to the command it is a limit like any other.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod pages;

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crate::status::Status;

struct Exiting;

/// A Python program that only uses the library has this allocator too, and must not be ended by it.
static IS_COMMAND: AtomicBool = AtomicBool::new(false);

pub fn serve_command() {
    IS_COMMAND.store(true, Ordering::Relaxed);
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    pages::configure();
}

#[global_allocator]
static ALLOCATOR: Exiting = Exiting;

// SAFETY: each method passes its arguments to `System`, and returns the result unchanged or not at all. None unwinds.
unsafe impl GlobalAlloc for Exiting {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's duties are those that `System` asks for.
        granted(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as in `alloc`.
        granted(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        // SAFETY: as in `alloc`, and every block came from `System`.
        granted(unsafe { System.realloc(block, layout, new_size) }, new_size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as in `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn granted(block: *mut u8, _size: usize) -> *mut u8 {
    if block.is_null() {
        return if IS_COMMAND.load(Ordering::Relaxed) { out_of_memory() } else { block };
    }
    // Small blocks are too many to look at, and a large one follows soon.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if _size >= 1 << 14 {
        pages::advise(block, _size);
    }
    block
}

/// Allocates nothing, unless the path of an unfinished file is very long.
#[cold]
fn out_of_memory() -> ! {
    static ENDING: AtomicBool = AtomicBool::new(false);
    if ENDING.swap(true, Ordering::SeqCst) {
        // Another thread is removing the files, or this one has failed again while doing so.
        std::thread::sleep(Duration::from_secs(2));
        std::process::exit(Status::Undecided as i32);
    }
    let _ = std::io::stderr().write_all(b"undecided: out of memory\n");
    Status::Undecided.exit()
}
