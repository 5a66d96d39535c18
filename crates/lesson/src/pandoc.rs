//! Pandoc's attributes, as in `## One {#one .unnumbered}` and a fence with `{.haskell}`.

/// The words in the braces that end a text, if each is `#id`, `.class`, `key=value` or `-`, and what is before them.
fn attributes(text: &str) -> Option<(&str, Vec<&str>)> {
    let (before, inner) = text.trim_end().strip_suffix('}')?.rsplit_once('{')?;
    let is_name = |name: &str| name.starts_with(char::is_alphabetic);
    let is_attribute = |word: &&str| match word.strip_prefix(['#', '.']) {
        Some(name) => is_name(name),
        None => *word == "-" || word.split_once('=').is_some_and(|(key, _)| key.len() > 1 && is_name(key)),
    };
    let words = Vec::from_iter(inner.split_whitespace());
    (!words.is_empty() && words.iter().all(is_attribute)).then_some((before.trim_end(), words))
}

/// The last words of a heading without their attributes, and the address that those give.
pub fn heading(text: &str) -> Option<(&str, Option<&str>)> {
    attributes(text).map(|(before, words)| (before, words.iter().find_map(|word| word.strip_prefix('#'))))
}

/// The words after a fence, as they are written without Pandoc. Of the classes after the language, only `roles` count.
pub fn fence_info(info: &str, roles: &[&str]) -> String {
    let Some((language, words)) = attributes(info) else { return info.into() };
    let mut plain = Vec::from_iter((!language.is_empty()).then(|| language.to_owned()));
    for class in words.iter().filter_map(|word| word.strip_prefix('.')) {
        plain.extend((plain.is_empty() || roles.contains(&class)).then(|| class.into()));
    }
    plain.extend(words.iter().filter_map(|word| word.strip_prefix('#')).map(|id| format!("id={id}")));
    plain.extend(words.iter().filter(|word| word.contains('=')).map(|setting| setting.to_string()));
    plain.join(" ")
}
