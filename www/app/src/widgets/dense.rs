//! Paints the dense layer of a drawing. The canvas covers only the part that is in sight, however far it is zoomed.

use std::f64::consts::TAU;

use chartwalk::draw::{Dense, Point, Size};
use gloo::utils::window;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// A smaller dot looks the same as a square of whole pixels, which is many times quicker to paint.
const ROUND_FROM: f64 = 1.3;

/// How a drawing lies in its frame.
#[derive(Clone, Copy, PartialEq)]
pub struct Viewport {
    pub room: Size,
    /// Of the drawing, in pixels from the frame's.
    pub corner: Point,
    pub scale: f64,
}

impl Viewport {
    /// From the frame's pixels to the drawing's units.
    pub fn in_drawing(self, at: Point) -> Point {
        Point { x: (at.x - self.corner.x) / self.scale, y: (at.y - self.corner.y) / self.scale }
    }
}

#[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "they are numbers of pixels")]
pub fn paint(canvas: &HtmlCanvasElement, dense: &Dense, view: Viewport) -> Option<()> {
    let (ratio, style) = (window().device_pixel_ratio(), window().get_computed_style(canvas).ok()??);
    let colour = |name| style.get_property_value(name).unwrap_or_default().trim().to_owned();
    let (width, height) = ((view.room.width * ratio) as u32, (view.room.height * ratio) as u32);
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context.reset_transform().ok()?;
    context.clear_rect(0.0, 0.0, width.into(), height.into());
    let scale = view.scale * ratio;
    context.set_transform(scale, 0.0, 0.0, scale, view.corner.x * ratio, view.corner.y * ratio).ok()?;
    let (near, far) = (
        view.in_drawing(Point::default()),
        view.in_drawing(Point { x: view.room.width, y: view.room.height }),
    );
    let is_in_sight = |at: &Point| {
        (near.x - 30.0..far.x + 30.0).contains(&at.x) && (near.y - 10.0..far.y + 10.0).contains(&at.y)
    };

    // A line of one device pixel takes the browser's quick path. `drawing.css` has the same opacities for files.
    context.set_stroke_style_str(&colour("--edge"));
    context.set_line_width(0.99 / scale);
    context.set_global_alpha((if dense.is_crowded { 0.16 } else { 0.3 } * ratio).min(0.6));
    context.begin_path();
    for [from, through, to] in &dense.curves {
        context.move_to(from.x, from.y);
        context.quadratic_curve_to(through.x, through.y, to.x, to.y);
    }
    context.stroke();

    context.set_fill_style_str(&colour("--edge"));
    context.set_global_alpha(0.65);
    let radius = dense.radius;
    if radius < ROUND_FROM {
        let side = (2.0 * radius * scale - 0.2).round().max(1.0);
        let corner = |at: f64, from: f64| (at * scale + from * ratio - side / 2.0).round();
        context.save();
        context.reset_transform().ok()?;
        context.set_global_alpha(0.9);
        for at in dense.dots.iter().filter(|at| is_in_sight(at)) {
            context.fill_rect(corner(at.x, view.corner.x), corner(at.y, view.corner.y), side, side);
        }
        context.restore();
    } else {
        for at in dense.dots.iter().filter(|at| is_in_sight(at)) {
            context.begin_path();
            context.arc(at.x, at.y, radius, 0.0, TAU).ok()?;
            context.fill();
        }
    }

    let (fill, ink) = (colour("--finished-fill"), colour("--finished"));
    context.set_global_alpha(1.0);
    context.set_font(&format!("600 {}px Inter, system-ui, sans-serif", Dense::FONT));
    context.set_text_align("center");
    for (at, size, text) in dense.labels.iter().filter(|label| is_in_sight(&label.0)) {
        context.set_fill_style_str(&fill);
        context.fill_rect(at.x - size.width / 2.0, at.y - size.height / 2.0, size.width, size.height);
        context.set_fill_style_str(&ink);
        context.fill_text(text, at.x, at.y + 0.36 * Dense::FONT).ok()?;
    }
    Some(())
}
