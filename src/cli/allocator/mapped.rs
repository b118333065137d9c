//! Large blocks, each in a mapping of whole huge pages. The ends of glibc's own mappings would have small pages, and
//! so would all of one that it has moved.

use std::alloc::Layout;
use std::ptr::null_mut;

pub const HUGE_PAGE: usize = 2 << 20;
/// From this size on a block has a mapping. Rounding then adds at most half.
pub const MAPPED: usize = 2 * HUGE_PAGE;

/// A mapping that moves is sure to stay aligned only to a small page.
#[inline]
pub fn takes(layout: Layout) -> bool {
    layout.size() >= MAPPED && layout.align() <= 4096
}

/// A block of zeros, or null.
pub fn allocate(size: usize) -> *mut u8 {
    let length = size.next_multiple_of(HUGE_PAGE);
    let access = libc::PROT_READ | libc::PROT_WRITE;
    let kind = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
    // SAFETY: the system chooses addresses that nothing uses.
    let room = unsafe { libc::mmap(null_mut(), length + HUGE_PAGE, access, kind, -1, 0) };
    if room == libc::MAP_FAILED {
        return null_mut();
    }
    let before = room.addr().next_multiple_of(HUGE_PAGE) - room.addr();
    // SAFETY: all three ranges lie in the new mapping. An empty one is refused, and the advice changes no content.
    unsafe {
        let block = room.byte_add(before);
        libc::munmap(room, before);
        libc::munmap(block.byte_add(length), HUGE_PAGE - before);
        libc::madvise(block, length, libc::MADV_HUGEPAGE);
        block.cast()
    }
}

/// # Safety
/// `block` is from this module, has this size, and is not used again.
pub unsafe fn free(block: *mut u8, size: usize) {
    // SAFETY: the range is the block's mapping.
    unsafe { libc::munmap(block.cast(), size.next_multiple_of(HUGE_PAGE)) };
}

/// The block with another size, without copying. After null the old one is still valid.
///
/// # Safety
/// As for [`free`], unless the result is null.
pub unsafe fn resize(block: *mut u8, size: usize, new_size: usize) -> *mut u8 {
    let [length, new_length] = [size, new_size].map(|size| size.next_multiple_of(HUGE_PAGE));
    // SAFETY: the range is the block's mapping. Since Linux 6.7 one of whole huge pages stays aligned to them when it
    // moves, and before that it only gets smaller pages.
    let moved = unsafe { libc::mremap(block.cast(), length, new_length, libc::MREMAP_MAYMOVE) };
    if moved == libc::MAP_FAILED { null_mut() } else { moved.cast() }
}
