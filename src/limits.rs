//! The sizes beyond which input is refused or a search stops. `docs/formats.md` lists them.

/// Tokens in a sentence, for the library and the command.
pub const TOKENS: usize = 250;
/// Rules in a grammar or a model.
pub const RULES: usize = 200_000;
/// Symbols, weights and bars in one statement of a grammar.
pub const STATEMENT_TOKENS: usize = 1_000_000;
/// Bytes in one grammar, model or treebank file.
pub const FILE_BYTES: usize = 200_000_000;
/// Characters in a formula.
pub const FORMULA_CHARACTERS: usize = 200;
/// Brackets, calls and operators within one another in a formula.
pub const FORMULA_NESTING: usize = 32;
/// Values in one call of a formula's `min` or `max`.
pub const FORMULA_ARGUMENTS: usize = 8;
pub const TABLE_ROWS: usize = 100_000;
/// Nodes in the best tree of a phrase over no words.
pub const EMPTY_NODES: usize = 1_000;
/// Parses of one sentence that can be listed.
pub const PARSES: usize = 1_000;
/// Bits in the number of parses.
pub const COUNT_BITS: u64 = 30_000;
/// Rounds in which a trainer splits labels.
pub const SPLITS: usize = 6;
/// Brackets open at once in a treebank.
pub const NESTING: usize = 1_000;

/// What one search may use before it stops with [`Status::Limit`](crate::Status::Limit).
///
/// Both parts are counts, so a search stops at the same pop on every machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    /// New and changed items. Every item, agenda entry and part of the trace comes from one.
    pub records: usize,
    /// The size of the tables that the estimates need for this sentence.
    pub table_bytes: u64,
}

impl Default for Budget {
    fn default() -> Self {
        Self { records: 30_000_000, table_bytes: 2_000_000_000 }
    }
}
