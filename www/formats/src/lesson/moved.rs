//! Where the parts of the first course went. Links name them by number, and saved progress by heading.

use std::collections::BTreeMap;

use crate::backup::Progress;

/// A retired lesson, the heading of one of its parts, and the lesson and the heading that teach the same now.
/// A retired lesson's parts are in their order.
pub const MOVED: [(&str, &str, &str, &str); 21] = [
    ("chart", "What a parser wants", "trees", "A tree has a probability"),
    ("chart", "Items wait on the agenda", "loop", "Items wait on the agenda"),
    ("chart", "Two items make a third", "loop", "Two items make a third"),
    ("chart", "Be the parser", "loop", "Be the parser"),
    ("chart", "The goal", "loop", "The whole loop"),
    ("order", "You choose the order", "guess", "You choose the order"),
    ("order", "Two orders, one race", "cost", "Three searches, three bills"),
    ("order", "Thrashing", "guess", "Short items crowd out long ones"),
    ("order", "A fairer comparison", "guess", "How much it saves"),
    ("merit", "A guess at usefulness", "guess", "A figure of merit, term by term"),
    ("merit", "Look at the neighbours", "guess", "Work out a figure"),
    ("merit", "How much it saves", "guess", "How much it saves"),
    ("merit", "A guess is not a promise", "guess", "Faster, and wrong"),
    ("wrong", "Faster, and worse", "guess", "Faster, and wrong"),
    ("wrong", "Two readings", "trees", "One sentence, two trees"),
    ("wrong", "The pop that went wrong", "guess", "The item that was rated too low"),
    ("wrong", "Catch it yourself", "guess", "The item that was rated too low"),
    ("optimism", "Inside plus estimate", "proof", "The priority of A*"),
    ("optimism", "The estimate is a daydream", "proof", "An estimate that is never too low"),
    ("optimism", "The line", "proof", "The line"),
    ("optimism", "Why the first parse is the best", "proof", "Why the first parse is the best"),
];

pub fn is_retired(lesson: &str) -> bool {
    MOVED.iter().any(|part| part.0 == lesson)
}

/// The lesson and the heading that have taken the place of a part, or of the last if there was no such part.
/// `None` on a site that still has the old lesson among its `listed` ones, or lacks the new.
pub fn successor(lesson: &str, part: usize, listed: &[String]) -> Option<(&'static str, &'static str)> {
    let is_listed = |name: &str| listed.iter().any(|each| each == name);
    let (.., new, heading) =
        MOVED.into_iter().filter(|each| each.0 == lesson).take(part.saturating_add(1)).last()?;
    (is_listed(new) && !is_listed(lesson)).then_some((new, heading))
}

/// Adds what was done in retired lessons to their successors. The old progress stays, for older copies of the site.
pub fn carry_over(progress: &mut BTreeMap<String, Progress>) {
    for (old, old_heading, new, heading) in MOVED {
        let Some(earlier) = progress.get(old) else { continue };
        let at = if earlier.at == old_heading { heading.into() } else { String::new() };
        let done = earlier.done.get(old_heading).map(|_| heading.into()).into_iter().collect();
        progress.entry(new.into()).or_default().merge(Progress { at, done });
    }
}
