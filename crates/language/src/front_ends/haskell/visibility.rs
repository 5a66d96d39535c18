//! Which name of the text or of the library a name stands for, given the imports. Where a module that we do not have
//! may have brought it, it is refused.

use super::resolver::{Checked, Home, Resolver};
use crate::diagnostic::Diagnostic;
use wellspring_spec::{Span, abridged};
use wellspring_syntax::haskell::{Import, is_constructor, outside, unqualified};

/// Whatever these export under a name of our library means what ours does.
const KNOWN_MODULES: &str = "Prelude Data.List Data.Char Data.Ratio Data.Maybe Data.Either Data.Function Data.Ord Data.Tuple \
    Data.Bool Data.Functor Data.Foldable Data.Monoid Data.Bits Control.Monad Control.Monad.Fix Control.Applicative \
    Control.Arrow System.IO Text.Printf GHC.Real Data.Word Data.Int Numeric.Natural Data.Semigroup \
    Data.Traversable System.Environment";
/// The modules whose names clash with others, each with what stands before its names in our library.
const PREFIXES: [(&str, &str); 7] = [
    ("Data.Set", "set_"),
    ("Data.IntSet", "set_"),
    ("Data.Map", "map_"),
    ("Data.Map.Lazy", "map_"),
    ("Data.IntMap", "map_"),
    ("Data.List.Ordered", "ordered_"),
    ("Data.List.NonEmpty", "nonEmpty_"),
];

pub const INPUT_AND_OUTPUT: &str = "IO main print putStr putStrLn putChar mapM_ forM_ sequence_ getLine getContents interact printf getArgs \
    traverse_ for_ readLn readFile";
pub const OTHER_NUMBERS: &str = "Float Complex";

pub fn is_among(names: &str, name: &str) -> bool {
    names.split_whitespace().any(|own| own == name)
}

impl Resolver<'_> {
    /// For a name that is not local.
    pub fn locate(&self, written: &str, is_type: bool, span: &Span) -> Checked<(Home, String)> {
        let (qualifier, name) = unqualified(written);
        if self.home == Home::Library || name == "Unit_" {
            return Ok((Home::Library, name.into()));
        }
        let has = |home, name: &str| {
            if is_type { self.index(home).types.contains_key(name) } else { self.index(home).has_value(name) }
        };
        if qualifier.is_none_or(|qualifier| qualifier == self.module.name) {
            if let Some(cause) = self.index(Home::Text).refused.get(name) {
                return Err(Diagnostic::clone(cause).into());
            } else if has(Home::Text, name) {
                return Ok((Home::Text, name.into()));
            }
        }
        let is_usable = |import: &&Import| {
            qualifier.map_or(!import.is_qualified, |qualifier| import.alias == qualifier) && import.may_bring(name)
        };
        let imports = Vec::from_iter(self.module.imports.iter().filter(is_usable));
        let is_built_in = is_type && ["Int", "Integer", "Rational", "Ratio", "Bool"].contains(&name)
            || ["True", "False"].contains(&name);
        let is_ours = is_built_in || (has(Home::Library, name) && !name.contains('_'));
        let is_from_prelude = qualifier.is_none_or(|qualifier| qualifier == "Prelude")
            && (is_constructor(name) || self.index(Home::Library).modules.get(name) == Some(&"Prelude"))
            && self.module.imports.iter().all(|import| import.module != "Prelude");
        let module = self.index(Home::Library).modules.get(name).copied().unwrap_or("Prelude");
        let is_imported = imports.iter().any(|import| {
            is_among(KNOWN_MODULES, &import.module)
                && (import.module == module || module == "Others" || import.lists(name))
        });
        let foreign = || imports.iter().filter(|import| !is_among(KNOWN_MODULES, &import.module));
        let foreign = foreign()
            .find(|import| import.lists(name))
            .or_else(|| if is_ours && (is_from_prelude || is_imported) { None } else { foreign().next() });
        let own_name = |import: &&Import| {
            let (_, prefix) = PREFIXES.iter().find(|(module, _)| *module == import.module)?;
            let spelt = match name {
                _ if is_type || name == ":|" => format!("{}_", name.trim_start_matches("Int")).replace(":|_", ":|"),
                "\\\\" => format!("{prefix}difference"),
                "!" | "!!" => format!("{prefix}at"),
                "<|" => format!("{prefix}cons"),
                _ => format!("{prefix}{name}"),
            };
            has(Home::Library, &spelt).then_some(spelt)
        };
        let brings_ratios = |import: &&Import| ["Data.Ratio", "GHC.Real"].contains(&import.module.as_str());
        let quoted = format!("`{}`", abridged(written));
        if let Some(spelt) = foreign.and_then(|first| own_name(first).or_else(|| imports.iter().find_map(own_name))) {
            return Ok((Home::Library, spelt));
        }
        Err(Box::new(match foreign {
            None if name == "%" && qualifier.is_none() && !imports.iter().any(brings_ratios) && !self.has_ratios() => {
                let hint = "For a remainder, write `mod`. For a fraction, add `import Data.Ratio`.";
                Diagnostic::new(span.clone(), "`%` is not in scope", hint).with_fix(
                    "Write mod",
                    span.clone(),
                    " `mod` ",
                )
            }
            None if is_ours && (qualifier.is_none() || is_from_prelude || !imports.is_empty()) => {
                return Ok((Home::Library, name.into()));
            }
            _ if is_among(INPUT_AND_OUTPUT, name) => {
                outside(span, &format!("IO, such as {quoted},"), "Keep it to `main`.")
            }
            _ if is_among(OTHER_NUMBERS, name) => {
                outside(span, &quoted, "The numbers are `Integer`, `Int` and `Rational`, and are exact.")
            }
            Some(import) => {
                outside(span, &format!("{quoted}, which may be from `{}`,", import.module), "Define it in the text.")
            }
            None => Diagnostic::new(
                span.clone(),
                format!("{quoted} is not defined here, nor in Wellspring's library"),
                "Check its spelling, or define it.",
            ),
        }))
    }

    /// Whether a signature shows that the text is about fractions. Otherwise a `%` may be meant as in C.
    fn has_ratios(&self) -> bool {
        let mut declared = self.module.values.signatures.iter().map(|(_, declared)| declared);
        declared.any(|declared| declared.mentions("Rational") || declared.mentions("Ratio"))
    }
}
