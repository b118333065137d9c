//! A matrix under construction: multiples of stored polynomials, and the monomials of its columns.
//!
//! Helper threads number the products that they form in tables of their own, which are merged after each round. Their
//! entries keep those numbers until the columns are sorted.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::account::Account;
use super::matrix::{Bundle, Matrix, NONE, Reduced, Row, RowId};
use super::monomial::{Layout, Table, Words, decreasing};
use super::products::{Multiple, Products, renumber};
use super::stop::Attempt;
use super::stored::{Stored, View};
use crate::system::collecting::Collect;
use crate::system::tuning::{NEW_PRODUCT_ENTRIES, ROW_WORK};
use crate::system::workers::Workers;

/// The columns that are handled at a time.
pub(super) const COLUMNS: usize = 1024;
/// The entries that a thread renumbers at a time.
const ENTRIES: usize = 1 << 15;

/// The products that another thread forms, and the column of each.
struct Helper {
    products: Products,
    columns: Vec<u32>,
}

/// A reducer of the last matrix, whose entries are still in place.
pub(super) struct Inherited {
    /// Where it leads, among the sorted columns.
    pub column: u32,
    pub multiple: Multiple,
    pub row: Row,
    pub bundle: u32,
}

/// Its buffers serve one matrix after another.
pub(crate) struct Symbolic {
    pub matrix: Matrix,
    /// One for each row.
    pub multiples: Vec<Multiple>,
    pub multipliers: Table,
    /// Its table has the monomials of the columns, as they were met.
    pub products: Products,
    helpers: Vec<Helper>,
    /// The entries that each helper has written, by increasing place.
    foreign: Vec<(Range<usize>, usize)>,
    /// The numbers of the columns from the largest down.
    pub(super) order: Vec<u32>,
    /// The bundle of each multiplier and pattern.
    bundles: FxHashMap<(u32, u32), u32>,
    /// Whether the matrix is finished, and the next may [inherit](super::inheritance) from it.
    pub is_heritable: bool,
    /// What the last matrix has left to this one, until preprocessing begins.
    pub(super) inherited: Option<Vec<Inherited>>,
}

impl Symbolic {
    pub(crate) fn new(layout: &Layout) -> Symbolic {
        Symbolic {
            matrix: Matrix::default(),
            multiples: Vec::new(),
            multipliers: Table::new(layout),
            products: Products::new(layout),
            helpers: Vec::new(),
            foreign: Vec::new(),
            order: Vec::new(),
            bundles: FxHashMap::default(),
            is_heritable: false,
            inherited: None,
        }
    }

    /// Begins the next matrix.
    pub(crate) fn clear(&mut self) {
        self.keep_rows(0);
        self.multipliers.clear();
    }

    /// Begins the matrix again from its first rows.
    pub(crate) fn keep_rows(&mut self, count: usize) {
        self.forget_rows(count);
        self.matrix.entries.clear();
        self.matrix.bundles.clear();
        self.bundles.clear();
        self.products.table.clear();
        self.is_heritable = false;
        self.inherited = None;
    }

    /// The same, but the columns and the entries stay.
    pub(super) fn forget_rows(&mut self, count: usize) {
        self.multiples.truncate(count);
        self.matrix.rows.clear();
        self.matrix.rows.resize(count, Row::default());
        self.matrix.pivots.clear();
        self.matrix.bundled.clear();
        self.foreign.clear();
        for helper in &mut self.helpers {
            helper.products.table.clear();
            helper.columns.clear();
        }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, multiple: Multiple) -> RowId {
        self.multiples.push(multiple);
        self.matrix.rows.push(Row::default());
        RowId(self.multiples.len() as u32 - 1)
    }

    /// The monomial of a column of the finished matrix.
    pub(crate) fn monomial(&self, column: u32) -> &Words {
        &self.products.table[self.order[column as usize]]
    }

    /// Replaces the columns of results by the numbers of their monomials in `terms`.
    pub(crate) fn name_terms(
        &self,
        rows: &mut [Reduced],
        terms: &mut Table,
        account: &Account,
    ) -> Attempt<()> {
        let mut is_used = vec![false; self.order.len()];
        let mut last: &[u32] = &[];
        for (&lead, tail) in rows.iter().filter_map(|row| row.columns.split_first()) {
            is_used[lead as usize] = true;
            // Neighbours mostly share a pattern.
            let fresh = if last.ends_with(tail) { &[] } else { tail.strip_suffix(last).unwrap_or(tail) };
            fresh.iter().for_each(|&column| is_used[column as usize] = true);
            last = tail;
        }
        // From the least monomial up, so that the terms of a polynomial lie in order.
        let used: Vec<u32> =
            (0..is_used.len() as u32).rev().filter(|&column| is_used[column as usize]).collect_vec();
        let mut numbers = Vec::with_capacity(used.len());
        let mut words = Vec::new();
        for columns in used.chunks(COLUMNS) {
            words.clear();
            columns.iter().for_each(|&column| words.extend(self.monomial(column).iter().copied()));
            terms.intern_all(&words, &mut numbers)?;
        }
        let mut names = vec![NONE; is_used.len()];
        used.iter().zip(numbers).for_each(|(&column, number)| names[column as usize] = number);
        let entries = rows.iter().map(|row| row.columns.len()).sum();
        let share = rows.len().div_ceil(1 + entries / ENTRIES).max(1);
        account.workers_for(entries).map(rows.chunks_mut(share), |rows| {
            rows.iter_mut().for_each(|row| renumber(&mut row.columns, &names))
        });
        Ok(())
    }

    /// Whether a column of the finished matrix was met after the first `count`.
    pub(crate) fn met_after(&self, column: u32, count: usize) -> bool {
        self.order[column as usize] as usize >= count
    }

    /// Fills in the entries of the rows from `first` on, whose multipliers commute with all terms.
    pub(crate) fn expand(&mut self, first: usize, factors: View, account: &mut Account) -> Attempt<()> {
        let start = self.matrix.entries.len();
        let (plan, end) = self.plan(first, factors.stored);
        account.spend(ROW_WORK * plan.len() as u64 + (end - start) as u64)?;
        grow(&mut self.matrix.entries, end, account.workers_for(end - start));
        let budget = &account.options.budget;
        let threads = account.threads_for(end - start);
        if threads == 1 {
            let entries = &mut self.matrix.entries[start..];
            return self.products.multiply(&plan, &self.multipliers, factors, entries, budget);
        }
        while self.helpers.len() + 1 < threads {
            self.helpers.push(Helper { products: Products::new(factors.layout), columns: Vec::new() });
        }
        let mut shares = Vec::new();
        let costs = costs(&plan);
        let mut plan = &plan[..];
        let mut entries = &mut self.matrix.entries[start..];
        let all = [&mut self.products]
            .into_iter()
            .chain(self.helpers.iter_mut().map(|helper| &mut helper.products));
        for (thread, products) in all.enumerate().take(threads) {
            let from = end - entries.len();
            let quota = (costs.last().unwrap_or(&0) * (thread + 1)).div_ceil(threads);
            let count = costs[costs.len() - plan.len()..].partition_point(|&cost| cost <= quota);
            let length = plan[..count].iter().map(|part| part.1 as usize).sum();
            self.foreign.extend(thread.checked_sub(1).map(|helper| (from..from + length, helper)));
            shares.push((products, plan.split_off(..count), entries.split_off_mut(..length)));
        }
        let done = account.workers.map(shares, |(products, plan, entries)| {
            products.multiply(
                plan.unwrap_or_default(),
                &self.multipliers,
                factors,
                entries.unwrap_or_default(),
                budget,
            )
        });
        done.into_iter().collect::<Attempt<()>>()?;
        for Helper { products, columns } in &mut self.helpers {
            self.products.table.intern_all(products.table.words_from(columns.len()), columns)?;
        }
        Ok(())
    }

    /// Places the rows from `first` on, by multiplier. Returns each with the number of its terms that need entries, and
    /// the end of those. In a bundle the longest row comes first, and the others need only their leads.
    fn plan(&mut self, first: usize, stored: &[Stored]) -> (Vec<(Multiple, u32)>, usize) {
        let mut keys: Vec<u64> = (self.multiples[first..].iter().zip(first as u64..))
            .map(|(multiple, row)| u64::from(multiple.multiplier) << 32 | row)
            .collect();
        keys.sort_unstable();
        for group in keys.chunk_by_mut(|a, b| a >> 32 == b >> 32).filter(|group| group.len() > 1) {
            for key in &mut *group {
                let stored = &stored[self.multiples[RowId(*key as u32)].polynomial.0 as usize];
                let length = stored.pattern.map_or(0, |_| !(stored.support.len() as u32));
                *key = u64::from(length) << 32 | u64::from(*key as u32);
            }
            group.sort_unstable();
        }
        let Matrix { entries, rows, bundled, bundles, .. } = &mut self.matrix;
        let mut end = entries.len();
        let mut plan = Vec::with_capacity(keys.len());
        for row in keys.into_iter().map(|key| RowId(key as u32)) {
            let multiple = self.multiples[row];
            let Stored { ref support, list, pattern, .. } = stored[multiple.polynomial.0 as usize];
            let mut length = support.len();
            if let Some(pattern) = pattern {
                let number = *self.bundles.entry((multiple.multiplier, pattern)).or_insert_with(|| {
                    bundles.push(Bundle::default());
                    bundles.len() as u32 - 1
                });
                bundled.resize(rows.len(), NONE);
                bundled[row] = number;
                let bundle = &mut bundles[number as usize];
                bundle.rows += 1;
                if length - 1 > bundle.length {
                    *bundle = Bundle { end: end + length, length: length - 1, ..*bundle };
                } else {
                    length = 1;
                }
            }
            rows[row] = Row { start: end, list, ..Row::default() };
            plan.push((multiple, length as u32));
            end += length;
        }
        (plan, end)
    }

    /// Numbers the columns from the largest monomial down.
    pub(crate) fn sort_columns(&mut self, layout: &Layout, account: &Account) {
        let columns = &self.products.table;
        let workers = account.workers_for(self.matrix.entries.len());
        self.order = decreasing(layout, columns, workers);
        let places = self.matrix.sort_pivots(&self.order);
        for helper in &mut self.helpers {
            renumber(&mut helper.columns, &places);
        }
        let mut pieces = Vec::new();
        let mut entries = &mut self.matrix.entries[..];
        for (range, helper) in self.foreign.iter().rev() {
            pieces.extend(entries.split_off_mut(range.end..).map(|own| (own, &places)));
            pieces.extend(
                entries.split_off_mut(range.start..).map(|theirs| (theirs, &self.helpers[*helper].columns)),
            );
        }
        pieces.push((entries, &places));
        let pieces = pieces
            .into_iter()
            .flat_map(|(entries, places)| entries.chunks_mut(ENTRIES).map(move |piece| (piece, places)));
        workers.map(pieces, |(entries, places)| renumber(entries, places));
    }
}

/// Appends zeros up to `length`. The threads first touch each page, to share the faults of fresh memory.
fn grow(entries: &mut Vec<u32>, length: usize, workers: &Workers) {
    /// The entries in a small page, and in a huge one.
    const PAGES: [usize; 2] = [1 << 10, 1 << 19];
    let more = length - entries.len();
    entries.reserve(more);
    if workers.count() > 1 && more > PAGES[1] / 4 {
        // Threads that meet in a huge page would both clear one.
        let (room, _) = entries.spare_capacity_mut().split_at_mut(more);
        let (first, rest) = room.split_at_mut(room.as_ptr().align_offset(4 * PAGES[1]).min(more));
        workers.map([first].into_iter().chain(rest.chunks_mut(PAGES[1])), |piece| {
            piece.iter_mut().step_by(PAGES[0]).for_each(|entry| _ = entry.write(0));
        });
    }
    entries.resize(length, 0);
}

/// What a plan costs up to the end of each row. The rows of one multiplier have about as many new products as the longest
/// has terms.
fn costs(plan: &[(Multiple, u32)]) -> Vec<usize> {
    let mut total = 0;
    let mut costs = Vec::with_capacity(plan.len());
    for group in plan.chunk_by(|a, b| a.0.multiplier == b.0.multiplier) {
        let mut longest = 0;
        for &(_, length) in group {
            total += length as usize + NEW_PRODUCT_ENTRIES * length.saturating_sub(longest) as usize;
            longest = longest.max(length);
            costs.push(total);
        }
    }
    costs
}
