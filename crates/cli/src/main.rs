//! The `wellspring` command: reads files, calls the library, prints.

mod arguments;
mod automaton;
mod deadline;
mod evaluate;
mod figure;
mod image;
mod input;
mod lesson;
mod manual;
mod outcome;
mod picture;
mod progress;
mod prove;
mod terminal;

use arguments::{Arguments, Command, ObsFormat};
use clap::Parser;
use input::Input;
use outcome::{Failure, MayClose, Outcome, Status};
use std::io::{BufWriter, Write};
use std::process::ExitCode;
use wellspring::{CircVariant, Format, Link};

fn main() -> ExitCode {
    let mut output = BufWriter::new(std::io::stdout().lock());
    let outcome = run(Arguments::parse().command, &mut output);
    let flushed = MayClose(output).flush();
    outcome::exit_code(outcome.and_then(|status| Ok(flushed.map(|()| status)?)))
}

fn run(command: Command, output: &mut impl Write) -> Outcome {
    let output = &mut MayClose(output);
    let text = match command {
        Command::Check { file, json, timeout } => return prove::check(&Input::read(&file)?, json, timeout, output),
        Command::Unfold { file } => Input::read(&file)?.proper_spec()?.to_string(),
        Command::Obs { file, format } => {
            Input::read(&file)?.exportable_spec()?.obs(if format == ObsFormat::Ari { Format::Ari } else { Format::Wst })
        }
        Command::Circ { file, copies } => {
            Input::read(&file)?.exportable_spec()?.circ(if copies { CircVariant::Copies } else { CircVariant::Basic })
        }
        Command::Automaton { file, term, format, timeout } => {
            automaton::text(&Input::read(&file)?, &term, format, timeout)?
        }
        Command::Link { file, base } => {
            let input = Input::read(&file)?;
            let mut link = Link::new(&input.text);
            link.notation = input.notation();
            let fragment = link.encode().map_err(Failure::bad_input)?;
            address(&base, &fragment) + "\n"
        }
        Command::Lesson(command) => return lesson::run(command, output),
        Command::Eval { elements, tally, from } => return evaluate::print(elements, from, tally, &mut output.0),
        Command::Terminate { file, timeout } => return prove::terminate(&Input::read(&file)?, timeout, output),
        Command::Turtle(options) => return picture::turtle(options),
        Command::Figure(request) => return figure::figure(request, output),
        Command::Angles(request) => return figure::angles(request, output),
        Command::Draw(options) => return picture::chart(options),
        Command::Completions { shell } => return manual::completions(shell, output),
        Command::Man => return manual::man_page(output),
    };
    output.write_all(text.as_bytes())?;
    Ok(Status::Done)
}

fn address(base: &str, fragment: &str) -> String {
    format!("{}#{fragment}", base.split('#').next().unwrap_or_default())
}
