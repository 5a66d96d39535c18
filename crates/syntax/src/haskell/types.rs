//! Types, and their declarations. Class contexts are passed over: instances are chosen by the types alone.

use super::lexer::Class;
use super::parser::{Parsed, Parser, check_width, outside};
use super::tree::{Constructor, Type, TypeDeclaration};
use crate::diagnostic::Diagnostic;

/// Stands round the type of a field with a `!`, until its constructor is complete.
const STRICT: &str = "!";

impl Parser<'_> {
    pub fn qualified_type(&mut self) -> Parsed<Type> {
        if self.eat("forall") {
            while *self.class() == Class::Variable {
                self.advance();
            }
            self.expect(".")?;
        }
        let mut last = self.function_type()?;
        while self.eat("=>") {
            last = self.function_type()?;
        }
        Ok(last)
    }

    fn function_type(&mut self) -> Parsed<Type> {
        self.nested(|parser| {
            let start = parser.start();
            let from = parser.applied_type()?;
            if !parser.eat("->") {
                return Ok(from);
            }
            Ok(Type { name: "->".into(), arguments: vec![from, parser.function_type()?], span: parser.since(start) })
        })
    }

    fn applied_type(&mut self) -> Parsed<Type> {
        let mut applied = self.type_atom()?;
        applied.arguments.extend(self.type_atoms()?);
        Ok(applied)
    }

    fn type_atoms(&mut self) -> Parsed<Vec<Type>> {
        let mut atoms = Vec::new();
        while matches!(self.class(), Class::Variable | Class::Constructor)
            || ["(", "[", "!"].iter().any(|mark| self.is(mark))
        {
            atoms.push(self.type_atom()?);
        }
        Ok(atoms)
    }

    fn type_atom(&mut self) -> Parsed<Type> {
        let start = self.start();
        let (name, arguments) = if self.is("(") && self.ahead(1).text == "->" && self.ahead(2).text == ")" {
            self.position += 3;
            ("->", Vec::new())
        } else if self.eat("(") {
            let mut parts = if self.is(")") { Vec::new() } else { self.separated(",", Self::function_type)? };
            self.expect(")")?;
            match parts.len() {
                0 => ("Unit_", parts),
                1 => return Ok(parts.remove(0)),
                _ => ("(,)", parts),
            }
        } else if self.eat("[") {
            let element = (!self.is("]")).then(|| self.function_type()).transpose()?;
            self.expect("]")?;
            ("[]", Vec::from_iter(element))
        } else if self.is("!") {
            self.advance();
            (STRICT, vec![self.nested(Self::type_atom)?])
        } else if matches!(self.class(), Class::Variable | Class::Constructor) {
            (self.advance().text, Vec::new())
        } else {
            return Err(self.unexpected("a type"));
        };
        Ok(Type { name: name.into(), arguments, span: self.since(start) })
    }

    /// From `data`, `newtype` or `type` on.
    pub fn type_declaration(&mut self) -> Parsed<TypeDeclaration> {
        let keyword = self.advance().text;
        let is_synonym = keyword == "type";
        let head = self.qualified_type()?;
        if self.is("where") {
            return Err(outside(&self.token().span, "GADT syntax", "Write `data T a = C a (T a)`.").into());
        }
        self.expect("=")?;
        let (meaning, constructors) = if is_synonym {
            (Some(self.function_type()?), Vec::new())
        } else {
            (None, self.separated("|", Self::constructor)?)
        };
        let is_newtype = keyword == "newtype";
        if is_newtype && !matches!(&constructors[..], [only] if only.fields.len() == 1) {
            return Err(
                Diagnostic::new(head.span, "a `newtype` has one constructor with one field", "Use `data`.").into()
            );
        }
        let mut derives_enum = false;
        while self.eat("deriving") {
            _ = self.eat("stock") || self.eat("newtype");
            let classes = self.applied_type()?;
            derives_enum |= classes.arguments.iter().chain([&classes]).any(|class| class.name == "Enum");
        }
        let parameters = head.arguments.into_iter().map(|parameter| parameter.name).collect();
        Ok(TypeDeclaration {
            name: head.name,
            parameters,
            constructors,
            meaning,
            is_newtype,
            derives_enum,
            span: head.span,
        })
    }

    fn constructor(&mut self) -> Parsed<Constructor> {
        if self.is("(") && self.ahead(1).class == Class::Operator {
            let name = self.bound_name()?;
            return Ok(Constructor::new(name, self.type_atoms()?));
        }
        let is_named = *self.class() == Class::Constructor;
        let first = self.applied_type()?;
        if let Some(operator) = self.operator()? {
            let name = operator.name().unwrap_or_default().into();
            let fields = vec![first, self.applied_type()?];
            return Ok(Constructor { is_infix: true, ..Constructor::new(name, fields) });
        }
        if !is_named {
            return Err(self.unexpected("a constructor"));
        }
        let mut fields = first.arguments;
        let mut labels = Vec::new();
        if fields.is_empty() && self.eat("{") {
            for (label, field) in self.separated(",", Self::signature)?.concat() {
                labels.push(label);
                fields.push(field);
            }
            self.expect("}")?;
            check_width(labels.len(), &first.span)?;
        }
        Ok(Constructor { labels, ..Constructor::new(first.name, fields) })
    }
}

impl Constructor {
    fn new(name: String, mut fields: Vec<Type>) -> Self {
        let strict_fields = Vec::from_iter((0..fields.len()).filter(|place| fields[*place].name == STRICT));
        for place in &strict_fields {
            fields[*place] = fields[*place].arguments.remove(0);
        }
        Self { name, fields, labels: Vec::new(), strict_fields, is_infix: false }
    }
}
