//! Writes the kernel's polynomials in the user's notation, with `s[n]` for an element.

use wellspring_kernel::logic::algebra::{Algebra, Call, Index, Source, Unknown, Variable};
use wellspring_kernel::logic::elimination::label;
use wellspring_kernel::logic::polynomial::Polynomial;
use wellspring_rewriting::Term;
use wellspring_spec::terms::{general_call, iterated, variable};
use wellspring_spec::{CONS, Operation, Sort, TAIL, abridged};

pub struct Writer<'a> {
    pub algebra: &'a Algebra<'a>,
    pub variables: &'a [String],
    /// What the index is called.
    pub index: &'a str,
    /// What each label of an earlier difference stands for.
    pub labels: &'a [String],
}

const DEEPEST: usize = 5;
const MOST_PARTS: usize = 40;

impl<'a> Writer<'a> {
    pub fn new(algebra: &'a Algebra<'a>) -> Self {
        Self { algebra, variables: &[], index: "n", labels: &[] }
    }

    pub fn index(&self, Index { times, plus }: Index) -> String {
        let multiple = if times == 1 { self.index.into() } else { format!("{times} * {}", self.index) };
        match (times, plus) {
            (0, _) => plus.to_string(),
            (_, 0) => multiple,
            _ => format!("{multiple} + {plus}"),
        }
    }

    pub fn show(&self, value: &Polynomial) -> String {
        self.sum(value, 0)
    }

    fn sum(&self, value: &Polynomial, depth: usize) -> String {
        let mut text = String::new();
        for (factors, coefficient) in value.parts().rev().take(MOST_PARTS) {
            let size = coefficient.to_string().trim_start_matches('-').to_owned();
            // A label comes last, like the thing that a coefficient stands before.
            let (labels, others): (Vec<&[Term]>, Vec<_>) =
                factors.chunk_by(Term::eq).partition(|equal| label(&equal[0]).is_some());
            let powers = others.into_iter().chain(labels).map(|equal| match equal.len() {
                1 => self.factor(&equal[0], depth),
                count => format!("{} ^ {count}", self.factor(&equal[0], depth)),
            });
            let product = Vec::from_iter((size != "1" || factors.is_empty()).then_some(size).into_iter().chain(powers))
                .join(" * ");
            let sign =
                [["", "-"], [" + ", " - "]][usize::from(!text.is_empty())][usize::from(coefficient.is_negative())];
            text.extend([sign, &product]);
        }
        text.push_str(if value.parts().len() > MOST_PARTS {
            " + …"
        } else if value.is_zero() {
            "0"
        } else {
            ""
        });
        text
    }

    fn factor(&self, factor: &Term, depth: usize) -> String {
        match label(factor).ok_or_else(|| self.algebra.meaning(factor)) {
            Ok(number) => self.labels.get(number).cloned().unwrap_or_default(),
            _ if depth > DEEPEST => "…".into(),
            Err(Unknown::Index) => self.index.into(),
            Err(Unknown::Variable(own)) => self.variable(*own),
            Err(Unknown::Element(Source::Call(call), index))
                if self.algebra.spec.signature().sequences.contains_key(&call.symbol) =>
            {
                let signature = self.algebra.spec.signature();
                let plus = index.plus + signature.first_index(call.symbol);
                format!("{}({})", signature.name(call.symbol), self.index(Index { plus, ..*index }))
            }
            Err(Unknown::Element(source, index)) => format!("{}[{}]", self.source(source, depth), self.index(*index)),
            Err(Unknown::Field(whole, _, place)) => format!("part{}({})", place + 1, self.sum(whole, depth + 1)),
            Err(Unknown::Value(call)) => self.call(call, depth),
        }
    }

    fn variable(&self, variable: Variable) -> String {
        variable.number().and_then(|number| self.variables.get(number)).cloned().unwrap_or("x".into())
    }

    fn source(&self, source: &Source, depth: usize) -> String {
        match source {
            Source::Variable(own) => self.variable(*own),
            Source::Call(call) => self.call(call, depth),
            Source::Register(call, place) => format!("argument{}({})", place + 1, self.call(call, depth)),
        }
    }

    fn call(&self, Call { symbol, arguments }: &Call, depth: usize) -> String {
        let signature = self.algebra.spec.signature();
        let is_cons = *symbol == CONS;
        let is_infix = is_cons
            || Operation::of(*symbol).is_some_and(|operation| !operation.spelling().starts_with(char::is_alphabetic));
        let is_atom = |value: &Polynomial| {
            value.as_unknown().is_some() || value.as_constant().and_then(|own| own.to_i64()).is_some_and(|own| own >= 0)
        };
        let argument = |(value, sort): (&Polynomial, &Sort)| match (sort.is_stream(), self.algebra.as_unknown(value)) {
            (true, Some(Unknown::Element(source, Index { times: 1, plus }))) => {
                signature.show(&iterated(TAIL, *plus, &variable(0)), &[self.source(source, depth + 1)])
            }
            (true, _) if value.as_constant().is_some() => format!("repeat({})", self.sum(value, depth)),
            (true, _) => format!("(m ↦ {})", Self { index: "m", ..*self }.sum(value, depth + 1)),
            _ if is_infix && !is_atom(value) => format!("({})", self.sum(value, depth + 1)),
            _ => self.sum(value, depth + 1),
        };
        let texts = Vec::from_iter(arguments.iter().zip(self.algebra.parameters(*symbol)).map(argument));
        let text = abridged(&signature.show(&general_call(*symbol, texts.len()), &texts));
        if is_infix { format!("({text})") } else { text }
    }
}
