//! What one call of a reader knows besides its text.

use std::cell::RefCell;
use std::sync::Arc;

use crate::system::{Algebra, Budget, Domain, Error, Order};

pub(super) type Listener = Arc<dyn Fn(&str) + Send + Sync>;

/// The parts of a ring that the caller gives. Each overrides what the text says.
#[derive(Clone, Debug, Default)]
pub(super) struct Supplied {
    pub variables: Option<Vec<String>>,
    pub domain: Option<Domain>,
    pub order: Option<Order>,
    pub algebra: Option<Algebra>,
}

#[derive(Default)]
pub(super) struct Context {
    pub supplied: Supplied,
    pub budget: Budget,
    /// Whether what is read is for a computation, whose limit on two-sided words then applies at once.
    pub for_computing: bool,
    /// Readings that are documented but may surprise, each with its place.
    pub warnings: RefCell<Vec<Error>>,
    /// Hears each member of a list, as it is written.
    pub on_member: Option<Listener>,
}

impl Context {
    /// The same, but with warnings of its own and no listener, for a reading that is only tried.
    pub fn apart(&self) -> Context {
        Context {
            supplied: self.supplied.clone(),
            budget: self.budget.clone(),
            warnings: RefCell::default(),
            on_member: None,
            ..*self
        }
    }

    pub fn warn(&self, warning: Error) {
        self.warnings.borrow_mut().push(warning);
    }
}
