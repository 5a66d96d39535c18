//! A verdict covers every ground term. Most readers ask about the streams that they named, so that comes first.

use crate::answers::{Report, Verdict};
use crate::wording::Wording;
use wellspring_kernel::Knowledge;
use wellspring_kernel::proof::Argument;
use wellspring_rewriting::Symbol;

pub fn lead_with_named_streams(report: &mut Report, knowledge: &Knowledge) {
    let spec = knowledge.spec();
    let is_well_defined = report.verdict == Verdict::WellDefined;
    let (fixed, open): (Vec<Symbol>, Vec<Symbol>) =
        spec.signature().named_constants().partition(|constant| is_well_defined || knowledge.is_fixed(*constant));
    report.fixed = fixed.iter().map(|constant| spec.signature().name(*constant).into_owned()).collect();
    if is_well_defined || fixed.is_empty() {
        return;
    }
    let names = spec.quote_names(fixed.iter().copied());
    let have = if fixed.len() == 1 { "has exactly one value" } else { "have exactly one value each" };
    let reason = match (knowledge.verdict(), report.verdict) {
        (Some((Argument::Witnesses { term, index, .. }, _)), _) if term.size() > 1 => {
            format!("The call {} is free: two solutions differ at its element {index}.", spec.quote(term))
        }
        _ => std::mem::take(&mut report.reason),
    };
    if !open.is_empty() && report.verdict == Verdict::NoSolution {
        report.reason = reason;
        return;
    }
    report.reason = match report.verdict {
        Verdict::NoSolution => format!("By the equations that they rest on, {names} {have}. {reason}"),
        _ if open.is_empty() => format!("{names} {have}. {reason}"),
        _ => format!("{reason} But {names} {have}."),
    };
    if open.is_empty() {
        let rest = match report.verdict {
            Verdict::NoSolution => "another term has no solution",
            Verdict::ManySolutions => "another term has many solutions",
            _ => "other terms are not known to be",
        };
        report.headline = format!("The named streams are well-defined; {rest}");
    }
}
