//! `completions` and `man`, which are both made from the `--help`.

use crate::arguments::Arguments;
use crate::outcome::{Outcome, Status};
use clap::{Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;
use std::io::Write;

pub fn completions(shell: Shell, output: &mut impl Write) -> Outcome {
    // The generator panics if it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "wellspring", &mut script);
    output.write_all(&script)?;
    Ok(Status::Done)
}

/// One page, with a section for each subcommand.
pub fn man_page(output: &mut impl Write) -> Outcome {
    let mut command = Arguments::command().disable_help_subcommand(true);
    command.build();
    let page = Man::new(command.clone());
    page.render_title(output)?;
    page.render_name_section(output)?;
    page.render_synopsis_section(output)?;
    page.render_description_section(output)?;
    page.render_options_section(output)?;
    command.get_subcommands().try_for_each(|subcommand| section(subcommand, output))?;
    page.render_extra_section(output)?;
    Ok(Status::Done)
}

fn section(command: &Command, output: &mut impl Write) -> std::io::Result<()> {
    if command.has_subcommands() {
        return command.get_subcommands().try_for_each(|subcommand| section(subcommand, output));
    }
    writeln!(output, ".SH \"{}\"", command.get_bin_name().unwrap_or_default().to_uppercase())?;
    let page = Man::new(command.clone());
    for render in [Man::render_synopsis_section, Man::render_description_section, Man::render_options_section] {
        let mut part = Vec::new();
        render(&page, &mut part)?;
        // Each part comes with a heading of its own, which would read as the whole page's.
        for line in String::from_utf8_lossy(&part).lines() {
            writeln!(output, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
        }
    }
    Ok(())
}
