//! A short page for teachers.

use yew::prelude::*;

use crate::link::{Link, Mode, Page};
use crate::store::Store;

/// The minutes, the name, the link and what to do.
const PLAN: [(usize, &str, &str, &str); 6] = [
    (
        5,
        "Two parses",
        "#/explore?grammar=fruit-flies&step=end&view=tree&reading=2&scores=probability&mode=present",
        "Ask which reading the class hears. Then compare their probabilities: each is the product of those of the tree’s rules.",
    ),
    (
        10,
        "The agenda loop",
        "#/explore?grammar=fruit-flies&strategy=formula:inside&step=24&line=1&mode=present",
        "Take two pops line by line. The second finds a better way to build the goal.",
    ),
    (
        8,
        "A guess that goes wrong",
        "#/compare?grammar=fruit-flies&strategy=astar:sx&strategy=fom:boundary-trigram&beta=viterbi&step=end",
        "Best-first search finishes first, with the worse parse. Press “Where B went wrong”.",
    ),
    (
        10,
        "Why A* is right",
        "#/explore?grammar=fruit-flies&view=cutoff&step=18",
        "The worse parse is waiting, but under the line. Then choose blunter and sharper estimates.",
    ),
    (
        5,
        "A real sentence",
        "#/home?mode=present",
        "The same race with a treebank’s grammar shows what the guarantee costs, beside trying everything.",
    ),
    (
        12,
        "A worksheet",
        "#/worksheet?grammar=attachment",
        "Print it with its key, or give out the students’ link, which checks answers and has no key. Any grammar and sentence will do.",
    ),
];

const MANUAL: [(&str, &str); 4] = [
    ("lessons", "Lessons, worksheets and running a class"),
    ("explore", "What the views show, and their keys"),
    ("formats", "The forms of grammars and treebanks"),
    ("hosting", "Putting the site on your own host, or in a course page"),
];

pub fn teachers(store: &Store) -> Html {
    let to = |text: &str, fragment: &str| html! { <a href={Link::read(fragment).0.write()}>{ text }</a> };
    let lessons = Link { page: Page::Lessons, mode: Mode::Normal, ..Link::default() };
    html! {
        <section class="teachers" aria-label="For teachers">
            <h2>{ "Teaching with chartwalk" }</h2>
            <p>{ "Everything runs in the browser. Students need no account, and nothing that they type leaves their machine." }</p>
            <h3>{ "A plan for one class of 50 minutes" }</h3>
            <ol class="listed">
                for (minutes, name, fragment, what) in PLAN { <li><strong>{ to(name, fragment) }</strong>{ format!(" ({minutes} minutes). {what}") }</li> }
            </ol>
            <p>{ "The third and the fourth open with all their controls, which you will need. Elsewhere on a projector, the Show menu brings them back." }</p>
            <p>{ "As homework, " }<a href={lessons.write()}>{ "the course" }</a>{ " goes over the same ground in about half an hour, and checks the answers. Each student’s progress stays in their own browser." }</p>
            <h3>{ "In a course on search, or on CKY" }</h3>
            <p>{ "Start with " }{ to("the lesson on maps", "#/lessons?lesson=maps") }{ ", and show " }{ to("scores as g, h and f", "#/explore?scores=cost&step=12") }
                { ". Race " }{ to("uniform cost, greedy and weighted search", "#/compare?strategy=uniform-cost&strategy=greedy&strategy=weighted&scores=cost&step=end") }
                { ". For CKY, fill in " }{ to("the textbook’s table", "#/explore?grammar=fruit-flies&strategy=cky&view=table&step=end") }{ ", and switch it from max to sum." }</p>
            <h3>{ "Homework: an estimate of their own" }</h3>
            <p>{ "To set it, give out " }{ to("the last lesson", "#/lessons?lesson=own") }{ ", in which the parser judges a student’s table of estimates. For a larger task, give a grammar and a file of sentences, and ask for a table that is admissible on them all. To mark it, run the command on each student’s file:" }</p>
            <pre tabindex="0" role="group" aria-label="The command">{ "chartwalk audit -g fruit-flies -s 'formula:inside + table' --table student.csv < sentences.txt" }</pre>
            <p>{ "It says whether the table is admissible, with a counterexample if not, and gives its pops beside those of no estimate and of SX. Mark on sentences that the students have not seen." }</p>
            <h3>{ "Use your own grammar" }</h3>
            <p>{ "On " }<a href={store.link.on_grammar_page().write()}>{ "the Grammar page" }</a>{ " you can type or open a grammar in NLTK’s format, or train one on your treebank. A small grammar travels inside a link." }</p>
            <h3>{ "Link, embed and present" }</h3>
            <p>{ "The address always names the step on show, so a copied link opens the same picture. Share, at the top of the page, gives the code for a frame in your course page, large type for a projector, and a range of steps as slides. The first two also come from adding " }<code>{ "&mode=embed" }</code>{ " or " }<code>{ "&mode=present" }</code>{ " to the link of a search. Every drawing can be saved as SVG or PNG." }</p>
            <h3>{ "Write a lesson" }</h3>
            <p>{ "A lesson is one Markdown file, whose numbers the parser works out. Start from " }<a href="lessons/loop.md" download="my-lesson.md">{ "a copy of lesson 2" }</a>{ ", and try your version at the foot of " }<a href={lessons.write()}>{ "the list of lessons" }</a>{ ". To publish it, put it in the lessons folder of your copy of this site, and add its name to index.txt there." }</p>
            <h3>{ "Let them be the parser" }</h3>
            <p>{ "Students can " }{ to("predict each pop", "#/explore?play=predict&step=7") }{ ", or " }{ to("choose the order themselves", "#/explore?play=free") }{ " and try to beat A*. In " }{ to("the Lab", "#/lab") }{ " they can rerun the experiments of the papers." }</p>
            <h3>{ "The manual" }</h3>
            <ul class="listed">for (name, title) in MANUAL { <li><a href={format!("manual/{name}.html")}>{ title }</a></li> }</ul>
        </section>
    }
}
