//! Montgomery's reduction in the vector kernels, modulo a batch of primes.

/// Defines it in a module that has `block_kernel!`.
macro_rules! batch_kernel {
    ($feature:tt) => {
        use crate::engine::kernel::{BATCH, BatchModuli, BatchResidues};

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
        }

        /// Stores the residues of a group of sums in [0, p·2³²), and returns the lanes in which they do not vanish.
        #[inline]
        #[target_feature(enable = $feature)]
        fn batch_reduce(moduli: &BatchModuli, sums: [Register; GROUP], residues: &mut BatchResidues) -> u32 {
            let (primes, inverses) = (spread(&moduli.primes), spread(&moduli.inverses));
            let (repairs, mut set) = (spread_repairs::<BatchResidues>(&moduli.repairs), 0);
            for i in 0..GROUP {
                let multiple = mul(mul(sums[i], inverses[i]), primes[i]);
                let residue = high_halves(subtract::<false>(sums[i], multiple, repairs[i]));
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
            let (groups, mut set) = (registers(sums).as_chunks_mut().0, 0);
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
    };
}
