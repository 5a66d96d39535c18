//! Writes sorts, terms and specifications in the spec language.

use crate::equation::{Equation, observer_rules};
use crate::number::Numbers;
use crate::operation::{Operation, Operator};
use crate::precedence::Precedence;
use crate::prose::{abridged, listed};
use crate::signature::{CONS, HEAD, Role, SUCCESSOR, Signature, TAIL, ZERO, primed};
use crate::sort::{Shape, Sort};
use crate::spec::Spec;
use crate::terms::{peeled, variable};
use std::fmt;
use wellspring_rewriting::{Head, Piece, Symbol, Term};

impl Signature {
    pub fn show(&self, term: &Term, variables: &[String]) -> String {
        term.print(|term| self.layout(term, variables))
    }

    pub fn layout<'a>(&'a self, term: &Term, variables: &'a [String]) -> Vec<Piece<'a>> {
        let symbol = match term.head() {
            Head::Variable(variable) => return term.call_layout(&variables[variable.0 as usize], ""),
            Head::Symbol(symbol) => symbol,
        };
        if let Some(operator) = self.rounding_operator(term) {
            return self.rounded_layout(term, operator);
        }
        let infix = |[left, right]: [Precedence; 2]| {
            let sign = Piece::Text(format!(" {} ", self.name(symbol)).into());
            let [left, right] =
                [(0, left), (1, right)].map(|(index, level)| self.bracketed(term.argument(index), level));
            left.into_iter().chain([sign]).chain(right).collect()
        };
        match (self.own_precedence(symbol), self.shape_of(symbol)) {
            _ if symbol == SUCCESSOR => match peeled(SUCCESSOR, term) {
                (count, base) if base.symbol() == Some(ZERO) => vec![Piece::Text(count.to_string().into())],
                (count, base) => vec![Piece::Term(base), Piece::Text(format!(" + {count}").into())],
            },
            (_, Some(Shape::Tuple)) if term.size() > 1 => term.call_layout("", ", "),
            (_, Some(Shape::List)) => self.list_layout(term),
            (Precedence::Negation, _) => [Piece::Text("-".into())]
                .into_iter()
                .chain(self.bracketed(term.argument(0), Precedence::Power))
                .collect(),
            // Few readers know which way `a ^ b ^ c` groups.
            (Precedence::Power, _) => infix([Precedence::Atom; 2]),
            (Precedence::Atom, _) => term.call_layout(self.name(symbol), ", "),
            (level, _) => infix(level.operands()),
        }
    }

    /// The operator at the root, if the widest numbers would give it another result, as for `-` on natural numbers.
    fn rounding_operator(&self, term: &Term) -> Option<Operator> {
        let operator = Operator::of(term.symbol()?).filter(|operator| operator.numbers < self.numbers)?;
        let is_numeral = |operand: Term| operand.symbol().is_some_and(|root| self.entry(root).role == Role::Number);
        let right = if term.arguments().nth(1).is_some_and(is_numeral) { Numbers::Natural } else { operator.numbers };
        let is_rounded = operator.operation.exact_on(operator.numbers, right) > operator.numbers;
        Some(operator).filter(|_| is_rounded && operator.operation.arity() == 2)
    }

    /// `toNat(toInt(x) - toInt(y))`, since a sign by itself is read as exact on the widest numbers.
    fn rounded_layout<'a>(&self, term: &Term, Operator { operation, numbers }: Operator) -> Vec<Piece<'a>> {
        let text = |text: String| Piece::Text(text.into());
        let wider = operation.exact_on(numbers, numbers).min(self.numbers);
        let widened = |operand: Term| match operand.symbol().map(|root| &self.entry(root).role) {
            Some(Role::Number) => vec![Piece::Term(operand)],
            _ => vec![
                text(format!("{}(", Operation::conversion_to(wider).spelling())),
                Piece::Term(operand),
                text(")".into()),
            ],
        };
        let mut pieces = vec![text(format!("{}(", Operation::conversion_to(numbers).spelling()))];
        pieces.extend(widened(term.argument(0)));
        pieces.push(text(format!(" {} ", operation.spelling())));
        pieces.extend(widened(term.argument(1)));
        pieces.push(text(")".into()));
        pieces
    }

    /// The shape of the data set, if this is a constructor.
    pub fn shape_of(&self, symbol: Symbol) -> Option<Shape> {
        let entry = self.entry(symbol);
        matches!(entry.role, Role::Constructor(_)).then(|| self.set(entry.result).shape)
    }

    fn own_precedence(&self, symbol: Symbol) -> Precedence {
        match Operation::of(symbol) {
            Some(operation) => operation.precedence(),
            _ if symbol == SUCCESSOR => Precedence::Sum,
            _ if symbol == CONS => Precedence::Chain,
            _ => Precedence::Atom,
        }
    }

    /// The term, in brackets if its root binds less tightly than the context asks.
    fn bracketed<'a>(&self, term: Term, wanted: Precedence) -> Vec<Piece<'a>> {
        let own = match term.symbol() {
            Some(root) if self.shape_of(root) == Some(Shape::List) && self.items(&term).1.is_some() => {
                Precedence::Chain
            }
            _ if self.rounding_operator(&term).is_some() => Precedence::Atom,
            root => root.map_or(Precedence::Atom, |root| self.own_precedence(root)),
        };
        match own < wanted {
            true => vec![Piece::Text("(".into()), Piece::Term(term), Piece::Text(")".into())],
            false => vec![Piece::Term(term)],
        }
    }

    /// The items that a list spells out, and its rest unless that is the empty list.
    fn items(&self, list: &Term) -> (Vec<Term>, Option<Term>) {
        let (mut items, mut rest) = (Vec::new(), list.clone());
        while rest.symbol().and_then(|root| self.shape_of(root)) == Some(Shape::List) {
            if rest.size() == 1 {
                return (items, None);
            }
            items.push(rest.argument(0));
            rest = rest.argument(1);
        }
        (items, Some(rest))
    }

    fn list_layout<'a>(&self, list: &Term) -> Vec<Piece<'a>> {
        let ((items, rest), mut pieces) = (self.items(list), Vec::new());
        if let Some(rest) = rest {
            for item in items {
                pieces.extend(
                    self.bracketed(item, Precedence::Comparison).into_iter().chain([Piece::Text(" : ".into())]),
                );
            }
            pieces.push(Piece::Term(rest));
        } else {
            pieces.push(Piece::Text("[".into()));
            for (index, item) in items.into_iter().enumerate() {
                pieces.extend([Piece::Text(if index == 0 { "" } else { ", " }.into()), Piece::Term(item)]);
            }
            pieces.push(Piece::Text("]".into()));
        }
        pieces
    }

    pub fn show_equation(&self, equation: &Equation) -> String {
        let [left, right] = self.show_sides(equation);
        format!("{left} = {right}")
    }

    pub fn show_sides(&self, equation: &Equation) -> [String; 2] {
        [&equation.left, &equation.right].map(|side| self.show(side, &equation.variables.names))
    }

    /// As a signature line has it.
    pub fn sort_name(&self, sort: Sort) -> String {
        let depth = sort.depth as usize;
        format!("{}{}{}", "Stream(".repeat(depth), self.set(sort).name, ")".repeat(depth))
    }

    /// A data set, for people.
    pub fn describe(&self, sort: Sort) -> String {
        let names = || abridged(&self.forms(sort).join(", "));
        match self.set(sort).shape {
            _ if sort.is_stream() => format!("the streams {}", self.sort_name(sort)),
            Shape::Numbers => sort.numbers().unwrap_or_default().describe().into(),
            Shape::Tuple => format!("the tuples {}", abridged(&self.sort_name(sort))),
            Shape::List => format!("the lists {}", abridged(&self.sort_name(sort))),
            _ if self.size(sort).is_some() => format!("{{{}}}", names()),
            _ => format!("the terms built from {}", names()),
        }
    }

    /// The data sets that streams are made of, for people.
    pub fn describe_data(&self) -> String {
        let mut sorts = vec![self.data];
        for element in self.defined_streams().map(|symbol| self.entry(symbol).result.element()) {
            sorts.extend((element.is_data() && !sorts.contains(&element)).then_some(element));
        }
        listed(sorts.into_iter().map(|sort| self.describe(sort)))
    }

    /// The constructors as a `data` line has them.
    fn forms(&self, sort: Sort) -> Vec<String> {
        let field = |field: &Sort| if self.is_plain { "_".into() } else { self.sort_name(*field) };
        self.constructors(sort).iter().map(|&symbol| self.call_form(symbol, field)).collect()
    }

    fn call_form(&self, symbol: Symbol, parameter: impl Fn(&Sort) -> String) -> String {
        match &self.entry(symbol).parameters[..] {
            [] => self.name(symbol).into(),
            parameters => {
                format!("{}({})", self.name(symbol), Vec::from_iter(parameters.iter().map(parameter)).join(", "))
            }
        }
    }

    /// The `data` lines that the equations need to be read as they are meant.
    pub fn declarations(&self) -> Vec<String> {
        let forms = |sort| self.forms(sort).join(" | ");
        let numbers = format!("data {}", self.numbers.name());
        if self.is_plain {
            let line = if self.data.is_number() { numbers } else { format!("data {}", forms(self.data)) };
            return Vec::from_iter((line != "data 0 | 1").then_some(line));
        }
        let declared = self.sorts().filter(|sort| self.set(*sort).shape == Shape::Declared);
        let mut lines = Vec::from_iter(declared.map(|sort| format!("data {} = {}", self.sort_name(sort), forms(sort))));
        lines.sort_by_cached_key(String::clone);
        let has_numbers = self.symbols().filter(|symbol| self.entry(*symbol).role != Role::BuiltIn).any(|symbol| {
            let entry = self.entry(symbol);
            entry.parameters.iter().chain([&entry.result]).any(|sort| self.set(*sort).shape == Shape::Numbers)
        });
        (has_numbers || self.numbers != Default::default()).then_some(numbers).into_iter().chain(lines).collect()
    }

    /// `f(Nat, Stream(Nat)) :: Stream(Nat)`.
    pub fn show_signature(&self, symbol: Symbol) -> String {
        format!(
            "{} :: {}",
            self.call_form(symbol, |sort| self.sort_name(*sort)),
            self.sort_name(self.entry(symbol).result)
        )
    }
}

/// Text that parses back to the same specification.
impl fmt::Display for Spec {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (signature, equations) = (&self.signature, self.equations());
        signature.declarations().iter().try_for_each(|line| writeln!(formatter, "{line}"))?;
        let mut is_announced = vec![signature.is_plain; signature.symbols().len()];
        for equation in &equations {
            if let Some(symbol) = equation.left.symbol()
                && !std::mem::replace(&mut is_announced[symbol.0 as usize], true)
            {
                writeln!(formatter, "{}", signature.show_signature(symbol))?;
            }
            writeln!(formatter, "{}", signature.show_equation(equation))?;
        }
        if signature.name(HEAD) != "head"
            && equations.iter().copied().chain(self.claims()).any(|line| line.mentions(HEAD))
        {
            writeln!(formatter, "{}", signature.show_equation(&observer_rules(signature, signature.data)[0]))?;
        }
        // No equation can say that a function is open, so the claims on one are left as comments.
        for open in signature.open_functions() {
            let call = signature.call_form(open, |_| "_".into());
            writeln!(formatter, "{}\n{call} = undefined", signature.show_signature(open))?;
        }
        let mut declared = Vec::new();
        for claim in self.claims() {
            let claim = self.with_declared_variables(claim, &mut declared, formatter)?;
            let mark = if self.open_functions_in(&claim).is_empty() { "" } else { "# " };
            writeln!(formatter, "{mark}claim {}", signature.show_equation(&claim))?;
        }
        Ok(())
    }
}

impl Spec {
    /// Writes a signature line for each variable of a claim whose sort would not be inferred. Such a line holds for all
    /// claims, so the variable gets a name that none has at another sort. `declared` has the names with a line so far.
    fn with_declared_variables(
        &self,
        claim: &Equation,
        declared: &mut Vec<String>,
        formatter: &mut fmt::Formatter<'_>,
    ) -> Result<Equation, fmt::Error> {
        let (signature, mut renamed) = (&self.signature, claim.clone());
        let is_commented_out = !self.open_functions_in(claim).is_empty();
        for (number, sort) in claim.variables.sorts.iter().enumerate() {
            if signature.is_plain || is_commented_out || self.is_inferred(claim, number) {
                continue;
            }
            let is_taken = |name: &String| {
                let has_other_sort = |other: &Equation| {
                    other.variables.names.iter().zip(&other.variables.sorts).any(|(own, of)| own == name && of != sort)
                };
                let mut neighbours = renamed.variables.names.iter().enumerate();
                signature.find(name).is_some()
                    || self.claims().iter().any(has_other_sort)
                    || neighbours.any(|(place, own)| place != number && own == name)
                    || declared
                        .iter()
                        .any(|line| line.starts_with(&format!("{name} :: ")) && *line != self.line_for(name, *sort))
            };
            let name = (1..).map(primed(&claim.variables.names[number])).find(|name| !is_taken(name));
            let name = name.expect("names never run out");
            let line = self.line_for(&name, *sort);
            if !declared.contains(&line) {
                writeln!(formatter, "{line}")?;
                declared.push(line);
            }
            renamed.variables.names[number] = name;
        }
        Ok(renamed)
    }

    fn line_for(&self, variable: &str, sort: Sort) -> String {
        format!("{variable} :: {}", self.signature.sort_name(sort))
    }

    /// Whether a reader gives this variable of a claim its sort without being told.
    fn is_inferred(&self, claim: &Equation, number: usize) -> bool {
        let (signature, sort) = (&self.signature, claim.variables.sorts[number]);
        let is_it = |mut argument: Term| {
            while matches!(argument.symbol(), Some(CONS | TAIL)) {
                argument = argument.arguments().last().expect("both have arguments");
            }
            argument == variable(number)
        };
        let is_passed_to = |call: Term| match call.symbol().map(|root| &signature.entry(root).role) {
            Some(Role::Defined) => call.arguments().any(is_it),
            Some(Role::BuiltIn) => {
                let is_arithmetic = call.symbol().and_then(Operation::of).is_some_and(|own| !own.is_comparison());
                is_arithmetic && sort == signature.numbers.sort() && call.arguments().any(is_it)
            }
            _ => false,
        };
        claim.left.subterms().chain(claim.right.subterms()).any(is_passed_to)
    }
}
