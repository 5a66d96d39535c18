//! The types of a program, and the state of their inference.

use super::store::{Clash, Store, TypeId};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::program::{Con, FunctionId, LocalId, Program, TRUTHS};
use rustc_hash::{FxHashMap, FxHashSet};
use wellspring_spec::Span;

pub const COLON_HINT: &str =
    "In `x : s`, `x` is a data value and `s` is a stream. A stream never ends in a data value.";

pub const CONVERSION_HINT: &str = "`toNat`, `toInt` and `toRat` convert a number, or each element of a stream.";

/// The type of each node, function and variable of a program.
#[derive(Default)]
pub struct Typing {
    pub store: Store,
    /// For a named form its type before it is applied, and for the others their result.
    pub nodes: Vec<TypeId>,
    pub functions: Vec<TypeId>,
    pub locals: Vec<TypeId>,
    /// By set and then constructor, as a function of its fields.
    pub constructors: Vec<Vec<TypeId>>,
    /// For each generic function, the arithmetic in it that may be on numbers or on streams.
    pub lifts: FxHashMap<FunctionId, Vec<Lift>>,
    /// For each generic function of the text, the type that it has if nothing calls it.
    pub uncalled: FxHashMap<FunctionId, TypeId>,
    /// The outermost functions.
    pub callees_first: Vec<FunctionId>,
    /// The outermost functions that lead to a call of themselves.
    pub recursive: FxHashSet<FunctionId>,
    /// The numerals that are letters, in ascending order.
    pub digits: Vec<String>,
    /// The data set of whatever nothing else decides.
    pub default_data: TypeId,
    /// The kind of each number that nothing else decides.
    pub default_kind: TypeId,
    /// The nodes that give a number to a place which may have a wider kind, with the type of that place.
    pub widenings: FxHashMap<usize, TypeId>,
    /// The types that are streams only because nothing says otherwise.
    pub guessed_streams: FxHashSet<TypeId>,
    /// The functions with a type error.
    pub unsound: FxHashMap<FunctionId, Diagnostic>,
    /// The constants that are seen to be single numbers, even where a function that they call has an error.
    pub numbers: FxHashSet<FunctionId>,
}

/// An operation whose result is a stream exactly if one of its operands is.
#[derive(Clone)]
pub struct Lift {
    pub operands: Vec<TypeId>,
    pub result: TypeId,
    /// The kind of number that the operands must fit into.
    pub operand_kind: TypeId,
    /// That of the result. A comparison has none.
    pub result_kind: Option<TypeId>,
    pub is_equality: bool,
    pub span: Span,
}

/// The state of type inference while it runs.
pub struct Inference<'a> {
    pub program: &'a Program,
    pub typing: Typing,
    pub diagnostics: &'a mut Vec<Diagnostic>,
    /// The outermost function whose types are being inferred.
    pub current: FunctionId,
    pub lifts: Vec<Lift>,
    /// Types that may be numbers, each with a kind that is then at least as wide as its own.
    pub flows: Vec<(TypeId, TypeId)>,
    /// The variables that stand in an index.
    pub positions: FxHashSet<LocalId>,
    /// In a function of the library that serves both, whether its sequences are streams or lists.
    pub shared_kind: Option<TypeId>,
}

impl Inference<'_> {
    /// `context` says what wants the other type, as in "this place needs".
    pub fn expect(&mut self, found: TypeId, wanted: TypeId, span: &Span, context: &str) {
        let place = (!self.program.is_in_library(self.current)).then_some(span);
        let reasons = [found, wanted].map(|id| self.deep_reason(id));
        let Err(clash) = self.typing.store.unify(found, wanted, place, self.program) else { return };
        let [one, other] = [found, wanted].map(|id| self.typing.noun(id, self.program));
        let diagnostic = match clash {
            Clash::TooLarge => return self.too_large(span),
            Clash::Circular => {
                let hint = "Check the order of the arguments, and that each `:` has an element before it and a stream after it.";
                Diagnostic::new(
                    span.clone(),
                    format!("this is used both as {one} and as something inside {one}, and cannot be both"),
                    hint,
                )
            }
            Clash::Differ => {
                let is_stream = |id| self.typing.store.stream_element(id).is_some();
                let is_truth = |id| matches!(self.typing.store.parts(id), Some((Con::Set(TRUTHS), _)));
                let hint = match (is_stream(found), is_stream(wanted)) {
                    _ if self.program.rules.has_type_classes => {
                        "Check the number and the order of the arguments. A signature narrows down the place."
                    }
                    (true, false) if is_truth(wanted) && self.holds_truths(found) => {
                        "Streams are compared element by element, so take one. In a claim, `exists n: s[n] != t[n]` says that two differ."
                    }
                    _ if is_truth(found) || self.holds_truths(wanted) => {
                        "`if`, `not`, `and` and `or` take truth values, such as `x == 1`. For bits, define your own: `not(0) = 1; not(1) = 0`."
                    }
                    (true, false) | (false, true) => COLON_HINT,
                    _ if self.are_both_numeric(found, wanted) => CONVERSION_HINT,
                    _ => "The elements of a stream have one type, and so has each argument of a function.",
                };
                Diagnostic::new(span.clone(), format!("this is {one}, but {context} {other}"), hint)
            }
        };
        let related = reasons
            .into_iter()
            .zip([one, other])
            .rev()
            .find_map(|(reason, noun)| Some((reason.filter(|reason| reason != span)?, noun)));
        self.report(match related {
            Some((reason, noun)) => diagnostic.related_to(reason, format!("this makes it {noun}")),
            None => diagnostic,
        });
    }

    /// Whether it is a truth value, or a stream or list of them.
    fn holds_truths(&self, id: TypeId) -> bool {
        match self.typing.store.parts(id) {
            Some((Con::Apply, &[_, element])) => {
                matches!(self.typing.store.parts(element), Some((Con::Set(TRUTHS), _)))
            }
            parts => matches!(parts, Some((Con::Set(TRUTHS), _))),
        }
    }

    fn are_both_numeric(&self, one: TypeId, other: TypeId) -> bool {
        let store = &self.typing.store;
        [one, other].into_iter().all(|id| store.kind_of(store.stream_element(id).unwrap_or(id)).is_some())
    }

    /// The place that settled a type, or for a stream its elements.
    fn deep_reason(&self, id: TypeId) -> Option<Span> {
        let store = &self.typing.store;
        store.stream_element(id).and_then(|element| store.reason(element)).or_else(|| store.reason(id))
    }

    pub fn too_large(&mut self, span: &Span) {
        let message = format!(
            "the type of this has more than {} parts, or is more than {} deep",
            limits::TYPE_SIZE,
            limits::TYPE_DEPTH
        );
        self.report(Diagnostic::new(
            span.clone(),
            message,
            "Use a `data` line for values that nest, rather than ever larger tuples.",
        ));
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.typing.unsound.entry(self.current).or_insert_with(|| diagnostic.clone());
        if self.diagnostics.len() < 2 * limits::DIAGNOSTICS {
            self.diagnostics.push(diagnostic);
        }
    }
}
