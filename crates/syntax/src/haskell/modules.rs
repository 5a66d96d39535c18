//! The top level of a file. An error costs only its own declaration.

use super::declarations::duplicates;
use super::derived::{enumeration, selectors};
use super::faults::{Earlier, note_error, refuse_for_instances, replace_earlier_definitions};
use super::lexer::{Class as TokenClass, tokens};
use super::parser::{Parsed, Parser, outside};
use super::pasted::{Pasted, unwrap};
use super::tree::{Class, Declarations, Expression, Fixity, Import, Kind, Module, Side, unqualified};
use crate::diagnostic::Diagnostic;
use wellspring_spec::Span;

/// With these, the same text means something else.
const REFUSED_EXTENSIONS: [&str; 6] =
    ["Strict", "StrictData", "RebindableSyntax", "NegativeLiterals", "LexicalNegation", "NoImplicitPrelude"];

/// The errors that it returns cost the whole file. Those that cost less are in the module.
pub fn parse(text: &str) -> (Module, Vec<Diagnostic>) {
    let Pasted { code, inputs, .. } = unwrap(text);
    let mut module = Module { name: "Main".into(), ..Module::default() };
    let mut diagnostics = Vec::new();
    for input in inputs {
        let Declarations { bindings, signatures } = &module.values;
        let earlier = Earlier { bindings: bindings.len(), signatures: signatures.len(), queries: module.queries.len() };
        parse_input(&code, input, &mut module, &mut diagnostics);
        replace_earlier_definitions(&mut module, earlier);
    }
    refuse_for_instances(&mut module, &mut diagnostics);
    (module, diagnostics)
}

/// The same for plain code, which may give any instance.
pub fn parse_library(code: &str) -> (Module, Vec<Diagnostic>) {
    let mut module = Module::default();
    let mut diagnostics = Vec::new();
    parse_input(code, 0..code.len(), &mut module, &mut diagnostics);
    (module, diagnostics)
}

fn parse_input(code: &str, input: Span, module: &mut Module, diagnostics: &mut Vec<Diagnostic>) {
    let found = tokens(&code[input.clone()], input.start);
    for span in found.pragmas {
        // `OPTIONS_GHC` writes an extension as `-XStrict`.
        let words = code[span.clone()].split(|next: char| !next.is_alphabetic());
        let refused = words.map(|word| word.trim_start_matches('X')).find(|word| REFUSED_EXTENSIONS.contains(word));
        diagnostics.extend(refused.map(|name| outside(&span, &format!("the extension `{name}`"), "Take it out.")));
    }
    let mut parser = Parser::new(found.tokens);
    if parser.eat("module") {
        module.name = parser.advance().text.into();
        while *parser.class() != TokenClass::End && parser.advance().text != "where" {}
    }
    // The clauses of a function stand within one input.
    let mut values = Declarations::default();
    let outcome = parser.block(&mut |parser| {
        let first = parser.position;
        if let Err(error) = parser.top_level_item(module, &mut values) {
            parser.pass_over();
            note_error(&parser.tokens[first..parser.position], *error, values.bindings.last(), module);
        }
        Ok(())
    });
    diagnostics.extend(
        outcome.and_then(|()| parser.finish("a definition, in the column of the first")).err().map(|error| *error),
    );
    for (name, error) in duplicates(&values) {
        module.errors.push(error.clone());
        module.refused.push((name, error));
    }
    module.values.bindings.extend(values.bindings);
    module.values.signatures.extend(values.signatures);
    for span in found.claims {
        match parse_term(&code[span.clone()], span.start) {
            Ok(claim) => module.claims.push(claim),
            Err(diagnostic) => diagnostics.push(*diagnostic),
        }
    }
}

pub fn parse_term(text: &str, offset: usize) -> Parsed<Expression> {
    let mut parser = Parser::new(tokens(text, offset).tokens);
    let term = parser.expression()?;
    parser.finish("an operator such as `==`, or the end").map(|()| term)
}

impl Parser<'_> {
    fn finish(&self, wanted: &str) -> Parsed<()> {
        if self.token().class == TokenClass::End { Ok(()) } else { Err(self.unexpected(wanted)) }
    }

    fn pass_over(&mut self) {
        while *self.class() != TokenClass::End {
            self.advance();
        }
    }

    /// A declaration, or else an expression that stands alone.
    fn top_level_item(&mut self, module: &mut Module, values: &mut Declarations) -> Parsed<()> {
        let first = self.position;
        // Only its end shows whether a `let` is an expression.
        let starts_with_let = self.is("let");
        let mut outcome = Ok(());
        if !starts_with_let {
            outcome = self.top_declaration(module, values);
            if outcome.is_ok() {
                return self.end_of_item();
            }
            self.position = first;
        }
        if let Ok(query) = self.query() {
            module.queries.push(query);
            return Ok(());
        }
        self.position = first;
        outcome?;
        self.top_declaration(module, values).and_then(|()| self.end_of_item())
    }

    /// GHCi refuses `take 5 xs where xs = …`, but it is plain what is meant.
    fn query(&mut self) -> Parsed<Expression> {
        let start = self.start();
        let mut query = self.expression()?;
        if matches!(query.kind, Kind::Typed(_)) && query.parts[0].name().is_some() {
            return Err(self.unexpected("a definition"));
        }
        if self.eat("where") {
            query = Expression::new(Kind::Let(self.declarations()?.into()), vec![query], &self.since(start));
        }
        self.end_of_item().map(|()| query)
    }

    fn end_of_item(&self) -> Parsed<()> {
        let is_over = *self.class() == TokenClass::End || self.is(";") || (self.is("}") && self.layout.0 == 0);
        if is_over { Ok(()) } else { Err(self.unexpected("the end of this definition")) }
    }

    fn top_declaration(&mut self, module: &mut Module, values: &mut Declarations) -> Parsed<()> {
        let span = self.token().span.clone();
        match (self.token().text, self.ahead(1).text) {
            ("import", _) => module.imports.push(self.import()?),
            ("data" | "type", "family" | "instance") => {
                return Err(outside(&span, "a type family", "Use `data`.").into());
            }
            ("data" | "newtype" | "type", _) => {
                let declaration = self.type_declaration()?;
                values.bindings.extend(selectors(&declaration));
                module.instances.extend(enumeration(&declaration));
                module.types.push(declaration);
            }
            ("infix" | "infixl" | "infixr", _) => self.fixities(module)?,
            ("class", _) => module.classes.push(self.class_or_instance()?),
            ("instance", _) => module.instances.push(self.class_or_instance()?),
            ("deriving", _) => self.pass_over(),
            ("default", _) => {
                self.advance();
                let listed = self.qualified_type()?;
                module.defaults = if listed.name == "(,)" { listed.arguments } else { vec![listed] };
            }
            ("foreign", _) => return Err(outside(&span, "`foreign`", "Write plain functions.").into()),
            ("let", _) => {
                self.advance();
                self.block(&mut |parser| parser.declaration(values))?;
            }
            _ => self.declaration(values)?,
        }
        Ok(())
    }

    fn import(&mut self) -> Parsed<Import> {
        self.advance();
        let is_qualified = self.eat("qualified");
        let module = self.take(TokenClass::Constructor, "a module")?;
        let is_qualified = self.eat("qualified") || is_qualified;
        let alias = if self.eat("as") { self.take(TokenClass::Constructor, "a name")? } else { module.clone() };
        let is_hiding = self.eat("hiding");
        let mut listed = self.is("(").then(Vec::new);
        while let Some(listed) = &mut listed
            && *self.class() != TokenClass::End
            && !self.is(";")
        {
            listed.push(self.advance().text.into());
        }
        Ok(Import { module, alias, is_qualified, is_hiding, listed })
    }

    fn fixities(&mut self, module: &mut Module) -> Parsed<()> {
        let side = match self.advance().text {
            "infixl" => Side::Left,
            "infixr" => Side::Right,
            _ => Side::Neither,
        };
        let digit = self.token().text.parse().ok().filter(|digit| *digit <= 9);
        let precedence = digit.inspect(|_| _ = self.advance()).unwrap_or(9);
        for operator in
            self.separated(",", |parser| parser.operator()?.ok_or_else(|| parser.unexpected("an operator")))?
        {
            module.fixities.extend(operator.name().map(|name| (name.into(), Fixity { precedence, side })));
        }
        Ok(())
    }

    fn class_or_instance(&mut self) -> Parsed<Class> {
        self.advance();
        let mut head = self.qualified_type()?;
        let (Some(subject), []) = (head.arguments.pop(), &head.arguments[..]) else {
            return Err(outside(&head.span, "a class of several types or none", "Write plain functions.").into());
        };
        let methods = if self.eat("where") { self.declarations()? } else { Default::default() };
        Ok(Class { name: unqualified(&head.name).1.into(), subject, methods })
    }
}
