//! What modules declare, by name.

use crate::diagnostic::Diagnostic;
use rustc_hash::FxHashMap;
use std::cell::LazyCell;
use wellspring_syntax::haskell::{Binding, Class, Fixity, Module, Type, TypeDeclaration, parse_library};

/// The declarations of the text's module, or of the library's, by name.
#[derive(Default)]
pub struct Index<'a> {
    pub values: FxHashMap<&'a str, &'a Binding>,
    pub signatures: FxHashMap<&'a str, &'a Type>,
    pub methods: FxHashMap<&'a str, (&'a Class, &'a Type)>,
    pub constructors: FxHashMap<&'a str, (&'a TypeDeclaration, usize)>,
    pub types: FxHashMap<&'a str, &'a TypeDeclaration>,
    pub instances: Vec<&'a Class>,
    pub fixities: FxHashMap<&'a str, Fixity>,
    pub refused: FxHashMap<&'a str, &'a Diagnostic>,
    /// The module that each value is from.
    pub modules: FxHashMap<&'a str, &'a str>,
}

const SOURCES: [&str; 11] = [
    include_str!("library/Prelude.hs"),
    include_str!("library/Numbers.hs"),
    include_str!("library/List.hs"),
    include_str!("library/Set.hs"),
    include_str!("library/Bits.hs"),
    include_str!("library/Map.hs"),
    include_str!("library/Ordered.hs"),
    include_str!("library/NonEmpty.hs"),
    include_str!("library/Words.hs"),
    include_str!("library/Double.hs"),
    include_str!("library/Others.hs"),
];

thread_local! {
    pub static LIBRARY: LazyCell<&'static Index<'static>> = LazyCell::new(|| {
        let modules = SOURCES.map(|source| {
            let (module, errors) = parse_library(source);
            assert!(errors.is_empty() && module.refused.is_empty(), "the library reads: {errors:?} {:?}", module.refused);
            module
        });
        Box::leak(Box::new(Index::new(Box::leak(Box::new(modules)))))
    });
}

impl<'a> Index<'a> {
    pub fn new(modules: &'a [Module]) -> Self {
        let mut index = Self::default();
        for module in modules {
            for binding in &module.values.bindings {
                index.values.insert(&binding.name, binding);
                index.modules.insert(&binding.name, &module.name);
            }
            for class in &module.classes {
                for (name, declared) in &class.methods.signatures {
                    index.methods.insert(name, (class, declared));
                    index.modules.insert(name, &module.name);
                }
            }
            for declaration in &module.types {
                index.types.insert(&declaration.name, declaration);
                for (place, constructor) in declaration.constructors.iter().enumerate() {
                    index.constructors.insert(&constructor.name, (declaration, place));
                }
            }
            index.signatures.extend(module.values.signatures.iter().map(|(name, declared)| (name.as_str(), declared)));
            index.instances.extend(&module.instances);
            index.fixities.extend(module.fixities.iter().map(|(name, fixity)| (name.as_str(), *fixity)));
            index.refused.extend(module.refused.iter().map(|(name, cause)| (name.as_str(), cause)));
        }
        index
    }

    pub fn has_value(&self, name: &str) -> bool {
        self.values.contains_key(name) || self.methods.contains_key(name) || self.constructors.contains_key(name)
    }
}
