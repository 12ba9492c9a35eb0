//! A part's task and its question, with what they say of the user's work.

use web_sys::Element;
use yew::prelude::*;

use super::prose;
use super::state::LessonAction;
use crate::lesson::{Answer, Asked, Panel, Question, Task};
use crate::store::Store;

pub fn task(store: &Store, task: &Task) -> Html {
    let is_done = store.course.task_done;
    let has_tried = store
        .part()
        .is_some_and(|part| part.scene.spec != store.link.spec || part.scene.step != store.link.step);
    html! {
        <div class={classes!("task", is_done.then_some("done"))} role="group" aria-label="Task">
            <h4>{ if is_done { "✓ Done" } else { "Try it" } }</h4>
            { prose::blocks(store, &task.instruction) }
            if task.has_only_fields() && store.link.spec.picks.is_none() && !is_done {
                <button class="link" onclick={store.send(LessonAction::Change(task.fields.clone()))}>{ "Do it for me" }</button>
            }
            <div aria-live="polite">
                if is_done {
                    <Feedback>
                        if store.has_overshot(task) {
                            <p>{ "This tells of an earlier pop than the one on show. " }
                                <button class="link" onclick={store.send(LessonAction::Change(task.fields.clone()))}>{ "Go back to it" }</button></p>
                        } else if store.meets_goals() == Some(false) {
                            <p><strong>{ "This tells of an earlier try. The search on show now does not pass." }</strong></p>
                        }
                        { prose::blocks(store, &task.feedback) }
                    </Feedback>
                } else if (store.meets_goals() == Some(false) && has_tried) || (store.game.right < task.guesses && store.at_end()) {
                    <Feedback right=false>
                        { prose::blocks(store, &task.advice) }
                        // Starting again would throw away the reader's table.
                        if !store.shows(Panel::Table) || !store.is_staged() {
                            <button class="link" onclick={store.send(LessonAction::Restore)}>{ "Try again" }</button>
                        }
                    </Feedback>
                }
            </div>
        </div>
    }
}

pub fn question(store: &Store, Question { text, asked, working }: &Question) -> Html {
    let verdict = store.verdict();
    let choice = |(index, answer): (usize, &Answer)| {
        html! {
            <>
                <button aria-pressed={(store.course.answer == Some(index)).to_string()} onclick={store.send(LessonAction::Answer(index))}>
                    <span>{ prose::inlines(store, &answer.text) }</span>
                </button>
                <div aria-live="polite">
                    if store.course.answer == Some(index) { <Feedback right={answer.right}>{ prose::blocks(store, &answer.feedback) }</Feedback> }
                </div>
            </>
        }
    };
    html! {
        <div class="question" role="group" aria-label="Question">
            <Prompt is_new={store.part().is_some_and(|part| part.task.is_some())}>{ prose::inlines(store, text) }</Prompt>
            if let Asked::Choice(answers) = asked {
                { for answers.iter().enumerate().map(choice) }
            } else {
                if let Asked::Number(_) = asked {
                    <form onsubmit={store.submit(LessonAction::Check)}>
                        <input type="text" aria-label="Your answer" autocomplete="off" value={store.course.typed.clone()} oninput={store.typing(LessonAction::Type)} />
                        <button>{ "Check" }</button>
                    </form>
                }
                <div aria-live="polite">
                    if let Some(right) = verdict {
                        <Feedback {right}>{ prose::blocks(store, working) }</Feedback>
                    } else if store.course.checked.is_some() {
                        <Feedback><p>{ "Type one number, such as -1.5 or 0.25." }</p></Feedback>
                    }
                </div>
            }
        </div>
    }
}

pub fn bring_into_sight(element: &Element) {
    let options = web_sys::ScrollIntoViewOptions::new();
    options.set_block(web_sys::ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}

#[derive(Properties, PartialEq)]
struct PromptProps {
    /// Whether it has only just appeared, after a task.
    is_new: bool,
    children: Html,
}

#[component]
fn Prompt(PromptProps { is_new, children }: &PromptProps) -> Html {
    let node = use_node_ref();
    use_effect_with((node.clone(), *is_new), |(node, is_new)| {
        if *is_new
            && let Some(prompt) = node.cast::<Element>()
            && prompt.closest(".staged").is_ok_and(|found| found.is_some())
        {
            // The task's feedback scrolls to itself first.
            gloo::timers::callback::Timeout::new(0, move || {
                prompt.parent_element().iter().chain([&prompt]).for_each(bring_into_sight);
            })
            .forget();
        }
    });
    html! { <p ref={node}><strong>{ children.clone() }</strong></p> }
}

#[derive(Properties, PartialEq)]
struct FeedbackProps {
    #[prop_or_default]
    right: Option<bool>,
    children: Html,
}

/// It may open below the edge of the guide, so it scrolls the guide's text to itself.
#[component]
fn Feedback(FeedbackProps { right, children }: &FeedbackProps) -> Html {
    let node = use_node_ref();
    // The end of a task must not take a page that scrolls as a whole away from the views.
    let within = if right.is_some() { ".guide" } else { ".staged" };
    use_effect_with((node.clone(), *right), move |(node, _)| {
        node.cast::<Element>()
            .filter(|node| node.closest(within).is_ok_and(|found| found.is_some()))
            .inspect(bring_into_sight);
    });
    let verdict = right.map(|right| if right { ("holds", "✓ Right. ") } else { ("fails", "✗ Not quite. ") });
    html! { <div class="feedback" ref={node}>if let Some((class, word)) = verdict { <strong {class}>{ word }</strong> }{ children.clone() }</div> }
}
