//! Steps by equations in the notation of their specification. A built-in operation takes one step.

use super::{Rewriting, rule_text};
use std::collections::BTreeMap;
use wellspring_rewriting::{Head, Piece, Substitution, Symbol, Term, Variable};
use wellspring_spec::terms::{operate, peeled};
use wellspring_spec::{Equation, FALSE, Number, Numbers, Operation, Operator, PLUS, SUCCESSOR, Signature, Span, TRUE};

/// About 1,000 digits.
const LARGEST_NUMBER_BITS: u64 = 3400;

pub struct ByEquations {
    /// It gains the numerals that steps make.
    signature: Signature,
    equations: BTreeMap<Symbol, Vec<Equation>>,
}

/// What a variable of a left side stands for.
enum Bound {
    Term(Term),
    /// The `n` of `n + 2`, which is no part of the term.
    Number(Number),
}

type Bindings = Vec<(Variable, Bound)>;

impl ByEquations {
    pub fn new(signature: Signature, all: Vec<Equation>) -> Self {
        let mut equations = BTreeMap::<_, Vec<_>>::new();
        for (root, equation) in all.into_iter().filter_map(|equation| Some((equation.left.symbol()?, equation))) {
            equations.entry(root).or_default().push(equation);
        }
        Self { signature, equations }
    }

    fn equations_for(&self, call: &Term) -> &[Equation] {
        call.symbol().and_then(|root| self.equations.get(&root)).map_or(&[], Vec::as_slice)
    }

    fn matching(&self, redex: &Term) -> Option<(&Equation, Bindings)> {
        self.equations_for(redex).iter().find_map(|equation| Some((equation, self.bind(&equation.left, redex).ok()?)))
    }

    /// Fails with the leftmost subterm that keeps the term from matching the pattern.
    fn bind(&self, pattern: &Term, term: &Term) -> Result<Bindings, Term> {
        let (mut bindings, mut pending) = (Vec::new(), vec![(pattern.clone(), term.clone())]);
        while let Some((expected, found)) = pending.pop() {
            match expected.head() {
                Head::Variable(variable) => bindings.push((variable, Bound::Term(found))),
                Head::Symbol(SUCCESSOR) => {
                    let (count, base) = peeled(SUCCESSOR, &expected);
                    let count = Number::from(count as i64);
                    let rest = self.number(&found).filter(|number| *number >= count);
                    match (
                        rest.and_then(|number| Operation::Minus.on(Numbers::Natural).apply(&number, &count)),
                        base.as_variable(),
                    ) {
                        (Some(rest), Some(variable)) => bindings.push((variable, Bound::Number(rest))),
                        (Some(rest), None) if rest.is_zero() => {}
                        _ => return Err(found),
                    }
                }
                root if root == found.head() => {
                    pending.extend(Vec::from_iter(expected.arguments().zip(found.arguments())).into_iter().rev());
                }
                Head::Symbol(_) => return Err(found),
            }
        }
        Ok(bindings)
    }

    /// The number that a term is, if it is written as numbers print: `3`, `-3` or `-3 / 4`.
    fn number(&self, term: &Term) -> Option<Number> {
        let Some(operator) = Operator::of(term.symbol()?) else { return self.signature.number(term.symbol()?) };
        (term.size() <= 4 && matches!(operator.operation, Operation::Negate | Operation::Over)).then_some(())?;
        let number = apply(operator, &term.arguments().map(|part| self.number(&part)).collect::<Option<Vec<_>>>()?)?;
        (self.signature.show(term, &[]).replace(' ', "") == number.to_string()).then_some(number)
    }

    fn term(&mut self, number: &Number, numbers: Numbers) -> Term {
        let text = number.to_string();
        let (over, under) = text.split_once('/').map_or((&*text, None), |(over, under)| (over, Some(under)));
        let mut numeral = |digits: &str| Term::constant(self.signature.numeral(digits, numbers));
        let mut term = numeral(over.trim_start_matches('-'));
        if number.is_negative() {
            term = operate(Operation::Negate, numbers, [term]);
        }
        match under {
            Some(under) => operate(Operation::Over, numbers, [term, numeral(under)]),
            None => term,
        }
    }

    /// The operation at the root, if that is not just the sign or the stroke of a number.
    fn operation(&self, term: &Term) -> Option<Operator> {
        Operator::of(term.symbol()?).filter(|_| self.number(term).is_none())
    }

    /// The operation and its operands, if they are values. A letter stands for its code.
    fn calculation(&self, term: &Term) -> Option<(Operator, Vec<Number>)> {
        let letter = |operand: &Term| self.signature.code(operand.symbol()?).map(|code| i64::from(code).into());
        let operands = term.arguments().map(|operand| self.number(&operand).or_else(|| letter(&operand)));
        Some((self.operation(term)?, operands.collect::<Option<_>>()?))
    }

    /// A right side may repeat the `n + 2` of its left side, which is a numeral again.
    fn without_successors(&mut self, term: &Term) -> Term {
        term.replace_all(|subterm| {
            let (count, base) = (subterm.symbol() == Some(SUCCESSOR)).then(|| peeled(SUCCESSOR, subterm))?;
            let count = Number::from(count as i64);
            Some(match self.number(&base).and_then(|base| Operation::Plus.on(Numbers::Natural).apply(&base, &count)) {
                Some(sum) => self.term(&sum, Numbers::Natural),
                None => Term::apply(PLUS, [base, self.term(&count, Numbers::Natural)]),
            })
        })
    }
}

fn apply(operator: Operator, operands: &[Number]) -> Option<Number> {
    operator.apply(operands.first()?, operands.last()?)
}

impl Rewriting for ByEquations {
    fn layout(&self, term: &Term) -> Vec<Piece<'_>> {
        self.signature.layout(term, &[])
    }

    fn rule_for(&self, redex: &Term) -> Option<(String, Vec<Span>)> {
        if let Some((operator, _)) = self.calculation(redex) {
            return Some((format!("the built-in {}", operator.operation.spelling()), Vec::new()));
        }
        let (equation, _) = self.matching(redex)?;
        Some((rule_text(self.signature.show_sides(equation)), equation.origins.clone()))
    }

    fn is_redex(&self, term: &Term) -> bool {
        self.calculation(term).is_some() || self.matching(term).is_some()
    }

    fn contract(&mut self, redex: &Term) -> Option<Term> {
        if let Some((operator, operands)) = self.calculation(redex) {
            let result = apply(operator, &operands).filter(|result| result.bits() <= LARGEST_NUMBER_BITS)?;
            let truth = Term::constant(if result.is_zero() { FALSE } else { TRUE });
            return Some(operator.result().numbers().map_or(truth, |numbers| self.term(&result, numbers)));
        }
        let (right, bindings) = self.matching(redex).map(|(equation, bindings)| (equation.right.clone(), bindings))?;
        let substitution = Substitution::from_iter(bindings.into_iter().map(|(variable, bound)| match bound {
            Bound::Term(term) => (variable, term),
            Bound::Number(number) => (variable, self.term(&number, Numbers::Natural)),
        }));
        Some(self.without_successors(&right.substitute(&substitution)))
    }

    fn is_call(&self, term: &Term) -> bool {
        self.operation(term).is_some() || !self.equations_for(term).is_empty()
    }

    fn obstacles(&self, call: &Term) -> Vec<Term> {
        match self.operation(call) {
            Some(_) => call.arguments().collect(),
            None => self.equations_for(call).iter().filter_map(|found| self.bind(&found.left, call).err()).collect(),
        }
    }
}
