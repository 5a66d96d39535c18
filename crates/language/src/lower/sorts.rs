//! Gives each type that is used its sort.

use super::grounds::{Context, Ground};
use super::naming::KEPT_SET_NAMES;
use super::state::{Checked, Lowering};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::program::{Con, Set, SetId, TRUTHS, is_numeral, word};
use crate::types::TypeId;
use wellspring_rewriting::Symbol;
use wellspring_spec::{CONS, Shape, Sort};

impl Lowering<'_> {
    pub fn ground(&mut self, id: TypeId, context: Context) -> Checked<Ground> {
        self.grounds.of(id, context, self.typing).ok_or_else(|| self.too_large())
    }

    fn too_large(&self) -> Box<Diagnostic> {
        let message = format!(
            "a type here has more than {} parts, or is more than {} deep",
            limits::TYPE_SIZE,
            limits::TYPE_DEPTH
        );
        self.error(message, "Use a `data` line for values that nest, rather than ever larger tuples.")
    }

    /// The plain dialect has its one data set even if nothing uses it.
    pub fn choose_default_data(&mut self) -> Checked<()> {
        if self.program.rules.has_one_data_set {
            let ground = self.ground(self.typing.default_data, Context::default())?;
            self.signature.data = self.sort(ground)?;
        }
        Ok(())
    }

    pub fn sort(&mut self, ground: Ground) -> Checked<Sort> {
        if let Some(sort) = self.sorts.get(&ground) {
            return Ok(*sort);
        }
        self.check_count()?;
        self.depth += 1;
        let sort = if self.depth > 2 * limits::TYPE_DEPTH { Err(self.too_large()) } else { self.new_sort(ground) };
        self.depth -= 1;
        sort.inspect(|sort| _ = self.sorts.insert(ground, *sort))
    }

    fn new_sort(&mut self, ground: Ground) -> Checked<Sort> {
        match self.grounds.spine(ground) {
            (Con::Set(TRUTHS), _) => return Ok(Sort::TRUTH),
            (Con::Set(set), _) if self.erased.contains(&set) => {
                let field = self.wrapped_ground(ground).ok_or_else(|| self.too_large())?;
                return self.sort(field);
            }
            (Con::Set(set), arguments) => return self.declared(ground, set, &arguments),
            _ => {}
        }
        let (con, parts) = self.grounds.parts(ground);
        let parts = parts.to_vec();
        let inner = match con {
            Con::Number => {
                let Con::Kind(numbers) = self.grounds.parts(parts[0]).0 else { unreachable!("a number has a kind") };
                return Ok(numbers.sort());
            }
            Con::Integer | Con::Int => return Ok(Sort::INT),
            Con::Ratio => return Ok(Sort::RAT),

            Con::Function => return Ok(self.named_set("Function")),
            Con::Tuple => &parts[..],
            Con::Apply => &parts[1..],
            _ => {
                let sort = self.named_set("Digit");
                for digit in self.typing.digits.iter() {
                    self.signature.add_constructor(sort, digit.clone(), Vec::new());
                }
                return Ok(sort);
            }
        };
        let inner: Vec<Sort> = inner.iter().map(|part| self.sort(*part)).collect::<Checked<_>>()?;
        // A declared set among the parts may have come back to this type.
        Ok(match self.sorts.get(&ground) {
            Some(sort) => *sort,
            None if self.grounds.stream_element(ground).is_some() => inner[0].stream(),
            None if con == Con::Tuple => self.signature.add_tuples(inner),
            None => self.signature.add_lists(inner[0]),
        })
    }

    /// A declared set, on these arguments if it takes any.
    fn declared(&mut self, ground: Ground, id: SetId, arguments: &[Ground]) -> Checked<Sort> {
        let set = &self.program.sets[id];
        if let Some(fault) = &set.fault {
            return Err(fault.clone().into());
        }
        let sort = self.named_set(set.name.as_deref().unwrap_or_else(|| usual_name(set)));
        self.sorts.insert(ground, sort);
        for constructor in &set.constructors {
            let mut fields = Vec::new();
            for field in &constructor.fields {
                let field = self.grounds.of_form(field, arguments).ok_or_else(|| self.too_large())?;
                fields.push(self.sort(field)?);
            }
            // One that prints in a way of its own may be an operator, for which the equations need a word.
            let name = if constructor.shown.is_some() { word(&constructor.name) } else { &constructor.name };
            let symbol = self.signature.add_constructor(sort, name.into(), fields);
            if let Some(shown) = &constructor.shown {
                self.signature.shown.insert(symbol, shown.clone());
            }
        }
        Ok(sort)
    }

    /// With lazy lists, refinement makes the names unique.
    fn named_set(&mut self, wanted: &str) -> Sort {
        if self.program.rules.has_lazy_lists {
            return self.signature.add_set(wanted.into(), Shape::Declared);
        }
        let is_free = |name: &String| {
            !KEPT_SET_NAMES.contains(&name.as_str())
                && self.signature.sorts().all(|sort| self.signature.set(sort).name != *name)
        };
        let name = [wanted.to_owned()]
            .into_iter()
            .chain((self.sorts.len()..).map(|number| format!("{wanted}{number}")))
            .find(is_free);
        self.signature.add_set(name.expect("names never run out"), Shape::Declared)
    }

    /// The constructor or the numeral of this name, in this sort.
    pub fn constructor(&mut self, name: &str, sort: Sort) -> Checked<Symbol> {
        if let Some(numbers) = sort.numbers() {
            return Ok(self.signature.numeral(name, numbers));
        }
        let constructors = self.signature.constructors(sort);
        let latest = self
            .signature
            .find(name)
            .filter(|symbol| self.signature.entry(*symbol).result == sort && self.signature.code(*symbol).is_some());
        let found = latest.or_else(|| constructors.iter().copied().find(|symbol| self.signature.name(*symbol) == name));
        found.ok_or_else(|| {
            self.error(format!("`{name}` is not in {}", self.signature.describe(sort)), "Declare it in a `data` line.")
        })
    }

    /// `:` for this sort of stream or list.
    pub fn colon(&self, sort: Sort) -> Symbol {
        self.signature.constructors(sort).get(1).copied().unwrap_or(CONS)
    }
}

/// For a set that the text gives no name.
fn usual_name(set: &Set) -> &'static str {
    if set.constructors.iter().any(|constructor| !constructor.fields.is_empty()) {
        "Data"
    } else if is_numeral(&set.constructors[0].name) {
        "Digit"
    } else {
        "Letter"
    }
}
