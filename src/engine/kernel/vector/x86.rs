//! The operations of the vector kernels in AVX2 and AVX-512.

pub(crate) mod avx2 {
    use std::arch::x86_64::*;

    type Register = __m256i;
    const WIDTH: usize = 4;

    operations! { "avx2"
        fn splat(x: u64) -> Register { _mm256_set1_epi64x(x as i64) }
        fn splat_halves(x: u32) -> Register { _mm256_set1_epi32(x as i32) }
        fn add(a: Register, b: Register) -> Register { _mm256_add_epi64(a, b) }
        fn sub(a: Register, b: Register) -> Register { _mm256_sub_epi64(a, b) }
        fn mul(a: Register, b: Register) -> Register { _mm256_mul_epu32(a, b) }
        fn mul_signed(a: Register, b: Register) -> Register { _mm256_mul_epi32(a, b) }
        fn by_sign(signs: Register, a: Register, b: Register) -> Register {
            let floats = |x: Register| _mm256_castsi256_pd(x);
            _mm256_castpd_si256(_mm256_blendv_pd(floats(b), floats(a), floats(signs)))
        }
        fn add_halves(a: Register, b: Register) -> Register { _mm256_add_epi32(a, b) }
        fn mul_add_quarters(a: Register, b: Register) -> Register { _mm256_madd_epi16(a, b) }
        fn min_halves(a: Register, b: Register) -> Register { _mm256_min_epu32(a, b) }
        fn high_halves(a: Register) -> Register { _mm256_srli_epi64::<32>(a) }
        fn to_high_halves(a: Register) -> Register { _mm256_slli_epi64::<32>(a) }
        fn prefetch(address: *const impl Sized) { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
        fn nonzero(a: Register) -> u32 {
            _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpgt_epi64(a, splat(0)))) as u32
        }
        fn widen(words: &[u32; WIDTH]) -> Register {
            // SAFETY: the array is 16 readable bytes, and the load needs no alignment.
            _mm256_cvtepu32_epi64(unsafe { _mm_loadu_si128(words.as_ptr().cast()) })
        }
        fn narrow(a: Register) -> [u32; WIDTH] {
            let packed = _mm256_permutevar8x32_epi32(a, _mm256_setr_epi32(0, 2, 4, 6, 0, 2, 4, 6));
            // SAFETY: both types are 16 bytes for which any bits are valid.
            unsafe { std::mem::transmute(_mm256_castsi256_si128(packed)) }
        }
    }

    fn is_detected() -> bool {
        is_x86_feature_detected!("avx2")
    }

    kernels!("avx2", centred);
}

pub(crate) mod avx512 {
    use std::arch::x86_64::*;

    type Register = __m512i;
    const WIDTH: usize = 8;

    operations! { "avx512f,avx512bw"
        fn splat(x: u64) -> Register { _mm512_set1_epi64(x as i64) }
        fn splat_halves(x: u32) -> Register { _mm512_set1_epi32(x as i32) }
        fn add(a: Register, b: Register) -> Register { _mm512_add_epi64(a, b) }
        fn sub(a: Register, b: Register) -> Register { _mm512_sub_epi64(a, b) }
        fn mul(a: Register, b: Register) -> Register { _mm512_mul_epu32(a, b) }
        fn add_halves(a: Register, b: Register) -> Register { _mm512_add_epi32(a, b) }
        fn mul_add_quarters(a: Register, b: Register) -> Register { _mm512_madd_epi16(a, b) }
        fn min_halves(a: Register, b: Register) -> Register { _mm512_min_epu32(a, b) }
        fn high_halves(a: Register) -> Register { _mm512_srli_epi64::<32>(a) }
        fn to_high_halves(a: Register) -> Register { _mm512_slli_epi64::<32>(a) }
        fn prefetch(address: *const impl Sized) { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
        fn nonzero(a: Register) -> u32 { _mm512_test_epi64_mask(a, a).into() }
        fn widen(words: &[u32; WIDTH]) -> Register {
            // SAFETY: the array is 32 readable bytes, and the load needs no alignment.
            _mm512_cvtepu32_epi64(unsafe { _mm256_loadu_si256(words.as_ptr().cast()) })
        }
        fn narrow(a: Register) -> [u32; WIDTH] {
            // SAFETY: both types are 32 bytes for which any bits are valid.
            unsafe { std::mem::transmute(_mm512_cvtepi64_epi32(a)) }
        }
    }

    fn is_detected() -> bool {
        is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512bw")
    }

    kernels!("avx512f,avx512bw", paired);
}

/// The AVX-512 kernel with each register as two of AVX2, so that processors without it test all but its operations.
#[cfg(test)]
pub(crate) mod doubled {
    use super::avx2 as half;

    type Register = [std::arch::x86_64::__m256i; 2];
    const WIDTH: usize = 8;

    operations! { "avx2"
        fn splat(x: u64) -> Register { [half::splat(x); 2] }
        fn splat_halves(x: u32) -> Register { [half::splat_halves(x); 2] }
        fn add(a: Register, b: Register) -> Register { [0, 1].map(|i| half::add(a[i], b[i])) }
        fn sub(a: Register, b: Register) -> Register { [0, 1].map(|i| half::sub(a[i], b[i])) }
        fn mul(a: Register, b: Register) -> Register { [0, 1].map(|i| half::mul(a[i], b[i])) }
        fn add_halves(a: Register, b: Register) -> Register { [0, 1].map(|i| half::add_halves(a[i], b[i])) }
        fn mul_add_quarters(a: Register, b: Register) -> Register {
            [0, 1].map(|i| half::mul_add_quarters(a[i], b[i]))
        }
        fn min_halves(a: Register, b: Register) -> Register { [0, 1].map(|i| half::min_halves(a[i], b[i])) }
        fn high_halves(a: Register) -> Register { [0, 1].map(|i| half::high_halves(a[i])) }
        fn to_high_halves(a: Register) -> Register { [0, 1].map(|i| half::to_high_halves(a[i])) }
        fn prefetch(address: *const impl Sized) { half::prefetch(address) }
        fn nonzero(a: Register) -> u32 { half::nonzero(a[0]) | half::nonzero(a[1]) << 4 }
        fn widen(words: &[u32; WIDTH]) -> Register { [0, 1].map(|i| half::widen(&words.as_chunks().0[i])) }
        fn narrow(a: Register) -> [u32; WIDTH] { std::array::from_fn(|i| half::narrow(a[i / 4])[i % 4]) }
    }

    fn is_detected() -> bool {
        is_x86_feature_detected!("avx2")
    }

    kernels!("avx2", paired);
}
