//! A link as text: its route, and its fields with their escapes.

use chartwalk::Strategy;
use chartwalk::text::quoted;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::fields::{KEYS, MODES, invalid, name_unless_default};
use super::{FRONT_SENTENCE, Field, Link, Mode, Page, Place, Setup, Sheet, named, new_rival};
use crate::lesson::is_name;

const VERSION: &str = "1";
const ROUTES: [&str; 8] =
    ["home", "teachers", "explore", "compare", "lessons", "grammar", "lab", "worksheet"];
/// A full stop is escaped too, so that a mail program does not take it for the end of a sentence.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_');

impl Link {
    /// Takes what it can from a fragment, and says what it could not.
    ///
    /// A link that is copied out of running text may bring its full stop or bracket along. That is left out
    /// if the link is the better for it.
    pub fn read(fragment: &str) -> (Self, Vec<String>) {
        let bare = fragment.trim_end_matches(['.', ',', ';', ':', '!', '?', ')', ']', '\'']).len();
        let readings = (bare..=fragment.len()).rev().take(4).map(|end| Self::read_exactly(&fragment[..end]));
        readings.min_by_key(|(_, faults)| faults.len()).unwrap_or_default()
    }

    fn read_exactly(fragment: &str) -> (Self, Vec<String>) {
        let fragment = fragment.trim_start_matches('#');
        let (route, query) = fragment.split_once('?').unwrap_or((fragment, ""));
        let (route, mut link) = (route.trim_matches('/'), Self::default());
        let (fields, mut faults) = split(query);
        if !route.is_empty() && !ROUTES.contains(&route) {
            faults.insert(0, format!("there is no page {}", quoted(route)));
        }
        let (mut lesson, mut part, mut scene) = (None, 0, Vec::new());
        let mut sheet = Sheet::default();
        for (key, value) in fields {
            match (key.as_str(), value.parse::<usize>(), named(MODES, &value)) {
                ("v", ..) if value == VERSION => {}
                ("v", ..) => faults
                    .push(format!("it has version {}, which may need a newer chartwalk", quoted(&value))),
                ("lesson", ..) if is_name(&value) => lesson = Some(value),
                ("part", Ok(number @ 1..), _) => part = number - 1,
                ("mode", _, Some(mode)) => link.mode = mode,
                ("lesson" | "part" | "mode", ..) => faults.push(invalid(&key, &value)),
                ("seed", ..) if route == "worksheet" => match value.parse() {
                    Ok(seed) => sheet.seed = seed,
                    Err(_) => faults.push(invalid(&key, &value)),
                },
                ("key", ..) if route == "worksheet" => match named(KEYS, &value) {
                    Some(shown) => sheet.key = shown,
                    None => faults.push(invalid(&key, &value)),
                },
                _ => scene.push((key, value)),
            }
        }
        let (setup, lab_faults) = if route == "lab" { Setup::take(&mut scene) } else { Default::default() };
        faults.extend(lab_faults);
        faults.extend(link.set_all(&scene).into_iter().map(|(_, fault)| fault));
        match route {
            "" if scene.is_empty() && link.mode == Mode::Normal && faults.is_empty() => {
                link = Self::front(FRONT_SENTENCE);
            }
            "home" => {
                let has_sentence = scene.iter().any(|(key, _)| key == "sentence");
                let sentence = if has_sentence { &link.spec.sentence } else { FRONT_SENTENCE };
                link = Self { mode: link.mode, ..Self::front(sentence) };
            }
            "teachers" => link = Self { page: Page::Teachers, mode: link.mode, ..Self::default() },
            "lessons" => {
                let place = |lesson| Page::Lesson(Place { lesson, part, own_scene: !scene.is_empty() });
                link.page = lesson.map_or(Page::Lessons, place);
            }
            "grammar" => link = link.on_grammar_page(),
            "worksheet" => link = Self { mode: link.mode, ..link.as_worksheet(sheet) },
            "lab" => link = Self { mode: link.mode, ..link.in_lab(setup) },
            "compare" if link.spec.is_race() => {}
            "compare" => link.spec.rivals.push(new_rival(&link.spec)),
            _ => {
                link.spec.strategy =
                    std::mem::take(&mut link.spec.rivals).pop().unwrap_or(link.spec.strategy);
            }
        }
        link.tidy();
        (link, faults)
    }

    pub fn write(&self) -> String {
        let subject = || self.fields().into_iter().take_while(|field| field.0 != "strategy");
        let (route, mut fields) = match &self.page {
            Page::Front if *self == Self::front(FRONT_SENTENCE) => return "#/".into(),
            Page::Front => ("home", vec![("sentence", self.spec.sentence.clone())]),
            Page::Teachers => ("teachers", Vec::new()),
            Page::Search => (if self.spec.is_race() { "compare" } else { "explore" }, self.fields()),
            Page::Grammar => ("grammar", subject().collect()),
            Page::Lab(setup) => ("lab", setup.fields().into_iter().chain(subject()).collect()),
            Page::Worksheet(Sheet { seed, key }) => {
                let key = name_unless_default(KEYS, *key).map(|key| ("key", key));
                ("worksheet", subject().chain([("seed", seed.to_string())]).chain(key).collect())
            }
            Page::Lessons => ("lessons", Vec::new()),
            Page::Lesson(Place { lesson, part, own_scene }) => {
                let place = vec![("lesson", lesson.clone()), ("part", part.saturating_add(1).to_string())];
                ("lessons", [place, if *own_scene { self.fields() } else { Vec::new() }].concat())
            }
        };
        fields.extend(name_unless_default(MODES, self.mode).map(|mode| ("mode", mode)));
        fields.push(("v", VERSION.into()));
        let fields =
            fields.iter().map(|(key, value)| format!("{key}={}", utf8_percent_encode(value, ESCAPED)));
        format!("#/{route}?{}", fields.collect::<Vec<_>>().join("&"))
    }
}

/// The fields of `key=value&…`, and what is wrong with their escapes.
pub fn split(query: &str) -> (Vec<Field>, Vec<String>) {
    let (mut fields, mut faults) = (Vec::new(), Vec::new());
    for field in query.split('&').filter(|field| !field.is_empty()) {
        let (key, raw) = field.split_once('=').unwrap_or((field, ""));
        let value = if key == "strategy" { decode_strategy(raw) } else { decode(&raw.replace('+', " ")) };
        if value.contains(char::REPLACEMENT_CHARACTER) || has_broken_escape(raw) {
            faults.push(format!("its {} is garbled or cut short", quoted(key)));
        }
        fields.push((key.to_owned(), value));
    }
    (fields, faults)
}

fn decode(raw: &str) -> String {
    percent_decode_str(raw).decode_utf8_lossy().into_owned()
}

/// People type `astar:sx+f` without escaping its plus, while programs escape the colon and write a plus for a space.
fn decode_strategy(raw: &str) -> String {
    let mut readings = [decode(raw), decode(&raw.replace('+', " "))];
    if ["%2B", "%3A"].iter().any(|escape| raw.to_ascii_uppercase().contains(escape)) {
        readings.reverse();
    }
    readings.iter().find(|reading| reading.parse::<Strategy>().is_ok()).unwrap_or(&readings[0]).clone()
}

fn has_broken_escape(raw: &str) -> bool {
    let is_escape = |after: &str| {
        after.get(..2).is_some_and(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()))
    };
    !raw.split('%').skip(1).all(is_escape)
}
