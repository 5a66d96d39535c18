//! Right sides, compiled to instructions that build graphs.

use crate::heap::{Heap, Node, NodeId};
use rustc_hash::FxHashMap;
use wellspring_rewriting::{Head, Symbol, Term};
use wellspring_spec::{CONS, Equation, HEAD, Number, Numbers, Operation, Operator, Role, SUCCESSOR, Spec, TAIL};

/// The most arguments of a function whose results are remembered.
pub const MEMO_ARGUMENTS: usize = 3;

pub struct Program {
    pub spec: Spec,
    /// By symbol, then by equation.
    bodies: Vec<Vec<Body>>,
    /// By symbol.
    is_memoised: Vec<bool>,
    is_drop: Vec<bool>,
    is_endless: Vec<bool>,
}

/// Each instruction builds one node from those built before it. The last is the root.
pub struct Body {
    instructions: Vec<Instruction>,
    /// The arguments of all instructions, by their place in the list.
    arguments: Vec<u32>,
}

struct Instruction {
    kind: Kind,
    /// Where its arguments end.
    end: u32,
}

enum Kind {
    Variable(usize),
    /// A constant. Its node, shared by all its uses, has the symbol's number as id.
    Shared(NodeId),
    /// The very call that is being rewritten, as in `repeat(x) = x : repeat(x)`.
    Itself,
    Leaf(Node),
    Big(Box<Number>),
    Construct(u32),
    Call(Symbol),
    Operate(Operator),
    BuiltIn(Symbol),
}

impl Program {
    pub fn new(spec: Spec) -> Self {
        let body = |equation: &Equation| Body::new(&equation.right, Some(&equation.left), &spec);
        let bodies = spec.signature().symbols().map(|symbol| spec.equations_of(symbol).iter().map(body).collect());
        let is_drop = spec.signature().symbols().map(|symbol| spec.is_drop(symbol)).collect();
        let endless =
            if spec.signature().semantics.is_operational { spec.endless_functions() } else { Default::default() };
        let is_endless = spec.signature().symbols().map(|symbol| endless.contains(&symbol)).collect();
        Self { is_endless, bodies: bodies.collect(), is_memoised: memoised(&spec), is_drop, spec }
    }

    pub(crate) fn body(&self, symbol: Symbol, equation: usize) -> &Body {
        &self.bodies[symbol.0 as usize][equation]
    }

    pub(crate) fn is_drop(&self, symbol: Symbol) -> bool {
        self.is_drop[symbol.0 as usize]
    }

    pub(crate) fn is_endless(&self, symbol: Symbol) -> bool {
        self.is_endless[symbol.0 as usize]
    }

    pub(crate) fn is_memoised(&self, symbol: Symbol) -> bool {
        self.is_memoised[symbol.0 as usize]
    }
}

/// The functions on numbers whose recursion branches, as in `F(n - 1) + F(n - 2)`, and so meets the same call again.
fn memoised(spec: &Spec) -> Vec<bool> {
    let signature = spec.signature();
    let mut is_memoised = vec![false; signature.symbols().len()];
    for group in spec.recursive_groups(signature.defined().filter(|symbol| signature.entry(*symbol).result.is_data())) {
        let calls =
            |equation: &Equation| equation.right.symbols().filter(|symbol| group.binary_search(symbol).is_ok()).count();
        let branches = group.iter().flat_map(|member| spec.equations_of(*member)).any(|equation| calls(equation) > 1);
        for member in group.iter().filter(|_| branches) {
            let parameters = &signature.entry(*member).parameters;
            is_memoised[member.0 as usize] =
                (1..=MEMO_ARGUMENTS).contains(&parameters.len()) && parameters.iter().all(|sort| sort.is_number());
        }
    }
    is_memoised
}

impl Body {
    /// Equal subterms become one node, which is how a value that lowering put in several places is computed once.
    pub fn new(term: &Term, left: Option<&Term>, spec: &Spec) -> Self {
        let signature = spec.signature();
        let mut body = Self { instructions: Vec::new(), arguments: Vec::new() };
        let mut built: FxHashMap<(Head, Vec<u32>), u32> = FxHashMap::default();
        let is_itself = |subterm: &Term| {
            let is_call = subterm.size() > 1 && subterm.size() < term.size() && !signature.is_plain;
            is_call && left == Some(subterm)
        };
        term.fold(|subterm, arguments: Vec<u32>| {
            let mut add = |arguments: &[u32]| {
                let kind = if is_itself(subterm) { Kind::Itself } else { Kind::of(subterm.head(), spec) };
                body.arguments.extend(arguments);
                body.instructions.push(Instruction { kind, end: body.arguments.len() as u32 });
                body.instructions.len() as u32 - 1
            };
            match signature.is_plain {
                true => add(&arguments),
                false => *built.entry((subterm.head(), arguments)).or_insert_with_key(|(_, arguments)| add(arguments)),
            }
        });
        body
    }

    pub fn size(&self) -> usize {
        self.instructions.len()
    }

    /// Builds the term for the call at `own`, and returns its root, which is not yet in the heap. `built` is scratch space.
    pub fn build(&self, heap: &mut Heap, variables: &[NodeId], own: NodeId, built: &mut Vec<NodeId>) -> Node {
        built.clear();
        let mut start = 0;
        for Instruction { kind, end } in &self.instructions {
            let arguments = &self.arguments[std::mem::replace(&mut start, *end as usize)..*end as usize];
            let argument = |index: usize| built[arguments[index] as usize];
            let node = match *kind {
                Kind::Variable(index) => Node::Alias(variables[index]),
                Kind::Shared(id) => Node::Alias(id),
                Kind::Itself => Node::Alias(own),
                Kind::Leaf(node) => node,
                Kind::Big(ref number) => heap.number_node((**number).clone()),
                Kind::Construct(code) => Node::Construct(code, heap.add_list((0..arguments.len()).map(argument))),
                Kind::Call(symbol) => Node::Call(symbol, heap.add_list((0..arguments.len()).map(argument))),
                // What costs less than putting it off is done at once, so that no chain of sums builds up.
                Kind::Operate(operator) => {
                    let (left, right) = (argument(0), argument(arguments.len() - 1));
                    (heap[left].integer().zip(heap[right].integer()))
                        .and_then(|(left, right)| operator.on_machine_integers(left, right))
                        .map_or(Node::Operate(operator, left, right), Node::of_integer)
                }
                Kind::BuiltIn(CONS) => Node::Cons(argument(0), argument(1)),
                Kind::BuiltIn(HEAD) => Node::Head(argument(0)),
                Kind::BuiltIn(TAIL) => Node::Tail(argument(0)),
                Kind::BuiltIn(_) => {
                    Node::Operate(Operation::Plus.on(Numbers::Natural), heap.add(Node::Small(1)), argument(0))
                }
            };
            if built.len() + 1 == self.instructions.len() {
                return node;
            }
            built.push(if let Node::Alias(existing) = node { existing } else { heap.add(node) });
        }
        unreachable!("a term has a root")
    }
}

impl Kind {
    fn of(head: Head, spec: &Spec) -> Self {
        let (signature, symbol) = match head {
            Head::Variable(variable) => return Self::Variable(variable.0 as usize),
            Head::Symbol(symbol) => (spec.signature(), symbol),
        };
        match (signature.code(symbol), signature.arity(symbol), &signature.entry(symbol).role) {
            _ if [CONS, HEAD, TAIL, SUCCESSOR].contains(&symbol) => Self::BuiltIn(symbol),
            (Some(code), 0, _) => Self::Leaf(Node::Small(code)),
            (Some(code), ..) => Self::Construct(code),
            (.., Role::Number) => Self::Big(signature.number(symbol).unwrap_or_default().into()),
            (.., Role::Failure(_)) => Self::Leaf(Node::Failure(symbol)),
            (_, 0, _) => Self::Shared(symbol.0),
            _ => Operator::of(symbol).map_or(Self::Call(symbol), Self::Operate),
        }
    }
}
