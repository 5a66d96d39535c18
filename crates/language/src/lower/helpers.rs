//! The functions that lowering writes itself, one for each sort that needs it.

use super::disjoint::{disjoint, forms};
use super::state::{Checked, Helper, Lowering, Made};
use std::cmp::Ordering;
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::terms::{cons, operate, variable};
use wellspring_spec::{Equation, FALSE, Numbers, Operation, Sort, TRUE, Variables, number_symbol};

/// The patterns, the right side, and the sorts of the variables.
pub type Rule = (Vec<Term>, Term, Vec<Sort>);

impl Lowering<'_> {
    /// Its rules are tried in order, and must leave no case out.
    pub fn helper(
        &mut self,
        key: Helper,
        name: &str,
        parameters: Vec<Sort>,
        result: Sort,
        rules: impl FnOnce(&mut Self, Symbol) -> Checked<Vec<Rule>>,
    ) -> Checked<Symbol> {
        if let Some(symbol) = self.helpers.get(&key) {
            return Ok(*symbol);
        }
        let name = self.fresh_name(name);
        let is_plain = self.program.rules.has_one_data_set;
        let symbol = self.add_symbol(name, parameters, result, !is_plain)?;
        self.helpers.insert(key, symbol);
        let origins = if is_plain { Vec::new() } else { vec![self.origin.clone()] };
        let equation = |(patterns, right, sorts): Rule| {
            let variables = Variables { names: vec![String::new(); sorts.len()], sorts };
            Equation { left: Term::apply(symbol, patterns), right, variables, origins: origins.clone() }
        };
        let equations = Vec::from_iter(rules(self, symbol)?.into_iter().map(equation));
        let equations = disjoint(&equations, &self.signature)
            .ok_or_else(|| self.error("this has too many cases", "Use smaller data sets."))?;
        self.spend(equations.iter().map(Equation::size).sum())?;
        self.made.insert(symbol, Made { equations, is_as_typed: false });
        Ok(symbol)
    }

    pub fn tail(&mut self, sort: Sort) -> Checked<Symbol> {
        let rule = (vec![cons(variable(0), variable(1))], variable(1), vec![sort.element(), sort]);
        self.helper(Helper::Tail(sort), "tail", vec![sort], sort, |_, _| Ok(vec![rule]))
    }

    /// From a set of numerals to the numbers.
    pub fn digit(&mut self, sort: Sort, numbers: Numbers) -> Checked<Symbol> {
        self.helper(Helper::Digit(sort, numbers), "number", vec![sort], numbers.sort(), |lowering, _| {
            let digits = lowering.signature.constructors(sort).to_vec().into_iter();
            let rule = |digit| (vec![Term::constant(digit)], lowering.digit_value(digit, numbers), Vec::new());
            Ok(digits.map(rule).collect())
        })
    }

    /// From a set of letters to their places in it.
    fn rank(&mut self, sort: Sort) -> Checked<Symbol> {
        let numbers = self.program.numbers;
        self.helper(Helper::Rank(sort), "rank", vec![sort], numbers.sort(), |lowering, _| {
            let letters = lowering.signature.constructors(sort).to_vec().into_iter().enumerate();
            let mut place = |index: usize| Term::constant(lowering.signature.numeral(&index.to_string(), numbers));
            Ok(letters.map(|(index, letter)| (vec![Term::constant(letter)], place(index), Vec::new())).collect())
        })
    }

    pub fn digit_value(&mut self, digit: Symbol, numbers: Numbers) -> Term {
        let digits = self.signature.name(digit).into_owned();
        Term::constant(self.signature.numeral(&digits, numbers))
    }

    /// A comparison of two values of a sort that is not numbers.
    pub fn compare_data(&mut self, comparison: Operation, values: [Term; 2], sort: Sort) -> Checked<Term> {
        if matches!(comparison, Operation::Equal | Operation::Unequal) && self.signature.size(sort).is_some() {
            return Ok(operate(comparison, Numbers::Natural, values));
        }
        let order = self.order(values, sort)?;
        let numbers = self.program.numbers;
        Ok(operate(comparison, numbers, [order, Term::constant(self.signature.numeral("1", numbers))]))
    }

    /// A term that is 0, 1 or 2 as the first value is before, equal to or after the second. It looks at their parts
    /// from the left, and only as far as they agree.
    fn order(&mut self, values: [Term; 2], sort: Sort) -> Checked<Term> {
        let numbers = self.program.numbers;
        let numeral = |value: u32| Term::constant(number_symbol(value, numbers).expect("it is small"));
        let symbol = self.helper(Helper::Order(sort), "order", vec![sort; 2], numbers.sort(), |lowering, _| {
            let choice = lowering.choice()?;
            if lowering.signature.size(sort).is_some() {
                let rank = lowering.rank(sort)?;
                let right = lowering.order([0, 1].map(|index| Term::apply(rank, [variable(index)])), numbers.sort())?;
                return Ok(vec![(vec![variable(0), variable(1)], right, vec![sort; 2])]);
            }
            if let Some(own) = sort.numbers() {
                let [is_equal, is_less] =
                    [Operation::Equal, Operation::Less].map(|operation| operate(operation, own, [0, 1].map(variable)));
                let right =
                    Term::apply(choice, [is_equal, numeral(1), Term::apply(choice, [is_less, numeral(0), numeral(2)])]);
                return Ok(vec![(vec![variable(0), variable(1)], right, vec![sort; 2])]);
            }
            let forms = forms(sort, &lowering.signature);
            let mut rules = Vec::new();
            for (one, (root, fields)) in forms.iter().enumerate() {
                for (other, (other_root, other_fields)) in forms.iter().enumerate() {
                    let count = fields.len();
                    let patterns = vec![
                        Term::apply(*root, (0..count).map(variable)),
                        Term::apply(*other_root, (count..count + other_fields.len()).map(variable)),
                    ];
                    let mut right = None;
                    let compared = if one == other { &fields[..] } else { &[] };
                    for (index, field) in compared.iter().enumerate().rev() {
                        let own = lowering.order([variable(index), variable(count + index)], *field)?;
                        right = Some(right.map_or(own.clone(), |rest| {
                            Term::apply(
                                choice,
                                [operate(Operation::Equal, numbers, [own.clone(), numeral(1)]), rest, own],
                            )
                        }));
                    }
                    rules.push((
                        patterns,
                        right.unwrap_or(numeral(match one.cmp(&other) {
                            Ordering::Less => 0,
                            Ordering::Equal => 1,
                            Ordering::Greater => 2,
                        })),
                        [&fields[..], other_fields].concat(),
                    ));
                }
                lowering.spend(rules.len())?;
            }
            Ok(rules)
        })?;
        Ok(Term::apply(symbol, values))
    }

    fn choice(&mut self) -> Checked<Symbol> {
        let number = self.program.numbers.sort();
        let rule =
            |truth, chosen| (vec![Term::constant(truth), variable(0), variable(1)], variable(chosen), vec![number; 2]);
        let parameters = vec![Sort::TRUTH, number, number];
        self.helper(Helper::Choice, "choose", parameters, number, |_, _| Ok(vec![rule(TRUE, 0), rule(FALSE, 1)]))
    }
}
