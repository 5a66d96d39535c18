//! The examples in the docs: each fenced block, by the language that its fence names.

use crate::expectations::{check, generous};
use libtest_mimic::Trial;
use std::path::Path;
use wellspring::Notation;
use wellspring_rewriting::{Answer, System};

/// The tests of the command run the `sh` blocks, and those of lessons the `markdown` ones. The others are no examples.
const NOT_RUN_HERE: [&str; 7] = ["sh", "markdown", "text", "json", "html", "rust", "yaml"];

pub fn trials() -> Vec<Trial> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let pages = ["README.md", "CONTRIBUTING.md"]
        .map(|name| root.join(name))
        .into_iter()
        .chain(crate::entries(&root.join("docs")));
    let mut trials = Vec::new();
    for page in pages.filter(|page| page.extension().is_some_and(|extension| extension == "md")) {
        let name = page.strip_prefix(&root).unwrap().display().to_string();
        for (line, language, body) in blocks(&std::fs::read_to_string(&page).unwrap()) {
            if !NOT_RUN_HERE.contains(&language.as_str()) {
                trials.push(Trial::test(format!("{name}:{line}"), move || {
                    run(&language, &body);
                    Ok(())
                }));
            }
        }
    }
    trials
}

fn run(language: &str, body: &str) {
    match language {
        "stream" => _ = check(body, Some(Notation::Stream)),
        "haskell" => _ = check(body, Some(Notation::Haskell)),
        "trs" => {
            let expected = if body.contains("(COMMENT loops)") { Answer::No } else { Answer::Yes };
            assert_eq!(System::read(body).unwrap().prove_termination(&generous(), &mut |_| {}).answer(), expected);
        }
        _ => panic!("the fence does not name a language that is known"),
    }
}

/// The line, the language and the body of each fenced block.
fn blocks(page: &str) -> Vec<(usize, String, String)> {
    let mut blocks = Vec::new();
    let mut lines = (1..).zip(page.lines());
    while let Some((number, opening)) = lines.find(|(_, line)| line.starts_with("```")) {
        let language = opening.trim_start_matches('`');
        let fence = &opening[..opening.len() - language.len()];
        let body = lines.by_ref().map(|(_, line)| line).take_while(|line| *line != fence);
        blocks.push((number, language.into(), Vec::from_iter(body).join("\n")));
    }
    blocks
}
