//! How a monomial is packed into words.
//!
//! A monomial is a list of fields of equal width, most significant first, each linear in the exponents: an
//! exponent, a degree, or a position. So a product is a sum of words, and the monomial order is the order of
//! words once some fields are complemented. The top bit of each field is a guard, clear in every stored
//! monomial: two of them add without a carry, and one subtraction compares all fields at once.

use std::cell::OnceCell;
use std::cmp::Ordering;

use super::order::{Comparison, TieBreak, comparisons};
use crate::engine::stop::{Attempt, Stop};
use crate::system::collecting::Collect;
use crate::system::{Limit, ModuleOrder, Monomial, Result, Ring};

/// A packed monomial.
pub(crate) type Words = [u64];

/// The words that are handled without a branch between them. They have as many bytes as a word has bits.
const RUN: usize = 8;

/// Where a field lies.
#[derive(Clone, Copy, Debug)]
struct Place {
    word: usize,
    shift: u32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Layout {
    bits: u32,
    mask: u64,
    fields: Vec<Place>,
    /// The field of each variable, then that of the homogenising variable if there is one.
    variables: Vec<Place>,
    /// The variable of each field that is an exponent.
    owners: Vec<Option<u32>>,
    /// For each variable, the number of variables before it that the order eliminates.
    stages: Vec<u32>,
    homogenised: bool,
    /// The smallest variable. Only weights make it another than the last.
    pub least_variable: usize,
    /// For each variable, the degree fields that count it, with its weight there.
    weights: Vec<Vec<(Place, u64)>>,
    /// The field of the total degree.
    degree: usize,
    /// The first field that the order of the ring compares.
    first: usize,
    /// A degree with positive weights that the order compares before any exponent.
    grade: Option<usize>,
    graded: bool,
    /// The fields of the component and of its complement to the last one, and that last one. With both, one
    /// monomial divides another exactly if no field is larger. A scalar has 0 in both.
    position: Option<(Place, Place, u64)>,
    /// For each component, the powers that it adds to the fields in `shifted`.
    shifts: Vec<Monomial>,
    /// Under Schreyer's order, a copy of the fields of the ring's order goes first. These are the weights in it.
    shifted: Vec<Vec<(Place, u64)>>,
    guard: u64,
    /// For each word, the fields that compare in reverse, and the bits that signal overflow.
    flips: Vec<u64>,
    overflows: Vec<u64>,
    /// For each word, the fields of exponents.
    exponents: Vec<u64>,
}

/// The layouts of a ring for each width of fields, made as they are needed.
pub(crate) struct Layouts<'a> {
    pub ring: &'a Ring,
    homogenised: bool,
    layouts: [OnceCell<Layout>; 4],
}

impl<'a> Layouts<'a> {
    pub(crate) fn new(ring: &'a Ring, homogenised: bool) -> Self {
        Layouts { ring, homogenised, layouts: Default::default() }
    }

    /// Fails beyond 64 bits.
    pub(crate) fn with_bits(&self, bits: u32) -> Result<&Layout> {
        let cell = self.layouts.get(bits.ilog2() as usize - 3).ok_or(Limit::Exponent)?;
        Ok(cell.get_or_init(|| Layout::new(self.ring, bits, self.homogenised)))
    }
}

impl Layout {
    /// The layout for `ring` with fields of 8, 16, 32 or 64 bits. If `homogenised`, there is a further variable,
    /// and the order is by total degree and then that of `ring`.
    pub(crate) fn new(ring: &Ring, bits: u32, homogenised: bool) -> Layout {
        let n = ring.variables.len();
        let all = n + usize::from(homogenised);
        let mask = u64::MAX >> (64 - bits);
        let variables = vec![Place { word: 0, shift: 0 }; all];
        let weights = vec![Vec::new(); all];
        let guard = (u64::MAX / mask) << (bits - 1);
        let mut layout = Layout { bits, mask, variables, weights, homogenised, guard, ..Layout::default() };
        let mut total = homogenised.then(|| layout.add_degree(0..all, None));
        let pot = matches!(ring.module, Some((ModuleOrder::Pot, _)));
        let comparisons = comparisons(ring);
        let is_shifted = ring.shifts().len() > 1;
        if is_shifted {
            layout.add_shifted(ring, &comparisons);
        }
        let position = (pot || is_shifted).then(|| layout.add_field(false));
        let first = layout.fields.len();
        for Comparison { variables, weights, tie_break } in &comparisons {
            let stage = |variable: usize| if weights.is_some() { variables.start } else { variable } as u32;
            layout.stages.extend(variables.clone().map(stage).filter(|_| *tie_break != TieBreak::None));
            if weights.is_some() {
                layout.add_degree(variables.clone(), weights.as_deref());
            }
            match tie_break {
                TieBreak::Lex => layout.add_variables(variables.clone(), false),
                TieBreak::ReverseLex => layout.add_variables(variables.clone().rev(), true),
                TieBreak::None => {}
            }
        }
        let grading =
            comparisons[0].weights.as_ref().filter(|weights| weights.len() == n && !weights.contains(&0));
        let rows = comparisons.iter().flat_map(|row| &row.weights).filter(|weights| weights.len() == n);
        let column = |variable: usize| rows.clone().map(move |row| row[variable]);
        layout.least_variable = (0..n).rev().min_by(|&a, &b| column(a).cmp(column(b))).unwrap_or(0);
        let one_block = grading.is_some();
        layout.first = first;
        layout.grade = total.or((one_block && !is_shifted).then_some(first));
        layout.graded = homogenised || one_block && !pot && !is_shifted;
        if let Some((_, rank)) = ring.module {
            let component = position.unwrap_or_else(|| layout.add_field(false));
            layout.position = Some((component, layout.add_field(false), rank as u64 - 1));
        }
        layout.add_variables(n..all, false);
        if grading.is_some_and(|weights| weights.iter().all(|&weight| weight == 1)) {
            total = total.or(Some(first));
        }
        layout.degree = total.unwrap_or_else(|| layout.add_degree(0..all, None));
        layout
    }

    fn add_shifted(&mut self, ring: &Ring, comparisons: &[Comparison]) {
        self.shifts = ring.shifts().to_vec();
        self.shifted = vec![Vec::new(); ring.variables.len()];
        for Comparison { variables, weights, tie_break } in comparisons {
            if let Some(weights) = weights {
                let place = self.add_field(false);
                variables
                    .clone()
                    .zip(weights)
                    .for_each(|(v, &weight)| self.shifted[v].push((place, weight.into())));
            }
            let in_turn: Vec<usize> = match tie_break {
                TieBreak::Lex => variables.clone().collect_vec(),
                TieBreak::ReverseLex => variables.clone().rev().collect_vec(),
                TieBreak::None => Vec::new(),
            };
            for variable in in_turn {
                let place = self.add_field(*tie_break == TieBreak::ReverseLex);
                self.shifted[variable].push((place, 1));
            }
        }
        self.weights.iter_mut().zip(&self.shifted).for_each(|(weights, shifted)| weights.extend(shifted));
    }

    fn add_field(&mut self, reversed: bool) -> Place {
        let offset = self.fields.len() * self.bits as usize;
        let place = Place { word: offset / 64, shift: 64 - self.bits - (offset % 64) as u32 };
        self.flips.resize(place.word + 1, 0);
        self.exponents.resize(place.word + 1, 0);
        self.overflows.resize(place.word + 1, self.guard);
        self.flips[place.word] |= if reversed { self.mask << place.shift } else { 0 };
        self.fields.push(place);
        self.owners.push(None);
        place
    }

    fn add_variables(&mut self, variables: impl Iterator<Item = usize>, reversed: bool) {
        for variable in variables {
            let place = self.add_field(reversed);
            self.variables[variable] = place;
            self.owners[self.fields.len() - 1] = Some(variable as u32);
            self.exponents[place.word] |= self.mask << place.shift;
            if self.bits == 64 {
                // Exponents stay below 2³², so that no weighted degree can wrap.
                self.overflows[place.word] = u64::MAX << 32;
            }
        }
    }

    fn add_degree(&mut self, variables: std::ops::Range<usize>, weights: Option<&[u32]>) -> usize {
        let place = self.add_field(false);
        for (number, variable) in variables.enumerate() {
            self.weights[variable].push((place, weights.map_or(1, |weights| weights[number].into())));
        }
        self.fields.len() - 1
    }

    /// The words in a monomial.
    pub(crate) fn width(&self) -> usize {
        self.flips.len()
    }

    pub(crate) fn bits(&self) -> u32 {
        self.bits
    }

    pub(crate) fn is_exponent(&self, field: usize) -> bool {
        self.owners[field].is_some()
    }

    pub(crate) fn field_count(&self) -> usize {
        self.fields.len()
    }

    /// The number of variables, the homogenising one included.
    pub(crate) fn variable_count(&self) -> usize {
        self.variables.len()
    }

    pub(crate) fn overflows(&self) -> &Words {
        &self.overflows
    }

    /// Whether a sum of two monomials is too large to be one.
    pub(crate) fn has_overflowed(&self, words: &Words) -> bool {
        words.iter().zip(&self.overflows).any(|(word, overflow)| word & overflow != 0)
    }

    /// Whether the order compares [`grade`](Self::grade) before anything else.
    pub(crate) fn is_graded(&self) -> bool {
        self.graded
    }

    pub(crate) fn is_homogenised(&self) -> bool {
        self.homogenised
    }

    #[inline]
    fn get(&self, words: &Words, place: Place) -> u64 {
        words[place.word] >> place.shift & self.mask
    }

    /// Adds to a field, unless that would reach its guard.
    fn raise(&self, words: &mut Words, place: Place, amount: u64) -> Attempt<()> {
        if self.get(words, place).saturating_add(amount) > self.mask >> 1 {
            return Err(Stop::Overflow);
        }
        words[place.word] += amount << place.shift;
        Ok(())
    }

    #[inline]
    pub(crate) fn field(&self, words: &Words, field: usize) -> u64 {
        self.get(words, self.fields[field])
    }

    #[inline]
    pub(crate) fn exponent(&self, words: &Words, variable: usize) -> u64 {
        self.get(words, self.variables[variable])
    }

    #[inline]
    pub(crate) fn degree(&self, words: &Words) -> u64 {
        self.field(words, self.degree)
    }

    /// What the order of the ring compares first: a degree, that of the first block, or in lex the first exponent.
    #[inline]
    pub(crate) fn first_degree(&self, words: &Words) -> u64 {
        self.field(words, self.first)
    }

    /// The degree that the order compares before any exponent, if there is one.
    #[inline]
    pub(crate) fn grade(&self, words: &Words) -> Option<u64> {
        self.grade.map(|field| self.field(words, field))
    }

    pub(crate) fn component(&self, words: &Words) -> u64 {
        self.position.map_or(0, |position| self.get(words, position.0))
    }

    /// Multiplies by a power of a variable.
    pub(crate) fn multiply(&self, words: &mut Words, variable: usize, exponent: u64) -> Attempt<()> {
        self.raise(words, self.variables[variable], exponent)?;
        self.weights[variable]
            .iter()
            .try_for_each(|&(place, weight)| self.raise(words, place, weight * exponent))
    }

    /// Packs a term's monomial, and if the layout is homogenised raises it to `degree`.
    pub(crate) fn pack(&self, monomial: &Monomial, degree: u64, words: &mut Words) -> Attempt<()> {
        words.fill(0);
        for &(variable, exponent) in monomial.powers() {
            self.multiply(words, variable as usize, exponent.into())?;
        }
        if self.homogenised {
            self.multiply(words, self.variables.len() - 1, degree - monomial.degree())?;
        }
        for &(variable, exponent) in
            self.shifts.get(monomial.component() as usize).map_or(&[][..], Monomial::powers)
        {
            let mut fields = self.shifted[variable as usize].iter();
            fields.try_for_each(|&(place, weight)| self.raise(words, place, weight * u64::from(exponent)))?;
        }
        if let Some((component, complement, last)) = self.position {
            self.raise(words, component, monomial.component().into())?;
            self.raise(words, complement, last - u64::from(monomial.component()))?;
        }
        Ok(())
    }

    /// The plain monomial, without the homogenising variable.
    pub(crate) fn unpack(&self, words: &Words) -> Result<Monomial> {
        let count = self.variables.len() - usize::from(self.homogenised);
        let mut powers = Vec::with_capacity(count.min(64));
        let mut largest = 0;
        self.for_each_exponent(words, |variable, exponent| {
            if variable < count {
                largest = largest.max(exponent);
                powers.push((variable as u32, exponent as u32));
            }
        });
        if largest > Monomial::MAX_EXPONENT.into() {
            return Err(Limit::Exponent.into());
        }
        // Mostly the fields come in the order of the variables, or in its reverse.
        if powers.first() > powers.last() {
            powers.reverse();
        }
        powers.sort_unstable();
        let monomial = Monomial::from_powers(powers);
        Ok(if self.position.is_some() {
            monomial.in_component(self.component(words) as u32)
        } else {
            monomial
        })
    }

    /// The monomial order. Guards take part, so sums of two monomials compare rightly too.
    #[inline]
    pub(crate) fn compare(&self, a: &Words, b: &Words) -> Ordering {
        for ((a, b), flip) in a.iter().zip(b).zip(&self.flips) {
            if a != b {
                return (a ^ flip).cmp(&(b ^ flip));
            }
        }
        Ordering::Equal
    }

    /// Words whose order is that of the monomials.
    pub(crate) fn sort_key(&self, words: &Words) -> Vec<u64> {
        words.iter().zip(&self.flips).map(|(word, flip)| word ^ flip).collect_vec()
    }

    /// The word of a [`sort_key`](Self::sort_key) at this place.
    #[inline]
    pub(crate) fn key(&self, word: u64, place: usize) -> u64 {
        word ^ self.flips[place]
    }

    /// The number of first variables that no monomial up to this one has. In a graded order it is 0.
    pub(crate) fn stage(&self, words: &Words) -> u32 {
        let mut stage = if self.graded { 0 } else { u32::MAX };
        self.for_each_exponent(words, |variable, _| {
            stage = stage.min(*self.stages.get(variable).unwrap_or(&0))
        });
        stage
    }

    /// Appends a monomial of a layout that differs in having narrower fields.
    pub(crate) fn repack(&self, narrower: &Layout, words: &Words, packed: &mut Vec<u64>) {
        let start = packed.len();
        packed.resize(start + self.width(), 0);
        narrower.for_each_field(words, |field, value| {
            let Place { word, shift } = self.fields[field];
            packed[start + word] |= value << shift;
        });
    }

    /// The same for monomials that follow each other.
    pub(crate) fn repack_all(&self, narrower: &Layout, words: &[u64]) -> Vec<u64> {
        let mut packed = Vec::new();
        words.chunks_exact(narrower.width()).for_each(|words| self.repack(narrower, words, &mut packed));
        packed
    }

    /// Lowers by 1 each exponent that is 2 or 3 modulo 4, as the equations x² = x allow. The total degree must be the
    /// only one.
    #[inline]
    pub(crate) fn fold(&self, words: &mut Words) {
        let mut count = 0;
        for (word, exponents) in words.iter_mut().zip(&self.exponents) {
            let twos = *word >> 1 & exponents & self.guard >> (self.bits - 1);
            *word -= twos;
            count += u64::from(twos.count_ones());
        }
        let Place { word, shift } = self.fields[self.degree];
        words[word] -= count << shift;
    }

    /// Whether no variable occurs in both.
    #[inline]
    pub(crate) fn are_coprime(&self, a: &Words, b: &Words) -> bool {
        let nonzero = |word: u64| (word | self.guard) - (self.guard >> (self.bits - 1));
        (0..a.len()).all(|i| nonzero(a[i]) & nonzero(b[i]) & self.guard & self.exponents[i] == 0)
    }

    #[inline]
    pub(crate) fn divides(&self, a: &Words, b: &Words) -> bool {
        // Which word decides cannot be predicted, so a run of them is tested without a branch.
        let mut guards = self.guard;
        for (place, (a, b)) in a.iter().zip(b).enumerate() {
            guards &= (b | self.guard) - a;
            if place % RUN == RUN - 1 && guards != self.guard {
                break;
            }
        }
        guards == self.guard
    }

    /// `a / b` with every field raised by its guard, so that it is never negative. Such ratios compare like
    /// monomials.
    pub(crate) fn ratio<'a>(&self, a: &'a Words, b: &'a Words) -> impl Iterator<Item = u64> + use<'a> {
        let guard = self.guard;
        a.iter().zip(b).map(move |(a, b)| (a | guard) - b)
    }

    /// The exponents of `lcm(a, b) / b`, with 0 in all other fields.
    #[inline]
    pub(crate) fn excess(&self, a: &Words, b: &Words, excess: &mut Words) {
        for ((excess, difference), exponents) in excess.iter_mut().zip(self.ratio(a, b)).zip(&self.exponents)
        {
            let larger = difference & self.guard;
            *excess = difference & (larger - (larger >> (self.bits - 1))) & exponents;
        }
    }

    /// The degree of an [`excess`](Self::excess). It fits a field, so one product adds up all the fields of a word.
    #[inline]
    pub(crate) fn sum_of_fields(&self, words: &Words) -> u64 {
        words.iter().sum::<u64>().wrapping_mul(self.guard >> (self.bits - 1)) >> (64 - self.bits)
    }

    /// The [`grade`](Self::grade) of an [`excess`](Self::excess), in a graded order.
    #[inline]
    pub(crate) fn grade_of_exponents(&self, words: &Words) -> u64 {
        if self.grade == Some(self.degree) {
            return self.sum_of_fields(words);
        }
        let mut grade = 0;
        self.for_each_exponent(words, |variable, exponent| grade += self.weights[variable][0].1 * exponent);
        grade
    }

    /// Fills in the degrees of an [`excess`](Self::excess). They are at most those of its first argument.
    pub(crate) fn complete(&self, words: &mut Words) {
        for start in (0..words.len()).step_by(RUN) {
            let mut run = [0; RUN];
            let length = RUN.min(words.len() - start);
            for place in 0..length {
                run[place] = words[start + place] & self.exponents[start + place];
            }
            self.for_each_in_run(start, &run[..length], &mut |field, exponent| {
                for &(place, weight) in self.owners[field].iter().flat_map(|&v| &self.weights[v as usize]) {
                    words[place.word] += (weight * exponent) << place.shift;
                }
            });
        }
    }

    /// The numbers and values of the nonzero fields.
    #[inline(always)]
    pub(crate) fn for_each_field(&self, words: &Words, mut visit: impl FnMut(usize, u64)) {
        for (number, run) in words.chunks(RUN).enumerate() {
            self.for_each_in_run(RUN * number, run, &mut visit);
        }
    }

    /// The variables that occur, in the order of their fields, and their exponents.
    #[inline]
    pub(crate) fn for_each_exponent(&self, words: &Words, mut visit: impl FnMut(usize, u64)) {
        self.for_each_field(words, |field, value| {
            if let Some(variable) = self.owners[field] {
                visit(variable as usize, value);
            }
        });
    }

    #[inline(always)]
    fn for_each_in_run(&self, start: usize, run: &[u64], visit: &mut impl FnMut(usize, u64)) {
        /// Moves the top bit of each byte to the top byte, in reverse order.
        const GATHER: u64 = 0x8040_2010_0804_0201;
        let lows = self.guard - (self.guard >> (self.bits - 1));
        // A bit for each byte that begins a nonzero field, the first lowest.
        let mut bytes = 0;
        for word in run.iter().rev() {
            let guards = (((word & lows) + lows) | word) & self.guard;
            bytes = bytes << 8 | (guards >> 7).wrapping_mul(GATHER) >> 56;
        }
        let log = self.bits.trailing_zeros() - 3;
        while bytes != 0 {
            let byte = bytes.trailing_zeros() as usize;
            visit((8 * start + byte) >> log, run[byte / 8] << (byte % 8 * 8) >> (64 - self.bits));
            bytes &= bytes - 1;
        }
    }

    /// The fields of the component and of its complement, in a module.
    pub(crate) fn position_fields(&self) -> impl Iterator<Item = usize> {
        let number = |place: Place| (place.word * 64 + 64 - place.shift as usize) / self.bits as usize - 1;
        self.position
            .into_iter()
            .flat_map(move |(component, complement, _)| [number(component), number(complement)])
    }
}
