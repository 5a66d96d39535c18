//! The other forms that one side of a goal can take, by lemmas, hypotheses and the equations of constants.

use crate::logic::rewriter::Rewriter;
use wellspring_kernel::claims::coinduction::{is_guarded, is_smaller};
use wellspring_kernel::logic::supply::Bounds;
use wellspring_kernel::proof::Rule;
use wellspring_rewriting::{Budget, Substitution, Term};
use wellspring_spec::terms::peeled;
use wellspring_spec::{Equation, HEAD, TAIL};

/// The equations that a side of a goal may be rewritten by.
pub struct Usable<'a> {
    /// Each goal so far, with whether it is a lemma. The others need a guard.
    pub goals: &'a [(&'a Equation, bool)],
    pub contexts: &'a Bounds,
    /// In a proof by induction, the others need a smaller value for this variable instead.
    pub induction: Option<usize>,
}

const FORMS_EXPANDED: usize = 14;
const MOST_FORMS: usize = 80;

/// The side itself first. Smaller forms are expanded before larger ones.
pub fn variants<'a>(side: &Rewriter<'a>, usable: &Usable, budget: &Budget) -> Vec<Rewriter<'a>> {
    let mut forms = vec![side.clone()];
    let mut expanded = 0;
    while expanded < forms.len().min(FORMS_EXPANDED) && forms.len() < MOST_FORMS && !budget.is_spent() {
        for form in moves(&forms[expanded], usable) {
            if form.term.size() <= 3 * side.term.size() + 20 && forms.iter().all(|known| known.term != form.term) {
                forms.push(form);
            }
        }
        expanded += 1;
        forms[expanded..].sort_by_cached_key(|form| form.term.size());
    }
    forms
}

fn moves<'a>(form: &Rewriter<'a>, usable: &Usable) -> Vec<Rewriter<'a>> {
    let spec = form.scope.spec;
    let mut moves = Vec::new();
    let mut add = |mut next: Rewriter<'a>| {
        moves.push(next.clone());
        next.simplify(0);
        moves.push(next);
    };
    for (position, subterm) in form.term.subterms().enumerate() {
        let (depth, base) = peeled(TAIL, &subterm);
        let is_topmost = position == 0 || !matches!(form.term.at(position - 1).symbol(), Some(TAIL | HEAD));
        if is_topmost
            && base.size() == 1
            && base.symbol().is_some_and(|root| spec.signature().entry(root).result.is_stream())
        {
            let mut next = form.clone();
            if next.step(position + depth, Rule::Equation(0)).is_ok() {
                add(next);
            }
        }
        for (index, &(goal, is_lemma)) in usable.goals.iter().enumerate() {
            for (from, to) in [(&goal.left, &goal.right), (&goal.right, &goal.left)]
                .into_iter()
                .filter(|(from, _)| from.symbol().is_some() || (!is_lemma && usable.induction.is_some()))
            {
                let bindings = Substitution::matching(from, &subterm)
                    .filter(|found| to.variables().all(|variable| found.get(variable).is_some()));
                let is_hypothesis = |result: &Term| match usable.induction {
                    Some(variable) => is_smaller(form.scope, goal, variable, [&subterm, result]),
                    None => is_guarded(form.scope, &form.term, position, usable.contexts),
                };
                if let Some(result) =
                    bindings.map(|found| to.substitute(&found)).filter(|result| is_lemma || is_hypothesis(result))
                {
                    let mut next = form.clone();
                    if next.step_with(position, Rule::Goal { index, result }, Some(goal)).is_ok() {
                        add(next);
                    }
                }
            }
        }
    }
    moves
}
