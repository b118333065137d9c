//! The vector kernel for primes below 2¹⁶, whose sums have 32 bits and fill the first half of a column.

/// Defines it in a module that has `block_kernel!`.
macro_rules! narrow_kernel {
    ($feature:tt) => {
        use crate::engine::kernel::word::Narrow;

        /// The columns that are summed side by side, so that the registers are full.
        const ABREAST: usize = WIDTH / 2;
        /// The columns whose coefficients are cut into bytes at a time.
        const SPAN: usize = 64;

        /// The first register of the halves of a block that cover a nonempty set of lanes, and whether both do. A half
        /// takes `GROUP` registers.
        #[inline(always)]
        fn halves(active: u32) -> (usize, bool) {
            let is_low = active as u16 != 0;
            (if is_low { 0 } else { GROUP }, is_low && active >> 16 != 0)
        }

        impl Supported {
            #[inline]
            fn narrow_row(
                self,
                narrow: Narrow,
                sums: &mut [Sums],
                touched: &mut [u8],
                row: (&[u32], &[u32]),
                multipliers: &Residues,
                active: u32,
            ) {
                let (first, is_whole) = halves(active);
                let specialised = if is_whole { narrow_row::<{ 2 * GROUP }> } else { narrow_row::<GROUP> };
                // SAFETY: `self` exists only if the feature was detected.
                unsafe { specialised(narrow, sums, touched, row, multipliers, first) }
            }

            fn narrow_tile<S: Scalar>(
                self,
                narrow: Narrow,
                sums: &mut [Sums],
                touched: &mut [u8],
                columns: &[u32],
                rows: &[Strip<S>],
                active: u32,
            ) {
                let (first, is_whole) = halves(active);
                let specialised =
                    if is_whole { narrow_tile::<S, { 2 * GROUP }> } else { narrow_tile::<S, GROUP> };
                for rows in rows.chunks(Narrow::ROWS) {
                    for start in (0..columns.len()).step_by(SPAN) {
                        let span = start..columns.len().min(start + SPAN);
                        // SAFETY: `self` exists only if the feature was detected.
                        unsafe { specialised(narrow, sums, touched, (columns, span), rows, first) }
                    }
                }
            }
        }

        /// `N` registers of [`Narrow::factors`], from `first` on.
        #[inline]
        #[target_feature(enable = $feature)]
        fn narrow_factors<const N: usize>(
            narrow: Narrow,
            multipliers: &Residues,
            others: Option<&Residues>,
            first: usize,
        ) -> [Register; N] {
            let mut factors = [splat(0); N];
            for (register, factors) in (first..).zip(&mut factors) {
                let mut words: [u32; 2 * WIDTH] = multipliers.as_chunks().0[register];
                if let Some(others) = others {
                    let others: &[u32; 2 * WIDTH] = &others.as_chunks().0[register];
                    for lane in 0..2 * WIDTH {
                        words[lane] = narrow.factors(words[lane], Some(others[lane]));
                    }
                } else {
                    for word in &mut words {
                        *word = narrow.factors(*word, None);
                    }
                }
                // SAFETY: both types are as long as a register, and any bits are valid for them.
                *factors = unsafe { std::mem::transmute::<[u32; 2 * WIDTH], Register>(words) };
            }
            factors
        }

        /// Adds `terms`, which include the bias, to `N` registers of a column from `first` on.
        #[inline]
        #[target_feature(enable = $feature)]
        fn narrow_add<const N: usize>(narrow: Narrow, sums: &mut Sums, terms: [Register; N], first: usize) {
            // Adding this subtracts the bound.
            let repair = splat_halves((2 * narrow.bias).wrapping_neg());
            for (sum, terms) in registers(sums)[first..first + N].iter_mut().zip(terms) {
                let total = add_halves(*sum, terms);
                *sum = min_halves(total, add_halves(total, repair));
            }
        }

        #[target_feature(enable = $feature)]
        fn narrow_row<const N: usize>(
            narrow: Narrow,
            sums: &mut [Sums],
            touched: &mut [u8],
            (columns, coefficients): (&[u32], &[u32]),
            multipliers: &Residues,
            first: usize,
        ) {
            let first = first.min(2 * GROUP - N);
            let marks = marks(2 * first / GROUP..2 * (first + N) / GROUP);
            let factors = narrow_factors::<N>(narrow, multipliers, None, first);
            let touched = &mut touched[..sums.len()];
            for (place, (&column, &coefficient)) in columns.iter().zip(coefficients).enumerate() {
                prefetch_sums::<N>(sums, columns, place, first);
                let bytes = splat_halves(Narrow::bytes(coefficient));
                let mut terms = [splat_halves(narrow.bias); N];
                for i in 0..N {
                    terms[i] = add_halves(terms[i], mul_add_quarters(factors[i], bytes));
                }
                narrow_add(narrow, &mut sums[column as usize], terms, first);
                touched[column as usize] |= marks;
            }
        }

        /// At most [`Narrow::ROWS`] rows, in a span of at most `SPAN` columns.
        #[target_feature(enable = $feature)]
        fn narrow_tile<S: Scalar, const N: usize>(
            narrow: Narrow,
            sums: &mut [Sums],
            touched: &mut [u8],
            (columns, span): (&[u32], std::ops::Range<usize>),
            rows: &[Strip<S>],
            first: usize,
        ) {
            let first = first.min(2 * GROUP - N);
            let marks = marks(2 * first / GROUP..2 * (first + N) / GROUP);
            let mut strips = [const { MaybeUninit::<([u32; SPAN], [Register; N])>::uninit() }; Narrow::ROWS];
            let mut count = 0;
            for rows in rows.chunks(if narrow.p < 1 << 8 { 2 } else { 1 }) {
                let others = rows.get(1).map(|row| S::lanes(row.1));
                let factors = narrow_factors(narrow, S::lanes(rows[0].1), others, first);
                let bytes = &mut strips[count].write(([0; SPAN], factors)).0;
                for (row, shift) in rows.iter().zip([0, 16]) {
                    let row = &S::words(row.0)[span.clone()];
                    for (bytes, &coefficient) in bytes.iter_mut().zip(row) {
                        *bytes |= Narrow::bytes(coefficient) << shift;
                    }
                    // The next tile follows this one.
                    for line in 0..=SPAN / 16 {
                        prefetch(row.as_ptr().wrapping_add(row.len() + 16 * line));
                    }
                }
                count += 1;
            }
            // SAFETY: the loop wrote the first `count` members.
            let strips = unsafe { strips[..count].assume_init_ref() };
            let columns = &columns[span];
            for (group, own) in (0..SPAN / ABREAST).zip(columns.chunks(ABREAST)) {
                let mut terms = [[splat_halves(narrow.bias); N]; ABREAST];
                for (bytes, factors) in strips {
                    for (place, terms) in terms.iter_mut().enumerate() {
                        let bytes = splat_halves(bytes[group * ABREAST + place]);
                        for i in 0..N {
                            terms[i] = add_halves(terms[i], mul_add_quarters(factors[i], bytes));
                        }
                    }
                }
                for (place, terms) in terms.into_iter().enumerate() {
                    if let Some(&column) = own.get(place) {
                        prefetch_sums::<N>(sums, columns, group * ABREAST + place, first);
                        narrow_add(narrow, &mut sums[column as usize], terms, first);
                        touched[column as usize] |= marks;
                    }
                }
            }
        }

        #[target_feature(enable = $feature)]
        fn narrow_take(modulus: &Modulus, sums: &mut Sums, marks: u8, residues: &mut Residues) -> u32 {
            let p = splat(modulus.p.into());
            let mut set = 0;
            *residues = [0; LANES];
            for half in (0..2).filter(|half| marks >> (2 * half) & 3 != 0) {
                for register in half * GROUP..(half + 1) * GROUP {
                    let sum = std::mem::replace(&mut registers(sums)[register], splat(0));
                    // SAFETY: both types are as long as a register, and any bits are valid for them.
                    let words = unsafe { std::mem::transmute::<Register, [[u32; WIDTH]; 2]>(sum) };
                    for (place, words) in (2 * register..).zip(&words) {
                        let residue = times(modulus.low, widen(words), p);
                        residues.as_chunks_mut().0[place] = narrow(residue);
                        set |= nonzero(residue) << (place * WIDTH);
                    }
                }
            }
            set
        }
    };
}
