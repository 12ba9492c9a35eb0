//! A table of results.

use chartwalk::eval::experiment::{Sheet, Table};
use yew::prelude::*;

use crate::browser::files::save_text;

pub const INTERVALS: &str = "A range such as [1, 3] is where the true difference lies, with 95% confidence.";

pub fn download(label: &str, name: String, text: impl Fn() -> String + 'static) -> Html {
    html! { <button class="quiet" title={format!("Save as {label}")} onclick={move |_| save_text(&format!("chartwalk-{name}"), &text())}>{ label }</button> }
}

pub fn table(table: &Table) -> Html {
    html! {
        <div class="sheet" tabindex="0" role="group" aria-label={format!("{}, as a table", table.title)}>
            <table>
                <thead>
                    <tr>
                        <th scope="col">{ &table.heading }</th>
                        for column in &table.columns {
                            <th scope="col" class={column.published.then_some("published")}>{ &column.name }</th>
                        }
                    </tr>
                </thead>
                <tbody>
                    for (row, name) in table.rows.iter().enumerate() {
                        <tr>
                            <th scope="row">{ name }</th>
                            for column in &table.columns { <td class={column.published.then_some("published")}>{ column.cells[row].write(column.digits) }</td> }
                        </tr>
                    }
                </tbody>
            </table>
        </div>
    }
}

pub fn panel(shown: &Table, experiment: &str) -> Html {
    let (saved, cells) = (shown.clone(), || shown.columns.iter().flat_map(|column| &column.cells));
    html! {
        <figure class="panel" aria-label={shown.title.clone()}>
            <div class="panel-head"><h3>{ &shown.title }</h3>{ download("CSV", format!("{experiment}.csv"), move || saved.csv()) }</div>
            { table(shown) }
            <p class="aside">
                if shown.columns.iter().any(|column| column.published) { { Sheet::PUBLISHED }{ " " } }
                if cells().any(|cell| cell.interval.is_some()) { { INTERVALS } }
            </p>
        </figure>
    }
}
