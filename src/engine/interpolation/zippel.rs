//! Sparse interpolation of rational functions, one parameter at a time (after Zippel).
//!
//! The later parameters stay at a random *anchor*. Setting one to its anchor is assumed to cancel no term, so the terms
//! found so far, the *skeleton*, are those of each power of the next. Along a line in that parameter a fraction is
//! known up to a factor only, which the denominator of the stage before fixes, at the anchor.

use super::lines::{Chance, Failure, Line, Sampler};
use crate::engine::field::univariate::{Dense, Lagrange, value_at};
use crate::engine::field::{Field, grevlex_key, power};
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{Coefficients, Monomial, MonomialTable, Polynomial};

/// A stage is tried this many times, and a base for it this many.
const TRIES: usize = 4;
const BASES: usize = 16;

/// Outputs that have one denominator. All this is the same modulo every lucky prime.
pub(super) struct Group {
    members: Vec<usize>,
    /// For each parameter, the degrees in it.
    degrees: Vec<Degrees>,
}

#[derive(Clone, Copy)]
struct Degrees {
    denominator: usize,
    /// The largest of the numerators.
    numerators: usize,
}

/// A group in the parameters so far.
struct Partial<F: Field> {
    skeleton: Vec<Vec<u32>>,
    /// The coefficients of the denominator, and then of each numerator.
    rows: Vec<Vec<F::Element>>,
}

impl<F: Field> Partial<F> {
    fn monomials_at(&self, field: &F, point: &[F::Element]) -> Vec<F::Element> {
        let times = |value, (&exponent, x): (&u32, _)| field.mul(&value, &power(field, x, exponent.into()));
        self.skeleton
            .iter()
            .map(|exponents| exponents.iter().zip(point).fold(field.integer(1), times))
            .collect_vec()
    }
}

impl<F: Field> Sampler<'_, '_, F> {
    /// On a random line different denominators stay different.
    pub(super) fn groups(&mut self, parameters: usize) -> Chance<Vec<Group>> {
        let line = Line::new(self.random(parameters), self.random(parameters));
        let generic = self.fractions(line)?;
        let mut groups: Vec<Group> = Vec::new();
        for (output, [_, denominator]) in generic.iter().enumerate() {
            match groups.iter_mut().find(|group| generic[group.members[0]][1] == *denominator) {
                Some(group) => group.members.push(output),
                None => groups.push(Group { members: vec![output], degrees: Vec::new() }),
            }
        }
        for variable in 0..parameters {
            let line = Line::along(self.field, variable, self.random(parameters));
            let fractions = if parameters == 1 { &generic } else { &self.fractions(line)? };
            for Group { members, degrees } in &mut groups {
                let degree = |part: usize| {
                    members.iter().map(|&output| fractions[output][part].len() - 1).max().unwrap_or(0)
                };
                degrees.push(Degrees { numerators: degree(0), denominator: degree(1) });
            }
        }
        Ok(groups)
    }

    /// For each output its numerator and monic denominator, with coefficients in the prime field.
    pub(super) fn interpolate(
        &mut self,
        groups: &[Group],
        parameters: usize,
    ) -> Chance<Vec<[Polynomial; 2]>> {
        let anchor = self.random(parameters);
        let start = |_| Partial { skeleton: vec![Vec::new()], rows: vec![vec![self.field.integer(1)]] };
        let mut partials = groups.iter().map(start).collect_vec();
        for variable in 0..parameters {
            let mut tries =
                std::iter::repeat_with(|| self.stage(groups, &partials, variable, &anchor)).take(TRIES);
            partials =
                tries.find(|next| !matches!(next, Err(Failure::Unlucky))).ok_or(Failure::Unlucky)??;
        }
        self.test(groups, &partials, parameters)?;
        let mut fractions = vec![Default::default(); self.circuit.output_count()];
        for (group, partial) in groups.iter().zip(&partials) {
            let rows = plain_rows(self.field, partial)?;
            for (&output, numerator) in group.members.iter().zip(&rows[1..]) {
                fractions[output] = [numerator.clone(), rows[0].clone()];
            }
        }
        Ok(fractions)
    }

    /// A point at which the monomials of each skeleton differ. In a small field that is more likely if its coordinates
    /// are powers of one element, as in Kronecker's substitution.
    fn base(&mut self, partials: &[Partial<F>], variables: usize) -> Chance<Vec<F::Element>> {
        let field = self.field;
        for attempt in 0..BASES {
            let mut base = self.random(variables);
            for v in (1..variables).filter(|_| attempt % 2 == 1) {
                let degree = partials
                    .iter()
                    .flat_map(|partial| &partial.skeleton)
                    .map(|exponents| exponents[v - 1])
                    .max();
                base[v] = power(field, &base[v - 1], u128::from(degree.unwrap_or(0)) + 1);
            }
            self.spend(partials.iter().map(|partial| partial.skeleton.len().pow(2) / 8).sum())?;
            let are_distinct =
                |values: Vec<_>| (0..values.len()).all(|place| !values[..place].contains(&values[place]));
            if partials.iter().all(|partial| are_distinct(partial.monomials_at(field, &base))) {
                return Ok(base);
            }
        }
        Err(Failure::Unlucky)
    }

    /// Frees one more parameter. Line number t passes through start·baseᵗ, so the coefficients solve a transposed
    /// Vandermonde system.
    fn stage(
        &mut self,
        groups: &[Group],
        partials: &[Partial<F>],
        variable: usize,
        anchor: &[F::Element],
    ) -> Chance<Vec<Partial<F>>> {
        let field = self.field;
        let base = self.base(partials, variable)?;
        let start = self.random(variable);
        if start.iter().any(|x| field.is_zero(x)) {
            return Err(Failure::Unlucky);
        }
        let [ratios, firsts] = [&base, &start]
            .map(|point| partials.iter().map(|partial| partial.monomials_at(field, point)).collect_vec());
        let mut monomials = firsts.clone();
        let mut point = [&start[..], &anchor[variable..]].concat();
        // By group, line and row.
        let mut samples: Vec<Vec<Vec<Dense<F>>>> = vec![Vec::new(); groups.len()];
        for number in 0..partials.iter().map(|partial| partial.skeleton.len()).max().unwrap_or(0) {
            let mut line = Line::along(field, variable, point.clone());
            let wanted: Vec<usize> =
                (0..groups.len()).filter(|&g| number < partials[g].skeleton.len()).collect_vec();
            let count = wanted.iter().map(|&g| groups[g].degrees[variable].nodes()).max().unwrap_or(0);
            self.extend(&mut line, count)?;
            for g in wanted {
                let at_anchor = field.dot(&partials[g].rows[0], &monomials[g]);
                samples[g].push(self.on_line(&line, &groups[g], variable, &anchor[variable], &at_anchor)?);
                monomials[g]
                    .iter_mut()
                    .zip(&ratios[g])
                    .for_each(|(value, ratio)| *value = field.mul(value, ratio));
            }
            point.iter_mut().zip(&base).for_each(|(x, ratio)| *x = field.mul(x, ratio));
        }
        (0..groups.len()).map(|g| self.solve(&partials[g], &samples[g], &ratios[g], &firsts[g])).collect()
    }

    /// The rows of a group along a line, scaled so that the denominator has the value `at_anchor`.
    fn on_line(
        &mut self,
        line: &Line<F>,
        group: &Group,
        variable: usize,
        anchor: &F::Element,
        at_anchor: &F::Element,
    ) -> Chance<Vec<Dense<F>>> {
        let field = self.field;
        let degrees = group.degrees[variable];
        let nodes = &line.nodes[..degrees.nodes()];
        // A factor that cancels on this line would have to divide a random sum of the numerators.
        let weights = self.random(group.members.len());
        let members =
            |node: usize| group.members.iter().map(|&output| line.values[node][output].clone()).collect_vec();
        let (modulus, mut sum) =
            self.polynomials(nodes, 1, &|_, node| field.dot(&weights, &members(node)))?;
        let fraction = self.fraction(&modulus, sum.remove(0), &|_, newer| newer <= degrees.numerators + 1)?;
        let [_, mut denominator] = fraction.ok_or(Failure::Unlucky)?;
        let own = value_at(field, &denominator, anchor);
        if denominator.len() != degrees.denominator + 1 || field.is_zero(&own) || field.is_zero(at_anchor) {
            return Err(Failure::Unlucky);
        }
        field.scale(&mut denominator, &field.mul(at_anchor, &field.inv(&own)));
        let nodes = &nodes[..=degrees.numerators];
        let below = nodes.iter().map(|node| value_at(field, &denominator, node)).collect_vec();
        let above =
            |member: usize, node: usize| field.mul(&below[node], &line.values[node][group.members[member]]);
        let (_, mut rows) = self.polynomials(nodes, group.members.len(), &above)?;
        rows.insert(0, denominator);
        Ok(rows)
    }

    /// `ratios` and `firsts` are the values of the skeleton at the base and at the start.
    fn solve(
        &mut self,
        partial: &Partial<F>,
        samples: &[Vec<Dense<F>>],
        ratios: &[F::Element],
        firsts: &[F::Element],
    ) -> Chance<Partial<F>> {
        let field = self.field;
        let rows = samples[0].len();
        let powers = samples.iter().flatten().map(Vec::len).max().unwrap_or(0);
        let sequence = |power: usize, row: usize| {
            samples.iter().map(|line| line[row].get(power).cloned().unwrap_or_default()).collect_vec()
        };
        let sequences: Vec<Vec<Vec<_>>> =
            (0..powers).map(|power| (0..rows).map(|row| sequence(power, row)).collect_vec()).collect_vec();
        let lagrange = Lagrange::new(field, ratios);
        let mut next = Partial { skeleton: Vec::new(), rows: vec![Vec::new(); rows] };
        for (term, exponents) in partial.skeleton.iter().enumerate() {
            self.spend(ratios.len() * (4 + rows * powers / 8))?;
            let (basis, factor) = lagrange.basis(term);
            let factor = field.mul(&factor, &field.inv(&firsts[term]));
            for (power, sequences) in sequences.iter().enumerate() {
                let values = sequences
                    .iter()
                    .map(|sequence| field.mul(&factor, &field.dot(&basis, sequence)))
                    .collect_vec();
                if values.iter().any(|value| !field.is_zero(value)) {
                    next.skeleton.push([&exponents[..], &[power as u32]].concat());
                    next.rows.iter_mut().zip(values).for_each(|(row, value)| row.push(value));
                }
            }
        }
        Ok(next)
    }

    /// Compares the fractions with the circuit at new points, which shows an unlucky anchor.
    fn test(&mut self, groups: &[Group], partials: &[Partial<F>], parameters: usize) -> Chance<()> {
        let field = self.field;
        let points = [self.random(parameters), self.random(parameters)];
        for (point, values) in points.iter().zip(self.circuit.evaluate(field, &points, self.account)?) {
            let Some(values) = values else { continue };
            for (group, partial) in groups.iter().zip(partials) {
                let monomials = partial.monomials_at(field, point);
                let rows = partial.rows.iter().map(|row| field.dot(row, &monomials)).collect_vec();
                if group
                    .members
                    .iter()
                    .zip(&rows[1..])
                    .any(|(&output, above)| field.mul(&values[output], &rows[0]) != *above)
                {
                    return Err(Failure::Unlucky);
                }
            }
        }
        Ok(())
    }
}

impl Degrees {
    /// The values on a line that determine a fraction.
    fn nodes(self) -> usize {
        self.numerators + self.denominator + 1
    }
}

/// The rows in grevlex, scaled so that the first is monic.
fn plain_rows<F: Field>(field: &F, partial: &Partial<F>) -> Chance<Vec<Polynomial>> {
    let mut places: Vec<u32> = (0..partial.skeleton.len() as u32).collect_vec();
    places.sort_on(|&place| grevlex_key(&partial.skeleton[place as usize]));
    let table: MonomialTable = partial
        .skeleton
        .iter()
        .map(|exponents| Monomial::from_exponents(exponents.iter().copied()))
        .collect();
    let mut unit = None;
    let mut rows = Vec::new();
    for row in &partial.rows {
        let support: Vec<u32> =
            places.iter().copied().filter(|&place| !field.is_zero(&row[place as usize])).collect_vec();
        let lead = &row[*support.first().ok_or(Failure::Unlucky)? as usize];
        let unit = unit.get_or_insert_with(|| field.inv(lead));
        let values =
            support.iter().map(|&place| field.export(&field.mul(&row[place as usize], unit))).collect_vec();
        if !values.iter().all(|value| value.is_number()) {
            return Err(Failure::Unlucky);
        }
        rows.push(Polynomial { table: table.clone(), support, coefficients: Coefficients::General(values) });
    }
    Ok(rows)
}
