//! The theory for Circ, the coinductive prover that runs in Maude.

use crate::arithmetic;
use crate::dialects::CIRC;
use crate::rules::Rules;
use std::collections::{BTreeMap, BTreeSet};
use wellspring_language::Diagnostic;
use wellspring_rewriting::{Gather, Head, Symbol, Term};
use wellspring_spec::terms::general_call;
use wellspring_spec::{
    CONS, Equation, HEAD, ProperSpec, Role, Shape, Signature, Sort, Span, Spelled, TAIL, Variables, ZERO,
    observer_rules, spell_numbers,
};

/// Which of the paper's two Circ theories to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CircVariant {
    /// The specification, with its claims as goals.
    Basic,
    /// Two copies of the specification, with the goal that they are equal.
    Copies,
}

/// With the typed equations that it comes from.
type Line = (String, Vec<Span>);

/// A specification has these once for all streams, and a theory once for each sort of stream.
const OBSERVERS: [Symbol; 3] = [CONS, HEAD, TAIL];

/// The Circ theory. If it is refused, only a comment with the reason.
pub fn circ(proper: &ProperSpec, variant: CircVariant) -> String {
    match circ_lines(proper, variant) {
        Ok(lines) => lines.into_iter().map(|(line, _)| line + "\n").collect(),
        Err(refusal) => format!("--- Not exported: {refusal}\n"),
    }
}

pub(crate) fn circ_lines(proper: &ProperSpec, variant: CircVariant) -> Result<Vec<Line>, Box<Diagnostic>> {
    let rules = Rules::new(proper, [proper.data_rules(), proper.obs_rules()].concat(), proper.spec().claims())?;
    let mut theory = Theory::new(&rules, variant);
    let goals = match variant {
        CircVariant::Basic => {
            Vec::from_iter(rules.claims.iter().map(|claim| (theory.goal(claim, false), claim.origins.clone())))
        }
        CircVariant::Copies => theory.copy_goals(),
    };
    let equations = theory.equations();
    let last = if goals.is_empty() { "--- Add goals here, then run coinduction." } else { "(coinduction .)" };
    let legend = arithmetic::legend(proper.spec().signature().numbers).iter().copied();
    let legend = legend.chain(crate::scope::remark_on_failures(proper.spec())).map(|line| format!("--- {line}"));
    let closing = ["endtheory)", "(set auto contexts on .)", "(initialize .)"].map(String::from);
    let plain = |line: String| (line, Vec::new());
    let lines = legend.chain(theory.declarations(variant)).map(plain).chain(equations);
    let lines = lines.chain(theory.derivatives().into_iter().chain(closing).map(plain));
    Ok(lines.chain(goals).chain([plain(last.into())]).collect())
}

struct Theory<'a> {
    signature: &'a Signature,
    spelled: Spelled<'a>,
    copies: BTreeMap<Symbol, String>,
    sorts: BTreeMap<Sort, String>,
    /// For each sort of stream, the names of its `OBSERVERS`.
    observers: BTreeMap<Sort, [String; 3]>,
    /// The variables needed so far.
    variables: BTreeMap<Sort, Vec<String>>,
}

impl<'a> Theory<'a> {
    fn new(rules: &'a Rules, variant: CircVariant) -> Self {
        let (signature, sorts) = (&*rules.signature, sorts_in_use(rules));
        // Obs has the rules of `hd` and `tl` for the streams over D.
        let other_streams = sorts.iter().filter(|sort| sort.is_stream() && sort.element() != signature.data);
        let observations = other_streams.flat_map(|sort| observer_rules(signature, sort.element()));
        let equations = Vec::from_iter(rules.equations.iter().cloned().chain(observations));
        let constructors = sorts.iter().flat_map(|sort| signature.constructors(*sort)).copied();
        let values = constructors.chain(sorts.contains(&Sort::NAT).then_some(ZERO));
        let sides = rules.claims.iter().flat_map(|claim| [claim.left.clone(), claim.right.clone()]);
        let other = Vec::from_iter(values.map(|root| general_call(root, signature.arity(root))).chain(sides));
        let mut spelled = Spelled::new(signature, &CIRC, &equations, &other);

        let copied = rules.modelled.iter().filter(|_| variant == CircVariant::Copies);
        let copies =
            copied.map(|symbol| (*symbol, spelled.names.take(&format!("{}'", spelled.symbols[symbol].1)))).gather();
        let (names, observers, variables) = Default::default();
        let mut theory = Self { signature, spelled, copies, sorts: names, observers, variables };
        let has_one_stream_sort = sorts.iter().filter(|sort| sort.is_stream()).count() == 1;
        sorts.into_iter().for_each(|sort| theory.name_sort(sort, has_one_stream_sort));
        theory
    }

    /// The elements of a stream have their name already.
    fn name_sort(&mut self, sort: Sort, has_one_stream_sort: bool) {
        let (set, names) = (self.signature.set(sort), &mut self.spelled.names);
        let name = match set.shape {
            _ if sort.is_stream() => {
                let usual = OBSERVERS.map(|symbol| self.spelled.symbols[&symbol].1.clone());
                let element = &self.sorts[&sort.element()];
                let (name, observers) = match has_one_stream_sort {
                    true => ("Stream".into(), usual),
                    false => (names.take(&format!("{element}Stream")), usual.map(|name| names.take(&(name + element)))),
                };
                self.observers.insert(sort, observers);
                name
            }
            _ if self.signature.is_plain => if self.signature.size(sort) == Some(2) { "Bit" } else { "Data" }.into(),
            // Maude has a `Bool` of its own, which Circ's case analysis does not know.
            Shape::Truths => names.take("Truth"),
            Shape::Tuple => names.take("Tuple"),
            Shape::List => names.take("List"),
            Shape::Numbers | Shape::Declared => names.take(&(CIRC.spell)(&set.name)),
        };
        self.sorts.insert(sort, name);
    }

    fn declarations(&self, variant: CircVariant) -> Vec<String> {
        let name = |symbol: &Symbol| self.spelled.symbols[symbol].1.as_str();
        let subject = self.signature.named_constants().next().map_or("spec", |symbol| name(&symbol));
        let title = String::from_iter(subject.chars().filter(char::is_ascii_alphanumeric)).to_uppercase();
        // The suffix keeps the name apart from Maude's own modules, such as NAT.
        let suffix = if variant == CircVariant::Copies { "COPIES" } else { "STREAMS" };
        let mut lines = vec![format!("(theory {title}-{suffix} is")];
        let (streams, mut data): (Vec<Sort>, Vec<Sort>) = self.sorts.keys().partition(|sort| sort.is_stream());
        // Circ splits on the first `enum` that it can. On one that no equation tests, that ends in a false `0 = 1`.
        let tested = self.spelled.equations.iter().flat_map(|equation| equation.left.symbols());
        let tested = tested.filter(|symbol| self.signature.code(*symbol).is_some());
        let tested: BTreeSet<Sort> = tested.map(|symbol| self.signature.entry(symbol).result).gather();
        data.sort_by_cached_key(|sort| usize::from(self.signature.size(*sort).is_some() && !tested.contains(sort)));
        let is_finite = |sort: Sort| self.signature.size(sort).is_some();
        for &sort in streams.iter().chain(&data) {
            let letters = || Vec::from_iter(self.signature.constructors(sort).iter().map(name)).join(" ");
            lines.push(match is_finite(sort) {
                true => format!("  enum {} is {} .", self.sorts[&sort], letters()),
                false => format!("  sort {} .", self.sorts[&sort]),
            });
        }
        for (&stream, [cons, head, tail]) in &self.observers {
            lines.push(format!("  op {cons} {}", self.kind(&[stream.element(), stream], stream)));
            lines.push(format!("  op {head} {}", self.kind(&[stream], stream.element())));
            lines.push(format!("  op {tail} {}", self.kind(&[stream], stream)));
        }
        for symbol in self.spelled.symbols.keys().filter(|symbol| !OBSERVERS.contains(symbol)) {
            let entry = self.signature.entry(*symbol);
            let kind = self.kind(&entry.parameters, entry.result);
            match self.copies.get(symbol) {
                _ if matches!(entry.role, Role::Constructor(_)) && is_finite(entry.result) => {}
                Some(copy) => lines.push(format!("  ops {} {copy} {kind}", name(symbol))),
                None => lines.push(format!("  op {} {kind}", name(symbol))),
            }
        }
        for (sort, names) in data.iter().chain(&streams).filter_map(|sort| self.variables.get_key_value(sort)) {
            let keyword = if names.len() == 1 { "var" } else { "vars" };
            lines.push(format!("  {keyword} {} : {} .", names.join(" "), self.sorts[sort]));
        }
        lines
    }

    fn kind(&self, parameters: &[Sort], result: Sort) -> String {
        let parameters = String::from_iter(parameters.iter().map(|sort| format!("{} ", self.sorts[sort])));
        format!(": {parameters}-> {} .", self.sorts[&result])
    }

    fn derivatives(&self) -> Vec<String> {
        let all = self.observers.iter().flat_map(|(sort, [_, head, tail])| [(sort, head), (sort, tail)]);
        all.map(|(sort, observer)| format!("  derivative {observer}(*:{}) .", self.sorts[sort])).collect()
    }

    fn equations(&mut self) -> Vec<Line> {
        let equations = self.spelled.equations.clone();
        let is_copied = |equation: &&Equation| equation.left.symbols().any(|symbol| self.copies.contains_key(&symbol));
        let second = Vec::from_iter(equations.iter().filter(is_copied).map(|equation| (equation, true)));
        let line = |(equation, is_copy): (&Equation, bool)| {
            let variables = self.name_variables(equation, false);
            let [left, right] = [&equation.left, &equation.right].map(|side| self.show(side, &variables, is_copy));
            (format!("  eq {left} = {right} ."), equation.origins.clone())
        };
        equations.iter().map(|equation| (equation, false)).chain(second).map(line).collect()
    }

    fn copy_goals(&mut self) -> Vec<Line> {
        let mut symbols = Vec::from_iter(self.copies.keys().copied());
        symbols.sort_by_cached_key(|symbol| usize::from(self.signature.arity(*symbol) == 0));
        let goal = |symbol| {
            let parameters = &self.signature.entry(symbol).parameters;
            let (call, variables) =
                (general_call(symbol, parameters.len()), Variables::of_sorts(parameters, self.signature));
            (self.goal(&Equation { left: call.clone(), right: call, variables, origins: Vec::new() }, true), Vec::new())
        };
        symbols.into_iter().map(goal).collect()
    }

    fn goal(&mut self, goal: &Equation, is_right_copy: bool) -> String {
        let variables = self.name_variables(goal, true);
        format!(
            "(add goal {} = {} .)",
            self.show(&goal.left, &variables, false),
            self.show(&goal.right, &variables, is_right_copy)
        )
    }

    /// Maude declares each variable with one sort, so all equations draw on a shared list for each sort.
    fn name_variables(&mut self, equation: &Equation, with_sorts: bool) -> Variables {
        let sorts = equation.variables.sorts.clone();
        let (mut names, mut counts) = (vec![String::new(); sorts.len()], BTreeMap::<Sort, usize>::new());
        for variable in equation.left.variables().chain(equation.right.variables()).map(|variable| variable.0 as usize)
        {
            if names[variable].is_empty() {
                let sort = sorts[variable];
                let (list, used) = (self.variables.entry(sort).or_default(), counts.entry(sort).or_default());
                if list.len() == *used {
                    let letters = if sort.is_stream() { ["S", "T", "U"] } else { ["X", "Y", "Z"] };
                    list.push(self.spelled.names.take(letters[*used % 3]));
                }
                let name = &list[*used];
                names[variable] = if with_sorts { format!("{name}:{}", self.sorts[&sort]) } else { name.clone() };
                *used += 1;
            }
        }
        Variables { names, sorts }
    }

    fn show(&self, term: &Term, variables: &Variables, is_copy: bool) -> String {
        let sort_of = |term: &Term| self.signature.sort_of(term, |index| variables.sorts[index]);
        spell_numbers(term, self.signature).print(|term| {
            let name = match term.head() {
                Head::Variable(variable) => &variables.names[variable.0 as usize],
                Head::Symbol(CONS) => &self.observers[&sort_of(term)][0],
                Head::Symbol(HEAD) => &self.observers[&sort_of(term).stream()][1],
                Head::Symbol(TAIL) => &self.observers[&sort_of(term)][2],
                Head::Symbol(symbol) => {
                    self.copies.get(&symbol).filter(|_| is_copy).unwrap_or(&self.spelled.symbols[&symbol].1)
                }
            };
            term.call_layout(name, ", ")
        })
    }
}

/// The sorts of the symbols and variables, and all that their values are made of.
fn sorts_in_use(rules: &Rules) -> BTreeSet<Sort> {
    let (signature, mut pending, mut sorts) = (&rules.signature, Vec::new(), BTreeSet::new());
    for equation in rules.equations.iter().chain(&rules.claims) {
        for subterm in equation.left.subterms().chain(equation.right.subterms()) {
            pending.push(match subterm.head() {
                Head::Variable(variable) => equation.variables.sorts[variable.0 as usize],
                Head::Symbol(symbol) if OBSERVERS.contains(&symbol) => continue,
                Head::Symbol(symbol) => signature.entry(symbol).result,
            });
        }
    }
    while let Some(sort) = pending.pop() {
        if sorts.insert(sort) {
            let fields = signature.constructors(sort).iter().flat_map(|symbol| &signature.entry(*symbol).parameters);
            pending.extend(fields.copied().chain([sort.element()]));
        }
    }
    sorts
}
