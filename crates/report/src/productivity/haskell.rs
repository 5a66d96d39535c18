//! For Haskell, the first question is whether each list is productive. The paper's question comes after it.

use crate::answers::{Productivity, ProductivityStatus, Report, Verdict};
use crate::productivity::stalls::{line_of, quoted};
use std::time::Duration;
use wellspring_eval::{Blockage, blockage};
use wellspring_kernel::Knowledge;
use wellspring_language::{Fix, Notation, Reading, Unread};
use wellspring_rewriting::{Block, Budget, Section};
use wellspring_search::Inquiry;
use wellspring_spec::{Cause, Span, listed};

const TIME_FOR_FIXES: Duration = Duration::from_millis(500);
pub const WHAT_IS_READ: &str = "Only lists, claims, and what they need are read.";
const MOST_TOLD: usize = 4;

/// An answer for each definition that may be a list, but is not read.
pub fn unread(reading: &Reading) -> impl Iterator<Item = Productivity> {
    reading.unread.iter().map(|Unread { name, error, .. }| Productivity {
        term: name.clone(),
        status: ProductivityStatus::Unknown,
        reason: format!("`{name}` is not read: on line {}, {}", line_of(&reading.text, &error.span), error.message),
        stalls: false,
    })
}

pub fn lead_with_productivity(report: &mut Report, section: Option<Section>, reading: &Reading, knowledge: &Knowledge) {
    let spec = &reading.spec;
    let may_end =
        |name: &str| spec.signature().find(name).is_some_and(|list| spec.failures(list).contains(&&Cause::End));
    let stall = |name: &str| knowledge.stalls().iter().find(|(term, _)| term.symbol() == spec.signature().find(name));
    let just_ends = |name: &str| {
        let blocked = || stall(name).and_then(|(term, index)| blockage(&knowledge.typed().program, term, *index));
        may_end(name) && matches!(blocked(), None | Some(Blockage::Failure(Cause::End | Cause::Unreachable)))
    };
    let is_plain = |list: &Productivity| {
        list.status == ProductivityStatus::Productive
            && spec.signature().find(&list.term).is_some_and(|own| spec.failures(own).is_empty())
    };
    let mut lists = Vec::from_iter(&report.productivity);
    // A finite list beside infinite ones is most often meant to be so.
    lists.sort_by_cached_key(|list| match list.status {
        ProductivityStatus::NotProductive if just_ends(&list.term) => 4usize,
        ProductivityStatus::NotProductive => 0,
        ProductivityStatus::Unknown => 1,
        ProductivityStatus::Productive => 2 + usize::from(is_plain(list)),
    });
    let plain = Vec::from_iter(lists.iter().filter(|list| is_plain(list)).map(|list| format!("`{}`", list.term)));
    let mut sentences = Vec::from_iter(lists.iter().map(|list| list.reason.clone()));
    if let Some(first) = lists.iter().position(|list| is_plain(list)).filter(|_| plain.len() > 1) {
        sentences.splice(first..first + plain.len(), [format!("{} are productive", listed(plain))]);
    }
    let count = match report.verdict {
        Verdict::WellDefined => "have exactly one solution",
        Verdict::NoSolution => "have no solution",
        Verdict::ManySolutions => "have many solutions",
        Verdict::Unknown if report.fixed.len() == lists.len() => "give each list exactly one value",
        Verdict::Unknown => "may have one solution, none or many",
    };
    let stalled = Vec::from_iter(
        lists
            .iter()
            .filter(|list| list.status == ProductivityStatus::NotProductive && !may_end(&list.term))
            .map(|list| list.term.as_str()),
    );
    report.fixes.extend(
        (!stalled.is_empty() && !knowledge.stalls().is_empty()).then(|| lazier_patterns(reading, &stalled)).flatten(),
    );
    report.productive = lists.first().map(|first| first.status);
    let details = std::mem::take(&mut report.proof).into_iter().map(Block::Section);
    let equations = Section::new(
        format!("As equations, they {count}"),
        [Block::Text(std::mem::take(&mut report.reason))].into_iter().chain(details),
    );
    report.proof = section.into_iter().chain([equations]).collect();
    report.solutions.clear();
    (report.headline, report.reason) = match sentences.split_first() {
        Some((first, others)) => (
            first.clone(),
            String::from_iter(others.iter().take(MOST_TOLD).map(|other| format!("{other}. ")))
                + &format!("As equations, the definitions {count}."),
        ),
        None => ("No list is defined".into(), WHAT_IS_READ.into()),
    };
}

/// A `~` before one pattern, or before all of one clause's, after which these lists are proved productive.
fn lazier_patterns(reading: &Reading, stalled: &[&str]) -> Option<Fix> {
    let text = &reading.text;
    let budget = Budget::new(TIME_FOR_FIXES);
    let are_neighbours =
        |one: &Span, other: &Span| text.get(one.end..other.start).is_some_and(|between| !between.contains(['\n', '=']));
    let several = reading.strict_patterns.chunk_by(are_neighbours).filter(|patterns| patterns.len() > 1);
    reading.strict_patterns.chunks(1).chain(several).take_while(|_| !budget.is_spent()).find_map(|patterns| {
        let span = patterns[0].start..patterns[patterns.len() - 1].end;
        let mut lazy = String::new();
        for (index, pattern) in patterns.iter().enumerate() {
            let gap = index.checked_sub(1).map_or("", |before| &text[patterns[before].end..pattern.start]);
            let is_tight = text[..pattern.start].ends_with(|last: char| !last.is_whitespace());
            let own = &text[pattern.clone()];
            lazy.extend([gap, if is_tight { " ~" } else { "~" }, own.starts_with('(').then_some(own)?]);
        }
        let mended =
            Reading::in_notation(&[&text[..span.start], &lazy, &text[span.end..]].concat(), Notation::Haskell).ok()?;
        let knowledge = Inquiry::productivity(&mended.spec, &budget);
        let is_mended = |name: &&str| {
            mended.spec.signature().find(name).is_some_and(|list| {
                knowledge.is_productive(list)
                    && !knowledge.is_finite(list)
                    && knowledge.stalls().iter().all(|(term, _)| term.symbol() != Some(list))
            })
        };
        let title = format!("Make the pattern {} lazy, with `~`", quoted(text, &span));
        stalled.iter().all(is_mended).then(|| Fix::new(title, span, lazy))
    })
}
