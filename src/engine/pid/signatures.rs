//! One generator's signature run: pairs, the gcd cover test, and weak reduction.
//!
//! An element has the signature k·s·e and the leading term c·m; its *ratio* is s/m, and its *level* at a multiple
//! σ of s is (σ/s)·m. Invariant: below the least σ in the queue, the signature coefficients of the module
//! elements of level at most l are the multiples of the gcd of z(σ), from the syzygies, and the k of level at
//! most l. A pair with lcm l can only add a coefficient below level l, so it is *covered* if it adds none.
//!
//! Pairs suffice where SigMöller needs sets: over a principal ideal domain intersection distributes over sums,
//! so the multiplier of a set is the gcd of those of its pairs. A new element escapes both the gcd of the k below
//! its pair's level and the gcd of its reducers' c, so by the theorems of Dickson and Ramsey an endless run would
//! give an endless ascending chain of ideals.

use std::cmp::{Ordering, Reverse};
use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::reducers::{Reducers, Reduction};
use super::ring::Euclidean;
use super::table::{Id, ONE, Ranked};
use super::workspace::{Multiple, Row, Workspace};
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::statistics::Counter;
use crate::system::{Progress, Result};

/// The outcome of one reduction. A zero row marks a syzygy.
pub(super) struct Sigpair<C> {
    pub(super) coefficient: C,
    pub(super) signature: Id,
    pub(super) row: Rc<Row<C>>,
    /// The sigpair whose multiple was reduced.
    pub(super) parent: Option<usize>,
}

/// A pair, known by its sigpair of larger ratio and the factor that lets the other cancel it.
struct Pair<C> {
    top: usize,
    factor: C,
}

pub(super) struct SignatureRun<C> {
    /// A strong basis of the earlier generators, then the nonzero sigpairs.
    pub(super) reducers: Reducers<C>,
    pub(super) sigpairs: Vec<Sigpair<C>>,
    /// For each reducer its sigpair, if it is one.
    origins: Vec<Option<usize>>,
    syzygies: Vec<(C, Id)>,
    /// For a signature monomial, the gcd of the syzygies that divide it among this many first ones.
    syzygy_gcds: FxHashMap<Id, (C, usize)>,
    /// By signature monomial, and then by decreasing lcm.
    queue: BTreeMap<(Ranked, Reverse<Ranked>), Vec<Pair<C>>>,
    max_degree: Option<u64>,
}

impl<C: Clone + Default + PartialEq> SignatureRun<C> {
    /// A run after the generators with the strong basis `earlier`. In an ideal its leading terms are signatures
    /// of Koszul syzygies, which makes the F5 criterion and the syzygy criterion one test.
    pub(super) fn new(earlier: Reducers<C>, is_ideal: bool, max_degree: Option<u64>) -> SignatureRun<C> {
        let koszul = earlier.members.iter().filter(|_| is_ideal).map(|g| (g.row.lead().0.clone(), g.lead));
        let origins = vec![None; earlier.members.len()];
        let syzygies = koszul.collect_vec();
        let (sigpairs, syzygy_gcds, queue) = Default::default();
        SignatureRun { reducers: earlier, sigpairs, origins, syzygies, syzygy_gcds, queue, max_degree }
    }

    /// Treats the signature of the generator itself.
    pub(super) fn start<R: Euclidean<Element = C>>(
        &mut self,
        space: &mut Workspace<R>,
        f: &Row<C>,
    ) -> Result<()> {
        let one = space.ring.one();
        space.statistics.add(Counter::Signatures, 1);
        if self.syzygy_gcd(space, ONE)? == one {
            space.statistics.add(Counter::Koszul, 1);
            let row = Rc::new(space.sum(&[])?);
            self.sigpairs.push(Sigpair { coefficient: one, signature: ONE, row, parent: None });
            return Ok(());
        }
        self.reduce(space, &[(one.clone(), ONE, f)], one, ONE, None)
    }

    /// Treats the least signature's pairs of largest lcm. Returns whether there were any.
    pub(super) fn advance<R: Euclidean<Element = C>>(&mut self, space: &mut Workspace<R>) -> Result<bool> {
        let Some(((sigma, _), pairs)) = self.queue.pop_first() else { return Ok(false) };
        let ring = space.ring;
        let sigma = sigma.id;
        let degree = space.table.degree(sigma);
        let elements = self.origins.len();
        let pending = self.queue.len();
        space.budget.report(Progress { stage: "signatures", degree, elements, pending })?;
        space.statistics.add(Counter::Signatures, 1);
        space.work += elements as u64 / 8;

        let mut needed = C::default();
        for pair in &pairs {
            needed = ring.gcd(&needed, &ring.mul(&pair.factor, &self.sigpairs[pair.top].coefficient)?)?;
        }
        let z = self.syzygy_gcd(space, sigma)?;
        if ring.divides(&z, &needed)? {
            space.statistics.add(Counter::Syzygy, 1);
            return Ok(true);
        }
        let lower = self.below(space, sigma, pairs[0].top);
        let mut cover = z.clone();
        for &g in &lower {
            cover = ring.gcd(&cover, &self.sigpairs[g].coefficient)?;
        }
        if ring.divides(&cover, &needed)? {
            space.statistics.add(Counter::Rewrite, 1);
        } else {
            self.combine(space, sigma, z, &lower, &pairs)?;
        }
        Ok(true)
    }

    /// Reduces the Bézout combination, for the least signature coefficient, of all that has signature monomial
    /// `sigma` and leads below the pairs' lcm, or is sure to after one step.
    fn combine<R: Euclidean<Element = C>>(
        &mut self,
        space: &mut Workspace<R>,
        sigma: Id,
        z: C,
        lower: &[usize],
        pairs: &[Pair<C>],
    ) -> Result<()> {
        let ring = space.ring;
        let one = space.ring.one();
        let mut sources = Vec::new();
        let mut offers = Vec::new();
        for (g, factor) in lower.iter().map(|&g| (g, &one)).chain(pairs.iter().map(|p| (p.top, &p.factor))) {
            offers.push(ring.mul(factor, &self.sigpairs[g].coefficient)?);
            sources.push((g, factor, self.sigpairs[g].row.clone()));
        }
        // A syzygy adds nothing to the polynomial, so it has no source.
        offers.extend((!ring.is_zero(&z)).then_some(z));
        let (k, combination) = space.bezout(&offers.iter().collect_vec())?;
        let mut multiples = Vec::new();
        let mut parent = None;
        for (place, b) in combination {
            let Some((g, factor, row)) = sources.get(place) else { continue };
            let multiplier = space.table.colon(sigma, self.sigpairs[*g].signature)?;
            multiples.push((ring.mul(&b, factor)?, multiplier, &**row));
            parent = parent.or((place >= lower.len()).then_some(*g));
        }
        self.reduce(space, &multiples, k, sigma, parent)
    }

    /// The sigpairs with a lower level at `sigma` than `top` has, lowest first. A larger ratio is a lower level.
    fn below<R>(&self, space: &Workspace<R>, sigma: Id, top: usize) -> Vec<usize> {
        let divides = |g: usize| space.table.divides(self.sigpairs[g].signature, sigma);
        let members = self.origins.iter().zip(&self.reducers.members);
        let mut found =
            members.filter_map(|(g, member)| Some((&member.ratio, g.filter(|&g| divides(g))?))).collect_vec();
        found.sort_with(|a, b| b.cmp(a));
        let level = found.iter().find(|entry| entry.1 == top).map(|entry| entry.0);
        found.iter().take_while(|entry| Some(entry.0) != level).map(|entry| entry.1).collect_vec()
    }

    /// z(σ): the gcd of the coefficients of the syzygy signatures that divide `sigma`.
    fn syzygy_gcd<R: Euclidean<Element = C>>(&mut self, space: &Workspace<R>, sigma: Id) -> Result<C> {
        let (gcd, seen) = self.syzygy_gcds.entry(sigma).or_default();
        for (k, _) in self.syzygies[*seen..].iter().filter(|(_, s)| space.table.divides(*s, sigma)) {
            if space.ring.is_one(gcd) {
                break;
            }
            *gcd = space.ring.gcd(gcd, k)?;
        }
        *seen = self.syzygies.len();
        Ok(gcd.clone())
    }

    /// Reduces the sum of `multiples`, which has the signature k·σ, and keeps the result.
    fn reduce<R: Euclidean<Element = C>>(
        &mut self,
        space: &mut Workspace<R>,
        multiples: &[Multiple<C>],
        k: C,
        sigma: Id,
        parent: Option<usize>,
    ) -> Result<()> {
        let (row, unit) = self.reducers.reduce(space, multiples, Reduction::regular(Some(sigma)))?;
        let row = Rc::new(row);
        let coefficient = space.ring.mul(&unit, &k)?;
        self.sigpairs.push(Sigpair { coefficient, signature: sigma, row: row.clone(), parent });
        if row.is_zero() {
            space.statistics.add(Counter::ZeroReductions, 1);
            self.syzygies.push((k, sigma));
            return Ok(());
        }
        space.statistics.add(Counter::NewElements, 1);
        let ratio = space.table.ratio(sigma, row.lead().1).collect();
        self.reducers.push(row, Some(ratio));
        self.origins.push(Some(self.sigpairs.len() - 1));
        let new = self.origins.len() - 1;
        for old in 0..new {
            match self.reducers.members[new].ratio.cmp(&self.reducers.members[old].ratio) {
                Ordering::Greater => self.pair(space, new, old)?,
                Ordering::Less => self.pair(space, old, new)?,
                Ordering::Equal => {}
            }
        }
        Ok(())
    }

    /// Queues the pair of two reducers, the first of larger ratio.
    fn pair<R: Euclidean<Element = C>>(
        &mut self,
        space: &mut Workspace<R>,
        a: usize,
        b: usize,
    ) -> Result<()> {
        space.budget.check()?;
        let top = self.origins[a].expect("what has no signature has the smallest ratio");
        let (c, m) = self.reducers.members[a].row.lead();
        let (d, n) = self.reducers.members[b].row.lead();
        let ring = space.ring;
        let table = &mut space.table;
        if table.component(m) != table.component(n) {
            return Ok(());
        }
        let t = table.colon(n, m)?;
        if self.max_degree.is_some_and(|bound| table.degree(t) + table.degree(m) > bound) {
            return Ok(());
        }
        space.statistics.add(Counter::Pairs, 1);
        space.work += 8 + (ring.words(c) * ring.words(d) / 4) as u64;
        let sigma = table.times(t, self.sigpairs[top].signature)?;
        let factor = ring.colon(d, c)?;
        let k = ring.mul(&factor, &self.sigpairs[top].coefficient)?;
        if !ring.divides(&self.syzygy_gcd(space, sigma)?, &k)? {
            let lcm = space.table.times(t, m)?;
            let place = (space.table.ranked(sigma), Reverse(space.table.ranked(lcm)));
            self.queue.entry(place).or_default().push(Pair { top, factor });
        }
        Ok(())
    }
}
