//! What the editor is told about equations.

use super::{Analysis, Described, is_drawable, word_at};
use crate::front_ends::stream::LIBRARY;
use crate::program::{Form, Function, FunctionId, Origin, Program, is_numeral};
use crate::reading::Stages;
use crate::types::{TypeId, Typing};
use std::sync::LazyLock;
use wellspring_spec::{Numbers, Operation, Span, Spec};
use wellspring_syntax::MADE_UP;
use wellspring_syntax::notation::Notation;
use wellspring_syntax::stream::{ROUNDING_FUNCTIONS, Source};

pub fn analyse(source: &Source, stages: &Stages) -> Analysis {
    let program = &stages.program;
    let typing = &stages.typing;
    let types = function_types(program, typing);
    let sets = program.sets.iter().zip(&typing.constructors).skip(1);
    let constructors = sets.flat_map(|(set, types)| set.constructors.iter().map(|own| own.name.as_str()).zip(types));
    let written = program.functions.iter().zip(&types).filter(|(function, _)| function.origin == Origin::Written);
    let own = constructors
        .filter(|(name, _)| !is_numeral(name))
        .chain(written.map(|(function, own)| (function.name.as_str(), own)));
    let spec = stages.lowered.as_ref().ok().map(|lowered| &lowered.spec);
    Analysis {
        notation: Notation::Stream,
        warnings: Vec::new(),
        data_set: spec.map_or(String::new(), |spec| spec.signature().describe_data()),
        values: spec.and_then(|spec| spec.letters(spec.signature().data)),
        streams: spec.map_or(Vec::new(), |spec| [streams(spec), source.functions_of_an_index.clone()].concat()),
        plant: source.plant.as_deref().cloned(),
        names: own.map(|(name, own)| (name.into(), typing.formula(*own, program))).collect(),
        library: library(program).collect(),
        is_empty: spec.is_some() && source.equations.is_empty(),
        diagnostics: stages.lowered.as_ref().err().cloned().unwrap_or_default(),
    }
}

/// Arithmetic serves numbers and streams alike, and `a → b` would tell a reader nothing. So a function that leaves this
/// open gets its type at some call, or else the one that it has if nothing calls it.
fn function_types(program: &Program, typing: &Typing) -> Vec<TypeId> {
    let is_open = |function: &FunctionId| typing.lifts.get(function).is_some_and(|lifts| !lifts.is_empty());
    let mut types = typing.functions.clone();
    for (function, own) in typing.uncalled.iter().filter(|(function, _)| is_open(function)) {
        types[*function] = *own;
    }
    for node in program.functions.iter().filter(|caller| !is_open(&caller.owner)).flat_map(Function::nodes) {
        if let Form::Function(callee) = node.form
            && is_open(&callee)
        {
            types[callee] = typing.nodes[node.id];
        }
    }
    types
}

fn streams(spec: &Spec) -> Vec<String> {
    let drawable = spec.sample_terms().into_iter().filter(|term| is_drawable(spec, term));
    drawable.map(|term| spec.signature().show(&term, &[])).collect()
}

pub fn describe_at(text: &str, source: &Source, stages: &Stages, offset: usize) -> Option<Described> {
    // What a notation was turned into has the place of a whole line or formula.
    let is_name = |(span, _): &(Span, String)| !text[span.clone()].contains([' ', '(', '[', '{', '=']);
    let (span, formula) = sequence_at(text, stages, offset)
        .or_else(|| resolved_at(source, stages, offset).filter(is_name))
        .or_else(|| library_at(text, source, &stages.program, offset))?;
    Some(Described { text: format!("{} : {formula}", &text[span.clone()]), span })
}

/// This goes by the word, since the cases of a sequence are gone by now. `2a` and `a_n` name `a` too.
fn sequence_at(text: &str, Stages { program, typing, .. }: &Stages, offset: usize) -> Option<(Span, String)> {
    let word = word_at(text, offset)?;
    let start = word.end - text[word.clone()].trim_start_matches(|own: char| own.is_ascii_digit()).len();
    let is_named = |function: &FunctionId| {
        let rest = text[start..word.end].strip_prefix(&program.functions[*function].name);
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('_'))
    };
    let function =
        program.sequences.keys().copied().filter(is_named).max_by_key(|own| program.functions[*own].name.len())?;
    let name = &program.functions[function].name;
    let formula = typing.formula(typing.functions[function], program);
    let first = program.sequences[&function].first;
    Some((start..start + name.len(), format!("{formula}, a sequence that starts at {name}({first})")))
}

fn resolved_at(source: &Source, Stages { program, typing, .. }: &Stages, offset: usize) -> Option<(Span, String)> {
    let types = function_types(program, typing);
    let is_here = |span: &Span| span.start <= offset && offset <= span.end;
    let own = (0..program.functions.len()).filter(|function| !program.is_in_library(*function));
    let used = own.flat_map(|function| program.functions[function].nodes()).find_map(|node| {
        let span = node.name_span.clone().filter(is_here)?;
        match node.form {
            Form::Local(local) if !program.locals[local].name.starts_with(MADE_UP) => {
                Some((span, typing.locals[local], ", a variable"))
            }
            Form::Function(function) if program.functions[function].origin == Origin::Written => {
                Some((span, types[function], ""))
            }
            Form::Constructor(_) | Form::Truth(_) => Some((span, typing.nodes[node.id], "")),
            _ => None,
        }
    });
    let (span, own, remark) = used.or_else(|| {
        let left = source.equations.iter().map(|sides| &sides.left).find(|left| is_here(&left.root_span))?;
        let function = program
            .functions
            .iter()
            .position(|function| function.origin == Origin::Written && left.name() == Some(&function.name))?;
        Some((left.root_span.clone(), types[function], ""))
    })?;
    Some((span, typing.formula(own, program) + remark))
}

/// This goes by the word, since `n mod 2`, `drop(3, s)` and `fixpoint(h, a)` leave no name in the program.
fn library_at(text: &str, source: &Source, program: &Program, offset: usize) -> Option<(Span, String)> {
    let mut lines = source.equations.iter().chain(&source.claims);
    // The halves of a definition by head and tail are one equation, whose right side spans both.
    lines.find(|sides| sides.span.start <= offset && offset <= sides.span.end.max(sides.right.span.end))?;
    let span = word_at(text, offset)?;
    let (_, formula) = library(program).find(|(name, _)| *name == text[span.clone()])?;
    Some((span, formula))
}

/// What has no equations to infer a type from, apart from arithmetic.
const BUILT_IN: [(&str, &str); 7] = [
    ("Sum_", "a finite sum, as in Sum_{k=0..n} f(k)"),
    ("Product_", "a finite product, as in Product_{k=1..n} f(k)"),
    ("head", "Stream(a) → a"),
    ("tail", "Stream(a) → Stream(a)"),
    ("fixpoint", "(Stream(a) → Stream(a)) × a → Stream(a)"),
    ("true", "Bool"),
    ("false", "Bool"),
];

/// The library's functions with their types, as inferred for a text that names them all.
static LIBRARY_TYPES: LazyLock<Vec<(String, String)>> = LazyLock::new(|| {
    let mut names = Vec::from_iter(LIBRARY.equations.iter().filter_map(|sides| sides.left.name()));
    names.dedup();
    let text = String::from_iter(names.iter().map(|name| format!("the_{name} = {name}\n"))) + "data Rat";
    let Stages { program, typing, .. } = Stages::run(&text, Some(Notation::Stream));
    let types = names.iter().zip(function_types(&program, &typing));
    types.map(|(name, own)| (name.to_string(), typing.formula(own, &program))).collect()
});

/// The names that a text may use without defining them, with their types at its kind of number.
fn library(program: &Program) -> impl Iterator<Item = (String, String)> {
    let number = program.numbers.name();
    let defined =
        LIBRARY_TYPES.iter().map(|(name, formula)| (name.clone(), formula.replace(Numbers::Rational.name(), number)));
    let arithmetic = Operation::named().map(move |operation| {
        let result = operation.target().map_or(number, Numbers::name);
        (operation.spelling().into(), format!("{} → {result}", vec![number; operation.arity()].join(" × ")))
    });
    let is_taken = |name: &str| {
        program.constructors.contains_key(name)
            || program.functions.iter().any(|function| function.origin == Origin::Written && function.name == name)
    };
    let built_in = BUILT_IN.map(|(name, formula)| (name.into(), formula.into()));
    let rounding = ROUNDING_FUNCTIONS.map(|name| (name.into(), format!("{number} → {number}")));
    defined.chain(arithmetic).chain(rounding).chain(built_in).filter(move |(name, _)| !is_taken(name))
}

#[cfg(test)]
mod tests {
    use crate::{analyse, describe_at};

    /// `@` marks the place that is pointed at.
    fn check(marked: &str, expected: Option<&str>) {
        let described = describe_at(&marked.replace('@', ""), marked.find('@').unwrap());
        assert_eq!(described.map(|described| described.text).as_deref(), expected, "{marked}");
    }

    #[test]
    fn the_library_and_what_is_built_in_have_types() {
        check("c = m@ap(abs, from(1))", Some("map : (a → b) × Stream(a) → Stream(b)"));
        check("c = map(a@bs, from(-1))", Some("abs : Int → Int"));
        check("c = 1 / fr@om(1)", Some("from : Rat → Stream(Rat)"));
        check("c = from(1) m@od 2", Some("mod : Nat × Nat → Nat"));
        check("c = dr@op(2, from(1))", Some("drop : Nat × Stream(a) → Stream(a)"));
        check("head(c) = 0\nta@il(c) = c", Some("tail : Stream(a) → Stream(a)"));
        check("c = 0 : c # m@ap", None);
    }

    #[test]
    fn a_sequence_says_where_it_starts() {
        let expected = Some("a : Stream(Int), a sequence that starts at a(1)");
        check("a(1) = 1, a(n) = 2@a(n-1) - 1", expected);
        check("a_1 = 1, @a_n = 2a_{n-1} - 1", expected);
        check("a(n) = Su@m_{k=0..n} k", Some("Sum_ : a finite sum, as in Sum_{k=0..n} f(k)"));
    }

    #[test]
    fn a_name_of_the_text_wins() {
        check("map(x : s) = x : map(s); c = 1 : m@ap(c)", Some("map : stream → stream"));
        check("f(m@in) = min : f(min + 1)", Some("min : data, a variable"));
        let library = analyse("map(x : s) = x : map(s)").library;
        let has = |wanted: &str| library.iter().any(|(name, _)| name == wanted);
        assert!(has("filter") && !has("map"));
    }

    #[test]
    fn a_morphism_shows_no_name_that_was_made_up() {
        check("morphism @h: a -> ab, b -> a", Some("h : Stream({a, b}) → Stream({a, b})"));
        check("morphism h: a -@> ab, b -> a", None);
        let expected = "fixpoint : (Stream(a) → Stream(a)) × a → Stream(a)";
        check("morphism h: a -> ab, b -> a\nw = fix@point(h, a)", Some(expected));
    }

    #[test]
    fn arithmetic_has_the_type_that_it_is_used_at() {
        check("dou@ble(x) = 2 * x; c = double(from(1))", Some("double : Stream(Nat) → Stream(Nat)"));
        check("dou@ble(x) = 2 * x; c = iterate(double, 1)", Some("double : Nat → Nat"));
        check("dou@ble(x) = 2 * x; c = from(1)", Some("double : Nat → Nat"));
    }
}
