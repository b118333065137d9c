//! The vector kernel for rows that have the same columns, modulo one prime. One repair serves four rows.
//!
//! A multiplier m is centred, to lie within ±p/2. Its products then lie within p(p + 1)/4 of the offset p·⌊m/2⌋, so
//! four of them lie within h = p·2³¹ of their offsets. A sum in [−h, h) that loses those products and gains their
//! offsets is in [−2h, 2h), and its sign says whether to add h or to subtract it.

/// Defines the kernel in a module that has the kernel for blocks. If it is `centred`, the module also supplies
/// `mul_signed`, and `by_sign`, which takes its second argument where the first is negative, and else its third.
/// Otherwise rows are `paired`, as for a batch of primes: wider registers leave less time to save by centring.
macro_rules! tile_kernel {
    ($feature:tt, paired) => {
        impl Supported {
            fn word_tile<S: Scalar>(
                self,
                repairs: &Repairs,
                sums: &mut [Sums],
                touched: &mut [u8],
                columns: &[u32],
                rows: &[Strip<S>],
                active: u32,
            ) {
                self.paired_tile(repairs, sums, touched, columns, rows, active)
            }
        }
    };
    ($feature:tt, centred) => {
        /// The rows that are subtracted from a sum while it stays in a register.
        const HELD: usize = 16;
        /// The columns of one group of lanes that are summed side by side, in 8 registers.
        const SIDE_BY_SIDE: usize = 8 / GROUP;

        type Group = [Register; GROUP];

        /// The coefficients of a row, and its centred multipliers for one group of lanes.
        type Acting<'a> = (&'a [u32], Group);

        impl Supported {
            fn word_tile<S: Scalar>(
                self,
                repairs: &Repairs,
                sums: &mut [Sums],
                touched: &mut [u8],
                columns: &[u32],
                rows: &[Strip<S>],
                active: u32,
            ) {
                for rows in rows.chunks(HELD) {
                    if columns.len() >= SIDE_BY_SIDE && rows.len() > 1 {
                        // SAFETY: `self` exists only if the feature was detected.
                        unsafe {
                            word_tile((repairs.words[0] >> 32) as u32, sums, touched, columns, rows, active)
                        }
                    } else {
                        for &(row, by) in rows {
                            self.subtract_row(repairs, sums, touched, (columns, row), by, active);
                        }
                    }
                }
            }
        }

        /// At most `HELD` rows, and at least `SIDE_BY_SIDE` columns.
        #[target_feature(enable = $feature)]
        fn word_tile<S: Scalar>(
            p: u32,
            sums: &mut [Sums],
            touched: &mut [u8],
            columns: &[u32],
            rows: &[Strip<S>],
            active: u32,
        ) {
            for (row, _) in rows {
                // The next tile follows this one.
                for line in 0..=columns.len().div_ceil(16) {
                    prefetch(row.as_ptr().wrapping_add(16 * line));
                }
            }
            let marks = marks(groups(active));
            let touched = &mut touched[..sums.len()];
            columns.iter().for_each(|&column| touched[column as usize] |= marks);
            for group in groups(active) {
                let mut acting = [const { MaybeUninit::<Acting>::uninit() }; HELD];
                let mut count = 0;
                let mut halves = [[0; 8]; HELD / 4];
                for &(row, multipliers) in rows {
                    let own = &S::lanes(multipliers).as_chunks::<8>().0[group];
                    let mut centred = [0; 8];
                    for (lane, halves) in halves[count / 4].iter_mut().enumerate() {
                        centred[lane] =
                            own[lane].wrapping_sub(if own[lane] as i32 > (p / 2) as i32 { p } else { 0 });
                        *halves = u32::wrapping_add(*halves, (centred[lane] as i32 >> 1) as u32);
                    }
                    acting[count].write((&S::words(row)[..columns.len()], widen_group(&centred)));
                    // A row that does not act on these lanes is left out.
                    count += usize::from(*own != [0; 8]);
                }
                if count > 0 {
                    // SAFETY: marking has tested each column, and the loop has written and cut the rows that it counted.
                    unsafe {
                        subtract_group(p, sums, columns, acting[..count].assume_init_ref(), &halves, group)
                    }
                }
            }
        }

        #[inline]
        #[target_feature(enable = $feature)]
        fn widen_group(words: &[u32; 8]) -> Group {
            let mut group = [splat(0); GROUP];
            for (register, words) in group.iter_mut().zip(words.as_chunks().0) {
                *register = widen(words);
            }
            group
        }

        /// For each four rows, `halves` has the sum of their ⌊m/2⌋.
        ///
        /// # Safety
        /// Each column has its sums, and a coefficient in each row.
        #[target_feature(enable = $feature)]
        unsafe fn subtract_group(
            p: u32,
            sums: &mut [Sums],
            columns: &[u32],
            rows: &[Acting],
            halves: &[[u32; 8]; HELD / 4],
            group: usize,
        ) {
            let first = group % (LANES / 8) * GROUP;
            let repair = splat(u64::from(p) << 32);
            let half = splat(u64::from(p) << 31);
            // What a negative sum and any other gain before each four rows.
            let mut shifts = [[[splat(0); 2]; GROUP]; HELD / 4];
            for (shifts, halves) in shifts.iter_mut().zip(halves) {
                for (shifts, halves) in shifts.iter_mut().zip(widen_group(halves)) {
                    let offsets = mul_signed(halves, splat_halves(p));
                    *shifts = [add(offsets, half), sub(offsets, half)];
                }
            }
            let mut done = 0;
            while done < columns.len() {
                // The last columns may overlap those that are done, whose totals are then dropped.
                let start = done.min(columns.len() - SIDE_BY_SIDE);
                let own = &columns[start..][..SIDE_BY_SIDE];
                if let Some(next) = columns[start + SIDE_BY_SIDE..].first_chunk::<SIDE_BY_SIDE>() {
                    let group = sums.as_ptr().cast::<Register>().wrapping_add(first);
                    next.iter().for_each(|&column| prefetch(group.wrapping_add(column as usize * REGISTERS)));
                }
                let mut totals = [splat(0); 8];
                unrolled!(for (i, j) in 0..8 {
                    // SAFETY: the caller vouches for the columns.
                    let stored = registers(unsafe { sums.get_unchecked_mut(own[i / GROUP] as usize) });
                    totals[i] = add(stored[first + j], shifts[0][j][1]);
                });
                // A loop over single rows keeps the compiler from reordering their products, for which it lacks registers.
                for (place, (coefficients, multipliers)) in rows.iter().enumerate() {
                    if place % 4 == 0 && place > 0 {
                        unrolled!(for (i, j) in 0..8 {
                            let [up, down] = shifts[place / 4][j];
                            totals[i] = add(totals[i], by_sign(totals[i], up, down));
                        });
                    }
                    // SAFETY: these are the places of `own`.
                    let coefficients = unsafe { coefficients.get_unchecked(start..start + SIDE_BY_SIDE) };
                    unrolled!(for (i, j) in 0..8 {
                        totals[i] =
                            sub(totals[i], mul_signed(multipliers[j], splat_halves(coefficients[i / GROUP])));
                    });
                }
                unrolled!(for (i, j) in 0..8 {
                    if start + i / GROUP >= done {
                        // SAFETY: as above.
                        let stored = registers(unsafe { sums.get_unchecked_mut(own[i / GROUP] as usize) });
                        stored[first + j] = min_halves(totals[i], add(totals[i], repair));
                    }
                });
                done += SIDE_BY_SIDE;
            }
        }
    };
}
