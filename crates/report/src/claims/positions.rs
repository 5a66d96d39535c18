//! The answers to statements about positions, with the stretch of the stream that a witness points at.

use crate::answers::{Claim, ClaimStatus, Found};
use crate::claims::automatic::{self, small_diagram, why_not};
use crate::claims::{explain_proof, factors, ranges, vacuous};
use crate::wording::Wording;
use std::time::Duration;
use wellspring_automata::{Derived, Formula, Logic, Natural, Question};
use wellspring_eval::Value;
use wellspring_kernel::claims::automatic::{Automata, check};
use wellspring_kernel::claims::positions::{Answer, by_automata, by_search, of_claim, streams};
use wellspring_kernel::proof::{Automatic, Decision, Description};
use wellspring_kernel::{Knowledge, Model, Settled};
use wellspring_language::{Reading, Statement};
use wellspring_rewriting::{Block, Budget, Line, Section, Term};
use wellspring_search::Inquiry;
use wellspring_spec::{Equation, Sort, abridged, counted, listed};

const TIME_TO_CONFIRM: Duration = Duration::from_millis(100);
const BOUND_TO_CONFIRM: u64 = 600;
const FARTHEST_CONFIRMED: usize = 100_000;
const MOST_READ: usize = 2000;
const MARGIN: usize = 3;
const SHORTEST_STRETCH: usize = 12;
const LONGEST_STRETCH: usize = 48;

pub fn explain(inquiry: &Inquiry, reading: &Reading) -> (Vec<Claim>, Vec<Found>) {
    let knowledge = &inquiry.knowledge;
    let mut claims = Vec::new();
    let mut finds = Vec::new();
    for (index, Statement { question, demands, span, text_span }) in reading.statements.iter().enumerate() {
        let text = Vec::from_iter(reading.text[text_span.clone()].split_whitespace()).join(" ");
        let span = span.clone();
        let settled = knowledge.statements()[index].1.as_ref();
        let is_find = !question.sought.is_empty();
        let (remark, blocks) = match settled {
            Some(settled) => details(knowledge, index, settled),
            None => {
                let reason = inquiry.statements[index]
                    .1
                    .as_ref()
                    .map_or("The time ran out.".into(), |trouble| why_not(knowledge.spec(), trouble));
                let search = (!is_find).then(|| Block::text("Neither small positions nor an induction settled it."));
                (String::new(), [Block::Text(reason)].into_iter().chain(search).collect())
            }
        };
        let status = match settled.map(|settled| &settled.answer) {
            None => ClaimStatus::Unknown,
            Some(Answer::Truth { is_true: false, .. }) => ClaimStatus::Refuted,
            Some(_) => ClaimStatus::Proved,
        };
        let (status, mut remark, mut blocks) =
            if knowledge.is_vacuous() && !is_find { vacuous() } else { (status, remark, blocks) };
        let names = question.opened().0.into_iter().map(|track| (&question.names[track as usize], Sort::NAT));
        remark += &ranges(knowledge.spec().signature(), names.filter(|_| !is_find));
        if !demands.is_empty() {
            remark += &format!(", with {}", listed(demands.iter().map(|demand| format!("`{demand}`"))));
        } else if subtracts(question) {
            blocks.push(Block::text(
                "Where an index would be negative, or a term does not exist, its comparison is false.",
            ));
        }
        let word = if is_find && settled.is_some() { "Found".into() } else { format!("{status:?}") };
        let proof = Section::new(
            format!("{word}: `{}{}`{remark}", if is_find { "find " } else { "" }, abridged(&text)),
            blocks,
        );
        match settled.map(|settled| &settled.answer) {
            _ if !is_find => claims.push(Claim { equation: text, span, status, proof }),
            Some(Answer::Set { members, is_whole, .. }) => {
                let members =
                    Some(members.iter().map(|member| member.iter().map(Natural::to_string).collect()).collect());
                finds.push(Found { question: text, span, members, is_whole: *is_whole, proof });
            }
            _ => finds.push(Found { question: text, span, members: None, is_whole: false, proof }),
        }
    }
    (claims, finds)
}

fn subtracts(question: &Question<Term>) -> bool {
    question.all_parts().iter().any(|part| matches!(part, Formula::Let(_, Derived::Excess(_), _)))
}

/// What to add to the title, and the details.
fn details(knowledge: &Knowledge, index: usize, settled: &Settled) -> (String, Vec<Block>) {
    let automata = match &settled.decision {
        Decision::Search(_) => None,
        Decision::Automata(place) => knowledge.automata().get(*place).map(|(proof, automata)| (proof, automata)),
        Decision::Factors(proof) => return (String::new(), factors::explain(knowledge.spec(), proof)),
        Decision::Claim { truth, witnesses, proof } => {
            let Some((setting, claim)) = knowledge.as_claim(index, *truth, witnesses) else {
                return Default::default();
            };
            let signature = setting.typed.program.spec.signature();
            let values =
                listed(witnesses.iter().map(|own| format!("`{}`", signature.show(own, &claim.variables.names))));
            let opposite = (!truth).then(|| Block::text("The opposite is proved."));
            let chosen = (!witnesses.is_empty()).then(|| Block::Text(format!("For what has to exist, take {values}.")));
            return (
                String::new(),
                opposite.into_iter().chain(chosen).chain(explain_proof(&setting, &claim, proof).2).collect(),
            );
        }
    };
    explain_answer(knowledge.evaluable(), &knowledge.statements()[index].0, &settled.answer, automata)
}

pub fn explain_equality(model: &Model, claim: &Equation, streams: &Description) -> Option<(String, Vec<Block>)> {
    let spec = &model.program.spec;
    let proof = match streams {
        Description::Automata(proof) => proof,
        Description::Factors(proof) => return Some((String::new(), factors::explain(spec, proof))),
    };
    let budget = Budget::unlimited();
    let question = of_claim(spec, claim)?;
    let automata = check(spec, proof, &budget).ok()?;
    Some(explain_answer(
        model,
        &question,
        &by_automata(model, &question, &automata, &budget).ok()?,
        Some((proof, &automata)),
    ))
}

fn explain_answer(
    model: &Model,
    question: &Question<Term>,
    answer: &Answer,
    automata: Option<(&Automatic, &Automata)>,
) -> (String, Vec<Block>) {
    let (variables, ..) = question.opened();
    let names = Vec::from_iter(variables.iter().map(|variable| &question.names[*variable as usize][..]));
    let method = match automata {
        Some(_) => {
            "Each part of the formula becomes an automaton that reads the digits of its variables, from the inside out."
        }
        None => "Trying small positions settles it, with the elements that the equations give.",
    };
    let (remark, mut blocks) = match answer {
        Answer::Truth { witness: None, is_true } if automata.is_some() => {
            let outcome = match (names.is_empty(), is_true) {
                (false, true) => format!(
                    "The last one would accept each counterexample `{}`, and it accepts nothing.",
                    names.join(", ")
                ),
                (false, false) => {
                    format!("The last one would accept each such `{}`, and it accepts nothing.", names.join(", "))
                }
                (true, _) => format!("The last one has no variable left, and says that the statement is {is_true}."),
            };
            (String::new(), vec![Block::Text(format!("{method} {outcome}"))])
        }
        Answer::Truth { witness: None, .. } => (String::new(), vec![Block::text(method)]),
        Answer::Truth { witness: Some(witness), is_true } => {
            let values = listed(
                names.iter().zip(witness).map(|(name, value)| format!("`{name} = {}`", abridged(&value.to_string()))),
            );
            let is_near = witness.iter().all(|value| *value <= FARTHEST_CONFIRMED.into());
            let mut read = Vec::new();
            let budget = Budget::new(TIME_TO_CONFIRM);
            let is_confirmed = is_near
                && by_search(
                    model,
                    question,
                    witness,
                    BOUND_TO_CONFIRM,
                    &mut |place| read.extend((read.len() < MOST_READ).then_some(place)),
                    &budget,
                )
                .is_some();
            let confirmation = if automata.is_some() && is_confirmed && !read.is_empty() {
                " Evaluating the stream confirms it."
            } else {
                ""
            };
            read.retain(|_| is_confirmed);
            let kind = format!(
                "{} {}",
                if automata.is_some() { "The least" } else { "One" },
                if *is_true { "witness" } else { "counterexample" }
            );
            let stretches = stretches(model, question, automata.map(|(_, automata)| automata), &read, witness);
            (
                format!(", by {values}"),
                vec![
                    Block::Text(format!("{kind} is {values}.{confirmation}")),
                    Block::lines(stretches),
                    Block::text(method),
                ],
            )
        }
        Answer::Set { members, is_whole, automaton } => {
            let member = |values: &Vec<Natural>| match Vec::from_iter(values.iter().map(Natural::to_string)).join(", ")
            {
                tuple if values.len() > 1 => format!("({tuple})"),
                only => only,
            };
            let list = Vec::from_iter(members.iter().map(member).chain((!is_whole).then(|| "…".into()))).join(", ");
            let summary = match (is_whole, automaton.is_finite()) {
                (true, _) if members.is_empty() => "There are none.".into(),
                (true, _) => format!("That is all: {}.", counted(members.len(), "answer")),
                (false, true) => format!("There are finitely many, but more than {}.", members.len()),
                (false, false) => "There are infinitely many.".into(),
            };
            let accepted = format!(
                "This automaton says yes to exactly those, given the digits of `{}` from the highest down:",
                names.join("/")
            );
            let diagram = small_diagram(automaton, &|label| if label == 0 { "no" } else { "yes" }.into());
            let shown = [Block::Text(accepted), diagram].into_iter().filter(|_| !is_whole);
            let whole = (abridged(&list) != list).then(|| Block::Text(format!("`{{{list}}}`")));
            let blocks = whole.into_iter().chain([Block::Text(summary)]).chain(shown).chain([Block::text(method)]);
            (format!(" gives `{{{}}}`", abridged(&list)), blocks.collect())
        }
    };
    blocks.extend(automata.and_then(|(proof, automata)| automatic::explain(&model.program.spec, proof, automata)));
    (remark, blocks)
}

/// For each stream, the elements around those that the witness is about. Those that the evaluator reads to confirm it are
/// in brackets, as far as they are shown.
fn stretches(
    model: &Model,
    question: &Question<Term>,
    automata: Option<&Automata>,
    read: &[(usize, usize)],
    witness: &[Natural],
) -> Vec<Line> {
    let spec = &model.program.spec;
    let mut lines = Vec::new();
    for stream in streams(model, question, &Budget::unlimited()).unwrap_or_default() {
        let own =
            || read.iter().filter(|(sequence, _)| question.sequences[*sequence] == stream).map(|(_, index)| *index);
        let Some(first) = own().min().map(Natural::from).or(witness.first().cloned()) else { continue };
        let length = own().max().zip(own().min()).map_or(0, |(last, first)| last - first + 1).min(LONGEST_STRETCH);
        let before = usize::try_from(&first).map_or(MARGIN, |first| first.min(MARGIN));
        let start = first - before;
        let count = SHORTEST_STRETCH.max(before + length + MARGIN);
        let values = match automata
            .and_then(|automata| Some((Logic::new(automata.numeration(), &Budget::unlimited()), automata.of(&stream)?)))
        {
            Some((logic, (automaton, values))) => {
                let state = |offset: usize| logic.trace(automaton, &(&start + offset)).pop().unwrap_or(0);
                (0..count).map(|offset| values[automaton.label(state(offset)) as usize - 1].clone()).collect()
            }
            None => usize::try_from(&start)
                .map_or(Vec::new(), |start| model.prefix(&stream, start + count).into_iter().skip(start).collect()),
        };
        let is_read = |offset: usize| own().any(|index| &start + offset == index.into());
        let word = |(offset, value): (usize, &Value)| {
            let open = if is_read(offset) && (offset == 0 || !is_read(offset - 1)) { "[" } else { "" };
            let close = if is_read(offset) && !is_read(offset + 1) { "]" } else { "" };
            format!("{open}{}{close}", value.show(spec.signature(), spec.elements_of(&stream)))
        };
        let words = Vec::from_iter(values.iter().enumerate().map(word)).join(" ");
        let name = spec.signature().show(&stream, &[]);
        let first = stream.symbol().and_then(|root| spec.signature().sequences.get(&root)).map(|own| own.first);
        let index = abridged(&(start + first.unwrap_or(0)).to_string());
        let label = if first.is_some() { format!("{name}({index}), …") } else { format!("{name}[{index}], …") };
        lines.push(Line::new(label, "=", words + " …"));
    }
    lines
}
