//! Decides the types that the equations leave open.

use super::store::{Open, Type, TypeId};
use super::typing::{Inference, Typing};
use crate::diagnostic::Diagnostic;
use crate::program::{Con, Form, Node, Origin, Program, SetId, is_numeral};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;
use wellspring_rewriting::Gather;
use wellspring_spec::abridged;

/// Numerals with their lengths, so that they sort as numbers do.
type Letters = BTreeSet<(usize, String)>;

impl Inference<'_> {
    /// What nothing constrains is a stream, except in a data function.
    pub fn apply_defaults_by_use(&mut self) {
        let fixed_digits = self.program.fixed_digits.as_deref();
        self.take_own_operands_for_streams();
        self.decide_lifts(true);
        while let Some(lift) = self.lifts.pop() {
            let store = &self.typing.store;
            let is_stream = lift.operands.iter().chain([&lift.result]).any(|id| store.stream_element(*id).is_some());
            let may_be = lift.operands.iter().any(|operand| !store.is_data(*operand)) && !store.is_data(lift.result);
            self.settle(&lift, is_stream && may_be, "this place needs");
        }
        self.mark_data();
        let declared = (self.program.sets.len() > 1).then_some(Con::Set(1));
        let default = declared.unwrap_or(if self.program.has_arithmetic { Con::Number } else { Con::Digits });
        let default_data = self.data_type(default);
        let free_in_claims = self.free_in_claims();
        self.typing.store.settle(self.typing.default_data, default_data);
        let mut digits: Letters = ["0", "1"].map(|digit| (1, digit.into())).into_iter().gather();
        let mut written = Letters::new();
        let mut are_tested = false;
        for id in 0..self.typing.store.len() {
            let Some(open) = self.own_open(id).filter(|open| !open.is_kind).map(std::mem::take) else { continue };
            let widest = free_in_claims.contains(&id).then(|| self.widest_set(&open)).flatten();
            let data = match widest {
                Some(con) => self.data_type(con),
                None if !open.letters.is_empty() => {
                    let con = self.set_for(id, &open, fixed_digits);
                    if con == Con::Digits {
                        are_tested |= open.is_tested;
                        written.extend(open.letters);
                    }
                    self.data_type(con)
                }
                None if open.is_operand => self.any_number(),
                None => default_data,
            };
            let mut settled = data;
            if !open.is_data && !open.is_operand {
                settled = self.typing.store.sequence(Con::Stream, data);
                self.typing.guessed_streams.insert(settled);
            }
            self.typing.store.settle(id, settled);
        }
        // Equations that tell 1 from 2 and never mention 0 have no case for it.
        if are_tested && ["1", "2"].iter().all(|digit| written.contains(&(1, digit.to_string()))) {
            digits.clear();
        }
        digits.extend(written);
        self.typing.digits =
            fixed_digits.map_or_else(|| digits.into_iter().map(|(_, digit)| digit).collect(), Vec::from);
        self.decide_kinds();
        self.typing.store.shorten_all();
    }

    /// The defaults of Haskell's Report, except that any type may default.
    pub fn apply_standard_defaults(&mut self) {
        self.find_numbers();
        self.apply_own_defaults();
        let store = &mut self.typing.store;
        let double = self.program.double.map_or(Con::Ratio, Con::Set);
        let [list, integer, double] = [Con::List, Con::Integer, double].map(|con| store.known(con, []));
        let heads = (0..store.len())
            .filter_map(|id| if let (Con::Apply, parts) = store.parts(id)? { Some((parts[0], list)) } else { None });
        for (id, default) in Vec::from_iter(heads.chain((0..store.len()).map(|id| (id, integer)))) {
            if let Some(is_fractional) = store.open(id).filter(|open| !open.is_generic).map(|open| open.is_fractional) {
                store.settle(id, if is_fractional { double } else { default });
            }
        }
        store.shorten_all();
    }

    fn find_numbers(&mut self) {
        let program = self.program;
        let Typing { store, nodes, functions, numbers, .. } = &mut self.typing;
        let is_numeral = |node: &&Node| matches!(node.form, Form::Function(callee) if program.functions[callee].name == "fromInteger");
        let numerals = program.functions.iter().flat_map(|function| function.nodes()).filter(is_numeral);
        let of_numerals: FxHashSet<TypeId> =
            numerals.filter_map(|node| Some(store.find(*store.parts(nodes[node.id])?.1.last()?))).collect();
        let is_number = |id: &usize| match store.parts(functions[*id]) {
            Some((con, _)) => matches!(con, Con::Integer | Con::Int | Con::Ratio),
            None => of_numerals.contains(&store.find(functions[*id])),
        };
        *numbers = program.top_level().filter(is_number).collect();
    }

    /// A `default` declaration holds for the text, and not within the library.
    fn apply_own_defaults(&mut self) {
        let program = self.program;
        if program.defaults.iter().all(Option::is_none) {
            return;
        }
        let store = &self.typing.store;
        let is_head = |id: &TypeId| {
            (0..store.len())
                .any(|whole| matches!(store.parts(whole), Some((Con::Apply, parts)) if store.find(parts[0]) == *id))
        };
        let functions = (0..program.functions.len()).filter(|id| !program.is_in_library(*id));
        let nodes = functions.flat_map(|id| program.functions[id].nodes());
        let open: FxHashSet<TypeId> =
            nodes.flat_map(|node| store.variables(self.typing.nodes[node.id]).unwrap_or_default()).collect();
        for id in Vec::from_iter(open.into_iter().filter(|id| !is_head(id))) {
            let is_fractional = self.own_open(id).map(|open| open.is_fractional);
            if let Some(form) =
                is_fractional.and_then(|is_fractional| program.defaults[usize::from(is_fractional)].as_ref())
            {
                let default = self.instantiate(form, &mut Default::default());
                self.typing.store.settle(id, default);
            }
        }
    }

    fn data_type(&mut self, con: Con) -> TypeId {
        if con == Con::Number { self.any_number() } else { self.typing.store.known(con, []) }
    }

    /// The open types of the claims' variables that no equation shares.
    fn free_in_claims(&self) -> FxHashSet<TypeId> {
        let program = self.program;
        let typing = &self.typing;
        let open_in = |node: &Node| typing.store.variables(typing.nodes[node.id]).unwrap_or_default();
        let claims = program.functions.iter().filter(|function| function.origin == Origin::Claim);
        let variables = claims.flat_map(|claim| &claim.clauses).flat_map(|clause| &clause.patterns);
        let mut free: FxHashSet<TypeId> = variables.flat_map(open_in).collect();
        for function in program.functions.iter().filter(|own| !program.functions[own.owner].origin.is_statement()) {
            if !free.is_empty() {
                for shared in function.nodes().flat_map(open_in) {
                    free.remove(&shared);
                }
            }
        }
        free
    }

    /// The most that such a variable can range over, so that declaring a small set does not narrow a claim.
    fn widest_set(&self, open: &Open) -> Option<Con> {
        let program = self.program;
        if program.rules.has_one_data_set || open.is_tested {
            return None;
        }
        let letters = || open.letters.iter().map(|(_, letter)| letter.as_str());
        if program.has_arithmetic && letters().all(is_numeral) {
            return Some(Con::Number);
        }
        let has_all = |set: &usize| letters().all(|letter| has_letter(program, *set, letter));
        let size = |set: &usize| {
            let constructors = &program.sets[*set].constructors;
            (constructors.iter().any(|own| !own.fields.is_empty()), constructors.len())
        };
        (1..program.sets.len()).rev().filter(has_all).max_by_key(size).map(Con::Set)
    }

    /// What is known of this type, if it is open and not generic.
    fn own_open(&mut self, id: TypeId) -> Option<&mut Open> {
        if self.typing.store.find(id) != id {
            return None;
        }
        self.typing.store.open(id).filter(|open| !open.is_generic)
    }

    fn make_data(&mut self, id: TypeId) -> bool {
        self.own_open(self.typing.store.find(id)).is_some_and(|open| !std::mem::replace(&mut open.is_data, true))
    }

    /// Elements, the parts of tuples and the arguments of data functions are data.
    fn mark_data(&mut self) {
        let stream = self.typing.store.known(Con::Stream, []);
        for id in 0..self.typing.store.len() {
            match self.typing.store.get(id).clone() {
                Type::Known(Con::Apply, parts) => {
                    if self.own_open(self.typing.store.find(parts[0])).is_some() {
                        self.typing.store.settle(parts[0], stream);
                    }
                    self.make_data(parts[1]);
                }
                Type::Known(Con::Tuple, parts) => parts.into_iter().for_each(|part| _ = self.make_data(part)),
                Type::Open(open) if open.is_operand => _ = self.make_data(id),
                _ => {}
            }
        }
        let functions = Vec::from_iter(self.program.top_level());
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for function in functions.iter().chain(functions.iter().rev()) {
                let mut parameters = Vec::new();
                let mut result = *self.typing.uncalled.get(function).unwrap_or(&self.typing.functions[*function]);
                while let Some((Con::Function, &[parameter, rest])) = self.typing.store.parts(result) {
                    parameters.push(parameter);
                    result = rest;
                }
                if self.typing.store.is_data(result)
                    && !matches!(self.program.functions[*function].origin, Origin::Claim | Origin::Atom)
                {
                    parameters.into_iter().for_each(|parameter| has_changed |= self.make_data(parameter));
                }
            }
        }
    }

    /// The smallest declared set with all these letters. Failing that, numerals are numbers where the text has
    /// arithmetic, unless they are tested like letters.
    fn set_for(&mut self, id: TypeId, open: &Open, fixed_digits: Option<&[String]>) -> Con {
        let program = self.program;
        let has = |set: usize, letter: &str| has_letter(program, set, letter);
        let letters = || open.letters.iter().map(|(_, letter)| letter.as_str());
        let fitting = (1..program.sets.len()).filter(|set| letters().all(|letter| has(*set, letter)));
        if let Some(set) = fitting.min_by_key(|set| program.sets[*set].constructors.len()) {
            return Con::Set(set);
        }
        let is_number = program.has_arithmetic && (program.rules.has_one_data_set || !open.is_tested);
        let rival = (1..program.sets.len())
            .find(|set| letters().any(|letter| has(*set, letter) && (!is_number || !is_numeral(letter))));
        let (stray, others) = match (rival, fixed_digits) {
            (Some(set), _) => (letters().find(|letter| !has(set, letter)), self.typing.set_name(set, program)),
            (None, Some(digits)) if !is_number => (
                letters().find(|letter| !digits.iter().any(|digit| digit == letter)),
                format!("{{{}}}", abridged(&digits.join(", "))),
            ),
            _ => (None, String::new()),
        };
        if let Some(stray) = stray {
            let is_it = |node: &&Node| {
                node.form == Form::Constructor(stray.into()) && self.typing.store.find(self.typing.nodes[node.id]) == id
            };
            let found = program
                .functions
                .iter()
                .find_map(|function| Some((function.owner, function.nodes().find(is_it)?.span.clone())));
            let (owner, span) = found.unwrap_or_default();
            self.current = owner;
            self.report(Diagnostic::new(
                span,
                format!("`{}` is not in the data set {others}", abridged(stray)),
                "Declare it in a `data` line.",
            ));
        }
        rival.map_or(if is_number { Con::Number } else { Con::Digits }, Con::Set)
    }
}

fn has_letter(program: &Program, set: SetId, letter: &str) -> bool {
    program.constructors.get(letter).is_some_and(|places| places.iter().any(|place| place.0 == set))
}
