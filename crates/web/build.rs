fn main() {
    if std::env::var("CARGO_CFG_TARGET_ARCH").as_deref() == Ok("wasm32") {
        // Past this, an allocation fails and the page starts a fresh worker, rather than the browser ending the tab.
        println!("cargo::rustc-link-arg=--max-memory={}", 1 << 30);
    }
}
