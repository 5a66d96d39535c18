//! Keeps the top level of a proof short, and gives each argument once.

use crate::wording::sections;
use rustc_hash::FxHashSet;
use wellspring_rewriting::{Block, Section};

const MOST_STEPS: usize = 4;

/// The argument for the verdict, and then what else was found.
pub fn outline(mut argument: Vec<Section>, mut asides: Vec<Section>) -> Vec<Section> {
    let mut told = FxHashSet::default();
    for step in argument.iter_mut().chain(&mut asides) {
        told.insert(step.to_string());
        leave_out_repeats(step, &mut told);
    }
    argument = folded(argument, MOST_STEPS - asides.len().min(1), |_| "The rest of the argument".into());
    let titles = |rest: &[Section]| Vec::from_iter(rest.iter().map(|section| &section.title[..])).join(". ");
    let asides = folded(asides, MOST_STEPS - argument.len(), titles);
    argument.into_iter().chain(asides).collect()
}

/// One count often shows both that there is one solution and that it is productive. The second time, it is only named.
fn leave_out_repeats(step: &mut Section, told: &mut FxHashSet<String>) {
    let mut repeated = Vec::new();
    step.blocks.retain(|block| match block {
        Block::Section(inner) if !told.insert(inner.to_string()) => {
            repeated.push(inner.title.clone());
            false
        }
        _ => true,
    });
    if let Some(first) = repeated.first() {
        let has_more = step.blocks.iter().any(|block| matches!(block, Block::Section(_)));
        let subject = if has_more { "The rest" } else { "The argument" };
        step.blocks.push(Block::Text(format!("{subject} is as above, under “{first}”.")));
    }
}

fn folded(mut steps: Vec<Section>, most: usize, title: impl Fn(&[Section]) -> String) -> Vec<Section> {
    if steps.len() > most {
        let rest = steps.split_off(most.saturating_sub(1));
        steps.push(Section::new(title(&rest), sections(rest)));
    }
    steps
}
