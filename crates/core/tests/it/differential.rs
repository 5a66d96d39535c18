//! Holds the verdicts on generated specifications against brute force, which uses only the oracle.

use crate::generate::{Generated, Generator};
use crate::oracle::Oracle;
use crate::{elements, seeds, spec};
use std::collections::HashMap;
use std::time::Duration;
use wellspring::{Budget, Solution, Verdict};

type Prefixes = HashMap<String, Vec<String>>;

/// The specification with a name for each right side, so that the oracle can evaluate it.
fn oracle(generated: &Generated) -> Oracle {
    let rights = String::from_iter(generated.constants.iter().map(|(name, right)| format!("right{name} = {right}\n")));
    Oracle::new(&spec(&(generated.text() + &rights)))
}

/// How many elements of the right sides follow from these prefixes, unless one of them disagrees.
fn confirmed(oracle: &mut Oracle, prefixes: &Prefixes, length: usize) -> Option<usize> {
    oracle.assumed.clone_from(prefixes);
    let mut count = 0;
    for (name, prefix) in prefixes {
        for (index, value) in prefix.iter().enumerate().take(length) {
            count += oracle
                .element(&format!("right{name}"), index)
                .map_or(Some(0), |found| (found == *value).then_some(1))?;
        }
    }
    Some(count)
}

/// All consistent prefixes of the greatest length, up to 8, at which there are few enough to list.
fn brute_force(generated: &Generated, oracle: &mut Oracle) -> Vec<Prefixes> {
    let names = Vec::from_iter(generated.constants.iter().map(|(name, _)| name.clone()).filter(|name| name != "alt"));
    let mut alive = vec![Prefixes::from_iter(names.iter().map(|name| (name.clone(), Vec::new())))];
    for name in names.iter().cycle().take(8 * names.len()) {
        if alive.len() > 30 {
            break;
        }
        let longer = alive.iter().flat_map(|prefixes| {
            (0..generated.alphabet).map(|digit| {
                let mut prefixes = prefixes.clone();
                prefixes.get_mut(name).unwrap().push(digit.to_string());
                prefixes
            })
        });
        alive = longer.filter(|prefixes| confirmed(oracle, prefixes, usize::MAX).is_some()).collect();
    }
    alive
}

fn prefixes_of(solution: &Solution, like: &Prefixes, length: usize) -> Prefixes {
    like.keys().map(|name| (name.clone(), elements(&mut solution.stream(name).unwrap(), length).0)).collect()
}

#[test]
fn verdicts_agree_with_brute_force_and_survive_disguise() {
    let (mut tally, mut total_confirmed) = (HashMap::new(), 0);
    for seed in 0..seeds(120) {
        let generated = Generator::new(seed).spec();
        let (text, budget) = (generated.text(), || Budget::new(Duration::from_millis(400)));
        let report = spec(&text).check(&budget(), &mut |_| {});
        assert!(!report.reason.contains("checker"), "{}\n{text}", report.reason);
        *tally.entry(format!("{:?}", report.verdict)).or_insert(0) += 1;
        let disguised = spec(&generated.disguised()).solve(&budget()).0;
        assert!(disguised == report.verdict || [disguised, report.verdict].contains(&Verdict::Unknown), "{text}");

        let mut oracle = oracle(&generated);
        let alive = brute_force(&generated, &mut oracle);
        assert!(!alive.is_empty() || report.solutions.is_empty(), "a solution that brute force refutes\n{text}");
        // Nesting makes each element cost twice the last.
        let length = if text.contains("nest") { 8 } else { 60 };
        let solved = Vec::from_iter(report.solutions.iter().map(|solution| prefixes_of(solution, &alive[0], length)));
        for prefixes in &solved {
            assert!(
                prefixes.values().all(|prefix| prefix.len() == length) || text.contains("word") || length == 8,
                "{text}"
            );
            total_confirmed += confirmed(&mut oracle, prefixes, 40)
                .unwrap_or_else(|| panic!("{prefixes:?} is no solution of\n{text}"));
        }
        // Where the count is exact, a prefix that reproduces itself and then keeps going is a solution that must be listed.
        for mut prefixes in alive.into_iter().filter(|_| report.solution_count.is_some()) {
            let grows = (0..24).all(|_| {
                prefixes.clone().into_iter().all(|(name, prefix)| {
                    oracle.assumed.clone_from(&prefixes);
                    oracle
                        .element(&format!("right{name}"), prefix.len())
                        .map(|next| prefixes.get_mut(&name).unwrap().push(next))
                        .is_some()
                })
            });
            if grows && confirmed(&mut oracle, &prefixes, usize::MAX) == Some(prefixes.values().map(Vec::len).sum()) {
                let agrees = |found: &Prefixes| {
                    found
                        .iter()
                        .all(|(name, prefix)| prefix.iter().zip(&prefixes[name]).all(|(one, other)| one == other))
                };
                assert!(solved.iter().any(agrees), "{prefixes:?} is missed by {}\n{text}", report.headline);
            }
        }
    }
    assert!(
        ["WellDefined", "NoSolution", "ManySolutions"].iter().all(|verdict| tally.get(*verdict) >= Some(&3)),
        "{tally:?}"
    );
    assert!(total_confirmed > 1000);
}
