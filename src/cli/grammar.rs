//! Reads the grammar that one or more names stand for.

use std::borrow::Cow;
use std::fs::File;
use std::path::Path;

use chartwalk::{Diagnostic, Grammar, Severity};

use crate::{Failure, files};

/// Several files as one text.
pub struct Joined<'a> {
    pub text: Cow<'static, str>,
    /// Each name, with the number of lines before its own.
    parts: Vec<(&'a str, usize)>,
}

impl<'a> Joined<'a> {
    /// The file with the start symbol goes first.
    pub fn of(names: &'a [String]) -> Result<Self, Failure> {
        if let [name] = names {
            return Ok(Self { text: text_of(name)?, parts: vec![(name, 0)] });
        }
        let texts = names.iter().map(|name| text_of(name)).collect::<Result<Vec<_>, _>>()?;
        if let Some(model) = texts.iter().position(|text| chartwalk::model::is_model(text)) {
            return Err(Failure::Input(format!(
                "{} is a trained model, which cannot be joined with other files",
                names[model]
            )));
        }
        let main =
            chartwalk::grammar::main_part(&texts.iter().map(AsRef::as_ref).collect::<Vec<_>>()).unwrap_or(0);
        let (mut text, mut parts) = (String::new(), Vec::new());
        for index in std::iter::once(main).chain((0..names.len()).filter(|&index| index != main)) {
            parts.push((&*names[index], text.lines().count()));
            text.extend([&chartwalk::text::clean(&texts[index]), "\n"]);
        }
        Ok(Self { text: text.into(), parts })
    }

    /// The name of the file that a message is about, and the message with its line there.
    pub fn placed(&self, diagnostic: &Diagnostic) -> (&str, Diagnostic) {
        let (name, before) =
            self.parts.iter().rfind(|part| part.1 < diagnostic.line).unwrap_or(&self.parts[0]);
        let mut placed = diagnostic.clone();
        placed.line -= before;
        (name, placed)
    }
}

pub fn load(names: &[String]) -> Result<Grammar, Failure> {
    if let [name] = names
        && let Some(grammar) = Grammar::builtin(name)
    {
        return Ok(grammar);
    }
    let joined = Joined::of(names)?;
    let reading = Grammar::read(&joined.text);
    for diagnostic in &reading.diagnostics {
        let (name, placed) = joined.placed(diagnostic);
        eprintln!("{name}:{placed}");
    }
    reading
        .value
        .filter(|_| chartwalk::text::found(&reading.diagnostics, Severity::Error) == 0)
        .ok_or(Failure::Reported)
}

/// A built-in name wins over a file of the same name, which `./name` reaches.
fn text_of(name: &str) -> Result<Cow<'static, str>, Failure> {
    if let Some(text) = chartwalk::builtin::builtin(name).and_then(|builtin| builtin.text) {
        return Ok(text.into());
    }
    if !Path::new(name).exists() {
        let builtins = crate::builtin_names();
        return Err(Failure::Input(format!(
            "there is no file “{name}”, and the built-in grammars are {builtins}"
        )));
    }
    Ok(files::read_text(name, File::open(name))?.into())
}
