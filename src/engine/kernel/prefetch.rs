//! A hint to the cache. No result depends on it, and on other processors than x86-64 it does nothing.

/// After so many cache lines the processor follows a stream by itself.
const LINES: usize = 12;

/// Asks for the value at `place`, which may lie past the end.
#[inline(always)]
pub(crate) fn prefetch<T>(_values: &[T], _place: usize) {
    // SAFETY: every x86-64 processor has the instruction, and it accepts any address.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(_values.as_ptr().wrapping_add(_place).cast());
    }
}

/// Asks for the start of `values`.
#[inline(always)]
pub(crate) fn prefetch_start<T>(values: &[T]) {
    let step = (64 / size_of::<T>()).max(1);
    (0..LINES.min(values.len() / step + 1)).for_each(|line| prefetch(values, line * step));
}
