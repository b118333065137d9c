//! Signature bases as text and as JSON.

use std::fmt::{self, Write};
use std::str::FromStr;

use super::names::{choose, named};
use super::print::Printer;
use crate::system::collecting::Collect;
use crate::system::{
    Algebra, Coefficient, Cofactors, Element, Error, Extent, GeneratorOrder, Invariant, Monomial, Polynomial,
    Result, Ring, SchreyerMonomial, Signature, SignatureBasis, SignatureOrder,
};

named!(GeneratorOrder, "order of generators": "first-smallest" => FirstSmallest, "first-largest" => FirstLargest);
named!(SchreyerMonomial, "Schreyer monomial": "with-lead" => WithLead, "multiplier" => Multiplier);
named!(Invariant, "invariant": "prebasis" => Prebasis, "rewrite-basis" => RewriteBasis,
    "nondecreasing-signatures" => NondecreasingSignatures, "sigtree" => Sigtree);

/// `coefficient · left · symbol · right`, without factors that are 1. `left` is a monomial of `ring`.
pub(super) fn multiple(
    ring: &Ring,
    coefficient: &Coefficient,
    left: &Monomial,
    symbol: fmt::Arguments,
    right: &Monomial,
) -> String {
    let term = ring.display(&Polynomial::term(coefficient.clone(), left.clone())).to_string();
    let is_sum = left.is_one() && ring.module.is_none() && coefficient.to_polynomial().term_count() > 1;
    let mut text = match term.as_str() {
        "1" => symbol.to_string(),
        "-1" => format!("-{symbol}"),
        _ if is_sum => format!("({term})*{symbol}"),
        _ => format!("{term}*{symbol}"),
    };
    if !right.is_one() {
        text += &format!("*{}", ring.display_monomial(right));
    }
    text
}

impl SignatureBasis {
    /// The ring of the monomials of signatures, which in Schreyer's order include a component.
    fn signature_ring(&self) -> Ring {
        let has_lead = self.conventions.schreyer_monomial != Some(SchreyerMonomial::Multiplier);
        if self.order == SignatureOrder::Schreyer && has_lead {
            self.ring.clone()
        } else {
            self.ring.scalars()
        }
    }

    /// A signature of this basis, such as `x^2*y*e1`.
    pub fn display_signature(&self, signature: &Signature) -> impl fmt::Display + use<> {
        let Signature { index, monomial, right, coefficient } = signature;
        multiple(&self.signature_ring(), coefficient, monomial, format_args!("e{}", index + 1), right)
    }

    /// The text that [`Display`](fmt::Display) gives, with only the elements at these positions, from 0.
    pub fn display_elements<'a>(&'a self, positions: &'a [usize]) -> impl fmt::Display + 'a {
        fmt::from_fn(move |f| self.write_text(positions.iter().copied(), f))
    }

    /// The JSON that [`read_signature_basis`](crate::text::read_signature_basis) reads, one element on a line.
    pub fn display_json(&self) -> impl fmt::Display + '_ {
        fmt::from_fn(move |f| self.write_json(f))
    }

    fn write_text(
        &self,
        positions: impl Iterator<Item = usize> + Clone,
        f: &mut fmt::Formatter,
    ) -> fmt::Result {
        let elements = positions.filter_map(|position| Some((position + 1, self.elements.get(position)?)));
        let syzygies = elements.clone().filter(|(_, element)| element.polynomial.is_zero()).count();
        let scalars = self.ring.scalars();
        let mut printer = Printer::new(&self.ring, f);
        let others = elements.clone().count() - syzygies;
        writeln!(
            printer,
            "# signature order: {}; polynomials: {others}; syzygy signatures: {syzygies}",
            self.order
        )?;
        if self.extent != Extent::Complete {
            writeln!(printer, "# {}", self.extent.describe(self.is_graded))?;
        }
        if let (Extent::Interrupted, Some(order)) = (self.extent, self.max_order) {
            writeln!(printer, "# {}", Extent::Order(order))?;
        }
        // These engines finish one signature at a time.
        let in_order = self.ring.algebra == Algebra::Free || !self.ring.domain.is_field();
        if self.extent == Extent::Interrupted && in_order && !self.elements.is_empty() {
            writeln!(printer, "# complete below the signature of g{}", self.elements.len())?;
        }
        for (number, element) in elements {
            let origin = element.parent.map_or("root".into(), |parent| {
                let left = &element.multiplier;
                let right = &element.right_multiplier;
                multiple(&scalars, &Coefficient::ONE, left, format_args!("g{}", parent + 1), right)
            });
            let from = if element.parent.is_some() { "from " } else { "" };
            write!(
                printer,
                "g{number}  signature {}  {from}{origin}  ",
                self.display_signature(&element.signature)
            )?;
            match element.polynomial.is_zero() {
                true => printer.write_str("syzygy")?,
                false => printer.polynomial(&element.polynomial)?,
            }
            printer.write_str("\n")?;
        }
        printer.flush()
    }

    /// No string needs an escape: names have letters, digits, `_`, brackets, commas and primes only.
    fn write_json(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut printer = Printer::new(&self.ring, f);
        let extent = super::json::extent_value(self.extent);
        write!(printer, r#"{{"version": 1, "signature_order": "{}", "#, self.order)?;
        if let Some(order) = self.conventions.generator_order {
            write!(printer, r#""generator_order": "{order}", "#)?;
        }
        if let Some(monomial) = self.conventions.schreyer_monomial {
            write!(printer, r#""schreyer_monomial": "{monomial}", "#)?;
        }
        if let (Extent::Interrupted, Some(order)) = (self.extent, self.max_order) {
            write!(printer, r#""max_order": {order}, "#)?;
        }
        write!(printer, r#""extent": {extent}, "elements": ["#)?;
        let generators = self.elements.iter().map(|element| element.signature.index + 1).max().unwrap_or(0);
        for (position, element) in self.elements.iter().enumerate() {
            printer.write_str(if position == 0 { "\n  " } else { ",\n  " })?;
            self.write_element(element, &mut printer)?;
            if let Some(cofactors) = &element.cofactors {
                write!(
                    printer,
                    r#", "cofactors": [{}]"#,
                    json_cofactors(&self.ring.scalars(), cofactors, generators)
                )?;
            }
            printer.write_str("}")?;
        }
        printer.write_str("]}\n")?;
        printer.flush()
    }

    fn write_element(&self, element: &Element, out: &mut Printer) -> fmt::Result {
        let Element { signature, polynomial, parent, .. } = element;
        let scalars = self.ring.scalars();
        let two_sided = self.ring.algebra == Algebra::Free;
        let monomial = self.signature_ring().display_monomial(&signature.monomial).to_string();
        write!(out, r#"{{"signature": {{"index": {}, "monomial": "{monomial}""#, signature.index + 1)?;
        if two_sided {
            write!(out, r#", "right": "{}""#, scalars.display_monomial(&signature.right))?;
        }
        if !self.ring.domain.is_field() {
            write!(
                out,
                r#", "coefficient": "{}""#,
                scalars.display(&Polynomial::constant(signature.coefficient.clone()))
            )?;
        }
        match polynomial.lead() {
            Some(lead) if self.conventions.has_leads_only => {
                write!(out, r#"}}, "lead": "{}"#, self.ring.display_monomial(lead))?;
            }
            Some(lead) => {
                write!(out, r#"}}, "lead": "{}", "polynomial": ""#, self.ring.display_monomial(lead))?;
                out.polynomial(polynomial)?;
            }
            None => out.write_str(r#"}, "lead": null, "polynomial": "0"#)?,
        }
        let parent = parent.map_or("null".into(), |parent| (parent + 1).to_string());
        write!(
            out,
            r#"", "parent": {parent}, "multiplier": "{}""#,
            scalars.display_monomial(&element.multiplier)
        )?;
        if two_sided {
            write!(
                out,
                r#", "right_multiplier": "{}""#,
                scalars.display_monomial(&element.right_multiplier)
            )?;
        }
        element.sugar.map_or(Ok(()), |sugar| write!(out, r#", "sugar": {sugar}"#))
    }
}

/// One polynomial for each generator; for a two-sided ideal, the terms.
fn json_cofactors(ring: &Ring, cofactors: &Cofactors, generators: usize) -> String {
    let entries: Vec<_> = match cofactors
        .to_polynomials(ring, generators)
        .filter(|_| ring.algebra != Algebra::Free)
    {
        Some(polynomials) => polynomials.iter().map(|f| format!(r#""{}""#, ring.display(f))).collect_vec(),
        None => (cofactors.terms().iter())
            .map(|term| {
                let left = Polynomial::term(term.coefficient.clone(), term.left.clone());
                let left = ring.display(&left);
                let right = ring.display_monomial(&term.right);
                format!(r#"{{"left": "{left}", "index": {}, "right": "{right}"}}"#, term.index + 1)
            })
            .collect_vec(),
    };
    entries.join(", ")
}

/// One line for each element: its number, its signature, the multiple it was reduced from, and its polynomial.
impl fmt::Display for SignatureBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_text(0..self.elements.len(), f)
    }
}
