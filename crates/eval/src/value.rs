//! An element of a data set.

use wellspring_rewriting::{Head, Symbol, Term, TermBuilder};
use wellspring_spec::{Number, Numbers, Shape, Signature, Sort, number_term};

/// Each element of a sort has exactly one form, so `==` is equality in its data set.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Value {
    /// A constructor without arguments, or a natural number below 2³², by its code.
    Small(u32),
    /// Any other number.
    Big(Box<Number>),
    /// A constructor with arguments: each of its parts in preorder, with how many arguments it has.
    Tree(Box<[(Value, u32)]>),
}

impl Value {
    pub fn of_number(number: Number) -> Self {
        number.to_i64().and_then(|small| small.try_into().ok()).map_or_else(|| Self::Big(number.into()), Self::Small)
    }

    pub fn of_integer(integer: i64) -> Self {
        integer.try_into().map_or_else(|_| Self::Big(Number::from(integer).into()), Self::Small)
    }

    /// Of a value that is known to be a number.
    pub fn number(&self) -> Option<Number> {
        match self {
            Self::Small(code) => Some(i64::from(*code).into()),
            Self::Big(number) => Some((**number).clone()),
            Self::Tree(_) => None,
        }
    }

    /// Of two values of one sort: numbers by size, and others by their constructors from the left.
    pub fn order(&self, other: &Self) -> std::cmp::Ordering {
        let parts = |value: &Self| match value {
            Self::Tree(parts) => Vec::from_iter(parts.iter().map(|(part, _)| part.number())),
            _ => vec![value.number()],
        };
        if let (Self::Small(one), Self::Small(other)) = (self, other) {
            one.cmp(other)
        } else {
            parts(self).cmp(&parts(other))
        }
    }

    /// Of a term that holds only constructors and small numerals.
    pub fn of_term(term: &Term, signature: &Signature) -> Option<Self> {
        let part = |part: Term| Some((Self::Small(signature.code(part.symbol()?)?), part.arguments().count() as u32));
        let mut parts: Vec<_> = term.subterms().map(part).collect::<Option<_>>()?;
        Some(if parts.len() == 1 { parts.remove(0).0 } else { Self::Tree(parts.into()) })
    }

    /// None if it is not of this sort, or holds a number too large to be a symbol of its own.
    pub fn to_term(&self, signature: &Signature, sort: Sort) -> Option<Term> {
        let mut builder = TermBuilder::default();
        self.walk(signature, sort, |visit| {
            match visit {
                Visit::Number(number, numbers) => builder.push(&number_term(&number, numbers)?),
                Visit::Open(constructor, _) => builder.open(Head::Symbol(constructor)),
                Visit::Close(..) => builder.close(),
            }
            Some(())
        })?;
        Some(builder.finish())
    }

    pub fn is_of_sort(&self, signature: &Signature, sort: Sort) -> bool {
        self.walk(signature, sort, |_| Some(())).is_some()
    }

    /// Visits the parts in the order of the text. None if the visitor stops, or this is not the one form of a value of the sort.
    pub(crate) fn walk(
        &self,
        signature: &Signature,
        sort: Sort,
        mut visit: impl FnMut(Visit) -> Option<()>,
    ) -> Option<()> {
        let own = [(self.clone(), 0)];
        let mut parts = match self {
            Self::Tree(parts) if parts.len() > 1 => parts.iter(),
            _ => own.iter(),
        };
        let mut pending = vec![Ok((sort, None))];
        while let Some(next) = pending.pop() {
            let (sort, parent) = match next {
                Ok(field) => field,
                Err(close) => {
                    visit(close)?;
                    continue;
                }
            };
            match parts.next()? {
                (part, 0) if sort.is_number() => {
                    let (number, numbers) = part.number().zip(sort.numbers())?;
                    (numbers.contains(&number) && Self::of_number(number.clone()) == *part).then_some(())?;
                    visit(Visit::Number(number, numbers))?;
                }
                (Self::Small(code), arity) => {
                    let constructor =
                        signature.with_code(sort, *code).filter(|root| signature.arity(*root) == *arity as usize)?;
                    visit(Visit::Open(constructor, parent))?;
                    pending.push(Err(Visit::Close(constructor, parent)));
                    let fields = signature.entry(constructor).parameters.iter().enumerate().rev();
                    pending.extend(fields.map(|(index, field)| Ok((*field, Some((constructor, index))))));
                }
                _ => return None,
            }
        }
        parts.next().is_none().then_some(())
    }

    /// A few values to try, the simplest first. For a small set of letters, all of it.
    pub fn samples(signature: &Signature, sort: Sort) -> Vec<Self> {
        let plain = signature.simplest_values(sort, if sort.is_number() { 4 } else { 16 });
        let mut terms = plain.clone();
        for &root in signature.constructors(sort).iter().filter(|root| signature.arity(**root) > 0).take(4) {
            let fields = &signature.entry(root).parameters;
            for varied in [None].into_iter().chain((0..fields.len().min(3)).filter(|at| fields[*at] != sort).map(Some))
            {
                let field = |(at, field): (usize, &Sort)| {
                    signature.simplest_values(*field, 1 + usize::from(varied == Some(at))).pop()
                };
                let term = fields
                    .iter()
                    .enumerate()
                    .map(field)
                    .collect::<Option<Vec<_>>>()
                    .map(|fields| Term::apply(root, fields));
                terms.extend(term.filter(|term| !terms.contains(term)));
            }
        }
        terms.iter().filter_map(|term| Self::of_term(term, signature)).collect()
    }

    /// As it stands in a row of elements, which spaces separate.
    pub fn show(&self, signature: &Signature, sort: Sort) -> String {
        match self {
            Self::Small(code) if sort.is_number() => return code.to_string(),
            _ if signature.semantics.prints_as_program => return self.show_as_haskell(signature, sort),
            Self::Small(code) => {
                return signature.with_code(sort, *code).map(|root| signature.name(root).into()).unwrap_or_default();
            }
            _ => {}
        }
        let (mut text, mut is_first) = (String::new(), true);
        let is_rest = |parent: Option<(Symbol, usize)>| {
            parent.is_some_and(|(list, index)| index == 1 && signature.shape_of(list) == Some(Shape::List))
        };
        self.walk(signature, sort, |visit| {
            let comma = if std::mem::replace(&mut is_first, false) { "" } else { "," };
            match visit {
                Visit::Number(number, _) => text.extend([comma, &number.to_string()]),
                Visit::Open(_, parent) if is_rest(parent) => {}
                Visit::Close(_, parent) if is_rest(parent) => {}
                Visit::Open(root, _) => {
                    let shape = signature.shape_of(root);
                    is_first = signature.arity(root) > 0;
                    match shape {
                        Some(Shape::List) => text.extend([comma, "["]),
                        Some(Shape::Tuple) => text.extend([comma, "("]),
                        _ => text.extend([comma, &signature.name(root), if is_first { "(" } else { "" }]),
                    }
                }
                Visit::Close(root, _) => match signature.shape_of(root) {
                    Some(Shape::List) => text.push(']'),
                    shape if shape == Some(Shape::Tuple) || signature.arity(root) > 0 => text.push(')'),
                    _ => {}
                },
            }
            Some(())
        });
        text
    }

    /// The remainder that picks an angle. A tree counts as the number of its parts but one, so that `next(next(z))` is two.
    pub fn remainder(&self, modulus: u32) -> u32 {
        match self {
            Self::Small(code) => code % modulus,
            Self::Big(number) => number.remainder(modulus),
            Self::Tree(parts) => (parts.len() as u32 - 1) % modulus,
        }
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>()
            + match self {
                Self::Small(_) => 0,
                Self::Big(number) => 32 + number.bits() as usize / 8,
                Self::Tree(parts) => parts.iter().map(|(part, _)| 8 + part.bytes()).sum(),
            }
    }
}

/// A constructor comes with the one above it, and its place among that one's arguments.
pub(crate) enum Visit {
    Number(Number, Numbers),
    Open(Symbol, Option<(Symbol, usize)>),
    Close(Symbol, Option<(Symbol, usize)>),
}
