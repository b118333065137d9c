//! Normal forms, and division with quotients.

use super::backend::{Entry, Factor, Operation, Product};
use super::context::{Context, Held};
use super::ledger::Line;
use super::matrix::{List, Reduced};
use super::monomial::Table;
use super::preprocess::Reducer;
use super::products::Multiple;
use super::reduce::Reducers;
use super::run::Run;
use super::stop::Attempt;
use crate::system::collecting::Collect;
use crate::system::race::{Route, race};
use crate::system::{Coefficient, Monomial, Options, Polynomial, Result, System};

/// What a row consists of. The numbers in it hold until the next matrix.
pub(crate) struct Quotients {
    /// The multiples of reducers, by decreasing lead, and then the row itself.
    pub steps: Vec<Multiple>,
    /// Their coefficients; that of the row is −1.
    pub list: List,
    pub remainder: Reduced,
}

/// The remainders of `dividends` by a Gröbner basis.
///
/// Division takes a step for each degree, and squaring a product for each bit of it. But products are large where the
/// quotient is, so for high degrees the two take turns.
pub(crate) fn remainders(
    basis: &System,
    dividends: &[Polynomial],
    options: &Options,
) -> Result<Vec<Polynomial>> {
    let dividing = |options: &Options| remainders_by(basis, dividends, options, Divider::remainder);
    let squaring = |options: &Options| remainders_by(basis, dividends, options, Divider::by_squaring);
    let is_high = dividends.iter().any(|f| f.degree() >= Some(options.tuning.squaring_degree));
    if is_high && basis.ring.is_polynomial_ring() {
        return Ok(
            race(options, &[Route { share: 1, run: &squaring }, Route { share: 1, run: &dividing }])?.1
        );
    }
    dividing(options)
}

fn remainders_by(
    basis: &System,
    dividends: &[Polynomial],
    options: &Options,
    method: fn(&Divider, &mut Run, Held) -> Attempt<Held>,
) -> Result<Vec<Polynomial>> {
    let mut context = Context::alone(&basis.ring.domain, options)?;
    let divisors = context.inputs(basis);
    context.run(&basis.ring, false, &mut |run| {
        let divisors = run.import(&divisors)?;
        let divider = Divider(Reducers::new(run, divisors));
        let mut remainders = Vec::new();
        for dividend in dividends {
            let dividend = run.context.input(0, dividend);
            let remainder = method(&divider, run, dividend)?;
            remainders.push(run.context.output(remainder));
        }
        Ok(remainders)
    })
}

/// The reduced basis of a Gröbner basis, whose terms may come in any order.
pub(crate) fn interreduced(basis: &System, options: &Options) -> Result<System> {
    let mut context = Context::alone(&basis.ring.domain, options)?;
    let polynomials = context.inputs(basis);
    let reduced = context.run(&basis.ring, false, &mut |run| {
        let polynomials = run.import(&polynomials)?;
        let reduced = run.interreduce(polynomials)?;
        run.export(&reduced)
    })?;
    Ok(basis.with_polynomials(reduced.into_iter().map(|held| context.output(held)).collect_vec()))
}

struct Divider(Reducers);

impl Divider {
    fn remainder(&self, run: &mut Run, dividend: Held) -> Attempt<Held> {
        if dividend.support.is_empty() {
            return Ok(dividend);
        }
        let layout = run.layout;
        let stored = run.import_dividends(std::slice::from_ref(&dividend))?;
        run.context.backend.release(dividend.list);
        run.begin_with(&stored)?;
        let Quotients { list, remainder, .. } =
            run.divide(&|monomial, _| self.0.find(layout, monomial))?.swap_remove(0);
        run.context.backend.release(list);
        let monomials = remainder.columns.iter().map(|&column| layout.unpack(run.symbolic.monomial(column)));
        Ok(held(monomials.try_collect_vec()?, remainder.coefficients))
    }

    /// The sum, over the terms, of their coefficients times the normal forms of their monomials.
    fn by_squaring(&self, run: &mut Run, dividend: Held) -> Attempt<Held> {
        let one = Monomial::one();
        let mut sum = Sum::new(run);
        for (place, monomial) in (0..).zip(dividend.monomials()) {
            let form = self.power(run, monomial)?;
            sum.add(run, &form, &one, Entry { list: dividend.list, place })?;
        }
        let sum = sum.finish(run)?;
        // This only sorts the terms.
        self.remainder(run, sum)
    }

    /// The normal form of a monomial, from that of its square root, rounded down.
    fn power(&self, run: &mut Run, monomial: &Monomial) -> Attempt<Held> {
        let part = |exponent: fn(u32) -> u32| {
            let powers = monomial.powers().iter().map(|&(variable, e)| (variable, exponent(e)));
            Monomial::from_powers(powers.filter(|power| power.1 > 0).collect_vec())
        };
        let root = part(|e| e / 2);
        if root.is_one() || monomial.degree() < run.context.account.options.tuning.squaring_degree.isqrt() {
            let plain = run.context.input(0, &Polynomial::term(Coefficient::ONE, monomial.clone()));
            return self.remainder(run, plain);
        }
        let form = self.power(run, &root)?;
        let mut square = Sum::new(run);
        square.shift = part(|e| e % 2);
        for (place, factor) in (0..).zip(form.monomials()) {
            square.add(run, &form, factor, Entry { list: form.list, place })?;
        }
        let square = square.finish(run)?;
        self.remainder(run, square)
    }
}

/// A sum of products of terms and polynomials, all times `shift`.
struct Sum {
    monomials: Table,
    products: Vec<Product>,
    shift: Monomial,
}

impl Sum {
    fn new(run: &Run) -> Sum {
        Sum { monomials: Table::new(run.layout), products: Vec::new(), shift: Monomial::one() }
    }

    fn add(
        &mut self,
        run: &mut Run,
        polynomial: &Held,
        monomial: &Monomial,
        coefficient: Entry,
    ) -> Attempt<()> {
        let layout = run.layout;
        let [mut factor, mut term] = [(); 2].map(|()| vec![0; layout.width()]);
        layout.pack(monomial, 0, &mut factor)?;
        self.shift
            .powers()
            .iter()
            .try_for_each(|&(v, e)| layout.multiply(&mut factor, v as usize, e.into()))?;
        for (place, monomial) in (0..).zip(polynomial.monomials()) {
            layout.pack(monomial, 0, &mut term)?;
            let column = self.monomials.product(&factor, &term)?;
            let entry = Entry { list: polynomial.list, place };
            self.products.push(Product { column, entry, factor: Factor::Entry(coefficient) });
        }
        Ok(run.context.account.spend(16 * polynomial.support.len() as u64)?)
    }

    /// Its terms come in no order.
    fn finish(self, run: &mut Run) -> Attempt<Held> {
        let row = run.context.row(Operation::Products(self.products))?;
        let monomials = row.columns.iter().map(|&column| run.layout.unpack(&self.monomials[column]));
        Ok(held(monomials.try_collect_vec()?, row.coefficients))
    }
}

fn held(monomials: Vec<Monomial>, list: List) -> Held {
    Held {
        support: (0..monomials.len() as u32).collect_vec(),
        table: monomials.into(),
        list,
        line: Line::NONE,
    }
}

impl Run<'_, '_> {
    /// Divides the rows of the matrix in hand by the multiples of what `reducer` names.
    pub(crate) fn divide(&mut self, reducer: Reducer) -> Attempt<Vec<Quotients>> {
        let count = self.symbolic.multiples.len();
        let mut quotients = Vec::<Reduced>::new();
        let remainders = self.reduce_matrix(reducer, &mut |run| {
            let Context { account, backend, .. } = &mut *run.context;
            quotients.iter().for_each(|row| backend.release(row.coefficients));
            let division = backend.divide(account, &run.symbolic.matrix, count)?;
            quotients = division.quotients;
            Ok(division.remainders)
        })?;
        let multiples = &self.symbolic.multiples;
        let assemble = |((quotient, remainder), &own): ((Reduced, Reduced), &Multiple)| {
            let steps = quotient
                .columns
                .iter()
                .map(|&column| multiples[self.symbolic.matrix.pivots[column as usize]]);
            Quotients { steps: steps.chain([own]).collect_vec(), list: quotient.coefficients, remainder }
        };
        Ok(quotients.into_iter().zip(remainders).zip(multiples).map(assemble).collect_vec())
    }
}
