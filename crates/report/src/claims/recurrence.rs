//! Writes out a proof by a recurrence: the recurrence first, and the calculation under it.

use crate::logic::algebra::Writer;
use crate::wording::Wording;
use wellspring_kernel::Knowledge;
use wellspring_kernel::claims::recurrence::{Statement, lower_bound, with_lemmas};
use wellspring_kernel::logic::algebra::{Algebra, Index};
use wellspring_kernel::logic::polynomial::Polynomial;
use wellspring_kernel::proof::{Induction, Law, Lemma, Recurrence};
use wellspring_rewriting::{Block, Budget, Line, Section};
use wellspring_spec::terms::{general_call, iterated, variable};
use wellspring_spec::{Equation, Number, Numbers, Spec, TAIL, Variables, listed};

const MOST_STEPS_WORKED: usize = 8;

pub fn explain(spec: &Spec, claim: &Equation, proof: &Recurrence, proved: &[Equation]) -> Option<Vec<Block>> {
    let mut algebra = with_lemmas(spec, proved, &proof.lemmas, &Budget::unlimited()).ok()?;
    let statement = Statement::of_claim(&mut algebra, claim, proof.index, proof.tails).ok()?;
    let names = &claim.variables.names;
    let unused =
        ["n", "i", "j", "k"].into_iter().find(|name| names.iter().all(|other| other != name)).unwrap_or("index");
    let index = proof.index.map_or(unused, |index| &names[index]);
    let subject = match (spec.sort_of(claim).is_stream(), proof.index) {
        (true, _) => Some(format!("element `{index}` of the two sides")),
        (false, Some(_)) => Some("the two sides".into()),
        (false, None) => None,
    };
    let mut blocks = induction(&mut algebra, &statement, proof.induction, (names, index), subject)?;
    let linear = spec.quote_names(algebra.linear_functions());
    if !linear.is_empty() {
        blocks.push(Block::Text(format!("Sums and multiples are taken out of {linear}, by linearity.")));
    }
    let lemmas = (0..proof.lemmas.len()).filter_map(|place| lemma(spec, &proof.lemmas[..place], &proof.lemmas[place]));
    Some(blocks.into_iter().chain(lemmas.map(Block::Section)).collect())
}

/// `subject` is what differs, unless there is no index.
fn induction(
    algebra: &mut Algebra,
    statement: &Statement,
    induction: Induction,
    (variables, index): (&[String], &str),
    subject: Option<String>,
) -> Option<Vec<Block>> {
    let calculation = statement.calculate(algebra, induction, &Budget::unlimited()).ok()?;
    let stated = &statement.instances[0];
    let general_sides = [&stated.left, &stated.right];
    let mut sides_at = |index: Index| general_sides.map(|side| algebra.at(side, index).unwrap_or_default());
    let shown_steps = calculation.steps.iter().take(MOST_STEPS_WORKED);
    let worked = Vec::from_iter(shown_steps.map(|(index, _)| (*index, sides_at(*index))));
    let writer = Writer { variables, index, ..Writer::new(algebra) };
    let d = |instance: usize, at: Index| {
        let tails = statement.instances[instance].tails.iter().enumerate().filter(|(_, count)| **count > 0);
        let tails = tails.map(|(number, count)| {
            format!("; {}", algebra.spec.signature().show(&iterated(TAIL, *count, &variable(number)), variables))
        });
        format!("d({}{})", writer.index(at), String::from_iter(tails))
    };
    let labels = Vec::from_iter(calculation.earlier.iter().map(|(instance, at)| d(*instance, *at)));
    let writer = Writer { labels: &labels, ..writer };
    let Some(subject) = subject else {
        return Some(vec![Block::Text(format!("Both sides come to `{}`.", writer.show(&worked[0].1[0])))]);
    };
    let is_direct = calculation.steps.iter().all(|(_, sum)| sum.is_zero());
    let start = match induction.start {
        0 => String::new(),
        1 => " `d(0)` is 0.".into(),
        count => format!(" It is 0 for `{index}` below {count}."),
    };
    let conclusion = if is_direct { "So it is always 0." } else { "So it is always 0, by induction." };
    let has_tails = calculation.steps.iter().any(|(_, sum)| writer.show(sum).contains(';'));
    let tails = if has_tails {
        " `d(n; t)` is that difference with `t` in the place of the stream variable. The induction covers it too."
    } else {
        ""
    };
    let lines = calculation.steps.iter().map(|(at, sum)| Line::new(d(0, *at), "=", writer.show(sum)));
    let worked = worked.iter().flat_map(|(at, sides)| {
        ["left", "right"]
            .into_iter()
            .zip(sides)
            .map(|(name, side)| Line::new(format!("{name}({})", writer.index(*at)), "=", writer.show(side)))
    });
    let general = ["left", "right"]
        .into_iter()
        .zip(general_sides)
        .map(|(name, side)| Line::new(format!("{name}({index})"), "=", writer.show(side)));
    let general = general.filter(|_| (induction.modulus, induction.start) != (1, 0));
    Some(vec![
        Block::Text(format!(
            "Let `d({index})` be the difference of {subject}.{start} By the equations, for each `{index}`:"
        )),
        Block::lines(lines),
        Block::Text(format!("{conclusion}{tails}")),
        Block::Section(Section::new("The calculation", [Block::lines(general.chain(worked))])),
    ])
}

fn lemma(spec: &Spec, earlier: &[Lemma], lemma: &Lemma) -> Option<Section> {
    let signature = spec.signature();
    Some(match lemma {
        Lemma::Law(law, induction) => {
            let (equation, blocks) = explain_law(spec, earlier, law, *induction)?;
            Section::new(format!("It uses that `{equation}`"), blocks)
        }
        Lemma::AtLeast { constant, least, proof } => Section::new(
            format!("It uses that `{}[n] >= {least}`", signature.name(*constant)),
            crate::induction::claims::explain(spec, &lower_bound(spec, *constant, *least)?, proof, &[]),
        ),
        Lemma::Formula { function, formula } => {
            let names = Variables::of_sorts(&signature.entry(*function).parameters, signature).names;
            let [left, right] =
                [&general_call(*function, names.len()), formula].map(|side| signature.show(side, &names));
            let reason =
                "The right side satisfies each of the function's equations. They terminate, so only one function does.";
            Section::new(format!("It uses that `{left} = {right}`"), [Block::text(reason)])
        }
    })
}

/// The same equation without the fractions or the subtractions that these numbers lack, so that it reads back as a claim.
fn within_numbers(sides: [&Polynomial; 2], numbers: Numbers) -> Option<[Polynomial; 2]> {
    let [mut left, mut right] = sides.map(Polynomial::clone);
    let fraction = |side: &Polynomial| side.parts().map(|(_, own)| own.ratio()).find(|own| !own.is_integer());
    while let Some(fraction) = fraction(&right).filter(|_| numbers < Numbers::Rational) {
        let denominator = Polynomial::constant(Number::Whole(fraction.denom().clone()));
        (left, right) = (left.times(&denominator)?, right.times(&denominator)?);
    }
    if numbers == Numbers::Natural {
        let taken = right.mapped(&|own| Some(own.clone().min(Number::default())))?;
        (left, right) = (left.minus(&taken)?, right.minus(&taken)?);
    }
    Some([left, right])
}

/// The law as an equation, and its proof.
fn explain_law(spec: &Spec, earlier: &[Lemma], law: &Law, by: Induction) -> Option<(String, Vec<Block>)> {
    let mut frozen = Algebra::new(spec, &[law.constant], &Budget::unlimited());
    let stated = Statement::of_law(&mut frozen, law).ok()?;
    let stated = &stated.instances[0];
    let sides =
        within_numbers([&stated.left, &stated.right], spec.signature().declared_numbers.unwrap_or(Numbers::Rational))?;
    let equation = sides.map(|side| Writer::new(&frozen).show(&side)).join(" = ");
    let mut algebra = with_lemmas(spec, &[], earlier, &Budget::unlimited()).ok()?;
    let statement = Statement::of_law(&mut algebra, law).ok()?;
    Some((equation, induction(&mut algebra, &statement, by, (&[], "n"), Some("its two sides".into()))?))
}

/// Each closed form and linear recurrence that has been proved, and the step that has their proofs.
pub fn laws(knowledge: &Knowledge) -> (Vec<String>, Option<Section>) {
    let explained = knowledge
        .laws()
        .iter()
        .filter(|(law, _)| !knowledge.spec().may_fail([law.constant].into_iter()))
        .filter_map(|(law, induction)| explain_law(knowledge.spec(), &[], law, *induction));
    let (equations, proofs): (Vec<String>, Vec<_>) = explained.unzip();
    let title = format!("For every n, {}", listed(equations.iter().map(|equation| format!("`{equation}`"))));
    let each = equations.iter().zip(proofs).map(|(equation, blocks)| Section::new(format!("`{equation}`"), blocks));
    let blocks = match &mut Vec::from_iter(each)[..] {
        [only] => std::mem::take(&mut only.blocks),
        all => all.iter().cloned().map(Block::Section).collect(),
    };
    (equations, (!blocks.is_empty()).then(|| Section::new(title, blocks)))
}
