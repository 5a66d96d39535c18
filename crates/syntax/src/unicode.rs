//! Unicode normal forms. A browser has the tables already, and ours would be a tenth of the page's download.

pub use unicode_normalization::char::is_combining_mark;

/// NFKC.
pub fn folded(text: &str) -> String {
    if text.is_ascii() { text.into() } else { normalised(text, "NFKC") }
}

/// NFD.
pub fn decomposed(text: &str) -> String {
    if text.is_ascii() { text.into() } else { normalised(text, "NFD") }
}

#[cfg(all(feature = "browser", target_arch = "wasm32"))]
fn normalised(text: &str, form: &str) -> String {
    js_sys::JsString::from(text).normalize(form).into()
}

#[cfg(not(all(feature = "browser", target_arch = "wasm32")))]
fn normalised(text: &str, form: &str) -> String {
    use unicode_normalization::UnicodeNormalization;
    if form == "NFD" { text.nfd().collect() } else { text.nfkc().collect() }
}
