//! Reads WST.

use super::reader::{Assembler, Outline, Reader};
use super::{Format, ReadError};
use crate::system::System;
use rustc_hash::FxHashSet;

pub fn read(text: &str) -> Result<System, ReadError> {
    let (mut reader, mut variables, mut rules) = (Reader::new(text, Format::Wst), FxHashSet::default(), None);
    while !reader.eat("") {
        reader.expect("(")?;
        let keyword = reader.name()?;
        match keyword.text {
            "VAR" => {
                while !reader.eat(")") {
                    variables.insert(reader.name()?.text);
                }
            }
            "RULES" => {
                let rules = rules.get_or_insert_with(Vec::new);
                while !reader.eat(")") {
                    rules.push(rule(&mut reader)?);
                }
            }
            "COMMENT" | "SIG" => reader.skip_bracket()?,
            "STRATEGY" if reader.peek().text == "FULL" => reader.skip_bracket()?,
            "STRATEGY" => return Err(ReadError::unsupported(keyword.span, "strategies")),
            "THEORY" | "EQUATIONS" => return Err(ReadError::unsupported(keyword.span, "theories")),
            "CONDITIONTYPE" => return Err(ReadError::unsupported(keyword.span, "conditions")),
            _ => return Err(keyword.unexpected("`VAR`, `RULES` or `COMMENT`")),
        }
    }
    // Names are resolved last, since `VAR` may come after `RULES`.
    let mut assembler = Assembler::default();
    for sides in rules.ok_or_else(|| reader.peek().unexpected("`(RULES`"))? {
        let [left, right] = sides.map(|side| {
            side.build(|name, arity| match variables.contains(name.text) {
                true => assembler.variable(name, arity),
                false => assembler.symbol(name, arity),
            })
        });
        assembler.add_rule(left?, right?);
    }
    Ok(assembler.system)
}

fn rule<'a>(reader: &mut Reader<'a>) -> Result<[Outline<'a>; 2], ReadError> {
    let left = term(reader)?;
    if reader.peek().is("->=") {
        return Err(ReadError::unsupported(reader.peek().span, "relative rules"));
    }
    reader.expect("->")?;
    let right = term(reader)?;
    if reader.peek().is("|") {
        Err(ReadError::unsupported(reader.peek().span, "conditions"))
    } else {
        Ok([left, right])
    }
}

fn term<'a>(reader: &mut Reader<'a>) -> Result<Outline<'a>, ReadError> {
    let mut outline = Outline::default();
    loop {
        let name = reader.name()?;
        let has_arguments = reader.eat("(") && !reader.eat(")");
        outline.add(name, has_arguments);
        if !has_arguments {
            if outline.close(reader) {
                return Ok(outline);
            }
            reader.expect(",")?;
        }
    }
}
