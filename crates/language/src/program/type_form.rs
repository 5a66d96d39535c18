//! The parts that types are made of, and types as signatures state them.

use super::{Program, SetId};
use wellspring_spec::Numbers;

/// A type constructor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Con {
    /// A number in equations. Its argument says of which kind, and may be open while it is known to be a number.
    Number,
    Kind(Numbers),
    /// This and the next two are Haskell's.
    Integer,
    Int,
    Ratio,
    /// The numerals of the text, as letters.
    Digits,
    Set(SetId),
    Tuple,
    /// From its first argument to its second.
    Function,
    /// A function from its argument, whose result is still to be given by [`Con::Apply`].
    From,
    /// Its first argument, such as `Stream` or `List`, applied to its second.
    Apply,
    Stream,
    List,
}

/// A type that is written out, as a tree.
#[derive(Clone, PartialEq)]
pub enum TypeForm {
    Variable { index: usize, is_fractional: bool },
    Known(Con, Vec<TypeForm>),
}

impl TypeForm {
    /// A type that has no parts.
    pub fn simple(con: Con) -> Self {
        Self::Known(con, Vec::new())
    }

    /// `(->) a` applied to `b` is `a -> b`.
    pub fn known(con: Con, mut parts: Vec<TypeForm>) -> Self {
        if let (Con::Apply, [Self::Known(Con::From, from), _]) = (con, &mut parts[..]) {
            parts[0] = from.remove(0);
            return Self::Known(Con::Function, parts);
        }
        Self::Known(con, parts)
    }

    pub fn size(&self) -> usize {
        if let Self::Known(_, parts) = self { 1 + parts.iter().map(Self::size).sum::<usize>() } else { 1 }
    }

    pub fn show(&self, program: &Program) -> String {
        wellspring_spec::abridged(&self.show_above(0, program))
    }

    /// Level 1 is left of an arrow, and level 2 an argument.
    fn show_above(&self, level: u8, program: &Program) -> String {
        let (con, parts) = match self {
            Self::Variable { index, .. } => return char::from(b'a' + (index % 26) as u8).into(),
            Self::Known(con, parts) => (con, &parts[..]),
        };
        let show = |part: &Self, level| part.show_above(level, program);
        let (own, text) = match (con, parts) {
            (Con::Function, [from, to]) => (0, format!("{} -> {}", show(from, 1), show(to, 0))),
            (Con::Apply, [Self::Known(Con::List, _), element]) => (2, format!("[{}]", show(element, 0))),
            (Con::Apply, [head, argument]) => (1, format!("{} {}", show(head, 1), show(argument, 2))),
            (Con::Tuple, _) => (2, format!("({})", Vec::from_iter(parts.iter().map(|part| show(part, 0))).join(", "))),
            (Con::Set(set), _) => (2, program.sets[*set].name.clone().unwrap_or_default()),
            (Con::Integer, _) => (2, "Integer".into()),
            (Con::Int, _) => (2, "Int".into()),
            (Con::Ratio, _) => (2, "Rational".into()),
            (Con::From, [from]) => (1, format!("(->) {}", show(from, 2))),
            _ => (2, "[]".into()),
        };
        if own < level { format!("({text})") } else { text }
    }
}
