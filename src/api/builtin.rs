//! The grammars that come with chartwalk.

use crate::model::contexts::Topic;

/// A built-in grammar.
#[derive(Debug)]
pub struct Builtin {
    /// For `-g` and for links.
    pub name: &'static str,
    /// For the menu.
    pub title: &'static str,
    /// The grammar itself, unless it has to be fetched from [`Self::path`].
    pub text: Option<&'static str>,
    /// Where its file is, relative to the site.
    pub path: &'static str,
    /// Sentences, each with what it shows.
    pub examples: &'static [(&'static str, &'static str)],
}

macro_rules! small {
    ($name:literal, $title:literal, $examples:expr) => {
        Builtin {
            name: $name,
            title: $title,
            text: Some(include_str!(concat!("../../static/grammars/", $name, ".pcfg"))),
            path: concat!("grammars/", $name, ".pcfg"),
            examples: $examples,
        }
    };
}

#[cfg(feature = "english")]
const ENGLISH: [Option<&str>; 2] = [
    Some(include_str!("../../static/models/english-words.json")),
    Some(include_str!("../../static/models/english.json")),
];
#[cfg(not(feature = "english"))]
const ENGLISH: [Option<&str>; 2] = [None; 2];

/// The file with a section of a built-in grammar's contexts, and its text where that is compiled in.
/// Both English grammars were counted in the same trees, so they have the same dependencies.
pub(crate) fn section(name: &str, topic: Topic) -> Option<(String, Option<&'static str>)> {
    #[cfg(feature = "english")]
    let texts = [
        include_str!("../../static/models/english-picky.json"),
        include_str!("../../static/models/english-beam.json"),
        include_str!("../../static/models/english-two-stage.json"),
        include_str!("../../static/models/english-lexicalised.json"),
    ];
    #[cfg(not(feature = "english"))]
    let texts: [&str; 0] = [];
    let has_it = name == "english" || (name == "english-words" && topic == Topic::Lexicalised);
    has_it.then(|| (format!("models/english-{}.json", topic.name()), texts.get(topic as usize).copied()))
}

/// Every built-in grammar. The page opens on the first example of the first.
pub static BUILTINS: [Builtin; 12] = [
    small!(
        "attachment",
        "Attachment",
        &[
            (
                "she saw the man with a telescope",
                "“With a telescope” can describe the seeing or the man. SX never pops the worse reading, NP 2–7. Choose NULL, which knows nothing more, to see it tried, and lose."
            ),
            ("she saw a saw", "One word, two classes. See which strategies waste pops on the wrong one."),
            (
                "she saw the man on the hill with a telescope",
                "Two prepositional phrases give five parses, which share most of their items."
            ),
        ]
    ),
    small!(
        "coordination",
        "Coordination",
        &[
            (
                "old dogs and cats sleep",
                "“Old” can cover both nouns or only the first. Rules with three children pass through dotted rules."
            ),
            (
                "birds sing and chase cats or dogs",
                "Two conjunctions, each joining a different kind of phrase."
            ),
        ]
    ),
    small!(
        "fruit-flies",
        "Fruit flies",
        &[(
            "fruit flies like a banana",
            "Either insects like a banana, or fruit flies as a banana does. Best-first search returns the less probable reading."
        ),]
    ),
    small!(
        "garden-path",
        "Garden path",
        &[
            (
                "the horse raced past the barn fell",
                "The first six words make a good sentence, which leaves no place for “fell”. See which strategies build it."
            ),
            ("the old man the boats", "“The old man” looks like a noun phrase, but here “man” is the verb."),
        ]
    ),
    small!(
        "arithmetic",
        "Arithmetic",
        &[
            (
                "1 + 2 * 3",
                "Both groupings are grammatical, and the usual one is likelier. E, T and F form a cycle of one-child rules."
            ),
            ("( 1 + 2 ) * 3", "Brackets leave only one grouping."),
        ]
    ),
    small!(
        "spanish",
        "Spanish",
        &[
            (
                "el niño bajo vino con la lluvia",
                "“The short boy came with the rain”, but “bajo vino” could also be “under wine”."
            ),
            (
                "dejó el sobre sobre la mesa",
                "“She left the envelope on the table”, with no subject and “sobre” in both its senses."
            ),
        ]
    ),
    small!(
        "annotated",
        "Parent labels",
        &[(
            "we found the key by the door",
            "Each phrase carries its parent’s label, as in NP^S. The PLAIN estimate forgets those labels to guide the search."
        ),]
    ),
    small!(
        "four-trees",
        "Four trees",
        &[(
            "x x x x",
            "Goodman’s example has four parses, all equally probable. Choose Labelled recall to get a fifth tree, which expects to have more of its phrases right."
        ),]
    ),
    small!(
        "map",
        "Road map",
        &[(
            "Home",
            "A search for a route is a parse of one word. Each place is a label, and each road a rule whose cost is its length."
        ),]
    ),
    Builtin {
        name: "pizza",
        title: "Pizza",
        text: Some(include_str!("../../static/models/pizza.json")),
        path: "models/pizza.json",
        examples: &[
            (
                "she ate pizza with anchovies",
                "The rules see only tags, and have her eat with anchovies. Choose Lexicalised, which sees the words too.",
            ),
            (
                "she ate pizza with a fork",
                "Here the fork is for eating with, and the rules and the words agree on that.",
            ),
        ],
    },
    Builtin {
        name: "english-words",
        title: "English",
        text: ENGLISH[0],
        path: "models/english-words.json",
        examples: &[
            (
                "The dog barks.",
                "“Barks” can be a verb or a noun. Both are items on the agenda, and the parser chooses.",
            ),
            (
                "The book that she gave me last week was very good.",
                "Best-first search takes “last week was very good” for a clause. A* finds the sensible reading.",
            ),
            (
                "She saw the man with a telescope.",
                "The best parse has her use the telescope. The man has it in parse 2, under Tree.",
            ),
            ("I saw her duck.", "In the best parse the duck is a bird. She ducks in parse 2, under Tree."),
            (
                "They are flying planes.",
                "In the best parse “they” are the planes. They are the pilots in parse 2, under Tree.",
            ),
            (
                "Fruit flies like a banana.",
                "In the best parse the fruit flies. The insects are in parse 2, under Tree.",
            ),
            (
                "The complex houses married soldiers.",
                "A garden path misleads the grammar as it does us. “Houses” is the verb in parse 2, under Tree.",
            ),
            (
                "The horse raced past the barn fell.",
                "A garden path. The horse that was raced, and then fell, is only in parse 7, under Tree.",
            ),
            ("The old man the boats.", "A garden path. “Man” is the verb only in parse 8, under Tree."),
        ],
    },
    Builtin {
        name: "english",
        title: "English, from tags",
        text: ENGLISH[1],
        path: "models/english.json",
        examples: &[
            (
                "The students read a book about parsing.",
                "A grammar counted from real text can build almost anything anywhere, so order matters much more.",
            ),
            (
                "The committee said that it would publish the report on the new rules for schools before the end of the year.",
                "A sentence of ordinary length. Compare how many pops each strategy needs, and where in the chart they go.",
            ),
            (
                "He said that the rain would stop before the end of the day",
                "Best-first search takes “He said that the rain” for the subject. A* finds the more probable reading.",
            ),
            (
                "Time flies like an arrow.",
                "The parser sees only the tags. Change a tag, under Settings, to get another reading.",
            ),
        ],
    },
];

impl Builtin {
    /// Whether it was trained on a treebank.
    pub fn is_trained(&self) -> bool {
        self.path.starts_with("models/")
    }
}

/// The built-in grammar with this name.
pub fn builtin(name: &str) -> Option<&'static Builtin> {
    BUILTINS.iter().find(|builtin| builtin.name == name)
}
