//! The names in a grammar.

use rustc_hash::FxHashMap;

crate::id::id! {
    /// A terminal or a nonterminal. In a model trained on a treebank, the terminals are the tags.
    Symbol
}

/// Numbers symbols in the order in which they first appear.
///
/// Terminals and nonterminals are kept apart, so one name can be both.
#[derive(Clone, Debug, Default)]
pub struct Symbols {
    entries: Vec<(String, bool)>,
    by_name: [FxHashMap<String, Symbol>; 2],
}

impl Symbols {
    pub fn intern(&mut self, name: &str, terminal: bool) -> Symbol {
        let by_name = &mut self.by_name[usize::from(terminal)];
        if let Some(&symbol) = by_name.get(name) {
            return symbol;
        }
        let symbol = Symbol::new(self.entries.len());
        by_name.insert(name.to_owned(), symbol);
        self.entries.push((name.to_owned(), terminal));
        symbol
    }

    /// A terminal that is apart from any other of its name, and that cannot be looked up.
    pub fn another_terminal(&mut self, name: &str) -> Symbol {
        self.entries.push((name.to_owned(), true));
        Symbol::new(self.entries.len() - 1)
    }

    pub fn terminal(&self, name: &str) -> Option<Symbol> {
        self.by_name[1].get(name).copied()
    }

    pub fn nonterminal(&self, name: &str) -> Option<Symbol> {
        self.by_name[0].get(name).copied()
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.entries[symbol.index()].0
    }

    pub fn is_terminal(&self, symbol: Symbol) -> bool {
        self.entries[symbol.index()].1
    }

    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn all(&self) -> impl Iterator<Item = Symbol> + use<> {
        (0..self.len()).map(Symbol::new)
    }

    pub fn terminals(&self) -> impl Iterator<Item = Symbol> {
        self.all().filter(|&symbol| self.is_terminal(symbol))
    }

    pub fn nonterminals(&self) -> impl Iterator<Item = Symbol> {
        self.all().filter(|&symbol| !self.is_terminal(symbol))
    }
}
