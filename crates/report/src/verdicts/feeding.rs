//! Says which elements keep a filter fed.

use crate::logic::algebra::Writer;
use wellspring_kernel::logic::algebra::Algebra;
use wellspring_kernel::proof::Feed;
use wellspring_rewriting::{Block, Budget, Section};
use wellspring_spec::{Spec, Variables, abridged};

pub fn explain(spec: &Spec, feeds: &[Feed], ending: &str) -> Section {
    let signature = spec.signature();
    let algebra = Algebra::new(spec, &[], &Budget::unlimited());
    let sentence = |Feed { call, from, window, gap }: &Feed| {
        let source = call.at(1).symbol().filter(|_| !call.is_ground());
        let names = Variables::of_sorts(source.map_or(&[], |root| &signature.entry(root).parameters), signature).names;
        let call = abridged(&signature.show(call, &names));
        let index = Writer::new(&algebra).index(*from);
        Block::Text(match window {
            1 => format!("`{call}` lets element `{index}` through, for every `n`."),
            _ if *gap == 1 => {
                format!("`{call}` lets through one of the {window} elements from `{index}` on, for every `n`.")
            }
            _ => {
                format!("`{call}` lets through one of {window} elements, {gap} apart from `{index}` on, for every `n`.")
            }
        })
    };
    Section::new("No filter waits for ever", feeds.iter().map(sentence).chain([Block::text(ending)]))
}
