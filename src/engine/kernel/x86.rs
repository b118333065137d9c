//! The AVX2 and AVX-512 kernels: one algorithm over a few operations on registers of 64-bit lanes.
//!
//! Repairs and final subtractions take the unsigned minimum of 32-bit halves, which both sets have.

/// The instance of a function for the registers that cover `$groups`, with or without repairs.
macro_rules! specialised {
    ($function:ident, $modulus:expr, $groups:expr) => {
        match ($modulus.is_lazy(), $groups.len()) {
            (true, 1) => $function::<GROUP, true>,
            (true, 2) => $function::<{ 2 * GROUP }, true>,
            (true, 3) => $function::<{ 3 * GROUP }, true>,
            (true, _) => $function::<REGISTERS, true>,
            (false, 1) => $function::<GROUP, false>,
            (false, 2) => $function::<{ 2 * GROUP }, false>,
            (false, 3) => $function::<{ 3 * GROUP }, false>,
            (false, _) => $function::<REGISTERS, false>,
        }
    };
}

/// Defines the kernel in a module that supplies `Register`, `WIDTH` and the operations.
macro_rules! kernel {
    ($feature:tt) => {
        use std::mem::MaybeUninit;

        use crate::engine::field::lanes_of;
        use crate::engine::kernel::{Factor, LANES, Modulus, Residues, Strip, Sums, groups, marks, portable};

        const REGISTERS: usize = LANES / WIDTH;
        /// The registers in a group of 8 lanes.
        const GROUP: usize = 8 / WIDTH;
        /// The pairs of rows that are subtracted from an accumulator while it stays in registers.
        const PAIRS: usize = 8;
        /// Accumulators are prefetched this many entries before they are needed.
        const AHEAD: usize = 6;

        /// Proof that the processor has the feature.
        #[derive(Clone, Copy, Debug)]
        pub(crate) struct Supported(());

        impl Supported {
            pub(crate) fn detect() -> Option<Supported> {
                is_x86_feature_detected!($feature).then_some(Supported(()))
            }

            #[inline]
            pub(crate) fn subtract_row(
                self,
                modulus: &Modulus,
                sums: &mut [Sums],
                touched: &mut [u8],
                row: (&[u32], &[u32]),
                multipliers: &Residues,
                active: u32,
            ) {
                let groups = groups(active);
                let specialised = specialised!(subtract_row, modulus, groups);
                // SAFETY: `self` exists only if the feature was detected.
                unsafe { specialised(modulus, sums, touched, row, multipliers, groups.start * GROUP) }
            }

            pub(crate) fn subtract_tile(
                self,
                modulus: &Modulus,
                sums: &mut [Sums],
                touched: &mut [u8],
                columns: &[u32],
                rows: &[Strip],
                active: u32,
            ) {
                let (groups, (pairs, odd)) = (groups(active), rows.as_chunks::<2>());
                let specialised = specialised!(subtract_pairs, modulus, groups);
                for pairs in pairs.chunks(PAIRS) {
                    // SAFETY: `self` exists only if the feature was detected.
                    unsafe { specialised(modulus, sums, touched, columns, pairs, groups.start * GROUP) }
                }
                if let [(row, by)] = *odd {
                    self.subtract_row(modulus, sums, touched, (columns, row), by, active);
                }
            }

            #[inline]
            pub(crate) fn take(
                self,
                modulus: &Modulus,
                sums: &mut Sums,
                marks: u8,
                residues: &mut Residues,
            ) -> u32 {
                // SAFETY: `self` exists only if the feature was detected.
                unsafe { take(modulus, sums, marks, residues) }
            }

            #[inline]
            pub(crate) fn combine(
                self,
                modulus: &Modulus,
                start: &Residues,
                scalars: &[u32],
                vectors: &[Residues],
                (which, active): (u32, u32),
            ) -> (Residues, u32) {
                // SAFETY: `self` exists only if the feature was detected.
                unsafe { combine(modulus, start, scalars, vectors, (which, active)) }
            }

            pub(crate) fn scale(self, modulus: &Modulus, values: &mut [u32], factor: u32) {
                // SAFETY: `self` exists only if the feature was detected.
                unsafe { scale(modulus, values, factor) }
            }

            pub(crate) fn dot(self, modulus: &Modulus, a: &[u32], b: &[u32]) -> u32 {
                // SAFETY: `self` exists only if the feature was detected.
                unsafe { dot(modulus, a, b) }
            }
        }

        #[inline(always)]
        fn registers(sums: &mut Sums) -> &mut [Register; REGISTERS] {
            // SAFETY: both types are 256 bytes for which any bits are valid, and `Sums` is aligned to 64.
            unsafe { &mut *std::ptr::from_mut(sums).cast() }
        }

        #[inline]
        #[target_feature(enable = $feature)]
        fn prefetch<T>(address: *const T) {
            _mm_prefetch::<_MM_HINT_T0>(address.cast());
        }

        /// Fetches `N` registers from `first` on of the column that comes `AHEAD` after `place`.
        #[inline]
        #[target_feature(enable = $feature)]
        fn prefetch_sums<const N: usize>(sums: &[Sums], columns: &[u32], place: usize, first: usize) {
            if let Some(&column) = columns.get(place + AHEAD) {
                let start = sums.as_ptr().wrapping_add(column as usize).cast::<Register>();
                (0..N).step_by(GROUP).for_each(|i| prefetch(start.wrapping_add(first + i)));
            }
        }

        /// `sum − products`, plus `repair` = p·2³² if that is negative.
        #[inline]
        #[target_feature(enable = $feature)]
        fn subtract<const LAZY: bool>(sum: Register, products: Register, repair: Register) -> Register {
            let difference = sub(sum, products);
            if LAZY { difference } else { min_halves(difference, add(difference, repair)) }
        }

        #[target_feature(enable = $feature)]
        fn subtract_row<const N: usize, const LAZY: bool>(
            modulus: &Modulus,
            sums: &mut [Sums],
            touched: &mut [u8],
            (columns, coefficients): (&[u32], &[u32]),
            multipliers: &Residues,
            first: usize,
        ) {
            let (first, repair) = (first.min(REGISTERS - N), splat(u64::from(modulus.p) << 32));
            let marks = marks(first / GROUP..(first + N) / GROUP);
            let multipliers: [Register; N] =
                std::array::from_fn(|i| widen(&multipliers.as_chunks().0[first + i]));
            let touched = &mut touched[..sums.len()];
            for (place, (&column, &coefficient)) in columns.iter().zip(coefficients).enumerate() {
                prefetch_sums::<N>(sums, columns, place, first);
                let (sums, coefficient) = (registers(&mut sums[column as usize]), splat_halves(coefficient));
                touched[column as usize] |= marks;
                for i in 0..N {
                    sums[first + i] =
                        subtract::<LAZY>(sums[first + i], mul(multipliers[i], coefficient), repair);
                }
            }
        }

        /// At most `PAIRS` pairs of rows.
        #[target_feature(enable = $feature)]
        fn subtract_pairs<const N: usize, const LAZY: bool>(
            modulus: &Modulus,
            sums: &mut [Sums],
            touched: &mut [u8],
            columns: &[u32],
            pairs: &[[Strip; 2]],
            first: usize,
        ) {
            let (first, repair) = (first.min(REGISTERS - N), splat(u64::from(modulus.p) << 32));
            let marks = marks(first / GROUP..(first + N) / GROUP);
            let mut wide = [const { MaybeUninit::<[(&[u32], [Register; N]); 2]>::uninit() }; PAIRS];
            for (wide, &[a, b]) in wide.iter_mut().zip(pairs) {
                let mut pair =
                    [(&a.0[..columns.len()], [splat(0); N]), (&b.0[..columns.len()], [splat(0); N])];
                for i in 0..N {
                    pair[0].1[i] = widen(&a.1.as_chunks().0[first + i]);
                    pair[1].1[i] = widen(&b.1.as_chunks().0[first + i]);
                }
                wide.write(pair);
                // The next tile follows this one.
                for row in [a.0, b.0] {
                    (0..columns.len() + 16)
                        .step_by(16)
                        .for_each(|place| prefetch(row.as_ptr().wrapping_add(place)));
                }
            }
            // SAFETY: the loop wrote one member for each pair, and slicing checks that there was room.
            let wide = unsafe { wide[..pairs.len()].assume_init_ref() };
            for (place, &column) in columns.iter().enumerate() {
                prefetch_sums::<N>(sums, columns, place, first);
                touched[column as usize] |= marks;
                let stored = &mut registers(&mut sums[column as usize])[first..][..N];
                let mut sums: [Register; N] = std::array::from_fn(|i| stored[i]);
                for [a, b] in wide {
                    // SAFETY: both rows were cut to the length of `columns` above.
                    let (x, y) = unsafe { (*a.0.get_unchecked(place), *b.0.get_unchecked(place)) };
                    let (x, y) = (splat_halves(x), splat_halves(y));
                    for i in 0..N {
                        sums[i] = subtract::<LAZY>(sums[i], add(mul(a.1[i], x), mul(b.1[i], y)), repair);
                    }
                }
                stored.copy_from_slice(&sums);
            }
        }

        /// Stores the residues of one register of sums, and returns the lanes in which they do not vanish.
        #[inline]
        #[target_feature(enable = $feature)]
        fn reduce(modulus: &Modulus, sum: Register, residues: &mut Residues, register: usize) -> u32 {
            let p = splat(modulus.p.into());
            let canonical = |x| min_halves(x, sub(x, p));
            let times = |factor: Factor, x| {
                let quotient = high_halves(mul(x, splat_halves(factor.quotient)));
                canonical(sub(mul(x, splat_halves(factor.value)), mul(quotient, p)))
            };
            let sum = add(sum, splat(modulus.bias));
            let residue = canonical(add(times(modulus.high, high_halves(sum)), times(modulus.low, sum)));
            residues.as_chunks_mut().0[register] = narrow(residue);
            nonzero(residue) << (register * WIDTH)
        }

        #[target_feature(enable = $feature)]
        fn take(modulus: &Modulus, sums: &mut Sums, marks: u8, residues: &mut Residues) -> u32 {
            let (sums, mut set) = (registers(sums), 0);
            *residues = [0; LANES];
            for group in lanes_of((marks & 15).into()) {
                for i in group % 4 * GROUP..(group % 4 + 1) * GROUP {
                    set |= reduce(modulus, std::mem::replace(&mut sums[i], splat(0)), residues, i);
                }
            }
            set
        }

        #[target_feature(enable = $feature)]
        fn combine(
            modulus: &Modulus,
            start: &Residues,
            scalars: &[u32],
            vectors: &[Residues],
            (which, active): (u32, u32),
        ) -> (Residues, u32) {
            let repair = splat(u64::from(modulus.p) << 32);
            let (mut residues, mut set) = ([0; LANES], 0);
            for group in groups(active) {
                let register =
                    |vector: &Residues, i: usize| widen(&vector.as_chunks().0[group % 4 * GROUP + i]);
                let product =
                    |term: usize, i: usize| mul(register(&vectors[term], i), splat_halves(scalars[term]));
                let mut sums: [Register; GROUP] = std::array::from_fn(|i| register(start, i));
                let mut terms = lanes_of(which & u32::MAX >> (24 - 8 * group));
                while let Some(term) = terms.next() {
                    let other = terms.next();
                    for (i, sum) in sums.iter_mut().enumerate() {
                        let products =
                            add(product(term, i), other.map_or(splat(0), |other| product(other, i)));
                        *sum = subtract::<false>(*sum, products, repair);
                    }
                }
                for (i, sum) in sums.into_iter().enumerate() {
                    set |= reduce(modulus, sum, &mut residues, group % 4 * GROUP + i);
                }
            }
            (residues, set)
        }

        #[target_feature(enable = $feature)]
        fn scale(modulus: &Modulus, values: &mut [u32], factor: u32) {
            portable::scale(modulus, values, factor);
        }

        #[target_feature(enable = $feature)]
        fn dot(modulus: &Modulus, a: &[u32], b: &[u32]) -> u32 {
            portable::dot(modulus, a, b)
        }
    };
}

/// Defines operations that need the feature.
macro_rules! operations {
    ($feature:tt $($function:item)*) => { $(#[inline] #[target_feature(enable = $feature)] $function)* };
}

pub(super) mod avx2 {
    use std::arch::x86_64::*;

    type Register = __m256i;
    const WIDTH: usize = 4;

    operations! { "avx2"
        fn splat(x: u64) -> Register { _mm256_set1_epi64x(x as i64) }
        fn splat_halves(x: u32) -> Register { _mm256_set1_epi32(x as i32) }
        fn add(a: Register, b: Register) -> Register { _mm256_add_epi64(a, b) }
        fn sub(a: Register, b: Register) -> Register { _mm256_sub_epi64(a, b) }
        fn mul(a: Register, b: Register) -> Register { _mm256_mul_epu32(a, b) }
        fn min_halves(a: Register, b: Register) -> Register { _mm256_min_epu32(a, b) }
        fn high_halves(a: Register) -> Register { _mm256_srli_epi64::<32>(a) }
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

    kernel!("avx2");
}

pub(super) mod avx512 {
    use std::arch::x86_64::*;

    type Register = __m512i;
    const WIDTH: usize = 8;

    operations! { "avx512f"
        fn splat(x: u64) -> Register { _mm512_set1_epi64(x as i64) }
        fn splat_halves(x: u32) -> Register { _mm512_set1_epi32(x as i32) }
        fn add(a: Register, b: Register) -> Register { _mm512_add_epi64(a, b) }
        fn sub(a: Register, b: Register) -> Register { _mm512_sub_epi64(a, b) }
        fn mul(a: Register, b: Register) -> Register { _mm512_mul_epu32(a, b) }
        fn min_halves(a: Register, b: Register) -> Register { _mm512_min_epu32(a, b) }
        fn high_halves(a: Register) -> Register { _mm512_srli_epi64::<32>(a) }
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

    kernel!("avx512f");
}
