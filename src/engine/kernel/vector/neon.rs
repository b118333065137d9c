//! The operations of the vector kernels in NEON. A register is a pair of the processor's.

use std::arch::aarch64::*;

type Register = [uint64x2_t; 2];
const WIDTH: usize = 4;

operations! { "neon"
    fn splat(x: u64) -> Register { [vdupq_n_u64(x); 2] }
    fn splat_halves(x: u32) -> Register { [vreinterpretq_u64_u32(vdupq_n_u32(x)); 2] }
    fn add(a: Register, b: Register) -> Register { [vaddq_u64(a[0], b[0]), vaddq_u64(a[1], b[1])] }
    fn sub(a: Register, b: Register) -> Register { [vsubq_u64(a[0], b[0]), vsubq_u64(a[1], b[1])] }
    fn mul(a: Register, b: Register) -> Register {
        let half = |i: usize| vmull_u32(vmovn_u64(a[i]), vmovn_u64(b[i]));
        [half(0), half(1)]
    }
    fn mul_signed(a: Register, b: Register) -> Register {
        let low = |x: uint64x2_t| vreinterpret_s32_u32(vmovn_u64(x));
        let half = |i: usize| vreinterpretq_u64_s64(vmull_s32(low(a[i]), low(b[i])));
        [half(0), half(1)]
    }
    fn by_sign(signs: Register, a: Register, b: Register) -> Register {
        let half = |i: usize| vbslq_u64(vcltzq_s64(vreinterpretq_s64_u64(signs[i])), a[i], b[i]);
        [half(0), half(1)]
    }
    fn add_halves(a: Register, b: Register) -> Register {
        let half = |i: usize| vaddq_u32(vreinterpretq_u32_u64(a[i]), vreinterpretq_u32_u64(b[i]));
        [vreinterpretq_u64_u32(half(0)), vreinterpretq_u64_u32(half(1))]
    }
    fn mul_add_quarters(a: Register, b: Register) -> Register {
        let half = |i: usize| {
            let [a, b] = [vreinterpretq_s16_u64(a[i]), vreinterpretq_s16_u64(b[i])];
            vpaddq_s32(vmull_s16(vget_low_s16(a), vget_low_s16(b)), vmull_high_s16(a, b))
        };
        [vreinterpretq_u64_s32(half(0)), vreinterpretq_u64_s32(half(1))]
    }
    fn min_halves(a: Register, b: Register) -> Register {
        let half = |i: usize| vminq_u32(vreinterpretq_u32_u64(a[i]), vreinterpretq_u32_u64(b[i]));
        [vreinterpretq_u64_u32(half(0)), vreinterpretq_u64_u32(half(1))]
    }
    fn high_halves(a: Register) -> Register { [vshrq_n_u64::<32>(a[0]), vshrq_n_u64::<32>(a[1])] }
    fn to_high_halves(a: Register) -> Register { [vshlq_n_u64::<32>(a[0]), vshlq_n_u64::<32>(a[1])] }
    // Stable Rust has no prefetch here.
    fn prefetch(_: *const impl Sized) {}
    fn nonzero(a: Register) -> u32 {
        let [w, x, y, z] = narrow(a);
        u32::from(w != 0) | u32::from(x != 0) << 1 | u32::from(y != 0) << 2 | u32::from(z != 0) << 3
    }
    fn widen(words: &[u32; WIDTH]) -> Register {
        // SAFETY: the array is 16 readable bytes, and the load needs no more than its alignment.
        let words = unsafe { vld1q_u32(words.as_ptr()) };
        [vmovl_u32(vget_low_u32(words)), vmovl_high_u32(words)]
    }
    fn narrow(a: Register) -> [u32; WIDTH] {
        // SAFETY: both types are 16 bytes for which any bits are valid.
        unsafe { std::mem::transmute(vmovn_high_u64(vmovn_u64(a[0]), a[1])) }
    }
}

fn is_detected() -> bool {
    std::arch::is_aarch64_feature_detected!("neon")
}

kernels!("neon", centred);
