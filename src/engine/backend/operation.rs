//! The work on lists of coefficients, other than elimination, that a backend does and a trace records.

use dashu_int::UBig;

use crate::engine::ledger::Line;
use crate::engine::matrix::List;
use crate::engine::quotient::{Form, Quotient};
use crate::system::Ring;
use crate::system::collecting::Collect;

/// One coefficient of a list.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub list: List,
    pub place: u32,
}

#[derive(Clone, Debug)]
pub(crate) enum Factor {
    Integer(UBig),
    Entry(Entry),
}

/// A term of the sum for one column.
#[derive(Clone, Debug)]
pub(crate) struct Product {
    pub column: u32,
    pub entry: Entry,
    pub factor: Factor,
}

/// Each gives rows. Those of the first two name no columns.
pub(crate) enum Operation {
    /// The coefficients at these places.
    Select { list: List, places: Vec<u32> },
    /// The same made monic, as a multiple of `line` if a derivation is recorded.
    Monic { list: List, places: Vec<u32>, line: Line },
    /// The nonzero coefficients, with their places as columns.
    Compact(List),
    /// The sums that are not zero.
    Products(Vec<Product>),
    /// See [`quotient::shape`](crate::engine::quotient::shape).
    Shape { quotient: Quotient, parametrised: bool },
    /// See [`quotient::expand`](crate::engine::quotient::expand).
    Expand { forms: Vec<Form>, dimension: usize },
    /// See [`quotient::fglm`](crate::engine::quotient::fglm).
    Fglm { quotient: Quotient, target: Ring, eliminated: usize },
}

impl Operation {
    /// The lists that it reads.
    pub(crate) fn lists(&self) -> Vec<List> {
        let of_forms = |forms: &[Form]| forms.iter().map(|form| form.list).collect_vec();
        match self {
            Operation::Select { list, .. } | Operation::Monic { list, .. } | Operation::Compact(list) => {
                vec![*list]
            }
            Operation::Products(products) => {
                let mut lists = Vec::new();
                for product in products {
                    lists.push(product.entry.list);
                    if let Factor::Entry(factor) = &product.factor {
                        lists.push(factor.list);
                    }
                }
                lists
            }
            Operation::Shape { quotient, .. } | Operation::Fglm { quotient, .. } => of_forms(&quotient.forms),
            Operation::Expand { forms, .. } => of_forms(forms),
        }
    }
}
