//! The system's allocator, but for what happens when it has no memory left. Rust would abort, and leave unfinished
//! files; to the command it is a limit like any other.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod mapped;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod pages;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod probe;

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
use std::alloc::System as Source;
use std::alloc::{GlobalAlloc, Layout};
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

#[cfg(all(target_os = "linux", target_env = "gnu"))]
use self::pages::Paged as Source;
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

// SAFETY: each method passes its arguments to `Source`, and returns the result unchanged or not at all. None unwinds.
unsafe impl GlobalAlloc for Exiting {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's duties are those that `Source` asks for.
        granted(unsafe { Source.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as in `alloc`.
        granted(unsafe { Source.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        // SAFETY: as in `alloc`, and every block came from `Source`.
        granted(unsafe { Source.realloc(block, layout, new_size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as in `realloc`.
        unsafe { Source.dealloc(block, layout) }
    }
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() && IS_COMMAND.load(Ordering::Relaxed) { out_of_memory() } else { block }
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
