//! Markdown's events as a tree that is safe to show.

use crate::plain_tex::plain;
use pulldown_cmark::{Event, Tag};
use serde::Serialize;

/// Lists, quotes and emphasis within one another.
pub const DEEPEST: usize = 30;

/// An element of HTML or MathML. Without a tag it is its text, and then its children.
#[derive(Clone, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Node {
    #[cfg_attr(feature = "typescript", tsify(type = "string"))]
    pub tag: &'static str,
    pub text: String,
    /// The `href` of a link, the `start` of a list, or the `display` of a formula.
    pub detail: Option<String>,
    /// The source of a formula.
    pub tex: Option<String>,
    pub children: Vec<Node>,
}

impl Node {
    pub fn leaf(tag: &'static str, text: &str) -> Self {
        Self { tag, text: text.into(), ..Self::default() }
    }

    pub fn around(tag: &'static str, children: Vec<Self>) -> Self {
        Self { tag, children, ..Self::default() }
    }

    pub fn plain_text(&self) -> String {
        self.children.iter().fold(self.text.clone(), |text, child| text + &child.plain_text())
    }
}

/// The nodes that are still open, the outermost first.
#[derive(Default)]
pub struct Tree(Vec<Node>);

impl Tree {
    pub fn depth(&self) -> usize {
        self.0.len()
    }

    /// Returns a block of the top level once it is whole.
    pub fn take(&mut self, event: Event) -> Option<Node> {
        let node = match event {
            Event::Start(tag) => {
                self.0.push(opened(tag));
                return None;
            }
            Event::End(_) => closed(self.0.pop()?),
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => Node::leaf("", &text),
            Event::Code(text) => Node::leaf("code", &text),
            Event::InlineMath(text) => formula(&text, "inline"),
            Event::DisplayMath(text) => formula(&text, "block"),
            Event::HardBreak => Node::leaf("br", ""),
            Event::Rule => Node::leaf("hr", ""),
            _ => Node::leaf("", " "),
        };
        self.add(node)
    }

    pub fn add(&mut self, node: Node) -> Option<Node> {
        let Some(parent) = self.0.last_mut() else { return Some(node) };
        parent.children.push(node);
        None
    }
}

fn formula(tex: &str, display: &str) -> Node {
    let signs = Node::leaf("mtext", &plain(tex));
    Node { detail: Some(display.into()), tex: Some(tex.into()), ..Node::around("math", vec![signs]) }
}

fn opened(tag: Tag) -> Node {
    let (tag, detail) = match tag {
        Tag::Paragraph | Tag::HtmlBlock => ("p", None),
        Tag::Heading { .. } => ("h3", None),
        Tag::BlockQuote(_) => ("blockquote", None),
        Tag::CodeBlock(_) => ("pre", None),
        Tag::List(Some(start)) => ("ol", Some(start.to_string())),
        Tag::List(None) => ("ul", None),
        Tag::Item => ("li", None),
        Tag::Table(_) => ("table", None),
        Tag::TableHead => ("thead", None),
        Tag::TableRow => ("tr", None),
        Tag::TableCell => ("td", None),
        Tag::Emphasis => ("em", None),
        Tag::Strong => ("strong", None),
        Tag::Strikethrough => ("s", None),
        // An image is never loaded. Its description links to it.
        Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. } if is_web(&dest_url) => {
            ("a", Some(dest_url.to_string()))
        }
        _ => ("", None),
    };
    Node { tag, detail, ..Node::default() }
}

fn closed(mut node: Node) -> Node {
    match node.tag {
        "thead" => {
            node.children.iter_mut().for_each(|cell| cell.tag = "th");
            node.tag = "tr";
        }
        "table" => node.children = vec![Node::around("tbody", node.children)],
        "a" if node.children.is_empty() => node.text = node.detail.clone().unwrap_or_default(),
        _ => {}
    }
    node
}

fn is_web(address: &str) -> bool {
    address
        .split_once("://")
        .is_some_and(|(scheme, _)| ["http", "https"].iter().any(|web| scheme.eq_ignore_ascii_case(web)))
}
