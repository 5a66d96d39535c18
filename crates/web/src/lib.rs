//! What the page's workers call. Values cross as plain objects, with positions in UTF-16 units.
//!
//! A text is read in the notation that comes last in the call. Without one, its notation is detected.

mod automaton;
mod excerpt;
mod figures;
mod lesson;
mod offsets;
mod painter;
mod qr;
mod subject;

use js_sys::JSON;
use offsets::Offsets;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use wellspring::{Budget, Diagnostic, Link, LinkError, Notation, Spec, View, editor};

#[wasm_bindgen(typescript_custom_section)]
const SPAN: &str = "export interface Span { start: number; end: number }";

type Reply = Result<JsValue, JsValue>;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

#[wasm_bindgen(unchecked_return_type = "Analysis")]
pub fn analyse(
    text: &str,
    #[wasm_bindgen(unchecked_optional_param_type = "Notation")] notation: Option<String>,
) -> Reply {
    let (mut analysis, offsets) = (editor::Analysis::new(text, named(notation)?), Offsets::new(text));
    for diagnostic in analysis.diagnostics.iter_mut().chain(&mut analysis.warnings) {
        let related = diagnostic.related.iter_mut().map(|(span, _)| span);
        let fixes = diagnostic.fixes.iter_mut().map(|fix| &mut fix.span);
        related.chain(fixes).chain([&mut diagnostic.span]).for_each(|span| offsets.convert(span));
    }
    reply(&analysis)
}

#[wasm_bindgen(js_name = describeAt, unchecked_return_type = "Described | undefined")]
pub fn describe_at(
    text: &str,
    position: usize,
    #[wasm_bindgen(unchecked_optional_param_type = "Notation")] notation: Option<String>,
) -> Reply {
    let offsets = Offsets::new(text);
    let mut described = editor::Described::at(text, offsets.byte_at(position), named(notation)?);
    described.iter_mut().for_each(|described| offsets.convert(&mut described.span));
    reply(&described)
}

#[wasm_bindgen(unchecked_return_type = "Listing")]
pub fn listing(
    text: &str,
    #[wasm_bindgen(unchecked_param_type = "Form")] form: JsValue,
    steps: Option<usize>,
    #[wasm_bindgen(unchecked_optional_param_type = "Notation")] notation: Option<String>,
) -> Reply {
    let spec = spec(text, named(notation)?)?;
    let mut listing = editor::listing(&spec, request(form)?, steps).map_err(|cause| refusal_in(text, &cause))?;
    let offsets = Offsets::new(text);
    listing.lines.iter_mut().flat_map(|line| &mut line.origins).for_each(|span| offsets.convert(span));
    reply(&listing)
}

#[wasm_bindgen(unchecked_return_type = "Reduction")]
pub fn reduce(
    text: &str,
    #[wasm_bindgen(unchecked_param_type = "Start")] start: JsValue,
    steps: &[usize],
    #[wasm_bindgen(unchecked_optional_param_type = "Notation")] notation: Option<String>,
) -> Reply {
    let spec = spec(text, named(notation)?)?;
    let (mut reduction, offsets) =
        (editor::reduce(&spec, &request(start)?, steps).map_err(refusal)?, Offsets::new(text));
    reduction.redexes.iter_mut().flat_map(|redex| &mut redex.origins).for_each(|span| offsets.convert(span));
    reply(&reduction)
}

#[wasm_bindgen(unchecked_return_type = "Report")]
pub fn check(
    text: &str,
    seconds: u32,
    #[wasm_bindgen(unchecked_param_type = "(method: string) => void")] progress: &js_sys::Function,
    #[wasm_bindgen(unchecked_optional_param_type = "Notation")] notation: Option<String>,
) -> Reply {
    let budget = budget(seconds);
    let (mut report, offsets) = (
        spec(text, named(notation)?)?.check(&budget, &mut |method| _ = progress.call1(&JsValue::NULL, &method.into())),
        Offsets::new(text),
    );
    report.claims.iter_mut().for_each(|claim| offsets.convert(&mut claim.span));
    report.finds.iter_mut().for_each(|found| offsets.convert(&mut found.span));
    report.fixes.iter_mut().for_each(|fix| offsets.convert(&mut fix.span));
    reply(&report)
}

#[wasm_bindgen(js_name = decodeFile)]
pub fn decode_file(bytes: &[u8]) -> String {
    wellspring::decode(bytes)
}

/// Links go through the browser's JSON, which keeps a second reader and writer out of the download.
#[wasm_bindgen(js_name = encodeLink)]
pub fn encode_link(#[wasm_bindgen(unchecked_param_type = "Link")] link: JsValue) -> Result<String, JsValue> {
    editor::pack_link(editor::SPEC_LINK, &to_json(&request::<Link>(link)?)?).map_err(refusal)
}

#[wasm_bindgen(js_name = decodeLink, unchecked_return_type = "Link")]
pub fn decode_link(fragment: &str) -> Reply {
    from_json::<Link>(&editor::unpack_link(editor::SPEC_LINK, fragment).map_err(refusal)?)
}

#[wasm_bindgen(js_name = pictureWithLink)]
pub fn picture_with_link(picture: &[u8], fragment: &str) -> Vec<u8> {
    editor::with_link(picture, fragment)
}

#[wasm_bindgen(js_name = linkInPicture)]
pub fn link_in_picture(picture: &[u8]) -> Option<String> {
    editor::link_in_picture(picture)
}

fn to_json(contents: &impl Serialize) -> Result<String, JsValue> {
    Ok(JSON::stringify(&reply(contents)?)?.into())
}

fn from_json<T: Serialize + DeserializeOwned>(json: &str) -> Reply {
    reply(&JSON::parse(json).and_then(request::<T>).map_err(|_| refusal(LinkError::Damaged))?)
}

/// Fills in what a stored view lacks. One that cannot be read at all becomes the default.
#[wasm_bindgen(js_name = completeView, unchecked_return_type = "View")]
pub fn complete_view(#[wasm_bindgen(unchecked_param_type = "unknown")] stored: JsValue) -> Reply {
    let mut view: View = request(stored).unwrap_or_default();
    view.style = view.style.sanitised();
    reply(&view)
}

fn spec(text: &str, notation: Option<Notation>) -> Result<Spec, JsValue> {
    let read = notation.map_or_else(|| Spec::parse(text), |notation| Spec::parse_as(text, notation));
    read.map_err(|diagnostics| refusal(&diagnostics[0]))
}

fn budget(seconds: u32) -> Budget {
    Budget::new(std::time::Duration::from_secs(seconds.into()))
}

fn named(notation: Option<String>) -> Result<Option<Notation>, JsValue> {
    request(notation.into())
}

fn request<T: DeserializeOwned>(value: JsValue) -> Result<T, JsValue> {
    serde_wasm_bindgen::from_value(value).map_err(refusal)
}

fn reply(value: &impl Serialize) -> Reply {
    serde_wasm_bindgen::to_value(value).map_err(refusal)
}

/// Thrown as a string. Anything else that is thrown is a crash, after which the worker is replaced.
fn refusal(reason: impl std::fmt::Display) -> JsValue {
    reason.to_string().into()
}

/// A refusal that names its line, since a diagnostic says only "this".
fn refusal_in(text: &str, cause: &Diagnostic) -> JsValue {
    match text.get(..cause.span.start).filter(|_| !cause.span.is_empty()) {
        Some(before) => refusal(format!("in line {}, {cause}", before.matches('\n').count() + 1)),
        None => refusal(cause),
    }
}
