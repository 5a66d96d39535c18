//! The top level of a file. An error costs only its own declaration.

use super::declarations::check_unique;
use super::derived::{enumeration, selectors};
use super::lexer::{Class as TokenClass, Token, tokens};
use super::parser::{Parsed, Parser, outside};
use super::tree::{Class, Expression, Fixity, Import, Module, Side, unqualified};
use crate::diagnostic::{Diagnostic, ErrorKind};

/// With these, the same text means something else.
const REFUSED_EXTENSIONS: [&str; 6] =
    ["Strict", "StrictData", "RebindableSyntax", "NegativeLiterals", "LexicalNegation", "NoImplicitPrelude"];
/// The classes that a text may give instances of. Those of `Eq` and `Ord` are refused, and no other can have an effect.
const OPEN_CLASSES: [&str; 7] = ["Num", "Fractional", "Enum", "Functor", "Applicative", "Monad", "Semigroup"];

/// Only the library may declare classes.
pub fn parse(text: &str, is_library: bool) -> (Module, Vec<Diagnostic>) {
    let found = tokens(text, 0);
    let mut module = Module::default();
    let mut diagnostics = Vec::new();
    for span in found.pragmas {
        // `OPTIONS_GHC` writes an extension as `-XStrict`.
        let words = text[span.clone()].split(|next: char| !next.is_alphabetic());
        let refused = words.map(|word| word.trim_start_matches('X')).find(|word| REFUSED_EXTENSIONS.contains(word));
        diagnostics.extend(refused.map(|name| outside(&span, &format!("the extension `{name}`"), "Take it out.")));
    }
    let mut parser = Parser::new(found.tokens);
    module.name = "Main".into();
    if parser.eat("module") {
        module.name = parser.advance().text.into();
        while *parser.class() != TokenClass::End && parser.advance().text != "where" {}
    }
    let outcome = parser.block(&mut |parser| {
        let first = parser.position;
        let outcome = parser.top_declaration(&mut module, is_library).and_then(|()| {
            let is_over =
                *parser.class() == TokenClass::End || parser.is(";") || (parser.is("}") && parser.layout.0 == 0);
            if is_over { Ok(()) } else { Err(parser.unexpected("the end of this definition")) }
        });
        if let Err(diagnostic) = outcome {
            parser.pass_over();
            let names = declared_names(&parser.tokens[first..parser.position]);
            if !names.is_empty() && (diagnostic.kind() == ErrorKind::Unsupported || names == ["main"]) {
                module.refused.extend(names.into_iter().map(|name| (name.into(), (*diagnostic).clone())))
            } else {
                diagnostics.push(*diagnostic)
            }
        }
        Ok(())
    });
    let outcome = outcome.and_then(|()| parser.finish("a definition, in the column of the first"));
    diagnostics.extend([outcome, check_unique(&module.values)].into_iter().filter_map(Result::err).map(|error| *error));
    for span in found.claims {
        match parse_term(&text[span.clone()], span.start) {
            Ok(claim) => module.claims.push(claim),
            Err(diagnostic) => diagnostics.push(*diagnostic),
        }
    }
    (module, diagnostics)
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

    fn top_declaration(&mut self, module: &mut Module, is_library: bool) -> Parsed<()> {
        let span = self.token().span.clone();
        match self.token().text {
            "import" => module.imports.push(self.import()?),
            "data" | "type" => {
                let declaration = self.type_declaration()?;
                module.values.bindings.extend(selectors(&declaration));
                module.instances.extend(enumeration(&declaration));
                module.types.push(declaration);
            }
            "infix" | "infixl" | "infixr" => self.fixities(module)?,
            "class" if is_library => module.classes.extend(self.class_or_instance(true)?),
            "instance" => module.instances.extend(self.class_or_instance(is_library)?),
            "deriving" => self.pass_over(),
            "newtype" => {
                return Err(outside(&span, "`newtype`", "Use `type`, or `data` with a lazy pattern `~`.").into());
            }
            word @ ("class" | "default" | "foreign") => {
                return Err(outside(&span, &format!("`{word}`"), "Write plain functions.").into());
            }
            _ => self.declaration(&mut module.values)?,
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

    /// None for an instance that is passed over.
    fn class_or_instance(&mut self, is_library: bool) -> Parsed<Option<Class>> {
        self.advance();
        let mut head = self.qualified_type()?;
        let name = unqualified(&head.name).1.to_owned();
        if ["Eq", "Ord"].contains(&name.as_str()) {
            return Err(outside(
                &head.span,
                &format!("an instance of `{name}`"),
                "Use `deriving`, or a function of your own.",
            )
            .into());
        }
        let is_open = is_library || OPEN_CLASSES.contains(&name.as_str());
        let (Some(subject), true) = (head.arguments.pop(), is_open) else {
            self.pass_over();
            return Ok(None);
        };
        let methods = if self.eat("where") { self.declarations()? } else { Default::default() };
        Ok(Some(Class { name, subject, methods }))
    }
}

/// The names that a declaration which was not read may define. None if it could affect others too.
fn declared_names<'a>(tokens: &[Token<'a>]) -> Vec<&'a str> {
    let is_declared = |pair: &&[Token]| pair[0].class == TokenClass::Constructor || ["::", ","].contains(&pair[1].text);
    match tokens {
        [first, rest @ ..] if ["data", "type", "newtype", "class", "foreign"].contains(&first.text) => {
            let is_new = |pair: &&[Token]| {
                ["=", "|", "=>", first.text].contains(&pair[0].text) && pair[1].class == TokenClass::Constructor
            };
            let members = rest
                .windows(2)
                .filter(is_declared)
                .filter(|pair| pair[0].class == TokenClass::Variable)
                .map(|pair| pair[0].text);
            let operators = rest.iter().filter(|token| {
                token.class == TokenClass::Operator && token.text.starts_with(':') && token.text != ":"
            });
            tokens
                .windows(2)
                .filter(is_new)
                .map(|pair| pair[1].text)
                .chain(members)
                .chain(operators.map(|token| token.text))
                .collect()
        }
        // A constant may be a list, and an operator may be the library's too.
        [first, second, ..] if first.class == TokenClass::Variable && (first.text == "main" || second.text != "=") => {
            let mut left = tokens.iter().take_while(|token| !["=", "|"].contains(&token.text));
            let is_infix =
                left.any(|token| token.text == "`" || (token.class == TokenClass::Operator && token.text != ":"));
            Vec::from_iter((!is_infix).then_some(first.text))
        }
        _ => Vec::new(),
    }
}
