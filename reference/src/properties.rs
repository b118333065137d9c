//! What can be read off a rewrite basis (section 4).
//!
//! A rewrite basis is a signature basis (Corollary 31), so its polynomials are a Gröbner basis (Lemma 18) and
//! its regular normal forms are unique (Corollary 33).

use crate::halt::poll;
use crate::labelled::Labelled;
use crate::polynomial::sorted_positions;
use crate::setting::quotient;
use crate::sigset::Reducers;
use crate::{
    Field, Halt, Multiple, Polynomial, PolynomialOf, Ring, Setting, Signature, Sigset, Statistics, Stop,
};

/// The three kinds of signature (section 4.1). Sigsafe extensions do not change them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SignatureClass {
    /// No multiple of an element has this signature.
    Empty,
    /// Its multiples lie outside the span of those of smaller signature.
    Regular,
    /// Its multiples lie in the span of those of smaller signature.
    Syzygy,
}

/// A polynomial written as `remainder + Σ cofactors[i]·input[i]`.
pub struct Division<S: Setting> {
    /// The normal form.
    pub remainder: PolynomialOf<S>,
    /// One cofactor for each input.
    pub cofactors: Vec<PolynomialOf<S::Algebra>>,
}

impl<S: Setting> Sigset<'_, S> {
    /// The reduced Gröbner basis, by increasing leading monomial. The set must be a rewrite basis.
    pub fn reduced_basis(&self, stop: Stop) -> Result<Vec<PolynomialOf<S>>, Halt> {
        let setting = self.setting;
        let field = self.setting.field();
        let leads: Vec<_> = self.elements.iter().filter_map(|f| f.lm()).collect();
        let mut basis: Vec<PolynomialOf<S>> = Vec::new();
        for position in sorted_positions(leads.len(), &|i, j| setting.compare(leads[i], leads[j])) {
            let lead = leads[position];
            poll(stop)?;
            if basis
                .iter()
                .filter_map(Polynomial::lm)
                .all(|divisor| quotient(setting, lead, divisor).is_none())
            {
                let monomial = setting.polynomial([(lead.clone(), field.neg(&field.one()))]);
                let tail = self.reduce(Labelled::new(setting, monomial, 0), None, stop)?.polynomial;
                basis.push(
                    setting.polynomial(tail.into_terms().into_iter().chain([(lead.clone(), field.one())])),
                );
            }
        }
        Ok(basis)
    }

    /// Divides `f` by the inputs. The set must be a rewrite basis.
    pub fn divide(&self, f: PolynomialOf<S>, stop: Stop) -> Result<Division<S>, Halt> {
        let field = self.setting.field();
        let reduced = self.reduce(Labelled::new(self.setting, f, self.inputs), None, stop)?;
        let cofactors = reduced.cofactors.into_iter().map(|c| c.into_scaled(field, &field.neg(&field.one())));
        Ok(Division { remainder: reduced.polynomial, cofactors: cofactors.collect() })
    }

    /// The critical set `Σ(f, G)` of an element (Definition 34).
    pub fn critical_set(&self, f: usize, stop: Stop) -> Result<Vec<Signature<S>>, Halt> {
        let mut critical = Vec::new();
        for g in 0..self.elements.len() {
            poll(stop)?;
            for sigma in self.critical_signatures(f, g, stop)? {
                self.keep_minimal(&mut critical, &sigma);
            }
        }
        let increasing =
            sorted_positions(critical.len(), &|i, j| self.signatures.compare(&critical[i], &critical[j]));
        Ok(increasing.into_iter().map(|position| critical[position].clone()).collect())
    }

    /// Whether element `g` dominates element `f` (Definition 42).
    pub fn dominates(&self, g: usize, f: usize) -> Result<bool, Halt> {
        let lead = self.elements[f].lm();
        let sigma = &self.elements[f].signature;
        if let Some(multiplier) = self.signatures.quotient(sigma, &self.elements[g].signature) {
            match (self.lead(&Multiple { element: g, multiplier })?, lead) {
                (None, _) => return Ok(true),
                (Some(m), Some(n)) if self.setting.compare(&m, n).is_le() => return Ok(true),
                _ => {}
            }
        }
        let (Some(lead), Some(divisor)) = (lead, self.elements[g].lm()) else { return Ok(false) };
        for multiplier in self.setting.quotients(lead, divisor) {
            if self.signatures.compare(&self.signature(&Multiple { element: g, multiplier })?, sigma).is_lt()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The positions of the dominant elements, the oldest of equals. Those of a rewrite basis form a minimal one.
    ///
    /// The zero elements among them are a minimal Gröbner basis of the syzygies of generators (Proposition 45).
    pub fn dominant(&self, stop: Stop) -> Result<Vec<usize>, Halt> {
        let mut dominant = Vec::new();
        'candidates: for f in 0..self.elements.len() {
            poll(stop)?;
            for g in (0..self.elements.len()).filter(|&g| g != f) {
                if self.dominates(g, f)? && (g < f || !self.dominates(f, g)?) {
                    continue 'candidates;
                }
            }
            dominant.push(f);
        }
        Ok(dominant)
    }

    /// The kind of the signature `σ`. The set must be a signature basis, but need not be a rewrite basis.
    pub fn classify(&self, sigma: &Signature<S>, stop: Stop) -> Result<SignatureClass, Halt> {
        let Some(f) = self.multiples(sigma).next_back() else { return Ok(SignatureClass::Empty) };
        let normal_form = self.reduce(self.expand(&f, 0, stop)?, Some(sigma), stop)?;
        Ok(if normal_form.polynomial.is_zero() { SignatureClass::Syzygy } else { SignatureClass::Regular })
    }

    /// After completion: two inputs that break the prebasis condition P2, with a signature at which they do.
    ///
    /// P2 need only be tested at the least common multiples of the inputs' signatures. Below the first signature
    /// at which it fails, the set is a true rewrite basis, so regular normal forms decide it there.
    pub fn prebasis_violation(&self, stop: Stop) -> Result<Option<(usize, usize, Signature<S>)>, Halt> {
        let field = self.setting.field();
        let mut violations = Vec::new();
        for (f, g) in (0..self.inputs).flat_map(|g| (0..g).map(move |f| (f, g))) {
            let s = &self.elements[f].signature;
            let t = &self.elements[g].signature;
            if s.index() != t.index() {
                continue;
            }
            for (a, b) in self.setting.algebra().common_multiples(s.multiplier(), t.multiplier(), stop)? {
                poll(stop)?;
                let sigma = self.signatures.times(&a, s)?;
                let monic_normal_form = |element, multiplier| {
                    let multiple = self.expand(&Multiple { element, multiplier }, 0, stop)?;
                    let h = self.reduce(multiple, Some(&sigma), stop)?.polynomial;
                    let scale = h.lc().map_or_else(|| field.one(), |c| field.inverse(c));
                    Ok(h.into_scaled(field, &scale))
                };
                if monic_normal_form(f, a)? != monic_normal_form(g, b)? {
                    violations.push((f, g, sigma));
                }
            }
        }
        Ok(violations.into_iter().min_by(|a, b| self.signatures.compare(&a.2, &b.2)))
    }

    fn reduce(&self, f: Labelled<S>, below: Option<&Signature<S>>, stop: Stop) -> Result<Labelled<S>, Halt> {
        self.normal_form(
            f,
            Reducers { below, multipliable: self.elements.len() },
            &mut Statistics::default(),
            stop,
        )
    }
}
