//! Faugère's criterion (Lairez, Theorem 38), on signatures and leads alone.
//!
//! A multiple `a·f` that a multiple of smaller signature top-reduces is *covered* if its signature is that of a
//! multiple with a smaller lead, zero included, or of a Koszul syzygy. Being reducible and being covered both
//! pass to multiples. So if the minimal reducible multiples are covered, then at each signature the multiple of
//! least lead is reduced, and a prebasis is a rewrite basis. Conversely a prebasis is no rewrite basis at the
//! least signature that is not covered (Corollary 33).

use crate::arithmetic::SignatureModule;
use crate::check::Violation;
use crate::check::action::Action;
use crate::check::index::{Index, Member};
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{Limit, Monomial, Result, Signature};

/// Signatures with their leads; `None` for a syzygy.
pub(in crate::check) struct Sigset<'a> {
    pub action: &'a Action<'a>,
    pub module: SignatureModule<'a>,
    pub pairs: Vec<(Signature, Option<Monomial>)>,
}

/// A minimal reducible multiple that is not covered.
#[derive(Debug, PartialEq, Eq)]
pub(in crate::check) struct Gap {
    pub signature: Signature,
    pub element: usize,
    pub multiplier: Monomial,
}

impl From<Gap> for Violation {
    fn from(Gap { signature, element, multiplier }: Gap) -> Violation {
        Violation::NotRewriteBasis { signature, element, multiplier }
    }
}

/// The fractions `numerator / denominator`, each multiplied by one common multiple of the denominators.
fn cleared(variables: usize, fractions: &[(&Monomial, &Monomial)]) -> Result<Vec<Monomial>> {
    let mut common = vec![0; variables];
    for &(v, e) in fractions.iter().flat_map(|fraction| fraction.1.powers()) {
        common[v as usize] = e.max(common[v as usize]);
    }
    let clear = |&(numerator, denominator): &(&Monomial, &Monomial)| {
        let mut exponents = common.clone();
        denominator.powers().iter().for_each(|&(v, e)| exponents[v as usize] -= e);
        for &(v, e) in numerator.powers() {
            exponents[v as usize] = exponents[v as usize].checked_add(e).ok_or(Limit::Exponent)?;
        }
        Ok(Monomial::from_exponents(exponents).in_component(numerator.component()))
    };
    fractions.iter().map(clear).try_collect_vec()
}

/// Sorts `items`, and gives for each id its rank, which equal items share.
fn ranks<T>(
    count: usize,
    items: &mut [(usize, T)],
    compare: impl Fn(&T, &T) -> std::cmp::Ordering,
) -> Vec<usize> {
    items.sort_with(|a, b| compare(&a.1, &b.1));
    let mut ranks = vec![0; count];
    for pair in items.windows(2) {
        ranks[pair[1].0] = ranks[pair[0].0] + usize::from(compare(&pair[0].1, &pair[1].1).is_lt());
    }
    ranks
}

impl Sigset<'_> {
    /// The elements that are not zero, with their signatures and leads.
    pub(super) fn nonzero(&self) -> impl Iterator<Item = (usize, &Signature, &Monomial)> + Clone {
        self.pairs
            .iter()
            .enumerate()
            .filter_map(|(f, (signature, lead))| Some((f, signature, lead.as_ref()?)))
    }

    /// The multiplier that takes `divisor` to `signature`.
    pub(super) fn quotient(&self, signature: &Signature, divisor: &Signature) -> Result<Option<Monomial>> {
        if signature.index != divisor.index {
            return Ok(None);
        }
        self.action.quotient(&signature.monomial, &divisor.monomial)
    }

    /// Whether a multiple of element `g` has lead `m` and a signature below `bound`.
    pub(super) fn reduces(&self, g: usize, m: &Monomial, bound: &Signature) -> Result<bool> {
        let (signature, Some(lead)) = &self.pairs[g] else { return Ok(false) };
        let Some(b) = self.action.quotient(m, lead)? else { return Ok(false) };
        Ok(self.module.compare(&self.module.times(&b, signature)?, bound).is_lt())
    }

    /// Whether a multiple of any element has.
    pub(super) fn is_reducible(&self, m: &Monomial, bound: &Signature) -> Result<bool> {
        for g in 0..self.pairs.len() {
            if self.reduces(g, m, bound)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The nonzero elements by increasing ratio of signature to lead, and the rank of each ratio. Of two multiples
    /// with one lead, that of smaller ratio has the smaller signature.
    pub(super) fn by_ratio(&self) -> Result<(Vec<usize>, Vec<usize>)> {
        let fractions = self.nonzero().map(|(_, signature, lead)| (&signature.monomial, lead)).collect_vec();
        let ratios = self.nonzero().zip(cleared(self.action.ring.variables.len(), &fractions)?);
        let mut ratios = ratios.map(|((f, s, _), ratio)| (f, Signature::new(s.index, ratio))).collect_vec();
        let ranks = ranks(self.pairs.len(), &mut ratios, |a, b| self.module.compare(a, b));
        Ok((ratios.into_iter().map(|ratio| ratio.0).collect_vec(), ranks))
    }

    /// All gaps, by increasing signature.
    pub(in crate::check) fn gaps(&self) -> Result<Vec<Gap>> {
        let indexed = self.action.ring.divides_by_exponents();
        let mut gaps = if indexed { self.indexed_gaps()? } else { self.plain_gaps()? };
        gaps.sort_with(|a, b| {
            self.module.compare(&a.signature, &b.signature).then(a.element.cmp(&b.element))
        });
        Ok(gaps)
    }

    /// The definition, in any setting.
    fn plain_gaps(&self) -> Result<Vec<Gap>> {
        let ring = self.action.ring;
        let mut gaps = Vec::new();
        for (element, signature, lead) in self.nonzero() {
            let mut critical = Vec::new();
            for (g, _, other) in self.nonzero() {
                self.action.budget.check()?;
                for a in self.action.multipliers(lead, other)? {
                    if self.reduces(g, &ring.times(&a, lead)?, &self.module.times(&a, signature)?)? {
                        critical.push(a);
                    }
                }
            }
            for multiplier in self.action.minimal(critical, |a| a)? {
                let signature = self.module.times(&multiplier, signature)?;
                if !self.is_covered(&signature, &ring.times(&multiplier, lead)?)? {
                    gaps.push(Gap { signature, element, multiplier });
                }
            }
        }
        Ok(gaps)
    }

    fn is_covered(&self, sigma: &Signature, m: &Monomial) -> Result<bool> {
        let ring = self.action.ring;
        for (signature, lead) in &self.pairs {
            let Some(b) = self.quotient(sigma, signature)? else { continue };
            self.action.budget.check()?;
            let Some(lead) = lead else { return Ok(true) };
            if ring.compare(&ring.times(&b, lead)?, m).is_lt() {
                return Ok(true);
            }
            for (g, _, other) in self.nonzero().filter(|_| ring.has_koszul_syzygies()) {
                if self.action.quotient(&b, other)?.is_some() && self.koszul(signature, lead, g)?.is_some() {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// `lm g · signature`, if that leads the Koszul syzygy of `g` and the element with this signature and lead.
    pub(super) fn koszul(
        &self,
        signature: &Signature,
        lead: &Monomial,
        g: usize,
    ) -> Result<Option<Signature>> {
        let (other, Some(factor)) = &self.pairs[g] else { return Ok(None) };
        let sigma = self.module.times(factor, signature)?;
        Ok(self.module.compare(&self.module.times(lead, other)?, &sigma).is_lt().then_some(sigma))
    }

    /// The signatures of each generator, those of syzygies first and the rest by increasing ratio of lead to
    /// signature, with the rank of each ratio. An element can be covered only by one of lower rank.
    fn signature_index(&self) -> Result<(Index, Vec<usize>)> {
        let ring = self.action.ring;
        let n = self.action.ring.variables.len();
        let fractions = self.nonzero().map(|(_, signature, lead)| (lead, &signature.monomial)).collect_vec();
        let mut ratios = self.nonzero().map(|f| f.0).zip(cleared(n, &fractions)?).collect_vec();
        let mut ranks = ranks(self.pairs.len(), &mut ratios, |a, b| ring.compare(a, b));
        ratios.iter().for_each(|ratio| ranks[ratio.0] += 1);
        let syzygies = (0..self.pairs.len()).filter(|&f| self.pairs[f].1.is_none());
        let members = syzygies.chain(ratios.iter().map(|ratio| ratio.0)).map(|id| {
            let Signature { index, monomial, .. } = &self.pairs[id].0;
            Member {
                group: (*index as u64) << 32 | u64::from(monomial.component()),
                id,
                monomial: monomial.clone(),
            }
        });
        Ok((Index::new(n, members), ranks))
    }

    /// The same gaps through divisor indices, where divisibility compares exponents.
    fn indexed_gaps(&self) -> Result<Vec<Gap>> {
        let n = self.action.ring.variables.len();
        let koszul = self.action.ring.has_koszul_syzygies();
        let (order, ratios) = self.by_ratio()?;
        let mut leads =
            Index::of_leads(n, order.iter().filter_map(|&f| Some((f, self.pairs[f].1.as_ref()?))));
        let (mut signatures, heights) = self.signature_index()?;
        let below = |index: &Index, group: u64, ranks: &[usize], f: usize| {
            let span = index.span(group);
            span.start..span.start + index.members[span].partition_point(|g| ranks[g.id] < ranks[f])
        };
        let mut reducers = vec![0..0; self.pairs.len()];
        leads.members.iter().for_each(|f| reducers[f.id] = below(&leads, f.group, &ratios, f.id));
        let mut gaps = Vec::new();
        let mut sigma = vec![0; n];
        let mut quotient = vec![0; n];
        for position in 0..signatures.members.len() {
            let Member { group, id: element, .. } = signatures.members[position];
            let (signature, Some(lead)) = &self.pairs[element] else { continue };
            self.action.budget.check()?;
            let base = lead.exponents(n);
            let start = signature.monomial.exponents(n);
            let covers = below(&signatures, group, &heights, element);
            let end = signatures.span(group).end;
            'critical: for g in leads.minimal_quotients(&base, reducers[element].clone()) {
                if koszul
                    && leads.members[g].monomial.powers().iter().all(|power| base[power.0 as usize] == 0)
                {
                    continue;
                }
                sigma.copy_from_slice(&start);
                for (v, e) in leads.excess(g, &base) {
                    sigma[v as usize] = sigma[v as usize].saturating_add(e - base[v as usize]);
                }
                let mut rest = covers.start..if koszul { end } else { covers.end };
                while let Some(found) = signatures.divisor(&sigma, rest.clone()) {
                    if covers.contains(&found) {
                        continue 'critical;
                    }
                    let h = &signatures.members[found];
                    quotient.copy_from_slice(&sigma);
                    h.monomial.powers().iter().for_each(|&(v, e)| quotient[v as usize] -= e);
                    if leads.divisor(&quotient, reducers[h.id].clone()).is_some() {
                        continue 'critical;
                    }
                    rest.start = found + 1;
                }
                let multiplier = leads.members[g].monomial.colon(lead);
                gaps.push(Gap { signature: self.module.times(&multiplier, signature)?, element, multiplier });
            }
        }
        Ok(gaps)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::system::{Algebra, Budget, Coefficient, Domain, ModuleOrder, Order, Polynomial, Ring};
    use crate::system::{SignatureOrder, System};

    #[test]
    fn indices_find_the_gaps_of_the_definition() {
        let mut rng = fastrand::Rng::with_seed(4);
        let budget = Budget::default();
        let mut total = 0;
        for round in 0..420 {
            let mut ring = Ring::new(["x", "y", "z", "t"], Domain::Rationals).unwrap();
            ring.order = [Order::Grevlex, Order::Lex, Order::Elimination(2)][round % 3].clone();
            ring.module =
                [Some((ModuleOrder::Top, 2)), Some((ModuleOrder::Pot, 2))].get(round % 5).copied().flatten();
            ring.algebra = if round % 7 == 0 { Algebra::Weyl } else { Algebra::Commutative };
            let orders = [
                SignatureOrder::Schreyer,
                SignatureOrder::Top,
                SignatureOrder::Pot,
                SignatureOrder::DegreePot,
            ];
            let draw = |rng: &mut fastrand::Rng, rank: usize| {
                Monomial::from_exponents([(); 4].map(|()| rng.u32(..3))).in_component(rng.u32(..rank as u32))
            };
            let polynomials =
                [(); 2].map(|()| Polynomial::term(Coefficient::ONE, draw(&mut rng, ring.rank())));
            let system = System { ring: ring.clone(), polynomials: polynomials.into() };
            let module = SignatureModule::new(&system, orders[round % 4]);
            let pair = |_| {
                let signature = module.times(&draw(&mut rng, 1), &module.root(rng.usize(..2))).unwrap();
                (signature, (rng.u8(..8) > 0).then(|| draw(&mut rng, ring.rank())))
            };
            let pairs = (0..14).map(pair).collect();
            let action = Action::new(&ring, &budget);
            let sigset = Sigset { action: &action, module, pairs };
            let plain = sigset.plain_gaps().unwrap();
            let indexed = sigset.gaps().unwrap();
            assert!(
                plain.len() == indexed.len() && plain.iter().all(|gap| indexed.contains(gap)),
                "round {round}"
            );
            total += plain.len();
        }
        assert!(total > 1000);
    }
}
