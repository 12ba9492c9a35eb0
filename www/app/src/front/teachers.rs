//! A short page for teachers.

use yew::prelude::*;

use crate::link::{Link, Mode, Page};
use crate::store::Store;

pub fn teachers(store: &Store) -> Html {
    let to = |text: &str, fragment: &str| html! { <a href={Link::read(fragment).0.write()}>{ text }</a> };
    let lessons = Link { page: Page::Lessons, mode: Mode::Normal, ..Link::default() };
    html! {
        <section class="teachers" aria-label="For teachers">
            <h2>{ "Teaching with chartwalk" }</h2>
            <p>{ "Everything runs in the browser. Students need no account, and nothing that they type leaves their machine." }</p>
            <h3>{ "Three things to show in class" }</h3>
            <ol class="listed">
                <li>{ to("The algorithm, one line at a time", "#/explore?step=18&line=1") }{ ", on a grammar small enough to work by hand." }</li>
                <li>{ to("A guess that goes wrong", "#/compare?grammar=spanish&sentence=dejó el sobre sobre la mesa&strategy=astar:sx&strategy=fom:boundary-trigram&step=end") }{ ": best-first search finishes before A*, with a worse parse." }</li>
                <li>{ to("Why A* is right", "#/explore?view=cutoff&step=end") }{ ": it pops nothing that scores below the best parse." }</li>
            </ol>
            <h3>{ "Set the reading" }</h3>
            <p><a href={lessons.write()}>{ "The lessons" }</a>{ " take a few minutes each, drive the real parser and check the answers. Each student’s progress stays in their own browser." }</p>
            <h3>{ "Use your own grammar" }</h3>
            <p>{ "On " }<a href={store.link.on_grammar_page().write()}>{ "the Grammar page" }</a>{ " you can type or open a grammar in NLTK’s format, or train one on your treebank. A small grammar travels inside a link." }</p>
            <h3>{ "Link, embed and present" }</h3>
            <p>{ "The address always names the step on show, so a copied link opens the same picture. Under Settings, Share gives the code for a frame in your course page, and large type for a projector. Every view can be saved as SVG or PNG for slides." }</p>
            <h3>{ "Let them be the parser" }</h3>
            <p>{ "Students can " }{ to("predict each pop", "#/explore?play=predict&step=7") }{ ", or " }{ to("choose the order themselves", "#/explore?play=free") }{ " and try to beat A*. In " }{ to("the Lab", "#/lab") }{ " they can rerun the experiments of the papers." }</p>
        </section>
    }
}
