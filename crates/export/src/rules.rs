//! Equations that stand alone: they have no built-in operation but `+` and `*` on the natural numbers, which
//! [`Spelled`] gives rules.

use crate::arithmetic;
use crate::scope::check_exact;
use std::borrow::Cow;
use std::collections::BTreeMap;
use wellspring_language::Diagnostic;
use wellspring_rewriting::{Head, Symbol, Term};
use wellspring_spec::terms::{general_call, variable};
use wellspring_spec::{
    Cause, Dialect, Equation, HEAD, Numbers, Operation, Operator, ProperSpec, Role, Signature, Sort, Spelled, TAIL,
    TRUE, Variables,
};

pub struct Rules<'a> {
    pub signature: Cow<'a, Signature>,
    pub equations: Vec<Equation>,
    pub claims: Vec<Equation>,
    /// The symbols that a model interprets.
    pub modelled: Vec<Symbol>,
}

impl<'a> Rules<'a> {
    /// Some equations and claims over the symbols of `proper`, with the rules of just the operations that they use.
    pub fn new(
        proper: &'a ProperSpec,
        mut equations: Vec<Equation>,
        claims: &[Equation],
    ) -> Result<Self, Box<Diagnostic>> {
        let (source, modelled) = (proper.spec().signature(), proper.spec().modelled_symbols());
        if source.is_plain {
            return Ok(Self { signature: Cow::Borrowed(source), equations, claims: claims.to_vec(), modelled });
        }
        check_exact(proper.spec())?;
        // A case that no call can reach is left out.
        let is_idle =
            |symbol| [HEAD, TAIL].contains(&symbol) || source.entry(symbol).role == Role::Failure(Cause::Unreachable);
        equations
            .retain(|equation| equation.right.variables().next().is_some() || !equation.right.symbols().all(is_idle));
        let mut translation = Translation::new(source);
        let [mut equations, claims] =
            [&equations[..], claims].map(|all| Vec::from_iter(all.iter().map(|one| translation.equation(one))));
        equations.append(&mut translation.letter_rules);
        let sides = equations.iter().chain(&claims).flat_map(|equation| [&equation.left, &equation.right]);
        equations.extend(arithmetic::rules(sides.flat_map(Term::symbols)));
        let modelled = modelled.into_iter().map(|symbol| translation.symbol(symbol)).collect();
        Ok(Self { signature: Cow::Owned(translation.target), equations, claims, modelled })
    }

    /// Obs(R_s) ∪ R_d.
    pub fn obs(proper: &'a ProperSpec) -> Result<Self, Box<Diagnostic>> {
        Self::new(proper, [proper.obs_rules(), proper.data_rules()].concat(), &[])
    }

    pub fn spelled(&self, dialect: &Dialect) -> Spelled<'_> {
        Spelled::new(&self.signature, dialect, &self.equations, &[])
    }
}

/// Moves a specification into the signature of the arithmetic, where integers and fractions are data like any other.
struct Translation<'a> {
    source: &'a Signature,
    target: Signature,
    sets: BTreeMap<Sort, Sort>,
    /// By symbol of the source.
    symbols: Vec<Symbol>,
    /// For a set of letters, the function that numbers them.
    ranks: BTreeMap<Sort, Symbol>,
    comparisons: BTreeMap<(Symbol, Sort), Symbol>,
    /// The rules of those two.
    letter_rules: Vec<Equation>,
}

impl<'a> Translation<'a> {
    fn new(source: &'a Signature) -> Self {
        let mut new = Self {
            source,
            target: arithmetic::signature(),
            sets: BTreeMap::new(),
            symbols: Vec::new(),
            ranks: BTreeMap::new(),
            comparisons: BTreeMap::new(),
            letter_rules: Vec::new(),
        };
        for sort in source.sorts() {
            let own = match sort.numbers() {
                Some(numbers) => arithmetic::sort(numbers),
                None if sort == Sort::TRUTH => sort,
                None => new.target.add_set(source.set(sort).name.clone(), source.set(sort).shape),
            };
            new.sets.insert(sort, own);
        }
        new.target.data = new.sort(source.data);
        new.symbols = source.symbols().map(|symbol| new.add(symbol)).collect();
        new
    }

    fn add(&mut self, symbol: Symbol) -> Symbol {
        let entry = self.source.entry(symbol);
        if symbol <= TRUE {
            return Operator::of(symbol).map_or(symbol, arithmetic::function);
        }
        let (name, result) = (entry.name.clone(), self.sort(entry.result));
        let parameters = entry.parameters.iter().map(|sort| self.sort(*sort)).collect();
        let own = match entry.role {
            Role::Constructor(_) => self.target.add_constructor(result, name, parameters),
            Role::Number => self.target.numeral(&name, entry.result.numbers().unwrap_or_default()),
            _ => self.target.add(name, entry.role.clone(), parameters, result),
        };
        if entry.is_helper {
            self.target.mark_helper(own);
        }
        own
    }

    fn sort(&self, sort: Sort) -> Sort {
        if sort.is_stream() { self.sort(sort.element()).stream() } else { self.sets[&sort] }
    }

    /// A small number is its own symbol in every signature.
    fn symbol(&self, symbol: Symbol) -> Symbol {
        self.symbols.get(symbol.0 as usize).copied().unwrap_or(symbol)
    }

    fn equation(&mut self, equation: &Equation) -> Equation {
        let Variables { names, sorts } = &equation.variables;
        let [left, right] = [&equation.left, &equation.right].map(|side| self.term(side, sorts));
        let variables = Variables { names: names.clone(), sorts: sorts.iter().map(|sort| self.sort(*sort)).collect() };
        Equation { left, right, variables, origins: equation.origins.clone() }
    }

    fn term(&mut self, term: &Term, variables: &[Sort]) -> Term {
        let mut position = 0;
        let renamed = term.rename(|head| {
            position += 1;
            let Head::Symbol(symbol) = head else { return head };
            let comparison = Operation::of(symbol).filter(|operation| operation.is_comparison());
            let operand = || self.source.sort_of(&term.at(position), |index| variables[index]);
            Head::Symbol(match comparison.map(|operation| (operation, operand())) {
                Some((operation, sort)) if !sort.is_number() => self.comparison(operation, self.sort(sort)),
                _ => self.symbol(symbol),
            })
        });
        renamed.replace_all(|subterm| {
            let numeral = subterm.symbol().filter(|root| self.target.entry(*root).role == Role::Number)?;
            let (digits, numbers) =
                (self.target.name(numeral).into_owned(), self.target.entry(numeral).result.numbers()?);
            Some(arithmetic::embedded(Term::constant(self.target.numeral(&digits, Numbers::Natural)), numbers))
        })
    }

    /// Letters are compared by their ranks, since a table would have a rule for each pair.
    fn comparison(&mut self, operation: Operation, letters: Sort) -> Symbol {
        let on_ranks = operation.on(Numbers::Natural);
        if let Some(known) = self.comparisons.get(&(on_ranks.symbol(), letters)) {
            return *known;
        }
        let (rank, symbol) = (self.rank(letters), self.helper(operation.word(), vec![letters; 2], Sort::TRUTH));
        let ranks = [0, 1].map(|index| Term::apply(rank, [variable(index)]));
        let right = Term::apply(arithmetic::function(on_ranks), ranks);
        self.add_rule(general_call(symbol, 2), right, &[letters; 2]);
        self.comparisons.insert((on_ranks.symbol(), letters), symbol);
        symbol
    }

    fn rank(&mut self, letters: Sort) -> Symbol {
        if let Some(known) = self.ranks.get(&letters) {
            return *known;
        }
        let symbol = self.helper("rank", vec![letters], Sort::NAT);
        for (rank, letter) in self.target.constructors(letters).to_vec().into_iter().enumerate() {
            let rank = self.target.numeral(&rank.to_string(), Numbers::Natural);
            self.add_rule(Term::apply(symbol, [Term::constant(letter)]), Term::constant(rank), &[]);
        }
        self.ranks.insert(letters, symbol);
        symbol
    }

    fn helper(&mut self, word: &str, parameters: Vec<Sort>, result: Sort) -> Symbol {
        let name = format!("{word}{}", self.target.sort_name(parameters[0]));
        let symbol = self.target.add(name, Role::Defined, parameters, result);
        self.target.mark_helper(symbol);
        symbol
    }

    fn add_rule(&mut self, left: Term, right: Term, sorts: &[Sort]) {
        let variables = Variables::of_sorts(sorts, &self.target);
        self.letter_rules.push(Equation { left, right, variables, origins: Vec::new() });
    }
}
