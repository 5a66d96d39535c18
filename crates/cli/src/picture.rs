//! `turtle` and `draw`.

use crate::arguments::{Chart, ChartView, Colour, Elements, Picture, Sheet};
use crate::evaluate::compute_with_progress;
use crate::image::{lettered, png};
use crate::input::{Input, reject_term};
use crate::outcome::{Failure, Outcome, Status};
use std::io::Write;
use wellspring::pictures::{MOST_ELEMENTS, Request, Studio};
use wellspring::{Link, Spec, editor};
use wellspring_turtle::{Colouring, Frame, Look, Paper, Path, Raster, Style};

pub fn turtle(mut options: Picture) -> Outcome {
    let is_svg = is_svg(&options.sheet)?;
    let input = Input::read(&options.elements.file)?;
    let spec = input.spec_within(options.elements.timeout.as_mut())?;
    let letters = letters(&spec, &options.elements.term)?;
    let style = if options.angles.is_empty() {
        let plant = editor::Analysis::new(&input.text, input.notation()).plant;
        let plant = plant.ok_or_else(|| Failure::bad_input("--angles is required, unless the text is an L-system"))?;
        let ends = plant.generations.iter().map(|end| *end as usize);
        let count = &mut options.elements.count;
        *count = ends.rev().find(|end| end <= count).unwrap_or(*count);
        plant_style(plant, &options)
    } else {
        style(&options, letters)?
    };
    draw(&input, &spec, &options.elements, style, &options.sheet, is_svg)
}

pub fn chart(mut options: Chart) -> Outcome {
    let (is_svg, mut style) = (is_svg(&options.sheet)?, Style::default());
    style.look = match options.view {
        ChartView::Plot => Look::Plot,
        ChartView::Grid => Look::Grid,
        ChartView::Needs => Look::Needs,
    };
    (style.is_logarithmic, style.columns, style.angles) =
        (options.log, options.columns, vec![0.0; options.modulo.into()]);
    let input = Input::read(&options.elements.file)?;
    let spec = input.spec_within(options.elements.timeout.as_mut())?;
    draw(&input, &spec, &options.elements, style, &options.sheet, is_svg)
}

fn is_svg(sheet: &Sheet) -> Result<bool, Failure> {
    match sheet.output.extension().map(|extension| extension.to_ascii_lowercase()) {
        Some(extension) if extension == "svg" || extension == "png" => Ok(extension == "svg"),
        _ => Err(Failure::bad_input("the output file's name must end in .svg or .png")),
    }
}

fn draw(input: &Input, spec: &Spec, request: &Elements, mut style: Style, sheet: &Sheet, is_svg: bool) -> Outcome {
    (style.line_width, style.paper) = (sheet.line_width, if sheet.dark { Paper::Dark } else { Paper::Light });
    let (name, count, frame) =
        (&request.term, request.count, Frame { width: sheet.size.0, height: sheet.size.1, density: 1.0 });
    if !style.is_path() && count > MOST_ELEMENTS {
        return Err(Failure::bad_input(format!("this kind of picture has at most {MOST_ELEMENTS} elements")));
    }
    let (mut stream, outcome) = match style.look {
        Look::Needs => (stream(spec, name)?, Ok(Status::Done)),
        _ => compute_with_progress(spec, request, 0)?,
    };
    if stream.is_empty() && outcome.is_err() {
        return outcome;
    }
    let bytes = if style.is_path() {
        let elements = stream.turtle_input(style.angles.len());
        let (elements, mut path) = (&elements[..elements.len().min(count)], Path::new(&style));
        path.measure(elements);
        if is_svg {
            wellspring_turtle::svg(&path, elements, &style, frame, name).map(String::into_bytes)
        } else {
            let mut raster = Raster::new(&path, &style, frame);
            while !raster.draw(&path, elements) {}
            Some(png(&raster.rgba(), raster.frame())?)
        }
    } else {
        let request = Request { name, count, shown: usize::MAX, pointed: None, style: &style, frame };
        let (figure, legend) = Studio::default().draw(&mut stream, &request);
        legend
            .and_then(|legend| legend.stall)
            .iter()
            .for_each(|stall| _ = writeln!(std::io::stderr(), "note: {stall}"));
        if is_svg { figure.svg(name).map(String::into_bytes) } else { Some(png(&lettered(&figure), figure.frame)?) }
    };
    let bytes =
        bytes.ok_or_else(|| Failure::bad_input("this SVG would pass 64 MB; write a .png, or draw fewer elements"))?;
    let bytes = match link(input, request, style).encode() {
        Ok(fragment) => editor::with_link(&bytes, &fragment),
        Err(_) => bytes,
    };
    let name = sheet.output.display();
    std::fs::write(&sheet.output, bytes)
        .map_err(|error| Failure::bad_input(format!("cannot write {name}: {error}")))?;
    outcome
}

/// What opens the same picture in the page.
fn link(input: &Input, request: &Elements, style: Style) -> Link {
    let mut link = Link::new(&input.text);
    link.notation = input.notation();
    link.view.term.clone_from(&request.term);
    link.view.count = request.count as u32;
    link.view.style = style;
    link
}

fn stream(spec: &Spec, term: &str) -> Result<wellspring::Stream, Failure> {
    spec.stream(term).map_err(|diagnostic| reject_term(term, &diagnostic))
}

/// Asked apart from evaluation, so that wrong angles are refused before any long work.
pub fn letters(spec: &Spec, term: &str) -> Result<Option<Vec<String>>, Failure> {
    stream(spec, term).map(|stream| stream.letters())
}

/// What each of so many angles is for.
pub fn values(term: &str, letters: Option<Vec<String>>, count: usize) -> Result<Vec<String>, Failure> {
    let values = letters.filter(|values| values.len() <= Style::MOST_ANGLES);
    let values =
        values.unwrap_or_else(|| (0..count.min(Style::MOST_ANGLES)).map(|number| number.to_string()).collect());
    if values.len() != count {
        let needed = values.len();
        let cause = match count > Style::MOST_ANGLES && needed == Style::MOST_ANGLES {
            true => "there is a limit on angles".into(),
            false => format!("the data set of {term} is {{{}}}", values.join(", ")),
        };
        return Err(Failure::bad_input(format!("{cause}, so --angles takes {needed}, not {count}")));
    }
    Ok(values)
}

/// The places of the values that a flag has chosen.
pub fn places(flag: &str, chosen: &[String], values: &[String]) -> Result<Vec<u32>, Failure> {
    let place = |value: &String| {
        let place = values.iter().position(|known| known == value).map(|place| place as u32);
        place.ok_or_else(|| Failure::bad_input(format!("--{flag} takes some of {}, not {value}", values.join(", "))))
    };
    chosen.iter().map(place).collect()
}

fn style(options: &Picture, letters: Option<Vec<String>>) -> Result<Style, Failure> {
    let values = values(&options.elements.term, letters, options.angles.len())?;
    let places = |flag: &str, chosen: &[String]| places(flag, chosen, &values);
    let mut style = Style::default();
    (style.angles, style.heading) = (options.angles.clone(), options.heading);
    (style.turn_only, style.moves) = (places("turn-only", &options.turn_only)?, places("move", &options.moves)?);
    (style.saves, style.restores) = (places("save", &options.saves)?, places("restore", &options.restores)?);
    style.colouring = colouring(options.colour);
    Ok(style)
}

fn plant_style(plant: editor::Plant, options: &Picture) -> Style {
    let mut style = Style::default();
    style.angles = plant.angles;
    style.turn_only = plant.turn_only;
    style.moves = plant.moves;
    style.saves = plant.saves;
    style.restores = plant.restores;
    style.clears = plant.clears;
    style.heading = plant.heading + options.heading;
    style.colouring = colouring(options.colour);
    style
}

fn colouring(colour: Colour) -> Colouring {
    match colour {
        Colour::Plain => Colouring::Plain,
        Colour::Path => Colouring::Path,
        Colour::Value => Colouring::Value,
    }
}
