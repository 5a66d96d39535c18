//! The sort for the values of a shape.

use super::shapes::{ENDS, Layout, Shape, Shapes};
use crate::lower::naming::{KEPT_SET_NAMES, Names};
use rustc_hash::FxHashMap;
use wellspring_rewriting::Symbol;
use wellspring_spec::{CONS, FALSE, Numbers, Shape as SetShape, Shown, Signature, Sort, TRUE};

/// Each constructor that is left, with the sorts of its fields. The field that is the set itself is left out.
type Contents = Vec<(Symbol, Vec<Sort>)>;

/// The old sort if it is a declared one, its kind, all the fields, and the constructors that are left.
type Key = (Option<Sort>, SetShape, Vec<Sort>, Vec<Symbol>);

/// The refined signature, and its sort for each old sort and shape.
pub struct Sorts {
    pub signature: Signature,
    pub names: Names,
    set_names: Names,
    known: FxHashMap<(Sort, Shape), Sort>,
    /// Many shapes, and both `Int` and `Integer`, come to the same contents.
    by_contents: FxHashMap<Key, Sort>,
    constructors: FxHashMap<(Sort, Symbol), Symbol>,
}

impl Sorts {
    pub fn new(numbers: Numbers, names: Names) -> Self {
        let mut signature = Signature::new(numbers);
        signature.shown.extend([(FALSE, Shown::Prefix("False".into())), (TRUE, Shown::Prefix("True".into()))]);
        Self {
            signature,
            names,
            set_names: Names::new(KEPT_SET_NAMES),
            known: FxHashMap::default(),
            by_contents: FxHashMap::default(),
            constructors: FxHashMap::default(),
        }
    }

    pub fn of(&mut self, old: Sort, shape: &[bool], shapes: &Shapes) -> Sort {
        if old.is_number() || old == Sort::TRUTH {
            return old;
        } else if let Some(sort) = self.known.get(&(old, shape.into())) {
            return *sort;
        }
        let roots = shapes.signature.constructors(old);
        let is_opaque = matches!(shapes.layout(old).0, Layout::Opaque);
        // A set that holds itself has to be known before its fields are.
        let early = is_opaque
            .then(|| self.add_set(old, shapes))
            .inspect(|sort| _ = self.known.insert((old, Shape::new()), *sort));
        let is_sequence = shapes.sequence(old).is_some();
        let is_left = |root: &&Symbol| {
            if is_sequence { shape[ENDS] || shapes.signature.arity(**root) > 0 } else { shapes.allows(shape, **root) }
        };
        let mut contents = Contents::new();
        for &root in roots.iter().filter(is_left) {
            let fields = shapes.signature.entry(root).parameters.iter().zip(shapes.fields(shape, root));
            let fields = fields.take(if is_sequence { 1 } else { usize::MAX });
            contents.push((root, fields.map(|(field, shape)| self.of(*field, &shape, shapes)).collect()));
        }
        let sort = match early {
            _ if shapes.is_stream(old, shape) => contents[0].1[0].stream(),
            Some(sort) => self.fill(sort, contents, shapes),
            None => self.with_contents(old, contents, shapes),
        };
        self.known.insert((old, shape.into()), sort);
        sort
    }

    /// None if the sort has lost it.
    pub fn constructor(&self, sort: Sort, old: Symbol, shapes: &Shapes) -> Option<Symbol> {
        match self.signature.set(sort).shape {
            _ if sort.is_stream() => (shapes.signature.arity(old) > 0).then_some(CONS),
            SetShape::Declared => self.constructors.get(&(sort, old)).copied(),
            _ => self.signature.with_code(sort, shapes.signature.code(old)?),
        }
    }

    fn with_contents(&mut self, old: Sort, contents: Contents, shapes: &Shapes) -> Sort {
        let kind = shapes.signature.set(old).shape;
        let own = (kind == SetShape::Declared).then_some(old);
        let fields = Vec::from_iter(contents.iter().flat_map(|(_, fields)| fields.clone()));
        let roots = if own.is_some() { contents.iter().map(|(root, _)| *root).collect() } else { Vec::new() };
        let key = (own, kind, fields.clone(), roots);
        let sort = self.by_contents.get(&key).copied().unwrap_or_else(|| match kind {
            SetShape::List => self.signature.add_lists(fields[0]),
            SetShape::Tuple => self.signature.add_tuples(fields),
            _ => {
                let sort = self.add_set(old, shapes);
                self.fill(sort, contents, shapes)
            }
        });
        *self.by_contents.entry(key).or_insert(sort)
    }

    fn add_set(&mut self, old: Sort, shapes: &Shapes) -> Sort {
        self.signature.add_set(self.set_names.fresh(&shapes.signature.set(old).name), SetShape::Declared)
    }

    fn fill(&mut self, sort: Sort, contents: Contents, shapes: &Shapes) -> Sort {
        for (old, mut fields) in contents {
            fields.resize(shapes.signature.arity(old), sort);
            let new = self.signature.add_constructor(sort, self.names.fresh(&shapes.signature.name(old)), fields);
            self.signature.shown.extend(shapes.signature.shown.get(&old).map(|shown| (new, shown.clone())));
            self.constructors.insert((sort, old), new);
        }
        sort
    }
}
