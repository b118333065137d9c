//! The vector kernel for a block of rows.

/// The instance of a function for the registers that cover `$groups`.
macro_rules! specialised {
    ($function:ident::<$scalar:ty>, $groups:expr) => {
        match $groups.len() {
            1 => $function::<$scalar, GROUP>,
            2 => $function::<$scalar, { 2 * GROUP }>,
            3 => $function::<$scalar, { 3 * GROUP }>,
            _ => $function::<$scalar, REGISTERS>,
        }
    };
}

/// A loop over at most 8 registers, each with its place in a group. It is written out, since the compiler may keep a
/// loop, and its registers in memory, at twice the cost.
macro_rules! unrolled {
    (for ($i:ident, $place:ident) in 0..$count:tt $body:block) => {
        unrolled!($i, $place, $count, $body, 0 1 2 3 4 5 6 7)
    };
    ($i:ident, $place:ident, $count:tt, $body:block, $($register:literal)*) => {{$(
        let $i: usize = $register;
        let $place = $i.rem_euclid(GROUP);
        if $i < $count $body
    )*}};
}

/// Defines the kernel in a module that supplies `Register`, `WIDTH` and the operations.
macro_rules! block_kernel {
    ($feature:tt) => {
        use std::mem::MaybeUninit;

        use crate::engine::kernel::portable;
        use crate::engine::kernel::word::{
            Factor, LANES, Modulus, Repairs, Residues, Scalar, Strip, Sums, groups, lanes_of, marks,
        };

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
                is_detected().then_some(Supported(()))
            }

            #[inline]
            pub(crate) fn subtract_row<S: Scalar>(
                self,
                repairs: &Repairs,
                sums: &mut [Sums],
                touched: &mut [u8],
                row: (&[u32], &[S]),
                multipliers: &S::Vector,
                active: u32,
            ) {
                if let Some(narrow) = repairs.narrow.filter(|_| S::WORDS == 1) {
                    let row = (row.0, S::words(row.1));
                    return self.narrow_row(narrow, sums, touched, row, S::lanes(multipliers), active);
                }
                let groups = groups(active);
                // A register may be half a group, and all that a row needs.
                let lowest = active.trailing_zeros() as usize / WIDTH;
                let (specialised, first) =
                    if const { S::WORDS == 1 } && active.ilog2() as usize / WIDTH == lowest {
                        (subtract_row::<S, 1> as _, lowest)
                    } else {
                        (specialised!(subtract_row::<S>, groups), groups.start * GROUP)
                    };
                // SAFETY: `self` exists only if the feature was detected.
                unsafe { specialised(repairs, sums, touched, row, S::lanes(multipliers), first) }
            }

            pub(crate) fn subtract_tile<S: Scalar>(
                self,
                repairs: &Repairs,
                sums: &mut [Sums],
                touched: &mut [u8],
                columns: &[u32],
                rows: &[Strip<S>],
                active: u32,
            ) {
                if const { S::WORDS > 1 } {
                    self.paired_tile(repairs, sums, touched, columns, rows, active)
                } else if let Some(narrow) = repairs.narrow {
                    self.narrow_tile::<S>(narrow, sums, touched, columns, rows, active)
                } else {
                    self.word_tile(repairs, sums, touched, columns, rows, active)
                }
            }

            /// One repair serves two rows.
            fn paired_tile<S: Scalar>(
                self,
                repairs: &Repairs,
                sums: &mut [Sums],
                touched: &mut [u8],
                columns: &[u32],
                rows: &[Strip<S>],
                active: u32,
            ) {
                let groups = groups(active);
                let (pairs, odd) = rows.as_chunks::<2>();
                let specialised = specialised!(subtract_pairs::<S>, groups);
                for pairs in pairs.chunks(PAIRS) {
                    // SAFETY: `self` exists only if the feature was detected.
                    unsafe { specialised(repairs, sums, touched, columns, pairs, groups.start * GROUP) }
                }
                if let [(row, by)] = *odd {
                    self.subtract_row(repairs, sums, touched, (columns, row), by, active);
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
                unsafe {
                    match modulus.repairs.narrow {
                        Some(_) => narrow_take(modulus, sums, marks, residues),
                        None => take(modulus, sums, marks, residues),
                    }
                }
            }

            #[inline]
            pub(crate) fn combine(
                self,
                modulus: &Modulus,
                start: &Residues,
                scalars: &[u32],
                vectors: &[Residues],
                which: u32,
                active: u32,
            ) -> (Residues, u32) {
                // SAFETY: `self` exists only if the feature was detected.
                unsafe { combine(modulus, start, scalars, vectors, which, active) }
            }

            pub(crate) fn sum_multiples(
                self,
                _: &(),
                rows: &[Residues],
                factors: &[u32],
                sums: &mut [[u64; LANES]],
            ) {
                // SAFETY: `self` exists only if the feature was detected.
                unsafe { sum_multiples(rows, factors, sums) }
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
        fn subtract(sum: Register, products: Register, repair: Register) -> Register {
            let difference = sub(sum, products);
            min_halves(difference, add(difference, repair))
        }

        /// `sum + products`, less `repair` = p·2³² if that leaves it nonnegative. Unlike a subtraction it can take the
        /// sum straight from memory.
        #[inline]
        #[target_feature(enable = $feature)]
        fn accumulate(sum: Register, products: Register, repair: Register) -> Register {
            let sum = add(sum, products);
            min_halves(sum, sub(sum, repair))
        }

        /// A scalar in the low halves of the registers of a group.
        #[inline]
        #[target_feature(enable = $feature)]
        fn spread<S: Scalar>(scalar: &S) -> [Register; GROUP] {
            match S::words(std::slice::from_ref(scalar)) {
                &[word] => [splat_halves(word); GROUP],
                words => std::array::from_fn(|i| widen(&words.as_chunks().0[i])),
            }
        }

        #[inline]
        #[target_feature(enable = $feature)]
        fn spread_repairs<S: Scalar>(repairs: &Repairs) -> [Register; GROUP] {
            if S::WORDS == 1 {
                return [splat(repairs.words[0]); GROUP];
            }
            // SAFETY: both types are 64 bytes for which any bits are valid.
            unsafe { std::mem::transmute(repairs.words) }
        }

        #[target_feature(enable = $feature)]
        fn subtract_row<S: Scalar, const N: usize>(
            repairs: &Repairs,
            sums: &mut [Sums],
            touched: &mut [u8],
            (columns, coefficients): (&[u32], &[S]),
            multipliers: &Residues,
            first: usize,
        ) {
            let first = first.min(REGISTERS - N);
            let repairs = spread_repairs::<S>(repairs);
            let marks = marks(first / GROUP..(first + N).div_ceil(GROUP));
            // Each is p less the multiplier, so that the products are added.
            let multipliers: [Register; N] = std::array::from_fn(|i| {
                sub(high_halves(repairs[i.rem_euclid(GROUP)]), widen(&multipliers.as_chunks().0[first + i]))
            });
            let touched = &mut touched[..sums.len()];
            for (place, (&column, coefficient)) in columns.iter().zip(coefficients).enumerate() {
                prefetch_sums::<N>(sums, columns, place, first);
                let sums = registers(&mut sums[column as usize]);
                let coefficient = spread(coefficient);
                touched[column as usize] |= marks;
                unrolled!(for (i, j) in 0..N {
                    let product = mul(multipliers[i], coefficient[j]);
                    sums[first + i] = accumulate(sums[first + i], product, repairs[j]);
                });
            }
        }

        /// At most `PAIRS` pairs of rows.
        #[target_feature(enable = $feature)]
        fn subtract_pairs<S: Scalar, const N: usize>(
            repairs: &Repairs,
            sums: &mut [Sums],
            touched: &mut [u8],
            columns: &[u32],
            pairs: &[[Strip<S>; 2]],
            first: usize,
        ) {
            let first = first.min(REGISTERS - N);
            let repairs = spread_repairs::<S>(repairs);
            let marks = marks(first / GROUP..(first + N) / GROUP);
            let mut wide = [const { MaybeUninit::<[(&[S], [Register; N]); 2]>::uninit() }; PAIRS];
            for (wide, &[a, b]) in wide.iter_mut().zip(pairs) {
                let mut pair =
                    [(&a.0[..columns.len()], [splat(0); N]), (&b.0[..columns.len()], [splat(0); N])];
                for i in 0..N {
                    pair[0].1[i] = widen(&S::lanes(a.1).as_chunks().0[first + i]);
                    pair[1].1[i] = widen(&S::lanes(b.1).as_chunks().0[first + i]);
                }
                wide.write(pair);
                // The next tile follows this one.
                for row in [a.0, b.0].into_iter().filter(|_| S::WORDS == 1) {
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
                    let (x, y) = unsafe { (a.0.get_unchecked(place), b.0.get_unchecked(place)) };
                    if S::WORDS > 1 {
                        prefetch(std::ptr::from_ref(x).wrapping_add(2 * AHEAD));
                        prefetch(std::ptr::from_ref(y).wrapping_add(2 * AHEAD));
                    }
                    let x = spread(x);
                    let y = spread(y);
                    unrolled!(for (i, j) in 0..N {
                        let products = add(mul(a.1[i], x[j]), mul(b.1[i], y[j]));
                        sums[i] = subtract(sums[i], products, repairs[j]);
                    });
                }
                stored.copy_from_slice(&sums);
            }
        }

        /// The residue of the product with the low halves.
        #[inline]
        #[target_feature(enable = $feature)]
        fn times(factor: Factor, x: Register, p: Register) -> Register {
            let quotient = high_halves(mul(x, splat_halves(factor.quotient)));
            let product = sub(mul(x, splat_halves(factor.value)), mul(quotient, p));
            min_halves(product, sub(product, p))
        }

        /// Stores the residues of one register of sums, and returns the lanes in which they do not vanish.
        #[inline]
        #[target_feature(enable = $feature)]
        fn reduce(modulus: &Modulus, sum: Register, residues: &mut Residues, register: usize) -> u32 {
            let p = splat(modulus.p.into());
            let total = add(times(modulus.high, high_halves(sum), p), times(modulus.low, sum, p));
            let residue = min_halves(total, sub(total, p));
            residues.as_chunks_mut().0[register] = narrow(residue);
            nonzero(residue) << (register * WIDTH)
        }

        #[target_feature(enable = $feature)]
        fn take(modulus: &Modulus, sums: &mut Sums, marks: u8, residues: &mut Residues) -> u32 {
            let sums = registers(sums);
            let mut set = 0;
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
            which: u32,
            active: u32,
        ) -> (Residues, u32) {
            let repair = splat(u64::from(modulus.p) << 32);
            let mut residues = [0; LANES];
            let mut set = 0;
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
                        *sum = subtract(*sum, products, repair);
                    }
                }
                for (i, sum) in sums.into_iter().enumerate() {
                    set |= reduce(modulus, sum, &mut residues, group % 4 * GROUP + i);
                }
            }
            (residues, set)
        }

        #[target_feature(enable = $feature)]
        fn sum_multiples(rows: &[Residues], factors: &[u32], sums: &mut [[u64; LANES]]) {
            for (sums, factors) in sums.iter_mut().zip(factors.chunks_exact(rows.len())) {
                let mut totals = [splat(0); REGISTERS];
                for (row, &factor) in rows.iter().zip(factors) {
                    for (total, words) in totals.iter_mut().zip(row.as_chunks().0) {
                        *total = add(*total, mul(widen(words), splat_halves(factor)));
                    }
                }
                // SAFETY: both types are 256 bytes for which any bits are valid.
                *sums = unsafe { std::mem::transmute::<[Register; REGISTERS], [u64; LANES]>(totals) };
            }
        }

        recompiled! { $feature
        fn scale = portable::scale(modulus: &Modulus, values: &mut [u32], factor: u32);
        fn subtract_multiple = portable::subtract_multiple(
            modulus: &Modulus, values: &mut [u32], others: &[u32], factor: u32
        );
        fn add_bits = portable::add_bits(modulus: &(), sums: &mut [u64], words: &[u64]);
        }

        /// A register holds twice as many residues as it has lanes, and a lane holds four products. The halves of their
        /// sums are added up apart: the low ones are what the high ones leave of the wrapping total.
        #[target_feature(enable = $feature)]
        fn dot(modulus: &Modulus, a: &[u32], b: &[u32]) -> u32 {
            let length = a.len().min(b.len());
            let (a, rest) = a[..length].as_chunks::<{ 4 * WIDTH }>();
            let (b, other_rest) = b[..length].as_chunks::<{ 4 * WIDTH }>();
            let mut total = splat(0);
            let mut high = splat(0);
            for (&a, &b) in a.iter().zip(b) {
                // SAFETY: both types are as long as two registers, and any bits are valid for them.
                let [a, b]: [[Register; 2]; 2] = unsafe { std::mem::transmute([a, b]) };
                let even = add(mul(a[0], b[0]), mul(a[1], b[1]));
                let odd =
                    add(mul(high_halves(a[0]), high_halves(b[0])), mul(high_halves(a[1]), high_halves(b[1])));
                let sum = add(even, odd);
                total = add(total, sum);
                high = add(high, high_halves(sum));
            }
            // SAFETY: a register is `WIDTH` words, for which any bits are valid.
            let [low, high]: [[u64; WIDTH]; 2] =
                unsafe { std::mem::transmute([sub(total, to_high_halves(high)), high]) };
            portable::finish_dot(modulus, high.iter().sum(), low.iter().sum(), rest, other_rest)
        }
    };
}
