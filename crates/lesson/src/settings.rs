//! The words after a fence's language that set the view, such as `count=72 angles=90,-90`.

use std::fmt::Display;
use wellspring::{Stream, View};
use wellspring_turtle::{Colouring, Look, Paper, Style, angle};

const PANELS: [&str; 7] = ["proof", "unfolded", "obs", "circ", "rewriting", "elements", "automaton"];
const LOOKS: [(&str, Look); 5] = [
    ("auto", Look::Auto),
    ("turtle", Look::Turtle),
    ("needs", Look::Needs),
    ("plot", Look::Plot),
    ("grid", Look::Grid),
];
const COLOURINGS: [(&str, Colouring); 3] =
    [("plain", Colouring::Plain), ("path", Colouring::Path), ("value", Colouring::Value)];
const PAPERS: [(&str, Paper); 3] = [("auto", Paper::Auto), ("light", Paper::Light), ("dark", Paper::Dark)];
const SCALES: [(&str, bool); 2] = [("linear", false), ("log", true)];

/// On failure, what was expected.
pub type Parsed<T> = Result<T, String>;

pub struct Setting<'a> {
    pub key: &'a str,
    pub value: String,
    pub written: &'a str,
}

/// A value with spaces is in double quotes, in which a quote is doubled. None if one is left open.
pub fn split(mut line: &str) -> Option<Vec<Setting<'_>>> {
    let mut settings = Vec::new();
    while !line.trim_start().is_empty() {
        line = line.trim_start();
        let mut is_quoted = false;
        let end = line.find(|next: char| {
            is_quoted ^= next == '"';
            next.is_whitespace() && !is_quoted
        });
        let (written, rest) = line.split_at(end.or((!is_quoted).then_some(line.len()))?);
        let (key, value) = written.split_once('=').unwrap_or((written, ""));
        let inner = value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        settings.push(Setting { key, value: inner.map_or(value.into(), |inner| inner.replace("\"\"", "\"")), written });
        line = rest;
    }
    Some(settings)
}

pub fn default_view() -> View {
    let mut view = View::default();
    view.style.look = Look::Auto;
    view
}

/// Returns whether it is a setting of the view.
pub fn apply(Setting { key, value, .. }: &Setting, view: &mut View) -> Parsed<bool> {
    let style = &mut view.style;
    let places = || list(value, |place| whole(place, 0, Style::MOST_ANGLES as u32 - 1));
    match *key {
        "draw" => view.term = value.clone(),
        "count" => view.count = whole(value, 1, Stream::MOST_ELEMENTS as u32)?,
        "played" => view.played = Some(whole(value, 0, Stream::MOST_ELEMENTS as u32)?),
        "model" => view.solution = whole(value, 1, 1000)? - 1,
        "panel" => view.panel = one_of(value, &PANELS)?.into(),
        "view" => style.look = named(value, &LOOKS)?,
        "angles" => {
            style.angles =
                list(value, |own| angle::parse(own).ok_or_else(|| "an angle, such as `90`, `360/7` or `7π/9`".into()))?
        }
        "heading" => style.heading = decimal(value)?,
        "stay" => style.turn_only = places()?,
        "move" => style.moves = places()?,
        "save" => style.saves = places()?,
        "restore" => style.restores = places()?,
        "colour" | "color" => style.colouring = named(value, &COLOURINGS)?,
        "line" => style.line_width = decimal(value)?,
        "paper" => style.paper = named(value, &PAPERS)?,
        "scale" => style.is_logarithmic = named(value, &SCALES)?,
        "columns" => style.columns = whole(value, 1, Style::MOST_COLUMNS)?,
        "zoom" => style.camera.zoom = decimal(value)?,
        "right" => style.camera.x = decimal(value)?,
        "down" => style.camera.y = decimal(value)?,
        _ => return Ok(false),
    }
    Ok(true)
}

/// The settings that give this view, each with a space before it.
pub fn view_settings(view: &View) -> String {
    let mut usual = default_view();
    // Angles ask for the turtle.
    if view.style.angles != usual.style.angles {
        usual.style.look = Look::Turtle;
    }
    let changed = values(view).into_iter().zip(values(&usual)).filter(|(own, usual)| own != usual);
    String::from_iter(changed.map(|((key, value), _)| {
        match value.contains(|next: char| next.is_whitespace() || next == '"') {
            true => format!(" {key}=\"{}\"", value.replace('"', "\"\"")),
            false => format!(" {key}={value}"),
        }
    }))
}

fn values(view: &View) -> [(&'static str, String); 20] {
    let style = &view.style;
    [
        ("draw", view.term.trim().into()),
        ("view", name_of(style.look, &LOOKS)),
        ("count", view.count.to_string()),
        ("played", joined(view.played.as_slice())),
        ("model", view.solution.saturating_add(1).to_string()),
        ("panel", one_of(&view.panel, &PANELS).unwrap_or(PANELS[0]).into()),
        ("angles", joined(&Vec::from_iter(style.angles.iter().map(|own| angle::show(*own))))),
        ("heading", style.heading.to_string()),
        ("stay", joined(&style.turn_only)),
        ("move", joined(&style.moves)),
        ("save", joined(&style.saves)),
        ("restore", joined(&style.restores)),
        ("colour", name_of(style.colouring, &COLOURINGS)),
        ("line", style.line_width.to_string()),
        ("paper", name_of(style.paper, &PAPERS)),
        ("scale", name_of(style.is_logarithmic, &SCALES)),
        ("columns", style.columns.to_string()),
        ("zoom", style.camera.zoom.to_string()),
        ("right", style.camera.x.to_string()),
        ("down", style.camera.y.to_string()),
    ]
}

pub fn one_of(value: &str, words: &[&'static str]) -> Parsed<&'static str> {
    words.iter().copied().find(|word| *word == value).ok_or_else(|| format!("one of `{}`", words.join("`, `")))
}

pub fn named<T: Copy>(value: &str, options: &[(&'static str, T)]) -> Parsed<T> {
    let word = one_of(value, &Vec::from_iter(options.iter().map(|(word, _)| *word)))?;
    Ok(options[options.iter().position(|(known, _)| *known == word).unwrap_or_default()].1)
}

pub fn list<T>(value: &str, item: impl Fn(&str) -> Parsed<T>) -> Parsed<Vec<T>> {
    value
        .split(',')
        .map(|part| item(part.trim()))
        .collect::<Parsed<_>>()
        .map_err(|expected| expected + ", or several with commas and no spaces between them")
}

fn name_of<T: PartialEq>(value: T, options: &[(&str, T)]) -> String {
    options.iter().find(|(_, known)| *known == value).map_or("", |(word, _)| word).into()
}

fn joined(values: &[impl Display]) -> String {
    Vec::from_iter(values.iter().map(ToString::to_string)).join(",")
}

pub fn whole(value: &str, least: u32, most: u32) -> Parsed<u32> {
    let number = value.replace('_', "").parse().ok().filter(|number| (least..=most).contains(number));
    number.ok_or_else(|| format!("a whole number from {least} to {most}"))
}

/// The standard library's reader would bring 10 kB of tables into the download.
fn decimal(value: &str) -> Parsed<f64> {
    let size = value.strip_prefix(['-', '−']);
    let (before, after) = size.unwrap_or(value).split_once('.').unwrap_or((size.unwrap_or(value), ""));
    let digits =
        before.chars().chain(after.chars()).try_fold(0.0, |sum, next| Some(10.0 * sum + f64::from(next.to_digit(10)?)));
    let number =
        digits.filter(|_| before.len() + after.len() > 0).map(|digits| digits / 10f64.powi(after.len() as i32));
    let signed = number.filter(|number| number.is_finite()).map(|number| if size.is_some() { -number } else { number });
    signed.ok_or_else(|| "a number such as `-22.5`".into())
}
