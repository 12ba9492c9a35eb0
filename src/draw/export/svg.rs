//! A drawing as a file that stands alone, in the page's own styles and light colours.

use std::fmt::Write;

use crate::draw::{Drawing, Size};

const THEME: &str = include_str!("../../../static/css/theme.css");
const STYLES: &str = include_str!("../../../static/css/drawing.css");
const MARGIN: f64 = 8.0;

pub fn svg(drawing: &Drawing, title: &str) -> String {
    document(drawing.size, MARGIN, drawing.scale, title, &groups(drawing))
}

pub(super) fn document(size: Size, margin: f64, scale: f64, title: &str, body: &str) -> String {
    let (width, height) = (size.width + 2.0 * margin, size.height + 2.0 * margin);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"drawing\" role=\"img\" width=\"{:.0}\" height=\"{:.0}\" \
         viewBox=\"-{margin} -{margin} {width:.1} {height:.1}\" font-family=\"Inter, Helvetica, Arial, sans-serif\">\n\
         <title>{}</title>\n<style>\n{}</style>\n\
         <rect x=\"-{margin}\" y=\"-{margin}\" width=\"{width:.1}\" height=\"{height:.1}\" fill=\"#fff\"/>\n{body}</svg>\n",
        width * scale,
        height * scale,
        escaped(title),
        styles(),
    )
}

pub(super) fn groups(drawing: &Drawing) -> String {
    let mut file = String::new();
    for group in drawing.dense.groups().iter().chain(&drawing.groups) {
        let _ = write!(file, "<g class=\"{}\">", group.class);
        for shape in &group.shapes {
            let (tag, attributes, text) = shape.element();
            let _ = write!(file, "<{tag}");
            for (name, value) in attributes {
                let _ = write!(file, " {name}=\"{value}\"");
            }
            let _ = write!(file, ">{}</{tag}>", escaped(text.unwrap_or_default()));
        }
        file.push_str("</g>\n");
    }
    file
}

/// Editors and converters do not know `var()`, so each colour is written out.
fn styles() -> String {
    let rules = STYLES.lines().filter(|line| line.starts_with(".drawing"));
    let mut styles: String = rules.flat_map(|rule| [rule, "\n"]).collect();
    for (name, value) in THEME.lines().filter_map(|line| line.trim().strip_prefix("--")?.split_once(": ")) {
        let light = value.trim_start_matches("var(--light, ").split([')', ';']).next().unwrap_or_default();
        styles = styles.replace(&format!("var(--{name})"), light);
    }
    styles
}

/// XML has no way to write most control characters, so they become U+FFFD.
fn escaped(text: &str) -> String {
    let text = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
