//! The licence notices of the crates that a program holds, as `cargo bundle-licenses` finds them.

use crate::shell::{output, project_command, project_root};
use crate::tools::cargo_tool;
use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::PathBuf;
use std::process::Command;

const TOOL: &str = "cargo-bundle-licenses";
const TOOL_VERSION: &str = "5.0.0";

/// What the tool has in the place of a text that a crate does not ship.
const NO_TEXT: &str = "NOT FOUND";

const STANDARD_LIBRARY: &str =
    "Rust's standard library is under the MIT licence or the Apache licence 2.0, as its user chooses.\n";

#[derive(Deserialize)]
struct Bundle {
    third_party_libraries: Vec<Library>,
}

#[derive(Deserialize)]
struct Library {
    package_name: String,
    package_version: String,
    licenses: Vec<Licence>,
}

#[derive(Deserialize)]
struct Licence {
    license: String,
    text: String,
}

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    authors: Vec<String>,
    manifest_path: PathBuf,
}

/// Writes those for the crate in this folder of `crates/`, and gives the file.
pub fn write(folder: &str) -> Result<PathBuf> {
    let found = Command::new(cargo_tool(TOOL, TOOL, TOOL_VERSION, &["--locked"])?)
        .args(["--format", "json", "--prefer", "MIT"])
        .current_dir(project_root().join("crates").join(folder))
        .output()?;
    ensure!(found.status.success(), "{TOOL} failed: {}", String::from_utf8_lossy(&found.stderr));
    let bundle: Bundle = serde_json::from_slice(&found.stdout).with_context(|| format!("{TOOL} gave no JSON"))?;
    let notices = project_root().join("target/notices");
    fs::create_dir_all(&notices)?;
    let file = notices.join(format!("{folder}.txt"));
    fs::write(&file, as_text(bundle, &packages()?))?;
    Ok(file)
}

/// Each text once, under the names of all the crates that have it.
fn as_text(bundle: Bundle, packages: &[Package]) -> String {
    let mut holders: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for library in bundle.third_party_libraries.into_iter().filter(|own| !own.package_name.starts_with("wellspring")) {
        let package = packages.iter().find(|known| known.name == library.package_name);
        for Licence { license, text } in library.licenses {
            let texts = package.filter(|_| text == NO_TEXT).map_or(vec![text], |own| other_texts(own, &license));
            for text in texts {
                holders
                    .entry(text)
                    .or_default()
                    .insert(format!("{} {}", library.package_name, library.package_version));
            }
        }
    }
    let notice = |(text, names): (String, BTreeSet<String>)| {
        format!("\n--- {} ---\n\n{}\n", Vec::from_iter(names).join(", "), text.trim())
    };
    [STANDARD_LIBRARY.to_owned()].into_iter().chain(holders.into_iter().map(notice)).collect()
}

/// For a crate without a licence file: its authors, and the notices that lie beside its fonts.
fn other_texts(package: &Package, licence: &str) -> Vec<String> {
    let fonts = fs::read_dir(package.manifest_path.with_file_name("fonts")).into_iter().flatten().flatten();
    let files = fonts.map(|entry| entry.path()).filter(|path| path.extension().is_some_and(|ending| ending == "txt"));
    let credit = format!("By {}, under the licence {licence}.", package.authors.join(", "));
    files.filter_map(|path| fs::read_to_string(path).ok()).chain([credit]).collect()
}

fn packages() -> Result<Vec<Package>> {
    let json = output(project_command("cargo").args(["metadata", "--locked", "--format-version", "1"]));
    Ok(serde_json::from_str::<Metadata>(&json.context("`cargo metadata` failed")?)?.packages)
}
