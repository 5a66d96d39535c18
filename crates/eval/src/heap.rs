//! The graph that the machine reduces, and its copying collector.

use crate::limits;
use crate::value::Value;
use wellspring_rewriting::Symbol;
use wellspring_spec::{Number, Operator, Place, Within};

pub type NodeId = u32;

/// Where a run of nodes starts in `Heap::lists`. Its length is stored just before it.
pub type ListId = u32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Node {
    Cons(NodeId, NodeId),
    Small(u32),
    /// Any other machine integer, by its low and high halves.
    Wide(u32, u32),
    Big(u32),
    /// A constructor, by its code, whose arguments are evaluated all the way down.
    Constructed(u32, ListId),
    /// The same before that is known. It is enough for a left side to test.
    Construct(u32, ListId),

    Call(Symbol, ListId),
    Head(NodeId),
    Tail(NodeId),
    Alias(NodeId),
    /// With one operand, it has that twice.
    Operate(Operator, NodeId, NodeId),
    Failure(Symbol),
    /// A number less one that it is known to reach.
    Less(NodeId, u32),

    /// An element, by stream and index, that nothing is assumed about yet.
    Hole(u32, u32),
    /// All elements of such a stream from an index on.
    Holes(u32, u32),

    /// Only during collection.
    Moved(NodeId),
}

impl Node {
    #[inline(always)]
    pub fn of_integer(integer: i64) -> Self {
        u32::try_from(integer).map_or(Self::Wide(integer as u32, (integer >> 32) as u32), Self::Small)
    }

    #[inline(always)]
    pub fn integer(self) -> Option<i64> {
        match self {
            Self::Small(small) => Some(small.into()),
            Self::Wide(low, high) => Some(i64::from(high) << 32 | i64::from(low)),
            _ => None,
        }
    }

    /// Whether its root is known.
    pub fn is_value(self) -> bool {
        matches!(
            self,
            Self::Cons(..)
                | Self::Small(_)
                | Self::Wide(..)
                | Self::Big(_)
                | Self::Constructed(..)
                | Self::Construct(..)
        )
    }

    /// Whether it is an element that can be written out.
    pub fn is_complete(self) -> bool {
        self.is_value() && !matches!(self, Self::Construct(..))
    }
}

#[derive(Clone, Default)]
pub struct Heap {
    nodes: Vec<Node>,
    lists: Vec<NodeId>,
    numbers: Vec<Number>,
    number_bytes: usize,
}

impl std::ops::Index<NodeId> for Heap {
    type Output = Node;
    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id as usize]
    }
}

impl std::ops::IndexMut<NodeId> for Heap {
    fn index_mut(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id as usize]
    }
}

impl Heap {
    pub fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() as NodeId - 1
    }

    pub fn add_list(&mut self, items: impl ExactSizeIterator<Item = NodeId>) -> ListId {
        self.lists.push(items.len() as u32);
        let start = self.lists.len() as ListId;
        self.lists.extend(items);
        start
    }

    pub fn list(&self, start: ListId) -> &[NodeId] {
        &self.lists[start as usize..][..self.lists[start as usize - 1] as usize]
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn bytes(&self) -> usize {
        self.nodes.len() * size_of::<Node>() + self.lists.len() * size_of::<NodeId>() + self.number_bytes
    }

    pub fn number_node(&mut self, number: Number) -> Node {
        number.to_i64().map(Node::of_integer).unwrap_or_else(|| {
            self.number_bytes += 48 + number.bits() as usize / 8;
            self.numbers.push(number);
            Node::Big(self.numbers.len() as u32 - 1)
        })
    }

    /// The number in an evaluated node.
    pub fn number(&self, id: NodeId) -> std::borrow::Cow<'_, Number> {
        match self[id] {
            Node::Big(index) => std::borrow::Cow::Borrowed(&self.numbers[index as usize]),
            other => std::borrow::Cow::Owned(other.integer().expect("sorts keep all else out of arithmetic").into()),
        }
    }

    pub fn value_node(&mut self, value: &Value) -> Node {
        match value {
            Value::Small(code) => Node::Small(*code),
            Value::Big(number) => self.number_node((**number).clone()),
            Value::Tree(parts) => {
                let mut built = Vec::new();
                for (part, arity) in parts.iter().rev() {
                    let node = match self.value_node(part) {
                        Node::Small(code) if *arity > 0 => {
                            Node::Constructed(code, self.add_list(built.drain(built.len() - *arity as usize..).rev()))
                        }
                        leaf => leaf,
                    };
                    built.push(self.add(node));
                }
                self[built[0]]
            }
        }
    }

    /// The node at a place, or the unevaluated node that is in the way.
    pub fn locate(&self, arguments: &[NodeId], place: &Place) -> Result<NodeId, NodeId> {
        place.fields.iter().try_fold(self.reach(arguments[place.argument], place.within)?, |id, field| match self[id] {
            Node::Constructed(_, fields) | Node::Construct(_, fields) => Ok(self.list(fields)[*field]),
            Node::Cons(first, rest) => Ok([first, rest][*field]),
            _ => Err(id),
        })
    }

    pub fn reach(&self, stream: NodeId, within: Within) -> Result<NodeId, NodeId> {
        let parts = |id: NodeId| if let Node::Cons(first, rest) = self[id] { Ok((first, rest)) } else { Err(id) };
        let (Within::Rest(skipped) | Within::Element(skipped)) = within;
        let rest = (0..skipped).try_fold(stream, |id, _| parts(id).map(|(_, rest)| rest))?;
        if within == Within::Element(skipped) { parts(rest).map(|(first, _)| first) } else { Ok(rest) }
    }

    /// The element in a complete node, unless it is too large to write out or holds a stream.
    pub fn value(&self, id: NodeId) -> Option<Value> {
        let leaf = |id: NodeId| match self[id] {
            Node::Small(code) | Node::Constructed(code, _) => Some(Value::Small(code)),
            Node::Wide(..) | Node::Big(_) => Some(Value::Big(self.number(id).into_owned().into())),
            _ => None,
        };
        if !matches!(self[id], Node::Constructed(..)) {
            return leaf(id);
        }
        let (mut parts, mut pending) = (Vec::new(), vec![id]);
        while let Some(id) = pending.pop() {
            let fields = if let Node::Constructed(_, list) = self[id] { self.list(list) } else { &[] };
            parts.push((leaf(id).filter(|_| parts.len() < limits::ELEMENT_SIZE)?, fields.len() as u32));
            pending.extend(fields.iter().rev());
        }
        Some(Value::Tree(parts.into()))
    }

    /// Keeps only what the roots and the pinned ones among the first nodes reach. Those nodes keep their ids.
    pub fn collect<'a>(&mut self, is_pinned: &[bool], roots: impl Iterator<Item = &'a mut NodeId>) {
        let mut old = std::mem::take(self);
        // Reserved once, because growing by doubling would need more at the peak.
        self.nodes.reserve_exact(old.nodes.len());
        for (id, is_pinned) in (0..).zip(is_pinned) {
            self.nodes.push(if *is_pinned {
                std::mem::replace(&mut old[id], Node::Moved(id))
            } else {
                Node::Failure(Symbol(id))
            });
        }
        let mut copier = Copier { small: [None; 16], numbers: vec![None; old.numbers.len()], old, new: self };
        roots.for_each(|root| *root = copier.node(*root));
        let mut scanned = 0;
        while scanned < copier.new.nodes.len() {
            copier.new.nodes[scanned] = copier.children(copier.new.nodes[scanned]);
            scanned += 1;
        }
    }
}

struct Copier<'a> {
    old: Heap,
    new: &'a mut Heap,
    /// One shared node for each of the commonest values.
    small: [Option<NodeId>; 16],
    numbers: Vec<Option<Node>>,
}

impl Copier<'_> {
    fn node(&mut self, id: NodeId) -> NodeId {
        let copy = match self.old[id] {
            Node::Moved(copy) => return copy,
            node @ Node::Small(code @ ..16) => *self.small[code as usize].get_or_insert_with(|| self.new.add(node)),
            node => self.new.add(node),
        };
        self.old[id] = Node::Moved(copy);
        copy
    }

    fn list(&mut self, list: ListId) -> ListId {
        let start = self.new.add_list(self.old.list(list).iter().copied());
        for index in start as usize..self.new.lists.len() {
            self.new.lists[index] = self.node(self.new.lists[index]);
        }
        start
    }

    fn children(&mut self, node: Node) -> Node {
        match node {
            Node::Cons(first, rest) => Node::Cons(self.node(first), self.node(rest)),
            Node::Operate(operator, left, right) => Node::Operate(operator, self.node(left), self.node(right)),
            Node::Less(inner, count) => Node::Less(self.node(inner), count),
            Node::Head(inner) => Node::Head(self.node(inner)),
            Node::Tail(inner) => Node::Tail(self.node(inner)),
            Node::Alias(inner) => Node::Alias(self.node(inner)),
            Node::Call(symbol, list) => Node::Call(symbol, self.list(list)),
            Node::Construct(code, list) => Node::Construct(code, self.list(list)),
            Node::Constructed(code, list) => Node::Constructed(code, self.list(list)),
            Node::Big(index) => *self.numbers[index as usize]
                .get_or_insert_with(|| self.new.number_node(std::mem::take(&mut self.old.numbers[index as usize]))),
            Node::Small(_) | Node::Wide(..) | Node::Failure(_) | Node::Hole(..) | Node::Holes(..) | Node::Moved(_) => {
                node
            }
        }
    }
}
