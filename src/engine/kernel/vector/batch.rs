//! Montgomery's reduction in the vector kernels, modulo a batch of primes.

/// Defines it in a module that has `block_kernel!`.
macro_rules! batch_kernel {
    ($feature:tt) => {
        use crate::engine::kernel::batch::BatchModuli;
        use crate::engine::kernel::word::{BATCH, BatchResidues};

        impl Supported {
            #[inline]
            pub(crate) fn batch_take(
                self,
                moduli: &BatchModuli,
                sums: &mut Sums,
                marks: u8,
                residues: &mut [BatchResidues; LANES / BATCH],
            ) -> u32 {
                // SAFETY: `self` exists only if the feature was detected.
                unsafe { batch_take(moduli, sums, marks, residues) }
            }

            pub(crate) fn batch_scale(
                self,
                moduli: &BatchModuli,
                values: &mut [BatchResidues],
                by: &BatchResidues,
            ) {
                // SAFETY: `self` exists only if the feature was detected.
                unsafe { batch_scale(moduli, values, by) }
            }

            pub(crate) fn batch_subtract_multiple(
                self,
                moduli: &BatchModuli,
                values: &mut [BatchResidues],
                others: &[BatchResidues],
                by: &BatchResidues,
            ) {
                // SAFETY: `self` exists only if the feature was detected.
                unsafe { batch_subtract_multiple(moduli, values, others, by) }
            }

            pub(crate) fn batch_dot<S: Scalar>(
                self,
                moduli: &BatchModuli,
                a: &[S],
                b: &[BatchResidues],
            ) -> BatchResidues {
                // SAFETY: `self` exists only if the feature was detected.
                unsafe { batch_dot(moduli, a, b) }
            }
        }

        /// Stores the residues of a group of sums in [0, p·2³²), and returns the lanes in which they do not vanish.
        #[inline]
        #[target_feature(enable = $feature)]
        fn batch_reduce(moduli: &BatchModuli, sums: [Register; GROUP], residues: &mut BatchResidues) -> u32 {
            let primes = spread(&moduli.primes);
            // SAFETY: both types are 64 bytes for which any bits are valid.
            let inverses: [Register; GROUP] = unsafe { std::mem::transmute(moduli.inverses) };
            let repairs = spread_repairs::<BatchResidues>(&moduli.repairs);
            let mut set = 0;
            for i in 0..GROUP {
                let multiple = mul(mul(sums[i], inverses[i]), primes[i]);
                let residue = high_halves(subtract(sums[i], multiple, repairs[i]));
                residues.as_chunks_mut().0[i] = narrow(residue);
                set |= nonzero(residue) << (i * WIDTH);
            }
            set
        }

        #[target_feature(enable = $feature)]
        fn batch_take(
            moduli: &BatchModuli,
            sums: &mut Sums,
            marks: u8,
            residues: &mut [BatchResidues; LANES / BATCH],
        ) -> u32 {
            let groups = registers(sums).as_chunks_mut().0;
            let mut set = 0;
            *residues = Default::default();
            for group in lanes_of((marks & 15).into()) {
                let sums = std::mem::replace(&mut groups[group % 4], [splat(0); GROUP]);
                set |= batch_reduce(moduli, sums, &mut residues[group % 4]) << (BATCH * group);
            }
            set
        }

        #[target_feature(enable = $feature)]
        fn batch_scale(moduli: &BatchModuli, values: &mut [BatchResidues], by: &BatchResidues) {
            let by = spread(by);
            for value in values {
                let wide = spread(value);
                batch_reduce(moduli, std::array::from_fn(|i| mul(wide[i], by[i])), value);
            }
        }

        #[target_feature(enable = $feature)]
        fn batch_subtract_multiple(
            moduli: &BatchModuli,
            values: &mut [BatchResidues],
            others: &[BatchResidues],
            by: &BatchResidues,
        ) {
            let by = spread(by);
            let repairs = spread_repairs::<BatchResidues>(&moduli.repairs);
            for (value, other) in values.iter_mut().zip(others) {
                let own = spread(value);
                let other = spread(other);
                let sum = |i: usize| subtract(to_high_halves(own[i]), mul(other[i], by[i]), repairs[i]);
                batch_reduce(moduli, std::array::from_fn(sum), value);
            }
        }

        /// Two chains of two products each, so that the repairs do not wait for each other.
        #[target_feature(enable = $feature)]
        fn batch_dot<S: Scalar>(moduli: &BatchModuli, a: &[S], b: &[BatchResidues]) -> BatchResidues {
            let repairs = spread_repairs::<BatchResidues>(&moduli.repairs);
            let length = a.len().min(b.len());
            let (fours, rest) = a[..length].as_chunks::<4>();
            let (other_fours, other_rest) = b[..length].as_chunks::<4>();
            let mut sums = [[splat(0); GROUP]; 2];
            let product = |a: &S, b: &BatchResidues, i: usize| mul(spread(a)[i], spread(b)[i]);
            for (a, b) in fours.iter().zip(other_fours) {
                for (chain, sums) in sums.iter_mut().enumerate() {
                    for i in 0..GROUP {
                        let products =
                            add(product(&a[chain], &b[chain], i), product(&a[chain + 2], &b[chain + 2], i));
                        sums[i] = subtract(sums[i], products, repairs[i]);
                    }
                }
            }
            let [mut sums, others] = sums;
            for i in 0..GROUP {
                sums[i] = subtract(sums[i], sub(repairs[i], others[i]), repairs[i]);
                for (a, b) in rest.iter().zip(other_rest) {
                    sums[i] = subtract(sums[i], product(a, b, i), repairs[i]);
                }
            }
            let mut residues = [0; BATCH];
            batch_reduce(moduli, sums, &mut residues);
            residues
        }
    };
}
