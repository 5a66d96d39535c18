//! Looks for simpler equations with the same models, where a recursion only seems to read too much.

use crate::claims::generalisation::verbatim;
use crate::claims::lemmas::{Lemmas, prove_in};
use crate::logic::testing::fingerprint;
use crate::productivity::production::Analyser;
use std::time::Duration;
use wellspring_eval::Lasso;
use wellspring_kernel::Model;
use wellspring_kernel::logic::supply::Strictness;
use wellspring_kernel::proof::{Coinduction, Replacement, Simplification};
use wellspring_kernel::verdicts::simplification::{Edited, check, edited};
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::{Spec, Variables};

const LARGEST_RIGHT_SIDE: usize = 60;
const TIME_PER_PROOF: Duration = Duration::from_millis(300);

/// Replaces one part that equals a smaller or a periodic stream whatever the open constants are, as `swap(swap(c))` or
/// `xors(c, c)` does.
pub fn search(
    spec: &Spec,
    suspects: &[Symbol],
    open: &[Symbol],
    analyser: &Analyser,
) -> Option<(Simplification, Spec)> {
    let of_functions = Analyser { strictness: Strictness::FunctionsOnly, ..*analyser };
    if !of_functions.analyse(spec).failing.is_empty() {
        return None;
    }
    let model = Model::as_typed(spec);
    let sort_of = |term: &Term| spec.signature().sort_of_ground(term);
    suspects.iter().filter(|suspect| open.contains(suspect)).find_map(|&constant| {
        let right = &spec.equations_of(constant)[0].right;
        if right.size() > LARGEST_RIGHT_SIDE {
            return None;
        }
        let mut named = Vec::new();
        let mut variables = Variables::default();
        for symbol in right.symbols().filter(|symbol| open.contains(symbol)) {
            if named.iter().all(|(known, _)| *known != symbol) {
                named.push((symbol, variables.add_fresh(spec.signature().entry(symbol).result, spec.signature())));
            }
        }
        let general = |term: &Term| {
            term.replace_all(|part| Some(named.iter().find(|(symbol, _)| part.symbol() == Some(*symbol))?.1.clone()))
        };
        let values = |term: &Term| {
            if !sort_of(term).is_stream() || analyser.budget.is_spent() {
                return None;
            }
            fingerprint(&model, &general(term), &variables.sorts)
        };
        right.subterms().enumerate().filter(|(_, part)| !general(part).is_ground()).find_map(|(position, part)| {
            let own = values(&part)?;
            let smaller = part
                .subterms()
                .skip(1)
                .filter(|inner| sort_of(inner) == sort_of(&part) && values(inner).as_ref() == Some(&own))
                .min();
            let is_settled = smaller.as_ref().is_some_and(|inner| general(inner).is_ground());
            let periodic = if is_settled { None } else { Lasso::fitting(&own).map(Replacement::Periodic) };
            periodic.into_iter().chain(smaller.map(Replacement::Term)).find_map(|by| {
                let step = Simplification { constant, position, by, proof: Coinduction::default() };
                let Edited { old, new, part, replacement } = edited(spec, &step).ok()?;

                let model = Model::as_typed(&old);
                let identity = verbatim(&variables, &general(&part), &general(&replacement));
                let prove = |lemmas| prove_in(&model, &[], &identity, lemmas, &analyser.budget.at_most(TIME_PER_PROOF));
                let step = Simplification {
                    proof: prove(Lemmas::EarlierClaims).or_else(|| prove(Lemmas::Discovered))?,
                    ..step
                };
                // A lemma about the constant itself may have crept in, and that need not hold by its new equation.
                check(spec, &step, analyser.budget).is_ok().then_some((step, new))
            })
        })
    })
}
