//! Says so where an answer is true, but for a reason that its reader may not expect.

use crate::answers::Verdict;
use crate::wording::Wording;
use wellspring_language::Reading;
use wellspring_search::{Extension, Inquiry};
use wellspring_spec::{Equation, Spec, abridged, listed};

pub fn remarks(reading: &Reading, inquiry: &Inquiry, verdict: Verdict) -> Vec<String> {
    let spec = &reading.spec;
    let on_claims = (inquiry.extensions.iter().filter(|_| verdict != Verdict::NoSolution))
        .map(|(index, extension)| missing_functions(spec, &spec.claims()[*index], extension));
    reading.remarks.iter().cloned().chain(empty_model(reading)).chain(on_claims).collect()
}

fn empty_model(Reading { spec, guessed_streams, .. }: &Reading) -> Option<String> {
    let functions = spec.quote_names(spec.stream_symbols().filter(|symbol| !spec.signature().entry(*symbol).is_helper));
    (spec.has_no_ground_stream() && !functions.is_empty()).then(|| {
        let guess = match &guessed_streams[..] {
            [] => String::new(),
            names => {
                let names = listed(names.iter().map(|name| format!("`{name}`")));
                format!(" Nothing shows {names} to be data, and such a variable is taken for a stream.")
            }
        };
        format!(
            "The text names no stream to apply {functions} to, so it has one solution whatever their equations say.{guess}"
        )
    })
}

/// A claim's variables range over all streams, where the equations may have no solution although the verdict found one.
fn missing_functions(spec: &Spec, claim: &Equation, Extension { functions, wider }: &Extension) -> String {
    let wider = wider.as_ref().and_then(|wider| wider.verdict()).map(|(_, models)| Verdict::of(models));
    let claim = abridged(&spec.signature().show_equation(claim));
    let names = spec.quote_names(functions.iter().copied());
    match wider {
        Some(Verdict::NoSolution) => format!("`{claim}` is proved only because no such {names} exists on all streams."),
        _ => format!("`{claim}` holds for any {names} on all streams, but none is shown to exist there."),
    }
}
