//! The set-up, on machines that differ from ours. `cargo xtask test` runs these once it has the tools.

use crate::shell::{output, project_command, project_root, run};
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

/// The program that `cargo xtask` runs, which is built beside its tests.
fn xtask() -> Command {
    Command::new(env::current_exe().unwrap().with_file_name(format!("xtask{}", env::consts::EXE_SUFFIX)))
}

fn empty_folder(name: &str) -> PathBuf {
    let folder = env::current_exe().unwrap().with_file_name(name);
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    fs::create_dir(&folder).unwrap();
    folder
}

#[test]
#[cfg(unix)]
fn trunk_starts_under_any_no_color() {
    for value in ["1", "yes", "true", ""] {
        let settings = output(xtask().arg("env").env("NO_COLOR", value)).unwrap();
        let script = format!("{settings}\ntrunk config show");
        let shown = output(project_command("sh").args(["-c", &script]).env("NO_COLOR", value));
        assert!(shown.is_some_and(|text| text.contains("8080")), "NO_COLOR={value}");
    }
}

#[test]
fn without_rustup_or_apt_the_advice_is_rustup() {
    let nothing = empty_folder("bare-machine");
    let result = xtask().arg("build").env("PATH", &nothing).env("WELLSPRING_CACHE", &nothing).output().unwrap();
    let message = String::from_utf8_lossy(&result.stderr);
    assert!(!result.status.success() && message.contains("https://rustup.rs"), "{message}");
    assert!(!message.contains("Debian") && !message.contains("rustc-web"), "{message}");
}

#[test]
fn a_checkout_keeps_its_line_ends_where_git_prefers_crlf() {
    let folder = empty_folder("crlf-checkout");
    let git = |arguments: &str| {
        run(Command::new("git").args(["-c", "core.autocrlf=true"]).args(arguments.split(' ')).current_dir(&folder))
    };
    fs::copy(project_root().join(".gitattributes"), folder.join(".gitattributes")).unwrap();
    fs::write(folder.join("main.ts"), "export {};\n").unwrap();
    for arguments in ["init --quiet", "add --all", "checkout-index --all --prefix=fresh/"] {
        git(arguments).unwrap();
    }
    assert_eq!(fs::read_to_string(folder.join("fresh/main.ts")).unwrap(), "export {};\n");
}

/// Building them too would compile everything once more.
#[test]
fn the_packages_hold_all_that_the_command_is_built_from() {
    let folder = empty_folder("packages");
    let options = "package --workspace --locked --offline --no-verify --allow-dirty --quiet --target-dir";
    run(project_command("cargo").args(options.split(' ')).arg(&folder)).unwrap();
    let sources =
        output(project_command("git").args(["ls-files", "crates/*/src/*", ":!crates/web", ":!crates/xtask"])).unwrap();
    let packages = fs::read_dir(folder.join("package")).unwrap().map(|entry| entry.unwrap().path());
    let listings =
        packages.filter(|path| path.is_file()).filter_map(|path| output(Command::new("tar").arg("-tzf").arg(path)));
    let packed = Vec::from_iter(listings).join("\n");
    assert!(sources.lines().count() > 100);
    for (name, file) in sources.lines().filter_map(|path| path.strip_prefix("crates/")?.split_once('/')) {
        let package = if name == "core" { "wellspring".into() } else { format!("wellspring-{name}") };
        assert!(packed.contains(&format!("{package}-{}/{file}", env!("CARGO_PKG_VERSION"))), "{name}/{file}");
    }
}

#[test]
fn the_architecture_page_lists_what_each_crate_uses() {
    let page = fs::read_to_string(project_root().join("docs/architecture.md")).unwrap();
    for folder in fs::read_dir(project_root().join("crates")).unwrap().map(|entry| entry.unwrap().path()) {
        let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap();
        let dependencies = manifest.lines().skip_while(|line| *line != "[dependencies]").skip(1);
        let own = dependencies.take_while(|line| !line.starts_with('[')).filter_map(|line| {
            let name = line.split(['.', ' ']).next()?.strip_prefix("wellspring")?;
            Some(format!("`{}`", name.strip_prefix('-').unwrap_or("core")))
        });
        let name = folder.file_name().unwrap().display();
        let row = page.lines().find(|line| line.starts_with(&format!("| `{name}` |"))).unwrap();
        assert_eq!(row.split('|').nth(3).unwrap().trim(), Vec::from_iter(own).join(", "), "{name}");
    }
}
