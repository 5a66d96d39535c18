//! Writes a contract with the names that the text has.

use crate::wording::marked;
use wellspring_kernel::induction::contracts::variable_sorts;
use wellspring_kernel::induction::cursor_parts;
use wellspring_kernel::logic::symbolic::Extreme;
use wellspring_kernel::proof::{Condition, Contract, Quantity, Sum};
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::{Signature, Sort, Spec};

/// A contract, with a name for each of its variables.
pub struct Named<'a> {
    spec: &'a Spec,
    pub contract: &'a Contract,
    sorts: Vec<Sort>,
    pub names: Vec<String>,
    /// What its author adds to an index.
    first_index: i64,
}

/// Lowering makes `map_double` of `map`, and `append1` of `append`.
pub fn name_in_text(signature: &Signature, symbol: Symbol) -> String {
    let name = signature.name(symbol);
    let stem = name.split('_').next().unwrap_or_default().trim_end_matches(char::is_numeric);
    if signature.is_in_text(symbol) || stem.is_empty() { name.into() } else { stem.into() }
}

/// A stream in a call, as it was before any of it was read.
pub fn without_cursors(term: &Term) -> Term {
    term.replace_all(|part| cursor_parts(part).map(|(stream, _)| without_cursors(&stream)))
}

/// `left >= right` for a sum that is at least 0, with no minus sign. `first` is the part that should stand on the left.
pub fn inequality(parts: &[(i128, String)], constant: i128, is_strict: bool, first: usize) -> String {
    let sign = parts.get(first).map_or(1, |(times, _)| times.signum());
    let side = |sign: i128| {
        Vec::from_iter(
            parts.iter().filter(|(times, _)| times.signum() == sign).map(|(times, name)| (times.abs(), name.clone())),
        )
    };
    let relation = match (sign > 0, is_strict) {
        (true, false) => ">=",
        (true, true) => ">",
        (false, false) => "<=",
        (false, true) => "<",
    };
    format!("{} {relation} {}", linear(&side(sign), 0), linear(&side(-sign), -sign * constant))
}

fn linear(parts: &[(i128, String)], constant: i128) -> String {
    let mut text = String::new();
    let last = (constant != 0 || parts.is_empty()).then(|| (constant, String::new()));
    for (times, name) in parts.iter().chain(&last) {
        text += match (text.is_empty(), *times < 0) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        text += &match (times.abs(), name.is_empty()) {
            (size, true) => size.to_string(),
            (1, _) => name.clone(),
            (size, _) => format!("{size} * {name}"),
        };
    }
    text
}

impl<'a> Named<'a> {
    pub fn new(spec: &'a Spec, contract: &'a Contract) -> Self {
        let signature = spec.signature();
        let sorts = variable_sorts(spec, &contract.call).unwrap_or_default();
        let root = contract.call.symbol();
        let mut names = vec![String::new(); sorts.len()];
        // A parameter keeps the name that some equation gives it.
        for equation in root.iter().flat_map(|root| spec.equations_of(*root)) {
            for (own, pattern) in contract.call.arguments().zip(equation.left.arguments()) {
                if let Some((own, typed)) = own.as_variable().zip(pattern.as_variable())
                    && !names.contains(&equation.variables.names[typed.0 as usize])
                {
                    names[own.0 as usize].clone_from(&equation.variables.names[typed.0 as usize]);
                }
            }
        }
        let is_constant = contract.call.size() == 1 && signature.sort_of_ground(&contract.call).is_stream();
        for number in 0..sorts.len() {
            let customary: &[&str] = match number {
                Contract::INDEX if is_constant => &["k"],
                Contract::LEVEL => &["n", "N"],
                Contract::INDEX => &["d", "e"],
                _ if sorts[number].is_stream() => &["s", "t", "u"],
                _ => &["i", "j", "m", "p", "q"],
            };
            if names[number].is_empty() && number != Contract::RESULT {
                let mut options = customary.iter().map(|name| name.to_string()).chain([format!("v{number}")]);
                names[number] = options.find(|name| !names.contains(name)).unwrap_or_default();
            }
        }
        let first_index = root.filter(|_| is_constant).map_or(0, |root| signature.first_index(root) as i64);
        let mut named = Self { spec, contract, sorts, names, first_index };
        named.names[Contract::RESULT] = named.query();
        if contract.sets_level {
            named.names[Contract::LEVEL] = named.names[Contract::INDEX].clone();
        }
        named
    }

    /// `f(x, …)[d]`, with the streams that it reads left out.
    pub fn query(&self) -> String {
        let signature = self.spec.signature();
        let Some(root) = self.contract.call.symbol() else { return String::new() };
        let name = name_in_text(signature, root);
        let index = &self.names[Contract::INDEX];
        if signature.sequences.contains_key(&root) {
            return format!("{name}({index})");
        }
        let argument = |own: Term| own.as_variable().map_or("…", |own| &self.names[own.0 as usize]);
        let arguments = Vec::from_iter(self.contract.call.arguments().map(argument)).join(", ");
        let call = if arguments.is_empty() { name } else { format!("{name}({arguments})") };
        if signature.entry(root).result.is_stream() { format!("{call}[{index}]") } else { call }
    }

    /// What each variable means that the query does not show, if one of these sums has it.
    pub fn legend(&self, sums: &[&Sum]) -> Vec<String> {
        let signature = self.spec.signature();
        let is_used =
            |own: &Term| own.as_variable().is_some_and(|own| sums.iter().any(|sum| sum.mentions(own.0 as usize)));
        let mut legend = Vec::new();
        for part in self.contract.call.subterms().skip(1) {
            for own in part.arguments().filter(is_used) {
                let name = marked(&signature.show(&own, &self.names));
                legend.push(match cursor_parts(&part) {
                    Some((stream, _)) => {
                        let whole = Some(without_cursors(&stream))
                            .filter(Term::is_ground)
                            .and_then(|own| signature.as_written(&own));
                        let source = whole.or_else(|| Some(name_in_text(signature, stream.symbol()?) + "(…)"));
                        format!("{name} elements of {} have been read", marked(&source.unwrap_or_default()))
                    }
                    None => format!(
                        "{name} is passed to `{}`",
                        part.symbol().map_or(String::new(), |root| name_in_text(signature, root))
                    ),
                });
            }
        }
        legend
    }

    fn parts(&self, sum: &Sum) -> Vec<(i128, String)> {
        let signature = self.spec.signature();
        let part = |(times, quantity): &(i64, Quantity)| {
            let name = match quantity {
                Quantity::Extreme(Extreme::Least, number) => format!("least({})", self.names[*number]),
                Quantity::Extreme(Extreme::Greatest, number) => format!("greatest({})", self.names[*number]),
                Quantity::Of(term) if signature.sort_of(term, |index| self.sorts[index]).is_number() => {
                    signature.show(term, &self.names)
                }
                Quantity::Of(term) => format!("size({})", signature.show(term, &self.names)),
            };
            (i128::from(*times), name)
        };
        sum.parts.iter().map(part).collect()
    }

    /// Without its constant, which says nothing to a reader.
    pub fn measure(&self, sum: &Sum) -> String {
        linear(&self.parts(sum), 0)
    }

    /// Each marked for prose. Two bounds that meet are one equation.
    pub fn conditions(&self, conditions: &[Condition]) -> Vec<String> {
        let mut shown: Vec<String> = Vec::new();
        for condition in conditions {
            let sum = match condition {
                Condition::Whole(number) => {
                    shown.push(format!("{} is whole", marked(&self.names[*number])));
                    continue;
                }
                Condition::AtLeastZero(sum) | Condition::AboveZero(sum) => sum,
            };
            let index = Quantity::Of(wellspring_spec::terms::variable(Contract::INDEX));
            let of_index: i64 = sum.parts.iter().filter(|(_, own)| *own == index).map(|(times, _)| times).sum();
            let constant = i128::from(sum.constant) - i128::from(of_index * self.first_index);
            let first = if sum.mentions(Contract::RESULT) { 0 } else { sum.parts.len().saturating_sub(1) };
            let own =
                marked(&inequality(&self.parts(sum), constant, matches!(condition, Condition::AboveZero(_)), first));
            let as_equation = |text: &str| text.replace(" <= ", " = ").replace(" >= ", " = ");
            match shown.iter_mut().find(|other| as_equation(other) == as_equation(&own)) {
                Some(other) => *other = as_equation(&own),
                None => shown.push(own),
            }
        }
        shown
    }
}

pub fn sums(conditions: &[Condition]) -> impl Iterator<Item = &Sum> {
    conditions.iter().filter_map(|condition| match condition {
        Condition::AtLeastZero(sum) | Condition::AboveZero(sum) => Some(sum),
        Condition::Whole(_) => None,
    })
}

/// Whether nothing meets the conditions.
pub fn is_never(conditions: &[Condition]) -> bool {
    sums(conditions).any(|sum| sum.parts.is_empty() && sum.constant < 0)
}
