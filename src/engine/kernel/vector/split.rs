//! The vector kernel modulo a prime of many bits.

/// Defines it in a module that has `block_kernel!`.
macro_rules! split_kernel {
    ($feature:tt) => {
        use crate::engine::kernel::split::{
            self, Limbs, STRIPS, SplitModulus, SplitStrip, SplitSums, SplitVector,
        };

        /// Each two of three limbs: aᵢbⱼ + aⱼbᵢ is (aᵢ + aⱼ)(bᵢ + bⱼ) − aᵢbᵢ − aⱼbⱼ, so six products serve for nine.
        const KARATSUBA: [(usize, usize); 3] = [(0, 1), (0, 2), (1, 2)];

        impl Supported {
            #[inline]
            pub(crate) fn split_subtract<const L: usize>(
                self,
                _: &SplitModulus<L>,
                sums: &mut [SplitSums<L>],
                touched: &mut [u8],
                columns: &[u32],
                rows: &[SplitStrip<Limbs<L>>],
            ) {
                let subtract = if L == 3 { split_subtract::<L, 6> } else { split_subtract::<L, L> };
                // SAFETY: `self` exists only if the feature was detected.
                unsafe { subtract(sums, touched, columns, rows) }
            }

            pub(crate) fn split_dot<const L: usize>(
                self,
                modulus: &SplitModulus<L>,
                a: &[Limbs<L>],
                b: &[Limbs<L>],
            ) -> Limbs<L> {
                // SAFETY: `self` exists only if the feature was detected.
                unsafe { split_dot(modulus, a, b) }
            }
        }

        recompiled! { $feature
            fn split_take<L> = split::split_take(
                modulus: &SplitModulus<L>, sums: &mut SplitSums<L>, residues: &mut SplitVector<Limbs<L>>
            ) -> u32;
        }

        /// The limbs of one factor lie side by side in registers, followed by those of the next residue, which are
        /// ignored. So the last residues are left to the plain kernel.
        #[target_feature(enable = $feature)]
        fn split_dot<const L: usize>(modulus: &SplitModulus<L>, a: &[Limbs<L>], b: &[Limbs<L>]) -> Limbs<L> {
            let count = a.len().min(b.len()).saturating_sub(WIDTH.div_ceil(L));
            let mut sums = [[[0]; L]; 2];
            for (start, a) in (0..).step_by(split::capacity(L)).zip(a[..count].chunks(split::capacity(L))) {
                for first in (0..L).step_by(WIDTH) {
                    let mut rows = [splat(0); L];
                    let windows = b[start..].as_flattened()[first..].windows(WIDTH).step_by(L);
                    for (a, b) in a.iter().zip(windows) {
                        let b = widen(b.try_into().expect("a window fills a register"));
                        limb_by_limb!(for i in 0..L {
                            rows[i] = add(rows[i], mul(b, splat_halves(a[i])));
                        });
                    }
                    for (i, row) in rows.into_iter().enumerate() {
                        // SAFETY: a register is `WIDTH` words, for which any bits are valid.
                        let row: [u64; WIDTH] = unsafe { std::mem::transmute(row) };
                        let sums = &mut sums.as_flattened_mut()[i + first..i + L];
                        sums.iter_mut().zip(row).for_each(|([sum], product)| *sum += product);
                    }
                }
                split::pass_carries(sums.as_flattened_mut());
            }
            split::finish_dot(modulus, sums, &a[count..], &b[count..])
        }

        /// The sums of a column stay in registers, as far as there are enough, while all rows are subtracted. A residue
        /// gives `F` factors: its limbs, and in Karatsuba's method the sums of each two of its three.
        #[target_feature(enable = $feature)]
        fn split_subtract<const L: usize, const F: usize>(
            sums: &mut [SplitSums<L>],
            touched: &mut [u8],
            columns: &[u32],
            rows: &[SplitStrip<Limbs<L>>],
        ) {
            let mut wide = [const { MaybeUninit::<(&[Limbs<L>], [[Register; F]; GROUP])>::uninit() }; STRIPS];
            for (wide, (row, multipliers)) in wide.iter_mut().zip(rows) {
                let mut factors = [[splat(0); F]; GROUP];
                for (factors, lanes) in factors.iter_mut().zip(multipliers.as_chunks::<WIDTH>().0) {
                    for j in 0..L {
                        let mut limbs = [0; WIDTH];
                        limbs.iter_mut().zip(lanes).for_each(|(limb, lane)| *limb = lane[j]);
                        factors[j] = widen(&limbs);
                    }
                    for (j, (a, b)) in (L..F).zip(KARATSUBA) {
                        factors[j] = add(factors[a], factors[b]);
                    }
                }
                wide.write((&row[..columns.len()], factors));
            }
            // SAFETY: the loop wrote one member for each row, and slicing checks that there was room.
            let wide = unsafe { wide[..rows.len()].assume_init_ref() };
            for (place, &column) in columns.iter().enumerate() {
                if let Some(&ahead) = columns.get(place + AHEAD / 2) {
                    let start = sums.as_ptr().wrapping_add(ahead as usize).cast::<[u64; BATCH]>();
                    (0..2 * L - 1).for_each(|k| prefetch(start.wrapping_add(k)));
                }
                let stored = &mut sums[column as usize];
                stored.reserve(&mut touched[column as usize], rows.len());
                // SAFETY: both types are 2L times 64 bytes for which any bits are valid, and the sums are aligned to 64.
                let stored: &mut [[[Register; GROUP]; L]; 2] =
                    unsafe { &mut *std::ptr::from_mut(stored).cast() };
                let stored = stored.as_flattened_mut();
                if F > L {
                    let mut sums = [[splat(0); F]; GROUP];
                    for (row, multipliers) in wide {
                        // SAFETY: the row was cut to the length of `columns` above.
                        let coefficient = unsafe { row.get_unchecked(place) };
                        prefetch(std::ptr::from_ref(coefficient).wrapping_add(2 * AHEAD));
                        limb_by_limb!(for j in 0..F {
                            let factor = if j < L {
                                splat_halves(coefficient[j])
                            } else {
                                let (a, b) = KARATSUBA[j - L];
                                add(splat_halves(coefficient[a]), splat_halves(coefficient[b]))
                            };
                            for part in 0..GROUP {
                                sums[part][j] = add(sums[part][j], mul(multipliers[part][j], factor));
                            }
                        });
                    }
                    for (part, sums) in sums.iter().enumerate() {
                        for (j, (a, b)) in KARATSUBA.into_iter().enumerate() {
                            let crossed = sub(sums[L + j], add(sums[a], sums[b]));
                            stored[a + b][part] = add(stored[a + b][part], crossed);
                            stored[2 * j][part] = add(stored[2 * j][part], sums[j]);
                        }
                    }
                    continue;
                }
                for part in 0..GROUP {
                    let mut sums = [[splat(0); L]; 2];
                    let sums = sums.as_flattened_mut();
                    for (row, multipliers) in wide {
                        // SAFETY: the row was cut to the length of `columns` above.
                        let coefficient = unsafe { row.get_unchecked(place) };
                        limb_by_limb!(for i in 0..L {
                            let limb = splat_halves(coefficient[i]);
                            for j in 0..L {
                                sums[i + j] = add(sums[i + j], mul(multipliers[part][j], limb));
                            }
                        });
                    }
                    for k in 0..2 * L - 1 {
                        stored[k][part] = add(stored[k][part], sums[k]);
                    }
                }
            }
        }
    };
}

/// A loop that is written out for up to 10 limbs, so that the sums that it names can stay in registers.
macro_rules! limb_by_limb {
    (for $i:ident in 0..$count:ident $body:block) => {
        if $count > 10 {
            for $i in 0..$count $body
        } else {
            limb_by_limb!($i, $count, $body, 0 1 2 3 4 5 6 7 8 9)
        }
    };
    ($i:ident, $count:ident, $body:block, $($limb:literal)*) => {{$(
        if let Some($i) = (0..$count).nth($limb) $body
    )*}};
}
