//! Links: a specification and a view, in the fragment of a URL.
//!
//! Version 1 is `v1.` and then URL-safe base64 of zlib of JSON. The zlib checksum tells a damaged link from a whole one.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::{Deserialize, Serialize};
use wellspring_language::Notation;
use wellspring_turtle::Style;

/// A link's contents after decompression: room for the largest source with every byte escaped once.
const LINK_BYTES: usize = 2 * wellspring_language::SOURCE_BYTES + 100_000;

/// What stands before the version in a link to a specification.
pub const SPEC_LINK: &str = "v";

/// All that a link carries.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Link {
    /// The text of the specification, whether or not it is a correct one.
    pub spec: String,
    /// How to read it, if that is not left to what it looks like.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", tsify(optional))]
    pub notation: Option<Notation>,
    /// How it is shown.
    #[serde(default)]
    pub view: View,
}

/// What the page shows of a specification. A field that a link lacks takes its default.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct View {
    /// The term to draw. Empty means the first constant.
    pub term: String,
    /// How many elements to draw.
    pub count: u32,
    /// How far the drawing has been played. None means to its end.
    pub played: Option<u32>,
    /// Which solution to draw, from zero, where there are several.
    pub solution: u32,
    /// The open panel.
    pub panel: String,
    /// Angles, colours and camera.
    pub style: Style,
}

impl Default for View {
    fn default() -> Self {
        Self {
            term: String::new(),
            count: 10_000,
            played: None,
            solution: 0,
            panel: String::new(),
            style: Style::default(),
        }
    }
}

/// Why a link cannot be made or opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LinkError {
    /// It is cut off or altered.
    Damaged,
    /// A later release made it.
    NewerVersion,
    /// It holds more than the limit.
    TooLarge,
}

impl Link {
    /// A link to a specification, with the default view.
    pub fn new(spec: impl Into<String>) -> Self {
        Self { spec: spec.into(), notation: None, view: View::default() }
    }

    /// The part of the URL after `#`.
    pub fn encode(&self) -> Result<String, LinkError> {
        pack_link(SPEC_LINK, &serde_json::to_string(self).map_err(|_| LinkError::Damaged)?)
    }

    /// Opens the part of a URL after `#`.
    pub fn decode(fragment: &str) -> Result<Self, LinkError> {
        serde_json::from_str(&unpack_link(SPEC_LINK, fragment)?).map_err(|_| LinkError::Damaged)
    }
}

/// The fragment for what a link of some kind holds.
pub fn pack_link(kind: &str, contents: &str) -> Result<String, LinkError> {
    pack_version(kind, 1, contents)
}

/// The same for a kind that has several versions.
pub fn pack_version(kind: &str, version: u32, contents: &str) -> Result<String, LinkError> {
    if contents.len() > LINK_BYTES {
        return Err(LinkError::TooLarge);
    }
    let compressed = miniz_oxide::deflate::compress_to_vec_zlib(contents.as_bytes(), 9);
    Ok(format!("{kind}{version}.{}", URL_SAFE_NO_PAD.encode(compressed)))
}

/// What a fragment of this kind holds.
pub fn unpack_link(kind: &str, fragment: &str) -> Result<String, LinkError> {
    unpack_up_to(kind, 1, fragment)
}

/// The same for a kind that has several versions.
pub fn unpack_up_to(kind: &str, newest: u32, fragment: &str) -> Result<String, LinkError> {
    let (version, payload) = fragment.trim_start_matches('#').split_once('.').ok_or(LinkError::Damaged)?;
    match version.strip_prefix(kind).and_then(|number| number.parse::<u32>().ok()) {
        None | Some(0) => return Err(LinkError::Damaged),
        Some(version) if version > newest => return Err(LinkError::NewerVersion),
        Some(_) => {}
    }
    // Chat programs tend to take the sentence's punctuation into the link.
    let compressed =
        URL_SAFE_NO_PAD.decode(payload.trim_end_matches(['.', ',', ')', '>', ' '])).map_err(|_| LinkError::Damaged)?;
    let contents = decompress_to_vec_zlib_with_limit(&compressed, LINK_BYTES).map_err(|error| {
        if error.status == TINFLStatus::HasMoreOutput { LinkError::TooLarge } else { LinkError::Damaged }
    })?;
    String::from_utf8(contents).map_err(|_| LinkError::Damaged)
}

impl std::fmt::Display for LinkError {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Damaged => {
                write!(formatter, "This link is cut off or damaged. Ask for it again, and copy all of it.")
            }
            Self::NewerVersion => {
                write!(formatter, "This link comes from a newer Wellspring. Reload the page to update it.")
            }
            Self::TooLarge => {
                write!(formatter, "A link holds at most {} bytes. Share the file instead.", LINK_BYTES)
            }
        }
    }
}

impl std::error::Error for LinkError {}
