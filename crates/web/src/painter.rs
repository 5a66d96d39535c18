//! Evaluates and draws in short turns. Whatever a new job shares with the last one is kept.

use crate::offsets::Offsets;
use crate::subject::Subject;
use crate::{Reply, refusal, reply, request};
use serde::{Deserialize, Serialize};
use std::time::Duration;
use tsify::Tsify;
use wasm_bindgen::Clamped;
use wasm_bindgen::prelude::*;
use web_sys::{ImageBitmap, ImageData, OffscreenCanvas, OffscreenCanvasRenderingContext2d};
use wellspring::pictures::{FARTHEST_NEED, Legend, MOST_ELEMENTS, Request, Studio, spans_many_powers};
use wellspring::{Budget, Stop, Stream};
use wellspring_turtle::figure::Figure;
use wellspring_turtle::{Frame, Look, Path, Raster, Style};

#[derive(Deserialize, Tsify)]
pub struct Job {
    subject: Subject,
    count: usize,
    played: Option<usize>,
    style: Style,
    width: u32,
    height: u32,
    density: f64,
    /// In the view of the needs, a row and an index.
    #[serde(default)]
    #[tsify(optional)]
    pointed: Option<(usize, usize)>,
}

impl Job {
    fn frame(&self) -> Frame {
        Frame { width: self.width, height: self.height, density: self.density }
    }
}

#[derive(Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Painted {
    is_done: bool,
    computed: usize,
    drawn: usize,
    /// Why there are fewer elements than the job asks for.
    stop: Option<String>,
    is_stuck: bool,
    /// Names the first element that rests on a convention, such as a division by 0.
    warning: Option<String>,
    /// Whether the finished picture is hardly more than a straight line.
    is_flat: bool,
    /// The elements around the turtle, from index `prefix_start` on.
    prefix: Vec<String>,
    prefix_start: usize,
    turtle: Option<[f64; 2]>,
    pixels_per_pan: f64,
    legend: Option<Legend>,
}

const PREFIX_SHOWN: usize = 96;
const FLATNESS_SAMPLES: usize = 23;
const MEASURED_AT_ONCE: usize = 1 << 20;

#[wasm_bindgen]
#[derive(Default)]
pub struct Painter {
    stream: Option<(Subject, Stream)>,
    path: Option<(Style, Path)>,
    raster: Option<((Style, Frame, usize), Raster)>,
    studio: Studio,
    /// In the place of the raster, for all but a plain path.
    figure: Option<Figure>,
}

#[wasm_bindgen]
impl Painter {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Works on the job for about this long.
    #[wasm_bindgen(unchecked_return_type = "Painted")]
    pub fn paint(&mut self, #[wasm_bindgen(unchecked_param_type = "Job")] job: JsValue, milliseconds: u32) -> Reply {
        let (job, budget): (Job, _) = (request(job)?, Budget::new(Duration::from_millis(milliseconds.into())));
        self.turn_to(&job.subject)?;
        let (_, stream) = self.stream.as_mut().ok_or("there is no stream")?;
        let wanted = match job.style.look {
            Look::Needs => job.count.min(FARTHEST_NEED),
            _ if job.style.is_path() => job.count,
            _ => job.count.min(MOST_ELEMENTS),
        };
        let limit = format!("this kind of picture has at most {MOST_ELEMENTS} elements");
        let limit = (wanted == MOST_ELEMENTS && job.count > wanted).then_some(Stop::Limit(limit));
        let (stop, computed) = (stream.extend(wanted, &budget).err().or(limit), stream.len().min(wanted));
        self.figure = None;
        let shown = job.played.map_or(computed, |played| played.min(computed));
        let prefix_start = job.played.map_or(0, |_| shown.saturating_sub(8));
        let prefix = (prefix_start..computed)
            .take(PREFIX_SHOWN)
            .filter_map(|index| stream.element(index).map(shortened))
            .collect();
        let warning = stream.warning().map(String::from);
        let mut painted = Painted { computed, warning, prefix, prefix_start, ..Painted::default() };
        let stop = stop.filter(|stop| *stop != Stop::Budget || job.style.look != Look::Needs);
        if stop == Some(Stop::Budget) {
            self.raster = None;
            return reply(&painted);
        }
        (painted.is_stuck, painted.stop) = (matches!(stop, Some(Stop::Stuck(_))), stop.map(|stop| stop.to_string()));

        if !job.style.is_path() {
            return reply(&self.paint_figure(&job, painted)?);
        }
        let elements = &stream.turtle_input(job.style.angles.len())[..computed];
        self.path.take_if(|(style, _)| !style.walks_like(&job.style));
        let (_, path) = self.path.get_or_insert_with(|| (job.style.clone(), Path::new(&job.style)));
        while path.length() != computed {
            path.measure(&elements[..computed.min(path.length() + MEASURED_AT_ONCE)]);
            if path.length() != computed && budget.is_spent() {
                self.raster = None;
                return reply(&painted);
            }
        }

        let look = (job.style.clone(), job.frame(), computed);
        self.raster.take_if(|(known, raster)| *known != look || raster.drawn() > shown);
        let (_, raster) = self.raster.get_or_insert_with(|| (look.clone(), Raster::new(path, &look.0, look.1)));
        while !raster.draw(path, &elements[..shown]) && !budget.is_spent() {}
        painted.turtle = job.played.map(|_| raster.pixel(path.position(elements, shown)));
        (painted.drawn, painted.is_done, painted.pixels_per_pan) =
            (raster.drawn(), raster.drawn() == shown, raster.pixels_per_pan());
        painted.is_flat = painted.is_done && is_flat(path, elements);
        reply(&painted)
    }

    /// The values that have an angle each. None where a remainder picks the angle.
    pub fn letters(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Subject")] subject: JsValue,
    ) -> Result<Option<Vec<String>>, JsValue> {
        self.turn_to(&request(subject)?)?;
        Ok(self.stream.as_ref().and_then(|(_, stream)| stream.letters()))
    }

    #[wasm_bindgen(js_name = hasNumbers)]
    pub fn has_numbers(&self) -> bool {
        self.stream.as_ref().is_some_and(|(_, stream)| stream.has_numbers())
    }

    /// Whether the first elements are numbers that need a logarithmic scale. It evaluates for about this long.
    #[wasm_bindgen(js_name = spansManyPowers)]
    pub fn spans_many_powers(&mut self, count: usize, milliseconds: u32) -> bool {
        let Some((_, stream)) = self.stream.as_mut().filter(|(_, stream)| stream.has_numbers()) else { return false };
        // Whatever stops it early is told when it is drawn.
        _ = stream.extend(count, &Budget::new(Duration::from_millis(milliseconds.into())));
        spans_many_powers(stream, count)
    }

    /// Computes elements without drawing them.
    pub fn evaluate(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Subject")] subject: JsValue,
        count: usize,
    ) -> Result<(), JsValue> {
        self.turn_to(&request(subject)?)?;
        self.stream.iter_mut().try_for_each(|(_, stream)| stream.extend(count, &Budget::unlimited())).map_err(refusal)
    }

    /// A figure is drawn at once, from the elements that `painted` counts.
    fn paint_figure(&mut self, job: &Job, mut painted: Painted) -> Result<Painted, JsValue> {
        let (_, stream) = self.stream.as_mut().ok_or("there is no stream")?;
        let shown = job.played.unwrap_or(usize::MAX);
        let (name, frame) = (&job.subject.term, job.frame());
        let request = Request { name, count: job.count, shown, pointed: job.pointed, style: &job.style, frame };
        // The elements may come from a solution, but the needs are always those of the text.
        let is_traced = job.style.look == Look::Needs && !self.studio.has_needs(job.count);
        let mut typed = is_traced.then(|| job.subject.as_typed()).transpose()?;
        let (figure, mut legend) = self.studio.draw(typed.as_mut().unwrap_or(stream), &request);
        let offsets = Offsets::new(&job.subject.text);
        let spots = legend.iter_mut().flat_map(|legend| &mut legend.spots);
        spots.flat_map(|spot| &mut spot.origins).for_each(|span| offsets.convert(span));
        painted.computed = legend.as_ref().map_or(painted.computed, |legend| legend.end.min(painted.computed));
        (painted.drawn, painted.is_done, painted.legend) = (shown.min(painted.computed), true, legend);
        (painted.turtle, painted.pixels_per_pan) = (job.played.and(figure.marker), figure.pixels_per_pan);
        (self.figure, self.raster) = (Some(figure), None);
        Ok(painted)
    }

    fn turn_to(&mut self, subject: &Subject) -> Result<(), JsValue> {
        if self.stream.as_ref().is_none_or(|(known, _)| known != subject) {
            *self = Self::default();
            self.stream = Some((subject.clone(), subject.stream()?));
        }
        Ok(())
    }

    /// The picture so far, if drawing has begun.
    pub fn bitmap(&self) -> Result<Option<ImageBitmap>, JsValue> {
        let (Frame { width, height, .. }, rgba) = match (&self.figure, &self.raster) {
            (Some(figure), _) => (figure.frame, figure.rgba()),
            (_, Some((_, raster))) => (raster.frame(), raster.rgba()),
            _ => return Ok(None),
        };
        let canvas = OffscreenCanvas::new(width, height)?;
        let context: OffscreenCanvasRenderingContext2d =
            canvas.get_context("2d")?.ok_or("there is no 2D canvas")?.unchecked_into();
        context.put_image_data(&ImageData::new_with_u8_clamped_array(Clamped(&rgba), width)?, 0.0, 0.0)?;
        for label in self.figure.iter().flat_map(|figure| &figure.labels) {
            context.set_font(&format!("{:.1}px 'DejaVu Sans Mono', Menlo, monospace", label.size));
            context.set_fill_style_str(&label.css_colour());
            context.fill_text(&label.text, label.at[0], label.at[1])?;
        }
        canvas.transfer_to_image_bitmap().map(Some)
    }

    /// The picture so far, as SVG.
    pub fn svg(&mut self) -> Result<String, JsValue> {
        let too_large = || "This SVG would pass 64 MB. Save a PNG, or draw fewer elements.".into();
        if let Some((figure, (subject, _))) = self.figure.as_ref().zip(self.stream.as_ref()) {
            return figure.svg(&subject.term).ok_or_else(too_large);
        }
        let (Some((subject, stream)), Some((_, path)), Some(((style, frame, _), raster))) =
            (&mut self.stream, &self.path, &self.raster)
        else {
            return Err("Nothing is drawn yet.".into());
        };
        let elements = &stream.turtle_input(style.angles.len())[..raster.drawn()];
        wellspring_turtle::svg(path, elements, style, *frame, &subject.term).ok_or_else(too_large)
    }

    /// The first computed elements, with spaces between them, up to about this many bytes.
    pub fn elements(&self, count: usize, bytes: usize) -> String {
        let (mut text, stream) = (String::new(), self.stream.as_ref().map(|(_, stream)| stream));
        for element in (0..count).map_while(|index| stream?.element(index)) {
            text.extend([if text.is_empty() { "" } else { " " }, &element]);
            if text.len() > bytes {
                return text + " …";
            }
        }
        text
    }
}

/// Whether a long path keeps close to the line between its ends, judged by a few points on it.
fn is_flat(path: &Path, elements: &[u8]) -> bool {
    let [right, down] = path.position(elements, elements.len());
    let is_near = |part: usize| {
        let [x, y] = path.position(elements, elements.len() / FLATNESS_SAMPLES * part);
        (x * down - y * right).abs() < 0.01 * (right * right + down * down)
    };
    elements.len() > 10 * FLATNESS_SAMPLES && (1..FLATNESS_SAMPLES).all(is_near)
}

fn shortened(element: String) -> String {
    element.char_indices().nth(40).map_or(element.clone(), |(end, _)| format!("{}…", &element[..end]))
}
