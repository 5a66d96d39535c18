//! Tells the argument by production as a teacher would: from `n` elements of a stream, its equation gives more.

use crate::induction::contracts;
use crate::logic::counts::{formula, least};
use crate::wording::marked;
use std::collections::BTreeSet;
use wellspring_kernel::logic::supply::{Bounds, Strictness, context_at};
use wellspring_kernel::productivity::production::{Rounds, rounds};
use wellspring_kernel::proof::{Group, Production, Recursion};
use wellspring_kernel::{Bound, INFINITE, Knowledge};
use wellspring_rewriting::{Block, Budget, Gather, Line, Section, Symbol, Term};
use wellspring_spec::{CONS, Signature, Spec, Variables, listed};

/// Beyond these a proof says that the rest goes the same way.
const MOST_RECURSIONS: usize = 12;
const LARGEST_RIGHT_SIDE: usize = 200;
const LARGEST_TIDIED_GROUP: usize = 60;
/// As many rounds as the kernel tries before it demands a gain.
const FIRST_ROUNDS: usize = 24;

/// The counts for the recursive streams, and then those for the functions that they rest on.
pub fn explain(spec: &Spec, production: &Production, reading: Strictness) -> Vec<Section> {
    let signature = spec.signature();
    let gaining = production.groups.iter().filter(|group| matches!(group.recursion, Recursion::Gains));
    let has_constant = |group: &&Group| group.members.iter().any(|member| signature.arity(*member) == 0);
    let mut recursions = gaining.filter(has_constant).filter_map(|group| recursion(spec, group, production, reading));
    let mut sections: Vec<Section> = recursions.by_ref().take(MOST_RECURSIONS).collect();
    if recursions.next().is_some() {
        sections.push(Section::new("The other streams stay ahead too", [Block::text("They are counted likewise.")]));
    }
    let inductions = |for_constants: bool| {
        production.groups.iter().filter_map(move |group| match &group.recursion {
            Recursion::Inducts(proof) if has_constant(&group) == for_constants => {
                contracts::explain(spec, &group.members, proof)
            }
            _ => None,
        })
    };
    sections.extend(inductions(true));
    // The functions of sequences are made by lowering, and their author need not hear of them.
    let are_all_sequences = !signature.sequences.is_empty()
        && signature
            .defined()
            .all(|symbol| signature.entry(symbol).is_helper || signature.sequences.contains_key(&symbol));
    if sections.is_empty() && are_all_sequences {
        let reason = "No term needs another term of its own sequence, so there is nothing to solve.";
        sections.push(Section::new("Each term is given outright", [Block::text(reason)]));
    }
    if are_all_sequences {
        return sections;
    }
    if sections.is_empty() {
        let reason = "Each is made from other streams, by functions that keep giving elements.";
        sections.push(Section::new("No named stream needs itself", [Block::text(reason)]));
    }
    sections.extend(functions(spec, production));
    sections.extend(inductions(false));
    sections
}

/// None if the group does not call itself.
fn recursion(spec: &Spec, group: &Group, production: &Production, reading: Strictness) -> Option<Section> {
    let members: BTreeSet<Symbol> = group.members.iter().copied().gather();
    let ways = rounds(spec, &members, &production.bounds, reading, &Budget::unlimited()).ok()?;
    match group.members[..] {
        [only] if is_made_for_helper(spec.signature(), only) => None,
        [only] => Some(one_stream(spec, only, ways.get(&only)?.get(&only)?, &production.bounds)),
        _ => Some(several(spec.signature(), ways)),
    }
}

/// A proof names the periodic rest of a call `f'`, after its function. That says nothing if lowering made the function.
fn is_made_for_helper(signature: &Signature, stream: Symbol) -> bool {
    let function = signature.find(signature.name(stream).trim_end_matches('\''));
    function.is_some_and(|function| signature.arity(function) > 0 && !signature.is_in_text(function))
}

fn one_stream(spec: &Spec, stream: Symbol, round: &Bound, bounds: &Bounds) -> Section {
    let name = name_of(spec.signature(), stream);
    let quoted = marked(&name);
    let mut start = round.at(0);
    for _ in 0..FIRST_ROUNDS {
        if start == INFINITE || round.gains_from(start as usize) {
            break;
        }
        start = round.at(start);
    }
    if spec.signature().sequences.contains_key(&stream) && (1..INFINITE).contains(&start) {
        let known = if start == 1 { "Its first term needs".into() } else { format!("Its first {start} terms need") };
        let reason = format!(
            "{known} no rule. Each later one is worked out from terms before it, so by induction it has one value."
        );
        return Section::new(format!("Each term of {quoted} needs only earlier ones"), [Block::Text(reason)]);
    }
    let title = format!("{quoted} stays ahead of what it needs");
    if start == INFINITE {
        return Section::new(
            title,
            [Block::text("Its equation needs only its first elements, and gives those first.")],
        );
    }
    let given = if start == round.at(0) { "outright" } else { "in its first rounds" };
    let first = if start == 1 { "first element".into() } else { format!("first {start} elements") };
    let supposition = format!(
        "{quoted} gets its {first} {given}. Suppose that it has n elements, with n ≥ {start}. Then each of these has at \
        least so many:"
    );
    let mut lines = parts(spec, stream, bounds, start);
    lines.push(Line::new(name, "has", formula(round, "n", start)));
    let conclusion = "That is more than n. So each round adds an element, and all of them come.";
    Section::new(title, [Block::Text(supposition), Block::lines(lines), Block::text(conclusion)])
}

/// How many elements each call in the equation of a stream has if the stream has `n`, from the inside out.
fn parts(spec: &Spec, stream: Symbol, bounds: &Bounds, start: u64) -> Vec<Line> {
    let signature = spec.signature();
    let right = &spec.equations_of(stream)[0].right;
    if right.size() > LARGEST_RIGHT_SIDE {
        return Vec::new();
    }
    let is_call = |part: &Term| part.size() > 1 && part.symbol() != Some(CONS);
    let mut calls: Vec<Term> = right.subterms().filter(is_call).collect();
    calls.retain(|call| signature.sort_of_ground(call).is_stream());
    calls.sort_by_cached_key(Term::size);
    calls.sort_by_cached_key(|call| right.position_of(call) + call.size());
    let mut lines = Vec::new();
    for call in calls {
        let uses = (0..call.size()).filter(|position| call.at(*position).symbol() == Some(stream));
        let bound =
            uses.map(|position| context_at(spec, &call, &[], position, bounds)).reduce(|one, other| one.min(&other));
        let Some((source, bound)) = signature.as_written(&call).zip(bound) else { continue };
        let line = Line::new(source, "has", formula(&bound, "n", start));
        if !lines.contains(&line) {
            lines.push(line);
        }
    }
    lines
}

/// For streams and functions that call one another.
fn several(signature: &Signature, mut ways: Rounds) -> Section {
    let is_named = |member: &Symbol| signature.is_in_text(*member) || signature.arity(*member) == 0;
    if ways.len() <= LARGEST_TIDIED_GROUP {
        let helpers: Vec<Symbol> = ways.keys().copied().filter(|member| !is_named(member)).collect();
        helpers.into_iter().for_each(|helper| go_round(&mut ways, helper));
    }
    let mut lines = Vec::new();
    for (member, needs) in &ways {
        for (needed, bound) in needs {
            let line = Line::new(name_of(signature, *member), "has", formula(bound, "n", 0));
            lines.push(line.noted(format!("if {} has n", name_of(signature, *needed))));
        }
    }
    let mut introduction =
        "Each line counts what one needs of another. Where there are several lines, the least counts.".to_owned();
    if ways.keys().any(|member| signature.arity(*member) > 0) {
        introduction += " A function has n if it gives its first n elements as soon as its arguments allow.";
    }
    let conclusion = "Going round these lines, back to where one began, gives more than n. So no count can stay finite, and \
        all elements come.";
    let names = listed(ways.keys().map(|member| marked(&name_of(signature, *member))));
    let verb = if ways.len() == 1 { "stays ahead of what it needs" } else { "stay ahead of what they need" };
    Section::new(format!("{names} {verb}"), [Block::Text(introduction), Block::lines(lines), Block::text(conclusion)])
}

/// Takes a member out, and joins each way into it with each way out of it.
fn go_round(ways: &mut Rounds, member: Symbol) {
    let mut onwards = ways.remove(&member).unwrap_or_default();
    onwards.remove(&member);
    for needs in ways.values_mut() {
        let Some(through) = needs.remove(&member) else { continue };
        for (needed, bound) in &onwards {
            let joined = through.of(bound);
            needs.entry(*needed).and_modify(|known| *known = known.min(&joined)).or_insert(joined);
        }
    }
}

fn name_of(signature: &Signature, symbol: Symbol) -> String {
    let written = if signature.arity(symbol) == 0 { signature.as_written(&Term::constant(symbol)) } else { None };
    written.unwrap_or_else(|| signature.name(symbol).into())
}

/// The bounds of the functions on streams that the text names.
fn functions(spec: &Spec, production: &Production) -> Option<Section> {
    let signature = spec.signature();
    let gaining = production.groups.iter().filter(|group| matches!(group.recursion, Recursion::Gains));
    let is_shown = |function: &&Symbol| {
        let entry = signature.entry(**function);
        !entry.parameters.is_empty() && entry.result.is_stream() && signature.is_in_text(**function)
    };
    let shown = gaining.flat_map(|group| &group.members).filter(is_shown);
    let lines: Vec<Line> =
        shown.map(|function| function_line(signature, *function, &production.bounds[function])).collect();
    if lines.is_empty() {
        return None;
    }
    let meaning = "These counts hold whatever the elements are. Each follows from the function's equations, by induction on \
        the elements that it gives.";
    Some(Section::new("How many elements each function gives", [Block::text(meaning), Block::lines(lines)]))
}

/// `zip(s, t) has min(2n, 2m + 1)`, if `s` has `n` and `t` has `m`.
fn function_line(signature: &Signature, function: Symbol, bounds: &[Bound]) -> Line {
    let parameters = &signature.entry(function).parameters;
    let variables = Variables::of_sorts(parameters, signature).names;
    let read = (0..parameters.len()).filter(|place| parameters[*place].is_stream() && bounds[*place].at(0) != INFINITE);
    let mut counts = Vec::new();
    let mut conditions = Vec::new();
    for (number, place) in read.enumerate() {
        let count = ["n", "m", "k"].get(number).map_or_else(|| format!("n{}", number + 1), |name| (*name).into());
        counts.push(formula(&bounds[place], &count, 0));
        conditions.push(format!("{} has {count}", variables[place]));
    }
    let name = signature.name(function);
    let call = if signature.semantics.prints_as_program {
        format!("{name} {}", variables.join(" "))
    } else {
        format!("{name}({})", variables.join(", "))
    };
    let line = Line::new(call, "has", if counts.is_empty() { "all its elements".into() } else { least(&counts) });
    if conditions.is_empty() { line } else { line.noted(format!("if {}", listed(conditions))) }
}

/// A sentence on the first function that gives more than it reads, if bounds on production hold for every constant.
pub fn gain(knowledge: &Knowledge) -> Option<String> {
    let signature = knowledge.spec().signature();
    let proof = knowledge.productivity()?;
    if !proof.prefixes.is_empty() || !signature.named_constants().all(|constant| knowledge.is_productive(constant)) {
        return None;
    }
    let used = knowledge.spec().reachable(signature.named_constants());
    let is_told = |symbol: Symbol| used.contains(&symbol) && signature.is_in_text(symbol);
    let word = |count: u64| {
        ["one", "two", "three", "four"].get(count as usize - 1).map_or(count.to_string(), |word| (*word).into())
    };
    proof.production.bounds.iter().filter(|(symbol, _)| is_told(**symbol)).find_map(|(symbol, bounds)| {
        let mut slopes = bounds.iter().filter(|bound| bound.at(0) != INFINITE).map(Bound::slope);
        let (given, read) = slopes.next().filter(|first| first.0 > first.1 && slopes.all(|other| other == *first))?;
        let name = signature.name(*symbol);
        Some(format!(" `{name}` gives {} elements for each {} that it reads.", word(given), word(read)))
    })
}
