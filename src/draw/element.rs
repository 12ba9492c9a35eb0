//! Shapes as SVG elements, for the page and for files alike.

use super::{Anchor, Shape, Tenths, Text};

fn number(value: f64) -> String {
    Tenths(value).to_string()
}

impl Shape {
    /// Its tag, its attributes and its text. Only the text can hold anything that needs escaping.
    pub fn element(&self) -> (&'static str, Vec<(&'static str, String)>, Option<&str>) {
        match self {
            Self::Box { centre, size, radius } => {
                let (x, y) = (centre.x - size.width / 2.0, centre.y - size.height / 2.0);
                let measures =
                    [("x", x), ("y", y), ("width", size.width), ("height", size.height), ("rx", *radius)];
                ("rect", measures.map(|(name, value)| (name, number(value))).into(), None)
            }
            Self::Tip(text) => ("title", Vec::new(), Some(text)),
            Self::Line(path) => ("path", vec![("class", "line".into()), ("d", path.clone())], None),
            Self::Fill(path) => ("path", vec![("class", "fill".into()), ("d", path.clone())], None),
            Self::Text(Text { text, at, size, anchor, is_on_end }) => {
                let anchor = match anchor {
                    Anchor::Start => "start",
                    Anchor::Middle => "middle",
                    Anchor::End => "end",
                };
                let mut attributes = vec![
                    ("x", number(at.x)),
                    ("y", number(at.y)),
                    ("dy", "0.36em".into()),
                    ("font-size", number(*size)),
                    ("text-anchor", anchor.into()),
                ];
                if *is_on_end {
                    attributes.push(("transform", format!("rotate(-90 {at})")));
                }
                ("text", attributes, Some(text))
            }
        }
    }
}
