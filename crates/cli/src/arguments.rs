//! The command line. The comments here are its `--help`.

use clap::{Args, Parser, Subcommand, ValueEnum};
use std::path::PathBuf;
use std::time::Duration;
use wellspring::{Index, Stream};
use wellspring_turtle::{Frame, angle};

const AFTER_HELP: &str = "\
FILE may be - for standard input.

Exit status: 0 done or yes; 1 a definite no; 2 bad input or usage; 3 unknown or out of budget.

Example:
  echo 'alt = 0 : 1 : alt' | wellspring eval - alt -n 8";

/// Equations on infinite streams: decide them, transform them, evaluate them, draw them.
#[derive(Parser)]
#[command(name = "wellspring", version, after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Decide whether the equations have one solution, none or many, and prove or refute the claims
    Check {
        /// A .stream or .hs file
        file: PathBuf,
        /// Print JSON instead of text
        #[arg(long)]
        json: bool,
        /// Answer unknown after this long
        #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
        timeout: Duration,
    },
    /// Print the proper specification, in which left sides look one element deep at most
    Unfold {
        /// A .stream or .hs file
        file: PathBuf,
    },
    /// Print the observational variant, with the data rules, for a termination prover
    Obs {
        /// A .stream or .hs file
        file: PathBuf,
        /// The file format to write
        #[arg(long, value_enum, default_value = "wst")]
        format: ObsFormat,
    },
    /// Print the theory for the Circ prover, with the claims as goals
    Circ {
        /// A .stream or .hs file
        file: PathBuf,
        /// Write two copies of the specification, and the goals that they are equal
        #[arg(long)]
        copies: bool,
    },
    /// Print the first elements of a stream
    Eval {
        #[command(flatten)]
        elements: Elements,
        /// Print how often each value occurs instead
        #[arg(long)]
        tally: bool,
        /// The index of the first element to print, counted from 0, or as a sequence counts its terms.
        /// In a stream with an automaton it may be as far as 10^100
        #[arg(long, value_name = "INDEX", value_parser = index)]
        from: Option<Index>,
    },
    /// Print the automaton that is proved to give a stream's elements from the digits of their indices
    Automaton {
        /// A .stream or .hs file
        file: PathBuf,
        /// A stream term without variables
        term: String,
        /// The file format to write
        #[arg(long, value_enum, default_value = "text")]
        format: AutomatonFormat,
        /// Give up after this long
        #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
        timeout: Duration,
    },
    /// Draw a stream: for each element the turtle turns, then steps
    Turtle(Picture),
    /// Decide whether the turtle's figure of a whole stream is finite or unbounded
    Figure(FigureRequest),
    /// List angles that give a stream a fine figure, the best first
    Angles(AngleRequest),
    /// Draw a stream as a plot, as a grid, or as the elements that each element needs
    Draw(Chart),
    /// Decide whether a term rewrite system terminates under full rewriting: YES, NO or MAYBE, then the proof
    Terminate {
        /// Plain first-order rewriting, in ARI (.ari) or WST (.trs, .srs)
        file: PathBuf,
        /// Answer MAYBE after this long
        #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
        timeout: Duration,
    },
    /// Print the link that opens a specification in the page
    Link {
        /// A .stream or .hs file
        file: PathBuf,
        /// Where the page is hosted
        #[arg(long, value_name = "URL", default_value = "http://localhost:8080/")]
        base: String,
    },
    /// Check a lesson, print its link, or mark a link that was handed in
    #[command(subcommand)]
    Lesson(LessonCommand),
    /// Print the script that lets a shell complete this command
    Completions {
        /// The shell to write it for
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    Man,
}

#[derive(Subcommand)]
pub enum LessonCommand {
    /// Check that each block reads, each prediction is decided, and each exercise's own solution passes
    Check {
        /// A Markdown file
        file: PathBuf,
        /// The time for each step, which is the page's unless you change it
        #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = seconds)]
        timeout: Duration,
    },
    /// Print the link that holds the whole lesson
    Link {
        /// A Markdown file
        file: PathBuf,
        /// Where the page is hosted
        #[arg(long, value_name = "URL", default_value = "http://localhost:8080/")]
        base: String,
    },
    /// Mark a student's answers against the lesson in the file
    Mark {
        /// A Markdown file
        file: PathBuf,
        /// The link that was handed in, or a file with any number of such links
        link: String,
        /// The time for each exercise
        #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
        timeout: Duration,
    },
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum ObsFormat {
    Wst,
    Ari,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum AutomatonFormat {
    Text,
    Dot,
    Walnut,
}

#[derive(Args)]
pub struct Elements {
    /// A .stream or .hs file
    pub file: PathBuf,
    /// A stream term without variables, such as morse or 'zip(alt, 0 : alt)'
    pub term: String,
    /// How many elements
    #[arg(short = 'n', long, value_parser = count)]
    pub count: usize,
    /// Which solution to take, where there are several, as `check` numbers them
    #[arg(long, value_name = "NUMBER")]
    pub solution: Option<std::num::NonZeroUsize>,
    /// Stop after this long [default: no limit while elements keep coming]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
}

#[derive(Args)]
pub struct Picture {
    #[command(flatten)]
    pub elements: Elements,
    /// The turn in degrees for each element of the data set; positive is left. It may be a fraction, as in 360/7 or 7pi/9.
    /// Numbers go modulo the count of angles.
    /// An L-system needs none, and is drawn up to the last generation that ends within the count
    #[arg(long, value_name = "A,B,…", value_delimiter = ',', allow_hyphen_values = true, value_parser = degrees)]
    pub angles: Vec<f64>,
    #[command(flatten)]
    pub sheet: Sheet,
    /// The values that turn without a step
    #[arg(long, value_name = "VALUE,…", value_delimiter = ',')]
    pub turn_only: Vec<String>,
    /// The values that step without drawing
    #[arg(long = "move", value_name = "VALUE,…", value_delimiter = ',')]
    pub moves: Vec<String>,
    /// The values that save the turtle's place and heading
    #[arg(long = "save", value_name = "VALUE,…", value_delimiter = ',')]
    pub saves: Vec<String>,
    /// The values that go back to the last saved ones
    #[arg(long = "restore", value_name = "VALUE,…", value_delimiter = ',')]
    pub restores: Vec<String>,
    /// Where the turtle looks at first, in degrees left of east
    #[arg(long, value_name = "DEGREES", default_value = "0", allow_hyphen_values = true, value_parser = finite)]
    pub heading: f64,
    /// What decides a segment's colour
    #[arg(long, alias = "color", value_enum, default_value = "path")]
    pub colour: Colour,
}

/// What `figure` and `angles` share.
#[derive(Args)]
pub struct Subject {
    /// A .stream or .hs file
    pub file: PathBuf,
    /// A stream term without variables
    pub term: String,
    /// The values that turn without a step
    #[arg(long, value_name = "VALUE,…", value_delimiter = ',')]
    pub turn_only: Vec<String>,
    /// Print JSON instead of text
    #[arg(long)]
    pub json: bool,
    /// Stop after this long
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    pub timeout: Duration,
}

#[derive(Args)]
pub struct FigureRequest {
    #[command(flatten)]
    pub subject: Subject,
    /// The turn in degrees for each element of the data set, such as 140, 360/7 or 7pi/9
    #[arg(long, value_name = "A,B,…", value_delimiter = ',', allow_hyphen_values = true, value_parser = degrees, required = true)]
    pub angles: Vec<f64>,
}

#[derive(Args)]
pub struct AngleRequest {
    #[command(flatten)]
    pub subject: Subject,
    /// In a stream of numbers, the remainder modulo this picks the angle
    #[arg(long, value_name = "NUMBER", default_value = "2", value_parser = clap::value_parser!(u16).range(1..=256))]
    pub modulo: u16,
}

#[derive(Args)]
pub struct Chart {
    #[arg(value_enum)]
    pub view: ChartView,
    #[command(flatten)]
    pub elements: Elements,
    #[command(flatten)]
    pub sheet: Sheet,
    /// Plot on a logarithmic scale
    #[arg(long)]
    pub log: bool,
    /// The width of the grid
    #[arg(long, value_name = "COUNT", default_value = "32", value_parser = clap::value_parser!(u32).range(1..=100_000))]
    pub columns: u32,
    /// In the grid, a number's colour goes by its remainder modulo this
    #[arg(long, value_name = "NUMBER", default_value = "2", value_parser = clap::value_parser!(u16).range(1..=256))]
    pub modulo: u16,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ChartView {
    Plot,
    Grid,
    Needs,
}

#[derive(Args)]
pub struct Sheet {
    /// The file to write
    #[arg(short, long, value_name = "OUT.svg|OUT.png")]
    pub output: PathBuf,
    /// In pixels
    #[arg(long, value_name = "WIDTHxHEIGHT", default_value = "1200x900", value_parser = size)]
    pub size: (u32, u32),
    /// In pixels, from 0.1 to 20
    #[arg(long, value_name = "PIXELS", default_value = "1", value_parser = line_width)]
    pub line_width: f64,
    /// Draw light on dark
    #[arg(long)]
    pub dark: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Colour {
    Plain,
    Path,
    Value,
}

fn count(text: &str) -> Result<usize, String> {
    let count = text.replace('_', "").parse().ok().filter(|count| *count <= Stream::MOST_ELEMENTS);
    count.ok_or_else(|| format!("expected a whole number up to the limit of {}", Stream::MOST_ELEMENTS))
}

fn index(text: &str) -> Result<Index, String> {
    text.parse().map_err(|_| "expected a whole number, or a power such as 10^100".into())
}

fn finite(text: &str) -> Result<f64, String> {
    text.trim()
        .replace('−', "-")
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite())
        .ok_or_else(|| "expected a number".into())
}

fn degrees(text: &str) -> Result<f64, String> {
    angle::parse(text).ok_or_else(|| "expected a number of degrees, or a fraction such as 360/7 or 7pi/9".into())
}

fn seconds(text: &str) -> Result<Duration, String> {
    Duration::try_from_secs_f64(finite(text)?).map_err(|_| "expected a number of seconds that is not negative".into())
}

fn line_width(text: &str) -> Result<f64, String> {
    Some(finite(text)?).filter(|width| (0.1..=20.0).contains(width)).ok_or_else(|| "expected 0.1 to 20".into())
}

fn size(text: &str) -> Result<(u32, u32), String> {
    let side = |text: &str| text.parse().ok().filter(|side| (1..=Frame::LONGEST_SIDE).contains(side));
    let (width, height) = text.split_once(['x', '×']).unwrap_or((text, text));
    side(width)
        .zip(side(height))
        .ok_or_else(|| format!("expected sides of 1 to {}, as in 1200x900", Frame::LONGEST_SIDE))
}
