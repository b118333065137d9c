//! Elimination over GF(2), with a bit for each coefficient.
//!
//! A block of 512 rows is held as `[column][lane]` while it meets the pivots. What is left lies in the columns without
//! one. It is transposed, and brought to echelon form as a dense matrix.

use super::structure::{CONFIDENCE_BITS, Computed, Matrix, Reduced, RowId, Search};
use crate::engine::account::Account;
use crate::engine::kernel::Instructions;
use crate::system::Result;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::statistics::Counter;

const WORDS: usize = 8;
const LANES: usize = 64 * WORDS;

/// A bit for each lane.
#[derive(Clone, Copy, Default, PartialEq)]
#[repr(align(64))]
struct Bits([u64; WORDS]);

/// A bit for each column without a pivot.
type DenseRow = Vec<u64>;

/// The reduced echelon form of `rows` by decreasing lead, or without a `search` the rows with their tails reduced.
/// No coefficient in `lists` is zero.
pub(crate) fn eliminate_bits(
    instructions: Instructions,
    account: &mut Account,
    matrix: &Matrix,
    lists: &[Vec<u32>],
    rows: &[RowId],
    search: Option<Search>,
) -> Result<Vec<Computed<u32>>> {
    let free = (0..).zip(&matrix.pivots).filter(|column| *column.1 == RowId::NONE).map(|column| column.0);
    let packed = Packed { matrix, lists, free: free.collect_vec(), instructions };
    let Some(search) = search else { return packed.tails(account, rows) };
    let mut echelon = packed.echelon(account, rows, search)?;
    echelon.sort_on(|row| row.0);
    // From the last lead to the first, each row is reduced already when it reduces those before it.
    for last in (1..echelon.len()).rev() {
        let (earlier, rest) = echelon.split_at_mut(last);
        earlier.iter_mut().for_each(|(_, row)| packed.clear(row, &rest[0]));
        account.spend((last * rest[0].1.len() / 64) as u64)?;
    }
    Ok(account.workers.map(&echelon, |(_, row)| packed.unpack(None, row)))
}

struct Packed<'a> {
    matrix: &'a Matrix,
    lists: &'a [Vec<u32>],
    /// The columns without a pivot.
    free: Vec<u32>,
    instructions: Instructions,
}

impl Packed<'_> {
    /// Rows with distinct leads, each after its lead. No row has a bit at the lead of an earlier one.
    fn echelon(
        &self,
        account: &mut Account,
        mut rows: &[RowId],
        search: Search,
    ) -> Result<Vec<(usize, DenseRow)>> {
        let combines = search.combine && rows.len() > 16 * account.options.tuning.packed_rows;
        let mut echelon = Vec::new();
        while !rows.is_empty() && echelon.len() < search.enough {
            let mut loads = Vec::new();
            for _ in 0..account.threads_for(self.matrix.entries.len()) {
                if combines {
                    let mut random = |&row| (row, Bits(std::array::from_fn(|_| account.rng.u64(..))));
                    loads.push(rows.iter().map(&mut random).collect_vec());
                    account.statistics.add(Counter::Combinations, LANES as u64);
                } else {
                    loads.push(one_to_a_lane(rows.split_off(..rows.len().min(LANES)).unwrap_or_default()));
                }
            }
            let known = echelon.len();
            let blocks = account.workers.map(&loads, |load| {
                let (mut block, products) = self.sweep(load, false);
                echelon.iter().for_each(|pivot| block.iter_mut().for_each(|row| self.clear(row, pivot)));
                (block, products)
            });
            for (block, products) in blocks {
                account.statistics.add(Counter::Products, products);
                account.spend(products + (echelon.len() * self.free.len() / 8) as u64)?;
                for mut row in block {
                    echelon[known..].iter().for_each(|pivot| self.clear(&mut row, pivot));
                    if let Some(word) = row.iter().position(|&word| word != 0) {
                        echelon.push((64 * word + row[word].trailing_zeros() as usize, row));
                    }
                }
            }
            // So many combinations that gave no lead leave none to find.
            if combines && echelon.len() - known + CONFIDENCE_BITS as usize <= loads.len() * LANES {
                break;
            }
        }
        Ok(echelon)
    }

    fn tails(&self, account: &mut Account, rows: &[RowId]) -> Result<Vec<Computed<u32>>> {
        let mut results = Vec::new();
        for rows in rows.chunks(LANES) {
            let (block, products) = self.sweep(&one_to_a_lane(rows), true);
            account.statistics.add(Counter::Products, products);
            account.spend(products)?;
            for (&origin, row) in rows.iter().zip(block) {
                results.push(Reduced { origin, ..self.unpack(Some(self.matrix.lead(origin)), &row) });
            }
        }
        Ok(results)
    }

    /// Adds each row to its lanes, and reduces all lanes by the pivots. Returns them, and the entries that were added.
    fn sweep(&self, load: &[(RowId, Bits)], keep_leads: bool) -> (Vec<DenseRow>, u64) {
        let matrix = self.matrix;
        let mut sums = vec![Bits::default(); matrix.pivots.len()];
        let mut products = 0;
        let mut add_tail = |sums: &mut [Bits], row: RowId, bits: Bits| {
            let tail = matrix.tail(row, self.lists[matrix.rows[row].list.0 as usize].len() - 1);
            tail.iter().for_each(|&column| sums[column as usize].add(bits));
            products += tail.len() as u64;
        };
        for &(row, bits) in load {
            if !keep_leads {
                sums[matrix.lead(row) as usize].add(bits);
            }
            add_tail(&mut sums, row, bits);
        }
        for (column, &pivot) in matrix.pivots.iter().enumerate() {
            let bits = sums[column];
            if pivot != RowId::NONE && bits != Bits::default() {
                add_tail(&mut sums, pivot, bits);
            }
        }
        let mut block = vec![vec![0; self.free.len().div_ceil(LANES) * WORDS]; LANES];
        for (place, columns) in self.free.chunks(64).enumerate() {
            for (word, rows) in block.chunks_mut(64).enumerate() {
                let mut square = [0; 64];
                square
                    .iter_mut()
                    .zip(columns)
                    .for_each(|(bits, &column)| *bits = sums[column as usize].0[word]);
                transpose(&mut square);
                rows.iter_mut().zip(square).for_each(|(row, bits)| row[place] = bits);
            }
        }
        (block, products)
    }

    /// Clears the bit of `row` at the lead of `pivot`.
    #[inline]
    fn clear(&self, row: &mut [u64], (lead, pivot): &(usize, DenseRow)) {
        if row[lead / 64] >> (lead % 64) & 1 == 1 {
            let start = lead / LANES * WORDS;
            self.instructions.add_bits(&(), &mut row[start..], &pivot[start..]);
        }
    }

    fn unpack(&self, lead: Option<u32>, row: &[u64]) -> Computed<u32> {
        let mut columns =
            Vec::with_capacity(1 + row.iter().map(|word| word.count_ones() as usize).sum::<usize>());
        columns.extend(lead);
        for (free, mut word) in self.free.chunks(64).zip(row.iter().copied()) {
            while word != 0 {
                columns.push(free[word.trailing_zeros() as usize]);
                word &= word - 1;
            }
        }
        let ones = vec![1; columns.len()];
        Computed::of(columns, ones)
    }
}

impl Bits {
    #[inline(always)]
    fn add(&mut self, other: Bits) {
        self.0 = std::array::from_fn(|word| self.0[word] ^ other.0[word]);
    }
}

fn one_to_a_lane(rows: &[RowId]) -> Vec<(RowId, Bits)> {
    let unit = |lane: usize| Bits(std::array::from_fn(|word| u64::from(word == lane / 64) << (lane % 64)));
    rows.iter().enumerate().map(|(lane, &row)| (row, unit(lane))).collect_vec()
}

/// Exchanges bit j of word i with bit i of word j, by swapping ever smaller squares across the diagonal.
fn transpose(words: &mut [u64; 64]) {
    let mut mask = u64::from(u32::MAX);
    for size in [32, 16, 8, 4, 2, 1] {
        for i in (0..64).filter(|i| i & size == 0) {
            let differences = (words[i] >> size ^ words[i + size]) & mask;
            words[i] ^= differences << size;
            words[i + size] ^= differences;
        }
        mask ^= mask << (size / 2);
    }
}
