//! Records, and constructors with strict fields, in terms of plain constructors.

use super::resolver::{Checked, Home, Resolver};
use crate::diagnostic::Diagnostic;
use wellspring_spec::Span;
use wellspring_syntax::MADE_UP;
use wellspring_syntax::haskell::{Clause, Constructor, Expression, Kind, is_constructor};

impl<'a> Resolver<'a> {
    pub fn constructor_named(&self, name: &Expression) -> Checked<Option<&'a Constructor>> {
        let Some((home, name)) = self.located(name)? else { return Ok(None) };
        let found = self.index(home).constructors.get(name.as_str());
        Ok(found.map(|(declaration, place)| &declaration.constructors[*place]))
    }

    /// `C {x = 1}` as `C 1 undefined` or as the pattern `C 1 _`, and `r {x = 1}` as a `case`.
    pub fn without_labels(&self, record: &Expression, labels: &[String], is_pattern: bool) -> Checked<Expression> {
        let span = &record.span;
        let (subject, values) = (&record.parts[0], &record.parts[1..]);
        let has_all = |constructor: &&Constructor| labels.iter().all(|label| constructor.labels.contains(label));
        let filled = |constructor: &Constructor, others: Vec<Expression>| {
            let field = |(place, other): (usize, Expression)| {
                let given = labels.iter().position(|label| constructor.labels.get(place) == Some(label));
                given.map_or(other, |given| values[given].clone())
            };
            Expression::named(&constructor.name, span)
                .applied(others.into_iter().enumerate().map(field).collect(), span)
        };
        let no_such_fields =
            || Box::new(Diagnostic::new(span.clone(), "no constructor here has these fields", "Check their spelling."));
        if is_pattern || subject.name().is_some_and(is_constructor) {
            let constructor = self.constructor_named(subject)?.filter(has_all).ok_or_else(no_such_fields)?;
            let missing = if is_pattern {
                Expression::named("_", span)
            } else {
                Expression::library("missing_field", Vec::new(), span)
            };
            return Ok(filled(constructor, vec![missing; constructor.fields.len()]));
        }
        let update = |constructor: &Constructor| {
            let old = variables(constructor, span);
            let pattern = Expression::named(&constructor.name, span).applied(old.clone(), span);
            Clause::plain(vec![pattern], filled(constructor, old), span)
        };
        let constructors = self.module.types.iter().flat_map(|declaration| &declaration.constructors);
        let clauses = Vec::from_iter(constructors.filter(has_all).map(update));
        if clauses.is_empty() || labels.is_empty() || self.home == Home::Library {
            return Err(no_such_fields());
        }
        Ok(Expression::new(Kind::Cases(clauses.into()), Vec::new(), span).applied(vec![subject.clone()], span))
    }
}

pub fn variables(constructor: &Constructor, span: &Span) -> Vec<Expression> {
    (0..constructor.fields.len()).map(|place| Expression::named(&format!("{MADE_UP}x{place}"), span)).collect()
}
