//! Whether huge pages still pay. One takes a tenth of the time of its small pages to fault in, unless the system must
//! compact memory for it, or a virtual machine has given its free huge pages back to the host. Then it takes seven times
//! as long.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use super::mapped::{self, HUGE_PAGE};
use crate::watch;

/// A huge page that takes longer is slower than small ones.
const SLOW: Duration = Duration::from_millis(2);
/// The memory in use is read after so many bytes have been asked for.
const INTERVAL: usize = 1 << 20;

static ASKED: AtomicUsize = AtomicUsize::new(0);
/// The memory in use at which to probe next. Up to the first value a run that began well can lose little.
static DUE: AtomicUsize = AtomicUsize::new(20 << 20);

/// Counts a block, and probes again as the process grows.
pub fn count(size: usize) {
    if ASKED.fetch_add(size, Ordering::Relaxed) % INTERVAL + size < INTERVAL {
        return;
    }
    // Other threads, and the blocks that this one needs meanwhile, find nothing due.
    let mut due = DUE.swap(usize::MAX, Ordering::Relaxed);
    if due == usize::MAX {
        return;
    }
    if let Some(used) = watch::memory().map(|bytes| bytes as usize).filter(|&used| used >= due) {
        if !keep_huge_pages() {
            return;
        }
        due = used + (used / 16).max(2 * HUGE_PAGE);
    }
    DUE.store(due, Ordering::Relaxed);
}

/// Times a fresh huge page, and gives them up for good if that is slow.
pub fn keep_huge_pages() -> bool {
    let is_slow = is_slow();
    if is_slow {
        DUE.store(usize::MAX, Ordering::Relaxed);
        // SAFETY: the setting changes the size of pages to come, and no content.
        unsafe { libc::prctl(libc::PR_SET_THP_DISABLE, 1_usize, 0_usize, 0_usize, 0_usize) };
    }
    !is_slow
}

/// The system hands out that page next, so its time is not lost.
fn is_slow() -> bool {
    let block = mapped::allocate(HUGE_PAGE);
    if block.is_null() {
        return false;
    }
    let start = thread_time();
    // SAFETY: the byte lies in the block.
    unsafe { block.write_volatile(1) };
    let time = thread_time().saturating_sub(start);
    // SAFETY: the block has this size, and is not used again.
    unsafe { mapped::free(block, HUGE_PAGE) };
    time > SLOW
}

/// It does not advance while another thread has the processor.
fn thread_time() -> Duration {
    // SAFETY: zeros are a valid time, and the call writes no more than one.
    let time = unsafe {
        let mut time: libc::timespec = std::mem::zeroed();
        libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &raw mut time);
        time
    };
    Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
}
