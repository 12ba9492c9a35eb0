//! One plot, with its table form and its files.

use chartwalk::draw::export::{self, PAPER};
use chartwalk::draw::{self, Shape, Size};
use chartwalk::eval::experiment::Plot;
use yew::prelude::*;

use super::table::{download, table};
use crate::browser::size::use_size;
use crate::widgets::shapes;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub plot: Plot,
    /// For its files.
    pub name: String,
}

#[component]
pub fn Figure(Props { plot, name }: &Props) -> Html {
    let (frame, as_table, tip) = (use_node_ref(), use_state(|| false), use_state(|| None::<String>));
    let drawing =
        use_size(&frame).map(|room| draw::plot(plot, Size { height: 330.0, ..room })).unwrap_or_default();
    let (toggle, for_svg, for_csv) = (as_table.clone(), plot.clone(), plot.clone());
    let group = |group: &draw::Group| {
        let Some(Shape::Tip(text)) = group.shapes.first() else { return shapes::group(group, None) };
        let (setter, text) = (tip.setter(), text.clone());
        html! { <g onpointerenter={move |_| setter.set(Some(text.clone()))}>{ shapes::group(group, None) }</g> }
    };
    html! {
        <figure class="panel" aria-label={plot.title.clone()}>
            <div class="panel-head">
                <h3>{ &plot.title }</h3>
                <button class="quiet" aria-pressed={as_table.to_string()} onclick={move |_| toggle.set(!*toggle)}>{ "Table" }</button>
                { download("SVG", format!("{name}.svg"), move || export::svg(&draw::plot(&for_svg, PAPER), &for_svg.title)) }
                { download("CSV", format!("{name}.csv"), move || for_csv.table().csv()) }
            </div>
            <div ref={frame}>
                if *as_table {
                    { table(&plot.table()) }
                } else {
                    <svg class="drawing" role="img" aria-label={format!("{} against {}", plot.y.label, plot.x.label)}
                        width={drawing.size.width.floor().to_string()} height={drawing.size.height.ceil().to_string()}>
                        { for drawing.groups.iter().map(group) }
                    </svg>
                    <p class="aside tip">{ tip.as_deref().unwrap_or("Point at a mark for its values.") }</p>
                }
            </div>
        </figure>
    }
}
