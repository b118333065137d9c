//! Which test each task is.

use super::bout::Bout;
use crate::campaign::outcome::{Limits, Trial};
use crate::campaign::{Case, Task, judge, questions};

pub(in crate::campaign) fn judge(case: &Case, limits: &Limits) -> Trial {
    let bout = Bout { case, system: &case.system, limits };
    match case.choices.task {
        Task::Basis => bout.basis(),
        Task::Signatures | Task::Strategy => bout.signatures(),
        Task::Verify => bout.verify(),
        Task::Metamorphic => bout.metamorphic(),
        Task::Lift => bout.lift(),
        Task::Syzygies => bout.syzygies(),
        Task::Operations | Task::Eliminate | Task::Quotient | Task::Saturate | Task::Intersect => {
            bout.operation()
        }
        Task::Judge => judge::judge(case, limits),
        Task::Solve => questions::solve(case, limits),
        Task::Staircase => questions::staircase(case, limits),
        Task::MinimalGenerators => questions::minimal_generators(case, limits),
        Task::Radical => questions::radical(case, limits),
        Task::Generators => bout.generators(),
        Task::Reduce => bout.reduce(),
        Task::Hilbert => bout.hilbert(),
        Task::Routes => bout.routes(),
    }
}
