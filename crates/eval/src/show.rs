//! Writes a value as Haskell's `show` does.

use crate::value::{Value, Visit};
use wellspring_rewriting::Symbol;
use wellspring_spec::{CONTROL_NAMES, Number, Shape, Shown, Signature, Sort};

/// Text, with the precedence of its root.
type Part = (String, u8);

const ATOM: u8 = 11;

impl Value {
    /// It has brackets where a space would otherwise seem to end it, as in `(P 1 23)`.
    pub(crate) fn show_as_haskell(&self, signature: &Signature, sort: Sort) -> String {
        let is_rest = |parent: Option<(Symbol, usize)>| {
            parent.is_some_and(|(list, index)| index == 1 && signature.shape_of(list) == Some(Shape::List))
        };
        let mut open: Vec<Vec<Part>> = vec![Vec::new()];
        self.walk(signature, sort, |visit| {
            let part = match visit {
                Visit::Open(_, parent) | Visit::Close(_, parent) if is_rest(parent) => return Some(()),
                Visit::Open(..) => {
                    open.push(Vec::new());
                    return Some(());
                }
                Visit::Number(number, _) if number.is_negative() => (number.to_string(), 6),
                Visit::Number(number, _) => {
                    (number.to_string(), if matches!(number, Number::Whole(_)) { ATOM } else { 7 })
                }
                Visit::Close(root, _) => constructed(signature, root, open.pop()?),
            };
            open.last_mut().map(|fields| fields.push(part))
        });
        let (text, level) = open.concat().pop().unwrap_or_default();
        if level < ATOM && text.contains(' ') { format!("({text})") } else { text }
    }
}

fn constructed(signature: &Signature, root: Symbol, fields: Vec<Part>) -> Part {
    let above = |(text, own): &Part, least: u8| if *own > least { text.clone() } else { format!("({text})") };
    let listed = || Vec::from_iter(fields.iter().map(|(text, _)| text.as_str())).join(",");
    match (signature.shown.get(&root), signature.shape_of(root)) {
        (Some(Shown::Char), _) => (format!("'{}'", escaped(fields[0].0.parse().unwrap_or(0))), ATOM),
        (Some(Shown::Infix(sign, own)), _) => {
            (format!("{} {sign} {}", above(&fields[0], *own), above(&fields[1], *own)), *own)
        }
        (Some(Shown::Record(name, labels)), _) => {
            let labelled = labels.iter().zip(&fields).map(|(label, (text, _))| format!("{label} = {text}"));
            (format!("{name} {{{}}}", Vec::from_iter(labelled).join(", ")), 10)
        }
        (_, Some(Shape::Tuple)) => (format!("({})", listed()), ATOM),
        (_, Some(Shape::List)) if is_string(signature, signature.entry(root).result) => (string(&fields), ATOM),
        (_, Some(Shape::List)) => (format!("[{}]", listed()), ATOM),
        _ => (
            signature.letter(root) + &String::from_iter(fields.iter().map(|field| format!(" {}", above(field, 10)))),
            if fields.is_empty() { ATOM } else { 10 },
        ),
    }
}

pub(crate) fn is_char(signature: &Signature, sort: Sort) -> bool {
    signature.constructors(sort).first().is_some_and(|root| signature.shown.get(root) == Some(&Shown::Char))
}

fn is_string(signature: &Signature, list: Sort) -> bool {
    is_char(signature, signature.entry(signature.constructors(list)[1]).parameters[0])
}

fn escaped(code: u32) -> String {
    match u8::try_from(code) {
        Ok(..32) => format!("\\{}", CONTROL_NAMES[code as usize]),
        Ok(mark @ (b'\\' | b'\'')) => format!("\\{}", mark as char),
        Ok(plain @ ..127) => char::from(plain).into(),
        Ok(127) => "\\DEL".into(),
        _ => format!("\\{code}"),
    }
}

fn string(characters: &[Part]) -> String {
    let (mut text, mut before) = (String::from('"'), "");
    for own in characters.iter().map(|(quoted, _)| &quoted[1..quoted.len() - 1]) {
        let is_digit = |last: char| last.is_ascii_digit();
        let runs_on = (before == "\\SO" && own == "H")
            || (before.strip_prefix('\\').is_some_and(|rest| rest.starts_with(is_digit)) && own.starts_with(is_digit));
        text.push_str(if runs_on { "\\&" } else { "" });
        text.push_str(match own {
            "\\'" => "'",
            "\"" => "\\\"",
            _ => own,
        });
        before = own;
    }
    text + "\""
}
