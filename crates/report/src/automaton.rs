//! A stream's automaton, as the library's users get it.

use crate::claims::automatic::{diagram, live_states, place_of_element, why_not};
use crate::wording::Wording;
use std::fmt::{self, Write};
use std::str::FromStr;
use wellspring_automata::{Logic, Natural, Numeration};
use wellspring_language::{Diagnostic, parse_index};
use wellspring_rewriting::{Block, Budget, Section, Term};
use wellspring_search::Inquiry;
use wellspring_spec::{Spec, counted, listed};

/// A place in a stream, counted from 0, of any size. It is read from a text such as `12` or `10 ^ 100`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Index(Natural);

/// It is proved to give each element of a stream from the digits of its index, which it reads from the highest down.
#[derive(Clone, Debug)]
pub struct Automaton {
    numeration: Numeration,
    automaton: wellspring_automata::Automaton,
    /// By label, less one.
    elements: Vec<String>,
    /// For each element, how many of the others are less.
    ranks: Vec<usize>,
}

impl Index {
    /// None if it is too large.
    pub fn to_usize(&self) -> Option<usize> {
        (&self.0).try_into().ok()
    }

    /// The index so much further on.
    pub fn plus(&self, count: usize) -> Self {
        Self(&self.0 + count)
    }
}

impl FromStr for Index {
    type Err = Box<Diagnostic>;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        parse_index(text).map(Self)
    }
}

impl fmt::Display for Index {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// Fails with the reason, in a sentence in which backticks mark terms.
pub fn automaton(spec: &Spec, stream: &Term, budget: &Budget) -> Result<Automaton, String> {
    if stream.symbol().is_some_and(|root| spec.signature().first_index(root) != 0) {
        return Err(format!(
            "An automaton counts from 0, and {} starts later. Give it a term at 0.",
            spec.quote(stream)
        ));
    }
    ensure_elements(spec, stream, budget)?;
    let knowledge = Inquiry::automaton(spec, stream, budget).map_err(|trouble| why_not(spec, &trouble))?;
    let (numeration, (automaton, values)) = knowledge
        .automata()
        .first()
        .and_then(|(_, all)| Some((all.numeration(), all.of(stream)?)))
        .ok_or("It has no automaton.")?;
    let sort = spec.elements_of(stream);
    Ok(Automaton {
        numeration,
        automaton: automaton.clone(),
        elements: values.iter().map(|value| value.show(spec.signature(), sort)).collect(),
        ranks: values.iter().map(|value| values.iter().filter(|other| other.order(value).is_lt()).count()).collect(),
    })
}

/// What is proved of a stream holds of the one solution of its equations, which goes on even where GHC hangs.
pub(crate) fn ensure_elements(spec: &Spec, stream: &Term, budget: &Budget) -> Result<(), String> {
    if spec.signature().semantics.is_operational {
        let knowledge = Inquiry::productivity(spec, budget);
        let data = spec.data_functions();
        let mut lists = stream.symbols().filter(|symbol| spec.definition(*symbol).is_some() && !data.contains(symbol));
        if !lists.all(|symbol| knowledge.is_productive(symbol)) || spec.may_fail(stream.symbols()) {
            return Err(format!("{} is not shown to have all its elements.", spec.quote(stream)));
        }
    }
    Ok(())
}

impl Automaton {
    /// The element at an index, as it stands in a row.
    pub fn element(&self, index: &Index) -> &str {
        self.output(self.states_for(index).pop().unwrap_or(0)).unwrap_or_default()
    }

    fn states_for(&self, index: &Index) -> Vec<u32> {
        Logic::new(self.numeration, &Budget::unlimited()).trace(&self.automaton, &index.0)
    }

    fn output(&self, state: u32) -> Option<&str> {
        self.elements.get((self.automaton.label(state) as usize).checked_sub(1)?).map(String::as_str)
    }

    /// The digits of an index, and the states that they lead through. This serves the page.
    #[doc(hidden)]
    pub fn trace(&self, index: &Index) -> (Vec<u8>, Vec<u32>) {
        (self.numeration.digits(&index.0), self.states_for(index))
    }

    /// The live states are numbered as in every form that is shown.
    #[doc(hidden)]
    pub fn shown_number(&self, state: u32) -> usize {
        state as usize - usize::from(self.automaton.dead().is_some_and(|dead| dead < state))
    }

    /// Its size and numeration system in the title, and its states.
    pub fn describe(&self) -> Section {
        let count = live_states(&self.automaton).len();
        let title = format!("{} in {}", counted(count, "state"), self.numeration);
        Section::new(title, [diagram(&self.automaton, &|label| self.elements[place_of_element(label)].clone())])
    }

    fn parts(&self) -> (Vec<String>, Vec<(usize, String, usize)>) {
        match self.describe().blocks.pop() {
            Some(Block::Automaton { states, edges }) => (states, edges),
            _ => Default::default(),
        }
    }

    /// For Graphviz.
    pub fn dot(&self) -> String {
        let (states, edges) = self.parts();
        let mut text = String::from("digraph {\n  rankdir=LR;\n  start [shape=point];\n  start -> q0;\n");
        for (state, output) in states.iter().enumerate() {
            let escaped = output.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
            _ = writeln!(text, "  q{state} [shape=circle, label=\"q{state}/{escaped}\"];");
        }
        for (from, digits, to) in edges.iter() {
            _ = writeln!(text, "  q{from} -> q{to} [label=\"{digits}\"];");
        }
        text + "}\n"
    }

    /// As a word automaton for Walnut. Its outputs must be integers, so other elements are numbered from 0, in their order.
    pub fn walnut(&self) -> String {
        let (states, edges) = self.parts();
        let mut text = match self.numeration {
            Numeration::Base(base) => format!("msd_{base}\n"),
            Numeration::Fibonacci => "msd_fib\n".into(),
            Numeration::Pell => "msd_pell\n".into(),
            Numeration::Tribonacci => "msd_trib\n".into(),
        };
        for (state, output) in states.iter().enumerate() {
            let place = self.elements.iter().position(|element| element == output).filter(|_| !self.has_integers());
            _ = writeln!(text, "\n{state} {}", place.map_or(output.clone(), |place| self.ranks[place].to_string()));
            for (_, digits, to) in edges.iter().filter(|(from, ..)| *from == state) {
                for digit in digits.split(", ") {
                    _ = writeln!(text, "{digit} -> {to}");
                }
            }
        }
        text
    }

    /// What the outputs of [`walnut`](Self::walnut) stand for, in a sentence, unless they are the elements themselves.
    #[doc(hidden)]
    pub fn walnut_key(&self) -> Option<String> {
        let mut numbered = Vec::from_iter(self.ranks.iter().zip(&self.elements));
        numbered.sort_by_cached_key(|(rank, _)| **rank);
        let key = listed(numbered.into_iter().map(|(rank, element)| format!("{rank} is `{element}`")));
        (!self.has_integers()).then(|| format!("Walnut's outputs are numbers: {key}."))
    }

    fn has_integers(&self) -> bool {
        self.elements.iter().all(|element| element.parse::<i32>().is_ok())
    }
}
