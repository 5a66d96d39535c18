//! From Markdown to steps.

use crate::blocks::{Blocks, Fence, ROLES};
use crate::damage::{
    FENCE_SIGNS, Fatal, body_start, check_closed, check_paragraph, check_unfenced, fatal, is_comment, rest_of_line,
};
use crate::lesson::{Lesson, Step};
use crate::pandoc;
use crate::prose::{DEEPEST, Node, Tree};
use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Options, Parser, Tag, TagEnd};
use wellspring::{Diagnostic, Span};

pub const MOST_STEPS: usize = 100;
const MOST_PROBLEMS: usize = 20;

impl Lesson {
    /// Reads all that it can of a text with LF line ends. The lesson is whole only if there are no problems.
    pub fn read(text: &str) -> (Self, Vec<Diagnostic>) {
        let mut reader = Reader {
            text,
            lesson: Default::default(),
            problems: Default::default(),
            tree: Default::default(),
            blocks: Default::default(),
            unlabelled: None,
            has_title: false,
        };
        if let Err(problem) = body_start(text).and_then(|(start, title)| reader.read_from(start, title)) {
            reader.problems.push(*problem);
        }
        reader.finish()
    }
}

struct Reader<'a> {
    text: &'a str,
    lesson: Lesson,
    problems: Vec<Diagnostic>,
    tree: Tree,
    /// Those of the last step.
    blocks: Blocks,
    /// Its first block without a language, after so many of its words. That is live if it reads and no other is.
    unlabelled: Option<(usize, Fence)>,
    /// Whether the first heading is of the first level.
    has_title: bool,
}

impl Reader<'_> {
    /// `title` heads the words before the first heading, if there are any.
    fn read_from(&mut self, start: usize, title: Option<&str>) -> Fatal<()> {
        let text = self.text;
        let options = Options::ENABLE_MATH | Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH;
        let mut events = Parser::new_ext(&text[start..], options).into_offset_iter();
        while let Some((event, within)) = events.next() {
            let span = start + within.start..start + within.end;
            if matches!(event, Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_)) && is_comment(&text[span.clone()]) {
                if event == Event::Start(Tag::HtmlBlock) {
                    events.find(|(event, _)| *event == Event::End(TagEnd::HtmlBlock));
                }
                continue;
            }
            let is_untitled = self.lesson.steps.is_empty() && !matches!(event, Event::Start(Tag::Heading { .. }));
            if let Some(title) = title.filter(|title| is_untitled && !title.is_empty()) {
                self.begin_step(HeadingLevel::H1, span.start)?;
                self.add_words(Some(Node::around("h3", vec![Node::leaf("", title)])));
            }
            if event == Event::Start(Tag::Paragraph) {
                check_paragraph(text, &span)?;
            }
            match &event {
                Event::Start(Tag::Heading { level, .. }) if self.tree.depth() == 0 => {
                    self.begin_step(*level, span.start)?
                }
                _ if self.lesson.steps.is_empty() => {
                    return fatal(
                        text,
                        span.start,
                        "this comes before the first heading",
                        "A lesson starts with one, such as `# Streams`.",
                    );
                }
                _ if self.tree.depth() > DEEPEST => {
                    return fatal(
                        text,
                        span.start,
                        format!("this is nested more than {DEEPEST} deep"),
                        "Use fewer lists and quotes within one another.",
                    );
                }
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))) => {
                    let lines = events
                        .by_ref()
                        .map_while(|(event, _)| if let Event::Text(line) = event { Some(line) } else { None });
                    self.add_fence(lines.fold(String::new(), |body, line| body + &line), span)?;
                    continue;
                }
                Event::Start(tag @ (Tag::HtmlBlock | Tag::CodeBlock(_))) => {
                    check_unfenced(text, &span, *tag == Tag::HtmlBlock)?
                }
                _ => {}
            }
            let whole = self.tree.take(event);
            self.add_words(whole);
        }
        match self.lesson.steps.is_empty() {
            true => fatal(text, start, "the lesson has no steps", "A heading, such as `# Streams`, starts one."),
            false => Ok(()),
        }
    }

    fn begin_step(&mut self, level: HeadingLevel, start: usize) -> Fatal<()> {
        let start = self.text[..start].trim_end_matches(' ').len();
        self.end_step(start);
        let steps = &mut self.lesson.steps;
        self.has_title |= steps.is_empty() && level == HeadingLevel::H1;
        if steps.len() == MOST_STEPS {
            return fatal(
                self.text,
                start,
                format!("this step is past the limit of {MOST_STEPS}"),
                "Split the lesson in two.",
            );
        }
        steps.push(Step { span: start..start, ..Step::default() });
        Ok(())
    }

    /// Until the step ends, the words after its last block so far are in `after`.
    fn add_words(&mut self, words: Option<Node>) {
        let Some((step, mut words)) = self.lesson.steps.last_mut().zip(words) else { return };
        match words.tag {
            "h3" => {
                let whole = words.plain_text();
                if let Some(last) = words.children.last_mut().filter(|last| last.tag.is_empty())
                    && let Some((plain, id)) = pandoc::heading(&last.text.clone())
                {
                    self.blocks.id = id.map(|id| (id.into(), rest_of_line(self.text, step.span.start)));
                    (step.former_id, last.text) = (slug(&whole), plain.into());
                }
                (step.name, step.heading) = (words.plain_text(), words.children);
            }
            _ => step.after.push(words),
        }
    }

    fn add_fence(&mut self, body: String, span: Span) -> Fatal<()> {
        let text = self.text;
        let (source, opening) = (text[span.clone()].trim_end(), rest_of_line(text, span.start));
        let first = text[opening.clone()].trim();
        let info = first.trim_start_matches(FENCE_SIGNS);
        let signs = &first[..first.len() - info.len()];
        let fence = Fence {
            info: pandoc::fence_info(info.trim_start(), &ROLES),
            span: span.start..span.start + source.len(),
            opening,
            body,
        };
        check_closed(text, &fence.span, signs, &fence.body)?;
        match self.blocks.add(&fence, fence.notation()) {
            Ok(true) => self.lesson.steps.last_mut().into_iter().for_each(|step| step.before.append(&mut step.after)),
            Ok(false) => {
                let whole = self.tree.add(Node::leaf("pre", &fence.body));
                if let Some(step) = self.lesson.steps.last().filter(|_| whole.is_some() && fence.info.is_empty()) {
                    self.unlabelled.get_or_insert((step.after.len(), fence));
                }
                self.add_words(whole);
            }
            Err(problem) => self.problems.push(*problem),
        }
        Ok(())
    }

    fn end_step(&mut self, end: usize) {
        let Some((step, earlier)) = self.lesson.steps.split_last_mut() else { return };
        let mut blocks = std::mem::take(&mut self.blocks);
        if let Some((place, fence)) = self.unlabelled.take().filter(|_| blocks.is_empty())
            && blocks.add(&fence, fence.detected_notation()).is_ok_and(|is_live| is_live)
        {
            step.before.extend(step.after.drain(..=place).take(place));
        }
        let is_free = |id: &String| earlier.iter().all(|other| other.id != *id);
        step.id = match blocks.id.take() {
            Some((id, span)) if !is_free(&id) => {
                self.problems.push(Diagnostic::new(
                    span,
                    format!("an earlier step has the address `{id}`"),
                    "Choose another.",
                ));
                id
            }
            Some((id, _)) => id,
            None => {
                let slug = slug(&step.name);
                (1..)
                    .map(|copy| if copy == 1 { slug.clone() } else { format!("{slug}-{copy}") })
                    .find(is_free)
                    .unwrap_or(slug)
            }
        };
        // A block that could not be read would only make its companions look wrong too.
        let is_faulty = self.problems.last().is_some_and(|problem| problem.span.start >= step.span.start);
        step.span.end = end;
        match blocks.finish() {
            Ok(live) => step.live = live,
            Err(problem) => self.problems.extend((!is_faulty).then_some(*problem)),
        }
        if step.live.is_none() {
            step.before.append(&mut step.after);
        }
    }

    fn finish(mut self) -> (Lesson, Vec<Diagnostic>) {
        self.end_step(self.text.len());
        let Lesson { title, steps } = &mut self.lesson;
        *title = steps.first().map_or(String::new(), |first| first.name.clone());
        if self.has_title && steps.len() > 1 && steps[0].before.is_empty() && steps[0].live.is_none() {
            steps.remove(0);
        }
        self.problems.truncate(MOST_PROBLEMS);
        (self.lesson, self.problems)
    }
}

fn slug(heading: &str) -> String {
    let words =
        Vec::from_iter(heading.split(|next: char| !next.is_alphanumeric()).filter(|word| !word.is_empty()).take(8));
    if words.is_empty() { "step".into() } else { words.join("-").to_ascii_lowercase() }
}
