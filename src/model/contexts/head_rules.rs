//! Which child of a rule is its head. The table is for Penn labels, and a guess serves for others.

use crate::grammar::{PART, Symbol, Symbols, is_part};

/// Labels; whether to search from the right; and groups of children, of which the first that occurs wins.
#[rustfmt::skip]
const TABLE: [(&str, bool, &[&str]); 12] = [
    ("NP NX NML NAC", true, &["POS", "NN NNS NNP NNPS NX NML PRP EX"]),
    ("VP", false, &["TO MD VB VBD VBG VBN VBP VBZ V", "VP", "ADJP NP"]),
    ("S SINV SQ", false, &["VP", "MD VB VBD VBP VBZ", "S SINV SQ", "SBAR ADJP UCP NP"]),
    ("SBAR", false, &["WHNP WHPP WHADVP WHADJP", "IN DT", "S SQ SINV SBAR FRAG"]),
    ("SBARQ", false, &["SQ S SINV SBARQ FRAG"]),
    ("PP WHPP", false, &["IN TO", "VBG VBN RP", "PP"]),
    ("ADJP WHADJP", true, &["JJ JJR JJS", "VBN VBG ADJP", "NN NNS QP $ CD"]),
    ("ADVP WHADVP PRT", true, &["RB RBR RBS WRB RP", "ADVP IN JJ JJR"]),
    ("QP", true, &["$", "CD", "NN NNS"]),
    ("WHNP", false, &["WDT WP WP$ WHADJP WHPP WHNP"]),
    ("PRN FRAG RRC UCP", false, &["S VP", "NP ADJP PP SBAR ADVP"]),
    ("CONJP", true, &["CC RB IN"]),
];

/// Without a parent's label, function tags or a Markov history.
fn base(label: &str) -> &str {
    label.split(['^', '|', '-', '_']).next().filter(|base| !base.is_empty()).unwrap_or(label)
}

/// The place of the head child. An empty rule has none.
pub fn head_child(symbols: &Symbols, lhs: Symbol, children: &[Symbol]) -> Option<usize> {
    let children: Vec<&str> = children.iter().map(|&child| base(symbols.name(child))).collect();
    head_among(base(symbols.name(lhs)), &children)
}

/// All that the rules ask of a label. A part of a phrase keeps its mark.
pub fn plain_label(label: &str) -> (&str, bool) {
    if is_part(label) { (base(&label[PART.len()..]), true) } else { (base(label), false) }
}

/// The same for two children, with [plain labels](plain_label). A part of a phrase holds the phrase's head.
pub fn head_is_second([parent, first, second]: [(&str, bool); 3]) -> bool {
    !first.1 && (second.1 || head_among(parent.0, &[first.0, second.0]) == Some(1))
}

fn head_among(label: &str, children: &[&str]) -> Option<usize> {
    let child = |place: usize| children[place];
    let among = |names: &str, name: &str| names.split(' ').any(|each| each == name);
    let listed = TABLE.iter().find(|row| among(row.0, label)).and_then(|&(_, from_right, groups)| {
        groups.iter().find_map(|group| {
            let mut places = (0..children.len()).filter(|&place| among(group, child(place)));
            if from_right { places.next_back() } else { places.next() }
        })
    });
    // NP over NP and PP; V under VP; and punctuation only where there is nothing else.
    let first = |wanted: &dyn Fn(&str) -> bool| (0..children.len()).find(|&place| wanted(child(place)));
    listed
        .or_else(|| first(&|name| name == label))
        .or_else(|| first(&|name| name.chars().next() == label.chars().next()))
        .or_else(|| first(&|name| name.starts_with(char::is_alphabetic)))
        .or_else(|| first(&|_| true))
}
