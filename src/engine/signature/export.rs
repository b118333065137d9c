//! The signature basis of the generators as given, as plain data.

use super::completion::{Completion, import_roots};
use crate::engine::run::Run;
use crate::engine::stop::{Attempt, Stop};
use crate::engine::stored::Poly;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{Element, Error, Extent, Limit, Signature, SignatureBasis, System};

pub(in crate::engine) fn signature_basis(run: &mut Run, system: &System) -> Attempt<SignatureBasis> {
    let options = run.context.account.options;
    let kind = options.signature_order.unwrap_or_default();
    // A run that starts again with wider exponents counts from nothing.
    run.context.account.statistics = Default::default();
    let roots = import_roots(run, &system.polynomials)?;
    let mut completion = Completion::new(run, kind, &roots)?;
    completion.lists_koszul_syzygies = true;
    completion.pair(run)?;
    let mut finished = roots.len();
    let extent = match complete(&mut completion, run, system, &mut finished) {
        Ok(()) => options.max_degree.map_or(Extent::Complete, Extent::Degree),
        Err(Stop::Error(Error::Limit(Limit::Time | Limit::Cancelled))) => Extent::Interrupted,
        Err(stop) => return Err(stop),
    };
    Ok(SignatureBasis {
        extent,
        ..SignatureBasis::new(system.ring.clone(), kind, elements(&completion, run, system, finished)?)
    })
}

/// Empties the queue. `finished` counts the elements of the windows that are done.
fn complete<'c>(
    completion: &mut Completion<'c>,
    run: &mut Run<'c, '_>,
    system: &System,
    finished: &mut usize,
) -> Attempt<()> {
    let layout = run.layout;
    let bound = run.context.account.options.max_degree;
    let degrees: Vec<u64> =
        system.polynomials.iter().map(|generator| generator.degree().unwrap_or(0)).collect_vec();
    loop {
        if let Some(bound) = bound {
            let basis = &completion.basis;
            completion.queue.retain(|&critical| {
                let signature = basis.critical_signature(critical);
                let shift =
                    layout.degree(signature.words) - layout.degree(basis.signature(signature.index).words);
                shift + degrees[signature.index as usize] <= bound
            });
        }
        let Some(window) = completion.next_window(run)? else { return Ok(()) };
        completion.step(run, &window)?;
        *finished = completion.basis.elements.len();
    }
}

/// The first `count` elements: the roots as given, then the rest by increasing signature.
fn elements(completion: &Completion, run: &mut Run, system: &System, count: usize) -> Attempt<Vec<Element>> {
    let basis = &completion.basis;
    let layout = run.layout;
    let roots = system.polynomials.len();
    let mut sorted: Vec<u32> = (0..count as u32).collect_vec();
    sorted[roots..].sort_with(|&a, &b| basis.order.compare(basis.signature(a), basis.signature(b)));
    let mut places = vec![0; count];
    sorted.iter().enumerate().for_each(|(place, &element)| places[element as usize] = place);
    let sorted = sorted.iter().map(|&element| &basis.elements[element as usize]);
    let nonzero: Vec<Poly> =
        sorted.clone().skip(roots).filter_map(|element| Some(element.polynomial?.0)).collect_vec();
    let mut polynomials = run.export(&nonzero)?.into_iter().map(|held| run.context.output(held));
    let mut elements = Vec::with_capacity(count);
    for element in sorted {
        let signature =
            Signature::new(element.index as usize, layout.unpack(&basis.labels[element.signature])?);
        elements.push(match element.parent {
            None => Element::new(signature, system.polynomials[element.index as usize].clone()),
            Some((parent, multiplier)) => Element {
                parent: Some(places[parent as usize]),
                multiplier: layout.unpack(&basis.labels[multiplier])?,
                ..Element::new(
                    signature,
                    element.polynomial.and_then(|_| polynomials.next()).unwrap_or_default(),
                )
            },
        });
    }
    Ok(elements)
}
