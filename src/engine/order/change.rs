//! Change of order for zero-dimensional ideals: from a reduced basis to the tables of its quotient, and from the rows
//! that linear algebra finds there to polynomials.

use crate::engine::answer::Answer;
use crate::engine::backend::Operation;
use crate::engine::context::{Context, Held};
use crate::engine::ledger::Line;
use crate::engine::matrix::{Method, NONE, Reduced};
use crate::engine::monomial::Table;
use crate::engine::quotient::{Form, Image, Quotient, Walk};
use crate::engine::reduce::Reducers;
use crate::engine::run::Run;
use crate::engine::stop::Attempt;
use crate::system::collecting::Collect;
use crate::system::statistics::Counter;
use crate::system::tuning::{DENSE_ENTRIES, PRODUCTS_PER_WORK, ROW_WORK};
use crate::system::{Monomial, MonomialTable, Order, Result, Ring, System};

/// Beyond this dimension the square of it is too much work in any case.
const MAX_DIMENSION: usize = 1 << 20;

#[derive(Clone, Copy)]
pub(super) struct Request<'a> {
    pub target: &'a Ring,
    pub eliminated: usize,
    pub may_parametrise: bool,
}

/// The reduced basis in the order of the target; `None` if the quotient is infinite or too large.
pub(super) fn by_linear_algebra(
    context: &mut Context,
    ring: &Ring,
    basis: &[Held],
    request: Request,
) -> Result<Option<Answer>> {
    let Request { target, eliminated, may_parametrise } = request;
    let variables = ring.variables.len();
    in_quotient(context, ring, basis, &mut |run, staircase| {
        let dimension = staircase.monomials.len();
        let is_lex = target.order == Order::Lex || eliminated + 1 == variables;
        if is_lex
            && dimension >= run.context.account.options.tuning.wiedemann_dimension
            && run.context.backend.is_finite()
            && let Some(mut answer) =
                staircase.shape(run, may_parametrise && eliminated == 0 && variables > 1)?
        {
            answer.polynomials.truncate(variables - eliminated);
            return Ok(Some(answer));
        }
        // Three square matrices.
        if 3 * (dimension as u64).pow(2) > DENSE_ENTRIES {
            return Ok(None);
        }

        claim(run, (dimension as u64).pow(3))?;
        // In lex few variables but the last have standard powers, and so need their tables.
        let mut tables = if target.order == Order::Lex { 2 } else { variables - eliminated };
        loop {
            let quotient = staircase.quotient(run, variables.saturating_sub(tables))?;
            let rows = run.context.apply(Operation::Fglm { quotient, target: target.clone(), eliminated })?;
            if !rows.is_empty() {
                let leads: Vec<u32> = rows.iter().map(|row| row.columns[0]).collect_vec();
                let table: MonomialTable = Walk::new(target, eliminated).monomials(&leads)?.into();
                return Ok(Some(Answer::basis(rows.into_iter().map(|row| held(&table, row)).collect_vec())));
            }
            tables *= 2;
        }
    })
}

/// The parametrisation of the ideal with this reduced basis if there is one, and else the leads of the basis.
pub(super) fn parametrisation(context: &mut Context, ring: &Ring, mut basis: Vec<Held>) -> Result<Answer> {
    let found = in_quotient(context, ring, &basis, &mut |run, staircase| staircase.shape(run, true))?;
    if let Some(answer) = found.filter(|answer| answer.is_parametrisation) {
        return Ok(answer);
    }
    for f in &mut basis {
        f.list = context.row(Operation::Select { list: f.list, places: vec![0] })?.coefficients;
        f.support.truncate(1);
    }
    Ok(Answer::basis(basis))
}

/// The basis in lex from the polynomials of a parametrisation.
pub(in crate::engine) fn expanded(context: &mut Context, system: &System) -> Result<Answer> {
    let exponent = |monomial: &Monomial| monomial.degree() as u32;
    let dimension = system.polynomials[0].degree().unwrap_or(0) as usize;
    let mut forms = Vec::new();
    for f in context.inputs(system) {
        let places = (0..f.support.len() as u32).collect_vec();
        let list = context.row(Operation::Monic { list: f.list, places, line: f.line })?.coefficients;
        forms.push(Form { list, coordinates: f.monomials().skip(1).map(exponent).collect_vec() });
    }
    // The polynomials come by increasing lead, and rows by their variable.
    forms[1..].reverse();
    let rows = context.apply(Operation::Expand { forms, dimension })?;
    // Modulo the few primes that divide the discriminant there are none, and other primes outvote those.
    Ok(Answer::basis(univariate_rows(rows, system.ring.variables.len(), dimension)))
}

/// The polynomials of the rows that `quotient::shape` gives, by increasing lead in lex.
fn univariate_rows(mut rows: Vec<Reduced>, variables: usize, dimension: usize) -> Vec<Held> {
    let power = |variable: usize, exponent: usize| {
        Monomial::from_powers(
            (exponent > 0).then_some((variable as u32, exponent as u32)).into_iter().collect_vec(),
        )
    };
    let powers = (0..=dimension).rev().map(|exponent| power(variables - 1, exponent));
    let table: MonomialTable = powers.chain((0..variables - 1).map(|variable| power(variable, 1))).collect();
    for (number, row) in rows.iter_mut().enumerate().skip(1) {
        row.columns[0] = (dimension + number) as u32;
    }
    rows.get_mut(1..).unwrap_or_default().reverse();
    rows.into_iter().map(|row| held(&table, row)).collect_vec()
}

/// Charges the work of so many products in advance, so that in a race it is not begun in vain.
fn claim(run: &mut Run, products: u64) -> Result<()> {
    let cost = run.context.backend.cost();
    run.context.account.spend((products / PRODUCTS_PER_WORK).saturating_mul(cost))
}

fn held(table: &MonomialTable, row: Reduced) -> Held {
    Held { table: table.clone(), support: row.columns, list: row.coefficients, line: Line::NONE }
}

/// What `work` finds in the quotient by a reduced basis; `None` if that is zero, infinite or far too large. Nothing
/// here enters a derivation.
fn in_quotient(
    context: &mut Context,
    ring: &Ring,
    basis: &[Held],
    work: &mut dyn FnMut(&mut Run, &mut Staircase) -> Attempt<Option<Answer>>,
) -> Result<Option<Answer>> {
    let powers = basis.iter().filter(|f| f.lead().powers().len() == 1);
    if ring.module.is_some() || powers.count() < ring.variables.len() {
        return Ok(None);
    }
    let ledger = context.account.ledger.take();
    let outcome = context.run(ring, false, &mut |run| {
        let mut polynomials = run.import(basis)?;
        run.sort_by_preference(&mut polynomials);
        let Some(mut staircase) = Staircase::new(run, Reducers::new(run, polynomials))? else {
            return Ok(None);
        };
        let answer = work(run, &mut staircase)?;
        let dimension = if answer.is_some() { staircase.monomials.len() } else { 0 };
        run.context.account.statistics.add(Counter::FglmDimension, dimension as u64);
        Ok(answer)
    });
    context.account.ledger = ledger;
    outcome
}

struct Staircase {
    reducers: Reducers,
    /// The standard monomials, by increasing degree.
    monomials: Table,
}

impl Staircase {
    fn new(run: &mut Run, reducers: Reducers) -> Attempt<Option<Staircase>> {
        let layout = run.layout;
        let mut monomials = Table::new(layout);
        monomials.intern(&vec![0; layout.width()])?;
        let mut next = 0;
        while next < monomials.len() {
            if monomials.len() > MAX_DIMENSION {
                return Ok(None);
            }
            // Each monomial comes from the one that lacks its last variable.
            let monomial = monomials[next as u32].to_vec();
            let mut last = 0;
            layout.for_each_exponent(&monomial, |variable, _| last = last.max(variable));
            run.context.account.spend(ROW_WORK * (layout.variable_count() - last) as u64)?;
            for variable in last..layout.variable_count() {
                let mut product = monomial.clone();
                layout.multiply(&mut product, variable, 1)?;
                if reducers.find(layout, &product).is_none() {
                    monomials.intern(&product)?;
                }
            }
            next += 1;
        }
        Ok(Some(Staircase { reducers, monomials }))
    }

    /// The basis in lex or, if asked for and possible, the parametrisation; `None` if the ideal is not in shape position.
    fn shape(&mut self, run: &mut Run, parametrised: bool) -> Attempt<Option<Answer>> {
        let variables = run.layout.variable_count();
        let quotient = self.quotient(run, variables - 1)?;
        claim(run, quotient.products_for_shape())?;
        let mut rows = run.context.apply(Operation::Shape { quotient, parametrised })?;
        let is_parametrisation = rows.len() > variables;
        rows.truncate(variables);
        let polynomials = univariate_rows(rows, variables, self.monomials.len());
        Ok((!polynomials.is_empty()).then(|| Answer { is_parametrisation, ..Answer::basis(polynomials) }))
    }

    /// With tables for the variables from `first` on. The normal form of a reducible monomial is minus the reduced tail
    /// of its reducer.
    fn quotient(&mut self, run: &mut Run, first: usize) -> Attempt<Quotient> {
        let layout = run.layout;
        let dimension = self.monomials.len();
        let mut border = Table::new(layout);
        let mut rows = Vec::new();
        run.symbolic.clear();
        let mut image = |standard: usize, variable: usize| -> Attempt<Image> {
            let mut product = self.monomials[standard as u32].to_vec();
            layout.multiply(&mut product, variable, 1)?;
            let Some(reducer) = self.reducers.find(layout, &product) else {
                return Ok(Image::Standard(self.monomials.intern(&product)?));
            };
            let form = border.intern(&product)?;
            if form as usize == rows.len() {
                let multiple = run.multiple(&product, reducer)?;
                rows.push(run.symbolic.push(multiple));
            }
            Ok(Image::Border(form))
        };
        let all = 0..layout.variable_count();
        let variables = all.clone().map(|variable| image(0, variable)).collect::<Attempt<_>>()?;
        let table = |variable| {
            (0..if variable < first { 0 } else { dimension }).map(|s| image(s, variable)).collect()
        };
        let tables = all.map(table).collect::<Attempt<_>>()?;
        let reduced = run.reduce_rows(&self.reducers, &|_| rows.clone(), Method::Tails)?;
        let mut coordinates = vec![NONE; run.symbolic.matrix.pivots.len()];
        let mut forms = Vec::new();
        for mut row in reduced {
            row.columns.remove(0);
            for column in &mut row.columns {
                if coordinates[*column as usize] == NONE {
                    coordinates[*column as usize] = self.monomials.intern(run.symbolic.monomial(*column))?;
                }
                *column = coordinates[*column as usize];
            }
            forms.push(Form { list: row.coefficients, coordinates: row.columns });
        }
        debug_assert_eq!(self.monomials.len(), dimension, "normal forms have standard monomials only");
        Ok(Quotient { dimension, forms, variables, tables })
    }
}
