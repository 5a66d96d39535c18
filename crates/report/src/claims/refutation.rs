//! Shows where the sides of a claim differ.

use crate::verdicts::solution;
use crate::wording::{Wording, sections};
use wellspring_kernel::Setting;
use wellspring_kernel::claims::refutation::{countermodel, difference};
use wellspring_kernel::proof::{Countermodel, Refutation};
use wellspring_rewriting::{Block, Budget, Line, Section};
use wellspring_spec::{Equation, abridged, listed};

pub fn explain(setting: &Setting, claim: &Equation, proof: &Refutation) -> Vec<Block> {
    let spec = &setting.typed.program.spec;
    let models = setting.models.known();
    let Ok(model) = &countermodel(setting, proof, &Budget::unlimited()) else { return Vec::new() };
    let signature = spec.signature();
    let bindings = &proof.bindings;
    let index = proof.index;
    let taken = claim.variables.names.iter().zip(&claim.variables.sorts).zip(bindings).map(|((name, sort), lasso)| {
        format!(
            "`{name} = {}`",
            if sort.is_data() {
                lasso.elements[0].show(signature, sort.element())
            } else {
                abridged(&lasso.show(signature, sort.element()))
            }
        )
    });
    let found = difference(model, claim, bindings, index + 1, &Budget::unlimited());
    let (values, convention) = found.map(|found| (found.values, found.convention)).unzip();
    let convention = convention.flatten().map(|own| Block::Text(format!("On the way, it {}.", own.describe())));
    let is_stream = spec.sort_of(claim).is_stream();
    let sides = [(&claim.left, "the left side"), (&claim.right, "the right side")];
    let lines = sides.into_iter().zip(values.into_iter().flatten()).map(|((side, title), value)| {
        let mut machine = model.machine();
        machine.fuel = 1_000_000;
        let root = machine.add_instance(side, bindings, &claim.variables.sorts);
        let start = Vec::from_iter(
            (0..if is_stream && index < 24 { index } else { 0 }).map_while(|_| machine.next(root).ok()).chain([value]),
        );
        let shown = format!(
            "{}{}{}",
            if start.len() <= index { "… " } else { "" },
            spec.words(&start, spec.sort_of(claim).element()),
            if is_stream { " …" } else { "" }
        );
        // The reader never wrote what lowering made of a sum, a term or a condition.
        let is_lowered = !is_stream && side.symbols().any(|symbol| signature.entry(symbol).is_helper);
        Line::new(if is_lowered { title.into() } else { signature.show(side, &claim.variables.names) }, "=", shown)
    });
    let scope = match proof.model {
        Countermodel::Known(number) if !setting.models.is_complete() || models.len() > 1 => {
            format!("This is in solution {}.", number + 1)
        }
        Countermodel::Any if models.is_empty() => "This is so in every solution, if the equations have one.".into(),
        Countermodel::Own(_) => "This is in the solution below.".into(),
        _ => String::new(),
    };
    let has_stream = claim.variables.sorts.iter().any(|sort| sort.is_stream());
    let brackets = if has_stream { ", where a part in brackets repeats for ever" } else { "" };
    // A long name may be a misspelt constant.
    let slip =
        claim.variables.names.iter().find(|name| name.chars().filter(|letter| letter.is_alphabetic()).count() > 2);
    let slip = slip.map_or(String::new(), |name| format!("`{name}` is not defined, so it is a variable. "));
    let taken = Vec::from_iter(
        proof.functions.iter().map(|function| format!("`{}`", signature.show_equation(function))).chain(taken),
    );
    let choice = (!taken.is_empty()).then(|| Block::Text(format!("{slip}Take {}{brackets}.", listed(taken))));
    let place = if is_stream {
        format!("The last values shown are element {index}, the first that differs. ")
    } else {
        String::new()
    };
    let ending = Some((place + &scope).trim_end().to_owned()).filter(|ending| !ending.is_empty()).map(Block::Text);
    let own = match &proof.model {
        Countermodel::Own(solved) => {
            Some(Section::new("That solution exists", sections(solution::explain(spec, solved, model))))
        }
        _ => None,
    };
    choice
        .into_iter()
        .chain([Block::lines(lines)])
        .chain(ending)
        .chain(convention)
        .chain(own.map(Block::Section))
        .collect()
}
