//! What the labels of the Penn Treebank stand for, with a few that textbooks use.

/// One to a line: the label, a tab, and its name, which may end in an example in brackets.
const NAMES: &str = include_str!("labels.tsv");

/// `determiner (the, a)`. A parent annotation, as in `NP^S`, makes no difference.
pub fn name_with_example(label: &str) -> Option<&'static str> {
    let label = label.split('^').next()?;
    NAMES.lines().find_map(|line| line.strip_prefix(label)?.strip_prefix('\t'))
}

/// `determiner`
pub fn plain_name(label: &str) -> Option<&'static str> {
    name_with_example(label)?.split(" (").next()
}
