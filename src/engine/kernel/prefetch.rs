//! A hint to the cache. No result depends on it, and on other processors than x86-64 it does nothing.

/// After so many cache lines the processor follows a stream by itself.
const LINES: usize = 12;

/// Asks for the start of `values`.
#[inline(always)]
pub(crate) fn prefetch_start<T>(values: &[T]) {
    for _line in 0..LINES.min(size_of_val(values) / 64 + 1) {
        // SAFETY: every x86-64 processor has the instruction, and it accepts any address.
        #[cfg(target_arch = "x86_64")]
        unsafe {
            use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
            _mm_prefetch::<_MM_HINT_T0>(values.as_ptr().cast::<i8>().wrapping_add(64 * _line));
        }
    }
}
