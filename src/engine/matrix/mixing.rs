//! Row operations inside a block, deferred.
//!
//! When a lane finds its lead it reduces the lanes above it. Doing that to every later accumulator would cost
//! a pass over the matrix. So the accumulators stay as they are, and the operations are gathered in a unit lower
//! triangular matrix T: the true entries of a column are T times its accumulators. A reducer that acts on all
//! lanes commutes with T, so most columns never meet it.

use crate::engine::field::{LaneSet, Lanes};
use crate::engine::kernel::lanes_of;
use crate::system::collecting::Collect;

pub(super) struct Mixing<F: Lanes> {
    /// The columns of I − T and of I − T⁻¹, which vanish outside `sources`.
    forward: Vec<F::Vector>,
    backward: Vec<F::Vector>,
    sources: LaneSet,
    /// The lanes in which some column does not vanish.
    targets: LaneSet,
}

impl<F: Lanes> Mixing<F> {
    pub(super) fn identity() -> Self {
        Mixing { forward: Vec::new(), backward: Vec::new(), sources: 0, targets: 0 }
    }

    /// Multiplies by T a vector that vanishes outside `lanes`, and returns the lanes in which it then does not.
    #[inline]
    pub(super) fn apply(&self, field: &F, vector: &mut F::Vector, lanes: LaneSet) -> LaneSet {
        self.multiply(field, &self.forward, vector, lanes)
    }

    /// The same for T⁻¹.
    #[inline]
    pub(super) fn undo(&self, field: &F, vector: &mut F::Vector, lanes: LaneSet) -> LaneSet {
        self.multiply(field, &self.backward, vector, lanes)
    }

    #[inline]
    fn multiply(&self, field: &F, by: &[F::Vector], vector: &mut F::Vector, mut lanes: LaneSet) -> LaneSet {
        if lanes & self.sources != 0 {
            (*vector, lanes) =
                field.combine(vector, vector.as_ref(), by, lanes & self.sources, lanes | self.targets);
        }
        lanes
    }

    /// Subtracts `factors[j]` times lane `source` from each lane j in `targets`, all above `source`. No lane is
    /// a source twice.
    pub(super) fn eliminate(&mut self, field: &F, source: usize, factors: F::Vector, targets: LaneSet) {
        self.forward.resize(F::LANES, Default::default());
        self.backward.resize(F::LANES, Default::default());
        self.targets |= targets;
        for earlier in lanes_of(self.sources) {
            let column = &self.forward[earlier];
            let scalar = &column.as_ref()[source..=source];
            if !field.is_zero(&scalar[0]) {
                self.forward[earlier] =
                    field.combine(column, scalar, std::slice::from_ref(&factors), 1, self.targets).0;
            }
        }
        let mut undone = factors.clone();
        self.undo(field, &mut undone, targets);
        undone.as_mut().iter_mut().for_each(|value| *value = field.neg(value));
        (self.forward[source], self.backward[source]) = (factors, undone);
        self.sources |= 1 << source;
    }

    /// The nonzero entries of row `lane` of T, the diagonal first.
    pub(super) fn row(&self, field: &F, lane: usize) -> Vec<(usize, F::Element)> {
        let others = lanes_of(self.sources).map(|j| (j, field.neg(&self.forward[j].as_ref()[lane])));
        std::iter::once((lane, field.integer(1)))
            .chain(others.filter(|entry| !field.is_zero(&entry.1)))
            .collect_vec()
    }
}
