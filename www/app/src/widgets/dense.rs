//! Paints the dense layer of a drawing. The canvas covers only the part that is in sight, however far it is zoomed.

use chartwalk::draw::{Dense, Point, Size};
use gloo::utils::window;
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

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
    let (scale, corner) = (view.scale * ratio, Point { x: view.corner.x * ratio, y: view.corner.y * ratio });

    // The dots are one image, since a call for each would take longer than all the rest of a step. // `drawing.css` has the same opacities for files.
    let edge = colour("--edge");
    let [_, red, green, blue] =
        u32::from_str_radix(edge.trim_start_matches('#'), 16).unwrap_or(0).to_be_bytes();
    let pixels = dense.pixels((width as usize, height as usize), corner, scale, [red, green, blue, 166]);
    context
        .put_image_data(&ImageData::new_with_u8_clamped_array(Clamped(&pixels), width).ok()?, 0.0, 0.0)
        .ok()?;

    context.set_transform(scale, 0.0, 0.0, scale, corner.x, corner.y).ok()?;
    let (near, far) = (
        view.in_drawing(Point::default()),
        view.in_drawing(Point { x: view.room.width, y: view.room.height }),
    );
    let is_in_sight = |at: &Point| {
        (near.x - 30.0..far.x + 30.0).contains(&at.x) && (near.y - 10.0..far.y + 10.0).contains(&at.y)
    };

    // A line of one device pixel takes the browser's quick path.
    context.set_stroke_style_str(&edge);
    context.set_line_width(0.99 / scale);
    context.set_global_alpha((if dense.is_crowded { 0.16 } else { 0.3 } * ratio).min(0.6));
    context.begin_path();
    for [from, through, to] in &dense.curves {
        context.move_to(from.x, from.y);
        context.quadratic_curve_to(through.x, through.y, to.x, to.y);
    }
    context.stroke();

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
