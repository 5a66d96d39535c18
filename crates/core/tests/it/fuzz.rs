//! Mutates correct input and feeds it to every reader. `WELLSPRING_SEEDS` makes the run longer.

use crate::suite::{CORRECT, EVERYDAY, SEQUENCES, files};
use crate::{seeds, spec};
use base64::Engine;
use fastrand::Rng;
use std::time::Duration;
use wellspring::{Budget, CircVariant, Format, Link, Spec, decode, editor};
use wellspring_rewriting::System;

const PIECES: &str = "( ) , : :: = -> ; . | + * _ \n 0 1 2 x s c head( tail( cons( data claim Nat # σ 😀 \u{301} \u{200b} ' \" ` \0 4294967296 \
    if then else and not mod - / ^ < == \\ \\x-> ⋎ #:: % morphism map( true [] (0,1) Int \
    (rule (fun (VAR :k [ ] { } -1e999 null";

fn mutated(samples: &[String], pieces: &str, random: &mut Rng) -> Vec<u8> {
    let mut bytes = random.choice(samples).unwrap().clone().into_bytes();
    let pieces = Vec::from_iter(pieces.split(' '));
    for _ in 0..random.usize(1..4) {
        let start = random.usize(..=bytes.len());
        let end = bytes.len().min(start + [0, 1, 1, 4, 30][random.usize(..5)]);
        let other = random.choice(samples).unwrap();
        let insert = match random.u8(..12) {
            0 => vec![random.u8(..)],
            1..3 => Vec::new(),
            3..5 => format!("\n{}\n", random.choice(Vec::from_iter(other.lines())).unwrap_or_default()).into(),
            5 => format!(" {} ", random.choice(&pieces).unwrap()).into(),
            _ => random.choice(&pieces).unwrap().as_bytes().into(),
        };
        bytes.splice(start..end, insert);
    }
    bytes
}

const SEQUENCE_PIECES: &str = "( ) { } [ ] , ; . .. = -> + - * / ^ ! | \n 0 1 2 1.5 1000000 n k x a a( a_ (n-1) (2n) ' ² ₙ ⌊ \
    for if then else otherwise is odd and with >= mod Sum_{k=0..n} Sum_{d|n} sum( floor( sqrt( binomial( series G.f.: claim \
    axiom: angle: F";

fn texts(folders: &[&str]) -> Vec<String> {
    let uncommented =
        |text: String| text.lines().filter(|line| !line.starts_with('#')).map(|line| format!("{line}\n")).collect();
    files(folders).into_iter().map(|(_, text)| uncommented(text)).collect()
}

fn brief() -> Budget {
    Budget::new(Duration::from_millis(8))
}

fn fuzz(samples: &[String], count: u64, check: impl Fn(&[u8]) -> bool + std::panic::RefUnwindSafe) {
    fuzz_with(samples, PIECES, count, check);
}

/// Runs the check on mutations, and names the input if it panics. `pieces` are what it inserts, between spaces.
pub fn fuzz_with(
    samples: &[String],
    pieces: &str,
    count: u64,
    check: impl Fn(&[u8]) -> bool + std::panic::RefUnwindSafe,
) {
    let outcomes = (0..seeds(count)).map(|seed| {
        let bytes = mutated(samples, pieces, &mut Rng::with_seed(seed));
        std::panic::catch_unwind(|| check(&bytes))
            .unwrap_or_else(|_| panic!("seed {seed}:\n{}", String::from_utf8_lossy(&bytes)))
    });
    let accepted = outcomes.filter(|is_accepted| *is_accepted).count() as u64;
    assert!(0 < accepted && accepted < seeds(count));
}

#[test]
fn specifications() {
    fuzz(&texts(&[&CORRECT[..], &["errors", EVERYDAY, EVERYDAY, EVERYDAY]].concat()), 4000, goes_through_everything);
}

#[test]
fn sequences() {
    fuzz_with(&texts(&[SEQUENCES]), SEQUENCE_PIECES, 2000, goes_through_everything);
}

/// Returns whether it reads.
fn goes_through_everything(bytes: &[u8]) -> bool {
    let text = decode(bytes);
    for diagnostic in editor::analyse(&text).diagnostics {
        let mut spans = [diagnostic.span].into_iter().chain(diagnostic.fixes.into_iter().map(|fix| fix.span));
        assert!(spans.all(|span| text.get(span).is_some()));
    }
    let Ok(parsed) = Spec::parse_as(&text, wellspring::Notation::Stream) else { return false };
    assert_eq!(spec(&parsed.to_string()).to_string(), parsed.to_string());
    let proper = parsed.unfold().unwrap();
    spec(&proper.to_string());
    assert!(proper.circ(CircVariant::Copies).is_ascii());
    if proper.check_exportable().is_ok() {
        let [wst, ari] =
            [Format::Wst, Format::Ari].map(|format| System::read(&proper.obs(format)).unwrap().write(Format::Wst));
        assert_eq!(wst, ari);
    }
    let report = parsed.check(&brief(), &mut |_| {});
    assert!(!report.to_string().contains("checker rejected"), "{report}");
    for name in parsed.constants() {
        _ = parsed.stream(&name).unwrap().extend(20, &brief());
    }
    editor::listing(&parsed, editor::Form::Unfolded, None).unwrap();
    true
}

#[test]
fn rewrite_systems() {
    let exports = |(_, text): (String, String)| {
        [Format::Wst, Format::Ari].map(|format| spec(&text).unfold().unwrap().obs(format))
    };
    fuzz(&Vec::from_iter(files(&["paper"]).into_iter().flat_map(exports)), 4000, |bytes| {
        let text = decode(bytes);
        let system = System::read(&text).inspect_err(|error| assert!(text.get(error.span.clone()).is_some()));
        system
            .inspect(|system| {
                assert!(
                    !format!("{:?}", system.prove_termination(&brief(), &mut |_| {}).explain())
                        .contains("checker rejected")
                )
            })
            .is_ok()
    });
}

/// The checksum stops most damage at the door, so this damages the contents and packs them properly.
#[test]
fn links() {
    fuzz(&[serde_json::to_string(&Link::new("c = 0 : c")).unwrap()], 4000, |bytes| {
        assert!(Link::decode(&String::from_utf8_lossy(bytes)).is_err());
        let packed = base64::engine::general_purpose::URL_SAFE_NO_PAD
            .encode(miniz_oxide::deflate::compress_to_vec_zlib(bytes, 1));
        Link::decode(&format!("v1.{packed}"))
            .inspect(|link| assert_eq!(Link::decode(&link.encode().unwrap()).as_ref(), Ok(link)))
            .is_ok()
    });
}
