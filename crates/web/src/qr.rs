//! QR codes for links.

use qrcodegen::{QrCode, QrCodeEcc};
use wasm_bindgen::prelude::*;

/// Denser codes exist, but a phone cannot read them from across a room.
const MOST_MODULES: i32 = 117;
/// The blank margin that the standard asks for.
const QUIET_ZONE: i32 = 4;

/// The code as an SVG document, if the text fits one.
#[wasm_bindgen(js_name = qrCode)]
pub fn qr_code(text: &str) -> Option<String> {
    let code =
        QrCode::encode_binary(text.as_bytes(), QrCodeEcc::Low).ok().filter(|code| code.size() <= MOST_MODULES)?;
    let dark =
        (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y))).filter(|(x, y)| code.get_module(*x, *y));
    let path = String::from_iter(dark.map(|(x, y)| format!("M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE)));
    let side = code.size() + 2 * QUIET_ZONE;
    Some(format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {side} {side}' shape-rendering='crispEdges'>\
         <path fill='white' d='M0 0h{side}v{side}H0z'/><path d='{path}'/></svg>"
    ))
}
