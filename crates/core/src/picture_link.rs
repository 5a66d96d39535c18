//! An exported picture carries the link to its equations and view, in a place that viewers pass over.

const PNG_SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
/// The signature and the chunk `IHDR`, which must come first.
const PNG_HEADER_BYTES: usize = 33;
const PNG_KEY: &[u8] = b"tEXtWellspring\0";
const SVG_END: &[u8] = b"</svg>";
const SVG_TAG: &str = "<metadata id=\"wellspring\">";

/// A PNG or SVG file with the fragment of a link in it. Any other file stays as it is.
pub fn with_link(picture: &[u8], fragment: &str) -> Vec<u8> {
    let fragment = &fragment[..length_of_fragment(fragment.as_bytes())];
    let (place, addition) = if picture.starts_with(PNG_SIGNATURE) && picture.len() >= PNG_HEADER_BYTES {
        (PNG_HEADER_BYTES, png_chunk(&[PNG_KEY, fragment.as_bytes()].concat()))
    } else if let Some(place) = picture.windows(SVG_END.len()).rposition(|window| window == SVG_END) {
        (place, format!("{SVG_TAG}{fragment}</metadata>").into_bytes())
    } else {
        return picture.into();
    };
    [&picture[..place], &addition, &picture[place..]].concat()
}

/// The fragment that [`with_link`] put in.
pub fn link_in_picture(picture: &[u8]) -> Option<String> {
    let fragment = if picture.starts_with(PNG_SIGNATURE) {
        let start = after(picture, PNG_KEY)?;
        let chunk = start - PNG_KEY.len();
        let length = u32::from_be_bytes(*picture[..chunk].last_chunk()?) as usize;
        picture.get(start..(chunk + 4).checked_add(length)?)?
    } else {
        &picture[after(picture, SVG_TAG.as_bytes())?..]
    };
    String::from_utf8(fragment[..length_of_fragment(fragment)].into()).ok()
}

/// `contents` starts with the four letters of the chunk's type, which its length leaves out.
fn png_chunk(contents: &[u8]) -> Vec<u8> {
    let length = contents.len() as u32 - 4;
    [&length.to_be_bytes(), contents, &crc32fast::hash(contents).to_be_bytes()].concat()
}

/// A fragment has only characters that need no escape in XML.
fn length_of_fragment(bytes: &[u8]) -> usize {
    bytes.iter().take_while(|byte| byte.is_ascii_alphanumeric() || b".-_".contains(byte)).count()
}

fn after(bytes: &[u8], mark: &[u8]) -> Option<usize> {
    bytes.windows(mark.len()).position(|window| window == mark).map(|start| start + mark.len())
}
