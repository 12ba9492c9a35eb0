//! The scores of the items that end at one fencepost, laid out for SIMD: a strip for each state that has any.

const NONE: u32 = u32::MAX;

/// What a table holds for each item.
pub trait Score: Copy + PartialOrd + Send + Sync + 'static {
    /// That of an item which has no derivation. Every other is greater.
    const NOTHING: Self;

    fn from_log(weight: f64) -> Self;
}

/// The scores for so many starts in a row. It should fill one line of the cache.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Block<S, const LANES: usize>(pub [S; LANES]);

pub struct Strips<S, const LANES: usize> {
    /// By column: the first block of its strip.
    places: Vec<u32>,
    /// Those that have a strip.
    columns: Vec<usize>,
    pub blocks: Vec<Block<S, LANES>>,
    /// Of a strip, in blocks.
    length: usize,
}

/// A block that has scores.
#[derive(Clone, Copy)]
pub struct Filled {
    pub column: usize,
    pub items: u64,
    block: u32,
    /// Its place in its strip.
    offset: u32,
}

/// A step with a block as its left child, which only lacks its right child.
#[derive(Clone, Copy)]
pub struct Join<S> {
    pub block: u32,
    offset: u32,
    parent: u32,
    pub weight: S,
}

#[expect(clippy::cast_possible_truncation, reason = "the limits keep blocks and columns far below 2^32")]
pub fn small(index: usize) -> u32 {
    index as u32
}

impl Filled {
    pub fn join<S>(self, parent: u32, weight: S) -> Join<S> {
        Join { block: self.block, offset: self.offset, parent, weight }
    }
}

impl<S: Score, const LANES: usize> Strips<S, LANES> {
    const EMPTY: Block<S, LANES> = Block([S::NOTHING; LANES]);

    /// With room for as many strips as `like` has.
    pub fn new(end: usize, columns: usize, like: Option<&Self>) -> Self {
        let (length, strips) = (end.div_ceil(LANES), like.map_or(0, |like| like.columns.len()));
        let blocks = Vec::with_capacity(2 * strips * length);
        Self { places: vec![NONE; columns], columns: Vec::new(), blocks, length }
    }

    /// The same strips in the same places, with no scores.
    pub fn blank(&self) -> Self {
        let (places, columns) = (self.places.clone(), self.columns.clone());
        Self { places, columns, blocks: vec![Self::EMPTY; self.blocks.len()], length: self.length }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.places) + self.blocks.capacity() * size_of::<Block<S, LANES>>()
    }

    pub fn score(&self, column: usize, start: usize) -> S {
        match self.places[column] {
            NONE => S::NOTHING,
            place => self.blocks[place as usize + start / LANES].0[start % LANES],
        }
    }

    pub fn score_mut(&mut self, column: usize, start: usize) -> &mut S {
        let place = self.place(column);
        &mut self.blocks[place + start / LANES].0[start % LANES]
    }

    /// The scores of a join's parent, for the starts of its block.
    #[inline]
    pub fn parents(&mut self, join: &Join<S>) -> &mut [S; LANES] {
        let place = self.place(join.parent as usize) + join.offset as usize;
        &mut self.blocks[place].0
    }

    #[inline]
    fn place(&mut self, column: usize) -> usize {
        match self.places[column] {
            NONE => self.add(column),
            place => place as usize,
        }
    }

    #[cold]
    fn add(&mut self, column: usize) -> usize {
        let place = self.blocks.len();
        self.places[column] = small(place);
        self.columns.push(column);
        self.blocks.resize(place + self.length, Self::EMPTY);
        place
    }

    pub fn filled(&self) -> impl Iterator<Item = Filled> {
        let count =
            |block: &Block<S, LANES>| block.0.iter().map(|&score| u32::from(score > S::NOTHING)).sum::<u32>();
        let places = self
            .columns
            .iter()
            .flat_map(|&column| (0..small(self.length)).map(move |offset| (column, offset)));
        let all = places.zip(&self.blocks).zip(0..);
        all.map(move |(((column, offset), scores), block)| Filled {
            column,
            items: count(scores).into(),
            block,
            offset,
        })
        .filter(|filled| filled.items > 0)
    }
}
