//! The one scheduler. Where any of several routes to a result can be the faster by any factor, they take turns.
//!
//! Turns end by the work that a route has [charged](super::Budget::charge), never by the clock, so a run can be
//! repeated. The total work is about that of the winner, times the sum of the shares over its own.

pub(super) mod turn;

use std::sync::{Mutex, PoisonError};

use super::collecting::Collect;
use super::error::{Error, Limit, Result};
use super::options::Options;

/// One way to a result.
pub(crate) struct Route<'a, T> {
    /// Its part of the work, beside the shares of the others.
    pub share: u64,
    /// It must use the options that it is given.
    pub run: &'a (dyn Fn(&Options) -> Result<T> + Sync),
}

/// The number and the result of the route that ends first. The first route begins.
///
/// A route whose exponents grow too large drops out, since the others may stay lower. Any other error ends the race.
pub(crate) fn race<T: Send>(options: &Options, routes: &[Route<T>]) -> Result<(usize, T)> {
    let result = Mutex::new(None);
    let shares: Vec<u64> = routes.iter().map(|route| route.share).collect_vec();
    let winner =
        turn::run(&shares, options.tuning.shortest_turn, options.budget.turn.as_ref(), &|number, turn| {
            let mut options = options.clone();
            options.budget.turn = Some(turn);
            match (routes[number].run)(&options) {
                Ok(value) => {
                    result.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert((number, value));
                    Ok(true)
                }
                Err(Error::Limit(Limit::Exponent)) => Ok(false),
                Err(error) => Err(error),
            }
        })?;
    let result = result.into_inner().unwrap_or_else(PoisonError::into_inner);
    winner.and(result).ok_or(Limit::Exponent.into())
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicU64, Ordering};

    use super::*;

    /// A route that needs this much work, and counts what it has done.
    fn working(need: u64, done: &AtomicU64) -> impl Fn(&Options) -> Result<u64> + Sync {
        move |options| {
            while done.fetch_add(1000, Ordering::Relaxed) < need {
                options.budget.charge(1000)?;
            }
            Ok(need)
        }
    }

    #[test]
    fn routes_resume_and_get_their_shares() {
        let need = 100_000_000;
        let done = [0, 0].map(AtomicU64::new);
        let endless = working(u64::MAX, &done[0]);
        let finite = working(need, &done[1]);
        let routes = [Route { share: 1, run: &endless }, Route { share: 4, run: &finite }];
        assert_eq!(race(&Options::new(), &routes).unwrap(), (1, need));
        let [lost, won] = done.each_ref().map(|done| done.load(Ordering::Relaxed));
        assert_eq!(won, need + 1000);
        assert!((need / 5..need / 3).contains(&lost), "{lost}");
    }

    #[test]
    fn a_race_within_a_route_is_charged_to_that_route() {
        let done = [0, 0, 0].map(AtomicU64::new);
        let [a, b] = [0, 1].map(|route| working(u64::MAX, &done[route]));
        let inner = |options: &Options| {
            Ok(race(options, &[Route { share: 1, run: &a }, Route { share: 1, run: &b }])?.1)
        };
        let finite = working(5_000_000, &done[2]);
        let routes = [Route { share: 1, run: &inner }, Route { share: 1, run: &finite }];
        assert_eq!(race(&Options::new(), &routes).unwrap().0, 1);
        assert!(done[1].load(Ordering::Relaxed) > 1_000_000);
    }

    #[test]
    fn only_large_exponents_leave_the_race_to_the_others() {
        let failing = |limit: Limit| move |_: &Options| Err::<u8, _>(Error::from(limit));
        let outcome = |first: Limit, second: &(dyn Fn(&Options) -> Result<u8> + Sync)| {
            race(
                &Options::new(),
                &[Route { share: 1, run: &failing(first) }, Route { share: 1, run: second }],
            )
        };
        assert_eq!(outcome(Limit::Exponent, &|_| Ok(7)).unwrap(), (1, 7));
        assert!(matches!(outcome(Limit::Memory, &|_| Ok(7)), Err(Error::Limit(Limit::Memory))));
        assert!(matches!(
            outcome(Limit::Exponent, &failing(Limit::Exponent)),
            Err(Error::Limit(Limit::Exponent))
        ));
    }
}
